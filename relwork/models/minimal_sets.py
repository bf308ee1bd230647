"""Minimal cuts and paths, kept as a zero-suppressed decision diagram: billions are counted without being listed."""

import heapq
import math
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import islice

from relwork.i18n import _
from relwork.models.decision_diagram import Diagram, TooLarge
from relwork.models.forest import Forest

MAX_STEPS = 2_000_000
_NO_SET, _EMPTY_SET = 0, 1  # the end nodes: the second completes a set

Names = tuple[str, ...]


def natural(name: str) -> list[tuple[str, int, str]]:
    """A sorting key that puts L2 before L10."""
    return [(text, len(digits), digits) for text, digits in re.findall(r"(\D*)(\d*)", name)]


class MinimalSets:
    """The minimal cuts of a diagram, or its minimal paths. Iterating gives the shortest first."""

    def __init__(self, diagram: Diagram, paths: bool = False) -> None:
        sets = _minimal(diagram, paths)
        self._root = sets.root
        self._nodes = list(sets.nodes())  # an element, the sets without it, and the rest of the sets with it

    @cached_property
    def count(self) -> int:
        counts = [0, 1]
        for _element, without, rest in self._nodes:
            counts.append(counts[without] + counts[rest])
        return counts[self._root]

    def __iter__(self) -> Iterator[Names]:
        return self.cheapest(defaultdict(lambda: 1.0))

    def __repr__(self) -> str:
        shown = sorted(islice(self, 20), key=lambda names: (len(names), [natural(name) for name in names]))
        return ", ".join(["{" + ", ".join(names) + "}" for names in shown] + ["…"] * (self.count > len(shown)))

    def sum_of_products(self, values: Mapping[str, float], slopes: Mapping[str, float]) -> tuple[float, float]:
        """Σ Π value over the sets, and its derivative when each value changes at its slope."""
        sums, rises = [0.0, 1.0], [0.0, 0.0]
        for element, without, rest in self._nodes:
            sums.append(sums[without] + values[element] * sums[rest])
            rises.append(rises[without] + values[element] * rises[rest] + slopes[element] * sums[rest])
        return sums[self._root], rises[self._root]

    def cheapest(self, costs: Mapping[str, float]) -> Iterator[Names]:
        """The sets in the order of their elements' total cost, each found only when it is asked for."""
        least = [math.inf, 0.0]
        for element, without, rest in self._nodes:
            least.append(min(least[without], costs[element] + least[rest]))
        waiting: list[tuple[float, float, Names, int]] = [(least[self._root], 0.0, (), self._root)]
        while waiting and waiting[0][0] < math.inf:
            _bound, spent, names, node = heapq.heappop(waiting)
            while node != _EMPTY_SET:
                element, without, rest = self._nodes[node - 2]
                ways = [(spent, names, without), (spent + costs[element], (*names, element), rest)]
                (_bound, spent, names, node), other = sorted((way[0] + least[way[2]], *way) for way in ways)
                heapq.heappush(waiting, other)
            yield tuple(sorted(names, key=natural))


def _minimal(diagram: Diagram, paths: bool) -> Diagram:
    """The minimal cuts that hold x are those of the scheme with x failed, less those that it has with x working.

    Paths are found in the same way, with working and failing exchanged.
    """
    forest = Forest([element for element, *_nodes in diagram.levels])
    level_of = {element: at for at, element in enumerate(forest.elements, 1)}
    level, low, high, node = forest.level, forest.low, forest.high, forest.node
    done: dict[int, int] = {}

    def less(a: int, b: int) -> int:
        while level[b] > level[a]:
            b = low[b]
        if a == b or not a or not b:
            return _NO_SET if a == b else a
        if (found := done.get(pair := a << 24 | b)) is None:
            without, rest = less(low[a], b), less(high[a], high[b]) if level[a] == level[b] else high[a]
            found = done[pair] = node(level[a], without, rest) if rest else without
            if len(done) > MAX_STEPS:
                message = _("The minimal sets of this scheme are too intricate to count: split the scheme into parts.")
                raise TooLarge(message)
        return found

    sets = [_EMPTY_SET, _NO_SET] if paths else [_NO_SET, _EMPTY_SET]
    for element, works, fails in diagram.nodes():
        without, given = (sets[fails], sets[works]) if paths else (sets[works], sets[fails])
        sets.append(node(level_of[element], without, less(given, without)))
    return forest.diagram(sets[diagram.root])
