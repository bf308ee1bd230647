"""The steps of an own problem, run on a `Working` as those of the book are."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from relwork.errors import InputError
from relwork.i18n import _
from relwork.problems.own.fields import Place
from relwork.problems.own.formulas import Written
from relwork.problems.own.functions import CONSTANTS, TRACED_CONSTANTS
from relwork.problems.quantity import Quantity
from relwork.problems.traced import Traced
from relwork.problems.working import Data, Working


@dataclass(frozen=True)
class Step:
    key: str
    quantity: Quantity
    is_asked: bool
    formula: Written
    also: Sequence[Written]  # other correct routes
    mistakes: Mapping[str, Sequence[Written]]  # the forms of each

    def check(self, value: float) -> None:
        if not self.quantity.is_possible(round(value, 12)):
            raise self.formula.place.error(_("the probability comes out outside 0..1: check the formula and the data."))

    @property
    def formulas(self) -> list[Written]:
        return [self.formula, *self.also, *(form for forms in self.mistakes.values() for form in forms)]


@dataclass(frozen=True)
class Steps:
    """What `Problem.steps` is for an own problem."""

    place: Place
    given: Sequence[str]
    steps: Sequence[Step]

    def __call__(self, work: Working) -> None:
        known = self.known({key: getattr(work, key) for key in self.given})
        for step in self.steps:
            value = step.formula.value(known)
            if step.also:
                value = work.either(value, *(_or(other, known, value) for other in step.also), choice=step.key)
            slips = {id: tuple(_or(form, known, math.nan) for form in forms) for id, forms in step.mistakes.items()}
            known[step.key] = work.step(step.key, value, **slips)

    def data(self, row: Mapping[str, Any]) -> Data:
        """This problem's part of a row of the chapter's table."""
        return {key: row[key] for key in self.given}

    def known(self, data: Data) -> dict[str, Any]:
        """What the first formula can name. Whole numbers become floats, which overflow rather than grow for ever."""
        constants = TRACED_CONSTANTS if isinstance(data[self.given[0]], Traced) else CONSTANTS
        return {**constants, **{key: float(value) if type(value) is int else value for key, value in data.items()}}

    def check(self, answers: Mapping[str, float]) -> None:
        for step in self.steps:
            step.check(answers[step.key])

    def are_possible(self, data: Data) -> bool:
        """Whether the data can be solved, with every probability within 0..1."""
        known = self.known(data)
        try:
            for step in self.steps:
                known[step.key] = step.formula.value(known)
            self.check(known)
        except InputError:
            return False
        return True


def _or(formula: Written, known: Mapping[str, Any], otherwise: float) -> Any:
    try:
        return formula.value(known)
    except InputError:
        return otherwise
