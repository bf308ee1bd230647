"""The scores as a table, and as CSV for Excel and for Moodle."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime

from relwork.classroom.grading.grades import Graded, Grades
from relwork.classroom.grading.result_stamps import MARK, TOTALS
from relwork.classroom.grading.submission import some
from relwork.i18n import _
from relwork.study.columns import guard

Cell = str | float | datetime | None
_MOODLE_KEYS = {"Email address": "email", "ID number": "id"}


def score_headings(grades: Grades) -> list[str]:
    problems = (f"{_('Problem')} {problem.id}" for problem in grades.problems)
    return [_("Student"), _("Group"), _("Variant"), *problems, *map(_, _total_headings(grades))]


def scores(grades: Grades, student: Graded) -> list[Cell]:
    points = (student.points.get(problem.id) for problem in grades.problems)
    return [student.person.student, student.person.group, student.variant, *points, *_totals(grades, student)]


def _total_headings(grades: Grades) -> list[str]:
    return [*TOTALS, *[MARK] * bool(grades.course.marks)]


def _totals(grades: Grades, student: Graded) -> list[Cell]:
    mark = [grades.mark(student)] if grades.course.marks else []
    return [student.score, grades.max_score, grades.per_cent(student), *mark]


def scores_csv(grades: Grades) -> bytes:
    """For Russian Excel: a byte-order mark, semicolons, decimal commas, and no heading that looks like a date."""
    return _csv([score_headings(grades), *(scores(grades, each) for each in grades.students)], ";", ",", "utf-8-sig")


def moodle_csv(grades: Grades) -> bytes | None:
    """For Moodle's grade import, which matches by e-mail or id. None if the roster gives neither."""
    known = [each for each in filter(grades.is_complete, grades.students) if each.person.email or each.person.id]
    columns = {title: name for title, name in _MOODLE_KEYS.items() if any(getattr(each.person, name) for each in known)}
    rows = [[*(getattr(each.person, name) for name in columns.values()), *_totals(grades, each)] for each in known]
    return _csv([[*columns, *_total_headings(grades)], *rows], ",", ".", "utf-8") if known else None


def moodle_remarks(grades: Grades) -> Iterator[str]:
    """Who is left out; and which column to match by, as one blank in that column fails the whole import."""
    people = [each.person for each in filter(grades.is_complete, grades.students)]
    if left := [each.student for each in people if not (each.email or each.id)]:
        message = _("The Moodle file lacks those with no e-mail or id on the roster: {students}.")
        yield message.format(students=some(left, ", "))
    known = [each for each in people if each.email or each.id]
    blank = {title: [each.student for each in known if not getattr(each, name)] for title, name in _MOODLE_KEYS.items()}
    whole = [title for title in blank if not blank[title]]
    for title, students in blank.items():
        if 0 < len(students) < len(known):
            message = _("“{column}” is blank for {students}, and one blank fails Moodle's whole import.")
            advice = _("Match users by “{column}”.").format(column=whole[0]) if whole else ""
            advice = advice or _("To match users by it, fill it in on the roster, or delete those rows from the file.")
            yield f"{message.format(column=title, students=some(students, ', '))} {advice}"


def _csv(rows: Iterable[Sequence[Cell]], separator: str, decimal_mark: str, encoding: str) -> bytes:
    def shown(cell: Cell) -> str:
        if isinstance(cell, int | float):
            return f"{round(cell, 4):.10g}".replace(".", decimal_mark)
        return guard(str(cell or ""))

    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(map(shown, row) for row in rows)
    return text.getvalue().encode(encoding)
