"""Laws of the time to failure, and the count of failures in a period. Times are in any one unit."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from relwork.errors import InputError, require_non_negative, require_positive
from relwork.i18n import _
from relwork.models.functions import exp
from relwork.models.numerics import MOST_GAMMA_SHAPE, log_gamma_tails, log_normal_tail

_LEAST_LOG_P = -1e6  # below it ln f − ln P has no digits left


class Law:
    """What every law answers. A time may be a number, or a sequence of numbers, which is left to scipy.

    >>> law = Weibull(shape=2, scale=100)
    >>> round(law.P(50), 4), round(law.failure_rate(50), 4), round(law.mean, 1)
    (0.7788, 0.01, 88.6)
    """

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            require_positive(name, value)

    def P(self, t: Any) -> Any:
        """The probability of surviving to t."""
        if logs := self._plain_logs(t):
            return math.exp(logs[0])
        return self._scipy("sf", _times(t))

    def Q(self, t: Any) -> Any:
        """The probability of failing by t: the distribution function."""
        if logs := self._plain_logs(t):
            return 0 - math.expm1(logs[0])
        return self._scipy("cdf", _times(t))

    def density(self, t: Any) -> Any:
        """f(t) = dQ/dt."""
        if logs := self._plain_logs(t):
            return _exp(logs[1])
        return self._scipy("pdf", _times(t))

    def failure_rate(self, t: Any) -> Any:
        """λ(t) = f(t)/P(t)."""
        if (logs := self._plain_logs(t)) and logs[0] >= _LEAST_LOG_P:
            return _exp(logs[1] - logs[0])
        import numpy

        log_P = self._scipy("logsf", _times(t))
        if numpy.min(log_P, initial=0) < _LEAST_LOG_P:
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
        return float(self._moments()[0])

    @property
    def variance(self) -> float:
        return float(self._moments()[1])

    def log_likelihood(self, failures: Iterable[float], censored: Iterable[float] = ()) -> float:
        """Σ ln f(tᵢ) over the failures plus Σ ln P(τⱼ) over the items still working."""
        failed, working = _times(list(failures)), _times(list(censored))
        return float(self._scipy("logpdf", failed).sum() + self._scipy("logsf", working).sum())

    def _plain_logs(self, t: Any) -> tuple[float, float] | None:
        if not isinstance(t, int | float):
            return None
        require_non_negative("t", t)
        return self._logs(float(t))

    def _logs(self, t: float) -> tuple[float, float] | None:
        """ln P(t) and ln f(t); None where they are left to scipy."""
        return None

    def _moments(self) -> tuple[float, float]:
        """The mean and the variance."""
        return self._scipy("mean"), self._scipy("var")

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

    def _logs(self, t: float) -> tuple[float, float]:
        return -self.rate * t, math.log(self.rate) - self.rate * t

    def _moments(self) -> tuple[float, float]:
        return 1 / self.rate, 1 / self.rate / self.rate

    def _distribution(self) -> tuple[str, dict[str, float]]:
        return "expon", {"scale": 1 / self.rate}


@dataclass(frozen=True)
class Weibull(Law):
    """P = exp(−(t/scale)^shape): running-in if the shape is below 1, wear if it is above."""

    shape: float
    scale: float

    def _logs(self, t: float) -> tuple[float, float]:
        wear = _exp(_log_power(t / self.scale, self.shape))
        return -wear, math.log(self.shape / self.scale) + _log_power(t / self.scale, self.shape - 1) - wear

    def _moments(self) -> tuple[float, float]:
        first, second = (math.gamma(x) if x < 171 else math.inf for x in (1 + 1 / self.shape, 1 + 2 / self.shape))
        return self.scale * first, self.scale * self.scale * (second - first * first)

    def _distribution(self) -> tuple[str, dict[str, float]]:
        return "weibull_min", {"c": self.shape, "scale": self.scale}


@dataclass(frozen=True)
class Rayleigh(Law):
    """P = exp(−t²/2σ²): the failure rate grows in proportion to age."""

    sigma: float

    def _logs(self, t: float) -> tuple[float, float]:
        z = t / self.sigma
        return -z * z / 2, _log_power(z / self.sigma, 1) - z * z / 2

    def _moments(self) -> tuple[float, float]:
        return self.sigma * math.sqrt(math.pi / 2), (2 - math.pi / 2) * self.sigma * self.sigma

    def _distribution(self) -> tuple[str, dict[str, float]]:
        return "rayleigh", {"scale": self.sigma}


@dataclass(frozen=True)
class Normal(Law):
    """P = 1 − Φ((t − μ)/σ): wear. It is not cut off at t = 0, so it suits lives with μ > 3σ."""

    mu: float
    sigma: float

    def _logs(self, t: float) -> tuple[float, float]:
        z = (t - self.mu) / self.sigma
        return log_normal_tail(z), -z * z / 2 - math.log(self.sigma * math.sqrt(math.tau))

    def _moments(self) -> tuple[float, float]:
        return self.mu, self.sigma * self.sigma

    def _distribution(self) -> tuple[str, dict[str, float]]:
        return "norm", {"loc": self.mu, "scale": self.sigma}


@dataclass(frozen=True)
class Gamma(Law):
    """The time to the last of `shape` shocks that come `scale` apart on average."""

    shape: float
    scale: float

    def _logs(self, t: float) -> tuple[float, float] | None:
        if self.shape > MOST_GAMMA_SHAPE:
            return None
        x = t / self.scale
        log_density = _log_power(x, self.shape - 1) - x - math.lgamma(self.shape) - math.log(self.scale)
        return log_gamma_tails(self.shape, x)[1], log_density

    def _moments(self) -> tuple[float, float]:
        return self.shape * self.scale, self.shape * self.scale * self.scale

    def _distribution(self) -> tuple[str, dict[str, float]]:
        return "gamma", {"a": self.shape, "scale": self.scale}


def poisson(k: int, mean: float) -> float:
    """aᵏe⁻ᵃ/k!: the probability of exactly k failures where a = ωt are expected."""
    require_non_negative("mean", mean)
    require_count("k", k)
    return math.exp(_log_power(mean, k) - mean - math.lgamma(k + 1))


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


def _log_power(x: float, power: float) -> float:
    """ln xᵖ, also at x = 0, where 0⁰ is 1."""
    return power * (math.log(x) if x else -math.inf) if power else 0.0


def _exp(power: float) -> float:
    return math.exp(power) if power < 709 else math.inf


def _times(t: Any) -> Any:
    import numpy

    times = numpy.asarray(t, dtype=float)
    for extreme in (times.min(initial=0), times.max(initial=0)):
        require_non_negative("t", extreme)
    return times


def _plain(value: Any) -> Any:
    return value if value.ndim else float(value)
