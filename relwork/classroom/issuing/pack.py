"""A course as students get it. Tables and settings are written anew from what was read, so nothing else gets in."""

import csv
import io
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from pathlib import Path

from relwork.classroom.issuing.edited_notebooks import notebook_files
from relwork.classroom.issuing.launchers import WINDOWS, windows_launcher
from relwork.files import write_whole
from relwork.i18n import _
from relwork.problems.course import FILE_NAME, Course
from relwork.problems.variants import Table, Values

Cells = list[Sequence[object]]


def table_cells(table: Table, rows: Mapping[int, Values]) -> Cells:
    """A table of variants as a header and rows."""
    cells: Cells = [["variant", *next(iter(rows.values()))], *([number, *row.values()] for number, row in rows.items())]
    return [row[1:] for row in cells] if table.shared else cells


def csv_bytes(cells: Iterable[Sequence[object]]) -> bytes:
    """CSV that is the same, byte for byte, on every system."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(cells)
    return text.getvalue().encode()


def xlsx_bytes(cells: Cells) -> bytes:
    """A workbook of one sheet, the same for the same cells. Text stays text."""
    import xlsxwriter

    content = io.BytesIO()
    with xlsxwriter.Workbook(
        content, {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    ) as book:
        book.set_properties({"created": datetime(2000, 1, 1)})
        sheet = book.add_worksheet()
        for number, row in enumerate(cells):
            sheet.write_row(number, 0, row)
        sheet.freeze_panes(1, 1)
        sheet.autofit()
    return content.getvalue()


def course_files(course: Course) -> dict[str, bytes]:
    """The course.toml, the own chapters and the tables that make a folder follow this course."""
    settings = ['variants = "variants"', *course.settings_lines()]
    files = {FILE_NAME: "".join(line + "\n" for line in settings).encode()}
    for chapter in course.own:
        files |= chapter.files
    for table in (table for chapter in course.chapters() for table in chapter.tables):
        if rows := course.variants.rows(table):
            files[f"variants/{table.name}.csv"] = csv_bytes(table_cells(table, rows))
    return files


def variant_counts(course: Course) -> dict[str, int]:
    """How many variants each assigned problem has. Solving them all refuses a table that would fail a student."""
    counts = {}
    for problem in course.homework():
        counts[problem.id] = sum(bool(course.task(problem, n).answers) for n in course.variant_numbers(problem))
    return counts


def write_pack(course: Course, path: Path, takes_edited: bool = False) -> None:
    """A zip that unpacks into a student's workbook folder."""
    steps = [
        _("Unpack the whole archive into a folder of its own. Your answers will be kept there."),
        _("Install relwork as your lecturer has told you."),
        _("On Windows, double-click start.cmd in that folder. Elsewhere, open a terminal there and run: relwork start"),
        _("In the notebook that opens, enter your name and the variant that you were given."),
    ]
    files = {"README.txt": "".join(f"{i}. {step}\r\n" for i, step in enumerate(steps, 1)).encode("utf-8-sig")}
    files |= {WINDOWS: windows_launcher()} | course_files(course)
    files |= notebook_files(course, takes_edited)
    path.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    write_whole(path, packed.getvalue())
