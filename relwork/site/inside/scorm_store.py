"""One chapter's answers in a learning system: SCORM 1.2 keeps 4,096 characters for a student, and a score."""

import base64
import json
import zlib
from collections.abc import Mapping
from dataclasses import astuple, replace
from random import Random
from typing import Any

from relwork.i18n import _
from relwork.problems.course import Course
from relwork.study.progress import standing
from relwork.study.sheet import Entries, Entry, Store, Student

LIMIT = 4096
_FORMAT = "1:"


class Scorm(Store):
    """The system names the student, and the student's id decides the variant."""

    def __init__(self, name: str, course: Course, chapter: int) -> None:
        self.name, self._course, self._problems = name, course, course.homework(chapter)
        self.changes: dict[str, str | None] = {}  # for the page to set, by their names in `cmi`
        self._student = Student()
        self._entries: Entries = {}
        self._loss = ""

    def begin(self, kept: Mapping[str, str], is_failing: bool) -> None:
        """Take what the system holds. `is_failing` says that it did not take the last changes."""
        self.changes = {}
        if not self._student.has_chosen:
            self._resume(kept)
        self.saved = _("Saved in the learning system.")
        failure = _("The learning system is not saving your answers: download them before you leave.")
        self.trouble = failure if is_failing else self._loss

    def _resume(self, kept: Mapping[str, str]) -> None:
        numbers = sorted(set.intersection(*(set(self._course.variant_numbers(each)) for each in self._problems)))
        name, variant = " ".join(kept["core.student_name"].replace(",", " ").split()), 0
        try:
            variant, self._entries = unpacked(kept["suspend_data"])
        except (ValueError, TypeError, zlib.error):
            self._loss = _("The answers that the learning system kept cannot be read: enter them again.")
        if variant not in numbers:
            if self._entries:
                self._loss = _("Your lecturer has removed your variant, so you have a new one: solve it afresh.")
            lot = Random(kept["core.student_id"] or name).random()  # the same in every version of Python
            variant, self._entries = numbers[int(lot * len(numbers))], {}
        self._student = Student(name or kept["core.student_id"], "", variant, has_chosen=True)

    def student(self) -> Student:
        return self._student

    def remember(self, **changes: Any) -> None:
        """Neither the name nor the variant is the student's to change."""

    def entries(self) -> Entries:
        return self._entries

    def write(self, changes: Entries) -> None:
        variant = self._student.variant
        if not (own := {place: entry for place, entry in changes.items() if place[0] == variant}):
            return
        wanted = self._entries | own
        self._entries = fitted(variant, wanted)
        dropped = [f"{place[1]} {place[2]}" for place, kept in self._entries.items() if kept.text != wanted[place].text]
        message = _("The learning system has no room for such long answers, so these were not kept: {answers}.")
        self.trouble = self._loss = message.format(answers=", ".join(dropped)) if dropped else ""
        self.changes = {"suspend_data": packed(variant, self._entries)}

    def report(self) -> None:
        """Add the score and the status to the changes, if there are any."""
        if self.changes:
            per_cent, is_done = self.result()
            self.changes |= {
                "core.score.min": "0",
                "core.score.max": "100",
                "core.score.raw": f"{round(per_cent, 2):g}",
                "core.lesson_status": "completed" if is_done else "incomplete",
            }

    def result(self) -> tuple[float, bool]:
        """The score out of 100, weighted as in the gradebook, and whether every problem is done."""
        found = {each: standing(self._course, each, self._student.variant, self._entries) for each in self._problems}
        points = sum(self._course.weight(each) * score for each, (_state, score) in found.items())
        most = sum(map(self._course.weight, found))
        return 100 * points / most if most else 0, all(state == "done" for state, _score in found.values())


def packed(variant: int, entries: Entries) -> str:
    rows = [[problem, key, *astuple(entry)] for (_variant, problem, key), entry in entries.items()]
    text = json.dumps([variant, rows], ensure_ascii=False, separators=(",", ":"))
    return _FORMAT + base64.b64encode(zlib.compress(text.encode(errors="replace"), 9)).decode()


def unpacked(text: str) -> tuple[int, Entries]:
    if not text:
        return 0, {}
    variant, rows = json.loads(zlib.decompress(base64.b64decode(text.removeprefix(_FORMAT))))
    return variant, {(variant, problem, key): Entry(*record) for problem, key, *record in rows}


def fitted(variant: int, entries: Entries) -> Entries:
    """What there is room for. The times of day go first, and then the longest answers; the record always stays."""
    if len(packed(variant, entries)) > LIMIT:
        entries = {p: replace(e, time=e.time[:10], solution_opened=e.solution_opened[:10]) for p, e in entries.items()}
    for place in sorted(entries, key=lambda place: -len(entries[place].text.encode(errors="replace"))):
        if len(packed(variant, entries)) <= LIMIT:
            break
        entries[place] = replace(entries[place], text="", after_solution=False)
    return entries
