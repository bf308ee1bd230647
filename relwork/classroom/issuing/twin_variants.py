"""What passes for a variant's answers to a problem: another variant's, copied, or those of a typical mistake."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import Any

import numpy as np

from relwork import notation
from relwork.marking.closeness import COARSEST, Answer, agrees, read_answer
from relwork.marking.verdicts import judge
from relwork.problems.problem import Problem
from relwork.problems.quantity import Quantity
from relwork.problems.task import Task
from relwork.problems.working import Slip

PER_CENT = 1000  # places are whole numbers, so the last bits of a result, which vary between systems, do not count
_FAR = 10**8
_NEAR = 15 * PER_CENT  # a mistake that misses by more in every sample is not watched
_ROUNDING = 0.0006  # of an answer copied to four digits


@dataclass(eq=False)
class Answers:
    """A variant's answers, as a copier sees them."""

    task: Task
    tolerance: float
    _passes: "dict[Answers, bool]" = field(default_factory=dict)
    _spans: dict[str, tuple[int, int, int]] = field(default_factory=dict)

    @cached_property
    def place(self) -> Any:
        """Three rows, with a column for each asked quantity, on a scale where distance is marking's relative error.

        They hold the lowest and the highest result of the correct routes, and how far off a copy may be accepted.
        """
        return np.array([*map(self._span, self.task.asked)], dtype=np.int32).T

    def margins(self, mistake: Slip, keys: Sequence[str]) -> dict[str, int]:
        """For these asked answers, by how much a typical mistake misses being accepted; below zero it passes."""
        wrong, margins = self.task.rework(slip=mistake), {}
        for key in filter(self.task.asked.__contains__, keys):
            low, high, reach = self._span(key)
            at = _position(wrong[key], _quantity(self.task.problem, key).is_probability) if key in wrong else 9 * _FAR
            margins[key] = max(low - at, at - high) - reach
        return margins

    def _span(self, key: str) -> tuple[int, int, int]:
        if key not in self._spans:
            quantity = _quantity(self.task.problem, key)
            results = [_position(route[key], quantity.is_probability) for route in self.task.routes if key in route]
            # A short answer, such as 0.24, is allowed an error of one last digit.
            mantissa = f"{quantity.scale(self.task.answers[key]) * (1 + 1e-9):.3e}".partition("e")[0]
            last_digit = 1 / int(mantissa.replace(".", "").rstrip("0") or 1)
            reach = -_logarithm((1 - _ROUNDING) * (1 - max(self.tolerance, min(last_digit, COARSEST))))
            self._spans[key] = min(results), max(results), reach
        return self._spans[key]

    @cached_property
    def printed(self) -> dict[str, tuple[str, Answer]]:
        """Every step as the worked solution prints it, and as marking reads that."""
        printed = {}
        for key, value in self.task.answers.items():
            quantity = _quantity(self.task.problem, key)
            text = notation.number(value, probability=quantity.is_probability)
            printed[key] = text, read_answer(text, quantity)
        return printed

    def pass_for(self, other: "Answers") -> bool:
        """Whether they earn full marks on the other variant, copied with the working steps or without."""
        if other not in self._passes:
            results = {key: self.printed[own] for key, own in zip(other.task.asked, self.task.asked, strict=True)}
            self._passes[other] = other._accepts(results) or other._accepts(self.printed | results)
        return self._passes[other]

    def _accepts(self, copy: dict[str, tuple[str, Answer]]) -> bool:
        """Marking is slow on wrong steps, so it gets only those that are right, or follow from ones that are."""
        task, typed, taken = self.task, {}, dict[str, float]()
        redone: dict[str, float] = {}
        for key in filter(copy.__contains__, task.answers):
            (text, answer), quantity = copy[key], _quantity(task.problem, key)
            fits = any(agrees(answer, route[key], quantity, self.tolerance) for route in task.routes if key in route)
            if not fits and taken and agrees(answer, task.answers[key], quantity, COARSEST):
                redone = redone or task.rework(taken=taken)
                fits = key in redone and agrees(answer, redone[key], quantity, self.tolerance)
            if fits:
                typed[key], taken[key], redone = text, answer.value, {}
            elif key in task.asked:
                return False
        marks = judge(task, typed, self.tolerance)
        return all(marks[key].verdict == "correct" for key in task.asked)


@cache
def _quantity(problem: Problem, key: str) -> Quantity:
    return problem.quantity(key)


def _logarithm(value: float) -> int:
    return round(100 * PER_CENT * math.log(value))


def _position(value: float, is_probability: bool) -> int:
    if is_probability and value > 0.5:
        return _logarithm(0.25 / (1 - value)) if value < 1 - 1e-12 else _FAR
    return _logarithm(value) if value > 0 else -3 * _FAR - _logarithm(-value) if value else -_FAR


class Mistakes:
    """The typical mistakes that spoil an answer on most data, but that unlucky data let through.

    Not so one that is often the very formula, as a square root is for two elements: to shun it is to shun that case.
    """

    def __init__(self, samples: Sequence[Answers]) -> None:
        margins = defaultdict(list)
        for answers in samples:
            for mistake in answers.task.slip_forms:
                for key, margin in answers.margins(mistake, answers.task.asked).items():
                    margins[mistake, key].append(margin)
        self._watched: dict[Slip, list[str]] = {}
        for (mistake, key), found in margins.items():
            may_hide = min(found) < _NEAR and sorted(found)[len(found) // 2] > PER_CENT
            if may_hide and sum(_is_right(each.task, mistake, key) for each in samples) < len(samples) / 5:
                self._watched.setdefault(mistake, []).append(key)

    def hidden(self, answers: Answers) -> list[Slip]:
        """The mistakes in spite of which one of these answers would be marked correct."""
        return [each for each in answers.task.slip_forms if each in self._watched and self.hides(answers, each)]

    def hides(self, answers: Answers, mistake: Slip) -> bool:
        return any(margin <= PER_CENT for margin in answers.margins(mistake, self._watched[mistake]).values())


def _is_right(task: Task, mistake: Slip, key: str) -> bool:
    return key in task.answers and math.isclose(task.rework(slip=mistake).get(key, math.inf), task.answers[key])


class Crowd:
    """The answers of many variants to one problem. Number 0 is kept for the worked example."""

    def __init__(self, count: int) -> None:
        self.answers: dict[int, Answers] = {}
        self._places = np.zeros((3, 0, count + 1), dtype=np.int32)
        self._asked = np.zeros(count + 1, dtype=np.int32)  # how many quantities each variant asks; 0 until it is put

    def put(self, variant: int, answers: Answers) -> None:
        asked = answers.place.shape[1]
        if asked > self._places.shape[1]:
            self._places = np.pad(self._places, ((0, 0), (0, asked - self._places.shape[1]), (0, 0)))
        self.answers[variant], self._places[:, :asked, variant], self._asked[variant] = answers, answers.place, asked

    def clearances(self, variant: int, answers: Answers) -> Any:
        """By how much a copy between these answers and each other variant's misses, where it misses most."""
        if (asked := answers.place.shape[1]) > self._places.shape[1]:
            return np.full(len(self._asked), _FAR)
        lows, highs, reaches = self._places[:, :asked]
        low, high, reach = answers.place[:, :, None]
        clearances = (np.maximum(lows - high, low - highs) - np.maximum(reaches, reach)).max(axis=0)
        clearances[self._asked != asked] = clearances[variant] = _FAR
        return clearances

    def within_reach(self, clearances: Any, tolerance: float) -> list[int]:
        """The variants near enough for marking to let a copy through, the nearest first."""
        near = np.flatnonzero(clearances <= max(0, 1.04 * COARSEST - tolerance) * 100 * PER_CENT)
        return [variant for variant in near[np.argsort(clearances[near], kind="stable")].tolist() if variant]

    def copied(self) -> dict[int, int]:
        """Each variant on which another's answers earn full marks, with the nearest such other."""
        found = {}
        for variant in range(1, len(self._asked)):
            target = self.answers[variant]
            others = self.within_reach(self.clearances(variant, target), target.tolerance)
            if source := next((other for other in others if self.answers[other].pass_for(target)), None):
                found[variant] = source
        return found

    def constant(self) -> list[str]:
        """The asked answers that do not vary, among variants enough for that to be no accident."""
        tasks = [answers.task for variant, answers in self.answers.items() if variant]
        return [
            key
            for key in tasks[0].asked * (len(tasks) >= 10)
            if all(math.isclose(task.answers.get(key, math.nan), tasks[0].answers[key]) for task in tasks)
        ]
