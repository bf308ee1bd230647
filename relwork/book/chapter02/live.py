"""The table, the bar chart and the live example of chapter 2."""

from relwork.book.common.markdown import Markdown
from relwork.drawing.canvas import (
    ORANGE,
    Picture,
)
from relwork.drawing.plot import Axis, Plot
from relwork.errors import InputError
from relwork.i18n import _
from relwork.models.probability import binomial
from relwork.notation import markdown_table, number
from relwork.study.live import Live, slider

_MOST = 40


def table(n: int, Q: float) -> Markdown:
    """The probabilities that exactly k, and that k or more, of n like elements are out."""
    outages = _outages(n, Q)
    rows = [[str(k), number(outages[k]), number(sum(outages[k:]))] for k in range(n + 1)]
    return Markdown(markdown_table([_("Out, k"), _("Exactly k"), _("k or more")], rows))


def bars(n: int, Q: float, spare: int | None = None) -> Picture:
    """The same as a bar chart. Outages beyond the spare elements are hatched."""
    outages, covered = _outages(n, Q), n if spare is None else min(spare, n)
    plot = Plot(Axis(_("Out, k"), ticks=range(0, n + 1, 1 + n // 21)), Axis(_("Probability"), 0, 1.08))
    plot.bars(range(covered + 1), outages[: covered + 1])
    plot.bars(range(covered + 1, n + 1), outages[covered + 1 :], ORANGE, hatch="//")
    for k, probability in enumerate(outages):
        if probability >= 0.005 and n <= 12:
            plot.text(k, probability + 0.02, number(round(probability, 2)), anchor="baseline")
    caption = _("On average {mean} of {n} are out.").format(mean=number(n * Q, 3), n=n)
    if spare is not None:
        short = _("The probability that more than {spare} are out (hatched) is {beyond}.")
        caption += " " + short.format(spare=spare, beyond=number(sum(outages[covered + 1 :]), 3))
    return plot.picture(caption)


def spares() -> Live:
    """How many spare elements cover the outages."""
    return Live(
        bars,
        n=slider(_("Elements"), 8, 2, 12),
        Q=slider(_("Q of an element"), 0.15, 0.01, 0.5, 0.01),
        spare=slider(_("Spares"), 1, 0, 6),
    )


def _outages(n: int, Q: float) -> list[float]:
    if n not in range(1, _MOST + 1):
        raise InputError(_("n is {n}, but it must be a whole number from 1 to {most}.").format(n=n, most=_MOST))
    return [binomial(n, k, Q) for k in range(n + 1)]
