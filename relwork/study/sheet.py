"""What a student has answered, and the seam to wherever it is kept: files, a browser, or a learning system."""

import csv
import io
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any

from relwork.errors import InputError
from relwork.i18n import _
from relwork.marking.feedback import Feedback
from relwork.problems.course import Course
from relwork.problems.task import Task
from relwork.problems.variants import variant_number
from relwork.study.columns import COLUMNS, RECORD_COLUMNS, guard, problem_id, unguard
from relwork.tables import Row, Source, read_table

Place = tuple[int, str, str]  # variant, problem, quantity


@dataclass(frozen=True)
class Student:
    name: str = ""
    group: str = ""
    variant: int = 1
    has_chosen: bool = field(default=False, compare=False)  # else `variant` is only the one most answered


@dataclass(frozen=True)
class Entry:
    """A row of the sheet: an answer as it was typed, and how it came about. Times are ISO 8601."""

    text: str = ""  # empty if withdrawn, or not given yet
    time: str = ""
    attempts: int = 0
    solution_opened: str = ""  # when the solution was opened while this answer was not right yet
    after_solution: bool = False  # the text was typed after that


Entries = dict[Place, Entry]


class Store(ABC):
    """Where answers are kept. A kind of store supplies the four abstract methods, and never raises from them."""

    name = ""  # tells this store from the others that one browser may meet
    saved = ""  # says where the answers are
    trouble = ""  # what the student must be told about the last reading or saving

    @abstractmethod
    def student(self) -> Student: ...

    @abstractmethod
    def remember(self, **changes: Any) -> None:
        """Store the student's `name`, `group` or `variant`."""

    @abstractmethod
    def entries(self) -> Entries: ...

    @abstractmethod
    def write(self, changes: Entries) -> None:
        """Store these entries, with any that an earlier trouble held back, and keep all the others."""

    def answers(self) -> dict[Place, str]:
        """Every answer, as it was typed."""
        return {place: entry.text for place, entry in self.entries().items() if entry.text}

    def save(self, variant: int, problem: str, quantity: str, text: str) -> None:
        """Store one answer; an empty one withdraws it."""
        old, text = self.entries().get(place := (variant, problem, quantity), Entry()), text.strip()
        if text != old.text:
            attempts = max(old.attempts, bool(old.text)) + bool(text)
            self.write({place: Entry(text, now(), attempts, old.solution_opened, bool(text and old.solution_opened))})

    def note_solution(self, task: Task, keys: Collection[str]) -> None:
        """Record that a variant's solution was opened before these answers were right."""
        held = entries_for(task, self.entries())
        unmarked = {key: entry for key in keys if not (entry := held.get(key, Entry())).solution_opened}
        self.write(
            {(task.variant or 0, task.problem.id, k): replace(e, solution_opened=now()) for k, e in unmarked.items()}
        )


class Memory(Store):
    """A store that lasts as long as Python runs."""

    def __init__(self) -> None:
        self._student = Student()
        self._entries: Entries = {}

    def student(self) -> Student:
        return with_variant(self._student, self._entries)

    def remember(self, **changes: Any) -> None:
        self._student = changed(self._student, changes)

    def entries(self) -> Entries:
        return self._entries

    def write(self, changes: Entries) -> None:
        self._entries |= changes


def now() -> str:
    return datetime.now().astimezone().isoformat(timespec="seconds")


def changed(student: Student, changes: Mapping[str, Any]) -> Student:
    return replace(student, **changes, has_chosen=student.has_chosen or "variant" in changes)


def with_variant(student: Student, entries: Entries) -> Student:
    """Until a variant is chosen, it is the one with most answers, as in grading."""
    counts = Counter(place[0] for place, entry in entries.items() if entry.text)
    return student if student.has_chosen or not counts else replace(student, variant=counts.most_common(1)[0][0])


def entries_for(task: Task, entries: Entries) -> dict[str, Entry]:
    """The entries that belong to a task, by the keys of its steps."""
    found = {}
    for (variant, problem, name), entry in entries.items():
        if (variant, problem) == (task.variant, task.problem.id):
            with suppress(InputError):  # a row added by hand stays in the sheet, and the grader reports it
                found[task.key(name)] = entry
    return found


def earned(feedback: Feedback, after_solution: Collection[str], course: Course) -> float:
    """A problem's score, where the answers under these keys were given after its solution was opened."""
    asked = feedback.task.asked
    copied = sum(course.credits.get(feedback.marks[key].verdict, 0) for key in asked if key in after_solution)
    return feedback.score - (1 - course.credit_after_solution) * copied / len(asked)


def read_sheet(source: Source) -> tuple[Student, Entries]:
    """A sheet of any format: the columns of the record are optional."""
    student, entries = Student(), {}
    for row in read_table(source, COLUMNS | RECORD_COLUMNS, required=COLUMNS):
        variant, own = variant_number(row.text("variant")), variant_number(row.text("own_variant", ""))
        if variant is None:
            raise row.error(_("the variant is not a number: mend it, or rename the file to start a new one."))
        entries[variant, problem_id(row.text("problem")), row.text("quantity")] = _entry(row)
        student = Student(unguard(row.text("student", "")), unguard(row.text("group", "")), own or 1, bool(own))
    return with_variant(student, entries), entries


def _entry(row: Row) -> Entry:
    attempts, opened = row.text("attempts", ""), row.text("solution_opened", "")
    count = int(attempts) if attempts.isdecimal() and len(attempts) < 10 else 0
    is_after = row.text("after_solution", "") not in ("", "0")
    return Entry(unguard(row.text("answer", "")), unguard(row.text("time", "")), count, unguard(opened), is_after)


def sheet_csv(student: Student, entries: Entries) -> bytes:
    """The content of answers.csv."""
    text, own = io.StringIO(), student.variant if student.has_chosen else ""
    writer = csv.writer(text)
    writer.writerow([*COLUMNS, *RECORD_COLUMNS])
    for place, entry in entries.items():
        record = [guard(entry.time), entry.attempts or "", guard(entry.solution_opened), "1" * entry.after_solution]
        writer.writerow([guard(student.name), guard(student.group), *place, guard(entry.text), *record, own])
    return text.getvalue().encode("utf-8-sig", errors="replace")
