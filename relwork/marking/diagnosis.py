"""Naming the typical mistake behind a wrong answer, by the rules of "Typical mistakes" in docs/marking.md."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from relwork.marking.closeness import Answer, agrees, is_rounded
from relwork.marking.verdicts import Marks, own_values
from relwork.problems.quantity import Quantity
from relwork.problems.task import Task
from relwork.problems.working import Slip

_TOLERANCE = 0.01  # a lecturer's looser tolerance must not make guesses about mistakes looser too
_ROUNDING = 0.005  # of scale: a step that the earlier answers move by less does not rest on a wrong one
_ALONE = 0.002  # of scale: how closely one answer must fit another variant, since among many one is near by chance

Answers = Mapping[str, Answer]


class Guess(NamedTuple):
    """A mistake, and the value that it gives at a step."""

    mistake: str
    value: float


def diagnose(task: Task, marks: Marks, example: Task, others: Sequence[Task]) -> None:
    """Name the mistake of each wrong mark that one fits. `others` are the course's variants of the same problem."""
    answers = {key: mark.answer for key, mark in marks.items() if mark.answer}
    wrong = {key: answer for key, answer in answers.items() if marks[key].verdict == "wrong"}
    if not wrong:
        return
    source = _source(task, answers, wrong, [example, *others]) if task.variant else None
    is_certain = source is not None and _outweighs_any_slip(task, answers, wrong)
    redone = task.rework(taken=own_values(task, marks))
    for key, answer in wrong.items():
        if not answer.value:
            continue
        guesses = [] if is_certain else [*_on_own_data(task, key, answer), *_on_example_data(task, key, example)]
        if source:
            guesses.append(Guess("other_variant" if source.variant else "example_data", source.answers[key]))
        mark, quantity = marks[key], task.quantities[key]
        mark.mistake = _closest(guesses, answer, quantity) or _first(
            _on_own_steps(task, key, answer, marks, redone.get(key)), answer, quantity
        )
        if source and mark.mistake == "other_variant":
            mark.other_variant = source.variant


def _closest(guesses: Iterable[Guess], answer: Answer, quantity: Quantity) -> str | None:
    """The mistake that agrees best with the answer. Those that round to it are equal, and the first is taken."""
    agreeing = [guess for guess in guesses if agrees(answer, guess.value, quantity, _TOLERANCE)]
    agreeing.sort(key=lambda guess: 0 if is_rounded(answer, guess.value) else abs(answer.value - guess.value))
    return agreeing[0].mistake if agreeing else None


def _first(guesses: Iterable[Guess], answer: Answer, quantity: Quantity) -> str | None:
    return next((guess.mistake for guess in guesses if agrees(answer, guess.value, quantity, _TOLERANCE)), None)


def _on_own_data(task: Task, key: str, answer: Answer) -> Iterator[Guess]:
    """The problem's mistakes and the general ones, made on the student's variant."""
    exact = task.answers[key]
    yield from (Guess(mistake, run[key]) for mistake, run in task.slips if run.get(key, exact) != exact)
    yield from _general(answer, exact, task.quantities[key])


def _on_example_data(task: Task, key: str, example: Task) -> Iterator[Guess]:
    if task.variant and key in example.answers:
        yield Guess("example_data", example.answers[key])


def _on_own_steps(task: Task, key: str, answer: Answer, marks: Marks, own: float | None) -> Iterator[Guess]:
    """The same mistakes made on the student's earlier values, if an error in those has moved this step."""
    exact, quantity = task.answers[key], task.quantities[key]
    if own is None or abs(own - exact) <= _ROUNDING * quantity.scale(exact) or not _follows_an_error(key, marks):
        return
    values = own_values(task, marks)
    for slip in _slips_at(task, key, is_all_entered=len(values) == len(task.answers)):
        value = task.rework(taken=values, slip=slip).get(key, own)
        if value != own:
            yield Guess(slip[0], value)
    yield from _general(answer, own, quantity)


@lru_cache(maxsize=2**14)  # those who share a variant share the work
def _slips_at(task: Task, key: str, is_all_entered: bool) -> list[Slip]:
    """The slips that can change a step. If every step is entered, a slip changes only those in which it is made."""
    taken, exact = task.answers if is_all_entered else None, task.answers[key]
    return [slip for slip in task.slip_forms if task.rework(taken=taken, slip=slip).get(key, exact) != exact]


def _follows_an_error(key: str, marks: Marks) -> bool:
    earlier = list(marks.values())[: list(marks).index(key)]
    return any(mark.answer and mark.verdict != "correct" for mark in earlier)


def _general(answer: Answer, right: float, quantity: Quantity) -> Iterator[Guess]:
    """The mistakes that any quantity allows."""
    if quantity.is_probability:
        yield Guess("complement", 1 - right)
    if right and 1e-13 < answer.value / right < 1e13:
        power = round(math.log10(answer.value / right))
        if power:
            yield Guess("power_of_ten", right * 10.0**power)


def _source(task: Task, answers: Answers, wrong: Answers, others: Sequence[Task]) -> Task | None:
    """The other set of data, the example's or a variant's, that every answer fits best."""
    key, first = next(iter(wrong.items()))
    near = [other for other in others if abs(other.answers.get(key, math.inf) - first.value) <= 0.06 * abs(first.value)]
    fitting = [other for other in near if other is not task and _fits(other, answers)]
    return min(fitting, key=lambda other: (_misfit(other, answers), other.answers[key]), default=None)


def _outweighs_any_slip(task: Task, answers: Answers, wrong: Answers) -> bool:
    """Several answers that fit other data are no chance, unless one slip gives them all too."""
    is_several = len(wrong) > 1 or len(answers) > 2
    return is_several and not any(_all_agree(wrong, run, task) for _mistake, run in task.slips)


def _fits(other: Task, answers: Answers) -> bool:
    """Whether every answer is right for another set of data, and too closely for chance."""
    if not _all_agree(answers, other.answers, other):
        return False
    is_exact = all(is_rounded(a, other.answers[k]) and a.last_digit <= 0.01 * abs(a.value) for k, a in answers.items())
    return len(answers) > 2 or is_exact or _misfit(other, answers) <= _ALONE


def _all_agree(answers: Answers, values: Mapping[str, float], task: Task) -> bool:
    return all(k in values and agrees(a, values[k], task.quantities[k], _TOLERANCE) for k, a in answers.items())


def _misfit(other: Task, answers: Answers) -> float:
    return max(
        abs(answer.value - other.answers[key]) / (other.quantities[key].scale(other.answers[key]) or 1)
        for key, answer in answers.items()
    )
