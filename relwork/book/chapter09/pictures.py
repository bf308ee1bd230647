"""Pictures of life data: who failed when, the histogram, the survival curve and the Weibull plot."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from relwork import notation
from relwork.drawing.canvas import (
    BLUE,
    DASHED,
    GREY,
    INK,
    ORANGE,
    PALE_BLUE,
    PALE_ORANGE,
    RED,
    Board,
    Picture,
    math_label,
)
from relwork.drawing.marks import rectangle
from relwork.drawing.plot import Axis, Plot, side_by_side
from relwork.i18n import _
from relwork.models.life_laws import Law, Weibull
from relwork.models.lifetime import Histogram, Sample, kaplan_meier

_MOST_POINTS = 400


class Life(NamedTuple):
    """One line of a test's diagram: an item, or several that share a fate."""

    label: str
    end: float
    failed: bool


def lifelines(lives: Sequence[Life], time_label: str) -> Picture:
    """A line for each life, ending in a cross if the item failed and in an arrow if it was still working."""
    rows = {float(row): life.label for row, life in enumerate(lives)}
    plot = Plot(
        Axis(time_label, 0, 1.05 * max(life.end for life in lives)),
        Axis(_("Items"), len(lives) - 0.3, -0.7, rows, has_grid=False),
    )
    plot.lines([[(0, row), (life.end, row)] for row, life in enumerate(lives)], BLUE, 2)
    if ends := [(life.end, row) for row, life in enumerate(lives) if life.failed]:
        plot.scatter(ends, _("failed"), RED, "cross", size=8)
    if ends := [(life.end, row) for row, life in enumerate(lives) if not life.failed]:
        plot.scatter(ends, _("still working"), BLUE, "right", size=8)
    plot.legend("above")
    return plot.picture(_("The time that each item worked"))


def bars(histogram: Histogram, time: Axis, highest: float | None = None) -> Plot:
    """The histogram, with failures per interval on the vertical axis."""
    plot = Plot(time, Axis(_("Failures in the interval"), 0, highest, is_whole=True))
    for (left, right), count in zip(pairwise(histogram.edges), histogram.counts, strict=True):
        plot.area(rectangle(left, 0, right, count), PALE_BLUE, colour=BLUE)
    return plot


def histogram_plot(histogram: Histogram, laws: Mapping[str, Law], time_label: str) -> Picture:
    """The histogram, with the count that each named law expects in an interval."""
    plot, edges = bars(histogram, Axis(time_label, 0), 1.35 * max(histogram.counts)), histogram.edges
    times, area = [edges[-1] * i / 120 for i in range(1, 121)], sum(histogram.counts) * (edges[1] - edges[0])
    for name, law in laws.items():
        plot.curve(times, [area * law.density(t) for t in times], name)
    plot.legend("upper right")
    return plot.picture(_("Histogram of the times to failure"))


def survival_plot(sample: Sample, law: Weibull | None, time_label: str, caption: str = "") -> Picture:
    """The Kaplan-Meier steps, with a tick at each censored time; and, with a fitted law, its probability plot."""
    curve, end = kaplan_meier(*sample), max(sample.failures + sample.censored) or 1
    plot = Plot(
        Axis(time_label, 0, 1.04 * end, intervals=4 if law else 5), Axis(_("Survival P(t)"), 0, 1.04, [0, 0.5, 1])
    )
    steps = _thinned([(0.0, 1.0), *curve.items()])
    corners = [(t, P) for (start, P), (stop, _P) in pairwise([*steps, (end, 0)]) for t in (start, stop)]
    plot.curve([t for t, _P in corners], [P for _t, P in corners], _("data"))
    ticks = _thinned(list(dict.fromkeys(sample.censored)))
    plot.points([(tick, min(P for t, P in steps if t <= tick)) for tick in ticks], INK, "tick", size=9)
    if not law:
        return plot.picture(caption or _("The Kaplan-Meier estimate"))
    times = [end * i / 100 for i in range(101)]
    plot.curve(times, [law.P(t) for t in times], _("law"))
    plot.legend("lower left" if steps[-1][1] > 0.3 else "upper right", is_tight=True)
    caption = caption or _("The Kaplan-Meier estimate with the fitted Weibull law, and the probability plot")
    return side_by_side([plot, _weibull_paper(curve, law, time_label)], caption)


def _weibull_paper(curve: dict[float, float], law: Weibull, time_label: str) -> Plot:
    """ln(−ln P) against ln t, where a Weibull law is straight. Each point is at the middle of its step."""
    levels = [1, *curve.values()]
    points = _thinned([(t, math.log(-math.log((levels[i] + P) / 2))) for i, (t, P) in enumerate(curve.items())])
    start, end, ticks = points[0][0] / 1.5, points[-1][0] * 1.5, None
    if (decades := math.log10(end / start)) < 2:  # too short a range to hold two powers of ten
        first, digits = math.floor(math.log10(start)), (1, 3) if decades > 1.2 else (1, 2, 5)
        ticks = [digit * 10.0**power for power in range(first, first + 3) for digit in digits]
    low, high = points[0][1] - 0.8, points[-1][1] + 0.8
    percents = (0.001, 0.1, 1, 10, 50, 99) if high - low > 5 else (0.001, 0.01, 0.1, 0.3, 1, 3, 10, 30, 63, 95)
    marks = {math.log(-math.log1p(-q / 100)): notation.number(q) for q in percents}
    plot = Plot(
        Axis(time_label, start, end, ticks, is_log=True), Axis(_("Failed, % (Weibull paper)"), low, high, marks)
    )
    plot.points(points, BLUE, size=4)
    plot.curve([start, end], [law.shape * math.log(t / law.scale) for t in (start, end)], colour=ORANGE, dashes=DASHED)
    return plot


def _thinned(points: list[Any]) -> list[Any]:
    """Enough of the points for the eye, with both ends in full."""
    if len(points) <= _MOST_POINTS:
        return points
    return points[:20] + points[20 : -20 : len(points) // _MOST_POINTS + 1] + points[-20:]


def period(spans: Sequence[tuple[float, str]], caption: str) -> Picture:
    """Stretches of time end to end, each with its length and its text; the last of several stands out."""
    board, start, total = Board(-0.2, 11.4, -0.15, 1.3, 0.5), 0.0, sum(length for length, _text in spans)
    for number, (length, text) in enumerate(spans, 1):
        width = 2.8 + (10.6 - 2.8 * len(spans)) * length / total
        colour = PALE_ORANGE if 1 < number == len(spans) else PALE_BLUE
        board.shape(rectangle(start, 0, start + width, 1.1), colour, GREY, width=1)
        board.text(start + width / 2, 0.55, text, INK)
        start += width
    board.shape([(0, 0), (11.1, 0), (11.1, 0.055), (11.21, 0), (11.1, -0.055), (11.1, 0)], INK, width=1)
    board.text(11.05, 0.25, math_label("t"), align="left", anchor="baseline")
    return board.picture(caption)
