"""The words of a heading, evened out. A reader lists headings in Russian and English; the glossary does the rest."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

_LOOK_ALIKES = str.maketrans("ёавекмнорстух", "eabekmhopctyx")
_GLOSSARY = {  # a word, and its abbreviations and its Ukrainian and Kazakh
    "": r"и|and|та|і|й|және|мен|of|п/п|з/п|пп",
    "число": r"(number|no\.?|nr\.?|num\.?|#) of|количеств\w*|кол-?во|кол\.|к-во|кільк\w*|к-сть|саны?|how many|сколько",
    "порядковый": r"(номер|number|no\.?) (в|у|по|in|in the) (групп?[еі]|group|class)",  # which is not the group's
    "номер": r"n(?= [а-я])|number|no|nr|num|нөмір\w*|ном\.",
    "фио": r"ф\.? ?и\.? ?о|п\.? ?і\.? ?[бп]|т\.? ?а\.? ?[әж]|аты[- ]жөн\w*|fio|зовут|звати",
    "фамилия": r"прізвищ\w*|тегі\w*|тегiң\w*",
    "отчество": r"по[- ]батькові|әке\w* аты\w*",
    "имя": r"ім'?я|імені|имени|им\.|аты|атыңыз\w*|есім\w*",
    "студент": r"студент\w+|здобувач\w*( вищої)?( освіти)?|білім алушы\w*|обучающ\w+|учащ\w+|слушател\w+|курсант\w*",
    "группа": r"груп[аиіу]|гр|гр-п[аы]|топ|тоб[ыу]\w*|топт\w+|grp",
    "вариант": r"варіант\w*|нұсқа\w*|в-т|вар-т\w*",
    "почта": r"пошт\w*|e[- ]?mail|[еи]-?м[еэ]йл",
    "электронная": r"електрон\w*|электронд\w+|[эе]л",
    "адрес": r"адрес[аиу]|мекенжай\w*",
    "индивидуальный": r"індивідуальн\w*|ідентифікаційн\w*|жеке",
    "зачётная": r"заліков\w*|сынақ",
    "книжка": r"книжк\w+|кітапша\w*",
    "билет": r"квит[ок]\w*|билет\w+",
    "студенческий": r"студентськ\w*|студенттік",
    "задача": r"задачі|есеп\w*|есеб\w+",
    "задание": r"завданн\w*|тапсырма\w*",
    "величина": r"шама\w*",
    "ответ": r"відповід[ьі]\w*|жауап\w*|жауаб\w+",
    "значение": r"значенн\w*|мәні?",
    "наработка": r"напрацюванн\w*|наробіт\w*|атқарым\w*",
    "время": r"времени|час|часу|уақыт\w*|тривалість|продолжительность|длительность",
    "отказ": r"відмов\w*|(істен шығ|істен шық|бас тарт)\w*|ақау\w*",
    "работа": r"робот[аи]|жұмыс\w*",
    "безотказной": r"безвідмовн\w*|тоқтаусыз|ақаусыз",
    "исправен": r"справн\w*|працює",
    "вероятность": r"[ій]мовірн\w*|ықтималды\w*|вер-ть",
    "интенсивность": r"інтенсивн\w*|қарқын\w*|инт-ть",
    "поток": r"пот[іо]ку?|ағын\w*",
    "частота": r"жиілі\w*",
    "восстановление": r"відновленн\w*|қалпына келтіру\w*",
    "ремонт": r"жөндеу\w*",
    "переключение": r"перемикан\w*|ауыстырып[- ]қосу\w*",
    "переход": r"перех[іо]ду?|ауысу\w*",
    "состояние": r"стан[уі]?|күй[іи]?",
    "элемент": r"елемент\w*",
    "название": r"назва|найменуванн\w*|атауы?",
    "участок": r"участк\w+|ділянк\w*|учаске\w*",
    "линия": r"ліні\w+|желі\w*",
    "узел": r"узл\w+|вуз[ол]\w*|түйін\w*",
    "начало": r"почат[ок]\w*|басы|бастапқы",
    "конец": r"конц[аеу]|кін(ець|ц\w+)|соңы|соңғы",
    "откуда": r"звідки|від|з|зі|із|қайдан",
    "куда": r"куди|қайда",
    "аппарат": r"апарат\w*",
    "длина": r"довжин\w*|ұзынды\w*",
    "потребители": r"споживач\w*|тұтынушы\w*",
    "нагрузка": r"навантаженн\w*|жүктеме\w*",
    "мощность": r"потужн\w*|қуат\w*",
    "категория": r"категорі\w+|санат\w*",
    "направление": r"напрям\w*|бағыт\w*",
    "среднее": r"середн\w+|орташа",
}
_ENDING = re.compile(r"(?<=\w\w)(ами|ями|ого|его|ому|[оеиы]й|[аяи]я|[оеыи]е|[ыиая]х|[уюи]ю|[ое]в|ии|[аяуюеиыоь])$")


class Word(NamedTuple):
    stem: str
    whole: str
    is_short: bool  # it may be the beginning of a longer word

    def means(self, other: "Word") -> bool:
        return self.stem == other.stem or (self.is_short and other.whole.startswith(self.whole))


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Text with case, spaces, punctuation and Cyrillic look-alikes of Latin letters evened out."""
    return re.sub(r"[\s_.\-*:$\\{}]", "", text.casefold()).translate(_LOOK_ALIKES)


@lru_cache(maxsize=4096)
def words(text: str) -> tuple[Word, ...]:
    """Without their endings, and in Russian if they were in Ukrainian or Kazakh.

    >>> [word.stem for word in words("Кількість споживачів")] == [word.stem for word in words("число потребителей")]
    True
    """
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])|(?<=[а-я]{2})(?=[А-Я][а-я])", " ", text).casefold()
    text = " ".join(re.sub("[’ʼ`‘]", "'", text).replace("_", " ").replace("№", " номер ").split())
    text = re.sub(r"#(?! of)|'s\b", lambda found: " номер " * (found[0] == "#"), text)
    meanings = list(_GLOSSARY)
    text = _glossary().sub(lambda found: f" {meanings[int(str(found.lastgroup)[1:])]} ", text)
    return tuple(_word(word, dot) for word, dot in re.findall(r"([^\W_]+)(\.?)", text))


def stems(text: str) -> frozenset[str]:
    return frozenset(word.stem for word in words(text))


def _word(word: str, dot: str) -> Word:
    stem = re.sub(r"(?<=\w{3})(?<!s)s$", "", word) if word.isascii() else _ENDING.sub("", word)
    is_short = len(word) > 1 if dot else len(word) == 3 if word.isascii() else 3 <= len(word) <= 5 and stem == word
    return Word(fold(stem), fold(word), is_short and word.isalpha())


@cache
def _glossary() -> re.Pattern[str]:
    entries = "|".join(f"(?P<w{number}>{spellings})" for number, spellings in enumerate(_GLOSSARY.values()))
    return re.compile(rf"(?<!\w)(?:{entries})(?!\w)")
