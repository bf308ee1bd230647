"""The equipment catalogue, `equipment.csv`: reference figures by kind and rating, in either language.

The file keeps each source table's own units, named in its headings, and a `?` for a cell that cannot be read.
Whatever this module returns is per year and in hours.
"""

import math
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from relwork import notation
from relwork.errors import InputError, nearest, require_positive
from relwork.i18n import N_, _, in_russian
from relwork.models.blocks import Block
from relwork.models.flow import HOURS_PER_YEAR
from relwork.models.outages import Maintained
from relwork.numerals import read_number
from relwork.tables import Row, fold, read_grids, rows_under

FILE = Path(__file__).with_name("equipment.csv")
_KINDS = {  # each with the other names that it goes by
    N_("transformer"): "autotransformer, автотрансформатор",
    N_("transformer in a cable network"): "",
    N_("transformer in an overhead network"): "",
    N_("air breaker"): "air-blast breaker",
    N_("air breaker of a line"): "",
    N_("oil breaker"): "",
    N_("oil breaker of a line"): "",
    N_("sectionalising isolator"): "short-circuiter, короткозамыкатель",
    N_("bus"): "busbar, шина, шины, сборные шины",
    N_("line"): "overhead line, single-circuit line, линия, воздушная линия, одноцепная линия, ВЛ, ЛЭП",
    N_("line on wooden poles"): "",
    N_("one circuit"): "",
    N_("either circuit"): "",
    N_("both circuits"): "две цепи",
    N_("cable"): "cable line, кабельная линия, КЛ",
    N_("cable in ducts"): "",
    N_("hydro unit"): "hydro, ГЭС",
    N_("common-header unit"): "ТЭЦ",
    N_("thermal unit"): "thermal, энергоблок, КЭС",
    N_("nuclear unit"): "nuclear, АЭС",
}
_WORDS = {"kV": N_("kV"), "MW": N_("MW"), "bay": N_("per bay"), "100 km": N_("per 100 km")}


@dataclass(frozen=True, repr=False, kw_only=True)
class Equipment(Maintained):
    """An element of the catalogue, usable wherever a `Repairable` is. Planned outages include overhauls."""

    kind: str
    table: str
    cost_thousand_rub: float | None = None  # in prices of 1980; only table 4.2 gives it

    def block(self, name: str) -> Block:
        """The element under a name, for a series-parallel scheme."""
        return Block(name, self.omega, self.T_repair)

    def __repr__(self) -> str:
        figures = [("λ|ω", self.omega, _("1/year")), ("MTTR|Tв", self.T_repair, _("h"))]
        if self.omega_planned:
            figures += [("λp|ωп", self.omega_planned, _("1/year")), ("Tp|Tп", self.T_planned, _("h"))]
        text = "; ".join(f"{notation.symbol_text(symbol)} = {_figure(value)} {unit}" for symbol, value, unit in figures)
        return _("{kind}, table {table}: {figures}").format(kind=_(self.kind), table=self.table, figures=text)


@dataclass(frozen=True, repr=False)
class Listing:
    """Rows of the catalogue, shown as a table."""

    header: list[str]
    rows: list[list[str]]

    def __repr__(self) -> str:
        return "\n".join(" | ".join(cells) for cells in [self.header, *self.rows])

    def _repr_markdown_(self) -> str:
        return notation.markdown_table(self.header, self.rows)


def lookup(
    kind: str, rating: float | str, *, length_km: float | None = None, bays: int | None = None, table: str | None = None
) -> Equipment:
    """An element by its kind and its voltage in kV, or a generating unit by its capacity in MW.

    A line needs `length_km` and a bus `bays`. With no `table`, the first one that gives every figure is taken.

    >>> lookup("line", 110, length_km=50)
    line, table 3.8: λ = 0.55 1/year; MTTR = 9 h; λp = 4 1/year; Tp = 12 h
    """
    rows = [row for row in _select(kind, rating, table) if not math.isnan(sum(_forced(row)))]
    if not rows:
        message = _("The catalogue has no legible failure rate and repair time for “{kind}” at {rating}: see {call}.")
        raise InputError(message.format(kind=kind, rating=rating, call=f'catalogue("{kind}")'))
    row = min(rows, key=lambda row: math.isnan(sum(_planned(row))))
    (omega, T_repair), (omega_planned, T_planned) = _forced(row), _planned(row)
    size = _size(row, length_km=length_km, bays=bays)
    return Equipment(
        _tidy(omega * size),
        T_repair,
        _tidy(omega_planned * size) if row.cells["planned_per"] in _WORDS else omega_planned,
        T_planned,
        kind=row.text("kind"),
        table=row.text("table"),
        cost_thousand_rub=row.number("cost_thousand_rub_1980", 0) or None,
    )


def outage_rate(kind: str, capacity_mw: float | str) -> float:
    """The forced outage rate of a generating unit: that of table 3.3, else ωT/(8760 + ωT) by table 3.5.

    >>> outage_rate("thermal unit", 300)
    0.055
    """
    rates = [row.number("K_forced") for row in _select(kind, capacity_mw) if row.cells["K_forced"]]
    return rates[0] if rates else lookup(kind, capacity_mw).Q_exact


def catalogue(kind: str | None = None, rating: float | str | None = None, *, table: str | None = None) -> Listing:
    """The rows of a kind, a rating or a source table; with no arguments, all of them."""
    header = [_("Table"), _("Kind"), _("Rating")]
    per_year, hours = _("1/year"), _("h")
    for symbol, unit in (("λ|ω", per_year), ("MTTR|Tв", hours), ("λp|ωп", per_year), ("Tp|Tп", hours), ("q|Kв", "")):
        header.append(", ".join(filter(None, [notation.symbol_text(symbol), unit])))
    lines = [header, *map(_cells, _select(kind, rating, table))]
    filled = [column for column in zip(*lines, strict=True) if any(column[1:])]
    header, *rows = map(list, zip(*filled, strict=True))
    return Listing(header, rows)


@cache
def _rows() -> list[Row]:
    grid = next(grid for grid in read_grids(FILE) if len(grid.rows[0][1]) > 1)
    return rows_under(grid, 0, {name: at for at, name in enumerate(grid.rows[0][1])})


def _select(kind: str | None, rating: float | str | None, table: str | None = None) -> list[Row]:
    key = kind if kind is None or kind in _KINDS else _kind(str(kind))
    rows = [row for row in _rows() if key in (None, row.cells["kind"])]
    if table is not None:
        tables = dict.fromkeys(row.cells["table"] for row in rows)
        rows = [row for row in rows if row.cells["table"] == str(table).replace(",", ".")]
        if not rows:
            message = _("There is nothing of the kind in table {table}: choose one of {tables}.")
            raise InputError(message.format(table=table, tables=", ".join(f'"{name}"' for name in tables)))
    if rating is None:
        return rows
    value = read_number(rating).value if isinstance(rating, str) else rating
    require_positive("rating", value)
    found = [row for row in rows if _covers(row, value)]
    if not found:
        message = _("The catalogue has no rating of {rating} here: choose one of {ratings}.")
        raise InputError(message.format(rating=rating, ratings=", ".join(dict.fromkeys(map(_rating, rows)))))
    return found


def _covers(row: Row, rating: float) -> bool:
    low, high = row.number("rating_from", 0), row.number("rating_to", math.inf)
    return low < rating if math.isinf(high) else low <= rating <= high


def _kind(typed: str) -> str:
    """The kind that a name means, whatever its language, case and order of words."""
    names = {
        name: key for key, others in _KINDS.items() for name in (key, in_russian(key), *others.split(", ")) if name
    }
    words = _words(typed)
    same = [key for name, key in names.items() if words == _words(name)]
    keys = same[:1] or list(dict.fromkeys(key for name, key in names.items() if words and words < _words(name)))
    if len(keys) == 1:
        return keys[0]
    options = " / ".join(_(key) for key in keys or [names[nearest(typed, names)]])
    raise InputError(
        _("The catalogue has no kind “{kind}”: did you mean {nearest}?").format(kind=typed, nearest=options)
    )


def _words(name: str) -> set[str]:
    return {fold(word) for word in re.findall(r"\w+", name)}


def _value(row: Row, column: str, absent: float = math.nan) -> float:
    return math.nan if row.cells[column] == "?" else row.number(column, absent)


def _forced(row: Row) -> tuple[float, float]:
    """ω and the repair time in hours; NaN for what is not known."""
    from_years = _tidy(_value(row, "T_repair_milliyears") * HOURS_PER_YEAR / 1000)
    return _value(row, "omega_per_year"), _value(row, "T_repair_h", from_years)


def _planned(row: Row) -> tuple[float, float]:
    """How often the element is off for maintenance or overhaul, and the mean hours; NaN for what is not known."""
    routine, overhauls = _value(row, "planned_per_year", 0), _value(row, "overhaul_per_year", 0)
    hours = routine * _value(row, "T_planned_h", 0) + overhauls * _value(row, "T_overhaul_h", 0)
    hours += _value(row, "K_planned_per_mille", 0) * HOURS_PER_YEAR / 1000
    omega = routine + overhauls
    return omega, _tidy(hours / omega) if omega else 0


def _size(row: Row, **given: float | None) -> float:
    """What the row's rates are multiplied by."""
    needed, base = {"100 km": ("length_km", 100), "bay": ("bays", 1)}.get(row.cells["failures_per"], ("", 1))
    for name, value in given.items():
        if (value is None) == (name == needed):
            message = (
                _("The figures for “{kind}” in table {table} depend on its size: add {name}=… to the call.")
                if value is None
                else _("The figures for “{kind}” in table {table} are for the whole element: leave out {name}.")
            )
            raise InputError(message.format(kind=_(row.cells["kind"]), table=row.cells["table"], name=name))
        if value is not None:
            require_positive(name, value)
    return (given.get(needed) or 1) / base


def _cells(row: Row) -> list[str]:
    cells = [row.cells["table"], _(row.cells["kind"]), _rating(row)]
    pairs = (("omega_per_year", "failures_per", _forced), ("planned_per_year", "planned_per", _planned))
    for column, per, read in pairs:
        omega, hours = map(_figure, read(row))
        cells += [f"{omega} {_(_WORDS.get(row.cells[per], ''))}".strip(), hours] if row.cells[column] else ["", ""]
    return [*cells, _figure(row.number("K_forced")) if row.cells["K_forced"] else ""]


def _rating(row: Row) -> str:
    low, high = row.cells["rating_from"], row.cells["rating_to"]
    if not low and not high:
        return _("any rating")
    span = low if low == high else f"{low}–{high}" if low and high else f"> {low}" if low else f"≤ {high}"
    return f"{span} {_(_WORDS[row.cells['rating_unit']])}"


def _figure(value: float) -> str:
    return "?" if math.isnan(value) else notation.number(value, 3)


def _tidy(value: float) -> float:
    """Without the stray last digits of binary fractions, which a student would see."""
    return float(f"{value:.12g}")
