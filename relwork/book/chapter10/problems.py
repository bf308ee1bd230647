"""The problems of chapter 10."""

from relwork.book.chapter10 import diagrams
from relwork.book.chapter10.mistakes import MISTAKES
from relwork.book.common.columns import columns
from relwork.book.common.probabilities import no_failure
from relwork.i18n import N_
from relwork.models.flow import HOURS_PER_YEAR
from relwork.models.functions import exp
from relwork.problems.problem import Chapter
from relwork.problems.quantity import Quantity
from relwork.problems.units import HOURS, ITEMS, PER_YEAR, PROBABILITY, YEARS
from relwork.problems.variants import Range, Table, Values
from relwork.problems.working import Working


def _is_realistic(row: Values) -> bool:
    """The unit has not settled yet, and a transformer's repair and its maintenance differ in length."""
    return 0.4 < row["unit_time_h"] / row["unit_repair_h"] < 2 and row["mu_planned_per_year"] > 1.3 * row["mu_per_year"]


TABLE = Table(
    "chapter10",
    {
        "unit_lambda_per_year": Range(4, 16, 0.5),
        "unit_repair_h": Range(30, 120, 5),
        "unit_time_h": Range(24, 168, 12),
        "lambda_per_year": Range(0.03, 0.15, 0.002),
        "mu_per_year": Range(120, 1100, 10),
        "lambda_planned_per_year": Range(0.2, 1, 0.05),
        "mu_planned_per_year": Range(350, 1500, 10),
        "line_lambda_per_year": Range(1.5, 5, 0.1),
        "line_repair_h": Range(8, 30),
        "period_years": Range(5, 25),
    },
    _is_realistic,
)
CHAPTER = Chapter(10, N_("Markov models"), [TABLE])

FAILURE = Quantity("λ", N_("Rate of failures"), PER_YEAR)
REPAIR = Quantity("μ", N_("Rate of repair"), PER_YEAR)
REPAIR_TIME = Quantity("MTTR|T_в", N_("Mean repair time"), HOURS)
AVAILABILITY = Quantity("A|K_г", N_("Availability"), PROBABILITY)
TRANSFORMER = {
    "failure": FAILURE,
    "repair": REPAIR,
    "planned": Quantity("λ_p|λ_п", N_("Rate of planned outages"), PER_YEAR),
    "planned_repair": Quantity("μ_p|μ_п", N_("Rate of return from planned outage"), PER_YEAR),
}
ARTICLE = {"failure": 0.082, "repair": 1059.47, "planned": 0.4, "planned_repair": 1460}
RATIO = Quantity("x_{i}", N_("Probability of state {i} relative to state 1"))
OUTAGES = {
    "Q": Quantity("Q", N_("Probability that the supply is out"), PROBABILITY),
    "omega": Quantity("f|ω", N_("Frequency of interruptions"), PER_YEAR),
    "T_out": Quantity("T_out|T_пер", N_("Mean length of an interruption"), HOURS),
}


_transformer_data = columns(
    TABLE,
    failure="lambda_per_year",
    repair="mu_per_year",
    planned="lambda_planned_per_year",
    planned_repair="mu_planned_per_year",
)


def _repair_rate(work: Working) -> float:
    return work.step(
        "repair",
        HOURS_PER_YEAR / work.T_repair,
        hours_per_year=(1 / work.T_repair, work.T_repair / HOURS_PER_YEAR),
        days_for_hours=365 / work.T_repair,
        time_for_rate=work.T_repair,
    )


def _outage_length(work: Working, Q: float, omega: float, **slips: float | tuple[float, ...]) -> None:
    forced, planned = HOURS_PER_YEAR / work.repair, HOURS_PER_YEAR / work.planned_repair
    work.step(
        "T_out",
        HOURS_PER_YEAR * Q / omega,
        hours_per_year=Q / omega,
        days_for_hours=365 * Q / omega,
        yearly_for_one=HOURS_PER_YEAR * Q,
        time_between=HOURS_PER_YEAR / omega,
        one_kind_of_outage=(forced, planned),
        unweighted_outages=((forced + planned) / 2, forced + planned),
        **slips,
    )


@CHAPTER.problem(
    "10.1",
    title=N_("A generating unit just started"),
    statement=N_(
        "A generating unit is working at the start, and is repaired whenever it fails. By the two-state Markov model, "
        "with no approximation, find its rate of repair, its steady availability, its availability at the time t, and "
        "its mean availability over the period from 0 to t."
    ),
    theory=N_("Two states"),
    hint=N_("The availability starts at 1 and settles at the rate λ + μ. Bring rates and times to one unit first."),
    given={"failure": FAILURE, "T_repair": REPAIR_TIME, "t": Quantity("t", N_("Time"), HOURS)},
    quantities={
        "repair": REPAIR,
        "K": AVAILABILITY,
        "x": Quantity("x", N_("Exponent")),
        "K_t": Quantity("A_t|K_t", N_("Availability at the time t"), PROBABILITY),
        "K_mean": Quantity("A_mean|K_ср", N_("Mean availability over the period"), PROBABILITY),
    },
    asked=["repair", "K", "K_t", "K_mean"],
    example={"failure": 8, "T_repair": 60, "t": 72},
    variant=columns(TABLE, failure="unit_lambda_per_year", T_repair="unit_repair_h", t="unit_time_h"),
    diagram=diagrams.two_states,
    meaning=N_(
        "After three days the unit has gone 72% of the way to its steady availability. The mean over the period is "
        "higher, because it includes the good start."
    ),
    mistakes=MISTAKES,
)
def started_unit(work: Working) -> None:
    # Asked first, because a repair rate per hour gives nearly the same K_t, and that slip shows in μ anyway.
    forgets_repair = work.slip(False, no_repair=True)
    failure, repair, years = work.failure, _repair_rate(work), work.t / HOURS_PER_YEAR
    K = work.step(
        "K",
        repair / (failure + repair),
        method_first_order=1 - failure / repair,
        hours_per_year=1 / (1 + failure * work.T_repair),
    )
    x = work.step(
        "x",
        (failure + repair) * work.t / HOURS_PER_YEAR,
        settling_rate=(failure * years, repair * years, abs(repair - failure) * years),
        hours_per_year=(failure + repair) * work.t,
    )
    unrepaired, left = exp(-failure * years), exp(-x)
    at_end = work.step(
        "K_t",
        unrepaired if forgets_repair else K + (1 - K) * left,
        already_steady=K,
        wrong_start=(
            K * (1 - left),
            K - (1 - K) * left,
            1 - K + K * left,
            K + left,
            K + (1 - K) * (1 - left),
            K * left,
        ),
        mission_availability=K * unrepaired,
        method_first_order=(K + failure / repair * left, 1 - failure / repair * (1 - left)),
    )
    work.step(
        "K_mean",
        K + (1 - K) * (1 - left) / x,
        end_for_mean=(at_end, (1 + at_end) / 2, (K + at_end) / 2, (1 + K) / 2, K + (1 - K) * exp(-x / 2)),
        already_steady=K,
        integral_of_curve=(
            K + (1 - K) * (1 - left),
            K + (1 - K) * left / x,
            K + (1 - K) / x,
            K - (1 - K) * (1 - left) / x,
            K + (1 - K) * (1 - left) / work.t,
            K + (1 - K) * (1 - left) / (failure + repair),
        ),
    )


@CHAPTER.problem(
    "10.2",
    title=N_("A substation with one transformer"),
    statement=N_(
        "A transformer is working, under repair after a failure, or under planned maintenance. Find the steady "
        "probability of each state, and how often and for how long the supply is interrupted."
    ),
    theory=N_("The steady state"),
    hint=N_("As many transitions enter a state as leave it. Express each probability through that of state 1."),
    given=TRANSFORMER,
    quantities={
        "x{i}": RATIO,
        "P{i}": Quantity("P_{i}", N_("Probability of state {i}"), PROBABILITY),
        **OUTAGES,
    },
    asked=["P{i}", "omega", "T_out"],
    example=ARTICLE,
    variant=_transformer_data,
    diagram=diagrams.three_states,
    meaning=N_(
        "The supply is interrupted about once in two years, for some six hours. Planned outages make up 78% of the "
        "downtime."
    ),
    mistakes=MISTAKES,
)
def one_transformer(work: Working) -> None:
    failure, planned, repair, planned_repair = work.failure, work.planned, work.repair, work.planned_repair
    x2 = work.step("x2", failure / repair, repair_rates_swapped=failure / planned_repair, upside_down=repair / failure)
    x3 = work.step(
        "x3", planned / planned_repair, repair_rates_swapped=planned / repair, upside_down=planned_repair / planned
    )
    pooled = (failure + planned) / (repair + planned_repair)
    P1 = work.step(
        "P1",
        1 / (1 + x2 + x3),
        no_planned_outages=1 / (1 + x2),
        no_forced_outages=1 / (1 + x3),
        rates_pooled=1 / (1 + pooled),
    )
    P2, P3 = work.step("P2", x2 * P1, states_swapped=x3 * P1), work.step("P3", x3 * P1, states_swapped=x2 * P1)
    Q = work.step("Q", P2 + P3, no_planned_outages=P2, no_forced_outages=P3)
    omega = work.step(
        "omega",
        (failure + planned) * P1,
        no_planned_outages=failure * P1,
        no_forced_outages=planned * P1,
        wrong_state=(failure * P2 + planned * P3, (failure + planned) * Q),
        rates_pooled=(repair + planned_repair) * Q,
    )
    together = HOURS_PER_YEAR / (repair + planned_repair)
    _outage_length(work, Q, omega, rates_pooled=(together, 2 * together))


@CHAPTER.problem(
    "10.3",
    title=N_("A cold spare and one crew"),
    statement=N_(
        "A substation has one transformer at work and a like one in cold standby, which takes over at once. No planned "
        "outage starts while a transformer is out. One crew does the jobs in the order in which they arise. By the "
        "graph, find the probability that the supply is out, and how often and for how long it is interrupted."
    ),
    theory=N_("Reserves and crews"),
    hint=N_("Balance state 3, then 4, 2 and 5. The supply is lost only in states 4 and 5."),
    given=TRANSFORMER,
    quantities={
        "x{i}": RATIO,
        "P1": Quantity("P_1", N_("Probability that neither transformer is out"), PROBABILITY),
        **OUTAGES,
    },
    asked=list(OUTAGES),
    example=ARTICLE,
    variant=_transformer_data,
    diagram=diagrams.cold_standby,
    meaning=N_(
        "The spare makes interruptions about 17,000 times rarer, but no shorter. Most of the remaining risk is a "
        "failure during planned maintenance, state 4."
    ),
    mistakes=MISTAKES,
)
def cold_standby(work: Working) -> None:
    failure, planned, repair, planned_repair = work.failure, work.planned, work.repair, work.planned_repair
    x3 = planned / (planned_repair + failure)
    x3 = work.step("x3", x3, hot_spare=(x3, 2 * x3), repair_rates_swapped=planned / repair)
    x4 = work.step(
        "x4",
        x3 * failure / planned_repair,
        two_crews=x3 * failure / (planned_repair + repair),
        repair_rates_swapped=x3 * failure / repair,
    )
    x2 = (failure + x4 * planned_repair) / repair
    x2 = work.step("x2", x2, hot_spare=2 * x2)
    x5 = work.step("x5", x2 * failure / repair, two_crews=x2 * failure / (2 * repair))
    P1 = work.step("P1", 1 / (1 + x2 + x3 + x4 + x5))
    Q = work.step(
        "Q",
        (x4 + x5) * P1,
        no_planned_outages=x5 * P1,
        no_forced_outages=x4 * P1,
        spare_is_outage=1 - P1,
        independent_units=((x2 + x3) ** 2, x2**2 + 2 * x2 * x3, x2**2 + x3**2),
        planned_during_repair=(x4 + x5 + x2 * planned / repair) * P1,
    )
    omega = work.step(
        "omega",
        failure * (x2 + x3) * P1,
        no_planned_outages=failure * x2 * P1,
        no_forced_outages=failure * x3 * P1,
        spare_is_outage=((failure + planned) * P1, failure * P1),
        planned_during_repair=(
            (failure + planned) * (x2 + x3) * P1,
            (failure * (x2 + x3) + planned * x2) * P1,
            (failure * x2 + planned * x3) * P1,
        ),
        wrong_state=(failure * Q, repair * Q, planned_repair * Q, (repair + planned_repair) * Q),
    )
    _outage_length(
        work, Q, omega, two_crews=(HOURS_PER_YEAR / (repair + planned_repair), HOURS_PER_YEAR / (2 * repair))
    )


@CHAPTER.problem(
    "10.4",
    title=N_("Time to the first blackout"),
    statement=N_(
        "Two like lines are in service, and either can carry the load. Find the mean time until both are out at once, "
        "and the probability that this does not happen in the period t. Find that mean time with no repairs too."
    ),
    theory=N_("Mean time to failure of a chain"),
    hint=N_("Write the mean time to state 3 from each working state: the stay in it, plus the time from the next one."),
    given={"failure": FAILURE, "T_repair": REPAIR_TIME, "t": Quantity("t", N_("Period"), YEARS)},
    quantities={
        "repair": REPAIR,
        "T_mean": Quantity("MTTF|T_1", N_("Mean time to the first blackout"), YEARS),
        "P": Quantity("P", N_("Probability of no blackout in the period"), PROBABILITY),
        "T_unrepaired": Quantity("MTTF_0|T_0", N_("The same mean time with no repairs"), YEARS),
    },
    asked=["T_mean", "P", "T_unrepaired"],
    example={"failure": 2, "T_repair": 12, "t": 10},
    variant=columns(TABLE, failure="line_lambda_per_year", T_repair="line_repair_h", t="period_years"),
    diagram=diagrams.two_lines,
    meaning=N_(
        "One line lasts half a year on average. A second makes that 1.5 times as long with no repairs, and 184 times "
        "with them: a reserve is strong only together with repair."
    ),
    mistakes=MISTAKES,
)
def first_blackout(work: Working) -> None:
    failure, repair, t = work.failure, _repair_rate(work), work.t
    usual = (3 * failure + repair) / (2 * failure**2)
    T = work.step(
        "T_mean",
        # With fast repair: the inverse of chapter 3's rate for two lines, and the mean time between blackouts.
        work.either(usual, repair / (2 * failure**2), (2 * failure + repair) / (2 * failure**2)),
        cold_spare=((2 * failure + repair) / failure**2, repair / failure**2),
        two_repairs=(3 * failure + 2 * repair) / (2 * failure**2),
        denominator=(2 * usual, usual / 2, usual * failure),
        one_line_out=(1 / (2 * failure), 1 / failure),
        repairs_ignored=3 / (2 * failure),
        upside_down=1 / usual,
        hours_per_year=usual * HOURS_PER_YEAR,
    )
    one = exp(-failure * t)
    work.step(
        "P",
        no_failure(work, -(t / T)),
        upside_down=exp(-T / t),
        one_line_out=(one, one**2),
        repairs_ignored=(2 * one - one**2, exp(-failure * t / 1.5)),
    )
    work.step(
        "T_unrepaired",
        3 / (2 * failure),
        cold_spare=2 / failure,
        one_line_out=(1 / (2 * failure), 1 / failure),
        denominator=(3 / failure, 3 / (2 * failure**2)),
        upside_down=(2 * failure / 3, 3 * failure / 2),
    )


@CHAPTER.problem(
    "10.5",
    title=N_("A feeder and its substations"),
    statement=N_(
        "A feeder supplies substations with one transformer (k) and substations with a cold spare (j). Leaving out the "
        "double outages 6.j and 7.j, find the probability that nothing is out, after a failure or by plan, and the "
        "probability that every substation has supply."
    ),
    theory=N_("A whole feeder"),
    hint=N_("Every state is entered from state 1 and returns to it, so each adds its own ratio λ/μ to the sum."),
    given={
        **TRANSFORMER,
        "feeder_failure": Quantity("λ_f|λ_ф", N_("Rate of failures of the feeder"), PER_YEAR),
        "feeder_repair": Quantity("μ_f|μ_ф", N_("Rate of repair of the feeder"), PER_YEAR),
        "singles": Quantity("n_k", N_("Substations with one transformer"), ITEMS),
        "standbys": Quantity("n_j", N_("Substations with a cold spare"), ITEMS),
    },
    quantities={
        "x_feeder": Quantity("x_f|x_ф", N_("The feeder's outage relative to state 1")),
        "x_unit": Quantity("x_T|x_т", N_("One transformer's outages relative to state 1")),
        "P1": Quantity("P_1", N_("Probability that nothing is out"), PROBABILITY),
        "K": Quantity("P_sup|P_пит", N_("Probability that every substation has supply"), PROBABILITY),
    },
    asked=["P1", "K"],
    example={**ARTICLE, "feeder_failure": 1.2, "feeder_repair": 1460, "singles": 29, "standbys": 3},
    fresh={"feeder_failure": Range(0.5, 3, 0.1), "singles": Range(8, 30), "standbys": Range(2, 6)},
    diagram=diagrams.feeder,
    note=N_(
        "Slyshalov and co-authors call P₁ itself the availability. That counts a substation running on its spare as "
        "failed, so we give both figures. Both count planned outages as downtime, so in the terms of chapter 5 they "
        "are utilisation factors. The feeder's own rates are our choice."
    ),
    meaning=N_(
        "For about 95 hours a year at least one substation has no supply. The feeder itself accounts for only 7 of "
        "them, and the substations with one transformer for the rest."
    ),
    mistakes={**MISTAKES, "spare_is_outage": N_("A substation that runs on its spare still has supply.")},
)
def whole_feeder(work: Working) -> None:
    feeder = work.step("x_feeder", work.feeder_failure / work.feeder_repair)
    unit = work.step("x_unit", work.failure / work.repair + work.planned / work.planned_repair)
    P1 = work.step("P1", 1 / (1 + feeder + (work.singles + work.standbys) * unit))
    work.step("K", (1 + work.standbys * unit) * P1, spare_is_outage=P1)
