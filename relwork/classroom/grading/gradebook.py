"""The gradebook in xlsx."""

import io
import itertools
import re
from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime
from typing import Any

from relwork.classroom.grading.answer_rows import LONGEST_CELL, answer_rows, with_rows
from relwork.classroom.grading.class_statistics import common_mistakes, problem_results
from relwork.classroom.grading.grades import Graded, Grades
from relwork.classroom.grading.match_names import alphabetical, group_key
from relwork.classroom.grading.register import groups_of
from relwork.classroom.grading.result_stamps import STAMP
from relwork.classroom.grading.score_tables import Cell, score_headings, scores
from relwork.i18n import _
from relwork.marking.feedback import LABELS

ROWS_A_SHEET = 1_000_000  # Excel's limit is 1 048 576
_WRAPPED = 40  # the width from which a column wraps its text
_DATE = {"num_format": "yyyy-mm-dd hh:mm", "align": "left", "valign": "top"}
_TITLES = ("Scores", "Problems", "Mistakes", "Notices", "No grade", "Attempts", "Answers", "Settings")
_TINTS = {
    "correct": "#d9f0df",
    "carried": "#ffe9c2",
    "imprecise": "#ffe9c2",
    "wrong": "#fbdcdd",
    "unreadable": "#fbdcdd",
}


def gradebook_xlsx(grades: Grades) -> bytes:
    """Worksheets of scores, groups, problems, mistakes, notices, those with no grade, attempts and every answer."""
    import xlsxwriter

    frame, has_history = io.BytesIO(), any(each.history for each in grades.students)
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False, "remove_timezone": True}
    with xlsxwriter.Workbook(frame, options) as book:
        book.set_custom_property(STAMP, 1)
        _add_scores(book, _("Scores"), grades, [scores(grades, each) for each in grades.students])
        if grades.course.group_sheets:
            _add_groups(book, grades)
        _add_overviews(book, grades)
        if has_history:
            _add_attempts(book, grades)
        answer_sheets = _add_answer_sheets(book, grades, has_history)
        _add_sheet(book, _("Settings"), [(_("What"), 36), (_("Used in this grading"), 110)], [*grades.used.items()])
    rows = (row for each in grades.students for row in answer_rows(each, has_history))
    return with_rows(frame, answer_sheets, rows)


def _add_sheet(
    book: Any, title: str, columns: Sequence[tuple[str, float]], rows: Sequence[Sequence[Cell]], count: int = 0
) -> Any:
    """`columns` are headings with their widths; a wide column wraps. `count` is that of rows to be added later."""
    sheet = book.add_worksheet(title)
    heading = book.add_format({"bold": True, "text_wrap": True, "valign": "top", "bg_color": "#e3f0f8", "bottom": 1})
    plain, wrapped = (
        book.add_format({"valign": "top", "align": "left", "text_wrap": wraps}) for wraps in (False, True)
    )
    dated = book.add_format(_DATE)
    for at, (text, width) in enumerate(columns):
        sheet.set_column(at, at, width, wrapped if width >= _WRAPPED else plain)
        sheet.write_string(0, at, text, heading)
    for line, row in enumerate(rows, 1):
        for at, cell in enumerate(row):
            if isinstance(cell, str):
                # Under an ASCII locale, a path comes with its letters as escaped bytes.
                text = cell[:LONGEST_CELL].encode(errors="surrogateescape").decode(errors="replace")
                sheet.write_string(line, at, text)
            elif isinstance(cell, datetime):
                sheet.write_datetime(line, at, cell, dated)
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


def _add_scores(
    book: Any, title: str, grades: Grades, rows: list[list[Cell]], more: Sequence[tuple[str, float]] = ()
) -> None:
    """A problem's cell is the redder, the more of its points are lost."""
    headings, last = score_headings(grades), len(grades.problems) + 2
    widths = [
        34,
        12,
        10,
        *[9] * len(grades.problems),
        10,
        11,
        10,
        3 + max(map(len, [*grades.course.marks, _("Mark")])) * 1.1,
    ]
    sheet = _add_sheet(book, title, [*zip(headings, widths, strict=False), *more], rows)
    points = {"num_format": "0.00", "align": "left", "valign": "top"}
    sheet.set_column(3, last, 9, book.add_format(points))
    sheet.set_column(last + 1, last + 1, 10, book.add_format(points | {"bold": True}))
    colours = {"type": "2_color_scale", "min_color": "#f7c4c6", "max_color": "#ffffff"}
    for at, problem in enumerate(grades.problems, 3):
        if weight := grades.course.weight(problem):
            scale = {"min_type": "num", "min_value": 0, "max_type": "num", "max_value": weight}
            sheet.conditional_format(1, at, len(rows), at, scale | colours)


def _add_groups(book: Any, grades: Grades) -> None:
    """Everybody, graded or not. Whoever is in two of Moodle's groups is on both worksheets."""
    width, strangers = len(score_headings(grades)), set(grades.strangers)
    rows = {
        each.person: [*scores(grades, each), each.received, _("not on the roster") * (each.person in strangers)]
        for each in grades.students
    }
    for who, files in grades.absent.items():
        remark = f"{_('not used')}: {'; '.join(files)}" if files else _("nothing was sent")
        rows[who] = [who.student, who.group, who.variant, *[None] * (width - 2), remark]
    names, members = dict[str, str](), defaultdict(list)
    for person in sorted(rows, key=lambda each: (each in strangers, alphabetical(each.student))):
        for key, group in {group_key(group): group for group in groups_of(person) or [""]}.items():
            names.setdefault(key, group)
            members[key].append(rows[person])
    taken = {_(title).casefold() for title in _TITLES} | {"history", "журнал"}  # the last two are Excel's own
    for key in sorted(names, key=lambda key: (not key, alphabetical(names[key]))):
        title = _free_title(names[key] or _("No group"), taken)
        _add_scores(book, title, grades, members[key], [(_("Received"), 18), (_("Remark"), 40)])


def _free_title(name: str, taken: set[str]) -> str:
    """One that Excel allows, and that is then taken."""
    name = re.sub(r"[\x00-\x1f\[\]:*?/\\'\U00010000-\U0010ffff]", "_", name)[:25]
    name += "_" * name.casefold().startswith(f"{_('Answers')} ".casefold())
    titles = (name + f" ({number})" * (number > 1) for number in itertools.count(1))
    title = next(each for each in titles if each.casefold() not in taken)
    taken.add(title.casefold())
    return title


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


def _add_attempts(book: Any, grades: Grades) -> None:
    columns = [(_("Student"), 34), (_("Group"), 12), (_("Received"), 18), (_("First answer"), 18)]
    columns += [(_("Last answer"), 18), (_("Answers"), 11), (_("Attempts"), 11), (_("Solution opened first"), 40)]
    columns += [(_("Answers after a solution"), 16)]
    _add_sheet(book, _("Attempts"), columns, list(map(_attempts, grades.students)))


def _attempts(student: Graded) -> list[Cell]:
    times, marks = student.times, (mark for each in student.feedback.values() for mark in each.marks.values())
    return [
        *(student.person.student, student.person.group, student.received),
        *((times[0], times[-1]) if times else (None, None)),
        *(sum(bool(mark.typed) for mark in marks), student.attempts, ", ".join(student.opened)),
        sum(each.after_solution for each in student.history.values()) or None,
    ]


def _add_answer_sheets(book: Any, grades: Grades, has_history: bool) -> dict[str, int]:
    """The worksheets for every answer, with headings only: each one's place in the archive, and its count of rows."""
    columns = [(_("Student"), 34), (_("Group"), 12), (_("Variant"), 10), (_("Problem"), 9), (_("Quantity"), 22)]
    columns += [(_("Symbol"), 14), (_("Scored"), 9), (_("Answer"), 16), (_("Verdict"), 27), (_("Right value"), 14)]
    columns += [(_("Unit of measure"), 11)]
    columns += [(_("Time of the answer"), 18), (_("Attempts"), 11), (_("After the solution"), 11)] * has_history
    columns += [(_("Typical mistake"), 24), (_("Comment"), 39)]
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
