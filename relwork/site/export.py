"""A site, or a SCORM package."""

import json
import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from html import escape
from pathlib import Path
from string import Template

from relwork.classroom.issuing.pack import course_files, variant_counts
from relwork.errors import InputError
from relwork.i18n import LANGUAGES, _, language, speaking
from relwork.problems.course import Course
from relwork.site import frame, package, runtime
from relwork.site.chapters import Notebook, notebooks
from relwork.site.destination import STAMP, course_stamp, earlier_stamp, write_site
from relwork.site.pages import Page, chapter_page
from relwork.site.programs import Outcome, rehearse
from relwork.site.runtime import Files

_WEB, _STUDY = Path(__file__).parent / "web", Path(__file__).parents[1] / "study"
_MODULES = ("keepers", "position", "python", "screens", "frame", "page")  # each after those that it imports
_SCRIPTS = [_STUDY / "screen.js", *(_WEB / f"{name}.js" for name in _MODULES)]


def export_site(
    course: Course,
    out: Path,
    *,
    title: str = "",
    chapters: Collection[int] = (),
    is_scorm: bool = False,
    pyodide: Path | None = None,
    warn: Callable[[str], None] = lambda _message: None,
) -> None:
    """Write a folder or a zip. With no chapters named it has all; a SCORM package has one.

    The current language is the one shown first. Nothing is written until every file is made.
    """
    earlier = earlier_stamp(out)
    stamp = course_stamp(course, title, earlier)
    if chapters:
        course = replace(course, problems=tuple(p.id for number in chapters for p in course.homework(number)))
    variant_counts(course)  # refuses a table that would fail a student
    files = _site_files(course, runtime.runtime_files(pyodide), stamp["id"], title, chapters, is_scorm, warn)
    if is_scorm:
        chapter = course.chapter(min(chapters))
        name = f"{chapter.number}. {_(chapter.title)}"
        files["imsmanifest.xml"] = _manifest(f"{stamp['id']}-{chapter.number}", name, [*files, STAMP])
    write_site(out, files, stamp)
    if earlier and earlier["id"] != stamp["id"] and not is_scorm:
        warn(_("The site that was here held another course, so its students' answers will not show in this one."))


def _site_files(
    course: Course,
    pyodide: Files,
    id: str,
    title: str,
    chapters: Collection[int],
    is_scorm: bool,
    warn: Callable[[str], None],
) -> Files:
    python, own = package.package_files(), course_files(course)  # no other file of the lecturer's gets in
    pages = _pages(course, python | own, chapters, warn)
    if compiled := runtime.precompiled(pyodide, python):
        pyodide, python = compiled
    else:
        warn(_("Python could not be precompiled, which needs Node.js, so the site will take longer to start."))
    files: Files = {}

    def add(name: str, content: bytes) -> str:
        """A file is named after its content, so neither a cache nor a failed export can mix two sites."""
        path = f"files/{Path(name).stem}.{runtime.digest(content)}{Path(name).suffix}"
        files[path] = content
        return path

    def add_data(name: str, value: object) -> str:
        return add(f"{name}.js", f"relworkLoaded({_json(value)})".encode())

    editions = {}
    for code in LANGUAGES:
        with speaking(code):
            scripts = {number: add_data(f"{code}{number:02}", page) for number, page in pages[code].items()}
            editions[code] = frame.edition(title, pages[code], scripts)
    lock = json.dumps({"info": json.loads(pyodide["pyodide-lock.json"])["info"], "packages": {}})
    settings = {
        "id": id,
        "language": language(),
        "scorm": min(chapters) if is_scorm else 0,
        "editions": editions,
        "worker": _script(_WEB / "worker.js"),
        "runtime": add_data("python", runtime.as_text(pyodide | {"pyodide-lock.json": lock.encode()})),
        "package": add_data("relwork", runtime.as_text(python | own)),
    }
    styles = "".join(path.read_text(encoding="utf-8") for path in (_STUDY / "screen.css", _WEB / "site.css"))
    index = Template((_WEB / "index.html").read_text(encoding="utf-8")).substitute(
        language=language(),
        title=escape(editions[language()]["title"]),
        no_script=escape(_("This site needs JavaScript: allow it, and reload the page.")),
        no_files=escape(editions[language()]["words"]["noFile"]),
        styles=styles.replace("maths.woff", add("maths.woff", package.font())),
        settings=_json(settings),
        script=add("page.js", f'"use strict";{{\n{"".join(map(_script, _SCRIPTS))}}}'.encode()),
    )
    return files | _with_index(package.licences()) | {"index.html": index.encode()}


def _pages(
    course: Course, python: Files, chapters: Collection[int], warn: Callable[[str], None]
) -> dict[str, dict[int, Page]]:
    books = {}
    for code in LANGUAGES:
        with speaking(code):
            books[code] = {n: book for n, book in notebooks(course).items() if n in chapters or not chapters}
    with ThreadPoolExecutor() as pool:
        rehearsed = pool.map(lambda code: rehearse(python, code, [b.code for b in books[code].values()]), LANGUAGES)
    pages: dict[str, dict[int, Page]] = {code: {} for code in LANGUAGES}
    complaints: list[str] = []
    for code, outcomes in zip(LANGUAGES, rehearsed, strict=True):
        for (number, notebook), own in zip(books[code].items(), outcomes, strict=True):
            complaints += _complaints(number, notebook, own)
            with speaking(code):
                pages[code][number] = chapter_page(number, notebook, own, books[code])
    for complaint in dict.fromkeys(complaints):
        warn(complaint)
    return pages


def _complaints(number: int, notebook: Notebook, outcomes: Sequence[Outcome]) -> Iterator[str]:
    """Of the cells that the site cannot show as Jupyter does. Without its homework a chapter is refused."""
    for cell, outcome in zip(notebook.code, outcomes, strict=True):
        if not (reason := outcome.get("error") or outcome.get("needs_jupyter")):
            continue
        if (call := cell.strip().splitlines()[-1]).startswith("homework("):
            message = _("The homework of chapter {number} cannot run in a browser ({reason}): leave the chapter out.")
            raise InputError(message.format(number=number, reason=reason))
        if "error" in outcome:
            message = _("In chapter {number}, {call} fails ({reason}), so it shows what the notebook has stored.")
        else:
            message = _("In chapter {number}, {call} cannot run in a browser ({reason}), so it stays a picture.")
        yield message.format(number=number, call=call, reason=reason)


def _manifest(id: str, title: str, files: Collection[str]) -> bytes:
    listed = "".join(f'\n      <file href="{escape(name)}"/>' for name in files)
    template = Template((_WEB / "imsmanifest.xml").read_text(encoding="utf-8"))
    return template.substitute(id=id, title=escape(title[:200]), files=listed).encode()


def _with_index(licences: Mapping[str, bytes]) -> Files:
    links = "".join(f'<li><a href="{Path(name).name}">{Path(name).stem}</a>' for name in licences)
    head = '<!doctype html><html lang="en"><meta name="viewport" content="width=device-width"><title>Licences</title>'
    return {**licences, "licences/index.html": f"{head}<ul>{links}</ul>".encode()}


def _script(path: Path) -> str:
    """A page opened from a folder cannot load modules, so they are joined into one plain script."""
    return re.sub(r"(?m)^import [^;]*;\n|^export (\{\};)?", "", path.read_text(encoding="utf-8"))


def _json(value: object) -> str:
    """Safe within a script element too."""
    return json.dumps(value, ensure_ascii=False).replace("</", "<\\/").replace("<!--", "\\u003c!--")
