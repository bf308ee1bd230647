"""The six verdicts, in the order of the table in docs/marking.md.

A student's error is carried forward by running the steps again on the student's own values.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from relwork.errors import InputError
from relwork.marking.closeness import Answer, agrees, is_near, is_rounded, read_answer
from relwork.problems.quantity import Quantity
from relwork.problems.task import Task

VERDICTS = ("correct", "carried", "imprecise", "wrong", "unreadable", "missing")


@dataclass(slots=True)
class Mark:
    """The judgement of one step."""

    typed: str
    verdict: str
    answer: Answer | None = None
    reason: str = ""  # why it is unreadable
    mistake: str | None = None
    other_variant: int | None = None  # the variant that the answer fits, with the mistake `other_variant`


Marks = Mapping[str, Mark]


def judge(task: Task, typed: Mapping[str, str], tolerance: float) -> dict[str, Mark]:
    """A mark for each asked quantity, and for each working step that was answered, in the order of the steps."""
    marks: dict[str, Mark] = {}
    for key, quantity in task.quantities.items():
        text = typed.get(key, "")
        if text.strip():
            try:
                answer = read_answer(text, quantity)
            except InputError as error:
                marks[key] = Mark(text, "unreadable", reason=str(error))
            else:
                marks[key] = Mark(text, _verdict(task, key, answer, marks, tolerance), answer)
        elif key in task.asked:
            marks[key] = Mark(text, "missing")
    return marks


def _verdict(task: Task, key: str, answer: Answer, earlier: Marks, tolerance: float) -> str:
    quantity = task.quantities[key]
    for route in task.routes:
        if key in route and agrees(answer, route[key], quantity, tolerance):
            return "correct"
    if not quantity.is_possible(answer.value):
        return "wrong"
    if _follows_from_correct_steps(task, key, answer, earlier, tolerance):
        return "correct"
    if _follows_from_own_steps(task, key, answer, earlier, tolerance):
        return "carried" if can_carry(answer, quantity) and _rests_on_an_error(task, key, earlier) else "imprecise"
    return "imprecise" if is_rounded(answer, task.answers[key]) else "wrong"


def _follows_from_correct_steps(task: Task, key: str, answer: Answer, earlier: Marks, tolerance: float) -> bool:
    quantity = task.quantities[key]
    if not is_near(answer, task.answers[key], quantity, tolerance):
        return False
    value = _redone(task, key, _only(earlier, "correct"))
    return value is not None and agrees(answer, value, quantity, tolerance)


def _follows_from_own_steps(task: Task, key: str, answer: Answer, earlier: Marks, tolerance: float) -> bool:
    quantity, value = task.quantities[key], _redone(task, key, earlier)
    return value is not None and quantity.is_possible(value) and agrees(answer, value, quantity, tolerance)


def _rests_on_an_error(task: Task, key: str, earlier: Marks) -> bool:
    """Whether the step comes out otherwise once the student's wrong steps are put right."""
    return _redone(task, key, earlier) != _redone(task, key, _only(earlier, "correct", "imprecise"))


def _only(marks: Marks, *verdicts: str) -> Marks:
    return {key: mark for key, mark in marks.items() if mark.verdict in verdicts}


def _redone(task: Task, key: str, marks: Marks) -> float | None:
    """A step redone on the student's values; None if it cannot be computed from them."""
    values = own_values(task, marks)
    return (task.rework(taken=values) if values else task.answers).get(key)


def own_values(task: Task, marks: Marks) -> dict[str, float]:
    """The student's values that later steps can follow from."""
    return {key: m.answer.value for key, m in marks.items() if m.answer and can_carry(m.answer, task.quantities[key])}


def can_carry(answer: Answer, quantity: Quantity) -> bool:
    """Nothing is carried from a zero, a probability of 1 or an impossible value."""
    if quantity.is_probability:
        return 0 < answer.value < 1
    return answer.value != 0 and quantity.is_possible(answer.value)
