"""The one reader of tables that users bring: CSV or TSV, xlsx, xls, ods, typed text or a pandas DataFrame.

Bytes become `grids` of cells, `headings` finds the columns, and `whole` accounts for all that is left over.
"""

from relwork.tables.code_pages import decode
from relwork.tables.grids import SPREADSHEET_MARKS, SPREADSHEETS, SUFFIXES, Frame, Grid, Source, grids_of, read_grids
from relwork.tables.headings import Columns, claims, find_columns
from relwork.tables.limits import MAX_FILE_BYTES
from relwork.tables.remarks import collected_remarks, remark
from relwork.tables.rows import HEADER_WITHIN, Row, read_table, rows_under
from relwork.tables.whole import Column, Layout, read_whole
from relwork.tables.words import fold

__all__ = [
    "HEADER_WITHIN",
    "MAX_FILE_BYTES",
    "SPREADSHEETS",
    "SPREADSHEET_MARKS",
    "SUFFIXES",
    "Column",
    "Columns",
    "Frame",
    "Grid",
    "Layout",
    "Row",
    "Source",
    "claims",
    "collected_remarks",
    "decode",
    "find_columns",
    "fold",
    "grids_of",
    "read_grids",
    "read_table",
    "read_whole",
    "remark",
    "rows_under",
]
