"""Fault trees of AND, OR and k-of-n gates. An event that stands in several places is counted once."""

from collections.abc import Callable
from operator import and_, or_
from typing import Any

from relwork.errors import InputError
from relwork.i18n import _
from relwork.models.blocks import Block, Group, Parallel
from relwork.models.decision_diagram import FAILS, Diagram, require_few_elements, require_few_nodes
from relwork.models.flow import Repairable
from relwork.models.scheme import Failure, Scheme, failure, record

_SAFE_PRODUCT = 20_000_000  # diagrams whose sizes multiply to less are combined without a count beforehand
_SMALL = 100  # nodes; a smaller diagram is not worth measuring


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
        super().__init__(_Builder().diagram(self.gates, list(failures)[::-1]), failures)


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


class _Builder:
    """Combines diagrams with relibmss. It cannot be stopped, so any work that might be too much is counted first."""

    def __init__(self) -> None:
        import relibmss

        self.forest, self.work = relibmss.BDD(), 0

    def diagram(self, gates: list[AtLeast], events: list[str]) -> Diagram:
        built: dict[str | AtLeast, tuple[Any, int]] = {name: (self.forest.defvar(name), 2) for name in events}
        for gate in gates:
            inputs, bound = [], 1  # no diagram is larger than the product of its inputs' sizes
            for part in gate.inputs:
                node, size = built[part.name if isinstance(part, Event) else part]
                inputs.append(node)
                bound *= size
            if bound > _SAFE_PRODUCT or 1 < gate.k < len(inputs):
                node = self._in_pairs(gate.k, sorted(inputs, key=lambda each: each.get_level()))
            else:
                node = self.forest.Or(inputs) if gate.k == 1 else self.forest.And(inputs)
            built[gate] = node, bound if bound < _SMALL else self._size(node)
        return Diagram.of(node, events)

    def _in_pairs(self, k: int, inputs: list[Any]) -> Any:
        at_least: dict[int, Any] = {}  # of the inputs taken so far
        for taken, node in enumerate(inputs, 1):
            for j in range(min(taken, k), max(k - len(inputs) + taken, 1) - 1, -1):
                reached = self._pair(and_, at_least[j - 1], node) if j > 1 else node
                at_least[j] = self._pair(or_, at_least[j], reached) if j < taken else reached
        return at_least[k]

    def _pair(self, join: Callable[[Any, Any], Any], one: Any, other: Any) -> Any:
        seen, stack = set(), [(one, other)] * (self._size(one) * self._size(other) > _SAFE_PRODUCT)
        while stack:  # through the pairs of nodes that joining the two will visit
            a, b = stack.pop()
            pair = a.get_id(), b.get_id()
            if min(pair) > FAILS and pair[0] != pair[1] and pair not in seen:
                seen.add(pair)
                self.work += 4
                require_few_nodes(self.work)
                lead = a.get_level() - b.get_level()
                below = a.get_children() if lead >= 0 else (a, a), b.get_children() if lead <= 0 else (b, b)
                stack += zip(*below, strict=True)
        return join(one, other)

    def _size(self, node: Any) -> int:
        size: int = node.size()[0] + 2
        self.work += 1 + size // 30
        if size > _SMALL:
            require_few_nodes(max(self.work, *self.forest.info().values()))
        return size
