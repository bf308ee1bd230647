"""A sheet with a row an answer: a student's answers.csv, or a table of one student or many made by hand."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from operator import itemgetter

from relwork.classroom.grading import read_people as people
from relwork.classroom.grading.find_uploads import Upload
from relwork.classroom.grading.submission import Entry, History, Notice, Submission
from relwork.classroom.grading.time_stamps import read_time
from relwork.classroom.roster import NAME_COLUMNS, PERSON_COLUMNS, with_name_parts
from relwork.i18n import _
from relwork.study.columns import COLUMNS, RECORD_COLUMNS, problem_id, unguard
from relwork.tables import HEADER_WITHIN, Grid, find_columns, fold
from relwork.tables.rows import NO
from relwork.tables.whole import remark_on_columns, remark_on_rows

_ANSWER_COLUMNS = {
    "problem": [*COLUMNS["problem"], "задание", "номер задания", "№ задания", "task", "problem number"],
    "quantity": [*COLUMNS["quantity"], "показатель", "обозначение", "параметр", "искомая величина", "symbol"],
    "answer": [*COLUMNS["answer"], "значение", "результат", "value", "result"],
}
_MEANINGS = {**PERSON_COLUMNS, **_ANSWER_COLUMNS, "unit": ["единица измерения", "единица", "размерность", "units"]}
_HISTORY = ("time", "attempts", "solution_opened", "after_solution")
_WHO = {*NAME_COLUMNS, "email", "id"}
_SWALLOWED_ROW = re.compile(r"\n[^\n\0]*[,;\t]\d\d?[.,]\w+[,;\t]")  # within one cell
_problem = lru_cache(maxsize=1024)(problem_id)


def read_sheet(upload: Upload, views: list[Grid], notices: list[Notice]) -> list[Submission] | None:
    """None if it has no header of a sheet. Sheets may be pasted one under another, each with its own header."""
    headers = ((grid, at) for grid in views for at, row in enumerate(grid.rows[:HEADER_WITHIN]) if _is_header(row[1]))
    if not (header := next(headers, None)):
        return None
    grid, first = with_name_parts(*header), header[1]
    problem_at = find_columns(grid.rows[first][1], _MEANINGS)["problem"]
    words = {text for text in {"".join(cells[problem_at : problem_at + 1]) for _line, cells in grid.rows} if text}
    words = {text for text in words if not _problem(text)[0].isdigit()}
    starts = [at for at, (_line, cells) in enumerate(grid.rows) if not words.isdisjoint(cells) and _is_header(cells)]
    above, found = people.title_fields(grid.name, grid.rows[:first]), list[Submission]()
    for start, end in pairwise([first, *(at for at in starts if at > first), len(grid.rows)]):
        block = list(_read_block(upload, grid._replace(rows=grid.rows[start:end]), above, notices))
        for each in block:
            each.line = each.line or (grid.rows[start][0] + 1) * (start > first)
        found += block
    named = {each.student for each in found if each.entries}
    unanswered = {each.student: each for each in found if each.student and each.student not in named}
    if named:
        message = _("{file} names {student}, but has no answers under that name.")
        notices += [Notice(upload.name, message.format(file=upload.name, student=name)) for name in unanswered]
    return _with_names([each for each in found if each.entries], notices)


def _is_header(cells: list[str]) -> bool:
    return len(cells) > 2 and find_columns(cells, _MEANINGS).keys() >= _ANSWER_COLUMNS.keys()


def _places(grid: Grid, width: int) -> dict[str, int]:
    """Where each column stands. Decimal commas left without quotes between commas make a column of fractions."""
    (_line, header), *body = grid.rows
    columns = people.columns_of(header, body)
    folded = list(map(fold, header))
    record = {name: folded.index(fold(name)) for name in RECORD_COLUMNS if fold(name) in folded}
    found, unused = people.choose(grid, columns, _MEANINGS, record.values())
    if "id" in found and len(set(columns[found["id"]].cells)) == len(body) > 1 and header[found["id"]].lower() == "id":
        del found["id"]  # it numbers the rows
    if found["answer"] == width - 1 and len(columns) > width:
        pairs = zip(columns[width - 1].cells, columns[width].cells, strict=True)
        if all(re.fullmatch(r"-?\d+", whole) and fraction[0].isdigit() for whole, fraction in pairs if fraction):
            found["fraction"], unused = width, [each for each in unused if each.at != width]
    remark_on_columns(grid.name, unused)
    return found | record


def _read_block(upload: Upload, grid: Grid, above: dict[str, str], notices: list[Notice]) -> Iterator[Submission]:
    """An empty name, variant or problem repeats the one above it, as in a table typed by hand or with merged cells."""
    (header_line, header), *body = grid.rows
    places = _places(grid, width := max(at for at, heading in enumerate(header) if heading) + 1)
    problem_at, quantity_at, answer_at = (places[name] for name in _ANSWER_COLUMNS)
    person = {name: at for name, at in places.items() if name in PERSON_COLUMNS or name == "own_variant"}
    # A column that the sheet lacks is read from an empty cell at the end of the row.
    signature_of, history_of = itemgetter(-1, -1, *person.values()), itemgetter(*(places.get(n, -1) for n in _HISTORY))
    has_history, unit_at = not places.keys().isdisjoint(_HISTORY), places.get("unit", -1)
    yield (current := people.signed(upload, header_line, above, notices))
    signature, problem, unused = None, "", []
    for line, written in body:
        cells = written + [""] * max(width + 2 - len(written), 1)
        problem, quantity, answer = cells[problem_at] or problem, cells[quantity_at], cells[answer_at]
        if signature != (signature := signature_of(cells)) and any(signature):
            filled = {name: cells[at] for name, at in person.items() if cells[at]}
            is_another = _is_another(above, filled, current, (_problem(problem), quantity))
            above = filled if is_another else above | filled
            begins = line if is_another else current.line
            yield (current := people.signed(upload, line, above, notices))
            current.line = begins
        if len(written) > width:
            if "fraction" in places and cells[width]:
                answer = f"{answer},{cells[width]}"
            elif answer_at < width - 1 and any(written[len(header) :]):
                notices.append(current.fault(line, people.too_many_cells()))
                continue
        if "\n" in (joined := "\0".join(written)) and _SWALLOWED_ROW.search(joined):
            message = _("a quotation mark is not closed, and it hides the rows above this one: remove it.")
            notices.append(current.fault(line, message))
        elif answer and not problem:
            message = _("the “{column}” cell is empty: fill it in.").format(column=header[problem_at])
            notices.append(current.fault(line, message))
        elif quantity or answer:
            quantity = f"{quantity}, {cells[unit_at]}" if cells[unit_at].strip("-–—") else quantity
            history = _history(*history_of(cells)) if has_history else None
            current.entries.append(Entry(_problem(problem), quantity, unguard(answer), line, history))
        elif cells[problem_at] and not _problem(problem)[0].isdigit():
            unused.append((line, written))
    remark_on_rows(grid.name, unused)


def _is_another(above: dict[str, str], filled: dict[str, str], current: Submission, asked: tuple[str, str]) -> bool:
    """Whether a row begins another student: by a new name or, with none, a new variant or the same question again."""
    differing = {name for name, text in filled.items() if above.get(name, text) != text}
    if filled.keys() & _WHO or not above.keys() & _WHO:
        return bool(differing & _WHO)
    is_repeated = "variant" in filled and any(entry[:2] == asked for entry in current.entries)
    return is_repeated or bool(differing & {"group", "variant"})


def _history(time: str, attempts: str, opened: str, after: str) -> History:
    count, is_after = _counts(attempts, after)
    return History(read_time(time), count, read_time(opened) if opened else None, is_after)


@lru_cache(maxsize=256)
def _counts(attempts: str, after: str) -> tuple[int, bool]:
    """A spreadsheet may have made 2 into 2,00, and 0 into FALSE."""
    attempts, after = (re.sub(r"[.,]0+$", "", text.casefold()) for text in (attempts, after))
    return int(attempts) if attempts.isdecimal() and len(attempts) < 10 else 0, bool(after) and after not in NO


def _with_names(found: list[Submission], notices: list[Notice]) -> list[Submission]:
    """Answers given before the student signed in have that name. Other nameless rows are somebody else's."""
    if not (named := [each for each in found if each.student]):
        return found
    variants, is_alone = {None, *(each.variant for each in named)}, len({(e.student, e.group) for e in named}) == 1
    for each in (each for each in found if not each.student):
        if is_alone and each.line == named[0].line and each.variant in variants:
            each.student, each.group = named[0].student, named[0].group
        else:
            people.name_by_row(each, each.line or each.entries[0].line, notices)
    return found
