"""The live examples of chapter 7."""

import math
from collections.abc import Callable
from functools import partial

from relwork.drawing.canvas import BLUE, GREY, INK, ORANGE, Picture, picture, plot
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
    axes, lengths, values = plot(_("Elements in the chain"), _("Probability that the scheme works")), range(1, 13), []
    ways: dict[str, Callable[[list[float]], float]] = {
        _("each element"): partial(redundancy.each_reserved, n=n),
        _("the whole chain"): partial(redundancy.whole_reserved, n=n),
        _("no reserve"): math.prod,
    }
    for label, way in ways.items():
        axes.plot(lengths, [way([p] * each) for each in lengths], label=label)
        values.append(way([p] * length))
    axes.plot([length] * 3, values, "o", color=INK)
    axes.set(xlim=(0.7, 12.3), ylim=(0, 1.03))
    axes.legend(loc="lower left" if p > 0.75 else "upper right", framealpha=0.7)
    each, whole, none = (number(value, 3, probability=True) for value in values)
    caption = _("P is {none} with no reserve, {whole} with the whole chain reserved and {each} with each element.")
    return picture(axes, caption.format(none=none, whole=whole, each=each))


def standby() -> Live:
    """P(t) with cold spares and with active ones."""
    return Live(_standby, rate=slider(_("λ, 1/year"), 0.5, 0.1, 2, 0.1), spares=slider(_("Spares"), 1, 1, 4))


def _standby(rate: float, spares: int) -> Picture:
    axes, times, n = plot(_("Years in service"), "P(t)"), [step / 8 for step in range(81)], spares + 1
    axes.plot(times, [redundancy.cold_standby([rate] * n, t) for t in times], label=_("cold standby"))
    axes.plot(times, [redundancy.k_of_n(1, n, math.exp(-rate * t)) for t in times], label=_("active standby"))
    axes.plot(times, [math.exp(-rate * t) for t in times], label=_("no reserve"))
    axes.set(xlim=(0, 10), ylim=(0, 1.03))
    axes.legend(loc="upper right" if n / rate < 8 else "lower left", framealpha=0.7)
    one, active, cold = (number(lives / rate, 3) for lives in (1, sum(1 / i for i in range(1, n + 1)), n))
    caption = _("Mean life in years: {one} with no reserve, {active} with active spares and {cold} with cold ones.")
    return picture(axes, caption.format(one=one, active=active, cold=cold))


def approximation() -> Live:
    """The exact Q of a bridge, and the sum over its minimal cuts."""
    bridge = Network([Element(name, start, end, Q=0.1) for name, start, end in map(tuple, _BRIDGE)], "S", "T")
    values = [0.001, 0.01, 0.02, 0.05, *(step / 20 for step in range(2, 13))]
    return Live(partial(_approximation, bridge), q=steps(_("q of an element"), 0.1, values))


def _approximation(bridge: Network, q: float) -> Picture:
    axes, grid = plot(_("q of an element"), _("Probability that the scheme fails")), [step / 50 for step in range(31)]
    *curve, chosen = (bridge.changed(dict.fromkeys(bridge.failures, each)) for each in (*grid, q))
    axes.plot(grid, [each.Q for each in curve], label=_("Exact"))
    axes.plot(grid, [each.approximation.Q for each in curve], label=_("By minimal cuts"))
    exact, rough = chosen.Q, chosen.approximation.Q
    axes.plot([q, q], [exact, rough], "o:", color=INK, clip_on=False)
    axes.set(xlim=(0, 0.62), ylim=(0, 1.2))
    axes.legend(loc="upper left")
    caption = _("The exact Q is {exact}; the minimal cuts give {rough}, which is {percent} % more.")
    percent = number(100 * (rough / exact - 1), 2)
    return picture(axes, caption.format(exact=number(exact), rough=number(rough), percent=percent))


def apportionment() -> Live:
    """Which elements of a chain must be improved, as the requirement grows."""
    return Live(_apportionment, required=slider(_("Required P"), 0.6, 0.4, 0.95, 0.01))


def _apportionment(required: float) -> Picture:
    before, names = [0.7, 0.8, 0.9, 0.95, 0.98], list("12345")
    added = [new - old for new, old in zip(redundancy.apportion(before, required), before, strict=True)]
    axes = plot(_("Element of the chain"), _("p of an element"))
    axes.bar(range(5), before, color=BLUE, label=_("as it is"))
    axes.bar(range(5), added, bottom=before, color=ORANGE, hatch="//", edgecolor=GREY, label=_("improvement"))
    axes.set_xticks(range(5), names)
    axes.set(ylim=(0.6, 1))
    axes.legend(loc="lower right", framealpha=1)
    if not any(added):
        return picture(axes, _("The chain meets the requirement as it is."))
    caption = _("Elements to improve: {count}, each to p = {level}.")
    return picture(axes, caption.format(count=sum(map(bool, added)), level=number(before[0] + added[0])))
