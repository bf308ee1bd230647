"""A problem, written once as the steps of its hand solution, and the chapter that holds it."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from relwork.drawing.canvas import Picture
from relwork.models.blocks import Group
from relwork.problems.quantity import Quantity
from relwork.problems.variants import Table
from relwork.problems.working import Data, Working

Steps = Callable[[Working], None]
Rows = Callable[[Table], Mapping[str, Any]]  # one variant's row of any table


@dataclass(frozen=True, eq=False, kw_only=True)
class Problem:
    """Texts are English messages marked with N_; they are translated when shown."""

    id: str
    title: str
    statement: str  # holds no numbers that change between variants: the data are listed under it
    theory: str  # the heading of the chapter's section that explains it
    hint: str  # the first hint: the idea, without a formula
    given: Mapping[str, Quantity]
    quantities: Mapping[str, Quantity]  # the steps; a key with `{i}` covers a family
    asked: Sequence[str]  # keys of `quantities` that are scored; the others are optional working
    steps: Steps
    example: Data | None = None  # None lets variant 1 of the printed course serve
    variant: Callable[[Rows], Data] | None = None  # None for a worked example that is not homework
    fresh: Mapping[str, Any] = field(default_factory=dict)  # for practice with no variants: Ranges, or tuples of them
    scheme: Callable[[Data], Group] | None = None  # a series-parallel scheme of `drawing.schemes.Part`
    diagram: Callable[[Data], Picture] | None = None  # any other picture; shown with the statement, so it has no answer
    meaning: str = ""  # the sentence that ends the worked example: what its result means
    note: str = ""  # said under the worked example, such as where the printed source is wrong
    mistakes: Mapping[str, str] = field(default_factory=dict)  # sentences that add to or replace the common ones
    check: Callable[[Mapping[str, float]], None] = lambda answers: None  # refuses answers that are impossible

    @property
    def chapter(self) -> int:
        return int(self.id.partition(".")[0])

    def work(self, data: Data) -> Working:
        """Run the steps on the data."""
        working = Working(data)
        self.steps(working)
        self.check(working.values)
        return working

    def family(self, key: str) -> tuple[str, str]:
        """The entry of `quantities` that a step's key belongs to, and its index there."""
        return _family(self, key)

    def quantity(self, key: str) -> Quantity:
        """The description of a step."""
        name, index = self.family(key)
        return self.quantities[name].numbered(index) if index else self.quantities[name]


@cache
def _family(problem: Problem, key: str) -> tuple[str, str]:
    if key in problem.quantities:
        return key, ""
    for name in problem.quantities:
        if "{i}" in name and (match := re.fullmatch(name.replace("{i}", "([^_]+)"), key)):
            return name, match[1]
    raise KeyError(f"problem {problem.id} does not describe its step {key!r}")


@dataclass(frozen=True, eq=False)
class Chapter:
    """A chapter's problems, and the tables of variants that they read."""

    number: int
    title: str
    tables: Sequence[Table] = ()
    problems: dict[str, Problem] = field(default_factory=dict)

    def problem(self, id: str, **description: Any) -> Callable[[Steps], Problem]:
        """Decorate a function of steps to make it a problem of this chapter; see `Problem` for the keywords."""

        def add(steps: Steps) -> Problem:
            self.problems[id] = Problem(id=id, steps=steps, **description)
            return self.problems[id]

        return add

    @property
    def homework(self) -> list[Problem]:
        return [problem for problem in self.problems.values() if problem.variant]
