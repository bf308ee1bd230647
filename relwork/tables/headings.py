"""Which column a heading means, as people write it: numbered, abbreviated, with a unit, or as a question."""

import re
from collections.abc import Mapping, Sequence
from enum import IntEnum
from functools import cache, cached_property, lru_cache

from relwork.tables.measures import measure, split
from relwork.tables.words import Word, fold, stems, words

Columns = Mapping[str, Sequence[str]]  # a column's name -> the other headings it may have

_NUMBERING = re.compile(
    r"(?i)^\s*((вопрос|питання|сұрақ|question|q)\s*№?\s*\d+\s*[-.):–—]"
    r"|(?!1\s*[-–—]\s*[pqrрк](?![^\W\d]))\d\d?\s*[-.):–—]?(?=\s*[^\W\d]))"  # but "1-Q" is a formula
)
_PLAIN_NAMES = {fold(name) for name in ("фио", "фамилия", "имя", "группа", "вариант", "задача", "величина", "ответ")}
_ASKING = """введите укажите напишите впишите выберите запишите заполните назовите введи укажи напиши какой каков как
    введіть вкажіть укажіть напишіть оберіть зазначте який яка якій яке як енгізіңіз жазыңыз көрсетіңіз таңдаңыз
    қандай қай кім enter type write select choose give provide specify indicate what which"""
_IDLE = """ваш вашего вашей свой свою своё своего вы вас вам твой у в во из на по для пожалуйста полностью полное
    учитесь ваші свій своє своєї ви будь ласка повністю навчаєтесь сіздің өз толық your you my the a an is are do did
    in for please full it was has here студент student учебная академическая навчальна академічна оқу
    study academic среднее mean average avg участок линия элемент узел section line element node bus шина"""
_ALIEN = """не нет без not non without преподаватель руководитель куратор староста родитель напарник викладача керівника
    оқытушы оқытушының teacher lecturer tutor supervisor instructor parent partner файл file пользователь user
    почему why прошлый previous ответ answer"""
_LONGEST = 200


class Likeness(IntEnum):
    """How surely a heading means a column, the surest first."""

    PLAIN = 0
    PLAIN_WITH_UNIT = 1
    LISTED = 2
    REWORDED = 3
    MENTIONED = 4  # in a question that has other words too


def find_columns(header: Sequence[str], columns: Columns) -> dict[str, int]:
    """Where each column stands in a header row: at the surest of its headings, else at the first.

    >>> find_columns(["№", "2. Укажіть вашу групу", "Длина уч., м"], {"group": ["группа"], "length": ["длина"]})
    {'group': 1, 'length': 2}
    """
    return {name: found[0][1] for name, found in claims(header, columns).items()}


def claims(header: Sequence[str], columns: Columns) -> dict[str, list[tuple[Likeness, int]]]:
    """For each column, the places of all the headings that may mean it, the surest first."""
    meaning = _glossary(tuple((name, *others) for name, others in columns.items())).meaning
    found: dict[str, list[tuple[Likeness, int]]] = {}
    for at, heading in enumerate(header):
        if heading and (meant := meaning(heading)):
            found.setdefault(meant[1], []).append((meant[0], at))
    return {name: sorted(places) for name, places in found.items()}


def mentions(heading: str, names: Sequence[str]) -> bool:
    """Whether all the words of one of the names are among the heading's."""
    return any(own and own <= stems(heading) for own in (stems(name) for name in names if len(name) > 2))


class _Glossary:
    """The headings of one kind of table."""

    def __init__(self, columns: tuple[tuple[str, ...], ...]) -> None:
        self._columns = columns
        self._listed = {fold(heading): names[0] for names in columns for heading in names}
        self.meaning = lru_cache(maxsize=4096)(self._meaning)

    def _meaning(self, heading: str) -> tuple[Likeness, str] | None:
        if name := self._listed.get(folded := fold(heading)):
            return Likeness.PLAIN if folded in (fold(name), *_PLAIN_NAMES) else Likeness.LISTED, name
        # A separator within it means that the row was cut at the wrong one.
        if len(heading) > _LONGEST or "\t" in heading or re.search(r";(?![^(]*\))|^\W*\d+[.,]\d|^[\W\d]*$", heading):
            return None
        heading = _NUMBERING.sub("", heading)
        head, _ending, tail = split(heading)
        folded = fold(re.split(r"[,(\[]", heading)[0])
        continued = re.sub(r"[(\[].*", "", tail)  # "Surname, first name"
        if continued and not measure(heading) and (found := self._reworded(head + continued, heading)):
            return found
        if name := self._listed.get(folded):
            is_plain = folded in (fold(name), *_PLAIN_NAMES)
            return Likeness.PLAIN_WITH_UNIT if is_plain else Likeness.LISTED, self._per_km(name, heading)
        first_sentence = re.split(r"[:?\n]| [-–—] ", head)[0]
        return self._reworded(head, heading) or self._reworded(first_sentence, heading)

    def _reworded(self, text: str, heading: str) -> tuple[Likeness, str] | None:
        """The column with the longest name whose words are all there, if the other words change nothing."""
        own, (asking, idle, alien) = words(text), _word_lists()
        is_question = "?" in heading or any(word.stem in asking for word in own)
        fits: dict[tuple[Likeness, int, int], set[str]] = {}
        for name, needed, has_unit, vocabulary in self._names:
            if not all(any(word.means(each) for word in own) for each in needed) or (has_unit and not measure(heading)):
                continue
            rest = [word for word in own if not any(map(word.means, vocabulary)) and word.stem not in asking]
            rest = [word for word in rest if not any(map(word.means, idle))]
            is_clear = len(rest) <= 4 and alien.isdisjoint(word.stem for word in rest) and len(needed[0].whole) > 2
            if not rest or (is_question and is_clear):
                telling = sum(not any(each.stem == word.stem for word in idle) for each in needed)
                likeness = Likeness.MENTIONED if rest else Likeness.REWORDED
                fits.setdefault((likeness, -telling, -len(needed)), set()).add(self._per_km(name, heading))
        if not fits:
            return None
        best = fits[rank := min(fits)]
        best -= {f"{name}_per_km" for name in best}
        return (rank[0], best.pop()) if len(best) == 1 else None

    def _per_km(self, name: str, heading: str) -> str:
        """A rate for each km may have a column of its own."""
        is_per_km = fold(f"{name}_per_km") in self._listed and ("length", -1) in measure(heading).units
        return f"{name}_per_km" if is_per_km else name

    @cached_property
    def _names(self) -> list[tuple[str, tuple[Word, ...], bool, set[Word]]]:
        """Each heading's column and words, whether it names a unit, and all the words used of that column."""
        found = []
        for names in self._columns:
            parts = [
                (words(head + tail * (not measure(name))), bool(measure(name)))
                for name in names
                for head, _ending, tail in [split(name)]
            ]
            vocabulary = {word for own, _has_unit in parts for word in own}
            found += [(names[0], own, has_unit, vocabulary) for own, has_unit in parts if own]
        return found


_glossary = lru_cache(maxsize=64)(_Glossary)


@cache
def _word_lists() -> tuple[frozenset[str], set[Word], frozenset[str]]:
    return stems(_ASKING), set(words(_IDLE)), stems(_ALIEN)
