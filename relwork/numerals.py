"""Reading a number as a person types it. Text is parsed, never evaluated."""

import math
import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from relwork.errors import InputError
from relwork.i18n import _

_SUPERSCRIPT = re.compile("[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOOK_ALIKES = {"-": "⁻−–—‑‐‒―﹣˗", "+": "⁺", ",": "‚٫、", ".": "。․", "*": "∗✕✖⨯・", "^": "ˆ∧", "'": "’"}
_PLAIN = str.maketrans(
    {sign: plain for plain, signs in _LOOK_ALIKES.items() for sign in signs}
    | dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789", strict=True))
    | {chr(code): unicodedata.normalize("NFKC", chr(code)) for code in range(0xFF01, 0xFF5F)}  # full-width
    | dict.fromkeys("\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff", "")
)
_NUMBER = re.compile(
    r"""[=≈~]?\ ?(?P<sign>[-+]?)\ ?
    (?: (?P<lone_ten>(?=10\ ?(?:\^|\*\*)))
      | (?P<grouped>[1-9]\d{0,2}
          (?:(?:,\d{3})+(?=\.\d)|(?:\.\d{3})+(?=,\d)|(?:,\d{3}){2,}|(?:\.\d{3}){2,}|(?:[ ']\d{3})+))
        (?!\d)(?:[.,](?P<grouped_decimals>\d+))?
      | (?=[.,]?\d)(?P<whole>\d*)(?:[.,](?P<decimals>(?:\d{3}\ )+\d{1,3}(?![\d/])|\d*))? )
    (?: \ ?[eе]\ ?(?P<e>[-+]?\ ?\d{1,4})
      | (?(lone_ten)|\ ?[·⋅∙•*×xх]\ ?)10\ ?(?:\^|\*\*|(?=-))\ ?[({]?\ ?(?P<power>[-+]?\ ?\d{1,4})\ ?[)}]? )?
    \ ?(?P<unit>(?:(?:1\ ?)?/\ ?(?:100\ ?[^\W\d_]|[^\d\s])|[%‰₽°˚′']|[^\W\d_]|[(\[](?:1/)?(?:%|[^\W\d_])).*)?""",
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)
_USUAL = re.compile(r"(\d{1,20})(?:[.,](\d{1,20}))?(?:(?:[eE]|·10\^)(-?\d\d?))?")  # nearly every answer, read fast
_MONTHS = "янв|фев|мар|апр|ма[йя]|июн|июл|авг|сен|окт|ноя|дек|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
_DATE = re.compile(
    rf"(\d\d?[-. ])?({_MONTHS})[^\W\d]*\.?([-. ]?\d+)?|(\d{{4}}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{{4}})([ T][\d:.]+)?",
    re.IGNORECASE,
)
_LONGEST = 100
# What surrounds or mars the number in a written answer, and what is put in its place.
_TIDYING = [
    (re.compile(pattern, re.IGNORECASE), plain)
    for pattern, plain in {
        r"^.*[=≈≃≅]|^[^\W\d]+ ?:|^(около|примерно|приблизно|about|approx\w*\.?)": "",  # ω = 0,595
        r"^[ \"'«“„$]+|[ \"'»”“$.,;!]+$": "",  # quotes, a full stop
        r"^[(\[](.*)[)\]]$": r"\1",
        r"\{,\}": ",",  # copied from LaTeX
        r"\\cdot|\\times": "*",
        r"^(-?)[oо](?=[.,]\d)": r"\g<1>0",  # a letter for the zero
        r"^(-?\d+) ?([.,]) ?(?=\d)": r"\1\2",  # a phone puts a space after a comma
        r"^(-?\d+[.,]\d+)[ .](?=10 ?\^)": r"\1*",
    }.items()
]


class Typed(NamedTuple):
    """A number as it was written."""

    value: float
    last_digit: float  # one unit in the last digit typed
    unit: str  # whatever followed the number


@lru_cache(maxsize=2**15)  # in a class, those who share a variant type the same numbers
def read_number(text: str) -> Typed:
    """Read a number with a decimal comma or point, a power of ten in any usual spelling, and a unit.

    >>> read_number("2,7·10⁻⁴ ч")
    Typed(value=0.00027, last_digit=1e-05, unit='ч')
    """
    plain = _plain(text)
    if usual := _USUAL.fullmatch(plain):
        whole, decimals, exponent = usual.groups("0")
        places = len(usual[2] or "")
        return Typed(float(f"{whole}.{decimals}e{exponent}"), float(f"1e{int(exponent) - places}"), "")
    match = _NUMBER.fullmatch(plain) if len(plain) <= _LONGEST else None
    if (not match or match["unit"]) and _DATE.fullmatch(plain):
        message = _("Excel has turned the number into the date “{text}”: format the cell as text and type it again.")
        raise InputError(message.format(text=text))
    if match:
        whole = "1" if match["lone_ten"] is not None else match["whole"] or re.sub(r"\D", "", match["grouped"] or "0")
        decimals = (match["decimals"] or match["grouped_decimals"] or "").replace(" ", "")
        power = int((match["e"] or match["power"] or "0").replace(" ", ""))
        value = float(f"{match['sign']}{whole}.{decimals}e{power}")
        last_digit = float(f"1e{power - len(decimals)}")
        if math.isfinite(value) and 0 < last_digit < math.inf:
            return Typed(value, last_digit, match["unit"] or "")
    shown = text if len(text) <= _LONGEST else text[:_LONGEST] + "…"
    raise InputError(_("“{text}” is not a number: type one such as 0.85 or 2.7·10^-4.").format(text=shown))


def bare_result(text: str) -> str:
    """An answer without the symbol, working, quotes and full stop that are written around its number.

    >>> bare_result("ω = 0,1·12 = 1, 2 1/год.")
    '1,2 1/год'
    """
    if len(text) > 3 * _LONGEST:
        return text
    text = _plain(text)
    for pattern, plain in _TIDYING:
        text = pattern.sub(plain, text)
    return text


def _plain(text: str) -> str:
    text = " ".join(text.split())
    if text.isascii():
        return text
    return _SUPERSCRIPT.sub(lambda power: "^" + power[0], text).replace("^^", "^").translate(_PLAIN)
