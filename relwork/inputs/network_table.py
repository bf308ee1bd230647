"""A user's network as a table: `element, from, to`, then `Q`, or `P`, or `omega, T_repair`; and `directed`."""

import re
from collections.abc import Iterable
from dataclasses import replace

from relwork.errors import InputError
from relwork.i18n import _
from relwork.models.decision_diagram import require_few_elements
from relwork.models.flow import Repairable
from relwork.models.network import Element, Network, no_data
from relwork.models.scheme import Failure, record
from relwork.tables import Row, Source, read_table

_COLUMNS = {
    "element": ["name", "элемент", "имя", "название", "обозначение"],
    "from": ["start", "от", "из", "откуда", "начало", "узел 1"],
    "to": ["end", "до", "в", "к", "куда", "конец", "узел 2"],
    "Q": ["вероятность отказа"],
    "P": ["вероятность безотказной работы", "вероятность работы"],
    "omega": ["ω", "w", "λ", "lambda", "failure rate", "омега", "параметр потока отказов", "интенсивность отказов"],
    "T_repair": ["Tв", "MTTR", "repair time", "время восстановления"],
    "directed": [
        "one-way",
        "direction",
        "направление",
        "направленный",
        "направленная",
        "односторонний",
        "односторонняя",
    ],
}
_UNITS = {  # what a heading may say after a comma or in brackets, without spaces and dots
    "omega": r"(1|откл|отк|отказов|failures)?(/|per|в)(год|г|year|yr|y)|(год|year|yr)(\^?-1|⁻¹)|ω|λ|omega",
    "T_repair": r"ч|час|часы|часов|h|hr|hours?|tв|mttr",
}
_BLANK = ("", "-", "–", "—")


def read_network(table: Source, source: str | Iterable[str], load: str) -> Network:
    """The network in a CSV or Excel file, or in a table typed as text.

    >>> read_network("element;from;to;Q\\nL1;S;A;0,5\\nL2;S;A;0,25", source="S", load="A").Q
    0.125
    """
    return Network(read_elements(table), source, load)


def read_elements(table: Source) -> list[Element]:
    """The rows of such a table, to which more elements can be added before they become a `Network`."""
    rows = read_table(table, _COLUMNS, required=["element", "from", "to"])
    require_few_elements(len(rows))
    if not rows:
        raise InputError(_("The table has no rows under its header: add the elements."))
    for column, known in _UNITS.items():
        heading = rows[0].headings.get(column, "")
        unit = re.sub(r"[\s.()\[\]]", "", re.sub(r"^[^,(\[]*,?", "", heading)).casefold()
        if unit and not re.fullmatch(known, unit):
            message = _("{file}: the column “{heading}” has another unit: give omega in 1/year and T_repair in hours.")
            raise InputError(message.format(file=rows[0].file, heading=heading))
    failures: dict[str, Failure] = {}
    elements = [_element(row, failures) for row in rows]
    for row, element in zip(rows, elements, strict=True):
        if element.name not in failures:
            raise row.error(no_data(element.name))
    return elements


def _element(row: Row, failures: dict[str, Failure]) -> Element:
    row = replace(row, cells={key: " ".join(text.split()) for key, text in row.cells.items() if text not in _BLANK})
    name, start, end, directed = row.text("element"), row.text("from"), row.text("to", ""), row.flag("directed")
    Q, P = (_probability(row, column) for column in "QP")
    rates = (row.number("omega"), row.number("T_repair")) if row.cells.keys() & {"omega", "T_repair"} else None
    if Q is not None and P is not None and abs(P + Q - 1) < 1e-9:
        P = None
    if (Q is not None) + (P is not None) + (rates is not None) > 1:
        raise row.error(_("fill in only one of Q, P, or omega with T_repair."))
    if rates == (0, 0):
        Q, rates = 0.0, None
    try:
        element = Element(name, start, end, Repairable(*rates) if rates else None, Q=Q, P=P, directed=directed)
        record(failures, name, element.failure)
    except InputError as error:
        raise row.error(str(error)) from None
    return element


def _probability(row: Row, column: str) -> float | None:
    """A cell that Excel has formatted as a percentage is saved to CSV with its sign."""
    if column not in row.cells:
        return None
    text = row.cells[column]
    if text.endswith("%") or "%" in row.headings[column]:
        percent = replace(row, cells={column: text.removesuffix("%")}).number(column)
        return float(f"{percent / 100:.15g}")
    return row.number(column)
