"""The six verdicts. A student's error is carried forward by running the steps again on the student's values."""

from collections.abc import Mapping
from dataclasses import dataclass

from relwork.errors import InputError
from relwork.marking.closeness import COARSEST, Answer, agrees, is_rounded, read_answer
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
    own: float | None = None  # for an answer that is not right: the step recomputed from the student's earlier ones


def judge(task: Task, typed: Mapping[str, str], tolerance: float) -> dict[str, Mark]:
    """A mark for each asked quantity, and for each working step that was answered, in the order of the steps."""
    marks, exact, has_wrong = {}, task.answers, False
    for key, quantity in task.quantities.items():
        if (text := typed.get(key, "")).strip():
            try:
                answer = read_answer(text, quantity)
            except InputError as error:
                marks[key] = Mark(text, "unreadable", reason=str(error))
                continue
            is_right = agrees(answer, exact[key], quantity, tolerance) or any(
                agrees(answer, route[key], quantity, tolerance) for route in task.routes[1:] if key in route
            )
            has_wrong |= not is_right
            marks[key] = Mark(text, "correct" if is_right else "wrong", answer)
        elif key in task.asked:
            marks[key] = Mark(text, "missing")
    if has_wrong:
        _follow_own_steps(task, marks, tolerance)
    return marks


def _follow_own_steps(task: Task, marks: dict[str, Mark], tolerance: float) -> None:
    """Raise each `wrong` that the student's own earlier steps explain."""
    earlier: dict[str, Mark] = {}  # the steps so far that a later one can be said to follow from
    runs: dict[tuple[str, ...], dict[str, float]] = {}

    def from_steps(key: str, *verdicts: str) -> float | None:
        """This step, recomputed from the student's earlier steps that have one of these verdicts."""
        # A run takes the later answers too, as they cannot affect this step; so one run serves most steps.
        left_out = tuple(name for name, mark in earlier.items() if mark.verdict not in verdicts)
        if left_out not in runs:
            runs[left_out] = task.rework(taken={k: value for k, value in usable.items() if k not in left_out})
        return runs[left_out].get(key)

    usable = own_values(task, marks)
    for key, mark in marks.items():
        if mark.verdict == "wrong" and earlier:
            mark.own = from_steps(key, *VERDICTS)
        if mark.verdict == "wrong" and (answer := mark.answer) and task.quantities[key].is_possible(answer.value):
            quantity, exact, own = task.quantities[key], task.answers[key], mark.own
            follows = own is not None and quantity.is_possible(own) and agrees(answer, own, quantity, tolerance)
            is_near = abs(answer.value - exact) <= max(COARSEST, tolerance) * quantity.scale(exact)

            def follows_from(*verdicts: str, key: str = key, answer: Answer = answer) -> bool:
                value = from_steps(key, *verdicts)
                return value is not None and agrees(answer, value, task.quantities[key], tolerance)

            if is_near and earlier and follows_from("correct"):
                mark.verdict = "correct"
            elif follows and key in usable and own != from_steps(key, "correct", "imprecise"):
                mark.verdict = "carried"
            elif follows or is_rounded(answer, exact):
                mark.verdict = "imprecise"
        if key in usable:
            earlier[key] = mark


def own_values(task: Task, marks: Mapping[str, Mark]) -> dict[str, float]:
    """The student's values that later steps can follow from: not a zero, a certainty or an impossible value."""
    quantities = task.quantities
    return {
        key: value
        for key, mark in marks.items()
        if mark.answer
        and (value := mark.answer.value)
        and (0 < value < 1 or (not quantities[key].is_probability and quantities[key].is_possible(value)))
    }
