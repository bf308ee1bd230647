"""Answers in the browser's storage. The page sends what is kept with every request, and writes the changes back."""

import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict
from typing import Any

from relwork.i18n import _
from relwork.study.sheet import Entries, Entry, Place, Store, Student, changed, with_variant


class Browser(Store):
    """Each answer has a key of its own, so two tabs never write over one another's."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.changes: dict[str, str | None] = {}  # for the page to write; None removes a key
        self._kept: Mapping[str, str] | None = None
        self._student = Student()
        self._entries: Entries = {}

    def begin(self, kept: Mapping[str, str], is_failing: bool) -> None:
        """Take what the page holds now. `is_failing` says that it could not write the last changes."""
        self.changes = {}
        self.saved = _("Saved in this browser. To hand your work in, download answers.csv.")
        self.trouble = _("This browser is not saving your answers: download them before you leave.") * is_failing
        if kept != self._kept:
            self._kept, self._student, self._entries = kept, Student(), {}
            for key, text in kept.items():
                with suppress(ValueError, TypeError):  # what cannot be read stays where it is
                    self._read(key, json.loads(text))
            self._entries = dict(sorted(self._entries.items(), key=lambda item: (item[1].time, item[0])))

    def _read(self, key: str, value: Any) -> None:
        match key.split(" ", 1), value:
            case (["name" | "group"], str()) | (["variant"], int()):
                self._student = changed(self._student, {key: value})
            case ["answer", place], {"text": str(), "time": str(), "attempts": int()}:
                variant, problem, quantity = json.loads(place)
                self._entries[int(variant), str(problem), str(quantity)] = Entry(**value)

    def student(self) -> Student:
        return with_variant(self._student, self._entries)

    def remember(self, **changes: Any) -> None:
        self._student, self._kept = changed(self._student, changes), None
        self.changes |= {name: json.dumps(value) for name, value in changes.items()}

    def entries(self) -> Entries:
        return self._entries

    def write(self, changes: Entries) -> None:
        for place, entry in changes.items():
            self._entries[place], self._kept = entry, None
            self.changes[_key(place)] = json.dumps(asdict(entry))

    def clear(self) -> None:
        """Forget the student and all the answers."""
        self.changes |= dict.fromkeys(["name", "group", "variant", *map(_key, self._entries)])
        self._kept, self._student, self._entries = None, Student(), {}


def _key(place: Place) -> str:
    return f"answer {json.dumps(place)}"
