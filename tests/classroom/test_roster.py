from dataclasses import astuple

import pytest
from table_files import heard, text, workbook

from relwork.classroom.roster import read_roster
from relwork.errors import InputError

TWO_GROUPS = ["Студент 01,ЭС-31", "Студент 02,ЭС-31", "Студент 03,ЭС-32"]


def people(source):
    return [",".join(str(value) for value in astuple(each) if value) for each in read_roster(source)]


@pytest.mark.parametrize(
    "table",
    [
        "№ п/п;Ф.И.О. студента (полностью);Уч. группа;№ вар.;E-mail / 1;Студент 01;ЭС-31;7;a@example.org",
        "Ім'я,Прізвище,Електронна пошта,Групи,Варіант / 01,Студент,a@example.org,ЭС-31,7 варіант",
        "Р/с;Студенттің аты-жөні;Тобы;Нұсқасы;Электрондық поштасы / 1;Студент 01;ЭС-31;7 нұсқа;a@example.org",
        "Список группы ЭС-31 / ФИО;Вариант;Почта / 1. Студент 01;7-й;a@example.org",
        "Группа:;ЭС-31 / №;ФИО;Вариант;Почта / 1;2;3;4 / 1;Студент 01;В-7;a@example.org / 2;;;",
    ],
)
def test_a_clean_roster_is_read_whole_and_in_silence(table):
    assert heard(people, text(table)) == (["Студент 01,ЭС-31,7,a@example.org"], "")


@pytest.mark.parametrize("title", ["Группа {}", "гр. {}", "Група {}", "{} тобы", "Group: {}", "{}"])
@pytest.mark.parametrize("row", [";{}", "{};"])
def test_a_row_names_the_group_below_it(title, row):
    first, second = (row.format(title.format(group)) for group in ("ЭС-31", "ЭС-32"))
    table = f"№;ФИО / {first} / 1;Студент 01 / 2;Студент 02 / {second} / 1;Студент 03"
    assert heard(people, text(table)) == (TWO_GROUPS, "")


@pytest.mark.parametrize(
    "row",
    [";Декан ________", ";Староста", "Зав. кафедрой;А.А. Преподаватель", ";Всего: 2", ";Не явилось", ";20.09.2026"],
)
def test_a_signature_or_total_is_named_and_is_no_student(row):
    found, said = heard(people, text(f"№;ФИО / 1;Студент 01 / 2;Студент 02 / ;Студент 03 / {row}"))
    assert found == ["Студент 01", "Студент 02", "Студент 03"]
    assert "rows are not used: 5 " in said


@pytest.mark.parametrize("group", ["ЭС31", "ЭС 31", "3431", "Э-10м-23"])
def test_a_bare_code_is_a_group_and_an_unnumbered_name_is_not(group):
    table = f"№;ФИО / ;Студент 01 / 1;Студент 02 / ;{group} / 1;Студент 03"
    assert heard(people, text(table)) == (["Студент 01", "Студент 02", f"Студент 03,{group}"], "")


def test_a_word_under_email_is_no_address():
    assert people(text("ФИО;E-mail / Студент 01;нет")) == ["Студент 01"]


def test_a_student_may_be_called_as_an_office_is():
    assert people(text("ФИО;Группа / Декан Студент;ЭС-31")) == ["Декан Студент,ЭС-31"]
    assert people(text("№;ФИО / 1;Староста")) == ["Староста"]


def test_a_group_written_once_serves_the_rows_below(tmp_path):
    table = "ФИО;Группа / Студент 01;ЭС-31 / Студент 02;{} / Студент 03;ЭС-32 / Студент 04;{}"
    expected = [*TWO_GROUPS, "Студент 04,ЭС-32"]
    merged = workbook(tmp_path / "a.xlsx", {"A": table.format("", "")}, [(1, 2, 1, 1), (3, 4, 1, 1)])
    assert heard(people, merged) == heard(people, text(table.format("-//-", "то же"))) == (expected, "")
    found, said = heard(people, text(table.format("", "")))
    assert (found, "repeat the one above" in said) == (expected, True)
    assert people(text(table.format("", "ЭС-32")))[1] == "Студент 02"


@pytest.mark.parametrize(("title", "group"), [("ЭС-3{}", "ЭС-3{}"), ("гр. ЭС-3{}", "ЭС-3{}"), ("343{}", "343{}")])
def test_a_worksheet_for_each_group_keeps_namesakes_apart(tmp_path, title, group):
    path = workbook(tmp_path / "a.xlsx", {title.format(n): "№;ФИО / 1;Студент 01" for n in (1, 2)})
    assert heard(people, path) == ([f"Студент 01,{group.format(n)}" for n in (1, 2)], "")


@pytest.mark.parametrize(
    ("title", "table", "expected", "words"),
    [
        ("Посещаемость", "ФИО;01.09 / Студент 01;н", [], "not used: “Посещаемость”"),
        ("Отчисленные", "ФИО;Вариант / Студент 02;2", [], "not used: “Отчисленные”"),
        ("Памятка", "Сдать до мая", [], "not used: “Памятка”"),
        ("Лист2", "ФИО / Студент 02", ["Студент 02"], "taken as one class"),
    ],
)
def test_another_worksheet_is_accounted_for(tmp_path, title, table, expected, words):
    found, said = heard(people, workbook(tmp_path / "a.xlsx", {"Лист1": "ФИО;Вариант / Студент 01;1", title: table}))
    assert (found, words in said) == (["Студент 01,1", *expected], True)


def test_the_visible_worksheet_counts_and_an_id_keeps_its_zeros(tmp_path):
    sheets = {"2025": "ФИО;Вариант;id / Студент 99;9;1", "2026": "ФИО;Вариант;id / Студент 01;3;122"}
    path = workbook(tmp_path / "a.xlsx", sheets, hidden=["2025"], formats={(1, 2): "00000"})
    assert people(path) == ["Студент 01,3,00122"]


def test_a_repeated_row_and_an_unused_column_are_named():
    found, said = heard(people, text("Timestamp;Name;Score / 1/2/26 9:00;Student 01;5 / 1/2/26 9:30;Student 01;5"))
    assert found == ["Student 01"]
    assert "“Timestamp”, “Score”" in said
    assert "“Student 01” twice" in said


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("ФИО;Поток / Студент 01;1 / Студент 01;2", "row 3: “Студент 01” is in row 2 too"),
        ("ФИО;Вариант 2025;Вариант 2026 / Студент 01;1;4", "“Вариант 2025” may change the result"),
        ("ФИО;Вариант;Вариант / Студент 01;1;4", "both “Вариант” and “Вариант”"),
        ("ФИО;Вариант;;ФИО;Вариант / Студент 01;1;;Студент 02;2", "both “ФИО” and “ФИО”"),
        ("ФИО;Вариант / Студент 01;нет", "row 2: the variant “нет”"),
        ("Студент 01 / Студент 02", "no column “student”"),
    ],
)
def test_what_is_in_doubt_is_asked(table, words):
    with pytest.raises(InputError, match=words):
        read_roster(text(table))


def test_a_name_in_three_cells_under_one_heading():
    table = "№;ФИО;;;Вариант / 1;Фамилиев;Один;Отчевич;1 / 2;Фамилиев;Другой;;2 / 3;Другов;Имя;Отчевич;3"
    assert heard(people, text(table)) == (["Фамилиев Один Отчевич,1", "Фамилиев Другой,2", "Другов Имя Отчевич,3"], "")
    assert people(text("ФИО;;Вариант / Фамилиев;Один Отчевич;1")) == ["Фамилиев Один Отчевич,1"]


def test_a_number_in_the_group_is_not_the_group():
    found, said = heard(people, text("№ в группе;ФИО / 1;Студент 01 / 2;Студент 02"))
    assert found == ["Студент 01", "Студент 02"] and "№ в группе" in said
