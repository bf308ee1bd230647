"""The problems of chapter 5."""

import math
from collections.abc import Callable, Sequence
from typing import Any

from relwork.book.chapter05.mistakes import MISTAKES
from relwork.book.common.probabilities import probability
from relwork.book.common.table_checks import check_intervals, check_percents
from relwork.i18n import N_
from relwork.models.field_data import failed_by, failure_rate, mean_time, time_share
from relwork.problems.problem import Chapter, Problem, Rows, Steps
from relwork.problems.quantity import Quantity
from relwork.problems.units import HOURS, ITEMS, PER_HOUR
from relwork.problems.variants import Range, Table, Values
from relwork.problems.working import Data, Working

INTERVAL_H, HOMEWORK_TIMES = 1000, (1000, 3500, 6000, 8000, 12000)
# Per cent of N₀ failing in each interval: running-in, normal service, wear.
_BATHTUB = [(5, 10), (4, 8), (3, 6.5), (2, 5), (1.5, 4), (1, 3.5), (1, 3), (1, 3), (1.5, 4), (2.5, 6), (3, 7), (4, 9)]
PERCENTS = {f"failed_percent_{i}": Range(*limits, 0.1, optional=True) for i, limits in enumerate(_BATHTUB, 1)}


def _is_realistic(row: Values) -> bool:
    """A bathtub, with so many failed by the first time asked about that rounding them to whole items does no harm."""
    percents = [row[name] for name in PERCENTS]
    is_bathtub = percents[0] > percents[2] > percents[5] and percents[7] < percents[9] < percents[11]
    return is_bathtub and row["N0"] * percents[0] / 100 * HOMEWORK_TIMES[0] / row["interval_h"] >= 60


TABLE = Table(
    "chapter5",
    {"N0": Range(1000, 9000, 1000), "interval_h": Range(1000, 6000, 250, optional=True), **PERCENTS},
    _is_realistic,
    check=lambda rows: check_percents(rows, max(HOMEWORK_TIMES)),
)
INTERVALS = Table(
    "chapter5_intervals",
    {"start_h": Range(0, 0), "end_h": Range(1, 1), "failed_percent": Range(0, 0)},
    shared=True,
    check=lambda rows: check_intervals(rows, max(HOMEWORK_TIMES)),
)
CHAPTER = Chapter(5, N_("Statistical indicators"), [TABLE, INTERVALS])

N0 = Quantity("N_0", N_("Items put on test"), ITEMS)
TEST = {
    "N0": N0,
    "interval_h": Quantity("Δt", N_("Length of an interval"), HOURS),
    "failures": Quantity("Δn_{i}", N_("Failed in the interval"), ITEMS),
}
TEST_AT_TIMES = {**TEST, "times_h": Quantity("t_{i}", N_("Time"), HOURS)}
LAMPS = {
    "N0": 1000,
    "interval_h": INTERVAL_H,
    "failures": (20, 25, 35, 50, 30, 50, 40, 40, 50, 30, 40, 40, 50, 40),
    "times_h": (1000, 1500, 4000, 14000),
}
MEAN_TIME = {"T": Quantity("MTTF|T", N_("Mean time to failure"), HOURS)}
AVAILABILITY = probability("A|K_г", N_("Availability"))
LOWER_BOUND = N_("The formula counts the survivors as failing when the test ends, so the true mean life is longer.")


def _homework(rows: Rows) -> Data:
    row = rows(TABLE)
    if row.keys() >= PERCENTS.keys():
        percents, interval_h = [row[name] for name in PERCENTS], row["interval_h"]
    else:
        shared = rows(INTERVALS)
        percents, interval_h = shared["failed_percent"], shared["end_h"][0] - shared["start_h"][0]
    failures = tuple(round(row["N0"] * percent / 100, 6) for percent in percents)
    return {"N0": row["N0"], "interval_h": interval_h, "failures": failures, "times_h": HOMEWORK_TIMES}


def _counts(work: Working) -> Sequence[float]:
    """The failures as given or, just as correct, rounded up or down to whole items."""
    given = work.slip(list(work.failures), percent_for_count=[100 * n / work.N0 for n in work.failures])
    return work.either(given, [math.floor(n + 0.5) for n in given], [math.ceil(n - 0.5) for n in given])


def _failed_by(work: Working, t: float, counts: Sequence[float]) -> float:
    failed, intervals = failed_by(t, counts, work.interval_h), float(t / work.interval_h)
    return work.slip(
        failed,
        method_whole_intervals=(sum(counts[: math.floor(intervals)]), sum(counts[: math.ceil(intervals)])),
        last_interval_only=counts[math.ceil(intervals) - 1],
        intervals_miscounted=(sum(counts[: math.ceil(intervals) - 1]), sum(counts[: math.floor(intervals) + 1])),
        spread_over_test=sum(counts) * intervals / len(counts),
    )


def _on_test(work: Working, counts: Sequence[float], left: float) -> float:
    """N₀, or what a student may divide by in its place."""
    N0: float = work.N0
    return work.slip(N0, wrong_total=(sum(counts), left))


def _on_the_test(id: str, **description: Any) -> Callable[[Steps], Problem]:
    return CHAPTER.problem(
        id, **{"given": TEST, "example": LAMPS, "variant": _homework, "mistakes": MISTAKES, **description}
    )


@CHAPTER.problem(
    "5.1",
    title=N_("Mean time to failure from a short test"),
    statement=N_(
        "A few items failed during a test, at the times listed; the rest did not. Find the mean time to failure."
    ),
    theory=N_("Mean time to failure"),
    hint=N_("Add up the time that every item worked, whether it failed or not."),
    given={
        "N0": N0,
        "end_h": Quantity("t", N_("Length of the test"), HOURS),
        "times_h": Quantity("t_{i}", N_("Time of failure"), HOURS),
    },
    quantities=MEAN_TIME,
    asked=["T"],
    example={"N0": 100, "end_h": 200, "times_h": (60, 80, 90, 120, 160)},
    fresh={"N0": Range(10, 40), "times_h": tuple(Range(low, low + 30, 5) for low in range(20, 161, 35))},
    note=N_(
        "The printed problem book gives 194.2 h, though its own sum is 195.1 h. "
        "Both are far below the true mean life, as the next section explains."
    ),
    mistakes=MISTAKES,
    meaning=N_("With only 5 items failed of 100, this figure tells more of the length of the test than of the items."),
)
def short_test(work: Working) -> None:
    times = work.times_h
    mean = mean_time(times, [1] * len(times), work.N0, work.end_h)
    survivors = (sum(times) / work.N0, sum(times) / len(times))
    work.step("T", mean, survivors=survivors, method_per_failure=mean * work.N0 / len(times))


@_on_the_test(
    "5.2",
    title=N_("Failure rate over time"),
    statement=N_("Failures were counted in equal intervals of a test. Estimate the failure rate λ in each interval."),
    theory=N_("Failure density and failure rate"),
    hint=N_("Items that have failed cannot fail again: count how many start each interval."),
    quantities={
        "N_{i}": Quantity("N_{i}", N_("Working at the start of interval {i}"), ITEMS),
        "lambda_{i}": Quantity("λ_{i}", N_("Failure rate in interval {i}"), PER_HOUR),
    },
    asked=["lambda_{i}"],
    example={"N0": 200, "interval_h": 10, "failures": (10, 8, 6, 4, 2, 2, 2, 4, 5, 8)},
    meaning=N_(
        "The rate falls fourfold, stays level from 40 to 70 h, and climbs back. Only on the level stretch may it be "
        "taken as constant."
    ),
)
def rate_over_time(work: Working) -> None:
    left, width, so_far = work.N0, work.interval_h, 0.0
    for i, failed in enumerate(_counts(work), 1):
        working = work.step(f"N_{i}", left)
        left, so_far = work.slip(working - failed, last_interval_only=work.N0 - failed), so_far + float(failed)
        rate, last = failure_rate(failed, working, width), working - failed
        work.step(
            f"lambda_{i}",
            # Many textbooks divide by the mean number at work in the interval.
            work.either(rate, rate * working / (working - failed / 2), choice="at_work"),
            initial_count=(failed / (work.N0 * width), failed / (last * width) if last else 0),
            time_from_start=(rate / i, rate / (i - 0.5), rate / len(work.failures)),
            all_failures_so_far=(so_far / (working * width), so_far / ((working - failed / 2) * width)),
        )


@CHAPTER.problem(
    "5.3",
    title=N_("Availability"),
    statement=N_("The mean times of work between failures and of repair are known. Find the availability."),
    theory=N_("Availability and utilisation"),
    hint=N_("A cycle is a spell of work and a repair. What share of it is work?"),
    given={
        "T": Quantity("MTBF|T", N_("Mean time of work between failures"), HOURS),
        "T_repair": Quantity("MTTR|T_в", N_("Mean repair time"), HOURS),
    },
    quantities={"K_availability": AVAILABILITY},
    asked=["K_availability"],
    example={"T": 200, "T_repair": 3},
    fresh={"T": Range(100, 900, 10), "T_repair": Range(2, 12, 0.5)},
    mistakes=MISTAKES,
    meaning=N_("At a moment taken at random, the system is found under repair in 15 cases of 1000."),
)
def availability(work: Working) -> None:
    work.step("K_availability", time_share(work.T, work.T_repair), method_first_order=1 - work.T_repair / work.T)


@_on_the_test(
    "5.4",
    title=N_("Probability of survival"),
    statement=N_(
        "Failures were counted in equal intervals of a test; within an interval take them as evenly spread. For each "
        "time listed, find how many items had failed and estimate the probability of working without failure until "
        "then."
    ),
    theory=N_("Probability from counts"),
    hint=N_("Add up the failures so far; of an interval that is partly over, take that part."),
    given=TEST_AT_TIMES,
    quantities={
        "n_{i}": Quantity("n({i})", N_("Failed by {i} h"), ITEMS),
        "P_{i}": probability("P({i})", N_("Probability of surviving {i} h")),
    },
    asked=["n_{i}", "P_{i}"],
    mistakes={
        **MISTAKES,
        "complement": N_(
            "The failed and the survivors have changed places: n counts the failed, and P is the share of survivors."
        ),
    },
    meaning=N_(
        "P(t) can only fall. Of 100 new lamps, 87 are expected to last 4000 h, and fewer than half to last 14,000 h."
    ),
)
def survival(work: Working) -> None:
    counts = _counts(work)
    for t in work.times_h:
        failed = _failed_by(work, t, counts)
        failed = work.step(f"n_{t:g}", failed, complement=work.N0 - failed)
        total = _on_test(work, counts, work.N0 - failed)
        work.step(f"P_{t:g}", (total - failed) / total)


@_on_the_test(
    "5.5",
    title=N_("Probability of failure"),
    statement=N_(
        "Failures were counted in equal intervals of a test; within an interval take them as evenly spread. Estimate "
        "the probability that an item fails by each time listed."
    ),
    theory=N_("Probability from counts"),
    hint=N_("It is the share of all the items that have failed by then."),
    given=TEST_AT_TIMES,
    quantities={"Q_{i}": probability("Q({i})", N_("Probability of failing by {i} h"))},
    asked=["Q_{i}"],
    meaning=N_("At every time P + Q = 1: compare these figures with those of problem 5.4."),
)
def failure(work: Working) -> None:
    counts = _counts(work)
    for t in work.times_h:
        failed = _failed_by(work, t, counts)
        work.step(f"Q_{t:g}", failed / _on_test(work, counts, work.N0 - failed))


@_on_the_test(
    "5.6",
    title=N_("Mean time to failure from counts"),
    statement=N_(
        "Failures were counted in equal intervals of a test, which ended with the last interval. Estimate the mean "
        "time to failure as the mean time worked by all the items put on test."
    ),
    theory=N_("Mean time to failure"),
    hint=N_("Let each item fail in the middle of its interval, and do not forget those that never failed."),
    quantities=MEAN_TIME,
    asked=["T"],
    note=LOWER_BOUND,
    meaning=N_("The lamps that outlived the test, 46% of the batch, give 6440 of these 10,475 h."),
)
def mean_life(work: Working) -> None:
    counts, width = _counts(work), float(work.interval_h)
    within, end = work.slip(0.5, interval_ends=(0.0, 1.0)), len(counts) * width
    times = [(i + within) * width for i in range(len(counts))]
    worked, failed = sum(t * n for t, n in zip(times, counts, strict=True)), sum(counts)
    mean = mean_time(times, counts, work.N0, end)
    per_failure = (mean * work.N0 / failed, end * work.N0 / failed)
    work.step(
        "T",
        mean,
        survivors=(worked / work.N0, worked / failed, (worked + failed * width / 2) / work.N0),
        method_per_failure=per_failure,
        time_of_failed=(mean - worked / work.N0, mean + (failed * width - worked) / work.N0),
    )


@_on_the_test(
    "5.7",
    title=N_("Failure density over time"),
    statement=N_(
        "Failures were counted in equal intervals of a test. Estimate the failure density a in each interval."
    ),
    theory=N_("Failure density and failure rate"),
    hint=N_("The density relates an interval's failures to all the items put on test."),
    quantities={"a_{i}": Quantity("a_{i}", N_("Failure density in interval {i}"), PER_HOUR)},
    asked=["a_{i}"],
    mistakes={
        **MISTAKES,
        "initial_count": N_("This is the failure rate λ: the density relates failures to all N₀ items."),
    },
    meaning=N_(
        "After the first 3000 h the density stays near 4·10⁻⁵ per hour: every thousand hours take about 4% of the "
        "whole batch."
    ),
)
def density_over_time(work: Working) -> None:
    counts, N0, width = _counts(work), float(work.N0), work.interval_h
    left, total = N0, work.slip(work.N0, wrong_total=sum(counts))
    for i, failed in enumerate(counts, 1):
        density = failure_rate(failed, total, width)
        work.step(
            f"a_{i}",
            density,
            initial_count=tuple(failed / (max(left - gone * failed, 1) * width) for gone in (0, 0.5, 1)),
            time_from_start=(density / i, density / (i - 0.5), density / len(counts)),
            all_failures_so_far=(N0 - left + failed) / (N0 * width),
        )
        left -= float(failed)


@CHAPTER.problem(
    "5.8",
    title=N_("A year of a district network"),
    statement=N_(
        "A year's log gives the hours of work, of repair and of maintenance. "
        "Find the availability, the unavailability and the utilisation factor."
    ),
    theory=N_("Availability and utilisation"),
    hint=N_("Availability leaves planned maintenance out of account; utilisation does not."),
    given={
        "T": Quantity("T", N_("Hours of work"), HOURS),
        "T_repair": Quantity("T_r|T_в", N_("Hours of repair"), HOURS),
        "T_maintenance": Quantity("T_p|T_п", N_("Hours of maintenance"), HOURS),
    },
    quantities={
        "K_availability": AVAILABILITY,
        "K_unavailability": probability("U|K_н", N_("Unavailability")),
        "K_utilisation": probability("K_u|K_ти", N_("Utilisation factor")),
    },
    asked=["K_availability", "K_unavailability", "K_utilisation"],
    example={"T": 7610, "T_repair": 350, "T_maintenance": 800},
    fresh={"T": Range(7000, 7500, 10), "T_repair": Range(100, 400, 10), "T_maintenance": Range(400, 850, 10)},
    mistakes=MISTAKES,
    meaning=N_(
        "The network worked for 87% of the year. Its availability, 96%, is higher because planned maintenance is not "
        "held against it."
    ),
)
def district(work: Working) -> None:
    up, repair, planned = work.T, work.T_repair, work.T_maintenance
    used, not_in_repair = time_share(up, repair, planned), time_share(up + planned, repair)
    available = work.step(
        "K_availability",
        time_share(up, repair),
        planned_counted=(used, not_in_repair),
        method_first_order=1 - repair / up,
    )
    work.step("K_unavailability", 1 - available, planned_counted=(1 - used, 1 - not_in_repair))
    work.step("K_utilisation", used, all_downtime=(time_share(up, repair), time_share(up, planned), not_in_repair))
