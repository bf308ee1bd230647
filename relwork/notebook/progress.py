"""The start page's forms: who the student is, and what is done across the chapters."""

import html

import ipywidgets as widgets

from relwork import notation
from relwork.errors import InputError
from relwork.i18n import _
from relwork.marking.feedback import mark
from relwork.notation import paragraph, warning
from relwork.notebook.homework import typed_for, variant_slider
from relwork.notebook.panel import Panel, button, row
from relwork.problems import contents
from relwork.problems.course import Course, workbook_folder
from relwork.problems.task import Task
from relwork.study.sheet_file import Answers, Sheet


def sign_in() -> Panel:
    """Fields for the student's name, group and variant, which every chapter then uses."""
    return SignIn()


def progress() -> Panel:
    """What is done in each chapter, and which file to hand in."""
    return Progress()


class SignIn(Panel):
    def __init__(self) -> None:
        course, self._sheet, self.status = Course.load(), Sheet(workbook_folder()), widgets.HTML()
        student = self._sheet.student()
        self.name, self.group = self._field(_("Full name"), student.name), self._field(_("Group"), student.group)
        self.variant = variant_slider(course.variant_numbers(course.homework()[0]), self._sheet)
        self.widget = widgets.VBox([self.name, self.group, self.variant, self.status])
        for control in (self.name, self.group, self.variant):
            control.style.description_width = "6em"
            control.observe(self._save, "value")

    @staticmethod
    def _field(label: str, text: str) -> widgets.Text:
        return widgets.Text(
            text, description=label, continuous_update=False, layout={"width": "34em", "max_width": "100%"}
        )

    def _save(self, change: dict[str, object]) -> None:
        if change["owner"] is not self.variant:
            self._sheet.remember(name=self.name.value.strip(), group=self.group.value.strip())
        self.status.value = warning(self._sheet.trouble) or paragraph(_("✓ Saved: every chapter will use this."))


class Progress(Panel):
    def __init__(self) -> None:
        self.table = widgets.HTML()
        self.widget = widgets.VBox([self.table, row(button(_("Refresh"), self.refresh))])
        self.refresh()

    def refresh(self) -> None:
        course, sheet = Course.load(), Sheet(workbook_folder())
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
        self.table.value = (
            paragraph(who, "font-weight:bold")
            + notation.html_table([_("Chapter"), _("Problems: ✓ done, ◐ begun, ○ not begun"), _("Points")], rows)
            + "".join(map(warning, dict.fromkeys(notes)))
            + f"<p>{_('The file to hand in:')} <b>{html.escape(str(sheet.path))}</b></p>"
        )

    def __repr__(self) -> str:
        return _("Run this cell (Shift+Enter) to see your progress and the file to hand in.")


def _state(task: Task, answers: Answers, course: Course) -> tuple[str, float]:
    typed = typed_for(task, answers)
    feedback = mark(task, typed, course)
    sign = "✓" if all(feedback.verdicts[key] == "correct" for key in task.asked) else "◐" if typed else "○"
    return f"{sign}&nbsp;{task.problem.id}", feedback.score
