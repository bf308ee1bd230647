"""The live examples of chapter 3."""

from relwork.book.common.parts import load, source
from relwork.book.common.simulated import failing_by_hand, years_passing
from relwork.drawing.canvas import DOTTED, INK, Picture
from relwork.drawing.plot import Axis, Plot
from relwork.drawing.schemes import Part
from relwork.i18n import _
from relwork.models import flow
from relwork.models.blocks import Parallel, Series
from relwork.models.flow import Repairable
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


def switching() -> Live:
    """Two lines and a transformer, to fail by hand."""
    return failing_by_hand(_supply())


def years() -> Live:
    """The same scheme year after year, with lines far worse than real ones, so that there is something to see."""
    line, transformer = Repairable(3, 48), Repairable(0.05, 150)
    elements = {f"{_('L')}1": line, f"{_('L')}2": line, _("T"): transformer}
    return years_passing(_supply(), elements, flow.series(flow.parallel(line, line), transformer).omega, seed=4)


def _supply() -> Series:
    lines = (Part("line", f"{_('L')}{i}") for i in (1, 2))
    return Series(source(), Parallel(*lines), Part("transformer", _("T")), load())
