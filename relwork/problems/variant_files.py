"""Which file of a lecturer's folder is which table, and what becomes of the other files."""

import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from relwork.errors import InputError
from relwork.i18n import _
from relwork.tables import SUFFIXES, collected_remarks, read_grids, remark
from relwork.tables.remarks import listed, quoted
from relwork.tables.rows import headers_in

_CHAPTER = r"(?:[cс]h[aа][pр]t[eе]r|chap|ch|глава|гл|glava|розділ|тарау)[\W_]*0*(\d\d?)(?!\d)"
_NAME = re.compile(rf"{_CHAPTER}(?:[\W_]*(intervals|loads))?(?:\.csv|\.xlsx?)?")
_UNREAD_TABLES = (".xlsb", ".numbers", ".fods", ".xml", ".json", ".gsheet", "")
_AT_HOME = re.compile(  # in a folder that relwork has written, or in the workbook's own
    r"[.~].*|thumbs\.db|desktop\.ini|__macosx|__pycache__|en|(roster|readme|answers(-unsaved)?)\.\w+|gradebook.*"
    r"|student\.json|.*\.(toml|ipynb|md|png)"
)


def table_files(folder: Path) -> tuple[dict[str, Path], list[Path]]:
    """The tables by their names, and the other files. `Глава 03.xlsx` is `chapter3`."""
    tables: dict[str, Path] = {}
    others = []
    for path in sorted(folder.iterdir()) if folder.is_dir() else []:
        found = _NAME.fullmatch(path.stem.strip().casefold()) if path.suffix.lower() in SUFFIXES else None
        if found and (found[2], found[1]) in ((None, found[1]), ("intervals", "5"), ("loads", "6")):
            name = "_".join(filter(None, [f"chapter{found[1]}", found[2]]))
            if tables.setdefault(name, path) != path:
                message = _("{folder} holds both {one} and {other}: keep only the one that you use.")
                raise InputError(message.format(folder=folder, one=tables[name].name, other=path.name))
            others += [path] if int(found[1]) in (0, *range(15, 20)) else []  # no chapter has such a number
        elif not _AT_HOME.fullmatch(path.name.casefold()):
            others.append(path)
    return tables, others


def unused_files(folder: Path, others: Sequence[Path]) -> list[str]:
    """The remark on them, if there are any."""
    message, files = _("{folder}: these files are not used: {files}."), listed(quoted(path.name) for path in others)
    return [message.format(folder=folder.name or folder, files=files)] if others else []


def refuse_stray(folder: Path, others: Sequence[Path], name: str = "", columns: Sequence[str] = ()) -> None:
    """Never take the printed table while a file that looks like the lecturer's own lies unread."""
    inner = [
        path for each in others if each.is_dir() for path in sorted(each.glob("*.*")) if _NAME.fullmatch(path.stem)
    ]
    for path in (*others, *inner):
        if not path.is_file() or path.suffix.lower() not in (*SUFFIXES, *_UNREAD_TABLES):
            continue
        number = re.search(_CHAPTER, path.stem.casefold())
        is_so_named = bool(
            number and name == f"chapter{number[1]}" and not re.search("interval|load", path.stem.lower())
        )
        if not name or is_so_named or _has_columns(path, columns):
            message = _("{folder}: {file} is not read under this name: save it as {name}, or move it away.")
            meant = name or f"chapter{number[1] if number else 'N'}"
            suffix = path.suffix.lower() if path.suffix.lower() in SUFFIXES else ".csv"
            raise InputError(message.format(folder=folder, file=path.relative_to(folder), name=meant + suffix))


def remark_on_misnumbered(tables: Sequence[Path], name: str, columns: Sequence[str]) -> None:
    """Only a remark, since a lecturer's own chapter may have the columns of a printed one."""
    for path in tables:
        if _has_columns(path, columns):
            message = _("{file} has the columns of {name}, but is not used for it: rename it if that was meant.")
            remark(message.format(file=path.name, name=name))


def _has_columns(path: Path, columns: Sequence[str]) -> bool:
    with suppress(InputError), collected_remarks():
        headers = (each for grid in read_grids(path) for each in headers_in(grid, dict.fromkeys(columns, ())))
        return any(len(found) >= min(len(columns), max(3, len(columns) * 0.6)) for _grid, _index, found in headers)
    return False
