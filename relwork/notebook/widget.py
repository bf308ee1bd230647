"""Any screen of `study/` in a notebook."""

import re
from pathlib import Path
from typing import Any, ClassVar
from uuid import uuid4
from weakref import WeakSet

import ipywidgets as widgets
import traitlets
from anywidget import AnyWidget

from relwork import study
from relwork.i18n import _
from relwork.notebook.panel import Panel
from relwork.study.screen import Event, Screen, View
from relwork.study.variant_choice import VariantChoice

_STUDY = Path(study.__file__).parent
_SCRIPTS = [_STUDY / "screen.js", *map(Path(__file__).with_name, ["stills.js", "widget.js"])]


class _View(AnyWidget):
    _esm = re.sub("(?m)^import .*", "", "".join(script.read_text(encoding="utf-8") for script in _SCRIPTS))
    _css = (_STUDY / "screen.css").read_text(encoding="utf-8")
    view = traitlets.Dict().tag(sync=True)
    own_id = traitlets.Unicode().tag(sync=True)  # see `listen` in widget.js


class ScreenPanel(Panel):
    """`variant` is the slider of a screen that has a variant to choose. `still` stands for it until the cell is run."""

    followers: ClassVar[WeakSet["ScreenPanel"]] = WeakSet()  # those that show what the others change

    def __init__(self, screen: Screen, still: str, choice: VariantChoice | None = None) -> None:
        self.screen, self._still, self._choice = screen, still, choice
        self.variant = _slider(choice) if choice and choice.numbers else None
        self._view = _View(view=self._shown(screen.view()), model_id=(id := uuid4().hex), own_id=id)
        self._view.on_msg(lambda _widget, message, _buffers: self.handle(message["event"], message["id"]))
        self.widget = widgets.VBox([self.variant, self._view] if self.variant else [self._view])
        if self.variant:
            self.variant.observe(self._slide, "value")

    def handle(self, event: Event, id: str = "") -> None:
        """Give an event to the screen, and its view to the browser."""
        view = self._shown(self.screen.handle(event))
        self._view.view = {**view, "reveal": ""}
        self._view.send({"id": id, "view": view})
        if self.variant and self._choice:
            self.variant.value = self._choice.shown
        if self not in self.followers and event["do"] != "look":
            for follower in self.followers:
                follower.handle({"do": "look"})

    @staticmethod
    def _shown(view: View) -> View:
        """The slider stands in place of the screen's own list of variants."""
        return {**view, "parts": [part for part in view["parts"] if part["id"] != "variant"]}

    def _slide(self, change: Any) -> None:
        if self._choice and change.new != self._choice.shown:
            self.handle({"do": "variant", "text": str(change.new)})

    def __repr__(self) -> str:
        return self._still


def _slider(choice: VariantChoice) -> widgets.IntSlider:
    limits = {"min": choice.numbers[0], "max": choice.numbers[-1]}
    layout, style = {"width": "34em", "max_width": "100%"}, {"description_width": "initial"}
    return widgets.IntSlider(choice.shown, description=_("Variant"), layout=layout, style=style, **limits)
