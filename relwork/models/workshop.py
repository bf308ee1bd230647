"""The radial supply of a workshop, with the equipment and the two boards of Petrova et al. (2023)."""

import math
from dataclasses import dataclass, replace

from relwork.errors import InputError, require_non_negative, require_positive, require_probability
from relwork.i18n import N_, _
from relwork.models.fault_tree import Event, FaultTree, Or

RATES = {  # 1/year; a cable's is for 100 m
    "transformer": 0.015,
    "breaker": 0.051,
    "switch": 0.038,
    "board": 0.001,
    "starter": 0.095,
    "contactor": 0.098,
    "cable": 0.026,
}


@dataclass(frozen=True)
class Item:
    """A piece of equipment. `kind` is a key of `RATES`; only a cable has a length."""

    kind: str
    letters: str
    number: int | None = None
    length_m: float = 0

    @property
    def name(self) -> str:
        return f"{_(self.letters)}{self.number or ''}"

    @property
    def rate(self) -> float:
        return RATES[self.kind] * (self.length_m / 100 if self.kind == "cable" else 1)


@dataclass(frozen=True)
class Board:
    """A distribution board: the chain that supplies it, ending in the board itself, and its numbered feeders."""

    supply: tuple[Item, ...]
    feeders: dict[int, tuple[Item, ...]]

    def rate(self, feeder: int | None = None) -> float:
        """Σλᵢ in 1/year: of every element or, for one feeder, of those on the way to its motor."""
        feeders = self.feeders.values() if feeder is None else [self._feeder(feeder)]
        return math.fsum(item.rate for chain in (self.supply, *feeders) for item in chain)

    def tree(self, feeder: int | None = None, years: float = 1) -> FaultTree:
        """The article's tree for a failure within so many years.

        It leaves the board itself out. A feeder's tree adds the breakers of the other feeders.
        """
        require_non_negative("years", years)

        def events(items: tuple[Item, ...]) -> list[Event]:
            return [Event(item.name, Q=-math.expm1(-item.rate * years)) for item in items]

        def gate(number: int) -> Or:
            return Or(_("Feeder {number}").format(number=number), *events(self._feeder(number)))

        supply = Or(_("Supply chain"), *events(self.supply[:-1]))
        if feeder is None:
            title = _("A failure at {board}").format(board=self.supply[-1].name)
            return FaultTree(Or(title, supply, *map(gate, self.feeders)))
        others = tuple(
            item for n, chain in self.feeders.items() for item in chain if n != feeder and item.kind == "breaker"
        )
        neighbours = [Or(_("Neighbours' breakers"), *events(others))] if others else []
        return FaultTree(Or(_("Motor {number} loses supply").format(number=feeder), supply, gate(feeder), *neighbours))

    def with_cables(self, length_m: float) -> "Board":
        """The same board with every cable of this length."""
        require_non_negative("length_m", length_m)

        def relaid(items: tuple[Item, ...]) -> tuple[Item, ...]:
            return tuple(replace(item, length_m=length_m) if item.kind == "cable" else item for item in items)

        return Board(relaid(self.supply), {number: relaid(chain) for number, chain in self.feeders.items()})

    def _feeder(self, number: int) -> tuple[Item, ...]:
        if number not in self.feeders:
            message = _("This board has no feeder {number}: choose one from {first} to {last}.")
            raise InputError(message.format(number=number, first=min(self.feeders), last=max(self.feeders)))
        return self.feeders[number]


def tree_rate(tree: FaultTree, years: float = 1) -> float:
    """−ln P/t: the failure rate of a tree of OR gates whose events are failures within t years."""
    require_positive("years", years)
    require_positive("P", tree.P)
    return -(math.log1p(-tree.Q) if tree.Q < 0.5 else math.log(tree.P)) / years


def maintenance_interval(rate: float, P_permitted: float = 0.85) -> float:
    """−ln P/λ: the years in which P(t) falls to the permitted level."""
    require_positive("rate", rate)
    require_probability("P_permitted", P_permitted)
    require_positive("P_permitted", P_permitted)
    return abs(math.log(P_permitted)) / rate


def _breaker(number: int) -> Item:
    return Item("breaker", N_("CB"), number)


def _supply(number: int, *rest: Item) -> tuple[Item, ...]:
    return Item("transformer", N_("T"), number), _breaker(number), Item("cable", N_("L"), number, 10), *rest


def _feeders(first: int, starters: tuple[int, ...], contactors: tuple[int, ...]) -> dict[int, tuple[Item, ...]]:
    ends = [Item("starter", N_("MS"), n) for n in starters] + [Item("contactor", N_("KM"), n) for n in contactors]
    return {n: (_breaker(n + 6), end, Item("cable", N_("L"), n + 2, 5)) for n, end in enumerate(ends, first)}


CABINET = Board(_supply(1, _breaker(4), Item("switch", N_("KS")), Item("board", N_("DC"))), _feeders(1, (1, 2), (1, 2)))
PANEL = Board(_supply(2, _breaker(5), _breaker(6), Item("board", N_("DP"))), _feeders(5, (3, 4), (3, 4, 5)))
