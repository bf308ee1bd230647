"""Whether two spellings are one person's name, and the name that a file's path suggests."""

import re
import unicodedata
from functools import lru_cache
from pathlib import PurePosixPath

from relwork.tables import fold

Words = tuple[str, ...]

# "Name_123_assignsubmission_file_", as a folder or as the start of a file's name, perhaps after the group's name.
_MOODLE = re.compile(r"(?:.*\d\w?-(?=\D))?(.+?)_\d+_assignsubmission_")
_ANYBODYS = re.compile(
    r"(?<![^\W_])(answers?(-unsaved)?|ответы?|(homework|hw|дз|untitled|chapter|глава) ?\d*|workbook|практикум"
    r"|\d\d_[a-z_]+(-copy\d+)?(?=( \(\d+\))?\.ipynb$)|lecturer(?=\.ipynb$)|^(chapters|en)$)(?![^\W_])",
    re.IGNORECASE,
)


@lru_cache(maxsize=2**16)
def name_key(name: str) -> Words:
    """The same for a name in any letter case, with ё or е, and with the surname first or last."""
    words = _words(name)
    return min((words[at:] + words[:at] for at in range(len(words))), default=(name,))


def group_key(group: str) -> str:
    """The same for ЭС-31, эс 31 and "гр. ЭС–31"."""
    return fold(re.sub(r"^(группа|гр\.|group)|[–—‑]", "", unicodedata.normalize("NFC", group).casefold()))


def are_alike(one: str, other: str) -> bool:
    """Whether the surnames agree, and the other names do as far as both give them, in full or as initials."""
    return any(
        first[0] == second[0] and all(map(_may_be_one_word, first[1:], second[1:]))
        for first in readings(one)
        for second in readings(other)
    )


@lru_cache(maxsize=2**16)
def readings(name: str) -> list[Words]:
    """The name with its surname first, whichever end that is at."""
    words = _words(name if name.isupper() else re.sub(r"\b([А-ЯЁA-Z])([А-ЯЁA-Z])\b", r"\1 \2", name))
    return [each for each in (words, words[-1:] + words[:-1]) if each and len(each[0]) > 1]


def _words(name: str) -> Words:
    return tuple(filter(None, map(fold, re.split(r"[\s.,_]+", unicodedata.normalize("NFC", name)))))


def _may_be_one_word(one: str, other: str) -> bool:
    return one == other or (one[0] == other[0] and one[0].isalpha() and 1 in (len(one), len(other)))


def moodle_sender(parts: Words) -> str:
    """Who uploaded the file, if it comes from Moodle's "Download all submissions"."""
    return next((match[1] for part in parts if (match := _MOODLE.match(part))), "")


def name_from_path(parts: Words) -> str:
    """Moodle's sender; else the file's name; else, if anybody's file may be called so, the nearest folder's."""
    if sender := moodle_sender(parts):
        return sender
    copy = ""  # "answers (1).csv" may be somebody else's than the "answers.csv" beside it
    for height, part in enumerate(reversed(parts)):
        left = _own_part(part, is_file=not height or part.lower().endswith(".zip"))
        if left and not re.fullmatch(r"\(\d+\)", left):
            return f"{left} {copy}".strip()
        copy = copy or left
    return parts[-1]


def is_anybodys(file_name: str) -> bool:
    """Whether every student's workbook may have a file of this name, such as answers.csv or 03_flow.ipynb."""
    return not _own_part(file_name, is_file=True)


def _own_part(name: str, is_file: bool) -> str:
    suffix = PurePosixPath(name).suffix if is_file else ""
    return " ".join(_ANYBODYS.sub("", name).removesuffix(suffix).strip(" _-").split())
