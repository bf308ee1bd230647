"""The problems of chapter 9."""

import math
from itertools import pairwise
from statistics import NormalDist

from relwork.book.chapter09 import data
from relwork.book.chapter09.mistakes import MISTAKES
from relwork.book.common.columns import columns
from relwork.book.common.probabilities import no_failure
from relwork.i18n import N_
from relwork.models.field_data import time_share
from relwork.models.flow import HOURS_PER_YEAR
from relwork.models.functions import exp, log
from relwork.models.life_laws import repaired_within
from relwork.models.trials import chi2_quantile
from relwork.problems.problem import Chapter
from relwork.problems.quantity import Quantity
from relwork.problems.units import HOURS, PER_HOUR, PER_YEAR, PROBABILITY, YEARS
from relwork.problems.variants import Range
from relwork.problems.working import Working

CHAPTER = Chapter(9, N_("Life laws and test data"), [data.TABLE])


def _limit(work: Working, key: str, chi2: float, S: float, **slips: float | tuple[float, ...]) -> float:
    return work.step(key, chi2 / (2 * S), twice_the_time=chi2 / S, **slips)


@CHAPTER.problem(
    "9.1",
    title=N_("An ageing cable"),
    statement=N_(
        "The life of a cable follows Weibull's law. Find the probability that a new cable reaches the age t, its "
        "failure rate at that age, the probability that a cable which has reached that age fails within the next Δt "
        "years, and the mean life."
    ),
    theory=N_("Ageing"),
    hint=N_("For a cable that has reached the age t, only the cumulative hazard that is added after it counts."),
    given=data.CABLE,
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
    variant=columns(data.TABLE, shape="shape", scale="scale_years", t="age_years", dt="ahead_years"),
    diagram=data.age_diagram,
    meaning=N_(
        "The cable is ten years short of its mean life, yet about one such cable in four will fail within the next "
        "eight years."
    ),
    mistakes=MISTAKES,
)
def ageing_cable(work: Working) -> None:
    shape: float = work.shape
    scale, t, dt = work.scale, work.t, work.dt

    def hazard(key: str, age: float) -> float:
        misplaced = (age**shape / scale, age / scale**shape, shape * age / scale, (age / scale) ** (1 / shape))
        return work.step(key, (age / scale) ** shape, no_ageing=age / scale, power_misplaced=misplaced)

    now = hazard("H_now", t)
    P, usual = work.step("P", no_failure(work, -now)), shape * now / t
    rate = work.step(
        "rate",
        usual,
        density_for_rate=usual * P,
        no_ageing=1 / scale,
        rate_formula=(shape * now / scale, now / t, usual * scale, now, shape / scale, usual * (t / scale) ** 2),
    )
    later, middle = hazard("H_later", t + dt), shape / scale * ((t + dt / 2) / scale) ** (shape - 1)
    work.step(
        "Q_ahead",
        1 - exp(now - later),
        as_new=(1 - exp(-((dt / scale) ** shape)), 1 - exp(-later), P - exp(-later)),
        method_constant_rate=(rate * dt, 1 - exp(-rate * dt), 1 - exp(-middle * dt), later - now),
        wrong_condition=(
            (1 - exp(-later)) / P if P else 0,
            exp(min(later - now, 100.0)) - 1,
            (P - exp(-later)) / (1 - P) if P < 1 else 0,
        ),
        no_ageing=1 - exp(-dt / scale),
    )
    argument = work.slip(1 + 1 / shape, gamma_argument=(1 / shape, 1 + shape, 1 + 2 / shape, shape))
    gamma = work.step("gamma", math.gamma(argument))
    work.step(
        "T_mean",
        scale * gamma,
        scale_for_mean=(scale, scale * argument),
        upside_down=scale / gamma,
        median_for_mean=scale * math.log(2) ** (1 / shape),
        rate_for_mean=1 / rate,
    )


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
    given=data.RURAL_LINE,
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
        data.TABLE, omega_per_km="omega_per_km_year", length_km="length_km", T_repair="T_repair_h", allowed="allowed_h"
    ),
    scheme=data.line_scheme,
    meaning=N_(
        "One year in six passes with no failure, and one in four has three or more. The mean repair fits the allowed "
        "time, yet one repair in four overruns it."
    ),
    mistakes=MISTAKES,
)
def rural_line(work: Working) -> None:
    a, ratio = work.omega_per_km * work.length_km, work.allowed / work.T_repair
    out = a * work.T_repair / HOURS_PER_YEAR
    a = work.either(a, a / (1 + out))  # a line under repair does not fail
    a = work.step("a", a, line_length=work.omega_per_km, per_100_km=a / 100, downtime_for_count=out)
    none = work.step("P0", exp(-a))
    one = work.step("P1", a * exp(-a))
    two = work.step(
        "P2",
        a**2 / 2 * exp(-a),
        factorial=a**2 * exp(-a),
        poisson_power=(a / 2 * exp(-a), a * exp(-a), 2 * a * exp(-a), a**2 / 2, a**2 / 2 * exp(-2 * a)),
        cumulative=none + one + a**2 / 2 * exp(-a),
    )
    work.step(
        "P_more",
        1 - (none + one + two),
        two_or_more=1 - (none + one),
        not_all_subtracted=(1 - none - two, 1 - one - two, 1 - two, 1 - none),
        exactly_three=a**3 / 6 * exp(-a),
    )
    repaired = work.step(
        "P_repaired",
        repaired_within(work.allowed, work.T_repair),
        inverted_ratio=(1 - exp(-1 / ratio), exp(-1 / ratio)),
        method_linear=ratio,
    )
    work.step(
        "overruns", a * (1 - repaired), repairs_in_time=a * repaired, share_of_failures=(1 - none) * (1 - repaired)
    )


@CHAPTER.problem(
    "9.3",
    title=N_("A test stopped at a failure, [NUr]"),
    statement=N_(
        "Relays are tested with no replacement until the r-th fails. Their life is exponential. Find the total time on "
        "test, the unbiased estimate of the failure rate, its two-sided confidence limits by the χ² distribution, the "
        "probability of working for the required time, and the mean life."
    ),
    theory=N_("Test plans"),
    hint=N_("Add up the time that every item worked, whether it failed or not."),
    given=data.RELAYS,
    quantities={
        "S": data.TOTAL_TIME,
        "rate": data.RATE,
        "chi2_lower": Quantity("χ²_L|χ²_н", N_("Lower quantile of χ²"), equation=r"\chi^2_{(1-\gamma)/2}(2r)"),
        "chi2_upper": Quantity("χ²_U|χ²_в", N_("Upper quantile of χ²"), equation=r"\chi^2_{(1+\gamma)/2}(2r)"),
        "rate_lower": Quantity("λ_L|λ_н", N_("Lower limit on the failure rate"), PER_HOUR),
        "rate_upper": data.UPPER_RATE,
        "P": Quantity("P", N_("Probability of working for the required time"), PROBABILITY),
        "Q": Quantity("Q", N_("Probability of failing in that time"), PROBABILITY),
        "T_mean": Quantity("MTTF|T_ср", N_("Mean time to failure"), HOURS),
    },
    asked=["S", "rate", "rate_lower", "rate_upper", "P", "T_mean"],
    example={"N": 20, "r": 5, "t": 1000, "confidence": data.LEVEL, "times": (180, 450, 760, 1240, 1500)},
    variant=data.relay_data,
    diagram=lambda given: data.stopped_diagram(given["times"], given["N"], given["times"][-1]),
    note=N_(
        "The mean life is taken as 1/λ, as in Suprun's article. That overstates it by the factor r/(r − 1) on average; "
        "the unbiased estimate is S/r, and it is accepted too."
    ),
    meaning=N_("Five failures give only the order of magnitude: the upper limit on the rate is 4.6 times the lower."),
    mistakes=MISTAKES,
)
def relay_test(work: Working) -> None:
    r: float = work.r
    N, t, level, failed, end = work.N, work.t, work.confidence, sum(work.times), work.times[-1]
    S = work.step(
        "S",
        failed + (N - r) * end,
        survivors=failed,
        with_replacement=N * end,
        survivors_count=(failed + N * end, failed + (N - r + 1) * end, failed + (N - r) * t, failed + end),
    )
    rate = work.step("rate", (r - 1) / S, biased_rate=r / S, upside_down=S / (r - 1))
    degrees = work.slip(2 * r, degrees_of_freedom=(2 * r + 2, 2 * r - 2, r, r - 1, 2 * N))
    upper_degrees = work.slip(degrees, method_stopped_by_time=2 * r + 2)
    tails = [(1 - level) / 2, (1 + level) / 2]
    tails = work.slip(
        tails, one_or_two_sided=([1 - level, level], [(1 - level) / 4, (3 + level) / 4]), limits_swapped=tails[::-1]
    )
    low, high = (
        work.step(f"chi2_{side}", chi2_quantile(tail, nu))
        for side, tail, nu in zip(("lower", "upper"), tails, (degrees, upper_degrees), strict=True)
    )
    spread = NormalDist().inv_cdf((1 + level) / 2) / math.sqrt(r)
    for key, chi2, factor in (("rate_lower", low, 1 - spread), ("rate_upper", high, 1 + spread)):
        normal = (rate * factor, r / S * factor)
        upper = _limit(work, key, chi2, S, method_normal_limits=normal, method_scaled_limits=rate * chi2 / (2 * r))
    # From the unbiased rate, from the unbiased mean life, or the unbiased estimate of P itself.
    P = work.either(no_failure(work, -rate * t), exp(-r * t / S), max(1 - t / S, 0) ** (r - 1), choice="P")
    work.step(
        "Q",
        1
        - work.step(
            "P",
            P,
            limit_for_estimate=exp(-upper * t),
            method_share_survived=(1 - r / N, 1 - sum(time <= t for time in work.times) / N),
        ),
    )
    work.step(
        "T_mean", work.either(1 / rate, S / r), survivors=failed / r, per_item=S / N, limit_for_estimate=1 / upper
    )


@CHAPTER.problem(
    "9.4",
    title=N_("Repairable items on test"),
    statement=N_(
        "Each cooling pump is tested until it has run for T hours. A failed pump is repaired, and the hours of repair "
        "are not part of T. Estimate the failure flow and its one-sided upper limit by the χ² distribution, the mean "
        "repair time, the availability as the share of work in the whole time, and the probability that a pump is "
        "working when called and then works for the required time."
    ),
    theory=N_("Repairable items on test"),
    hint=N_("A repaired pump goes on working, so every pump adds its whole T to the total time on test."),
    given=data.PUMPS,
    quantities={
        "S": data.TOTAL_TIME,
        "omega": Quantity("λ|ω", N_("Estimate of the failure flow"), PER_HOUR),
        "chi2": Quantity("χ²_U|χ²_в", N_("Upper quantile of χ²"), equation=r"\chi^2_{\gamma}(2d + 2)"),
        "omega_upper": Quantity("λ_U|ω_в", N_("Upper limit on the failure flow"), PER_HOUR),
        "T_between": Quantity("MTBF|T_0", N_("Mean time of work between failures"), HOURS),
        "T_repair": Quantity("MTTR|T_в", N_("Mean repair time"), HOURS),
        "K": Quantity("A|K_г", N_("Availability"), PROBABILITY),
        "K_mission": Quantity("A_m|K_ог", N_("Mission availability"), PROBABILITY),
    },
    asked=["omega", "omega_upper", "T_repair", "K", "K_mission"],
    example={"N": 12, "T": 4000, "d": 9, "repairs": 420, "t": 240, "confidence": data.LEVEL},
    variant=columns(
        data.TABLE,
        N="pumps",
        T="pump_test_h",
        d="pump_failures",
        repairs="pump_repairs_h",
        t="pump_mission_h",
        confidence=data.LEVEL,
    ),
    diagram=data.cycle_diagram,
    meaning=N_(
        "A pump is found working 99 times in 100, but only 95 times in 100 does it also run the ten days through: most "
        "of the risk lies in the mission itself."
    ),
    mistakes=MISTAKES,
)
def pump_test(work: Working) -> None:
    d: float = work.d
    N, T, t, level, repairs = work.N, work.T, work.t, work.confidence, work.repairs
    S = work.step("S", N * T, one_item=T, repairs_in_running_time=(N * T - repairs, N * T + repairs))
    omega = work.step("omega", d / S, one_failure_fewer=(d - 1) / S, upside_down=S / d)
    degrees = work.slip(2 * d + 2, degrees_of_freedom=(2 * d, 2 * d + 1, d + 1, d, 2 * d - 2, 2 * N + 2))
    tail = work.slip(level, one_or_two_sided=(1 + level) / 2, limits_swapped=1 - level)
    chi2, spread = work.step("chi2", chi2_quantile(tail, degrees)), NormalDist().inv_cdf(level) * math.sqrt(d)
    upper = _limit(work, "omega_upper", chi2, S, method_normal_limits=(d + spread) / S)
    between = work.step("T_between", 1 / omega)
    repair = work.step("T_repair", repairs / d, per_item=(repairs / N, repairs / (N * d)), upside_down=d / repairs)
    K = work.step(
        "K",
        time_share(between, repair),
        method_first_order=1 - omega * repair,
        unlike_times=tuple(up / (up + down) for up, down in ((T, repair), (S, repair), (between, repairs))),
    )
    survives = no_failure(work, -(t / between))
    work.step(
        "K_mission",
        K * survives,
        one_condition=(survives, K),
        limit_for_estimate=K * exp(-upper * t),
        complement=(K * (1 - survives), (1 - K) * survives),
    )


@CHAPTER.problem(
    "9.5",
    title=N_("A test with no failures, [NUT]"),
    statement=N_(
        "Vacuum breakers were watched for the time T, and none failed. Find the one-sided upper limit on their "
        "failure rate, and the lower limit on their mean life."
    ),
    theory=N_("When nothing fails"),
    hint=N_("Find the rate at which a test with no failures would have only the probability 1 − γ."),
    given={"N": data.ON_TEST, "T": data.TEST_LENGTH, "confidence": data.CONFIDENCE},
    quantities={
        "S": data.TOTAL_TIME,
        "rate_upper": data.UPPER_RATE,
        "T_lower": Quantity("MTTF_L|T_н", N_("Lower limit on the mean life"), HOURS),
    },
    asked=["rate_upper", "T_lower"],
    example={"N": 40, "T": 8760, "confidence": data.LEVEL},
    fresh={"N": Range(10, 80), "T": Range(2000, 20000, 500), "confidence": Range(0.8, 0.95, 0.05)},
    diagram=data.clean_diagram,
    meaning=N_(
        "A clean year of forty breakers supports a mean life of at least 17 years, with 90% confidence, if the rate "
        "stays constant. It says nothing about ageing."
    ),
    mistakes=MISTAKES,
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
    given=data.BATTERIES,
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
    diagram=data.withdrawal_diagram,
    meaning=N_(
        "About 36% of such batteries outlive 11 years. Throwing the withdrawn ones away would give 0, and counting "
        "them as survivors 50%."
    ),
    mistakes=MISTAKES,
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
    given=data.HISTOGRAM,
    quantities={
        "n": Quantity("n", N_("Size of the sample")),
        "expected{i}": Quantity("E_{i}", N_("Failures expected in interval {i}")),
        "chi2": Quantity("χ²_obs|χ²_набл", N_("Pearson's statistic χ²")),
        "chi2_critical": Quantity("χ²_cr|χ²_кр", N_("Critical value of χ²"), equation=r"\chi^2_{1-\alpha}(k - 1 - 1)"),
    },
    asked=["chi2", "chi2_critical"],
    example={"width": 500, "T_mean": 1000, "alpha": 0.05, "counts": (22, 27, 16, 8, 7)},
    fresh={"counts": (Range(16, 24), Range(24, 30), Range(13, 19), Range(6, 10), Range(6, 9))},
    diagram=data.interval_diagram,
    meaning=N_(
        "The statistic exceeds the critical value, so the exponential law is rejected: early failures are too few."
    ),
    mistakes=MISTAKES,
)
def pearson_test(work: Working) -> None:
    n, k = work.step("n", sum(work.counts)), len(work.counts)
    survivals = [1, *(exp(-(i * work.width / work.T_mean)) for i in range(1, k)), 0]
    expected = [work.step(f"expected{i}", n * (a - b)) for i, (a, b) in enumerate(pairwise(survivals), 1)]
    work.step("chi2", sum((m - E) ** 2 / E for m, E in zip(work.counts, expected, strict=True)))
    level = 1 - work.alpha
    work.step("chi2_critical", chi2_quantile(level, k - 2), fitted_parameter=chi2_quantile(level, k - 1))
