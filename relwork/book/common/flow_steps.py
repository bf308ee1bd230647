"""The steps and quantities that problems on ω and repair time share, each with its typical mistakes."""

import math

from relwork.i18n import N_
from relwork.models import flow
from relwork.models.flow import HOURS_PER_YEAR, Repairable
from relwork.models.functions import exp
from relwork.problems.quantity import Quantity
from relwork.problems.units import HOURS, KM, PER_KM_YEAR, PER_YEAR, PROBABILITY
from relwork.problems.working import Working

SCHEME = {
    "omega": Quantity("λ_s|ω_с", N_("Failure rate of the scheme"), PER_YEAR),
    "T_repair": Quantity("MTTR_s|T_в.с", N_("Mean repair time of the scheme"), HOURS),
    "Q": Quantity("Q_s|Q_с", N_("Mean probability that the scheme is out"), PROBABILITY),
}
OMEGA_LINE = Quantity("λ_L|ω_л", N_("Failure rate of the line"), PER_YEAR)
OMEGA_LINES = Quantity("λ_L{i}|ω_л{i}", N_("Failure rate of line {i}"), PER_YEAR)
OMEGA_PER_KM = Quantity("λ_0|ω_0", N_("Failure rate of a kilometre of line"), PER_KM_YEAR)
LENGTH = Quantity("l", N_("Length of the line"), KM)
LENGTHS = Quantity("l_{i}", N_("Length of line {i}"), KM)


def line_rate(work: Working, key: str, omega_per_km: float, length_km: float) -> float:
    omega = omega_per_km * length_km
    return work.step(key, omega, line_length=omega_per_km, per_100_km=omega / 100)


def _written(work: Working, omega_key: str, time_key: str, block: Repairable) -> Repairable:
    """Both steps of a block that is reduced by the wrong rule as a whole."""
    return Repairable(work.step(omega_key, block.omega), work.step(time_key, block.T_repair))


def series_steps(work: Working, omega_key: str, time_key: str, *elements: Repairable) -> Repairable:
    """ω = Σωᵢ, T = ΣωᵢTᵢ/ω."""
    usual, swapped = flow.series(*elements), flow.parallel(*elements)
    if work.slip(False, series_parallel=True):
        return _written(work, omega_key, time_key, swapped)
    omega = work.step(
        omega_key,
        usual.omega,
        series_parallel=(swapped.omega, math.prod(element.omega for element in elements)),
        one_element=usual.omega / len(elements),
    )
    total = sum(element.T_repair for element in elements)
    weighted = flow.weighted_time(elements, omega)
    time = work.step(
        time_key,
        flow.exact_series(*elements).T_repair if work.either(False, False, True) else weighted,
        unweighted_repair_time=(total / len(elements), total),
        series_parallel=swapped.T_repair,
        yearly_for_one=weighted * omega,
        wrong_divisor=(weighted * omega / len(elements), weighted * omega / total),
    )
    return Repairable(omega, time)


def parallel_steps(work: Working, omega_key: str, time_key: str, a: Repairable, b: Repairable) -> Repairable:
    """ω = ω₁ω₂(T₁ + T₂)/8760, T = T₁T₂/(T₁ + T₂)."""
    usual, swapped = flow.parallel(a, b), flow.series(a, b)
    if work.slip(False, series_parallel=True):
        return _written(work, omega_key, time_key, swapped)
    omega = work.step(
        omega_key,
        flow.exact_parallel(a, b).omega if work.either(False, False, True) else usual.omega,
        hours_per_year=(usual.omega * HOURS_PER_YEAR, usual.omega / HOURS_PER_YEAR),
        series_parallel=swapped.omega,
        days_for_hours=usual.omega * 24,
        rates_multiplied=(a.omega * b.omega, a.omega * b.omega / HOURS_PER_YEAR),
        one_order=(a.omega * b.Q, b.omega * a.Q),
        sum_of_times=(a.Q * b.Q * HOURS_PER_YEAR, usual.omega / 2),
        rule_of_times=a.omega * b.omega / swapped.omega,
    )
    total, is_alike = a.T_repair + b.T_repair, math.isclose(a.T_repair, b.T_repair, rel_tol=0.05)
    time = work.step(
        time_key,
        usual.T_repair,
        unweighted_repair_time=(total / 2, total),
        one_repair_time=usual.T_repair if is_alike else (a.T_repair, b.T_repair),
        series_parallel=swapped.T_repair,
        upside_down=1 / usual.T_repair,
    )
    return Repairable(omega, time)


def outage_step(work: Working, key: str, scheme: Repairable, **slips: float) -> float:
    """Q = ωT/8760."""
    Q = scheme.Q
    return work.step(
        key,
        scheme.Q_exact if work.either(False, True, True) else Q,
        hours_per_year=(Q * HOURS_PER_YEAR, Q / HOURS_PER_YEAR),
        days_for_hours=Q * 24,
        failure_within_year=1 - exp(-scheme.omega),
        **slips,
    )
