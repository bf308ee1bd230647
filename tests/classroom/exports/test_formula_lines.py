"""A formula that is broken into lines fits them, and still says the same."""

import math
import re
from random import Random

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import relwork
from relwork.classroom.exports.documents import as_html
from relwork.classroom.exports.formula_lines import LINE, formula_lines, width
from relwork.problems.traced import Traced

PYTHON = {
    r"\\text\{([^{}]*)\}": r"\1",
    r"\\left|\\right": "",
    r"\\cdot|×": "*",
    "−": "-",
    r"\\sqrt": "sqrt",
    r"\^": "**",
    r"\{": "(",
    r"\}": ")",
}


def value(tex):
    """The LaTeX read as arithmetic."""
    for pattern, replacement in PYTHON.items():
        tex = re.sub(pattern, replacement, tex)
    # \frac(a)(b) is a call of a function that returns a function.
    names = {"frac": lambda a: lambda b: a / b, "sqrt": math.sqrt, "exp": math.exp, "e": math.e}
    return eval(tex.replace(r"\frac", "frac"), names)


def grown(random, depth):
    """A random formula, with sums long enough to need breaking."""
    if not depth:
        return Traced.of(random.randint(10001, 99999) / 10000)
    a = sum(grown(random, random.randrange(depth)) for _term in range(random.randint(1, 9 if depth == 1 else 3)))
    b = grown(random, depth - 1)
    root, decay = a.apply_function(math.sqrt, r"\sqrt{@}"), (-a / (a + 1)).apply_function(math.exp, "e^{@}")
    return random.choice([a, a * b, a / b, b / a, 1 + a - a / (1 + b), a**2, b / root, decay * b])


@given(st.integers(0, 10**6))
def test_lines_fit_and_keep_the_value(seed):
    number = grown(Random(seed), 3)
    assume("ldots" not in number.numbers.text)
    lines = formula_lines(number.numbers.text)
    assert value(" ".join(lines)) == pytest.approx(float(number))
    assert max(map(width, lines)) <= LINE + 4


def test_lines_fit_the_page_as_a_browser_draws_them(chromium):
    relwork.set_language("ru")
    lines = [line for seed in range(20) for line in formula_lines(grown(Random(seed), 3).numbers.text)]
    section = "".join(f'<p><script type="math/tex; mode=display">{line}</script></p>' for line in lines)
    page = chromium.new_page()
    page.set_content(as_html([section], "").decode())
    widths = page.evaluate("[...document.querySelectorAll('math > *')].map(each => each.getBoundingClientRect().width)")
    assert len(lines) > 40 and 130 < max(widths) * 25.4 / 96 <= 170  # millimetres


SUM = " + ".join(["0.12345"] * 14)


@pytest.mark.parametrize(
    ("tex", "expected"),
    [
        (rf"\frac{{{SUM}}}{{2 \cdot 7}}", 0.12345),
        (rf"1 / \frac{{{SUM}}}{{2 \cdot 7}}", 1 / 0.12345),
        (rf"\frac{{14}}{{{SUM}}} \cdot 2", 2 / 0.12345),
        (rf"{{\left(\frac{{{SUM}}}{{14}}\right)}}^{{2}}", 0.12345**2),
        (rf"2 - ({SUM})", 2 - 1.7283),
        (rf"1 / \sqrt{{{SUM}}}", 1.7283**-0.5),
        (rf"3 \cdot e^{{-({SUM})}}", 3 * math.exp(-1.7283)),
    ],
)
def test_what_cannot_be_broken_is_set_on_the_line(tex, expected):
    lines = formula_lines(tex)
    assert len(lines) > 1 and all(line.count("0.12345") <= 8 for line in lines)
    assert value(" ".join(lines)) == pytest.approx(expected)


def test_a_short_formula_stays_whole():
    assert formula_lines("Q = 1 - \nP = \n0.1") == ["Q = 1 - P = 0.1"]


def test_russian_repeats_the_sign_at_a_break():
    relwork.set_language("ru")
    first, second = formula_lines(SUM.replace(".", "{,}"))
    assert first.endswith(r"\text{0,12345} \text{ +}") and second.startswith(r"\text{+ }")
