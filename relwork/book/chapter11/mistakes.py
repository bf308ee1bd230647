"""What feedback says of the slips and other methods that the steps of chapter 11 list."""

from relwork.book.common.mistakes import SHARED
from relwork.i18n import N_

MISTAKES = {
    **SHARED,
    "last_section_only": N_("A substation depends on every section between it and the source, not on one alone."),
    "substation_left_out": N_("The substation itself can fail too: multiply its path by its own availability."),
    "equal_shares": N_("The substations carry different loads: weigh each by its share."),
    "same_direction": N_("The reserve feeds from the far end: the last substation is now the nearest to a source."),
    "reserve_always_used": N_("A reserve is used only if the feeders before it are out: multiply by their q."),
    "no_feeder_left_out": N_(
        "One case is missing or has the wrong weight: with no feeder available, the district is certainly out."
    ),
    "unweighted_modes": N_("Weigh each conditional probability by the probability of its mode of supply."),
    "laterals_left_out": N_("A fault on a substation's own lateral cuts it off too, until the repair is done."),
    "all_laterals": N_("A fuse clears a fault on its lateral, so the other substations do not notice it."),
    "switching_left_out": N_("Any trunk fault trips the breaker: even those restored by switching lose that time."),
    "all_wait_for_repair": N_("Not every fault means waiting for the repair: switching restores the healthy part."),
    "unweighted_customers": N_("The index is a mean over customers, not substations: weigh each by its customers."),
    "tie_unused": N_("The tie feeds the substations beyond the faulted section: they do not wait for the repair."),
    "own_section_switched": N_(
        "No switch parts a substation from the section that ends at it: it waits for that repair."
    ),
    "tie_time": N_("Substations before the fault are back after isolation, those beyond it only when the tie closes."),
    "faults_beyond_ignored": N_("A sectionaliser clears no fault: one further down the trunk trips the breaker too."),
    "inverted_caidi": N_("CAIDI is hours for one interruption: divide SAIDI by SAIFI."),
    "whole_trunk": N_("A substation depends only on the sections between it and the source, not on the whole feeder."),
    "substations_in_path": N_("A failed substation cuts off only its own load: the others do not depend on it."),
    "reserve_left_out": N_("The reserve feeder can fail too: every reserve path begins with it."),
    "first_section_kept": N_(
        "From the far end, the last substation hangs on the reserve feeder alone, and the first section is not used."
    ),
    "reserve_added": N_(
        "The reserve takes the place of the usual source: it is neither in series nor in parallel with the usual "
        "scheme."
    ),
    "own_state": N_("The feeder in use must itself be available: multiply by its 1 − q."),
    "earlier_available": N_("A reserve is used when the feeders before it are unavailable: take their q, not 1 − q."),
    "only_no_feeder": N_(
        "The district can be out while a feeder is available too: add the three modes with their conditional "
        "probabilities."
    ),
    "method_times_added": N_(
        "This counts a time from the end of isolation, as some textbooks do. Here every time is counted from the "
        "fault, so the time to isolate it is not added."
    ),
    "own_section_only": N_("Every fault on the trunk interrupts a substation, not only one on its own section."),
    "lateral_switched": N_("Nothing can feed a substation round its own lateral: it waits for that repair."),
    "sides_swapped": N_(
        "The sides have changed places: isolation alone restores the substations between the source and the fault."
    ),
    "weighted_by_load": N_("The index is weighted by the number of customers, not by the load."),
    "customers_total": N_("Divide the sum over all customers by their total number."),
    "energy_from_index": N_(
        "Each substation loses its own load for its own hours: do not take the energy from a mean."
    ),
    "mean_of_lengths": N_(
        "CAIDI is no mean of the substations' outage lengths: divide all customers' hours by all their interruptions."
    ),
    "outage_in_mode": N_(
        "A mode's probability depends only on which feeders are available: the conditional probabilities enter later."
    ),
    "repair_for_caidi": N_("Some interruptions end with switching, so the mean one is shorter than a repair."),
    "tie_wait_left_out": N_(
        "The tie takes time to close: a fault nearer the source still costs a substation that time."
    ),
    "no_way_round": N_(
        "With no reserve, switching cannot help against a fault between the source and a substation: it waits for that "
        "repair."
    ),
    "energy_terms": N_("The energy is each substation's hours a year times its load, and nothing else enters."),
}
