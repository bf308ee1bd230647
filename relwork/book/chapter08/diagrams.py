"""The schemes and fault trees of the problems of chapter 8."""

from typing import TYPE_CHECKING

from relwork.book.common.parts import load, part, source
from relwork.drawing import symbols
from relwork.drawing.canvas import BLUE, Board, Picture
from relwork.drawing.schemes import Part
from relwork.i18n import _
from relwork.models.blocks import Parallel, Series
from relwork.notation import number
from relwork.problems.working import Data

if TYPE_CHECKING:
    from relwork.models.fault_tree import FaultTree


def cabinet_scheme(data: Data) -> Series:
    def cable(key: str) -> Part:
        return Part("line", _("L"), f"{number(data[key])} {_('m')}")

    breaker = Part("breaker", _("CB"))
    feeders = (
        Series(breaker, Part("starter", name), cable("feeder_cable"), Part("motor", "", f"× {data[key]}", True))
        for key, name in (("starters", _("MS")), ("contactors", _("KM")))
    )
    supply = [Part("transformer", _("T")), breaker, cable("supply_cable"), breaker, Part("switch", _("KS"))]
    return Series(*supply, Part("bus", _("DC")), Parallel(*feeders))


def section_tree(data: Data) -> "FaultTree":
    """Section 1 is dark if its bus is out, or if its own way and the way through the section breaker both are."""
    from relwork.models.fault_tree import And, Event, FaultTree, Or

    def way(i: int) -> list[Event]:
        named = {_("Source"): "q_grid", f"{_('L')}{i}": "q_line", f"{_('T')}{i}": "q_transformer"}
        return [Event(name, Q=data[key]) for name, key in named.items()]

    reserve = Or(_("The reserve is out"), *way(2), Event(_("SB"), Q=data["q_section"]))
    both = And(_("Both ways are out"), Or(_("Its own way is out"), *way(1)), reserve)
    return FaultTree(Or(_("Section 1 has no supply"), Event(_("Bus 1"), Q=data["q_bus"]), both))


def section_scheme(data: Data) -> Series:
    def way(i: int) -> list[Part]:
        return [
            part(kind, f"{letter}{i}", "q", data[f"q_{kind}"])
            for kind, letter in (("line", _("L")), ("transformer", _("T")))
        ]

    second_bus = Part("bus", _("Bus 2"), is_ideal=True)
    ways = Parallel(Series(*way(1)), Series(*way(2), second_bus, part("breaker", _("SB"), "q", data["q_section"])))
    return Series(
        part("source", source().name, "q", data["q_grid"]), ways, part("bus", _("Bus 1"), "q", data["q_bus"]), load()
    )


def sections_diagram(data: Data) -> Picture:
    """The substation as it is built: two sections, each with its own load, and the breaker between their buses."""
    board = Board(-0.9, 9.6, -2.3, 2.5)

    def place(kind: str, x: float, y: float, name: str, q: float | None = None) -> None:
        board.lines(symbols.placed(symbols.SYMBOLS[kind], x, y))
        board.text(x, y + 0.53, name)
        if q is not None:
            board.text(x, y - 0.4, f"q = {number(q)}", BLUE, anchor="top")

    place("source", 0, 0, source().name, data["q_grid"])
    board.lines([[(0.5, 0), (1.1, 0)], [(1.8, 1.4), (1.1, 1.4), (1.1, -1.4), (1.8, -1.4)]])
    for i, side, bus in ((1, 1, _("Bus 1")), (2, -1, _("Bus 2"))):
        y = 1.4 * side
        place("line", 2.3, y, f"{_('L')}{i}", data["q_line"])
        place("transformer", 4.3, y, f"{_('T')}{i}", data["q_transformer"])
        place("load", 8.4, y, load().name)
        board.lines([[(2.8, y), (3.8, y)], [(4.8, y), (7.9, y)], [(6, 0.2 * side), (6, y)]])
        board.lines([[(6, y - 0.5), (6, y + 0.5)]], width=3.5)
        board.text(6, y + 0.78 * side, bus)
    board.text(6.2, 1, f"q = {number(data['q_bus'])}", BLUE, align="left")
    board.lines(symbols.placed([symbols.rectangle(0.2, 0.2)], 6, 0))
    board.text(5.65, 0, f"{_('SB')}, {_('normally open')}", align="right")
    board.text(6.35, 0, f"q = {number(data['q_section'])}", BLUE, align="left")
    return board.picture(_("Single-line diagram"))


def fan_tree(data: Data) -> "FaultTree":
    from relwork.models.fault_tree import AtLeast, Event, FaultTree, Or

    fans = AtLeast(_("Two fans are out"), 2, *(Event(f"M{i}", Q=data["q_fan"]) for i in (1, 2, 3)))
    return FaultTree(Or(_("Too little air"), Event(_("DP"), Q=data["q_panel"]), fans))
