"""The start page's forms: who the student is, and what is done across the chapters."""

import html

import ipywidgets as widgets

from relwork.i18n import _
from relwork.notation import paragraph, warning
from relwork.notebook.homework import variant_slider
from relwork.notebook.panel import Panel, button, row
from relwork.problems.course import Course, workbook_folder
from relwork.study.progress import progress_html
from relwork.study.sheet_file import Sheet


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
        hand_in = f"<p>{_('The file to hand in:')} <b>{html.escape(str(sheet.path))}</b></p>"
        self.table.value = progress_html(course, sheet) + hand_in

    def __repr__(self) -> str:
        return _("Run this cell (Shift+Enter) to see your progress and the file to hand in.")
