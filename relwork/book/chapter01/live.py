"""The live example of chapter 1."""

from relwork.drawing.canvas import INK, Picture, log_scale, picture, plots
from relwork.i18n import _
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
    left, right = plots((_("Elements"), _("Q in series")), (_("Elements"), _("Q in parallel, log scale")))
    left.plot(_COUNTS, [any_of(*[Q] * count) for count in _COUNTS], ".-", label=_("exact"))
    left.plot(_COUNTS, [Q * count for count in _COUNTS], label="n·Q")
    left.set(ylim=(0, 1), xticks=_COUNTS)
    left.legend(loc="upper left")
    log_scale(right.yaxis)
    right.plot(_COUNTS, [all_of(*[Q] * count) for count in _COUNTS], ".-")
    right.set(ylim=(1e-17, 2), xticks=_COUNTS)
    chain, group = any_of(*[Q] * n), all_of(*[Q] * n)
    left.plot(n, chain, "o", color=INK)
    right.plot(n, group, "o", color=INK)
    caption = _("With n = {n}: in series Q = {chain} (the plain sum gives {plain}); in parallel Q = {group}.")
    return picture(left, caption.format(n=n, chain=number(chain, 3), plain=number(n * Q), group=number(group, 3)))
