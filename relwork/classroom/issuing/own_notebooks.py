"""The notebook of a lecturer's own chapter, and its line on the start page.

Its code is only what `cli/trust.py` knows for harmless, so it runs when it is opened.
"""

import hashlib
import json
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from relwork.files import write_whole
from relwork.i18n import LANGUAGES, _, language, speaking
from relwork.notation import plain_markdown
from relwork.problems.course import Course
from relwork.problems.own.chapter import OwnChapter
from relwork.problems.own.folder import with_pictures
from relwork.problems.problem import Problem

Notebook = dict[str, Any]  # as its file holds it
Cell = dict[str, Any]
START = "00_start.ipynb"
_LISTING = "own-chapters"  # the id of the start page's cell
_KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}


def notebook_name(chapter: OwnChapter) -> str:
    return f"{chapter.number}_chapter.ipynb"


def chapter_cells(chapter: OwnChapter, to_top: str = "") -> list[Cell]:
    """In the current language. `to_top` leads from the notebook to the course's folder, where the pictures are.

    A worked example ends the section that its problem names; the others follow the theory, under their own titles.
    """
    how_to_run = _("If there is no form below, choose **Run → Run All Cells**.")
    imports = "import relwork\nfrom relwork.notebook import homework, practice"
    sources = [
        ("markdown", f"# {chapter.number}. {plain_markdown(chapter.title)}\n\n{how_to_run}"),
        ("code", f'{imports}\n\nrelwork.set_language("{language()}")'),
    ]
    left = list(chapter.problems.values())
    for heading, text in sections(with_pictures(chapter.theory, lambda name: to_top + name)):
        explained = [problem for problem in left if is_about(heading, problem)]
        left = [problem for problem in left if problem not in explained]
        sources += [("markdown", text), *(("code", f'relwork.solve("{each.id}")') for each in explained)]
    for problem in left:
        sources += [("markdown", f"## {plain_markdown(problem.theory)}"), ("code", f'relwork.solve("{problem.id}")')]
    homework = _("Choose your variant and a problem. Type an answer and press Enter: it is checked and saved at once.")
    practice = _("The same problems with new numbers. Answers here are neither saved nor scored.")
    sources += [
        ("markdown", f"{_('## Homework')}\n\n{homework}"),
        ("code", f"homework({chapter.number})"),
        ("markdown", f"{_('### Practice')}\n\n{practice}"),
        ("code", f"practice({chapter.number})"),
    ]
    return [_cell(f"cell-{at}", kind, source) for at, (kind, source) in enumerate(sources)]


def sections(theory: str) -> list[tuple[str, str]]:
    """Each heading, with its whole text. The notebook has a title already, so the theory's own is dropped."""
    if len(re.findall(r"(?m)^# ", theory)) == 1:
        theory = re.sub(r"\A\s*# .*", "", theory)
    parts = (part.strip() for part in re.split(r"(?m)^(?=#{1,3} )", theory))
    return [(part.partition("\n")[0].strip("# ") if part[0] == "#" else "", part) for part in parts if part]


def is_about(heading: str, problem: Problem) -> bool:
    return heading.casefold().split() == problem.theory.casefold().split()


def _cell(id: str, kind: str, source: str) -> Cell:
    results: Cell = {"execution_count": None, "outputs": []} if kind == "code" else {}
    return {"cell_type": kind, "id": id, "metadata": {}, "source": source, **results}


def own_notebooks(course: Course) -> dict[Path, Notebook]:
    """Both editions, by their paths in the workbook's folder."""
    made = {}
    for code in LANGUAGES:
        for chapter in course.own:
            with speaking(code):
                notebook: Notebook = {"cells": chapter_cells(chapter, "../" * (code != "ru"))}
            metadata = {
                "kernelspec": _KERNEL,
                "language_info": {"name": "python"},
                "relwork": {"made": digest(notebook)},
            }
            path = Path(code * (code != "ru"), notebook_name(chapter))
            made[path] = notebook | {"metadata": metadata, "nbformat": 4, "nbformat_minor": 5}
    return made


def digest(notebook: Notebook) -> str:
    """Stands for what is written in a notebook, whatever has been run in it."""
    sources = ["".join(cell["source"]).strip() for cell in notebook["cells"] if cell.get("id") != _LISTING]
    return hashlib.sha256(json.dumps([*filter(None, sources)]).encode()).hexdigest()[:32]


def is_as_made(notebook: Notebook) -> bool:
    return bool(notebook["metadata"].get("relwork", {}).get("made") == digest(notebook))


def with_listing(start: Notebook, chapters: Sequence[OwnChapter], code: str) -> Notebook:
    """The start page with a cell of links to these chapters, under the links to the book's."""
    cells = [cell for cell in start["cells"] if cell.get("id") != _LISTING]
    if chapters:
        links = (f"- [{each.number}. {plain_markdown(each.title)}]({notebook_name(each)})" for each in chapters)
        with speaking(code):
            listing = _cell(_LISTING, "markdown", "\n".join([f"**{_('Chapters by your lecturer')}**", "", *links]))
        at = next((at for at, cell in enumerate(cells) if "](01_" in "".join(cell["source"])), len(cells))
        cells.insert(at + 1, listing)
    return start | {"cells": cells}


def read_notebook(path: Path) -> Notebook | None:
    """None if there is none, or it is damaged."""
    try:
        notebook: Notebook = json.loads(path.read_bytes())
        is_as_made(notebook)
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return None
    return notebook


def notebook_bytes(notebook: Notebook) -> bytes:
    return (json.dumps(notebook, ensure_ascii=False, indent=1) + "\n").encode()


def left_behind(course: Course, folder: Path) -> list[str]:
    """A sentence for each notebook that cannot follow its chapter's changes, as it has been edited."""
    message = _("{file} has been edited, so the chapter's changes are not in it: rename it to get a new one.")
    return [message.format(file=name) for name, _new, is_free in _outdated(course, folder) if not is_free]


def _outdated(course: Course, folder: Path) -> Iterator[tuple[Path, Notebook, bool]]:
    """Each one's name, what it should be, and whether nothing is lost by writing that."""
    for name, new in own_notebooks(course).items():
        old = read_notebook(folder / name)
        if not old or old["metadata"].get("relwork", {}).get("made") != digest(new):
            yield name, new, is_as_made(old) if old else not (folder / name).exists()


def add_own_chapters(course: Course, folder: Path) -> None:
    """Bring the folder's notebooks up to date with the chapters, but for edited ones."""
    for name, new, is_free in _outdated(course, folder):
        if is_free:
            (folder / name).parent.mkdir(exist_ok=True)
            write_whole(folder / name, notebook_bytes(new))
    for code in LANGUAGES:
        if old := read_notebook(path := folder / (code * (code != "ru")) / START):
            new = with_listing(old, course.own, code)
            if _texts(new) != _texts(old):
                write_whole(path, notebook_bytes(new))


def _texts(notebook: Notebook) -> list[str]:
    return sorted("".join(cell["source"]) for cell in notebook["cells"])
