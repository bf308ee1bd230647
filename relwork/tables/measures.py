"""The unit and the factor in a heading: "ω, 10⁻² 1/год", "Длина, м", "failures per 100 km a year", "Q, %"."""

import math
import re
from dataclasses import dataclass, field
from functools import cache, lru_cache

from relwork.errors import InputError
from relwork.i18n import _
from relwork.tables.remarks import quoted

_YEAR = 8760
_UNITS = {  # the spellings of each: what it measures, and its size
    r"лет|года?|годах|г|years?|yrs?|y|annum|рік|рок(и|ів|ах|у)|жыл\w*": ("time", _YEAR),
    r"мес|месяц\w*|months?|mo|міс|місяц\w*|ай": ("time", _YEAR / 12),
    r"нед|недел\w+|weeks?|wk|тиж\w*|апта": ("time", 168),
    r"сут|сутк\w+|суток|дн|дн[еяиі]\w*|день|days?|d|діб|доб[аиу]|тәул\w*|күн": ("time", 24),
    r"ч|час|час(а|ы|ов|ах)|h|hrs?|hours?|годин\w*|сағ|сағат\w*": ("time", 1),
    r"мин|минут\w*|mins?|minutes?|хв|хвилин\w*": ("time", 1 / 60),
    r"с|сек|секунд\w*|s|secs?|seconds?": ("time", 1 / 3600),
    r"мс|ms": ("time", 1 / 3_600_000),
    r"км|km|к[иі]лометр\w*|kilomet\w+|шақырым\w*": ("length", 1),
    r"м|m|метр\w*|met(re|er)s?": ("length", 0.001),
    r"mi|miles?|мил[ьияю]": ("length", 1.609344),
    r"ft|feet": ("length", 0.0003048),
    r"гвт|gw": ("power", 1000),
    r"мвт|mw|мегаватт\w*|megawatts?": ("power", 1),
    r"квт|kw|киловатт\w*|kilowatts?": ("power", 0.001),
    r"вт|watts?": ("power", 1e-6),
    r"[км]ва|[km]va|[км]вар|[km]var": ("apparent power", 1),
    r"кв|kv": ("voltage", 1),
    r"v|volts?|вольт": ("voltage", 0.001),
    r"ом|ohms?": ("resistance", 1),
    r"град|градус\w*|deg|degrees?|°": ("angle", 1),
    r"рад|rad|radians?": ("angle", 180 / math.pi),
    r"руб|рубл\w+|rub|ro?ubles?|₽": ("money", 1),
    r"%|percent|pct|проц|процент\w*|відсот\w+|пайыз\w*": ("share", 0.01),
    r"‰|промилле": ("share", 0.001),
    r"ppm": ("share", 1e-6),
    r"pu|дол[яие]\w*": ("share", 1),
}
_MULTIPLES = {
    r"тыс|тысяч[аи]?|тысячах|тис|мың|thousands?|k": 1e3,
    r"млн|миллион\w*|mln|millions?": 1e6,
    r"млрд|bn|billions?": 1e9,
    r"сотн\w+|сотен|hundreds?": 100,
    r"сот(ых|ые)|hundredths": 0.01,
    r"тысячн\w+|thousandths": 0.001,
}
_REWRITTEN = {  # before the text is cut into tokens
    r"[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+": lambda power: "^" + power[0].translate(str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")),
    r"[−–]": "-",
    r"_": " ",
    r"\b10 ?(?:(?:\^+|\*\*) ?[({]?\+?(-?\d{1,2})(?:(?<=[({].)[)}]|(?<=[({]..)[)}])?|(-\d{1,2})\b)": r"1e\1\2",
    r"(?<=[xх])10 ?(?:\^+|\*\*)? ?(-\d{1,2}|(?<=[*^])\d)": r"1e\1",
    r"(?<![^\W\d])[xх] ?(?=\d)": "×",
    r"\b(?<![.,])(1) (000)\b": r"\1\2",
    r"\b([км]вт|[km]w)(ч|h)\b": r"\1 \2",
    r"\b(о\. ?е|отн\. ?ед|в\. ?о|p\.u)\b\.?": "pu",
    r"\bper cent\b": "%",
    r"\b(в|a|an|у) (?=(год|час|сутки|день|месяц|неделю|рік|year|hour|day|month|week)\b)": "/ ",
    r"\b(жылына|annual|yearly|annually)\b": "/ year",
    r"\b(per|на|за)\b": "/",
}
_TOKEN = r"\^? ?-1\b|\d+(?:[.,]\d+)?(?:e-?\d{1,2})?(?![\d^])|[^\W\d]\w*|[%‰°₽/×·⋅∙*]|\d+\^\S*"
_JOINERS = {"в", "in", "у", "of", *"×·⋅∙*/"}
_COUNTED = r"шт|штук|ед|чел|pcs|items?|units?|откл?|отказ\w*|відмов\w*|failures?|f|occ|раз|times|ақау"


@dataclass
class Measure:
    """`units` maps what is measured, with +1 or -1 for its power, to the unit's size and the multiple before it."""

    units: dict[tuple[str, int], tuple[float, float]] = field(default_factory=dict)
    factor: float = 1
    multiplies: str = ""  # "name" in "ω·10²", "unit" in "ω, ×10²": either may mean that the numbers were multiplied
    unknown: str = ""  # words that stand where a unit would

    def __bool__(self) -> bool:
        return bool(self.units) or self.factor != 1


@lru_cache(maxsize=4096)
def split(heading: str) -> tuple[str, str, str]:
    """A heading's name; the measure that ends the name; and all from the first comma or bracket on.

    >>> split("Failures per 100 km (mean)")
    ('failures', '/ 100 km', '(mean)')
    """
    text = " ".join(heading.split()).casefold()
    for pattern, replacement in _REWRITTEN.items():
        text = re.sub(pattern, replacement, text)  # type: ignore[call-overload]
    head, *tail = re.split(r"(?=[\[]|(?<!/)(?<!/ )\(|(?<!\d),|,(?!\d))", text, maxsplit=1)
    cut, measured = len(head), False
    for token in reversed(list(re.finditer(_TOKEN, head))[1:]):
        is_measure = bool(_unit(token[0]) or _multiple(token[0]))
        if not (is_measure or token[0] in _JOINERS or re.fullmatch(r"10*|\^? ?-1", token[0])):
            break
        measured = measured or is_measure or token[0] in _JOINERS
        cut = token.start() if measured else cut
    if not re.search(r"[^\W_]|[%‰°₽]", re.sub(r"\b(в|in|у|of)\b", "", head[cut:])):
        cut = len(head)
    return head[:cut].strip(), head[cut:].strip(), "".join(tail)


def measure(heading: str) -> Measure:
    """What a heading says of its numbers. A unit after a comma or in brackets overrules one in the name."""
    _name, ending, tail = split(heading)
    found = Measure()
    _read(ending, found, "name")
    for piece in re.split(r"(?<!\d),|,(?!\d)|;|(?<!/)(?<!/ )[(\[]", tail):
        _read(piece, found, "unit")
    return found


def unit_in_name(name: str) -> str:
    """The unit that a column's own name ends with.

    >>> [unit_in_name(name) for name in ("omega_per_km_year", "T1_h", "years2", "Q_line1")]
    ['1/(km·year)', 'h', 'years', '']
    """
    above, _per, below = split("x " + re.sub(r"_?\d+$", "", name))[1].partition("/")
    above, below = ("·".join(part.split()) for part in (above, below))
    return f"{above or 1}/{f'({below})' if '·' in below else below}" if below else above


def is_measure(text: str) -> bool:
    """Whether a cell holds a unit or a factor and nothing else, as in a row of units under the headings."""
    tokens = re.findall(_TOKEN, split(f"x, {text}")[2])
    is_bare = all(_unit(each) or each in _JOINERS or re.fullmatch(rf"{_COUNTED}|10*|.*-\d+", each) for each in tokens)
    return is_bare and bool(measure(f"x, {text}")) and not re.fullmatch(r"[A-ZА-Я]{1,2}|[dkvy]|\d+ ?[%a-zа-я]*", text)


def factor(heading: str, unit: str | None) -> float:
    """What turns the numbers under a heading into a unit. With None, any unit serves, and only a factor counts.

    >>> factor("ω, 1/(100 км·год)", "1/(km·year)"), factor("Q ×10⁻³", ""), factor("Ремонт, сут", "h")
    (0.01, 0.001, 24.0)
    """
    given, wanted = measure(heading), measure(f"x, {unit or ''}").units
    result = stated = given.factor
    for (kind, power), (size, multiple) in given.units.items():
        stated *= multiple**power
        if (kind, power) in wanted:
            result *= (size * multiple / math.prod(wanted[kind, power])) ** power
        elif kind == "share" and all(power < 0 for _kind, power in wanted):
            result *= size * multiple
        elif unit is None:
            result *= multiple**power
        elif (kind, power, size) != ("time", -1, _YEAR) or ("time", 1) not in wanted:  # but hours a year are hours
            message = _("the heading {heading} has another unit than the column needs: give it {unit}.")
            needed = _("in {unit}").format(unit=_(unit)) if unit else _("as a plain number")
            raise InputError(message.format(heading=quoted(heading), unit=needed))
    is_large = any(power > 0 and kind != "share" for kind, power in wanted or given.units)
    if stated != 1 and (given.multiplies == "name" if is_large else given.multiplies and stated > 1):
        message = _("the heading {heading} can be read both ways: write the numbers in full, with no factor.")
        raise InputError(message.format(heading=quoted(heading)))
    return 1 if math.isclose(result, 1) else result


def _read(piece: str, found: Measure, follows: str) -> None:
    tokens = re.findall(_TOKEN, piece)
    prose = [each for each in tokens if each[0].isalpha() and not (_unit(each) or _multiple(each) or each in _JOINERS)]
    prose = [each for each in prose if not re.fullmatch(_COUNTED, each)]
    power, multiple, free, before = 1, 1.0, 1.0, dict(found.units)
    for previous, token, following in zip(["", *tokens], tokens, [*tokens[1:], ""], strict=False):
        is_a_word = prose and len(token) == 1 and token.isalpha() and previous not in ("/", "в", "in") and multiple == 1
        is_a_rating = previous[:1].isdigit() and previous != "1" and multiple == 1  # "a line of 110 kV"
        if (unit := _unit(token)) and not is_a_word and not is_a_rating:
            if re.fullmatch(r"\^? ?-1", following):
                found.units[unit[0], -1], free = (unit[1], 1), free * multiple
            else:
                found.units[unit[0], power] = unit[1], multiple
            multiple = 1
        elif token == "/":
            power, multiple, free = -1, 1, free * multiple**power
        elif size := _multiple(token) or _number(token, previous, following, bool(prose)):
            is_last = not _unit(following)
            if size != 1 and previous and previous in "×·⋅∙*" and (is_last or tokens.index(previous) == 0):
                found.multiplies = follows
            if power < 0 and (size < 1 or (is_last and previous in "×·⋅∙*")):  # "1/year ×10⁻²" is not per 0.01 year
                free *= size
            else:
                multiple *= size
        elif "^" in token and not re.fullmatch(r"\^ ?-1", token):
            found.unknown = token
    if (free := free * multiple**power) != 1:
        found.factor = free
    elif prose and found.units == before and found.factor == 1:
        found.unknown = piece.strip(" ()[]")


def _number(token: str, previous: str, following: str, in_prose: bool) -> float:
    """A figure that scales the column, unlike the 2 in "line 2"."""
    if not re.fullmatch(r"[\d.,]+", token):
        return 0
    value = float(token.replace(",", "."))
    is_round = bool(re.fullmatch(r"10+|0[.,]0*1", token))
    return value if (previous == "/" and (is_round or _unit(following))) or (is_round and not in_prose) else 0


@cache
def _spellings() -> tuple[re.Pattern[str], re.Pattern[str]]:
    units, multiples = ("|".join(f"(?P<n{n}>{each})" for n, each in enumerate(it)) for it in (_UNITS, _MULTIPLES))
    return re.compile(units), re.compile(multiples)


@lru_cache(maxsize=1024)
def _unit(token: str) -> tuple[str, float] | None:
    found = _spellings()[0].fullmatch(token)
    return list(_UNITS.values())[int(str(found.lastgroup)[1:])] if found else None


def _multiple(token: str) -> float:
    if re.fullmatch(r"1e-?\d+", token):
        return float(token)
    found = _spellings()[1].fullmatch(token)
    return list(_MULTIPLES.values())[int(str(found.lastgroup)[1:])] if found else 0
