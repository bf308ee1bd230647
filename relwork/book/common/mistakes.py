"""The slips and other methods that several chapters meet. Each sentence names the thing and gives no answer away."""

from relwork.i18n import N_

SHARED = {
    "method_rare_events": N_(
        "Adding failure probabilities is the approximation for rare events, which is too coarse here: multiply the "
        "probabilities of working."
    ),
    "method_linear": N_(
        "The exponential is replaced by a straight line, e⁻ˣ ≈ 1 − x. That holds only for a very small x: use the "
        "exponential law itself."
    ),
    "method_poisson": N_("This is Poisson's law, an approximation for very many elements: here use the binomial law."),
    "method_first_order": N_(
        "This takes the share of downtime as ω·MTTR, the approximation of chapter 3. Here divide by the whole cycle, "
        "work and repair together."
    ),
    "exponent_sign": N_("The exponent has lost its minus sign."),
    "upside_down": N_("The fraction is upside down: check which quantity is divided by which."),
    "root_left_out": N_("The square root has not been taken."),
    "times_for_power": N_(
        "When several events must all happen, their probabilities are multiplied: the number of elements is an "
        "exponent, not a factor or a divisor."
    ),
    "one_element": N_("One element, or a mean of them, stands for the whole series: a failure of any of them counts."),
    "others_working": N_(
        "A state says which elements work as well as which are out: multiply by 1 − q for each of the n − k that work."
    ),
    "ordered_ways": N_("The order of the failed elements does not matter: C(n,k) has k! in its denominator."),
    "cumulative": N_("This adds up several states, as in “at least” or “at most”; the field asks for exactly one."),
    "per_100_km": N_("The line's rate is given for one kilometre, not for a hundred."),
    "days_for_hours": N_("The times are in hours, so a year is 8760 of them, not 365."),
    "yearly_for_one": N_(
        "This is the downtime of a whole year: divide it by the number of outages to get the length of one."
    ),
    "time_between": N_("This is the time between such outages, not the length of one."),
    "failure_within_year": N_(
        "This is the probability of a failure within a year. The share of time spent out depends on the repair time "
        "too."
    ),
    "rates_multiplied": N_(
        "Failure rates are not simply multiplied: a line must fail within the repair time of the other."
    ),
    "one_order": N_("Either of the two can be the first to go out: count both orders."),
    "one_repair_time": N_(
        "This is the repair time of one element. Supply is back when either repair ends, which on average is sooner."
    ),
    "sizes_left_out": N_("A rate is given for one kilometre or one bay: multiply it by the number of them."),
    "wrong_divisor": N_(
        "The yearly downtime must be divided by the number of failures in a year, that is by the sum of the rates."
    ),
    "sum_of_times": N_(
        "The rate of a parallel pair takes the sum of the two repair times, not their product or their mean."
    ),
    "rule_of_times": N_(
        "Product over sum is the rule for the repair times of a parallel pair, not for its failure rates."
    ),
    "all_by_length": N_(
        "Only the line's rate is given per kilometre: a transformer's is not multiplied by the length."
    ),
}
