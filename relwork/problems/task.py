"""A problem with one set of numbers: the example, a variant, or fresh numbers for practice."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import product
from random import Random
from typing import Any

from relwork.drawing.canvas import Picture
from relwork.drawing.schemes import single_line
from relwork.errors import InputError, nearest
from relwork.i18n import _, in_russian
from relwork.problems.former_names import former_names
from relwork.problems.problem import Problem
from relwork.problems.quantity import Quantity
from relwork.problems.recorded import Node, formulas, peers
from relwork.problems.variants import Range, Variants
from relwork.problems.working import Data, Reached, Route, Slip, Working
from relwork.tables import fold

_NO_SLIP = ("", 0, None)  # unlike None, it spares a run the listing of every possible slip
ROUNDING = 0.005  # of scale: a smaller change of a result is no more than rounding
_IMPOSSIBLE = (ArithmeticError, ValueError, TypeError)  # a zero divisor, an impossible value, a complex root
_SYMBOL_LETTERS = str.maketrans({"ω": "w", "λ": "l", ",": ""})


@dataclass(frozen=True, eq=False)
class Task:
    """Everything about it is computed on first use and kept, so a whole class shares the work."""

    problem: Problem
    data: Data
    variant: int | None = None
    is_example: bool = False

    @staticmethod
    @cache
    def example(problem: Problem) -> "Task":
        """The worked example."""
        if problem.example is None and problem.variant:
            return Task(problem, problem.variant(lambda table: Variants().row(table, 1)), is_example=True)
        return Task(problem, problem.example or {}, is_example=True)

    @staticmethod
    def practice(problem: Problem, random: Random) -> "Task":
        """The problem with fresh, realistic numbers."""
        if problem.variant:
            return Task(problem, problem.variant(cache(lambda t: Variants().row(t, 1) if t.shared else t.draw(random))))
        return Task(problem, {**Task.example(problem).data, **{k: _drawn(v, random) for k, v in problem.fresh.items()}})

    @cached_property
    def answers(self) -> dict[str, float]:
        """The exact result of every step, in order."""
        return self._exact.values

    @cached_property
    def quantities(self) -> dict[str, Quantity]:
        return {key: self.problem.quantity(key) for key in self.answers}

    @cached_property
    def asked(self) -> tuple[str, ...]:
        """The keys of the steps that are scored."""
        return tuple(key for key in self.answers if self.problem.family(key)[0] in self.problem.asked)

    @cached_property
    def routes(self) -> list[dict[str, float]]:
        """The answers by each correct route, the worked solution's first."""
        return [self.answers, *(self.rework(route=route) for route in self.choices[1:])]

    @cached_property
    def choices(self) -> list[Route]:
        """What is chosen on each route: every combination of the choices that the steps offer."""
        offered = self._exact.choices
        return [dict(zip(offered, taken, strict=True)) for taken in product(*map(range, offered.values()))]

    @cached_property
    def routes_to(self) -> dict[str, list[int]]:
        """For each step the usual route, 0, and one for each other result that differs by more than rounding.

        Routes with one exact result, such as a sum of states and 1 less the rest, still part on inexact steps.
        """
        inexact = {key: 0.97 * self.answers[key] for key in self.asked}
        redone = [self.rework(taken=inexact, route=route) for route in self.choices] if self.choices[1:] else []
        return {key: sorted({0, *self._parting(key, self.routes), *self._parting(key, redone)}) for key in self.answers}

    def _parting(self, key: str, runs: Sequence[Mapping[str, float]]) -> Iterable[int]:
        """One run for each result of a step that is not the first run's."""
        usual = runs[0].get(key, 0) if runs else 0
        margin = ROUNDING * self.quantities[key].scale(usual)
        return {run[key]: at for at, run in enumerate(runs) if abs(run.get(key, usual) - usual) > margin}.values()

    @cached_property
    def slips(self) -> list[tuple[str, dict[str, float]]]:
        """Each typical mistake with the answers it leads to: made wherever it can be, then at each single place."""
        places = Counter(mistake for mistake, form, _place in self._exact.slips if form == 0)
        singly = [slip for slip in self._exact.slips if places[slip[0]] > 1]
        return [(slip[0], self.rework(slip=slip)) for slip in [*self.slip_forms, *singly]]

    @cached_property
    def slip_forms(self) -> list[Slip]:
        """Each form of each typical mistake, made wherever it can be."""
        return list(dict.fromkeys((mistake, form, None) for mistake, form, _place in self._exact.slips))

    @cached_property
    def formulas(self) -> Callable[[int], dict[str, Node]]:
        """On a route, the givens and then each step with its formula."""
        return cache(lambda route: formulas(self.problem, self.data, self.choices[route]))

    @cached_property
    def peers(self) -> dict[Node, list[Node]]:
        return peers(list(self.formulas(0).values()))

    def picture(self) -> Picture | None:
        """The diagram that goes with the statement, in the current language."""
        if self.problem.diagram:
            return self.problem.diagram(self.data)
        return single_line(self.problem.scheme(self.data)) if self.problem.scheme else None

    def rework(self, **how: Any) -> dict[str, float]:
        """The steps run in another way (see `Working`), as far as they can be computed."""
        working = Working(self.data, **{"slip": _NO_SLIP, **how})
        with suppress(Reached, *_IMPOSSIBLE):
            self.problem.steps(working)
        return {k: v for k, v in working.values.items() if not isinstance(v, complex) and math.isfinite(v)}

    def key(self, name: str) -> str:
        """The step that a person means by its key or by its symbol in either language: omega, ω, w, Tв, Qсх."""
        if name in self.answers:
            return name
        without_unit = re.split(r",(?!\w+$)|,(?=\D)|\s[(\[]", name)[0]
        for text in (name, without_unit):
            if key := self._aliases.get(_folded(text)):
                return key
        message = _("Problem {problem} has no quantity “{name}”: did you mean {nearest}?")
        raise InputError(message.format(problem=self.problem.id, name=name, nearest=nearest(name, self.answers)))

    @cached_property
    def _aliases(self) -> Mapping[str, str]:
        symbols = {_folded(s): key for key, each in self.quantities.items() for s in each.symbol.split("|")}
        # The whole scheme is marked "с", "сх", "s" or not at all: Q, Qс and Qсх are one quantity.
        bare = {re.sub(r"(?<=.)(cx|c|s)$", "", symbol): key for symbol, key in symbols.items()}
        whole = {symbol + mark: key for symbol, key in bare.items() for mark in ("", "c", "cx", "s")}
        former = {_folded(name): key for name, key in former_names(self.answers).items()}
        return former | self._titles() | whole | symbols | {_folded(key): key for key in self.answers}

    def _titles(self) -> dict[str, str]:
        """The steps by their titles in either language, as a lecturer's web form may name them."""
        keys = defaultdict(set)
        for key, each in self.quantities.items():
            for title in (each.title, in_russian(each.title)):
                keys[_folded(title.replace("{i}", each.index))].add(key)
        return {title: found.pop() for title, found in keys.items() if len(found) == 1}

    @cached_property
    def _exact(self) -> Working:
        try:
            return self.problem.work(self.data)
        except (ArithmeticError, ValueError) as error:
            message = _("Problem {problem} cannot be solved on the data of variant {variant}; mend that row: {error}")
            raise InputError(message.format(problem=self.problem.id, variant=self.variant, error=error)) from error


def _drawn(values: Any, random: Random) -> Any:
    if isinstance(values, tuple):
        return tuple(_drawn(each, random) for each in values)
    return values.draw(random) if isinstance(values, Range) else values


def _folded(name: str) -> str:
    digits = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789", "()")
    return fold(name.translate(digits)).translate(_SYMBOL_LETTERS)
