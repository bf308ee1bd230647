"""Whether two spellings are one person's name."""

import re
import unicodedata
from difflib import SequenceMatcher
from functools import lru_cache

from relwork.tables import fold

Words = tuple[str, ...]

_APOSTROPHES = str.maketrans("", "", "'’‘ʼʻ`´′‑–")  # and the hyphens that `fold` does not know
_NOBODY = re.compile(
    r"[\W_]*((anonym|анон[иі]м)\w*( \w+)?|unknown|n/?a|none|null|нет|не указано|без имени|ф\W*и\W*о|ваше (имя|фио)"
    r"|(your |full )?name|student|студент)?[\W_]*",
    re.IGNORECASE,
)


def is_name(text: str) -> bool:
    """False for what stands in for a name, and may be the same in everybody's row."""
    return not _NOBODY.fullmatch(text)


@lru_cache(maxsize=2**16)
def name_key(name: str) -> Words:
    """The same for a name in any letter case, with ё or е, any apostrophe, and with the surname first or last."""
    words = _words(name)
    return min((words[at:] + words[:at] for at in range(len(words))), default=(name,))


@lru_cache(maxsize=2**12)
def group_key(group: str) -> str:
    """The same for ЭС-31, эс 31 and "гр. ЭС–31"."""
    return fold(re.sub(r"^(групп?а|гр\.|group)|[–—‑]", "", unicodedata.normalize("NFC", group).casefold()))


def are_alike(one: str, other: str) -> bool:
    """Whether the surnames agree, and the other names do as far as both give them, in full or as initials."""
    return name_key(one) == name_key(other) or any(
        first[0] == second[0] and all(map(_may_be_one_word, first[1:], second[1:]))
        for first in readings(one)
        for second in readings(other)
    )


def are_near(one: str, other: str) -> bool:
    """Alike, or so but for a slip of the pen. It takes an e-mail besides to make them one person."""
    first, second = (" ".join(sorted(_words(name))) for name in (one, other))
    has_same_numbers = re.findall(r"\d+", first) == re.findall(r"\d+", second)
    return are_alike(one, other) or (has_same_numbers and SequenceMatcher(None, first, second).ratio() > 0.88)


@lru_cache(maxsize=2**16)
def readings(name: str) -> list[Words]:
    """The name with its surname first, whichever end that is at."""
    words = _words(name if name.isupper() else re.sub(r"\b([А-ЯЁІЇЄA-Z])([А-ЯЁІЇЄA-Z])\b", r"\1 \2", name))
    return [each for each in (words, words[-1:] + words[:-1]) if each and len(each[0]) > 1]


def alphabetical(text: str) -> str:
    return text.casefold().replace("ё", "е")


def _words(name: str) -> Words:
    plain = unicodedata.normalize("NFC", name).translate(_APOSTROPHES)
    return tuple(filter(None, map(fold, re.split(r"[\s.,_]+", plain))))


def _may_be_one_word(one: str, other: str) -> bool:
    return one == other or (one[0] == other[0] and one[0].isalpha() and 1 in (len(one), len(other)))
