"""How often marking explains a number that it should not, and how fast it is: `python benchmarks/marking.py`.

An arbitrary number is the right one times or over a factor drawn log-uniformly from 1.06 to 3; for a probability
above 0.5, its complement is. A listed slip is worked with every step rounded to three digits.
"""

import math
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from random import Random

from timing import report

from relwork import notation
from relwork.marking.feedback import mark
from relwork.marking.verdicts import Mark
from relwork.numerals import read_number
from relwork.problems.course import Course
from relwork.problems.task import Task
from relwork.problems.working import Slip, Working

CHARGES = ("example_data", "other_variant")
DRAWS = 10  # for each problem and variant
COURSE = Course()
TASKS = [COURSE.task(problem, variant) for problem in COURSE.homework() for variant in range(1, 26)]


def typed(task: Task, key: str, value: float, digits: int) -> str:
    return notation.number(
        float(f"{value:.{digits}g}") if value > 1 else value, digits, probability=task.quantities[key].is_probability
    )


def arbitrary(task: Task, key: str, random: Random) -> float:
    right, factor = task.answers[key], math.exp(random.choice([-1, 1]) * random.uniform(math.log(1.06), math.log(3)))
    return 1 - (1 - right) * factor if task.quantities[key].is_probability and right > 0.5 else right * factor


def arbitrary_marks(digits: int) -> Iterator[Mark]:
    """One field is arbitrary. The other asked ones are empty, right, or arbitrary too, a third of the time each."""
    random = Random(digits)
    for task in TASKS * DRAWS:
        key = random.choice(task.asked)
        others = random.choice([{}, task.answers, {each: arbitrary(task, each, random) for each in task.asked}])
        values = {each: others[each] for each in task.asked if each in others} | {key: arbitrary(task, key, random)}
        found = mark(task, {each: typed(task, each, v, digits) for each, v in values.items()}, COURSE).marks[key]
        if found.verdict == "wrong" or found.reason:
            yield found


class ByHand(Working):
    """Makes one slip, writes each step down to three digits, and goes on from what is written."""

    def __init__(self, task: Task, slip: Slip) -> None:
        super().__init__(task.data, slip=slip)
        self._task, self._written = task, dict[str, str]()

    def step(self, key: str, value: float, /, **slips: float | tuple[float, ...]) -> float:
        value = super().step(key, value, **slips)
        self._written[key] = typed(self._task, key, value, 3)
        return read_number(self._written[key]).value


def listed_slips_named() -> Iterator[bool]:
    """Whether each is given some name, with the asked quantities alone entered."""
    for task in TASKS:
        for slip in task.slip_forms:
            working = ByHand(task, slip)
            with suppress(ArithmeticError, ValueError, TypeError, KeyError):
                task.problem.steps(working)
            feedback = mark(task, {key: text for key, text in working._written.items() if key in task.asked}, COURSE)
            if "wrong" in feedback.verdicts.values():
                yield bool(feedback.mistakes)


def first_checks() -> dict[str, float]:
    """The CPU time of each problem's dearest check: nothing is computed yet, and every asked field is arbitrary."""
    random, seconds = Random(1), {}
    for problem in COURSE.homework():
        known = COURSE.task(problem, 7)
        answers = {key: typed(known, key, arbitrary(known, key, random), 4) for key in known.asked}
        times = []
        for _repeat in range(3):
            course = Course()
            course.variant_numbers(problem)
            start = time.process_time()
            mark(course.task(problem, 7), answers, course).lead()
            times.append(time.process_time() - start)
        seconds[problem.id] = sorted(times)[1]
    return seconds


if __name__ == "__main__":
    checks = first_checks()
    slowest = max(checks, key=checks.__getitem__)
    report(f"slowest first check, {slowest}: CPU time", 1000 * checks[slowest], "ms", 50)
    for digits in (2, 3, 4):
        marks = list(arbitrary_marks(digits))
        told = Counter(each.mistake or each.reason for each in marks)
        what = f"{len(marks)} arbitrary numbers of {digits} digits"
        report(f"{what}: diagnosed", 100 * (1 - told[""] / len(marks)), "%", 2)
        report(f"{what}: charged", sum(told[charge] for charge in CHARGES), "times")
    named = list(listed_slips_named())
    report(f"{len(named)} listed slips worked to three digits: named", 100 * sum(named) / len(named), "%")
