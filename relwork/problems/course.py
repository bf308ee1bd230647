"""A lecturer's course: the variants, the assigned problems and the marking settings, from an optional course.toml."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from relwork.errors import InputError, nearest
from relwork.i18n import _
from relwork.problems import contents, toml_files
from relwork.problems.own.fields import Place, one_line
from relwork.problems.own.syntax import read_toml
from relwork.problems.problem import Chapter, Problem
from relwork.problems.task import Task
from relwork.problems.toml_files import short
from relwork.problems.variants import Table, Variants, variant_number

if TYPE_CHECKING:
    from relwork.problems.own.chapter import OwnChapter

FILE_NAME = "course.toml"
CREDITS = {"correct": 1.0, "carried": 0.5, "imprecise": 0.0}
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
    "chapters": '["chapter20.toml"]',
    "statements": '{"3.1" = "…"}',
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
    statements: Mapping[str, str] = field(default_factory=dict)  # the lecturer's wording, by the problem's number
    own: tuple["OwnChapter", ...] = ()  # the lecturer's own chapters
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
        later = {"credit_after_solution": 1, "weights": {}, "marks": {}, "group_sheets": False, "statements": {}}
        changed = {name: getattr(self, name) for name, default in later.items() if getattr(self, name) != default}
        lists = {"chapters": [chapter.name for chapter in self.own], "problems": list(self.problems or ())}
        return {name: listed for name, listed in lists.items() if listed} | first | changed

    def settings_lines(self) -> list[str]:
        """The settings as lines of TOML."""
        return toml_files.lines(self.settings)

    def chapter_numbers(self) -> list[int]:
        return [*contents.chapter_numbers(), *(chapter.number for chapter in self.own)]

    def chapters(self) -> list[Chapter]:
        """The book's, and then the lecturer's own."""
        return [self.chapter(number) for number in self.chapter_numbers()]

    def chapter(self, number: int) -> Chapter:
        if number in contents.OWN_NUMBERS and number not in self._chapters:
            message = _("There is no chapter {number}: name its file in course.toml, as chapters = {example}.")
            raise InputError(message.format(number=number, example=f'["chapter{number}.toml"]'))
        return self._chapters.get(number) or contents.chapter(number)

    @cached_property
    def _chapters(self) -> dict[int, Chapter]:
        """Those that are not simply the book's."""
        chapters: dict[int, Chapter] = {chapter.number: chapter for chapter in self.own}
        for id, statement in self.statements.items():
            number = int(id.partition(".")[0])
            chapter = chapters.get(number) or contents.chapter(number)
            reworded = {id: replace(chapter.problems[id], statement=statement)}
            chapters[number] = replace(chapter, problems=chapter.problems | reworded)
        return chapters

    def problem(self, id: str) -> Problem:
        """The problem with this number, assigned or not."""
        id = str(id).strip().replace(",", ".")
        if (number := id.partition(".")[0]) in map(str, (*self.chapter_numbers(), *contents.OWN_NUMBERS)):
            known = self.chapter(int(number)).problems
        else:
            known = {id: problem for chapter in self.chapters() for id, problem in chapter.problems.items()}
        return contents.among(known, id)

    def homework(self, chapter: int | None = None) -> list[Problem]:
        """The assigned problems of a chapter, or of the whole course."""
        chapters = self.chapters() if chapter is None else [self.chapter(chapter)]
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
        elif problem.id in self.statements:
            problem = self.problem(problem.id)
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


def own_chapters(file: Path) -> tuple["OwnChapter", ...]:
    """The chapters that a course.toml names, whether or not its other settings and its tables are in order."""
    from relwork.problems.own.chapter import read_chapters

    with _reading(file) as settings:
        names = _setting("chapters", settings.get("chapters", []), Course(), file)
    return read_chapters(names, file)


def _read(file: Path) -> Course:
    course = Course(own=own_chapters(file), file=file)
    with _reading(file) as settings:
        return replace(course, **{k: _setting(k, v, course, file) for k, v in settings.items() if k != "chapters"})


@contextmanager
def _reading(file: Path) -> Iterator[dict[str, Any]]:
    """Gives the settings as typed. A complaint about them names the file."""
    try:
        settings = read_toml(file, Place(str(file)), is_chapter=False)
    except OSError as error:
        message = _("{file} cannot be opened ({reason}): check the path, and close the file in other programs.")
        raise InputError(message.format(file=file, reason=error.strerror)) from None
    try:
        yield settings
    except InputError as error:
        raise InputError(f"{file}: {error}") from None


def _setting(name: str, value: Any, course: Course, file: Path) -> Any:
    """`course` has only its chapters as yet."""
    if isinstance(value, dict) and (strayed := [key for key in value if key in _EXAMPLES]):
        message = _("“{name}” has fallen under the heading [{heading}]: move its line above that heading.")
        raise InputError(message.format(name=strayed[0], heading=short(name)))
    match name, value:
        case "problems", [_, *_]:
            return tuple(dict.fromkeys(id for entry in value for id in _assigned(str(entry), course)))
        case "tolerance", float() if 0 < value < 1:
            return value
        case "credits", dict() if all(key in CREDITS and _is_within(credit, 1) for key, credit in value.items()):
            return CREDITS | value
        case "show_solutions" | "group_sheets", bool():
            return value
        case "credit_after_solution", _ if _is_within(value, 1):
            return value
        case "variants", str() if len(value) < 250 and "\0" not in value:
            return Variants(file.parent / value)
        case "weights", dict() if all(_is_within(weight, 1000) for weight in _undotted(value).values()):
            return {_weighed(entry, course): weight for entry, weight in _undotted(value).items()}
        case "marks", dict() if all(0 < len(k.strip()) <= 40 and _is_within(v, 100) for k, v in value.items()):
            return _scale(value)
        case "chapters", str():
            return [value]
        case "chapters", list() if all(isinstance(each, str) for each in value):
            return value
        case "statements", dict() if all(isinstance(text, str) and text.strip() for text in _undotted(value).values()):
            return {course.problem(short(id)).id: one_line(text) for id, text in _undotted(value).items()}
    if name in _EXAMPLES:
        message = _("“{name}” cannot be {value}: write it as {name} = {example}.")
        raise InputError(message.format(name=name, value=short(repr(value)), example=_EXAMPLES[name]))
    message = _("There is no setting “{name}”: did you mean {nearest}?")
    raise InputError(message.format(name=short(name), nearest=nearest(short(name), _EXAMPLES)))


def _is_within(value: Any, most: float) -> bool:
    return type(value) in (int, float) and 0 <= value <= most


def _assigned(entry: str, course: Course) -> list[str]:
    """A chapter's number stands for all its homework."""
    if (entry := short(entry)).isdecimal():
        return [problem.id for problem in course.chapter(int(entry)).homework]
    problem = course.problem(entry)
    if not problem.variant:
        raise InputError(_("Problem {id} is a worked example with no variants: assign another.").format(id=problem.id))
    return [problem.id]


def _undotted(weights: Mapping[str, Any]) -> dict[str, Any]:
    """TOML reads `3.1 = 2`, with no quotes, as a table 3 that holds 1 = 2."""
    flat: dict[str, Any] = {}
    for key, value in weights.items():
        flat |= {f"{key}.{inner}": each for inner, each in value.items()} if isinstance(value, dict) else {key: value}
    return flat


def _weighed(entry: str, course: Course) -> str:
    """The number of a chapter or a problem that exists, in its usual spelling."""
    ids = _assigned(entry, course)
    return str(int(entry)) if entry.isdecimal() else ids[0]


def _scale(marks: dict[str, float]) -> dict[str, float]:
    starts = sorted(marks.values())
    if starts and (starts[0] != 0 or starts[-1] <= 1 or len(set(starts)) < len(starts)):
        message = _("Give each mark its own lowest per cent, and the worst mark 0: marks = {example}.")
        raise InputError(message.format(example=_EXAMPLES["marks"]))
    return marks
