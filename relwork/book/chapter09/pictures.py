"""Pictures of life data: who failed when, the histogram, the survival curve and the Weibull plot."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Any, NamedTuple

from relwork import notation
from relwork.drawing.canvas import (
    BLUE,
    GREY,
    INK,
    ORANGE,
    PALE_BLUE,
    PALE_ORANGE,
    RED,
    Picture,
    board,
    legend_above,
    log_scale,
    picture,
    plot,
    plots,
)
from relwork.i18n import _
from relwork.models.life_laws import Law, Weibull
from relwork.models.lifetime import Histogram, Sample, kaplan_meier

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_POINTS = 400


class Life(NamedTuple):
    """One line of a test's diagram: an item, or several that share a fate."""

    label: str
    end: float
    failed: bool


def lifelines(lives: Sequence[Life], time_label: str) -> Picture:
    """A line for each life, ending in a cross if the item failed and in an arrow if it was still working."""
    axes = plot(time_label, _("Items"))
    rows = range(len(lives))
    axes.hlines(rows, 0, [life.end for life in lives], color=BLUE, linewidth=2)
    for failed, marker, colour, label in ((True, "X", RED, _("failed")), (False, ">", BLUE, _("still working"))):
        if ends := [(life.end, row) for row, life in enumerate(lives) if life.failed == failed]:
            axes.plot(*zip(*ends, strict=True), linestyle="", marker=marker, markersize=8, color=colour, label=label)
    axes.set_yticks(rows, [life.label for life in lives])
    axes.set(xlim=(0, 1.05 * max(life.end for life in lives) or 1), ylim=(len(lives) - 0.3, -0.7))
    axes.grid(False, axis="y")
    legend_above(axes)
    return picture(axes, _("The time that each item worked"))


def bars(histogram: Histogram, time_label: str) -> "Axes":
    """The histogram, with failures per interval on the vertical axis."""
    axes = plot(time_label, _("Failures in the interval"))
    edges, counts = histogram
    widths = [right - left for left, right in pairwise(edges)]
    axes.bar(edges[:-1], counts, widths, align="edge", color=PALE_BLUE, edgecolor=BLUE)
    axes.locator_params(axis="y", integer=True)
    return axes


def histogram_plot(histogram: Histogram, laws: Mapping[str, Law], time_label: str) -> Picture:
    """The histogram, with the count that each named law expects in an interval."""
    axes, edges = bars(histogram, time_label), histogram.edges
    times = [edges[-1] * i / 120 for i in range(1, 121)]
    for name, law in laws.items():
        axes.plot(times, law.density(times) * sum(histogram.counts) * (edges[1] - edges[0]), label=name)
    axes.set(xlim=(0, None), ylim=(0, 1.35 * max(histogram.counts)))
    if laws:
        axes.legend(loc="upper right")
    return picture(axes, _("Histogram of the times to failure"))


def survival_plot(sample: Sample, law: Weibull | None, time_label: str, caption: str = "") -> Picture:
    """The Kaplan-Meier steps, with a tick at each censored time; and, with a fitted law, its probability plot."""
    labels = [(time_label, _("Survival P(t)")), (time_label, _("Failed, % (Weibull paper)"))]
    left, *right = plots(*labels[: 2 if law else 1])
    curve, end = kaplan_meier(*sample), max(sample.failures + sample.censored) or 1
    steps = _thinned([(0.0, 1.0), *curve.items()])
    left.step(*zip(*steps, (end, steps[-1][1]), strict=True), where="post", label=_("data"))
    ticks = _thinned(list(dict.fromkeys(sample.censored)))
    left.plot(ticks, [min(P for t, P in steps if t <= tick) for tick in ticks], "|", color=INK, markersize=9)
    left.set(xlim=(0, 1.04 * end), ylim=(0, 1.04), yticks=[0, 0.5, 1])
    left.locator_params(axis="x", nbins=4 if law else 5)
    if not law:
        return picture(left, caption or _("The Kaplan-Meier estimate"))
    times = [end * i / 100 for i in range(101)]
    left.plot(times, law.P(times), "--", color=ORANGE, label=_("law"))
    left.legend(loc="lower left" if steps[-1][1] > 0.3 else "upper right", handlelength=1.3)
    _weibull_paper(right[0], curve, law)
    return picture(
        left, caption or _("The Kaplan-Meier estimate with the fitted Weibull law, and the probability plot")
    )


def _weibull_paper(axes: "Axes", curve: dict[float, float], law: Weibull) -> None:
    """ln(−ln P) against ln t, where a Weibull law is straight. Each point is at the middle of its step."""
    levels = [1, *curve.values()]
    points = _thinned([(t, math.log(-math.log((levels[i] + P) / 2))) for i, (t, P) in enumerate(curve.items())])
    times, heights = zip(*points, strict=True)
    ends = [times[0] / 1.5, times[-1] * 1.5]
    axes.plot(times, heights, "o", color=BLUE, markersize=4)
    axes.plot(ends, [law.shape * math.log(t / law.scale) for t in ends], "--", color=ORANGE)
    log_scale(axes.xaxis)
    if (decades := math.log10(ends[1] / ends[0])) < 2:  # too short a range to hold two powers of ten
        first, digits = math.floor(math.log10(ends[0])), (1, 3) if decades > 1.2 else (1, 2, 5)
        ticks = [digit * 10.0**power for power in range(first, first + 3) for digit in digits]
        axes.set_xticks([tick for tick in ticks if ends[0] <= tick <= ends[1]])
    low, high = heights[0] - 0.8, heights[-1] + 0.8
    percents = (0.001, 0.1, 1, 10, 50, 99) if high - low > 5 else (0.001, 0.01, 0.1, 0.3, 1, 3, 10, 30, 63, 95)
    marks = {math.log(-math.log1p(-q / 100)): notation.number(q) for q in percents}
    shown = [height for height in marks if low <= height <= high]
    axes.set_yticks(shown, [marks[height] for height in shown])
    axes.set(xlim=ends, ylim=(low, high))


def _thinned(points: list[Any]) -> list[Any]:
    """Enough of the points for the eye, with both ends in full."""
    if len(points) <= _MOST_POINTS:
        return points
    return points[:20] + points[20 : -20 : len(points) // _MOST_POINTS + 1] + points[-20:]


def period(spans: Sequence[tuple[float, str]], caption: str) -> Picture:
    """Stretches of time end to end, each with its length and its text; the last of several stands out."""
    axes, start, total = board(-0.2, 11.4, -0.15, 1.3), 0.0, sum(length for length, _text in spans)
    for number, (length, text) in enumerate(spans, 1):
        width = 2.8 + (10.6 - 2.8 * len(spans)) * length / total
        colour = PALE_ORANGE if 1 < number == len(spans) else PALE_BLUE
        axes.bar(start, 1.1, width, align="edge", color=colour, edgecolor=GREY)
        axes.text(start + width / 2, 0.55, text, ha="center", va="center", color=INK)
        start += width
    axes.annotate("", (11.3, 0), (0, 0), arrowprops={"arrowstyle": "-|>", "color": INK, "shrinkA": 0})
    axes.text(11.05, 0.25, "t", style="italic")
    return picture(axes, caption)
