"""The quantities and laws that problems on P and Q share, each law with its typical mistakes."""

import math
from collections.abc import Callable

from relwork.i18n import N_
from relwork.models.functions import exp
from relwork.problems.quantity import Quantity
from relwork.problems.units import PROBABILITY
from relwork.problems.working import Working


def probability(symbol: str, title: str) -> Quantity:
    return Quantity(symbol, title, PROBABILITY)


P = probability("P_s|P_сх", N_("Probability that the scheme works"))
Q = probability("Q_s|Q_сх", N_("Probability that the scheme fails"))


def safely(subtracted: float, direct: float) -> float:
    """Q as the hand solution finds it, by subtraction from 1; directly if it is too small to survive that."""
    return direct if direct < 1e-7 else subtracted


def no_failure(work: Working, exponent: float) -> float:
    """The exponential law, from the exponent −λt."""
    return work.slip(exp(exponent), method_linear=1 + exponent, exponent_sign=exp(min(-exponent, 100.0)))


def binomial_law(work: Working, usual: Callable[[int], float], n: int, q: float) -> Callable[[int], float]:
    """The probability that exactly k of n like elements are out, by the usual law or by a mistaken one."""
    p = 1 - q
    return work.slip(
        usual,
        binomial_coefficient=lambda k: q**k * p ** (n - k),
        complement=lambda k: math.comb(n, k) * p**k * q ** (n - k),
        others_working=(lambda k: math.comb(n, k) * q**k, lambda k: q**k, lambda k: math.comb(n, k) * q**k * p**n),
        ordered_ways=lambda k: math.perm(n, k) * q**k * p ** (n - k),
        cumulative=(
            lambda k: sum(map(usual, range(k, n + 1))) if k else usual(0),
            lambda k: sum(map(usual, range(k + 1))),
            lambda k: usual(k) if k else 1 - usual(n),
        ),
        method_poisson=lambda k: math.exp(-n * q) * (n * q) ** k / math.factorial(k),
    )
