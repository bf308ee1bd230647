"""`relwork.notebook.chapter03` is the book's `chapter03/live.py`, with its results made fit for a notebook."""

import sys
from collections.abc import Callable
from functools import wraps
from importlib import import_module
from inspect import isfunction
from types import ModuleType
from typing import Any

from relwork.notebook.live import Live
from relwork.notebook.report import Report
from relwork.notebook.widget import ScreenPanel
from relwork.problems.contents import chapter_numbers
from relwork.study import live, report
from relwork.study.screen import Screen


class _Chapter(ModuleType):
    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        found = getattr(self._examples(), name)
        return _showing(found) if isfunction(found) else found

    def __dir__(self) -> list[str]:
        return dir(self._examples())

    def _examples(self) -> ModuleType:
        return import_module(self.__name__.replace(".notebook.", ".book.") + ".live")


def _showing(example: Callable[..., object]) -> Callable[..., object]:
    @wraps(example)
    def shown(*arguments: Any, **keywords: Any) -> object:
        match result := example(*arguments, **keywords):
            case live.Live():
                return Live(result.draw, **result.controls)
            case Screen():
                ScreenPanel.followers.add(panel := ScreenPanel(result, repr(result)))  # it may show the homework
                return panel
            case report.Report():
                return Report(result.title, *result.parts)
        return result

    return shown


def chapter_modules() -> dict[str, ModuleType]:
    """A module for each chapter, which can be imported by its name. A chapter itself loads on first use."""
    modules: dict[str, ModuleType] = {
        f"chapter{number:02}": _Chapter(f"relwork.notebook.chapter{number:02}") for number in chapter_numbers()
    }
    sys.modules.update({module.__name__: module for module in modules.values()})
    return modules
