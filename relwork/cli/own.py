"""A lecturer's own chapters: `relwork new` and `relwork verify`, and what `relwork start` does for them."""

from pathlib import Path
from typing import Annotated

import typer

from relwork.cli import options
from relwork.cli.console import complain, print_json
from relwork.errors import InputError
from relwork.i18n import _
from relwork.problems.course import FILE_NAME, Course, workbook_folder
from relwork.problems.own.fields import noting


def new(
    folder: Annotated[Path, typer.Argument(file_okay=False, help=_("The course's folder; else this one."))] = Path(),
    chapter: Annotated[int, typer.Option(min=20, max=99, metavar="N", help=_("The new chapter's number."))] = 20,
) -> None:
    from relwork.classroom.issuing.new_course import write_course

    written = write_course(folder, chapter)
    names = ", ".join(path.name for path in written)
    print(_("Written to {folder}: {files}.").format(folder=folder.resolve(), files=names))
    if folder / FILE_NAME not in written:
        message = _('course.toml is as it was: add "{file}" to its list “chapters” and "{number}" to “problems”.')
        print(message.format(file=written[0].name, number=chapter))
    print(_("Edit {file} in Notepad, then run in that folder: relwork verify").format(file=written[0].name))


def verify(
    folder: Annotated[Path | None, typer.Argument(help=_("The course's folder; else this one."))] = None,
    as_json: options.Json = False,
    variants: options.VariantsFolder = None,
    course: options.CourseFile = None,
) -> None:
    from relwork.classroom.issuing import verify as verifying

    file = course or (folder if folder and folder.is_file() else (folder or workbook_folder()) / FILE_NAME)
    if file.name.startswith("chapter") and not course:
        file = file.with_name(FILE_NAME)
    report = verifying.Report([], [], {})
    with noting(report.faults):
        if not file.exists() and (folder or course or not variants):
            raise InputError(
                _("There is no {file}: go to the course's folder, or begin with relwork new.").format(file=file)
            )
        report = verifying.verify(Course.load(file if file.exists() else None, variants))
    if as_json:
        print_json(report._asdict())
    else:
        for sentence in (*(f"✗ {each}" for each in report.faults), *(f"! {each}" for each in report.warnings)):
            print(sentence)
        if report.solved:
            message = _("Problems solved: {problems}, each in up to {variants} variants.")
            print(message.format(problems=len(report.solved), variants=max(report.solved.values())), end=" ")
        message = _("Faults to mend: {faults}. Warnings: {warnings}.")
        print(message.format(faults=len(report.faults), warnings=len(report.warnings)))
    raise typer.Exit(bool(report.faults))


def add_chapters(folder: Path) -> None:
    """A fault is said here, and the workbook opens all the same."""
    from relwork.classroom.issuing.own_notebooks import add_own_chapters, left_behind

    try:
        course = Course.load(folder / FILE_NAME) if (folder / FILE_NAME).exists() else Course()
        add_own_chapters(course, folder)
        for sentence in left_behind(course, folder):
            complain(sentence)
        for chapter in course.own:
            course.variants.rows(chapter.table)
    except InputError as error:
        complain(str(error))


COMMANDS = {
    new: _("Write a commented course with a chapter of your own, to start from."),
    verify: _("Check your own chapters, and solve every variant of the course."),
}
