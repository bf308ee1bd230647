"""Worked examples as ordinary outputs, which stay in the notebook when there is no kernel."""

from IPython.display import display

from relwork.drawing.canvas import Picture
from relwork.drawing.schemes import block_diagram
from relwork.errors import InputError
from relwork.i18n import _
from relwork.problems.course import Course
from relwork.problems.solution import Solution, heading
from relwork.problems.task import Task


def show_solution(solution: Solution) -> None:
    """The statement, the diagram and the steps."""
    task = solution.task
    display({"text/markdown": solution.statement_markdown(), "text/plain": heading(task)}, raw=True)
    if picture := task.picture():
        display(picture)
    display({"text/markdown": solution.steps_markdown(), "text/plain": _("Solution")}, raw=True)


def blocks(problem: str) -> Picture:
    """The block diagram of a worked example."""
    found = Course.load().problem(problem)
    if not found.scheme:
        raise InputError(_("Problem {id} has no series-parallel scheme to draw.").format(id=found.id))
    return block_diagram(found.scheme(Task.example(found).data))
