"""What a student has answered, and the seam to wherever it is kept: files, a browser, or a learning system."""

import csv
import io
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Protocol

from relwork.errors import InputError
from relwork.i18n import _
from relwork.problems.task import Task
from relwork.problems.variants import variant_number
from relwork.study.columns import COLUMNS, guard, problem_id, unguard
from relwork.tables import Source, read_table

Place = tuple[int, str, str]  # variant, problem, quantity
Answers = dict[Place, str]


@dataclass(frozen=True)
class Student:
    name: str = ""
    group: str = ""
    variant: int = 1


class Store(Protocol):
    """All that a form needs from the place where answers are kept."""

    trouble: str  # what the student must be told about the last reading or saving

    def student(self) -> Student: ...
    def answers(self) -> Answers: ...
    def save(self, variant: int, problem: str, quantity: str, text: str) -> None: ...
    def remember(self, **changes: Any) -> None: ...
    def has_waiting_answers(self) -> bool: ...
    def flush(self) -> None: ...


def typed_for(task: Task, answers: Answers) -> dict[str, str]:
    """The saved answers that belong to a task, by the keys of its steps."""
    typed = {}
    for (variant, problem, name), text in answers.items():
        if (variant, problem) == (task.variant, task.problem.id):
            with suppress(InputError):  # a row added by hand stays in the sheet, and the grader reports it
                typed[task.key(name)] = text
    return typed


def read_sheet(source: Source) -> tuple[Student, Answers]:
    student, answers = Student(), {}
    for row in read_table(source, COLUMNS):
        variant = variant_number(row.text("variant"))
        if variant is None:
            raise row.error(_("the variant is not a number: mend it, or rename the file to start a new one."))
        answers[variant, problem_id(row.text("problem")), row.text("quantity")] = unguard(row.text("answer", ""))
        student = Student(unguard(row.text("student", "")), unguard(row.text("group", "")), variant)
    return student, answers


def sheet_csv(student: Student, answers: Answers) -> bytes:
    text = io.StringIO()
    rows = (
        [guard(student.name), guard(student.group), *place, guard(typed.strip())] for place, typed in answers.items()
    )
    csv.writer(text).writerows([list(COLUMNS), *rows])
    return text.getvalue().encode("utf-8-sig", errors="replace")
