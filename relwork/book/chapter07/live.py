"""The live examples of chapter 7."""

import math
from collections.abc import Callable
from functools import partial

from relwork.drawing.canvas import (
    BLUE,
    DOTTED,
    GREY,
    INK,
    ORANGE,
    Picture,
)
from relwork.drawing.marks import rectangle
from relwork.drawing.plot import Axis, Plot
from relwork.i18n import _
from relwork.models import redundancy
from relwork.models.network import Element, Network
from relwork.notation import number
from relwork.study.live import Live, slider, steps

_BRIDGE = ["1SA", "2SB", "3AT", "4BT", "5AB"]


def whole_or_each() -> Live:
    """The two ways to use the same spares, as the chain grows longer."""
    return Live(
        _whole_or_each,
        p=slider(_("p of an element"), 0.9, 0.5, 0.99, 0.01),
        length=slider(_("Elements in the chain"), 5, 1, 12),
        n=slider(_("Copies, n"), 2, 2, 4),
    )


def _whole_or_each(p: float, length: int, n: int) -> Picture:
    plot = Plot(Axis(_("Elements in the chain"), 0.7, 12.3), Axis(_("Probability that the scheme works"), 0, 1.2))
    lengths, values = range(1, 13), []
    ways: dict[str, Callable[[list[float]], float]] = {
        _("each element"): partial(redundancy.each_reserved, n=n),
        _("the whole chain"): partial(redundancy.whole_reserved, n=n),
        _("no reserve"): math.prod,
    }
    for label, way in ways.items():
        plot.curve(lengths, [way([p] * each) for each in lengths], label)
        values.append(way([p] * length))
    plot.points((length, value) for value in values)
    plot.legend("top")
    each, whole, none = (number(value, 3, probability=True) for value in values)
    caption = _("P is {none} with no reserve, {whole} with the whole chain reserved and {each} with each element.")
    return plot.picture(caption.format(none=none, whole=whole, each=each))


def standby() -> Live:
    """P(t) with cold spares and with active ones."""
    return Live(_standby, rate=slider(_("λ, 1/year"), 0.5, 0.1, 2, 0.1), spares=slider(_("Spares"), 1, 1, 4))


def _standby(rate: float, spares: int) -> Picture:
    plot = Plot(Axis(_("Years in service"), 0, 10), Axis("P(t)", 0, 1.03))
    times, n = [step / 8 for step in range(81)], spares + 1
    plot.curve(times, [redundancy.cold_standby([rate] * n, t) for t in times], _("cold standby"))
    plot.curve(times, [redundancy.k_of_n(1, n, math.exp(-rate * t)) for t in times], _("active standby"))
    plot.curve(times, [math.exp(-rate * t) for t in times], _("no reserve"))
    plot.legend("upper right" if n / rate < 8 else "lower left")
    one, active, cold = (number(lives / rate, 3) for lives in (1, sum(1 / i for i in range(1, n + 1)), n))
    caption = _("Mean life in years: {one} with no reserve, {active} with active spares and {cold} with cold ones.")
    return plot.picture(caption.format(one=one, active=active, cold=cold))


def approximation() -> Live:
    """The exact Q of a bridge, and the sum over its minimal cuts."""
    bridge = Network([Element(name, start, end, Q=0.1) for name, start, end in map(tuple, _BRIDGE)], "S", "T")
    values = [0.001, 0.01, 0.02, 0.05, *(step / 20 for step in range(2, 13))]
    return Live(partial(_approximation, bridge), q=steps(_("q of an element"), 0.1, values))


def _approximation(bridge: Network, q: float) -> Picture:
    plot = Plot(Axis(_("q of an element"), 0, 0.62), Axis(_("Probability that the scheme fails"), 0, 1.2))
    grid = [step / 50 for step in range(31)]
    *curve, chosen = (bridge.changed(dict.fromkeys(bridge.failures, each)) for each in (*grid, q))
    plot.curve(grid, [each.Q for each in curve], _("Exact"))
    plot.curve(grid, [each.approximation.Q for each in curve], _("By minimal cuts"))
    exact, rough = chosen.Q, chosen.approximation.Q
    plot.curve([q, q], [exact, rough], colour=INK, dashes=DOTTED, dots=6)
    plot.legend("upper left")
    caption = _("The exact Q is {exact}; the minimal cuts give {rough}, which is {percent} % more.")
    percent = number(100 * (rough / exact - 1), 2)
    return plot.picture(caption.format(exact=number(exact), rough=number(rough), percent=percent))


def apportionment() -> Live:
    """Which elements of a chain must be improved, as the requirement grows."""
    return Live(_apportionment, required=slider(_("Required P"), 0.6, 0.4, 0.95, 0.01))


def _apportionment(required: float) -> Picture:
    before, places = [0.7, 0.8, 0.9, 0.95, 0.98], range(1, 6)
    added = [new - old for new, old in zip(redundancy.apportion(before, required), before, strict=True)]
    plot = Plot(Axis(_("Element of the chain"), ticks=places), Axis(_("p of an element"), 0.6, 1))
    plot.bars(places, before, BLUE, _("as it is"))
    for x, p, more in zip(places, before, added, strict=True):
        plot.area(rectangle(x - 0.4, p, x + 0.4, p + more), ORANGE, _("improvement"), colour=GREY, hatch="//")
    plot.legend("above")
    if not any(added):
        return plot.picture(_("The chain meets the requirement as it is."))
    caption = _("Elements to improve: {count}, each to p = {level}.")
    return plot.picture(caption.format(count=sum(map(bool, added)), level=number(before[0] + added[0])))
