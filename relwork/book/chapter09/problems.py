"""The problems of chapter 9."""

import math
from itertools import pairwise

from relwork.book.chapter09.data import (
    LEVEL,
    TABLE,
    age_diagram,
    clean_diagram,
    cycle_diagram,
    interval_diagram,
    relay_data,
    stopped_diagram,
    withdrawal_diagram,
)
from relwork.book.common.columns import columns
from relwork.book.common.flow_steps import LENGTH, OMEGA_PER_KM
from relwork.book.common.parts import line_part, load, source
from relwork.drawing.schemes import Part
from relwork.i18n import N_, _
from relwork.models.blocks import Series
from relwork.models.field_data import time_share
from relwork.models.functions import exp, log
from relwork.models.life_laws import repaired_within
from relwork.models.trials import chi2_quantile
from relwork.problems.problem import Chapter
from relwork.problems.quantity import Quantity
from relwork.problems.units import HOURS, ITEMS, PER_HOUR, PER_YEAR, PROBABILITY, YEARS
from relwork.problems.variants import Range
from relwork.problems.working import Working

CHAPTER = Chapter(9, N_("Life laws and test data"), [TABLE])

ON_TEST = Quantity("N", N_("Items put on test"), ITEMS)
TEST_LENGTH = Quantity("T", N_("Length of the test"), HOURS)
FAILURE_TIMES = Quantity("t_{i}", N_("Time of failure"), HOURS)
MISSION = Quantity("t", N_("Required time without failure"), HOURS)
CONFIDENCE = Quantity("γ", N_("Confidence level"))
TOTAL_TIME = Quantity("S", N_("Total time on test"), HOURS)
RATE = Quantity("λ", N_("Estimate of the failure rate"), PER_HOUR)
UPPER_RATE = Quantity("λ_U|λ_в", N_("Upper limit on the failure rate"), PER_HOUR)
DEGREES = {
    "degrees_of_freedom": N_(
        "Check the degrees of freedom: 2r if the test stops at a failure, but 2d + 2 for the upper limit if it stops "
        "at a time."
    ),
    "one_or_two_sided": N_(
        "A one-sided limit takes the quantile γ; two-sided limits take the quantiles (1 − γ)/2 and (1 + γ)/2."
    ),
    "twice_the_time": N_("A χ² quantile is divided by twice the total time on test."),
}


def _limit(work: Working, key: str, chi2: float, S: float) -> float:
    return work.step(key, chi2 / (2 * S), twice_the_time=chi2 / S)


@CHAPTER.problem(
    "9.1",
    title=N_("An ageing cable"),
    statement=N_(
        "The life of a cable follows Weibull's law. Find the probability that a new cable reaches the age t, its "
        "failure rate at that age, the probability that a cable of that age fails within Δt more, and the mean life."
    ),
    theory=N_("Ageing"),
    hint=N_("A cable that has reached the age t can be broken only by the wear that is added after it."),
    given={
        "shape": Quantity("β|b", N_("Shape parameter")),
        "scale": Quantity("η", N_("Scale parameter, years")),
        "t": Quantity("t", N_("Age, years")),
        "dt": Quantity("Δt", N_("Period ahead, years")),
    },
    quantities={
        "H_now": Quantity("H_1", N_("Cumulative hazard at the age t")),
        "P": Quantity("P", N_("Probability of reaching the age t"), PROBABILITY),
        "rate": Quantity("λ", N_("Failure rate at the age t"), PER_YEAR),
        "H_later": Quantity("H_2", N_("Cumulative hazard at the age t + Δt")),
        "Q_ahead": Quantity("Q", N_("Probability of failing in the period ahead"), PROBABILITY),
        "gamma": Quantity("K_β|K_b", N_("Gamma function"), equation=N_(r"\Gamma(1 + 1/\beta)")),
        "T_mean": Quantity("MTTF|T_ср", N_("Mean life"), YEARS),
    },
    asked=["P", "rate", "Q_ahead", "T_mean"],
    example={"shape": 2.4, "scale": 40, "t": 25, "dt": 8},
    variant=columns(TABLE, shape="shape", scale="scale_years", t="age_years", dt="ahead_years"),
    diagram=age_diagram,
    mistakes={
        "no_ageing": N_("This is the exponential law: the ratio of age to scale must be raised to the shape."),
        "density_for_rate": N_("This is the density f: the failure rate is f/P, as it counts only the survivors."),
        "as_new": N_("The cable is not new: take the wear between the ages t and t + Δt, given that it has reached t."),
        "scale_for_mean": N_("The scale is the age by which 63% have failed; the mean life has a gamma function too."),
    },
)
def ageing_cable(work: Working) -> None:
    shape, scale, t, dt = work.shape, work.scale, work.t, work.dt
    now = work.step("H_now", (t / scale) ** shape, no_ageing=t / scale)
    P = work.step("P", exp(-now))
    work.step("rate", shape * now / t, density_for_rate=shape * now / t * P)
    later = work.step("H_later", ((t + dt) / scale) ** shape, no_ageing=(t + dt) / scale)
    as_new = (1 - exp(-((dt / scale) ** shape)), 1 - exp(-later), P - exp(-later))
    work.step("Q_ahead", 1 - exp(now - later), as_new=as_new)
    work.step("T_mean", scale * work.step("gamma", math.gamma(1 + 1 / shape)), scale_for_mean=scale)


@CHAPTER.problem(
    "9.2",
    title=N_("A year of a rural line"),
    statement=N_(
        "A line's failures form a Poisson flow, and its repair time is exponential. Find the probabilities of no "
        "failure in a year, of exactly two, and of more than two; then the probability that a repair ends within the "
        "allowed time, and how many repairs a year overrun it."
    ),
    theory=N_("Counting failures and repairs"),
    hint=N_("Start from the mean number of failures in a year. “More than two” is the opposite of “none, one or two”."),
    given={
        "omega_per_km": OMEGA_PER_KM,
        "length_km": LENGTH,
        "T_repair": Quantity("MTTR|T_в", N_("Mean repair time"), HOURS),
        "allowed": Quantity("t_a|t_доп", N_("Allowed interruption"), HOURS),
    },
    quantities={
        "a": Quantity("a", N_("Mean number of failures in a year")),
        "P0": Quantity("P_0", N_("Probability of no failure in a year"), PROBABILITY),
        "P1": Quantity("P_1", N_("Probability of exactly one failure"), PROBABILITY),
        "P2": Quantity("P_2", N_("Probability of exactly two failures"), PROBABILITY),
        "P_more": Quantity("P_3+", N_("Probability of more than two failures"), PROBABILITY),
        "P_repaired": Quantity("M|P_в", N_("Probability of repair within the allowed time"), PROBABILITY),
        "overruns": Quantity("n", N_("Repairs that overrun it"), PER_YEAR),
    },
    asked=["P0", "P2", "P_more", "P_repaired", "overruns"],
    example={"omega_per_km": 0.08, "length_km": 22, "T_repair": 6, "allowed": 8},
    variant=columns(
        TABLE, omega_per_km="omega_per_km_year", length_km="length_km", T_repair="T_repair_h", allowed="allowed_h"
    ),
    scheme=lambda data: Series(
        source(), Part("breaker", ""), line_part(_("L"), data["length_km"], data["T_repair"]), load()
    ),
    mistakes={
        "factorial": N_("Poisson's formula has k! in its denominator."),
        "two_or_more": N_("This is “two or more”: exactly two failures do not count as more than two."),
        "inverted_ratio": N_("The ratio is upside down: the exponent is the allowed time over the mean repair time."),
    },
)
def rural_line(work: Working) -> None:
    a = work.step("a", work.omega_per_km * work.length_km, line_length=work.omega_per_km)
    none = work.step("P0", exp(-a))
    one = work.step("P1", a * exp(-a))
    two = work.step("P2", a**2 / 2 * exp(-a), factorial=a**2 * exp(-a))
    work.step("P_more", 1 - (none + one + two), two_or_more=1 - (none + one))
    inverted = repaired_within(work.T_repair, work.allowed)
    repaired = work.step("P_repaired", repaired_within(work.allowed, work.T_repair), inverted_ratio=inverted)
    work.step("overruns", a * (1 - repaired))


@CHAPTER.problem(
    "9.3",
    title=N_("A test stopped at a failure, [NUr]"),
    statement=N_(
        "Relays are tested with no replacement until the r-th fails. Their life is exponential. Find the unbiased "
        "estimate of the failure rate, its two-sided confidence limits, the probability of working for the required "
        "time, and the mean life."
    ),
    theory=N_("Test plans"),
    hint=N_("Add up the time that every item worked, whether it failed or not."),
    given={
        "N": ON_TEST,
        "r": Quantity("r", N_("Failures at which the test stops")),
        "t": MISSION,
        "confidence": CONFIDENCE,
        "times": FAILURE_TIMES,
    },
    quantities={
        "S": TOTAL_TIME,
        "rate": RATE,
        "chi2_lower": Quantity("χ²_L|χ²_н", N_("Lower quantile of χ²"), equation=r"\chi^2_{(1-\gamma)/2}(2r)"),
        "chi2_upper": Quantity("χ²_U|χ²_в", N_("Upper quantile of χ²"), equation=r"\chi^2_{(1+\gamma)/2}(2r)"),
        "rate_lower": Quantity("λ_L|λ_н", N_("Lower limit on the failure rate"), PER_HOUR),
        "rate_upper": UPPER_RATE,
        "P": Quantity("P", N_("Probability of working for the required time"), PROBABILITY),
        "Q": Quantity("Q", N_("Probability of failing in that time"), PROBABILITY),
        "T_mean": Quantity("MTTF|T_ср", N_("Mean time to failure"), HOURS),
    },
    asked=["S", "rate", "rate_lower", "rate_upper", "P", "T_mean"],
    example={"N": 20, "r": 5, "t": 1000, "confidence": LEVEL, "times": (180, 450, 760, 1240, 1500)},
    variant=relay_data,
    diagram=lambda data: stopped_diagram(data["times"], data["N"], data["times"][-1]),
    note=N_(
        "The mean life is taken as 1/λ, as in Suprun's article. That overstates it by the factor r/(r − 1) on average; "
        "the unbiased estimate is S/r, and it is accepted too."
    ),
    mistakes={
        **DEGREES,
        "biased_rate": N_("A test that stops at a failure ends at an unlucky moment: count one failure fewer, r − 1."),
    },
)
def relay_test(work: Working) -> None:
    r, failed, level = work.r, sum(work.times), work.confidence
    S = work.step("S", failed + (work.N - r) * work.times[-1], survivors=failed)
    rate = work.step("rate", (r - 1) / S, biased_rate=r / S)
    low, high = (
        work.step(
            key,
            chi2_quantile(two_sided, 2 * r),
            degrees_of_freedom=tuple(chi2_quantile(two_sided, degrees) for degrees in (2 * r + 2, 2 * r - 2, r)),
            one_or_two_sided=chi2_quantile(one_sided, 2 * r),
        )
        for key, two_sided, one_sided in (
            ("chi2_lower", (1 - level) / 2, 1 - level),
            ("chi2_upper", (1 + level) / 2, level),
        )
    )
    _limit(work, "rate_lower", low, S)
    _limit(work, "rate_upper", high, S)
    work.step("Q", 1 - work.step("P", exp(-rate * work.t)))
    work.step("T_mean", work.either(1 / rate, S / r))


@CHAPTER.problem(
    "9.4",
    title=N_("Repairable items, [NMT]"),
    statement=N_(
        "Each cooling pump runs for T hours, not counting repairs, and is repaired whenever it fails. Estimate the "
        "failure flow and its one-sided upper limit, the mean repair time, the availability, and the probability that "
        "a pump is ready when called and then works for the required time."
    ),
    theory=N_("Repairable items on test"),
    hint=N_("A repaired pump goes on working, so every pump adds its whole T to the total time on test."),
    given={
        "N": ON_TEST,
        "T": Quantity("T", N_("Running time of each pump"), HOURS),
        "d": Quantity("d", N_("Failures in the test")),
        "repairs": Quantity("Θ", N_("Total time of the repairs"), HOURS),
        "t": MISSION,
        "confidence": CONFIDENCE,
    },
    quantities={
        "S": TOTAL_TIME,
        "omega": Quantity("λ|ω", N_("Estimate of the failure flow"), PER_HOUR),
        "chi2": Quantity("χ²_U|χ²_в", N_("Upper quantile of χ²"), equation=r"\chi^2_{\gamma}(2d + 2)"),
        "omega_upper": Quantity("λ_U|ω_в", N_("Upper limit on the failure flow"), PER_HOUR),
        "T_between": Quantity("MTBF|T_0", N_("Mean time of work between failures"), HOURS),
        "T_repair": Quantity("MTTR|T_в", N_("Mean repair time"), HOURS),
        "K": Quantity("A|K_г", N_("Availability"), PROBABILITY),
        "K_mission": Quantity("A_m|K_ог", N_("Mission availability"), PROBABILITY),
    },
    asked=["omega", "omega_upper", "T_repair", "K", "K_mission"],
    example={"N": 12, "T": 4000, "d": 9, "repairs": 420, "t": 240, "confidence": LEVEL},
    variant=columns(
        TABLE,
        N="pumps",
        T="pump_test_h",
        d="pump_failures",
        repairs="pump_repairs_h",
        t="pump_mission_h",
        confidence=LEVEL,
    ),
    diagram=cycle_diagram,
    note=N_(
        "Formula (14) of Suprun's article, as scanned, has 1/T₀ in the exponent; the required time belongs there too."
    ),
    mistakes={
        **DEGREES,
        "one_item": N_("The failures are those of all the pumps, so the time must be that of all the pumps too."),
        "one_failure_fewer": N_(
            "One failure is taken off only when the test stops at a failure; this one stops at a time."
        ),
        "one_condition": N_(
            "Two things must hold, so multiply: the pump is ready when called, and then does not fail."
        ),
    },
)
def pump_test(work: Working) -> None:
    d, level = work.d, work.confidence
    S = work.step("S", work.N * work.T, one_item=work.T)
    omega = work.step("omega", d / S, one_failure_fewer=(d - 1) / S)
    chi2 = work.step(
        "chi2",
        chi2_quantile(level, 2 * d + 2),
        degrees_of_freedom=chi2_quantile(level, 2 * d),
        one_or_two_sided=chi2_quantile((1 + level) / 2, 2 * d + 2),
    )
    _limit(work, "omega_upper", chi2, S)
    between = work.step("T_between", 1 / omega)
    K = work.step("K", time_share(between, work.step("T_repair", work.repairs / d)))
    survives = exp(-(work.t / between))
    work.step("K_mission", K * survives, one_condition=survives)


@CHAPTER.problem(
    "9.5",
    title=N_("A test with no failures, [NUT]"),
    statement=N_(
        "Vacuum breakers were watched for the time T, and none failed. Find the one-sided upper limit on their "
        "failure rate, and the lower limit on their mean life."
    ),
    theory=N_("When nothing fails"),
    hint=N_("Find the rate at which a test with no failures would have only the probability 1 − γ."),
    given={"N": ON_TEST, "T": TEST_LENGTH, "confidence": CONFIDENCE},
    quantities={
        "S": TOTAL_TIME,
        "rate_upper": UPPER_RATE,
        "T_lower": Quantity("MTTF_L|T_н", N_("Lower limit on the mean life"), HOURS),
    },
    asked=["rate_upper", "T_lower"],
    example={"N": 40, "T": 8760, "confidence": LEVEL},
    fresh={"N": Range(10, 80), "T": Range(2000, 20000, 500), "confidence": Range(0.8, 0.95, 0.05)},
    diagram=clean_diagram,
    mistakes=DEGREES,
)
def no_failures(work: Working) -> None:
    S, risk = work.step("S", work.N * work.T), 1 - work.confidence
    work.step("T_lower", 1 / work.step("rate_upper", -log(risk) / S, one_or_two_sided=-log(risk / 2) / S))


@CHAPTER.problem(
    "9.6",
    title=N_("Survival with withdrawals"),
    statement=N_(
        "Of eight batteries, four failed and four were taken out of service in working order. Estimate the "
        "probability of survival just after each failure, assuming no law."
    ),
    theory=N_("Survival with no law assumed"),
    hint=N_("At each failure, count the items still under observation, the failing one included."),
    given={
        "times": Quantity("t_{i}", N_("Age at failure, years")),
        "withdrawn": Quantity("τ_{i}", N_("Age at withdrawal, years")),
    },
    quantities={
        "n{i}": Quantity("n_{i}", N_("Under observation at failure {i}"), equation=r"N(t \ge t_{i})"),
        "P{i}": Quantity("P_{i}", N_("Probability of survival after failure {i}"), PROBABILITY),
    },
    asked=["P{i}"],
    example={"times": (3, 6, 8, 11), "withdrawn": (4, 7, 12, 12)},
    fresh={
        "times": (Range(1, 3), Range(4, 6), Range(7, 9), Range(10, 12)),
        "withdrawn": (Range(1, 5), Range(4, 9), Range(7, 13), Range(13, 15)),
    },
    diagram=withdrawal_diagram,
    mistakes={"withdrawn_at_risk": N_("An item that was withdrawn earlier is no longer under observation.")},
)
def withdrawals(work: Working) -> None:
    P: float = 1
    for i, failure in enumerate(work.times, 1):
        at_risk = sum(time >= failure for time in work.times + work.withdrawn)
        n = work.step(f"n{i}", at_risk, withdrawn_at_risk=len(work.times + work.withdrawn) + 1 - i)
        P = work.step(f"P{i}", P * (1 - 1 / n))


@CHAPTER.problem(
    "9.7",
    title=N_("Is the law exponential?"),
    statement=N_(
        "Times to failure are counted in equal intervals, the last of them open to the right, and their mean is found "
        "from the same sample. Find Pearson's statistic for the exponential law, and its critical value at the "
        "significance level α."
    ),
    theory=N_("Does the law fit?"),
    hint=N_("Compare each count with the one that the law expects. The fitted mean costs a degree of freedom."),
    given={
        "width": Quantity("Δt", N_("Length of an interval"), HOURS),
        "T_mean": Quantity("MTTF|T_ср", N_("Mean time to failure"), HOURS),
        "alpha": Quantity("α", N_("Significance level")),
        "counts": Quantity("m_{i}", N_("Failed in the interval"), ITEMS),
    },
    quantities={
        "n": Quantity("n", N_("Size of the sample")),
        "expected{i}": Quantity("E_{i}", N_("Failures expected in interval {i}")),
        "chi2": Quantity("χ²_obs|χ²_набл", N_("Pearson's statistic χ²")),
        "chi2_critical": Quantity("χ²_cr|χ²_кр", N_("Critical value of χ²"), equation=r"\chi^2_{1-\alpha}(k - 1 - 1)"),
    },
    asked=["chi2", "chi2_critical"],
    example={"width": 500, "T_mean": 1000, "alpha": 0.05, "counts": (22, 27, 16, 8, 7)},
    fresh={"counts": (Range(16, 24), Range(24, 30), Range(13, 19), Range(6, 10), Range(6, 9))},
    diagram=interval_diagram,
    note=N_(
        "The statistic exceeds the critical value, so the exponential law is rejected: early failures are too few."
    ),
    mistakes={"fitted_parameter": N_("The mean was fitted to this sample, which takes one more degree of freedom.")},
)
def pearson_test(work: Working) -> None:
    n, k = work.step("n", sum(work.counts)), len(work.counts)
    survivals = [1, *(exp(-(i * work.width / work.T_mean)) for i in range(1, k)), 0]
    expected = [work.step(f"expected{i}", n * (a - b)) for i, (a, b) in enumerate(pairwise(survivals), 1)]
    work.step("chi2", sum((m - E) ** 2 / E for m, E in zip(work.counts, expected, strict=True)))
    level = 1 - work.alpha
    work.step("chi2_critical", chi2_quantile(level, k - 2), fitted_parameter=chi2_quantile(level, k - 1))
