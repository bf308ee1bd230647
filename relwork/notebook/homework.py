"""A chapter's homework and practice, on the course and the sheet of the workbook's folder."""

import os
from random import Random

from relwork.i18n import _
from relwork.notebook.widget import ScreenPanel
from relwork.problems.course import Course, workbook_folder
from relwork.study.homework import Homework, Practice
from relwork.study.sheet_file import Sheet

LECTURE = "RELWORK_LECTURE"  # set in the environment of a projected chapter


def homework(chapter: int) -> ScreenPanel:
    """The variant slider and the answer form for a chapter. Answers are saved as they are entered."""
    screen = Homework(Course.load(), Sheet(workbook_folder()), chapter, is_lecture=LECTURE in os.environ)
    return ScreenPanel(screen, _("The homework form appears here when the notebook has been run."), screen.variant)


def practice(chapter_or_problem: int | str, seed: int | None = None) -> ScreenPanel:
    """Fresh numbers for the problems of a chapter, or for one problem. Nothing is saved."""
    course = Course.load()
    if isinstance(chapter_or_problem, int):
        problems = list(course.chapter(chapter_or_problem).problems.values())
    else:
        problems = [course.problem(chapter_or_problem)]
    still = _("Practice on fresh numbers appears here when the notebook has been run.")
    return ScreenPanel(Practice(course, problems, Random(seed)), still)
