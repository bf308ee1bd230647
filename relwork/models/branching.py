"""A branching system, in which a substation works only if every element between it and the source does."""

import math
from collections.abc import Sequence

from relwork.errors import InputError, require_probability
from relwork.i18n import _


def chain(availabilities: Sequence[float]) -> list[float]:
    """Rᵢ = K₁·K₂·…·Kᵢ: the availability of the path to the end of each section of a trunk, from the source on."""
    for K in availabilities:
        require_probability("K", K)
    return [math.prod(availabilities[: i + 1]) for i in range(len(availabilities))]


def efficiency(K: Sequence[float], R: Sequence[float], shares: Sequence[float]) -> float:
    """W = ΣKᵢRᵢδᵢ: the mean share of the load that is supplied. Kᵢ is a substation's availability, Rᵢ its path's.

    >>> round(efficiency([1, 1], chain([0.9, 0.8]), [0.5, 0.5]), 3)
    0.81
    """
    if not len(K) == len(R) == len(shares):
        raise InputError(_("The lists differ in length: give every substation its K, its R and its share."))
    for name, values in (("K", K), ("R", R), ("δ", shares)):
        for value in values:
            require_probability(name, value)
    if not math.isclose(sum(shares), 1):
        raise InputError(_("The shares of the load add up to {total:g}: make that 1.").format(total=sum(shares)))
    return sum(own * path * share for own, path, share in zip(K, R, shares, strict=True))


def supply_modes(unavailabilities: Sequence[float]) -> list[float]:
    """The probability of being fed by each feeder, the usual one first and then the reserves in turn; last, by none."""
    for q in unavailabilities:
        require_probability("q", q)
    fed = [math.prod(unavailabilities[:i]) * (1 - q) for i, q in enumerate(unavailabilities)]
    return [*fed, math.prod(unavailabilities)]


def total_outage(modes: Sequence[float], conditional: Sequence[float]) -> float:
    """Q = ΣP(Aⱼ)·Q(S|Aⱼ) + P(A₀): the last mode, with no feeder, is an outage for certain."""
    if len(modes) != len(conditional) + 1:
        raise InputError(_("The lists differ in length: give every feeder its conditional probability of an outage."))
    for Q in conditional:
        require_probability("Q", Q)
    return sum(P * Q for P, Q in zip(modes[:-1], conditional, strict=True)) + modes[-1]
