"""Estimates from times to failure. `censored` holds the times of the items that were still working when last seen."""

import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable
from operator import mul
from statistics import NormalDist, fmean
from typing import Any, NamedTuple

from relwork.errors import InputError
from relwork.i18n import _
from relwork.models.functions import exp
from relwork.models.life_laws import Exponential, Normal, Weibull
from relwork.models.numerics import root

_FURTHEST = 1e6  # a fitted mean life may be this many times the total time on test
_FEW = 60  # times; the sums over more are left to numpy


class Sample(NamedTuple):
    """Checked times, each kind in ascending order."""

    failures: tuple[float, ...]
    censored: tuple[float, ...]

    @staticmethod
    def of(failures: Iterable[float], censored: Iterable[float] = ()) -> "Sample":
        return Sample(
            *(tuple(sorted(checked_times(*each))) for each in (("failures", failures), ("censored", censored)))
        )

    @property
    def total_time(self) -> float:
        """S = Σtᵢ + Στⱼ."""
        return math.fsum(self.failures + self.censored)


class Histogram(NamedTuple):
    """An interval holds its left edge; the last holds both."""

    edges: list[float]
    counts: list[int]


def checked_times(name: str, times: Iterable[float]) -> list[float]:
    """The times as floats, in the order given; anything but a finite number from zero up is refused."""
    if isinstance(times, str) or not isinstance(times, Iterable):
        raise InputError(_("{name} must be a list of times, such as [120, 340.5].").format(name=name))
    checked = []
    for position, time in enumerate(times, 1):
        try:
            checked.append(float(time))
        except (TypeError, ValueError):
            checked.append(math.nan)
        if not 0 <= checked[-1] < math.inf:
            message = _("Item {position} of {name} is “{value}”, but a time must be a number, zero or more.")
            raise InputError(message.format(position=position, name=name, value=time))
    return checked


def histogram(times: Iterable[float]) -> Histogram:
    """Counts in intervals of range/(1 + 3.322·lg n), from the shortest time."""
    ordered = _varied(times)
    intervals = 1 + 3.322 * math.log10(len(ordered))
    width = (ordered[-1] - ordered[0]) / intervals
    # 3.322 is 1/lg 2 rounded up, which must not add an interval when n is a power of two.
    edges = [ordered[0] + i * width for i in range(math.ceil(intervals - 1e-3) + 1)]
    edges[-1] = max(edges[-1], ordered[-1])
    below = [*(bisect_left(ordered, edge) for edge in edges[:-1]), len(ordered)]
    return Histogram(edges, [below[i + 1] - below[i] for i in range(len(edges) - 1)])


def kaplan_meier(failures: Iterable[float], censored: Iterable[float] = ()) -> dict[float, float]:
    """P just after each time of failure: Π(1 − dᵢ/nᵢ). An item censored at that very time is still at risk.

    With no censoring, 1 − P is the empirical distribution function.

    >>> kaplan_meier([10, 30], censored=[20, 40])
    {10.0: 0.75, 30.0: 0.375}
    """
    sample = Sample.of(failures, censored)
    everyone, P, curve = sorted(sample.failures + sample.censored), 1.0, {}
    for time, failed in Counter(sample.failures).items():
        at_risk = len(everyone) - bisect_left(everyone, time)
        curve[time] = P = P * (at_risk - failed) / at_risk
    return curve


def fit_exponential(failures: Iterable[float], censored: Iterable[float] = ()) -> Exponential:
    """The most likely constant rate, r/S. `trials` has the unbiased estimates and their limits."""
    sample = _with_failures(failures, censored)
    if not sample.total_time:
        raise InputError(_("The total time on test is zero: give the time that each item worked."))
    return Exponential(len(sample.failures) / sample.total_time)


def fit_normal(failures: Iterable[float], censored: Iterable[float] = ()) -> Normal:
    """The most likely normal law."""
    from scipy import stats

    sample = _with_spread(failures, censored)
    longest = max(sample.failures + sample.censored)  # the optimiser's tolerances are absolute
    failed, working = ([time / longest for time in times] for times in sample)
    mu, sigma = stats.norm.fit(stats.CensoredData(failed, right=working) if working else failed)
    return Normal(float(mu) * longest, float(sigma) * longest)


def fit_weibull(failures: Iterable[float], censored: Iterable[float] = ()) -> Weibull:
    """The most likely Weibull law. Data that do not determine one are refused, with the reason.

    >>> law = fit_weibull([120, 340, 410, 560], censored=[600, 600])
    >>> round(law.shape, 2), round(law.scale)
    (1.92, 579)
    """
    sample = _with_spread(failures, censored)
    profile = _WeibullProfile(sample)
    shape = profile.best_shape()
    log_scale = profile.log_scale(shape)
    if log_scale + math.lgamma(1 + 1 / shape) > math.log(_FURTHEST * sample.total_time):
        raise InputError(
            _(
                "The failures are too few or too early for a Weibull law, whose mean life would exceed the whole test "
                "a million times: use the Kaplan-Meier estimate, or test for longer."
            )
        )
    return Weibull(shape, math.exp(log_scale))


def weibull_shape_limits(
    failures: Iterable[float], censored: Iterable[float] = (), confidence: float = 0.9
) -> tuple[float, float]:
    """Two-sided likelihood-ratio limits on the shape. They are approximate: too narrow below about ten failures."""
    require_confidence(confidence)
    profile = _WeibullProfile(_with_spread(failures, censored))
    best = profile.best_shape()
    floor = profile.log_likelihood(best) - NormalDist().inv_cdf((1 - confidence) / 2) ** 2 / 2

    def above_floor(power: float) -> float:
        return float(profile.log_likelihood(best * math.exp(power)) - floor)

    low, high = (best * math.exp(root(above_floor, 0, far)) for far in (-60, 60))
    return low, high


def require_confidence(confidence: float) -> None:
    """Refuse a confidence that is not strictly between 0 and 1."""
    if not 0 < confidence < 1:
        message = _("The confidence is {value:g}: give a number between 0 and 1, such as 0.9.")
        raise InputError(message.format(value=confidence))


class _WeibullProfile:
    """The likelihood as a function of the shape alone, since the best scale for a shape is (Σtᵇ/r)^(1/b).

    Times are taken as logarithms of their share of the longest, so no power overflows.
    """

    def __init__(self, sample: Sample) -> None:
        if sample.failures[0] == 0:
            message = _(
                "A failure at t = 0 fits no Weibull law: leave it out as dead on arrival, or give its true time."
            )
            raise InputError(message)
        times = [time for time in sample.failures + sample.censored if time]
        self._longest, self._r = max(times), len(sample.failures)
        self._logs: Any
        if len(times) <= _FEW:
            self._logs = [math.log(time / self._longest) for time in times]
            self._mean_log = fmean(self._logs[: self._r])
        else:
            import numpy

            self._logs = numpy.log(numpy.array(times) / self._longest)
            self._mean_log = float(self._logs[: self._r].mean())

    def best_shape(self) -> float:
        """The one root of 1/b + mean(ln tᵢ) = Σtᵇ·ln t/Σtᵇ."""

        def slope(shape: float) -> float:
            total, weighted = self._sums(shape)
            return 1 / shape + self._mean_log - weighted / total

        low = -0.5 / self._mean_log  # the slope is positive up to twice this
        while slope(4 * low) > 0:
            low *= 4
        return root(slope, low, 4 * low)

    def log_scale(self, shape: float) -> float:
        return math.log(self._longest) + math.log(self._sums(shape)[0] / self._r) / shape

    def log_likelihood(self, shape: float) -> float:
        """Up to a constant."""
        return self._r * (math.log(shape / self._sums(shape)[0]) + shape * self._mean_log)

    def _sums(self, shape: float) -> tuple[float, float]:
        """Σtᵇ and Σtᵇ·ln t."""
        if isinstance(self._logs, list):
            few = [math.exp(shape * log) for log in self._logs]
            return sum(few), sum(map(mul, few, self._logs))
        powers = exp(shape * self._logs)
        return float(powers.sum()), float(powers @ self._logs)


def _varied(times: Iterable[float]) -> tuple[float, ...]:
    ordered = Sample.of(times).failures
    if not ordered or ordered[0] == ordered[-1]:
        raise InputError(_("A histogram needs at least two different times: add more data."))
    return ordered


def _with_failures(failures: Iterable[float], censored: Iterable[float]) -> Sample:
    sample = Sample.of(failures, censored)
    if not sample.failures:
        raise InputError(
            _("No item has failed, so no law can be fitted: only an upper limit on the rate can be given.")
        )
    return sample


def _with_spread(failures: Iterable[float], censored: Iterable[float]) -> Sample:
    """A sample whose likelihood has a maximum: some item outlived the first failure."""
    sample = _with_failures(failures, censored)
    if sample.failures[0] >= max(sample.failures + sample.censored):
        message = _(
            "No item outlived the first failure, at t = {t:g}, so the spread of lives is unknown: "
            "add a failure at another time, or use the exponential law."
        )
        raise InputError(message.format(t=sample.failures[0]))
    return sample
