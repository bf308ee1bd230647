"""The gradebook in xlsx, and its scores as CSV for Excel and for Moodle."""

import csv
import html
import io
import math
import re
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import islice
from typing import Any

from relwork import notation
from relwork.classroom.grading.class_statistics import common_mistakes, problem_results
from relwork.classroom.grading.mark_class import Graded, Grades
from relwork.classroom.grading.result_stamps import STAMP, TOTALS
from relwork.i18n import _, language
from relwork.marking.feedback import LABELS
from relwork.problems.task import Task
from relwork.study.columns import guard

ROWS_A_SHEET = 1_000_000  # Excel's limit is 1 048 576
_LONGEST_CELL = 2000
_WRAPPED = 40  # the width from which a column wraps its text
_TINTS = {
    "correct": "#d9f0df",
    "carried": "#ffe9c2",
    "imprecise": "#ffe9c2",
    "wrong": "#fbdcdd",
    "unreadable": "#fbdcdd",
}
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")

Cell = str | float | None


def scores_csv(grades: Grades) -> bytes:
    """For Russian Excel: a byte-order mark, semicolons, decimal commas, and no heading that looks like a date."""
    return _csv([_score_headings(grades), *(_scores(grades, each) for each in grades.students)], ";", ",", "utf-8-sig")


def moodle_csv(grades: Grades) -> bytes | None:
    """For Moodle's grade import, which matches by e-mail or id. None if the roster gives neither."""
    known = [each for each in grades.students if each.person.email or each.person.id]
    columns = {"Email address": "email", "ID number": "id"}
    columns = {title: name for title, name in columns.items() if any(getattr(each.person, name) for each in known)}
    rows = [[*(getattr(each.person, name) for name in columns.values()), *_totals(grades, each)] for each in known]
    return _csv([[*columns, *TOTALS], *rows], ",", ".", "utf-8") if known else None


def _csv(rows: Iterable[Sequence[Cell]], separator: str, decimal_mark: str, encoding: str) -> bytes:
    def shown(cell: Cell) -> str:
        if isinstance(cell, str):
            return guard(cell)
        return "" if cell is None else f"{round(cell, 4):.10g}".replace(".", decimal_mark)

    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(map(shown, row) for row in rows)
    return text.getvalue().encode(encoding)


def _score_headings(grades: Grades) -> list[str]:
    problems = (f"{_('Problem')} {problem.id}" for problem in grades.problems)
    return [_("Student"), _("Group"), _("Variant"), *problems, *map(_, TOTALS)]


def _scores(grades: Grades, student: Graded) -> list[Cell]:
    scores = (student.feedback[p.id].score if p.id in student.feedback else None for p in grades.problems)
    return [student.person.student, student.person.group, student.variant, *scores, *_totals(grades, student)]


def _totals(grades: Grades, student: Graded) -> list[Cell]:
    return [student.score, grades.max_score, round(100 * student.score / grades.max_score, 2)]


def gradebook_xlsx(grades: Grades) -> bytes:
    """Worksheets of scores, problems, mistakes, notices, those with no grade, and every answer."""
    import xlsxwriter

    frame = io.BytesIO()
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(frame, options) as book:
        book.set_custom_property(STAMP, 1)
        _add_scores(book, grades)
        _add_overviews(book, grades)
        answer_sheets = _add_answer_sheets(book, grades)
    return _with_rows(frame, answer_sheets, (row for each in grades.students for row in _answer_rows(each)))


def _add_sheet(
    book: Any, title: str, columns: Sequence[tuple[str, float]], rows: Sequence[Sequence[Cell]], count: int = 0
) -> Any:
    """`columns` are headings with their widths; a wide column wraps. `count` is that of rows to be added later."""
    sheet = book.add_worksheet(title)
    heading = book.add_format({"bold": True, "text_wrap": True, "valign": "top", "bg_color": "#e3f0f8", "bottom": 1})
    plain, wrapped = (
        book.add_format({"valign": "top", "align": "left", "text_wrap": wraps}) for wraps in (False, True)
    )
    for at, (text, width) in enumerate(columns):
        sheet.set_column(at, at, width, wrapped if width >= _WRAPPED else plain)
        sheet.write_string(0, at, text, heading)
    for line, row in enumerate(rows, 1):
        for at, cell in enumerate(row):
            if isinstance(cell, str):
                sheet.write_string(line, at, cell[:_LONGEST_CELL])
            elif cell is not None:
                sheet.write_number(line, at, cell)
        lengths = zip(map(len, map(str, row)), columns, strict=True)
        if lines := max(
            (int(1.15 * size / width) for size, (_title, width) in lengths if width >= _WRAPPED), default=0
        ):
            sheet.set_row(line, 15 * min(lines + 1, 20))  # LibreOffice does not fit a row to its text
    sheet.set_row(0, 48)  # two lines, and room under them for the filter's button
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, count or len(rows), len(columns) - 1)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(0)
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    return sheet


def _add_scores(book: Any, grades: Grades) -> None:
    widths = [34, 12, 10, *[9] * grades.max_score, 10, 11, 10]
    columns = list(zip(_score_headings(grades), widths, strict=True))
    sheet = _add_sheet(book, _("Scores"), columns, [_scores(grades, each) for each in grades.students])
    last = grades.max_score + 2
    sheet.set_column(3, last, 9, book.add_format({"num_format": "0.00", "align": "left"}))
    sheet.set_column(last + 1, last + 1, 10, book.add_format({"num_format": "0.00", "align": "left", "bold": True}))
    sheet.set_column(last + 3, last + 3, 10, book.add_format({"num_format": "0", "align": "left"}))
    scale = {"min_type": "num", "min_value": 0, "max_type": "num", "max_value": 1}
    colours = {"type": "2_color_scale", "min_color": "#f7c4c6", "max_color": "#ffffff"}
    sheet.conditional_format(1, 3, len(grades.students), last, scale | colours)


def _add_overviews(book: Any, grades: Grades) -> None:
    columns = [(_("Problem"), 10), (_("Title of the problem"), 60), (_("Mean score"), 11)]
    columns += [(_("All correct"), 11), (_("With errors"), 12), (_("Not begun"), 11)]
    hardest = sorted(problem_results(grades), key=lambda each: each.mean)
    rows: list[list[Cell]] = [[r.problem.id, _(r.problem.title), round(r.mean, 2), *r[2:]] for r in hardest]
    _add_sheet(book, _("Problems"), columns, rows)

    columns = [(_("Problem"), 10), (_("Students"), 12), (_("Typical mistake"), 26), (_("Comment"), 100)]
    rows = [[each.problem.id, len(each.students), each.mistake, each.sentence] for each in common_mistakes(grades)]
    _add_sheet(book, _("Mistakes"), columns, rows)

    rows = [[n.file, _("not used") if n.is_fault else _("noted"), n.message] for n in grades.notices[:ROWS_A_SHEET]]
    _add_sheet(book, _("Notices"), [(_("File"), 45), (_("Outcome"), 14), (_("Notice"), 110)], rows)

    if grades.roster:
        columns = [(_("Student"), 34), (_("Group"), 12), (_("E-mail"), 30), (_("What was sent"), 80)]
        rows = [
            [who.student, who.group, who.email, "; ".join(files) or _("nothing")]
            for who, files in grades.absent.items()
        ]
        _add_sheet(book, _("No grade"), columns, rows)


def _add_answer_sheets(book: Any, grades: Grades) -> dict[str, int]:
    """The worksheets for every answer, with headings only: each one's place in the archive, and its count of rows."""
    columns = [(_("Student"), 34), (_("Group"), 12), (_("Variant"), 10), (_("Problem"), 9), (_("Quantity"), 22)]
    columns += [(_("Symbol"), 14), (_("Scored"), 9), (_("Answer"), 16), (_("Verdict"), 27), (_("Right value"), 14)]
    columns += [(_("Unit of measure"), 11), (_("Typical mistake"), 24), (_("Comment"), 39)]
    total = sum(len(feedback.marks) for student in grades.students for feedback in student.feedback.values())
    counts = {}
    for number, start in enumerate(range(0, total, ROWS_A_SHEET), 1):
        count = min(total - start, ROWS_A_SHEET)
        sheet = _add_sheet(book, _("Answers") + f" {number}" * (number > 1), columns, [], count)
        for verdict, tint in _TINTS.items():
            rule = {"type": "cell", "criteria": "==", "value": f'"{_(LABELS[verdict][1])}"'}
            sheet.conditional_format(1, 8, count, 8, rule | {"format": book.add_format({"bg_color": tint})})
        counts[f"xl/worksheets/sheet{len(book.worksheets())}.xml"] = count
    return counts


def _answer_rows(student: Graded) -> Iterator[str]:
    """The cells of each row, as XML."""
    who = _text(student.person.student) + _text(student.person.group) + _number(student.variant)
    verdicts = {verdict: _text(_(word)) for verdict, (_sign, word, _colour) in LABELS.items()}
    for feedback in student.feedback.values():
        steps = _step_cells(feedback.task, language())
        for key, mark in feedback.marks.items():
            what, right = steps[key]
            why = "" if mark.verdict == "correct" else _text(mark.mistake or "") + _text(feedback.comment(key))
            yield f"{who}{what}{_text(mark.typed)}{verdicts[mark.verdict]}{right}{why}"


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
    escaped = html.escape(_NOT_IN_XML.sub("\ufffd", text[:_LONGEST_CELL]), quote=False)
    return f'<c t="inlineStr"><is><t>{escaped}</t></is></c>' if text else "<c/>"


def _number(value: float) -> str:
    return f"<c><v>{value:.15g}</v></c>"


def _with_rows(frame: io.BytesIO, counts: dict[str, int], rows: Iterator[str]) -> bytes:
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
