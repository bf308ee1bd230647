"""What a small scheme must give, found by going through all its states."""

import math
from itertools import combinations

import pytest


def assert_agrees(scheme, Q, fails):
    """`fails` says whether the scheme is out when a set of elements is."""
    names = frozenset(Q)
    states = [frozenset(out) for size in range(len(Q) + 1) for out in combinations(Q, size)]
    failed = {out for out in states if fails(out)}

    def probability(outs, Q):
        return math.fsum(math.prod(q if name in out else 1 - q for name, q in Q.items()) for out in outs)

    def close(value):
        return pytest.approx(value, rel=1e-9, abs=0, nan_ok=True)

    def ratio(a, b):
        return a / b if b else math.inf if a else math.nan

    total = probability(failed, Q)
    assert (close(total), close(probability(set(states) - failed, Q))) == (scheme.Q, scheme.P)

    cuts = {out for out in failed if not any(out - {name} in failed for name in out)}
    paths = {names - out for out in states if out not in failed and all(out | {n} in failed for n in names - out)}
    for found, expected in ((scheme.cuts, cuts), (scheme.paths, paths)):
        assert ({*map(frozenset, found)}, found.count) == (expected, len(expected))
        assert [*map(len, found)] == sorted(map(len, expected))
    products = sorted((math.prod(Q[name] for name in cut) for cut in cuts), reverse=True)
    assert close(sum(products)) == scheme.approximation.Q
    assert list(scheme.likeliest_cuts(3).values()) == close([product for product in products[:3] if product])
    assert set(scheme.idle) == names.difference(*cuts)

    for name, found in scheme.importance.items():
        if_works, if_fails = (probability(failed, {**Q, name: q}) for q in (0, 1))
        assert found.birnbaum == pytest.approx(if_fails - if_works, abs=1e-12)
        assert found.risk_achievement_worth == close(ratio(if_fails, total))
        assert found.risk_reduction_worth == close(ratio(total, if_works))
        assert found.criticality == pytest.approx(
            1 - ratio(if_works, total) if total else math.nan, abs=1e-9, nan_ok=True
        )
