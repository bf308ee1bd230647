"""From a chapter's file to a `Chapter`. docs/formats.md describes the file."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from relwork.errors import InputError
from relwork.i18n import _
from relwork.problems import toml_files
from relwork.problems.contents import OWN_NUMBERS
from relwork.problems.mistakes import COMMON
from relwork.problems.own.fields import Faults, Fields, Place, noting, plain_name
from relwork.problems.own.folder import Folder
from relwork.problems.own.formulas import Written, read_formula
from relwork.problems.own.quantities import read_key, read_quantity, read_range
from relwork.problems.own.steps import Step, Steps
from relwork.problems.own.syntax import read_toml
from relwork.problems.own.table import OwnTable
from relwork.problems.problem import Chapter, Problem, Rows
from relwork.problems.quantity import Quantity
from relwork.problems.variants import Range, Values
from relwork.problems.working import Data
from relwork.tables import SUFFIXES

_MOST_STEPS, _MOST_ROUTES = 60, 256
_TEXT = '"…"'
_CHAPTER = {"number": "20", "title": _TEXT, "table": '"chapter20.csv"', "theory": '"chapter20.md"', "problem": ""}
_PROBLEM = dict.fromkeys(("title", "statement", "hint", "section", "meaning"), _TEXT)
_PROBLEM |= {"id": '"20.1"', "picture": '"bus.png"', "given": "", "step": ""}
_QUANTITY = {"symbol": '"ω_1"', "unit": '"1/h"', "probability": "true"}
_GIVEN = {"title": _TEXT, "example": "0.5", "range": "[0.5, 3, 0.5]", **_QUANTITY}
_STEP = {"key": '"Q"', "title": _TEXT, "formula": '"omega * T / 8760"', "asked": "false", **_QUANTITY}
_STEP |= {"also": '["…", "…"]', "mistakes": '[{id = "…", formula = "…", say = "…"}]'}
_MISTAKE = {"formula": _TEXT, "say": _TEXT, "id": '"one_breaker"'}


@dataclass(frozen=True, eq=False, kw_only=True)
class OwnChapter(Chapter):
    file: Path
    name: str  # the file's path within the course's folder
    table: OwnTable
    theory: str  # Markdown, safe to show; its pictures are named as in `files`
    files: Mapping[str, bytes]  # all that a student needs but the table, by their paths, less the lecturer's comments

    @property
    def state(self) -> object:
        """Changes when any of its files is edited."""
        return self.files, self.table.file, self.table.file.is_file() and self.table.file.read_bytes()


def read_chapters(names: Sequence[str], course_file: Path) -> tuple[OwnChapter, ...]:
    """The chapters that a course.toml names, in the order of their numbers."""
    chapters: dict[int, OwnChapter] = {}
    faults: list[str] = []
    for name in dict.fromkeys(names):
        with noting(faults):
            folder = Folder(course_file.parent)
            file = folder.existing(name, folder.root / course_file.name, Place(course_file.name), (".toml", ".txt"))
            chapter = _Reader(file, folder).chapter()
            if (first := chapters.setdefault(chapter.number, chapter)) is not chapter:
                message = _("{file} is chapter {number} already: give this one another number.")
                raise Place(chapter.name).error(message, file=first.name, number=chapter.number)
    if faults:
        raise Faults(faults)
    return tuple(chapters[number] for number in sorted(chapters))


class _Reader:
    def __init__(self, file: Path, folder: Folder) -> None:
        self._file, self._folder, self._place = file, folder, Place(folder.name(file))
        self._faults: list[str] = []
        self._problems: dict[str, Problem] = {}
        self._described: dict[str, tuple[str, dict[str, Any]]] = {}  # a given: its first problem, and its fields there
        self._quantities: dict[str, Quantity] = {}
        self._columns: dict[str, Range] = {}
        self._constants: dict[str, float] = {}

    def chapter(self) -> OwnChapter:
        values = read_toml(self._file, self._place)
        fields = Fields(values, self._place, _CHAPTER)
        if (number := fields.number("number")) not in OWN_NUMBERS:
            raise self._place.error(_("your own chapters are numbered from 20 to 99: write number = 20."))
        self._number, title, theory = int(number), fields.text("title"), ""
        self._table = self._new_table(fields)
        with noting(self._faults):
            if name := fields.as_typed("theory"):
                theory = self._folder.theory(name, self._file, self._place)
        if not fields.items("problem"):
            raise self._place.error(_("it has no problems: begin each with the line [[problem]]."))
        for at, each in enumerate(fields.items("problem"), 1):
            with noting(self._faults):
                self._add(each, at)
        if self._faults:
            raise Faults(self._faults)
        name, lines = self._folder.name(self._file), toml_files.lines({k: v for k, v in values.items() if k != "table"})
        files = self._folder.files | {name: "".join(line + "\n" for line in lines).encode()}
        parts: dict[str, Any] = {"file": self._file, "name": name, "table": self._table, "theory": theory}
        return OwnChapter(
            self._number, title, [self._table], dict(sorted(self._problems.items())), files=files, **parts
        )

    def _new_table(self, fields: Fields) -> OwnTable:
        """Its columns are filled in as the problems are read."""

        def realistic(row: Values) -> bool:
            every = (problem.steps for problem in self._problems.values())
            return all(each.are_possible(each.data(row)) for each in every if isinstance(each, Steps))

        name = f"chapter{self._number}"
        found = [path for end in SUFFIXES if (path := self._folder.root / (name + end)).is_file() and end != ".txt"]
        file = found[0] if found else self._folder.root / f"{name}.csv"
        if "table" in fields:
            file = self._folder.path(fields.as_typed("table") or fields.text("table"), self._file, self._place)
        elif len(found) > 1:
            raise self._place.error(_("say which file is its table: add {line}."), line=f'table = "{found[1].name}"')
        parts: dict[str, Any] = {"quantities": self._quantities, "constants": self._constants}
        return OwnTable(name, self._columns, realistic, place=self._place, file=file, **parts)

    def _add(self, values: Any, at: int) -> None:
        id = str(_peek(values, "id")).strip().replace(",", ".")
        place = self._place.problem(id or f"#{at}")
        if not re.fullmatch(rf"{self._number}\.[1-9]", id) or id in self._problems:
            message = _('give each problem its own number, from id = "{chapter}.1" to id = "{chapter}.9".')
            raise place.error(message, chapter=self._number)
        fields = Fields(values, place, _PROBLEM)
        title, statement, before = fields.text("title"), fields.text("statement"), len(self._faults)
        given, example = self._givens(fields, id)
        if len(self._faults) > before:
            return
        reader = _StepReader(fields, given)
        steps = Steps(place, list(given), reader.steps())
        name = fields.as_typed("picture")
        picture = self._folder.picture(name, self._file, place, title) if name else None

        def variant(rows: Rows) -> Data:
            return steps.data(rows(self._table))

        self._problems[id] = Problem(
            id=id,
            title=title,
            statement=statement,
            theory=fields.text("section", "") or title,
            hint=fields.text("hint", ""),
            meaning=fields.text("meaning", ""),
            given=given,
            quantities={step.key: step.quantity for step in steps.steps},
            asked=[step.key for step in steps.steps if step.is_asked],
            steps=steps,
            example=example,
            variant=variant,
            diagram=(lambda _data: picture) if picture else None,
            mistakes=reader.sentences,
            check=steps.check,
        )
        try:
            self._problems[id].work(example)
        except InputError as error:
            raise InputError(f"{str(error).removesuffix('.')} ({_('the example')}).") from None

    def _givens(self, problem: Fields, id: str) -> tuple[dict[str, Quantity], dict[str, float]]:
        table = problem.values.get("given")
        if not table or not isinstance(table, dict):
            raise problem.place.error(_("it has no data: list them under the line [problem.given]."))
        for name in (name for name, values in table.items() if name in (*_PROBLEM, *_STEP) and isinstance(values, str)):
            if "key" in table:
                message = _("“{name}” has fallen among the data: begin the step with the line {heading}.")
                raise problem.place.error(message, name=name, heading="[[problem.step]]")
            message = _("“{name}” has fallen among the data: move it above {heading}.")
            raise problem.place.error(message, name=name, heading="[problem.given]")
        given, example = {}, {}
        for name, values in table.items():
            with noting(self._faults):
                place = problem.place.given(name)
                key = read_key(name, place)
                given[key], example[key] = self._given(key, Fields(values, place, _GIVEN), id)
        return given, example

    def _given(self, key: str, fields: Fields, id: str) -> tuple[Quantity, float]:
        """Problems that use one key share its column. A later one may leave out what the first has said."""
        first, earlier = self._described.setdefault(key, (id, fields.values))
        if "title" not in fields:
            fields = Fields(earlier | fields.values, fields.place, _GIVEN)
        quantity, example = read_quantity(key, fields), fields.number("example")
        values = read_range(fields) if "range" in fields else Range(example, example)
        if not all(map(quantity.is_possible, (example, values.low, values.high))):
            raise fields.place.error(_("a probability lies between 0 and 1: mend its example or its range."))
        if key not in self._columns:
            self._quantities[key], self._columns[key] = quantity, values
            self._constants |= {} if "range" in fields else {key: example}
            return quantity, example
        column = self._columns[key]
        if "range" in fields or key in self._constants:
            shared = [value for value in column.values if values.low <= value <= values.high]
        else:
            is_another = quantity.title != self._quantities[key].title and not column.low <= example <= column.high
            shared = [] if is_another else column.values
        if not shared or quantity.unit.label != self._quantities[key].unit.label:
            message = _(
                "problem {id} has this key with another unit or other values, and a key is one column: rename it."
            )
            raise fields.place.error(message, id=first)
        self._columns[key] = replace(column, low=shared[0], high=shared[-1])
        return quantity, example


class _StepReader:
    def __init__(self, problem: Fields, given: Mapping[str, Quantity]) -> None:
        self._place, self._listed, self._known = problem.place, problem.items("step"), dict(given)
        self._keys = [plain_name(str(_peek(each, "key"))) for each in self._listed]
        self.sentences: dict[str, str] = {}

    def steps(self) -> list[Step]:
        if not 0 < len(self._listed) <= _MOST_STEPS:
            message = _("it needs from 1 to {most} steps: begin each with the line [[problem.step]].")
            raise self._place.error(message, most=_MOST_STEPS)
        steps, faults = [], list[str]()
        for at, key in enumerate(self._keys):
            with noting(faults):
                steps.append(self._step(at))
            self._known.setdefault(key, steps[-1].quantity if steps and not faults else Quantity(key, ""))
        if faults:
            raise Faults(faults)
        if not any(step.is_asked for step in steps):
            raise self._place.error(_("no step is asked: remove asked = false from at least one."))
        if math.prod(len(step.also) + 1 for step in steps) > _MOST_ROUTES:
            message = _("its other routes combine in over {most} ways: shorten the lists “also”.")
            raise self._place.error(message, most=_MOST_ROUTES)
        return steps

    def _step(self, at: int) -> Step:
        place = self._place.step(self._keys[at] or f"#{at + 1}")
        fields = Fields(self._listed[at], place, _STEP)
        key = read_key(fields.text("key"), place)
        if key in self._known:
            raise place.error(_("a given or an earlier step has this key already: choose another."))
        later = [each for each in self._keys[at:] if each not in self._known]

        def formula(owner: Fields, name: str, text: Any, place: Place) -> Written:
            if type(text) not in (str, int, float) or not str(text).strip():
                raise owner.wrong(name)
            return read_formula(str(text), place, self._known, later, is_correct=owner is fields)

        quantity, main = read_quantity(key, fields), formula(fields, "formula", fields.values.get("formula"), place)
        also = [formula(fields, "also", text, place.then("also")) for text in fields.items("also")]
        mistakes: dict[str, list[Written]] = {}
        for number, values in enumerate(fields.items("mistakes"), 1):
            mistake = Fields(values, place.mistake(_peek(values, "id") or f"#{number}"), _MISTAKE)
            form = formula(mistake, "formula", mistake.values.get("formula"), mistake.place)
            mistakes.setdefault(self._mistake_id(mistake, f"{key}_{number}"), []).append(form)
        return Step(key, quantity, fields.flag("asked", True), main, also, mistakes)

    def _mistake_id(self, mistake: Fields, default: str) -> str:
        """One id in several steps is one mistake, made in them all; its sentence is needed once."""
        id = mistake.text("id", "") or default
        if id in ("other_variant", "example_data"):
            raise mistake.place.error(_("relwork itself uses the name “{name}”: choose another key."), name=id)
        is_said_here = "say" in mistake or (id not in self.sentences and id not in COMMON)
        if is_said_here and self.sentences.setdefault(id, mistake.text("say")) != mistake.text("say"):
            raise mistake.place.error(_("an earlier mistake has this id and another sentence: change the id."))
        return id


def _peek(values: Any, name: str) -> Any:
    """A field that names the place, before the table is checked."""
    return values.get(name, "") if isinstance(values, dict) else ""
