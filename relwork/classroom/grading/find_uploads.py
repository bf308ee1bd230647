"""The files that a class has sent, found in folders and zip archives. Nothing is ever unpacked to disk."""

import io
import os
import re
import unicodedata
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path
from typing import BinaryIO

from relwork.i18n import _
from relwork.tables import MAX_FILE_BYTES, SUFFIXES

MAX_UNPACKED_BYTES = 2**30
MAX_MEMBERS = 200_000
MAX_DEPTH = 2  # an archive within an archive
UNSAVED = "-unsaved"  # ends the name of the sheet that holds a student's answers while answers.csv is locked

_READ = ("", ".ipynb", ".json", ".html", ".zip", *SUFFIXES)
_OTHER_ARCHIVE = re.compile(r".*\.(rar|r\d\d|7z|7z\.\d+|zipx|tar|t?gz|bz2|xz|zst|arj|cab)", re.IGNORECASE)
_OTHER_MARKS = (b"Rar!\x1a", b"7z\xbc\xaf", b"\x1f\x8b")  # how such an archive begins, whatever its name
_LITTER = re.compile(
    r"\.[^.].*|~\$.*|__macosx|__pycache__|thumbs\.db|desktop\.ini|(.*[_ ])?(student\.json|answers\.bak|course\.toml)",
    re.IGNORECASE,
)


@dataclass(frozen=True, slots=True)
class Upload:
    """One file. An archive counts as a folder on the way to it."""

    name: str  # as a lecturer sees it: the path from the folder that was given
    parts: tuple[str, ...]  # the whole path
    time: float = 0
    content: bytes = b""  # none for a kind of file that cannot hold answers
    refusal: str = ""  # why it was not read

    @property
    def date(self) -> datetime | str:
        with suppress(ValueError, OverflowError, OSError):
            return datetime.fromtimestamp(self.time)
        return ""

    @property
    def suffix(self) -> str:
        return Path(self.parts[-1]).suffix.lower()


def find_files(paths: Iterable[Path], skipped: Iterable[Path] = ()) -> list[tuple[Path, Upload]]:
    """Each file on disk once, not yet read, without the litter that programs leave."""
    found: dict[Path, tuple[Path, Upload]] = {}
    for given in (Path(os.path.abspath(path)) for path in paths):  # noqa: PTH100  (a link keeps its own name)
        shown_from = given.parent if given.is_dir() or given.suffix.lower() == ".zip" else given.parent.parent
        for path in _files_under(given):
            name = _spelled(os.fsencode(path.relative_to(shown_from).as_posix()))
            parts = tuple(_spelled(os.fsencode(part)) for part in path.parts)
            found.setdefault(Path(os.path.realpath(path)), (path, Upload(name, parts)))
    for path in skipped:
        found.pop(path.resolve(), None)
    return list(found.values())


def _files_under(given: Path) -> Iterator[Path]:
    if not given.is_dir():
        if not (_LITTER.fullmatch(given.name) and given.exists()):
            yield given
        if (unsaved := given.with_stem(given.stem + UNSAVED)).is_file():
            yield unsaved
        return
    closed: list[OSError] = []
    for folder, folders, files in os.walk(given, onerror=closed.append):
        folders[:] = sorted(name for name in folders if not _LITTER.fullmatch(name))
        yield from (Path(folder, name) for name in sorted(files) if not _LITTER.fullmatch(name))
    yield from (Path(error.filename) for error in closed)  # reading it reports it


def read_uploads(path: Path, upload: Upload) -> Iterator[Upload]:
    """The file with its content or, if it is an archive, each file in it."""
    try:
        status = path.stat()
        upload = replace(upload, time=status.st_mtime)
        if _OTHER_ARCHIVE.fullmatch(path.name):
            yield _not_a_zip(upload)
        elif upload.suffix == ".zip":
            with path.open("rb") as file:
                yield from _Archive().unpack(file, upload, depth=1)
        elif status.st_size > MAX_FILE_BYTES:
            yield _too_large(upload)
        else:
            is_read = upload.suffix in _READ and (path.is_file() or path.is_dir())
            yield _filled(upload, path.read_bytes()) if is_read else upload
    except OSError as error:
        message = _("{file} cannot be opened ({reason}): check the path, and close the file in other programs.")
        yield replace(upload, refusal=message.format(file=upload.name, reason=error.strerror))


class _Archive:
    """An archive and those within it, which share one allowance of unpacked bytes."""

    def __init__(self) -> None:
        self._allowance = MAX_UNPACKED_BYTES

    def unpack(self, source: BinaryIO, upload: Upload, depth: int) -> Iterator[Upload]:
        if depth > MAX_DEPTH:
            yield _refused(upload, _("{file} is an archive more than two deep: unpack the outer one first."))
            return
        if source.read(8).startswith(_OTHER_MARKS):
            yield _not_a_zip(upload)
            return
        try:
            archive = zipfile.ZipFile(source)
        except Exception:  # a damaged directory fails in many ways, and a huge one for lack of memory
            yield _damaged(upload)
            return
        with archive:
            size = sum(max(member.file_size, MAX_UNPACKED_BYTES // MAX_MEMBERS) for member in archive.infolist())
            if size > self._allowance:
                yield _refused(upload, _("{file} unpacks to more than 1 GB: leave only the answers in it."))
                return
            self._allowance -= size
            members = [(member, inner) for member in archive.infolist() if (inner := _member(upload, member))]
            if not members:
                yield _refused(upload, _("{file} holds no answers: ask for answers.csv."))
            for member, inner in members:
                inner = _with_content(inner, archive, member)
                if inner.suffix == ".zip" and not inner.refusal:
                    yield from self.unpack(io.BytesIO(inner.content), replace(inner, content=b""), depth + 1)
                else:
                    yield inner


def _member(archive: Upload, member: zipfile.ZipInfo) -> Upload | None:
    is_unicode = member.flag_bits & 0x800
    name = _spelled(member.orig_filename.encode("utf-8" if is_unicode else "cp437")).replace("\\", "/")
    parts = tuple(part for part in name.split("/") if part.strip("."))
    if name.endswith("/") or not parts or any(map(_LITTER.fullmatch, parts)):
        return None
    time = archive.time
    with suppress(ValueError, OverflowError, OSError):
        time = datetime(*member.date_time).timestamp()
    return Upload("/".join([archive.name, *parts]), archive.parts + parts, time)


def _with_content(upload: Upload, archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> Upload:
    if _OTHER_ARCHIVE.fullmatch(upload.parts[-1]):
        return _not_a_zip(upload)
    if member.file_size > MAX_FILE_BYTES:
        return _too_large(upload)
    if upload.suffix not in _READ:
        return upload
    try:
        with archive.open(member) as file:
            return _filled(upload, file.read(member.file_size + 1))
    except Exception:  # each method of compression, and a password, fails with an error of its own
        return _damaged(upload)


def _spelled(name: bytes) -> str:
    """A file's name, which Windows writes into an archive in code page 866, and some programs in 1251."""
    try:
        return unicodedata.normalize("NFC", name.decode("utf-8"))
    except UnicodeDecodeError:
        readings = (name.decode(page, errors="replace") for page in ("cp866", "cp1251"))
        return max(readings, key=lambda text: len(re.findall("[А-яЁё]", text)))


def _refused(upload: Upload, message: str) -> Upload:
    return replace(upload, refusal=message.format(file=upload.name))


def _filled(upload: Upload, content: bytes) -> Upload:
    return _not_a_zip(upload) if content.startswith(_OTHER_MARKS) else replace(upload, content=content)


def _not_a_zip(upload: Upload) -> Upload:
    return _refused(upload, _("{file} is an archive, but not a zip: unpack it, and grade the folder."))


def _too_large(upload: Upload) -> Upload:
    return _refused(upload, _("{file} is larger than 50 MB: ask for answers.csv alone."))


def _damaged(upload: Upload) -> Upload:
    return _refused(upload, _("{file} is damaged or has a password: ask for it again."))
