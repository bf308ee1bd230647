"""`relwork grade`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from relwork.cli import options
from relwork.cli.console import complain, print_json, with_progress
from relwork.errors import InputError
from relwork.i18n import _
from relwork.problems.course import Course

if TYPE_CHECKING:
    from relwork.classroom.grading.grades import Grades

_SHOWN = 20  # notices on the screen; the gradebook has them all


def grade(
    paths: Annotated[
        list[Path],
        typer.Argument(metavar="PATH", readable=False, help=_("Answer sheets, notebooks, folders or zip archives.")),
    ],
    roster: Annotated[
        Path | None, typer.Option(metavar="FILE", help=_("The list of the class: names, groups, variants, e-mails."))
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help=_("The gradebook; else gradebook.xlsx or, with --json, no file at all.")),
    ] = None,
    as_json: options.Json = False,
    variants: options.VariantsFolder = None,
    course: options.CourseFile = None,
) -> None:
    from relwork.classroom.grading import mark_class as grading
    from relwork.classroom.grading import result_files as results

    try:
        results.gradebook_path(out or Path(), roster)  # refused before the work rather than after it
    except InputError as error:
        complain(str(error))
        raise typer.Exit(2) from None
    grades = grading.grade(*paths, roster=roster, course=Course.load(course, variants), progress=with_progress)
    for notice in grades.notices[:_SHOWN]:
        complain(notice.message)
    if len(grades.notices) > _SHOWN:
        complain(_("More notices, listed with the results: {count}.").format(count=len(grades.notices) - _SHOWN))
    if as_json:
        print_json(_as_json(grades))
    tell = complain if as_json or not grades.students else print
    tell(repr(grades))
    if grades.students and (out or not as_json):
        written = results.write_results(grades, out or Path(), with_progress)
        for remark in written.remarks:
            complain(remark)
        tell("\n".join(written.lines()))
    if grades.faults or not grades.students:
        raise typer.Exit(1)


def _as_json(grades: "Grades") -> dict[str, object]:
    students = [
        {
            "student": student.person.student,
            "group": student.person.group,
            "variant": student.variant,
            "score": student.score,
            "max_score": grades.max_score,
            **({"mark": grades.mark(student)} if grades.course.marks else {}),
            "marks": [
                {"problem": id, "quantity": key, "answer": m.typed, "verdict": m.verdict, "mistake": m.mistake}
                for id, feedback in student.feedback.items()
                for key, m in feedback.marks.items()
            ],
        }
        for student in grades.students
    ]
    return {"students": students, "notices": [{"file": each.file, "message": each.message} for each in grades.notices]}


COMMANDS = {grade: _("Grade a class's answers, and write a gradebook and a feedback page for each student.")}
