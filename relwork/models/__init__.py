"""The mathematics: pure functions and frozen dataclasses, with no files, plots or widgets.

A module loads on first use, so `relwork.models.markov` needs no import of its own and costs nothing until then.
"""

import importlib
import importlib.util
from types import ModuleType


def __getattr__(name: str) -> ModuleType:
    if importlib.util.find_spec(f"{__name__}.{name}") is None:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return importlib.import_module(f"{__name__}.{name}")
