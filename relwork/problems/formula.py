"""Arithmetic written by a person. It is parsed into plain functions of numbers, and never executed."""

import ast
import keyword
import math
import operator
import re
from collections.abc import Callable, Mapping
from typing import Any

from relwork.errors import InputError
from relwork.i18n import _
from relwork.models import functions

Formula = Callable[[Mapping[str, Any]], Any]  # the values of its names -> its value
LITERAL = "#"  # among those values, what to make of a written number, if not a plain float
LONGEST = 500  # characters
DEEPEST = 60  # operations within one another
FUNCTIONS: Mapping[str, Callable[..., Any]] = {
    "exp": functions.exp,
    "ln": functions.log,
    "lg": functions.log10,
    "sqrt": functions.sqrt,
}
_KEYWORD = re.compile(rf"\b({'|'.join(keyword.kwlist)})\b")  # `lambda` is a name like any other
_MARK = "ǂ"  # a letter, to Python


def _power(base: Any, exponent: Any) -> Any:
    math.pow(base, exponent)  # refuses at once a huge result, or the root of a negative number
    return base**exponent


_OPERATORS: Mapping[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: _power,
    ast.USub: operator.neg,
    ast.UAdd: lambda value: value,
}


def parse(text: str, known: Mapping[str, Callable[..., Any]] = FUNCTIONS) -> Formula:
    """Numbers, names, + - * / ^, brackets and the known functions. Computing it may raise what `math` raises.

    >>> parse("2^3 * lambda + sqrt(9)")({"lambda": 0.5})
    7.0
    """
    if len(text) > LONGEST:
        raise InputError(_("The formula is longer than {most} characters: split it into steps.").format(most=LONGEST))
    try:
        tree = ast.parse(_KEYWORD.sub(rf"\g<0>{_MARK}", " ".join(text.split())).replace("^", "**"), mode="eval")
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise InputError(_("“{text}” is not a formula: check its signs and brackets.").format(text=text)) from None
    return _formula(tree.body, known, DEEPEST)


def _formula(node: ast.expr, known: Mapping[str, Callable[..., Any]], depth_left: int) -> Formula:
    if not depth_left:
        raise InputError(_("The formula is nested too deeply: split it into steps."))
    match node:
        case ast.Constant(value=int() | float() as number) if not isinstance(number, bool):
            return lambda values: values.get(LITERAL, float)(float(number))
        case ast.Name(id=name):
            name = name.removesuffix(_MARK)
            return lambda values: values[name]
        case ast.BinOp(left=left, op=sign, right=right) if type(sign) in _OPERATORS:
            function, operands = _OPERATORS[type(sign)], [left, right]
        case ast.UnaryOp(op=prefix, operand=operand) if type(prefix) in _OPERATORS:
            function, operands = _OPERATORS[type(prefix)], [operand]
        case ast.Call(func=ast.Name(id=name), args=operands, keywords=[]) if name in known:
            function = known[name]
        case _:
            message = _("“{text}” cannot stand in a formula: use numbers, names, + - * / ^ and {functions}.")
            raise InputError(message.format(text=ast.unparse(node).replace(_MARK, ""), functions=", ".join(known)))
    arguments = [_formula(each, known, depth_left - 1) for each in operands]
    return lambda values: function(*(argument(values) for argument in arguments))
