"""The gradebook's rows for every answer, written straight as XML."""

import html
import io
import math
import re
import zipfile
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice

from relwork import notation
from relwork.classroom.grading.grades import Graded
from relwork.classroom.grading.result_stamps import STAMP
from relwork.classroom.grading.submission import History
from relwork.i18n import _, language
from relwork.marking.feedback import LABELS
from relwork.problems.task import Task

LONGEST_CELL = 2000
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def answer_rows(student: Graded, has_history: bool) -> Iterator[str]:
    """The cells of each row. They have no addresses, so an empty one is written too."""
    who = _text(student.person.student) + _text(student.person.group) + _number(student.variant)
    verdicts = {verdict: _text(_(word)) for verdict, (_sign, word, _colour) in LABELS.items()}
    for id, feedback in student.feedback.items():
        steps = _step_cells(feedback.task, language())
        for key, mark in feedback.marks.items():
            what, right = steps[key]
            why = "" if mark.verdict == "correct" else _text(mark.mistake or "") + _text(feedback.comment(key))
            how = _history_cells(student.history.get((id, key))) if has_history else ""
            yield f"{who}{what}{_text(mark.typed)}{verdicts[mark.verdict]}{right}{how}{why}"


def _history_cells(history: History | None) -> str:
    if not history:
        return "<c/>" * 3
    time = history.time and f'<c t="inlineStr"><is><t>{history.time.isoformat(" ", "minutes")[:16]}</t></is></c>'
    attempts = f"<c><v>{history.attempts}</v></c>" if history.attempts else "<c/>"
    return f"{time or '<c/>'}{attempts}{_text('✓' * history.after_solution)}"


@lru_cache(maxsize=4096)
def _step_cells(task: Task, _language: str) -> dict[str, tuple[str, str]]:
    """The cells before and after a student's answer, which all who have this variant share."""
    cells = {}
    for key, quantity in task.quantities.items():
        what = [task.problem.id, key, notation.symbol_text(quantity.symbol), "✓" * (key in task.asked)]
        exact = task.answers[key]
        right = round(exact, 5 - math.floor(math.log10(quantity.scale(exact) or 1)))  # six digits of its scale
        cells[key] = "".join(map(_text, what)), _number(right) + _text(_(quantity.unit.label))
    return cells


@lru_cache(maxsize=2**15)
def _text(text: str) -> str:
    escaped = html.escape(_NOT_IN_XML.sub("\ufffd", text[:LONGEST_CELL]), quote=False)
    return f'<c t="inlineStr"><is><t>{escaped}</t></is></c>' if text else "<c/>"


def _number(value: float) -> str:
    return f"<c><v>{value:.15g}</v></c>"


def with_rows(frame: io.BytesIO, counts: dict[str, int], rows: Iterator[str]) -> bytes:
    """Put the rows into their worksheets. XlsxWriter, working cell by cell, would take longer than all the grading."""
    result = io.BytesIO()
    with (
        zipfile.ZipFile(frame) as source,
        zipfile.ZipFile(result, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target,
    ):
        target.comment = STAMP.encode()
        for name in source.namelist():
            if name not in counts:
                target.writestr(name, source.read(name))
                continue
            head, end, tail = source.read(name).decode().partition("</sheetData>")
            with io.TextIOWrapper(target.open(name, "w"), encoding="utf-8", newline="") as part:
                part.write(re.sub(r'(<dimension ref="A1:[A-Z]+)1', rf"\g<1>{counts[name] + 1}", head))
                part.writelines(f'<row r="{at}">{row}</row>' for at, row in enumerate(islice(rows, counts[name]), 2))
                part.write(end + tail)
    return result.getvalue()
