"""What a unit measures, read from its words: short or in full, inflected, in Russian, English or Ukrainian."""

import math
import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple


class Measure(NamedTuple):
    """A size in hours, km, MW, roubles, degrees, kV and so on, and the kinds of those units: ("/time", "money")."""

    size: float
    dimension: tuple[str, ...] = ()

    def times(self, other: "Measure") -> "Measure":
        return Measure(self.size * other.size, tuple(sorted(self.dimension + other.dimension)))

    def inverse(self) -> "Measure":
        return Measure(1 / self.size, tuple(f"/{kind}" for kind in self.dimension))

    def a_year(self) -> "Measure":
        return self if "/time" in self.dimension else self.times(Measure(1 / 8760, ("/time",)))


def _noun(stems: str, endings: str = "а у е ы ов ах и і ів") -> str:
    """Each stem bare and with each ending."""
    return " ".join(stem + ending for stem in stems.split() for ending in ["", *endings.split()])


def _english(words: str) -> str:
    return _noun(words, "s")


_FEMININE, _SOFT = "а у е ы ах и і", "ь я ю е и ей ях і ів"
_MULTIPLIERS = {
    1e3: f"тыс тис {_noun('тысяч тисяч', _FEMININE)} {_english('thousand')} ths k",
    1e6: f"млн {_noun('миллион мільйон')} {_english('million')} mln",
    1e9: f"млрд {_noun('миллиард мільярд')} {_english('billion')} bn",
}
_COUNTED = " ".join(
    [
        "шт отк откл ед pcs pc",
        _noun("раз отказ элемент перерыв агрегат блок ремонт абонент клиент генератор"),
        _noun("штук відмов единиц", _FEMININE),
        _noun("отключени погашени событи повреждени авари издели", "е я й ю и"),
        _noun("потребител", _SOFT) + " потр случай случая случаев",
        _english("item piece time failure fault outage interruption event element unit repair customer consumer"),
    ]
)
_SIZES: dict[str, dict[float, str]] = {
    "": {
        **_MULTIPLIERS,
        1: f"ое отнед во pu perunit {_COUNTED}",
        100: "100",
        0.01: f"% проц {_noun('процент')} відсоток відсотка відсотки відсотків percent pct",
        0.001: "‰",
    },
    "time": {
        1 / 3.6e6: f"мс мсек {_noun('миллисекунд мілісекунд', _FEMININE)} ms msec {_english('millisecond')}",
        1 / 3600: f"с сек {_noun('секунд', _FEMININE)} s {_english('sec second')}",
        1 / 60: f"мин хв {_noun('минут хвилин', _FEMININE)} {_english('min minute')}",
        1: f"ч {_noun('час')} {_noun('годин', _FEMININE)} h {_english('hr hour')}",
        24: f"сут сутки суток сутках д дн день дня дней дни днях дні днів доба доби добу діб d {_english('day')}",
        168: f"нед {_noun('недел', _SOFT)} тиж тиждень тижня тижні тижнів {_english('wk week')}",
        730: f"мес {_noun('месяц', 'а ы ев ах е')} міс {_noun('місяц', _SOFT)} mo {_english('month')}",
        8760: f"г {_noun('год', 'а у ы ов ах')} лет рік року роки років y annum {_english('yr year')}",
    },
    "length": {
        0.001: f"м {_noun('метр')} m {_english('metre meter')}",
        1: f"км {_noun('километр кілометр')} km {_english('kilometre kilometer')}",
    },
    "power": {
        1e-6: f"вт {_noun('ватт')} w {_english('watt')}",
        0.001: f"квт {_noun('киловатт кіловат')} kw {_english('kilowatt')}",
        1: f"мвт {_noun('мегаватт мегават')} mw {_english('megawatt')}",
        1000: f"гвт {_noun('гигаватт гігават')} gw {_english('gigawatt')}",
    },
    "money": {1: f"р руб ₽ {_noun('рубл', _SOFT)} rub rur {_english('rouble ruble')}"},
    "angle": {
        1 / 60: "′ '",
        1: f"° град элград эл° {_noun('градус элградус')} {_english('deg degree')}",
        180 / math.pi: f"рад {_noun('радиан радіан')} {_english('rad radian')}",
    },
    "voltage": {
        0.001: f"в {_noun('вольт')} v {_english('volt')}",
        1: f"кв {_noun('киловольт кіловольт')} kv {_english('kilovolt')}",
    },
    "resistance": {1: f"{_noun('ом')} ω {_english('ohm')}"},
    "frequency": {
        0.001: f"мгц {_noun('миллигерц')} mhz millihertz",
        1: f"гц {_noun('герц')} hz hertz",
    },
}
_WORDS = {
    word: Measure(size, (kind,) if kind else ())
    for kind, sizes in _SIZES.items()
    for size, words in sizes.items()
    for word in words.split()
}
_PER = ("/", "1/", "в", "на", "за", "у", "per", "a", "an", "each", "every")
_INVERSE = "1"  # what is left of ^-1
_CYRILLIC, _LATIN = "авсекмнортхуі", "abcekmhoptxyi"
_LOOK_ALIKES: tuple[dict[int, int], ...] = ({}, str.maketrans(_LATIN, _CYRILLIC), str.maketrans(_CYRILLIC, _LATIN))
_LONGEST = 60


def glued(text: str) -> str:
    """A unit without its case, spaces and signs of multiplication: «кВт·ч», «квт ч» and «кВт-ч» are one."""
    text = unicodedata.normalize("NFKC", text.replace("º", "°").replace("˚", "°")).casefold()
    return re.sub(r"[\s.,·⋅∙•*×^()\[\]{}\-−]", "", text).replace("⁄", "/").replace("\\", "/")


def split_multiplier(text: str) -> tuple[float, str]:
    """The thousand, million or billion that a unit opens with, and the rest of it, glued."""
    name = glued(text)
    found = [(size, word) for size, words in _MULTIPLIERS.items() for word in words.split() if name.startswith(word)]
    size, word = max(found, key=lambda each: len(each[1]), default=(1, ""))
    return (1, name) if word == "k" and name != "k" else (size, name.removeprefix(word))


@lru_cache(maxsize=1024)
def measure(text: str) -> Measure | None:
    """What a unit measures; None if it has an unknown word. Everything after a "per" divides.

    >>> measure("тысяч рублей в сутки") == measure("thousand rub/day")
    True
    """
    name = glued(re.sub(r"^\((.*)\)\^-1$", r"1/\1", text))
    readings = (_words(name.translate(letters)) for letters in _LOOK_ALIKES if len(name) <= _LONGEST)
    words = next((reading for reading in readings if reading is not None), None)
    if words is None:
        return None
    result, divides = Measure(1), False
    for word, following in zip(words, [*words, ""][1:], strict=True):
        if word in _PER and following:
            divides = True
        elif word in _WORDS:
            result = result.times(_WORDS[word].inverse() if divides or following == _INVERSE else _WORDS[word])
        elif word != _INVERSE:
            return None
    return result


@lru_cache(maxsize=4096)
def _words(name: str) -> tuple[str, ...] | None:
    """A glued unit cut into known words, the longest first."""
    if not name:
        return ()
    for end in range(len(name), 0, -1):
        word = name[:end]
        if word in _WORDS or word in _PER or word == _INVERSE:
            rest = _words(name[end:])
            if rest is not None:
                return (word, *rest)
    return None
