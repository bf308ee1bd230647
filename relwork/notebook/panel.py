"""What every interactive output shares."""

from typing import Any

import ipywidgets as widgets

from relwork.drawing.canvas import Picture
from relwork.i18n import _

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


class Panel:
    """A widget, with what a stored notebook shows in its place until the cell is run."""

    widget: widgets.Widget

    def still(self) -> dict[str, Any]:
        return {"text/plain": repr(self)}

    def __repr__(self) -> str:
        return _("Run this cell (Shift+Enter) to open the form.")

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        return {**self.still(), WIDGET_VIEW: self.widget._repr_mimebundle_(**options)[WIDGET_VIEW]}


class PictureBox(widgets.Image):  # type: ignore[misc]
    """One image that is redrawn in place, so it does not flicker."""

    def __init__(self) -> None:
        super().__init__(format="png", layout={"max_width": "100%", "align_self": "flex-start", "display": "none"})

    def show(self, picture: Picture | None) -> None:
        if picture:
            self.value = picture.png
        self.layout.display = None if picture else "none"


def button(label: str, action: Any, **style: str) -> widgets.Button:
    """A button as wide as its label, which calls `action()`."""
    pressed = widgets.Button(description=label, layout={"width": "auto"}, **style)
    pressed.on_click(lambda _button: action())
    return pressed


def row(*children: widgets.Widget) -> widgets.HBox:
    """Widgets side by side, wrapping on a narrow screen."""
    return widgets.HBox(children, layout={"flex_flow": "row wrap", "align_items": "center"})
