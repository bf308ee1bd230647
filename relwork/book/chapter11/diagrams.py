"""The single-line diagrams of the problems of chapter 11."""

from collections.abc import Sequence
from dataclasses import replace

from relwork.book.chapter11.pictures import Tag, feeder_diagram
from relwork.drawing.canvas import Picture
from relwork.drawing.schemes import Part
from relwork.i18n import _
from relwork.models.blocks import Parallel, Series
from relwork.models.feeder import Feeder, Load, Section, Tie
from relwork.notation import number, symbol_text
from relwork.problems.working import Data

THREE = (1, 2, 3)


def substation(i: int) -> str:
    return _("SS{i}").format(i=i)


def _trunk(nodes: Sequence[str]) -> list[Section]:
    ends = zip([_("Grid"), *nodes], nodes, strict=False)
    return [Section(f"{_('L')}{i}", *pair, 0, 0, "sectionaliser") for i, pair in enumerate(ends, 1)]


def _drawn(sections: list[Section], tags: Sequence[str], notes: Sequence[str], with_tie: bool) -> Picture:
    ties = [Tie(sections[2].end, _("Reserve"))] * with_tie
    feeder = Feeder(sections, [Load(substation(i)) for i in THREE], ties, [_("Grid"), *(tie.end for tie in ties)])
    tagged = {substation(i): Tag(text) for i, text in zip(THREE, tags, strict=True)}
    noted = {section.name: note for section, note in zip(sections, notes, strict=True)}
    return feeder_diagram(feeder, _("Single-line diagram"), tagged, noted)


def efficiency_diagram(data: Data) -> Picture:
    tags = [
        f"{symbol_text('A|K')} = {number(K)}\nδ = {number(share)}"
        for K, share in zip(data["K_substation"], data["share"], strict=True)
    ]
    first, *others = _trunk([substation(i) for i in THREE])
    sections = [replace(first, end_device="sectionaliser"), *others]  # on the reserve supply it is parted from SS1
    return _drawn(sections, tags, list(map(number, data["K_line"])), with_tie=True)


def fused_feeder_diagram(data: Data) -> Picture:
    laterals = [Section(_("B{i}").format(i=i), str(i), substation(i), 0, 0, "fuse") for i in THREE]
    tags = [f"N = {number(N)}\n{number(P)} {_('MW')}" for N, P in zip(data["customers"], data["load_mw"], strict=True)]
    notes = [f"{number(km)} {_('km')}" for km in (*data["trunk_km"], *data["lateral_km"])]
    return _drawn([*_trunk("123"), *laterals], tags, notes, "T_tie" in data)


def reserves_scheme(data: Data) -> Series:
    """Only the reserves have a switch drawn, since it is open."""
    names = (_("usual feeder"), _("first reserve"), _("second reserve"))
    feeders = (
        Series(Part("source", ""), Part("line", name, f"q = {number(q)}"), *[Part("switch", "")] * bool(i))
        for i, (name, q) in enumerate(zip(names, data["q"], strict=True))
    )
    return Series(Parallel(*feeders), Part("bus", ""), Part("load", _("district")))
