"""The formula of each step as a tree, found by running the steps on numbers that remember their operands."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from relwork.problems.problem import Problem
from relwork.problems.quantity import Quantity
from relwork.problems.working import Data, Route, Working


@dataclass(frozen=True, eq=False, slots=True)
class Node:
    """A formula or a part of one, with its exact value. A step has one part, which is its formula."""

    kind: Literal["number", "given", "step", "sum", "product", "power", "function"]
    value: float
    parts: tuple["Node", ...] = ()
    signs: tuple[int, ...] = ()  # -1 for a part that is subtracted or divides, else 1
    name: str = ""  # of a given, such as "T" or "T[2]"; of a step; or a function's LaTeX
    quantity: Quantity | None = None  # of a given or a step
    function: Callable[[float], float] = float

    def compute(self, parts: Sequence[float]) -> float:
        """The value on other values of the parts; NaN if there is none."""
        try:
            if self.kind == "sum":
                total = 0.0
                for part, sign in zip(parts, self.signs, strict=True):
                    total += sign * part
                return total
            if self.kind == "product":
                total = 1.0
                for part, sign in zip(parts, self.signs, strict=True):
                    total = total * part if sign > 0 else total / part
                return total
            return math.pow(*parts) if self.kind == "power" else self.function(parts[0])
        except (ArithmeticError, ValueError):
            return math.nan


def formulas(problem: Problem, data: Data, route: Route) -> dict[str, Node]:
    """Every given and then every step, by name. What an algorithm computes stands in a formula as a plain number."""
    working = _Recording(problem, data, route)
    problem.steps(working)
    return working._nodes


def peers(nodes: Sequence[Node]) -> dict[Node, list[Node]]:
    """For each given or step, the others in its unit: first those with its index, then the nearest in the problem."""
    found = {}
    for at, node in enumerate(nodes):
        alike = [
            (other.quantity.index not in ("", node.quantity.index), abs(there - at), there)
            for there, other in enumerate(nodes)
            if other is not node and other.quantity and node.quantity and _is_alike(other.quantity, node.quantity)
        ]
        found[node] = [nodes[there] for *_order, there in sorted(alike)]
    return found


def _is_alike(one: Quantity, other: Quantity) -> bool:
    return one.unit.label == other.unit.label and one.is_probability == other.is_probability


def named(problem: Problem, name: str) -> Quantity:
    """The given or the step that a node is named after. "T[i]" is a whole series, and "U{i}" a family of steps."""
    key, _bracket, index = name.removesuffix("]").partition("[")
    if index:
        return problem.given[key].numbered(index)
    if "{i}" in name:
        return problem.quantities[name].numbered("i")
    return problem.quantities.get(name) or problem.given.get(name) or problem.quantity(name)


class _Recording(Working):
    def __init__(self, problem: Problem, data: Data, route: Route) -> None:
        self._problem = problem
        self._nodes: dict[str, Node] = {}
        given = {key: self._given(key, each) if key in problem.given else each for key, each in data.items()}
        super().__init__(given, route=route)

    def _given(self, name: str, value: Any) -> Any:
        if isinstance(value, tuple):
            indices = self._problem.given[name].indices(len(value))
            return tuple(self._given(f"{name}[{i}]", each) for i, each in zip(indices, value, strict=True))
        quantity = self._problem.given.get(name) or named(self._problem, name)
        return self._kept(Node("given", value, name=name, quantity=quantity))

    def step(self, key: str, value: float, /, **slips: float | tuple[float, ...]) -> float:
        return self._kept(Node("step", float(value), (_node(value),), (1,), key, self._problem.quantity(key)))

    def _kept(self, node: Node) -> "_Recorded":
        self._nodes[node.name] = node
        return _Recorded(node)


def _node(value: float) -> Node:
    return value.node if isinstance(value, _Recorded) else Node("number", float(value))


def _joined(kind: Literal["sum", "product"], sign: int, value: float, a: float, b: float) -> "_Recorded":
    """a + b + c is one sum of three terms, and a·b/c one product. The 0 or 1 that `sum` or `prod` starts with goes."""
    parts: list[Node] = []
    signs: list[int] = []
    for operand, outer in ((a, 1), (b, sign)):
        node = _node(operand)
        if node.kind == kind and (outer > 0 or kind == "product"):
            parts += node.parts
            signs += [outer * inner for inner in node.signs]
        elif node.kind != "number" or node.value != (kind == "product"):
            parts.append(node)
            signs.append(outer)
    return _Recorded(parts[0] if signs == [1] else Node(kind, value, tuple(parts), tuple(signs)))


def _operator(record: Callable[[float, float], float]) -> Any:
    """The direct and the reflected method of an operator."""

    def direct(a: Any, b: Any) -> Any:
        return record(a, b) if isinstance(a, int | float) and isinstance(b, int | float) else NotImplemented

    return direct, lambda self, other: direct(other, self)


def _power(a: float, b: float) -> "_Recorded":
    return _Recorded(Node("power", math.pow(a, b), (_node(a), _node(b)), (1, 1)))


class _Recorded(float):
    node: Node

    def __new__(cls, node: Node) -> "_Recorded":
        self = super().__new__(cls, node.value)
        self.node = node
        return self

    __add__, __radd__ = _operator(lambda a, b: _joined("sum", 1, float(a) + float(b), a, b))
    __sub__, __rsub__ = _operator(lambda a, b: _joined("sum", -1, float(a) - float(b), a, b))
    __mul__, __rmul__ = _operator(lambda a, b: _joined("product", 1, float(a) * float(b), a, b))
    __truediv__, __rtruediv__ = _operator(lambda a, b: _joined("product", -1, float(a) / float(b), a, b))
    __pow__, __rpow__ = _operator(_power)

    def __neg__(self) -> "_Recorded":
        return _joined("sum", -1, -float(self), 0, self)

    def apply_function(self, function: Callable[[float], float], tex: str) -> "_Recorded":
        return _Recorded(Node("function", function(float(self)), (self.node,), (1,), tex, function=function))
