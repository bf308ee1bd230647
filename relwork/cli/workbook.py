"""`relwork start` and `relwork solve`."""

from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from relwork.classroom.issuing.copy_notebooks import copy_workbook, edition
from relwork.classroom.issuing.launchers import write_launcher
from relwork.cli import options
from relwork.cli.console import complain, print_json
from relwork.cli.own import add_chapters
from relwork.i18n import _
from relwork.problems.course import FILE_NAME, Course
from relwork.problems.solution import Solution


def start(
    folder: Annotated[Path | None, typer.Argument(help=_("Where your copy of the workbook is kept."))] = None,
    no_browser: options.NoBrowser = False,
    port: options.Port = None,
) -> None:
    from relwork.cli.lab import open_lab

    is_inside_one = Path("00_start.ipynb").exists() or Path(FILE_NAME).exists()
    folder = folder or Path("." if is_inside_one else "workbook")
    copied = copy_workbook(folder)
    message = _("The workbook is in {folder} (notebooks added: {copied}). Keep this window open; Ctrl+C stops it.")
    complain(message.format(folder=folder.resolve(), copied=copied))
    add_chapters(folder)
    with suppress(OSError):  # the workbook opens without it
        complain(_("Next time, run {file}").format(file=write_launcher(folder.resolve())))
    open_lab(folder.resolve(), edition() / "00_start.ipynb", port, not no_browser)


def solve(
    problem: Annotated[str, typer.Argument(help=_("The problem's number, such as 3.1."))],
    variant: Annotated[int | None, typer.Option(metavar="N", help=_("The variant; else the worked example."))] = None,
    as_json: options.Json = False,
    variants: options.VariantsFolder = None,
    course: options.CourseFile = None,
) -> None:
    task = Course.load(course, variants).task(problem, variant)
    solution = Solution(task)
    if as_json:
        print_json(
            {"problem": task.problem.id, "variant": task.variant, "answers": solution.answers, "asked": task.asked}
        )
    else:
        print(solution)


COMMANDS = {
    start: _("Copy the workbook to a folder, never overwriting, and open it in JupyterLab."),
    solve: _("Print the result of every step of a problem."),
}
