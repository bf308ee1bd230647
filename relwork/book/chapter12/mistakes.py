"""What feedback says of the slips and other methods that the steps of chapter 12 list."""

from relwork.book.common.mistakes import SHARED
from relwork.i18n import N_

MISTAKES = {
    **SHARED,
    "either_circuit": N_(
        "The given rates of single-circuit outages are totals for the two circuits: each circuit has half of them."
    ),
    "common_failures": N_(
        "Failures of both circuits at once, from one cause, count once and in full under every meaning of failure."
    ),
    "planned_outages": N_("Planned outages are left out, and they take more of the year than failures do."),
    "overlap_rule": N_(
        "A failure may come at any moment of a planned outage, so the overlap is shorter than both. Compare the repair "
        "time with the planned time, and take the formula for that case."
    ),
    "season_factor": N_("The season factor applies to failures during planned outages, and only to them."),
    "mean_of_rates": N_("Rates are not simply added or averaged: divide all the failures by all the kilometre-years."),
    "years_on_record": N_("Multiply each line's own length by its own years on record, and then add."),
    "errors_added": N_("Standard errors are combined by adding the squares of both and taking the root."),
    "share_cut": N_(
        "With the tie, multiply each load by the share that is cut; it differs for forced and planned outages."
    ),
    "damages_swapped": N_("α goes with forced outages and β with planned ones: they are mixed up."),
    "whole_capital": N_(
        "Capital is spent once and damage comes every year: multiply the capital, and it alone, by the yearly charge."
    ),
    "planned_as_failures": N_(
        "Planned outages are not failures: they matter only when the other circuit fails during one."
    ),
    "forced_left_out": N_("A failure can also come while the other side is under repair after a failure of its own."),
    "overlap_left_out": N_("The load is also lost when one circuit fails while the other is out: add those overlaps."),
    "method_products": N_(
        "This multiplies the shares of time out, as if a planned outage could begin during a failure. It is put off "
        "instead: use the overlap times."
    ),
    "method_season": N_(
        "This lowers the failure rate during planned outages by a season factor, as problem 12.5 does. Here the rate "
        "is the same all year."
    ),
    "unweighted_planned_time": N_(
        "The lengths of planned outages are not simply added or averaged: weigh each by its planned outage rate, not "
        "by the failure rate."
    ),
    "joined_outages": N_(
        "The planned outages of route R are not joined: those of the line and of the transformer add up."
    ),
    "route_part": N_("Route R is out when either its line or its transformer is: count both."),
    "own_planned_outage": N_("A failure of one route overlaps a planned outage of the other route, not its own."),
    "method_exponential_times": N_(
        "This takes the repair time, or both times, as exponential. Here the planned outage and the repair that "
        "overlaps it have fixed lengths: take the formula for that."
    ),
    "repair_for_overlap": N_(
        "Each way of losing supply lasts for its own overlap: weigh the three overlaps by their rates."
    ),
    "standard_error": N_("The standard error of a rate is that rate over the square root of its number of failures."),
    "method_other_test": N_(
        "This is another valid test: with a pooled variance, a logarithm of the ratio or a correction for continuity. "
        "Use each company's own standard error, as the statement does."
    ),
    "method_signed_gap": N_("This is the gap with its sign; the statement asks for its absolute value."),
    "method_inverse_variance": N_(
        "This weighs the two rates by their precision, which is another estimator. Here divide all the failures by all "
        "the kilometre-years."
    ),
    "consumers_pooled": N_(
        "Each consumer has its own load, specific damage and share cut: price them one by one, and then add."
    ),
    "cost_terms": N_(
        "The yearly cost of a scheme is the charge on its capital plus the damage that remains in that same scheme."
    ),
    "forced_damage_left_out": N_("Only planned outages are priced: forced ones cause damage too."),
    "share_of_year": N_(
        "The share of the year in outages is their rate times their length, over 8760: both figures enter."
    ),
    "counts_for_rates": N_(
        "The companies watched different amounts of line, so compare their rates, not their counts of failures."
    ),
    "overlap_in_rate": N_(
        "How often a failure falls on a planned outage depends on the whole length of that outage, not on the overlap."
    ),
}
