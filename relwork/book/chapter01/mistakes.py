"""What feedback says of the slips and other methods that the steps of chapter 1 list."""

from relwork.book.common.mistakes import SHARED
from relwork.i18n import N_

MISTAKES = {
    **SHARED,
    "method_exponential": N_(
        "The exponential law is for failure rates. Here probabilities are given: multiply the probabilities of working."
    ),
    "missed_products": N_(
        "Some products are missing: take every combination of the elements, not only neighbours on the diagram."
    ),
    "one_line": N_("One line stands for two: count every line of the diagram."),
    "other_grouping": N_(
        "This is a scheme with the same lines joined in another way: check on the diagram which are in series and "
        "which in parallel."
    ),
    "kinds_mixed": N_("Check on the diagram which lines are of kind 1 and which of kind 2."),
    "path_left_out": N_("One of the two paths is left out, though either can carry the load."),
    "sections_mixed": N_("A section has two like lines: multiply the failure probabilities of its own two."),
    "paths_averaged": N_("The branches are not averaged: together they are more reliable than the better one alone."),
}
