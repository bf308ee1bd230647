"""Minimal cuts and paths, kept as a zero-suppressed decision diagram: billions are counted without being listed."""

import heapq
import math
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import islice

from relwork.i18n import _
from relwork.models.decision_diagram import Diagram, Element, TooLarge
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
        # A node's sets are those of its second number, and each of its first joined to each of its third.
        self._nodes: list[tuple[int, int, int]] = []
        self._names = diagram.names  # numbers 2 and up
        number: dict[Element, int] = {name: at for at, name in enumerate(self._names, 2)}
        for part in (*diagram.modules, diagram):
            with Forest([element for element, *_nodes in part.levels]) as forest:
                sets, first = _minimal(part, forest, paths), 2 + len(self._names) + len(self._nodes)
            moved = [_NO_SET, _EMPTY_SET, *range(first, first + sets.size)]
            self._nodes += [(number[element], moved[without], moved[rest]) for element, without, rest in sets.nodes()]
            number[part] = moved[sets.root]
        self._root = number[diagram]

    @cached_property
    def count(self) -> int:
        counts = [0, 1] + [1] * len(self._names)
        for element, without, rest in self._nodes:
            counts.append(counts[without] + counts[element] * counts[rest])
        return counts[self._root]

    def __iter__(self) -> Iterator[Names]:
        return self.cheapest(defaultdict(lambda: 1.0))

    def __repr__(self) -> str:
        shown = sorted(islice(self, 20), key=lambda names: (len(names), [natural(name) for name in names]))
        return ", ".join(["{" + ", ".join(names) + "}" for names in shown] + ["…"] * (self.count > len(shown)))

    def sum_of_products(self, values: Mapping[str, float], slopes: Mapping[str, float]) -> tuple[float, float]:
        """Σ Π value over the sets, and its derivative when each value changes at its slope."""
        sums, rises = (
            [0.0, 1.0, *map(values.__getitem__, self._names)],
            [0.0, 0.0, *map(slopes.__getitem__, self._names)],
        )
        for element, without, rest in self._nodes:
            sums.append(sums[without] + sums[element] * sums[rest])
            rises.append(rises[without] + sums[element] * rises[rest] + rises[element] * sums[rest])
        return sums[self._root], rises[self._root]

    def cheapest(self, costs: Mapping[str, float]) -> Iterator[Names]:
        """The sets in the order of their elements' total cost, each found only when it is asked for."""
        least = [math.inf, 0.0, *map(costs.__getitem__, self._names)]
        first = len(least)
        for element, without, rest in self._nodes:
            least.append(min(least[without], least[element] + least[rest]))
        waiting: list[tuple[float, Names, tuple[int, ...]]] = [(least[self._root], (), (self._root,))]
        while waiting and waiting[0][0] < math.inf:
            cost, names, ahead = heapq.heappop(waiting)  # a set is still to be taken from each node ahead
            while ahead:
                node, ahead = ahead[0], ahead[1:]
                if node >= first:
                    element, without, rest = self._nodes[node - first]
                    ways = [
                        (least[without], (without, *ahead)),
                        (least[element] + least[rest], (element, rest, *ahead)),
                    ]
                    (_least, ahead), (dearer, other) = sorted(ways)
                    heapq.heappush(waiting, (cost + (dearer - least[node]), names, other))
                elif node != _EMPTY_SET:
                    names += (self._names[node - 2],)
            yield tuple(sorted(names, key=natural))


def _minimal(diagram: Diagram, forest: Forest, paths: bool) -> Diagram:
    """The minimal cuts that hold x are those of the scheme with x failed, less those that it has with x working.

    Paths are found in the same way, with working and failing exchanged.
    """
    level_of = {element: at for at, element in enumerate(forest.elements, 1)}
    level, low, high, node = forest.level, forest.low, forest.high, forest.node
    done = forest.done[0]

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
