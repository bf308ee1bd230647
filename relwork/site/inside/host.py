"""Answers the page: gives each event to its screen, and returns the view with what must be stored."""

import base64
import json
import traceback
from typing import Any

from relwork.errors import InputError
from relwork.i18n import _, set_language
from relwork.problems.course import Course
from relwork.site.inside import stand_ins
from relwork.site.inside.browser_store import Browser
from relwork.site.inside.scorm_store import Scorm
from relwork.site.inside.sheet_screens import Score, SheetKeeping
from relwork.study.progress import Progress, SignIn
from relwork.study.screen import Event, Screen, View
from relwork.study.sheet import sheet_csv


class Host:
    """`name` tells this store from others in the browser. `chapter` is that of a package in a learning system."""

    def __init__(self, name: str, chapter: int = 0) -> None:
        self._course = Course.load()
        self._store = Scorm(name, self._course, chapter) if chapter else Browser(name)
        self._screens: dict[tuple[str, str], Screen] = {}
        stand_ins.install(lambda: self._store)

    def answer(self, message: str) -> str:
        """A request and its reply are JSON, as `python.js` describes them."""
        request, store = json.loads(message), self._store
        set_language(request["language"])
        store.begin(request["kept"], request["isFailing"])
        reply: dict[str, Any] = {}
        try:
            if request["screen"] == "sheet":
                sheet = sheet_csv(store.student(), store.entries()) if store.entries() else b""
                reply["sheet"] = base64.b64encode(sheet).decode()
            else:
                reply["view"] = self._view(self._screen(request), request["event"])
            if isinstance(store, Scorm):
                store.report()
        except InputError as error:
            reply["error"] = str(error)
        except ImportError:
            reply["error"] = _("This needs a library that a browser lacks: use the Jupyter edition for it.")
        except Exception as error:
            traceback.print_exc()
            message = _("Something went wrong here ({error}): reload the page, and tell your lecturer if it recurs.")
            reply["error"] = message.format(error=repr(error))
        return json.dumps(reply | {"changes": store.changes})

    def _screen(self, request: dict[str, Any]) -> Screen:
        """Each language has its own, since a screen's labels are translated when it is made."""
        key = request["language"], request["screen"]
        if key not in self._screens:
            self._screens[key] = self._new_screen(request["screen"], request.get("program", ""))
        return self._screens[key]

    def _new_screen(self, name: str, program: str) -> Screen:
        match name, self._store:
            case "sign-in", store:
                return SignIn(self._course, store)
            case "progress", store:
                return Progress(self._course, store)
            case "keeping", Browser() as store:
                return SheetKeeping(store)
            case "score", Scorm() as store:
                return Score(store)
        screen = stand_ins.run(program, {})
        assert isinstance(screen, Screen)
        return screen

    def _view(self, screen: Screen, event: Event) -> View:
        if isinstance(self._store, Browser):
            return screen.handle(event)
        # In a learning system there is no variant to choose.
        view = screen.handle({**event, "variant": None} if event["do"] == "open" and "variant" in event else event)
        return {**view, "parts": [part for part in view["parts"] if part["id"] not in ("variant", "whose")]}
