"""What a lecturer's formula may call. Like arithmetic, each function writes itself out in a worked solution."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from relwork.errors import InputError
from relwork.i18n import _
from relwork.models import flow, functions
from relwork.problems.formula import FUNCTIONS as ELEMENTARY
from relwork.problems.formula import LITERAL
from relwork.problems.measures import measure
from relwork.problems.traced import ATOM, POWER, Tex, Traced
from relwork.problems.units import Unit

_MOST = 60  # arguments
_LARGEST_COUNT = 10_000


class Function(NamedTuple):
    compute: Callable[..., Any]
    usage: str = "x"  # its arguments, as a message shows them
    counts: Sequence[int] = (1,)  # how many it takes


def _written(compute: Callable[..., float], write: Callable[..., str], binding: int = POWER) -> Callable[..., Any]:
    """`write` takes each argument's `Tex`."""

    def function(*arguments: float) -> float:
        value = compute(*arguments)
        if not any(isinstance(each, Traced) for each in arguments):
            return value
        traced = [Traced.of(each) for each in arguments]
        formula, numbers = write(*(each.formula for each in traced)), write(*(each.numbers for each in traced))
        return Traced(value, Tex(formula, binding), Tex(numbers, binding))

    return function


def _extreme(choose: Callable[..., float]) -> Function:
    def write(*pieces: Tex) -> str:
        return rf"\{choose.__name__}\left({'; '.join(piece.unbroken for piece in pieces)}\right)"

    return Function(_written(choose, write), "a, b, …", _SEVERAL)


def _count(value: float) -> int:
    if not 0 <= value <= _LARGEST_COUNT or abs(value - round(value)) > 1e-9:
        raise ValueError(value)
    return round(value)


def _all(*probabilities: Any) -> Any:
    return math.prod(probabilities)


def _any(*probabilities: Any) -> Any:
    return 1 - math.prod(1 - each for each in probabilities)


def _series_time(*flows: Any) -> Any:
    return sum(omega * T for omega, T in zip(flows[::2], flows[1::2], strict=True)) / sum(flows[::2])


def _parallel(*flows: Any) -> flow.Repairable:
    return flow.parallel(*map(flow.Repairable, flows[::2], flows[1::2]))


_SEVERAL, _PAIRS, _FLOWS = range(2, _MOST), range(4, _MOST, 2), "omega1, T1, omega2, T2, …"
_WAYS = Function(
    _written(lambda n, k: float(math.comb(_count(n), _count(k))), lambda n, k: f"C_{{{n.unbroken}}}^{{{k.unbroken}}}"),
    "n, k",
    (2,),
)
FUNCTIONS = {
    **{name: Function(function) for name, function in ELEMENTARY.items()},
    **{name: Function(getattr(functions, name)) for name in ("sin", "cos", "asin", "acos")},
    "abs": Function(_written(abs, lambda x: rf"\left|{x.unbroken}\right|", ATOM)),
    "min": _extreme(min),
    "max": _extreme(max),
    **dict.fromkeys(("C", "comb", "binom", "binomial"), _WAYS),
    "factorial": Function(_written(lambda n: math.gamma(_count(n) + 1), lambda n: f"{n.within(ATOM)}!"), "n"),
    "series": Function(_all, "P1, P2, …", _SEVERAL),
    "parallel": Function(_any, "P1, P2, …", _SEVERAL),
    "series_Q": Function(_any, "Q1, Q2, …", _SEVERAL),
    "parallel_Q": Function(_all, "Q1, Q2, …", _SEVERAL),
    "series_T": Function(_series_time, _FLOWS, _PAIRS),
    "parallel_omega": Function(lambda *flows: _parallel(*flows).omega, _FLOWS, _PAIRS),
    "parallel_T": Function(lambda *flows: _parallel(*flows).T_repair, _FLOWS, _PAIRS),
}
CONSTANTS = {"e": math.e, "pi": math.pi, "π": math.pi}
TRACED_CONSTANTS: dict[str, Any] = {
    **{name: Traced(value, *[Tex("e" if name == "e" else r"{\pi}")] * 2) for name, value in CONSTANTS.items()},
    LITERAL: Traced.of,  # so that sqrt(3) is not shown as 1.73205
}


def check_units(function: str, arguments: Mapping[int, tuple[str, Unit]]) -> None:
    """The series and parallel rules convert nothing. `arguments` has each one's key and unit, by its position."""
    usual = [measure("1/year"), measure("h")]
    wanted = dict(enumerate(usual)) if function == "parallel_omega" else {}  # elsewhere, any one unit serves
    for at, (key, unit) in arguments.items():
        if re.fullmatch("(series|parallel)(_Q)?", function) and unit.whole != 1:
            message = _("this rule takes probabilities, but “{name}” has a unit: add rates, or use parallel_omega.")
            raise InputError(message.format(name=key))
        if function and FUNCTIONS[function].usage == _FLOWS and unit.label and (ours := measure(unit.label)):
            kind, same = usual[at % 2], wanted.setdefault(at % 2, ours)
            if kind and same and not (ours.dimension == kind.dimension and math.isclose(ours.size, same.size)):
                message = _("“{name}” is in {unit}, but {usage} takes in turn rates a year and times in hours.")
                raise InputError(message.format(name=key, unit=_(unit.label), usage=f"{function}({_FLOWS})"))
