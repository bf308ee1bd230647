"""Recognising the typical mistake behind a wrong answer."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from relwork.marking.closeness import Answer, agrees, is_rounded
from relwork.marking.verdicts import Mark, own_values
from relwork.problems.task import Task
from relwork.problems.working import Slip

_TOLERANCE = 0.01  # a lecturer's looser tolerance must not make guesses about mistakes looser too
_ROUNDING = 0.005  # of scale: a step that the earlier answers move by less does not rest on a wrong one
_ALONE = 0.002  # of scale: how closely one answer must fit another variant, since among many one is near by chance


def diagnose(task: Task, marks: Mapping[str, Mark], example: Task, others: Sequence[Task]) -> None:
    """Name the mistake of each wrong mark that one fits. `others` are the course's variants of the same problem."""
    answers = {key: mark.answer for key, mark in marks.items() if mark.answer}
    wrong = [key for key in answers if marks[key].verdict == "wrong"]
    if not wrong:
        return
    value, (values, tasks) = answers[wrong[0]].value, _by_answer((example, *others), wrong[0])
    near = tasks[bisect_left(values, value - 0.06 * abs(value)) : bisect_right(values, value + 0.06 * abs(value))]
    foreign = [other for other in near if other is not task and _fits(other, answers)]
    runs: dict[Slip, dict[str, float]] = {}
    source = min(foreign, key=lambda other: _misfit(other, answers), default=None) if task.variant else None
    # Several answers that all fit one variant outweigh any other explanation, unless one slip gives them all too.
    is_certain = source and (len(wrong) > 1 or len(answers) > 2) and not _is_one_slip(task, answers, wrong)
    for key in wrong:
        mark, answer, quantity = marks[key], answers[key], task.quantities[key]
        candidates = list(_candidates(task, key, answer))
        if task.variant and key in example.answers:
            candidates.append(("example_data", example.answers[key]))
        if source:
            found = ("other_variant" if source.variant else "example_data", source.answers[key])
            candidates = [found] if is_certain else [*candidates, found]
        fitting = [(name, value) for name, value in candidates if agrees(answer, value, quantity, _TOLERANCE)]
        if fitting and answer.value:
            mark.mistake = min(fitting, key=lambda each: _excess(answer, each[1]))[0]
        elif answer.value:
            mark.mistake = _on_own_steps(task, marks, key, answer, runs)
        if source and mark.mistake == "other_variant":
            mark.other_variant = source.variant


def _is_one_slip(task: Task, answers: Mapping[str, Answer], wrong: Sequence[str]) -> bool:
    return any(
        all(key in run and agrees(answers[key], run[key], task.quantities[key], _TOLERANCE) for key in wrong)
        for _mistake, run in task.slips
    )


def _candidates(task: Task, key: str, answer: Answer) -> Iterator[tuple[str, float]]:
    yield from _slipped(task).get(key, ())
    yield from _general(task, key, answer, task.answers[key])


def _general(task: Task, key: str, answer: Answer, right: float) -> Iterator[tuple[str, float]]:
    """The mistakes that any quantity allows."""
    if task.quantities[key].is_probability:
        yield "complement", 1 - right
    if right and 1e-13 < answer.value / right < 1e13 and (power := round(math.log10(answer.value / right))):
        yield "power_of_ten", right * 10.0**power


def _on_own_steps(
    task: Task, marks: Mapping[str, Mark], key: str, answer: Answer, runs: dict[Slip, dict[str, float]]
) -> str | None:
    """The mistake that gives the answer when it is made on the student's own earlier values.

    A run takes the later answers too, as they cannot affect this step; so `runs` serve all the steps.
    """
    own, exact, quantity = marks[key].own, task.answers[key], task.quantities[key]
    if own is None or abs(own - exact) <= _ROUNDING * quantity.scale(exact):
        return None
    if all(mark.verdict == "correct" for mark in list(marks.values())[: list(marks).index(key)] if mark.answer):
        return None
    taken = own_values(task, marks)
    for slip, changed in _reach(task, len(taken) == len(task.answers)).items():
        if key in changed:
            if slip not in runs:
                runs[slip] = task.rework(taken=taken, slip=slip)
            if (value := runs[slip].get(key, own)) != own and agrees(answer, value, quantity, _TOLERANCE):
                return slip[0]
    general = _general(task, key, answer, own)
    return next((name for name, value in general if agrees(answer, value, quantity, _TOLERANCE)), None)


@lru_cache(maxsize=4096)
def _reach(task: Task, is_all_entered: bool) -> dict[Slip, set[str]]:
    """The steps that each slip changes. If every step is entered, it changes only those in which it is made."""
    runs = {slip: task.rework(taken=task.answers if is_all_entered else None, slip=slip) for slip in task.slip_forms}
    return {slip: {key for key in run if run[key] != task.answers[key]} for slip, run in runs.items()}


@lru_cache(maxsize=4096)
def _slipped(task: Task) -> dict[str, list[tuple[str, float]]]:
    """For each step, the different wrong values that the problem's own typical mistakes give."""
    return {
        key: list(dict.fromkeys((name, run[key]) for name, run in task.slips if run.get(key, exact) != exact))
        for key, exact in task.answers.items()
    }


@lru_cache(maxsize=4096)
def _by_answer(tasks: tuple[Task, ...], key: str) -> tuple[list[float], list[Task]]:
    """The tasks in the order of their answers to one step, after those answers."""
    ordered = sorted((task for task in tasks if key in task.answers), key=lambda task: task.answers[key])
    return [task.answers[key] for task in ordered], ordered


def _excess(answer: Answer, value: float) -> float:
    """How much further the answer is from a value than rounding explains."""
    return 0 if is_rounded(answer, value) else abs(answer.value - value)


def _fits(other: Task, answers: Mapping[str, Answer]) -> bool:
    """Whether every answer is right for another set of data, and too closely for chance."""
    if not all(
        k in other.answers and agrees(a, other.answers[k], other.quantities[k], _TOLERANCE) for k, a in answers.items()
    ):
        return False
    return (
        len(answers) > 2
        or _misfit(other, answers) <= _ALONE
        or all(is_rounded(a, other.answers[k]) and a.last_digit <= 0.01 * abs(a.value) for k, a in answers.items())
    )


def _misfit(other: Task, answers: Mapping[str, Answer]) -> float:
    return max(
        abs(answer.value - other.answers[key]) / (other.quantities[key].scale(other.answers[key]) or 1)
        for key, answer in answers.items()
    )
