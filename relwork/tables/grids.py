"""A file, typed text or a DataFrame as rows of cells."""

import csv
import io
import re
from itertools import islice
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple, Protocol, runtime_checkable

from relwork.errors import InputError
from relwork.i18n import _
from relwork.tables import limits
from relwork.tables.code_pages import decode

SPREADSHEETS = (".xlsx", ".xlsm", ".xls", ".ods")
SPREADSHEET_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # how such a file begins, whatever its name
SUFFIXES = (".csv", ".tsv", ".txt", *SPREADSHEETS)
_SEPARATORS = "\t;,"


@runtime_checkable
class Frame(Protocol):
    """A pandas DataFrame, known without importing pandas."""

    @property
    def itertuples(self) -> Any: ...


Source = Path | str | Frame  # a path, or the table itself: text of several lines, or a DataFrame


class Grid(NamedTuple):
    """One way to see a file as cells: a worksheet, or a text cut at one separator."""

    name: str
    rows: list[tuple[int, list[str]]]  # the filled rows, each with its number
    sheet: str = ""  # the worksheet's title


def name_of(source: Source) -> str:
    """What a message calls the table."""
    return Path(source).name if isinstance(source, PathLike | str) and "\n" not in str(source) else _("The table")


def read_grids(source: Source) -> list[Grid]:
    """The grids of a file, or of a table given itself."""
    if isinstance(source, Frame):
        return [_frame_grid(source)]
    if hasattr(source, "to_frame"):  # one column of a DataFrame
        return [_frame_grid(source.to_frame())]
    if isinstance(source, str) and "\n" in source:
        return _text_grids(name_of(source), source.removeprefix("\n"))
    if not isinstance(source, PathLike | str):
        raise InputError(_("Give the table as a file's name, as text of several lines, or as a pandas DataFrame."))
    path = Path(source)
    try:
        with path.open("rb") as file:
            return grids_of(path.name, file.read(limits.MAX_FILE_BYTES + 1))
    except OSError as error:
        message = _("{file} cannot be opened ({reason}): check the path, and close the file in other programs.")
        raise InputError(message.format(file=path, reason=error.strerror)) from None


def grids_of(name: str, content: bytes) -> list[Grid]:
    """The grids of a file's bytes: one for each visible worksheet, or for each separator that a text holds."""
    if len(content) > limits.MAX_FILE_BYTES:
        raise limits.too_large(name)
    if content.startswith(SPREADSHEET_MARKS):
        return _spreadsheet_grids(name, content)
    if content.startswith((b"Rar!\x1a", b"7z\xbc\xaf")):
        raise InputError(_("{file} is an archive: unpack it, and give the table itself.").format(file=name))
    text = decode(content, name)
    if "\0" in text or re.match(r"(?i)\s*(<(\?xml|!doctype|html|table)|%PDF|\{\\rtf)", text):
        raise limits.not_a_table(name)
    return _text_grids(name, text)


def _text_grids(name: str, text: str) -> list[Grid]:
    declared = re.match(r'"?sep=(.)', text, re.IGNORECASE)
    separators = declared[1] if declared else "".join(each for each in _SEPARATORS if each in text) or ";"
    lines = max(text.count("\n"), text.count("\r"))
    if lines > limits.MAX_ROWS or lines * len(separators) + sum(map(text.count, separators)) > limits.MAX_CELLS:
        raise limits.too_many_cells(name)
    grids = []
    for separator in separators:
        file = io.StringIO(text.rstrip("\x1a"), newline=None)
        reader = csv.reader(file, delimiter=separator, skipinitialspace=separator != " ")
        try:
            rows = [(reader.line_num, list(map(str.strip, cells))) for cells in islice(reader, bool(declared), None)]
            if separator == "," and '""' in text:
                rows = [(line, _uncrammed(cells) if ',"' in "".join(cells[:1]) else cells) for line, cells in rows]
        except csv.Error:
            continue
        except MemoryError:
            raise limits.too_many_cells(name) from None
        if len(rows) * max((len(cells) for _line, cells in rows), default=0) > limits.MAX_CELLS:
            raise limits.too_many_cells(name)
        grids.append(Grid(name, [row for row in rows if any(row[1]) and not row[1][0].startswith("```")]))
    if not grids:
        raise limits.not_a_table(name)
    return grids


def _uncrammed(cells: list[str]) -> list[str]:
    """Russian Excel opens a line with commas as one cell, and saves it so."""
    return [cell.strip() for cell in next(csv.reader([cells[0].replace("\n", " ")]))] if len(cells) == 1 else cells


def _spreadsheet_grids(name: str, content: bytes) -> list[Grid]:
    from relwork.tables.spreadsheets import worksheets

    grids = []
    for title, rows in worksheets(name, content).items():
        grids.append(Grid(name, rows, title))
        if rows and all(len(cells) == 1 and "," in cells[0] for _line, cells in rows):
            try:
                grids.append(Grid(name, [(line, _uncrammed(cells)) for line, cells in rows], title))
            except csv.Error:
                raise limits.not_a_table(name) from None
    return grids


def _frame_grid(frame: Any) -> Grid:
    """NaN is an empty cell. An index is a column too, unless it merely numbers the rows, which count from 1."""
    header = [] if frame.columns.inferred_type == "integer" else list(frame.columns)
    columns = [frame.iloc[:, at] for at in range(frame.shape[1])]
    for level, name in reversed(list(enumerate(frame.index.names))):
        values = frame.index.get_level_values(level)
        if (name is not None or values.inferred_type != "integer") and name not in header:
            header, columns = [name or "", *header], [values, *columns]
    headings = [", ".join(filter(None, map(str, each))) if isinstance(each, tuple) else str(each) for each in header]
    headings = [re.sub(r"^Unnamed: \d+$", "", heading.strip()) for heading in headings]
    cells = [
        ["" if absent else _frame_text(value) for value, absent in zip(column.array, column.isna(), strict=True)]
        for column in columns
    ]
    rows = enumerate([headings, *map(list, zip(*cells, strict=True))])
    return Grid(_("The table"), [row for row in rows if any(row[1])], "DataFrame")


def _frame_text(value: object) -> str:
    return value.strip() if isinstance(value, str) else str(value).removesuffix(".0")
