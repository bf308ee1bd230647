"""A chapter's homework on the student's variant, and practice on fresh numbers."""

from random import Random

import ipywidgets as widgets

from relwork.errors import InputError
from relwork.i18n import _
from relwork.notation import paragraph, warning
from relwork.notebook.form import Form
from relwork.notebook.panel import Panel, button, row
from relwork.problems import contents
from relwork.problems.course import Course, workbook_folder
from relwork.problems.problem import Problem
from relwork.problems.task import Task
from relwork.study.sheet import typed_for
from relwork.study.sheet_file import Sheet


def homework(chapter: int) -> Panel:
    """The variant slider and the answer form for a chapter. Answers are saved as they are entered."""
    return Homework(chapter)


def practice(chapter_or_problem: int | str, seed: int | None = None) -> Panel:
    """Fresh numbers for the problems of a chapter, or for one problem. Nothing is saved."""
    if isinstance(chapter_or_problem, int):
        return Practice(list(contents.chapter(chapter_or_problem).problems.values()), Random(seed))
    return Practice([contents.problem(chapter_or_problem)], Random(seed))


def variant_slider(numbers: list[int], sheet: Sheet) -> widgets.IntSlider:
    """A slider that starts at the variant last chosen in any chapter, and remembers the next choice."""
    slider = widgets.IntSlider(sheet.student().variant, min=numbers[0], max=numbers[-1], description=_("Variant"))
    slider.layout.width, slider.layout.max_width, slider.style.description_width = "34em", "100%", "initial"
    slider.observe(lambda change: sheet.remember(variant=change.new), "value")
    return slider


def _problem_buttons(problems: list[Problem]) -> widgets.ToggleButtons:
    options, titles = [(problem.id, problem) for problem in problems], [_(problem.title) for problem in problems]
    return widgets.ToggleButtons(options=options, tooltips=titles, style={"button_width": "4.5em"})


class Homework(Panel):
    def __init__(self, chapter: int) -> None:
        self._course, self._sheet = Course.load(), Sheet(workbook_folder())
        problems = self._course.homework(chapter)
        if not problems:
            self.widget = widgets.HTML(paragraph(_("Your lecturer has set no homework in this chapter.")))
            return
        self.variant = variant_slider(self._course.variant_numbers(problems[0]), self._sheet)
        self.problem, self.status = _problem_buttons(problems), widgets.HTML()
        self.form = Form(self._course, self._save)
        self.form.check_button.on_click(lambda _button: self._retry())
        self.widget = widgets.VBox([self.variant, self.problem, self.form.widget, self.status])
        for control in (self.variant, self.problem):
            control.observe(lambda _change: self._show(), "value")
        self._show()

    def _show(self) -> None:
        try:
            task = self._course.task(self.problem.value, self.variant.value)
            self.form.show(task, typed_for(task, self._sheet.answers()))
        except InputError as error:
            self.form.widget.layout.display, self.status.value = "none", warning(str(error))
        else:
            self.form.widget.layout.display, self.status.value = None, warning(self._sheet.trouble)

    def _save(self, key: str, text: str) -> None:
        self._sheet.save(self.variant.value, self.problem.value.id, key, text)
        self._report()

    def _retry(self) -> None:
        if self._sheet.trouble:
            self._sheet.flush()
            self._report()

    def _report(self) -> None:
        saved = _("Saved in {file}.").format(file=self._sheet.path.name)
        if not self._sheet.student().name:
            saved += " " + _("Enter your name in the notebook 00_start before you hand it in.")
        self.status.value = warning(self._sheet.trouble) or paragraph(saved, "opacity:.75")

    def __repr__(self) -> str:
        return _("Run this cell (Shift+Enter) to choose your variant and enter your answers.")


class Practice(Panel):
    def __init__(self, problems: list[Problem], random: Random) -> None:
        self._random, self.problem, self.form = random, _problem_buttons(problems), Form(Course.load())
        self.problem.value = None  # nothing is drawn until the student chooses
        self.problem.observe(lambda _change: self._show(), "value")
        self.fresh_button = button(_("New numbers"), self._show)
        self.widget = widgets.VBox([row(self.problem, self.fresh_button)])

    def _show(self) -> None:
        if self.problem.value is None:
            self.problem.index = 0
            return
        self.form.show(Task.practice(self.problem.value, self._random), {})
        self.widget.children = [self.widget.children[0], self.form.widget]

    def __repr__(self) -> str:
        return _("Run this cell (Shift+Enter) to practise on fresh numbers.")
