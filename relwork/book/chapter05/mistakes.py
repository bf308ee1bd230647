"""What feedback says of the slips and other methods that the steps of chapter 5 list."""

from relwork.book.common.mistakes import SHARED
from relwork.i18n import N_

MISTAKES = {
    **SHARED,
    "time_from_start": N_("Divide by the length of the interval, not by the time from the start of the test."),
    "all_failures_so_far": N_("Take the failures of this interval alone, not all those since the start."),
    "last_interval_only": N_("The failures of every earlier interval count, not only those of the last one."),
    "method_whole_intervals": N_(
        "This counts whole intervals only. The statement spreads the failures evenly: of an interval that is partly "
        "over, take that part."
    ),
    "wrong_total": N_("Divide by all the items put on test, not by those that failed or by those that are left."),
    "interval_ends": N_("A failure is counted at the middle of its interval, not at the start or the end."),
    "method_per_failure": N_(
        "Time on test per failure is the estimate of chapter 9, which assumes the exponential law. Here divide by all "
        "the items."
    ),
    "percent_for_count": N_(
        "The failures are taken in per cent of N₀, as the printed table lists them: turn them into numbers of items."
    ),
    "intervals_miscounted": N_(
        "One interval too many or too few is counted: find the interval that ends at this time."
    ),
    "spread_over_test": N_(
        "Failures are spread evenly only within each interval, not over the whole test: add them up interval by "
        "interval."
    ),
    "time_of_failed": N_("A failed item worked too, from the start of the test to the middle of its interval."),
    "planned_counted": N_(
        "Planned maintenance enters neither availability nor unavailability: leave those hours out altogether."
    ),
    "all_downtime": N_("Utilisation is the hours of work over all the hours: work, repair and maintenance."),
}
