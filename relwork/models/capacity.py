"""The risk of a load whose duration curve is a straight line, in closed form: quick enough for a slider anywhere."""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate

from relwork.models.adequacy import Risk, outage_table
from relwork.models.flow import HOURS_PER_YEAR

_MOST_WORK = 300_000  # rows over all the units; a larger table is left to `outage_table`, which needs numpy


class Capacity:
    """The capacity that independent units have available.

    >>> round(Capacity([100], [0.1]).risk(peak_mw=120, least_mw=40).lole)  # 8760·(0.1 + 0.9·20/80)
    2847
    """

    def __init__(self, capacities_mw: Sequence[float], outage_rates: Sequence[float]) -> None:
        states = _few_states(capacities_mw, outage_rates)
        if states is None:
            table = outage_table(capacities_mw, outage_rates)
            available = (table.installed_mw - table.outages_mw).tolist()
            states = sorted(zip(available, table.probabilities.tolist(), strict=True))
        self.installed_mw = math.fsum(capacities_mw)
        self._available = [mw for mw, _P in states]
        self._moments = [[0, *accumulate(P * mw**power for mw, P in states)] for power in range(3)]

    def risk(self, peak_mw: float, least_mw: float) -> Risk:
        """Hours of shortage and MWh not supplied in a year, over which the load falls evenly to a lower, least one."""
        (first, second), (first_least, second_least) = self._shortage(peak_mw), self._shortage(least_mw)
        hours_per_mw = HOURS_PER_YEAR / (peak_mw - least_mw)
        return Risk(max(first - first_least, 0) * hours_per_mw, max(second - second_least, 0) / 2 * hours_per_mw)

    def _shortage(self, load_mw: float) -> tuple[float, float]:
        """The mean shortage and its mean square: the integrals, over the load, of its chance and of twice its mean."""
        short = bisect_left(self._available, load_mw * (1 - 1e-12))
        chance, mean, square = (moment[short] for moment in self._moments)
        return load_mw * chance - mean, load_mw**2 * chance - 2 * load_mw * mean + square


def _few_states(capacities_mw: Sequence[float], outage_rates: Sequence[float]) -> list[tuple[float, float]] | None:
    """Each available capacity with its probability. None if they are many, or if the data need a closer look."""
    if len(capacities_mw) != len(outage_rates):
        return None
    states: dict[float, float] = {0: 1}
    for size, q in zip(capacities_mw, outage_rates, strict=True):
        is_plain = isinstance(size, int | float) and isinstance(q, int | float) and 0 <= size < math.inf and 0 <= q <= 1
        if not is_plain or len(states) * len(capacities_mw) > _MOST_WORK:
            return None
        before, states = states, defaultdict(float)
        for mw, P in before.items():
            states[mw] += P * q
            states[mw + size] += P * (1 - q)
    return sorted(states.items())
