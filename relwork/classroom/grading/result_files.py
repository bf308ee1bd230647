"""Writing a class's results. Only an earlier, unedited result is ever replaced."""

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import count
from pathlib import Path
from stat import S_IWUSR
from typing import NamedTuple

from relwork.classroom.grading.feedback_pages import feedback_page
from relwork.classroom.grading.gradebook import gradebook_xlsx
from relwork.classroom.grading.grades import Grades
from relwork.classroom.grading.mark_class import Progress, quietly
from relwork.classroom.grading.result_stamps import is_replaceable, is_result
from relwork.classroom.grading.score_tables import moodle_csv, moodle_remarks, scores_csv
from relwork.errors import InputError
from relwork.files import lock_file, write_whole
from relwork.i18n import _

GRADEBOOK = "gradebook.xlsx"
_NAME_BYTES = 160  # file systems allow 255, and Windows little more for the whole path


class Written(NamedTuple):
    """Where the results are, and what the lecturer should know about that."""

    gradebook: Path
    scores: Path
    moodle: Path | None
    pages: Path
    remarks: list[str]

    def lines(self) -> list[str]:
        titles = [_("Gradebook"), _("Scores for Excel"), _("Scores for Moodle"), _("Feedback pages")]
        return [f"{title}: {path}" for title, path in zip(titles, self[:4], strict=True) if path]


def gradebook_path(out: Path, roster: Path | None = None) -> Path:
    """The xlsx file that `out` means: a folder gets the usual name. Somebody's own file there is refused."""
    if out.is_dir():
        return out / GRADEBOOK
    if out.is_file() and (_is_same(out, roster) or not (is_result(content := out.read_bytes()) or not content)):
        message = _("{file} is not an earlier gradebook, and will not be written over: choose another name.")
        raise InputError(message.format(file=out))
    return out.with_suffix(".xlsx") if out.suffix.lower() in (".xlsx", ".xls", ".csv") else Path(f"{out}.xlsx")


def write_results(grades: Grades, out: Path | str = GRADEBOOK, progress: Progress = quietly) -> Written:
    """Write NAME.xlsx and, beside it, NAME.csv, NAME-moodle.csv and the folder NAME-feedback."""
    if not grades.students:
        raise InputError(repr(grades))
    book, remarks = gradebook_path(Path(out), grades.roster), list[str]()
    book.parent.mkdir(parents=True, exist_ok=True)

    def save(path: Path, content: bytes) -> Path:
        if (saved := _save(path, content, grades.roster)) != path:
            message = _("{file} is open, edited or read-only, so it is left as it is: the new one is {saved}.")
            remarks.append(message.format(file=path.name, saved=saved.name))
        return saved

    gradebook, scores = save(book, gradebook_xlsx(grades)), save(book.with_suffix(".csv"), scores_csv(grades))
    moodle, for_moodle = book.with_name(f"{book.stem}-moodle.csv"), moodle_csv(grades)
    if for_moodle:
        moodle = save(moodle, for_moodle)
        remarks += moodle_remarks(grades)
    else:
        _remove_result(moodle, grades.roster)  # an earlier one would hold old scores
        remarks.append(_("There is no file for Moodle: it needs a roster with e-mails or ids."))
    pages = next(each for each in _numbered(book.with_name(f"{book.stem}-feedback"), "") if not each.is_file())
    _write_pages(grades, pages, progress)
    return Written(gradebook, scores, moodle if for_moodle else None, pages, remarks)


def _save(path: Path, content: bytes, roster: Path | None) -> Path:
    """Write the whole file or nothing: at the path or, if that is taken, at the first numbered one that is not."""
    for each in _numbered(path, path.suffix):
        if not each.exists():
            break
        with suppress(OSError):  # Windows refuses while Excel has the file open
            is_held = lock_file(each) or not each.stat().st_mode & S_IWUSR or _is_same(each, roster)
            if not is_held and is_replaceable(each.read_bytes()):
                write_whole(each, content)
                return each
    write_whole(each, content)
    return each


def _write_pages(grades: Grades, folder: Path, progress: Progress) -> None:
    folder.mkdir(exist_ok=True)
    for old in list(folder.glob("*.html")):
        _remove_result(old, grades.roster)
    for student in progress(grades.students, _("Writing")):
        name = _file_name(" ".join(filter(None, [student.person.student, student.person.group])))
        path = next(each for each in _numbered(folder / f"{name}.html", ".html") if not each.exists())
        path.write_bytes(feedback_page(grades, student).encode())


def _file_name(name: str) -> str:
    name = re.sub(r'[\x00-\x1f<>:"/\\|?*]', "_", name).encode()[:_NAME_BYTES].decode(errors="ignore").strip(". ")
    if not name or re.match(r"(con|prn|aux|nul|com\d|lpt\d) *(\.|$)", name, re.IGNORECASE):  # Windows's devices
        name = f"_{name}"
    try:
        os.fsencode(name)
    except UnicodeEncodeError:  # the locale lacks these letters, but the file system takes any bytes
        return os.fsdecode(name.encode())
    return name


def _numbered(path: Path, suffix: str) -> Iterator[Path]:
    yield path
    yield from (path.with_name(f"{path.name.removesuffix(suffix)} ({number}){suffix}") for number in count(2))


def _remove_result(path: Path, roster: Path | None) -> None:
    with suppress(OSError):
        if not _is_same(path, roster) and is_result(path.read_bytes()):
            path.unlink()


def _is_same(path: Path, other: Path | None) -> bool:
    return other is not None and other.exists() and path.samefile(other)
