"""Pictures of overhead lines."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from relwork.drawing import symbols
from relwork.drawing.canvas import BLUE, INK, PALE_BLUE, PALE_ORANGE, RED, Picture, board, picture, plot
from relwork.drawing.symbols import Stroke
from relwork.i18n import _
from relwork.notation import number

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def three_meanings() -> Picture:
    """The block diagram of a double-circuit line under each meaning of its failure."""
    axes = board(0, 11.6, -4.75, 0.55, 0.55)
    wires: list[Stroke] = [[(3.7, y), (11.4, y)] for y in (0, -1.4)]
    wires += [[(3.7, -3.5), (6.9, -3.5)], [(9.3, -3.5), (11.4, -3.5)]]
    wires += symbols.placed([symbols.rectangle(1.2, 0.6)], 8.1, -3.5)
    rows: list[tuple[float, str, list[tuple[int, float, float]]]] = [
        (0, _("I. The load needs\nboth circuits"), [(1, 7.7, 0), (2, 10.1, 0)]),
        (-1.4, _("II. The load hangs\non circuit 1"), [(1, 7.7, -1.4)]),
        (-3.5, _("III. Either circuit\ncarries the load"), [(1, 8.1, -2.9), (2, 8.1, -4.1)]),
    ]
    for level, title, circuits in rows:
        axes.text(0.1, level, title, va="center")
        _box(axes, 5.2, level, _("both at once"), PALE_ORANGE, 1.1)
        for circuit, x, y in circuits:
            _box(axes, x, y, _("circuit {i}").format(i=circuit), PALE_BLUE, 0.85)
    symbols.draw_strokes(axes, wires)
    return picture(axes, _("Three meanings of the failure of a double-circuit line"))


def _box(axes: "Axes", x: float, y: float, name: str, colour: str, half_width: float) -> None:
    (outline,) = symbols.placed([symbols.rectangle(half_width, 0.35)], x, y)
    axes.fill(*zip(*outline, strict=True), facecolor=colour, edgecolor=INK, zorder=3)
    axes.text(x, y, name, ha="center", va="center", zorder=4)


def line_records(lengths_km: Sequence[float], years: Sequence[float], failures: Sequence[float]) -> Picture:
    """Lines drawn to scale, with a cross for each failure on record."""
    axes, longest = board(0, 11.6, 0.3 - 0.8 * len(years), 0.5, 0.55), max(lengths_km)
    for i, (length, time, count) in enumerate(zip(lengths_km, years, failures, strict=True)):
        y, span, marks = -0.8 * i, 7 * length / longest, min(int(count), 60)
        axes.plot([0.9, 0.9 + span], [y, y], "|-", color=INK, markersize=14, linewidth=1.2)
        axes.plot([0.9 + span * (k + 0.5) / marks for k in range(marks)], [y] * marks, "x", color=RED, markersize=5)
        axes.text(0.1, y, f"{_('L')}{i + 1}", va="center")
        note = _("{length} km, years: {years}").format(length=number(length), years=number(time))
        axes.text(1.15 + span, y, note, va="center", color=BLUE)
    return picture(axes, _("The lines to scale; each cross is a failure"))


def failures_by_length(lengths_km: Sequence[float], failures_a_year: Sequence[float]) -> Picture:
    axes = plot(_("Length, km"), _("Failures a year"))
    axes.plot(lengths_km, failures_a_year, "o")
    axes.set(xlim=(0, None), ylim=(0, 1.15 * max(failures_a_year)))
    return picture(axes, _("Yearly failures against the length of the line"))
