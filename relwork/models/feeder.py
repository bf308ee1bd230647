"""A distribution network that is run radially: who loses supply after each fault, and for how long.

A fault trips the nearest breaker or fuse towards the source. The crew then opens the devices round the faulted zone,
restores what lies before it, and feeds what lies beyond it through the ties. The zone waits for the repair.
Faults come one at a time; sources and devices never fail; a tie can carry any load.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property, reduce
from typing import TYPE_CHECKING, Any, NamedTuple

from relwork.errors import InputError, nearest, require_non_negative, require_positive
from relwork.i18n import _
from relwork.models.flow import HOURS_PER_YEAR

if TYPE_CHECKING:
    from relwork.frames import Frame

DEVICES = ("breaker", "fuse", "sectionaliser")
_PROTECTIVE = ("breaker", "fuse")
_DAY_H = 24
_Sums = tuple[float, float, float, bool]  # the fields of `Outages`; the garbage collector passes a plain tuple by
_NONE: _Sums = (0.0, 0.0, 0.0, False)


@dataclass(frozen=True)
class Section:
    """A line or a transformer between two nodes. It fails `omega` times a year."""

    name: str
    start: str
    end: str
    omega: float
    T_repair: float
    device: str = ""  # at its start: one of DEVICES. A section that leaves a source always has a breaker there
    end_device: str = ""
    T_switch: float = 1  # hours to find a fault on it and open the devices round it

    def __post_init__(self) -> None:
        require_non_negative("omega", self.omega)
        (require_positive if self.omega else require_non_negative)("T_repair", self.T_repair)
        require_non_negative("T_switch", self.T_switch)
        for device in filter(None, (self.device, self.end_device)):
            _require_known(device, DEVICES)


@dataclass(frozen=True)
class Load:
    """A load point: the customers at a node, their mean load, and their category 1, 2 or 3 if it is known."""

    node: str
    customers: float = 1
    load_mw: float = 0
    category: int | None = None

    def __post_init__(self) -> None:
        require_non_negative("customers", self.customers)
        require_non_negative("load_mw", self.load_mw)
        if self.category not in (None, 1, 2, 3):
            raise InputError(_("There is no category “{value}”: write 1, 2 or 3.").format(value=self.category))


@dataclass(frozen=True)
class Tie:
    """A normally open switch. It is closed `T_switch` hours after a fault, but not before the fault is isolated."""

    start: str
    end: str
    T_switch: float = 1

    def __post_init__(self) -> None:
        require_non_negative("T_switch", self.T_switch)


class Outages(NamedTuple):
    """The interruptions of one load point."""

    omega: float = 0.0  # a year
    hours: float = 0.0  # a year
    longest_h: float = 0.0
    waits_for_repair: bool = False  # after some fault, no switching brings the supply back

    @property
    def mean_h(self) -> float:
        """The mean length of an interruption; zero if there are none."""
        return self.hours / self.omega if self.omega else 0.0

    def suits(self, category: int) -> bool:
        """Category 1 bears no interruption, 2 only one that switching ends, and 3 none longer than a day."""
        return self.longest_h <= _DAY_H and {1: not self.omega, 2: not self.waits_for_repair, 3: True}[category]


@dataclass(frozen=True)
class Indices:
    """A year of a feeder's life, for each load point and on average over the customers."""

    loads: dict[str, Outages]
    saifi: float  # interruptions a year
    saidi: float  # hours a year
    eens_mwh: float  # energy not supplied in a year

    @property
    def caidi(self) -> float:
        """SAIDI/SAIFI, hours; zero if there are no interruptions."""
        return self.saidi / self.saifi if self.saifi else 0.0

    @property
    def asai(self) -> float:
        """The share of the year for which the mean customer has supply."""
        return max(1 - self.saidi / HOURS_PER_YEAR, 0.0)

    def to_frame(self) -> "Frame":
        """A row for each load point: `omega`, `hours`, `mean_h` and `longest_h`."""
        from relwork.frames import Frame

        titles = {
            "omega": _("Outages a year"),
            "hours": _("Hours a year"),
            "mean_h": _("Mean, h"),
            "longest_h": _("Longest, h"),
        }
        rows = [[getattr(each, name) for name in titles] for each in self.loads.values()]
        frame = Frame(rows, index=list(self.loads), columns=list(titles))
        return frame.rename_axis("node").titled({"node": _("Load point"), **titles})


@dataclass(frozen=True)
class Fault:
    """One fault, and the network as the crew leaves it until the repair is done."""

    section: Section
    loads: dict[str, Outages]  # `hours` is the length of this interruption
    opened: set[tuple[str, str]]  # each open device, as its section and the node that it stands at
    closed: set[Tie]
    dead: set[str]  # the sections left without voltage
    dead_nodes: set[str]


class FeederError(InputError):
    """A feeder that cannot work, and the section, load or tie to blame."""

    def __init__(self, message: str, part: object = None) -> None:
        super().__init__(message)
        self.part = part


class Branch(NamedTuple):
    """A section as the power flows through it."""

    section: Section
    near: str
    far: str
    near_device: str
    far_device: str


@dataclass(eq=False, slots=True)
class _Zone:
    """What no device divides. It hangs on its parent by one device."""

    parent: "_Zone | None" = None
    trips: bool = True  # that device clears faults
    place: tuple[str, str] = ("", "")  # where that device is
    depth: int = 0
    sections: list[Section] = field(default_factory=list)


class _Groups:
    """Things that have been joined. `groups[thing]` is the one that stands for its whole group."""

    def __init__(self) -> None:
        self._above: dict[Any, Any] = {}

    def __getitem__(self, thing: Any) -> Any:
        while (above := self._above.get(thing, thing)) != thing:
            self._above[thing] = thing = self._above.get(above, above)  # which shortens the way for the next time
        return thing

    def union(self, thing: Any, leader: Any) -> None:
        self._above[self[thing]] = self[leader]


class Feeder:
    """One or several radial feeders with their ties. Without `sources`, the first section starts at the only one.

    >>> lines = [Section("L1", "S", "A", 0.2, 8), Section("L2", "A", "B", 0.1, 8, "sectionaliser")]
    >>> round(Feeder(lines, [Load("A", 100), Load("B", 300)]).indices().saidi, 3)
    2.225
    """

    def __init__(
        self, sections: Iterable[Section], loads: Iterable[Load], ties: Iterable[Tie] = (), sources: Iterable[str] = ()
    ) -> None:
        self.sections, self.loads, self.ties = tuple(sections), tuple(loads), tuple(ties)
        if not self.sections or not any(load.customers for load in self.loads):
            raise FeederError(_("A feeder needs at least one section and one load point with customers: add them."))
        self.sources = tuple(dict.fromkeys([sources] if isinstance(sources, str) else sources))
        self.sources = self.sources or (self.sections[0].start,)
        _require_once(self.sections, lambda section: section.name)
        _require_once(self.loads, lambda load: load.node)
        _require_radial(self.sections, self.sources)
        self.branches = _branches(self.sections, self.sources)  # each comes after the one that feeds it
        self._require_supply()

    def without(self, *kinds: str) -> "Feeder":
        """The feeder with no "fuse", "sectionaliser", "tie" or "breaker"; the breakers at a source stay."""
        for kind in kinds:
            _require_known(kind, (*DEVICES, "tie"))
        kept = {device: device for device in DEVICES if device not in kinds}
        sections = (
            replace(each, device=kept.get(each.device, ""), end_device=kept.get(each.end_device, ""))
            for each in self.sections
        )
        return Feeder(sections, self.loads, () if "tie" in kinds else self.ties, self.sources)

    def indices(self) -> Indices:
        """SAIFI = Σωᵢ·Nᵢ/ΣNᵢ, SAIDI = ΣUᵢ·Nᵢ/ΣNᵢ and EENS = ΣUᵢ·Pᵢ, where Uᵢ is the hours a year without supply."""
        found = self._outages(lambda section: section.omega)
        customers = [load.customers for load in self.loads]
        hours = [each.hours for each in found.values()]
        saifi = per_customer([each.omega for each in found.values()], customers)
        energy = energy_not_supplied(hours, [load.load_mw for load in self.loads])
        return Indices(found, saifi, per_customer(hours, customers), energy)

    def fault(self, name: str) -> Fault:
        """What a fault on the named section does."""
        by_name = {section.name: section for section in self.sections}
        _require_known(name, by_name)
        zones, zone_at = self._zones
        faulted = next(zone for zone in zones if by_name[name] in zone.sections)
        joined, closed = _Groups(), []
        for zone in zones[1:]:
            if faulted not in (zone, zone.parent):
                joined.union(zone, zone.parent)
        for tie in sorted(self.ties, key=lambda tie: tie.T_switch):
            a, b = zone_at[tie.start], zone_at[tie.end]
            if faulted not in (a, b) and joined[a] != joined[b] and tie.T_switch < by_name[name].T_repair:
                joined.union(a, b)
                closed.append(tie)
        live = {zone for zone in zones if joined[zone] == joined[zones[0]]}
        return Fault(
            by_name[name],
            self._outages(lambda section: float(section.name == name)),
            {faulted.place, *(zone.place for zone in live if zone.parent is faulted)},
            {tie for tie in closed if zone_at[tie.start] in live},
            {section.name for zone in zones if zone not in live for section in zone.sections},
            {node for node, zone in zone_at.items() if zone not in live},
        )

    def _require_supply(self) -> None:
        fed = {*self.sources, *(branch.far for branch in self.branches)}
        ends: list[tuple[object, str]] = [(each, each.start) for each in self.sections if each.start not in fed]
        reached = {section.end for section in self.sections}
        ends.sort(key=lambda each: each[1] in reached)  # the head of an island is where the mistake is
        ends += [(load, load.node) for load in self.loads if load.node not in fed]
        ends += [(tie, node) for tie in self.ties for node in (tie.start, tie.end) if node not in fed]
        for part, node in ends:
            message = _("No source feeds “{node}”: check its spelling, connect it, or list it as a source.")
            raise FeederError(message.format(node=node), part)

    @cached_property
    def _zones(self) -> tuple[list[_Zone], dict[str, _Zone]]:
        """Every zone after its parent, the sources' first; and the zone of each node."""
        zones = [_Zone()]
        zone_at = dict.fromkeys(self.sources, zones[0])

        def beyond(zone: _Zone, device: str, place: tuple[str, str]) -> _Zone:
            if not device:
                return zone
            zones.append(_Zone(zone, device in _PROTECTIVE, place, zone.depth + 1))
            return zones[-1]

        for section, near, far, near_device, far_device in self.branches:
            zone = beyond(zone_at[near], near_device, (section.name, near))
            zone.sections.append(section)
            zone_at[far] = beyond(zone, far_device, (section.name, far))
        return zones, zone_at

    @cached_property
    def _transfer_h(self) -> dict[_Zone, float]:
        """How soon the ties can feed a zone whose parent is faulted, for the zones that they can feed at all.

        They can when a ring passes through the zone, its parent and the parent's parent.
        """
        zone_at = self._zones[1]
        found: dict[_Zone, float] = {}
        fed_with = _Groups()  # a zone that the ties feed is passed over, straight to its parent
        beside: dict[_Zone, list[_Zone]] = {}  # the zones of one parent that ties join: to feed one is to feed all
        for tie in sorted(self.ties, key=lambda tie: tie.T_switch):
            a, b, ring = zone_at[tie.start], zone_at[tie.end], []
            while a is not b:
                a, b = (a, b) if a.depth >= b.depth else (b, a)
                ring.append(fed_with[a])
                a = ring[-1].parent
            heads, fed = [zone for zone in ring if zone.parent is a], [zone for zone in ring if zone.parent is not a]
            for zone in heads:
                beside.setdefault(zone, []).extend(heads)
            for zone in fed:  # the list grows as it is read
                found.setdefault(zone, tie.T_switch)
                fed_with.union(zone, zone.parent)
                fed += beside.pop(zone, ())
        return found

    def _outages(self, rate: Callable[[Section], float]) -> dict[str, Outages]:
        """One pass towards the sources and one away from them, so the time grows in step with the size."""
        zones, zone_at = self._zones

        def faults(zone: _Zone, back_in_h: float) -> _Sums:
            """What the zone's faults do to a load that switching restores no sooner than this."""
            return _total(_outage(each, rate(each), max(back_in_h, each.T_switch)) for each in zone.sections)

        beyond = dict.fromkeys(zones, _NONE)  # what the faults beyond a zone do to the loads in it
        felt: dict[_Zone, _Sums] = {}  # what the faults in and beyond a zone do to the loads before it
        later: dict[_Zone, _Sums] = {}  # the same for the later zones of its parent
        for zone in reversed(zones):
            if parent := zone.parent:
                felt[zone] = _NONE if zone.trips else _plus(faults(zone, 0), beyond[zone])
                later[zone], beyond[parent] = beyond[parent], _plus(beyond[parent], felt[zone])
        for_children = cache(faults)  # a zone may have thousands of sections, and of children
        outside = {zones[0]: _NONE}  # what all the other faults do to a zone, and to the next of its children
        for zone in zones:
            if parent := zone.parent:
                back_in_h = self._transfer_h.get(zone, math.inf)
                outside[zone] = _total([outside[parent], later.pop(zone), for_children(parent, back_in_h)])
                outside[parent] = _plus(outside[parent], felt.pop(zone))
        total = {zone: _plus(outside[zone], faults(zone, math.inf)) for zone in zones}
        return {load.node: Outages(*total[zone_at[load.node]]) for load in self.loads}


def per_customer(values: Sequence[float], customers: Sequence[float]) -> float:
    """ΣxᵢNᵢ/ΣNᵢ: SAIFI from the load points' interruptions, SAIDI from their hours."""
    return sum(value * count for value, count in zip(values, customers, strict=True)) / sum(customers)


def energy_not_supplied(hours: Sequence[float], loads_mw: Sequence[float]) -> float:
    """ΣUᵢPᵢ, MWh a year."""
    return sum(each * load for each, load in zip(hours, loads_mw, strict=True))


def _outage(section: Section, omega: float, switched_h: float) -> _Sums:
    hours = min(switched_h, section.T_repair)
    return (omega, omega * hours, hours, switched_h > section.T_repair) if omega else _NONE


def _plus(a: _Sums, b: _Sums) -> _Sums:
    return a[0] + b[0], a[1] + b[1], max(a[2], b[2]), a[3] or b[3]


def _total(outages: Iterable[_Sums]) -> _Sums:
    return reduce(_plus, outages, _NONE)


def _branches(sections: Sequence[Section], sources: Sequence[str]) -> list[Branch]:
    at: dict[str, list[Section]] = {}
    for each in sections:
        at.setdefault(each.start, []).append(each)
        at.setdefault(each.end, []).append(each)

    def leaving(node: str) -> Iterator[Branch]:
        for each in at.pop(node, ()):
            if each.start == node:
                yield Branch(each, node, each.end, each.device, each.end_device)
            else:
                yield Branch(each, node, each.start, each.end_device, each.device)

    branches = [branch._replace(near_device="breaker") for node in sources for branch in leaving(node)]
    for branch in branches:  # the list grows as it is read
        branches.extend(onward for onward in leaving(branch.far) if onward.section is not branch.section)
    return branches


def _require_radial(sections: Sequence[Section], sources: Sequence[str]) -> None:
    joined = _Groups()
    for source in sources:
        joined.union(source, sources[0])
    for section in sections:
        if joined[section.start] == joined[section.end]:
            message = _("Section “{name}” closes a ring or joins two sources: make one section of that path a tie.")
            raise FeederError(message.format(name=section.name), section)
        joined.union(section.end, section.start)


def _require_once(parts: Iterable[Any], name: Callable[[Any], str]) -> None:
    seen = set()
    for part in parts:
        if name(part) in seen:
            raise FeederError(_("“{name}” is listed twice: rename one, or merge them.").format(name=name(part)), part)
        seen.add(name(part))


def _require_known(name: str, known: Iterable[str]) -> None:
    if name not in known:
        message = _("A feeder has no “{name}”: did you mean {nearest}?")
        raise InputError(message.format(name=name, nearest=nearest(str(name), known)))
