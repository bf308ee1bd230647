"""The standard-library routines, against scipy and numpy."""

import math
from random import Random

import numpy
import pytest
from scipy import integrate, special, stats

from relwork.errors import InputError
from relwork.models import lifetime, markov
from relwork.models.adequacy import loss_of_load, straight_load_curve
from relwork.models.capacity import Capacity
from relwork.models.life_laws import Exponential, Gamma, Normal, Rayleigh, Weibull, poisson
from relwork.models.numerics import integral, log_gamma_tails, log_normal_tail, root
from relwork.models.redundancy import cold_standby
from relwork.models.stability import Transient
from relwork.models.trials import chi2_quantile


def close(expected, rel=1e-11):
    return pytest.approx(expected, rel=rel, abs=1e-300)


def test_roots():
    assert root(math.cos, 3, 0) == close(math.pi / 2, 1e-15)
    assert root(lambda x: math.exp(x) - 2, -60, 60) == close(math.log(2), 1e-14)
    assert root(lambda x: x**9 - 1e-9, 0, 50) == close(0.1, 1e-14)
    assert (root(math.sin, 0, 1), root(math.sin, -1, 0)) == (0, 0)


def test_integrals():
    assert integral(math.sin, 0, math.pi) == close(2)
    assert integral(lambda x: 1 / math.hypot(x - 0.3, 1e-5), 0, 1) == close(math.asinh(3e4) + math.asinh(7e4), 1e-9)


def test_gamma_and_normal_tails():
    random = Random(1)
    for _case in range(1000):
        a = 10 ** random.uniform(-2, 3)
        x, z = a * 10 ** random.uniform(-1, 0.7), random.uniform(-30, 300)
        assert [*map(math.exp, log_gamma_tails(a, x))] == close(
            [special.gammainc(a, x), special.gammaincc(a, x)], 1e-10
        )
        assert log_normal_tail(z) == close(special.log_ndtr(-z))


@pytest.mark.parametrize("degrees", [0.2, 1, 2, 3, 10, 44, 333, 2000, 10**6])
def test_chi2_quantiles(degrees):
    for p in (1e-200, 1e-90, 1e-9, 0.005, 0.05, 0.5, 0.9, 0.995, 1 - 1e-15):
        assert chi2_quantile(p, degrees) == close(stats.chi2.ppf(p, degrees), 1e-12)


@pytest.mark.parametrize(
    "law",
    [Exponential(0.1), Rayleigh(9), Normal(20, 3), Gamma(5000, 0.002)]
    + [kind(shape, 12) for kind in (Weibull, Gamma) for shape in (0.5, 1, 3.7)],
    ids=repr,
)
def test_a_law_at_one_time_is_scipys_at_many(law):
    times = [0, 1e-9, 0.3, 10, 12, 40, 55] if law != Gamma(5000, 0.002) else [9.9, 10.2]
    for method in (law.P, law.Q, law.density, law.failure_rate):
        assert [method(t) for t in times] == close(method(times).tolist())
    assert [law.mean, law.variance] == close([law._scipy("mean"), law._scipy("var")])


def test_a_law_far_beyond_any_life():
    law = Weibull(300, 1)
    assert (law.P(1e9), law.Q(1e9), law.density(1e9)) == (0, 1, 0)
    with pytest.raises(InputError, match="No item lives"):
        law.failure_rate(2)


def test_poisson_and_like_cold_spares():
    for k, mean in ((0, 0), (2, 0), (0, 3), (5, 0.01), (900, 1000)):
        assert poisson(k, mean) == close(stats.poisson.pmf(k, mean))
        assert cold_standby([2] * (k + 1), mean / 2) == close(stats.poisson.cdf(k, mean))


@pytest.mark.parametrize("size", [5, 40, 300])
def test_weibull_fits_of_few_times_and_of_many(size):
    random = Random(size)
    times = [random.weibullvariate(30, 2.5) for _item in range(size)]
    law, (shape, _zero, scale) = lifetime.fit_weibull(times), stats.weibull_min.fit(times, floc=0)
    assert [law.shape, law.scale] == close([shape, scale], 1e-4)


def test_the_steady_state_in_fractions_is_the_one_in_arrays(monkeypatch):
    random = Random(1)
    pairs = [(a, b) for a in range(7) for b in range(7) if a != b]
    chains = [{pair: 10 ** random.uniform(-9, 9) for pair in random.sample(pairs, 16)} for _case in range(40)]
    exact = [markov.MarkovChain(rates).steady_state(next(iter(rates))[0]) for rates in chains]
    monkeypatch.setattr(markov, "_FEW_STATES", 0)
    for rates, found in zip(chains, exact, strict=True):
        assert found == close(markov.MarkovChain(rates).steady_state(next(iter(rates))[0]))


@pytest.mark.parametrize("clearing_s", [0, 0.12, 0.5, 3])
def test_the_swing_is_scipys(clearing_s):
    transient, times = Transient(0.9, 1.75, 0.4, 1.22, T_j=8), [1.2, 0, 0.05, 0.12, 0.7]

    def motion(t, state):
        return state[1], 18000 * (0.9 - (0.4 if t < clearing_s else 1.22) * numpy.sin(numpy.radians(state[0]))) / 8

    found = integrate.solve_ivp(
        motion, (0, 1.2), (transient.start_angle, 0), "DOP853", dense_output=True, rtol=1e-13, atol=1e-13
    )
    assert transient.swing(clearing_s, times) == close(found.sol(times)[0].tolist(), 1e-7)


@pytest.mark.parametrize("units", [3, 40])
def test_the_risk_of_a_straight_load_curve_is_that_of_its_many_steps(units):
    random = Random(units)
    sizes, rates = [round(random.uniform(20, 300), 1) for _ in range(units)], [0.06] * units
    peak = 0.9 * sum(sizes)
    stepped = loss_of_load(sizes, rates, straight_load_curve(peak, 0.4 * peak, 876_000))
    assert Capacity(sizes, rates).risk(peak, 0.4 * peak) == close((stepped.lole / 100, stepped.eens / 100), 1e-4)


@pytest.mark.parametrize("sizes, rates", [([1, 2], [0.1]), ([-1], [0.1]), ([1], [2]), (["x"], [0.1])])
def test_bad_units_are_refused(sizes, rates):
    with pytest.raises(InputError):
        Capacity(sizes, rates)
