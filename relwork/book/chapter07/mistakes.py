"""What feedback says of the slips and other methods that the steps of chapter 7 list."""

from relwork.book.common.mistakes import SHARED
from relwork.i18n import N_

MISTAKES = {
    **SHARED,
    "other_redundancy": N_("This is the other kind of redundancy: check which elements are joined in parallel."),
    "spares_count": N_("The exponent is the number of all parallel elements: the working one and its spares."),
    "other_standby": N_("This is the other kind of standby: a cold spare does not age while it waits."),
    "swapped_rates": N_("In the formula each exponential is multiplied by the other element's rate."),
    "no_weights": N_("The two cases are not equally likely: weigh each by the probability of the key element's state."),
    "swapped_cases": N_("The two states of the key element are mixed up: redraw each, and weigh “it works” by its p."),
    "missed_cuts": N_("Some minimal cuts are missing: look for those that pass through the tie."),
    "raise_all": N_("This raises every element alike: those that are good enough already stay as they are."),
    "no_root": N_("This is the product of all the raised elements: take the root to get the level of one."),
    "rest_ignored": N_("The elements that are not improved can fail too: divide the requirement by their product."),
    "like_elements": N_(
        "This is the formula for two like elements, but these generators have different failure rates."
    ),
    "method_first_term": N_(
        "This keeps only the first term of the series, an approximation for λt far below 1: here use the exponentials "
        "themselves."
    ),
    "method_half_active": N_(
        "This takes a cold pair to fail half as often as an active one, which holds for λt far below 1: here use the "
        "exact formula."
    ),
    "constant_rate": N_(
        "A pair with a spare has no constant failure rate, so its P is not one exponential of the mean life."
    ),
    "one_generator": N_("This is one generator alone: supply lasts while either of the two works."),
    "term_sign": N_(
        "Check the formula: one of its terms has the wrong sign, or a sum of the rates stands for their difference."
    ),
    "rate_for_life": N_(
        "A mean life is the inverse of a failure rate: take 1/λ for each generator before you combine them."
    ),
    "wrong_pairs": N_(
        "The elements are paired wrongly: redraw the scheme for this state of the tie, and see which are in series and "
        "which in parallel."
    ),
    "weighted_early": N_(
        "This field is a conditional probability: the probability of the key element's state enters only at the next "
        "step."
    ),
    "paths_for_cuts": N_("These are paths, not cuts: a cut is a set of elements whose failure breaks every path."),
    "wrong_cuts": N_(
        "A cut through the tie takes the tie itself, a line on one side of it and the transformer on the other."
    ),
    "method_cut_product": N_(
        "This is a finer figure than the one asked for: the estimate is the plain sum of the probabilities of the cuts."
    ),
    "miscounted": N_(
        "Check the count: raise an element exactly when it lies below the level needed with it included. "
        "Seeking the fewest elements that could do it is another method, which the statement rules out."
    ),
    "not_sorted": N_("Sort the elements first: the weakest are raised, and the strongest are left as they are."),
    "root_order": N_("The order of the root is the number of elements that are raised."),
    "factor_for_level": N_(
        "This is a factor of improvement, not a level: divide the requirement only by the elements that stay as they "
        "are."
    ),
}
