"""The problems of chapter 14."""

import math
from contextlib import suppress

from relwork.book.chapter14.pictures import fault_scheme, margins_scheme, tie_scheme
from relwork.book.common.columns import columns
from relwork.errors import InputError
from relwork.i18n import N_, _
from relwork.models import stability
from relwork.models.stability import (
    NORMAL_MARGIN,
    POST_FAULT_MARGIN,
    System,
    Transient,
    acos,
    asin,
    cos,
    permitted_transfer,
    radians,
)
from relwork.problems.problem import Chapter
from relwork.problems.quantity import Quantity
from relwork.problems.units import ITEMS, MW, PERCENT, Unit
from relwork.problems.variants import Range, Table, Values
from relwork.problems.working import Working

KV = Unit(N_("kV"), {0.001: "В V"})
OHMS = Unit(N_("ohm"), {1: "Ω ohms"})
DEGREES = Unit(N_("deg"), {1: "° градус градуса градусов эл.град degree degrees", 57.29578: "рад rad"})
SECONDS = Unit(N_("s"), {1: "сек секунд секунды sec", 0.001: "мс ms"})
HERTZ = Unit(N_("Hz"), {0.001: "мГц mHz"})
PER_UNIT = Unit(N_("p.u."), {1: "отн.ед. pu", 0.01: "%"})
AREA = Unit(N_("p.u.·rad"), {1: "о.е. p.u. рад rad"})

MARGINS = {
    "E_kv": Quantity("E′", N_("EMF of the generators"), KV),
    "U_kv": Quantity("U_s|U_с", N_("Voltage of the system"), KV),
    "X_station_ohm": Quantity("X_st|X_ст", N_("Reactance of the generators and transformers"), OHMS),
    "X_circuit_ohm": Quantity("X_L|X_л", N_("Reactance of one circuit"), OHMS),
    "X_system_ohm": Quantity("X_s|X_с", N_("Reactance of the system"), OHMS),
    "P_mw": Quantity("P", N_("Power transferred"), MW),
    "swings_mw": Quantity("ΔP|ΔP_нер", N_("Irregular swings of the transfer"), MW),
    "U_load_kv": Quantity("U", N_("Voltage at the load node"), KV),
    "U_critical_kv": Quantity("U_cr|U_кр", N_("Critical voltage of the load node"), KV),
}
FAULT = {
    "P": Quantity("P_0", N_("Power of the turbines"), PER_UNIT),
    "P_normal": Quantity("P_m1", N_("Peak of the curve before the fault"), PER_UNIT),
    "P_fault": Quantity("P_m2", N_("Peak of the curve during the fault"), PER_UNIT),
    "P_after": Quantity("P_m3", N_("Peak of the curve after the fault"), PER_UNIT),
    "T_j_s": Quantity("T_J", N_("Inertia constant"), SECONDS),
}
_START = Quantity("δ_0", N_("Angle before the fault"), DEGREES)
TRIPPING = {
    "P": FAULT["P"],
    "P_fault": FAULT["P_fault"],
    "units": Quantity("n", N_("Generating units at work"), ITEMS),
    "tripped": Quantity("Δn", N_("Units tripped"), ITEMS),
    "E": Quantity("E′", N_("EMF of the generators"), PER_UNIT),
    "U": Quantity("U_s|U_с", N_("Voltage of the system"), PER_UNIT),
    "X_station": Quantity("X_st|X_ст", N_("Reactance of the generators and transformers"), PER_UNIT),
    "X_network": Quantity("X_net|X_вн", N_("Reactance of the remaining circuit and the system"), PER_UNIT),
    "start_deg": _START,
    "clearing_deg": Quantity("δ_cl|δ_откл", N_("Angle at which the fault is cleared"), DEGREES),
}
WEAK_TIE = {
    "transfer_mw": Quantity("P_0", N_("Power transferred"), MW),
    "tie_limit_mw": Quantity("P′_max", N_("Peak of the curve with one circuit"), MW),
    "tie_swings_mw": MARGINS["swings_mw"],
    "T1_s": Quantity("T_J1", N_("Inertia constant of system 1, on a common base"), SECONDS),
    "T2_s": Quantity("T_J2", N_("Inertia constant of system 2, on a common base"), SECONDS),
    "load1_mw": Quantity("P_L1|P_н1", N_("Load of system 1"), MW),
    "load2_mw": Quantity("P_L2|P_н2", N_("Load of system 2"), MW),
    "K_generation": Quantity("K_G|K_г", N_("Slope of the generation's frequency characteristic")),
    "K_load": Quantity("K_L|K_н", N_("Slope of the load's frequency characteristic")),
}


def _is_realistic(row: Values) -> bool:
    """Each problem has an answer, and none is a small difference of large numbers."""
    if not 0.75 < row["tie_limit_mw"] / row["transfer_mw"] < 1:
        return False
    peak_before = row["P"] / math.sin(math.radians(row["start_deg"]))
    if peak_before < 1.15 * row["E"] / (row["X_station"] + row["X_network"]):  # losing a circuit lowers the curve
        return False
    with suppress(ValueError):
        fault, tripping = critical_angle.work(row).values, tripped_units.work({**row, "U": 1}).values
        return (
            margins.work(row).values["K_after"] > 5
            and row["P_after"] < row["P_normal"] - 0.3
            and fault["critical_3ph"] > fault["start"] + 12
            and tripping["braking"] > max(0.12, 0.7 * tripping["accelerating"])
            and tripping["braking"] < 3 * tripping["accelerating"]
        )
    return False


TABLE = Table(
    "chapter14",
    {
        "E_kv": Range(245, 275, 5),
        "U_kv": Range(220, 230, 5),
        "X_station_ohm": Range(35, 60),
        "X_circuit_ohm": Range(40, 84, 2),
        "X_system_ohm": Range(5, 15),
        "P_mw": Range(280, 480, 10),
        "swings_mw": Range(15, 40, 5),
        "U_load_kv": Range(205, 228),
        "U_critical_kv": Range(160, 192),
        "P": Range(0.8, 1.05, 0.01),
        "P_normal": Range(1.8, 2.4, 0.05),
        "P_fault": Range(0.3, 0.6, 0.02),
        "P_after": Range(1.3, 1.7, 0.02),
        "T_j_s": Range(6, 12, 0.5),
        "units": Range(4, 8),
        "tripped": Range(1, 2),
        "E": Range(1.1, 1.25, 0.01),
        "X_station": Range(0.28, 0.4, 0.01),
        "X_network": Range(0.55, 0.75, 0.01),
        "start_deg": Range(32, 40),
        "clearing_deg": Range(60, 85),
        "transfer_mw": Range(450, 700, 10),
        "tie_limit_mw": Range(400, 600, 10),
        "tie_swings_mw": Range(30, 60, 5),
        "T1_s": Range(22, 44),
        "T2_s": Range(55, 95),
        "load1_mw": Range(2000, 3500, 100),
        "load2_mw": Range(6000, 9000, 100),
        "K_generation": Range(5, 15),
        "K_load": Range(1, 2.5, 0.1),
    },
    _is_realistic,
)
CHAPTER = Chapter(14, N_("Functional reliability"), [TABLE])
_NORM_MISTAKES = {
    "swings_left_out": N_("The irregular swings use up part of the line's limit: subtract them from the peak."),
    "wrong_norm": N_("The norm is 20% in the normal state and 8% after a fault."),
}


@CHAPTER.problem(
    "14.1",
    title=N_("Static stability margins"),
    statement=N_(
        "A station feeds a large system over two like circuits; all data are referred to the line's voltage. "
        "Find the power margin with both circuits and with one, the transfer that the norms (20% and 8%) permit "
        "in each state, and the voltage margin of the load node."
    ),
    theory=N_("The power-angle curve and the margins"),
    hint=N_("Add up the reactances between the EMF and the system: two like circuits together have half of one's."),
    given=MARGINS,
    quantities={
        "X_normal": Quantity("X", N_("Total reactance with two circuits"), OHMS),
        "P_max_normal": Quantity("P_max", N_("Peak of the curve with two circuits"), MW),
        "K_normal": Quantity("K_P", N_("Power margin in the normal state"), PERCENT, signed=True),
        "P_permitted_normal": Quantity("P_perm|P_доп", N_("Permitted transfer in the normal state"), MW),
        "X_after": Quantity("X′", N_("Total reactance with one circuit"), OHMS),
        "P_max_after": Quantity("P′_max", N_("Peak of the curve with one circuit"), MW),
        "K_after": Quantity("K′_P", N_("Power margin after the fault"), PERCENT, signed=True),
        "P_permitted_after": Quantity("P′_perm|P′_доп", N_("Permitted transfer after the fault"), MW),
        "K_U": Quantity("K_U", N_("Voltage margin"), PERCENT, signed=True),
    },
    asked=["K_normal", "P_permitted_normal", "K_after", "P_permitted_after", "K_U"],
    example={
        "E_kv": 260,
        "U_kv": 220,
        "X_station_ohm": 45,
        "X_circuit_ohm": 60,
        "X_system_ohm": 10,
        "P_mw": 450,
        "swings_mw": 20,
        "U_load_kv": 215,
        "U_critical_kv": 180,
    },
    variant=columns(TABLE, *MARGINS),
    scheme=margins_scheme,
    mistakes={
        "both_circuits": N_(
            "Two like circuits in parallel have half the reactance of one; after the fault one is left."
        ),
        **_NORM_MISTAKES,
        "margin_base": N_("A margin is a share of the working value, P or U, and not of the limit."),
    },
)
def margins(work: Working) -> None:
    P, swings, circuit = work.P_mw, work.swings_mw, work.X_circuit_ohm
    for state, line, wrong_lines, norm, other_norm in (
        ("normal", circuit / 2, (circuit, 2 * circuit), NORMAL_MARGIN, POST_FAULT_MARGIN),
        ("after", circuit, (circuit / 2,), POST_FAULT_MARGIN, NORMAL_MARGIN),
    ):
        X = work.step(f"X_{state}", work.X_station_ohm + work.slip(line, both_circuits=wrong_lines) + work.X_system_ohm)
        peak = work.step(f"P_max_{state}", stability.peak_power(work.E_kv, work.U_kv, X))
        work.step(
            f"K_{state}",
            stability.power_margin(peak, P, swings) * 100,
            swings_left_out=stability.power_margin(peak, P) * 100,
            margin_base=(peak - P - swings) / peak * 100,
        )
        work.step(
            f"P_permitted_{state}",
            permitted_transfer(peak, norm, swings),
            swings_left_out=permitted_transfer(peak, norm, 0),
            margin_base=(peak - swings) * (1 - norm),
            wrong_norm=permitted_transfer(peak, other_norm, swings),
        )
    U, critical = work.U_load_kv, work.U_critical_kv
    work.step("K_U", stability.voltage_margin(U, critical) * 100, margin_base=(U - critical) / critical * 100)


_NEAR_SIDE = N_("The limit is on the falling side of the curve: subtract the arcsine from 180°.")


def _limit_step(work: Working, P: float, peak: float, **slips: float) -> float:
    if peak <= P:
        raise InputError(_("There is no equilibrium after the fault: the turbines give more than the line can carry."))
    return work.step("limit", 180 - asin(P / peak), near_side=asin(P / peak), **slips)


@CHAPTER.problem(
    "14.2",
    title=N_("The critical clearing angle"),
    statement=N_(
        "A fault at the start of one circuit is cleared by switching that circuit off. Find the critical clearing "
        "angle. Then find the critical angle and time for a three-phase fault at the same place, during which "
        "the station delivers nothing. The frequency is 50 Hz."
    ),
    theory=N_("The equal-area rule"),
    hint=N_("At the critical angle the accelerating area equals all the braking area that there is."),
    given=FAULT,
    quantities={
        "start": _START,
        "limit": Quantity("δ_max|δ_кр", N_("Angle past which nothing brakes the rotor"), DEGREES),
        "critical": Quantity("δ_c|δ_пр", N_("Critical clearing angle"), DEGREES),
        "critical_3ph": Quantity("δ_c3|δ_пр3", N_("Critical clearing angle of a three-phase fault"), DEGREES),
        "time_3ph": Quantity("t_c3|t_пр3", N_("Critical clearing time of a three-phase fault"), SECONDS),
    },
    asked=["critical", "critical_3ph", "time_3ph"],
    example={"P": 1, "P_normal": 2, "P_fault": 0.5, "P_after": 1.5, "T_j_s": 10},
    variant=columns(TABLE, *FAULT),
    scheme=fault_scheme,
    mistakes={
        "near_side": _NEAR_SIDE,
        "wrong_curve": N_("The first angle lies on the curve before the fault, and the limit on the curve after it."),
        "whole_angle": N_("The rotor starts from the angle that it had before the fault: use the angle gained."),
        "angle_units": N_("With 360f in the formula the angles are in degrees; with 2πf they are in radians."),
    },
)
def critical_angle(work: Working) -> None:
    P, after = work.P, work.P_after
    outcome = Transient(P, work.P_normal, work.P_fault, after).critical_angle().outcome
    start = work.step("start", asin(P / work.slip(work.P_normal, wrong_curve=after)))
    limit = _limit_step(work, P, after, wrong_curve=180 - asin(P / work.P_normal))
    three_phase = (P * radians(limit - start) + after * cos(limit)) / after
    if outcome != "limited":
        raise InputError(_("The clearing angle decides nothing here: change the power or the peaks of the curves."))
    work.step("critical", acos(stability.critical_cosine(P, work.P_fault, after, start, limit)))
    angle = work.step("critical_3ph", acos(three_phase))
    work.step(
        "time_3ph",
        stability.free_run_time(P, work.T_j_s, start, angle),
        whole_angle=stability.free_run_time(P, work.T_j_s, 0, angle),
        angle_units=stability.free_run_time(P, work.T_j_s, radians(start), radians(angle)),
    )


@CHAPTER.problem(
    "14.3",
    title=N_("Tripping generators"),
    statement=N_(
        "As a fault is cleared, some of the station's like generator-transformer units are tripped. The data are per "
        "unit, for the whole station. Find the accelerating area of the units that remain, the braking area, and "
        "their ratio: the station stays in step if it is above 1."
    ),
    theory=N_("Tripping generators"),
    hint=N_(
        "The tripped units take their power and their kinetic energy with them, and the station's reactance grows."
    ),
    given=TRIPPING,
    quantities={
        "P_left": Quantity("P′_0", N_("Power of the remaining turbines"), PER_UNIT),
        "P_max_left": Quantity("P′_m3", N_("Peak of the curve after tripping"), PER_UNIT),
        "limit": Quantity("δ_max|δ_кр", N_("Angle past which nothing brakes the rotor"), DEGREES),
        "accelerating": Quantity("A′_acc|S′_у", N_("Accelerating area of the remaining units"), AREA),
        "braking": Quantity("A_dec|S_т", N_("Greatest braking area"), AREA, signed=True),
        "ratio": Quantity("K_dyn|K_д", N_("Ratio of the braking area to the accelerating area"), signed=True),
    },
    asked=["P_max_left", "accelerating", "braking", "ratio"],
    example={
        "P": 0.9,
        "P_fault": 0.4,
        "units": 4,
        "tripped": 1,
        "E": 1.15,
        "U": 1,
        "X_station": 0.32,
        "X_network": 0.68,
        "start_deg": 36,
        "clearing_deg": 70,
    },
    variant=columns(TABLE, *(key for key in TRIPPING if key != "U"), U=1),
    scheme=fault_scheme,
    mistakes={
        "near_side": _NEAR_SIDE,
        "degrees_for_radians": N_("An angle that multiplies a power must be in radians: multiply degrees by π/180."),
        "same_reactance": N_("Fewer units in parallel have a greater reactance; that of the network does not change."),
        "energy_kept": N_("The tripped units take their share of the kinetic energy away: scale the area too."),
        "inverted_ratio": N_("The ratio is the braking area over the accelerating one, not the reverse."),
    },
)
def tripped_units(work: Working) -> None:
    n, left, clearing, network = work.units, work.units - work.tripped, work.clearing_deg, work.X_network
    if left <= 0 or clearing <= work.start_deg:
        raise InputError(_("Leave at least one unit at work, and clear the fault at an angle above the first."))
    P = work.step("P_left", work.P * left / n)
    whole: float = work.X_station + network
    X: float = work.slip(work.X_station * n / left + network, same_reactance=(whole, whole * n / left))
    peak = work.step("P_max_left", stability.peak_power(work.E, work.U, X))
    limit = _limit_step(work, P, peak)
    gained = stability.excess_area(work.P, work.P_fault, work.start_deg, clearing)
    in_degrees = work.P * (clearing - work.start_deg) - work.P_fault * (cos(work.start_deg) - cos(clearing))
    gained = work.step("accelerating", left / n * gained, energy_kept=gained, degrees_for_radians=left / n * in_degrees)
    braking = work.step(
        "braking",
        stability.braking_area(P, peak, clearing, limit),
        degrees_for_radians=peak * (cos(clearing) - cos(limit)) - P * (limit - clearing),
    )
    work.step("ratio", braking / gained, inverted_ratio=gained / braking)


@CHAPTER.problem(
    "14.4",
    title=N_("Two systems on a weak tie"),
    statement=N_(
        "System 1 sends power to system 2 over two circuits, and one is lost. Find the equivalent inertia constant, "
        "by how much the tie must be unloaded to keep a margin of 8%, the generation to trip in system 1 for that, "
        "and how far the frequency of 50 Hz then falls. Take each system's generation as it was before the fault."
    ),
    theory=N_("Two systems on a weak tie"),
    hint=N_("Both systems slow down together, so only a part of the power tripped comes off the tie."),
    given=WEAK_TIE,
    quantities={
        "T_equivalent": Quantity("T_J", N_("Equivalent inertia constant"), SECONDS),
        "P_permitted": Quantity("P′_0", N_("Permitted transfer after the fault"), MW),
        "relief": Quantity("ΔP_0", N_("Unloading of the tie"), MW),
        "tripped": Quantity("ΔP_G1|ΔP_г1", N_("Generation to trip in system 1"), MW),
        "generation1": Quantity("P_G1|P_г1", N_("Generation of system 1"), MW),
        "generation2": Quantity("P_G2|P_г2", N_("Generation of system 2"), MW),
        "frequency_fall": Quantity("Δf", N_("Fall of the frequency"), HERTZ, signed=True),
    },
    asked=["T_equivalent", "relief", "tripped", "frequency_fall"],
    example={
        "transfer_mw": 600,
        "tie_limit_mw": 520,
        "tie_swings_mw": 40,
        "T1_s": 30,
        "T2_s": 70,
        "load1_mw": 2500,
        "load2_mw": 7500,
        "K_generation": 10,
        "K_load": 2,
    },
    variant=columns(TABLE, *WEAK_TIE),
    scheme=tie_scheme,
    mistakes={
        "inertias_added": N_("The systems swing against each other: their inertias combine like parallel resistances."),
        **_NORM_MISTAKES,
        "all_from_tie": N_(
            "The sender's own rotors make up a part of the power tripped: trip more than the unloading."
        ),
        "inertias_swapped": N_("The tie is relieved by the share of the other system's inertia, not of the sender's."),
        "one_system": N_("The frequency is common to both systems: the generation and load of both respond to it."),
        "relative_frequency": N_("This is the relative deviation Δf/f: multiply it by 50 Hz."),
    },
)
def weak_tie(work: Working) -> None:
    T1, T2, limit, swings = work.T1_s, work.T2_s, work.tie_limit_mw, work.tie_swings_mw
    work.step("T_equivalent", stability.equivalent_inertia(T1, T2), inertias_added=(T1 + T2, (T1 + T2) / 2))
    permitted = work.step(
        "P_permitted",
        permitted_transfer(limit, POST_FAULT_MARGIN, swings),
        swings_left_out=permitted_transfer(limit, POST_FAULT_MARGIN, 0),
        wrong_norm=permitted_transfer(limit, NORMAL_MARGIN, swings),
    )
    relief = work.step("relief", max(work.transfer_mw - permitted, 0))
    tripped = work.step(
        "tripped",
        stability.shed_to_unload(relief, T1, T2),
        all_from_tie=relief,
        inertias_swapped=stability.shed_to_unload(relief, T2, T1),
    )
    first = work.step("generation1", work.load1_mw + work.transfer_mw)
    second = work.step("generation2", work.load2_mw - work.transfer_mw)
    systems = [
        System(first, work.K_generation, work.load1_mw, work.K_load),
        System(second, work.K_generation, work.load2_mw, work.K_load),
    ]
    fall = stability.frequency_deviation(tripped, systems)
    work.step(
        "frequency_fall",
        work.either(fall, -fall),
        one_system=stability.frequency_deviation(tripped, systems[:1]),
        relative_frequency=fall / stability.FREQUENCY_HZ,
    )
