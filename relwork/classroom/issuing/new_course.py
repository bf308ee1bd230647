"""A commented course to start from."""

from pathlib import Path

from relwork.classroom.issuing.draw_tables import draw_tables
from relwork.classroom.issuing.pack import csv_bytes, table_cells
from relwork.errors import InputError
from relwork.i18n import _, language
from relwork.problems.contents import OWN_NUMBERS
from relwork.problems.course import FILE_NAME, Course
from relwork.problems.own.chapter import read_chapters

_TEMPLATES = Path(__file__).with_name("templates")
_VARIANTS = 25  # as the printed course has


def write_course(folder: Path, number: int) -> list[Path]:
    """A chapter with its theory and table, and a course.toml unless there is one. Nothing is overwritten."""
    toml, theory, table = (folder / f"chapter{number}.{end}" for end in ("toml", "md", "csv"))
    if taken := [path for path in (toml, theory, table) if path.exists()]:
        free = next((n for n in OWN_NUMBERS if not any(folder.glob(f"chapter{n}.*"))), number)
        message = _("{file} exists already: name another folder, or add a chapter with relwork new --chapter {number}.")
        raise InputError(message.format(file=taken[0], number=free))
    templates = {toml: "chapter.toml", theory: "chapter.md"}
    templates |= {} if (folder / FILE_NAME).exists() else {folder / FILE_NAME: "settings.toml"}
    folder.mkdir(parents=True, exist_ok=True)
    for path, name in templates.items():
        text = (_TEMPLATES / language() / name).read_text(encoding="utf-8")
        path.write_text(text.replace("@N", str(number)), encoding="utf-8")
    (drawn,) = draw_tables(read_chapters([toml.name], folder / FILE_NAME), _VARIANTS, 1, Course.tolerance)
    table.write_bytes(csv_bytes(table_cells(drawn.table, drawn.rows)))
    return [*templates, table]
