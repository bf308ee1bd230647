"""One problem on the screen: statement, diagram, a field for each step, feedback, hints and the solution."""

import html
from collections.abc import Callable, Mapping

import ipywidgets as widgets

from relwork import notation
from relwork.i18n import _
from relwork.marking.feedback import Feedback, verdict_html
from relwork.notation import paragraph
from relwork.notebook.panel import PictureBox, button, row
from relwork.problems.course import Course
from relwork.problems.solution import heading, statement_html
from relwork.problems.task import Task
from relwork.study import form


class Field:
    """The line of the form for one step."""

    def __init__(self, entered: Callable[["Field"], None]) -> None:
        self.key = ""
        self.label = widgets.HTML(layout={"width": "24em", "max_width": "100%"})
        self.text = widgets.Text(continuous_update=False, layout={"width": "11em"})
        self.unit = widgets.HTML(layout={"width": "5.5em"})
        self.verdict = widgets.HTML(layout={"flex": "1 1 14em"})
        self.widget = row(self.label, self.text, self.unit, self.verdict)
        self.text.observe(lambda _change: entered(self), "value")

    def describe(self, task: Task, key: str, typed: str) -> None:
        quantity = task.quantities[key]
        self.key, symbol = key, notation.symbol_html(quantity.symbol)
        style = "" if key in task.asked else "opacity:.75"
        label = f"{html.escape(quantity.name)}, <b>{symbol}</b>"
        self.label.value = f'<div style="line-height:1.3;text-align:right;{style}">{label}</div>'
        self.unit.value = html.escape(_(quantity.unit.label))
        self.text.placeholder = "" if key in task.asked else _("optional")
        self.text.tooltip, self.text.value = key, typed


class Form:
    """`entered(key, text)` is called for each answer that the student types."""

    def __init__(self, course: Course, entered: Callable[[str, str], None] = lambda key, text: None) -> None:
        self.task: Task
        self.fields: dict[str, Field] = {}
        self._course, self._entered = course, entered
        self._spare_fields: list[Field] = []  # widgets are slow to make and never freed, so they are reused
        self._is_filling = False
        self.statement, self.lead, self.diagram = widgets.HTML(), widgets.HTML(), PictureBox()
        self.working = widgets.Checkbox(
            description=_("Show the working steps (not scored, but they locate a slip)"),
            indent=False,
            layout={"width": "auto"},
        )
        self.working.observe(lambda _change: self._lay_out(), "value")
        self.help = widgets.Output()
        self.check_button = button(_("Check"), lambda: self.check(in_full=True), button_style="primary")
        self.hint_button = button(_("Hint"), self.give_hint)
        self.solution_button = button(_("Show the solution"), self.show_solution)
        self._lines = widgets.VBox()
        buttons = row(self.check_button, self.hint_button, self.solution_button)
        self.widget = widgets.VBox(
            [self.statement, self.diagram, self.working, self._lines, buttons, self.lead, self.help]
        )

    def show(self, task: Task, typed: Mapping[str, str]) -> None:
        """Put a task on the form, with the answers given so far."""
        self._form, self.task, self.help.outputs = form.Form(self._course, task, typed), task, ()
        title = paragraph(heading(task), "font-weight:bold;font-size:1.15em")
        self.statement.value = f'<div style="line-height:1.45">{title}{statement_html(task)}</div>'
        self.diagram.show(task.picture())
        self._spare_fields += [Field(self._on_entry) for _key in list(task.answers)[len(self._spare_fields) :]]
        self.fields = dict(zip(task.answers, self._spare_fields, strict=False))
        self._is_filling = True
        for key, field in self.fields.items():
            field.describe(task, key, typed.get(key, ""))
        self._is_filling = False
        self.working.value |= any(key in task.answers and key not in task.asked for key in typed)
        self.working.layout.display = "none" if len(task.asked) == len(task.answers) else None
        self.solution_button.layout.display = None if self._form.offers_solution else "none"
        self._lay_out()
        self.check()

    def feedback(self) -> Feedback:
        return self._form.feedback()

    def check(self, in_full: bool = False) -> None:
        """Mark what is typed. Empty fields are pointed out only when the student asks for a check."""
        feedback = self.feedback()
        for key, field in self.fields.items():
            verdict = feedback.verdicts.get(key)
            comment = html.escape(feedback.comment(key)) if verdict and key != feedback.first_slip else ""
            shown = f"{verdict_html(verdict)} {comment}" if verdict and (in_full or verdict != "missing") else ""
            field.verdict.value = f'<div style="line-height:1.3">{shown}</div>'
        is_begun = any(each.typed for each in feedback.marks.values())
        self.lead.value = paragraph(feedback.lead(), "font-weight:bold") if in_full or is_begun else ""

    def give_hint(self) -> None:
        self._form.give_hint()
        self._show_help(self._form.help)

    def show_solution(self) -> None:
        self._form.show_solution()
        self._show_help(self._form.help)

    def _show_help(self, markdown: str) -> None:
        self.help.outputs = ({"output_type": "display_data", "data": {"text/markdown": markdown}, "metadata": {}},)

    def _lay_out(self) -> None:
        self._lines.children = [
            f.widget for key, f in self.fields.items() if self.working.value or key in self.task.asked
        ]

    def _on_entry(self, field: Field) -> None:
        if not self._is_filling:
            self._form.typed[field.key] = field.text.value
            self._entered(field.key, field.text.value)
            self.check()
