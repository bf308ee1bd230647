"""Reading an answer in its quantity's unit, and the tests of whether it agrees with a value."""

from typing import NamedTuple

from relwork.errors import InputError
from relwork.i18n import _
from relwork.numerals import read_number
from relwork.problems.quantity import Quantity

COARSEST = 0.05  # of scale: rounding excuses no error above this
_SLACK = 1 + 1e-9  # an error exactly at a limit is within it, whatever binary fractions make of it


class Answer(NamedTuple):
    """A typed number, converted to the unit of its quantity."""

    value: float
    last_digit: float


def read_answer(text: str, quantity: Quantity) -> Answer:
    """Read an answer; InputError says why it is unreadable."""
    value, last_digit, unit = read_number(text)
    factor = quantity.unit.factor(unit) if unit else 1
    if factor is not None:
        return Answer(value * factor, last_digit * factor)
    if quantity.unit.label:
        message = _("The unit “{unit}” does not fit: give this quantity in {expected}.")
        raise InputError(message.format(unit=unit, expected=_(quantity.unit.label)))
    raise InputError(_("This quantity has no unit: leave out “{unit}”.").format(unit=unit))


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
