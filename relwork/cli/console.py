"""Results go to standard output, messages and progress to standard error, in whatever encoding the console has."""

import codecs
import io
import json
import re
import sys
import time
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import TypeVar

Item = TypeVar("Item")

_QUIET_S = 5  # between two lines of progress
_STAND_INS = str.maketrans("ωλ·×÷−–—“”«»’✓✗↪≈○…", 'wl*x/---""""\'+x>~o.')


def fit_console() -> None:
    """Let a console that lacks ω or ⁻⁴ show w and ^-4."""
    codecs.register_error("relwork", _stand_in)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="relwork")


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    text = re.sub("[⁻⁰¹²³⁴-⁹]+", r"^\g<0>", error.object[error.start : error.end])
    return unicodedata.normalize("NFKC", text).translate(_STAND_INS).encode("ascii", "replace").decode(), error.end


def complain(message: str) -> None:
    print(message, file=sys.stderr)


def print_json(result: object) -> None:
    is_unicode = codecs.lookup(sys.stdout.encoding or "utf-8").name == "utf-8"
    print(json.dumps(result, ensure_ascii=not is_unicode, allow_nan=False))


def with_progress(items: Iterable[Item], description: str, total: int | None = None) -> Iterable[Item]:
    """The items, with a progress bar while they are worked through."""
    from rich.console import Console
    from rich.progress import track

    return track(items, description, total, console=Console(stderr=True))


@contextmanager
def progress(description: str, total: int) -> Iterator[Callable[[], None]]:
    """A progress bar, and the call that moves it a step. A pipe or a notebook gets a line every few seconds."""
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True)) as bar:
        task, shown = bar.add_task(description, total=total), time.monotonic()

        def advance() -> None:
            nonlocal shown
            bar.advance(task)
            if not bar.console.is_terminal and time.monotonic() > shown + _QUIET_S:
                complain(f"{description}: {bar.tasks[0].percentage:.0f}%")
                shown = time.monotonic()

        yield advance
