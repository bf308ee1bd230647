"""`solve`, `check` and `variant_table`, as a notebook calls them. They obey the workbook folder's course.toml."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from relwork.i18n import _
from relwork.marking.feedback import Feedback, mark
from relwork.problems.course import Course
from relwork.problems.solution import Solution
from relwork.problems.task import Task
from relwork.problems.variant_frame import variant_frame
from relwork.study import record

if TYPE_CHECKING:
    from relwork.frames import Frame

_last: tuple[object, Course] | None = None


class ShownSolution(Solution):
    """A solution that a notebook shows with its diagram."""

    def __init__(self, task: Task, withheld: bool) -> None:
        super().__init__(task)
        self.withheld = withheld

    def steps_markdown(self) -> str:
        return repr(self) if self.withheld else super().steps_markdown()

    def __repr__(self) -> str:
        return _("Your lecturer has turned off the solutions to homework.") if self.withheld else super().__repr__()

    def _ipython_display_(self) -> None:
        from relwork.notebook.worked import show_solution

        show_solution(self)


@dataclass(frozen=True, repr=False)
class RecordedFeedback(Feedback):
    """Feedback that leaves the typed answers in the cell's output, where `relwork grade` finds them."""

    def _repr_mimebundle_(self, **_options: Any) -> tuple[dict[str, str], dict[str, Any]]:
        return {"text/html": self._repr_html_()}, record.output_metadata(self)


def solve(problem: str, variant: int | None = None) -> Solution:
    """The worked solution of a problem's example, or of a variant.

    >>> round(solve("3.1", variant=7).answers["omega"], 3)
    0.595
    """
    course = _course()
    task = course.task(problem, variant)
    return ShownSolution(task, withheld=bool(task.variant) and not course.show_solutions)


def check(problem: str, variant: int | None = None, **answers: str | float | None) -> Feedback:
    """Mark answers to a variant, or to the example. Writes no file.

    >>> check("3.1", variant=7, omega="0,595", Q=9.9).verdicts
    {'omega': 'correct', 'T_repair': 'missing', 'Q': 'wrong'}
    """
    course = _course()
    task = course.task(problem, variant)
    typed = {task.key(name): _as_typed(answer) for name, answer in answers.items()}
    feedback = mark(task, typed, course)
    return RecordedFeedback(task, feedback.marks, feedback.score)


def variant_table(chapter: int) -> "Frame":
    """A chapter's table of variants: a pandas DataFrame indexed by variant, with the columns of its file.

    >>> int(variant_table(3).loc[7, "length1_km"])
    33
    """
    course = _course()
    return variant_frame(course, course.chapter(chapter))


def _course() -> Course:
    """The folder's course. While its files stay the same it is the same object, with its variants already solved."""
    global _last
    course = Course.load()
    state = (course.settings, course.variants.state, [chapter.state for chapter in course.own])
    if _last is None or _last[0] != state:
        _last = state, course
    return _last[1]


def _as_typed(answer: object) -> str:
    return "" if answer is None or answer is Ellipsis else str(answer)
