"""What the exact method tells about any scheme of independent elements: a network, a fault tree or a block diagram."""

import copy
import math
from collections.abc import Mapping
from decimal import Decimal
from functools import cached_property
from itertools import islice
from numbers import Real
from typing import TYPE_CHECKING, NamedTuple, Self

from relwork.errors import InputError, nearest, require_probability
from relwork.i18n import _
from relwork.models.decision_diagram import WORKS, Conditional, Diagram, TooLarge
from relwork.models.flow import HOURS_PER_YEAR, Repairable
from relwork.models.minimal_sets import MinimalSets, Names, natural

if TYPE_CHECKING:
    from relwork.frames import Frame

Failure = float | Repairable  # an element's Q, or its ω and repair time


def failure(name: str, repairable: Repairable | None, Q: float | None, P: float | None) -> Failure | None:
    """The one description of an element that was given, checked."""
    if repairable is None and P is None and isinstance(Q, float) and 0 <= Q <= 1:
        return float(Q)
    numbers = [(letter, value) for letter, value in (("Q", Q), ("P", P)) if value is not None]
    if (
        len(numbers) + (repairable is not None) > 1
        or not isinstance(repairable, Repairable | None)
        or not all(isinstance(value, Real) for _letter, value in numbers)
    ):
        message = _("Describe “{name}” in one way: Q=0.01, P=0.99 or Repairable(omega, T_repair).")
        raise InputError(message.format(name=name))
    for letter, value in numbers:
        require_probability(f"{letter}({name})", value)
        return float(value if letter == "Q" else 1 - Decimal(str(float(value))))  # 1 − 0.999999999 keeps its digits
    return repairable


def record(failures: dict[str, Failure], name: str, given: Failure | None) -> None:
    """Note an element's data. A name that stands twice is one element, so its data must agree."""
    if given is not None and failures.setdefault(name, given) != given:
        message = _("“{name}” stands twice with different data: make them equal, or rename one if they are two.")
        raise InputError(message.format(name=name))


class Importance(NamedTuple):
    """How much one element matters. Q₁ and Q₀ are the scheme's Q with the element failed, and with it working."""

    birnbaum: float  # Q₁ − Q₀
    criticality: float  # (Q − Q₀)/Q: the share of Q that a perfect element would remove
    risk_achievement_worth: float  # Q₁/Q
    risk_reduction_worth: float  # Q/Q₀: infinite for an element of every cut


class Approximation(NamedTuple):
    """The hand method: the minimal cuts in series, the elements of each in parallel, and q = ωT/8760."""

    Q: float
    omega: float | None
    T_repair: float | None


class Scheme:
    """Everything is computed when it is first asked for. `changed` gives other data the same decision diagram."""

    def __init__(self, diagram: Diagram, failures: Mapping[str, Failure]) -> None:
        self.failures = dict(failures)
        self._diagram = diagram
        self._sets: dict[bool, MinimalSets | str] = {}  # or why they were refused; shared by changed copies

    def changed(self, failures: Mapping[str, Failure]) -> Self:
        """The same scheme with a new Q, or a new `Repairable`, for some elements."""
        for name, value in failures.items():
            if name not in self.failures:
                message = _("The scheme has no element “{name}”: did you mean {nearest}?")
                raise InputError(message.format(name=name, nearest=nearest(str(name), self.failures)))
            if not isinstance(value, Repairable):
                failure(name, None, math.nan if value is None else value, None)
        other = copy.copy(self)
        for computed in ("Q", "P", "_element_Q", "_conditionals"):
            vars(other).pop(computed, None)
        other.failures = {**self.failures, **failures}
        return other

    @cached_property
    def Q(self) -> float:
        """The probability that the scheme has failed. A repairable element is out with Q = ωT/(8760 + ωT)."""
        return self._diagram.probability(self._element_Q)

    @cached_property
    def P(self) -> float:
        """The probability that the scheme works."""
        return 1 - self.Q if self.Q < 0.9 else self._diagram.probability(self._element_Q, WORKS)

    @property
    def frequency(self) -> float | None:
        """Outages in a calendar year, Σ(Q₁ − Q₀)ᵢ·ωᵢ·Pᵢ; None unless the elements are repairable."""
        if (rates := self._rates) is None:
            return None
        return math.fsum(
            each.difference * rates[name] * (1 - self._element_Q[name]) for name, each in self._conditionals.items()
        )

    @property
    def T_repair(self) -> float | None:
        """The mean length of an outage in hours, 8760·Q/frequency; None unless the elements are repairable."""
        return None if (frequency := self.frequency) is None else _ratio(HOURS_PER_YEAR * self.Q, frequency)

    @property
    def importance(self) -> dict[str, Importance]:
        """Each element's importance, the weakest element first."""
        found = {
            name: Importance(
                each.difference,
                _ratio(each.difference * self._element_Q[name], self.Q),
                _ratio(each.if_fails, self.Q),
                _ratio(self.Q, each.if_works),
            )
            for name, each in self._conditionals.items()
        }
        share = {name: float(f"{each.birnbaum * self._element_Q[name]:.9e}") for name, each in found.items()}
        return {name: found[name] for name in sorted(found, key=lambda name: (-share[name], natural(name)))}

    def to_frame(self) -> "Frame":
        """A row for each element, the weakest first: its own `Q`, and the four measures of its `importance`."""
        from relwork.frames import Frame

        rows = {name: (self._element_Q[name], *each) for name, each in self.importance.items()}
        titles = {
            "element": _("Element"),
            "Q": "<i>q</i>",
            "birnbaum": _("Birnbaum"),
            "criticality": _("Share of Q"),
            "risk_achievement_worth": _("Risk achievement worth"),
            "risk_reduction_worth": _("Risk reduction worth"),
        }
        frame = Frame(list(rows.values()), index=list(rows), columns=["Q", *Importance._fields])
        return frame.rename_axis("element").titled(titles)

    @property
    def cuts(self) -> MinimalSets:
        """The least sets of elements whose failure fails the scheme."""
        return self._minimal(paths=False)

    @property
    def paths(self) -> MinimalSets:
        """The least sets of elements whose working keeps the scheme working."""
        return self._minimal(paths=True)

    def likeliest_cuts(self, count: int = 10) -> dict[Names, float]:
        """The most probable minimal cuts, each with its probability."""
        costs = {name: -math.log(Q) if Q else math.inf for name, Q in self._element_Q.items()}
        cuts = {
            cut: math.prod(map(self._element_Q.__getitem__, cut)) for cut in islice(self.cuts.cheapest(costs), count)
        }
        return dict(sorted(cuts.items(), key=lambda cut: (-float(f"{cut[1]:.9e}"), [*map(natural, cut[0])])))

    @property
    def approximation(self) -> Approximation:
        """What the rules of chapters 3 and 4 give. Its Q is never below the exact one, and may exceed 1."""
        rough = {name: each.Q if isinstance(each, Repairable) else each for name, each in self.failures.items()}
        Q, omega = self.cuts.sum_of_products(rough, self._rates or dict.fromkeys(rough, 0.0))
        return (
            Approximation(Q, omega, _ratio(HOURS_PER_YEAR * Q, omega)) if self._rates else Approximation(Q, None, None)
        )

    @property
    def idle(self) -> list[str]:
        """The elements on which the scheme does not depend at all."""
        return sorted(self.failures.keys() - self._diagram.names, key=natural)

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: P = {self.P:.10g}, Q = {self.Q:.4g}>"

    @cached_property
    def _element_Q(self) -> dict[str, float]:
        return {name: each.Q_exact if isinstance(each, Repairable) else each for name, each in self.failures.items()}

    @cached_property
    def _conditionals(self) -> dict[str, Conditional]:
        return self._diagram.conditionals(self._element_Q)

    @property
    def _rates(self) -> dict[str, float] | None:
        """Each element's ω, if all are repairable but for those that never fail or never work."""
        rates = {name: each.omega for name, each in self.failures.items() if isinstance(each, Repairable)}
        fixed = {name: 0.0 for name, each in self.failures.items() if each in (0, 1)}
        return rates | fixed if rates and len(rates) + len(fixed) == len(self.failures) else None

    def _minimal(self, paths: bool) -> MinimalSets:
        if paths not in self._sets:
            try:
                self._sets[paths] = MinimalSets(self._diagram, paths)
            except TooLarge as error:
                self._sets[paths] = str(error)
        if isinstance(sets := self._sets[paths], str):
            raise TooLarge(sets)
        return sets


def _ratio(above: float, below: float) -> float:
    return above / below if below else math.inf if above else math.nan
