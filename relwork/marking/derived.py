"""Slips that nobody listed, derived from a step's formula: what it gives with one thing left out, swapped or misread.

A slip's id is its kind and the names that its sentence needs: "left_out:K_load", "put_in:T[2]:T_p[2]".
"""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import islice

from relwork.marking.evidence import Guess
from relwork.models.flow import HOURS_PER_YEAR
from relwork.problems.measures import measure
from relwork.problems.quantity import Quantity
from relwork.problems.recorded import Node
from relwork.problems.task import Task
from relwork.problems.units import HOURS, ITEMS

COMMON, LESS_COMMON, RARE = 1, 2, 3  # ranks
_MOST_PEERS = 7  # the quantities that one may be taken for, the nearest first
_DEGREE = math.pi / 180


Slip = tuple[str, int, int, int]  # id, rank, which of its forms, and the one place where it is made or 0 for everywhere
Slips = Iterator[tuple[Slip, float]]  # each with the value that it puts in place of a part


class Formula:
    """A step's formula, opened down to the givens and to the earlier steps that the student has written."""

    def __init__(self, task: Task, key: str, written: Mapping[str, float], route: int = 0) -> None:
        self.task, self.step, self.written = task, task.formulas(route)[key], written
        self.values: dict[Node, float] = {}  # of every node, each after its parts
        self.result = self._evaluate(self.step)

    def _evaluate(self, node: Node) -> float:
        if node not in self.values:
            if self.is_open(node):
                self.values[node] = node.compute([self._evaluate(part) for part in node.parts])
            else:
                self.values[node] = self._value(node)
        return self.values[node]

    def _value(self, node: Node) -> float:
        return self.written.get(node.name, node.value) if node.kind == "step" else node.value

    def is_open(self, node: Node) -> bool:
        return bool(node.parts) and (node is self.step or node.kind != "step" or node.name not in self.written)

    @cached_property
    def inputs(self) -> dict[str, float]:
        """The written steps that the formula takes."""
        return {node.name: value for node, value in self.values.items() if node.parts and not self.is_open(node)}

    def guesses(self) -> list[Guess]:
        """What each slip makes of the step. Every node hands on the values that the slips beneath it give."""
        slipped: dict[Node, dict[Slip, float]] = {}
        for node in filter(self.is_open, self.values):
            right = [self.values[part] for part in node.parts]
            operands: dict[Slip, list[float]] = {}
            for at, part in enumerate(node.parts):
                for slip, value in (*slipped.get(part, {}).items(), *self._slips(node, at)):
                    if slip not in operands:
                        operands[slip] = right.copy()
                    operands[slip][at] = value
            slipped[node] = {slip: node.compute(values) for slip, values in operands.items()}
        results = slipped[self.step].items()
        return [Guess(slip[0], value, slip[1]) for slip, value in results if value and math.isfinite(value)]

    def _slips(self, node: Node, at: int) -> Slips:
        """The slips that change one part of a node."""
        part, place = node.parts[at], id(node) + at
        if node is self.step:
            yield from self._other_quantity()
        if part.quantity:
            yield from self._of_quantity(node, part, place)
        elif part.kind == "number":
            yield from _of_number(node, at, place)
        else:
            yield from self._of_expression(part)
        if part.kind != "number" and node.kind in ("sum", "product"):
            yield from self._of_term(node, at, place)

    def _of_quantity(self, node: Node, part: Node, place: int) -> Slips:
        """Slips with a given or an earlier step: wherever it stands, in its whole family, or in this one place."""
        value, family = self.values[part], self._family(part)
        for name in dict.fromkeys([part.name, family]):
            for kind, rank, form, wrong in _misreadings(node, part, value):
                yield (f"{kind}:{name}", rank, form, 0), wrong
                if name == part.name and self._uses[part] > 1 and rank == COMMON:
                    yield (f"{kind}:{name}", rank + 1, form, place), wrong
        for peer in self._peers(part):
            wrong, both = self._value(peer), ":".join(sorted([part.name, peer.name]))
            rank = RARE if (part.kind, peer.kind) == ("given", "step") else LESS_COMMON
            yield (f"put_in:{part.name}:{peer.name}", rank, 0, 0), wrong
            if peer in self.values and peer.kind == part.kind:
                yield (f"swapped:{both}", RARE, 0, 0), wrong
            if self._uses[part] > 1:
                yield (f"put_in:{part.name}:{peer.name}", RARE, 0, place), wrong
            if family != part.name and _index(peer) in ("", _index(part)) and rank != RARE:
                yield (f"put_in:{family}:{self._family(peer)}", COMMON if _index(peer) else rank, 0, 0), wrong

    def _of_term(self, node: Node, at: int, place: int) -> Slips:
        """Slips with a term of a sum or a factor of a product."""
        part, value, name = node.parts[at], self.values[node.parts[at]], self._telling_name(node, at)
        if not name:
            return
        if node.kind == "sum":
            if not part.quantity:
                yield (f"term_dropped:{name}", COMMON, 0, place), 0
            yield (f"counted_twice:{name}", COMMON, 0, place), 2 * value
            if len(node.parts) > 2:
                yield (f"only_term:{name}", RARE, 0, place), 2 * value - node.signs[at] * self.values[node]
            yield (f"wrong_sign:{name}", LESS_COMMON, 0, place), -value
        else:
            if not part.quantity:
                yield (f"factor_dropped:{name}", COMMON, 0, place), 1
            yield (f"counted_twice:{name}", RARE, 0, place), value * value
            if value:
                yield (f"upside_down:{name}", LESS_COMMON, 0, place), 1 / value

    def _of_expression(self, node: Node) -> Slips:
        """Slips with a whole sum, product, power or function."""
        values, place = [self.values[part] for part in node.parts], id(node)
        if node.kind == "function":
            for kind, wrong in _misused(node, values[0], self.values[node]):
                yield (kind, COMMON, 0, 0), wrong
                yield (kind, LESS_COMMON, 0, place), wrong
        elif node.kind == "power":
            yield ("power_left_out", COMMON, 0, 0), values[0]
            yield ("power_left_out", LESS_COMMON, 0, place), values[0]
            yield ("power_as_product", LESS_COMMON, 0, place), values[0] * values[1]
        elif node.kind == "sum" and node.signs == (1, -1) and node.parts[0].kind == "number" and values[0] == 1:
            yield ("one_minus", COMMON, 0, place), values[1]
        elif node.kind == "sum" and -1 not in node.signs:
            yield ("multiplied", LESS_COMMON, 0, place), math.prod(values)
        elif node.kind == "product":
            yield from self._of_product(node, values, place)
        for form, wrong in enumerate(self._plain_means(node)):
            yield ("plain_mean", COMMON, form, 0), wrong
            yield ("plain_mean", LESS_COMMON, form, place), wrong

    def _of_product(self, node: Node, values: list[float], place: int) -> Slips:
        if -1 in node.signs and all(values):
            flipped = [v if part.kind == "number" else 1 / v for part, v in zip(node.parts, values, strict=True)]
            yield ("inverted", COMMON, 0, place), node.compute(flipped)
        if -1 not in node.signs and all(0 < value < 1 for value in values) and self._is_probability:
            yield ("added", LESS_COMMON, 0, place), sum(values)
        for at, part in enumerate(node.parts):
            if part.kind == "sum" and len(part.parts) > 1:  # a·(b + c) is typed as a·b + c, and (b + c)/a as b + c/a
                terms = self._terms(part)
                kept = terms[-1] if node.signs[at] > 0 and at == 0 else terms[0]
                wrong = node.compute([*values[:at], kept, *values[at + 1 :]]) + values[at] - kept
                yield ("brackets", LESS_COMMON, at, place), wrong

    def _plain_means(self, node: Node) -> Iterator[float]:
        """The plain mean and the sum of the x in Σwx/Σw, or in Σwx if the weights add up to 1."""
        if node.kind == "sum":
            yield from _unweighted(self._terms(node), self._shares(node))
        elif node.kind == "product":
            sums = [(_opened(part), sign, part) for part, sign in zip(node.parts, node.signs, strict=True)]
            above = [each for each, sign, _part in sums if each.kind == "sum" and sign > 0]
            below = [(each, part) for each, sign, part in sums if each.kind == "sum" and sign < 0]
            if len(above) == len(below) == 1 and self.values.get(above[0]):
                scale = self.values[node] * self.values[below[0][1]] / self.values[above[0]]
                yield from (scale * mean for mean in _unweighted(self._terms(above[0]), self._terms(below[0][0])))
                yield scale * self.values[above[0]] / len(above[0].parts)  # Σwx over the number of terms

    def _terms(self, node: Node) -> list[float]:
        return [sign * self.values.get(p, self._value(p)) for p, sign in zip(node.parts, node.signs, strict=True)]

    def _shares(self, node: Node) -> list[float]:
        """The factors, one of each term, that add up to 1."""
        if all(term.kind == "product" for term in node.parts):
            for factors in zip(*(term.parts for term in node.parts), strict=False):
                if math.isclose(sum(factor.value for factor in factors), 1):
                    return [self.values[factor] for factor in factors]
        return []

    def _other_quantity(self) -> Slips:
        """The step is answered with another quantity of the problem."""
        for peer in self.task.peers[self.step][:_MOST_PEERS]:
            yield (f"other_quantity:{peer.name}", COMMON, 0, 0), self._value(peer)

    def _peers(self, node: Node) -> list[Node]:
        """What may be put in for a quantity: the givens and the steps before this one that have its unit."""
        return list(islice(filter(self._known.__contains__, self.task.peers[node]), _MOST_PEERS))

    @property
    def _is_probability(self) -> bool:
        return self.task.quantities[self.step.name].is_probability

    @cached_property
    def _known(self) -> set[Node]:
        nodes = list(self.task.formulas(0).values())
        return set(nodes[: nodes.index(self.step)])

    @cached_property
    def _uses(self) -> Counter[Node]:
        return Counter(part for node in filter(self.is_open, self.values) for part in node.parts)

    def _family(self, node: Node) -> str:
        if node.kind == "step":
            return self.task.problem.family(node.name)[0]
        return node.name.partition("[")[0] + "[i]" if "[" in node.name else node.name

    def _telling_name(self, node: Node, at: int) -> str:
        """The quantity that best tells a term from the others: the first that they do not hold."""
        if node.parts[at].quantity:
            return node.parts[at].name
        others = Counter(name for part in node.parts for name in set(_names(part)))
        return min(_names(node.parts[at]), key=others.__getitem__, default="")


def _misreadings(node: Node, part: Node, value: float) -> Iterator[tuple[str, int, int, float]]:
    """What becomes of a quantity that is left out, misread, taken for its opposite or left in another unit."""
    assert part.quantity
    if node.kind in ("sum", "product"):
        yield "left_out", COMMON, 0, 0  # with the whole term that it is a factor of
        yield "left_out", COMMON, 1, 1 if node.kind == "product" else 0
    if part.quantity.is_probability:
        yield "opposite", LESS_COMMON, 0, 1 - value
    if part.quantity.unit.label == HOURS.label and HOURS_PER_YEAR / 8 < value < HOURS_PER_YEAR:
        yield "whole_year", LESS_COMMON, 0, HOURS_PER_YEAR
    if part.kind == "given" and part.quantity.unit.label in ("", ITEMS.label) and value >= 1 and value % 1 == 0:
        yield from (("off_by_one", LESS_COMMON, form, value + step) for form, step in enumerate((-1, 1)))
    if part.kind == "given":
        yield from (("misread", RARE, form, value * factor) for form, factor in enumerate((10, 0.1)))
    for form, factor in enumerate(_conversions(part.quantity)):
        yield "unit_of", LESS_COMMON, form, value * factor


def _conversions(quantity: Quantity) -> tuple[float, ...]:
    """The factors by which a value is off when it is taken in a neighbouring unit."""
    unit = measure(quantity.unit.label)
    kinds = {kind.lstrip("/") for kind in unit.dimension} if unit else set()
    if quantity.unit.label == "%":
        return (0.01,)
    if "time" in kinds and "power" not in kinds:
        return HOURS_PER_YEAR, 1 / HOURS_PER_YEAR
    return (1000, 0.001) if kinds & {"length", "power", "money"} else ()


def _of_number(node: Node, at: int, place: int) -> Slips:
    """Slips with a constant of the formula. A long number is no constant, but the result of an algorithm."""
    value = node.parts[at].value
    if node.kind == "product" and value == HOURS_PER_YEAR:
        for form, (kind, wrong) in enumerate(
            [("time_units", 1), ("time_units", 1 / value), ("time_units", value**2), ("days", 365), ("days", 24)]
        ):
            yield (kind, COMMON, form, 0), wrong
            yield (kind, LESS_COMMON, form, place), wrong
    elif node.kind in ("sum", "product") and value == float(f"{value:.4g}") and (value != 1 or at > 0):
        wrong = 1 if node.kind == "product" else 0
        yield (f"number_left_out:{value:g}", COMMON, 0, 0), wrong
        yield (f"number_left_out:{value:g}", LESS_COMMON, 0, place), wrong


def _misused(node: Node, argument: float, value: float) -> Iterator[tuple[str, float]]:
    """What a function gives when it is forgotten, taken for another, or worked in the wrong mode of a calculator."""
    if "arc" in node.name:
        in_degrees = abs(node.compute([0.5])) > math.pi
        yield "degrees_radians", value * _DEGREE if in_degrees else value / _DEGREE
    elif "sin" in node.name or "cos" in node.name:
        in_degrees = math.isclose(node.compute([361]), node.compute([1]))
        yield "degrees_radians", node.compute([argument / _DEGREE if in_degrees else argument * _DEGREE])
    elif r"\pi" in node.name:
        yield "degrees_radians", argument
    elif "sqrt" in node.name:
        yield "root_left_out", argument
    elif r"\ln" in node.name:
        yield "logarithm", value / math.log(10)
    elif r"\lg" in node.name:
        yield "logarithm", value * math.log(10)
    elif node.name.startswith("e^"):
        yield "linear_exponential", 1 + argument
        yield "exponent_sign", node.compute([-argument])


def _unweighted(terms: list[float], weights: list[float]) -> Iterator[float]:
    if len(terms) == len(weights) > 1 and all(weight > 0 for weight in weights):
        total = sum(term / weight for term, weight in zip(terms, weights, strict=True))
        yield from (total / len(terms), total)


def _opened(node: Node) -> Node:
    return _opened(node.parts[0]) if node.kind == "step" else node


def _index(node: Node) -> str:
    return node.quantity.index if node.quantity else ""


def _names(node: Node) -> list[str]:
    return [node.name] if node.quantity else [name for part in node.parts for name in _names(part)]
