"""A table's header, and the rows under it."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest

from relwork.errors import InputError
from relwork.i18n import _
from relwork.numerals import read_number
from relwork.tables.grids import Grid, Source, name_of, read_grids
from relwork.tables.headings import Columns, find_columns
from relwork.tables.measures import is_measure

HEADER_WITHIN = 50  # filled rows
YES = {"1", "yes", "y", "true", "+", "x", "х", "✓", "да", "д", "истина", "так", "істина", "иә", "ия", "ақиқат"}
NO = {"0", "no", "n", "false", "-", "–", "—", "нет", "н", "ложь", "ні", "хибність", "жоқ", "жалған"}


@dataclass(frozen=True, slots=True)
class Row:
    """A row of a user's table. Every complaint about it names the file and the row."""

    file: str
    line: int
    cells: dict[str, str]
    headings: Mapping[str, str] = field(default_factory=dict)  # each column's heading as typed, with its unit
    factors: Mapping[str, float] = field(default_factory=dict)  # what the headings multiply the numbers by

    def error(self, message: str) -> InputError:
        """An error to raise about this row."""
        return InputError(_("{file}, row {line}: {message}").format(file=self.file, line=self.line, message=message))

    def text(self, column: str, default: str | None = None) -> str:
        """A cell's text; without a default, an empty cell is an error."""
        if text := self.cells.get(column):
            return text
        if default is None:
            raise self.error(_("the “{column}” cell is empty: fill it in.").format(column=column))
        return default

    def number(self, column: str, default: float | None = None) -> float:
        """A cell's number, typed in any usual way, with no unit."""
        if default is not None and not self.cells.get(column):
            return default
        text = self.text(column)
        try:
            typed = read_number(text)
        except InputError as error:
            raise self.error(f"{column}: {error}") from None
        if typed.unit:
            message = _("the “{column}” cell holds “{text}”: leave only the number, in the column's unit.")
            raise self.error(message.format(column=column, text=text))
        return typed.value if column not in self.factors else float(f"{typed.value * self.factors[column]:.15g}")

    def flag(self, column: str, default: bool = False) -> bool:
        """A yes-or-no cell."""
        text = re.sub(r"[.,]0+$", "", self.text(column, "").casefold())
        if text and text not in YES | NO:
            message = _("the “{column}” cell holds “{text}”: write 1 for yes or 0 for no.")
            raise self.error(message.format(column=column, text=text))
        return text in YES if text else default


def read_table(source: Source, columns: Columns, required: Collection[str] | None = None) -> list[Row]:
    """The rows under the fullest header that has the required columns (by default, all).

    The rest of the file is passed over, as suits a student's own sheet; `read_whole` accounts for it.

    >>> [row.number("length_km") for row in read_table("Lines\\nДлина, км;Note\\n2,5;", {"length_km": ["длина"]})]
    [2.5]
    """
    needed = list(columns if required is None else required)
    grid, index = find_header(name_of(source), read_grids(source), columns, needed)
    return rows_under(grid, index, find_columns(grid.rows[index][1], columns))


def find_header(name: str, grids: Sequence[Grid], columns: Columns, needed: Collection[str]) -> tuple[Grid, int]:
    """A title row may hold a column's name too, and one separator may cut a row in part: the fullest header wins."""
    headers = [header for grid in grids for header in headers_in(grid, columns)]
    if not headers:
        raise InputError(_("{file} is empty: put the table in it.").format(file=name))
    grid, index, found = max(headers, key=lambda head: (sum(name in head[2] for name in needed), len(head[2])))
    if absent := [name for name in needed or list(columns)[: not found] if name not in found]:
        raise no_column(grid.name, absent[0])
    return grid, index


def no_column(file: str, column: str) -> InputError:
    return InputError(_("{file} has no column “{column}”: add it to the header row.").format(file=file, column=column))


def headers_in(grid: Grid, columns: Columns) -> Iterator[tuple[Grid, int, dict[str, int]]]:
    """Each row that may be the header, with the columns in it. A header of two rows is made one."""
    for index, (_line, cells) in enumerate(grid.rows[:HEADER_WITHIN]):
        found = find_columns(cells, columns)
        if found and (joined := with_header_joined(grid, index, columns)):
            yield joined, index, find_columns(joined.rows[index][1], columns)
        yield grid, index, found
        if len(found) == len(cells) > 2:  # nothing but known headings
            return


def with_header_joined(grid: Grid, index: int, columns: Columns) -> Grid | None:
    """None unless the header goes on in the next row."""
    if grid.rows[index + 1 :] and (both := _two_rows(grid.rows[index][1], grid.rows[index + 1][1], columns)):
        return grid._replace(rows=[*grid.rows[:index], (grid.rows[index + 1][0], both), *grid.rows[index + 2 :]])
    return None


def _two_rows(upper: list[str], lower: list[str], columns: Columns) -> list[str]:
    """Units under their headings, or headings under a wider one while their neighbours are merged downwards."""
    pairs = list(zip_longest(upper, lower, fillvalue=""))
    added = [below for above, below in pairs if below and below != above]
    if not added or any(re.fullmatch(r"[-+]?[\d.,]+(e[-+]?\d+)?", below) for below in added):
        return []
    units = [below for below in added if not re.fullmatch(r"[-–—]|шт\.?|чел\.?", below)]
    if units and len(upper) > 1 and all(is_measure(below) for below in units):
        return [f"{above}, {below}" if below in units else above for above, below in pairs]
    if not any(above == below and find_columns([above], columns) for above, below in pairs):
        return []
    both, wide = [], ""
    for above, below in pairs:
        wide = above or wide
        options = [f"{wide} {below}", below, f"{wide}, {below}"] if below in added else [above]
        both.append(next((each for each in options if find_columns([each], columns)), options[0]))
    return both


def rows_under(
    grid: Grid, header_index: int, found: Mapping[str, int], factors: Mapping[str, float] | None = None
) -> list[Row]:
    """The rows below a header, with the cells of the columns found in it."""
    header, factors = grid.rows[header_index][1], factors or {}
    rows, headings = [], {name: header[at] if at < len(header) else "" for name, at in found.items()}
    for line, cells in grid.rows[header_index + 1 :]:
        own = {name: cells[at] if at < len(cells) else "" for name, at in found.items()}
        row = Row(grid.name, line, own, headings, factors)
        if any(cells[len(header) :]):
            raise row.error(_("it has more cells than the header: put a number with a decimal comma in quotes."))
        if own != headings and any(own.values()):
            rows.append(row)
    return rows
