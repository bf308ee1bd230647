"""The plots and the live example of chapter 5."""

import math

from relwork.drawing.canvas import BLUE, INK, PALE_BLUE, Picture, math_label, picture, plot
from relwork.errors import InputError
from relwork.i18n import _
from relwork.notation import number
from relwork.problems.solution import Solution
from relwork.study.live import Live, slider

_TRUE_MEAN_H = 4000


def over_time(solution: Solution) -> Picture:
    """λ(t) from a solution of problem 5.2, or a(t) from one of 5.7."""
    task = solution.task
    if task.problem.id not in ("5.2", "5.7"):
        raise InputError(_("Only the solutions of problems 5.2 and 5.7 can be plotted over time."))
    symbol = task.quantities[task.asked[0]].symbol.partition("_")[0]
    edges = [i * task.data["interval_h"] for i in range(len(task.asked) + 1)]
    axes = plot(_("Time, h"), f"{math_label(symbol)}, 10⁻³ {_('1/h')}")
    values = [solution.answers[key] * 1000 for key in task.asked]
    axes.stairs(values, edges, fill=True, facecolor=PALE_BLUE, edgecolor=BLUE, linewidth=2)
    return picture(axes, _(task.problem.title))


def short_test() -> Live:
    """How far the estimate of mean life falls short when the test ends early."""
    return Live(_bias, end_h=slider(_("Length of the test, h"), 2000, 500, 20000, 500))


def _bias(end_h: float) -> Picture:
    def survival(t_h: float) -> float:
        return math.exp(-t_h / _TRUE_MEAN_H)

    axes = plot(_("Time, h"), _("Share still working, P(t)"))
    times = range(0, 20001, 250)
    tested = [t for t in times if t <= end_h]
    axes.plot(times, [survival(t) for t in times])
    axes.fill_between(tested, [survival(t) for t in tested], facecolor=PALE_BLUE, edgecolor=BLUE, hatch="//")
    axes.axvline(end_h, color=INK, linestyle=":")
    axes.set(xlim=(0, 20500), ylim=(0, 1))
    caption = _(
        "{failed}% of the items fail during the test. The formula gives the hatched area, {estimate} h; "
        "the true mean life is the whole area, {true} h."
    )
    failed = 1 - survival(end_h)
    figures = {"failed": number(failed * 100, 2), "estimate": number(failed * _TRUE_MEAN_H, 3), "true": _TRUE_MEAN_H}
    return picture(axes, caption.format(**figures))
