"""A notebook's cells with no Jupyter: the modules that need a kernel or a disk give way to plain ones."""

import ast
import sys
from collections.abc import Callable
from types import ModuleType
from typing import ClassVar
from weakref import WeakSet

from relwork.study import live
from relwork.study.screen import Screen
from relwork.study.sheet import Store

displayed: list[tuple[object, bool]] = []  # what the running cell has given to `display`, and whether it is raw


class _Panel:
    """A screen is its own panel."""

    followers: ClassVar[WeakSet[Screen]] = WeakSet()  # unused: the page refreshes every screen

    def __new__(cls, screen: Screen, *_details: object, **_more: object) -> Screen:  # type: ignore[misc]
        return screen


def display(*shown: object, raw: bool = False, **_options: object) -> None:
    for each in shown:
        if show := getattr(each, "_ipython_display_", None):
            show()
        else:
            displayed.append((each, raw))


def install(store: Callable[[], Store]) -> None:
    """From now on `relwork.notebook` gives bare screens, which keep their answers in this store."""
    _module("IPython", get_ipython=lambda: None, version_info=(9, 0))
    _module("IPython.display", display=display)
    _module("relwork.notebook.widget", ScreenPanel=_Panel)
    _module("relwork.study.sheet_file", Sheet=lambda _folder: store())
    sys.modules["relwork.notebook.live"] = live


def _module(name: str, **members: object) -> None:
    sys.modules[name] = ModuleType(name)
    vars(sys.modules[name]).update(members)


def run(program: str, names: dict[str, object]) -> object:
    """The value of a program's last expression, as a cell gives it. Programs come from the course's notebooks."""
    statements = ast.parse(program).body
    last = statements[-1] if statements and isinstance(statements[-1], ast.Expr) else None
    names["__name__"] = "__main__"
    displayed.clear()
    exec(compile(ast.Module(statements[:-1] if last else statements, []), "cell", "exec"), names)
    return eval(compile(ast.Expression(last.value), "cell", "eval"), names) if last else None
