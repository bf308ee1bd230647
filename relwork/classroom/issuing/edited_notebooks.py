"""The notebooks of a packed course: the workbook's own, or the lecturer's edited copies with their results removed."""

import json
from pathlib import Path

from relwork import resources
from relwork.classroom.issuing.copy_notebooks import edition, notebooks
from relwork.classroom.issuing.own_notebooks import (
    START,
    Cell,
    Notebook,
    chapter_cells,
    digest,
    is_as_made,
    notebook_bytes,
    notebook_name,
    own_notebooks,
    read_notebook,
    with_listing,
)
from relwork.errors import InputError
from relwork.i18n import _
from relwork.problems.course import Course, workbook_folder
from relwork.problems.own.chapter import OwnChapter
from relwork.problems.own.fields import Place
from relwork.problems.own.folder import Folder, picture_names


def edited(course: Course) -> list[Path]:
    """The notebooks in the course's folder whose text or code is not the workbook's."""
    found = []
    for name, original in _originals(course).items():
        if (path := _folder(course) / name).exists():
            copy = read_notebook(path)
            found += [] if copy and (digest(copy) == digest(original) or is_as_made(copy)) else [name]
    return found


def notebook_files(course: Course, takes_edited: bool) -> dict[str, bytes]:
    """By their paths in the zip, with the pictures that edited ones show."""
    taken, folder = edited(course) if takes_edited else [], Folder(_folder(course))
    files = {}
    for name, original in _originals(course).items():
        notebook = _cleaned(name, original, folder) if name in taken else original
        if name.name == START:
            notebook = with_listing(notebook, course.own, name.parent.name or "ru")
        is_shipped = notebook == original and (resources.CHAPTERS / name).exists()
        files[name.as_posix()] = (resources.CHAPTERS / name).read_bytes() if is_shipped else notebook_bytes(notebook)
    return files | folder.files


def to_present(course: Course, chapter: OwnChapter, spare: Path) -> Path:
    """The lecturer's edited copy of an own chapter's notebook; else a fresh one, written into a spare folder."""
    name = edition() / notebook_name(chapter)
    if name in edited(course):
        return _folder(course) / name
    (path := spare / name.name).write_bytes(
        notebook_bytes(own_notebooks(course)[name] | {"cells": chapter_cells(chapter)})
    )
    return path


def _folder(course: Course) -> Path:
    return course.file.parent if course.file else workbook_folder()


def _originals(course: Course) -> dict[Path, Notebook]:
    names = (name for name in notebooks() if name.stem != "lecturer")
    return {name: json.loads((resources.CHAPTERS / name).read_bytes()) for name in names} | own_notebooks(course)


def _cleaned(name: Path, original: Notebook, folder: Folder) -> Notebook:
    """A lecturer's results may hold solutions, marks and names. A cell that is the workbook's gets the workbook's."""
    if not (copy := read_notebook(folder.root / name)):
        raise InputError(_("{file} is damaged or is not a notebook: save it again in JupyterLab.").format(file=name))
    results = {"".join(cell["source"]): cell for cell in original["cells"] if cell["cell_type"] == "code"}
    cells: list[Cell] = []
    for at, cell in enumerate(copy["cells"]):
        source = "".join(cell["source"])
        cells.append({"id": f"cell-{at}", **cell, "metadata": {}})
        if cell["cell_type"] == "code":
            shipped = results.get(source, {"outputs": [], "execution_count": None})
            cells[-1] |= {field: shipped[field] for field in ("outputs", "execution_count")}
        for picture in picture_names(source) if cell["cell_type"] == "markdown" else []:
            if ":" not in picture:  # else it is attached, or on the web
                folder.picture(picture, folder.root / name, Place(name.as_posix()), "")
    return original | {"cells": cells}
