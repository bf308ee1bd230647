"""Fault trees of AND, OR and k-of-n gates. An event that stands in several places is counted once."""

from relwork.errors import InputError
from relwork.i18n import _
from relwork.models.blocks import Block, Group, Parallel
from relwork.models.decision_diagram import FAILS, WORKS, Diagram, require_few_elements
from relwork.models.flow import Repairable
from relwork.models.forest import Forest
from relwork.models.scheme import Failure, Scheme, failure, record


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
        require_few_elements(len(failures))
        super().__init__(_diagram(self.gates, list(failures)[::-1]), failures)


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
    """Each gate once, after its inputs; and the events, depth first, which keeps the decision diagram small."""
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


def _diagram(gates: list[AtLeast], events: list[str]) -> Diagram:
    forest = Forest(events)
    either, both = forest.joiner(FAILS), forest.joiner(WORKS)
    built: dict[str | AtLeast, int] = {name: forest.node(at, WORKS, FAILS) for at, name in enumerate(events, 1)}
    for gate in gates:
        inputs = [built[part.name if isinstance(part, Event) else part] for part in gate.inputs]
        at_least = [FAILS] + [WORKS] * gate.k  # of the inputs taken so far
        for taken, node in enumerate(sorted(inputs, key=forest.level.__getitem__), 1):
            for j in range(min(taken, gate.k), max(gate.k - len(inputs) + taken, 1) - 1, -1):
                at_least[j] = either(at_least[j], both(at_least[j - 1], node))
        built[gate] = at_least[gate.k]
    return forest.diagram(built[gates[-1]])
