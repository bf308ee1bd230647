"""Rounding inside a step: three-digit exponentials that are then subtracted leave a result with two digits or one."""

import math
from collections.abc import Iterator

from relwork.i18n import _
from relwork.marking.closeness import COARSEST, Answer, is_rounded
from relwork.marking.derived import Formula
from relwork.problems.quantity import Quantity
from relwork.problems.recorded import Node

_DIGITS = 3  # what a careful student keeps
FURTHEST = 0.25  # of scale: no greater error is put down to rounding


def is_reproduced(formula: Formula, answer: Answer, quantity: Quantity) -> bool:
    """Whether the answer is just what the formula gives when the results on the way are rounded."""
    if answer.digits(quantity) < 2 or not _is_within(FURTHEST, formula, answer, quantity):
        return False
    return any(is_rounded(answer, value) for value in _by_hand(formula))


def is_within_reach(formula: Formula, answer: Answer, quantity: Quantity) -> bool:
    """Whether keeping three digits on the way, in this order of working or another, can move the result so far."""
    if not _is_within(COARSEST, formula, answer, quantity):
        return False
    return abs(answer.value - formula.result) <= _reach(formula) + answer.last_digit / 2


def advice(formula: Formula) -> str:
    """Where to keep the digits."""
    functions = " ".join(node.name for node in formula.values if node.kind == "function")
    if "e^" in functions:
        return _("Rounding has grown inside this step: keep six digits in the exponentials, and round only the result.")
    if "cos" in functions or "sin" in functions:
        return _(
            "Rounding has grown inside this step: keep six digits in the angles and their functions, "
            "and round only the result."
        )
    return _(
        "Rounding has grown inside this step: keep six digits in the numbers on the way, above all in those "
        "that are then subtracted, and round only the result."
    )


def _is_within(share: float, formula: Formula, answer: Answer, quantity: Quantity) -> bool:
    return quantity.is_possible(answer.value) and abs(answer.value - formula.result) <= share * quantity.scale(
        formula.result
    )


def _by_hand(formula: Formula) -> Iterator[float]:
    """The result with every value on the way rounded, or only those read off a calculator's function keys."""
    on_the_way = [node for node in formula.values if formula.is_open(node)][:-2]  # not the step and its formula
    keys = {node for node in on_the_way if node.kind in ("function", "power")}
    every = {node for node in on_the_way if node.kind != "sum"}
    for rounded in filter(None, [keys] if keys == every else [keys, every]):
        for digits in (_DIGITS, _DIGITS + 1):
            yield _rounding(formula, rounded, f".{digits}g")
            yield _rounding(formula, rounded, f".{digits}f")


def _rounding(formula: Formula, rounded: set[Node], pattern: str) -> float:
    values = dict(formula.values)
    for node in filter(formula.is_open, formula.values):
        value = node.compute([values[part] for part in node.parts])
        values[node] = float(format(value, pattern)) if node in rounded else value
    return values[formula.step]


def _reach(formula: Formula) -> float:
    """The worst error of the result, if every value on the way is off by a unit in its third digit."""
    errors: dict[Node, float] = {}
    for node in filter(formula.is_open, formula.values):
        parts, value = [formula.values[part] for part in node.parts], formula.values[node]
        moved = ([*parts[:at], parts[at] + errors.get(part, 0), *parts[at + 1 :]] for at, part in enumerate(node.parts))
        errors[node] = sum(abs(node.compute(each) - value) for each in moved)
        if node.kind != "step" and node is not formula.step.parts[0] and math.isfinite(value):
            errors[node] += _third_digit(value)
    return errors[formula.step]


def _third_digit(value: float) -> float:
    """Nothing for a value so short that nobody rounds it."""
    if math.isclose(value, float(f"{value:.{_DIGITS}g}")):
        return 0
    return 10.0 ** (math.floor(math.log10(abs(value))) + 1 - _DIGITS)
