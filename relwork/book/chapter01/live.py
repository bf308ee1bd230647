"""The live examples of chapter 1."""

import math

from relwork.book.common.parts import load
from relwork.book.common.simulated import failing_by_hand, years_passing
from relwork.drawing.canvas import Picture
from relwork.drawing.plot import Axis, Plot, side_by_side
from relwork.drawing.schemes import Part
from relwork.i18n import _
from relwork.models.blocks import Parallel, Series
from relwork.models.flow import Repairable
from relwork.models.probability import all_of, any_of
from relwork.notation import number
from relwork.study.live import Live, slider, steps

_COUNTS = range(1, 9)


def like_elements() -> Live:
    """Q of n like elements, in series and in parallel."""
    return Live(
        _failure,
        Q=steps(_("Q of an element"), 0.05, [0.01, 0.02, 0.03, 0.05, 0.07, 0.1, 0.15, 0.2, 0.3]),
        n=slider(_("Elements"), 3, 1, 8),
    )


def _failure(Q: float, n: int) -> Picture:
    counts = Axis(_("Elements"), ticks=_COUNTS)
    left = Plot(counts, Axis(_("Q in series"), 0, 1))
    left.curve(_COUNTS, [any_of(*[Q] * count) for count in _COUNTS], _("exact"), dots=3)
    left.curve(_COUNTS, [Q * count for count in _COUNTS], "n·Q")
    left.legend("upper left")
    right = Plot(counts, Axis(_("Q in parallel, log scale"), 1e-17, 2, is_log=True))
    right.curve(_COUNTS, [all_of(*[Q] * count) for count in _COUNTS], dots=3)
    chain, group = any_of(*[Q] * n), all_of(*[Q] * n)
    left.points([(n, chain)])
    right.points([(n, group)])
    caption = _("With n = {n}: in series Q = {chain} (the plain sum gives {plain}); in parallel Q = {group}.")
    return side_by_side(
        [left, right], caption.format(n=n, chain=number(chain, 3), plain=number(n * Q), group=number(group, 3))
    )


def switching() -> Live:
    """A generator and two lines, to fail by hand."""
    return failing_by_hand(_station())


def years() -> Live:
    """The same scheme year after year. In a year the generator fails with Q = 0.1, and each line with Q = 0.3."""
    chances = {_("G"): 0.1, f"{_('L')}1": 0.3, f"{_('L')}2": 0.3}
    elements = {name: Repairable(-math.log(1 - Q), 1) for name, Q in chances.items()}
    return years_passing(_station(), elements, any_of(0.1, all_of(0.3, 0.3)), seed=3, is_mended_yearly=True)


def _station() -> Series:
    return Series(Part("source", _("G")), Parallel(*(Part("line", f"{_('L')}{i}") for i in (1, 2))), load())
