"""The language of everything shown to a person. Source strings are English; gettext gives the Russian."""

import gettext
import io
import locale
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

LANGUAGES = ("ru", "en")
_chosen: str | None = None


class Verbatim(str):
    """A user's own words, which stay as written even if the catalogue has them."""


def set_language(code: str) -> None:
    """Show all text, symbols and numbers in Russian ("ru") or English ("en")."""
    global _chosen
    if code not in LANGUAGES:
        raise ValueError(_("There is no language “{code}”: choose ru or en.").format(code=code))
    _chosen = code


def language() -> str:
    """The language that was set, else that of RELWORK_LANG, else that of the system."""
    global _chosen
    if _chosen is None:
        names = [os.environ.get(name) for name in ("RELWORK_LANG", "LC_ALL", "LC_MESSAGES", "LANG")]
        if sys.platform == "win32":
            names.append(locale.setlocale(locale.LC_CTYPE))  # such as "Russian_Russia.1251"
        _chosen = "ru" if next(filter(None, names), "").lower().startswith("ru") else "en"
    return _chosen


@contextmanager
def speaking(code: str) -> Iterator[None]:
    """Another language, for a while."""
    before = language()
    set_language(code)
    try:
        yield
    finally:
        set_language(before)


def _(message: str) -> str:
    """The message in the current language."""
    return in_russian(message) if language() == "ru" else message


def N_(message: str) -> str:
    """Mark a message for the catalogue; `_` translates it when it is shown."""
    return message


def in_russian(message: str) -> str:
    """The message in Russian, whatever the current language."""
    return message if isinstance(message, Verbatim) else message and _russian().gettext(message)


@cache
def _russian() -> gettext.GNUTranslations:
    folder = Path(__file__).parent
    compiled = folder / "ru.mo"
    fresh = compiled.exists() and all(po.stat().st_mtime <= compiled.stat().st_mtime for po in folder.rglob("ru.po"))
    return gettext.GNUTranslations(io.BytesIO(compiled.read_bytes() if fresh else compile_catalogue(folder)))


def compile_catalogue(folder: Path) -> bytes:
    """The ru.po of the folder and of every folder below it, as one gettext .mo."""
    from babel.messages import Catalog, mofile, pofile

    catalogue, compiled = Catalog(fuzzy=False), io.BytesIO()
    for path in sorted(folder.rglob("ru.po")):
        for message in pofile.read_po(io.BytesIO(path.read_bytes())):
            if message.id:
                catalogue[message.id] = message
    mofile.write_mo(compiled, catalogue)
    return compiled.getvalue()
