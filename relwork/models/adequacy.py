"""Generation adequacy: whether independent units, each wholly in or wholly out, cover the load."""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple

from relwork.errors import InputError, require_non_negative, require_positive, require_probability
from relwork.i18n import _

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from relwork.frames import Frame

Numbers = Iterable[float] | float
_TIE = 1e-12  # of the installed capacity: a load this close to a capacity equals it, whatever binary fractions say
_NEGLIGIBLE = 1e-30  # the probability of the deepest outages, which a large system's table leaves out
_MAX_ROWS = 2**20
_MAX_WORK = 6e8  # units times rows
_MAX_ADDED_UNITS = 1000


class Risk(NamedTuple):
    """`lole` is in periods and `eens` in MW × periods: hours and MWh for hourly loads, days for daily peaks."""

    lole: float
    eens: float


@dataclass(frozen=True, eq=False)
class OutageTable:
    """The capacity outage table: each outage that can occur, from the smallest up, and its probability.

    `rounded_to_mw` is 0 if the table is exact, else the step of the grid on which the capacities had to be put.
    """

    installed_mw: float
    outages_mw: "NDArray[Any]"
    probabilities: "NDArray[Any]"
    rounded_to_mw: float = 0

    @property
    def at_least(self) -> "NDArray[Any]":
        """The probability of each outage or a greater one, summed from the small end so that it keeps its digits."""
        return self.probabilities[::-1].cumsum()[::-1].clip(max=1)

    def to_frame(self) -> "Frame":
        """A row for each `outage_mw`: its `probability`, and that of it or a greater one, `at_least`."""
        from relwork.frames import Frame

        titles = {"outage_mw": _("Capacity out, MW"), "probability": _("Probability"), "at_least": _("That or more")}
        frame = Frame({"probability": self.probabilities, "at_least": self.at_least}, index=self.outages_mw)
        return frame.rename_axis("outage_mw").titled(titles)

    def risk(self, loads_mw: Numbers) -> Risk:
        """LOLE = Σ P(available < load) and EENS = Σ E[shortage], over periods with these loads."""
        import numpy as np

        loads = _loads(loads_mw)
        available, at_most = (self.installed_mw - self.outages_mw)[::-1], self.at_least[::-1]
        shortage = np.append(0, np.cumsum(at_most[:-1] * np.diff(available)))  # for a load equal to each capacity
        row = np.searchsorted(available, loads - _TIE * self.installed_mw) - 1  # the best state that falls short
        row, loads = row[row >= 0], loads[row >= 0]
        return Risk(float(at_most[row].sum()), float((shortage[row] + at_most[row] * (loads - available[row])).sum()))


def loss_of_load(capacities_mw: Iterable[float], outage_rates: Numbers, loads_mw: Numbers) -> Risk:
    """The expected periods of shortage and the energy not supplied. A load equal to the capacity is not a loss.

    >>> risk = loss_of_load([100, 100], [0.1, 0.1], loads_mw=[100, 150])
    >>> round(risk.lole, 6), round(risk.eens, 6)
    (0.2, 11.5)
    """
    return outage_table(capacities_mw, outage_rates).risk(loads_mw)


def outage_table(capacities_mw: Iterable[float], outage_rates: Numbers) -> OutageTable:
    """Add the units one at a time: P′(X) = P(X)·(1 − q) + P(X − C)·q. A single rate serves for every unit."""
    import numpy as np

    sizes, rates = _units(capacities_mw, outage_rates)
    installed, can_fail = math.fsum(sizes), (sizes > 0) & (rates > 0)
    if not can_fail.any():
        return OutageTable(installed, np.zeros(1), np.ones(1))
    order = np.argsort(sizes[can_fail])  # small units first keep the table short for longest
    sizes, rates = sizes[can_fail][order], rates[can_fail][order]
    finest = _reach(sizes, rates)[-1] / min(_MAX_ROWS, _MAX_WORK / len(sizes))
    step, rounded_to = _common_step(sizes), 0.0
    if step >= finest:
        probabilities = _convolve(np.rint(sizes / step), rates)
    elif states := _every_combination(sizes, rates):
        return OutageTable(installed, *states)
    else:
        step = rounded_to = float(finest)
        probabilities = _convolve(sizes / step, rates)
    (rows,) = probabilities.nonzero()
    return OutageTable(installed, (rows * step).clip(max=installed), probabilities[rows], rounded_to)


def state_frequency(P_k: float, n: float, k: int, omega: float, mu: float) -> float:
    """Pₖ·[(n − k)·ω + k·μ]: how often exactly k of n like units come to be out, each with a crew of its own."""
    require_probability("P_k", P_k)
    for name, value in {"k": k, "n − k": n - k, "omega": omega, "mu": mu}.items():
        require_non_negative(name, value)
    return P_k * ((n - k) * omega + k * mu)


def firm_reserve_mw(capacities_mw: Iterable[float], outage_rates: Numbers, loads_mw: Numbers, lole: float) -> float:
    """The least never-failing capacity, to 1 kW, that must be added to bring the LOLE down to the target."""
    require_non_negative("lole", lole)
    table, loads = outage_table(capacities_mw, outage_rates), _loads(loads_mw)
    kilowatts = range(math.ceil(loads.max(initial=0) * 1000) + 1)
    return bisect_left(kilowatts, True, key=lambda kw: table.risk(loads - kw / 1000).lole <= lole) / 1000


def reserve_units(
    capacities_mw: Iterable[float], outage_rates: Numbers, loads_mw: Numbers, lole: float, unit_mw: float, q: float
) -> int:
    """The fewest further units of `unit_mw`, each with the outage rate q, that bring the LOLE down to the target."""
    require_positive("lole", lole)
    require_positive("unit_mw", unit_mw)
    require_probability("q", q)
    (sizes, rates), loads = _units(capacities_mw, outage_rates), _loads(loads_mw)

    def is_enough(count: int) -> bool:
        return loss_of_load([*sizes, *[unit_mw] * count], [*rates, *[q] * count], loads).lole <= lole

    count = bisect_left(range(_MAX_ADDED_UNITS + 1), True, key=is_enough)
    if count > _MAX_ADDED_UNITS:
        message = _("Even {count} more units do not meet the target: take larger or more reliable ones.")
        raise InputError(message.format(count=_MAX_ADDED_UNITS))
    return count


def straight_load_curve(peak_mw: float, least_mw: float, periods: int = 8760) -> "NDArray[Any]":
    """The loads of a duration curve that falls in a straight line, taken at the middle of each period."""
    import numpy as np

    require_non_negative("peak_mw − least_mw", peak_mw - least_mw)
    require_positive("periods", periods)
    return peak_mw - (peak_mw - least_mw) * (np.arange(periods) + 0.5) / periods


def _loads(loads_mw: Numbers) -> "NDArray[Any]":
    """A net load is negative when wind or sun gives more than is used: nothing is then needed of the units."""
    return _numbers("loads_mw", loads_mw, lambda name, mw: require_non_negative(name, abs(mw))).clip(0)


def _units(capacities_mw: Iterable[float], outage_rates: Numbers) -> tuple["NDArray[Any]", "NDArray[Any]"]:
    sizes = _numbers("capacities_mw", capacities_mw, require_non_negative)
    rates = _numbers("outage_rates", outage_rates, require_probability)
    if not isinstance(outage_rates, Iterable):
        return sizes, rates.repeat(len(sizes))
    if len(sizes) != len(rates):
        message = _("The capacities number {sizes} and the outage rates {rates}: give one of each for every unit.")
        raise InputError(message.format(sizes=len(sizes), rates=len(rates)))
    return sizes, rates


def _numbers(name: str, values: Any, require: Callable[[str, float], None]) -> "NDArray[Any]":
    import numpy as np

    try:
        is_lazy = isinstance(values, Iterable) and not isinstance(values, np.ndarray | str)
        array = np.array(list(values) if is_lazy else values, dtype=float).ravel()
    except (TypeError, ValueError):
        raise InputError(_("{name} must be a list of numbers, such as [0.5, 0.02].").format(name=name)) from None
    for position in (array.argmin(), array.argmax()) if array.size else ():  # both find a NaN too
        require(f"{name}[{position}]", array[position])
    return array


def _common_step(sizes: "NDArray[Any]") -> float:
    """The largest step of which every capacity is a whole multiple; 0 if there is none."""
    fractions = {size: Fraction(size).limit_denominator(10**6) for size in set(sizes.tolist())}
    if any(abs(fraction - size) > 1e-14 * size for size, fraction in fractions.items()):
        return 0
    tops, bottoms = zip(*(fraction.as_integer_ratio() for fraction in fractions.values()), strict=True)
    return math.gcd(*tops) / math.lcm(*bottoms)


def _reach(sizes: "NDArray[Any]", rates: "NDArray[Any]") -> "NDArray[Any]":
    """The deepest outage worth a row, after each unit of a rising list, by Bernstein's inequality."""
    import numpy as np

    exponent = -math.log(_NEGLIGIBLE)
    jump, variance = exponent * sizes / 3, np.cumsum(rates * (1 - rates) * sizes**2)
    bound = np.cumsum(rates * sizes) + jump + np.sqrt(jump**2 + 2 * exponent * variance)
    return np.asarray(np.minimum(np.ceil(sizes).cumsum(), bound))


def _convolve(steps: "NDArray[Any]", rates: "NDArray[Any]") -> "NDArray[Any]":
    """The probability of an outage of 0, 1, 2… steps. A unit between two rows is shared by them, keeping its mean."""
    import numpy as np

    ends = (_reach(steps, rates) + 1).astype(int).tolist()
    table, moved = np.zeros(ends[-1] + math.ceil(steps[-1]) + 1), np.empty(ends[-1])
    table[0] = 1
    for size, q, end in zip(steps.tolist(), rates.tolist(), [1, *ends], strict=False):
        whole, part = int(size), size % 1
        out = np.multiply(table[:end], q * (1 - part), out=moved[:end])
        table[:end] *= 1 - q
        table[whole : whole + end] += out
        if part:
            out *= part / (1 - part)
            table[whole + 1 : whole + 1 + end] += out
    return table[: ends[-1]]


def _every_combination(sizes: "NDArray[Any]", rates: "NDArray[Any]") -> tuple["NDArray[Any]", "NDArray[Any]"] | None:
    """The outages and their probabilities with no grid at all, if there are few enough combinations."""
    import numpy as np

    groups = defaultdict(list)
    for size, q in zip(sizes.tolist(), rates.tolist(), strict=True):
        groups[size].append(q)
    if math.prod(len(group) + 1 for group in groups.values()) > _MAX_ROWS:
        return None
    outages, probabilities = np.zeros(1), np.ones(1)
    for size, group in groups.items():
        counts = _convolve(np.ones(len(group)), np.array(group))
        outages = np.add.outer(outages, size * np.arange(len(counts))).ravel()
        probabilities = np.outer(probabilities, counts).ravel()
    distinct, rows = np.unique(outages[probabilities > 0], return_inverse=True)
    return distinct, np.bincount(rows, probabilities[probabilities > 0])
