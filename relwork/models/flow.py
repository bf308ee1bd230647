"""Repairable elements, described by a failure flow ω (1/year) and a mean repair time (hours)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from relwork.errors import InputError, require_non_negative, require_positive, require_probability
from relwork.i18n import _

HOURS_PER_YEAR = 8760


@dataclass(frozen=True)
class Repairable:
    """An element or a whole scheme: it goes out `omega` times a year, for `T_repair` hours on average."""

    omega: float
    T_repair: float

    def __post_init__(self) -> None:
        require_non_negative("omega", self.omega)
        require_positive("T_repair", self.T_repair)

    @property
    def Q(self) -> float:
        """ωT/8760: the share of the year spent out, while that share is small."""
        return self.omega * self.T_repair / HOURS_PER_YEAR

    @property
    def Q_exact(self) -> float:
        """ωT/(8760 + ωT): the same, allowing that an element under repair cannot fail."""
        return self.omega * self.T_repair / (HOURS_PER_YEAR + self.omega * self.T_repair)


def line(omega_per_km: float, length_km: float, T_repair: float) -> Repairable:
    """A line: ω = ω₀·l."""
    require_non_negative("omega_per_km", omega_per_km)
    require_non_negative("length_km", length_km)
    return Repairable(omega_per_km * length_km, T_repair)


def series(*elements: Repairable) -> Repairable:
    """ω = Σωᵢ, T = ΣωᵢTᵢ/ω."""
    omega = sum(element.omega for element in elements)
    require_positive("omega", omega)
    return Repairable(omega, weighted_time(elements, omega))


def weighted_time(elements: Sequence[Repairable], omega: float) -> float:
    """ΣωᵢTᵢ/ω: the mean length of an outage of a series whose flow is ω."""
    return sum(element.omega * element.T_repair for element in elements) / omega


def parallel(*elements: Repairable) -> Repairable:
    """ω = 8760·Π(ωⱼTⱼ/8760)·Σ(1/Tⱼ), T = 1/Σ(1/Tⱼ); for two, ω = ω₁ω₂(T₁ + T₂)/8760, T = T₁T₂/(T₁ + T₂)."""
    if len(elements) == 2:
        a, b = elements
        total = a.T_repair + b.T_repair
        return Repairable(a.omega * b.omega * total / HOURS_PER_YEAR, a.T_repair * b.T_repair / total)
    if not elements:
        raise InputError(_("The group is empty: put at least one element in it."))
    repairs_per_hour = sum(1 / element.T_repair for element in elements)
    omega = HOURS_PER_YEAR * math.prod(element.Q for element in elements) * repairs_per_hour
    return Repairable(omega, 1 / repairs_per_hour)


def exact_series(*elements: Repairable) -> Repairable:
    """A series of independent elements without the assumption that every ωT/8760 is small."""
    omega = series(*elements).omega
    return Repairable(omega, HOURS_PER_YEAR * math.expm1(sum(math.log1p(each.Q) for each in elements)) / omega)


def exact_parallel(*elements: Repairable) -> Repairable:
    """A parallel group of independent elements without the assumption that every ωT/8760 is small."""
    Q, T_repair = math.prod(each.Q_exact for each in elements), parallel(*elements).T_repair
    return Repairable(HOURS_PER_YEAR * Q / (1 - Q) / T_repair, T_repair)


def planned_omega(base: Repairable, others: Sequence[Repairable], coincidence: Sequence[float]) -> float:
    """ωп = ωп,b + Σωп,i(1 − gᵢ): planned outages of a series, a share gᵢ of which are joined to the base's."""
    for g in coincidence:
        require_probability("g", g)
    return sum((other.omega * (1 - g) for other, g in zip(others, coincidence, strict=True)), base.omega)


def planned_hours(base: Repairable, others: Sequence[Repairable], coincidence: Sequence[float]) -> float:
    """ωп,b·Tп,b + ωп,max(Tп,max − Tп,b) + Σωп,i·Tп,i(1 − gᵢ): the hours a year that those outages take."""
    longest = max(base, *others, key=lambda element: element.T_repair)
    joined = base.omega * base.T_repair + longest.omega * (longest.T_repair - base.T_repair)
    return sum((other.omega * other.T_repair * (1 - g) for other, g in zip(others, coincidence, strict=True)), joined)
