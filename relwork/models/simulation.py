"""Failures and repairs of a series-parallel scheme, drawn at random year after year."""

import math
from bisect import bisect_left
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from random import Random
from typing import Any

from relwork.errors import InputError, require_positive
from relwork.i18n import _
from relwork.models.blocks import Block, Group, Series, blocks_of
from relwork.models.flow import HOURS_PER_YEAR

Outage = tuple[float, float]  # its start and its end, in years
_MOST_FAILURES = 5_000_000


def is_fed(scheme: Any, out: Collection[str]) -> bool:
    """Whether the load has supply while the elements with these names are out."""
    if isinstance(scheme, Group):
        return (all if isinstance(scheme, Series) else any)(is_fed(part, out) for part in scheme.parts)
    return scheme.name not in out


@dataclass(frozen=True, repr=False)
class History:
    """When each element was out, and when the load was."""

    years: float
    elements: Mapping[str, Sequence[Outage]]
    outages: Sequence[Outage]

    def count(self, years: float) -> int:
        """The outages of the load that began in the first years."""
        return bisect_left(self.outages, (years, 0))

    @property
    def omega(self) -> float:
        """Outages of the load in a year."""
        return len(self.outages) / self.years

    @property
    def Q(self) -> float:
        """The share of the time with no supply."""
        return sum(min(end, self.years) - start for start, end in self.outages) / self.years


def simulate(scheme: Group | Block, years: float, seed: int = 0, *, is_mended_yearly: bool = False) -> History:
    """Times of work and of repair are exponential. Blocks with one name are one element.

    With `is_mended_yearly` a failed element stays out until the new year, so each year is one trial of chapter 1.
    A longer history begins with the shorter one of the same seed.
    """
    require_positive("years", years)
    blocks = {block.name: block for block in blocks_of(scheme)}
    if years * sum(block.omega for block in blocks.values()) > _MOST_FAILURES:
        raise InputError(_("That is over {most} failures to draw: take fewer years.").format(most=_MOST_FAILURES))
    elements = {
        block.name: [*_life(block, years, Random(f"{seed} {at}"), is_mended_yearly)]
        for at, block in enumerate(blocks.values())
    }
    return History(years, elements, _outages(scheme, elements))


def _life(block: Block, years: float, random: Random, is_mended_yearly: bool) -> Iterator[Outage]:
    end = 0.0
    while block.omega and (start := end + random.expovariate(block.omega)) < years:
        end = math.floor(start + 1) if is_mended_yearly else start + random.expovariate(HOURS_PER_YEAR / block.T_repair)
        yield start, end


def _outages(scheme: Any, elements: Mapping[str, Sequence[Outage]]) -> Sequence[Outage]:
    """A series is out while any part is, and a parallel group while all are."""
    if not isinstance(scheme, Group):
        return elements[scheme.name]
    needed = 1 if isinstance(scheme, Series) else len(scheme.parts)
    spans = list(chain.from_iterable(_outages(part, elements) for part in scheme.parts))
    found, out, since = [], 0, 0.0
    for time, change in sorted([*((start, 1) for start, _end in spans), *((end, -1) for _start, end in spans)]):
        out += change
        if change > 0 and out == needed:
            since = time
        elif change < 0 and out == needed - 1:
            found.append((since, time))
    return found
