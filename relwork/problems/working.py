"""The sheet of paper on which a problem's steps are run.

The same steps give the exact answers, a student's error carried forward, the result of a typical mistake, and an
accepted other route: only what `step`, `slip` and `either` hand back differs.
"""

from collections.abc import Mapping
from typing import Any, TypeVar

Data = Mapping[str, Any]  # a given quantity's key -> a number, or a tuple of numbers
Slip = tuple[str, int, int | None]  # the mistake; which of its forms; the one place where it is made, or everywhere
Route = Mapping[str, int]  # each choice between correct routes -> the one taken; 0 is the usual
Value = TypeVar("Value")


class Reached(Exception):
    """Stops a run at the step that it was made for."""


class Working:
    """One run of a problem's steps. The given data are its attributes: `work.length_km`."""

    def __init__(
        self,
        data: Data,
        taken: Mapping[str, float] | None = None,
        slip: Slip | None = None,
        route: Route | None = None,
        until: str = "",
    ) -> None:
        self.__dict__.update(data)
        self.values: dict[str, float] = {}  # each step's result, computed from the steps before it
        self.slips: list[Slip] = []  # every slip that the steps offer
        self.choices: dict[str, int] = {}  # each choice between correct routes -> how many it offers
        self._taken, self._slip, self._route, self._until, self._place = taken or {}, slip, route or {}, until, 0

    def __getattr__(self, key: str) -> Any:
        raise AttributeError(f"the problem's data have no {key!r}")

    def step(self, key: str, value: float, /, **slips: float | tuple[float, ...]) -> float:
        """Write down a result. Each keyword is a typical mistake, with the value (or values) that it gives here.

        A keyword that starts with `method_` is another method or definition: it earns nothing, but is no slip.
        """
        self.values[key] = value = self.slip(value, **slips) if slips else value
        if key == self._until:
            raise Reached
        return self._taken.get(key, value)

    def slip(self, right: Value, /, **slips: Value | tuple[Value, ...]) -> Value:
        """The right value, or a mistaken one, at a place that is not a step of its own."""
        self._place += 1
        if self._slip is not None:
            mistake, form, place = self._slip
            if mistake in slips and place in (None, self._place):
                forms = _forms(slips[mistake])
                return forms[min(form, len(forms) - 1)]
        elif not self._taken and not self._route:  # only the exact run lists its slips
            self.slips += [(name, at, self._place) for name in slips for at in range(len(_forms(slips[name])))]
        return right

    def either(self, usual: Value, *others: Value, choice: str = "") -> Value:
        """The value that the worked solution takes, and those of other routes that are just as correct.

        A student keeps to one route wherever the same `choice` is met, and makes different choices independently.
        """
        self.choices[choice] = max(self.choices.get(choice, 0), len(others) + 1)
        taken = self._route.get(choice, 0)
        return others[taken - 1] if 0 < taken <= len(others) else usual


def _forms(wrong: Value | tuple[Value, ...]) -> tuple[Value, ...]:
    return wrong if isinstance(wrong, tuple) else (wrong,)
