import pytest

from relwork.classroom.roster import PERSON_COLUMNS
from relwork.errors import InputError
from relwork.tables import find_columns
from relwork.tables.measures import factor

HEADINGS = {
    "student": "Ф.И.О. студента (полностью)|1. Ваши фамилия и имя|Как вас зовут?|What is your full name?|Student's name"
    "|Name of student|Прізвище, ім'я, по батькові|ПІБ здобувача|Студенттің аты-жөні|Білім алушының Т.А.Ә.",
    "last_name": "Прізвище|Тегі|Surname|Укажите вашу фамилию",
    "first_name": "Ім’я|Аты|First name(s)|Имя, отчество|Инициалы",
    "group": "Уч. группа|Гр.|Акад. группа|2. В какой группе вы учитесь?|Which group are you in?|Grp.|Class"
    "|Академічна група|Шифр групи|Тобы|Оқу тобы",
    "variant": "№ вар.|Вар-т|N варианта|3. Какой у вас вариант?|Your variant number (1-25)|Var. No.|Variant #"
    "|Номер варіанту|Нұсқасы|Нұсқа нөмірі",
    "email": "E-mail|Ел. пошта|Электрондық пошта мекенжайы|E-mail address",
    "id": "№ зач. кн.|Номер зач. книжки|Student No.|Номер залікової книжки",
    None: "№ п/п|ФИО руководителя|Имя пользователя|Подгруппа|Имя файла|Подпись преподавателя|Timestamp",
}


@pytest.mark.parametrize("column", HEADINGS)
def test_headings_as_people_write_them(column):
    for heading in HEADINGS[column].split("|"):
        assert find_columns([heading], PERSON_COLUMNS) == ({column: 0} if column else {}), heading


@pytest.mark.parametrize(
    ("headings", "unit", "expected"),
    [
        ("ω, 10^-2|ω, 10-2|ω (×0.01)|ω, 10⁻² 1/год|ω, 1/год ×10⁻²|ω_per_year x 10^-2|ω (в сотых)", "1/year", 0.01),
        ("ω, %|ω (на 100 шт.)|ω, 10^(-2)|ω / 10^-2|ω [1e-2]", "1/year", 0.01),
        ("ω|ω, 1/год|ω, год⁻¹|failures per year|ω, 1/рік|ω, 1/жыл", "1/year", 1),
        ("λ, 10⁻⁶ 1/ч|λ, failures per million hours", "1/year", 0.00876),
        ("ω, 1/(100 км·год)|ω, 1/(год·100 км)|ω (на 100 км)|ω, 1/(км·год)·10^-2", "1/(km·year)", 0.01),
        ("T, мин|T (min)|T, хв|T in minutes", "h", 1 / 60),
        ("T, сут|T, days|T, діб|T, тәулік", "h", 24),
        ("L, м|length_m|Length (metres)", "km", 0.001),
        ("P, тыс. кВт|P, 10³ kW|P (MW)", "MW", 1),
    ],
)
def test_a_unit_or_factor_in_a_heading_is_obeyed(headings, unit, expected):
    for heading in headings.split("|"):
        assert factor(heading, unit) == pytest.approx(expected), heading


@pytest.mark.parametrize(
    ("heading", "unit", "words"),
    [
        ("Q·10³", "", "both ways"),
        ("ω (x 1000)", "1/year", "both ways"),
        ("ω_per_year*100", "1/year", "both ways"),
        ("t·10^-3, ч", "h", "both ways"),
        ("P, кВА", "MW", "another unit"),
        ("ω, 1/(км·год)", "1/year", "another unit"),
    ],
)
def test_a_doubtful_factor_is_refused(heading, unit, words):
    with pytest.raises(InputError, match=words):
        factor(heading, unit)
