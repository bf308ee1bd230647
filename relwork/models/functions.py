"""Elementary functions for formulas. They take a float, an array, or the traced number of a worked solution."""

import math
from collections.abc import Callable
from typing import Any, TypeVar

Value = TypeVar("Value")


def _elementary(name: str, tex: str) -> Callable[[Value], Value]:
    plain = getattr(math, name)

    def function(x: Any) -> Any:
        if hasattr(x, "apply_function"):
            return x.apply_function(plain, tex)
        if isinstance(x, int | float):
            return plain(x)
        import numpy

        return getattr(numpy, name)(x)

    return function


exp = _elementary("exp", "e^{@}")
log = _elementary("log", r"\ln(@)")
log10 = _elementary("log10", r"\lg(@)")
sqrt = _elementary("sqrt", r"\sqrt{@}")
sin = _elementary("sin", r"\sin(@)")
cos = _elementary("cos", r"\cos(@)")
asin = _elementary("asin", r"\arcsin(@)")
acos = _elementary("acos", r"\arccos(@)")
