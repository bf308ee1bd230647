"""A given or a step as the lecturer describes it: its key, symbol and unit; and a given's range."""

import re
import unicodedata

from relwork.i18n import _
from relwork.problems.own.fields import Fields, Place, plain_name
from relwork.problems.quantity import Quantity
from relwork.problems.toml_files import short
from relwork.problems.units import PROBABILITY, unit_named
from relwork.problems.variants import Range
from relwork.problems.working import Working

_TAKEN = {"variant", "problem", *dir(Working({}))}
_MOST_VALUES = 100_000
_GREEK = {
    unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda"): letter
    for letter in "αβγδεζηθικλμνξπρστυφχψω"
}
_GREEK |= {name.capitalize(): letter.upper() for name, letter in _GREEK.items() if letter in "γδθλπσφψω"}


def read_key(name: str, place: Place) -> str:
    key = plain_name(name)
    if not re.fullmatch(r"[^\W\d_]\w{0,39}", key) or not key.isidentifier():
        message = _("“{name}” cannot be a key: use a letter and then letters, digits and _, as in omega_1.")
        raise place.error(message, name=short(name))
    if key in _TAKEN:
        raise place.error(_("relwork itself uses the name “{name}”: choose another key."), name=key)
    return key


def read_quantity(key: str, fields: Fields) -> Quantity:
    label, is_probability = fields.text("unit", ""), fields.flag("probability", False)
    if len(label) > 40:
        raise fields.wrong("unit")
    label = "" if label in ("-", "–", "—") else label
    if is_probability and unit_named(label).whole != 1:
        raise fields.place.error(_("a probability runs from 0 to 1 and has no unit: remove “unit” or “probability”."))
    unit = PROBABILITY if is_probability else unit_named(label)
    return Quantity(_symbol(key, fields), fields.text("title"), unit, signed=True)


def _symbol(key: str, fields: Fields) -> str:
    r"""Letters with one subscript. omega_в and $\omega_{в}$ both give ω_в."""
    typed = re.sub(r"\\(text|mathrm|rm)\b|[${}]", "", fields.as_typed("symbol") or key).replace("'", "′")
    typed = re.sub(r"\\?([A-Za-z]+)", lambda word: _GREEK.get(word[1], word[0]), typed)
    base, _mark, index = re.sub(r"^([α-ω])(?=\d+$)", r"\1_", plain_name(typed)).partition("_")
    symbol = base + (index and "_" + index.strip("_").replace("_", "."))
    if not re.fullmatch(r"[^\W_][\w′.,+\-*/()Σ∑ ]{0,40}", symbol):
        raise fields.wrong("symbol")
    return symbol


def read_range(fields: Fields) -> Range:
    """[from, to, step]; between whole numbers the step may be left out."""
    numbers = [fields.as_number("range", each) for each in fields.items("range")]
    if len(numbers) > 3:
        message = _("a range is three numbers, [from, to, step], each with a decimal point: [0.5, 3, 0.5].")
        raise fields.place.error(message)
    if len(numbers) < 2 + any(isinstance(each, float) for each in numbers):
        raise fields.place.error(_("a range needs its two ends and its step: range = [0.5, 3, 0.5]."))
    low, high, step = [*numbers, 1][:3]
    if low > high or step <= 0 or low < high < low + step * (1 - 1e-9):
        message = _("write the range as [from, to, step], with the lower end first and a step that fits between them.")
        raise fields.place.error(message)
    if (high - low) / step > _MOST_VALUES:
        raise fields.place.error(_("the range has over {most} values: take a larger step."), most=_MOST_VALUES)
    return Range(low, high, step)
