"""A handout for each student of a roster."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from relwork.classroom.exports.paper import named_handout
from relwork.classroom.issuing.assign_variants import assign
from relwork.classroom.roster import Enrolment, read_roster
from relwork.errors import InputError
from relwork.i18n import _
from relwork.problems.course import Course
from relwork.problems.problem import Problem
from relwork.problems.task import Task

Sheet = tuple[Enrolment, list[Task]]


def sheets(
    roster: Path, course: Course, problems: Sequence[Problem], only: Collection[int], say: Callable[[str], None]
) -> list[Sheet]:
    """In the roster's order. Those who have no variant are dealt one. `only` keeps the holders of some variants."""
    students = read_roster(roster)
    numbers = sorted(set.intersection(*(set(course.variant_numbers(problem)) for problem in problems)))
    if stray := next((each for each in students if each.variant not in (None, *numbers) and not only), None):
        message = _(
            "{file} gives {student} variant {variant}, which the tables lack: change it, or draw more variants."
        )
        raise InputError(message.format(file=roster.name, student=stray.student, variant=stray.variant))
    if without := sum(not each.variant for each in students):
        places = {number: place for place, number in enumerate(numbers, 1)}
        dealt = assign([replace(each, variant=places.get(each.variant or 0)) for each in students], len(numbers))
        students = [
            replace(old, variant=old.variant or numbers[(new.variant or 1) - 1])
            for old, new in zip(students, dealt, strict=True)
        ]
        message = _(
            "Students with no variant in {file}: {count}. They are dealt in the list's order; "
            "to hold them to those variants in grading, add a column “variant”."
        )
        say(message.format(file=roster.name, count=without))
    if not (students := [each for each in students if each.variant in only or not only]):
        raise InputError(_("Nobody in {file} has these variants: leave --variant out.").format(file=roster.name))
    return [(each, [course.task(problem, each.variant) for problem in problems]) for each in students]


def sections(all_sheets: Sequence[Sheet], title: str) -> dict[str, Callable[[], str]]:
    """By the names of their files in a folder. The number tells namesakes apart, and keeps the roster's order."""
    made: dict[str, Callable[[], str]] = {}
    for number, (person, tasks) in enumerate(all_sheets, 1):
        name = "_".join(re.findall(r"\w+", person.student))[:60]
        made[f"handout_{number:03}_{name}"] = partial(named_handout, tasks, title, person.student, person.group)
    return made
