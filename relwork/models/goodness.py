"""Pearson's and Kolmogorov's tests of a law whose parameters are fitted to the very sample that is tested.

A fitted law lies closer to its sample than the true law does, so the tables made for a law known beforehand pass too
much. Both tests allow for that. They need a complete sample: every item has failed.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from relwork.errors import InputError, require_positive
from relwork.i18n import _
from relwork.models.life_laws import Law
from relwork.models.lifetime import Sample, histogram

Fit = Callable[[Sequence[float]], Law]  # such as `lifetime.fit_weibull`
_LEAST_EXPECTED = 5
_AT_ONCE = 50  # simulated samples: a call of scipy costs more than its arithmetic


class Agreement(NamedTuple):
    """The law is rejected if `p_value` is below the level of significance, usually 0.05."""

    statistic: float
    p_value: float
    p_value_unadjusted: float  # what the table for a law known beforehand would give


def pearson(times: Iterable[float], fit: Fit) -> Agreement:
    """χ² = Σ(mᵢ − npᵢ)²/npᵢ, with k − 1 − (fitted parameters) degrees of freedom.

    The intervals are the histogram's, with open ends; neighbours are joined until each expects five failures.
    """
    from scipy import stats

    ordered, law = _fitted(times, fit)
    edges, counts = histogram(ordered)
    shares = [0, *law.Q(edges[1:-1]), 1]
    observed, expected = [0], [0.0]
    for i, count in enumerate(counts):
        if min(expected[-1], len(ordered) * (1 - shares[i])) >= _LEAST_EXPECTED:
            observed.append(0)
            expected.append(0)
        observed[-1] += count
        expected[-1] += len(ordered) * (shares[i + 1] - shares[i])
    parameters = len(vars(law))
    if len(observed) < parameters + 2:
        message = _("Pearson's test needs {count} intervals that expect five failures each: use Kolmogorov's test.")
        raise InputError(message.format(count=parameters + 2))
    statistic, (p_value, unadjusted) = stats.chisquare(observed, expected, ddof=[parameters, 0])
    return Agreement(float(statistic), float(p_value), float(unadjusted))


def kolmogorov(times: Iterable[float], fit: Fit, simulations: int = 999, seed: int = 0) -> Agreement:
    """D = max|F*(t) − F(t)|. Its p-value is the share of samples, drawn from the law and refitted, with D as large."""
    import numpy
    from scipy import stats

    require_positive("simulations", simulations)
    ordered, law = _fitted(times, fit)
    if len(set(ordered)) < 3:
        raise InputError(_("Kolmogorov's test needs at least three different times: add more data."))
    random, distance, as_large = numpy.random.default_rng(seed), _distance(ordered, law), 0
    for done in range(0, simulations, _AT_ONCE):
        size = min(_AT_ONCE, simulations - done), len(ordered)
        samples = law.time_to(numpy.sort(random.uniform(law.Q(0), 1, size)))  # no life is below zero
        as_large += sum(_distance(drawn, fit(drawn.tolist())) >= distance for drawn in samples)
    return Agreement(distance, (as_large + 1) / (simulations + 1), float(stats.kstwo.sf(distance, len(ordered))))


def _fitted(times: Iterable[float], fit: Fit) -> tuple[tuple[float, ...], Law]:
    if not callable(fit):
        raise InputError(_("The test fits the law itself: pass the function, such as fit_weibull, with no brackets."))
    ordered = Sample.of(times).failures
    return ordered, fit(ordered)


def _distance(ordered: Any, law: Law) -> float:
    import numpy

    above = numpy.arange(1, len(ordered) + 1) / len(ordered) - law.Q(ordered)
    return float(max(above.max(), 1 / len(ordered) - above.min()))
