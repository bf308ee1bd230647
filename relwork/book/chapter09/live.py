"""The live examples of chapter 9, and the report on a user's own times to failure."""

import math
from collections.abc import Iterable
from contextlib import suppress
from random import Random

from relwork.book.chapter09 import pictures
from relwork.drawing.canvas import (
    BLUE,
    RED,
    SOLID,
    Picture,
)
from relwork.drawing.plot import Axis, Plot, side_by_side
from relwork.errors import InputError
from relwork.i18n import _
from relwork.inputs.failure_times import read_times
from relwork.models import goodness, lifetime, trials
from relwork.models.life_laws import Exponential, Gamma, Law, Normal, Rayleigh, Weibull, poisson
from relwork.models.lifetime import Sample, checked_times
from relwork.notation import markdown_table, number, plain_markdown
from relwork.study.live import Live, choice, slider, steps
from relwork.study.report import Report
from relwork.tables import Source

_LEVEL = 0.9
_MOST_TESTED = 5000  # Kolmogorov's test refits a thousand samples of this size


def laws() -> Live:
    """P, f and λ of the five laws, at a chosen mean life."""
    names = {
        _("Weibull"): Weibull,
        _("exponential"): Exponential,
        _("Rayleigh"): Rayleigh,
        _("normal"): Normal,
        _("gamma"): Gamma,
    }
    return Live(
        _law,
        kind=choice(_("Law"), names),
        mean=slider(_("Mean life, years"), 20, 10, 40, 2),
        shape=steps(_("Shape"), 3, [0.5, 0.7, 1, 1.5, 2, 3, 4, 6]),
    )


def _law(kind: type[Law], mean: float, shape: float) -> Picture:
    law, remark = {
        Exponential: (Exponential(1 / mean), _("This law has no shape parameter.")),
        Rayleigh: (Rayleigh(mean * math.sqrt(2 / math.pi)), _("This law has no shape parameter.")),
        Weibull: (Weibull(shape, mean / math.gamma(1 + 1 / shape)), ""),
        Gamma: (Gamma(shape, mean / shape), ""),
        Normal: (Normal(mean, mean / (3 + shape)), _("Here σ is the mean life divided by 3 + shape.")),
    }[kind]
    years, times = Axis(_("Time, years"), 0, 60, [0, 20, 40, 60]), [0.05 + i / 2 for i in range(121)]
    left = Plot(years, Axis(_("Survival P(t)"), 0, 1.04, [0, 0.5, 1]))
    left.curve(times, map(law.P, times))
    left.upright(mean)
    right = Plot(years, Axis(_("f(t) and λ(t), 1/year"), 0, 0.4, [0, 0.2, 0.4]))
    right.curve(times, map(law.density, times), "f")
    right.curve(times, map(law.failure_rate, times), "λ")
    right.legend("upper right", is_tight=True)
    caption = _("Mean life {mean}, σ = {sigma} (years); variance {variance}. {share}% of the items outlive the mean.")
    figures = {"mean": law.mean, "sigma": law.variance**0.5, "variance": law.variance, "share": 100 * law.P(mean)}
    caption = caption.format(**{key: number(value, 3) for key, value in figures.items()})
    return side_by_side([left, right], f"{caption} {remark}".strip())


def failures_in_a_year() -> Live:
    """Poisson's probabilities, as the failure flow grows."""
    return Live(_counts, omega=steps(_("Failures a year, on average"), 2, [0.1, 0.2, 0.5, 1, 1.5, 2, 3, 4, 5, 6]))


def _counts(omega: float) -> Picture:
    chances = [poisson(k, omega) for k in range(13)]
    plot = Plot(
        Axis(_("Failures in one year"), ticks=range(0, 13, 2)), Axis(_("Probability"), 0, 1 if omega < 1 else 0.4)
    )
    plot.bars(range(13), chances)
    bad = math.ceil(2 * omega)
    caption = _("A year with no failures has the probability {none}; one with {bad} or more, {many}.")
    return plot.picture(caption.format(none=number(chances[0], 3), bad=bad, many=number(1 - sum(chances[:bad]), 3)))


def chi2_table() -> Report:
    """The quantiles that the problems need: any small ν for Pearson's test, and even ones for confidence limits."""
    levels, tables = (0.05, 0.9, 0.95), []
    for degrees in (range(1, 10), range(10, 27, 2), range(28, 45, 2)):
        rows = [[f"*p* = {number(p)}", *(number(trials.chi2_quantile(p, k)) for k in degrees)] for p in levels]
        tables.append(markdown_table(["ν", *map(str, degrees)], rows))
    return Report(_("Quantiles of χ²"), *tables)


def repeated_tests() -> Live:
    """The limits from forty simulated [NUr] tests of items whose true rate is known."""
    return Live(
        _repeated,
        r=steps(_("Failures in a test"), 5, [2, 3, 5, 10, 20, 50]),
        confidence=steps(_("Confidence level"), 0.9, [0.5, 0.8, 0.9, 0.95, 0.99]),
    )


def _repeated(r: int, confidence: float) -> Picture:
    plot = Plot(Axis(_("Number of the test"), 0, 41), Axis(_("Estimate over the true rate"), 0.03, 30, is_log=True))
    random = Random(3)
    lives = (sorted(-math.log(1 - random.random()) for _item in range(50)) for _test in range(40))
    tests = [trials.trial("NUr", times[:r], N=50) for times in lives]
    lows, highs = zip(*(test.limits(confidence) for test in tests), strict=True)
    missed = [i for i in range(40) if not lows[i] <= 1 <= highs[i]]
    for i in range(40):
        plot.lines([[(i + 1, lows[i]), (i + 1, highs[i])]], RED if i in missed else BLUE, 1.5)
    estimates = [(i + 1, test.rate or 0) for i, test in enumerate(tests)]
    plot.scatter([estimates[i] for i in range(40) if i not in missed], _("covers"), BLUE, "dot", size=3)
    plot.scatter([estimates[i] for i in missed], _("misses"), RED, "cross")
    plot.level(1, dashes=SOLID, width=1)
    plot.legend("above")
    caption = _("Intervals that cover the true rate: {hits} of 40. The upper limit is {ratio} times the lower.")
    return plot.picture(caption.format(hits=40 - len(missed), ratio=number(highs[0] / lows[0], 3)))


def censoring() -> Live:
    """A Weibull fit to forty simulated lives, as the observation is cut shorter."""
    return Live(_censored, end=slider(_("Observed for, years"), 30, 14, 60, 2))


def _censored(end: float) -> Picture:
    random = Random(3)
    lives = [30 * (-math.log(1 - random.random())) ** (1 / 2.5) for _item in range(40)]
    sample = Sample.of([t for t in lives if t <= end], [end for t in lives if t > end])
    law, careless = lifetime.fit_weibull(*sample), lifetime.fit_weibull(sample.failures)
    caption = _(
        "Failed: {count} of 40. Fitted shape {shape} and scale {scale}; the true ones are {true} and 30. "
        "With the survivors thrown away, the scale would be {careless}."
    )
    figures = {"shape": law.shape, "scale": law.scale, "true": 2.5, "careless": careless.scale}
    text = caption.format(count=len(sample.failures), **{key: number(value, 3) for key, value in figures.items()})
    return pictures.survival_plot(sample, law, _("Time, years"), text)


def life_report(data: Source | Iterable[float], censored: Iterable[float] = ()) -> Report:
    """The chapter's estimates for a table or a list of times; what the data cannot give is replaced by the reason."""
    failures, listed = read_times(data) if isinstance(data, Source) else (data, ())
    sample = Sample.of(failures, [*listed, *checked_times("censored", censored)])
    if not sample.total_time:
        raise InputError(_("The total time on test is zero: give the time that each item worked."))
    summary = _("Failed: {failed}; still working: {working}; total time on test: {S}. Times are in the table's unit.")
    counts = summary.format(failed=len(sample.failures), working=len(sample.censored), S=number(sample.total_time, 6))
    law = None
    try:
        law = lifetime.fit_weibull(*sample)
        weibull = _weibull_text(sample, law)
    except InputError as error:
        weibull = plain_markdown(str(error))
    text = [
        counts,
        f"**{_('If the rate is constant.')}** {_rate_text(sample)}",
        f"**{_('The Weibull law.')}** {weibull}",
    ]
    return Report(
        _("Report on the times to failure"),
        *text,
        pictures.survival_plot(sample, law, _("Time in service")),
        *_fits(sample),
    )


def _rate_text(sample: Sample) -> str:
    at_failure = bool(sample.failures) and sample.failures[-1] >= max(sample.censored, default=0)
    test = trials.Trial(len(sample.failures), sample.total_time, at_failure)
    low, high = test.limits(_LEVEL)
    if not test.failures:
        text = _(
            "With no failures there is no estimate. With 90% confidence λ is below {high}, and the mean life above {T}."
        )
        return text.format(high=number(high, 3), T=number(1 / high, 3))
    limits = _("The 90% limits on λ are {low} and {high}.").format(low=number(low, 3), high=number(high, 3))
    if test.rate is None:
        return f"{_('One failure at the very end gives no unbiased estimate.')} {limits}"
    return f"λ = {'(r − 1)/S' if at_failure else 'd/S'} = {number(test.rate, 3)}. {limits}"


def _weibull_text(sample: Sample, law: Weibull) -> str:
    low, high = lifetime.weibull_shape_limits(*sample, _LEVEL)
    figures = {"shape": law.shape, "low": low, "high": high, "scale": law.scale, "mean": law.mean}
    text = _("Shape {shape} (90% limits {low} and {high}), scale {scale}, mean life {mean}.")
    sentences = [text.format(**{key: number(value, 3) for key, value in figures.items()})]
    if len(sample.failures) < 10:
        sentences.append(_("With under ten failures the shape tends to be overstated, and its limits are too narrow."))
    elif low > 1:
        sentences.append(_("The failure rate rises with age: the items wear out."))
    elif high < 1:
        sentences.append(_("The failure rate falls with age: these are early failures."))
    else:
        sentences.append(_("The limits include 1, so a constant rate is not ruled out."))
    if law.mean > max(sample.failures + sample.censored):
        sentences.append(_("No item was observed for as long as the mean life, so that figure is an extrapolation."))
    return " ".join(sentences)


def _fits(sample: Sample) -> list[str | Picture]:
    """The histogram and the tests of three laws."""
    times = sample.failures
    if sample.censored or len(set(times)) < 5:
        return [_("The histogram and the tests of fit need five or more different times, with no item still working.")]
    laws, rows = {}, []
    for name, fit in (
        (_("exponential"), lifetime.fit_exponential),
        (_("Weibull"), lifetime.fit_weibull),
        (_("normal"), lifetime.fit_normal),
    ):
        with suppress(InputError):
            laws[name] = fit(times)
            found: list[goodness.Agreement | None] = [None, None]
            with suppress(InputError):
                found[0] = goodness.pearson(times, fit)
            with suppress(InputError):
                found[1] = goodness.kolmogorov(times, fit) if len(times) <= _MOST_TESTED else None
            rows.append([name, *map(_verdict, found)])
    table = markdown_table([_("Law"), _("Pearson's test"), _("Kolmogorov's test")], rows)
    remark = _("A law is rejected when p is below 0.05. A dash means that the test does not suit this sample.")
    return [pictures.histogram_plot(lifetime.histogram(times), laws, _("Time in service")), table, remark]


def _verdict(agreement: goodness.Agreement | None) -> str:
    if agreement is None:
        return "—"
    p = f"≤ {number(0.001)}" if agreement.p_value <= 0.001 else f"= {number(agreement.p_value, 2)}"
    return f"*p* {p}: {_('rejected') if agreement.p_value < 0.05 else _('not rejected')}"
