"""The answers in one file: a sheet with a row an answer, a web form's table with a row a student, or a notebook."""

import json
import re
from collections import Counter
from dataclasses import replace
from typing import Any

from relwork.classroom.grading.find_uploads import Upload
from relwork.classroom.grading.read_forms import read_form
from relwork.classroom.grading.read_sheets import read_sheet
from relwork.classroom.grading.submission import Entry, History, Notice, Submission
from relwork.classroom.grading.time_stamps import read_time
from relwork.errors import InputError
from relwork.i18n import _
from relwork.problems.variants import variant_number
from relwork.study import record
from relwork.study.columns import problem_id
from relwork.tables import SPREADSHEET_MARKS, Grid, collected_remarks, decode, grids_of
from relwork.tables.whole import remark_on_sheets

MAX_STUDENTS = 20_000  # in one file
MAX_ANSWERS = 50_000  # of one student in one file
_PEEK = 2**18  # bytes: a long text with no answer in so many is a foreign file, and is read no further
_NOBODYS_SHEET = re.compile(
    r"(?i)(лист|аркуш|парақ|sheet|глава|chapter|задача|problem|ответы( на форму)?|answers|form responses)?[\s\d.()]*"
)


def read_submissions(upload: Upload, notices: list[Notice]) -> list[Submission]:
    """All that a file holds. What is left unused adds a notice; a file that cannot be read raises InputError."""
    if upload.refusal:
        raise InputError(upload.refusal)
    own: list[Notice] = []
    try:
        with collected_remarks() as remarks:
            found = _read(upload, own)
    except MemoryError:
        raise _too_much(upload) from None
    answers = Counter[str]()
    for each in found:
        answers[each.student] += len(each.entries)
    if len(answers) > MAX_STUDENTS or max([len(own), len(found) // 10, *answers.values()]) > MAX_ANSWERS:
        raise _too_much(upload)
    notices += own + [Notice(upload.name, sentence) for sentence in remarks]
    return found


def _too_much(upload: Upload) -> InputError:
    return InputError(_("{file} holds too much to be answers: ask for answers.csv alone.").format(file=upload.name))


def _read(upload: Upload, notices: list[Notice]) -> list[Submission]:
    if upload.suffix == ".ipynb" or re.match(rb'(\xef\xbb\xbf)?\s*\{\s*"', upload.content):
        return _from_notebook(upload, notices)
    if len(upload.content) > 8 * _PEEK and not upload.content.startswith(SPREADSHEET_MARKS):
        start = replace(upload, content=upload.content[:_PEEK].rpartition(b"\n")[0])
        if not read_submissions(start, []):
            return []
    grids = grids_of(upload.name, upload.content) if upload.content and upload.suffix != ".html" else []
    worksheets: dict[str, list[Grid]] = {}  # each as one table cut at different separators
    for grid in grids:
        worksheets.setdefault(grid.sheet, []).append(grid)
    has_several, tables = len({grid.sheet for grid in grids if grid.rows}) > 1, {}
    for title, views in worksheets.items():
        page = replace(upload, name=f"{upload.name} [{title}]") if has_several else upload
        views = [grid._replace(name=page.name) for grid in views]
        found = read_sheet(page, views, notices)
        if found := read_form(page, views, notices) if found is None else found:
            tables[title] = found
    for title, found in tables.items():
        for submission in found:
            if len(tables) == 1:
                submission.file = upload.name
            elif not _NOBODYS_SHEET.fullmatch(title):
                submission.student = submission.student or title  # a worksheet for each student
    if tables:
        remark_on_sheets(grids, tables)
    return [submission for found in tables.values() for submission in found]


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
        submission = Submission(upload.name, upload.parts, upload.time, upload.date, is_notebook=True)
        try:
            _fill_from_record(submission, stored, number)
        except (ValueError, LookupError, TypeError, AttributeError):
            message = _("the record of a check is damaged, or a newer relwork wrote it: ask for answers.csv.")
            notices.append(submission.fault(number, message))
        else:
            found += [submission] if submission.entries else []
    if len(names := {(each.student, each.group) for each in found if each.student}) == 1:
        for each in found:  # some were checked before the student signed in
            ((each.student, each.group),) = names
    return found


def _fill_from_record(submission: Submission, stored: Any, number: int) -> None:
    if stored["format"] > record.FORMAT:
        raise ValueError
    submission.sign(_text(stored.get("student")), _text(stored.get("group")))
    submission.variant = variant_number(_text(stored["variant"]))
    if time := read_time(_text(stored.get("time"))):
        submission.time = time.timestamp()
    problem, history = problem_id(_text(stored["problem"])), History(time) if time else None
    submission.entries = [
        Entry(problem, _text(key), _text(typed), number, history) for key, typed in stored["answers"].items()
    ]


def _text(value: object) -> str:
    return "" if value is None else str(value).encode("utf-8", "replace").decode()  # JSON allows half a character
