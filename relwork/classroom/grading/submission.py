"""What grading has read: answers, who signed them, and what a lecturer should know about that."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime
from enum import IntEnum
from typing import NamedTuple

from relwork.classroom.grading.match_names import is_name
from relwork.i18n import _

_LONGEST_NAME = 300
_LISTED = 6  # items that a notice spells out


class Notice(NamedTuple):
    """Something that a lecturer should know. The message names the file too."""

    file: str
    message: str
    is_fault: bool = False  # some input could not be used


class History(NamedTuple):
    """How an answer came about, by the student's own record."""

    time: datetime | None = None
    attempts: int = 0
    solution_opened: datetime | None = None
    after_solution: bool = False


class Entry(NamedTuple):
    """One answer, as it stands in a file."""

    problem: str
    quantity: str
    answer: str
    line: int  # the row that names the quantity; in a notebook, the cell
    history: History | None = None


class Evidence(IntEnum):
    """How well it is known whose a submission is."""

    GUESS = 0  # from a file's name, from initials, or from somebody else's upload
    NAME = 1
    ACCOUNT = 2  # the e-mail or Moodle's sender bears the name out


@dataclass(slots=True, eq=False)
class Submission:
    """The answers that one student gave under one variant at one time."""

    file: str
    parts: tuple[str, ...]  # the file's whole path
    time: float  # of a notebook's record or a form's row, else the file's date
    received: datetime | str = ""  # the file's date or the row's; as typed, if it cannot be told
    student: str = ""
    group: str = ""
    email: str = ""
    id: str = ""
    variant: int | None = None
    own_variant: int | None = None  # the one that the student has chosen, whatever others were tried
    entries: list[Entry] = field(default_factory=list)
    form: tuple[str, ...] = ()  # the questions of a web form, of which only a student's last row counts
    stamps: tuple[float, ...] = ()  # a row's time with the day first and with the month first, if it can be read
    position: tuple[float, int] = (0, 0)  # orders the rows where their times do not
    line: int = 0  # a form's row, or where a sheet that is pasted under another begins
    is_notebook: bool = False
    is_signed: bool = True  # else the name comes from the file's surroundings
    evidence: Evidence = Evidence.NAME

    def sign(self, student: str, group: str) -> None:
        """What only stands in for a name, such as "anonymous", is none."""
        student, group = (" ".join(text[:_LONGEST_NAME].split()) for text in (student, group))
        self.student, self.group = student if is_name(student) else "", group if group.strip("-–—.") else ""

    def notice(self, line: int, message: str, is_fault: bool = False) -> Notice:
        """A notice about a row or a cell of the file."""
        place = _("{file}, cell {line}: {message}") if self.is_notebook else _("{file}, row {line}: {message}")
        return Notice(self.file, place.format(file=self.file, line=line, message=message), is_fault)

    def fault(self, line: int, message: str) -> Notice:
        return self.notice(line, message, is_fault=True)


def some(items: Iterable[object], separator: str = "; ") -> str:
    """The first few of a list that may be long."""
    listed = list(map(str, items))
    more = [f"… (+{len(listed) - _LISTED})"] if len(listed) > _LISTED else []
    return separator.join(listed[:_LISTED] + more)
