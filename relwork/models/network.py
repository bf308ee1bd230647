"""A network of any shape: the load is supplied while working elements join it to at least one source."""

from collections import defaultdict
from collections.abc import Iterable

from relwork.errors import InputError, nearest
from relwork.i18n import _
from relwork.models.decision_diagram import require_few_elements
from relwork.models.flow import Repairable
from relwork.models.scheme import Failure, Scheme, failure, record
from relwork.models.sweep import Link, network_diagram


class Element:
    """A link between two nodes or, with no `end`, the node `start` itself: a bus.

    Give it a `Repairable`, a `Q` or a `P`. Entries with one name are one element, and one of them may carry the data.
    A `directed` link passes power only from `start` to `end`.
    """

    def __init__(
        self,
        name: str,
        start: str,
        end: str | Repairable | None = None,
        repairable: Repairable | None = None,
        *,
        Q: float | None = None,
        P: float | None = None,
        directed: bool = False,
    ) -> None:
        if isinstance(end, Repairable):
            end, repairable = None, end
        self.name, self.start, self.end = str(name), str(start), None if end in (None, "") else str(end)
        self.failure, self.directed = failure(self.name, repairable, Q, P), directed
        if self.start == self.end:
            message = _("“{name}” joins node “{node}” to itself: name another node, or only one if it is a bus.")
            raise InputError(message.format(name=name, node=start))

    def __repr__(self) -> str:
        return f"Element({self.name!r}, {self.start!r}, {self.end!r}, {self.failure!r})"


class Network(Scheme):
    """The supply of one load from any of the sources, each of which is a node.

    >>> lines = [Element("L1", "S", "A", Q=0.1), Element("L2", "S", "A", Q=0.2), Element("bus", "A", Q=0.5)]
    >>> Network(lines, source="S", load="A").cuts
    {bus}, {L1, L2}
    """

    def __init__(self, elements: Iterable[Element], source: str | Iterable[str], load: str) -> None:
        self.elements = tuple(elements)
        several = isinstance(source, Iterable) and not isinstance(source, str)
        self.sources, self.load = tuple(dict.fromkeys(map(str, source if several else [source]))), str(load)
        require_few_elements(len(self.elements))
        failures = self._failures()
        self._check_nodes()
        links = [Link(each.name, each.start, each.end or each.start, each.directed) for each in self.elements]
        super().__init__(network_diagram(links, self.sources, self.load), failures)

    @property
    def why_cut_off(self) -> str:
        """Why P is 0, in a sentence; nothing if the load can be supplied."""
        if self.load not in self._reached(both_ways=True):
            message = _("No chain of elements joins the load “{load}” to a source: check the names of the nodes.")
        elif self.load not in self._reached(both_ways=False):
            message = _("Every way to the load “{load}” runs against a one-way link: check their directions.")
        elif self.changed({name: 0.0 for name, each in self.failures.items() if each != 1}).P == 0:
            message = _("Every way to the load “{load}” passes an element with Q = 1: check for P typed as Q.")
        else:
            return ""
        return message.format(load=self.load)

    def _reached(self, both_ways: bool) -> set[str]:
        onward = defaultdict(set)
        for each in self.elements:
            if each.end:
                onward[each.start].add(each.end)
                if both_ways or not each.directed:
                    onward[each.end].add(each.start)
        reached, waiting = set(self.sources), list(self.sources)
        while waiting:
            new = onward[waiting.pop()] - reached
            reached |= new
            waiting += new
        return reached

    def _failures(self) -> dict[str, Failure]:
        failures: dict[str, Failure] = {}
        for each in self.elements:
            if not isinstance(each, Element):
                message = _("{part} is not an element of a network: write Element(name, start, end, Q=0.01).")
                raise InputError(message.format(part=repr(each)))
            record(failures, each.name, each.failure)
        for each in self.elements:
            if each.name not in failures:
                raise InputError(no_data(each.name))
        return failures

    def _check_nodes(self) -> None:
        linked = dict.fromkeys(node for each in self.elements if each.end for node in (each.start, each.end))
        if not linked or not self.sources:
            raise InputError(_("A network needs a source and at least one element between two nodes: add them."))
        buses = {each.start: each.name for each in self.elements if not each.end}
        for node in (*self.sources, self.load):
            if node not in linked and node not in buses:
                message = _("The scheme has no node “{node}”: did you mean {nearest}?")
                raise InputError(message.format(node=node, nearest=nearest(node, linked)))
        for node, name in buses.items():
            if node not in linked and node not in (*self.sources, self.load):
                message = _("The bus “{name}” is at node “{node}”, which no link comes to: did you mean {nearest}?")
                raise InputError(message.format(name=name, node=node, nearest=nearest(node, linked)))
        if self.load in self.sources:
            raise InputError(_("Node “{node}” is both a source and the load: name two nodes.").format(node=self.load))


def no_data(name: str) -> str:
    return _("“{name}” has no data: give its Q, its P, or its omega and T_repair.").format(name=name)
