"""`relwork export`: a Moodle question bank, handouts, the answer key, a site or a SCORM package."""

import re
from collections.abc import Callable, Hashable, Iterable
from enum import StrEnum
from functools import cache, partial
from pathlib import Path
from typing import Annotated, NoReturn

import typer

from relwork.classroom.exports.destination import require_replaceable, write_export
from relwork.cli import options
from relwork.cli.console import complain, with_progress
from relwork.errors import InputError
from relwork.i18n import _
from relwork.problems.course import FILE_NAME, Course, workbook_folder
from relwork.problems.problem import Problem
from relwork.problems.task import Task

Files = dict[Path, Callable[[], bytes]]  # made only when all have been found replaceable
Sections = dict[str, Callable[[], str]]  # the parts that start on a new page, by the names of their files in a folder


class Kind(StrEnum):
    moodle = "moodle"
    handouts = "handouts"
    key = "key"
    site = "site"
    scorm = "scorm"


def export(
    kind: Annotated[Kind, typer.Argument(help=_("What to export."))],
    out: Annotated[
        Path,
        typer.Option(
            metavar="PATH",
            help=_("One file: .xml for Moodle, .zip for a site or SCORM, else .html or .docx. Or a folder."),
        ),
    ],
    chapter: Annotated[
        list[str] | None, typer.Option(metavar="1-6,9", help=_("Only the assigned problems of these chapters."))
    ] = None,
    problem: Annotated[
        list[str] | None, typer.Option(metavar="3.1,4.1", help=_("Only these problems, with any chapters named."))
    ] = None,
    variant: Annotated[list[str] | None, typer.Option(metavar="1-12,20", help=_("Only these variants."))] = None,
    answers_only: Annotated[
        bool, typer.Option("--answers-only", help=_("Leave the worked solutions out of the key or the bank."))
    ] = False,
    title: Annotated[
        str, typer.Option(metavar="TEXT", help=_("The course's name on the pages, and the top category in Moodle."))
    ] = "",
    roster: Annotated[
        Path | None, typer.Option(metavar="FILE", help=_("For handouts: a compact, named sheet for each student."))
    ] = None,
    runtime: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help=_("For a site or SCORM with no network: Pyodide, as npm packs it.")),
    ] = None,
    variants: options.VariantsFolder = None,
    course: options.CourseFile = None,
) -> None:
    settings = Course.load(course, variants)
    title = " ".join("".join(c if c.isprintable() else " " for c in title).split())
    is_site = kind in (Kind.site, Kind.scorm)
    idle: dict[str, object]
    idle = {"problem": problem, "variant": variant, "answers-only": answers_only} if is_site else {"runtime": runtime}
    idle |= {} if kind is Kind.handouts else {"roster": roster}
    if given := [name for name, value in idle.items() if value]:
        _wrong_call(_("--{option} does not apply to “{kind}”: leave it out.").format(option=given[0], kind=kind))
    if is_site:
        return _site(settings, out, title, _numbers(chapter), kind is Kind.scorm, runtime)
    from relwork.classroom.exports import named_handouts

    inputs = [
        *filter(None, [roster]),
        course or workbook_folder() / FILE_NAME,
        *settings.variants.folder.glob("[Cc]hapter*"),
    ]
    suffixes = (".xml",) if kind is Kind.moodle else (".html", ".docx")
    is_folder = out.is_dir() or not (out.exists() or re.fullmatch(r"\.[a-zA-Z]+", out.suffix))
    if not is_folder and out.suffix.lower() not in suffixes:
        message = _("{file} cannot hold this export: end the name with {endings}, or name a folder.")
        _wrong_call(message.format(file=out, endings=f" {_('or')} ".join(suffixes)))
    problems = _problems(settings, _numbers(chapter), problem or [])
    named = named_handouts.sheets(roster, settings, problems, _numbers(variant), complain) if roster else []
    tasks = [task for _student, own in named for task in own] or _tasks(settings, problems, _numbers(variant))
    title = title or _("Reliability of electric power supply")
    if kind is Kind.moodle:
        files = _banks(tasks, settings, title, out, is_folder, settings.show_solutions and not answers_only)
    else:
        sections = named_handouts.sections(named, title) or _sections(kind, tasks, settings, title, answers_only)
        files = _documents(sections, title, out, is_folder, has_formulas=kind is Kind.key and not answers_only)
    for path in files:
        require_replaceable(path, inputs)
    for path in with_progress(files, _("Files")) if is_folder else files:
        write_export(path, files[path]())
    message = _("Written to {path} (problems: {problems}, variants: {variants}).")
    counts = {"problems": len({task.problem for task in tasks}), "variants": len({task.variant for task in tasks})}
    complain(message.format(path=out.resolve(), **counts))


def _site(course: Course, out: Path, title: str, chapters: list[int], is_scorm: bool, runtime: Path | None) -> None:
    from relwork.site.destination import is_archive
    from relwork.site.export import export_site

    if is_scorm and (len(chapters) != 1 or not is_archive(out)):
        _wrong_call(_("A SCORM package is one chapter in one archive: write --chapter 3 --out chapter3.zip."))
    if not is_archive(out) and not out.is_dir() and out.suffix.lower() in (".html", ".htm", ".xml", ".docx"):
        message = _("{file} cannot hold this export: end the name with {endings}, or name a folder.")
        _wrong_call(message.format(file=out, endings=".zip"))
    if chapters and not [problem for number in chapters for problem in course.homework(number)]:
        raise InputError(_("The course assigns nothing in these chapters: choose others."))
    complain(_("Building the pages and their Python: this may take a minute."))
    export_site(course, out, title=title, chapters=chapters, is_scorm=is_scorm, pyodide=runtime, warn=complain)
    if is_scorm:
        message = _("Written to {path}: add it to Moodle as a SCORM package.")
    else:
        message = _("Written to {path}: put it on any web server, or give it to students, who open index.html.")
    complain(message.format(path=out.resolve()))


def _wrong_call(message: str) -> NoReturn:
    complain(message)
    raise typer.Exit(2)


def _numbers(lists: list[str] | None) -> list[int]:
    """The numbers in lists such as 1-6,9."""
    numbers: set[int] = set()
    for text in lists or []:
        for part in re.split(r"[,;\s]+", re.sub(r"\s*[-–—]\s*", "-", text).strip(",; ")):
            match = re.fullmatch(r"(\d{1,6})(?:-(\d{1,6}))?", part)
            if not match or int(match[1]) > int(match[2] or match[1]):
                _wrong_call(_("“{text}” is not a list of numbers: write it as 3 or as 1-6,9.").format(text=text))
            numbers.update(range(int(match[1]), int(match[2] or match[1]) + 1))
    return sorted(numbers)


def _problems(course: Course, chapters: list[int], lists: list[str]) -> list[Problem]:
    """In the workbook's order. A problem that is named need not be assigned."""
    chosen = [] if chapters or lists else course.homework()
    chosen += [problem for chapter in chapters for problem in course.homework(chapter)]
    for text in lists:
        for id in re.findall(r"\d+[.,]\d+(?![^,;\s])|[^,;\s]+", text) or [text]:
            chosen.append(problem := course.problem(id))
            if not problem.variant:
                message = _("Problem {id} is a worked example with no variants: choose another.")
                raise InputError(message.format(id=problem.id))
    if not chosen:
        raise InputError(_("The course assigns nothing in these chapters: choose others, or use --problem."))
    return sorted(set(chosen), key=lambda problem: (problem.chapter, problem.id))


def _tasks(course: Course, problems: list[Problem], variants: list[int]) -> list[Task]:
    """Problem by problem. With no variants named, each problem has all that its tables have."""
    numbers = {problem: variants or course.variant_numbers(problem) for problem in problems}
    every = {number for each in numbers.values() for number in each}
    if short := [problem.id for problem, each in numbers.items() if len(each) < len(every)]:
        message = _("Some variants go without these problems, whose tables have fewer than {count} rows: {problems}.")
        complain(message.format(count=len(every), problems=", ".join(short)))
    return [course.task(problem, number) for problem, each in numbers.items() for number in each]


def _grouped(tasks: Iterable[Task], key: Callable[[Task], Hashable]) -> list[list[Task]]:
    groups: dict[Hashable, list[Task]] = {}
    for task in tasks:
        groups.setdefault(key(task), []).append(task)
    return list(groups.values())


def _banks(tasks: list[Task], course: Course, title: str, out: Path, is_folder: bool, solutions: bool) -> Files:
    from relwork.classroom.exports.moodle import question_bank

    bank = partial(question_bank, course=course, title=title, solutions=solutions)
    if not is_folder:
        return {out: lambda: bank(with_progress(tasks, _("Questions")))}
    chapters = _grouped(tasks, lambda task: task.problem.chapter)
    return {out / f"moodle_{each[0].problem.chapter:02}.xml": partial(bank, each) for each in chapters}


def _sections(kind: Kind, tasks: list[Task], course: Course, title: str, answers_only: bool) -> Sections:
    from relwork.classroom.exports import paper

    variants = _grouped(sorted(tasks, key=lambda task: task.variant or 0), lambda task: task.variant)
    digits = max(len(str(variants[-1][0].variant)), 2)
    if kind is Kind.handouts:
        return {f"handout_{each[0].variant:0{digits}}": partial(paper.handout, each, title) for each in variants}
    answers = partial(paper.answer_tables, _grouped(tasks, lambda task: task.problem), title, course.tolerance)
    worked = {f"solutions_{each[0].variant:0{digits}}": partial(paper.solutions, each, title) for each in variants}
    return {"answers": answers} if answers_only else {"answers": answers, **worked}


def _documents(sections: Sections, title: str, out: Path, is_folder: bool, has_formulas: bool) -> Files:
    from relwork.classroom.exports.documents import as_docx, as_html, require_pandoc

    def document(suffix: str, parts: Iterable[Callable[[], str]]) -> bytes:
        pages = (part() for part in parts)
        return as_docx(pages) if suffix == ".docx" else as_html(pages, title)

    if has_formulas or (out.suffix.lower() == ".docx" and not is_folder):
        require_pandoc()
    if not is_folder:
        return {out: lambda: document(out.suffix.lower(), with_progress(sections.values(), _("Pages")))}
    # The HTML comes first: it is there even if pandoc turns out to be missing.
    kept = {name: cache(section) for name, section in sections.items()}
    return {out / f"{name}{end}": partial(document, end, [kept[name]]) for end in (".html", ".docx") for name in kept}


COMMANDS = {export: _("Write a site, a SCORM package, a Moodle question bank, handouts, or the key with solutions.")}
