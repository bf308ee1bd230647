"""Run at export, in the folder that the browser will get: says what the cells on the standard input give."""

import base64
import io
import json
import sys
from collections.abc import Iterator
from contextlib import redirect_stdout
from typing import Any

from relwork.drawing.canvas import Picture
from relwork.i18n import set_language
from relwork.site.inside import stand_ins
from relwork.study.homework import Homework
from relwork.study.screen import Screen
from relwork.study.sheet import Memory

Output = dict[str, str]  # one thing shown, by its MIME types

_sheets: list[Memory] = []  # those that the running cell has opened


def _sheet() -> Memory:
    _sheets.append(Memory())
    return _sheets[-1]


def rehearse(cell: str, names: dict[str, object]) -> dict[str, Any]:
    """The `error` that stopped it, or the `screen` that it gives, or its `outputs` as a notebook would store them.

    A screen that shows the student's answers has no `view` yet.
    """
    _sheets.clear()
    try:
        with redirect_stdout(io.StringIO()) as printed:
            result = stand_ins.run(cell, names)
        if isinstance(result, Screen):
            problems = list(result.problems) if isinstance(result, Homework) else None
            return {"screen": {"view": None if _sheets else result.view(), "problems": problems}}
        outputs = [{"text/plain": printed.getvalue()}] if printed.getvalue() else []
        if result is not None and not cell.rstrip().endswith(";") and not _is_of_matplotlib(result):
            stand_ins.display(result)
        return {"outputs": [*outputs, *(_output(*each) for each in stand_ins.displayed), *_figures()]}
    except Exception as error:
        return {"error": f"{type(error).__name__}: {error}"}


def _is_of_matplotlib(result: object) -> bool:
    """Such as the axes or the label that a plotting call returns: the figure says it all."""
    first = result[0] if isinstance(result, list) and result else result
    return type(first).__module__.startswith("matplotlib.")


def _output(shown: Any, is_raw: bool) -> Output:
    if is_raw:
        return dict(shown)
    if isinstance(shown, Picture):
        return {"image/svg+xml": shown.svg, "text/plain": shown.caption}
    for kind in ("html", "markdown", "latex"):
        if text := getattr(shown, f"_repr_{kind}_", lambda: None)():
            return {f"text/{kind}": text}
    return {"text/plain": repr(shown)}


def _figures() -> Iterator[Output]:
    """What the cell has drawn with pyplot."""
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        for figure in map(pyplot.figure, pyplot.get_fignums()):
            figure.savefig(png := io.BytesIO(), format="png", dpi=130, bbox_inches="tight")
            words = (text for axes in figure.axes for text in (axes.get_title(), axes.get_ylabel(), axes.get_xlabel()))
            yield {"image/png": base64.b64encode(png.getvalue()).decode(), "text/plain": "; ".join(filter(None, words))}
        pyplot.close("all")


def main() -> None:
    """Takes a language and some notebooks, each a list of cells that share their names."""
    stand_ins.install(_sheet)
    language, notebooks = json.load(sys.stdin)
    outcomes = []
    for cells in notebooks:
        set_language(language)
        names: dict[str, object] = {}
        outcomes.append([rehearse(cell, names) for cell in cells])
    json.dump(outcomes, sys.stdout)
