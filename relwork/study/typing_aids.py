"""What a form does for the one who types: it works out arithmetic, and spreads a pasted column over its fields."""

import math
import re
from collections.abc import Sequence

from relwork import notation
from relwork.errors import InputError
from relwork.i18n import _
from relwork.marking.closeness import read_answer
from relwork.problems.formula import parse
from relwork.problems.quantity import Quantity

_DIGITS = 6
_SIGNS = str.maketrans(",·⋅∙•×:÷−–—[]⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", ".*****//---()-+0123456789")
_AS_A_FORMULA = [
    (r"(?<=[\d)\s])[xх](?=[\s\d(])", "*"),
    (r"(?<=\d)\s(?=\d{3}(?!\d))", ""),  # 8 760
    (r"е", "e"),
    (r"√\s*([\d.]+)", r"sqrt(\1)"),
    (r"√", "sqrt"),
    (r"(?<=[\d)])\s*(?=\(|sqrt|exp|ln|lg)", "*"),  # 2(3 + 4)
    (r"(?<![\d.])0+(?=\d)", ""),  # Python refuses 05
]


def worked_out(text: str, quantity: Quantity) -> str:
    """The result, if the text is arithmetic; else the text itself.

    >>> [worked_out(text, Quantity("x", "")) for text in ("0,017*33", "2,7·10^-4", "1/0")]
    ['0.561', '2,7·10^-4', '1/0']
    """
    if is_readable(text, quantity) or re.fullmatch(r"[\d\s]+(([-/:])\d+\2[\d\s:]+)", text):  # a number, or a date
        return text
    formula = re.sub("[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+", r"^(\g<0>)", text.strip().strip("=").casefold()).translate(_SIGNS)
    for pattern, replacement in _AS_A_FORMULA:
        formula = re.sub(pattern, replacement, formula)
    try:
        value = parse(formula)({"e": math.e, "pi": math.pi, "π": math.pi})
    except (ArithmeticError, ValueError, KeyError, TypeError):
        return text
    is_sum = re.search(r"\d", formula) and re.search(r"[-+*/^(]", formula) and math.isfinite(value)
    return notation.number(value, _DIGITS, probability=quantity.is_probability) if is_sum else text


def is_readable(text: str, quantity: Quantity) -> bool:
    try:
        read_answer(text, quantity)
    except InputError:
        return False
    return True


def spread(text: str, keys: Sequence[str], quantity: Quantity) -> dict[str, str]:
    """The text of each field, where a column or a row of a spreadsheet was pasted into the first of them."""
    lines = text.strip("\r\n").splitlines()
    rows = [line.rstrip("\t").split("\t") for line in lines]
    if len(rows) > 1 and any(len(row) > 1 for row in rows):
        raise InputError(_("Several columns were pasted, so nothing was entered: copy only the one with the answers."))
    cells = [cell.strip() for row in rows for cell in row]
    if len(cells) < 2:
        return {keys[0]: text.strip()}
    if cells[0] and not is_readable(worked_out(cells[0], quantity), quantity) and not cells[0][0].isdigit():
        del cells[0]  # the column's heading
    if len(cells) > len(keys):
        message = _("Nothing was entered: values pasted, {values}; fields from this one on, {fields}.")
        raise InputError(message.format(values=len(cells), fields=len(keys)))
    return {key: cell for key, cell in zip(keys, cells, strict=False) if cell}
