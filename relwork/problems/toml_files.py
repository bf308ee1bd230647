"""Reading and writing the TOML that a lecturer types."""

import json
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from relwork.errors import InputError
from relwork.i18n import _
from relwork.tables import decode

_LARGEST_FILE = 2**20


def text_of(file: Path) -> str:
    """In any usual encoding, with the spaces that a word processor leaves made plain."""
    with file.open("rb") as stream:
        content = stream.read(_LARGEST_FILE + 1)
    if len(content) > _LARGEST_FILE:
        raise _too_long()
    return decode(content).replace("\N{NO-BREAK SPACE}", " ")


def parsed(text: str) -> dict[str, Any]:
    try:
        values = tomllib.loads(text)
        repr(values)  # Python refuses to write out a number of thousands of digits
    except tomllib.TOMLDecodeError:
        raise
    except (ValueError, RecursionError):
        raise _too_long() from None
    return values


def _too_long() -> InputError:
    return InputError(_("A value is far too long or too deeply nested to be a setting: remove it."))


def written(value: Any) -> str:
    """A value as TOML on one line.

    >>> print(written({"carried": 0.5, "3.1": ["ω", True]}))
    {carried = 0.5, "3.1" = ["ω", true]}
    """
    if isinstance(value, Mapping):
        return "{" + ", ".join(lines(value)) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(written, value)) + "]"
    return json.dumps(value, ensure_ascii=False, default=str).replace("\x7f", "\\u007f")


def lines(values: Mapping[str, Any]) -> list[str]:
    return [f"{k if re.fullmatch('[a-z_]+', k) else written(k)} = {written(v)}" for k, v in values.items()]


def short(text: str, most: int = 60) -> str:
    """A user's text, cut to fit a sentence."""
    return text if len(text) <= most else f"{text[: most // 2]}…{text[-most // 2 :]}"
