"""A root, an integral and two special functions on the standard library, which is all that a browser's Python has."""

import math
from collections.abc import Callable
from itertools import count

MOST_GAMMA_SHAPE = 1000  # beyond it `log_gamma_tails` slowly loses digits
_NEAR, _FAR = (math.sqrt(5 + sign * 2 * math.sqrt(10 / 7)) / 3 for sign in (-1, 1))
_HEAVY, _LIGHT = ((322 + sign * 13 * math.sqrt(70)) / 900 for sign in (1, -1))
_GAUSS = [(-_FAR, _LIGHT), (-_NEAR, _HEAVY), (0, 128 / 225), (_NEAR, _HEAVY), (_FAR, _LIGHT)]  # nodes and weights


def root(f: Callable[[float], float], a: float, b: float) -> float:
    """Where f is zero, between two points at which its signs differ. Ridders' method at least halves the interval."""
    f_a, f_b = f(a), f(b)
    while f_a and f_b:
        middle = (a + b) / 2
        if abs(b - a) <= 4 * (least_step := 2 * math.ulp(middle)):
            return middle
        f_middle = f(middle)
        spread = math.hypot(f_middle, math.sqrt(abs(f_a)) * math.sqrt(abs(f_b)))
        x = middle + (middle - a) * math.copysign(1, f_a) * f_middle / spread
        x = min(max(x, min(a, b) + least_step), max(a, b) - least_step)  # so the last step crosses the root
        if ((f_x := f(x)) < 0) != (f_middle < 0):
            a, f_a = middle, f_middle
        elif (f_x < 0) == (f_a < 0):
            a, f_a = b, f_b
        b, f_b = x, f_x
    return b if f_a else a


def integral(f: Callable[[float], float], a: float, b: float) -> float:
    """∫f from a to b, to about ten digits, by Gauss's rule on halves and their halves. f is not taken at the ends."""

    def gauss(a: float, b: float) -> float:
        return (b - a) / 2 * sum(weight * f((a + b + node * (b - a)) / 2) for node, weight in _GAUSS)

    def refined(a: float, b: float, rough: float) -> float:
        middle = (a + b) / 2
        left, right = gauss(a, middle), gauss(middle, b)
        if abs(left + right - rough) > tolerance and abs(b - a) > shortest:
            return refined(a, middle, left) + refined(middle, b, right)
        return left + right

    whole = gauss(a, b)
    tolerance, shortest = 1e-11 * abs(whole), 1e-12 * abs(b - a)
    return refined(a, b, whole)


def log_gamma_tails(a: float, x: float) -> tuple[float, float]:
    """The logarithms of the shares of Γ(a) that lie below and above x."""
    if x in (0, math.inf):
        return (0.0, -math.inf) if x else (-math.inf, 0.0)
    front = a * math.log(x) - x - math.lgamma(a)
    if x < a + 1:  # the series
        total = term = 1 / a
        for n in count(1):
            term *= x / (a + n)
            total += term
            if term < 1e-17 * total:
                break
        below = front + math.log(total)
        return below, _log_complement(below)
    fraction = c = x + 1 - a  # Legendre's continued fraction, by Lentz's method
    d = 0.0
    for n in count(1):
        top, bottom = n * (a - n), x + 2 * n + 1 - a
        c, d = bottom + top / c, 1 / (bottom + top * d)
        fraction *= c * d
        if abs(c * d - 1) < 1e-15:
            break
    above = front - math.log(fraction)
    return _log_complement(above), above


def log_normal_tail(z: float) -> float:
    """ln(1 − Φ(z)), also where 1 − Φ is too small for a float."""
    half = log_gamma_tails(0.5, z * z / 2)[1] - math.log(2)
    return half if z > 0 else _log_complement(half)


def _log_complement(log_share: float) -> float:
    return math.log1p(-math.exp(log_share)) if log_share < -1 else math.log(-math.expm1(log_share))
