"""A live example: controls that redraw one picture."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import ipywidgets as widgets

from relwork import notation
from relwork.drawing.canvas import Picture
from relwork.errors import InputError
from relwork.notebook.panel import Panel, PictureBox, paragraph, row, warning

_LABEL = {"description_width": "initial"}
_SNUG = {"width": "auto", "margin": "2px 16px 2px 2px"}


def slider(label: str, value: float, low: float, high: float, step: float = 1) -> widgets.SelectionSlider:
    """A slider over evenly spaced numbers, shown with the language's decimal mark."""
    return steps(label, value, [round(low + i * step, 10) for i in range(round((high - low) / step) + 1)])


def steps(label: str, value: float, values: Sequence[float]) -> widgets.SelectionSlider:
    """A slider over the numbers listed, such as 1, 2, 5, 10."""
    options = [(notation.number(each, 6), each) for each in values]
    layout = {"width": f"calc(230px + {len(label) * 0.62:.1f}em)", "max_width": "100%"}
    return widgets.SelectionSlider(options=options, value=value, description=label, style=_LABEL, layout=layout)


def switch(label: str, value: bool) -> widgets.Checkbox:
    return widgets.Checkbox(value, description=label, indent=False, layout=_SNUG)


def choice(label: str, options: Mapping[str, Any]) -> widgets.Dropdown:
    """One of several values, each under its label; the first is chosen."""
    return widgets.Dropdown(options=list(options.items()), description=label, style=_LABEL, layout=_SNUG)


class Live(Panel):
    """`draw` takes the controls' values by name. The picture's caption is shown under it, so put the figures there."""

    def __init__(self, draw: Callable[..., Picture], **controls: widgets.ValueWidget) -> None:
        self.draw, self.controls = draw, controls
        self.picture = draw(**self._values())
        self._image, self._caption = PictureBox(), widgets.HTML(paragraph(self.picture.caption))
        self._image.show(self.picture)
        self.widget = widgets.VBox([row(*controls.values()), self._image, self._caption])
        for control in controls.values():
            control.observe(self._redraw, "value")

    def _values(self) -> dict[str, Any]:
        return {name: control.value for name, control in self.controls.items()}

    def _redraw(self, _change: object) -> None:
        try:
            self.picture = self.draw(**self._values())
        except InputError as error:
            self._caption.value = warning(str(error))
            return
        self._image.show(self.picture)
        self._caption.value = paragraph(self.picture.caption)

    def still(self) -> dict[str, Any]:
        return {"text/plain": repr(self), "image/png": self.picture.captioned()}

    def __repr__(self) -> str:
        return self.picture.caption
