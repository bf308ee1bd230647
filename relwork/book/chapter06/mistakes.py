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
    "rate_for_downtime": N_(
        "The number of interruptions stands for the hours of downtime: multiply it by the length of one."
    ),
    "one_line_out": N_("This is the downtime of one line, but supply is lost only while both are out."),
    "planned_counted": N_("The planned outages of problem 3.3 are counted: here take the failures alone."),
    "damage_alone": N_("This is the damage alone: add what the scheme itself costs a year."),
    "whole_cost": N_("Only the extra cost of the second scheme has to pay for itself: take the difference of the two."),
    "megawatt_hours": N_("The damage is given per kilowatt-hour, and W is in megawatt-hours: multiply by 1000."),
}
