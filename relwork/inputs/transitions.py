"""A user's table of transitions: `from`, `to`, `rate`, and optionally `down`, which describes the state entered."""

import re
from collections.abc import Iterable

from relwork.errors import InputError
from relwork.i18n import _
from relwork.inputs.thousands import require_one_decimal_mark
from relwork.models.markov import MarkovChain, checked_rate
from relwork.tables import Column, Layout, Row, Source, read_whole

COLUMNS = {
    "from": [
        *("from state", "source", "initial state", "current state", "из", "из состояния", "откуда", "от", "начало"),
        *("исходное состояние", "начальное состояние", "текущее состояние", "состояние откуда"),
    ],
    "to": [
        *("to state", "target", "next state", "new state", "final state", "destination", "в", "в состояние", "куда"),
        *("до", "конец", "новое состояние", "конечное состояние", "следующее состояние", "у стан", "до стану"),
    ],
    "rate": ["transition rate", "rate_per_year", "intensity", "lambda", "λ", "интенсивность", "интенсивность перехода"],
    "down": [
        *("failed", "failure", "system down", "system failed", "system failure"),
        *("отказ", "отказ системы", "неработоспособно", "признак отказа"),
    ],
}


def _may_mark_failure(column: Column) -> bool:
    return column.holds_flags or not column.values.isdisjoint(["up", "down", "failed", "отказ", "работа"])


def _may_change_rates(column: Column) -> bool:
    is_a_rate = re.match(r"(?i)(μ|µ|mu|мю)\b", column.heading) or column.mentions("rate", "интенсивность")
    return column.multiplies_rows or (column.holds_numbers and bool(is_a_rate))


def read_chain(source: Source, down: Iterable[str | int] = ()) -> MarkovChain:
    """The chain in a file, a DataFrame or typed text. States are text, and letter case matters: "Ab" is not "aB".

    >>> read_chain("from,to,rate,down\\nup,out,1,1\\nout,up,3,0").unavailability()
    0.25
    """
    rows: dict[tuple[str, str], Row] = {}
    rates, marks = {}, dict[str, Row]()
    named = [down] if isinstance(down, str | int) else list(down)
    suspects = ({} if named else {"down": _may_mark_failure}) | {"another rate": _may_change_rates}
    table = read_whole(source, Layout(COLUMNS, ["from", "to", "rate"], {"rate": None}, suspects))
    require_one_decimal_mark(table, "rate")
    for row in table:
        a, b = (" ".join(row.text(end).split()) for end in ("from", "to"))
        if rows.setdefault((a, b), row) is not row:
            message = _("the transition from “{a}” to “{b}” is in row {other} too: keep one row, with the total rate.")
            raise row.error(message.format(a=a, b=b, other=rows[a, b].line))
        rate = row.number("rate")
        try:
            rates[a, b] = checked_rate((a, b), rate)
        except InputError as error:
            raise row.error(str(error)) from None
        if row.text("down", "") and marks.setdefault(b, row).flag("down") != row.flag("down"):
            message = _(
                "“down” describes the state entered, “{b}”, and row {other} says the opposite: make them agree."
            )
            raise row.error(message.format(b=b, other=marks[b].line))
    if not rates:
        raise InputError(_("The table has a header but no rows: add the data under it."))
    return MarkovChain(rates, [*map(str, named), *(state for state, row in marks.items() if row.flag("down"))])
