"""The one reader of tables that users bring: CSV or TSV in any usual encoding, xlsx, xls, ods, or typed text."""

import codecs
import csv
import io
import re
import zipfile
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from relwork.errors import InputError
from relwork.i18n import _
from relwork.numerals import read_number

SPREADSHEETS = (".xlsx", ".xlsm", ".xls", ".ods")
SPREADSHEET_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # how such a file begins, whatever its name
SUFFIXES = (".csv", ".tsv", ".txt", *SPREADSHEETS)
MAX_FILE_BYTES = 50 * 2**20
_MAX_UNPACKED_BYTES = 4 * MAX_FILE_BYTES
_MAX_CELLS = 20_000_000
_SEPARATORS = ",;\t"
HEADER_WITHIN = 50  # filled rows
_LOOK_ALIKES = str.maketrans("ёавекмнорстух", "eabekmhopctyx")
_YES = {"1", "yes", "y", "true", "+", "x", "да", "д", "истина"}
_NO = {"0", "no", "n", "false", "-", "нет", "н", "ложь"}

Source = Path | str  # a path, or the table itself as text of several lines
Columns = Mapping[str, Sequence[str]]  # a column's name -> the other headings it may have


class Grid(NamedTuple):
    """One way to see a file as cells: a worksheet, or a text cut at one separator."""

    name: str
    rows: list[tuple[int, list[str]]]  # the filled rows, each with its number
    sheet: str = ""  # the worksheet's title


@dataclass(frozen=True, slots=True)
class Row:
    """A row of a user's table. Every complaint about it names the file and the row."""

    file: str
    line: int
    cells: dict[str, str]
    headings: Mapping[str, str] = field(default_factory=dict)  # each column's heading as typed, with its unit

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
        return typed.value

    def flag(self, column: str, default: bool = False) -> bool:
        """A yes-or-no cell."""
        text = re.sub(r"[.,]0+$", "", self.text(column, "").casefold())
        if text and text not in _YES | _NO:
            message = _("the “{column}” cell holds “{text}”: write 1 for yes or 0 for no.")
            raise self.error(message.format(column=column, text=text))
        return text in _YES if text else default


def read_table(source: Source, columns: Columns, required: Collection[str] | None = None) -> list[Row]:
    """The rows under the first header that has the required columns (by default, all). Other columns are ignored.

    >>> [row.number("length_km") for row in read_table("Lines\\nДлина, км;Note\\n2,5;", {"length_km": ["длина"]})]
    [2.5]
    """
    needed = list(columns if required is None else required)
    grids = read_grids(source)
    headers = [
        (grid, index, find_columns(cells, columns))
        for grid in grids
        for index, (_line, cells) in enumerate(grid.rows[:HEADER_WITHIN])
    ]
    if not headers:
        raise InputError(_("{file} is empty: put the table in it.").format(file=_name(source)))
    # A title row may hold a column's name too, and one separator may cut a row in part: the fullest header wins.
    grid, index, found = max(headers, key=lambda head: (sum(name in head[2] for name in needed), len(head[2])))
    if absent := [name for name in needed or list(columns)[: not found] if name not in found]:
        message = _("{file} has no column “{column}”: add it to the header row.")
        raise InputError(message.format(file=grid.name, column=absent[0]))
    return rows_under(grid, index, found)


def rows_under(grid: Grid, header_index: int, found: Mapping[str, int]) -> list[Row]:
    """The rows below a header, with the cells of the columns found in it."""
    header = grid.rows[header_index][1]
    rows, headings = [], {name: header[at] if at < len(header) else "" for name, at in found.items()}
    for line, cells in grid.rows[header_index + 1 :]:
        row = Row(grid.name, line, {name: cells[at] if at < len(cells) else "" for name, at in found.items()}, headings)
        if any(cells[len(header) :]):
            raise row.error(_("it has more cells than the header: put a number with a decimal comma in quotes."))
        if cells != header and any(row.cells.values()):
            rows.append(row)
    return rows


def find_columns(header: Sequence[str], columns: Columns) -> dict[str, int]:
    """Where each column stands in a header row. A unit after a comma or in brackets is ignored."""
    names = {fold(heading): name for name, others in columns.items() for heading in (name, *others)}
    found: dict[str, int] = {}
    for pattern in (r".*", r"[^,(\[]*(?=[,(\[][^;\t]*$)"):
        for at, cell in enumerate(header):
            heading = re.match(pattern, cell, re.DOTALL)
            if heading and (name := names.get(fold(heading[0]))) and at not in found.values():
                found.setdefault(name, at)
    return found


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Text with case, spaces, punctuation and Cyrillic look-alikes of Latin letters evened out."""
    return re.sub(r"[\s_.\-*:$\\{}]", "", text.casefold()).translate(_LOOK_ALIKES)


def read_grids(source: Source) -> list[Grid]:
    """The grids of a file, or of a table typed as text."""
    if isinstance(source, str) and "\n" in source:
        return _text_grids(_name(source), source.removeprefix("\n"))
    path = Path(source)
    try:
        with path.open("rb") as file:
            return grids_of(path.name, file.read(MAX_FILE_BYTES + 1))
    except OSError as error:
        message = _("{file} cannot be opened ({reason}): check the path, and close the file in other programs.")
        raise InputError(message.format(file=path, reason=error.strerror)) from None


def grids_of(name: str, content: bytes) -> list[Grid]:
    """The grids of a file's bytes: one for each worksheet, or for each separator that a text holds."""
    if len(content) > MAX_FILE_BYTES:
        raise _too_large(name)
    if content.startswith(SPREADSHEET_MARKS):
        return _spreadsheet_grids(name, content)
    text = decode(content)
    if "\0" in text:
        raise _not_a_table(name)
    return _text_grids(name, text)


def decode(content: bytes) -> str:
    """Text in UTF-8, UTF-16 or Windows-1251."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", errors="replace")
    if (even := content[0:400:2].count(0)) != (odd := content[1:400:2].count(0)) and max(even, odd) > 4:
        return content.decode("utf-16-be" if even > odd else "utf-16-le", errors="replace")
    try:
        return content.decode("utf-8").lstrip("\ufeff")
    except UnicodeDecodeError:
        text = content.decode("utf-8-sig", errors="replace")
    # Windows-1251 hardly ever reads as UTF-8, so a text that mostly does is UTF-8 with a stray byte.
    non_ascii = len(text) - len(text.encode("ascii", errors="ignore"))
    is_utf8 = content.startswith(codecs.BOM_UTF8) or non_ascii > 4 * text.count("\ufffd")
    return text if is_utf8 else content.decode("cp1251", errors="replace")


def _text_grids(name: str, text: str) -> list[Grid]:
    declared = re.match(r'"?sep=(.)', text, re.IGNORECASE)
    present = sorted((separator for separator in _SEPARATORS if separator in text), key=_SEPARATORS.index, reverse=True)
    grids = []
    for separator in declared[1] if declared else present or ";":
        lines = io.StringIO(text.rstrip("\x1a"), newline=None)
        reader = csv.reader(lines, delimiter=separator, skipinitialspace=separator != " ")
        try:
            rows = [(reader.line_num, list(map(str.strip, cells))) for cells in reader]
            if separator == "," and '""' in text:
                rows = [(line, _uncrammed(cells) if ',"' in "".join(cells[:1]) else cells) for line, cells in rows]
        except csv.Error:
            continue
        grids.append(Grid(name, [row for row in rows[bool(declared) :] if any(row[1])]))
    if not grids:
        raise _not_a_table(name)
    return grids


def _uncrammed(cells: list[str]) -> list[str]:
    """Russian Excel opens a line with commas as one cell, and saves it so."""
    return [cell.strip() for cell in next(csv.reader([cells[0].replace("\n", " ")]))] if len(cells) == 1 else cells


def _spreadsheet_grids(name: str, content: bytes) -> list[Grid]:
    from python_calamine import CalamineWorkbook

    try:
        if content.startswith(b"PK"):
            with zipfile.ZipFile(io.BytesIO(content)) as archive:
                if sum(member.file_size for member in archive.infolist()) > _MAX_UNPACKED_BYTES:
                    raise _too_large(name)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        grids = []
        for title in book.sheet_names:
            sheet = book.get_sheet_by_name(title)
            if (sheet.total_height + 1) * (sheet.total_width + 1) > _MAX_CELLS:
                raise _too_large(name)
            rows = enumerate(([_cell_text(cell) for cell in row] for row in sheet.to_python(skip_empty_area=False)), 1)
            grids.append(grid := Grid(name, [row for row in rows if any(row[1])], title))
            if grid.rows and all(len(cells) == 1 and "," in cells[0] for _line, cells in grid.rows):
                grids.append(Grid(name, [(line, _uncrammed(cells)) for line, cells in grid.rows], title))
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException:  # a damaged file fails in many ways, and a panic in calamine is not an Exception
        raise _not_a_table(name) from None
    return grids


def _cell_text(cell: object) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell).strip()


def _name(source: Source) -> str:
    return _("The table") if "\n" in str(source) else Path(source).name


def _not_a_table(name: str) -> InputError:
    return InputError(_("{file} is damaged or is not a table: save it again as CSV or xlsx.").format(file=name))


def _too_large(name: str) -> InputError:
    return InputError(_("{file} is too large (the limit is 50 MB): keep only the table in it.").format(file=name))
