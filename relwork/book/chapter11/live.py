"""The town loop of chapter 11, and the diagram and the table of any feeder."""

import html
from dataclasses import dataclass, replace
from functools import partial

from relwork.book.chapter11.diagrams import substation
from relwork.book.chapter11.pictures import Tag, feeder_diagram
from relwork.drawing.canvas import Picture
from relwork.i18n import _
from relwork.models.feeder import Feeder, Indices, Load, Outages, Section, Tie
from relwork.notation import html_table, number, paragraph
from relwork.study.live import Control, Live, choice, slider, switch

# Each substation: its trunk section and lateral, km (no lateral: the trunk runs through it), customers, MW, category.
_TOWN = {
    1: (2.0, 0.4, 620, 0.55, 3),
    2: (1.2, 0, 40, 0.7, 2),
    3: (1.5, 0.6, 480, 0.4, 3),
    4: (0.9, 0.3, 350, 0.3, 3),
    5: (2.4, 0.5, 540, 0.45, 3),
    6: (1.1, 0, 25, 0.6, 2),
    7: (1.6, 0.8, 410, 0.35, 3),
}
_HEADS = (1, 5)
_OMEGA_PER_KM, _REPAIR_H, _TIE_H = 0.08, 12, 2
_MOST_ROWS = 50


def town(repair_h: float = _REPAIR_H) -> Feeder:
    """Two feeders of an invented town and the tie between them, with a sectionaliser at each end of every section."""
    sections, loads, node = [], [], {}
    for i, (trunk_km, lateral_km, customers, load_mw, category) in _TOWN.items():
        node[i] = str(i) if lateral_km else substation(i)
        start, device = (_("Grid"), "breaker") if i in _HEADS else (node[i - 1], "sectionaliser")
        sections.append(Section(_line(i), start, node[i], _OMEGA_PER_KM * trunk_km, repair_h, device, "sectionaliser"))
        if lateral_km:
            name = _("B{i}").format(i=i)
            sections.append(Section(name, node[i], substation(i), _OMEGA_PER_KM * lateral_km, repair_h, "fuse"))
        loads.append(Load(substation(i), customers, load_mw, category))
    return Feeder(sections, loads, [Tie(node[4], node[7], _TIE_H)])


def one_fault() -> Live:
    """Who loses supply for how long after a fault in the town loop."""
    names = sorted((section.name for section in town().sections), key=lambda name: (name[0] != _line(2)[0], name))
    fault = choice(_("Fault on"), {name: name for name in names}, _line(2))
    return Live(_town_picture, fault=fault, **_town_switches(fitted=(2, 3), tie=False))


def whole_year() -> Live:
    """The yearly outages of the town loop."""
    repair = slider(_("Repair time, h"), _REPAIR_H, 4, 36, 2)
    return Live(partial(_town_picture, fault=None), repair_h=repair, **_town_switches(fitted=(), tie=False))


def explore(feeder: Feeder) -> Live:
    """The diagram of any feeder, for a year or for one fault, with a switch for each kind of device that it has."""
    labels = {"breaker": _("line breakers"), "fuse": _("fuses"), "sectionaliser": _("sectionalisers"), "tie": _("ties")}
    present = {branch.far_device for branch in feeder.branches} | ({"tie"} if feeder.ties else set())
    present |= {branch.near_device for branch in feeder.branches if branch.near not in feeder.sources}

    def draw(fault: str | None, **fitted: bool) -> Picture:
        return _picture(feeder.without(*(kind for kind, is_on in fitted.items() if not is_on)), fault)

    faults = {_("Fault on") + f" {section.name}": section.name for section in feeder.sections}
    switches = {kind: switch(label, True) for kind, label in labels.items() if kind in present}
    return Live(draw, fault=choice(_("Show"), {_("the whole year"): None, **faults}), **switches)


@dataclass(frozen=True, repr=False)
class Results:
    """A table of a feeder's load points, with its indices."""

    feeder: Feeder

    def __repr__(self) -> str:
        return _summary(self.feeder, self.feeder.indices())

    def _repr_html_(self) -> str:
        found, loads, note = self.feeder.indices(), list(self.feeder.loads), ""
        if len(loads) > _MOST_ROWS:
            note = _("The table lists the {shown} worst load points of {all}.").format(shown=_MOST_ROWS, all=len(loads))
            loads = sorted(loads, key=lambda load: -found.loads[load.node].hours)[:_MOST_ROWS]
        header = [_("Load point"), _("Outages a year"), _("Hours a year"), _("Mean, h"), _("Longest, h")]
        rows = [_row(load, found.loads[load.node]) for load in loads]
        header += [_("Not supplied, MWh"), *[_("Category")] * any(load.category for load in loads)]
        table = html_table(header, [row[: len(header)] for row in rows])
        return f'<div class="tex2jax_ignore mathjax_ignore">{table}{paragraph(note)}{paragraph(repr(self))}</div>'


def results(feeder: Feeder) -> Results:
    """Each load point's outages, whether they suit its category, and SAIFI, SAIDI, CAIDI and the energy lost."""
    return Results(feeder)


def _row(load: Load, outages: Outages) -> list[str]:
    values = (outages.omega, outages.hours, outages.mean_h, outages.longest_h, outages.hours * load.load_mw)
    verdict = ""
    if load.category:
        verdict = f"{'I' * load.category}: " + (_("suits") if outages.suits(load.category) else _("does not suit"))
    name = html.escape(load.node).replace("$", "<span>$</span>")
    return [name, *(number(value, 3) for value in values), verdict]


def _line(i: int) -> str:
    return f"{_('L')}{i}"


def _town_switches(fitted: tuple[int, ...], tie: bool) -> dict[str, Control]:
    label = _("sectionaliser on {line}")
    return {
        "tie": switch(_("close the tie after a fault"), tie),
        "fuses": switch(_("fuses"), True),
        "both_ends": switch(_("sectionalisers at the far ends"), False),
        **{f"at{i}": switch(label.format(line=_line(i)), i in fitted) for i in _TOWN if i not in _HEADS},
    }


def _town_picture(
    fault: str | None, tie: bool, fuses: bool, both_ends: bool, repair_h: float = _REPAIR_H, **fitted: bool
) -> Picture:
    full, bare = town(repair_h), {_line(i) for i in _TOWN if not fitted.get(f"at{i}", True)}
    sections = (
        replace(each, device="" if each.name in bare else each.device, end_device=each.end_device * both_ends)
        for each in full.sections
    )
    feeder = Feeder(sections, full.loads, full.ties).without(*["fuse"] * (not fuses))
    return _picture(feeder if tie else feeder.without("tie"), fault, drawn=feeder)


def _picture(feeder: Feeder, fault_on: str | None, drawn: Feeder | None = None) -> Picture:
    if fault_on is None:
        found = feeder.indices()
        worst = max(each.hours for each in found.loads.values())
        tags = {
            node: Tag(f"{number(each.hours, 3)} {_('h/year')}", 2 if each.hours >= worst * 0.999 > 0 else 0)
            for node, each in found.loads.items()
        }
        return feeder_diagram(drawn or feeder, _summary(feeder, found), tags)
    fault = feeder.fault(fault_on)
    tags = {node: _fault_tag(each) for node, each in fault.loads.items()}
    cut_off = [(load, fault.loads[load.node]) for load in feeder.loads if fault.loads[load.node].omega]
    caption = _("Customers cut off: {off}, of whom {waiting} wait for the repair. Energy not supplied: {energy} MWh.")
    caption = caption.format(
        off=number(sum(load.customers for load, _outage in cut_off), 6),
        waiting=number(sum(load.customers for load, outage in cut_off if outage.waits_for_repair), 6),
        energy=number(sum(load.load_mw * outage.hours for load, outage in cut_off), 3),
    )
    return feeder_diagram(drawn or feeder, caption, tags, fault=fault)


def _fault_tag(outage: Outages) -> Tag:
    if not outage.omega:
        return Tag(_("stays on"))
    return Tag(f"{number(outage.hours, 3)} {_('h')}", 2 if outage.waits_for_repair else 1)


def _summary(feeder: Feeder, found: Indices) -> str:
    text = _("SAIFI {saifi} a year, SAIDI {saidi} h a year, CAIDI {caidi} h; {energy} MWh a year are not supplied.")
    figures = {"saifi": found.saifi, "saidi": found.saidi, "caidi": found.caidi, "energy": found.eens_mwh}
    text = text.format(**{name: number(value, 3) for name, value in figures.items()})
    failing = [each.node for each in feeder.loads if each.category and not found.loads[each.node].suits(each.category)]
    if failing:
        names = ", ".join(failing[:8]) + ("…" if failing[8:] else "")
        text += " " + _("The supply does not suit the category of: {names}.").format(names=names)
    return text
