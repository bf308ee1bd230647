"""The plots and the live example of chapter 5."""

import math

from relwork.book.chapter05.own_answers import OwnAnswers
from relwork.drawing.canvas import (
    BLUE,
    PALE_BLUE,
    Picture,
    math_label,
)
from relwork.drawing.plot import Axis, Plot
from relwork.errors import InputError
from relwork.i18n import _
from relwork.notation import number
from relwork.problems.course import Course, workbook_folder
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
    plot = Plot(Axis(_("Time, h")), Axis(f"{math_label(symbol)}, 10⁻³ {_('1/h')}", 0))
    plot.stairs(edges, [solution.answers[key] * 1000 for key in task.asked])
    return plot.picture(_(task.problem.title))


def own_answers() -> OwnAnswers:
    """The student's homework answers, plotted over time."""
    from relwork.study.sheet_file import Sheet  # needs a disk; the site puts its own store in its place

    return OwnAnswers(Course.load(), Sheet(workbook_folder()))


def short_test() -> Live:
    """How far the estimate of mean life falls short when the test ends early."""
    return Live(_bias, end_h=slider(_("Length of the test, h"), 2000, 500, 20000, 500))


def _bias(end_h: float) -> Picture:
    def survival(t_h: float) -> float:
        return math.exp(-t_h / _TRUE_MEAN_H)

    plot = Plot(Axis(_("Time, h"), 0, 20500), Axis(_("Share still working, P(t)"), 0, 1))
    times = range(0, 20001, 250)
    tested = [(t, survival(t)) for t in times if t <= end_h]
    plot.curve(times, map(survival, times))
    plot.area([(0, 0), *tested, (tested[-1][0], 0)], PALE_BLUE, colour=BLUE, hatch="//")
    plot.upright(end_h)
    caption = _(
        "{failed}% of the items fail during the test. The formula gives the hatched area, {estimate} h; "
        "the true mean life is the whole area, {true} h."
    )
    failed = 1 - survival(end_h)
    figures = {"failed": number(failed * 100, 2), "estimate": number(failed * _TRUE_MEAN_H, 3), "true": _TRUE_MEAN_H}
    return plot.picture(caption.format(**figures))
