"""Pictures of overhead lines."""

from collections.abc import Sequence

from relwork.drawing import symbols
from relwork.drawing.canvas import (
    BLUE,
    INK,
    PALE_BLUE,
    PALE_ORANGE,
    RED,
    Board,
    Picture,
    Stroke,
)
from relwork.drawing.marks import rectangle
from relwork.drawing.plot import Axis, Plot
from relwork.i18n import _
from relwork.notation import number


def three_meanings() -> Picture:
    """The block diagram of a double-circuit line under each meaning of its failure."""
    board = Board(0, 11.6, -4.75, 0.55, 0.55)
    wires: list[Stroke] = [[(3.7, y), (11.4, y)] for y in (0, -1.4)]
    wires += [[(3.7, -3.5), (6.9, -3.5)], [(9.3, -3.5), (11.4, -3.5)]]
    wires += symbols.placed([symbols.rectangle(1.2, 0.6)], 8.1, -3.5)
    rows: list[tuple[float, str, list[tuple[int, float, float]]]] = [
        (0, _("I. The load needs\nboth circuits"), [(1, 7.7, 0), (2, 10.1, 0)]),
        (-1.4, _("II. The load hangs\non circuit 1"), [(1, 7.7, -1.4)]),
        (-3.5, _("III. Either circuit\ncarries the load"), [(1, 8.1, -2.9), (2, 8.1, -4.1)]),
    ]
    for level, title, circuits in rows:
        board.text(0.1, level, title, align="left")
        _box(board, 5.2, level, _("both at once"), PALE_ORANGE, 1.1)
        for circuit, x, y in circuits:
            _box(board, x, y, _("circuit {i}").format(i=circuit), PALE_BLUE, 0.85)
    board.lines(wires)
    return board.picture(_("Three meanings of the failure of a double-circuit line"))


def _box(board: Board, x: float, y: float, name: str, colour: str, half_width: float) -> None:
    board.shape(rectangle(x - half_width, y - 0.35, x + half_width, y + 0.35), colour, width=1)
    board.text(x, y, name)


def line_records(lengths_km: Sequence[float], years: Sequence[float], failures: Sequence[float]) -> Picture:
    """Lines drawn to scale, with a cross for each failure on record."""
    board, longest = Board(0, 11.6, 0.3 - 0.8 * len(years), 0.5, 0.55), max(lengths_km)
    for i, (length, time, count) in enumerate(zip(lengths_km, years, failures, strict=True)):
        y, span, marks = -0.8 * i, 7 * length / longest, min(int(count), 60)
        board.lines([[(0.9, y), (0.9 + span, y)]])
        board.points([(0.9, y), (0.9 + span, y)], INK, "tick", size=14)
        board.points([(0.9 + span * (k + 0.5) / marks, y) for k in range(marks)], RED, "thin cross", size=5)
        board.text(0.1, y, f"{_('L')}{i + 1}", align="left")
        note = _("{length} km, years: {years}").format(length=number(length), years=number(time))
        board.text(1.15 + span, y, note, BLUE, align="left")
    return board.picture(_("The lines to scale; each cross is a failure"))


def failures_by_length(lengths_km: Sequence[float], failures_a_year: Sequence[float]) -> Picture:
    plot = Plot(Axis(_("Length, km"), 0), Axis(_("Failures a year"), 0, 1.15 * max(failures_a_year)))
    plot.points(zip(lengths_km, failures_a_year, strict=True), BLUE)
    return plot.picture(_("Yearly failures against the length of the line"))
