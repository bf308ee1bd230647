"""What feedback says of the slips and other methods that the steps of chapter 13 list."""

from relwork.book.common.mistakes import SHARED
from relwork.i18n import N_

MISTAKES = {
    **SHARED,
    "short_downtime": N_(
        "A unit is out for several per cent of the year, which is too much for the approximate formula of chapter 3: "
        "find q from the failure rate and the repair rate exactly."
    ),
    "deeper_states": N_("Every deeper outage counts too: add their probabilities."),
    "one_way_out": N_("A state ends when any working unit fails or any repair ends: count both, for every unit."),
    "equal_outages": N_("The same outage can come about in two ways: add their probabilities."),
    "equal_is_loss": N_("A capacity equal to the load covers it: that state is not a shortage."),
    "peak_all_year": N_("The peak does not last all year: weigh each step of the load by its own hours."),
    "whole_load": N_("Only the part of the load above the available capacity is lost, not the whole of it."),
    "two_or_more": N_("“Two or more” is the opposite of “none or one”: subtract just those two probabilities from 1."),
    "one_repair": N_(
        "The state ends when either of the two repairs does, or when a third unit fails: it is shorter than one repair."
    ),
    "large_unit_state": N_("Every state says whether the large unit works: multiply by its q or by its 1 − q."),
    "large_as_small": N_(
        "The large unit is one unit with its own q, and its outage takes away two small units' worth at once."
    ),
    "rates_swapped": N_("The forced outage rates of the small and the large unit have changed places."),
    "available_for_out": N_("The capacity that is out and the capacity that is left have changed places."),
    "wrong_states": N_("Check which states fall short: compare the capacity left in each with the load."),
    "one_step": N_("A shortage can come at any step of the load: add all three, each for its own hours."),
    "step_hours": N_("Weigh each step of the load by its own length in hours."),
    "mean_load": N_("The mean load hides the peak, at which most shortages come: take the steps one by one."),
    "outage_for_shortage": N_(
        "The reserve covers a part of an outage: the shortage is the load less the capacity that is left."
    ),
    "energy_from_hours": N_(
        "The shortage differs from state to state, so the energy is not the hours of shortage times one power."
    ),
    "way_in": N_(
        "Count the ways out of the state with two out; or all the ways into it, by a failure of any unit that works "
        "and by a repair."
    ),
    "method_days": N_("This is the expectation in days a year, as many books give it; the field asks for hours."),
}
