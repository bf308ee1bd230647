"""A user's network as a table: `element, from, to`, then `Q`, or `P`, or `omega, T_repair`; and `directed`."""

from collections.abc import Iterable
from dataclasses import replace

from relwork.errors import InputError
from relwork.i18n import _
from relwork.models.decision_diagram import require_few_elements
from relwork.models.flow import Repairable
from relwork.models.network import Element, Network, no_data
from relwork.models.scheme import Failure, record
from relwork.tables import Layout, Row, Source, read_whole

_COLUMNS = {
    "element": ["name", "component", "branch", "элемент", "имя", "название", "наименование", "обозначение", "ветвь"],
    "from": ["start", "node 1", "от", "из", "откуда", "начало", "узел 1", "начальный узел"],
    "to": ["end", "node 2", "до", "в", "к", "куда", "конец", "узел 2", "конечный узел"],
    "Q": [
        *("failure probability", "unavailability", "вероятность отказа", "вероятность отказа Q"),
        "коэффициент неготовности",
    ],
    "P": [
        *("reliability", "availability", "вероятность безотказной работы", "вероятность работы", "ВБР"),
        *("вероятность безотказной работы P", "коэффициент готовности"),
    ],
    "omega": [
        *("ω", "w", "λ", "lambda", "failure rate", "failure frequency", "failures per year", "омега"),
        *("параметр потока отказов", "интенсивность отказов", "поток отказов", "частота отказов", "отказов в год"),
        *("параметр потока отказов ω", "интенсивность отказов λ"),
    ],
    "T_repair": [
        *("Tв", "MTTR", "repair time", "time to repair", "время восстановления", "время ремонта"),
        "время восстановления Tв",
    ],
    "directed": [
        *("one-way", "direction", "направление", "направленный", "направленная", "односторонний", "односторонняя"),
    ],
}
_LAYOUT = Layout(
    _COLUMNS,
    required=["element", "from", "to"],
    units={"Q": "", "P": "", "omega": "1/year", "T_repair": "h"},
    suspects={
        "state": lambda column: column.switches_rows,
        "directed": lambda column: (
            column.holds_flags or column.mentions(*_COLUMNS["directed"]) or bool(column.values & {"->", "→"})
        ),
        "count": lambda column: column.multiplies_rows and not column.mentions("отказ", "failure"),
    },
)
_BLANK = ("", "-", "–", "—")


def read_network(table: Source, source: str | Iterable[str], load: str) -> Network:
    """The network in a CSV or Excel file, a DataFrame or a table typed as text.

    >>> read_network("element;from;to;Q\\nL1;S;A;0,5\\nL2;S;A;0,25", source="S", load="A").Q
    0.125
    """
    return Network(read_elements(table), source, load)


def read_elements(table: Source) -> list[Element]:
    """The rows of such a table, to which more elements can be added before they become a `Network`."""
    rows = read_whole(table, _LAYOUT)
    require_few_elements(len(rows))
    if not rows:
        raise InputError(_("The table has no rows under its header: add the elements."))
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
    if (text := row.cells[column]).endswith("%"):
        row = replace(row, cells={column: text.removesuffix("%")}, factors={column: 0.01})
    return row.number(column)
