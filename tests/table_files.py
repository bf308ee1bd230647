"""Tables for the readers' tests. In a table's text, " / " ends a row and ";" a cell."""

import re

import openpyxl
import xlwt

from relwork.tables import collected_remarks


def text(table):
    return table.replace(" / ", "\n") + "\n"


def heard(read, *arguments):
    """The result, and the remarks as one text."""
    with collected_remarks() as said:
        return read(*arguments), "\n".join(said)


def _cells(table):
    for row, line in enumerate(table.split(" / ")):
        for column, cell in enumerate(line.split(";")):
            if cell:
                yield row, column, float(cell) if re.fullmatch(r"\d+(\.\d+)?", cell) else cell


def workbook(path, sheets, merged=(), hidden=(), formats=()):
    """An xlsx or xls. `merged` holds (top, bottom, left, right) and `formats` (row, column), of the first worksheet."""
    formats = dict(formats)
    if path.suffix == ".xls":
        book = xlwt.Workbook()
        for title, table in sheets.items():
            page = book.add_sheet(title)
            page.visibility = int(title in hidden)
            for row, column, value in _cells(table):
                page.write(row, column, value, xlwt.easyxf(num_format_str=formats.get((row, column), "General")))
        book.get_sheet(0).merged_ranges.extend(merged)
    else:
        book = openpyxl.Workbook()
        for title, table in sheets.items():
            page = book.create_sheet(title)
            page.sheet_state = "hidden" if title in hidden else "visible"
            for row, column, value in _cells(table):
                page.cell(row + 1, column + 1, value).number_format = formats.get((row, column), "General")
        book.remove(book.worksheets[0])
        for top, bottom, left, right in merged:
            book.worksheets[0].merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)
    book.save(path)
    return path
