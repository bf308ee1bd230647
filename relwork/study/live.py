"""A live example: controls that redraw one picture. The controls are data, so any screen can show them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from relwork import notation
from relwork.drawing.canvas import Picture
from relwork.errors import InputError


@dataclass
class Control:
    """One of a few values, each under its label."""

    kind: Literal["slider", "switch", "choice"]
    label: str
    options: Sequence[tuple[str, Any]]
    value: Any

    @property
    def index(self) -> int:
        return [value for _label, value in self.options].index(self.value)


def slider(label: str, value: float, low: float, high: float, step: float = 1) -> Control:
    """A slider over evenly spaced numbers, shown with the language's decimal mark."""
    return steps(label, value, [round(low + i * step, 10) for i in range(round((high - low) / step) + 1)])


def steps(label: str, value: float, values: Sequence[float]) -> Control:
    """A slider over the numbers listed, such as 1, 2, 5, 10."""
    return Control("slider", label, [(notation.number(each, 6), each) for each in values], value)


def switch(label: str, value: bool) -> Control:
    return Control("switch", label, [("", False), ("", True)], value)


def choice(label: str, options: Mapping[str, Any], chosen: str | None = None) -> Control:
    """One of several values, each under its label. At first it is the one labelled `chosen`, else the first."""
    return Control("choice", label, list(options.items()), options[chosen or next(iter(options))])


class Live:
    """`draw` takes the controls' values by name. The picture's caption is shown under it, so put the figures there."""

    def __init__(self, draw: Callable[..., Picture], **controls: Control) -> None:
        self.draw, self.controls = draw, controls
        self.picture = self._drawn()
        self.trouble = ""  # why the picture is still that of the earlier values

    def move(self, name: str, index: int) -> None:
        """Set a control to one of its options, and draw again."""
        control = self.controls[name]
        control.value = control.options[index][1]
        try:
            self.picture, self.trouble = self._drawn(), ""
        except InputError as error:
            self.trouble = str(error)

    def _drawn(self) -> Picture:
        return self.draw(**{name: control.value for name, control in self.controls.items()})

    def __repr__(self) -> str:
        return self.picture.caption
