"""Reading typed numbers, and what the student is told."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import relwork
from relwork import InputError, notation
from relwork.marking.hints import hints
from relwork.numerals import read_number

SMALL = [
    "2.7e-4",
    "2,7Е-04",
    "2,7·10^-4",
    "2,7*10^(-4)",
    "2,7×10⁻⁴",
    "2,7*10-4",
    "2,7·10^−4",
    "2,7 х 10**-4",
    "0,000 27",
]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *((text, 2.7e-4) for text in SMALL),
        ("0,8533", 0.8533),
        (".85", 0.85),
        ("178 904\u00a0110", 178904110),
        ("1,234.5", 1234.5),
        ("1,234", 1.234),
        ("10^-4", 1e-4),
        ("−3", -3),
    ],
)
def test_numbers_as_students_type_them(text, value):
    assert read_number(text).value == value


@pytest.mark.parametrize("text", ["abc", "1/3", "2+2", "1,2,3", "nan", "inf", "1e999", "__import__('os')", "9" * 500])
def test_what_is_not_a_number_is_unreadable(text):
    assert relwork.check("3.1", Q=text).verdicts["Q"] == "unreadable"


@pytest.mark.parametrize("text", ["июл.72", "07.июл", "Jul-72", "1972-07-01 00:00:00"])
def test_a_date_made_by_excel_is_named_as_the_cause(text):
    assert "Excel" in relwork.check("3.1", T_repair=text).comment("T_repair")


@given(st.text(max_size=30) | st.text("0123456789,.eE·*^-−() %ч", max_size=12))
def test_any_text_gets_a_verdict(text):
    feedback = relwork.check("3.1", 7, omega_line=text, omega=text, Q=text)
    assert feedback.lead() and 0 <= feedback.score <= 1


@given(st.floats(1e-30, 1e30), st.sampled_from(["ru", "en"]))
def test_a_number_that_the_workbook_prints_can_be_typed_back(value, language):
    relwork.set_language(language)
    assert read_number(notation.number(value)).value == pytest.approx(value, rel=5.1e-4, abs=0)


def test_the_public_interface():
    feedback = relwork.check("3.1", variant=7, omega="0,595", Q=9.9)
    assert feedback.verdicts == {"omega": "correct", "T_repair": "missing", "Q": "wrong"}
    assert feedback.mistakes == {"Q": "hours_per_year"}
    assert feedback.score == pytest.approx(1 / 3)


def test_feedback_leads_with_the_first_slip_and_points_to_the_theory():
    lead = relwork.check("3.1", Q="3.31e-4", omega="0.13", omega_line="0.1").lead()
    assert lead.startswith("Start with “Failure rate of the line”") and "per kilometre" in lead
    assert lead.endswith("See “Elements in series” in chapter 3.")


def test_another_variant_is_named():
    assert "variant 8" in relwork.check("3.1", 7, **relwork.solve("3.1", 8).answers).lead()


def test_a_more_exact_route_is_correct():
    q = [rate * 18 / (8760 + rate * 18) for rate in (8, 7, 3.6, 4.2, 4.6)]
    exact = (1 - (1 - q[0] * q[1]) * (1 - q[2])) * (1 - (1 - q[3]) * (1 - q[4]))
    assert exact != pytest.approx(relwork.solve("4.1").answers["Q"], rel=0.01)
    assert relwork.check("4.1", Q=exact).verdicts["Q"] == "correct"


def test_counts_rounded_to_whole_items_are_correct():
    assert relwork.solve("5.7", 2).answers["a_6"] == pytest.approx(37.5 / 1500 / 1000)
    assert relwork.check("5.7", 2, a_6=38 / 1500 / 1000).verdicts["a_6"] == "correct"


@pytest.mark.parametrize("problem", ["1.4", "2.2", "3.1", "4.1", "5.6", "6.2"])
def test_feedback_and_hints_never_hold_the_answer(problem):
    solution = relwork.solve(problem, 7)
    feedback = relwork.check(problem, 7, **dict.fromkeys(solution.answers, "123"))
    told = " ".join([repr(feedback), feedback._repr_html_(), *hints(feedback)])
    for key in solution.task.asked:
        assert notation.number(solution.answers[key], probability=True) not in told
        assert notation.number_tex(solution.answers[key], probability=True) not in told


def test_typed_text_stays_text():
    assert "<img" not in relwork.check("3.1", Q="<img src=x>")._repr_html_()


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: relwork.solve("3.1", 0), "no variant 0 .* from 1 to 25"),
        (lambda: relwork.solve("6.3", 26), "no variant 26 .* from 1 to 25"),
        (lambda: relwork.solve("3.11"), "did you mean 3.1"),
        (lambda: relwork.check("3.1", omga=1), "did you mean omega"),
    ],
)
def test_bad_calls_are_explained(call, words):
    with pytest.raises(InputError, match=words):
        call()
