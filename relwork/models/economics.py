"""What interruptions of supply cost."""

from relwork.errors import require_non_negative
from relwork.models.flow import HOURS_PER_YEAR


def energy_not_supplied(P_max_mw: float, T_max_h: float, downtime_h: float) -> float:
    """W = Pmax·Tmax·T_year/8760, in MWh a year: the mean load times the yearly downtime."""
    for name, value in {"P_max_mw": P_max_mw, "T_max_h": T_max_h, "downtime_h": downtime_h}.items():
        require_non_negative(name, value)
    return P_max_mw * T_max_h * downtime_h / HOURS_PER_YEAR


def damage(rub_per_kwh: float, energy_mwh: float) -> float:
    """y₀·W·1000, in roubles a year."""
    require_non_negative("rub_per_kwh", rub_per_kwh)
    require_non_negative("energy_mwh", energy_mwh)
    return rub_per_kwh * energy_mwh * 1000
