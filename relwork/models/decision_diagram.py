"""A binary decision diagram of when a scheme fails: built once, and evaluated for any probabilities.

relibmss combines diagrams and finds minimal sets. Its objects may be touched only by the thread that made them, while
a notebook may run its sliders on another, so a finished diagram is kept here as plain numbers.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from relwork.errors import InputError
from relwork.i18n import _

MAX_ELEMENTS = 3000
MAX_NODES = 2_000_000
WORKS, FAILS = 0, 1  # the numbers of the two end nodes
_NARROW = 8  # with fewer nodes than this to a level, a plain loop is quicker than numpy

Values = NDArray[np.float64]


class TooLarge(InputError):
    """The scheme is past a stated limit."""


def require_few_elements(number: int) -> None:
    if number > MAX_ELEMENTS:
        message = _("The scheme has {count} elements, and the limit is {limit}: replace each chain by one element.")
        raise TooLarge(message.format(count=number, limit=MAX_ELEMENTS))


def require_few_nodes(number: int) -> None:
    if number > MAX_NODES:
        message = _(
            "The scheme is too interwoven for an exact result (over {limit} million states): "
            "split it, or leave out its remotest ties."
        )
        raise TooLarge(message.format(limit=MAX_NODES // 10**6))


class Conditional(NamedTuple):
    """The scheme's Q when one element is known to work or to have failed, and the difference of the two."""

    if_works: float
    if_fails: float
    difference: float


class Diagram:
    """Each node asks about an element, and has a branch for “it works” and one for “it has failed”.

    Nodes are numbered from the ends up to the root, so that every branch leads to a lower number. `branches` holds
    two numbers for each node from 2 up. The nodes of one element make a level, and `widths` says how many they are.
    """

    def __init__(self, widths: Iterable[tuple[str, int]], branches: Sequence[int], root: int) -> None:
        self.root, self.size = root, 2
        self.levels: list[tuple[str, int, int]] = []  # an element, its first node, and the one after its last
        for element, width in widths:
            if width:
                self.levels.append((element, self.size, self.size + width))
                self.size += width
        self._branches = np.array([WORKS, WORKS, FAILS, FAILS, *branches], np.intp).reshape(-1, 2)

    @staticmethod
    def of(root: Any, elements: Sequence[str]) -> "Diagram":
        """A copy of a relibmss diagram whose variables, from the ends up, are these elements."""
        levels: dict[str, list[int]] = {name: [] for name in elements}
        children: dict[int, tuple[int, int]] = {}
        seen = {WORKS, FAILS, root.get_id()}
        inner = [(root.get_id(), root)] if root.get_id() > FAILS else []
        for id, node in inner:
            works, fails = node.get_children()
            works_id, fails_id = children[id] = works.get_id(), fails.get_id()
            levels[node.get_label()].append(id)
            if works_id not in seen:
                seen.add(works_id)
                inner.append((works_id, works))
            if fails_id not in seen:
                seen.add(fails_id)
                inner.append((fails_id, fails))
        order = list(chain(*levels.values()))
        number = {id: at for at, id in enumerate([WORKS, FAILS, *order])}
        branches = [number[child] for id in order for child in children[id]]
        return Diagram(zip(levels, map(len, levels.values()), strict=True), branches, number[root.get_id()])

    def nodes(self) -> Iterator[tuple[str, int, int]]:
        """Each node from number 2 up: its element and its two branches."""
        for element, first, stop in self.levels:
            for works, fails in self._branches[first:stop].tolist():
                yield element, works, fails

    def probability(self, Q: Mapping[str, float], end: int = FAILS) -> float:
        """The probability of reaching an end. Only sums and products are taken, so a tiny one keeps its digits."""
        return min(float(self._values(Q, end)[self.root]), 1.0)

    def conditionals(self, Q: Mapping[str, float]) -> dict[str, Conditional]:
        """For all elements in one pass down the diagram."""
        failing, working = self._values(Q, FAILS), self._values(Q, WORKS)
        reach = np.zeros(self.size)  # the probability of coming to each node from the levels passed so far
        reach[self.root] = 1
        found = dict.fromkeys(Q, Conditional(float(failing[self.root]), float(failing[self.root]), 0.0))
        for element, first, stop in reversed(self.levels):
            here, (works, fails) = reach[first:stop], self._branches[first:stop].T
            past = np.einsum("i,i", reach[:first], failing[:first])  # by branches that skip this level
            rise = np.where(failing[works] < 0.5, failing[fails] - failing[works], working[works] - working[fails])
            if_works, if_fails, difference = ((here * each).sum() for each in (failing[works], failing[fails], rise))
            found[element] = Conditional(float(past + if_works), float(past + if_fails), max(float(difference), 0.0))
            np.add.at(reach, works, here * (1 - Q[element]))
            np.add.at(reach, fails, here * Q[element])
        return found

    def _values(self, Q: Mapping[str, float], end: int) -> Values:
        """For each node, the probability of going on from it to the end."""
        ends = [float(end == WORKS), float(end == FAILS)]
        if self.size < _NARROW * len(self.levels):
            branches = self._branches.tolist()
            for element, first, stop in self.levels:
                q = Q[element]
                for works, fails in branches[first:stop]:
                    ends.append((1 - q) * ends[works] + q * ends[fails])
            return np.array(ends)
        values = np.empty(self.size)
        values[:2] = ends
        for element, first, stop in self.levels:
            values[first:stop] = values.take(self._branches[first:stop]).dot((1 - Q[element], Q[element]))
        return values
