"""A student's answers.csv: saved at every answer, atomically, and under a lock that kernels share."""

import json
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from filelock import FileLock

from relwork.errors import InputError
from relwork.files import lock_file, write_whole
from relwork.i18n import _
from relwork.study.sheet import Answers, Student, read_sheet, sheet_csv


class Sheet:
    """While answers.csv cannot be written, it is left as it is and answers wait in answers-unsaved.csv."""

    def __init__(self, folder: Path) -> None:
        self.path = folder / "answers.csv"
        self.trouble = ""  # what the student must be told about the last reading or saving
        self._waiting = folder / "answers-unsaved.csv"
        self._student_file = folder / "student.json"
        self._lock = FileLock(folder / ".answers.lock", timeout=10)
        self._held: Answers = {}  # answers that no file has taken yet
        self._held_student: dict[str, Any] = {}

    def student(self) -> Student:
        """The name, group and chosen variant; if student.json is lost, those in the sheet."""
        try:
            stored = json.loads(self._student_file.read_text(encoding="utf-8-sig"))
            student = Student(str(stored["name"]), str(stored["group"]), int(stored["variant"]))
        except (OSError, ValueError, KeyError, TypeError):
            student = Student()
            with suppress(InputError):
                student = _read(self.path)[0]
        return replace(student, **self._held_student)

    def answers(self) -> Answers:
        """Every answer, as it was typed."""
        found: Answers = {}
        for path in (self.path, self._waiting):
            try:
                found |= _read(path)[1]
            except InputError as error:
                self.trouble = str(error)
        return {place: text for place, text in (found | self._held).items() if text}

    def has_waiting_answers(self) -> bool:
        return bool(self._held) or self._waiting.exists()

    def save(self, variant: int, problem: str, quantity: str, text: str) -> None:
        """Store one answer; an empty one withdraws it."""
        self._held[variant, problem, quantity] = text
        self.flush()

    def remember(self, **changes: Any) -> None:
        """Store the student's name, group or variant."""
        self._held_student |= changes
        with self._reporting(), self._lock:
            self._write_student()
        if changes.keys() != {"variant"} and self.answers():
            self.flush()

    def flush(self) -> None:
        """Bring answers.csv up to date with all that is waiting."""
        with self._reporting(), self._lock:
            student, waiting = self.student(), _read(self._waiting)[1]
            try:
                self._write_sheet(student, waiting | self._held)
                self._waiting.unlink(missing_ok=True)
            except (InputError, OSError) as error:
                write_whole(self._waiting, sheet_csv(student, waiting | self._held))
                locked = _("{file} is read-only or open in Excel: close it or allow writing.")
                cause = str(error) if isinstance(error, InputError) else locked.format(file=self.path.name)
                self.trouble = (
                    cause + " " + _("Until then your answers are kept in {file}.").format(file=self._waiting.name)
                )
            self._held = {}

    def _write_student(self) -> None:
        content = json.dumps({"format": 1, **asdict(self.student())}, ensure_ascii=False)
        write_whole(self._student_file, content.encode())
        self._held_student = {}

    def _write_sheet(self, student: Student, changes: Answers) -> None:
        owner, answers = _read(self.path)
        if self.path.exists():
            if lock_file(self.path) or not self.path.stat().st_mode & stat.S_IWUSR:
                raise PermissionError
            if (content := self.path.read_bytes()) != sheet_csv(owner, answers):  # edited by hand: it may hold notes
                write_whole(self.path.with_suffix(".bak"), content)
        kept = {place: text for place, text in answers.items() if place not in changes}
        write_whole(
            self.path, sheet_csv(student, {place: text for place, text in (kept | changes).items() if text.strip()})
        )

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        self.trouble = ""
        try:
            yield
        except InputError as error:
            self.trouble = f"{error} " + _("Keep this page open: your latest answers are not saved yet.")
        except OSError:
            message = _("Nothing can be saved in {folder}: allow writing there, and keep this page open until then.")
            self.trouble = message.format(folder=self.path.parent)


def _read(path: Path) -> tuple[Student, Answers]:
    return read_sheet(path) if path.exists() and path.stat().st_size else (Student(), {})
