"""How a reader says what it has left unused: a plain sentence on standard error, which a notebook shows too."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from relwork.i18n import _

_collected: ContextVar[list[str] | None] = ContextVar("remarks", default=None)
_said: set[str] = set()
_MOST_LISTED = 30


def remark(sentence: str, once: bool = False) -> None:
    """Tell the user. `once` is for a file that every cell of a notebook reads anew."""
    if (collected := _collected.get()) is not None:
        collected += [] if sentence in collected else [sentence]
    elif not (once and sentence in _said):
        _said.add(sentence)
        print(sentence, file=sys.stderr)


@contextmanager
def collected_remarks() -> Iterator[list[str]]:
    """Within it, remarks go to the list instead.

    >>> with collected_remarks() as said:
    ...     remark("A column is not used.")
    >>> said
    ['A column is not used.']
    """
    token = _collected.set(said := list[str]())
    try:
        yield said
    finally:
        _collected.reset(token)


def quoted(text: str) -> str:
    """A user's text, short enough for a sentence."""
    text = " ".join(text.split())
    return _("“{text}”").format(text=text if len(text) <= 60 else text[:59] + "…")


def listed(names: Iterable[str]) -> str:
    """The first few, with the number of the rest."""
    every = list(names)
    rest = len(every) - _MOST_LISTED
    return ", ".join(every[:_MOST_LISTED]) + (f" (+{rest})" if rest > 0 else "")
