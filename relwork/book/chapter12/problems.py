"""The problems of chapter 12."""

import math

from relwork.book.chapter12 import data, pictures
from relwork.book.chapter12.data import KM_YEARS, MILLIONS, MILLIONS_A_YEAR, PER_100_KM
from relwork.book.chapter12.mistakes import MISTAKES
from relwork.book.chapter12.steps import consumers, elements, mean_overlap, mean_time_step, overlap_apart, route_steps
from relwork.book.common.flow_steps import SCHEME, outage_step
from relwork.i18n import N_
from relwork.models import flow, line_records, outages
from relwork.models.flow import HOURS_PER_YEAR, Repairable
from relwork.models.functions import sqrt
from relwork.models.line_records import Estimate
from relwork.models.outages import DoubleCircuit, Maintained
from relwork.problems.problem import Chapter
from relwork.problems.quantity import Quantity
from relwork.problems.units import HOURS, HOURS_A_YEAR, KM, PER_KM_YEAR, PER_YEAR, PROBABILITY, Unit
from relwork.problems.variants import Range
from relwork.problems.working import Working

CHAPTER = Chapter(12, N_("Overhead lines and outage damage"), [data.TABLE])

_HOURS_PER_PRICE = Unit(N_("h/thousand rub"))


@CHAPTER.problem(
    "12.1",
    title=N_("Three meanings of a double circuit's failure"),
    statement=N_(
        "Two like circuits hang on common towers. They fail both at once from one cause, or singly; the rates of "
        "single outages are totals for the two circuits, and are the same all year. Find the line's failure rate if "
        "the load (I) needs both circuits, (II) hangs on circuit 1, (III) can be carried by either. For case I find "
        "the mean repair time too, and for case III how often one circuit fails while the other is out, after a "
        "failure or by plan."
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
    mistakes=MISTAKES,
    meaning=N_(
        "One and the same line “fails” once in 2.6 years or once in 24, as the load decides. In case III, 98% of the "
        "failures have a common cause."
    ),
)
def double_circuit(work: Working) -> None:
    both, either = Repairable(work.omega_12, work.T_12), Repairable(work.omega_either, work.T_either)
    circuit, common = DoubleCircuit(either, both).circuit, both.omega
    omega = work.step(
        "omega_any",
        common + either.omega,
        common_failures=(either.omega, 2 * common + either.omega, either.omega - common),
        either_circuit=(common + 2 * either.omega, common + circuit.omega),
        planned_as_failures=common + either.omega + work.mu_either,
    )
    mean_time_step(work, "T_any", omega, both, either)
    half = work.slip(circuit.omega, either_circuit=either.omega)
    omega = work.step(
        "omega_named",
        common + half,
        common_failures=(half, common / 2 + half),
        planned_as_failures=common + half + work.mu_either / 2,
    )
    mean_time_step(work, "T_named", omega, both, circuit)

    forced, planned = either.omega * either.T_repair, work.mu_either * work.Tp_either
    rate, hours = circuit.omega * (forced + planned) / HOURS_PER_YEAR, forced + planned
    # The exact unavailability, of one circuit or of the two together.
    exact = (circuit.omega * hours / (HOURS_PER_YEAR + out) for out in (hours / 2, hours))
    rate = work.step(
        "omega_overlap",
        work.either(rate, *exact),
        either_circuit=(2 * rate, 4 * rate),
        one_order=rate / 2,
        planned_outages=(rate * forced / hours, 4 * rate * forced / hours),
        forced_left_out=(rate * planned / hours, 2 * rate * planned / hours),
        method_season=rate * (forced + outages.QUIET_SEASON * planned) / hours,
        hours_per_year=rate * HOURS_PER_YEAR,
        days_for_hours=rate * 24,
    )
    overlap = work.step("t_planned", mean_overlap(work, either.T_repair, work.Tp_either))
    time = work.step("T_overlap", (forced * either.T_repair / 2 + planned * overlap) / (forced + planned))
    omega = work.step(
        "omega_both",
        common + rate,
        common_failures=(rate, common / 2 + rate),
        overlap_left_out=common,
        one_order=common + rate / 2,
        either_circuit=common + 2 * rate,
    )
    mean_time_step(work, "T_both", omega, both, Repairable(rate, time))


@CHAPTER.problem(
    "12.2",
    title=N_("Hours in service per rouble"),
    statement=N_(
        "A load needs two 110 kV circuits. Compare one double-circuit line with the two single-circuit lines of the "
        "diagram by the hours of service a year that a thousand roubles buy. Column 1 is for the single-circuit "
        "outages of the double line, in total for its two circuits; column 2 for its outages of both at once; column 3 "
        "for one single-circuit line."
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
    mistakes=MISTAKES,
    meaning=N_("The two schemes work nearly the same hours, so the double circuit wins by its price alone."),
)
def hours_per_rouble(work: Working) -> None:
    either, both, single = (e.omega * e.T_repair + e.omega_planned * e.T_planned for e in elements(work))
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
        "per 100 km and year. Find the gap between them in standard errors: the absolute difference over √(σ₁² + σ₂²), "
        "where each σ is that company's rate over the square root of its number of failures. Then find the rate of all "
        "the lines together, which may be used if that gap is below 1.96."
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
    mistakes=MISTAKES,
    meaning=N_("The pooled rate rests on 66 failures instead of 30 or 36, so it is the surer of the three."),
)
def two_companies(work: Working) -> None:
    exposures = [length * years for length, years in zip(work.length_km, work.years, strict=True)]
    length, years, failures_b, exposure_b = sum(work.length_km), sum(work.years), work.failures_b, work.exposure_b
    exposure = work.step(
        "exposure", sum(exposures), years_on_record=(length, length * years, length * years / len(exposures), years)
    )
    failures, rates = sum(work.failures), [100 * d / S for d, S in zip(work.failures, exposures, strict=True)]
    by_length = sum(rate * km for rate, km in zip(rates, work.length_km, strict=True)) / length
    own = work.step(
        "omega_a", 100 * failures / exposure, mean_of_rates=(sum(rates) / len(rates), sum(rates), by_length)
    )
    other = work.step("omega_b", 100 * failures_b / exposure_b)
    a, b = (
        Estimate(rate, work.step(key, rate / sqrt(d), standard_error=(rate / d, sqrt(rate), sqrt(rate / d), sqrt(d))))
        for key, rate, d in (("sigma_a", own, failures), ("sigma_b", other, failures_b))
    )
    total, pooled = failures + failures_b, 100 * (failures + failures_b) / (exposure + exposure_b)
    u, gap, pooled_error = (
        line_records.discrepancy(a, b),
        abs(own - other),
        sqrt(100 * pooled * (1 / exposure + 1 / exposure_b)),
    )
    work.step(
        "u",
        u,
        errors_added=tuple(
            gap / error
            for error in (a.sigma + b.sigma, (a.sigma + b.sigma) / 2, sqrt(a.sigma + b.sigma), a.sigma, b.sigma)
        ),
        root_left_out=gap / (a.sigma**2 + b.sigma**2),
        method_other_test=(
            gap / pooled_error,
            abs(math.log(own / other)) / sqrt(1 / failures + 1 / failures_b),
            (gap - 50 / exposure - 50 / exposure_b) / pooled_error,
        ),
        method_signed_gap=-u,
        counts_for_rates=abs(failures - failures_b) / sqrt(total),
    )
    work.step(
        "omega",
        pooled,
        mean_of_rates=(
            (own + other) / 2,
            own + other,
            (own * failures + other * failures_b) / total,
            (sum(rates) + other) / (len(rates) + 1),
        ),
        method_inverse_variance=(own * b.sigma**2 + other * a.sigma**2) / (a.sigma**2 + b.sigma**2),
    )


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
    mistakes=MISTAKES,
    meaning=N_(
        "The part that does not depend on the length is worth 34 km of line, so a rate per kilometre alone would "
        "make short lines look too good."
    ),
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
        "joined. First reduce route R to one element. A planned outage and a repair have fixed lengths, and the "
        "season factor lowers the failure rate during a planned outage. Find how long a failure of each route overlaps "
        "a planned outage of the other, how often the load loses supply, and the probability that it is without supply."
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
    mistakes=MISTAKES,
    meaning=N_(
        "The supply is lost once in 160 years, and nearly nine times in ten it happens during maintenance. Leaving "
        "planned outages out would understate the rate eightfold."
    ),
)
def two_routes(work: Working) -> None:
    line, *parts = elements(work)
    route = route_steps(work, parts)
    forced = flow.parallel(line, route)
    rate = work.step(
        "omega_forced",
        forced.omega,
        season_factor=(forced.omega, forced.omega * work.season),
        one_order=(line.omega * route.Q, route.omega * line.Q),
        rates_multiplied=line.omega * route.omega,
    )
    ways = [Repairable(rate, work.step("T_forced", forced.T_repair))]
    season, is_own = work.slip(work.season, season_factor=(1, work.season)), work.slip(False, own_planned_outage=True)
    for name, failing, off, apart in (("1R", line, route, ([line], parts)), ("R1", route, line, (parts, [line]))):
        off = failing if is_own else off
        rate = season * failing.omega * off.Q_planned
        shortened = outages.overlap_h(failing.T_repair, off.T_planned) / off.T_planned
        rate = work.step(f"omega_{name}", rate, overlap_in_rate=rate * shortened)
        overlap = work.either(mean_overlap(work, failing.T_repair, off.T_planned), overlap_apart(*apart), choice=name)
        ways.append(Repairable(rate, work.step(f"t_{name}", overlap)))
    ways = work.slip(ways, planned_outages=ways[:1], forced_left_out=ways[1:], one_order=(ways[:2], ways[::2]))
    omega = sum(way.omega for way in ways)
    omega = work.step("omega", omega, series_parallel=line.omega + route.omega, hours_per_year=omega * HOURS_PER_YEAR)
    total = sum(way.T_repair for way in ways)
    time = work.step(
        "T_repair",
        flow.weighted_time(ways, omega),
        repair_for_overlap=(total / len(ways), total, forced.T_repair, total - forced.T_repair, line.T_repair),
    )
    products = forced.Q + season * (line.Q * route.Q_planned + route.Q * line.Q_planned)
    outage_step(work, "Q", Repairable(omega, time), method_products=products)


@CHAPTER.problem(
    "12.6",
    title=N_("Is a reserve tie worth building?"),
    statement=N_(
        "In scheme A two consumers hang on one line and lose all their load whenever it is out, after a failure or by "
        "plan. Scheme B adds a weak tie, taken as never failing, so that only a share of each load is cut. A specific "
        "damage is that of cutting one MW of the peak load for a whole year. Find the yearly damage in each scheme and "
        "the yearly cost of scheme B, with its damage; that of scheme A is its damage alone."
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
    mistakes=MISTAKES,
    meaning=N_("The tie saves 25.7 million roubles of damage a year, and pays at any price up to 171 million."),
)
def reserve_tie(work: Working) -> None:
    line = work.slip(
        Maintained(work.omega, work.T, work.omega_p, work.T_p),
        share_of_year=(Maintained(work.omega, 1, work.omega_p, 1), Maintained(1, work.T, 1, work.T_p)),
    )
    year = work.slip(1, hours_per_year=HOURS_PER_YEAR, days_for_hours=24)
    exact = line.Q_planned / (1 + line.Q_planned)
    forced = work.slip(work.step("K_forced", work.either(line.Q, line.Q_exact) * year), forced_damage_left_out=0)
    planned = work.slip(
        work.step("K_planned", work.either(line.Q_planned, exact, choice="planned") * year), planned_outages=0
    )
    whole, helped = consumers(work)
    alone = work.step("damage_a", sum(each.damage(forced, planned) for each in whole))
    with_tie = work.step("damage_b", sum(each.damage(forced, planned) for each in helped))
    capital, charge = work.capital, work.charge
    work.step(
        "cost_b",
        outages.yearly_cost(capital, charge, with_tie),
        whole_capital=(
            capital + with_tie,
            charge * (capital + with_tie),
            capital / charge + with_tie,
            capital + charge * with_tie,
            capital * (1 + charge) + with_tie,
        ),
        cost_terms=tuple(
            charge * capital + damage for damage in (0, alone, alone - with_tie, alone + with_tie, -with_tie)
        ),
    )
    work.step("break_even", (alone - with_tie) / charge)
