"""A live example: controls that redraw one picture. The controls are data, so any screen can show them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any, Literal

from relwork import notation
from relwork.drawing.canvas import Picture
from relwork.errors import InputError
from relwork.study.screen import Field, Part, Screen, notice, remark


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


class Live(Screen):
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

    def on_move(self, name: str, text: str) -> None:
        self.move(name, int(text))

    def parts(self) -> list[Part]:
        return [
            *(_control_part(name, control) for name, control in self.controls.items()),
            Part(id="picture", html=f'<div class="rw-picture">{self.picture.svg}</div>'),
            notice("caption", self.trouble) if self.trouble else remark("caption", self.picture.caption),
        ]

    def _drawn(self) -> Picture:
        return self.draw(**{name: control.value for name, control in self.controls.items()})

    def __repr__(self) -> str:
        return self.picture.caption


def _control_part(name: str, control: Control) -> Part:
    label, field = (
        f"<span>{escape(control.label)}</span>",
        Field(text=str(control.index), event={"do": "move", "name": name}),
    )
    if control.kind == "switch":
        html = f'<label class="rw-switch"><input type="checkbox">{label}</label>'
    elif control.kind == "choice":
        options = (f'<option value="{at}">{escape(text)}</option>' for at, (text, _value) in enumerate(control.options))
        html = f'<label class="rw-control">{label}<select>{"".join(options)}</select></label>'
    else:
        slider = f'<input type="range" max="{len(control.options) - 1}"><span class="rw-note"></span>'
        html, field["note"] = (
            f'<label class="rw-control">{label}{slider}</label>',
            escape(control.options[control.index][0]),
        )
    return Part(id=f"control {name}", html=html, field=field)
