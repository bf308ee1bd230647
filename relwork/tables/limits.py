"""How much of a table is read, and the refusals of a whole file."""

from relwork.errors import InputError
from relwork.i18n import _

MAX_FILE_BYTES = 50 * 2**20
MAX_UNPACKED_BYTES = 4 * MAX_FILE_BYTES
MAX_LETTERS = 100_000_000  # a spreadsheet stores a repeated text once, but each cell takes memory for it
MAX_CELLS = 10_000_000  # from A1 to the last filled row and column, over all worksheets
MAX_ROWS = 2**20 + 1  # as in Excel


def not_a_table(name: str) -> InputError:
    return InputError(_("{file} is damaged or is not a table: save it again as CSV or xlsx.").format(file=name))


def too_large(name: str) -> InputError:
    return InputError(_("{file} is too large (the limit is 50 MB): keep only the table in it.").format(file=name))


def too_many_cells(name: str) -> InputError:
    message = _("{file} has over a million rows or ten million cells: keep only the table in it.")
    return InputError(message.format(file=name))


def column_letters(at: int) -> str:
    """A column's name in a spreadsheet, from its place.

    >>> column_letters(0), column_letters(16383)
    ('A', 'XFD')
    """
    return (column_letters(at // 26 - 1) if at >= 26 else "") + chr(ord("A") + at % 26)
