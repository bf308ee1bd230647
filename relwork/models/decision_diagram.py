"""A binary decision diagram of when a scheme fails: built once, and evaluated for any probabilities."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

from relwork.errors import InputError
from relwork.i18n import _

MAX_ELEMENTS = 3000
MAX_NODES = 2_000_000
WORKS, FAILS = 0, 1  # the numbers of the two end nodes
_WIDE = 30  # with more nodes than this to a level, numpy is quicker than a plain loop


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


Element: TypeAlias = "str | Diagram"
Chances = dict[Element, tuple[float, float]]  # each element's P and Q


class Diagram:
    """Each node asks about an element, and has a branch for “it works” and one for “it has failed”.

    Nodes are numbered from the ends up to the root, so that every branch leads to a lower number. `branches` holds
    two numbers for each node from 2 up. The nodes of one element make a level, and `widths` says how many they are.
    An element is a name or a *module*: the diagram of a part whose own elements stand nowhere else.
    """

    def __init__(self, widths: Iterable[tuple[Element, int]], branches: Sequence[int], root: int) -> None:
        self.root, self.size = root, 2
        self.levels: list[tuple[Element, int, int]] = []  # an element, its first node, and the one after its last
        for element, width in widths:
            if width:
                self.levels.append((element, self.size, self.size + width))
                self.size += width
        self._works, self._fails = [WORKS, FAILS, *branches[::2]], [WORKS, FAILS, *branches[1::2]]

    @cached_property
    def _elements(self) -> list[Element]:
        """The modules and the names at every depth, each after the module that holds it."""
        elements = [element for element, *_nodes in self.levels]
        for each in elements:  # the list grows as it is read
            if isinstance(each, Diagram):
                elements += [element for element, *_nodes in each.levels]
        return elements

    @property
    def names(self) -> list[str]:
        """At every depth."""
        return [each for each in self._elements if isinstance(each, str)]

    @cached_property
    def modules(self) -> "list[Diagram]":
        """At every depth, the innermost first."""
        return [each for each in reversed(self._elements) if isinstance(each, Diagram)]

    def nodes(self) -> Iterator[tuple[Element, int, int]]:
        """Each node from number 2 up: its element and its two branches."""
        for element, first, stop in self.levels:
            for node in range(first, stop):
                yield element, self._works[node], self._fails[node]

    def probability(self, Q: Mapping[str, float], end: int = FAILS) -> float:
        """The probability of reaching an end. Only sums and products are taken, so a tiny one keeps its digits."""
        return self._probability(self._chances(Q), end)

    def conditionals(self, Q: Mapping[str, float]) -> dict[str, Conditional]:
        """For all the names in `Q`."""
        chances = self._chances(Q)
        found, total = self._conditionals(chances), self._probability(chances, FAILS)
        for module in reversed(self.modules):
            least, _most, rise = found[module]  # the scheme's Q is linear in the module's
            for element, (if_works, if_fails, difference) in module._conditionals(chances).items():
                found[element] = Conditional(least + rise * if_works, least + rise * if_fails, rise * difference)
        return {name: found.get(name, Conditional(total, total, 0.0)) for name in Q}

    def _chances(self, Q: Mapping[str, float]) -> Chances:
        chances: Chances = {name: (1 - q, q) for name, q in Q.items()}
        for module in self.modules:
            chances[module] = module._probability(chances, WORKS), module._probability(chances, FAILS)
        return chances

    def _probability(self, chances: Chances, end: int) -> float:
        if self.size > _WIDE * (len(self.levels) + 1):
            with suppress(ImportError):  # the static site has no numpy
                values = self._array[:, 0] * 0.0
                values[end] = 1
                for element, first, stop in self.levels:
                    values[first:stop] = values.take(self._array[first:stop]).dot(chances[element])
                return min(float(values[self.root]), 1.0)
        return min(self._values(chances, end)[self.root], 1.0)

    def _conditionals(self, chances: Chances) -> dict[Element, Conditional]:
        """For the elements of all levels, in one pass down the diagram."""
        failing, working = self._values(chances, FAILS), self._values(chances, WORKS)
        level_of = [0, 0] + [at for at, (_e, first, stop) in enumerate(self.levels, 1) for _n in range(first, stop)]
        reach = [0.0] * self.size  # the probability of coming to each node from the levels passed so far
        landed = [0.0] * (len(self.levels) + 1)  # and of coming from them straight to each level, and then failing
        reach[self.root] = 1.0
        found = {}
        for element, first, stop in reversed(self.levels):
            landed.pop()
            if_works = if_fails = sum(landed)  # by the branches that skip this level
            difference, (p, q) = 0.0, chances[element]
            for node in range(first, stop):
                here, works, fails = reach[node], self._works[node], self._fails[node]
                low, high = here * failing[works], here * failing[fails]
                if_works += low
                if_fails += high
                difference += high - low if failing[works] < 0.5 else here * (working[works] - working[fails])
                reach[works] += p * here
                reach[fails] += q * here
                landed[level_of[works]] += p * low
                landed[level_of[fails]] += q * high
            found[element] = Conditional(if_works, if_fails, max(difference, 0.0))
        return found

    def _values(self, chances: Chances, end: int) -> list[float]:
        """For each node, the probability of going on from it to the end."""
        values, works, fails = [float(end == WORKS), float(end == FAILS)], self._works, self._fails
        for element, first, stop in self.levels:
            p, q = chances[element]
            for node in range(first, stop):
                values.append(p * values[works[node]] + q * values[fails[node]])
        return values

    @cached_property
    def _array(self) -> Any:
        import numpy

        return numpy.array([self._works, self._fails], numpy.intp).T.copy()
