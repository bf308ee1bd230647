"""A user's feeder: one table, with a row for each section, tie and source."""

import re
from collections.abc import Callable
from typing import Any

from relwork.errors import InputError, nearest
from relwork.i18n import _, language
from relwork.models.feeder import Feeder, FeederError, Load, Section, Tie
from relwork.tables import Column, Layout, Row, Source, fold, read_whole
from relwork.tables.measures import measure


def _headings(text: str) -> list[str]:
    return text.split("|")


_COLUMNS = {
    "section": _headings("name|element|участок|элемент|линия|имя|название|наименование"),
    "from": _headings("from_node|start|начало|от|откуда|из|узел начала|начальный узел"),
    "to": _headings("to_node|end|конец|до|куда|узел конца|конечный узел"),
    "device": _headings(
        "device_at_from_end|start_device|аппарат|аппарат в начале|коммутационный аппарат|тип аппарата"
        "|защита|protection|switchgear|device type|protective device"
    ),
    "end_device": _headings("device_at_to_end|аппарат в конце"),
    "length_km": _headings("length|l|длина|протяжённость"),
    "omega_per_km": _headings(
        "lambda_per_km|omega0|ω0|ω₀|w0|λ0|λ₀|ω, 1/(км·год)|λ, 1/(km·year)|отказов на км|отказов на км в год"
        "|удельная повреждаемость"
    ),
    "omega": _headings(
        "lambda|failure rate|failures per year|ω|w|λ|параметр потока отказов ω|параметр потока отказов|поток отказов"
        "|частота отказов|интенсивность отказов|отказов в год"
    ),
    "T_repair": _headings(
        "repair_h|repair time|time to repair|MTTR|Tв|время восстановления|время восстановления Tв|время ремонта|ремонт"
    ),
    "T_switch": _headings(
        "switching_h|switching time|time to switch|Ts|Tsw|Tпер|Tоп|время переключения|время переключений|переключение"
        "|время оперативных переключений Tпер"
    ),
    "customers": _headings(
        "consumers|number of customers|number of consumers|customer count|customers served|cust|clients"
        "|потребители|Nпотр"
        "|потребителей|число потребителей|абоненты|число абонентов|число точек поставки"
    ),
    "load_mw": _headings("load_kw|average_mw|load|demand|P|Pср|нагрузка|средняя нагрузка|мощность|мощность нагрузки"),
    "category": _headings("reliability category|категория|категория надёжности|категория потребителя"),
}
_UNITS = {
    "length_km": "km",
    "omega_per_km": "1/(km·year)",
    "omega": "1/year",
    "T_repair": "h",
    "T_switch": "h",
    "customers": "",
    "load_mw": "MW",
}
_KINDS = {  # the first two words of each kind are those that a message suggests, in English and in Russian
    "breaker": "breaker|выключатель|recloser|circuit breaker|реклоузер|выкл|вимикач|ажыратқыш|В|Q|QF",
    "fuse": "fuse|предохранитель|предохранители|пред|запобіжник|сақтандырғыш|пр|П|F|FU",
    "sectionaliser": "sectionaliser|разъединитель|sectionalizer|disconnector|switch|выключатель нагрузки"
    "|ВН|роз'єднувач|айырғыш|Р|QS|QW",
    "tie": "tie|перемычка|open|normally open|перемичка|резерв|разрыв|нормально отключён|нормально разомкнут",
    "source": "source|источник|источник питания|центр питания|джерело|қорек көзі|ИП|ЦП",
    "": "none|нет|no|0|—|–|",
}
_KIND_OF = {fold(word): kind for kind, words in _KINDS.items() for word in words.split("|")}
_NOTES = ("note", "comment", "remark", "description", "примечание", "примітка", "ескерту", "комментарий", "описание")
_CATEGORIES = {"": None, "1": 1, "2": 2, "3": 3, "i": 1, "ii": 2, "iii": 3}


def _has_unit(kind: str, power: int) -> Callable[[Column], bool]:
    """Planned outages are not modelled, so their columns change nothing."""
    return lambda column: (
        (kind, power) in column.units
        and all(measured in (kind, "time") for measured, _power in column.units)
        and not column.mentions("плановый", "planned", "maintenance", "age", "возраст", "срок")
        and not re.match(r"[TТωλ]_?(пл?|p)\b", column.heading)
    )


def _holds_devices(column: Column) -> bool:
    return any(_KIND_OF.get(fold(value)) for value in column.values if len(value) > 1)


_SUSPECTS: dict[str, Callable[[Column], bool]] = {
    "category": lambda column: column.mentions("category", "категория"),
    "load_mw": lambda column: _has_unit("power", 1)(column) or column.mentions("load", "нагрузка"),
    "omega_per_km": _has_unit("length", -1),
    "omega": _has_unit("time", -1),
    "T_switch": lambda column: _has_unit("time", 1)(column) or column.mentions("switching", "переключение"),
    "customers": lambda column: (
        column.holds_counts or (column.holds_numbers and column.mentions("customers", *_COLUMNS["customers"]))
    ),
    "device": lambda column: _holds_devices(column) or column.mentions("device", "аппарат"),
    "end_device": lambda column: _holds_devices(column) and not column.mentions(*_NOTES),
    "state": lambda column: (
        (column.holds_flags and column.values != {"1"}) or (column.switches_rows and not column.mentions(*_NOTES))
    ),
    "circuits": lambda column: column.multiplies_rows and column.mentions("circuits", "цепей", "parallel"),
}


def read_feeder(source: Source) -> Feeder:
    """A feeder from a CSV or Excel file, a DataFrame or the table as text. A row's load is at its `to` node.

    >>> read_feeder("from;to;omega;T_repair;customers\\nS;A;0,25;8;100").indices().saidi
    2.0
    """
    rows = read_whole(source, Layout(_COLUMNS, ["from", "to", "T_repair"], _UNITS, _SUSPECTS))
    if not rows:
        raise InputError(_("The table has a header but no rows: add a row for each section."))
    if "load_mw" in rows[0].cells and not measure(heading := rows[0].headings["load_mw"]).units:  # kW or MW?
        message = _("{file}: the heading “{heading}” needs a unit that fits, such as “{unit}”, after a comma.")
        raise InputError(message.format(file=rows[0].file, heading=heading, unit=_("MW")))
    sections: list[Section] = []
    loads: list[Load] = []
    ties: list[Tie] = []
    sources: list[str] = []
    row_of: dict[int, Row] = {}
    spellings: dict[tuple[str, ...], str] = {}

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
        return value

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
            name = row.text("section", "–".join(ends))
            add(sections, row, Section, name, *ends, omega, repair, kind, end_kind, switch)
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
    if number(row, "length_km", 0) and "omega_per_km" not in row.cells and not measure(row.headings["omega"]).units:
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
