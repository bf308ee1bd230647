"""Blocks with planned outages as well as failures, double-circuit lines, and the damage that outages do.

Rates are per year and every duration is in hours, as in `flow`.
"""

import math
from dataclasses import dataclass

from relwork.errors import InputError, require_non_negative, require_positive
from relwork.i18n import _
from relwork.models import flow
from relwork.models.flow import HOURS_PER_YEAR, Repairable

QUIET_SEASON = 0.5  # the failure rate in the season of planned work, as a share of the year's mean


@dataclass(frozen=True)
class Maintained(Repairable):
    """A repairable element that is also switched off on purpose: `omega_planned` times a year, for `T_planned` hours.

    NaN in either stands for planned outages that are not known; any sum that needs them refuses.
    """

    omega_planned: float = 0
    T_planned: float = 0

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.is_planned_known:
            require_non_negative("omega_planned", self.omega_planned)
            (require_positive if self.omega_planned else require_non_negative)("T_planned", self.T_planned)

    @property
    def is_planned_known(self) -> bool:
        return not (math.isnan(self.omega_planned) or math.isnan(self.T_planned))

    @property
    def Q_planned(self) -> float:
        """ωп·Tп/8760: the share of the year spent in planned outages."""
        if not self.is_planned_known:
            message = _("The planned outages of an element are not known: give your own figures, as in {example}.")
            raise InputError(message.format(example=f"Maintained({self.omega:g}, {self.T_repair:g}, 1, 10)"))
        return self.omega_planned * self.T_planned / HOURS_PER_YEAR

    @property
    def utilisation(self) -> float:
        """1 − (ω·Tв + ωп·Tп)/8760: the share of the year in service."""
        return 1 - self.Q - self.Q_planned


def series(*elements: Repairable) -> Maintained:
    """Failures add, and so do planned outages; for those that are joined, see `flow.planned_omega`."""
    forced, parts = flow.series(*elements), [_maintained(element) for element in elements]
    hours = sum(part.Q_planned for part in parts) * HOURS_PER_YEAR
    omega_planned = sum(part.omega_planned for part in parts)
    return Maintained(forced.omega, forced.T_repair, omega_planned, hours / omega_planned if omega_planned else 0)


def overlap_h(T_repair: float, T_planned: float) -> float:
    """The mean time for which a repair that begins during a planned outage overlaps it, both being of fixed length.

    Tп/2 if Tп ≤ Tв, else Tв − Tв²/(2Tп).

    >>> overlap_h(100, 12), overlap_h(6, 12)
    (6.0, 4.5)
    """
    require_positive("T_repair", T_repair)
    require_non_negative("T_planned", T_planned)
    return T_planned / 2 if T_planned <= T_repair else T_repair - T_repair**2 / (2 * T_planned)


def parallel(a: Repairable, b: Repairable, season: float = QUIET_SEASON) -> Maintained:
    """Two blocks, either of which carries the load. One is never switched off on purpose while the other is out.

    ω = ωa·Qb + ωb·Qa + season·(ωa·Qп,b + ωb·Qп,a), which holds while every Q is small.
    """
    require_non_negative("season", season)
    a, b = _maintained(a), _maintained(b)
    during_planned = [
        Repairable(season * failing.omega * off.Q_planned, overlap_h(failing.T_repair, off.T_planned))
        for failing, off in ((a, b), (b, a))
        if off.Q_planned
    ]
    both = flow.series(flow.parallel(a, b), *during_planned)
    return Maintained(both.omega, both.T_repair)


@dataclass(frozen=True)
class DoubleCircuit:
    """Two like circuits on common towers, under each meaning of “the line is out”.

    `either` counts the outages of one circuit alone, whichever it is; `both` those of the two at once, from one cause.
    """

    either: Repairable
    both: Repairable

    @property
    def circuit(self) -> Maintained:
        """The outages of one named circuit alone: half of those of either."""
        either = _maintained(self.either)
        return Maintained(either.omega / 2, either.T_repair, either.omega_planned / 2, either.T_planned)

    @property
    def any_out(self) -> Maintained:
        """The load needs both circuits: ω = ω₁,₂ + ω₁₋₂."""
        return series(self.both, self.either)

    @property
    def named_out(self) -> Maintained:
        """The load hangs on one circuit: ω = ω₁,₂ + ω₁₋₂/2."""
        return series(self.both, self.circuit)

    @property
    def both_out(self) -> Maintained:
        """Either circuit carries the load: ω = ω₁,₂ + (ω₁₋₂/2)(ω₁₋₂·Tв + μ₁₋₂·Tр)/8760."""
        return series(self.both, parallel(self.circuit, self.circuit, season=1))


@dataclass(frozen=True)
class Consumer:
    """A load, the share of it that is cut in a forced and in a planned outage, and what cutting it costs.

    `alpha` and `beta` are the damage from cutting one MW of the peak for a whole year, without warning and with it.
    """

    P_max_mw: float
    alpha: float
    beta: float
    cut_forced: float = 1
    cut_planned: float = 1

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            require_non_negative(name, value)
            if name.startswith("cut") and value > 1:
                message = _("{name} is {value:g}, but a share of the load must lie between 0 and 1.")
                raise InputError(message.format(name=name, value=value))

    def damage(self, Q_forced: float, Q_planned: float) -> float:
        """Pmax·(α·εв·Kв + β·εп·Kп) a year, in the money of α and β."""
        return self.P_max_mw * (self.alpha * self.cut_forced * Q_forced + self.beta * self.cut_planned * Q_planned)


def damage(supply: Repairable, *consumers: Consumer) -> float:
    """The yearly damage to all the consumers behind a supply."""
    return sum(consumer.damage(supply.Q, _maintained(supply).Q_planned) for consumer in consumers)


def yearly_cost(capital: float, charge_rate: float, yearly_damage: float) -> float:
    """E·C + damage, E being the share of the capital that is paid each year in return, write-off and upkeep."""
    for name, value in {"capital": capital, "charge_rate": charge_rate, "yearly_damage": yearly_damage}.items():
        require_non_negative(name, value)
    return charge_rate * capital + yearly_damage


def _maintained(element: Repairable) -> Maintained:
    return element if isinstance(element, Maintained) else Maintained(element.omega, element.T_repair)
