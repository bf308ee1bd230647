"""What the problems of chapter 12 are given: quantities, examples from the catalogue, variants and schemes."""

from relwork.book.common.columns import columns, numbered
from relwork.book.common.flow_steps import OMEGA_LINE
from relwork.book.common.parts import flow_part, load, source
from relwork.drawing.schemes import Part
from relwork.i18n import N_, _
from relwork.inputs.equipment import lookup
from relwork.models.blocks import Parallel, Series
from relwork.models.outages import Maintained
from relwork.notation import number
from relwork.problems.quantity import Quantity
from relwork.problems.units import HOURS, KM, MW, PER_YEAR, YEARS, Unit
from relwork.problems.variants import Range, Table, Values
from relwork.problems.working import Data

MILLIONS = Unit(N_("million rub"))
MILLIONS_A_YEAR = Unit(N_("million rub/year"))
PER_100_KM = Unit(N_("1/(100 km·year)"))
KM_YEARS = Unit(N_("km·years"))
_SPECIFIC_DAMAGE = Unit(N_("million rub/(MW·year)"))
_OLD_PRICE = Unit(N_("thousand rub"))


def _each(name: str, *ranges: Range) -> dict[str, Range]:
    """Columns for the members of a series: `{}` in the name stands for 1, 2, 3…"""
    return {name.format(i): values for i, values in enumerate(ranges, 1)}


def _share(low: float, high: float) -> Range:
    return Range(low, high, 0.05, probability=True)


def _is_realistic(row: Values) -> bool:
    """The gap between the sources survives rounding, no plain mean passes for a rate, and overlaps matter."""
    exposure, failures = (
        sum(row[f"length{i}_km"] * row[f"years{i}"] for i in "123"),
        sum(row[f"failures{i}"] for i in "123"),
    )
    own, other = failures / exposure, row["failures_b"] / row["exposure_b_km_years"]
    pooled = (failures + row["failures_b"]) / (exposure + row["exposure_b_km_years"])
    rates = [row[f"failures{i}"] / row[f"length{i}_km"] / row[f"years{i}"] for i in "123"]
    overlap = row["omega_either_per_year"] / 2 * row["mu_either_per_year"] * row["Tp_either_h"] / 8760
    return (
        1.3 < max(own / other, other / own) < 2.2
        and max(rates) < 0.04
        and abs(sum(rates) / 3 / own - 1) > 0.06
        and abs((own + other) / 2 / pooled - 1) > 0.03
        and overlap > 0.025 * row["omega_both_per_year"]
    )


TABLE = Table(
    "chapter12",
    {
        "omega_both_per_year": Range(0.03, 0.2, 0.005),
        "T_both_h": Range(10, 30),
        "omega_either_per_year": Range(0.3, 1.8, 0.05),
        "T_either_h": Range(4, 9, 0.5),
        "mu_either_per_year": Range(3, 8, 0.2),
        "Tp_either_h": Range(10, 20),
        **_each("length{}_km", Range(15, 40), Range(45, 80), Range(90, 160, 5)),
        **_each("years{}", *[Range(5, 15)] * 3),
        **_each("failures{}", Range(2, 9), Range(4, 14), Range(6, 22)),
        "failures_b": Range(20, 70),
        "exposure_b_km_years": Range(2000, 6000, 100),
        **_each("omega{}_per_year", Range(0.3, 1.2, 0.02), Range(0.2, 0.9, 0.02), Range(0.015, 0.04, 0.005)),
        **_each("T{}_h", Range(5, 9, 0.5), Range(9, 14), Range(80, 200, 10)),
        **_each("omega_p{}_per_year", Range(3, 7, 0.5), Range(2, 5, 0.5), Range(1, 2, 0.5)),
        **_each("Tp{}_h", Range(6, 12), Range(12, 16), Range(25, 45, 5)),
        **_each("P{}_MW", Range(8, 30), Range(3, 15)),
        **_each("alpha{}", Range(400, 1200, 50), Range(150, 500, 25)),
        **_each("beta{}", Range(80, 250, 10), Range(30, 100, 5)),
        **_each("cut_forced{}", _share(0.1, 0.3), _share(0.4, 0.7)),
        **_each("cut_planned{}", _share(0.05, 0.2), _share(0.2, 0.35)),
        "capital_million_rub": Range(60, 300, 10),
    },
    _is_realistic,
)


def _figures(element: Maintained) -> dict[str, float]:
    """A catalogue's element to three digits."""
    exact = {"omega": element.omega, "T": element.T_repair, "omega_p": element.omega_planned, "T_p": element.T_planned}
    return {key: float(f"{value:.3g}") for key, value in exact.items()}


def _side_by_side(*elements: Maintained) -> dict[str, tuple[float, ...]]:
    return {key: tuple(_figures(element)[key] for element in elements) for key in _KINDS_OF_OUTAGE}


_SINGLE, _EITHER, _BOTH = (lookup(kind, 110, table="4.2") for kind in ("line", "either circuit", "both circuits"))

CIRCUITS = {
    "omega_12": Quantity("λ_b|ω_1,2", N_("Failure rate of both circuits at once"), PER_YEAR),
    "T_12": Quantity("MTTR_b|T_в1,2", N_("Repair time of both circuits"), HOURS),
    "omega_either": Quantity("λ_e|ω_1-2", N_("Rate of single-circuit failures, total for the two circuits"), PER_YEAR),
    "T_either": Quantity("MTTR_e|T_в1-2", N_("Repair time of one circuit"), HOURS),
    "mu_either": Quantity(
        "λ_pe|ω_п1-2", N_("Rate of planned single-circuit outages, total for the two circuits"), PER_YEAR
    ),
    "Tp_either": Quantity("T_pe|T_п1-2", N_("Length of a planned outage of one circuit"), HOURS),
}
CIRCUITS_EXAMPLE = {
    "omega_12": _figures(_BOTH)["omega"],
    "T_12": _figures(_BOTH)["T"],
    "omega_either": _figures(_EITHER)["omega"],
    "T_either": _figures(_EITHER)["T"],
    "mu_either": _figures(_EITHER)["omega_p"],
    "Tp_either": _figures(_EITHER)["T_p"],
}
circuits_variant = columns(
    TABLE,
    omega_12="omega_both_per_year",
    T_12="T_both_h",
    omega_either="omega_either_per_year",
    T_either="T_either_h",
    mu_either="mu_either_per_year",
    Tp_either="Tp_either_h",
)

_KINDS_OF_OUTAGE = {
    "omega": Quantity("λ_{i}|ω_{i}", N_("Failures of the element"), PER_YEAR),
    "T": Quantity("MTTR_{i}|T_в{i}", N_("Repair time"), HOURS),
    "omega_p": Quantity("λ_p{i}|ω_п{i}", N_("Planned outage rate"), PER_YEAR),
    "T_p": Quantity("T_p{i}|T_п{i}", N_("Length of a planned outage"), HOURS),
}
PRICES = {
    **_KINDS_OF_OUTAGE,
    "cost_double": Quantity("C_d|К_дв", N_("Cost of the double-circuit line"), _OLD_PRICE),
    "cost_single": Quantity("C_1|К_одн", N_("Cost of one single-circuit line"), _OLD_PRICE),
}
PRICES_EXAMPLE = {
    **_side_by_side(_EITHER, _BOTH, _SINGLE),
    "cost_double": _BOTH.cost_thousand_rub,
    "cost_single": _SINGLE.cost_thousand_rub,
}

_LENGTHS = Quantity("L_{i}", N_("Length of the line"), KM)
RECORDS = {
    "length_km": _LENGTHS,
    "years": Quantity("t_{i}", N_("Years on record"), YEARS),
    "failures": Quantity("d_{i}", N_("Failures on record")),
    "failures_b": Quantity("d_B|d_Б", N_("Failures on record in company B")),
    "exposure_b": Quantity("S_B|S_Б", N_("Length times years in company B"), KM_YEARS),
}
RECORDS_EXAMPLE = {
    "length_km": (24, 62, 130),
    "years": (10, 8, 12),
    "failures": (7, 8, 15),
    "failures_b": 36,
    "exposure_b": 4000,
}
records_variant = columns(
    TABLE,
    length_km=numbered("length{}_km", 3),
    years=numbered("years{}", 3),
    failures=numbered("failures{}", 3),
    failures_b="failures_b",
    exposure_b="exposure_b_km_years",
)

SCATTER = {"length_km": _LENGTHS, "rate": Quantity("λ_{i}|ω_{i}", N_("Failures a year"))}
SCATTER_EXAMPLE = {"length_km": (10, 30, 50, 90, 120), "rate": (0.4, 0.5, 0.8, 0.9, 1.4)}

ROUTES = {**_KINDS_OF_OUTAGE, "season": Quantity("k_λ|k_ω", N_("Season factor"))}
_ELEMENTS = [lookup("line", 110, length_km=60), lookup("line", 35, length_km=30), lookup("transformer", 110)]
ROUTES_EXAMPLE = {**_side_by_side(*_ELEMENTS), "season": 0.5}
routes_variant = columns(
    TABLE,
    omega=numbered("omega{}_per_year", 3),
    T=numbered("T{}_h", 3),
    omega_p=numbered("omega_p{}_per_year", 3),
    T_p=numbered("Tp{}_h", 3),
    season=0.5,
)

CHOICE = {
    "omega": OMEGA_LINE,
    "T": Quantity("MTTR_L|T_в.л", N_("Repair time of the line"), HOURS),
    "omega_p": Quantity("λ_p|ω_п", N_("Planned outage rate"), PER_YEAR),
    "T_p": Quantity("T_p|T_п", N_("Length of a planned outage"), HOURS),
    "P_max": Quantity("P_{i}", N_("Peak load"), MW),
    "alpha": Quantity("α_{i}", N_("Specific damage, forced"), _SPECIFIC_DAMAGE),
    "beta": Quantity("β_{i}", N_("Specific damage, planned"), _SPECIFIC_DAMAGE),
    "cut_forced": Quantity("ε_f{i}|ε_в{i}", N_("Share of the load cut in scheme B, forced outage")),
    "cut_planned": Quantity("ε_p{i}|ε_п{i}", N_("Share of the load cut in scheme B, planned outage")),
    "capital": Quantity("C|К", N_("Cost of building the tie"), MILLIONS),
    "charge": Quantity("E", N_("Yearly charge on capital"), PER_YEAR),
}
CHOICE_EXAMPLE = {
    **_figures(_ELEMENTS[0]),
    "P_max": (20, 8),
    "alpha": (800, 300),
    "beta": (150, 50),
    "cut_forced": (0.2, 0.6),
    "cut_planned": (0.1, 0.3),
    "capital": 120,
    "charge": 0.15,
}
choice_variant = columns(
    TABLE,
    omega="omega1_per_year",
    T="T1_h",
    omega_p="omega_p1_per_year",
    T_p="Tp1_h",
    P_max=numbered("P{}_MW", 2),
    alpha=numbered("alpha{}", 2),
    beta=numbered("beta{}", 2),
    cut_forced=numbered("cut_forced{}", 2),
    cut_planned=numbered("cut_planned{}", 2),
    capital="capital_million_rub",
    charge=0.15,
)


def circuits_scheme(data: Data) -> Series:
    circuits = (Part("line", _("circuit {i}").format(i=i)) for i in (1, 2))
    towers = flow_part("line", _("common towers"), data["omega_12"], data["T_12"])
    return Series(source(), Parallel(*circuits), towers, load())


def prices_scheme(data: Data) -> Series:
    lines = (flow_part("line", f"{_('L')}{i}", data["omega"][2], data["T"][2]) for i in (1, 2))
    return Series(source(), Parallel(*lines), load())


def routes_scheme(data: Data) -> Series:
    kinds = ("line", "line", "transformer")
    direct, *roundabout = (flow_part(kind, str(i + 1), data["omega"][i], data["T"][i]) for i, kind in enumerate(kinds))
    return Series(source(), Parallel(direct, Series(*roundabout)), load())


def choice_scheme(data: Data) -> Series:
    line, tie = flow_part("line", _("L"), data["omega"], data["T"]), Part("line", _("weak tie"), _("scheme B only"))
    loads = (Part("load", str(i), f"{number(P)} {_('MW')}", is_ideal=True) for i, P in enumerate(data["P_max"], 1))
    return Series(source(), Parallel(line, tie), Part("bus", "", is_ideal=True), Parallel(*loads))
