"""Redundancy of elements that are not repaired: active, k of n and cold; and sharing out a required reliability."""

import math
from collections.abc import Sequence

from relwork.errors import InputError, require_non_negative, require_positive, require_probability
from relwork.i18n import _
from relwork.models.life_laws import poisson
from relwork.models.probability import all_of, any_of, binomial


def whole_reserved(P: Sequence[float], n: int) -> float:
    """1 − (1 − Πpᵢ)ⁿ: the P of n like chains in parallel."""
    return any_of(*[all_of(*P)] * _whole("n", n))


def each_reserved(P: Sequence[float], n: int) -> float:
    """Π(1 − (1 − pᵢ)ⁿ): the P of one chain whose every element is n like ones in parallel."""
    return all_of(*(any_of(*[p] * _whole("n", n)) for p in P))


def k_of_n(k: int, n: int, P: float) -> float:
    """Σ C(n,i)·Pⁱ·(1 − P)ⁿ⁻ⁱ for i from k to n: the probability that at least k of n like elements work."""
    require_probability("P", P)
    k, n = _whole("k", k), _whole("n", n)
    return min(math.fsum(binomial(n, working, P) for working in range(k, max(k, n) + 1)), 1.0)


def cold_standby(rates: Sequence[float], t: float) -> float:
    """P(t) of elements that work one after another and do not age while they wait. The mean life is Σ1/λᵢ.

    For two it is (λ₂e^(−λ₁t) − λ₁e^(−λ₂t))/(λ₂ − λ₁). Here the chain of states is solved instead, by a series with
    no negative term, so that equal and nearly equal rates lose no digits.

    >>> round(cold_standby([0.5, 0.5], t=2), 6)  # (1 + λt)·e^(−λt)
    0.735759
    """
    require_non_negative("t", t)
    _whole("n", len(rates))
    for rate in rates:
        require_non_negative("λ", rate)
    if len(set(rates)) == 1 and rates[0] * t < math.inf:  # fewer failures of a Poisson flow than there are elements
        return min(math.fsum(poisson(k, rates[0] * t) for k in range(len(rates))), 1.0)
    import numpy

    halvings = max(math.frexp(max(rates) * t)[1], 0)
    steps = numpy.array(rates, float) * math.ldexp(t, -halvings)
    shifted = numpy.diag(steps.max() - steps) + numpy.diag(steps[:-1], 1)
    moves = term = numpy.eye(len(rates)) * math.exp(-steps.max())
    for power in range(1, len(rates) + 20):
        term = term @ shifted / power
        moves = moves + term
    for doubled in range(1, halvings + 1):
        moves = moves @ moves
        numpy.fill_diagonal(moves, numpy.exp(-numpy.ldexp(steps, doubled)))
    return min(float(moves[0].sum()), 1.0)


def common_level(ascending: Sequence[float], required: float, j: float) -> float:
    """rⱼ = (P_required / Π_{i>j} pᵢ)^(1/j): what the j weakest must each reach if the rest stay as they are."""
    level: float = (required / math.prod(ascending[int(j) :])) ** (1 / j)
    return level


def raised_count(ascending: Sequence[float], levels: Sequence[float]) -> int:
    """k: the largest j with pⱼ < rⱼ, or 0 if the chain is good enough already."""
    return max((j for j, (p, level) in enumerate(zip(ascending, levels, strict=True), 1) if p < level), default=0)


def apportion(P: Sequence[float], required: float) -> list[float]:
    """The elements' P, in the order given, after the weakest are raised just enough for the chain to reach `required`.

    >>> [round(p, 4) for p in apportion([0.9, 0.7, 0.8], required=0.65)]
    [0.9, 0.8498, 0.8498]
    """
    require_probability("required", required)
    for p in P:
        require_probability("P", p)
        require_positive("P", p)
    ascending = sorted(P)
    levels = [common_level(ascending, required, j) for j in range(1, len(P) + 1)]
    k = raised_count(ascending, levels)
    return [max(p, levels[k - 1]) if k else p for p in P]


def _whole(name: str, value: float) -> int:
    if not (value >= 1 and float(value).is_integer()):
        raise InputError(
            _("{name} is {value:g}, but it must be a whole number from 1 up.").format(name=name, value=value)
        )
    return int(value)
