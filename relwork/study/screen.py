"""What every screen is: an event goes in, and a view comes out. `screen.js` shows any view, wherever it runs."""

import json
from abc import ABC, abstractmethod
from collections.abc import Mapping
from html import escape
from typing import Any, NotRequired, TypedDict

from relwork.errors import InputError
from relwork.i18n import _

Event = Mapping[str, Any]  # `do` names a method of the screen, less its `on_`; the rest are that method's arguments


class Field(TypedDict):
    """The state of a part's one input."""

    text: str
    event: Event  # sent with `text` added, when the student has changed it
    verdict: NotRequired[str]
    note: NotRequired[str]  # HTML; like the verdict, it is shown only while the input holds `text`


class Part(TypedDict):
    """A piece of a view. It is drawn again only when its HTML changes, so an input keeps its focus."""

    id: str
    html: str
    field: NotRequired[Field]


class View(TypedDict):
    parts: list[Part]
    name: str  # under which the browser keeps the place and unsaved typing; empty if nothing is to be kept
    place: Event | None  # brings a new screen to where this one is
    reveal: str  # the part to bring into view
    lost: str  # what to say while Python does not answer


class Screen(ABC):
    name = ""
    slip = ""  # why the last event could not be carried out
    reveal = ""

    @abstractmethod
    def parts(self) -> list[Part]: ...

    def place(self) -> Event | None:
        return None

    def on_look(self) -> None:  # noqa: B027
        """The screen has come into sight: another one may have changed what it shows."""

    def handle(self, event: Event) -> View:
        self.slip = self.reveal = ""
        try:
            getattr(self, f"on_{event['do']}")(**{name: value for name, value in event.items() if name != "do"})
        except InputError as error:
            self.slip, self.reveal = str(error), "slip"
        return self.view()

    def view(self) -> View:
        try:
            parts = self.parts()
        except InputError as error:
            parts, self.slip = [], str(error)
        parts = [part for part in [*parts, notice("slip", self.slip)] if part["html"]]
        lost = _("Python is not answering. What you type is kept, and will be checked and saved when it is back.")
        return View(parts=parts, name=self.name, place=self.place(), reveal=self.reveal, lost=lost)


def button(label: str, do: str, *, style: str = "", attributes: str = "", **arguments: object) -> str:
    """A button that sends an event. The label is plain text."""
    event = escape(json.dumps({"do": do, **arguments}))
    return f'<button type="button" class="{style}" data-event="{event}" {attributes}>{escape(label)}</button>'


def row(id: str, *pieces: str) -> Part:
    """Buttons and words side by side."""
    return Part(id=id, html=f'<div class="rw-row">{"".join(pieces)}</div>' if any(pieces) else "")


def remark(id: str, text: str, style: str = "") -> Part:
    return Part(id=id, html=text and f'<p class="{style}">{escape(text)}</p>')


def notice(id: str, text: str, *buttons: str) -> Part:
    """A sentence that must not be missed."""
    content = f"<span>⚠ {escape(text)}</span>{''.join(buttons)}"
    return Part(id=id, html=text and f'<div class="rw-row rw-notice" role="alert">{content}</div>')
