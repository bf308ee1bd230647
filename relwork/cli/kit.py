"""The lecturer's kit: `relwork present`, `relwork variants` and `relwork pack`."""

import json
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Annotated

import typer

from relwork.cli import options
from relwork.cli.console import complain, print_json, progress
from relwork.errors import InputError, require_extra
from relwork.i18n import _
from relwork.problems.course import FILE_NAME, Course, own_chapters, workbook_folder
from relwork.tables import decode

if TYPE_CHECKING:
    from relwork.problems.own.chapter import OwnChapter

MAX_VARIANTS = 2000


def present(
    chapter: Annotated[str, typer.Argument(help=_("The chapter's number, or a notebook's file."))],
    no_browser: options.NoBrowser = False,
    port: options.Port = None,
    variants: options.VariantsFolder = None,
    course: options.CourseFile = None,
) -> None:
    from relwork.classroom.issuing.edited_notebooks import to_present
    from relwork.cli.projector import find_notebook, project

    loaded = Course.load(course, variants)
    with TemporaryDirectory() as spare:
        own = [each for each in loaded.own if chapter.partition("_")[0] == str(each.number)]
        is_own = own and not chapter.lower().endswith(".ipynb")
        notebook = to_present(loaded, own[0], Path(spare)) if is_own else find_notebook(chapter)
        require_extra("voila", "voila>=0.5.8")
        project(notebook, loaded, port, not no_browser)


def variants(
    count: Annotated[int, typer.Option(min=1, max=MAX_VARIANTS, metavar="N", help=_("How many variants to draw."))],
    seed: Annotated[int, typer.Option(metavar="S", help=_("Any whole number; the same one gives the same tables."))],
    out: Annotated[Path, typer.Option(metavar="FOLDER", file_okay=False, help=_("Where to write the tables."))],
    roster: Annotated[
        Path | None, typer.Option(metavar="FILE", help=_("A list of students, each to be given a variant."))
    ] = None,
    tolerance: Annotated[
        float, typer.Option(min=0.0001, max=0.5, metavar="X", help=_("The tolerance that you mark with."))
    ] = Course.tolerance,
    xlsx: Annotated[bool, typer.Option("--xlsx", help=_("Write Excel workbooks instead of CSV."))] = False,
    chapter: Annotated[
        int | None, typer.Option(min=20, max=99, metavar="N", help=_("Draw only this chapter of your own."))
    ] = None,
    as_json: options.Json = False,
    course: options.CourseFile = None,
) -> None:
    from relwork.classroom.issuing import assign_variants as issue
    from relwork.classroom.issuing import draw_tables as fresh
    from relwork.classroom.issuing.pack import csv_bytes, table_cells, xlsx_bytes
    from relwork.classroom.roster import read_roster

    students = issue.assign(read_roster(roster), count) if roster else []
    suffix, encode = (".xlsx", xlsx_bytes) if xlsx else (".csv", csv_bytes)
    files: dict[str, bytes] = {}
    copied: dict[str, dict[int, int]] = {}
    constant: dict[str, list[str]] = {}
    hiding: dict[str, int] = {}
    own = Course(own=_own_chapters(course))
    chapters = [own.chapter(chapter)] if chapter else own.chapters()
    with progress(_("Drawing variants"), count * sum(not table.shared for table in fresh.tables(chapters))) as advance:
        for drawn in fresh.draw_tables(chapters, count, seed, tolerance, advance):
            files[drawn.table.name + suffix] = encode(table_cells(drawn.table, drawn.rows))
            copied |= drawn.copied
            constant |= drawn.constant
            hiding |= drawn.hiding
    if students:
        files["roster" + suffix] = issue.roster_bytes(students, xlsx)
    issue.write_new(out, files)

    if as_json:
        print_json({"count": count, "seed": seed, "files": list(files), "copied": copied})
    else:
        print(
            _("Variants 1 to {count} are in {folder}.").format(count=count, folder=out if out.name else out.resolve())
        )
        _report_copies(copied, count)
    if hiding:
        message = _("In some variants a typical mistake gives an accepted answer (problem: variants): {problems}.")
        complain(message.format(problems="; ".join(f"{problem}: {number}" for problem, number in hiding.items())))
    if count > fresh.CHECKED:
        message = _("Variants past {number} are not checked for a typical mistake that gives an accepted answer.")
        complain(message.format(number=fresh.CHECKED))
    for problem, keys in constant.items():
        message = _("In problem {problem}, every variant has the same {answers}: widen the ranges of its data.")
        complain(message.format(problem=problem, answers=", ".join(keys)))
    if students:
        message = _("{file} says who has which variant: give it to relwork grade --roster.")
        complain(message.format(file=out / f"roster{suffix}"))
    if sharing := sum(n for n in Counter(each.variant for each in students).values() if n > 1):
        message = _(
            "Students who share a variant: {count}. To part them, raise --count and clear the roster's variants."
        )
        complain(message.format(count=sharing))
    with suppress(InputError):  # a course.toml that cannot be read is reported by the commands that need it
        if (marked_with := Course.load(course).tolerance) > tolerance:
            message = _("Your course.toml marks more loosely than these tables allow for: add --tolerance {tolerance}.")
            complain(message.format(tolerance=marked_with))
    tables = [each.table for each in own.own if each in chapters]
    for table in (table for table in tables if table.constants):
        message = _("these givens have no range, so every variant gets their examples: {keys}.")
        complain(table.place.says(message, keys=", ".join(table.constants)))
    if chapter and (out / next(iter(files))).resolve() == tables[0].file:
        return
    message = _("To use the tables, give --variants to a command, or put this line in course.toml: {line}")
    complain(message.format(line=f"variants = {json.dumps(out.as_posix(), ensure_ascii=False)}"))


def _own_chapters(file: Path | None) -> tuple["OwnChapter", ...]:
    """A course.toml that names no chapters is not needed here, and may be in any state."""
    found = file or workbook_folder() / FILE_NAME
    return own_chapters(found) if file or (found.is_file() and "chapters" in decode(found.read_bytes())) else ()


def _report_copies(copied: Mapping[str, Mapping[int, int]], count: int) -> None:
    if not copied:
        print(_("No variant's answers to a problem pass for another's."))
        return
    print(_("Some problems have too few distinct answers for so many variants:"))
    message = _("{problem}: another's answers pass in {copied} of {count} variants (those of {source} in {target})")
    for problem, pairs in copied.items():
        target, source = next(iter(pairs.items()))
        print("  " + message.format(problem=problem, copied=len(pairs), count=count, source=source, target=target))
    print(_("In all other problems, no variant's answers pass for another's."))


def pack(
    out: Annotated[Path, typer.Option(metavar="FILE", dir_okay=False, help=_("The zip to write."))] = Path(
        "workbook.zip"
    ),
    notebooks: Annotated[
        bool, typer.Option("--notebooks", help=_("Take the notebooks that you have edited, without their results."))
    ] = False,
    variants: options.VariantsFolder = None,
    course: options.CourseFile = None,
) -> None:
    from relwork.classroom.issuing.edited_notebooks import edited
    from relwork.classroom.issuing.own_notebooks import left_behind
    from relwork.classroom.issuing.pack import variant_counts, write_pack

    loaded = Course.load(course, variants)
    counts = variant_counts(loaded)
    path = out if out.suffix.lower() == ".zip" else out.with_name(out.name + ".zip")
    write_pack(loaded, path, notebooks)
    fewest, most = min(counts, key=counts.__getitem__), max(counts, key=counts.__getitem__)
    message = _("{file} is ready to hand out (problems set: {problems}, variants: {count}, tables from {folder}).")
    own = {each.number: loaded.variants.path(each.table.name, each.table.file).parent for each in loaded.own}
    folders = dict.fromkeys(str(own.get(problem.chapter, loaded.variants.folder)) for problem in loaded.homework())
    print(message.format(file=path, problems=len(counts), count=counts[fewest], folder=", ".join(folders)))
    if names := ", ".join(name.as_posix() for name in edited(loaded)):
        message = _("Your edited notebooks were left out ({files}): add --notebooks to take them.")
        complain((_("Your edited notebooks are in it: {files}.") if notebooks else message).format(files=names))
    for sentence in left_behind(loaded, loaded.file.parent) if notebooks and loaded.file else ():
        complain(sentence)
    if counts[fewest] < counts[most]:
        message = _(
            "Problem {fewest} has fewer variants than {most} ({few} against {many}): is a table missing or cut?"
        )
        complain(message.format(fewest=fewest, most=most, few=counts[fewest], many=counts[most]))


COMMANDS = {
    present: _("Show a chapter on a projector: code hidden, sliders live, solutions a step at a time."),
    variants: _("Draw fresh tables of variants, and deal them to a roster."),
    pack: _("Pack the course, with its variants and settings, into a zip for students."),
}
