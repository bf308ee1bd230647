"""Estimates from failures counted in equal intervals of time, and availability factors."""

from collections.abc import Sequence

from relwork.errors import InputError, require_non_negative, require_positive
from relwork.i18n import _


def failed_by(t_h: float, failures: Sequence[float], interval_h: float) -> float:
    """n(t): the items failed by time t, growing linearly inside an interval."""
    require_positive("interval_h", interval_h)
    if not 0 <= t_h <= len(failures) * interval_h:
        message = _("t is {t:g} h, but the test covers 0 to {end:g} h: choose a time within it.")
        raise InputError(message.format(t=t_h, end=len(failures) * interval_h))
    whole, share = divmod(float(t_h) / float(interval_h), 1)
    full = sum(failures[: int(whole)])
    return full + share * failures[int(whole)] if share else full


def failure_rate(failures: float, items: float, interval_h: float) -> float:
    """Δn/(N·Δt), in 1/h: the rate λ if N items worked at the interval's start, the density a if N is N₀."""
    require_non_negative("failures", failures)
    require_positive("items", items)
    require_positive("interval_h", interval_h)
    return failures / (items * interval_h)


def mean_time(times_h: Sequence[float], failures: Sequence[float], N0: float, end_h: float) -> float:
    """T = [Σtᵢ·Δnᵢ + (N₀ − ΣΔnᵢ)·t]/N₀. Survivors count as failing at the end, so it is a lower bound on life."""
    require_positive("N0", N0)
    require_non_negative("N0 − Σn", N0 - sum(failures))
    return (sum(t * n for t, n in zip(times_h, failures, strict=True)) + (N0 - sum(failures)) * end_h) / N0


def time_share(hours: float, *other_hours: float) -> float:
    """T/(T + the others): availability, unavailability or utilisation, by which hours come first."""
    for value in (hours, *other_hours):
        require_non_negative("hours", value)
    total = sum(other_hours, hours)
    require_positive("hours", total)
    return hours / total
