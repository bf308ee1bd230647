"""Arithmetic in a field is worked out as a calculator would, and nothing else is."""

import math
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from relwork.numerals import read_number
from relwork.problems.quantity import Quantity
from relwork.problems.units import PROBABILITY
from relwork.study.typing_aids import worked_out

ANY = Quantity("x", "")


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0,017*33", 0.561),
        ("=1,2 · 6 / 8 760", 1.2 * 6 / 8760),
        ("0,017х33=", 0.561),
        ("2,7·10⁻⁴ × 3", 8.1e-4),
        ("2,7Е-04*3", 8.1e-4),
        ("1 − 0,9²", 0.19),
        ("1 - e^(-0,4)", 1 - math.exp(-0.4)),
        ("EXP(-0,5·2)", math.exp(-1)),
        ("2(3+4)", 14),
        ("√2 : 2", math.sqrt(0.5)),
        ("-2^2", -4),
        ("05+ln(10)/lg(100)", 5 + math.log(10) / 2),
        ("1/3", 1 / 3),
    ],
)
def test_arithmetic(text, value):
    assert read_number(worked_out(text, ANY)).value == pytest.approx(value, rel=1e-5)


@pytest.mark.parametrize(
    "text",
    [
        *("7,72", "2,7*10-4", "01/10/2026", "2026-10-01", "e", "1/0", "(-8)^0,5", "9^9^9^9", "1e308*10", "x+1", "1+"),
        *("__import__('os')", "(1).real", "{1}*9", "exp(1;2)", "exp()", "(" * 300 + "1" + ")" * 300, "1+" * 9999 + "1"),
    ],
    ids=lambda text: text[:20],
)
def test_anything_else_stays_as_typed(text):
    assert worked_out(text, ANY) == text


def test_a_probability_keeps_the_digits_after_its_nines():
    assert worked_out("1 - 0,001^3", Quantity("P", "", PROBABILITY)) == "0.999999999"


NUMBERS = st.integers(1, 9999).map(lambda n: (f"{n // 100},{n % 100:02}", Fraction(n, 100)))
SIGNS = {"+": Fraction.__add__, "·": Fraction.__mul__, "/": Fraction.__truediv__}
SUMS = st.recursive(
    NUMBERS,
    lambda sums: st.builds(
        lambda a, s, b: (f"({a[0]} {s} {b[0]})", SIGNS[s](a[1], b[1])), sums, st.sampled_from([*SIGNS]), sums
    ),
    max_leaves=8,
)


@given(SUMS)
def test_against_exact_fractions(each):
    assert read_number(worked_out(each[0], ANY)).value == pytest.approx(float(each[1]), rel=1e-5)


@given(st.text("0123456789+-*/^().,e √²", max_size=14))
def test_no_text_raises(text):
    result = worked_out(text, ANY)
    assert result == text or math.isfinite(read_number(result).value)
