"""Simulated students: how they round, and the ways in which they type a number."""

import math
from decimal import Decimal

from relwork.i18n import in_russian
from relwork.problems.working import Working

SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def scale(value, quantity):
    return min(value, 1 - value) if quantity.is_probability and 0 < value < 1 else abs(value)


def rounded(value, quantity, digits, like=None):
    """The value to this many significant digits of its scale, or of the scale of `like`."""
    size = scale(value if like is None else like, quantity)
    return round(Decimal(repr(float(value))), digits - 1 - math.floor(math.log10(size))) if size else Decimal(0)


def _power(number, pattern, letters=str):
    mantissa, power = f"{number:e}".split("e")
    return pattern.format(m=mantissa.replace(".", ","), p=letters(str(int(power))), padded=f"{int(power):+03}")


def _with_unit(number, quantity):
    label = quantity.unit.label
    if quantity.is_probability:
        return f"{number.scaleb(2):f} %".replace(".", ",")
    if label == "MWh":
        return f"{number.scaleb(3):f} кВт·ч"
    return f"{number.scaleb(-6):f} млн руб." if label == "rub" else f"{number:f} {in_russian(label)}"


WAYS = [
    lambda n, q: f"{n:f}",
    lambda n, q: f"{n:f}".replace(".", ","),
    lambda n, q: f"{n:f}".replace("0.", ".", 0 < n < 1),
    lambda n, q: f"{n:e}",
    lambda n, q: _power(n, "{m}Е{padded}"),
    lambda n, q: _power(n, "{m}·10^{p}"),
    lambda n, q: _power(n, "{m}*10^({p})"),
    lambda n, q: _power(n, "{m}×10{p}", lambda p: p.translate(SUPERSCRIPTS)),
    lambda n, q: _power(n, "{m}*10{p}" if abs(n) < 1 and n else "{m}*10^{p}"),
    lambda n, q: _power(n, "{m}·10^{p}").replace("-", "−"),
    lambda n, q: f"{n:,f}".replace(",", "\u00a0").replace(".", ","),
    lambda n, q: f"{n:,f}" if "." in f"{n:f}" else f"{n:f}",
    _with_unit,
]


class ByHand(Working):
    """Writes each step down rounded, and goes on from what is written."""

    def __init__(self, task, digits):
        super().__init__(task.data)
        self._quantities, self._digits, self.written = task.quantities, digits, {}
        task.problem.steps(self)

    def step(self, key, value, /, **slips):
        self.written[key] = rounded(value, self._quantities[key], self._digits)
        return float(self.written[key])
