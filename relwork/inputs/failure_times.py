"""A user's times to failure: a column of times, and optionally `failed` (or `censored`) and `count`."""

import re

from relwork.errors import InputError
from relwork.i18n import _
from relwork.inputs.thousands import require_one_decimal_mark
from relwork.models.lifetime import Sample
from relwork.numerals import read_number
from relwork.tables import HEADER_WITHIN, Grid, Row, Source, find_columns, read_grids, rows_under

MAX_ITEMS = 1_000_000
COLUMNS = {
    "time": [
        *("t", "times", "time_h", "hours", "years", "life", "lifetime", "age", "duration", "time to failure"),
        *("failure time", "время", "наработка", "наработка до отказа", "время до отказа", "время отказа"),
        *("время работы", "часы", "срок службы", "возраст"),
    ],
    "failed": ["failure", "event", "status", "отказ", "отказал", "отказало", "событие", "статус", "состояние"],
    "censored": ["suspended", "цензурировано", "цензурирование", "исправен", "работает"],
    "count": ["quantity", "qty", "количество", "кол-во", "число", "число изделий"],
}
_WORDS = {
    **dict.fromkeys(["f", "failed", "failure", "отказ", "отказал", "отказало"], True),
    **dict.fromkeys(["s", "c", "censored", "suspended", "working", "работает", "исправен", "исправно", "снят"], False),
}
_UNIT = re.compile(r"(ч|час\w*|h|hr?s|hours?|лет|г|год\w*|y|years?|сут\w*|дн\w*|days?|мес\w*|months?|тыс.*|млн.*)\.?")


def read_times(source: Source) -> Sample:
    """The times in a file or in typed text. One column of numbers needs no header, and may have any.

    >>> read_times("time,failed\\n120,1\\n500,0")
    Sample(failures=(120.0,), censored=(500.0,))
    """
    grids = read_grids(source)
    if len(grids) == 1 and not grids[0].sheet:
        grids = [_uncut(grids[0])]
    times: dict[bool, list[float]] = {True: [], False: []}
    require_one_decimal_mark(rows := _rows(grids), "time")
    for row in rows:
        time, count = row.number("time"), row.number("count", 1)
        if time < 0:
            raise row.error(_("the time is {value:g}, but it must be zero or more.").format(value=time))
        if count < 0 or count != int(count):
            raise row.error(_("the count is {value:g}, but it must be a whole number.").format(value=count))
        if len(times[True]) + len(times[False]) + count > MAX_ITEMS:
            raise row.error(_("there are more than a million items: keep a sample of them."))
        times[_has_failed(row)] += [time] * int(count)
    if not any(times.values()):
        raise InputError(_("The table has a header but no rows: add the data under it."))
    return Sample.of(times[True], times[False])


def _has_failed(row: Row) -> bool:
    if "failed" in row.cells:
        word = row.text("failed").casefold()
        return _WORDS[word] if word in _WORDS else row.flag("failed")
    return not row.flag("censored")


def _rows(grids: list[Grid]) -> list[Row]:
    """The rows under the fullest header; with no known heading, under the row before the first number."""
    headers = [
        (grid, index, {} if _starts_data(grid, index) else find_columns(cells, COLUMNS))
        for grid in grids
        for index, (_line, cells) in enumerate(grid.rows[:HEADER_WITHIN])
    ]
    if not headers:
        raise InputError(_("{file} is empty: put the table in it.").format(file=grids[0].name if grids else ""))
    grid, index, found = max(headers, key=lambda head: (len(head[2]), _starts_data(head[0], head[1] + 1), -head[1]))
    if not found and (index := _first_data(grid) - 1) < 0:
        grid, index = Grid(grid.name, [(0, [""] * len(grid.rows[0][1])), *grid.rows]), 0
    body = [cells for _line, cells in grid.rows[index + 1 :]]
    others = {
        at: values
        for at in range(max(map(len, body), default=0))
        if at not in found.values() and (values := {cells[at] for cells in body if cells[at:] and cells[at]})
    }
    if "time" not in found:
        numeric = [at for at, values in others.items() if any(map(_is_number, values))]
        if len(numeric) != 1:
            message = _("{file} does not show which column holds the times: head it “time”, and the next “failed”.")
            raise InputError(message.format(file=grid.name))
        found["time"] = numeric[0]
        del others[numeric[0]]
    for at, values in others.items() if found.keys().isdisjoint(["failed", "censored"]) else ():
        if {value.casefold() for value in values} <= {"0", "1", "yes", "no", "да", "нет", *_WORDS} and len(body) > 1:
            message = _("Column {number} of {file} seems to say which items failed: head it “failed”, or remove it.")
            raise InputError(message.format(number=at + 1, file=grid.name))
    return rows_under(grid, index, found)


def _uncut(grid: Grid) -> Grid:
    """Excel saves one column with no separator or quotes, so its decimal commas were taken for separators."""
    first = _first_data(grid)
    header, body = grid.rows[first - 1][1] if first else [], [cells for _line, cells in grid.rows[first:]]
    cut = [cells for cells in body if len(cells) > 1]
    if not cut or not all(len(cells) == 2 and cells[1].isdigit() and "," not in cells[0] for cells in cut):
        return grid
    if len(header) > 1:
        is_one_column = len(header) == 2 and _UNIT.fullmatch(header[1].casefold()) and not _is_numbered(body)
    else:
        is_flagged = len(cut) == len(body) and {cells[1] for cells in cut} <= {"0", "1"}
        is_one_column = not is_flagged and not _is_numbered(body)
    return Grid(grid.name, [(line, [",".join(cells)]) for line, cells in grid.rows]) if is_one_column else grid


def _is_numbered(body: list[list[str]]) -> bool:
    return all(cells[0] == str(number) for number, cells in enumerate(body, 1))


def _first_data(grid: Grid) -> int:
    """The first row with a number, or with a mistyped one just above it, which must not pass for a heading."""
    first = next((index for index in range(len(grid.rows)) if _starts_data(grid, index)), 0)
    while first and re.match(r"(?i)[-+]?\d|#|nan$|n/a$", grid.rows[first - 1][1][0]):
        first -= 1
    return first


def _starts_data(grid: Grid, index: int) -> bool:
    return index < len(grid.rows) and any(map(_is_number, grid.rows[index][1]))


def _is_number(text: str) -> bool:
    try:
        return not read_number(text).unit
    except InputError:
        return False
