"""The six verdicts, in the order of the table in docs/marking.md.

A student's error is carried forward by running the steps again on the student's own values.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import takewhile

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
    reason: str = ""  # why it is unreadable, or where digits were lost
    mistake: str | None = None
    other_variant: int | None = None  # the variant that the answer fits, with the mistake `other_variant`


Marks = Mapping[str, Mark]


def judge(task: Task, typed: Mapping[str, str], tolerance: float) -> dict[str, Mark]:
    """A mark for each asked quantity, and for each working step that was answered, in the order of the steps."""
    marks = {
        key: _read(typed.get(key, ""), quantity)
        for key, quantity in task.quantities.items()
        if key in task.asked or typed.get(key, "").strip()
    }
    attempt = _Attempt(task, marks, tolerance)
    for key, mark in marks.items():
        if mark.answer:
            mark.verdict = attempt.verdict(key)
    return marks


def _read(text: str, quantity: Quantity) -> Mark:
    """A number is wrong until it is judged."""
    if not text.strip():
        return Mark(text, "missing")
    try:
        return Mark(text, "wrong", read_answer(text, quantity))
    except InputError as error:
        return Mark(text, "unreadable", reason=str(error))


class _Attempt:
    """A student's answers to one problem, judged from the first step on. A later one cannot affect an earlier."""

    def __init__(self, task: Task, marks: Marks, tolerance: float) -> None:
        self.task, self.marks, self.tolerance = task, marks, tolerance
        self.answers = {key: mark.answer for key, mark in marks.items() if mark.answer}
        self.values = own_values(task, marks)
        self.detours: set[str] = set()  # the steps that are correct by another route than the worked solution's
        self._runs: dict[tuple[frozenset[str], int], dict[str, float]] = {}

    def verdict(self, key: str) -> str:
        answer, exact, quantity = self.answers[key], self.task.answers[key], self.task.quantities[key]
        if agrees(answer, exact, quantity, self.tolerance):
            return "correct"
        if self._is_another_route(key) or self._follows_from_a_detour(key):
            self.detours.add(key)
            return "correct"
        if not quantity.is_possible(answer.value):
            return "wrong"
        if is_near(answer, exact, quantity, self.tolerance) and self._follows(key, self._steps("correct")):
            return "correct"
        if self._follows(key, set(self.values)) or self._follows_despite_a_unit(key):
            return "carried" if key in self.values and self._rests_on_an_error(key) else "imprecise"
        return "imprecise" if is_rounded(answer, exact) else "wrong"

    def _is_another_route(self, key: str) -> bool:
        return any(self._agrees(key, route.get(key)) for route in self.task.routes[1:])

    def _follows_from_a_detour(self, key: str) -> bool:
        """It follows from the student's correct steps, and one that it needs was found by another route."""
        if not self.detours:
            return False
        usual = self._steps("correct")
        return self._follows(key, usual | self.detours) and self._differs(key, usual | self.detours, usual)

    def _follows_despite_a_unit(self, key: str) -> bool:
        """An earlier step may be wrong only by the unit written after it, and then is not what was gone on from."""
        earlier = takewhile(key.__ne__, self.answers)
        doubtful = {each for each in earlier if self.answers[each].is_converted and self.marks[each].verdict == "wrong"}
        return bool(doubtful) and self._follows(key, set(self.values) - doubtful)

    def _rests_on_an_error(self, key: str) -> bool:
        return self._differs(key, set(self.values), self._steps("correct", "imprecise"))

    def _steps(self, *verdicts: str) -> set[str]:
        """The steps so far that have one of these verdicts, by the usual route."""
        return {key for key, mark in self.marks.items() if mark.verdict in verdicts} - self.detours

    def _follows(self, key: str, steps: set[str]) -> bool:
        """Whether the answer agrees with the step redone on these steps of the student's, by any route."""
        values = (self._redone(steps, route).get(key) for route in self.task.routes_to[key])
        is_possible = self.task.quantities[key].is_possible
        return any(self._agrees(key, value) for value in values if value is not None and is_possible(value))

    def _differs(self, key: str, steps: set[str], others: set[str]) -> bool:
        routes = self.task.routes_to[key]
        return any(self._redone(steps, route).get(key) != self._redone(others, route).get(key) for route in routes)

    def _redone(self, steps: set[str], route: int) -> dict[str, float]:
        """Every step redone on these steps of the student's. One run serves all the answers that ask for it."""
        run = frozenset(steps), route
        if run not in self._runs:
            taken = {key: value for key, value in self.values.items() if key in steps}
            self._runs[run] = self.task.rework(taken=taken, route=self.task.choices[route])
        return self._runs[run]

    def _agrees(self, key: str, value: float | None) -> bool:
        return value is not None and agrees(self.answers[key], value, self.task.quantities[key], self.tolerance)


def own_values(task: Task, marks: Marks) -> dict[str, float]:
    """The student's values that later steps can follow from."""
    return {key: m.answer.value for key, m in marks.items() if m.answer and _can_carry(m.answer, task.quantities[key])}


def _can_carry(answer: Answer, quantity: Quantity) -> bool:
    """Nothing is carried from a zero, a probability of 1 or an impossible value."""
    if quantity.is_probability:
        return 0 < answer.value < 1
    return answer.value != 0 and quantity.is_possible(answer.value)
