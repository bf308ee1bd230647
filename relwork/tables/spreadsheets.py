"""The worksheets of an xlsx, ods or xls as their user sees them. Size is checked before memory is taken."""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Any

from relwork.errors import InputError
from relwork.i18n import _
from relwork.tables import limits
from relwork.tables.remarks import quoted, remark
from relwork.tables.survey import PERCENT, Survey, survey, telling_format

Lines = list[tuple[int, list[str]]]
Worksheet = tuple[str, Survey, Iterable[Sequence[object]] | None]  # a hidden one has no values
_ERROR = "#ERROR!"


def worksheets(name: str, content: bytes) -> dict[str, Lines]:
    """The filled rows of each visible worksheet, by its title."""
    found, hidden = {}, []
    try:
        for title, sheet, values in (_zipped if content.startswith(b"PK") else _xls)(name, content):
            if values is not None:
                found[title] = _lines(sheet, values)
            elif sheet.height:
                hidden.append(title)
    except (InputError, KeyboardInterrupt):
        raise
    except MemoryError:
        raise limits.too_many_cells(name) from None
    except BaseException:  # a damaged file fails in many ways, and a panic in calamine is not an Exception
        raise limits.not_a_table(name) from None
    for title in hidden:
        remark(_("{file}: the worksheet {title} is hidden, and is not used.").format(file=name, title=quoted(title)))
    return found


def _zipped(name: str, content: bytes) -> Iterator[Worksheet]:
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.MAX_UNPACKED_BYTES:
            raise limits.too_large(name)
        sheets = survey(archive)
    _require_room(name, sheets)
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    for each in book.sheets_metadata:
        if (sheet := sheets[each.name]).height and each.visible == SheetVisibleEnum.Visible:
            yield each.name, sheet, book.get_sheet_by_name(each.name).to_python(skip_empty_area=False)
        else:
            yield each.name, sheet, None


def _xls(name: str, content: bytes) -> Iterator[Worksheet]:
    """Calamine would lay out every worksheet in full as it opens the file; xlrd keeps only the filled cells."""
    import xlrd

    def value(cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_DATE:
            with suppress(OverflowError):
                moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
                return moment.time() if cell.value < 1 else moment if cell.value % 1 else moment.date()
        return {xlrd.XL_CELL_BOOLEAN: bool(cell.value), xlrd.XL_CELL_ERROR: _ERROR}.get(cell.ctype, cell.value)

    options = {"formatting_info": True, "on_demand": True, "ragged_rows": True, "ignore_workbook_corruption": True}
    book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), **options)
    codes = {key: telling_format(each.format_str or "") for key, each in book.format_map.items()}
    formats = [codes.get(style.format_key) for style in book.xf_list]
    sheets: dict[str, Survey] = {}
    for number in range(book.nsheets):
        page = book.sheet_by_index(number)
        merged = [((top, left), (bottom - 1, right - 1)) for top, bottom, left, right in page.merged_cells]
        sheet = sheets[page.name] = Survey(merged=merged)
        for row in range(page.nrows):
            for column in (at for at, each in enumerate(page.row_values(row)) if each != ""):
                sheet.reach(row, column)
                if code := formats[page.cell_xf_index(row, column)]:
                    sheet.formats[row, column] = code
        _require_room(name, sheets)
        rows = ([*map(value, page.row(row)), *[""] * sheet.width][: sheet.width] for row in range(sheet.height))
        yield page.name, sheet, None if page.visibility else rows
        book.unload_sheet(number)


def _require_room(name: str, sheets: dict[str, Survey]) -> None:
    if sum(sheet.letters for sheet in sheets.values()) > limits.MAX_LETTERS:
        raise limits.too_large(name)
    cells = {title: sheet.height * sheet.width for title, sheet in sheets.items()}
    if sum(cells.values()) > limits.MAX_CELLS or any(sheet.height > limits.MAX_ROWS for sheet in sheets.values()):
        sheet = sheets[title := max(cells, key=cells.__getitem__)]
        message = _("{file} is too large: the worksheet {title} reaches cell {cell}; copy the table to a new file.")
        cell = f"{limits.column_letters(sheet.width - 1)}{sheet.height}"
        raise InputError(message.format(file=name, title=quoted(title), cell=cell))


def _lines(sheet: Survey, values: Iterable[Sequence[object]]) -> Lines:
    rows: dict[int, list[str]] = {}
    for row, cells in enumerate(values):
        if cells.count("") < len(cells):
            rows[row] = [f"{cell:.15g}" if isinstance(cell, float) else str(cell).strip() for cell in cells]
    for row, column in sheet.errors:
        cells = rows.setdefault(row, [])
        cells += [""] * (column + 1 - len(cells))
        cells[column] = _ERROR
    rows = {row: cells for row, cells in sorted(rows.items()) if any(cells)}
    _show_formats(sheet, rows)
    _fill_merged(sheet, rows)
    return [(row + 1, cells) for row, cells in rows.items()]


def _show_formats(sheet: Survey, rows: dict[int, list[str]]) -> None:
    """An id keeps its zeros; and under a heading in per cent, a cell that shows 7% is 7, not 0.07."""
    top = list(rows.values())[:50] if sheet.formats else []
    in_percent = {
        at for cells in top for at, text in enumerate(cells) if re.search(r"(?i)[^\W\d].*%|percent|процент", text)
    }
    for (row, column), code in sheet.formats.items():
        text = "".join(rows.get(row, [])[column : column + 1])
        if code == PERCENT and column in in_percent:
            with suppress(ValueError):
                rows[row][column] = f"{float(text) * 100:.15g}"
        elif code != PERCENT and text.isdecimal() and len(text) <= code.count("0"):
            rows[row][column] = code.replace("0", "{}").format(*text.zfill(code.count("0")))


def _fill_merged(sheet: Survey, rows: dict[int, list[str]]) -> None:
    """A merged cell fills its rows. A number fills its columns too, but a wide title, heading or name is one cell."""
    wide: set[tuple[int, int]] = set()
    for (top, left), (bottom, right) in sorted(sheet.merged):
        text = "".join(rows.get(top, [])[left : left + 1])
        if not re.fullmatch(r"[-+]?[\d.,]+(e[-+]?\d+)?", text):
            wide.add((left, right))
        last = left if (left, right) in wide else min(right, sheet.width - 1)
        for row in range(top, min(bottom + 1, sheet.height)) if text else ():
            if cells := rows.get(row):
                cells += [""] * (last + 1 - len(cells))
                cells[left : last + 1] = [text] * (last + 1 - left)
