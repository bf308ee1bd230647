"""The live example of chapter 3."""

from relwork.drawing.canvas import DOTTED, INK, Picture
from relwork.drawing.plot import Axis, Plot
from relwork.i18n import _
from relwork.models import flow
from relwork.notation import number
from relwork.study.live import Live, slider


def second_line() -> Live:
    """Yearly downtime with one line and with two, as the lines grow longer."""
    return Live(
        _downtime,
        length_km=slider(_("Length, km"), 30, 5, 200, 5),
        T_repair=slider(_("Repair time, h"), 10, 2, 48, 2),
    )


def _downtime(length_km: float, T_repair: float) -> Picture:
    def hours(length: float, lines: int) -> float:
        return flow.parallel(*[flow.line(0.04, length, T_repair)] * lines).Q * flow.HOURS_PER_YEAR

    plot = Plot(Axis(_("Length, km"), 0, 205), Axis(_("Downtime, h/year"), 1e-5, 1e3, is_log=True))
    lengths = range(5, 201, 5)
    for lines, label in ((1, _("one line")), (2, _("two lines"))):
        plot.curve(lengths, [hours(length, lines) for length in lengths], label)
    one, two = hours(length_km, 1), hours(length_km, 2)
    plot.curve([length_km] * 2, [one, two], colour=INK, dashes=DOTTED, dots=6)
    plot.legend("lower right", in_a_row=True)
    caption = _("One line is out {one} h a year, both at once {two} h: {ratio} times less.")
    return plot.picture(caption.format(one=number(one, 3), two=number(two, 3), ratio=number(one / two, 3)))
