"""Laws of the time to failure, and the count of failures in a period. Times are in any one unit."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from relwork.errors import InputError, require_non_negative, require_positive
from relwork.i18n import _
from relwork.models.functions import exp


class Law:
    """What every law answers. A time may be a number or a sequence of numbers.

    >>> law = Weibull(shape=2, scale=100)
    >>> round(law.P(50), 4), round(law.failure_rate(50), 4), round(law.mean, 1)
    (0.7788, 0.01, 88.6)
    """

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            require_positive(name, value)

    def P(self, t: Any) -> Any:
        """The probability of surviving to t."""
        return self._scipy("sf", _times(t))

    def Q(self, t: Any) -> Any:
        """The probability of failing by t: the distribution function."""
        return self._scipy("cdf", _times(t))

    def density(self, t: Any) -> Any:
        """f(t) = dQ/dt."""
        return self._scipy("pdf", _times(t))

    def failure_rate(self, t: Any) -> Any:
        """λ(t) = f(t)/P(t)."""
        import numpy

        log_P = self._scipy("logsf", _times(t))
        if numpy.min(log_P, initial=0) < -1e6:  # the difference of the logarithms would have no digits left
            raise InputError(
                _("No item lives to t = {t:g} under this law: take a shorter time.").format(t=numpy.max(t))
            )
        return _plain(numpy.exp(self._scipy("logpdf", t) - log_P))

    def time_to(self, Q: Any) -> Any:
        """The time by which this share of the items has failed; Q = 0.5 gives the median."""
        import numpy

        if not numpy.all((numpy.asarray(Q) >= 0) & (numpy.asarray(Q) <= 1)):
            raise InputError(_("Q is a share of the items: give a number between 0 and 1."))
        return self._scipy("ppf", Q)

    @property
    def mean(self) -> float:
        return float(self._scipy("mean"))

    @property
    def variance(self) -> float:
        return float(self._scipy("var"))

    def log_likelihood(self, failures: Iterable[float], censored: Iterable[float] = ()) -> float:
        """Σ ln f(tᵢ) over the failures plus Σ ln P(τⱼ) over the items still working."""
        failed, working = _times(list(failures)), _times(list(censored))
        return float(self._scipy("logpdf", failed).sum() + self._scipy("logsf", working).sum())

    def _distribution(self) -> tuple[str, dict[str, float]]:
        """The law's name and parameters in scipy.stats."""
        raise NotImplementedError

    def _scipy(self, method: str, *arguments: Any) -> Any:
        import numpy
        from scipy import stats

        name, parameters = self._distribution()
        with numpy.errstate(divide="ignore", over="ignore"):  # f(0) is infinite while the rate falls
            return _plain(getattr(getattr(stats, name), method)(*arguments, **parameters))


@dataclass(frozen=True)
class Exponential(Law):
    """P = exp(−λt): sudden failures at a constant rate."""

    rate: float

    def _distribution(self) -> tuple[str, dict[str, float]]:
        return "expon", {"scale": 1 / self.rate}


@dataclass(frozen=True)
class Weibull(Law):
    """P = exp(−(t/scale)^shape): running-in if the shape is below 1, wear if it is above."""

    shape: float
    scale: float

    def _distribution(self) -> tuple[str, dict[str, float]]:
        return "weibull_min", {"c": self.shape, "scale": self.scale}


@dataclass(frozen=True)
class Rayleigh(Law):
    """P = exp(−t²/2σ²): the failure rate grows in proportion to age."""

    sigma: float

    def _distribution(self) -> tuple[str, dict[str, float]]:
        return "rayleigh", {"scale": self.sigma}


@dataclass(frozen=True)
class Normal(Law):
    """P = 1 − Φ((t − μ)/σ): wear. It is not cut off at t = 0, so it suits lives with μ > 3σ."""

    mu: float
    sigma: float

    def _distribution(self) -> tuple[str, dict[str, float]]:
        return "norm", {"loc": self.mu, "scale": self.sigma}


@dataclass(frozen=True)
class Gamma(Law):
    """The time to the last of `shape` shocks that come `scale` apart on average."""

    shape: float
    scale: float

    def _distribution(self) -> tuple[str, dict[str, float]]:
        return "gamma", {"a": self.shape, "scale": self.scale}


def poisson(k: int, mean: float) -> float:
    """aᵏe⁻ᵃ/k!: the probability of exactly k failures where a = ωt are expected."""
    require_non_negative("mean", mean)
    require_count("k", k)
    from scipy import stats

    return float(stats.poisson.pmf(k, mean))


def repaired_within(t: float, T_repair: float) -> float:
    """1 − exp(−t/Tв): the probability that a repair takes no longer than t."""
    require_non_negative("t", t)
    require_positive("T_repair", T_repair)
    return 1 - exp(-(t / T_repair))


def require_count(name: str, value: float) -> None:
    """Refuse anything but 0, 1, 2…"""
    if not (0 <= value < math.inf and value == int(value)):
        message = _("{name} is {value:g}, but it must be a whole number, zero or more.")
        raise InputError(message.format(name=name, value=value))


def _times(t: Any) -> Any:
    import numpy

    times = numpy.asarray(t, dtype=float)
    for extreme in (times.min(initial=0), times.max(initial=0)):
        require_non_negative("t", extreme)
    return times


def _plain(value: Any) -> Any:
    return value if value.ndim else float(value)
