"""A made-up class, for trying the grading before any real work has come in."""

import csv
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime, timedelta
from itertools import groupby
from operator import itemgetter
from pathlib import Path
from random import Random
from typing import Any

from relwork import notation
from relwork.i18n import _
from relwork.problems.course import Course
from relwork.problems.task import Task
from relwork.study.columns import COLUMNS, RECORD_COLUMNS


def simulate_class(
    folder: Path | str, students: int = 40, chapters: Sequence[int] = (1, 2, 3), seed: int = 1
) -> tuple[Path, Path]:
    """Write a folder of answer sheets and a roster, and give both paths.

    The students differ in skill and make the typical mistakes. Some open a solution first, some send nothing, and
    one forgets to sign the sheet.
    """
    random, course, sheets = Random(seed), Course(), Path(folder, "submissions")
    sheets.mkdir(parents=True)
    problems = [problem for chapter in chapters for problem in course.homework(chapter)]
    variants, roster = course.variant_numbers(problems[0]), []
    for number in range(1, students + 1):
        name, group, variant = f"{_('Student')} {number:02}", "31", variants[(number - 1) % len(variants)]
        roster.append([name, group, variant, f"student{number:02}@example.org"])
        skill = 1 - 0.75 * random.random() ** 2
        rows = [
            [name if number != 2 else "", group, variant, problem.id, key, text]
            for problem in problems
            for key, text in _attempt(course.task(problem, variant), skill, random).items()
        ]
        if number % 17:
            _write(sheets / f"{name}.csv", [*COLUMNS, *RECORD_COLUMNS], _with_record(rows, skill, Random(number)))
    _write(Path(folder, "roster.csv"), ["student", "group", "variant", "email"], roster)
    return sheets, Path(folder, "roster.csv")


def _attempt(task: Task, skill: float, random: Random) -> dict[str, str]:
    values, digits = task.answers, 4
    if random.random() > skill ** (1 + len(values) / 6):  # a longer problem has more room for a slip
        fate = random.random()
        if fate < 0.2:
            return {}
        if fate < 0.3 or not task.slip_forms:
            digits = 1
        else:
            values = task.rework(slip=task.slip_forms[int(random.random() ** 2 * len(task.slip_forms))])
    quantities = task.quantities
    return {key: notation.number(v, digits, probability=quantities[key].is_probability) for key, v in values.items()}


def _with_record(rows: list[list[Any]], skill: float, random: Random) -> Iterator[list[object]]:
    time = datetime(2026, 10, 5, 17) + timedelta(days=random.randrange(7))
    for _problem, own in groupby(rows, itemgetter(3)):
        opened = time.isoformat() if random.random() < 0.2 * (1 - skill) else ""
        for row in own:
            time += timedelta(seconds=random.randrange(60, 400))
            yield [*row, time.isoformat(), 1 + (random.random() > skill), opened, "1" * bool(opened), row[2]]


def _write(path: Path, header: Iterable[str], rows: Iterable[Sequence[object]]) -> None:
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file).writerows([header, *rows])
