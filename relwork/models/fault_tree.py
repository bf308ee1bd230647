"""Fault trees of AND, OR and k-of-n gates. An event that stands in several places is counted once."""

from collections.abc import Iterable
from operator import itemgetter

from relwork.errors import InputError
from relwork.i18n import _
from relwork.models.blocks import Block, Group, Parallel
from relwork.models.decision_diagram import require_few_elements
from relwork.models.flow import Repairable
from relwork.models.scheme import Failure, Scheme, failure, record
from relwork.models.tree_diagram import diagram_of
from relwork.models.tree_logic import ALL, Part, gate


class Event:
    """The failure of an element: a `Repairable`, or the probability `Q` that it has happened."""

    def __init__(self, name: str, repairable: Repairable | None = None, *, Q: float | None = None) -> None:
        given = failure(name, repairable, Q, None)
        if given is None:
            raise InputError(_("The event “{name}” has no probability: give it one.").format(name=name))
        self.name, self.failure = str(name), given


class AtLeast:
    """A gate: it happens when at least `k` of its inputs do."""

    def __init__(self, name: str, k: int, *inputs: "Event | AtLeast") -> None:
        strangers = [each for each in inputs if not isinstance(each, (Event, AtLeast))]
        if strangers or not inputs or not isinstance(name, str):
            message = _("The gate “{name}” needs a name and then its inputs, each an event or another gate.")
            raise InputError(message.format(name=getattr(name, "name", name)))
        if k not in range(1, len(inputs) + 1):
            message = _("The gate “{name}” asks for {k} of its {n} inputs: choose a whole number from 1 to {n}.")
            raise InputError(message.format(name=name, k=k, n=len(inputs)))
        self.name, self.k, self.inputs = name, int(k), inputs


class Or(AtLeast):
    """Happens when any input does: elements in series."""

    def __init__(self, name: str, *inputs: Event | AtLeast) -> None:
        super().__init__(name, 1, *inputs)


class And(AtLeast):
    """Happens when all inputs do: elements in parallel."""

    def __init__(self, name: str, *inputs: Event | AtLeast) -> None:
        super().__init__(name, len(inputs), *inputs)


class FaultTree(Scheme):
    """`Q` is the probability of the top event. A block diagram of chapter 4 is taken too, and may repeat a block.

    >>> grid, first, second = Event("grid", Q=0.1), Event("T1", Q=0.2), Event("T2", Q=0.2)
    >>> FaultTree(And("dark", Or("way 1", grid, first), Or("way 2", grid, second))).cuts
    {grid}, {T1, T2}
    """

    def __init__(self, top: AtLeast | Event | Group | Block) -> None:
        part = _as_tree(top)
        self.top = part if isinstance(part, AtLeast) else Or("", part)
        self.gates, failures = _inputs_first(self.top)
        self.notes: list[str] = []  # what the reader of a file took for granted
        require_few_elements(len(failures))
        super().__init__(diagram_of(_logic(self.gates, failures), list(failures)), failures)


def _as_tree(part: object) -> AtLeast | Event:
    if isinstance(part, AtLeast | Event):
        return part
    if isinstance(part, Block):
        return Event(part.name, Repairable(part.omega, part.T_repair))
    if isinstance(part, Group):
        return (And if isinstance(part, Parallel) else Or)("", *map(_as_tree, part.parts))
    message = _("{part} is not part of a tree: write Event(...), Or(...), And(...) or AtLeast(...).")
    raise InputError(message.format(part=repr(part)))


def _inputs_first(top: AtLeast) -> tuple[list[AtLeast], dict[str, Failure]]:
    """Each gate once, after its inputs; and the events, depth first."""
    gates: list[AtLeast] = []
    failures: dict[str, Failure] = {}
    seen, stack = set(), [(top, False)]
    while stack:
        gate, is_ready = stack.pop()
        if is_ready:
            gates.append(gate)
        elif gate not in seen:
            seen.add(gate)
            stack.append((gate, True))
            for part in reversed(gate.inputs):
                if isinstance(part, Event):
                    record(failures, part.name, part.failure)
                else:
                    stack.append((part, False))
    return gates, failures


def _logic(gates: list[AtLeast], events: Iterable[str]) -> Part:
    """The last gate, with all inputs sorted by what they are: the order in which they were written cannot matter."""
    parts: dict[str | AtLeast, tuple[int, Part]] = {name: (at, name) for at, name in enumerate(sorted(events))}
    for each in gates:
        inputs = sorted((parts[p.name if isinstance(p, Event) else p] for p in each.inputs), key=itemgetter(0))
        digests, logic = zip(*inputs, strict=True)
        parts[each] = hash((each.k, digests)), gate(ALL if each.k == len(inputs) else each.k, logic)
    return parts[gates[-1]][1]
