"""The typical mistakes that many problems share. Each sentence names the slip and gives no answer away."""

from relwork.i18n import N_

COMMON = {
    "complement": N_("This is the probability of the opposite event: P and Q have changed places."),
    "power_of_ten": N_(
        "The digits fit but the order of magnitude does not: check the powers of ten, per cent and units."
    ),
    "thousands_comma": N_(
        "The comma is read as a decimal mark. If it parts the thousands, type the number without it; "
        "if not, check the powers of ten and the units."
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

METHOD = "method_"  # opens the id of another method or definition, which earns nothing but is no slip

# The kinds of slip that are derived from any formula. They are guesses, and say so.
DERIVED = {
    "left_out": N_("It looks as if {0} was left out."),
    "term_dropped": N_("It looks as if the term with {0} was dropped."),
    "factor_dropped": N_("It looks as if the factor with {0} was dropped."),
    "counted_twice": N_("It looks as if the part with {0} was counted twice."),
    "only_term": N_("It looks as if only the term with {0} was taken."),
    "added": N_("It looks as if probabilities were added where they must be multiplied."),
    "multiplied": N_("It looks as if terms were multiplied where they must be added."),
    "misread": N_("It looks as if {0} was copied with its decimal point one place off."),
    "off_by_one": N_("It looks as if the count {0} was taken one too high or too low."),
    "whole_year": N_("It looks as if the 8760 hours of a year were put in where {0} belongs."),
    "wrong_sign": N_("It looks as if the term with {0} has the wrong sign."),
    "upside_down": N_("It looks as if multiplying and dividing were mixed up at {0}."),
    "put_in": N_("It looks as if {1} was put in where {0} belongs."),
    "swapped": N_("It looks as if {0} and {1} have changed places."),
    "other_quantity": N_("This looks like another quantity: {0}."),
    "opposite": N_("It looks as if {0} and the probability of the opposite event were mixed up."),
    "one_minus": N_("It looks as if a subtraction from 1 was left out."),
    "number_left_out": N_("It looks as if the formula's number {0} was left out."),
    "unit_of": N_("It looks as if {0} was taken in the wrong unit: check the conversion."),
    "time_units": N_("It looks as if hours and years were mixed up: check where the 8760 hours of a year enter."),
    "days": N_("It looks as if 365 or 24 stands for the 8760 hours of a year."),
    "degrees_radians": N_("It looks as if degrees and radians were mixed up: check the calculator's mode too."),
    "plain_mean": N_("It looks as if a plain mean or sum was taken where a weighted mean is needed."),
    "inverted": N_("It looks as if a fraction is upside down."),
    "brackets": N_("It looks as if the brackets round a sum were lost."),
    "power_left_out": N_("It looks as if a power was left out."),
    "power_as_product": N_("It looks as if a number was multiplied by its exponent instead of being raised to it."),
    "root_left_out": N_("It looks as if the square root was not taken."),
    "logarithm": N_("It looks as if the natural and the decimal logarithm were mixed up."),
    "linear_exponential": N_("It looks as if 1 − x was taken for exp(−x), which is too rough here."),
    "exponent_sign": N_("It looks as if the exponent has the wrong sign."),
}
