"""A number that remembers how it was computed, and can write that out in LaTeX."""

import operator
from collections.abc import Callable
from typing import Any, NamedTuple

from relwork.notation import number_tex

SUM, PRODUCT, POWER, ATOM = range(4)
BREAK = "\n"  # where a long formula may be broken
_MOST_TERMS = 10  # a longer sum shows only its first and last terms
_LONG = 110  # characters of LaTeX beyond which a numerator is set on the line, where it can be broken


class Tex(NamedTuple):
    """A piece of LaTeX, and how tightly it binds."""

    text: str
    binding: int = ATOM
    terms: tuple[str, ...] = ()  # of a plain sum

    def within(self, binding: int) -> str:
        """The text, in brackets if it binds less tightly than its place needs."""
        return self.text if self.binding >= binding else _bracketed(self.text)

    @property
    def unbroken(self) -> str:
        return self.text.replace(BREAK, "")


def _bracketed(text: str) -> str:
    return rf"\left({text.replace(BREAK, '')}\right)" if r"\frac" in text else f"({text})"


def number_piece(value: float, digits: int = 6, probability: bool = False) -> Tex:
    """A number as a piece of a formula."""
    text = number_tex(value, digits, probability=probability)
    return Tex(text, SUM if value < 0 else PRODUCT if r"\cdot" in text else ATOM)


def _add(a: Tex, b: Tex) -> Tex:
    terms = (*(a.terms or [a.text]), b.within(PRODUCT) if b.text.startswith("-") else b.text)
    shown = terms if len(terms) <= _MOST_TERMS else (*terms[:3], r"\ldots", terms[-1])
    return Tex(f" + {BREAK}".join(shown), SUM, terms)


def _subtract(a: Tex, b: Tex) -> Tex:
    return Tex(f"{a.text} - {BREAK}{b.within(PRODUCT)}", SUM)


def _multiply(a: Tex, b: Tex) -> Tex:
    left = a.text if a.text.startswith("-") and BREAK not in a.text else a.within(PRODUCT)
    return Tex(rf"{left} \cdot {b.within(PRODUCT)}", PRODUCT)


def _divide(a: Tex, b: Tex) -> Tex:
    if len(a.text) > _LONG and a.text.count(BREAK) > 3:
        return Tex(f"{a.within(PRODUCT)} / {b.within(POWER)}", PRODUCT)
    return Tex(rf"\frac{{{a.unbroken}}}{{{b.unbroken}}}", POWER)


def _power(a: Tex, b: Tex) -> Tex:
    return Tex(f"{{{a.within(ATOM).replace(BREAK, '')}}}^{{{b.unbroken}}}", POWER)


def _operator(compute: Callable[[Any, Any], Any], write: Callable[[Tex, Tex], Tex], neutral: int | None = None) -> Any:
    """The direct and the reflected method of an operator. A neutral whole number, as `sum` starts with, is dropped."""

    def combine(a: Any, b: Any) -> Any:
        if not isinstance(a, int | float) or not isinstance(b, int | float):
            return NotImplemented
        if type(b) is int and b == neutral:
            return a
        if type(a) is int and a == neutral and compute in (operator.add, operator.mul):
            return b
        left, right = Traced.of(a), Traced.of(b)
        return Traced(
            compute(float(a), float(b)), write(left.formula, right.formula), write(left.numbers, right.numbers)
        )

    return combine, lambda self, other: combine(other, self)


class Traced(float):
    """A float with its formula in symbols, and the same formula with the numbers put in."""

    formula: Tex
    numbers: Tex

    def __new__(cls, value: float, formula: Tex, numbers: Tex) -> "Traced":
        self = super().__new__(cls, value)
        self.formula, self.numbers = formula, numbers
        return self

    @staticmethod
    def of(value: float) -> "Traced":
        """A traced number as it is; a plain one as a constant."""
        return value if isinstance(value, Traced) else Traced(value, number_piece(value), number_piece(value))

    __add__, __radd__ = _operator(operator.add, _add, 0)
    __sub__, __rsub__ = _operator(operator.sub, _subtract, 0)
    __mul__, __rmul__ = _operator(operator.mul, _multiply, 1)
    __truediv__, __rtruediv__ = _operator(operator.truediv, _divide, 1)
    __pow__, __rpow__ = _operator(operator.pow, _power, 1)

    def __neg__(self) -> "Traced":
        formula, numbers = (Tex("-" + piece.within(PRODUCT).replace(BREAK, ""), SUM) for piece in self._pieces)
        return Traced(-float(self), formula, numbers)

    def apply_function(self, function: Callable[[float], float], tex: str) -> "Traced":
        """An elementary function of this number; `@` in the LaTeX stands for the argument."""
        formula, numbers = (
            Tex(tex.replace("(@)", _bracketed(piece.unbroken)).replace("@", piece.unbroken), POWER)
            for piece in self._pieces
        )
        return Traced(function(float(self)), formula, numbers)

    @property
    def _pieces(self) -> tuple[Tex, Tex]:
        return self.formula, self.numbers
