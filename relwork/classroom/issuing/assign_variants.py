"""Issuing fresh variants: who gets which, and the folder that they are written to."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from relwork.classroom.issuing.pack import csv_bytes, xlsx_bytes
from relwork.classroom.roster import Enrolment
from relwork.errors import InputError
from relwork.i18n import _
from relwork.study.columns import guard
from relwork.tables import SUFFIXES

ROSTER_COLUMNS = ("student", "group", "variant", "email", "id")


def assign(students: Sequence[Enrolment], count: int) -> list[Enrolment]:
    """Keep the variants already given, and deal out the rest in order. If they run short, groups share them."""
    for each in students:
        if each.variant and each.variant > count:
            message = _("The roster gives {student} variant {variant}, but there are {count}: raise --count.")
            raise InputError(message.format(student=each.student, variant=each.variant, count=count))
    given = Counter(each.variant for each in students)
    in_group = Counter((each.group, each.variant) for each in students)
    assigned = []
    for each in students:
        if not each.variant:
            variant = min((in_group[each.group, number], given[number], number) for number in range(1, count + 1))[2]
            given[variant] += 1
            in_group[each.group, variant] += 1
            each = replace(each, variant=variant)
        assigned.append(each)
    return assigned


def roster_bytes(students: Sequence[Enrolment], as_xlsx: bool) -> bytes:
    """The roster as `relwork grade --roster` reads it."""
    rows = [[getattr(each, column) for column in ROSTER_COLUMNS] for each in students]
    if as_xlsx:
        return xlsx_bytes([ROSTER_COLUMNS, *rows])
    guarded = ([guard(str(cell)) for cell in row] for row in rows)
    return "\ufeff".encode() + csv_bytes([ROSTER_COLUMNS, *guarded])  # the mark tells Excel that it is UTF-8


def write_new(folder: Path, files: Mapping[str, bytes]) -> None:
    """Write all the files, or none if one would replace a table that may have been edited or handed out."""
    names = {Path(name).stem: name for name in files}
    for path in sorted(folder.iterdir()) if folder.is_dir() else []:
        name = names.get(path.stem.lower())
        if name and path.suffix.lower() in SUFFIXES and (path.name, path.read_bytes()) != (name, files[name]):
            message = _("{file} is there already and differs from the new one: name another folder, or delete it.")
            raise InputError(message.format(file=path))
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        if not (folder / name).exists():
            (folder / name).write_bytes(content)
