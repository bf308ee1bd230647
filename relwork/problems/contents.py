"""The table of contents.

A folder `book/chapterNN` whose `problems.py` has a `CHAPTER` is a chapter; it loads on first use.
"""

import importlib
import pkgutil
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from relwork.errors import InputError, nearest
from relwork.i18n import _
from relwork.problems.problem import Chapter, Problem

OWN_NUMBERS = range(20, 100)  # of a lecturer's own chapters


@cache
def chapter_numbers() -> tuple[int, ...]:
    names = (module.name for module in pkgutil.iter_modules([str(Path(__file__).parents[1] / "book")]))
    return tuple(sorted(int(name[7:]) for name in names if name.startswith("chapter") and name[7:].isdigit()))


def chapter(number: int) -> Chapter:
    if number not in chapter_numbers():
        message = _("There is no chapter {number}: choose one from 1 to {last}.")
        raise InputError(message.format(number=number, last=chapter_numbers()[-1]))
    found: Chapter = importlib.import_module(f"relwork.book.chapter{number:02}.problems").CHAPTER
    return found


def chapters() -> list[Chapter]:
    return [chapter(number) for number in chapter_numbers()]


def problems() -> list[Problem]:
    return [problem for each in chapters() for problem in each.problems.values()]


def problem(id: str) -> Problem:
    """The problem with this number, such as "3.1"."""
    id = str(id).strip().replace(",", ".")
    number = id.partition(".")[0]
    known = chapter(int(number)).problems if number in map(str, chapter_numbers()) else {p.id: p for p in problems()}
    return among(known, id)


def among(known: Mapping[str, Problem], id: str) -> Problem:
    if id not in known:
        near = nearest(id, known)
        raise InputError(_("There is no problem “{id}”: did you mean {nearest}?").format(id=id, nearest=near))
    return known[id]
