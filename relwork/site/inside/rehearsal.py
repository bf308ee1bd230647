"""Run at export, in the folder that the browser will get: says what each program of the standard input gives."""

import io
import json
import sys
from contextlib import redirect_stdout
from typing import Any

from relwork.drawing.canvas import Picture
from relwork.i18n import set_language
from relwork.problems.course import Course
from relwork.site.inside import stand_ins
from relwork.study.homework import Homework
from relwork.study.live import Live
from relwork.study.screen import Screen
from relwork.study.sheet import Memory


def rehearse(language: str, program: str) -> dict[str, Any]:
    """The `error` that stopped it, or the `screen` that it gives, or its `outputs` as a notebook would store them."""
    set_language(language)
    try:
        with redirect_stdout(io.StringIO()) as printed:
            result = stand_ins.run(program)
            if isinstance(result, Screen):
                problems = list(result.problems) if isinstance(result, Homework) else None
                return {"screen": {"view": result.view() if isinstance(result, Live) else None, "problems": problems}}
            if show := getattr(result, "_ipython_display_", None):
                result = show()
        shown = [*stand_ins.displayed, *([] if result is None else [result])]
        outputs = [{"text/plain": printed.getvalue()}] if printed.getvalue() else []
        return {"outputs": outputs + [_output(each, is_raw=each is not result) for each in shown]}
    except Exception as error:
        return {"error": f"{type(error).__name__}: {error}"}


def _output(shown: object, is_raw: bool) -> dict[str, str]:
    if is_raw and isinstance(shown, dict):
        return shown
    if isinstance(shown, Picture):
        return {"image/svg+xml": shown.svg, "text/plain": shown.caption}
    for kind in ("html", "markdown"):
        if text := getattr(shown, f"_repr_{kind}_", lambda: None)():
            return {f"text/{kind}": text}
    return {"text/plain": repr(shown)}


def main() -> None:
    stand_ins.install(Memory)
    Course.load()
    json.dump([rehearse(language, program) for language, program in json.load(sys.stdin)], sys.stdout)
