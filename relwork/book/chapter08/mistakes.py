"""What feedback says of the slips and other methods that the steps of chapter 8 list."""

from relwork.book.common.mistakes import SHARED
from relwork.i18n import N_

MISTAKES = {
    **SHARED,
    "cable_length": N_("The cable's rate is given for 100 m: scale it to the real length."),
    "one_breaker": N_("Count the breakers on the diagram: the supply chain has two, and each feeder has one."),
    "feeder_count": N_(
        "Multiply the rate of each kind of feeder, with its breaker and cable, by the number of such feeders."
    ),
    "decimal_logarithm": N_("The inverse of the exponential is the natural logarithm, ln, and not lg."),
    "mean_life": N_("This is the mean time to failure, by which P has fallen to 0.37: use the permitted level."),
    "no_supply_chain": N_("A failure in the supply of the cabinet counts too: add that chain."),
    "own_breaker_twice": N_("The motor's own breaker is counted already: add only those of the other feeders."),
    "repeated_event": N_("The source is one event, though it stands twice: its failure alone defeats both ways."),
    "ideal_transfer": N_("The reserve also fails when the section breaker does not close."),
    "gates_swapped": N_("The gates have changed places: AND multiplies probabilities, and OR roughly adds them."),
    "no_bus": N_("No reserve helps when the bus section itself is out: it is a cut of its own."),
    "cables_left_out": N_("The cables fail too: there is one in the supply chain and one in every feeder."),
    "feeders_left_out": N_("A failure of any feeder counts here, though they are wired in parallel: add them all."),
    "supply_per_feeder": N_("The supply chain is common to all the feeders: count it once."),
    "failure_level": N_(
        "The permitted level is the probability of no failure: take the logarithm of that level itself."
    ),
    "other_feeders": N_("Only this motor's own feeder lies on the way to it."),
    "neighbours_count": N_(
        "Count the other feeders: all of them, with a starter or a contactor, except the motor's own."
    ),
    "neighbours_whole": N_("Of another feeder only the breaker counts: a fault beyond it is cleared by that breaker."),
    "neighbours_early": N_("This probability is for the way to the motor alone, without the other feeders' breakers."),
    "source_in_gate": N_(
        "This is the AND gate as it is drawn, with the source in it. The field asks for both ways being out while the "
        "source works."
    ),
    "no_source": N_("The common source can be out too, and then no way helps."),
    "breaker_alone": N_("The reserve is more than the section breaker: line 2 or transformer 2 can be out too."),
    "breaker_as_cut": N_("The section breaker matters only when the own way is out: it stands under the AND gate."),
    "reserve_kept": N_("With no section breaker there is no reserve at all: section 1 has only its own way."),
}
