"""Marking is fair on every problem: to right answers on every variant, and to wrong ones on a sample."""

from collections import Counter
from random import Random

import pytest
from students import WAYS, ByHand, rounded, scale

from relwork.marking.feedback import mark
from relwork.problems import contents
from relwork.problems.course import Course

COURSE = Course()
CHARGES = ("example_data", "other_variant")
every_problem = pytest.mark.parametrize("problem", contents.problems(), ids=lambda problem: problem.id)


def tasks(problem, every=1):
    return [COURSE.task(problem, variant) for variant in [None, *(range(1, 26, every) if problem.variant else [])]]


def typed(task, values, keys, digits=4):
    return {key: f"{rounded(values[key], task.quantities[key], digits):f}" for key in keys if key in values}


def lost(task, answers):
    feedback = mark(task, answers, COURSE)
    return {key: (answers[key], feedback.verdicts[key]) for key in task.asked if feedback.verdicts[key] != "correct"}


@every_problem
@pytest.mark.parametrize("digits", [3, 4])
def test_rounding_every_step_loses_nothing(problem, digits):
    for task in tasks(problem):
        written = ByHand(task, digits).written
        for way in WAYS:
            assert not lost(task, {key: way(n, task.quantities[key]) for key, n in written.items()}), task.variant


@every_problem
def test_exact_work_with_only_the_asked_quantities_loses_nothing(problem):
    for task in tasks(problem):
        for turn, way in enumerate(WAYS):
            numbers = {key: rounded(task.answers[key], task.quantities[key], 3 + turn % 2) for key in task.asked}
            assert not lost(task, {key: way(n, task.quantities[key]) for key, n in numbers.items()}), task.variant


@every_problem
def test_six_per_cent_off_is_never_correct_but_by_another_route(problem):
    for task in tasks(problem, every=3):
        for off in (-0.5, -0.0601, 0.0601, 0.1, 1):
            answers = {
                key: f"{rounded(exact + off * size, task.quantities[key], 4, like=exact):f}"
                for key, exact in task.answers.items()
                if (size := scale(exact, task.quantities[key]))
                and all(abs(route.get(key, exact) - exact - off * size) > 0.015 * size for route in task.routes)
            }
            for sheet in [answers, *({key: answers[key]} for key in task.asked if key in answers)]:
                assert "correct" not in mark(task, sheet, COURSE).verdicts.values(), (task.variant, sheet)


def slips(task):
    """Each typical mistake, with the values that it gives and the keys that the student enters."""
    for slip in task.slip_forms:
        values = task.rework(slip=slip)
        yield slip[0], values, list(task.answers)
        yield slip[0], values, task.asked
    for key in task.asked:
        if task.quantities[key].is_probability and task.answers[key] > 1e-12:
            yield "complement", {key: 1 - task.answers[key]}, [key]
        yield from (("power_of_ten", {key: task.answers[key] * factor}, [key]) for factor in (1e-3, 100))
    if task.variant:
        for name, other in (("example_data", None), ("other_variant", task.variant % 25 + 1)):
            if COURSE.task(task.problem, other).data != COURSE.task(task.problem, 1).data or other:
                yield name, COURSE.task(task.problem, other).answers, task.asked


@pytest.mark.parametrize("chapter", contents.chapters(), ids=lambda chapter: str(chapter.number))
def test_each_typical_mistake_is_recognised(chapter):
    made, named = Counter(), Counter()
    for problem in chapter.problems.values():
        for task in tasks(problem, every=3):
            for mistake, values, keys in slips(task):
                feedback = mark(task, typed(task, values, keys), COURSE)
                verdicts = Counter(feedback.verdicts.values())
                if mistake in CHARGES and (verdicts["correct"] or verdicts["wrong"] < 2):
                    continue  # too little evidence for a charge
                if verdicts["wrong"]:
                    made[mistake] += 1
                    named[mistake] += mistake in feedback.mistakes.values()
    assert made  # on one variant, two mistakes may give the same number
    least = {name: count * (0.8 if name in CHARGES else 0.95) - 2 for name, count in made.items()}
    assert not {name: f"{named[name]} of {count}" for name, count in made.items() if named[name] < least[name]}


def test_arbitrary_numbers_are_seldom_explained_and_never_charged():
    random, told = Random(1), Counter()
    for task in (task for problem in COURSE.homework() for task in tasks(problem, every=5) for _draw in range(10)):
        key = random.choice(task.asked)
        value = task.answers[key] * random.choice([random.uniform(0.2, 0.9), random.uniform(1.1, 5)])
        found = mark(task, typed(task, {key: value}, [key], random.choice([3, 4])), COURSE).marks[key]
        told[found.mistake or found.reason] += 1
    assert told[""] >= 0.98 * told.total()
    assert not any(told[charge] for charge in CHARGES)


@pytest.mark.parametrize("guess", [lambda random: "0", lambda random: "1", lambda random: f"{random.random():.3f}"])
def test_guessing_scores_next_to_nothing(guess):
    random, homework = Random(1), COURSE.homework()
    for variant in range(1, 26, 3):
        sheet = [COURSE.task(problem, variant) for problem in homework]
        score = sum(mark(task, {key: guess(random) for key in task.answers}, COURSE).score for task in sheet)
        assert score < 0.04 * len(homework), variant
