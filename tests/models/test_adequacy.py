"""Generation adequacy against the published test system, enumeration in exact fractions, and simulation."""

import math
from fractions import Fraction
from itertools import product
from random import Random

import numpy as np
import pytest
import rts79
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import relwork
from relwork import InputError
from relwork.models import adequacy
from relwork.models.adequacy import loss_of_load, outage_table
from relwork.problems import contents
from relwork.problems.course import Course
from relwork.problems.variants import Variants

COURSE = Course()
VARIANTS = [None, *range(1, 26)]


def enumerated(capacities, rates, loads):
    """LOLE and EENS over all 2ⁿ states."""
    lole = eens = 0
    for working in product([True, False], repeat=len(capacities)):
        p = math.prod(1 - q if works else q for q, works in zip(rates, working, strict=True))
        available = sum(size for size, works in zip(capacities, working, strict=True) if works)
        lole += p * sum(load > available for load in loads)
        eens += p * sum(max(load - available, 0) for load in loads)
    return float(lole), float(eens)


def test_rts79_gives_every_published_index(public_data):
    expected = rts79.rows(public_data, "expected_adequacy.csv")
    assert len(expected) >= 5
    for row in expected:
        hourly = rts79.hourly_loads(public_data, float(row["peak_mw"]))
        loads = hourly.reshape(364, 24).max(axis=1) if "days" in row["index"] else hourly
        risk = loss_of_load(*rts79.units(public_data), loads)
        value = risk.eens if "eens" in row["index"] else risk.lole
        for printed in (row["published"], row["recomputed"]):
            assert round(value, len(printed.partition(".")[2])) == float(printed), row


@given(
    st.lists(st.tuples(st.integers(0, 60), st.sampled_from([0, 1e-4, 0.02, 0.3, 1])), max_size=6),
    st.lists(st.integers(0, 200), max_size=8),
    st.sampled_from([1, 2, 3, 10, 1000, 10**9]),
)
def test_fractional_capacities_and_ties_agree_with_enumeration(units, loads, denominator):
    sizes, rates = [Fraction(size, denominator) for size, _q in units], [q for _size, q in units]
    loads = [Fraction(load, denominator) for load in loads] + [sum(sizes), sum(sizes[1:])]
    risk = loss_of_load(map(float, sizes), rates, map(float, loads))
    assert risk == pytest.approx(enumerated(sizes, rates, loads), rel=1e-9, abs=0)


def test_capacities_with_no_common_step_are_still_exact():
    sizes, rates = [math.pi, math.e, 100 * math.sqrt(2), math.e], [0.1, 0.2, 0.05, 0.3]
    loads = [1, 4, 5.5, 143, 149, 200]
    assert outage_table(sizes, rates).rounded_to_mw == 0
    assert loss_of_load(sizes, rates, loads) == pytest.approx(enumerated(sizes, rates, loads), rel=1e-12)


def test_a_load_equal_to_the_capacity_is_not_a_loss():
    assert loss_of_load([0.1, 0.7], [0, 0], [0.8]) == (0, 0)
    assert loss_of_load([100], [0.25], [100]) == (0.25, 25)
    assert loss_of_load([100], [0.25], [100.000001]).lole == 1


def test_a_tiny_risk_keeps_its_digits():
    assert loss_of_load([10] * 20, 0.01, 4) == pytest.approx((1e-40, 4e-40), rel=1e-12, abs=0)


@pytest.mark.parametrize("size", [100, 12.5, math.pi])
def test_a_thousand_like_units_follow_the_binomial_law(size):
    for spare in (40, 80, 120):
        lole = loss_of_load([size] * 1000, 0.05, (1000 - spare) * size).lole
        assert lole == pytest.approx(stats.binom.sf(spare, 1000, 0.05), rel=1e-9, abs=0)


def test_a_rounded_table_says_so_and_agrees_with_simulation():
    random = np.random.default_rng(1)
    sizes, rates = random.uniform(10, 500, 60), random.uniform(0.02, 0.1, 60)
    table, load = outage_table(sizes, rates), 0.9 * sizes.sum()
    assert 0 < table.rounded_to_mw < 0.1
    assert table.probabilities.sum() == pytest.approx(1, rel=1e-12)
    assert table.outages_mw @ table.probabilities == pytest.approx(sizes @ rates, rel=1e-9)
    shortage = (load - (random.random((100_000, 60)) > rates) @ sizes).clip(0)
    for value, sample in zip(table.risk(load), (shortage > 0, shortage), strict=True):
        assert value == pytest.approx(sample.mean(), abs=4 * stats.sem(sample))


def test_state_frequencies_agree_with_simulated_units():
    n, omega, mu, years, random = 4, 8, 60, 4000, np.random.default_rng(2)
    moments = random.exponential([1 / omega, 1 / mu], (n, 32_000, 2)).reshape(n, -1).cumsum(axis=1)
    assert moments[:, -1].min() > years
    order = moments.ravel().argsort()
    out = np.tile([1, -1], moments.size // 2)[order].cumsum()[moments.ravel()[order] < years]
    for k in range(4):
        entries = (out == k).sum()
        frequency = adequacy.state_frequency(stats.binom.pmf(k, n, omega / (omega + mu)), n, k, omega, mu)
        assert frequency * years == pytest.approx(entries, abs=5 * math.sqrt(entries))


@pytest.mark.parametrize("target", [0.02, 0.3, 5])
def test_the_reserve_is_the_least_that_meets_the_target(target):
    sizes, rates, loads = [50, 50, 80.5], [0.05, 0.05, 0.1], [160, 140.25, 100, 60]
    firm = adequacy.firm_reserve_mw(sizes, rates, loads, target)
    assert enumerated([*sizes, firm], [*rates, 0], loads)[0] <= target
    assert firm == 0 or enumerated([*sizes, firm - 0.001], [*rates, 0], loads)[0] > target
    added = adequacy.reserve_units(sizes, rates, loads, target, unit_mw=30, q=0.1)
    risks = [enumerated(sizes + [30] * count, rates + [0.1] * count, loads)[0] for count in range(added + 1)]
    assert [risk <= target for risk in risks] == [False] * added + [True]


def test_a_straight_load_curve():
    assert adequacy.straight_load_curve(100, 20, periods=4).tolist() == [90, 70, 50, 30]


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: loss_of_load([100, 50], [0.1], [80]), "capacities number 2 and the outage rates 1"),
        (lambda: loss_of_load([100, -50], 0.1, [80]), r"capacities_mw\[1\] is -50"),
        (lambda: loss_of_load([100, 50], [0.1, 4.5], [80]), r"outage_rates\[1\] is 4.5"),
        (lambda: loss_of_load([100], [0.1], [80, math.nan, 3]), r"loads_mw\[1\] is nan"),
        (lambda: loss_of_load([math.inf], [0.1], [80]), r"capacities_mw\[0\] is inf"),
        (lambda: loss_of_load([100], ["0,1"], [80]), "outage_rates must be a list of numbers"),
        (lambda: adequacy.reserve_units([1], [0.1], [80], 0.1, unit_mw=10, q=1), "Even 1000 more units"),
        (lambda: adequacy.straight_load_curve(50, 80), "peak_mw − least_mw"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises(InputError, match=words):
        call()


@pytest.mark.parametrize("variant", VARIANTS)
def test_homework_agrees_with_independent_sums(variant):
    task = COURSE.task("13.1", variant)
    n, omega, T = task.data.values()
    law = stats.binom(n, omega * T / (8760 + omega * T))
    entering = law.pmf(1) * (n - 1) * omega + law.pmf(3) * 3 * 8760 / T
    expected = [*law.pmf([0, 1, 2]), law.sf(1), entering, 1 / ((n - 2) * omega / 8760 + 2 / T)]
    assert [task.answers[key] for key in task.asked] == pytest.approx(expected)

    task = COURSE.task("13.2", variant)
    small, q_small, q_large, load = task.data.values()
    units = [small, small, 2 * small], [q_small, q_small, q_large]
    expected = [*outage_table(*units).probabilities, enumerated(*units, [load])[0]]
    assert [task.answers[key] for key in task.asked] == pytest.approx(expected)

    task = COURSE.task("13.3", variant)
    unit, q, loads, hours = task.data.values()
    assert sum(hours) == 8760
    expected = np.array(hours) @ [enumerated([unit] * 4, [q] * 4, [load]) for load in loads]
    assert [task.answers["LOLE"], task.answers["EENS"]] == pytest.approx(expected)


def test_the_worked_reserve_agrees_with_the_search():
    spare = adequacy.reserve_units([300] * 5, 0.055, [1500] * 8760, lole=10, unit_mw=300, q=0.055)
    assert relwork.solve("13.4").answers["reserve"] == 300 * spare == 900


@pytest.mark.parametrize(("column", "value"), [("units", 4.5), ("units", 1), ("hours2", 8700)])
def test_an_impossible_variant_is_refused_by_its_row(tmp_path, column, value):
    (table,) = contents.chapter(13).tables
    row = {"variant": 1, **table.draw(Random(1)), column: value}
    lines = [",".join(row), ",".join(map(str, row.values()))]
    (tmp_path / "chapter13.csv").write_text("\n".join(lines), encoding="utf-8")
    with pytest.raises(InputError, match=f"row 2: .*{column}"):
        Variants(tmp_path).rows(table)


def test_a_negative_net_load_is_no_loss_of_load():
    assert loss_of_load([100], [0.1], [-30, 0, 50]) == pytest.approx((0.1, 5))
    assert adequacy.firm_reserve_mw([100], [0.1], [-30, -5], lole=0) == 0
    assert adequacy.reserve_units([100], [0.1], [-30, 50], lole=0.02, unit_mw=100, q=0.1) == 1
    assert list(adequacy.straight_load_curve(30, -10, 4)) == [25, 15, 5, -5]
