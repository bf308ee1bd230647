"""Time stamps as Google, Yandex and Microsoft forms write them, and as a spreadsheet saves them again."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime, timedelta, timezone

_MONTHS = [
    *("jan|янв|січ|қаң", "feb|фев|лют|ақп", "mar|мар|бер|нау", "apr|апр|кві|сәу", "may|ма[йя]|тра|мам"),
    *("jun|июн|чер|мау", "jul|июл|лип|шіл", "aug|авг|сер[п.]|там", "sep|сен[т. ]|вер|қыр", "o[ck]t|окт|жов|қаз"),
    *("nov|ноя|лис|қар", "de[cz]|дек|гру|жел"),
]
_CLOCK = re.compile(r"(?<!\d)(\d\d?):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?")
_ZONE = re.compile(r"(?:gmt|utc|^) ?([+−-])(\d\d?)(?::?(\d\d))?\b")
_BEFORE_NOON = re.compile(r"\b(a\.? ?m|д\.? ?п|до полудня|утра|ночи|vorm)\b")
_AFTER_NOON = re.compile(r"\b(p\.? ?m|п\.? ?п|после полудня|дня|вечера|nachm)\b")
_EXCEL_EPOCH = datetime(1899, 12, 30)


def read_stamps(column: Sequence[str]) -> list[tuple[datetime, ...]]:
    """Each stamp with the day first and with the month first: the same twice if that can be told, none if unreadable.

    >>> [[stamp.month for stamp in pair] for pair in read_stamps(["02/03/2026 9:15", "soon"])]
    [[3, 2], []]
    >>> [[stamp.month for stamp in pair] for pair in read_stamps(["02/03/2026 9:15", "02/13/2026 6:02 PM"])]
    [[2, 2], [2, 2]]
    """
    pairs = list(map(_readings, column))
    proved = {way for pair in pairs for way in (0, 1) if pair[way] and not pair[1 - way]}
    if not proved and all(re.search(r"\d\.\d\d?\.", text) for text, pair in zip(column, pairs, strict=True) if pair[0]):
        proved = {0}  # whoever writes a date with points begins with the day
    ways = [*proved, *proved] if len(proved) == 1 else [0, 1]
    return [tuple(filter(None, (pair[way] or pair[1 - way] for way in ways))) for pair in pairs]


def read_time(text: str) -> datetime | None:
    """One stamp whose day and month cannot be confused."""
    try:
        return _of_our_time(datetime.fromisoformat(text)) if text else None
    except ValueError:
        (pair,) = read_stamps([text])
        return pair[0] if pair and pair[0] == pair[1] else None


def _readings(text: str) -> tuple[datetime | None, datetime | None]:
    text = " ".join(text[:100].casefold().split())
    if re.fullmatch(r"[4-6]\d{4}([.,]\d+)?", text):  # a spreadsheet's count of days
        moment = _EXCEL_EPOCH + timedelta(seconds=round(86400 * float(text.replace(",", "."))))
        return moment, moment
    clock = _CLOCK.search(text)
    date, rest = (text[: clock.start()], text[clock.end() :]) if clock else (text, "")
    zone = _ZONE.search(rest) if date else None
    date = date or rest  # the time may come first
    hour, minute, second = (int(each or 0) for each in (clock.groups() if clock else "000"))
    if _AFTER_NOON.search(text) or (_BEFORE_NOON.search(text) and hour == 12):
        hour = hour % 12 + 12 * bool(_AFTER_NOON.search(text))
    offset = timedelta(hours=int(zone[2]), minutes=int(zone[3] or 0)) * (1 if zone[1] == "+" else -1) if zone else None
    offset = timedelta() if not zone and re.search(r"\b(z|gmt|utc)\b", rest) else offset

    def at(year: int, month: int, day: int) -> datetime | None:
        with suppress(ValueError, OverflowError):
            tzinfo = None if offset is None else timezone(offset)
            return _of_our_time(datetime(year + 2000 * (year < 100), month, day, hour, minute, second, tzinfo=tzinfo))
        return None

    months = [number for number, names in enumerate(_MONTHS, 1) if re.search(rf"(?<![^\W\d])({names})", date)]
    match [int(each) for each in re.findall(r"\d+", date)]:
        case [one, other] if len(months) == 1:
            day, year = (other, one) if one > 31 else (one, other)
            return at(year, months[0], day), at(year, months[0], day)
        case [year, month, day] if year > 31:
            return at(year, month, day), at(year, month, day)
        case [one, other, year]:
            return at(year, other, one), at(year, one, other)
    return None, None


def _of_our_time(moment: datetime) -> datetime | None:
    """Windows cannot count the seconds to a date before 1970."""
    return moment if 1980 <= moment.year < 2200 else None
