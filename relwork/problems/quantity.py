"""A named quantity of a problem: a given number or the result of a step."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from relwork import notation
from relwork.i18n import _
from relwork.problems.units import NUMBER, PROBABILITY, Unit


@dataclass(frozen=True)
class Quantity:
    """`{i}` in the symbol, title and equation stands for the index in a family such as `lambda_{i}`."""

    symbol: str  # in the notation of relwork.notation: "λ_line|ω_л"
    title: str
    unit: Unit = NUMBER
    equation: str = ""  # LaTeX shown in place of the traced formula, for a step done by an algorithm
    signed: bool = False  # may be negative
    labels: Sequence[str] = ()  # the indices of a given series, if they are not 1, 2, 3…
    index: str = ""

    def numbered(self, index: object) -> "Quantity":
        """One member of a family."""
        return replace(self, symbol=self.symbol.replace("{i}", str(index)), index=str(index))

    def indices(self, length: int) -> tuple[str, ...]:
        return tuple(self.labels or map(str, range(1, length + 1)))

    @property
    def name(self) -> str:
        """The title in the current language."""
        return _(self.title).replace("{i}", self.index)

    @property
    def is_probability(self) -> bool:
        return self.unit is PROBABILITY

    def is_possible(self, value: float) -> bool:
        """Whether the quantity can have this value at all."""
        return 0 <= value <= 1 if self.is_probability else self.signed or value >= 0

    def scale(self, value: float) -> float:
        """What an error is measured against: the value or, for a probability, the smaller of it and its complement."""
        return min(value, 1 - value) if self.unit is PROBABILITY and 0 < value < 1 else abs(value)

    def text(self, value: float, digits: int = 4) -> str:
        """The value with its unit, as plain text."""
        number = notation.number(value, digits, probability=self.is_probability)
        return number + self.unit.after(number)
