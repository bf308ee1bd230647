"""The typical mistakes that many problems share. Each sentence names the slip and gives no answer away."""

from relwork.i18n import N_

COMMON = {
    "complement": N_("This is the probability of the opposite event: P and Q have changed places."),
    "power_of_ten": N_(
        "The digits fit but the order of magnitude does not: check the powers of ten, per cent and units."
    ),
    "series_parallel": N_(
        "The rules for series and parallel have changed places: a series fails when any element does, "
        "a parallel group only when all do."
    ),
    "addition_terms": N_(
        "Failures can coincide, so the plain sum counts some cases twice: keep every term, with alternating signs."
    ),
    "binomial_coefficient": N_("The number of ways to choose the failed elements, C(n,k), is missing."),
    "example_data": N_("This comes from the numbers of the worked example: take those of your own variant."),
    "other_variant": N_("This fits variant {variant}: check which variant you took the data from."),
    "line_length": N_("The line's failure rate is given per kilometre: multiply it by the length."),
    "unweighted_repair_time": N_(
        "Repair times are not simply added or averaged: weigh each by how often its element fails."
    ),
    "hours_per_year": N_(
        "Rates are per year and times are in hours: the 8760 hours of a year must enter exactly once."
    ),
    "initial_count": N_("The failure rate relates failures to the items still working at the start of the interval."),
    "survivors": N_("The items that did not fail worked to the end of the test: their time counts too."),
    "repair_time_for_downtime": N_(
        "The length of one repair stands where the whole year's downtime belongs; "
        "the printed problem book makes the same slip in problem 6.1."
    ),
}
