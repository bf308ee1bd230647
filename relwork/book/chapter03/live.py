"""The live example of chapter 3."""

from relwork.drawing.canvas import INK, Picture, picture, plot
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

    axes = plot(_("Length, km"), _("Downtime, h/year"), log_y=True)
    lengths = range(5, 201, 5)
    for lines, label in ((1, _("one line")), (2, _("two lines"))):
        axes.plot(lengths, [hours(length, lines) for length in lengths], label=label)
    one, two = hours(length_km, 1), hours(length_km, 2)
    axes.plot([length_km] * 2, [one, two], "o:", color=INK)
    axes.set(xlim=(0, 205), ylim=(1e-5, 1e3))
    axes.legend(loc="lower right", ncols=2)
    caption = _("One line is out {one} h a year, both at once {two} h: {ratio} times less.")
    return picture(axes, caption.format(one=number(one, 3), two=number(two, 3), ratio=number(one / two, 3)))
