"""What the problems of chapter 14 are given, in which units, and the ranges of their variants."""

from relwork.i18n import N_
from relwork.problems.quantity import Quantity
from relwork.problems.units import ITEMS, MW, Unit
from relwork.problems.variants import Range

KV = Unit(N_("kV"))
OHMS = Unit(N_("ohm"))
DEGREES = Unit(N_("deg"))
SECONDS = Unit(N_("s"))
HERTZ = Unit(N_("Hz"))
PER_UNIT = Unit(N_("p.u."))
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
START = Quantity("δ_0", N_("Angle before the fault"), DEGREES)
TRIPPING = {
    "P": FAULT["P"],
    "P_fault": FAULT["P_fault"],
    "units": Quantity("n", N_("Generating units at work"), ITEMS),
    "tripped": Quantity("Δn", N_("Units tripped"), ITEMS),
    "E": Quantity("E′", N_("EMF of the generators"), PER_UNIT),
    "U": Quantity("U_s|U_с", N_("Voltage of the system"), PER_UNIT),
    "X_station": Quantity("X_st|X_ст", N_("Reactance of the generators and transformers"), PER_UNIT),
    "X_network": Quantity("X_net|X_вн", N_("Reactance of the remaining circuit and the system"), PER_UNIT),
    "start_deg": START,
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
COLUMNS = {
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
}
