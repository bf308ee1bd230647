"""A live example as widgets."""

from collections.abc import Callable
from functools import partial
from typing import Any

import ipywidgets as widgets

from relwork.drawing.canvas import Picture
from relwork.notation import paragraph, warning
from relwork.notebook.panel import Panel, PictureBox, row
from relwork.study import live
from relwork.study.live import Control, choice, slider, steps, switch

__all__ = ["Live", "choice", "slider", "steps", "switch"]


class Live(Panel):
    """Takes what `relwork.study.live.Live` takes."""

    def __init__(self, draw: Callable[..., Picture], **controls: Control) -> None:
        self._example, self.draw = live.Live(draw, **controls), draw
        self.controls = {name: _widget(control) for name, control in controls.items()}
        self._image, self._caption = PictureBox(), widgets.HTML()
        self.widget = widgets.VBox([row(*self.controls.values()), self._image, self._caption])
        for name, control in self.controls.items():
            control.observe(partial(self._move, name), "value" if controls[name].kind == "switch" else "index")
        self._show()

    @property
    def picture(self) -> Picture:
        return self._example.picture

    def _move(self, name: str, change: Any) -> None:
        values = [value for _label, value in self._example.controls[name].options]
        self._example.move(name, values.index(None) if change.new is None else int(change.new))  # None has no index
        self._show()

    def _show(self) -> None:
        self._image.show(self.picture)
        self._caption.value = warning(self._example.trouble) or paragraph(self.picture.caption)

    def still(self) -> dict[str, Any]:
        return {"text/plain": repr(self), "image/png": self.picture.captioned()}

    def __repr__(self) -> str:
        return self.picture.caption


def _widget(control: Control) -> widgets.ValueWidget:
    label, snug = control.label, {"width": "auto", "margin": "2px 16px 2px 2px"}
    if control.kind == "switch":
        return widgets.Checkbox(control.value, description=label, indent=False, layout=snug)
    shown = {"options": control.options, "value": control.value, "style": {"description_width": "initial"}}
    if control.kind == "choice":
        return widgets.Dropdown(description=label, layout=snug, **shown)
    wide = {"width": f"calc(230px + {len(label) * 0.62:.1f}em)", "max_width": "100%"}
    return widgets.SelectionSlider(description=label, layout=wide, **shown)
