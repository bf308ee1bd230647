"""A student's answers.csv: saved at every answer, atomically, and under a lock that kernels share."""

import json
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from filelock import FileLock

from relwork.errors import InputError
from relwork.files import lock_file, write_whole
from relwork.i18n import _
from relwork.study.sheet import Entries, Store, Student, changed, read_sheet, sheet_csv, with_variant


class Sheet(Store):
    """While answers.csv cannot be written, it is left as it is and answers wait in answers-unsaved.csv."""

    def __init__(self, folder: Path) -> None:
        self.path = folder / "answers.csv"
        self.name, self.saved = str(self.path.absolute()), _("Saved in {file}.").format(file=self.path.name)
        self._waiting = folder / "answers-unsaved.csv"
        self._student_file = folder / "student.json"
        self._lock = FileLock(folder / ".answers.lock", timeout=10)
        self._held: Entries = {}  # answers that no file has taken yet
        self._held_student: dict[str, Any] = {}

    def student(self) -> Student:
        """The name, group and chosen variant; if student.json is lost, those in the sheet."""
        try:
            stored = json.loads(self._student_file.read_text(encoding="utf-8-sig"))
            has_chosen = bool(stored.get("has_chosen", True))
            student = Student(str(stored["name"]), str(stored["group"]), int(stored["variant"]), has_chosen)
        except (OSError, ValueError, KeyError, TypeError, AttributeError):
            student = Student()
            with suppress(InputError):
                student = _read(self.path)[0]
        student = changed(student, self._held_student)
        return student if student.has_chosen else with_variant(student, self.entries())

    def remember(self, **changes: Any) -> None:
        self._held_student |= changes
        with self._reporting(), self._lock:
            self._write_student()
        if self.entries():
            self.flush()

    def entries(self) -> Entries:
        found: Entries = {}
        for path in (self.path, self._waiting):
            try:
                found |= _read(path)[1]
            except InputError as error:
                self.trouble = self.trouble or str(error)
        return found | self._held

    def write(self, changes: Entries) -> None:
        self._held |= changes
        if self.has_waiting_answers() or self._held_student:
            self.flush()
        else:
            self.trouble = ""

    def has_waiting_answers(self) -> bool:
        return bool(self._held) or self._waiting.exists()

    def flush(self) -> None:
        """Bring answers.csv up to date with all that is waiting."""
        with self._reporting(), self._lock:
            if self._held_student:
                self._write_student()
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
        content = json.dumps({"format": 2, **vars(self.student())}, ensure_ascii=False)
        write_whole(self._student_file, content.encode(errors="replace"))
        self._held_student = {}

    def _write_sheet(self, student: Student, changes: Entries) -> None:
        owner, entries = _read(self.path)
        if self.path.exists():
            if lock_file(self.path) or not self.path.stat().st_mode & stat.S_IWUSR:
                raise PermissionError
            if (content := self.path.read_bytes()) != sheet_csv(owner, entries):  # not our writing: it may hold notes
                write_whole(self.path.with_suffix(".bak"), content)
        kept = {place: entry for place, entry in entries.items() if place not in changes}
        write_whole(self.path, sheet_csv(student, kept | changes))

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


def _read(path: Path) -> tuple[Student, Entries]:
    return read_sheet(path) if path.exists() and path.stat().st_size else (Student(), {})
