"""Where a site goes. Only an earlier site is ever replaced, and it hands on the name under which answers are kept."""

import io
import json
import re
import zipfile
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from relwork.classroom.exports.destination import write_export
from relwork.classroom.issuing.pack import course_files
from relwork.errors import InputError
from relwork.i18n import _
from relwork.problems.course import FILE_NAME, Course
from relwork.site.runtime import digest, joined

STAMP = "relwork-site.json"
_SIGNS = ("title", "place", "tables")

Stamp = dict[str, str]  # the course's `id`, and a digest of each of its signs


def is_archive(out: Path) -> bool:
    return out.suffix.lower() == ".zip" and not out.is_dir()


def earlier_stamp(out: Path) -> Stamp | None:
    """That of the site which is there now. Anything else that is there is refused."""
    with suppress(OSError, ValueError, KeyError, TypeError, zipfile.BadZipFile):
        if is_archive(out):
            with zipfile.ZipFile(out) as archive:
                stamp = json.loads(archive.read(STAMP))
        else:
            stamp = json.loads((out / STAMP).read_bytes())
        return {name: str(stamp[name]) for name in ("id", *_SIGNS)}
    if out.is_file() or (out.is_dir() and any(not path.name.startswith(".") for path in out.iterdir())):
        raise InputError(_("{path} exists and is not an earlier site: give --out a new name.").format(path=out))
    return None


def course_stamp(course: Course, title: str, earlier: Stamp | None) -> Stamp:
    """A course is known by its title and by where its files are.

    It is still that of the earlier site if only one has changed of its title, its place and its tables.
    """
    tables = {name: content for name, content in course_files(course).items() if name != FILE_NAME}
    sources = [course.file, course.variants.folder if _has_own_tables(course) else None]
    place = "\n".join(str(path.resolve()) for path in sources if path)
    signs = {"title": digest(title.encode()), "place": digest(place.encode(errors="replace"))}
    stamp = {"id": digest(json.dumps(signs).encode()), **signs, "tables": digest(joined(tables))}
    if earlier and sum(stamp[sign] != earlier[sign] for sign in _SIGNS) <= 1:
        stamp["id"] = earlier["id"]
    return stamp


def _has_own_tables(course: Course) -> bool:
    return course.variants.folder != Course().variants.folder


def write_site(out: Path, files: Mapping[str, bytes], stamp: Stamp) -> None:
    """An earlier site works until the new index.html takes its place. Files that are not a site's stay."""
    stamped = json.dumps(stamp, indent=1).encode()
    if is_archive(out):
        with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in {**files, STAMP: stamped}.items():
                archive.writestr(name, content)
        write_export(out, packed.getvalue())
        return
    if not (out / STAMP).exists():  # so that an export cut short can be run again
        write_export(out / STAMP, stamped)
    for name in sorted(files, key=lambda name: name == "index.html"):
        write_export(out / name, files[name])
    write_export(out / STAMP, stamped)
    for path in (out / "files").iterdir():
        if re.fullmatch(r"\w+\.[0-9a-f]{12}\.\w+", path.name) and f"files/{path.name}" not in files:
            path.unlink()
