"""What feedback says of the slips and other methods that the steps of chapter 14 list."""

from relwork.book.common.mistakes import SHARED
from relwork.i18n import N_

MISTAKES = {
    **SHARED,
    "both_circuits": N_("Two like circuits in parallel have half the reactance of one; after the fault one is left."),
    "swings_left_out": N_("The irregular swings use up part of the line's limit: subtract them from the peak."),
    "wrong_norm": N_("The norm is 20% in the normal state and 8% after a fault."),
    "method_margin_base": N_(
        "This is another definition of the margin, with another base: later norms, for one, take it as a share of the "
        "limit. Use the formula of the statement."
    ),
    "near_side": N_("The limit is on the falling side of the curve: subtract the arcsine from 180°."),
    "wrong_curve": N_("The first angle lies on the curve before the fault, and the limit on the curve after it."),
    "whole_angle": N_("The rotor starts from the angle that it had before the fault: use the angle gained."),
    "angle_units": N_("With 360f in the formula the angles are in degrees; with 2πf they are in radians."),
    "degrees_for_radians": N_("An angle that multiplies a power must be in radians: multiply degrees by π/180."),
    "same_reactance": N_(
        "The station's reactance grows as its units get fewer, in proportion; that of the network does not change."
    ),
    "energy_kept": N_("The tripped units take their share of the kinetic energy away: scale the area too."),
    "inverted_ratio": N_("The ratio is the braking area over the accelerating one, not the reverse."),
    "inertias_added": N_("The systems swing against each other: their inertias combine like parallel resistances."),
    "all_from_tie": N_("The sender's own rotors make up a part of the power tripped: trip more than the unloading."),
    "inertias_swapped": N_(
        "The tie is relieved by the other system's share of the total inertia: divide the unloading by that share."
    ),
    "one_system": N_("The frequency is common to both systems: the generation and load of both respond to it."),
    "relative_frequency": N_("This is the relative deviation Δf/f: multiply it by 50 Hz."),
    "swings_misplaced": N_("The swings are subtracted from the peak, before anything is divided."),
    "ratio_for_margin": N_("This is the ratio of the two values; the margin is only the excess of one over the other."),
    "norm_left_out": N_(
        "The permitted transfer lies below the limit by the required margin: divide by 1 plus that margin."
    ),
    "peak_voltages": N_(
        "The peak of the curve is the EMF times the system's voltage, over the reactance; with line voltages no √3 or "
        "3 enters."
    ),
    "system_voltage": N_("The voltage margin is that of the load node: take its own voltage, not the system's."),
    "angle_in_radians": N_("This is the angle in radians; the field asks for degrees."),
    "calculator_mode": N_(
        "A sine or cosine was taken in the wrong mode: set the calculator to the unit that the angle is in."
    ),
    "limit_for_clearing": N_(
        "This is the angle past which nothing brakes the rotor. The fault must be cleared earlier, to leave room for "
        "braking."
    ),
    "area_terms": N_("Check the equal-area formula: one of its terms is missing or has the wrong sign."),
    "arcsine": N_("The equal-area formula gives the cosine of the angle: take the arccosine."),
    "circuit_kept": N_(
        "This is the formula for a fault that leaves the network whole. Here a circuit is switched off, so the rotor "
        "brakes on the lower curve."
    ),
    "other_fault": N_("This takes the angle of the other fault: the time is asked for the three-phase one."),
    "half_factor": N_(
        "Under a constant acceleration the angle gained is half the acceleration times t²: check the factor 2."
    ),
    "method_inertia_h": N_(
        "This is the formula written for the constant H, as in English books. The inertia constant given here is twice "
        "H."
    ),
    "turbines_kept": N_(
        "The turbines of the tripped units no longer drive the rotor: take the power of those that remain."
    ),
    "tripped_for_left": N_("The share is that of the units that remain, not of those that are tripped."),
    "partly_scaled": N_(
        "Until the fault is cleared all the units work: find the area of the whole station, then take the remaining "
        "units' share of it once."
    ),
    "braking_span": N_(
        "Braking starts at the clearing angle, and ends where the remaining turbines meet the curve after tripping."
    ),
    "permitted_for_relief": N_("This is the transfer that may stay on the tie; the unloading is what must come off."),
    "method_static_share": N_(
        "This shares the lost power by the frequency characteristics or the sizes of the systems, as holds after the "
        "governors act. Stability is decided in the first seconds, when inertia shares it."
    ),
    "method_inertia_after": N_(
        "This lets the tripped units take their inertia with them, a finer model. The statement takes the inertia as "
        "it was before the fault."
    ),
    "load_effect": N_(
        "Both the generation and the load respond to the frequency, each with its own slope and its own power."
    ),
    "generation_balance": N_(
        "Before the fault the sender generates its load plus the transfer, and the receiver its load less the transfer."
    ),
    "method_generation_after": N_(
        "This takes the generation left after the tripping, a finer model. The statement takes it as it was before the "
        "fault."
    ),
    "relief_for_tripped": N_(
        "The frequency falls with all the generation that is tripped, not with the unloading of the tie."
    ),
    "frequency_for_fall": N_("This is the new frequency; the field asks by how much it has fallen."),
    "reactances": N_(
        "The whole reactance is that of the station, the line and the system together; only the line's changes with "
        "the number of circuits."
    ),
    "frequency_factor": N_(
        "Check the factor of the frequency: it is 360f for angles in degrees and 2πf for radians, with f = 50 Hz."
    ),
    "nothing_delivered": N_(
        "In a three-phase fault the station delivers nothing, so the whole power of the turbines speeds the rotor up."
    ),
    "scaled_again": N_(
        "The peak after tripping already allows for the units that are gone: do not scale it, or the braking area, "
        "again."
    ),
    "integral_of_sine": N_(
        "The power delivered is the peak times sin δ, so its area is the peak times a difference of cosines."
    ),
    "method_area_margin": N_(
        "This is the margin of dynamic stability, the ratio less 1; the field asks for the ratio itself."
    ),
}
