"""What a file's path says about who sent it."""

import re
from collections import defaultdict
from collections.abc import Collection
from functools import lru_cache
from pathlib import PurePosixPath
from typing import NamedTuple

from relwork.classroom.grading.match_names import Words, name_key

# "Name_123_assignsubmission_file_", as a folder or as the start of a file's name, perhaps after the group's name.
_MOODLE = re.compile(r"(?:.*\d\w?-(?=\D))?(.+?)_(\d+)_assignsubmission_")
_PARTICIPANT = re.compile(r"(participant\w?|участник|учасник|қатысушы|teilnehmer\S*)[ _]?\d*", re.IGNORECASE)
_ANYBODYS = re.compile(
    r"(?<![^\W_])(answers?(-unsaved)?|ответы?|(homework|hw|дз|untitled|chapter|глава) ?\d*|workbook|практикум"
    r"|\d\d_[a-z_]+(-copy\d+)?(?=( \(\d+\))?\.ipynb$)|lecturer(?=\.ipynb$)|^(chapters|en)$)(?![^\W_])",
    re.IGNORECASE,
)
_OCCASION = re.compile(
    r"((week|lab|task|assignment|problem|attempt|part|version|v|ps|недел|тижд|лаб|лр|ргр|зада|завдан|попытк|част|верси"
    r"|работ|робот|расч[её]т|домашн|submi|late|final|new|old|fixed|copy|опозда|исправ|пересда|копия|нов[аоы][яей])"
    r"(ment|tted|ssions?|s|[а-яії]{0,7})?(?![^\W\d_])|folder|папка|[\W\d_])*",
    re.IGNORECASE,
)
_PERSON = re.compile(
    r"(?i:(?<![^\W_])(student|студент)[\W_]*\d+|[a-z]{3,}[oe]va?(?-i:(?![a-z])))|\b[А-ЯЁA-Z]\. ?[А-ЯЁA-Z]\b"
    r"|(?<![^\W_])[А-ЯЁІЇЄ][^\W\d_]{2,}([оеёє]ва?|[иыі]на?|[сц]ь?к(ий|ая|а)|нко|[ую]к|ян|дзе|швили|ұлы|қызы)(?![^\W_])"
)
_LOGIN = re.compile(r"(?i)(?!20\d\d[01]\d[0-3]\d)[a-z]{0,3}\d{5,}|(user|id|st?|u)\d+|[a-z-]+(_late)?_\d+_\d{4,}(_.*)?")
_GROUP = re.compile(r"[^\W\d_]{1,6}-\d[\w-]*")


class Sender(NamedTuple):
    """Who uploaded a file to Moodle. The number is theirs within one assignment, so within one download."""

    download: Words
    name: str
    number: str

    @property
    def is_anonymous(self) -> bool:
        return bool(_PARTICIPANT.fullmatch(self.name))

    @property
    def label(self) -> str:
        return f"{self.name.rstrip('0123456789 _')} {self.number}" if self.is_anonymous else self.name


@lru_cache(maxsize=2**14)
def moodle_sender(parts: Words) -> Sender | None:
    """Who uploaded the file, if it comes from Moodle's "Download all submissions"."""
    matches = ((at, _MOODLE.match(part)) for at, part in enumerate(parts))
    return next((Sender(parts[:at], match[1], match[2]) for at, match in matches if match), None)


def home(parts: Words) -> Words:
    """The workbook folder that a file is in: the English notebooks are one level below it."""
    return parts[:-2] if parts[-2:-1] == ("en",) else parts[:-1]


def workbook_of(parts: Words) -> Words | None:
    """The folder of the workbook, if this is a file that the student was given with it."""
    if re.fullmatch(r"variants/chapter\w+\.csv", "/".join(parts[-2:])):
        return parts[:-2]
    is_notebook = parts[-1].lower().endswith(".ipynb") and is_anybodys(parts[-1])
    is_given = re.fullmatch(r"README\.txt|start\.(cmd|command|sh)|chapter\d\d\.(toml|md|csv)", parts[-1])
    return home(parts) if is_notebook or is_given else None


@lru_cache(maxsize=2**14)
def labels(parts: Words) -> Words:
    """The parts of a path that are not the same in everybody's workbook, the nearest first."""
    found, copy = list[str](), ""  # "answers (1).csv" may be somebody else's than the "answers.csv" beside it
    for height, part in enumerate(reversed(parts)):
        left = _own_part(part, is_file=not height or part.lower().endswith(".zip"))
        if re.fullmatch(r"\(\d+\)", left):
            copy = copy or left
        elif left:
            found.append(left if found else f"{left} {copy}".strip())
    return tuple(found) or parts[-1:]


def name_from_path(parts: Words) -> str:
    """Moodle's sender; else the file's name; else, if anybody's file may be called so, the nearest folder's."""
    if sender := moodle_sender(parts):
        return sender.label
    nearest, *rest = labels(parts)
    is_within = is_occasion(nearest) and not nearest.isdecimal() and rest and looks_personal(rest[0])
    return rest[0] if is_within else nearest


def names_from_paths(paths: Collection[Words]) -> dict[Words, str]:
    """Where files of different folders would share a name such as "week3", the part that differs names them."""
    names, sharing = {parts: name_from_path(parts) for parts in paths}, defaultdict(list)
    for parts, name in names.items():
        if not looks_personal(name):
            sharing[name_key(name)].append(parts)
    differing = {}
    for alike in sharing.values():
        above = {parts: labels(parts)[:0:-1] for parts in alike}
        common = set.intersection(*map(set, above.values()))
        for parts in alike:
            own = [label for label in above[parts] if label not in common]
            differing[parts] = [each for each in own if each.isdecimal() or not is_occasion(each)] or own
    held = defaultdict(set)
    for parts, own in differing.items():
        held[tuple(own)].add(names[parts])
    for parts, own in differing.items():
        if own and (looks_personal(own[-1]) or len(held[tuple(own)]) == 1):
            names[parts] = own[-1] if looks_personal(own[-1]) else "/".join(own)
        elif not all(map(is_occasion, own)) or is_occasion(names[parts]):
            names[parts] = "/".join([*own, names[parts]])
    return names


def group_from_path(parts: Words) -> str:
    """A folder such as ЭС-31 above the part that names the student."""
    return next(filter(_is_group, labels(parts)[1:3]), "")


def _is_group(label: str) -> bool:
    is_code = _GROUP.fullmatch(label) and label[:2].isupper()
    return bool(is_code or re.fullmatch(r"(?i)(group|групп?а)[\s_-]*\d\w*", label))


def without_group(label: str) -> str:
    return " ".join(word for word in re.split(r"[\s_]+", label) if not _is_group(word))


def is_anybodys(file_name: str) -> bool:
    """Whether every student's workbook may have a file of this name, such as answers.csv or 03_flow.ipynb."""
    return not _own_part(file_name, is_file=True)


def is_occasion(label: str) -> bool:
    """Whether a label only says when or what for: "week3", "late", "Задание 2"."""
    return len(label) < 40 and bool(_OCCASION.fullmatch(label)) and not looks_personal(label)


def is_login(label: str) -> bool:
    """Such as "user7", "s07", the number of a record book, or Canvas's "name_123_45678"; but not a date."""
    return bool(_LOGIN.fullmatch(label))


def looks_personal(label: str) -> bool:
    return bool(_PERSON.search(label))


@lru_cache(maxsize=2**14)
def _own_part(name: str, is_file: bool) -> str:
    suffix = PurePosixPath(name).suffix if is_file else ""
    return " ".join(_ANYBODYS.sub("", name).removesuffix(suffix).strip(" _-").split())
