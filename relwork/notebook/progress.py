"""The start page's forms: who the student is, and what is done across the chapters."""

from relwork.i18n import _
from relwork.notebook.widget import ScreenPanel
from relwork.problems.course import Course, workbook_folder
from relwork.study.progress import Progress, SignIn
from relwork.study.sheet_file import Sheet


def sign_in() -> ScreenPanel:
    """Fields for the student's name, group and variant, which every chapter then uses."""
    screen = SignIn(Course.load(), Sheet(workbook_folder()))
    return ScreenPanel(
        screen, _("The fields for your name appear here when the notebook has been run."), screen.variant
    )


def progress() -> ScreenPanel:
    """What is done in each chapter, and which file to hand in."""
    sheet = Sheet(workbook_folder())
    screen = Progress(Course.load(), sheet, f"{_('The file to hand in:')} {sheet.path}")
    panel = ScreenPanel(screen, _("Your progress appears here when the notebook has been run."))
    ScreenPanel.followers.add(panel)
    return panel
