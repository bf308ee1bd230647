"""The simulation against enumeration of every state, and the student's reduction against the scheme's own logic."""

import math
from itertools import combinations, product
from random import Random

import pytest

from relwork import InputError
from relwork.book.chapter04.merging import Merging
from relwork.models.blocks import Block, Parallel, Series, blocks_of, equivalent
from relwork.models.simulation import is_fed, simulate

A, B, C, D = Block("A", 4, 300), Block("B", 2, 900), Block("C", 3, 200), Block("D", 0.5, 100)
SCHEMES = [  # each with its rule of supply, written apart from the code
    (Series(A, B), lambda a, b, c, d: a and b),
    (Parallel(A, B, C), lambda a, b, c, d: a or b or c),
    (Series(Parallel(Series(A, B), C), D), lambda a, b, c, d: ((a and b) or c) and d),
    (Parallel(Series(A, B), Series(A, C)), lambda a, b, c, d: a and (b or c)),
]


def states(Q):
    for up in product([True, False], repeat=4):
        yield up, math.prod(1 - q if is_up else q for is_up, q in zip(up, Q, strict=True))


@pytest.mark.parametrize(("scheme", "works"), SCHEMES)
def test_the_estimates_settle_on_the_exact_values(scheme, works):
    exact = list(states([b.omega * b.T_repair / (8760 + b.omega * b.T_repair) for b in (A, B, C, D)]))
    Q = sum(p for up, p in exact if not works(*up))
    omega = sum(
        p * block.omega
        for up, p in exact
        for at, block in enumerate((A, B, C, D))
        if works(*up) and not works(*up[:at], False, *up[at + 1 :])
    )
    history = simulate(scheme, 20_000, seed=1)
    error = 1 / math.sqrt(len(history.outages))
    assert (history.omega, history.Q) == (pytest.approx(omega, rel=4 * error), pytest.approx(Q, rel=6 * error))
    assert all(is_fed(scheme, [n for n, u in zip("ABCD", up, strict=True) if not u]) == works(*up) for up, _p in exact)


def test_with_yearly_mending_each_year_is_one_trial():
    a, b, c = (Block(name, -math.log(1 - Q), 1) for name, Q in zip("abc", (0.1, 0.3, 0.3), strict=True))
    history = simulate(Series(a, Parallel(b, c)), 40_000, is_mended_yearly=True)
    assert history.omega == pytest.approx(1 - 0.9 * (1 - 0.09), abs=0.008)


def test_a_seed_gives_one_history_however_long():
    short, long = (simulate(Series(A, B), years, seed=3) for years in (10, 100))
    assert short.elements["A"] == long.elements["A"][: len(short.elements["A"])] != simulate(A, 10, 4).elements["A"]
    assert long.count(10) == len(short.outages)
    with pytest.raises(InputError, match="fewer years"):
        simulate(A, 1e9)


def can_merge(scheme, chosen, join):
    """By the truth table: the chosen blocks matter only through all of them working, or any."""
    names, seen = [block.name for block in blocks_of(scheme)], {}
    for out in ({*each} for size in range(len(names) + 1) for each in combinations(names, size)):
        key = frozenset(out - chosen), join(name not in out for name in chosen)
        if seen.setdefault(key, is_fed(scheme, out)) != is_fed(scheme, out):
            return False
    return True


@pytest.mark.parametrize("seed", range(25))
def test_a_merge_of_two_is_accepted_just_when_the_logic_allows_it(seed):
    random = Random(seed)
    screen = Merging(random)
    whole = equivalent(screen.scheme)
    while not isinstance(before := screen.scheme, Block):
        screen.chosen = chosen = {block.name for block in random.sample(blocks_of(before), 2)}
        rule, join = random.choice([("series", all), ("parallel", any)])
        screen.on_merge(rule)
        assert (screen.scheme is not before) == can_merge(before, chosen, join) == (not screen.objection)
    assert (before.omega, before.T_repair) == pytest.approx((whole.omega, whole.T_repair))
    assert "reduced" in str(screen.view())
