"""A user's times to failure: a column of times, and optionally `failed` (or `censored`) and `count`."""

import re
from dataclasses import replace
from functools import lru_cache

from relwork.errors import InputError
from relwork.i18n import _
from relwork.inputs.thousands import require_one_decimal_mark
from relwork.models.lifetime import Sample
from relwork.numerals import read_number
from relwork.tables import Column, Grid, Layout, Row, Source, find_columns, read_grids, remark
from relwork.tables.grids import name_of
from relwork.tables.remarks import quoted
from relwork.tables.rows import NO, YES, headers_in
from relwork.tables.whole import account, remark_on_sheets

MAX_ITEMS = 1_000_000
COLUMNS = {
    "time": [
        *(
            "t",
            "t_i",
            "times",
            "time_h",
            "hours",
            "years",
            "life",
            "lifetime",
            "age",
            "duration",
            "time to failure",
            "ttf",
        ),
        *("failure time", "operating time", "operating hours", "running time", "time in service", "service life"),
        *("время", "наработка", "наработка до отказа", "наработка на отказ", "время до отказа", "время отказа"),
        *("время работы", "время безотказной работы", "время эксплуатации", "часы", "срок службы", "возраст"),
    ],
    "failed": [
        *("failure", "fail", "event", "observed", "event observed", "failure flag", "status"),
        *("отказ", "отказал", "отказало", "отказал ли", "был отказ", "признак отказа", "факт отказа", "наличие отказа"),
        *("событие", "статус", "состояние"),
    ],
    "censored": [
        *("suspended", "suspension", "right censored", "survived", "still working", "still running"),
        *("цензурировано", "цензурирование", "признак цензурирования", "исправен", "работает"),
    ],
    "count": [
        *("quantity", "qty", "number of items", "number of units", "number in state"),
        *("количество", "кол-во", "число", "число изделий", "число элементов", "число объектов", "число образцов"),
    ],
}
_FAILED = "f|failed|fail|failure|отказ|отказал|отказала|отказало|відмова|відмовив|істен шықты"
_WORKING = "s|c|censored|suspended|working|running|ok|работает|исправен|исправна|исправно|снят|працює|справний|жарамды"
_WORKING += "|in service|survived|в работе|не отказал"
_WORDS = dict.fromkeys(_FAILED.split("|"), True) | dict.fromkeys(_WORKING.split("|"), False)
_SURVIVAL = re.compile(
    r"\b(не ?отказ|без отказ|отказа не|не відмов|работа[ею]|в работе|исправ[ен]|цел(ый|а|о)?\b|снят|ценз|працю"
    r"|справн|жарамды|still|running|working|surviv|censor|suspen|alive|intact|in service|not? fail|unfailed)|^\*$"
)
_OUTCOMES = ["result", "outcome", "state", "flag", "indicator", "исход", "результат", "итог", "признак"]
_MULTIPLE = re.compile(r"(?i)\b(тыс|тис|мың|млн|thousand|million)|/")  # "тыс. ч" is a unit like any other
_UNIT = re.compile(r"(ч|час\w*|h|hr?s|hours?|лет|г|год\w*|y|years?|сут\w*|дн\w*|days?|мес\w*|months?|тыс.*|млн.*)\.?")


def _may_mark_failures(column: Column) -> bool:
    if column.holds_flags or not column.values.isdisjoint(_WORDS):
        return len(column.cells) > 1
    has_two_kinds = len(set(column.cells)) == 2 < len(column.cells)
    is_so_headed = column.mentions(*COLUMNS["failed"], *_OUTCOMES) and not column.mentions("причина", "cause", "mode")
    has_yes_or_no = any(value in YES | NO and not value.isdecimal() for value in column.values)
    if "" in column.cells and column.mentions("дата отказа", "failure date"):
        return True
    if column.mentions("причина", "cause", "mode") and column.values & {"none", "нет", "немає", "жоқ", "отсутствует"}:
        return True
    return any(map(_SURVIVAL.search, column.values)) or (has_two_kinds and (is_so_headed or has_yes_or_no))


def _may_count_items(column: Column) -> bool:
    has_ones = "1" in column.values and len(column.values) < len(column.cells)
    return column.multiplies_rows or (column.holds_counts and has_ones and not column.holds_flags)


def _may_list_survivors(column: Column) -> bool:
    is_so_headed = re.search(r"(?i)censor|suspen|surviv|unfailed|ценз|не ?отказ|исправны|снят[оы]", column.heading)
    return column.holds_numbers and not column.holds_flags and bool(is_so_headed)


def read_times(source: Source) -> Sample:
    """The times in a file, a DataFrame or typed text. One column of numbers needs no header, and may have any.

    >>> read_times("time,failed\\n120,1\\n500,0")
    Sample(failures=(120.0,), censored=(500.0,))
    """
    grids = read_grids(source)
    if len(grids) == 1 and not grids[0].sheet:
        grids = [_uncut(grids[0])]
    times: dict[bool, list[float]] = {True: [], False: []}
    require_one_decimal_mark(rows := _rows(name_of(source), grids), "time")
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
    def says_failed(column: str) -> bool:
        word = row.text(column, None if column == "failed" else "").casefold()
        meanings = _legend(row.headings.get(column, ""), column)
        return meanings[word] if word in meanings else row.flag(column) == (column == "failed")

    if not (row.cells.get("failed") and row.cells.get("censored")):
        return says_failed("censored" if row.cells.get("censored") or "failed" not in row.cells else "failed")
    if says_failed("failed") != says_failed("censored"):
        raise row.error(_("“failed” and “censored” contradict each other: make them agree, or keep one column."))
    return says_failed("failed")


@lru_cache(maxsize=8)
def _legend(heading: str, column: str) -> dict[str, bool]:
    """Whether each word means a failure. A heading such as "status (1 = censored)" gives digits their meaning."""
    meanings = {}
    for digit, word in re.findall(r"\b(\d) ?[-–—=:] ?([^\W\d][^\d,;/)]*)", heading.casefold()):
        if (word := word.strip()) in YES | NO and word not in _WORDS:
            meanings[digit] = (word in YES) == (column == "failed")
        elif _SURVIVAL.search(word) or word in _WORDS or re.search("отказ|fail|відмов|dead|event", word):
            meanings[digit] = _WORDS.get(word, not _SURVIVAL.search(word))
    opposites = {str(1 - int(digit)): not failed for digit, failed in meanings.items() if digit in "01"}
    return _WORDS | opposites | meanings


def _rows(name: str, grids: list[Grid]) -> list[Row]:
    """The rows under the fullest header; with no known heading, under the row before the first number."""
    headers = [
        (grid, index, found if _may_be_header(grid, index, found) else {})
        for each in grids
        for grid, index, found in headers_in(each, COLUMNS)
    ]
    if not headers:
        raise InputError(_("{file} is empty: put the table in it.").format(file=name))
    grid, index, found = max(headers, key=lambda head: (len(head[2]), _starts_data(head[0], head[1] + 1), -head[1]))
    if not found and (index := _first_data(grid) - 1) < 0:
        grid, index = grid._replace(rows=[(0, [""] * max(len(cells) for _line, cells in grid.rows)), *grid.rows]), 0
    suspects = {} if found.keys() & {"failed", "censored"} else {"failed": _may_mark_failures}
    suspects |= {"survivors": _may_list_survivors, "count": _may_count_items}
    layout = Layout(COLUMNS, ["time"], {"time": None, "count": ""}, suspects)
    rows = account(grid, index, layout, {} if "time" in found else {"time": _only_numbers(grid, index, found)})
    remark_on_sheets(grids, [grid.sheet])
    if rows and "time" in rows[0].factors and _MULTIPLE.search(heading := rows[0].headings["time"]):
        message = _("{file}: the times and the results are in the unit of {heading}.")
        remark(message.format(file=name, heading=quoted(heading)))
        return [replace(row, factors={key: by for key, by in row.factors.items() if key != "time"}) for row in rows]
    return rows


def _may_be_header(grid: Grid, index: int, found: dict[str, int]) -> bool:
    is_title = len(found) == 1 and "time" not in found and not _starts_data(grid, index + 1)
    return not is_title and not _starts_data(grid, index)


def _only_numbers(grid: Grid, index: int, found: dict[str, int]) -> int:
    """The one column of numbers, whatever its heading."""
    body = [cells for _line, cells in grid.rows[index + 1 :]]
    columns = [
        Column(text, at, ["".join(cells[at : at + 1]) for cells in body]) for at, text in enumerate(grid.rows[index][1])
    ]
    numeric = [each for each in columns if each.at not in found.values() and any(map(_is_number, each.values))]
    if len(numeric) > 1:
        numeric = [each for each in numeric if not (each.heading and each.numbers_the_rows)]
    if len(numeric) != 1:
        message = _("{file} does not show which column holds the times: head it “time”, and the next “failed”.")
        raise InputError(message.format(file=grid.name))
    return numeric[0].at


def _uncut(grid: Grid) -> Grid:
    """Excel saves one column with no separator or quotes, so its decimal commas were taken for separators."""
    first = _first_data(grid)
    header, body = grid.rows[first - 1][1] if first else [], [cells for _line, cells in grid.rows[first:]]
    cut = [cells for cells in body if len(cells) > 1]
    if not cut or not all(len(cells) == 2 and cells[1].isdigit() and "," not in cells[0] for cells in cut):
        return grid
    if len(header) > 1:
        names_times = [bool(find_columns([heading], COLUMNS)) for heading in header]
        are_two = all(names_times) and len(cut) == len(body) and all(cells[1].endswith("0") for cells in cut)
        is_numbered = _is_numbered(body) and not names_times[0]
        is_one_column = len(header) == 2 and _UNIT.fullmatch(header[1].casefold()) and not (are_two or is_numbered)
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
