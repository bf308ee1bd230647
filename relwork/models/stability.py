"""Whether a station stays in step with a large system: static margins, equal areas, the swing equation, a weak tie.

The classical model: a constant EMF behind a reactance, constant turbine power, no losses and no damping.
Angles are in degrees, and areas in power × radians.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

from relwork.errors import InputError, require_non_negative, require_positive
from relwork.i18n import _
from relwork.models.functions import sqrt
from relwork.models.numerics import integral

NORMAL_MARGIN, POST_FAULT_MARGIN = 0.2, 0.08
FREQUENCY_HZ = 50
_STEP = 0.015  # radians of the rotor's oscillation, or of its slip, in one step of time


def _traceable(plain: Callable[[float], float], tex: str) -> Callable[[Any], float]:
    return lambda x: x.apply_function(plain, tex) if hasattr(x, "apply_function") else plain(x)


cos = _traceable(lambda angle: math.cos(math.radians(angle)), r"\cos(@)")
asin = _traceable(lambda x: math.degrees(math.asin(x)), r"\arcsin(@)")
acos = _traceable(lambda x: math.degrees(math.acos(x)), r"\arccos(@)")
radians = _traceable(math.radians, r"\frac{\pi}{180}(@)")


def peak_power(E: float, U: float, X: float) -> float:
    """Pmax = EU/X, the top of the curve P = Pmax·sin δ: MW from kV and ohms, or per unit."""
    for name, value in (("E", E), ("U", U), ("X", X)):
        require_positive(name, value)
    return E * U / X


def power_margin(P_max: float, P: float, swings: float = 0) -> float:
    """Kp = (Pmax − P − ΔP)/P, where ΔP is the irregular swings of the transfer."""
    require_positive("P_max", P_max)
    require_positive("P", P)
    require_non_negative("swings", swings)
    return (P_max - P - swings) / P


def voltage_margin(U: float, U_critical: float) -> float:
    """K_U = (U − Ucr)/U."""
    require_positive("U", U)
    require_positive("U_critical", U_critical)
    return (U - U_critical) / U


def permitted_transfer(P_max: float, margin: float, swings: float = 0) -> float:
    """(Pmax − ΔP)/(1 + Kp): the greatest transfer that keeps the margin; zero if the swings alone use up the line."""
    require_positive("P_max", P_max)
    require_non_negative("margin", margin)
    require_non_negative("swings", swings)
    return max((P_max - swings) / (1 + margin), 0.0)


def excess_area(P: float, P_max: float, start: float, end: float) -> float:
    """∫(P − Pmax·sin δ)dδ: the kinetic energy that the rotor gains between two angles."""
    return P * radians(end - start) - P_max * (cos(start) - cos(end))


def braking_area(P: float, P_max: float, start: float, end: float) -> float:
    """∫(Pmax·sin δ − P)dδ: the kinetic energy that it gives back."""
    return P_max * (cos(start) - cos(end)) - P * radians(end - start)


def critical_cosine(P: float, P_fault: float, P_after: float, start: float, limit: float) -> float:
    """cos δc, at which the two areas are equal."""
    return (P * radians(limit - start) + P_after * cos(limit) - P_fault * cos(start)) / (P_after - P_fault)


def free_run_time(P: float, T_j: float, start: float, end: float) -> float:
    """√(2Tj·Δδ/(360f·P)): seconds between two angles from rest, when the generator delivers nothing."""
    return sqrt(2 * T_j * (end - start) / (360 * FREQUENCY_HZ * P))


class Clearing(NamedTuple):
    """How late a fault may be cleared. Only the outcome "limited" has an angle and a time."""

    outcome: Literal["limited", "no_equilibrium", "always_unstable", "always_stable"]
    angle: float | None = None
    time_s: float | None = None


@dataclass(frozen=True)
class Transient:
    """A fault and its clearing. The peaks of the curve before, during and after it are per unit, as P is.

    >>> round(Transient(P=1, P_normal=2, P_fault=0.5, P_after=1.5).critical().angle, 1)
    70.3
    >>> Transient(P=1, P_normal=2, P_fault=0.5, P_after=0.9).critical().outcome
    'no_equilibrium'
    """

    P: float
    P_normal: float
    P_fault: float
    P_after: float
    T_j: float = 10  # the inertia constant, s: twice the H of English books
    kept: float = 1  # the share of the generators, and so of the power and the inertia, left after clearing

    def __post_init__(self) -> None:
        for name in ("P", "P_normal", "T_j", "kept"):
            require_positive(name, getattr(self, name))
        for name in ("P_fault", "P_after"):
            require_non_negative(name, getattr(self, name))
        if self.P_normal <= self.P:
            raise InputError(_("There is no equilibrium even before the fault: P must be less than P_normal."))
        if self.P_fault >= self.P_normal or (self.limit_angle and self.P_fault >= self.P_after / self.kept):
            raise InputError(_("A fault lowers the curve: P_fault must be less than both P_normal and P_after."))

    def tripping(self, tripped: int, of: int, station_share: float) -> "Transient":
        """The same fault, with some of the like units tripped as it is cleared.

        `station_share` is the station's part of the reactance after the fault: that part grows as n/(n − Δn).
        """
        if not 0 <= tripped < of or not 0 <= station_share <= 1:
            raise InputError(_("Trip fewer units than the station has, and give its share of X between 0 and 1."))
        kept = (of - tripped) / of
        return replace(self, P_after=self.P_after / (station_share / kept + 1 - station_share), kept=self.kept * kept)

    @property
    def start_angle(self) -> float:
        """δ₀ = arcsin(P/P_normal)."""
        return asin(self.P / self.P_normal)

    @property
    def limit_angle(self) -> float | None:
        """180° − arcsin(P′/P_after), past which nothing brakes the rotor; None if no equilibrium follows the fault."""
        return 180 - asin(self.P * self.kept / self.P_after) if self.P * self.kept < self.P_after else None

    def areas(self, clearing_angle: float) -> tuple[float, float]:
        """The accelerating area of the units that are kept, and the most that can brake them.

        The second is net of any further acceleration after clearing, so it can be negative.
        """
        gained = self.kept * excess_area(self.P, self.P_fault, self.start_angle, clearing_angle)
        if self.limit_angle is None or clearing_angle >= self.limit_angle:
            return gained, 0.0
        return gained, braking_area(self.P * self.kept, self.P_after, clearing_angle, self.limit_angle)

    def is_stable(self, clearing_angle: float) -> bool:
        """The equal-area rule."""
        gained, braking = self.areas(clearing_angle)
        return clearing_angle < (self.limit_angle or -math.inf) and gained < braking

    def critical(self) -> Clearing:
        """The critical clearing angle, by equal areas, and the time in which the rotor reaches it."""
        found = self.critical_angle()
        return found if found.angle is None else found._replace(time_s=self._time_to(found.angle))

    def critical_angle(self) -> Clearing:
        """The same without the time, which needs an integral."""
        start, limit = self.start_angle, self.limit_angle
        if limit is None:
            return Clearing("no_equilibrium")
        cosine = critical_cosine(self.P, self.P_fault, self.P_after / self.kept, start, limit)
        if cosine >= cos(start):
            return Clearing("always_unstable")
        angle = acos(max(cosine, cos(limit)))
        slowest = min(angle, 180 - asin(self.P / self.P_fault)) if self.P_fault > self.P else angle
        if excess_area(self.P, self.P_fault, start, slowest) <= 0:  # the rotor turns back with the fault still on
            return Clearing("always_stable")
        return Clearing("limited", angle)

    def swing(self, clearing_s: float, times_s: Sequence[float]) -> list[float]:
        """The angle at each time, from Tj·δ″ = 360f·(P − Pmax·sin δ)."""
        for time in (clearing_s, *times_s):
            require_non_negative("t", time)
        now, angle, speed, angles = 0.0, math.radians(self.start_angle), 0.0, {}
        for time in sorted({min(clearing_s, max(times_s, default=0)), *times_s}):
            peak = self.P_fault if time <= clearing_s else self.P_after / self.kept
            angle, speed = self._moved(angle, speed, peak, time - now)
            now, angles[time] = time, math.degrees(angle)
        return [angles[time] for time in times_s]

    def _moved(self, angle: float, speed: float, peak: float, duration_s: float) -> tuple[float, float]:
        """The angle and the speed, in radians, after this long on one curve: the Runge-Kutta method for δ″ = f(δ)."""
        push, pull = (math.tau * FREQUENCY_HZ * power / self.T_j for power in (self.P, peak))
        while duration_s > 0:
            step = min(duration_s, _STEP / math.sqrt(push + pull + speed * speed / 4))
            first = push - pull * math.sin(angle)
            second = push - pull * math.sin(angle + step * (speed / 2 + step * first / 8))
            third = push - pull * math.sin(angle + step * (speed + step * second / 2))
            angle += step * (speed + step * (first + 2 * second) / 6)
            speed += step * (first + 4 * second + third) / 6
            duration_s -= step
        return angle, speed

    def _time_to(self, angle: float) -> float:
        """∫dδ/δ′, with the speed from the area. Putting δ = δ₀ + u² removes the pole at the start."""

        def slowness(u: float) -> float:
            half = math.radians(u * u) / 2
            mean_sine = math.sin(math.radians(self.start_angle) + half) * math.sin(half) / half
            return 2 / math.sqrt(2 * 360 * FREQUENCY_HZ * (self.P - self.P_fault * mean_sine) / self.T_j)

        reach = math.sqrt(max(angle - self.start_angle, 0))
        return integral(slowness, 0, reach) if reach else 0.0


def equivalent_inertia(T_1: float, T_2: float) -> float:
    """T₁T₂/(T₁ + T₂): two systems swing against each other as one machine with this inertia does against a bus."""
    require_positive("T_1", T_1)
    require_positive("T_2", T_2)
    return T_1 * T_2 / (T_1 + T_2)


def shed_to_unload(relief: float, T_own: float, T_other: float) -> float:
    """ΔP·(T₁ + T₂)/T_other: the generation to trip in the sender, or load in the receiver, to take ΔP off the tie."""
    require_positive("T_own", T_own)
    require_positive("T_other", T_other)
    return relief * (T_own + T_other) / T_other


class System(NamedTuple):
    """A power system's generation and load, and the slopes of their frequency characteristics."""

    generation_mw: float
    K_generation: float
    load_mw: float
    K_load: float


def frequency_deviation(imbalance_mw: float, systems: Sequence[System]) -> float:
    """Δf = f·ΔP/Σ(PгKг + PнKн), in hertz and with the sign of the imbalance."""
    for system in systems:
        for name, value in system._asdict().items():
            require_non_negative(name, value)
    stiffness = sum(each.generation_mw * each.K_generation + each.load_mw * each.K_load for each in systems)
    require_positive("Σ(P·K)", stiffness)
    return FREQUENCY_HZ * imbalance_mw / stiffness
