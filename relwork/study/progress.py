"""What is done across the chapters."""

from relwork import notation
from relwork.errors import InputError
from relwork.i18n import _
from relwork.marking.feedback import mark
from relwork.notation import paragraph, warning
from relwork.problems import contents
from relwork.problems.course import Course
from relwork.problems.task import Task
from relwork.study.sheet import Answers, Store, typed_for


def progress_html(course: Course, sheet: Store) -> str:
    student, answers = sheet.student(), sheet.answers()
    if sheet.has_waiting_answers():
        sheet.flush()
    rows, notes = [], [sheet.trouble]
    for chapter in contents.chapters():
        try:
            tasks = [course.task(problem, student.variant) for problem in course.homework(chapter.number)]
            states = [_state(task, answers, course) for task in tasks]
        except InputError as error:
            notes.append(str(error))
            continue
        if states:
            points = f"{notation.number(sum(score for _text, score in states), 3)} / {len(states)}"
            rows.append(
                [f"{chapter.number}. {_(chapter.title)}", " &ensp;".join(text for text, _score in states), points]
            )
    if not student.name:
        notes.append(_("Enter your name in the notebook 00_start before you hand it in."))
    if others := sorted({variant for variant, _problem, _key in answers} - {student.variant}):
        message = _("You also have answers under other variants ({variants}): check that you chose the right one.")
        notes.append(message.format(variants=", ".join(map(str, others))))
    who = ", ".join(filter(None, [student.name, student.group, f"{_('Variant')} {student.variant}"]))
    return (
        paragraph(who, "font-weight:bold")
        + notation.html_table([_("Chapter"), _("Problems: ✓ done, ◐ begun, ○ not begun"), _("Points")], rows)
        + "".join(map(warning, dict.fromkeys(notes)))
    )


def _state(task: Task, answers: Answers, course: Course) -> tuple[str, float]:
    typed = typed_for(task, answers)
    feedback = mark(task, typed, course)
    sign = "✓" if all(feedback.verdicts[key] == "correct" for key in task.asked) else "◐" if typed else "○"
    return f"{sign}&nbsp;{task.problem.id}", feedback.score
