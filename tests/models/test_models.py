"""The formulas of chapters 1-6, against enumeration, simulation and scipy."""

import math
from itertools import product

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from relwork import InputError
from relwork.models import economics, field_data, flow
from relwork.models.blocks import Block, Parallel, Series, equivalent, reduction
from relwork.models.flow import Repairable
from relwork.models.probability import addition_term, all_of, any_of, binomial

probabilities = st.lists(st.floats(0, 1), min_size=1, max_size=6)
elements = st.builds(Repairable, st.floats(0.01, 5), st.floats(1, 200))


def enumerated(chances, happens):
    states = product((True, False), repeat=len(chances))
    return sum(math.prod(p if x else 1 - p for p, x in zip(chances, s, strict=True)) for s in states if happens(s))


@given(probabilities)
def test_series_parallel_and_the_addition_theorem_agree_with_enumeration(chances):
    by_theorem = sum((-1) ** (k + 1) * addition_term(k, *chances) for k in range(1, len(chances) + 1))
    assert all_of(*chances) == pytest.approx(enumerated(chances, all))
    assert [any_of(*chances), by_theorem] == pytest.approx([enumerated(chances, any)] * 2)


@given(st.integers(1, 30), st.floats(1e-6, 1))
def test_binomial_agrees_with_scipy(n, Q):
    assert [binomial(n, k, Q) for k in range(n + 1)] == pytest.approx(stats.binom.pmf(range(n + 1), n, Q))


def test_tiny_probabilities_keep_their_digits():
    assert all_of(1e-12, 1e-12) == pytest.approx(1e-24, abs=0)
    assert any_of(1e-24, 1e-24) == pytest.approx(2e-24, abs=0)


@given(elements, elements, elements)
def test_grouping_and_order_change_nothing(a, b, c):
    for rule in (flow.series, flow.parallel):
        at_once, in_pairs = rule(a, b, c), rule(c, rule(b, a))
        assert (at_once.omega, at_once.T_repair) == pytest.approx((in_pairs.omega, in_pairs.T_repair))


@pytest.mark.parametrize(
    ("exact", "approximate", "is_out"),
    [(flow.exact_series, flow.series, numpy.logical_or), (flow.exact_parallel, flow.parallel, numpy.logical_and)],
)
def test_flow_rules_agree_with_simulated_outages(exact, approximate, is_out):
    pair, random = [Repairable(8, 18), Repairable(7, 30)], numpy.random.default_rng(1)
    means = [[8760 / each.omega, each.T_repair] for each in pair]
    switches = [random.exponential(mean, (400_000, 2)).cumsum() for mean in means]
    times = numpy.sort(numpy.concatenate(switches))
    times = times[times < min(each[-1] for each in switches)]
    out = is_out(*(numpy.searchsorted(each, times, side="right") % 2 == 1 for each in switches))
    hours_out, outages = numpy.diff(times)[out[:-1]].sum(), (out[1:] & ~out[:-1]).sum()
    simulated = (outages / (times[-1] - hours_out) * 8760, hours_out / outages)
    assert (exact(*pair).omega, exact(*pair).T_repair) == pytest.approx(simulated, rel=0.02)
    assert (approximate(*pair).omega, approximate(*pair).T_repair) == pytest.approx(simulated, rel=0.06)


def test_reduction_gives_the_stages_and_figures_of_the_manual():
    one, two, three, four, five = (Block(str(i), 0.02 * km, 18) for i, km in enumerate([400, 350, 180, 210, 230], 1))
    network = Parallel(Series(Parallel(one, two), three), Series(five, four))
    stages = [{block.name: round(block.omega, 2) for _group, block in stage.merged} for stage in reduction(network)]
    assert stages == [{"I": 0.23, "II": 8.8}, {"III": 3.83}, {"IV": 0.14}]
    assert equivalent(network).T_repair == pytest.approx(8.86, abs=0.01)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: any_of(0.1, 1.5), "element 2 is 1.5"),
        (lambda: all_of(math.nan), "between 0 and 1"),
        (lambda: binomial(2, 3, 0.1), "k is 3"),
        (lambda: flow.line(0.1, -12, 6), "length_km is -12"),
        (lambda: Block("T1", -1, 5), "T1: omega is -1"),
        (lambda: equivalent(Series(Block("A", 1, 1), Block("A", 1, 1))), "“A” stands twice"),
        (lambda: equivalent(Series(0.5)), "0.5 is not part of a scheme"),
        (lambda: Parallel(), "empty"),
        (lambda: field_data.failed_by(5000, [1, 2], 1000), "covers 0 to 2000 h"),
        (lambda: economics.energy_not_supplied(-4, 3000, 1), "P_max_mw is -4"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises(InputError, match=words):
        call()
