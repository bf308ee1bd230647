"""A user's feeder: one table, with a row for each section, tie and source."""

import re
from collections.abc import Callable
from typing import Any

from relwork.errors import InputError, nearest
from relwork.i18n import _, language
from relwork.models.feeder import Feeder, FeederError, Load, Section, Tie
from relwork.tables import Row, Source, fold, read_table


def _headings(text: str) -> list[str]:
    return text.split("|")


_COLUMNS = {
    "section": _headings("name|element|участок|элемент|линия|имя|название|наименование"),
    "from": _headings("from_node|start|начало|от|откуда|из|узел начала|начальный узел"),
    "to": _headings("to_node|end|конец|до|куда|узел конца|конечный узел"),
    "device": _headings("device_at_from_end|start_device|аппарат|аппарат в начале|коммутационный аппарат"),
    "end_device": _headings("device_at_to_end|аппарат в конце"),
    "length_km": _headings("length|l|длина|протяжённость"),
    "omega_per_km": _headings(
        "lambda_per_km|omega0|ω0|ω₀|w0|λ0|λ₀|ω, 1/(км·год)|λ, 1/(km·year)|отказов на км|отказов на км в год"
    ),
    "omega": _headings("lambda|failure rate|ω|w|λ|параметр потока отказов|поток отказов|частота отказов|отказов в год"),
    "T_repair": _headings("repair_h|repair time|MTTR|Tв|время восстановления|время ремонта|ремонт"),
    "T_switch": _headings("switching_h|switching time|Tпер|Tоп|время переключения|время переключений|переключение"),
    "customers": _headings("consumers|потребители|потребителей|число потребителей|абоненты|число абонентов"),
    "load_mw": _headings("load_kw|average_mw|load|P|Pср|нагрузка|средняя нагрузка|мощность"),
    "category": _headings("категория|категория надёжности"),
}
_HOURS = {1.0: "ч|час|часы|часов|h|hours", 1 / 60: "мин|min"}
_UNITS: dict[str, dict[float, str]] = {  # what a heading may say after a comma or in brackets
    "length_km": {1: "км|km", 0.001: "м|m"},
    "omega_per_km": {
        1: "1/(км·год)|1/(год·км)|1/год на км|1/год на 1 км|1/(km·year)|1/(km·yr)",
        0.01: "1/(100 км·год)|1/(год·100 км)|1/год на 100 км|1/(100 km·year)",
    },
    "omega": {1: "1/год|откл/год|год^-1|год⁻¹|1/year|1/yr|per year"},
    "T_repair": _HOURS,
    "T_switch": _HOURS,
    "load_mw": {1: "МВт|MW", 0.001: "кВт|kW"},
}
_KINDS = {  # the first two words of each kind are those that a message suggests, in English and in Russian
    "breaker": "breaker|выключатель|recloser|circuit breaker|реклоузер|выкл|В|Q|QF",
    "fuse": "fuse|предохранитель|предохранители|пред|пр|П|F|FU",
    "sectionaliser": "sectionaliser|разъединитель|sectionalizer|disconnector|switch|выключатель нагрузки|ВН|Р|QS|QW",
    "tie": "tie|перемычка|open|normally open|резерв|разрыв|нормально отключён|нормально разомкнут",
    "source": "source|источник|источник питания|центр питания|ИП|ЦП",
    "": "none|нет|no|0|—|–|",
}
_KIND_OF = {fold(word): kind for kind, words in _KINDS.items() for word in words.split("|")}
_CATEGORIES = {"": None, "1": 1, "2": 2, "3": 3, "i": 1, "ii": 2, "iii": 3}


def read_feeder(source: Source) -> Feeder:
    """A feeder from a CSV or Excel file, or from the table itself as text. A row's load is at its `to` node.

    >>> read_feeder("from;to;omega;T_repair;customers\\nS;A;0,25;8;100").indices().saidi
    2.0
    """
    rows = read_table(source, _COLUMNS, ["from", "to", "T_repair"])
    if not rows:
        raise InputError(_("The table has a header but no rows: add a row for each section."))
    sections: list[Section] = []
    loads: list[Load] = []
    ties: list[Tie] = []
    sources: list[str] = []
    row_of: dict[int, Row] = {}
    spellings: dict[tuple[str, ...], str] = {}
    factors = {column: _factor(rows[0], column) for column in _UNITS}

    def node(row: Row, column: str) -> str:
        """ТП-1, тп 1 and TП1 are one node, under its first spelling; 1-1 and 11 are two."""
        name = " ".join(row.text(column).split())
        return spellings.setdefault(tuple(map(fold, re.split(r"(?<=\d)[-_. ]+(?=\d)", name))), name)

    def number(row: Row, column: str, default: float | None = None) -> float:
        if default is not None and not row.text(column, ""):
            return default
        if (value := row.number(column)) < 0:
            message = _("{name} is {value:g}, but it must be zero or more.")
            raise row.error(message.format(name=row.headings[column], value=value))
        return value * factors.get(column, 1)

    def add(parts: list[Any], row: Row, make: Callable[..., object], *values: object) -> None:
        try:
            parts.append(make(*values))
        except InputError as error:
            raise row.error(str(error)) from None
        row_of[id(parts[-1])] = row

    for row in rows:
        kind, end_kind = _kind(row, "device"), _kind(row, "end_device")
        is_load = any(row.text(column, "") for column in ("customers", "load_mw", "category"))
        if "source" in (kind, end_kind):
            if bool(row.text("from", "")) == bool(row.text("to", "")):
                raise row.error(_("a source is one node: name it under “from” and leave “to” empty."))
            sources.append(node(row, "from" if row.text("from", "") else "to"))
        elif "tie" in (kind, end_kind):
            add(ties, row, Tie, node(row, "from"), node(row, "to"), number(row, "T_switch", 1))
        elif not is_load or any(row.text(column, "") for column in ("from", "omega", "omega_per_km", "device")):
            ends, omega = (node(row, "from"), node(row, "to")), _rate(row, number)
            repair, switch = number(row, "T_repair", None if omega else 0), number(row, "T_switch", 1)
            add(
                sections,
                row,
                Section,
                row.text("section", "–".join(ends)),
                *ends,
                omega,
                repair,
                kind,
                end_kind,
                switch,
            )
        if is_load:
            customers, load_mw = number(row, "customers", 1), number(row, "load_mw", 0)
            if customers % 1:
                raise row.error(_("write the number of customers as a whole number, with no comma or point."))
            if customers or load_mw:
                add(loads, row, Load, node(row, "to"), customers, load_mw, _category(row))
    try:
        return Feeder(sections, loads, ties, sources)
    except FeederError as error:
        blamed = row_of.get(id(error.part))
        raise blamed.error(str(error)) if blamed else InputError(f"{rows[0].file}: {error}") from None


def _rate(row: Row, number: Callable[..., float]) -> float:
    if row.text("omega_per_km", ""):
        return number(row, "omega_per_km") * number(row, "length_km") + number(row, "omega", 0)
    if not row.text("omega", ""):
        raise row.error(_("give the failure rate: “omega” for the whole section, or “omega_per_km” and “length_km”."))
    if number(row, "length_km", 0) and "omega_per_km" not in row.cells and not _unit(row, "omega"):
        message = _("is “{heading}” per km? If so, head it “omega_per_km”; if not, head it “{heading}, 1/year”.")
        raise row.error(message.format(heading=row.headings["omega"]))
    return number(row, "omega")


def _kind(row: Row, column: str) -> str:
    text = row.text(column, "")
    if fold(text) not in _KIND_OF:
        known = [words.split("|")[language() == "ru"] for words in _KINDS.values()]
        message = _("“{text}” is not a known device: did you mean {nearest}?")
        raise row.error(message.format(text=text, nearest=nearest(text, known)))
    return _KIND_OF[fold(text)]


def _category(row: Row) -> int | None:
    text = row.text("category", "")
    if (plain := re.sub(r"[.,]0+$", "", text).casefold()) not in _CATEGORIES:
        raise row.error(_("There is no category “{value}”: write 1, 2 or 3.").format(value=text))
    return _CATEGORIES[plain]


def _unit(row: Row, column: str) -> str:
    found = re.search(r"[,(\[](.*)|[_ ]([km]w)$", row.headings.get(column, ""), re.IGNORECASE | re.DOTALL)
    return _plain(found[1] or found[2] or "") if found else ""


def _plain(unit: str) -> str:
    return re.sub(r"[()\[\]·⋅∙×/]", "", fold(unit))


def _factor(row: Row, column: str) -> float:
    """What turns a column's numbers into the model's unit. A load with no unit could be in kW or in MW."""
    unit = _unit(row, column)
    if not unit and (column != "load_mw" or column not in row.cells):
        return 1
    for factor, spellings in _UNITS[column].items():
        if unit in map(_plain, spellings.split("|")):
            return factor
    spellings = " | ".join(_UNITS[column].values())
    fitting = [each.strip() for each in spellings.split("|") if bool(re.search("[а-я]", each)) == (language() == "ru")]
    message = _("{file}: the heading “{heading}” needs a unit that fits, such as “{unit}”, after a comma.")
    raise InputError(message.format(file=row.file, heading=row.headings[column], unit=fitting[0]))
