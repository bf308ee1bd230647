"""The diagrams, tables and live examples of chapter 8."""

import math
from functools import partial

from relwork.book.chapter08.diagrams import section_tree, sections_diagram
from relwork.book.chapter08.problems import SECTIONS
from relwork.book.common.markdown import Markdown
from relwork.drawing.canvas import (
    GREY,
    Picture,
)
from relwork.drawing.plot import Axis, Plot
from relwork.drawing.schemes import Part, single_line
from relwork.drawing.trees import tree_diagram
from relwork.i18n import _
from relwork.models.blocks import Parallel, Series
from relwork.models.fault_tree import FaultTree
from relwork.models.workshop import CABINET, PANEL, RATES, Board, Item, maintenance_interval, tree_rate
from relwork.notation import markdown_table, number
from relwork.study.live import Live, slider, steps

_SYMBOLS = {"cable": "line", "board": "bus", "contactor": "starter"}


def wiring(board: Board) -> Picture:
    """The single-line diagram of a board."""

    def part(item: Item) -> Part:
        length = f"{number(item.length_m)} {_('m')}" if item.kind == "cable" else ""
        return Part(_SYMBOLS.get(item.kind, item.kind), item.name, length)

    feeders = (Series(*map(part, chain), Part("motor", f"M{n}")) for n, chain in board.feeders.items())
    return single_line(Series(*map(part, board.supply), Parallel(*feeders)))


def tree(board: Board, feeder: int | None = None) -> Picture:
    """The fault tree of a board, or of one feeder."""
    return tree_diagram(board.tree(feeder), notes=False)


def sections() -> Picture:
    """The single-line diagram of problem 8.3."""
    return sections_diagram(SECTIONS)


def _fixed(value: float) -> str:
    """Three decimals, as the article prints."""
    return f"{value:.3f}".replace(".", number(0.5)[1])


def _six_years(title: str, rates: dict[str, float]) -> Markdown:
    rows = []
    for name, rate in rates.items():
        survival = [math.exp(-rate * year) for year in range(1, 7)]
        rows += [[name, number(rate), "P", *map(_fixed, survival)], ["", "", "Q", *(_fixed(1 - P) for P in survival)]]
    return Markdown(markdown_table([title, _("λ, 1/year"), _("t, years:"), *"123456"], rows))


def boards_table() -> Markdown:
    """P and Q of the two boards for six years: the article's table 3."""
    return _six_years(_("Board"), {board.supply[-1].name: board.rate() for board in (CABINET, PANEL)})


def feeders_table(length_m: float | None = None) -> Markdown:
    """P and Q of the feeders for six years. With cables of 100 m it is the article's table 4."""
    cabinet, panel = (board if length_m is None else board.with_cables(length_m) for board in (CABINET, PANEL))
    rates = {"1, 2": cabinet.rate(1), "3, 4": cabinet.rate(3), "5, 6": panel.rate(5), "7, 8, 9": panel.rate(7)}
    return _six_years(_("Feeders"), rates)


def methods_table() -> Markdown:
    """The article's trees on its own inputs and on the real ones, against the sums for the whole boards."""
    rows = []
    for board, extra in ((CABINET, RATES["contactor"]), (PANEL, 0)):
        long = tree_rate(board.with_cables(100).tree())
        rates = [long + extra, long, tree_rate(board.tree())]
        errors = (f"{number(rate)} ({number(100 * (rate / board.rate() - 1), 2)} %)" for rate in rates)
        rows.append([board.supply[-1].name, number(board.rate()), *errors])
    header = [_("Sum of rates"), _("Tree as printed"), _("Tree, 100 m cables"), _("Tree, real cables")]
    return Markdown(markdown_table([_("Board"), *header], rows))


def maintenance() -> Live:
    """When P(t) of the cabinet, and of one of its motors, falls to the permitted level."""
    return Live(
        _maintenance,
        permitted=slider(_("Permitted P"), 0.85, 0.5, 0.95, 0.05),
        length_m=steps(_("Every cable, m"), 5, [5, 10, 20, 50, 100, 200]),
    )


def _maintenance(permitted: float, length_m: float) -> Picture:
    board, months = CABINET.with_cables(length_m), range(37)
    plot = Plot(Axis(_("Months in service"), 0, 36, months[::6]), Axis("P(t)", 0, 1.03))
    rates = {_("motor M1"): board.rate(1), _("the whole cabinet"): board.rate()}
    for label, rate in rates.items():
        plot.curve(months, [math.exp(-rate * month / 12) for month in months], label)
    motor, whole = (12 * maintenance_interval(rate, permitted) for rate in rates.values())
    plot.level(permitted, colour=GREY)
    plot.points([(motor, permitted), (whole, permitted)])
    plot.legend("lower left")
    caption = _("Months until P falls to the permitted level: {whole} for the cabinet, {motor} for one motor.")
    return plot.picture(caption.format(whole=number(whole, 2), motor=number(motor, 2)))


def weakest_link() -> Live:
    """Each event's share in the loss of a section, as the section breaker and the source change."""
    return Live(
        partial(_weakest_link, section_tree(SECTIONS), _("SB"), _("Source")),
        q_section=steps(_("q of the section breaker"), 0.05, [0, 0.001, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1]),
        q_grid=steps(_("q of the source"), 0.0002, [0, 1e-5, 5e-5, 1e-4, 2e-4, 5e-4, 1e-3]),
    )


def _weakest_link(built: FaultTree, breaker: str, source: str, q_section: float, q_grid: float) -> Picture:
    now = built.changed({breaker: q_section, source: q_grid})
    importance, names = now.importance, sorted(now.failures)
    shares = [100 * importance[name].criticality for name in names]
    events = Axis("", ticks=dict(enumerate(names)))
    plot = Plot(events, Axis(_("Share of Q that a perfect element would remove, %"), 0, 110))
    plot.bars(range(len(names)), shares, notes=[number(round(share, 1)) for share in shares])
    gain = now.changed({breaker: 1}).Q / now.Q
    caption = _("Q = {top}; with no section breaker it would be {gain} times as large. The weakest element: {name}.")
    return plot.picture(caption.format(top=number(now.Q, 3), gain=number(gain, 3), name=next(iter(importance))))
