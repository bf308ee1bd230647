"""Hints, from the idea to the formulas. None holds a number of the answer."""

from relwork.i18n import _
from relwork.marking.feedback import Feedback, theory_pointer
from relwork.notation import plain_markdown
from relwork.problems.solution import Solution, inline_math


def hints(feedback: Feedback) -> list[str]:
    """In Markdown: the idea, then the formula of each step that the student has not got right yet."""
    task, verdicts = feedback.task, feedback.verdicts
    steps = Solution(task).steps
    open_at = next((at for at, step in enumerate(steps) if verdicts.get(step.key, "correct") != "correct"), len(steps))
    done = max((at + 1 for at, step in enumerate(steps[:open_at]) if step.key in verdicts), default=0)
    left = [step for step in steps[done:] if step.formula and verdicts.get(step.key) != "correct"]
    idea = f"{_(task.problem.hint)} {theory_pointer(task.problem)}"
    return [plain_markdown(idea), *(f"{plain_markdown(step.quantity.name)}: {inline_math(step.rule)}" for step in left)]
