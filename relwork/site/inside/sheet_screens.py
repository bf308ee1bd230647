"""The screens that only the site has: loading a sheet and leaving a shared computer; the score in a learning system."""

import base64
import re
import tempfile
from dataclasses import replace
from html import escape
from pathlib import Path

from relwork import notation
from relwork.errors import InputError
from relwork.i18n import _
from relwork.site.inside.browser_store import Browser
from relwork.site.inside.scorm_store import Scorm
from relwork.study.screen import Part, Screen, button, notice, remark, row
from relwork.study.sheet import Entries, Entry, Student, read_sheet
from relwork.tables import collected_remarks


class SheetKeeping(Screen):
    """Nothing in the browser is replaced or removed before a question that offers to download it."""

    def __init__(self, store: Browser) -> None:
        self._store = store
        self._offered: tuple[Student, Entries] | None = None
        self._is_leaving = False
        self._outcome = ""
        self._remarks: list[str] = []  # what the reader said of the file

    def on_load(self, name: str, content: str) -> None:
        """`content` is the file in base64."""
        self.on_cancel()
        with collected_remarks() as remarks:
            student, entries = self._offered = _read(name, base64.b64decode(content))
        self._remarks = remarks
        if not self._is_anothers(student) and not self._differing(entries):
            self.on_merge(prefers_file=True)
        self.reveal = "question" if self._offered else "outcome"

    def on_merge(self, prefers_file: bool) -> None:
        if not self._offered:
            return
        (student, entries), own, held = self._offered, self._store.student(), self._store.entries()
        has_work = any(place[0] == own.variant for place in self._store.answers())
        person = {"name": own.name or student.name, "group": own.group or student.group}
        self._store.remember(**person, variant=own.variant if has_work and own.has_chosen else student.variant)
        pairs = {place: (entry, held.get(place, Entry())) for place, entry in entries.items()}
        self._store.write({place: _merged(*(pair if prefers_file else pair[::-1])) for place, pair in pairs.items()})
        message = _("✓ The file is loaded. Answers in it: {count}. Your variant is {variant}.")
        count = sum(bool(entry.text) for entry in entries.values())
        self._offered, self._outcome = None, message.format(count=count, variant=self._store.student().variant)

    def on_replace(self) -> None:
        if self._offered:
            self._store.clear()
            self.on_merge(prefers_file=True)

    def on_leave(self) -> None:
        self.on_cancel()
        self._is_leaving, self.reveal = True, "question"

    def on_cancel(self) -> None:
        self._offered, self._is_leaving, self._outcome, self._remarks = None, False, "", []

    def _is_anothers(self, student: Student) -> bool:
        own = self._store.student()
        if not (own.name and student.name):
            return bool(self._store.answers()) and own.variant != student.variant
        return _words(own.name) != _words(student.name)

    def _differing(self, entries: Entries) -> list[str]:
        held = self._store.answers()
        return [
            f"{place[1]} {place[2]}"
            for place, entry in entries.items()
            if entry.text and held.get(place, entry.text) != entry.text
        ]

    def parts(self) -> list[Part]:
        buttons = [
            _action(_("Download answers.csv"), "save", "rw-main"),
            _action(_("Load answers from a file"), "load"),
            button(_("Finish and clear"), "leave"),
        ]
        said = [remark("outcome", self._outcome, "rw-lead"), notice("remarks", " ".join(self._remarks))]
        return [row("buttons", *buttons), self._question(), *said]

    def _question(self) -> Part:
        save, cancel = _action(_("Download them first"), "save", "rw-main"), button(_("Cancel"), "cancel")
        count = len(self._store.answers())
        if self._is_leaving:
            text = _("Your name and your answers ({count}) will be removed from this browser for good.")
            return notice("question", text.format(count=count), save, _action(_("Remove them"), "clear"), cancel)
        if not self._offered:
            return notice("question", "")
        student, entries = self._offered
        if self._is_anothers(student):
            text = _("The file is the work of {theirs}, but this browser holds the answers ({count}) of {own}.")
            text = text.format(theirs=_who(student), own=_who(self._store.student()), count=count)
            both = button(_("Both are mine: join them, the file first"), "merge", prefers_file=True)
            return notice("question", text, save, button(_("Replace them with the file"), "replace"), both, cancel)
        differing = self._differing(entries)
        text = _("Some answers in this browser ({count}) differ from those in the file: {answers}.")
        text = text.format(count=len(differing), answers=", ".join(differing[:8] + ["…"] * (len(differing) > 8)))
        theirs = button(_("Take those of the file"), "merge", prefers_file=True)
        ours = button(_("Keep those of this browser"), "merge", prefers_file=False)
        return notice("question", text, save, theirs, ours, cancel)


class Score(Screen):
    """Whose work this is, and what the learning system is told."""

    def __init__(self, store: Scorm) -> None:
        self._store = store

    def parts(self) -> list[Part]:
        score = _("Your score: {score} of 100.").format(score=notation.number(self._store.result()[0], 3))
        return [remark("who", _who(self._store.student()), "rw-title"), remark("score", score)]


def _action(label: str, action: str, style: str = "") -> str:
    """A button for what only the page can do."""
    return f'<button type="button" class="{style}" data-action="{action}">{escape(label)}</button>'


def _who(student: Student) -> str:
    return ", ".join(filter(None, [student.name, _("variant {number}").format(number=student.variant)]))


def _words(name: str) -> set[str]:
    return set(re.findall(r"\w+", name.casefold().replace("ё", "е")))


def _read(name: str, content: bytes) -> tuple[Student, Entries]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, re.sub(r"[/\\\0]", "_", name)[-60:].strip(".") or "answers.csv")
        path.write_bytes(content)
        try:
            student, entries = read_sheet(path)
        except ImportError:
            message = _("{file} cannot be read in a browser: open it in Excel, and save it as CSV UTF-8.")
            raise InputError(message.format(file=name)) from None
    if not entries:
        raise InputError(_("{file} holds no answers: choose another file.").format(file=name))
    return student, entries


def _merged(preferred: Entry, other: Entry) -> Entry:
    """The preferred answer if there is one, with the record of both: loading a file cannot unopen a solution."""
    taken, left = (preferred, other) if preferred.text else (other, preferred)
    opened = min(filter(None, [taken.solution_opened, left.solution_opened]), default="")
    if taken.text == left.text:
        is_after = taken.after_solution or left.after_solution
    else:
        is_after = taken.after_solution or bool(left.solution_opened and not "" < taken.time < left.solution_opened)
    attempts = max(taken.attempts, left.attempts)
    return replace(taken, attempts=attempts, solution_opened=opened, after_solution=is_after and bool(taken.text))
