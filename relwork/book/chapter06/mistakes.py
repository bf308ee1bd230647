"""What feedback says of the slips and other methods that the steps of chapter 6 list."""

from relwork.book.common.mistakes import SHARED
from relwork.i18n import N_

MISTAKES = {
    **SHARED,
    "peak_for_mean": N_(
        "The load is not at its peak all year: the mean load is the peak times its hours of use, over 8760."
    ),
    "energy_for_damage": N_("This is the energy not supplied: multiply it by the damage per kWh."),
    "last_load_kept": N_("This is for the last peak load of the first series: return to the given one."),
}
