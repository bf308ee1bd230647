"""Failure rates of overhead lines from their records, in failures per 100 km and year."""

import math
import statistics
from collections.abc import Sequence
from typing import NamedTuple

from relwork.errors import InputError, require_non_negative, require_positive
from relwork.i18n import _
from relwork.models.functions import sqrt


class Estimate(NamedTuple):
    """A failure rate per 100 km and year, and its standard error."""

    omega: float
    sigma: float


class Regression(NamedTuple):
    """ω = ω₀ + ω_L·L: failures a year that do not depend on the length, and those of each kilometre."""

    omega_0: float
    omega_per_km: float


def pooled(failures: Sequence[float], lengths_km: Sequence[float], years: Sequence[float]) -> Estimate:
    """ω = 100·Σdᵢ/ΣLᵢtᵢ over like lines, and σ = ω/√Σdᵢ, failures being a Poisson flow.

    >>> pooled([3, 13], lengths_km=[50, 110], years=[5, 5])
    Estimate(omega=2.0, sigma=0.5)
    """
    _require_like_lists(failures=failures, lengths_km=lengths_km, years=years)
    exposure = sum(length * time for length, time in zip(lengths_km, years, strict=True))
    require_positive("ΣL·t", exposure)
    return Estimate(100 * sum(failures) / exposure, 100 * math.sqrt(sum(failures)) / exposure)


def discrepancy(a: Estimate, b: Estimate) -> float:
    """u = |ωa − ωb|/√(σa² + σb²): the gap between two sources of data, in standard errors."""
    variance = a.sigma**2 + b.sigma**2
    require_positive("σ", variance)
    return (a.omega - b.omega if a.omega > b.omega else b.omega - a.omega) / sqrt(variance)


def differ(a: Estimate, b: Estimate, confidence: float = 0.95) -> bool:
    """Whether the gap is too wide for chance. The test is a normal one: it needs some ten failures in each source."""
    if not 0 < confidence < 1:
        message = _("{column} is {value:g}, but it must lie strictly between 0 and 1.")
        raise InputError(message.format(column="confidence", value=confidence))
    return bool(discrepancy(a, b) > statistics.NormalDist().inv_cdf((1 + confidence) / 2))


def regression(lengths_km: Sequence[float], failures_a_year: Sequence[float]) -> Regression:
    """The least-squares line through each line's length and yearly failures."""
    _require_like_lists(lengths_km=lengths_km, failures_a_year=failures_a_year)
    if len(set(lengths_km)) < 2:
        raise InputError(_("A regression needs lines of at least two different lengths: add more lines."))
    slope, intercept = statistics.linear_regression([*map(float, lengths_km)], [*map(float, failures_a_year)])
    return Regression(intercept, slope)


def _require_like_lists(**lists: Sequence[float]) -> None:
    if len({len(values) for values in lists.values()}) > 1:
        counts = ", ".join(f"{name}: {len(values)}" for name, values in lists.items())
        raise InputError(
            _("The lists differ in length ({counts}): give one number for each line.").format(counts=counts)
        )
    for name, values in lists.items():
        for position, value in enumerate(values):
            require_non_negative(f"{name}[{position}]", value)
