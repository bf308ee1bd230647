"""Units and numbers as people write them. Each expected value is a conversion done by hand."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import relwork
from relwork import InputError
from relwork.marking.closeness import read_answer
from relwork.problems import units
from relwork.problems.quantity import Quantity
from relwork.problems.units import Unit, unit_named

SPELLINGS = {
    units.HOURS: {
        2: "2 часа|2 hours|120 минут|120 minutes|7200 c|2 год|2 години|120 хв.|2 ч/год|2 часа в год|2 [ч]|2 ч 0 мин",
        36: "1,5 сут|1,5 суток|1.5 day|1,5 дня|1,5 доби|1 сутки 12 часов",
        876: "0,1 года|0,1 г.|0.1 years|0,1 року|1,2 месяца",
        336: "2 недели|2 weeks|2 тижні",
    },
    units.HOURS_A_YEAR: {7: "420 мин/год|420 minutes a year|7 ч|7 год/рік|7 hours per year", 365: "1 ч/сут"},
    units.YEARS: {2: "730 сут|730 days|24 мес.|2 лет|2 год|2 роки|17520 ч"},
    units.PER_YEAR: {
        0.5: "0,5 отказов в год|0,5 отказа за год|0,5 раза в год|0,5 год⁻¹|0,5 год-1|0,5 1/рік|0,5 відмови на рік"
        "|0.5 failures per year|0.5 outages a year|0,5 1/гoд|0,5/год|0,5 откл./(потр.·год)",
        24: "2 раза в месяц",
    },
    units.PER_KM_YEAR: {0.02: "2 1/(100 км·год)|2 отказа на 100 км в год|0,02 (км·год)⁻¹|0,02 км⁻¹·год⁻¹"},
    units.ROUBLES: {
        629800: "629,8 тысяч рублей|629,8 тыс.р.|0,6298 миллиона ₽|629.8 thousand rubles|629.8k|629,8 тис. руб"
    },
    units.MWH: {3: "3000 киловатт-часов|3000 кВт*ч|3 тыс. кВтч в год|3 megawatt-hours|3000 кВт·год|3 MBт·ч"},
    Unit("s"): {0.278: "0.278 seconds|0,278 c|0,278 секунды|278 мс"},
    Unit("deg"): {36.5: "36,5°|36,5º|36°30′|36,5 эл. градусов"},
    Unit("million rub"): {2: "2 млн|2000 тыс. руб.|2 миллиона рублей в год"},
    units.PROBABILITY: {
        8.7e-4: "8.7e－4|８，７ｅ－４|8,7∗10ˆ-4|8,7 10^-4|$8{,}7\\cdot 10^{-4}$|0,087 процента|0,87 ‰|8,7e-4.",
        0.595: "ω=0,595|P(t) ≈ 0,595|0,595.|0, 595|О,595|«0,595»|(0,595)|Ответ: 0,595;|P = 1 − 0,405 = 0,595",
    },
}


def read(text, unit):
    return read_answer(text, Quantity("x", "", unit)).value


@pytest.mark.parametrize("unit", SPELLINGS, ids=lambda unit: unit.label)
def test_an_answer_is_read_however_it_is_spelt(unit):
    for value, texts in SPELLINGS[unit].items():
        for text in texts.split("|"):
            assert read(text, unit) == pytest.approx(value), text


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        *(
            (text, units.HOURS)
            for text in ("2 МВт", "2 1/год", "2 км", "2 ч 90 мин", "2 часа ночи", "T = ", "1e308 лет")
        ),
        *(
            (text, units.PROBABILITY)
            for text in ("0,5 1/год", "0,5 ч", "P = 1 − 0,4", "1/3.", "0,5 или 0,6", "1, 2, 3")
        ),
        ("2 ч", units.PER_YEAR),
        ("2 МВт", units.MWH),
    ],
)
def test_what_does_not_fit_is_refused(text, unit):
    with pytest.raises(InputError):
        read(text, unit)


@given(st.text("0159,. =/^-()°′чсвгодминаkper1", max_size=16), st.sampled_from(list(SPELLINGS)))
def test_any_unit_is_read_or_refused(text, unit):
    try:
        assert read("2" + text, unit) == read(" 2" + text + " ", unit)
    except InputError as error:
        assert str(error).endswith(".")


def test_a_lecturers_label_gives_the_known_unit_or_stays_as_written():
    known = {"1/год": units.PER_YEAR, "год⁻¹": units.PER_YEAR, "ч": units.HOURS, "MW": units.MW, "": units.NUMBER}
    known |= {"лет": units.YEARS, "ч/год": units.HOURS_A_YEAR, "руб.": units.ROUBLES, "%": units.PERCENT}
    assert {label: unit_named(label) for label in known} == known
    assert read("5 кА", unit_named("кА")) == read("5 ка", unit_named("кА")) == 5
    assert read("2 млн руб.", unit_named("тыс. руб.")) == 2000
    assert read("2 тыс.", unit_named("тыс. руб.")) == read("2 тыс. руб", unit_named("тыс. руб.")) == 2


def test_a_unit_is_written_as_its_number_needs():
    relwork.set_language("ru")
    written = [Quantity("t", "", units.YEARS).text(value) for value in (0.5, 1, 3, 7, 12, 21)]
    assert written == ["0,5 года", "1 год", "3 года", "7 лет", "12 лет", "21 год"]
    assert [Quantity("ω", "", units.PER_YEAR).text(value) for value in (8, 1.23)] == ["8/год", "1,23 1/год"]


@pytest.mark.parametrize(
    ("problem", "key", "text", "value"),
    [
        ("8.1", "interval", "55,7 сут", 55.7 / 365),
        ("10.2", "T_out", "0.693 day", 0.693 * 24),
        ("10.2", "T_out", "998 minutes", 998 / 60),
        ("10.2", "T_out", "0,0019 года", 0.0019 * 8760),
        ("10.2", "T_out", "16,64 год", 16.64),
        ("11.3", "SAIDI", "415 мин/год", 415 / 60),
        ("12.6", "damage_a", "629,8 тысяч рублей", 0.6298),
        ("14.2", "time_3ph", "0.278 seconds", 0.278),
        ("14.2", "time_3ph", "0,278 c", 0.278),
        ("12.1", "omega_overlap", "0,00087 отказов в год", 0.00087),
        ("12.1", "omega_overlap", "8.7e－4", 0.00087),
        ("10.2", "omega", "ω=0,595", 0.595),
        ("7.3", "P_cold", "0,879.", 0.879),
    ],
)
def test_the_books_fields_take_these_spellings(problem, key, text, value):
    assert relwork.check(problem, 4, **{key: text}).marks[key].answer.value == pytest.approx(value)
