"""Decision diagrams in the making: they share their nodes, and are combined into new ones."""

import sys
from collections.abc import Callable, Sequence
from typing import Self

from relwork.models.decision_diagram import FAILS, WORKS, Diagram, Element, require_few_nodes

Join = Callable[[int, int], int]


class Forest:
    """A diagram is the number of its root. Levels count from 1 at the ends; `low` is the branch for “it works”."""

    def __init__(self, elements: Sequence[Element]) -> None:
        self.elements = elements
        self.level, self.low, self.high = [0, 0], [WORKS, FAILS], [WORKS, FAILS]
        self._known: list[dict[int, int]] = [{} for _level in range(len(elements) + 1)]
        self.done: tuple[dict[int, int], ...] = {}, {}  # the results of two operations, for each pair of nodes
        sys.setrecursionlimit(max(sys.getrecursionlimit(), len(elements) + 500))  # a join goes a call deeper a level

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        """A recursive closure is a cycle, so its hundreds of megabytes would wait long for the garbage collector."""
        del self.level[:], self.low[:], self.high[:], self._known[:]
        for results in self.done:
            results.clear()

    def node(self, level: int, low: int, high: int) -> int:
        number = self._known[level].setdefault(low << 24 | high, len(self.level))
        if number == len(self.level):
            self.level.append(level)
            self.low.append(low)
            self.high.append(high)
        return number

    def joiner(self, decisive: int) -> Join:
        """OR, which one FAILS decides, or AND, which one WORKS does."""
        level, low, high, node = self.level, self.low, self.high, self.node
        done = self.done[decisive]

        def join(a: int, b: int) -> int:
            if a > b:
                a, b = b, a
            if a < 2 or a == b:
                return a if a == decisive else b
            if (found := done.get(pair := a << 24 | b)) is None:
                if level[a] < level[b]:
                    a, b = b, a
                if level[a] == level[b]:
                    works, fails = join(low[a], low[b]), join(high[a], high[b])
                else:
                    works, fails = join(low[a], b), join(high[a], b)
                found = done[pair] = works if works == fails else node(level[a], works, fails)
                if not len(done) % 4096:
                    require_few_nodes(sum(map(len, self.done)))
            return found

        return join

    def diagram(self, root: int) -> Diagram:
        """The nodes under this root alone."""
        used = bytearray(len(self.level))
        used[root] = True
        levels: list[list[int]] = [[] for _element in self.elements]
        for node in range(root, FAILS, -1):
            if used[node]:
                used[self.low[node]] = used[self.high[node]] = True
                levels[self.level[node] - 1].append(node)
        order = [node for level in levels for node in level]
        number = {node: at for at, node in enumerate([WORKS, FAILS, *order])}
        branches = [number[child] for node in order for child in (self.low[node], self.high[node])]
        return Diagram(zip(self.elements, map(len, levels), strict=True), branches, number[root])
