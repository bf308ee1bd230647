"""What feedback says of the slips and other methods that the steps of chapter 10 list."""

from relwork.book.common.mistakes import SHARED
from relwork.i18n import N_

MISTAKES = {
    **SHARED,
    "time_for_rate": N_("The repair time stands where the repair rate belongs: the rate is 8760 over that time."),
    "no_repair": N_(
        "This is the probability of no failure at all; a unit that failed and was repaired is available too."
    ),
    "already_steady": N_(
        "This is the steady value, but the unit has not settled yet. If the formula gave it, check the units: t is in "
        "hours and the rates are per year."
    ),
    "end_for_mean": N_(
        "The mean over a period is the integral of the curve divided by t: values at its ends or its middle only "
        "approximate it."
    ),
    "no_planned_outages": N_("The states of planned outage are left out: they add to the interruptions too."),
    "repair_rates_swapped": N_(
        "Each outage ends at its own rate: μ for a failure, and the planned rate for maintenance."
    ),
    "two_crews": N_("There is one crew: with both transformers out, only one job goes on."),
    "spare_is_outage": N_("The supply is kept in states 2 and 3, where the spare carries the load."),
    "cold_spare": N_("Both lines are in service, so state 1 is left at the rate 2λ, not λ."),
    "settling_rate": N_("The availability settles at the sum of the two rates, that of failures and that of repair."),
    "wrong_start": N_(
        "The curve must start from 1 and fall to the steady availability: check the signs and the factor before the "
        "exponential."
    ),
    "mission_availability": N_(
        "This is the mission availability of chapter 9, which allows no failure during t. Here the unit only has to be "
        "working at the moment t."
    ),
    "integral_of_curve": N_(
        "Check the integral: the exponential gives (1 − e⁻ˣ)/x, and the steady part stays as it is."
    ),
    "states_swapped": N_("The states have changed places: 2 is the forced outage and 3 the planned one."),
    "rates_pooled": N_(
        "The rates of two different outages cannot be added or averaged: each state has its own ratio λ/μ."
    ),
    "wrong_state": N_(
        "A frequency is the rate of an arrow times the probability of the state that the arrow leaves: take the arrows "
        "into the states with no supply."
    ),
    "no_forced_outages": N_(
        "Only the outages with planned maintenance are counted: those from failures alone interrupt the supply too."
    ),
    "one_kind_of_outage": N_(
        "This is the length of one kind of outage: divide all the time without supply by the number of interruptions."
    ),
    "unweighted_outages": N_(
        "The lengths of the outages are not simply added or averaged: weigh each by how often it comes."
    ),
    "hot_spare": N_("The spare is cold: only the transformer at work can fail or be taken out, so no rate is doubled."),
    "independent_units": N_(
        "The transformers are not independent: the spare does not fail while it waits, and no maintenance starts while "
        "one is out. Follow the graph."
    ),
    "planned_during_repair": N_("No planned outage starts while a transformer is out: the graph has no such arrow."),
    "one_line_out": N_("This is about the first failure of a line, but supply is lost only when both are out."),
    "two_repairs": N_("In state 2 only one line is under repair, so the way back has the rate μ, not 2μ."),
    "denominator": N_(
        "Check the denominator: it is the product of the two rates that lead towards the blackout, 2λ and λ."
    ),
    "repairs_ignored": N_("This leaves the repairs out, though a failed line is usually back before the other fails."),
}
