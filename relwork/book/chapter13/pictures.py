"""Pictures of generating units and their load."""

from collections.abc import Sequence

from relwork.drawing import symbols
from relwork.drawing.canvas import (
    BLUE,
    DASHED,
    INK,
    Board,
    Picture,
    Stroke,
)
from relwork.drawing.plot import Axis, Plot
from relwork.i18n import _
from relwork.notation import number


def station(capacities_mw: Sequence[float | None], load: str = "") -> Picture:
    """Generating units on one bus. One whose capacity is not stated is shown by its number."""
    pitch = min(1.8, 11.4 / len(capacities_mw))
    width = pitch * len(capacities_mw)
    board = Board(-0.1, max(width, width / 2 + 4) + 0.1, -1.05, 2.05, 0.55)
    strokes: list[Stroke] = [[(width / 2, 0), (width / 2, -0.6)]]
    for i, capacity in enumerate(capacities_mw):
        x = pitch * (i + 0.5)
        strokes += [*symbols.placed(symbols.SYMBOLS["source"][:2], x, 1), [(x, 0.68), (x, 0)]]
        name = str(i + 1) if capacity is None else f"{number(capacity)} {_('MW')}"
        board.text(x, 1.5, name, BLUE, anchor="baseline", size=9.5 * min(1, pitch / 1.4))
    board.lines(strokes)
    board.lines([[(0.2, 0), (width - 0.2, 0)]], width=3.5)
    board.points([(width / 2, -0.7)], INK, "down", size=9)
    board.text(width / 2 + 0.3, -0.65, load or _("Load"), align="left")
    return board.picture(_("Generating units on a common bus"))


def load_steps(loads_mw: Sequence[float], hours: Sequence[float], unit_mw: float, units: int) -> Picture:
    """A stepped load duration curve against the capacity of 1, 2, 3… like units."""
    edges, levels = [sum(hours[:i]) for i in range(len(hours) + 1)], [unit_mw * k for k in range(1, units + 1)]
    plot = Plot(
        Axis(_("Hours of the year"), 0, edges[-1] * 1.14, has_grid=False),
        Axis(_("Load, MW"), 0, 1.08 * max(*levels, *loads_mw), has_grid=False),
    )
    plot.stairs(edges, loads_mw)
    for k, level in enumerate(levels, 1):
        plot.lines([[(0, level), (edges[-1], level)]], width=0.8, dashes=DASHED)
        plot.text(edges[-1] * 1.01, level, f"{k} × {number(unit_mw)}", align="left")
    return plot.picture(_("The load duration curve and the capacity of the units"))
