"""Markov chains, against published figures, exact rational arithmetic, closed forms and other solvers."""

import math
from decimal import Decimal, localcontext
from fractions import Fraction
from random import Random

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate

import relwork
from relwork import InputError
from relwork.models.markov import MarkovChain
from relwork.models.substations import Transformer, duplicated, feeder, single

ARTICLE = Transformer(0.082, 1059.47, 0.4, 1460)


def solved(rows):
    """Gauss-Jordan elimination on fractions; the last column is the right-hand side."""
    for i in range(len(rows)):
        pivot = next(k for k in range(i, len(rows)) if rows[k][i])
        rows[i], rows[pivot] = rows[pivot], rows[i]
        rows[i] = [value / rows[i][i] for value in rows[i]]
        rows = [
            row if k == i else [a - row[i] * b for a, b in zip(row, rows[i], strict=True)] for k, row in enumerate(rows)
        ]
    return [row[-1] for row in rows]


def generator(rates, size, kind=Fraction):
    rows = [[kind(rates.get((i, j), 0)) for j in range(size)] for i in range(size)]
    return [[-sum(row) if i == j else rate for j, rate in enumerate(row)] for i, row in enumerate(rows)]


def stiff_rates(seed):
    """A ring with chords, named in random order, whose rates span twelve orders."""
    random = Random(seed)
    size = random.randint(3, 9)
    pairs = [(i, (i + 1) % size) for i in range(size)] + [tuple(random.sample(range(size), 2)) for _i in range(size)]
    pairs = list(dict.fromkeys(random.sample(pairs, len(pairs))))
    return {pair: 10 ** random.uniform(-6, 6) for pair in pairs} | {pairs[0]: 1e-6, pairs[1]: 1e6}, size


def test_the_fixed_interface():
    chain = relwork.models.markov.MarkovChain({("up", "down"): 0.1, ("down", "up"): 50})
    assert chain.steady_state() == pytest.approx({"up": 500 / 501, "down": 1 / 501})


def test_the_figures_of_the_article():
    assert round(single(ARTICLE).steady_state()[1], 8) == 0.99964875
    fast, slow = single(ARTICLE).roots()
    assert (round(fast, 1), round(slow, 2)) == (-1460.4, -1059.55)
    assert round(duplicated(ARTICLE).availability(), 10) == 0.9999999786
    assert f"{duplicated(ARTICLE).unavailability():.3e}" == "2.137e-08"
    printed = 0.99964875 + 2.74e-4 * math.exp(-1.4604) + 7.72e-5 * math.exp(-1.05955)
    assert single(ARTICLE).availability(0.001) == pytest.approx(printed, abs=1e-7)


@given(st.integers(0, 10**6))
def test_stiff_chains_agree_with_rational_arithmetic(seed):
    rates, size = stiff_rates(seed)
    A, chain = generator(rates, size), MarkovChain(rates, down=[0])
    balance = [[*column, 0] for column in zip(*A, strict=True)]
    exact = solved([*balance[1:], [Fraction(1)] * (size + 1)])
    assert chain.steady_state() == pytest.approx(dict(enumerate(map(float, exact))), rel=1e-13, abs=0)
    assert chain.failure_frequency() == pytest.approx(float(-exact[0] * A[0][0]), rel=1e-13, abs=0)
    times = solved([[*row[1:], -1] for row in A[1:]])
    found = [chain.mean_time_to_failure(start) for start in range(size)]
    assert found == pytest.approx([0, *map(float, times)], rel=1e-13, abs=0)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("t", [1e-9, 1e-3, 10, 1e7])
def test_stiff_transients_agree_with_120_digit_arithmetic(seed, t):
    rates, size = stiff_rates(seed)
    with localcontext(prec=120):
        step = numpy.array(generator(rates, size, Decimal)) * (Decimal(t) / 2**90)
        term = exact = numpy.eye(size, dtype=int).astype(object)
        for k in range(1, 12):
            term = term @ step / k
            exact = exact + term
        for _doubling in range(90):
            exact = exact @ exact
    expected = dict(enumerate(map(float, exact[0])))
    assert MarkovChain(rates).probabilities(t, start=0) == pytest.approx(expected, rel=1e-10, abs=0)


def test_transients_and_their_means_agree_with_an_ode_solver():
    chain = duplicated(Transformer(1, 3, 2, 5), crews=2)
    A = numpy.array(generator({(a - 1, b - 1): rate for (a, b), rate in chain.rates.items()}, 5, float))
    first = [1] + [0] * 9
    end = integrate.solve_ivp(lambda t, y: [*y[:5] @ A, *y[:5]], (0, 0.8), first, rtol=1e-11, atol=1e-13).y[:, -1]
    assert list(chain.probabilities(0.8).values()) == pytest.approx(end[:5], rel=1e-8)
    assert list(chain.mean_probabilities(0.8).values()) == pytest.approx(end[5:] / 0.8, rel=1e-8)
    assert chain.probabilities(0) == chain.mean_probabilities(0) == {1: 1, 2: 0, 3: 0, 4: 0, 5: 0}
    assert chain.probabilities(1e300) == pytest.approx(chain.steady_state())
    assert integrate.quad(chain.survival, 0, 200)[0] == pytest.approx(chain.mean_time_to_failure())


@pytest.mark.parametrize("order", [list, reversed, lambda pairs: Random(1).sample(pairs, len(pairs))])
def test_500_states_whose_probabilities_pass_below_the_smallest_float(order):
    """Down a valley 10⁻³⁰⁰⁰ deep and up again."""
    ratios = [Fraction(1, 10**12)] * 250 + [Fraction(10**12)] * 250
    pairs = [each for i, ratio in enumerate(ratios) for each in (((i, i + 1), float(ratio)), ((i + 1, i), 1))]
    P = MarkovChain(dict(order(pairs))).steady_state()
    expected = {i: 0.5 * 1e-12 ** min(i, 500 - i) for i in range(501)}
    assert pytest.approx(expected, rel=1e-10, abs=1e-300) == P


def test_a_dense_chain_is_in_balance():
    rates = 10 ** numpy.random.default_rng(1).uniform(-6, 6, (120, 120)) * (1 - numpy.eye(120))
    P = numpy.array(list(MarkovChain(dict(numpy.ndenumerate(rates))).steady_state().values()))
    assert P @ rates == pytest.approx(P * rates.sum(axis=1), rel=1e-12)


def test_absorbing_and_unreachable_states():
    chain = MarkovChain({("new", "worn"): 2, ("worn", "scrap"): 4, ("spare", "new"): 1}, down="scrap")
    assert (chain.absorbing(), chain.unreachable()) == (["scrap"], ["spare"])
    assert chain.steady_state() == {"new": 0, "worn": 0, "scrap": 1, "spare": 0}
    assert (chain.mean_time_to_failure(), chain.failure_frequency()) == (pytest.approx(0.75), 0)
    assert chain.roots() == pytest.approx([-4, -2, -1])


def test_several_traps_are_named_or_weighed_from_the_start():
    chain = MarkovChain({("s", "a"): 1, ("s", "x"): 3, ("x", "y"): 1, ("y", "x"): 2, ("p", "q"): 0}, down=["a"])
    with pytest.raises(InputError, match="Once in “a” the chain never reaches “x”"):
        chain.steady_state()
    assert chain.steady_state("s") == pytest.approx({"s": 0, "a": 0.25, "x": 0.5, "y": 0.25, "p": 0, "q": 0})
    assert chain.steady_state("y")["x"] == pytest.approx(2 / 3)
    assert chain.mean_time_to_failure("s") == math.inf
    assert chain.survival(100) == pytest.approx(0.75)


def test_a_cycle_has_complex_roots():
    roots = MarkovChain({(0, 1): 2, (1, 2): 2, (2, 0): 2}).roots()
    assert sorted(roots, key=lambda root: root.imag) == pytest.approx([-3 - 3**0.5 * 1j, -3 + 3**0.5 * 1j])


def test_reserves_without_maintenance_have_the_textbook_forms():
    unit, x = Transformer(1, 10, 0, 5), 0.1
    assert duplicated(unit, loaded=True, crews=2).unavailability() == pytest.approx((x / (1 + x)) ** 2)
    assert duplicated(unit, crews=2).unavailability() == pytest.approx(x * x / 2 / (1 + x + x * x / 2))
    assert duplicated(unit).unavailability() == pytest.approx(x * x / (1 + x + x * x))


def test_the_feeder_is_a_star_of_its_substations():
    exact, short = (feeder(ARTICLE, 1.2, 1460, 29, 3, double_outages=each) for each in (True, False))
    assert (len(exact.states), len(short.states)) == (72, 66)
    odds = [1 / chain.steady_state()[1] - 1 for chain in (single(ARTICLE), duplicated(ARTICLE))]
    assert exact.steady_state()["1"] == pytest.approx(1 / (1 + 1.2 / 1460 + 29 * odds[0] + 3 * odds[1]), rel=1e-12)
    assert exact.unavailability() - short.unavailability() == pytest.approx(3 * 2.137e-8, rel=0.03)


@pytest.mark.parametrize(
    ("call", "reason"),
    [
        (lambda: MarkovChain({}), "Give the transitions"),
        (lambda: MarkovChain({"ab": 1}), "not a transition"),
        (lambda: MarkovChain({("a", "b"): -1}), "from “a” to “b” is -1"),
        (lambda: MarkovChain({("a", "b"): math.nan}), "is nan"),
        (lambda: MarkovChain({("a", "b"): "0,1"}), "is '0,1'"),
        (lambda: MarkovChain({("a", "a"): 1}), "leads to itself"),
        (lambda: MarkovChain({("up", "down"): 1}, down=["dwon"]), "did you mean 'down'"),
        (lambda: MarkovChain({(1, 2): 1}).probabilities(1, start="1"), "no state '1': did you mean 1"),
        (lambda: MarkovChain({(1, 2): 1}).probabilities(-1), "t is -1"),
        (lambda: MarkovChain({(1, 2): 1}).availability(), "No state is marked"),
        (lambda: MarkovChain({(i, i + 1): 1 for i in range(5000)}), "5001 states"),
        (lambda: MarkovChain({(1, 2): 1e-200, (2, 1): 1, (2, 3): 1e-200}, [3]).mean_time_to_failure(), "too long"),
        (lambda: duplicated(ARTICLE, crews=3), "choose 1 or 2"),
        (lambda: Transformer(0.1, -5, 0, 1), "repair is -5"),
    ],
)
def test_a_wrong_chain_is_explained(call, reason):
    with pytest.raises(InputError, match=reason):
        call()
