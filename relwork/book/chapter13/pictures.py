"""Pictures of generating units and their load."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from relwork.drawing import symbols
from relwork.drawing.canvas import BLUE, INK, PALE_BLUE, Picture, board, picture, plot
from relwork.drawing.symbols import Stroke
from relwork.i18n import _
from relwork.notation import number

if TYPE_CHECKING:
    pass


def station(capacities_mw: Sequence[float | None], load: str = "") -> Picture:
    """Generating units on one bus. One whose capacity is not stated is shown by its number."""
    pitch = min(1.8, 11.4 / len(capacities_mw))
    width = pitch * len(capacities_mw)
    axes = board(-0.1, max(width, width / 2 + 4) + 0.1, -1.05, 2.05, 0.55)
    strokes: list[Stroke] = [[(width / 2, 0), (width / 2, -0.6)]]
    for i, capacity in enumerate(capacities_mw):
        x = pitch * (i + 0.5)
        strokes += [*symbols.placed(symbols.SYMBOLS["source"][:2], x, 1), [(x, 0.68), (x, 0)]]
        name = str(i + 1) if capacity is None else f"{number(capacity)} {_('MW')}"
        axes.text(x, 1.5, name, ha="center", size=9.5 * min(1, pitch / 1.4), color=BLUE)
    symbols.draw_strokes(axes, strokes)
    axes.plot([0.2, width - 0.2], [0, 0], color=INK, linewidth=3.5)
    axes.plot(width / 2, -0.7, "v", color=INK, markersize=9)
    axes.text(width / 2 + 0.3, -0.65, load or _("Load"), va="center")
    return picture(axes, _("Generating units on a common bus"))


def load_steps(loads_mw: Sequence[float], hours: Sequence[float], unit_mw: float, units: int) -> Picture:
    """A stepped load duration curve against the capacity of 1, 2, 3… like units."""
    axes, edges = plot(_("Hours of the year"), _("Load, MW")), [sum(hours[:i]) for i in range(len(hours) + 1)]
    axes.stairs(loads_mw, edges, fill=True, facecolor=PALE_BLUE, edgecolor=BLUE, linewidth=2)
    levels = [unit_mw * k for k in range(1, units + 1)]
    axes.hlines(levels, 0, edges[-1], colors=INK, linestyles="--", linewidths=0.8)
    for k, level in enumerate(levels, 1):
        axes.text(edges[-1] * 1.01, level, f"{k} × {number(unit_mw)}", va="center")
    axes.set(xlim=(0, edges[-1] * 1.14), ylim=(0, 1.08 * max(*levels, *loads_mw)))
    axes.grid(False)
    return picture(axes, _("The load duration curve and the capacity of the units"))
