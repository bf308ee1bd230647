"""What feedback says of the slips and other methods that the steps of chapter 9 list."""

from relwork.book.common.mistakes import SHARED
from relwork.i18n import N_

MISTAKES = {
    **SHARED,
    "no_ageing": N_("This is the exponential law: the ratio of age to scale must be raised to the shape."),
    "density_for_rate": N_("This is the density f: the failure rate is f/P, as it counts only the survivors."),
    "as_new": N_("The cable is not new: take the growth of H from t to t + Δt, given that it has reached t."),
    "scale_for_mean": N_("The scale is the age by which 63% have failed; the mean life has a gamma function too."),
    "factorial": N_("Poisson's formula has k! in its denominator."),
    "two_or_more": N_("This is “two or more”: exactly two failures do not count as more than two."),
    "inverted_ratio": N_("The ratio is upside down: the exponent is the allowed time over the mean repair time."),
    "degrees_of_freedom": N_(
        "Check the degrees of freedom: 2r if the test stops at a failure, but 2d + 2 for the upper limit if it stops "
        "at a time."
    ),
    "one_or_two_sided": N_(
        "Check the level of the quantile: γ for a one-sided limit; (1 − γ)/2 and (1 + γ)/2 for two-sided ones."
    ),
    "twice_the_time": N_("A χ² quantile is divided by twice the total time on test."),
    "biased_rate": N_("A test that stops at a failure ends at an unlucky moment: count one failure fewer, r − 1."),
    "one_item": N_("The failures are those of all the pumps, so the time must be that of all the pumps too."),
    "one_failure_fewer": N_(
        "One failure is taken off only when the test stops at a failure; this one stops at a time."
    ),
    "one_condition": N_("Two things must hold, so multiply: the pump is ready when called, and then does not fail."),
    "withdrawn_at_risk": N_("An item that was withdrawn earlier is no longer under observation."),
    "fitted_parameter": N_("The mean was fitted to this sample, which takes one more degree of freedom."),
    "power_misplaced": N_(
        "The whole ratio of age to scale is raised to the shape: it is not multiplied by it, and no part of it is left "
        "outside."
    ),
    "rate_formula": N_(
        "The failure rate is the derivative of the cumulative hazard: it has the factor β/η, and its exponent is one "
        "lower."
    ),
    "method_constant_rate": N_(
        "This holds the failure rate constant over the period, or takes the hazard for the probability. Both are "
        "approximations for a short period: use the ratio of the two probabilities of survival."
    ),
    "wrong_condition": N_("The condition is that the cable has reached the age t: divide by the probability of that."),
    "gamma_argument": N_("Check the argument of the gamma function: it is 1 plus the inverse of the shape."),
    "median_for_mean": N_("This is the median life, by which half have failed; the mean life has a gamma function."),
    "rate_for_mean": N_(
        "The mean life is the inverse of the failure rate only if that rate is constant, and this cable ages."
    ),
    "downtime_for_count": N_("The mean number of failures in a year does not depend on the repair time."),
    "poisson_power": N_(
        "In Poisson's formula the mean number of failures is raised to the power k, and multiplied by the probability "
        "of no failure."
    ),
    "not_all_subtracted": N_("“More than two” is the opposite of none, one and two together: subtract all three."),
    "exactly_three": N_("This is exactly three failures; “more than two” takes in four and more as well."),
    "repairs_in_time": N_("This counts the repairs that end in time; the field asks for the others."),
    "with_replacement": N_(
        "This is the time on test when failed items are replaced. Here a failed relay adds only its own time."
    ),
    "survivors_count": N_("Check the survivors: there are N − r of them, and each worked until the last failure."),
    "limits_swapped": N_(
        "The quantiles have changed places: the lower limit takes the smaller one, and the upper limit the greater."
    ),
    "method_normal_limits": N_(
        "These limits come from the normal approximation, a method for many failures. With so few, use the χ² "
        "quantiles."
    ),
    "method_stopped_by_time": N_(
        "2r + 2 degrees of freedom are for a test stopped by time, and some books take them always. This test is "
        "stopped by a failure: take 2r for both limits."
    ),
    "method_scaled_limits": N_(
        "This scales the unbiased estimate by χ²/2r, as tables for the estimate r/S do. Divide the quantile by twice "
        "the total time instead."
    ),
    "limit_for_estimate": N_("A confidence limit stands where the estimate itself belongs."),
    "per_item": N_("The total is divided by the number of failures, not by the number of items."),
    "repairs_in_running_time": N_("T is running time alone: the repairs are neither taken from it nor added to it."),
    "unlike_times": N_(
        "Availability compares like with like: the mean work between failures with one repair, or all the work with "
        "all the repairs."
    ),
    "method_share_survived": N_(
        "This is the share of relays that survived the test, an estimate that assumes no law. The statement gives the "
        "exponential law: use the estimated rate."
    ),
    "share_of_failures": N_(
        "The overruns are a share of all the year's repairs: multiply by the mean number of failures, not by a "
        "probability."
    ),
}
