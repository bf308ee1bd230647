"""The problems of chapter 14."""

import math
from contextlib import suppress

from relwork.book.chapter14.data import (
    AREA,
    COLUMNS,
    DEGREES,
    FAULT,
    HERTZ,
    MARGINS,
    OHMS,
    PER_UNIT,
    SECONDS,
    START,
    TRIPPING,
    WEAK_TIE,
)
from relwork.book.chapter14.mistakes import MISTAKES
from relwork.book.chapter14.pictures import fault_scheme, margins_scheme, tie_scheme
from relwork.book.chapter14.steps import clearing_angle_step, limit_step, permitted_step
from relwork.book.common.columns import columns
from relwork.errors import InputError
from relwork.i18n import N_, _
from relwork.models import stability
from relwork.models.stability import (
    NORMAL_MARGIN,
    POST_FAULT_MARGIN,
    System,
    Transient,
    asin,
    cos,
    radians,
)
from relwork.problems.problem import Chapter
from relwork.problems.quantity import Quantity
from relwork.problems.units import MW, PERCENT
from relwork.problems.variants import Table, Values
from relwork.problems.working import Working


def _is_realistic(row: Values) -> bool:
    """Each problem has an answer, and none is a small difference of large numbers."""
    if not 0.75 < row["tie_limit_mw"] / row["transfer_mw"] < 1:
        return False
    # The network of 14.3 is a circuit and the system. With the second circuit it is less, but more than half of that.
    network_before = row["E"] * math.sin(math.radians(row["start_deg"])) / row["P"] - row["X_station"]
    if not 0.53 < network_before / row["X_network"] < 0.8:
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


TABLE = Table("chapter14", COLUMNS, _is_realistic)
CHAPTER = Chapter(14, N_("Functional reliability"), [TABLE])


@CHAPTER.problem(
    "14.1",
    title=N_("Static stability margins"),
    statement=N_(
        "A station feeds a large system over two like circuits; all data are referred to the line's voltage. The power "
        "margin is (Pmax − P − ΔP)/P, and the voltage margin (U − Ucr)/U. Find the power margin with both circuits and "
        "with one, the transfer that keeps the margin of the norms in each state (20% and 8%), and the voltage margin "
        "of the load node."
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
    mistakes=MISTAKES,
    meaning=N_(
        "The margin is enough with two circuits but not with one, so the transfer must be limited to 442 MW "
        "beforehand or cut quickly after a fault."
    ),
)
def margins(work: Working) -> None:
    E, system, P, swings, circuit = work.E_kv, work.U_kv, work.P_mw, work.swings_mw, work.X_circuit_ohm
    for state, line, wrong_lines, norm in (
        ("normal", circuit / 2, (circuit, 2 * circuit), NORMAL_MARGIN),
        ("after", circuit, (circuit / 2, 2 * circuit), POST_FAULT_MARGIN),
    ):
        X = work.X_station_ohm + work.slip(line, both_circuits=wrong_lines) + work.X_system_ohm
        X = work.step(f"X_{state}", X, reactances=(line, (X - line + circuit) * line / circuit))
        peak = stability.peak_power(E, system, X)
        wrong_peaks = (system**2 / X, E**2 / X, E * work.U_load_kv / X, peak * math.sqrt(3), peak * 3)
        peak = work.step(f"P_max_{state}", peak, peak_voltages=wrong_peaks)
        excess = (peak - P - swings) * 100
        work.step(
            f"K_{state}",
            stability.power_margin(peak, P, swings) * 100,
            swings_left_out=(peak - P) / P * 100,
            swings_misplaced=(peak - P + swings) / P * 100,
            method_margin_base=(
                excess / peak,
                (peak - P) / peak * 100,
                excess / (P + swings),
                excess / (peak - swings) if peak != swings else 0,
            ),
            ratio_for_margin=((peak - swings) / P * 100, peak / P * 100),
        )
        permitted_step(work, f"P_permitted_{state}", peak, swings, norm)
    U, critical = work.U_load_kv, work.U_critical_kv
    work.step(
        "K_U",
        stability.voltage_margin(U, critical) * 100,
        method_margin_base=(U - critical) / critical * 100,
        system_voltage=(
            (system - critical) / system * 100,
            (U - critical) / system * 100,
            (system - critical) / critical * 100,
            (system - U) / system * 100,
        ),
        ratio_for_margin=(U / critical * 100, critical / U * 100),
    )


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
        "start": START,
        "limit": Quantity("δ_max|δ_кр", N_("Angle past which nothing brakes the rotor"), DEGREES),
        "critical": Quantity("δ_c|δ_пр", N_("Critical clearing angle"), DEGREES),
        "critical_3ph": Quantity("δ_c3|δ_пр3", N_("Critical clearing angle of a three-phase fault"), DEGREES),
        "time_3ph": Quantity("t_c3|t_пр3", N_("Critical clearing time of a three-phase fault"), SECONDS),
    },
    asked=["critical", "critical_3ph", "time_3ph"],
    example={"P": 1, "P_normal": 2, "P_fault": 0.5, "P_after": 1.5, "T_j_s": 10},
    variant=columns(TABLE, *FAULT),
    scheme=fault_scheme,
    mistakes=MISTAKES,
    meaning=N_(
        "The protection and the breaker together have 0.18 s to clear a three-phase fault. A milder fault allows a "
        "greater angle, and the rotor reaches it more slowly."
    ),
)
def critical_angle(work: Working) -> None:
    P, after = work.P, work.P_after
    outcome = Transient(P, work.P_normal, work.P_fault, after).critical_angle().outcome
    start = work.step("start", asin(P / work.slip(work.P_normal, wrong_curve=after)))
    limit = limit_step(work, P, after, wrong_curve=180 - asin(P / work.P_normal))
    three_phase = (P * radians(limit - start) + after * cos(limit)) / after
    if outcome != "limited":
        raise InputError(_("The clearing angle decides nothing here: change the power or the peaks of the curves."))
    cosine = stability.critical_cosine(P, work.P_fault, after, start, limit)
    other = clearing_angle_step(work, "critical", cosine, work.P_fault, start, limit)
    angle = clearing_angle_step(work, "critical_3ph", three_phase, 0, start, limit)
    end = work.slip(angle, whole_angle=angle + start, other_fault=other, limit_for_clearing=limit)
    time = stability.free_run_time(P, work.T_j_s, start, end)
    degree = math.sqrt(math.radians(1))
    work.step(
        "time_3ph",
        time,
        angle_units=(time * degree, time / degree),
        root_left_out=time**2,
        frequency_factor=tuple(time * math.sqrt(factor) for factor in (50, 100 * math.pi, 2 * math.pi, 50 / 60)),
        nothing_delivered=time * math.sqrt(P / (P - work.P_fault)) if work.P_fault < P else time,
        half_factor=(time / math.sqrt(2), time / 2),
        method_inertia_h=time * math.sqrt(2),
    )


@CHAPTER.problem(
    "14.3",
    title=N_("Tripping generators"),
    statement=N_(
        "As a fault is cleared, some of the station's like generator-transformer units are tripped. The data are per "
        "unit, for the whole station before the tripping, and the answers keep that base. Find the peak of the curve "
        "after tripping, the accelerating area of the units that remain, the greatest braking area, and the ratio of "
        "the braking area to the accelerating one: the station stays in step if it is above 1."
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
    mistakes=MISTAKES,
    meaning=N_(
        "With one unit tripped the braking area is a quarter greater than the accelerating one: the station gives up "
        "a unit and keeps the other three in step."
    ),
)
def tripped_units(work: Working) -> None:
    n, left, clearing, network = work.units, work.units - work.tripped, work.clearing_deg, work.X_network
    if left <= 0 or clearing <= work.start_deg:
        raise InputError(_("Leave at least one unit at work, and clear the fault at an angle above the first."))
    left, start, station = work.slip(left, tripped_for_left=work.tripped), work.start_deg, work.X_station
    P = work.step("P_left", work.P * left / n)
    whole: float = station + network
    wrong_reactances = (
        whole,
        whole * n / left,
        station * left / n + network,
        station / left + network,
        (station * n / left + network) * n / left,
    )
    peak = work.step(
        "P_max_left",
        stability.peak_power(work.E, work.U, work.slip(station * n / left + network, same_reactance=wrong_reactances)),
    )
    P = work.slip(P, turbines_kept=work.P)
    limit = limit_step(work, P, peak, braking_span=(180 - start, 180))

    gained, share = stability.excess_area(work.P, work.P_fault, start, clearing), left / n
    driven, held = work.P * radians(clearing - start), work.P_fault * (cos(start) - cos(clearing))
    gained = work.step(
        "accelerating",
        share * gained,
        energy_kept=gained,
        degrees_for_radians=share * (math.degrees(driven) - held),
        partly_scaled=(share * driven - held, share**2 * gained, gained / share),
        area_terms=(share * driven, share * (driven + held)),
        calculator_mode=share * (driven - work.P_fault * (math.cos(start) - math.cos(clearing))),
        integral_of_sine=(
            share * (work.P - work.P_fault) * radians(clearing - start),
            share * (driven - work.P_fault * (cos(90 - clearing) - cos(90 - start))),
        ),
    )
    delivered, driven = peak * (cos(clearing) - cos(limit)), P * radians(limit - clearing)
    braking = work.step(
        "braking",
        stability.braking_area(P, peak, clearing, limit),
        degrees_for_radians=delivered - math.degrees(driven),
        turbines_kept=delivered - work.P * radians(limit - clearing),
        area_terms=(delivered, delivered + driven, peak * (cos(clearing) + cos(limit)) - driven, driven - delivered),
        braking_span=stability.braking_area(P, peak, start, limit),
        calculator_mode=peak * (math.cos(clearing) - math.cos(limit)) - driven,
        scaled_again=share * (delivered - driven),
    )
    work.step("ratio", braking / gained, inverted_ratio=gained / braking, method_area_margin=braking / gained - 1)


@CHAPTER.problem(
    "14.4",
    title=N_("Two systems on a weak tie"),
    statement=N_(
        "System 1 sends power to system 2 over two circuits, and one is lost. Find the equivalent inertia constant, "
        "and by how much the tie must be unloaded to keep a margin of 8%, taken as (P′max − P − ΔP)/P. Find the "
        "generation to trip in system 1 for that in the first seconds, while inertia shares the loss, and how far "
        "below 50 Hz the frequency then settles. A slope K is the per cent by which generation rises, or load falls, "
        "for each per cent of frequency lost. Take each system's inertia and generation as before the fault; the "
        "generation is its load plus what it sends, or less what it receives."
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
    mistakes=MISTAKES,
    meaning=N_(
        "To take 156 MW off the tie, 222 MW must be tripped, since the sender's own rotors make up a part of the "
        "loss. The frequency hardly notices."
    ),
)
def weak_tie(work: Working) -> None:
    T1, T2, transfer, load1, load2 = work.T1_s, work.T2_s, work.transfer_mw, work.load1_mw, work.load2_mw
    inertia = stability.equivalent_inertia(T1, T2)
    work.step(
        "T_equivalent",
        inertia,
        inertias_added=(T1 + T2, (T1 + T2) / 2, math.sqrt(T1 * T2), abs(T1 - T2)),
        upside_down=1 / inertia,
    )
    permitted = permitted_step(work, "P_permitted", work.tie_limit_mw, work.tie_swings_mw, POST_FAULT_MARGIN)
    relief = work.step("relief", max(transfer - permitted, 0), permitted_for_relief=permitted)
    K_generation, K_load = work.K_generation, work.K_load
    stiffness = (K_generation * (load1 + transfer) + K_load * load1) / (
        K_generation * (load2 - transfer) + K_load * load2
    )
    tripped = work.step(
        "tripped",
        stability.shed_to_unload(relief, T1, T2),
        all_from_tie=relief,
        inertias_swapped=tuple(
            relief * share for share in ((T1 + T2) / T1, T2 / (T1 + T2), T1 / (T1 + T2), T1 / T2, T2 / T1)
        ),
        method_static_share=(relief * (1 + stiffness), relief * (1 + load1 / load2)),
        method_inertia_after=relief * (T1 + T2) / (T2 + relief * T1 / (load1 + transfer)),
    )
    first = work.step(
        "generation1",
        load1 + transfer,
        generation_balance=(load1 - transfer, load1, load1 + transfer),
        method_generation_after=load1 + transfer - tripped,
    )
    second = work.step("generation2", load2 - transfer, generation_balance=(load2 + transfer, load2, load2))
    slopes = work.slip(
        [K_generation, K_load],
        load_effect=(
            [K_generation, 0],
            [0, K_load],
            [K_load, K_generation],
            [K_generation * K_load, 0],
            [1, 0],
            [abs(K_generation - K_load) or 1, 0],
        ),
    )
    systems = [System(first, slopes[0], load1, slopes[1]), System(second, slopes[0], load2, slopes[1])]
    systems = work.slip(systems, one_system=(systems[:1], systems[1:]))
    fall = stability.frequency_deviation(work.slip(tripped, relief_for_tripped=relief), systems)
    work.step(
        "frequency_fall",
        work.either(fall, -fall),
        relative_frequency=(fall / stability.FREQUENCY_HZ, fall / stability.FREQUENCY_HZ * 100),
        frequency_for_fall=stability.FREQUENCY_HZ - fall,
    )
