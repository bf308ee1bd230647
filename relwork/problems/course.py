"""A lecturer's course: the variants, the assigned problems and the marking settings, from an optional course.toml."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from relwork.errors import InputError, nearest
from relwork.i18n import _
from relwork.problems import contents
from relwork.problems.problem import Problem
from relwork.problems.task import Task
from relwork.problems.variants import Table, Variants, variant_number
from relwork.tables import decode

FILE_NAME = "course.toml"
CREDITS = {"correct": 1.0, "carried": 0.5, "imprecise": 0.0}


def workbook_folder() -> Path:
    """The folder that holds a student's answers and course.toml. The English notebooks are one level below it."""
    here = Path.cwd()
    return here.parent if here.name == "en" else here


@dataclass(frozen=True, eq=False)
class Course:
    """With no arguments, the printed course."""

    variants: Variants = field(default_factory=Variants)
    problems: tuple[str, ...] | None = None  # the assigned ones; None leaves the assignment unstated
    tolerance: float = 0.01
    credits: Mapping[str, float] = field(default_factory=CREDITS.copy)
    show_solutions: bool = True
    credit_after_solution: float = 1  # the share kept by an answer given after the solution was opened
    _tasks: dict[tuple[Problem, int | None], Task] = field(default_factory=dict, init=False, repr=False)

    @staticmethod
    def load(file: Path | None = None, variants: Path | None = None) -> "Course":
        """The course of the file named, else of the workbook folder's course.toml; `variants` overrides its tables."""
        if file is None and (found := workbook_folder() / FILE_NAME).exists():
            file = found
        course = _read(file) if file else Course()
        return replace(course, variants=Variants(variants)) if variants else course

    def homework(self, chapter: int | None = None) -> list[Problem]:
        """The assigned problems of a chapter, or of the whole course."""
        chapters = contents.chapters() if chapter is None else [contents.chapter(chapter)]
        return [p for each in chapters for p in each.homework if self.problems is None or p.id in self.problems]

    def variant_numbers(self, problem: Problem) -> list[int]:
        """The variants that every table of the problem has."""
        rows = []

        def first_row(table: Table) -> Mapping[str, Any]:
            if table.shared:
                return self.variants.row(table, 1)
            rows.append(self.variants.rows(table))
            return next(iter(rows[-1].values()), {})

        if problem.variant:
            problem.variant(first_row)
        # A problem that is the same in every variant has as many as the course's first table.
        rows = [each for each in rows if each] or [self.variants.rows(contents.chapter(1).tables[0])]
        return sorted(set.intersection(*map(set, rows)))

    def task(self, problem: Problem | str, variant: int | str | None = None) -> Task:
        """A problem on a variant's numbers. With no variant, or if it is not homework, on the example's."""
        if not isinstance(problem, Problem):
            problem = contents.problem(problem)
        number = variant if variant is None or type(variant) is int else variant_number(str(variant))
        if (problem, number) not in self._tasks or number != variant:
            self._tasks[problem, number] = self._new_task(problem, number, variant)
        return self._tasks[problem, number]

    def _new_task(self, problem: Problem, number: int | None, typed: object) -> Task:
        if typed is None:
            return Task.example(problem)
        numbers = self.variant_numbers(problem)
        if number is None or number not in numbers:
            message = _("There is no variant {variant} of problem {problem}: choose one from {first} to {last}.")
            first, last = min(numbers, default=0), max(numbers, default=0)
            raise InputError(message.format(variant=typed, problem=problem.id, first=first, last=last))
        if not problem.variant:
            return self.task(problem)
        return Task(problem, problem.variant(lambda table: self.variants.row(table, number)), number)


def _read(file: Path) -> Course:
    try:
        settings = tomllib.loads(decode(file.read_bytes()).replace("\N{NO-BREAK SPACE}", " "))
        return Course(**{name: _setting(name, value, file.parent) for name, value in settings.items()})
    except tomllib.TOMLDecodeError as error:
        message = _("{file} cannot be read ({reason}): put text in quotes, and write numbers with a decimal point.")
        raise InputError(message.format(file=file, reason=error)) from None
    except OSError as error:
        message = _("{file} cannot be opened ({reason}): check the path, and close the file in other programs.")
        raise InputError(message.format(file=file, reason=error.strerror)) from None
    except InputError as error:
        raise InputError(f"{file}: {error}") from None


def _setting(name: str, value: Any, folder: Path) -> Any:
    examples = {
        "problems": '["3.1", "3.2"]',
        "tolerance": "0.02",
        "credits": "{carried = 0.5, imprecise = 0.25}",
        "show_solutions": "false",
        "credit_after_solution": "0.5",
        "variants": '"variants"',
    }
    match name, value:
        case "problems", [_, *_]:
            return tuple(dict.fromkeys(id for entry in value for id in _assigned(str(entry))))
        case "tolerance", float() if 0 < value < 1:
            return value
        case "credits", dict() if all(
            k in CREDITS and type(v) in (int, float) and 0 <= v <= 1 for k, v in value.items()
        ):
            return CREDITS | value
        case "show_solutions", bool():
            return value
        case "credit_after_solution", int() | float() if 0 <= value <= 1 and not isinstance(value, bool):
            return value
        case "variants", str():
            return Variants(folder / value)
    if name in examples:
        message = _("“{name}” cannot be {value}: write it as {name} = {example}.")
        raise InputError(message.format(name=name, value=repr(value), example=examples[name]))
    message = _("There is no setting “{name}”: did you mean {nearest}?")
    raise InputError(message.format(name=name, nearest=nearest(name, examples)))


def _assigned(entry: str) -> list[str]:
    """A chapter's number stands for all its homework."""
    if entry.isdecimal():
        return [problem.id for problem in contents.chapter(int(entry)).homework]
    problem = contents.problem(entry)
    if not problem.variant:
        raise InputError(_("Problem {id} is a worked example with no variants: assign another.").format(id=problem.id))
    return [problem.id]
