"""Which notebooks become the site's chapters."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field

from relwork import resources
from relwork.classroom.issuing.own_notebooks import Cell, chapter_cells
from relwork.i18n import language
from relwork.problems import contents
from relwork.problems.course import Course


@dataclass(frozen=True)
class Notebook:
    """A chapter in one language. Its cells are run at export: a stored output serves only if its cell fails."""

    cells: list[Cell]
    files: Mapping[str, bytes] = field(default_factory=dict)  # the pictures that its text names by a relative path

    @property
    def code(self) -> list[str]:
        return [text_of(cell["source"]) for cell in self.cells if cell["cell_type"] == "code"]


def notebooks(course: Course) -> dict[int, Notebook]:
    """The course's chapters in the current language, by their numbers.

    The book's are the package's own notebooks: a lecturer's copies may hold solutions, marks and names.
    """
    book = {number: Notebook(_shipped(number)) for number in contents.chapter_numbers()}
    return book | {chapter.number: Notebook(chapter_cells(chapter), chapter.files) for chapter in course.own}


def rules() -> str:
    """How to type answers and read verdicts: the Markdown cells of the start notebook that are tagged `site`."""
    return "\n\n".join(text_of(cell["source"]) for cell in _shipped(0) if "site" in cell["metadata"].get("tags", ()))


def _shipped(number: int) -> list[Cell]:
    folder = resources.CHAPTERS / ("" if language() == "ru" else language())
    cells: list[Cell] = json.loads(min(folder.glob(f"{number:02}_*.ipynb")).read_bytes())["cells"]
    return cells


def text_of(stored: str | list[str]) -> str:
    """A notebook file may hold a text as a list of its lines."""
    return "".join(stored)
