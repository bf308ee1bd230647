"""The answers in one file: a sheet with a row an answer, a web form's table with a row a student, or a notebook."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import lru_cache
from typing import Any, NamedTuple

from relwork.classroom.grading.find_uploads import Upload
from relwork.classroom.roster import NAME_COLUMNS, PERSON_COLUMNS, cell, full_name
from relwork.errors import InputError
from relwork.i18n import _
from relwork.problems.variants import variant_number
from relwork.study import record
from relwork.study.columns import COLUMNS, problem_id, unguard
from relwork.tables import HEADER_WITHIN, SPREADSHEET_MARKS, Grid, Row, decode, find_columns, grids_of

_ANSWER_COLUMNS = {
    "problem": [*COLUMNS["problem"], "задание", "номер задания", "№ задания", "task"],
    "quantity": [*COLUMNS["quantity"], "показатель", "обозначение", "параметр", "symbol"],
    "answer": [*COLUMNS["answer"], "значение", "результат", "value"],
}
_SHEET_COLUMNS = PERSON_COLUMNS | _ANSWER_COLUMNS
_FORM_COLUMNS = PERSON_COLUMNS | {"timestamp": ["отметка времени", "время создания", "completion time"]}
_QUESTION = re.compile(
    r"(?:задача|problem)?[\s№#]*(\d\d?[.,]\d\d?)[\s_.:)\-–—]*([^\W\d_].*)", re.IGNORECASE | re.DOTALL
)
_SWALLOWED_ROW = re.compile(r"\n[^\n\0]*[,;\t]\d\d?[.,]\w+[,;\t]")  # within one cell
_PEEK = 2**18  # bytes: a long text with no answer in so many is a foreign file, and is read no further
_QUIZ_EXTRA = re.compile(r"\[(score|feedback|баллы|количество баллов|отзыв)\]$", re.IGNORECASE)


class Notice(NamedTuple):
    """Something that a lecturer should know. The message names the file too."""

    file: str
    message: str
    is_fault: bool = False  # some input could not be used


class Entry(NamedTuple):
    """One answer, as it stands in a file."""

    problem: str
    quantity: str
    answer: str
    line: int  # the row that names the quantity; in a notebook, the cell


@dataclass(slots=True)
class Submission:
    """The answers that one student gave under one variant at one time."""

    file: str
    parts: tuple[str, ...]  # the file's whole path
    time: float
    student: str = ""
    group: str = ""
    email: str = ""
    variant: int | None = None
    entries: list[Entry] = field(default_factory=list)
    form: tuple[str, ...] = ()  # the questions of a web form, of which only a student's last row counts
    is_notebook: bool = False

    def fault(self, line: int, message: str) -> Notice:
        """A notice about a row or a cell of the file."""
        place = _("{file}, cell {line}: {message}") if self.is_notebook else _("{file}, row {line}: {message}")
        return Notice(self.file, place.format(file=self.file, line=line, message=message), is_fault=True)


def read_submissions(upload: Upload, notices: list[Notice]) -> list[Submission]:
    """All that a file holds. A bad row adds a notice; a file that cannot be read at all raises InputError."""
    if upload.refusal:
        raise InputError(upload.refusal)
    if upload.suffix == ".ipynb" or re.match(rb'(\xef\xbb\xbf)?\s*\{\s*"', upload.content):
        return _from_notebook(upload, notices)
    if len(upload.content) > 8 * _PEEK and not upload.content.startswith(SPREADSHEET_MARKS):
        start = replace(upload, content=upload.content[:_PEEK].rpartition(b"\n")[0])
        if not read_submissions(start, []):
            return []
    grids = grids_of(upload.name, upload.content) if upload.content and upload.suffix != ".html" else []
    worksheets: dict[str, list[Grid]] = {}
    for grid in grids:
        worksheets.setdefault(grid.sheet, []).append(grid)
    tables = {title: found for title, views in worksheets.items() if (found := _from_table(upload, views, notices))}
    for title, found in tables.items() if len(tables) > 1 else ():
        for submission in found:
            submission.file = f"{upload.name} [{title}]"
            if not re.fullmatch(r"(лист|sheet|глава|chapter|задача|problem)?[\s\d.]*", title, re.IGNORECASE):
                submission.student = submission.student or title  # a worksheet for each student
    return [submission for found in tables.values() for submission in found]


def _from_table(upload: Upload, views: list[Grid], notices: list[Notice]) -> list[Submission]:
    """`views` are one table cut at different separators."""
    rows = [(grid, at, cells) for grid in views for at, (_line, cells) in enumerate(grid.rows[:HEADER_WITHIN])]
    for grid, at, cells in rows:
        if len(cells) > 2 and (columns := find_columns(cells, _SHEET_COLUMNS)).keys() >= _ANSWER_COLUMNS.keys():
            return _from_sheet(upload, grid, at, columns, notices)
    headers = [
        (bool(find_columns(cells, PERSON_COLUMNS)), len(questions), grid, at)
        for grid, at, cells in rows
        if (questions := _questions(cells))
    ]
    if not headers:
        return []
    _has_person, _count, grid, at = max(headers, key=lambda header: header[:2])
    return list(_from_form(upload, grid, at, notices))


def _from_sheet(
    upload: Upload, grid: Grid, header_at: int, columns: dict[str, int], notices: list[Notice]
) -> list[Submission]:
    """An empty name, variant or problem repeats the one above it, as in a table typed by hand or with merged cells."""
    header = grid.rows[header_at][1]
    width = max(at for at, heading in enumerate(header) if heading) + 1
    problem_at, quantity_at, answer_at = (columns[name] for name in _ANSWER_COLUMNS)
    person = {name: at for name, at in columns.items() if name in PERSON_COLUMNS}
    above, places = _title_fields(grid.rows[:header_at]), list(person.values())
    current = _signed(upload, Row(upload.name, 1, above), notices)
    found, signature, problem = [current], None, ""
    for line, cells in grid.rows[header_at + 1 :]:
        cells = cells + [""] * (width - len(cells)) if len(cells) < width else cells
        if cells[problem_at] == header[problem_at]:  # sheets pasted one under another
            above, signature = {}, None
            continue
        if signature != (signature := [cells[at] for at in places]) and any(signature):
            filled = {name: cells[at] for name, at in person.items() if cells[at]}
            is_another = any(above.get(name, filled[name]) != filled[name] for name in filled.keys() & NAME_COLUMNS)
            above = filled if is_another else above | filled
            found.append(current := _signed(upload, Row(upload.name, line, above), notices))
        problem, quantity, answer = cells[problem_at] or problem, cells[quantity_at], cells[answer_at]
        if len(cells) > width:
            if answer_at == width - 1 and re.fullmatch(r"-?\d+,\d.*", whole := f"{answer},{cells[width]}"):
                answer = whole  # a decimal comma, left without quotes between commas
            elif answer_at < width - 1 and any(cells[len(header) :]):
                notices.append(current.fault(line, _too_many_cells()))
                continue
        if _SWALLOWED_ROW.search("\0".join(cells)):
            message = _("a quotation mark is not closed, and it hides the rows above this one: remove it.")
            notices.append(current.fault(line, message))
        elif answer and not problem:
            notices.append(
                current.fault(line, _("the “{column}” cell is empty: fill it in.").format(column=header[problem_at]))
            )
        elif quantity or answer:
            current.entries.append(Entry(_problem(problem), quantity, unguard(answer), line))
    return _with_only_name([submission for submission in found if submission.entries])


def _title_fields(rows: list[tuple[int, list[str]]]) -> dict[str, str]:
    """A name, a group or a variant written above the header: "Вариант: 7", in one cell or in two."""
    fields = {}
    for _line, cells in rows:
        pieces = [piece.strip() for text in cells for piece in text.split(":", 1) if piece.strip()]
        labels = find_columns(pieces, PERSON_COLUMNS)
        for name, at in labels.items():
            if at + 1 < len(pieces) and at + 1 not in labels.values():
                fields[name] = pieces[at + 1]
    return fields


def _from_form(upload: Upload, grid: Grid, header_at: int, notices: list[Notice]) -> Iterator[Submission]:
    header_line, header = grid.rows[header_at]
    rows = [(line, cells + [""] * (len(header) - len(cells))) for line, cells in grid.rows[header_at + 1 :]]
    rows = [(line, cells) for line, cells in rows if cells != header]
    # A form may have an empty "Name" column of its own beside the one that the lecturer asked for.
    in_use = [heading if any(cells[at] for _line, cells in rows) else "" for at, heading in enumerate(header)]
    columns, questions = find_columns(in_use, _FORM_COLUMNS), _questions(header)
    form, above = tuple(header[at] for at in questions), _title_fields(grid.rows[:header_at])
    stamps = [_time(cells[columns["timestamp"]]) if "timestamp" in columns else None for _line, cells in rows]
    is_stamped = all(stamps)
    for (line, cells), stamp in zip(rows, stamps, strict=True):
        row = Row(upload.name, line, above | {name: cells[at] for name, at in columns.items() if cells[at]})
        submission = _signed(upload, row, notices)
        if any(cells[len(header) :]):
            notices.append(submission.fault(line, _too_many_cells()))
            continue
        submission.form, submission.time = form, stamp if stamp and is_stamped else upload.time
        submission.entries = [Entry(*asked, unguard(cells[at]), header_line) for at, asked in questions.items()]
        if not any(entry.answer for entry in submission.entries):
            continue
        if not submission.student and len(rows) > 1:  # nameless rows are not one person
            submission.student = _("{file}, row {line}").format(file=upload.parts[-1], line=line)
            notices.append(submission.fault(line, _("there is no name: find out whose row it is.")))
        yield submission


def _questions(header: list[str]) -> dict[int, tuple[str, str]]:
    """The problem and the quantity of each heading such as "3.1 Tв, ч"."""
    matches = ((at, _QUESTION.fullmatch(heading)) for at, heading in enumerate(header))
    return {at: (_problem(match[1]), match[2]) for at, match in matches if match and not _QUIZ_EXTRA.search(match[2])}


def _signed(upload: Upload, row: Row, notices: list[Notice]) -> Submission:
    """A submission with no answers yet, by the person whom the row names."""
    email, variant = cell(row, "email"), cell(row, "variant")
    submission = Submission(upload.name, upload.parts, upload.time, full_name(row) or email, cell(row, "group"), email)
    submission.variant = variant_number(variant)
    if variant and submission.variant is None:
        message = _("the variant “{text}” is not a number from 1 up: mend it.").format(text=variant)
        notices.append(submission.fault(row.line, message))
    return submission


def _from_notebook(upload: Upload, notices: list[Notice]) -> list[Submission]:
    """Only the records in the outputs' metadata are read: no code is run, and no stored verdict is looked at."""
    try:
        records = [
            (number, output["metadata"][record.KEY])
            for number, each in enumerate(json.loads(decode(upload.content))["cells"], 1)
            for output in each.get("outputs") or ()
            if record.KEY in (output.get("metadata") or ())
        ]
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        message = _("{file} is damaged or is not a notebook: ask for it again.")
        raise InputError(message.format(file=upload.name)) from None
    found = []
    for number, stored in records:
        submission = Submission(upload.name, upload.parts, upload.time, is_notebook=True)
        try:
            _fill_from_record(submission, stored, number)
        except (ValueError, LookupError, TypeError, AttributeError):
            message = _("the record of a check is damaged, or a newer relwork wrote it: ask for answers.csv.")
            notices.append(submission.fault(number, message))
        else:
            found += [submission] if submission.entries else []
    return _with_only_name(found)


def _fill_from_record(submission: Submission, stored: Any, number: int) -> None:
    if stored["format"] > record.FORMAT:
        raise ValueError
    submission.student, submission.group = (" ".join(_text(stored.get(key)).split()) for key in ("student", "group"))
    submission.variant = variant_number(_text(stored["variant"]))
    submission.time = _time(_text(stored.get("time"))) or submission.time
    problem = _problem(_text(stored["problem"]))
    submission.entries = [Entry(problem, _text(key), _text(typed), number) for key, typed in stored["answers"].items()]


def _with_only_name(found: list[Submission]) -> list[Submission]:
    """Answers given before the student signed in belong to the one name that the file has."""
    if len(names := {(each.student, each.group) for each in found if each.student}) == 1:
        for each in found:
            ((each.student, each.group),) = names
    return found


def _time(text: str) -> float | None:
    """A time stamp whose day and month cannot be confused: 2026-10-01 18:02 or 01.10.2026 18:02."""
    if match := re.fullmatch(r"(\d\d?)\.(\d\d?)\.(\d{4}),? (\d\d?)(:[\d:]+)", text):
        text = f"{match[3]}-{match[2]:0>2}-{match[1]:0>2} {match[4]:0>2}{match[5]}"
    with suppress(ValueError, OverflowError, OSError):
        return datetime.fromisoformat(text).timestamp()
    return None


def _text(value: object) -> str:
    return "" if value is None else str(value).encode("utf-8", "replace").decode()  # JSON allows half a character


def _too_many_cells() -> str:
    return _("it has more cells than the header: put a number with a decimal comma in quotes.")


_problem = lru_cache(maxsize=1024)(problem_id)
