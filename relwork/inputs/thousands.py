"""Guards against 1,460 meant as a thousand and more: a lone comma or point is always read as a decimal mark."""

import re
from collections.abc import Sequence

from relwork.i18n import _
from relwork.tables import Row

_GROUPED = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_DECIMAL = re.compile(r"([.,])\d+$")


def refuse_grouped_thousands(row: Row, column: str) -> None:
    """Refuse a number such as 5,300 where 5.3 can hardly be meant."""
    if _GROUPED.fullmatch(text := row.cells[column]) and column not in row.factors:
        message = _("“{text}” may be thousands or a fraction: use one decimal mark, and no thousands separator.")
        raise row.error(f"{column}: {message.format(text=text)}")


def require_one_decimal_mark(rows: Sequence[Row], column: str) -> None:
    """Refuse it too in a column whose other numbers have the other decimal mark."""
    if len({found[1] for row in rows if (found := _DECIMAL.search(row.cells[column]))}) > 1:
        for row in rows:
            refuse_grouped_thousands(row, column)
