"""The problems of chapter 12."""

from dataclasses import replace

from relwork.book.chapter12 import data, pictures
from relwork.book.chapter12.data import KM_YEARS, MILLIONS, MILLIONS_A_YEAR, PER_100_KM
from relwork.book.common.flow_steps import SCHEME, outage_step
from relwork.i18n import N_
from relwork.models import flow, line_records, outages
from relwork.models.flow import HOURS_PER_YEAR, Repairable
from relwork.models.functions import sqrt
from relwork.models.line_records import Estimate
from relwork.models.outages import Consumer, DoubleCircuit, Maintained
from relwork.problems.problem import Chapter
from relwork.problems.quantity import Quantity
from relwork.problems.units import HOURS, HOURS_A_YEAR, KM, PER_KM_YEAR, PER_YEAR, PROBABILITY, Unit
from relwork.problems.variants import Range
from relwork.problems.working import Working

CHAPTER = Chapter(12, N_("Overhead lines and outage damage"), [data.TABLE])

_HOURS_PER_PRICE = Unit(N_("h/thousand rub"))
_MISTAKES = {
    "either_circuit": N_("The rate for either circuit counts the outages of both: one circuit has half of it."),
    "common_failures": N_("Failures of both circuits at once, from one cause, count under every meaning of failure."),
    "planned_outages": N_("Planned outages are left out, and they take more of the year than failures do."),
    "overlap_rule": N_(
        "A failure may come at any moment of a planned outage, so the overlap is shorter than both. "
        "Compare the repair time with the planned time, and take the formula for that case."
    ),
    "season_factor": N_("The season factor applies to failures during planned outages, and only to them."),
    "mean_of_rates": N_("Rates are not simply averaged: divide all the failures by all the kilometre-years."),
    "years_on_record": N_("Each line's length must be multiplied by the years for which it was watched."),
    "errors_added": N_("Standard errors are not added: add their squares and take the root."),
    "share_cut": N_("With the tie only a share of each load is cut, and it differs for forced and planned outages."),
    "damages_swapped": N_("α goes with forced outages and β with planned ones: they have changed places."),
    "whole_capital": N_("Capital is spent once and damage comes every year: take only the yearly charge on capital."),
}


def _elements(work: Working) -> list[Maintained]:
    return [Maintained(*figures) for figures in zip(work.omega, work.T, work.omega_p, work.T_p, strict=True)]


def _mean_time(work: Working, key: str, omega: float, *parts: Repairable) -> float:
    total = sum(part.T_repair for part in parts)
    return work.step(key, flow.weighted_time(parts, omega), unweighted_repair_time=(total / len(parts), total))


def _overlap(work: Working, key: str, T_repair: float, T_planned: float) -> float:
    other_case = T_repair - T_repair**2 / (2 * T_planned) if T_planned <= T_repair else T_planned / 2
    wrong = (min(T_repair, T_planned), T_repair / 2, abs(other_case))
    return work.step(key, outages.overlap_h(T_repair, T_planned), overlap_rule=wrong)


@CHAPTER.problem(
    "12.1",
    title=N_("Three meanings of a double circuit's failure"),
    statement=N_(
        "Two like circuits hang on common towers. Find the line's failure rate if the load (I) needs both circuits, "
        "(II) hangs on circuit 1, (III) can be carried by either. For case I find the mean repair time too, and for "
        "case III how often one circuit fails while the other is out."
    ),
    theory=N_("A double-circuit line"),
    hint=N_("Failures of both circuits at once always count; the cases differ in which single outages count."),
    given=data.CIRCUITS,
    quantities={
        "omega_any": Quantity("λ_I|ω_I", N_("Failure rate if both circuits are needed"), PER_YEAR),
        "T_any": Quantity("MTTR_I|T_вI", N_("Repair time if both circuits are needed"), HOURS),
        "omega_named": Quantity("λ_II|ω_II", N_("Failure rate if circuit 1 is needed"), PER_YEAR),
        "T_named": Quantity("MTTR_II|T_вII", N_("Repair time if circuit 1 is needed"), HOURS),
        "omega_overlap": Quantity("λ_o|ω_н", N_("Rate of failures while the other circuit is out"), PER_YEAR),
        "t_planned": Quantity("τ", N_("Mean overlap of a repair with a planned outage"), HOURS),
        "T_overlap": Quantity("T_o|T_н", N_("Mean length of all overlaps"), HOURS),
        "omega_both": Quantity("λ_III|ω_III", N_("Failure rate if either circuit is enough"), PER_YEAR),
        "T_both": Quantity("MTTR_III|T_вIII", N_("Repair time if either circuit is enough"), HOURS),
    },
    asked=["omega_any", "T_any", "omega_named", "omega_overlap", "omega_both"],
    example=data.CIRCUITS_EXAMPLE,
    variant=data.circuits_variant,
    scheme=data.circuits_scheme,
    mistakes=_MISTAKES,
)
def double_circuit(work: Working) -> None:
    both, either = Repairable(work.omega_12, work.T_12), Repairable(work.omega_either, work.T_either)
    circuit = DoubleCircuit(either, both).circuit
    omega = work.step("omega_any", both.omega + either.omega, common_failures=either.omega)
    _mean_time(work, "T_any", omega, both, either)
    half = work.slip(circuit.omega, either_circuit=either.omega)
    omega = work.step("omega_named", both.omega + half, common_failures=half)
    _mean_time(work, "T_named", omega, both, circuit)

    forced, planned = either.omega * either.T_repair, work.mu_either * work.Tp_either
    rate = circuit.omega * (forced + planned) / HOURS_PER_YEAR
    rate = work.step(
        "omega_overlap",
        rate,
        either_circuit=(2 * rate, 4 * rate),
        planned_outages=rate * forced / (forced + planned),
        hours_per_year=rate * HOURS_PER_YEAR,
    )
    overlap = _overlap(work, "t_planned", either.T_repair, work.Tp_either)
    time = work.step("T_overlap", (forced * either.T_repair / 2 + planned * overlap) / (forced + planned))
    omega = work.step("omega_both", both.omega + rate, common_failures=rate)
    _mean_time(work, "T_both", omega, both, Repairable(rate, time))


@CHAPTER.problem(
    "12.2",
    title=N_("Hours in service per rouble"),
    statement=N_(
        "A load needs two 110 kV circuits. Compare one double-circuit line with the two single-circuit lines of the "
        "diagram by the hours of service a year that a thousand roubles buy. Column 1 is for either circuit alone, "
        "column 2 for both at once, column 3 for a single-circuit line."
    ),
    theory=N_("One double-circuit line or two single ones"),
    hint=N_("Any outage of any circuit, forced or planned, takes its hours out of the year."),
    given=data.PRICES,
    quantities={
        "t_double": Quantity("t_d|t_дв", N_("Yearly outages of the double-circuit line"), HOURS_A_YEAR),
        "t_single": Quantity("t_2|t_одн", N_("Yearly outages of the two single-circuit lines"), HOURS_A_YEAR),
        "K_double": Quantity("A_d|K_ти.дв", N_("Utilisation of the double-circuit line"), PROBABILITY),
        "K_single": Quantity("A_2|K_ти.одн", N_("Utilisation of the two single-circuit lines"), PROBABILITY),
        "E_double": Quantity("e_d|Э_дв", N_("Efficiency of the double-circuit line"), _HOURS_PER_PRICE),
        "E_single": Quantity("e_2|Э_одн", N_("Efficiency of the two single-circuit lines"), _HOURS_PER_PRICE),
    },
    asked=["K_double", "K_single", "E_double", "E_single"],
    example=data.PRICES_EXAMPLE,
    fresh={
        "omega_p": (Range(2, 6, 0.1), Range(0.1, 0.4, 0.01), Range(1, 3, 0.1)),
        "cost_double": Range(460, 600, 5),
        "cost_single": Range(300, 380, 5),
    },
    scheme=data.prices_scheme,
)
def hours_per_rouble(work: Working) -> None:
    either, both, single = (e.omega * e.T_repair + e.omega_planned * e.T_planned for e in _elements(work))
    double_out, pair_out = work.step("t_double", either + both), work.step("t_single", 2 * single)
    double = work.step("K_double", 1 - double_out / HOURS_PER_YEAR)
    pair = work.step("K_single", 1 - pair_out / HOURS_PER_YEAR)
    work.step("E_double", HOURS_PER_YEAR * double / work.cost_double)
    work.step("E_single", HOURS_PER_YEAR * pair / (2 * work.cost_single))


@CHAPTER.problem(
    "12.3",
    title=N_("Failure records of two companies"),
    statement=N_(
        "Company A has records of three like lines; company B reports only its totals. Find each company's failures "
        "per 100 km and year, and the gap between them in standard errors. Then find the rate of all the lines "
        "together, which may be used if that gap is below 1.96."
    ),
    theory=N_("Failure rates from records"),
    hint=N_("A long line watched for many years tells more than a short one watched for a few."),
    given=data.RECORDS,
    quantities={
        "exposure": Quantity("S_A|S_А", N_("Length times years in company A"), KM_YEARS),
        "omega_a": Quantity("λ_A|ω_А", N_("Failure rate in company A"), PER_100_KM),
        "omega_b": Quantity("λ_B|ω_Б", N_("Failure rate in company B"), PER_100_KM),
        "sigma_a": Quantity("σ_A|σ_А", N_("Standard error in company A"), PER_100_KM),
        "sigma_b": Quantity("σ_B|σ_Б", N_("Standard error in company B"), PER_100_KM),
        "u": Quantity("u", N_("Gap in standard errors")),
        "omega": Quantity("λ|ω", N_("Failure rate of all the lines together"), PER_100_KM),
    },
    asked=["omega_a", "omega_b", "u", "omega"],
    example=data.RECORDS_EXAMPLE,
    variant=data.records_variant,
    diagram=lambda given: pictures.line_records(given["length_km"], given["years"], given["failures"]),
    note=N_("The gap is below 1.96, so chance can explain it, and the records may be pooled."),
    mistakes=_MISTAKES,
)
def two_companies(work: Working) -> None:
    exposures = [length * years for length, years in zip(work.length_km, work.years, strict=True)]
    exposure = work.step("exposure", sum(exposures), years_on_record=sum(work.length_km))
    failures, rates = sum(work.failures), [100 * d / S for d, S in zip(work.failures, exposures, strict=True)]
    own = work.step("omega_a", 100 * failures / exposure, mean_of_rates=sum(rates) / len(rates))
    other = work.step("omega_b", 100 * work.failures_b / work.exposure_b)
    a = Estimate(own, work.step("sigma_a", own / sqrt(failures)))
    b = Estimate(other, work.step("sigma_b", other / sqrt(work.failures_b)))
    work.step("u", line_records.discrepancy(a, b), errors_added=abs(own - other) / (a.sigma + b.sigma))
    pooled = 100 * (failures + work.failures_b) / (exposure + work.exposure_b)
    work.step("omega", pooled, mean_of_rates=(own + other) / 2)


@CHAPTER.problem(
    "12.4",
    title=N_("Failures against length"),
    statement=N_(
        "Five lines of one voltage differ in length. Split their yearly failures into a part that does not depend on "
        "the length and a part for each kilometre."
    ),
    theory=N_("Does the rate grow with the length"),
    hint=N_("The least-squares line passes through the point of the two means."),
    given=data.SCATTER,
    quantities={
        "mean_length": Quantity("L_mean|L_ср", N_("Mean length of the lines"), KM),
        "mean_rate": Quantity("λ_m|ω_ср", N_("Mean failure rate of the lines"), PER_YEAR),
        "products": Quantity("S_xy", N_("Sum of the products of deviations"), signed=True),
        "squares": Quantity("S_xx", N_("Sum of the squared deviations of length")),
        "omega_per_km": Quantity("λ_L|ω_L", N_("Failures that each kilometre adds"), PER_KM_YEAR, signed=True),
        "omega_0": Quantity("λ_0|ω_0", N_("Failures that do not depend on the length"), PER_YEAR, signed=True),
    },
    asked=["omega_per_km", "omega_0"],
    example=data.SCATTER_EXAMPLE,
    fresh={"rate": tuple(Range(low, low + 0.2, 0.05) for low in (0.4, 0.5, 0.7, 1.0, 1.2))},
    diagram=lambda given: pictures.failures_by_length(given["length_km"], given["rate"]),
)
def failures_against_length(work: Working) -> None:
    length = work.step("mean_length", sum(work.length_km) / len(work.length_km))
    rate = work.step("mean_rate", sum(work.rate) / len(work.rate))
    products = sum((L - length) * (y - rate) for L, y in zip(work.length_km, work.rate, strict=True))
    squares = sum((L - length) ** 2 for L in work.length_km)
    slope = work.step("omega_per_km", work.step("products", products) / work.step("squares", squares))
    work.step("omega_0", rate - slope * length)


@CHAPTER.problem(
    "12.5",
    title=N_("Two routes with planned outages"),
    statement=N_(
        "A load can be supplied over line 1, or over route R: line 2 and transformer 3, whose planned outages are not "
        "joined. Find how long a failure of each route overlaps a planned outage of the other, how often the load "
        "loses supply, and the probability that it is without supply."
    ),
    theory=N_("A failure during a planned outage"),
    hint=N_("Supply is lost in three ways: both routes fail, or either fails while the other is off for maintenance."),
    given=data.ROUTES,
    quantities={
        "omega_route": Quantity("λ_R|ω_R", N_("Failure rate of route R"), PER_YEAR),
        "T_route": Quantity("MTTR_R|T_вR", N_("Repair time of route R"), HOURS),
        "omega_p_route": Quantity("λ_pR|ω_пR", N_("Planned outage rate of route R"), PER_YEAR),
        "T_p_route": Quantity("T_pR|T_пR", N_("Length of a planned outage of route R"), HOURS),
        "omega_forced": Quantity("λ_ff|ω_вв", N_("Rate at which two failures overlap"), PER_YEAR),
        "T_forced": Quantity("T_ff|T_вв", N_("Mean overlap of two failures"), HOURS),
        "omega_1R": Quantity("λ_1R|ω_1R", N_("Rate of failures of line 1 during maintenance of R"), PER_YEAR),
        "t_1R": Quantity("τ_1R", N_("Overlap of a failure of line 1 with maintenance of R"), HOURS),
        "omega_R1": Quantity("λ_R1|ω_R1", N_("Rate of failures of R during maintenance of line 1"), PER_YEAR),
        "t_R1": Quantity("τ_R1", N_("Overlap of a failure of R with maintenance of line 1"), HOURS),
        **SCHEME,
    },
    asked=["t_1R", "t_R1", "omega", "Q"],
    example=data.ROUTES_EXAMPLE,
    variant=data.routes_variant,
    scheme=data.routes_scheme,
    mistakes=_MISTAKES,
)
def two_routes(work: Working) -> None:
    line, *parts = _elements(work)
    omega = work.step("omega_route", sum(part.omega for part in parts))
    time = _mean_time(work, "T_route", omega, *parts)
    planned = [Repairable(part.omega_planned, part.T_planned) for part in parts]
    omega_planned = work.step("omega_p_route", sum(each.omega for each in planned))
    route = Maintained(omega, time, omega_planned, _mean_time(work, "T_p_route", omega_planned, *planned))

    forced = flow.parallel(line, route)
    ways = [Repairable(work.step("omega_forced", forced.omega), work.step("T_forced", forced.T_repair))]
    season = work.slip(work.season, season_factor=1)
    for name, failing, off in (("1R", line, route), ("R1", route, line)):
        rate = work.step(f"omega_{name}", season * failing.omega * off.Q_planned)
        ways.append(Repairable(rate, _overlap(work, f"t_{name}", failing.T_repair, off.T_planned)))
    ways = work.slip(ways, planned_outages=ways[:1])
    omega = work.step("omega", sum(way.omega for way in ways))
    outage_step(work, "Q", Repairable(omega, work.step("T_repair", flow.weighted_time(ways, omega))))


@CHAPTER.problem(
    "12.6",
    title=N_("Is a reserve tie worth building?"),
    statement=N_(
        "In scheme A two consumers hang on one line and lose all their load whenever it is out. Scheme B adds a weak "
        "tie, taken as never failing, so that only a share of each load is cut. Find the yearly damage in each scheme "
        "and the yearly cost of scheme B; that of scheme A is its damage alone."
    ),
    theory=N_("Damage and the choice of a scheme"),
    hint=N_("Find the shares of the year in forced and in planned outages, and price each consumer's loss in both."),
    given=data.CHOICE,
    quantities={
        "K_forced": Quantity("Q_f|K_в", N_("Share of the year in forced outages"), PROBABILITY),
        "K_planned": Quantity("Q_p|K_п", N_("Share of the year in planned outages"), PROBABILITY),
        "damage_a": Quantity("D_A|У_А", N_("Yearly damage in scheme A"), MILLIONS_A_YEAR),
        "damage_b": Quantity("D_B|У_Б", N_("Yearly damage in scheme B"), MILLIONS_A_YEAR),
        "cost_b": Quantity("Z_B|З_Б", N_("Yearly cost of scheme B"), MILLIONS_A_YEAR),
        "break_even": Quantity("C_0|К_0", N_("The most that the tie is worth"), MILLIONS),
    },
    asked=["damage_a", "damage_b", "cost_b"],
    example=data.CHOICE_EXAMPLE,
    variant=data.choice_variant,
    scheme=data.choice_scheme,
    note=N_("Scheme B costs less a year than the damage in scheme A, so the tie is worth building."),
    mistakes=_MISTAKES,
)
def reserve_tie(work: Working) -> None:
    line = Maintained(work.omega, work.T, work.omega_p, work.T_p)
    year = work.slip(1, hours_per_year=HOURS_PER_YEAR)
    forced = work.step("K_forced", work.either(line.Q, line.Q_exact) * year)
    planned = work.slip(work.step("K_planned", line.Q_planned * year), planned_outages=0)
    prices = work.slip([work.alpha, work.beta], damages_swapped=[work.beta, work.alpha])
    whole = [Consumer(*figures) for figures in zip(work.P_max, *prices, strict=True)]
    cuts = work.slip(
        [work.cut_forced, work.cut_planned],
        share_cut=(
            [work.cut_forced] * 2,
            [[1 - share for share in shares] for shares in (work.cut_forced, work.cut_planned)],
        ),
    )
    helped = [replace(each, cut_forced=a, cut_planned=b) for each, a, b in zip(whole, *cuts, strict=True)]
    alone = work.step("damage_a", sum(each.damage(forced, planned) for each in whole))
    with_tie = work.step("damage_b", sum(each.damage(forced, planned) for each in helped))
    cost = outages.yearly_cost(work.capital, work.charge, with_tie)
    work.step("cost_b", cost, whole_capital=work.capital + with_tie)
    work.step("break_even", (alone - with_tie) / work.charge)
