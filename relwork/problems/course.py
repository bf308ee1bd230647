"""A lecturer's course: the variants, the assigned problems and the marking settings, from an optional course.toml."""

import json
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from relwork.errors import InputError, nearest
from relwork.i18n import _
from relwork.problems import contents
from relwork.problems.problem import Chapter, Problem
from relwork.problems.task import Task
from relwork.problems.variants import Table, Variants, variant_number
from relwork.tables import decode

FILE_NAME = "course.toml"
CREDITS = {"correct": 1.0, "carried": 0.5, "imprecise": 0.0}
_LARGEST_FILE = 2**20
_EXAMPLES = {
    "problems": '["3.1", "3.2"]',
    "tolerance": "0.02",
    "credits": "{carried = 0.5, imprecise = 0.25}",
    "show_solutions": "false",
    "credit_after_solution": "0.5",
    "variants": '"variants"',
    "weights": '{"3.1" = 2, "4" = 0.5}',
    "marks": '{"5" = 85, "4" = 70, "3" = 50, "2" = 0}',
    "group_sheets": "true",
}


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
    weights: Mapping[str, float] = field(default_factory=dict)  # the points of a problem, or of each in a chapter
    marks: Mapping[str, float] = field(default_factory=dict)  # the lecturer's marks, each with the per cent it takes
    group_sheets: bool = False  # the gradebook has a worksheet for each group
    file: Path | None = None  # the course.toml that was read
    _tasks: dict[tuple[Problem, int | None], Task] = field(default_factory=dict, init=False, repr=False)

    @staticmethod
    def load(file: Path | None = None, variants: Path | None = None) -> "Course":
        """The course of the file named, else of the workbook folder's course.toml; `variants` overrides its tables."""
        if file is None and (found := workbook_folder() / FILE_NAME).exists():
            file = found
        course = _read(file) if file else Course()
        return replace(course, variants=Variants(variants)) if variants else course

    @property
    def settings(self) -> dict[str, Any]:
        """All but `variants`, as course.toml has them. The first release refuses later ones, so defaults stay out."""
        first = {"tolerance": self.tolerance, "credits": dict(self.credits), "show_solutions": self.show_solutions}
        later = {"credit_after_solution": 1, "weights": {}, "marks": {}, "group_sheets": False}
        changed = {name: getattr(self, name) for name, default in later.items() if getattr(self, name) != default}
        return ({"problems": list(self.problems)} if self.problems else {}) | first | changed

    def settings_lines(self) -> list[str]:
        """The settings as lines of TOML."""
        return [f"{name} = {_toml(value)}" for name, value in self.settings.items()]

    def chapter(self, number: int) -> Chapter:
        return contents.chapter(number)

    def problem(self, id: str) -> Problem:
        """The problem with this number, assigned or not."""
        return contents.problem(id)

    def homework(self, chapter: int | None = None) -> list[Problem]:
        """The assigned problems of a chapter, or of the whole course."""
        chapters = contents.chapters() if chapter is None else [self.chapter(chapter)]
        return [p for each in chapters for p in each.homework if self.problems is None or p.id in self.problems]

    def weight(self, problem: Problem) -> float:
        """The points that a problem is worth."""
        return self.weights.get(problem.id, self.weights.get(str(problem.chapter), 1))

    def mark_for(self, per_cent: float) -> str:
        """The highest of the lecturer's marks that this per cent reaches; nothing if the course has none."""
        reached = [name for name, least in self.marks.items() if per_cent >= least]
        return max(reached, key=self.marks.__getitem__, default="")

    def tables(self, problem: Problem) -> list[Table]:
        """The tables that a problem's variants come from."""
        used = []

        def first_row(table: Table) -> Mapping[str, Any]:
            used.append(table)
            return self.variants.row(table, 1) if table.shared else next(iter(self.variants.rows(table).values()), {})

        if problem.variant:
            problem.variant(first_row)
        return list(dict.fromkeys(used))

    def variant_numbers(self, problem: Problem) -> list[int]:
        """The variants that every table of the problem has."""
        rows = [found for table in self.tables(problem) if not table.shared and (found := self.variants.rows(table))]
        # A problem that is the same in every variant has as many as the course's first table.
        return sorted(set.intersection(*map(set, rows or [self.variants.rows(contents.chapter(1).tables[0])])))

    def task(self, problem: Problem | str, variant: int | str | None = None) -> Task:
        """A problem on a variant's numbers. With no variant, or if it is not homework, on the example's."""
        if not isinstance(problem, Problem):
            problem = self.problem(problem)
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
        with file.open("rb") as stream:
            settings = _parsed(stream.read(_LARGEST_FILE + 1))
        return Course(**{name: _setting(name, value, file.parent) for name, value in settings.items()}, file=file)
    except tomllib.TOMLDecodeError as error:
        message = _("{file} cannot be read ({reason}): put text in quotes, and write numbers with a decimal point.")
        raise InputError(message.format(file=file, reason=_short(str(error), 120))) from None
    except OSError as error:
        message = _("{file} cannot be opened ({reason}): check the path, and close the file in other programs.")
        raise InputError(message.format(file=file, reason=error.strerror)) from None
    except InputError as error:
        raise InputError(f"{file}: {error}") from None


def _parsed(content: bytes) -> dict[str, Any]:
    try:
        if len(content) > _LARGEST_FILE:
            raise ValueError
        settings = tomllib.loads(decode(content).replace("\N{NO-BREAK SPACE}", " "))
        repr(settings)  # Python refuses to write out a number of thousands of digits
    except (tomllib.TOMLDecodeError, InputError):
        raise
    except (ValueError, RecursionError):
        raise InputError(_("A value is far too long or too deeply nested to be a setting: remove it.")) from None
    return settings


def _setting(name: str, value: Any, folder: Path) -> Any:
    if isinstance(value, dict) and (strayed := [key for key in value if key in _EXAMPLES]):
        message = _("“{name}” has fallen under the heading [{heading}]: move its line above that heading.")
        raise InputError(message.format(name=strayed[0], heading=_short(name)))
    match name, value:
        case "problems", [_, *_]:
            return tuple(dict.fromkeys(id for entry in value for id in _assigned(str(entry))))
        case "tolerance", float() if 0 < value < 1:
            return value
        case "credits", dict() if all(key in CREDITS and _is_within(credit, 1) for key, credit in value.items()):
            return CREDITS | value
        case "show_solutions" | "group_sheets", bool():
            return value
        case "credit_after_solution", _ if _is_within(value, 1):
            return value
        case "variants", str() if len(value) < 250 and "\0" not in value:
            return Variants(folder / value)
        case "weights", dict() if all(_is_within(weight, 1000) for weight in _undotted(value).values()):
            return {_weighed(entry): weight for entry, weight in _undotted(value).items()}
        case "marks", dict() if all(0 < len(k.strip()) <= 40 and _is_within(v, 100) for k, v in value.items()):
            return _scale(value)
    if name in _EXAMPLES:
        message = _("“{name}” cannot be {value}: write it as {name} = {example}.")
        raise InputError(message.format(name=name, value=_short(repr(value)), example=_EXAMPLES[name]))
    message = _("There is no setting “{name}”: did you mean {nearest}?")
    raise InputError(message.format(name=_short(name), nearest=nearest(_short(name), _EXAMPLES)))


def _is_within(value: Any, most: float) -> bool:
    return type(value) in (int, float) and 0 <= value <= most


def _assigned(entry: str) -> list[str]:
    """A chapter's number stands for all its homework."""
    if (entry := _short(entry)).isdecimal():
        return [problem.id for problem in contents.chapter(int(entry)).homework]
    problem = contents.problem(entry)
    if not problem.variant:
        raise InputError(_("Problem {id} is a worked example with no variants: assign another.").format(id=problem.id))
    return [problem.id]


def _undotted(weights: Mapping[str, Any]) -> dict[str, Any]:
    """TOML reads `3.1 = 2`, with no quotes, as a table 3 that holds 1 = 2."""
    flat: dict[str, Any] = {}
    for key, value in weights.items():
        flat |= {f"{key}.{inner}": each for inner, each in value.items()} if isinstance(value, dict) else {key: value}
    return flat


def _weighed(entry: str) -> str:
    """The number of a chapter or a problem that exists, in its usual spelling."""
    ids = _assigned(entry)
    return str(int(entry)) if entry.isdecimal() else ids[0]


def _scale(marks: dict[str, float]) -> dict[str, float]:
    starts = sorted(marks.values())
    if starts and (starts[0] != 0 or starts[-1] <= 1 or len(set(starts)) < len(starts)):
        message = _("Give each mark its own lowest per cent, and the worst mark 0: marks = {example}.")
        raise InputError(message.format(example=_EXAMPLES["marks"]))
    return marks


def _short(text: str, most: int = 60) -> str:
    return text if len(text) <= most else f"{text[: most // 2]}…{text[-most // 2 :]}"


def _toml(value: Any) -> str:
    if isinstance(value, Mapping):
        pairs = (f"{key if key in CREDITS else _toml(key)} = {_toml(each)}" for key, each in value.items())
        return "{" + ", ".join(pairs) + "}"
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
