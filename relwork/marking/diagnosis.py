"""Explaining a wrong answer, in the order of the table "What is tried" in docs/marking.md."""

import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import chain, takewhile

from relwork.marking import rounding
from relwork.marking.charges import foreign_data
from relwork.marking.closeness import COARSEST, USUAL, Answer, agrees
from relwork.marking.derived import Formula
from relwork.marking.evidence import UNLIKELY, Evidence, Guess
from relwork.marking.verdicts import Marks, own_values
from relwork.problems.mistakes import METHOD
from relwork.problems.quantity import Quantity
from relwork.problems.task import ROUNDING, Task
from relwork.problems.working import Slip

_WORKING = 0.001  # of scale: what four-digit working leaves in a result, however many digits of it are typed
_MOST_UNEXPLAINED = 2  # after so many answers that nothing explains, a further guess that fits is likely chance
_THOUSANDS = re.compile(r"\D*[1-9]\d{0,2},\d{3}(?![\d,]|\.\d|\s*[·*×]|[eEеЕ][-+\d])")


def diagnose(task: Task, marks: Marks, others: Sequence[Task]) -> None:
    """Explain each wrong mark that can be. `others` are the example and the course's variants of the same problem."""
    wrong = {key: m.answer for key, m in marks.items() if m.verdict == "wrong" and m.answer and m.answer.value}
    if not wrong:
        return
    written = own_values(task, marks)
    for key in wrong:
        _WrongStep(task, key, marks, wrong, written).explain()
    mistakes = {marks[key].mistake for key in wrong}
    is_one_slip = len(mistakes) == 1 and None not in mistakes
    source = None if is_one_slip else foreign_data(task, marks, wrong, others)
    if source:
        for mark in (marks[key] for key in wrong):
            mark.mistake = "other_variant" if source.variant else "example_data"
            mark.verdict, mark.reason, mark.other_variant = "wrong", "", source.variant


class _WrongStep:
    """One wrong answer, among the student's other steps."""

    def __init__(
        self, task: Task, key: str, marks: Marks, wrong: Mapping[str, Answer], written: Mapping[str, float]
    ) -> None:
        self.task, self.key, self.marks, self.wrong, self.written = task, key, marks, wrong, written
        self.answer, self.quantity, self.exact = wrong[key].without_padding(), task.quantities[key], task.answers[key]
        self.formula = Formula(task, key, written)
        self.own = self.formula.result  # the step redone on the student's earlier values
        self.rests_on_an_error = _is_moved(self.own, self.exact, self.quantity) and any(
            marks[earlier].verdict != "correct" for earlier in self.formula.inputs
        )
        self.named = {marks[each].mistake for each in wrong}  # what earlier answers were put down to
        earlier = [marks[each] for each in takewhile(key.__ne__, wrong)]
        self.is_lost = sum(not (mark.mistake or mark.reason) for mark in earlier) >= _MOST_UNEXPLAINED
        self.evidence = Evidence(self.answer, self.own, self.quantity)

    def explain(self) -> None:
        mark, listed = self.marks[self.key], self._listed()
        if self._is_thousands():
            mark.mistake = "thousands_comma"
        elif listed and self.evidence.digits_of(listed) >= 4:
            mark.mistake = listed.mistake
        elif formula := self._rounded(rounding.is_reproduced):
            mark.verdict, mark.reason = "imprecise", rounding.advice(formula)
        elif guess := listed or self._derived():
            mark.mistake = guess.mistake
        elif formula := self._rounded(rounding.is_within_reach):
            mark.verdict, mark.reason = "imprecise", rounding.advice(formula)

    def _rounded(self, explains: Callable[[Formula, Answer, Quantity], bool]) -> Formula | None:
        """The step's formula, on any correct route, in which rounding explains the answer."""
        if abs(self.answer.value - self.own) > rounding.FURTHEST * self.quantity.scale(self.own):
            return None
        routes = (route for route in self.task.routes_to[self.key][1:] if self.key in self.task.routes[route])
        formulas = chain([self.formula], (Formula(self.task, self.key, self.written, route) for route in routes))
        return next((formula for formula in formulas if explains(formula, self.answer, self.quantity)), None)

    def _is_thousands(self) -> bool:
        """Whether 8,840 is right when read as 8840."""
        thousands = Answer(1000 * self.answer.value, 1000 * self.answer.last_digit)
        return agrees(thousands, self.exact, self.quantity, USUAL) and bool(
            _THOUSANDS.match(self.marks[self.key].typed)
        )

    def _listed(self) -> Guess | None:
        """The closest of the problem's own mistakes and the general ones, on the variant's data or the student's."""
        right = {key for key, mark in self.marks.items() if mark.verdict == "correct"}
        results = (self.task.routes[route].get(self.key, self.exact) for route in self.task.routes_to[self.key])
        guesses = [guess for result in results for guess in _general(self.answer, result, self.quantity)] + [
            guess if right.isdisjoint(spoilt) else Guess(guess.mistake, guess.value, UNLIKELY)
            for guess, spoilt in _listed_at(self.task, self.key)
        ]
        if self._own_steps_may_tell(guesses):
            guesses += [*self._listed_on_own_steps(), *_general(self.answer, self.own, self.quantity)]
        if self.rests_on_an_error:  # a second slip is rarer than a first
            guesses = [Guess(name, value, 0 if name in self.named else UNLIKELY) for name, value, _rank in guesses]
        value, reach = self.answer.value, self.answer.last_digit + 2 * USUAL * abs(self.answer.value)
        near = [guess for guess in guesses if abs(guess.value - value) <= reach]
        agreeing = [guess for guess in near if agrees(self.answer, guess.value, self.quantity, USUAL)]
        shown = [each for each in agreeing if self.evidence.shows_listed(each, guesses) or self._is_seconded(each)]
        return min(shown, key=self._listed_preference, default=None)

    def _listed_preference(self, guess: Guess) -> tuple[float, int, int, bool]:
        """Of two that fit alike, an honest method comes before a slip."""
        return self.evidence.excess(guess), guess.rank, self._unexplained(guess), not guess.mistake.startswith(METHOD)

    def _unexplained(self, guess: Guess) -> int:
        """How many of the student's answers a mistake does not give: two may agree on one step, and not on the rest."""
        runs = [run for name, run in self.task.slips if name == guess.mistake and run.get(self.key) == guess.value]
        answers = [(key, mark.answer, self.task.quantities[key]) for key, mark in self.marks.items() if mark.answer]
        return min(
            sum(key not in run or not agrees(answer, run[key], quantity, USUAL) for key, answer, quantity in answers)
            for run in runs or [{**self.task.answers, self.key: guess.value}]
        )

    def _listed_on_own_steps(self) -> Iterator[Guess]:
        may_be_new = not self.is_lost and self.answer.digits(self.quantity) >= 3
        for slip, steps in _reach(self.task, len(self.written) == len(self.task.answers)).items():
            if self.key in steps and (may_be_new or slip[0] in self.named):
                value = self.task.rework(taken=self.written, slip=slip, until=self.key).get(self.key, self.own)
                if not math.isclose(value, self.own):
                    yield Guess(slip[0], value)

    def _is_seconded(self, guess: Guess) -> bool:
        """Whether another wrong answer agrees with the same listed mistake."""
        return self.answer.digits(self.quantity) >= 3 and any(
            other.mistake == guess.mistake and agrees(answer, other.value, self.task.quantities[key], USUAL)
            for key, answer in self.wrong.items()
            if key != self.key
            for other, _spoils in _listed_at(self.task, key)
        )

    def _derived(self) -> Guess | None:
        """The commonest derived slip that fits to about the digits typed."""
        if self.is_lost or self.answer.digits(self.quantity) < 2:
            return None
        guesses = [] if self.rests_on_an_error else _derived_at(self.task, self.key, tuple(self.formula.inputs))
        if self._own_steps_may_tell(guesses):
            guesses = [*guesses, *_distinct(self.formula.guesses(), self.own, self.quantity)]
        reach = max(self.answer.last_digit, _WORKING * self.quantity.scale(self.answer.value))
        fitting = [guess for guess in guesses if abs(guess.value - self.answer.value) <= reach]
        shown = [each for each in fitting if each.mistake in self.named or self.evidence.shows_derived(each, guesses)]
        return min(shown, key=self._derived_preference, default=None)

    def _derived_preference(self, guess: Guess) -> tuple[bool, bool, int]:
        return guess.mistake not in self.named, self.evidence.excess(guess) > 0, guess.rank

    def _own_steps_may_tell(self, guesses: Sequence[Guess]) -> bool:
        """The student's earlier steps are wrong, or their rounding could bring a guess to the answer."""
        if self.rests_on_an_error:
            return True
        shift = sum(abs(value / (self.task.answers[key] or 1) - 1) for key, value in self.formula.inputs.items())
        reach = 3 * shift * abs(self.answer.value) + self.answer.last_digit
        return shift > 1e-9 and any(abs(guess.value - self.answer.value) <= reach for guess in guesses)


def _general(answer: Answer, right: float, quantity: Quantity) -> Iterator[Guess]:
    """The mistakes that any quantity allows."""
    if quantity.is_probability:
        yield Guess("complement", 1 - right)
    if right and 1e-13 < answer.value / right < 1e13:
        power = round(math.log10(answer.value / right))
        if power:
            yield Guess("power_of_ten", right * 10.0**power)


def _distinct(guesses: Sequence[Guess], right: float, quantity: Quantity) -> list[Guess]:
    """Of the guesses that change the result, the commonest for each value."""
    by_value = {
        round(guess.value / (right or 1), 12): guess for guess in sorted(guesses, key=lambda guess: -guess.rank)
    }
    return [guess for guess in by_value.values() if _is_moved(guess.value, right, quantity)]


def _is_moved(value: float, right: float, quantity: Quantity) -> bool:
    return abs(value - right) > ROUNDING * quantity.scale(right)


# What follows depends on the variant alone, so a class shares it: uncached, grading is several times slower.


@lru_cache(maxsize=2**13)
def _listed_at(task: Task, key: str) -> list[tuple[Guess, frozenset[str]]]:
    """What each listed slip gives at a step, with the earlier steps that it plainly spoils on the way."""
    exact, quantity = task.answers[key], task.quantities[key]
    earlier = frozenset(takewhile(key.__ne__, task.answers))
    found: dict[Guess, frozenset[str]] = {}
    for (name, run), spoilt in zip(task.slips, _spoilt(task), strict=True):
        if (value := run.get(key, exact)) != exact:
            found[Guess(name, value)] = spoilt & found.get(Guess(name, value), earlier)
    if quantity.is_probability and not 0.2 < exact < 0.8:  # with P typed for Q on top of the mistake
        moved = [guess for guess in found if _is_moved(guess.value, exact, quantity)]
        found |= {Guess(guess.mistake, 1 - guess.value, UNLIKELY): frozenset() for guess in moved}
    return list(found.items())


@lru_cache(maxsize=2**11)
def _spoilt(task: Task) -> list[frozenset[str]]:
    limits = [(key, exact, COARSEST * task.quantities[key].scale(exact)) for key, exact in task.answers.items()]
    return [
        frozenset(key for key, exact, limit in limits if abs(run.get(key, exact) - exact) > limit)
        for _name, run in task.slips
    ]


@lru_cache(maxsize=2**13)
def _derived_at(task: Task, key: str, written: tuple[str, ...]) -> list[Guess]:
    formula = Formula(task, key, {name: task.answers[name] for name in written})
    return _distinct(formula.guesses(), task.answers[key], task.quantities[key])


@lru_cache(maxsize=2**11)
def _reach(task: Task, is_all_entered: bool) -> dict[Slip, set[str]]:
    """The steps that each listed slip changes. If every step is entered, those are the ones in which it is made."""
    runs = {
        slip: task.rework(taken=task.answers, slip=slip) if is_all_entered else run
        for slip, (_name, run) in zip(task.slip_forms, task.slips, strict=False)  # those made everywhere come first
    }
    return {slip: {key for key in run if run[key] != task.answers.get(key)} for slip, run in runs.items()}
