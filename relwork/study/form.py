"""One problem being solved: what is typed, what is said about it, and the help that was asked for."""

from collections.abc import Mapping
from functools import cached_property
from random import Random
from typing import Literal

from relwork.marking.feedback import Feedback, mark
from relwork.problems.course import Course
from relwork.problems.task import Task
from relwork.study.typing_aids import spread, worked_out

_TWINS_TRIED = 40


class Form:
    def __init__(self, course: Course, task: Task) -> None:
        self.course, self.task = course, task
        self.typed: dict[str, str] = {}
        self.sums: dict[str, str] = {}  # the arithmetic that a field's text came from
        self.help: Literal["", "hints", "twin", "confirmation", "solution"] = ""
        self.hints_given = 0
        self.shows_working = False
        self.shows_missing = False  # empty fields are pointed out only when the student asks for a check
        self._feedback: Feedback | None = None

    @property
    def feedback(self) -> Feedback:
        self._feedback = self._feedback or mark(self.task, self.typed, self.course)
        return self._feedback

    @property
    def keys(self) -> list[str]:
        """The steps that have a field now. A filled one is never hidden, since it bears on the verdicts."""
        return [key for key in self.task.answers if self.shows_working or key in self.task.asked or key in self.typed]

    @property
    def not_right(self) -> list[str]:
        """The asked quantities that are still to be got right."""
        return [key for key in self.task.asked if key not in self.typed or self.feedback.verdicts[key] != "correct"]

    @property
    def state(self) -> Literal["done", "begun", "new"]:
        return "new" if not self.typed else "begun" if self.not_right else "done"

    @property
    def offers_solution(self) -> bool:
        return self.course.show_solutions or not self.task.variant

    def hold(self, typed: Mapping[str, str]) -> None:
        """Take these as all the answers given so far."""
        typed = {key: text for key, text in typed.items() if text}
        if typed != self.typed:
            self.sums = {key: text for key, text in self.sums.items() if typed.get(key) == self.typed.get(key)}
            self.typed, self._feedback = typed, None

    def enter(self, key: str, text: str) -> dict[str, str]:
        """Take what was typed or pasted into a field, and give the fields that it fills."""
        quantities = self.task.quantities
        given = spread(text, self._from(key), quantities[key])
        entered = {key: worked_out(text, quantities[key]) for key, text in given.items()}
        self.hold(self.typed | entered)
        self.sums |= {key: text for key, text in given.items() if text != entered[key]}
        return entered

    def _from(self, key: str) -> list[str]:
        """A field, and the later ones of its family; of a field with no family, all the later ones."""
        steps, family = list(self.task.answers), self.task.problem.family
        later = steps[steps.index(key) + 1 :]
        if family(key)[1]:
            return [key, *(other for other in later if family(other)[0] == family(key)[0])]
        return [key, *(other for other in later if other in self.keys)]

    @cached_property
    def twin(self) -> Task:
        """The same problem on other numbers, whose answers earn nothing here. It is the same on every visit."""
        random, tried = Random(f"{self.task.problem.id} {self.task.variant}"), []
        for _attempt in range(_TWINS_TRIED):
            twin = Task.practice(self.task.problem, random)
            copied = {key: f"{twin.answers[key]:.6g}" for key in twin.asked}
            tried.append((list(mark(self.task, copied, self.course).verdicts.values()).count("correct"), twin))
            if not tried[-1][0]:
                break
        return min(tried, key=lambda each: each[0])[1]
