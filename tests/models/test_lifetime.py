"""Life laws, fits and tests of fit, against published figures, textbook formulas, scipy and simulation."""

import csv
import math

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

import relwork
from relwork import InputError
from relwork.inputs.failure_times import read_times
from relwork.models.goodness import kolmogorov, pearson
from relwork.models.life_laws import Exponential, Gamma, Normal, Rayleigh, Weibull, poisson, repaired_within
from relwork.models.lifetime import (
    fit_exponential,
    fit_normal,
    fit_weibull,
    histogram,
    kaplan_meier,
    weibull_shape_limits,
)
from relwork.models.trials import Trial, trial

SURVIVALS = [
    (Exponential(0.05), lambda t: math.exp(-0.05 * t)),
    (Weibull(2.5, 30), lambda t: math.exp(-((t / 30) ** 2.5))),
    (Rayleigh(15), lambda t: math.exp(-t * t / 450)),
    (Normal(40, 5), lambda t: math.erfc((t - 40) / 5 / math.sqrt(2)) / 2),
    (Gamma(3, 8), lambda t: math.exp(-t / 8) * (1 + t / 8 + t * t / 128)),
]


def test_every_published_figure(public_data):
    nist, bearings, coolers = (
        read_times(public_data / f"life_{name}.csv") for name in ("nist_weibull", "ball_bearings", "proschan_aircondit")
    )
    found = {
        "nist_800h_2_failures mtbf_lower_90_two_sided": 1 / Trial(2, 800).limits(0.9)[1],
        "nist_800h_2_failures mtbf_upper_90_two_sided": 1 / Trial(2, 800).limits(0.9)[0],
        "nist_800h_0_failures mtbf_lower_95_one_sided": 1 / Trial(0, 800).limits(0.95)[1],
        "proschan_aircondit rate_lower_95": trial("NUN", coolers.failures).limits(0.95)[0],
        "proschan_aircondit rate_upper_95": trial("NUN", coolers.failures).limits(0.95)[1],
        "nist_weibull log_likelihood": fit_weibull(*nist).log_likelihood(*nist),
    }
    for name, sample in (("nist_weibull", nist), ("ball_bearings", bearings)):
        law = relwork.models.lifetime.fit_weibull(sample.failures, censored=sample.censored)
        found |= {f"{name} weibull_shape": law.shape, f"{name} weibull_scale": law.scale}
    with (public_data / "expected_life.csv").open(encoding="utf-8") as file:
        rows = {f"{row['data']} {row['quantity']}": row for row in csv.DictReader(file)}
    assert found == pytest.approx({key: float(row["recomputed"]) for key, row in rows.items()}, rel=2e-6)
    assert found == pytest.approx({key: float(row["published"]) for key, row in rows.items()}, rel=5e-3)


@pytest.mark.parametrize(("law", "P"), SURVIVALS)
def test_a_law_follows_from_its_survival_function(law, P):
    for t in (22, 35, 47):
        density = (P(t - 1e-4) - P(t + 1e-4)) / 2e-4
        found = law.P(t), law.Q(t), law.density(t), law.failure_rate(t), law.time_to(1 - P(t))
        assert found == pytest.approx((P(t), 1 - P(t), density, density / P(t), t), rel=1e-6)
    mean, square = integrate.quad(P, 0, 900)[0], integrate.quad(lambda t: 2 * t * P(t), 0, 900)[0]
    assert (law.mean, law.variance) == pytest.approx((mean, square - mean**2), rel=1e-6)


def test_the_ends_of_a_law():
    assert Weibull(0.5, 10).failure_rate(0) == math.inf
    assert Weibull(3, 10).failure_rate([0, 200]).tolist() == pytest.approx([0, 120])
    assert Exponential(1e-20).Q(1) == pytest.approx(1e-20, abs=0)


def test_counts_and_repairs():
    assert [poisson(k, 2) for k in range(4)] == pytest.approx(numpy.array([1, 2, 2, 4 / 3]) * math.exp(-2))
    assert (poisson(0, 0), poisson(1, 0)) == (1, 0)
    assert repaired_within(6 * math.log(2), 6) == pytest.approx(0.5)


def censored_sample(seed):
    random = numpy.random.default_rng(seed)
    lives, ends = 100 * random.weibull(random.uniform(0.6, 4), 40), random.uniform(20, 250, 40)
    lives, ends = numpy.ceil(lives), numpy.ceil(ends)  # with ties
    return lives[lives <= ends], ends[lives > ends]


@pytest.mark.parametrize("seed", range(5))
def test_censored_estimates_agree_with_scipy(seed):
    failures, censored = censored_sample(seed)
    data = stats.CensoredData(failures, right=censored)
    shape, _location, scale = stats.weibull_min.fit(data, floc=0)
    law = fit_weibull(failures, censored)
    assert (law.shape, law.scale) == pytest.approx((shape, scale), rel=1e-4)
    assert fit_exponential(failures, censored).mean == pytest.approx(stats.expon.fit(data, floc=0)[1], rel=1e-4)
    curve = kaplan_meier(failures, censored)
    assert list(curve.values()) == pytest.approx(stats.ecdf(data).sf.evaluate(list(curve)))
    best = fit_normal(failures * 1e-6, censored * 1e-6)
    nearby = [Normal(best.mu * a, best.sigma * b) for a in (0.99, 1, 1.01) for b in (0.99, 1, 1.01)]
    assert max(nearby, key=lambda each: each.log_likelihood(failures * 1e-6, censored * 1e-6)) == best


TIMES = st.lists(st.sampled_from([0, 1, 1, 2, 50, 1e4]) | st.floats(1e-9, 1e9), max_size=8)


@given(TIMES, TIMES)
def test_any_sample_gives_the_most_likely_law_or_a_reason(failures, censored):
    try:
        law = fit_weibull(failures, censored)
    except InputError:
        return
    assert 0 < law.mean <= 1.001e6 * sum(failures + censored)
    low, high = weibull_shape_limits(failures, censored)
    assert 0 < low < law.shape < high < math.inf
    if law.shape < 100:
        nearby = [Weibull(law.shape * a, law.scale * b) for a in (0.99, 1, 1.01) for b in (0.99, 1, 1.01)]
        assert max(nearby, key=lambda each: each.log_likelihood(failures, censored)) == law


@pytest.mark.parametrize("unit", [1e-150, 3600, 1e150])
def test_the_unit_of_time_and_items_never_run_do_not_matter(unit):
    failures, censored = censored_sample(1)
    law, scaled = fit_weibull(failures, censored), fit_weibull(failures * unit, [0, *censored * unit])
    assert (scaled.shape, scaled.scale / unit) == pytest.approx((law.shape, law.scale), rel=1e-10)


def test_the_limits_on_the_shape_cover_it():
    samples = 100 * numpy.random.default_rng(1).weibull(2, (600, 40))
    limits = [weibull_shape_limits(lives[lives < 100], [100] * sum(lives >= 100)) for lives in samples]
    assert numpy.mean([low < 2 < high for low, high in limits]) == pytest.approx(0.9, abs=0.035)


@pytest.mark.parametrize(
    ("call", "reason"),
    [
        (lambda: fit_weibull([], [100, 200]), "No item has failed"),
        (lambda: fit_weibull([500], [100, 200]), "No item outlived the first failure, at t = 500"),
        (lambda: fit_weibull([70, 70, 70]), "No item outlived"),
        (lambda: fit_weibull([0, 10, 20]), "t = 0"),
        (lambda: fit_weibull([1], [1e4] * 1000), "too few or too early"),
        (lambda: fit_weibull([5, -3]), "Item 2 of failures is “-3”"),
        (lambda: fit_weibull([5, 6], [math.nan]), "Item 1 of censored"),
        (lambda: fit_weibull([5, None]), "Item 2"),
        (lambda: fit_weibull("123"), "list of times"),
        (lambda: fit_exponential([0, 0]), "total time on test is zero"),
        (lambda: Weibull(-1, 5), "shape is -1"),
        (lambda: Weibull(1, 5).P([1, -2]), "t is -2"),
        (lambda: Weibull(1, 5).time_to(50), "between 0 and 1"),
        (lambda: Weibull(9, 5).failure_rate(1e9), "No item lives"),
        (lambda: poisson(1.5, 2), "whole number"),
        (lambda: histogram([4, 4]), "two different times"),
        (lambda: pearson(range(1, 12), fit_weibull), "needs 4 intervals"),
        (lambda: kolmogorov([1, 2], fit_weibull), "three different times"),
        (lambda: kolmogorov([1, 2, 3], fit_weibull([1, 2, 3])), "pass the function"),
    ],
)
def test_what_cannot_be_estimated_is_explained(call, reason):
    with pytest.raises(InputError, match=reason):
        call()


def test_kaplan_meier_at_the_edges():
    assert kaplan_meier([], [5]) == {}
    assert kaplan_meier([0, 5, 5, 9], [5]) == pytest.approx({0: 0.8, 5: 0.4, 9: 0})


@pytest.mark.parametrize(("n", "intervals"), [(2, 2), (23, 6), (64, 7), (100, 8)])
def test_the_histogram_has_sturges_intervals(n, intervals):
    times = numpy.random.default_rng(n).exponential(50, n)
    edges, counts = histogram(times)
    assert edges[1] - edges[0] == pytest.approx(numpy.ptp(times) / (1 + 3.322 * math.log10(n)))
    assert counts == numpy.histogram(times, edges)[0].tolist() and sum(counts) == n and len(counts) == intervals


def test_pearson_rejects_a_true_law_about_once_in_twenty_and_a_false_one_nearly_always():
    samples = 100 * numpy.random.default_rng(2).weibull(2, (800, 150))
    tests = [pearson(times, fit_weibull) for times in samples]
    assert 0.035 < numpy.mean([test.p_value < 0.05 for test in tests]) < 0.08
    assert numpy.mean([test.p_value_unadjusted < 0.05 for test in tests]) < 0.025
    assert all(pearson(times, fit_exponential).p_value < 0.05 for times in samples[:20])


def test_kolmogorov_allows_for_the_fitted_parameters():
    samples = numpy.random.default_rng(3).exponential(100, (150, 20))
    tests = [kolmogorov(times, fit_exponential, simulations=29, seed=seed) for seed, times in enumerate(samples)]
    assert numpy.mean([test.p_value <= 0.2 for test in tests]) == pytest.approx(0.2, abs=0.08)
    assert numpy.mean([test.p_value_unadjusted <= 0.2 for test in tests]) < 0.1
    peer = stats.goodness_of_fit(stats.expon, samples[0], known_params={"loc": 0}, statistic="ks")
    ours = kolmogorov(samples[0], fit_exponential)
    assert ours.statistic == pytest.approx(peer.statistic) and ours.p_value == pytest.approx(peer.pvalue, abs=0.07)
