"""A guard against 1,460 meant as a thousand and more: a lone comma or point is always read as a decimal mark."""

import re
from collections.abc import Sequence

from relwork.i18n import _
from relwork.tables import Row

_GROUPED = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_DECIMAL = re.compile(r"([.,])\d+$")


def require_one_decimal_mark(rows: Sequence[Row], column: str) -> None:
    """Refuse a number such as 1,460 in a column whose other numbers have the other decimal mark."""
    marks = {found[1] for row in rows if (found := _DECIMAL.search(row.cells[column]))}
    for row in rows if len(marks) > 1 else ():
        if _GROUPED.fullmatch(text := row.cells[column]):
            message = _("“{text}” may be thousands or a fraction: use one decimal mark, and no thousands separator.")
            raise row.error(message.format(text=text))
