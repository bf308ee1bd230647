"""Each test plan, run on simulated items whose true failure rate is 1."""

import heapq
import math
from random import Random

import pytest

from relwork import InputError
from relwork.models.trials import PLANS, Trial, trial

N, R, T, RUNS = 20, 6, 0.7, 4000


def simulated(plan, random):
    """The arguments of `trial` for one test, in which every item lives its own life."""
    lives = sorted(random.expovariate(1) for _item in range(N))
    if plan == "NUN":
        return {"times": lives}
    if plan == "NUz":
        pairs = [(life, random.uniform(0, 2 * T)) for life in lives]
        return {"times": [t for t, end in pairs if t <= end], "withdrawn": [end for t, end in pairs if t > end]}
    times, repairs = [], []
    while lives and (len(times) < R if plan[2] == "r" else lives[0] <= T):
        times.append(heapq.heappop(lives))
        if plan[1] == "M":
            repairs.append(random.expovariate(10))
        if plan[1] != "U":
            heapq.heappush(lives, times[-1] + sum(repairs[-1:]) + random.expovariate(1))
    return {"times": times, "N": N, "T": T if plan[2] == "T" else None, "repairs": repairs}


@pytest.mark.parametrize("plan", PLANS)
def test_bias_and_coverage(plan):
    random = Random(plan)
    tests = [trial(plan, **simulated(plan, random)) for _run in range(RUNS)]
    mean = sum(test.rate or 0 for test in tests) / RUNS
    covered = sum(low <= 1 <= high for low, high in (test.limits(0.9) for test in tests)) / RUNS
    below = sum(test.upper_limit(0.9) >= 1 for test in tests) / RUNS
    if plan in ("NUT", "NUz"):  # d/S is a few per cent too high here, so a further factor N/(N − 1) would do harm
        assert 1.01 < mean < 1.05
    else:
        assert mean == pytest.approx(1, abs=0.02)
    if plan[2] in "Nr":
        assert (covered, below) == pytest.approx((0.9, 0.9), abs=0.015)
    else:  # a count is discrete, so these limits err on the safe side
        assert 0.9 <= covered < 0.96 and 0.89 <= below < 0.96


@pytest.mark.parametrize(
    ("plan", "arguments", "rate"),
    [
        ("[NUN]", {}, 2 / 800),
        ("nur", {"N": 5}, 2 / 1800),
        ("NUT", {"N": 5, "T": 600}, 3 / 2000),
        ("NUz", {"withdrawn": [150, 50]}, 3 / 1000),
        ("NRr", {"N": 2}, 2 / 1000),
        ("NRT", {"N": 2, "T": 600}, 3 / 1200),
        ("NMr", {"N": 2, "repairs": [10, 20, 999]}, 2 / 970),
        ("NMT", {"N": 2, "T": 600, "repairs": [10, 20, 999]}, 3 / 1070),
    ],
)
def test_the_estimate_by_hand(plan, arguments, rate):
    assert trial(plan, [200, 100, 500], **arguments).rate == pytest.approx(rate)


def test_too_few_failures_give_limits_but_no_estimate():
    none, one = trial("NUT", [], N=8, T=100), trial("NUr", [100], N=8)
    assert none.rate is None and none.limits(0.95) == pytest.approx((0, -math.log(0.05) / 800))
    assert one.rate is None and one.limits(0.9) == pytest.approx((-math.log(0.95) / 800, -math.log(0.05) / 800))


def test_ties_and_a_failure_at_the_start_count_as_any_others():
    assert trial("NUT", [0, 40, 40], N=4, T=120) == Trial(3, 200)


@pytest.mark.parametrize(
    ("plan", "times", "arguments", "reason"),
    [
        ("NXT", [1], {}, "no plan “NXT”"),
        ("NUr", [], {"N": 5}, "stops at a failure"),
        ("NUr", [1], {}, "needs N"),
        ("NUT", [1], {"N": 5}, "needs T"),
        ("NUr", [1], {"N": 5, "T": 3}, "takes no T"),
        ("NUT", [1], {"N": 5, "T": 3, "withdrawn": [2]}, "takes no withdrawn"),
        ("NUN", [1, 2], {"N": 5}, "N is 5 and there are 2"),
        ("NUT", [9], {"N": 5, "T": 3}, "later than the end"),
        ("NUr", [1, 2, 3], {"N": 2}, "3 failures among 2"),
        ("NUr", [1], {"N": 2.5}, "whole number"),
        ("NMr", [1, 2], {"N": 2, "repairs": [1]}, "one for each failure"),
        ("NUN", [0, 0], {}, "total time on test is zero"),
        ("NUN", [1, -2], {}, "Item 2 of times"),
    ],
)
def test_a_wrong_record_is_explained(plan, times, arguments, reason):
    with pytest.raises(InputError, match=reason):
        trial(plan, times, **arguments)


def test_a_confidence_in_per_cent_is_refused():
    with pytest.raises(InputError, match="confidence is 90"):
        Trial(2, 800).limits(90)
