"""The evidence needed to say that a student worked on the example's data or on another variant's."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from relwork.marking.closeness import USUAL, Answer, agrees, is_rounded
from relwork.marking.verdicts import Marks
from relwork.problems.task import Task

_CLOSE = 0.002  # of scale

Answers = Mapping[str, Answer]


def foreign_data(task: Task, marks: Marks, wrong: Answers, others: Sequence[Task]) -> Task | None:
    """The other set of data that every answer fits, too well for chance."""
    answers = {key: mark.answer for key, mark in marks.items() if mark.answer}
    if len(wrong) == 1 and _has_correct(marks):
        return None
    key, first = next(iter(wrong.items()))
    reach = 0.06 * abs(first.value)
    near = [other for other in others if abs(other.answers.get(key, 0) - first.value) < reach and other is not task]
    fitting = [other for other in near if _fits(other, answers) and _is_no_chance(task, marks, wrong, other)]
    return min(fitting, key=lambda other: max(_misfit(other, *each) for each in answers.items()), default=None)


def _fits(other: Task, answers: Answers) -> bool:
    return all(
        k in other.answers and agrees(a, other.answers[k], other.quantities[k], USUAL) for k, a in answers.items()
    )


def _is_no_chance(task: Task, marks: Marks, wrong: Answers, other: Task) -> bool:
    """Three independent answers agree, or two fit closely, or one fits to the last of its many digits."""
    clues = _independent(task, wrong)
    if clues > 2:
        return True
    if clues == 2:
        return all(_is_close(other, key, answer) for key, answer in wrong.items())
    if _has_correct(marks) or any(marks[key].mistake or marks[key].reason for key in wrong):
        return False
    is_whole = all(marks[key].answer for key in task.asked)
    return (other.is_example or is_whole) and all(_is_exact(other, key, answer) for key, answer in wrong.items())


def _has_correct(marks: Marks) -> bool:
    return any(mark.verdict == "correct" for mark in marks.values())


def _independent(task: Task, wrong: Answers) -> int:
    """Answers that are all off by one factor may come of one error, and count once."""
    ratios = sorted(abs(answer.value / (task.answers[key] or 1)) for key, answer in wrong.items())
    return 1 + sum(high > low * (1 + USUAL) for low, high in pairwise(ratios))


def _is_close(other: Task, key: str, answer: Answer) -> bool:
    is_long = answer.digits(other.quantities[key]) >= 3
    return _misfit(other, key, answer) <= _CLOSE or (is_long and is_rounded(answer, other.answers[key]))


def _is_exact(other: Task, key: str, answer: Answer) -> bool:
    """There is one example and many variants, so one of those needs more digits."""
    is_just_that = _misfit(other, key, answer) < 1e-9 and answer.value % 1 != 0  # whole numbers coincide too often
    least = 6 if not other.is_example else 3 if is_just_that else 4
    return answer.digits(other.quantities[key]) >= least and is_rounded(answer, other.answers[key])


def _misfit(other: Task, key: str, answer: Answer) -> float:
    return abs(answer.value - other.answers[key]) / (other.quantities[key].scale(other.answers[key]) or 1)
