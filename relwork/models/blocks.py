"""Series-parallel block diagrams, and their reduction to one block a stage at a time."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count

from relwork.errors import InputError
from relwork.i18n import _
from relwork.models import flow
from relwork.models.flow import Repairable


@dataclass(frozen=True)
class Block:
    """A named repairable element: `omega` in 1/year, `T_repair` in hours."""

    name: str
    omega: float
    T_repair: float

    def __post_init__(self) -> None:
        try:
            Repairable(self.omega, self.T_repair)
        except InputError as error:
            raise InputError(f"{self.name}: {error}") from None


class Group:
    """Parts joined in one way. A part is an element or another group."""

    def __init__(self, *parts: object) -> None:
        if not parts:
            raise InputError(_("The group is empty: put at least one element in it."))
        self.parts = parts


class Series(Group):
    """Fails when any part fails."""


class Parallel(Group):
    """Fails when all parts fail."""


@dataclass(frozen=True)
class Stage:
    """One stage of a reduction: the innermost groups, the blocks that replace them, and the scheme left."""

    merged: tuple[tuple[Group, Block], ...]
    scheme: Group | Block


def reduction(scheme: Group | Block) -> list[Stage]:
    """Replace the innermost groups by blocks I, II, III… until one block is left."""
    seen: set[str] = set()
    for block in blocks_of(scheme):
        if block.name in seen:
            message = _("The name “{name}” stands twice: rename one element, or use chapter 7 if it is the same one.")
            raise InputError(message.format(name=block.name))
        seen.add(block.name)
    names = (name for name in map(_roman, count(1)) if name not in seen)
    stages = []
    while isinstance(scheme, Group):
        merged: list[tuple[Group, Block]] = []
        scheme = _merge_innermost(scheme, names, merged)
        stages.append(Stage(tuple(merged), scheme))
    return stages


def equivalent(scheme: Group | Block) -> Repairable:
    """ω, repair time and Q of the whole scheme.

    >>> equivalent(Series(Block("T", 0.02, 100), Block("L", 0.98, 10))).omega
    1.0
    """
    stages = reduction(scheme)
    (block,) = blocks_of(stages[-1].scheme if stages else scheme)
    return Repairable(block.omega, block.T_repair)


def _merge_innermost(group: Group, names: Iterator[str], merged: list[tuple[Group, Block]]) -> Group | Block:
    if any(isinstance(part, Group) for part in group.parts):
        return type(group)(*(_merge_innermost(p, names, merged) if isinstance(p, Group) else p for p in group.parts))
    rule = flow.series if isinstance(group, Series) else flow.parallel
    result = rule(*(Repairable(block.omega, block.T_repair) for block in blocks_of(group)))
    merged.append((group, Block(next(names), result.omega, result.T_repair)))
    return merged[-1][1]


def blocks_of(scheme: object) -> list[Block]:
    """The elements, in the order in which they stand."""
    if isinstance(scheme, Block):
        return [scheme]
    if isinstance(scheme, Group):
        return [block for part in scheme.parts for block in blocks_of(part)]
    message = _("{part} is not part of a scheme: write Block(name, omega, T_repair), Series(...) or Parallel(...).")
    raise InputError(message.format(part=repr(scheme)))


def _roman(number: int) -> str:
    tens, ones = divmod(number, 10)
    return "X" * tens + ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")[ones]
