"""Reading a table whole: each filled column, row and worksheet is used, named as unused, or refused."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from relwork.errors import InputError
from relwork.i18n import _
from relwork.tables import measures
from relwork.tables.grids import Grid, Source, name_of, read_grids
from relwork.tables.headings import Columns, Likeness, claims, mentions
from relwork.tables.limits import column_letters
from relwork.tables.remarks import listed, quoted, remark
from relwork.tables.rows import NO, YES, Row, find_header, rows_under
from relwork.tables.words import fold, stems

TOTAL = re.compile(
    r"(?i)(итого|всего|разом|усього|всього|барлығы|жиыны)\b.*|(total|sum|mean|average|сумма|среднее)\s*(:.*)?",
    re.DOTALL,
)
_LABELS = """номер id код code шифр serial инвентарный заводской год year дата date тип type марка сечение группа group
    партия batch lot цех site plant фаза phase класс class зона zone район region фидер feeder подстанция substation"""
_COUNTS = """число count quantity штук частота frequency weight repeats повторов кратность multiplier
    multiplicity circuits цепей parallel"""
_STATES = "status state service closed enabled active статус состояние работа включён"
_SWITCHED_OFF = r"open|off|out of service|disconnected|(отключ[её]н|разомкнут|выведен|вимкнен)\w*|откл\.?|в ремонте"
_DASHES = {"-", "–", "—"}
_YEAR_OR_HOUR = re.compile(r"(?i)\bгод\b")
_WHOLE = re.compile(r"[\d\s]+")


class Column(NamedTuple):
    """A column of the user's table."""

    heading: str
    at: int
    cells: list[str]  # one for each row

    @property
    def label(self) -> str:
        return quoted(self.heading) if self.heading else column_letters(self.at)

    @property
    def values(self) -> set[str]:
        return {re.sub(r"[.,]0+$", "", cell.casefold()) for cell in set(self.cells) if cell}

    @property
    def numbers_the_rows(self) -> bool:
        is_so_headed = re.fullmatch(
            r"(?i)(№|#|i|n|nr|no|num|номер|index|р/с)?[\s.]*([пз][/.\\]?п\.?|р/с)?", self.heading
        )
        numbers = [cell.rstrip(".)") for cell in self.cells if cell[:1].isdigit()]
        if not is_so_headed or not numbers or not all(each.isdecimal() and len(each) < 9 for each in numbers):
            return False
        steps = [int(later) - int(earlier) for earlier, later in pairwise(numbers)]
        return self.heading[:1] in ("№", "#") or (numbers[0] in ("0", "1") and all(step == 1 for step in steps))

    @property
    def holds_flags(self) -> bool:
        return self.values <= YES | NO and bool(self.values - _DASHES) and not self.units

    @property
    def holds_counts(self) -> bool:
        """Whole numbers, under a heading that names neither a unit nor a label such as a year."""
        is_label = self.units or not stems(self.heading).isdisjoint(stems(_LABELS))
        return not is_label and self.holds_numbers and all(map(_WHOLE.fullmatch, self.values - _DASHES))

    @property
    def holds_numbers(self) -> bool:
        return any(re.match(r"[-+]?[.,]?\d", value) for value in self.values)

    @property
    def units(self) -> Collection[tuple[str, int]]:
        """What its heading's unit measures, each with its power."""
        return measures.measure(self.heading).units

    @property
    def multiplies_rows(self) -> bool:
        """It may say how many like things a row stands for."""
        is_so_headed = self.mentions(*_COUNTS.split()) or re.fullmatch(
            r"(?i)([nmk]_?i?|шт|pcs|qty|freq|items|units)\.?", self.heading
        )
        return self.holds_counts and bool(is_so_headed) and self.values != {"1"}

    @property
    def switches_rows(self) -> bool:
        """It may say that some rows are out of service."""
        return any(re.fullmatch(_SWITCHED_OFF, value) for value in self.values) or (
            self.holds_flags and not self.values <= YES and self.mentions(*_STATES.split())
        )

    def mentions(self, *names: str) -> bool:
        return mentions(self.heading, names)


@dataclass(frozen=True)
class Layout:
    """What a kind of table holds."""

    columns: Columns
    required: Collection[str] = ()
    units: Mapping[str, str | None] = field(default_factory=dict)  # of each column of numbers; None is any unit
    # For an optional column that changes the result, or for one that the model lacks: whether an unknown one may be it.
    suspects: Mapping[str, Callable[[Column], bool]] = field(default_factory=dict)
    spare: Collection[str] = ()  # headings that belong to the format and are not read


def read_whole(source: Source, layout: Layout) -> list[Row]:
    """The rows under the fullest header, with their numbers in the layout's units."""
    grids = read_grids(source)
    grid, index = find_header(name_of(source), grids, layout.columns, layout.required)
    rows = account(grid, index, layout)
    remark_on_sheets(grids, [grid.sheet])
    return rows


def account(grid: Grid, index: int, layout: Layout, known: Mapping[str, int] | None = None) -> list[Row]:
    """The rows under one header. `known` places the columns that no heading names."""
    header, body = grid.rows[index][1], grid.rows[index + 1 :]
    claimed = claims(header, layout.columns) | {name: [(Likeness.PLAIN, at)] for name, at in (known or {}).items()}
    needed = [claimed[name][0][1] for name in layout.required if name in claimed]
    taken = {at for places in claimed.values() for _likeness, at in places}
    skipped = {line: cells for line, cells in body if _is_total(cells, needed, taken)}
    body = [(line, cells) for line, cells in body if line not in skipped and cells != header and not _is_a_rule(cells)]
    columns = [
        Column(heading, at, [cells[at] if at < len(cells) else "" for _line, cells in body])
        for at, heading in enumerate(header)
    ]
    found = {name: chosen(grid, name, places, columns) for name, places in claimed.items()}
    refuse_factor_above(grid, index, {at: layout.units[name] for name, at in found.items() if name in layout.units})
    measured = {name: _with_clear_year(columns[at], header) for name, at in found.items() if name in layout.units}
    factors = {name: _factor(grid, column, name, layout) for name, column in measured.items()}
    factors = {name: factor for name, factor in factors.items() if factor != 1}
    rows = rows_under(grid._replace(rows=[grid.rows[index], *body]), 0, found, factors)

    unused = [each for each in columns if each.at not in found.values() and any(each.cells)]
    unused = [each for each in unused if each.heading not in layout.spare and not each.numbers_the_rows]
    absent = [name for name in layout.suspects if name not in found or not any(columns[found[name]].cells)]
    for column in (each for each in unused if each.at not in taken):
        _refuse_suspect(grid, column, layout, absent)
    remark_on_columns(grid.name, unused)
    width = sum(map(bool, header))
    above = [(line, cells) for line, cells in grid.rows[:index] if sum(map(bool, cells)) >= max(2, width * 0.7)]
    read = {row.line for row in rows}
    beside = [(line, cells) for line, cells in body if line not in read and re.search(r"[^\W\d]", "".join(cells))]
    remark_on_rows(grid.name, [*above, *beside, *skipped.items()])
    return rows


def remark_on_columns(file: str, columns: Iterable[Column]) -> None:
    if labels := listed(each.label for each in columns):
        remark(_("{file}: these columns are not used: {columns}.").format(file=file, columns=labels))


def remark_on_rows(file: str, rows: Iterable[tuple[int, Sequence[str]]]) -> None:
    if labels := listed(f"{line} {quoted(' '.join(cells))}" for line, cells in sorted(rows)):
        remark(_("{file}: these rows are not used: {rows}.").format(file=file, rows=labels))


def remark_on_sheets(grids: Sequence[Grid], used: Collection[str]) -> None:
    if titles := listed(dict.fromkeys(quoted(grid.sheet) for grid in grids if grid.rows and grid.sheet not in used)):
        remark(_("{file}: these worksheets are not used: {titles}.").format(file=grids[0].name, titles=titles))


def _is_a_rule(cells: list[str]) -> bool:
    return not "".join(cells).strip("-–—")


def _is_total(cells: list[str], needed: list[int], taken: set[int]) -> bool:
    """Not so a state or an element called Total, whose row is complete."""
    first = next(at for at, cell in enumerate(cells) if cell)
    if not cells[first][0].isalpha() or not TOTAL.fullmatch(cells[first]):
        return False
    return first not in taken or not all("".join(cells[at : at + 1]) for at in needed)


def chosen(grid: Grid, name: str, places: list[tuple[Likeness, int]], columns: list[Column]) -> int:
    """Of the filled columns that claim one meaning and differ, only the one with the plain name is beyond doubt."""
    filled = [(likeness, columns[at]) for likeness, at in places if any(columns[at].cells)]
    if not filled:
        return places[0][1]
    (surest, first), *others = filled
    for likeness, other in others:
        adds = any(theirs and not ours for ours, theirs in zip(first.cells, other.cells, strict=True))
        is_outranked = surest < likeness and (surest < Likeness.LISTED or likeness == Likeness.MENTIONED)
        if other.cells != first.cells and (not is_outranked or (adds and likeness < Likeness.MENTIONED)):
            message = _("{file}: both {one} and {other} may be “{name}”: keep one of them, or head it just so.")
            raise InputError(message.format(file=grid.name, one=first.label, other=other.label, name=name))
    return first.at


def _refuse_suspect(grid: Grid, column: Column, layout: Layout, absent: list[str]) -> None:
    name = next((name for name in absent if layout.suspects[name](column)), None)
    has_other_units = any(layout.units.values()) or (layout.units and len(column.values) > 1)
    if name in layout.columns:
        message = _("{file}: the column {column} may change the result: head it “{name}” if it is that, or remove it.")
    elif name or (has_other_units and all(map(measures.is_measure, column.values))):
        message = _("{file}: the column {column} cannot be taken into account: work it into the others, and remove it.")
    else:
        return
    raise InputError(message.format(file=grid.name, column=column.label, name=name))


def _with_clear_year(column: Column, header: list[str]) -> Column:
    return column._replace(heading=_YEAR_OR_HOUR.sub("годин", column.heading)) if is_ukrainian(header) else column


def is_ukrainian(header: list[str]) -> bool:
    """If so, "год" in it is an hour, and not a year."""
    text = " ".join(header).casefold()
    return bool(re.search(r"[іїєґ]|ння\b|початок|довжина|\bчас (ремонту|роботи)", text)) and not re.search(
        "[әғқңөұү]", text
    )


def refuse_factor_above(grid: Grid, index: int, units: Mapping[int, str | None]) -> None:
    """A power of ten in a title, or a unit over a heading, does not show which columns it is for."""
    for line, cells in grid.rows[:index] if units else ():
        for at, text in enumerate(cells):
            scales = re.search(r"\b10 ?(\^ ?\(?[-−–]|⁻)|(?<!\d)(?<!\d )[×·*] ?10", text) is not None
            if at in units and measures.is_measure(text):
                try:
                    scales = measures.factor(f"x, {text}", units[at]) != 1
                except InputError:
                    scales = True
            if scales:
                message = _("{text} stands above the header: put the unit or factor in the heading of each column.")
                raise Row(grid.name, line, {}).error(message.format(text=quoted(text)))


def _factor(grid: Grid, column: Column, name: str, layout: Layout) -> float:
    """Words that are no known unit are refused where they may be one, and named elsewhere."""
    if fold(column.heading) == fold(name) or not any(column.cells):
        return 1
    unit, given = layout.units[name], measures.measure(column.heading)
    try:
        factor = measures.factor(column.heading, unit)
    except InputError as error:
        raise InputError(f"{grid.name}: {error}") from None
    if factor == 8760 and unit == "h" and _YEAR_OR_HOUR.search(column.heading) and max(column.values)[0] != "0":
        message = _(
            "{file}: the unit in {heading} is a year in Russian and an hour in Ukrainian: write “years” or “h”."
        )
        raise InputError(message.format(file=grid.name, heading=column.label))
    names = [name, *layout.columns[name]]
    is_name = fold(given.unknown) in map(fold, names) or mentions(given.unknown, names)
    if given.unknown and not is_name and (unit or "^" in given.unknown):
        if not given.units or "^" in given.unknown:
            message = _("{file}: the heading “{heading}” needs a unit that fits, such as “{unit}”, after a comma.")
            raise InputError(message.format(file=grid.name, heading=column.heading, unit=_(unit or "%")))
        if not measures.measure("x" + measures.split(column.heading)[2]).units:
            message = _("{file}: {words} in the heading {heading} is taken for a note, not for a unit.")
            remark(message.format(file=grid.name, words=quoted(given.unknown), heading=column.label))
    return factor
