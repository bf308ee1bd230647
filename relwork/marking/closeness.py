"""Reading an answer in its quantity's unit, and the tests of whether it agrees with a value."""

import math
import re
from typing import NamedTuple

from relwork.errors import InputError
from relwork.i18n import _
from relwork.numerals import Typed, bare_result, read_number
from relwork.problems.quantity import Quantity

USUAL = 0.01  # of scale: the tolerance for mistakes, which a lecturer's looser one must not widen
COARSEST = 0.05  # of scale: rounding excuses no error above this
_SLACK = 1 + 1e-9  # an error exactly at a limit is within it, whatever binary fractions make of it


class Answer(NamedTuple):
    """A typed number, converted to the unit of its quantity."""

    value: float
    last_digit: float
    is_converted: bool = False

    def digits(self, quantity: Quantity) -> int:
        """The significant digits typed; for a probability near 1, those after the nines."""
        return len(str(round(min(quantity.scale(self.value) / self.last_digit, 1e15))))

    def without_padding(self) -> "Answer":
        """The zeros that end a long whole number only fill places: 179 000 has three digits."""
        last_digit = self.last_digit
        while last_digit >= 1 and abs(self.value) >= 1000 * last_digit and self.value % (10 * last_digit) == 0:
            last_digit *= 10
        return self._replace(last_digit=last_digit)


def read_answer(text: str, quantity: Quantity) -> Answer:
    """Read an answer; InputError says why it is unreadable."""
    try:
        return _in_unit(read_number(text), quantity)
    except InputError:
        try:
            bare = read_number(bare_result(text))
        except InputError:
            bare = None
        if bare is None:
            raise
    return _in_unit(bare, quantity)


def _in_unit(typed: Typed, quantity: Quantity) -> Answer:
    value, last_digit, unit = typed
    factor = quantity.unit.factor(unit) if unit else 1
    if factor is not None and math.isfinite(value * factor) and last_digit * factor:
        return Answer(value * factor, last_digit * factor, factor != 1)
    if answer := _in_two_units(typed, quantity):
        return answer
    if quantity.unit.label:
        message = _("The unit “{unit}” does not fit: give this quantity in {expected}.")
        raise InputError(message.format(unit=unit, expected=_(quantity.unit.label)))
    raise InputError(_("This quantity has no unit: leave out “{unit}”.").format(unit=unit))


def _in_two_units(typed: Typed, quantity: Quantity) -> Answer | None:
    """Such as 7 h 43 min, or 36°52′."""
    match = re.fullmatch(r"(\D+)(\d{1,3}) ?(\D+)", typed.unit)
    if not match or typed.last_digit != 1 or typed.value < 0:
        return None
    large, small = quantity.unit.factor(match[1]), quantity.unit.factor(match[3])
    if large is None or small is None or int(match[2]) * small >= large:
        return None
    return Answer(typed.value * large + int(match[2]) * small, small, True)


def agrees(answer: Answer, value: float, quantity: Quantity, tolerance: float) -> bool:
    """Within the tolerance; or within one last digit and 5%; or a high probability rightly rounded to four decimals."""
    error, scale = abs(answer.value - value) / _SLACK, quantity.scale(value)
    if error <= tolerance * scale:
        return True
    if error > answer.last_digit:
        return False
    return error <= COARSEST * scale or (
        quantity.is_probability
        and value > 0.5
        and answer.value < 1
        and answer.last_digit <= 1e-4 * _SLACK
        and is_rounded(answer, value)
    )


def is_near(answer: Answer, value: float, quantity: Quantity, tolerance: float) -> bool:
    """Whether the answer is no further from the value than rounding the earlier steps can excuse."""
    return abs(answer.value - value) <= max(COARSEST, tolerance) * quantity.scale(value)


def is_rounded(answer: Answer, value: float) -> bool:
    """Whether the answer is the value rightly rounded, however coarsely."""
    return abs(answer.value - value) <= answer.last_digit / 2 * _SLACK
