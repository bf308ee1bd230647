"""A class's results."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from relwork import notation
from relwork.classroom.grading.submission import History, Notice
from relwork.classroom.roster import Enrolment
from relwork.i18n import _
from relwork.marking.feedback import Feedback
from relwork.problems.course import Course
from relwork.problems.problem import Problem

if TYPE_CHECKING:
    from relwork.frames import Frame


@dataclass(frozen=True, slots=True)
class Graded:
    """One student's result."""

    person: Enrolment
    variant: int
    feedback: dict[str, Feedback]  # by the problem's number
    files: list[str]
    notices: list[Notice]  # those about the student's own answers
    points: dict[str, float]  # by the problem's number, with its weight and the credit after a solution
    received: datetime | str  # the date of the last file or row; as typed, if it cannot be told
    history: dict[tuple[str, str], History]  # by the problem's number and the step's key, where it is recorded

    @property
    def score(self) -> float:
        return round(sum(self.points.values()), 10)

    @property
    def opened(self) -> list[str]:
        """The problems whose solution was opened before they were solved."""
        found = {id for (id, _key), each in self.history.items() if each.solution_opened or each.after_solution}
        return [id for id in self.feedback if id in found]

    @property
    def attempts(self) -> int | None:
        return sum(each.attempts for each in self.history.values()) or None

    @property
    def times(self) -> list[datetime]:
        """Those of the answers, in order."""
        return sorted((each.time for each in self.history.values() if each.time), key=datetime.timestamp)


@dataclass(frozen=True, repr=False)
class Grades:
    """A class's results, with the students in name order."""

    course: Course
    problems: list[Problem]  # the assignment
    students: list[Graded]
    absent: dict[Enrolment, list[str]]  # those on the roster with no grade, each with any files that were of no use
    notices: list[Notice]
    roster: Path | None
    used: dict[str, str] = field(default_factory=dict)  # the tables and the settings, under titles for a lecturer
    strangers: Sequence[Enrolment] = ()  # graded, but not on the roster

    @cached_property
    def max_score(self) -> float:
        return round(sum(map(self.course.weight, self.problems)), 10)

    @property
    def faults(self) -> list[Notice]:
        """The notices about input that could not be used."""
        return [notice for notice in self.notices if notice.is_fault]

    def per_cent(self, student: Graded) -> float:
        """To two places: the mark goes by the figure that is shown."""
        return round(100 * student.score / self.max_score, 2) if self.max_score else 0

    def mark(self, student: Graded) -> str:
        """On the course's scale; nothing if it has none, or the total is incomplete."""
        return self.course.mark_for(self.per_cent(student)) if self.is_complete(student) else ""

    def is_complete(self, student: Graded) -> bool:
        """Whether every problem could be marked. One cannot if its table lacks the student's variant."""
        return len(student.points) == len(self.problems)

    def to_frame(self) -> "Frame":
        """A pandas DataFrame with a row a graded student, and a column of points for each problem."""
        from html import escape

        from relwork.frames import Frame

        students, ids = self.students, [problem.id for problem in self.problems]
        columns: dict[str, tuple[str, Sequence[object]]] = {
            "student": (_("Student"), [each.person.student for each in students]),
            "group": (_("Group"), [each.person.group for each in students]),
            "variant": (_("Variant"), [each.variant for each in students]),
            **{id: (id, [each.points.get(id, float("nan")) for each in students]) for id in ids},
            "score": (_("Total score"), [each.score for each in students]),
            "max_score": (_("Out of"), [self.max_score] * len(students)),
            "per_cent": (_("Per cent"), list(map(self.per_cent, students))),
        }
        if self.course.marks:
            columns["mark"] = _("Mark"), list(map(self.mark, students))
        if any(each.attempts or each.opened for each in students):
            columns["attempts"] = _("Attempts"), [each.attempts or float("nan") for each in students]
            columns["solution_opened"] = _("Solution opened first"), [", ".join(each.opened) for each in students]
        frame = Frame({name: values for name, (_title, values) in columns.items()})
        return frame.titled({name: escape(title) for name, (title, _values) in columns.items()})

    def __repr__(self) -> str:
        if not self.students:
            return _("No answers were found: name the students' files, or a folder or a zip archive of them.")
        mean = notation.number(sum(each.score for each in self.students) / len(self.students), 3)
        lines = [
            _("Students graded: {count}. Mean score: {mean} of {most}.").format(
                count=len(self.students), mean=mean, most=points_text(self.max_score)
            ),
            *(f"{title}: {text}." for title, text in self.used.items()),
            _("Notices: {count}, of which about input that could not be used: {faults}.").format(
                count=len(self.notices), faults=len(self.faults)
            ),
        ]
        if opened := sum(bool(each.opened) for each in self.students):
            lines.append(_("Opened a solution before solving the problem: {count}.").format(count=opened))
        if self.roster:
            lines.append(_("On the roster with no grade: {count}.").format(count=len(self.absent)))
        return "\n".join(lines)


def points_text(points: float) -> str:
    return notation.number(round(points, 2), 7)
