"""Explaining a wrong answer, in the order of the table "What is tried" in docs/marking.md."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property, lru_cache

from relwork.marking import rounding
from relwork.marking.charges import foreign_data
from relwork.marking.closeness import USUAL, Answer, agrees, is_rounded
from relwork.marking.derived import Formula, Guess
from relwork.marking.verdicts import Marks, own_values
from relwork.problems.quantity import Quantity
from relwork.problems.task import Task
from relwork.problems.working import Slip

_CHANCE = 0.01  # a guess is dropped if a larger share of the numbers around the answer would fit some guess as well
_FAR = 30  # times the right value, or that much smaller: nobody gets there by chance
_ROUNDING = 0.005  # of scale: a smaller change is rounding, not a mistake
_WORKING = 0.001  # of scale: what four-digit working leaves in a result, however many digits of it are typed
_THOUSANDS = re.compile(r"\D*[1-9]\d{0,2},\d{3}(?![\d,]|\.\d|\s*[·*×]|[eEеЕ][-+\d])")


def diagnose(task: Task, marks: Marks, others: Sequence[Task]) -> None:
    """Explain each wrong mark that can be. `others` are the example and the course's variants of the same problem."""
    wrong = [key for key, mark in marks.items() if mark.verdict == "wrong" and mark.answer and mark.answer.value]
    if not wrong:
        return
    written = own_values(task, marks)
    for key in wrong:
        _WrongStep(task, key, marks, written).explain()
    mistakes = {marks[key].mistake for key in wrong}
    is_one_slip = len(mistakes) == 1 and None not in mistakes
    if not is_one_slip and any(marks[key].verdict == "wrong" for key in wrong):
        source = foreign_data(task, marks, others)
        if source:
            _charge(marks, wrong, source)


def _charge(marks: Marks, wrong: Sequence[str], source: Task) -> None:
    for key in wrong:
        mark = marks[key]
        mark.verdict, mark.reason, mark.other_variant = "wrong", "", source.variant
        mark.mistake = "other_variant" if source.variant else "example_data"


class _WrongStep:
    """One wrong answer, and the student's steps before it."""

    def __init__(self, task: Task, key: str, marks: Marks, written: Mapping[str, float]) -> None:
        self.task, self.key, self.marks, self.written = task, key, marks, written
        self.mark, self.quantity, self.exact = marks[key], task.quantities[key], task.answers[key]
        assert self.mark.answer
        self.answer = self.mark.answer.without_padding()
        self.formula = Formula(task, key, written)
        self.own = self.formula.values[self.formula.step]  # the step redone on the student's earlier values

    def explain(self) -> None:
        listed = self._listed()
        if self._is_thousands():
            self.mark.mistake = "thousands_comma"
        elif listed and is_rounded(self.answer, listed.value):
            self.mark.mistake = listed.mistake
        elif self._may_be_rounding() and rounding.is_reproduced(self.formula, self.answer, self.quantity):
            self._blame_rounding()
        elif guess := listed or self._derived():
            self.mark.mistake = guess.mistake
        elif self._may_be_rounding() and rounding.is_within_reach(self.formula, self.answer, self.quantity):
            self._blame_rounding()

    def _is_thousands(self) -> bool:
        """Whether 8,840 is right when read as 8840."""
        thousands = Answer(1000 * self.answer.value, 1000 * self.answer.last_digit)
        return bool(_THOUSANDS.match(self.mark.typed)) and agrees(thousands, self.exact, self.quantity, USUAL)

    def _may_be_rounding(self) -> bool:
        is_near = abs(self.answer.value - self.own) <= self.quantity.scale(self.own) / 4
        return is_near and self.quantity.is_possible(self.answer.value)

    def _blame_rounding(self) -> None:
        self.mark.verdict, self.mark.reason = "imprecise", rounding.advice(self.formula)

    def _listed(self) -> Guess | None:
        """The closest of the problem's own mistakes and the general ones, on the variant's data or the student's."""
        guesses = [*_listed_at(self.task, self.key), *_general(self.answer, self.exact, self.quantity)]
        if self._rests_on_an_error:
            guesses += [*self._listed_on_own_steps(), *_general(self.answer, self.own, self.quantity)]
        agreeing = [guess for guess in guesses if agrees(self.answer, guess.value, self.quantity, USUAL)]
        return min((guess for guess in agreeing if self._is_likely(guess, guesses)), key=self._excess, default=None)

    def _is_likely(self, guess: Guess, rivals: Sequence[Guess]) -> bool:
        """Whether a listed mistake agrees with the answer by more than chance."""
        is_typed_out = self.answer.digits(self.quantity) >= 3 and is_rounded(self.answer, guess.value)
        is_typed_out |= math.isclose(self.answer.value, guess.value)
        is_far = not self.quantity.scale(self.own) / _FAR < self.quantity.scale(guess.value) < _FAR * abs(self.own)
        return is_typed_out or is_far or self._is_repeated(guess) or self._chance(guess, rivals) <= _CHANCE

    def _listed_on_own_steps(self) -> Iterator[Guess]:
        reach = _reach(self.task, len(self.written) == len(self.task.answers))
        for slip in (slip for slip, steps in reach.items() if self.key in steps):
            value = self.task.rework(taken=self.written, slip=slip).get(self.key, self.own)
            if not math.isclose(value, self.own):
                yield Guess(slip[0], value)

    def _derived(self) -> Guess | None:
        """The commonest derived slip that fits to about the digits typed."""
        if self.answer.digits(self.quantity) < 2:
            return None
        guesses = self._derived_guesses()
        reach = max(self.answer.last_digit, _WORKING * self.quantity.scale(self.answer.value))
        fitting = [guess for guess in guesses if abs(guess.value - self.answer.value) <= reach]
        fitting.sort(key=lambda guess: (not self._is_repeated(guess), self._excess(guess) > 0, guess.rank))
        for guess in fitting:
            is_typed_out = self.answer.digits(self.quantity) >= 3 and is_rounded(self.answer, guess.value)
            chance = self._chance(guess, [rival for rival in guesses if rival.rank <= guess.rank])
            if self._is_repeated(guess) or chance <= (3 * _CHANCE if is_typed_out else _CHANCE):
                return guess
        return None

    def _derived_guesses(self) -> Sequence[Guess]:
        """Those on the exact earlier steps serve a whole class. The student's own are worked only if they may tell."""
        inputs = self.formula.inputs
        if self._rests_on_an_error:
            return _apart(self.formula.guesses(), self.own, self.quantity)
        shared = _derived_at(self.task, self.key, tuple(inputs))
        shift = sum(abs(value / (self.task.answers[key] or 1) - 1) for key, value in inputs.items())
        reach = 3 * shift * abs(self.answer.value) + self.answer.last_digit
        if shift > 1e-9 and any(abs(guess.value - self.answer.value) <= reach for guess in shared):
            return [*shared, *_apart(self.formula.guesses(), self.own, self.quantity)]
        return shared

    def _is_repeated(self, guess: Guess) -> bool:
        """Whether an earlier answer shows the same mistake."""
        return any(mark.mistake == guess.mistake for mark in self.marks.values())

    @cached_property
    def _rests_on_an_error(self) -> bool:
        is_moved = _is_moved(self.own, self.exact, self.quantity)
        return is_moved and any(self.marks[key].verdict != "correct" for key in self.formula.inputs)

    def _excess(self, guess: Guess) -> float:
        """How much further the answer is from a guess than rounding explains."""
        return 0 if is_rounded(self.answer, guess.value) else abs(self.answer.value - guess.value)

    def _miss(self, guess: Guess) -> float:
        """How far the answer may be from a guess. A short value, such as 0.57, is typed whole."""
        if self.answer.digits(self.quantity) > 1 and math.isclose(guess.value, self.answer.value):
            return self.answer.last_digit / 20
        return max(abs(guess.value - self.answer.value), self.answer.last_digit / 2)

    def _chance(self, guess: Guess, rivals: Sequence[Guess]) -> float:
        """The share of the numbers around the answer that come as close to some guess as it does to this one."""
        value, scale = self.answer.value, self.quantity.scale(self.answer.value)
        near = {guess.value, *(rival.value for rival in rivals if abs(rival.value - value) <= scale / 2)}
        return 2 * self._miss(guess) * len(near) / scale


def _general(answer: Answer, right: float, quantity: Quantity) -> Iterator[Guess]:
    """The mistakes that any quantity allows."""
    if quantity.is_probability:
        yield Guess("complement", 1 - right)
    if right and 1e-13 < answer.value / right < 1e13:
        power = round(math.log10(answer.value / right))
        if power:
            yield Guess("power_of_ten", right * 10.0**power)


def _apart(guesses: Sequence[Guess], right: float, quantity: Quantity) -> list[Guess]:
    """Of the guesses that change the result, the commonest for each value."""
    by_value = {f"{guess.value:.9g}": guess for guess in sorted(guesses, key=lambda guess: -guess.rank)}
    return [guess for guess in by_value.values() if _is_moved(guess.value, right, quantity)]


def _is_moved(value: float, right: float, quantity: Quantity) -> bool:
    return abs(value - right) > _ROUNDING * quantity.scale(right)


# Those who share a variant share these three.


@lru_cache(maxsize=2**13)
def _listed_at(task: Task, key: str) -> list[Guess]:
    exact, quantity = task.answers[key], task.quantities[key]
    guesses = [Guess(name, run[key]) for name, run in task.slips if run.get(key, exact) != exact]
    if quantity.is_probability and not 0.2 < exact < 0.8:  # with P typed for Q on top of the mistake
        guesses += [Guess(name, 1 - value) for name, value, _rank in guesses if _is_moved(value, exact, quantity)]
    return list(dict.fromkeys(guesses))


@lru_cache(maxsize=2**13)
def _derived_at(task: Task, key: str, written: tuple[str, ...]) -> list[Guess]:
    formula = Formula(task, key, {name: task.answers[name] for name in written})
    return _apart(formula.guesses(), task.answers[key], task.quantities[key])


@lru_cache(maxsize=2**11)
def _reach(task: Task, is_all_entered: bool) -> dict[Slip, set[str]]:
    """The steps that each listed slip changes. If every step is entered, those are the ones in which it is made."""
    runs = {slip: task.rework(taken=task.answers if is_all_entered else None, slip=slip) for slip in task.slip_forms}
    return {slip: {key for key in run if run[key] != task.answers.get(key)} for slip, run in runs.items()}
