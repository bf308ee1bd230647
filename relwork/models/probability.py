"""Independent elements that work with probability P and fail with probability Q = 1 − P."""

import math
from itertools import combinations

from relwork.errors import InputError, require_probability
from relwork.i18n import _


def all_of(*probabilities: float) -> float:
    """Πpᵢ: the P of a series from its elements' P, or the Q of a parallel group from their Q."""
    _require_probabilities(probabilities)
    return math.prod(probabilities)


def any_of(*probabilities: float) -> float:
    """1 − Π(1 − pᵢ): the Q of a series from its elements' Q, or the P of a parallel group from their P.

    Summed without a subtraction from 1, so that a tiny result keeps its digits.

    >>> any_of(1e-20, 1e-20)
    2e-20
    """
    _require_probabilities(probabilities)
    total = 0.0
    for p in probabilities:
        total += p * (1 - total)
    return total


def addition_term(k: int, *probabilities: float) -> float:
    """Sₖ of the addition theorem: the sum of the products of k different probabilities."""
    _require_probabilities(probabilities)
    return sum(math.prod(chosen) for chosen in combinations(probabilities, k))


def binomial(n: int, k: int, Q: float) -> float:
    """C(n,k)·Qᵏ·(1 − Q)ⁿ⁻ᵏ: the probability that exactly k of n like elements are out."""
    require_probability("Q", Q)
    if not 0 <= k <= n:
        raise InputError(_("k is {k}, but it must lie between 0 and n = {n}.").format(k=k, n=n))
    return math.comb(n, k) * Q**k * (1 - Q) ** (n - k)


def _require_probabilities(probabilities: tuple[float, ...]) -> None:
    for position, p in enumerate(probabilities, 1):
        require_probability(_("The probability of element {position}").format(position=position), p)
