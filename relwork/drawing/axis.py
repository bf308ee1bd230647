"""One axis of a plot: its range, and the round numbers marked on it."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from relwork import notation

_MARGIN = 0.05  # of the range of what is drawn, beyond an end that is not given
_MOST_POWERS = 6
_FARTHEST = 100  # in lengths of the axis; a renderer is slow or wrong with a point much farther out


@dataclass(frozen=True)
class Axis:
    """An end that is not given follows what is drawn. `ticks` are values, or values with their labels."""

    label: str
    low: float | None = None
    high: float | None = None
    ticks: Sequence[float] | Mapping[float, str] | None = None
    is_log: bool = False
    is_whole: bool = False  # it counts things, so only whole numbers are marked
    has_grid: bool = True
    intervals: int = 5  # at most, between the marks

    def fitted(self, values: Iterable[float]) -> "Scale":
        if self.low is None or self.high is None:
            drawn = [self._level(value) for value in values if value > 0 or not self.is_log] or [0]
            margin = _MARGIN * (max(drawn) - min(drawn) or abs(drawn[0]) or 1)
            low, high = (10**end if self.is_log else end for end in (min(drawn) - margin, max(drawn) + margin))
            whole = replace(self, low=low if self.low is None else self.low, high=self.high or high)
            return whole.fitted(())
        high = self.high if self.high != self.low else self.low + 1
        return Scale(self, self._level(self.low), self._level(high))

    def _level(self, value: float) -> float:
        return math.log10(max(value, 1e-300)) if self.is_log else value


@dataclass(frozen=True)
class Scale:
    """An axis with both ends known. On a logarithmic one they are powers of ten."""

    axis: Axis
    start: float
    end: float

    def share(self, value: float) -> float:
        """How far along the axis the value lies: 0 at its start and 1 at its end. An infinity is at an end."""
        if math.isinf(value):
            return float(value > 0)
        return min(max((self.axis._level(value) - self.start) / (self.end - self.start), -_FARTHEST), _FARTHEST)

    def ticks(self) -> dict[float, str]:
        """The label at each share of the axis that is marked."""
        ticks, (low, high) = self.axis.ticks, sorted((self.start, self.end))
        if ticks is None:
            ticks = _powers(low, high) if self.axis.is_log else _round_numbers(low, high, self.axis)
        if not isinstance(ticks, Mapping):
            ticks = {value: notation.number(value, 6).removeprefix("1·") for value in ticks}
        return {share: label for value, label in ticks.items() if -1e-9 < (share := self.share(value)) < 1 + 1e-9}


def _round_numbers(low: float, high: float, axis: Axis) -> list[float]:
    least = max((high - low) / axis.intervals, axis.is_whole)
    power = 10.0 ** math.floor(math.log10(least))
    step = next(digit * power for digit in (1, 2, 5, 10) if digit * power >= least * (1 - 1e-9))
    return [count * step for count in range(math.floor(low / step), math.ceil(high / step) + 1)]


def _powers(low: float, high: float) -> list[float]:
    """Evenly spaced powers of ten, with 1 among them where that loses no mark."""
    powers = range(math.ceil(low), math.floor(high) + 1)
    stride = len(powers) // (_MOST_POWERS + 1) + 1
    choices = [powers[offset::stride] for offset in range(stride)]
    best = max(choices, key=lambda each: (len(each) <= _MOST_POWERS, len(each), each.start % stride == 0))
    return [10.0**power for power in best]
