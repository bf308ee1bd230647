"""Bytes as text. A code page is told by its letters, which on a file of a few words a general detector cannot do."""

import codecs
import math
import re

from relwork.i18n import _
from relwork.tables.remarks import remark

_CYRILLIC_PAGES = {"cp1251": "Windows-1251", "cp866": "CP866", "koi8-u": "KOI8-R", "kz1048": "KZ-1048"}
_CYRILLIC_PAGES["mac-cyrillic"] = "Mac Cyrillic"
_PER_MILLE = {"о": 100, "аеи": 78, "нт": 62, "срвл": 46, "кмдпу": 29, "яыьгзбчйі": 15, "хжшюцэф": 7, "щёїє№әғқңөұү": 3}
_PER_MILLE |= {"ъґһ«»–—·°’“”…\xa0": 1}
_WEIGHT = {letter: math.log(share) for letters, share in _PER_MILLE.items() for letter in letters}
_STRANGE = -5.0  # the weight of any other character, and of a pair that no word has
_STRANGE_PAIR = re.compile(
    r"[а-яё][А-ЯЁ]|(?i:\b[ьъы]\w|[аеиоуыэюяь][ьъы]|\w№\w|[бвгджзклмнпрстфхцчшщ]ї|ы[єї]|[єї]ы)"
    r"|\b[а-яё]+ [а-я]\.[а-я]\."
)
# What a name in an unlisted Latin code page turns into: "Yэlmaz", "Wa³êsa".
_MIXED_WORD = re.compile(r"[A-Za-z][бгджзийлпфцчшщъыьэюя£³¹]+[a-zà-ÿ]{2}|£[a-z]{2}")
_CLEAR_LEAD = 4.0  # by so much another code page must beat Windows-1251
_LEAST_WEIGHT = 1.0  # of a mean letter; below it, the text is in none of these code pages
_SAMPLE = 20_000  # bytes


def decode(content: bytes, name: str = "") -> str:
    """Text in UTF-8, UTF-16 or a usual code page. Where that is in doubt, a file with a `name` gets a remark.

    >>> [decode(text.encode(page)) for text, page in [("Группа", "cp866"), ("Группа", "koi8-r"), ("Müller", "cp1252")]]
    ['Группа', 'Группа', 'Müller']
    """
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return content.decode("utf-32", errors="replace")
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", errors="replace")
    if (even := content[0:400:2].count(0)) != (odd := content[1:400:2].count(0)) and max(even, odd) > 4:
        return content.decode("utf-16-be" if even > odd else "utf-16-le", errors="replace")
    try:
        return content.decode("utf-8").lstrip("\ufeff")
    except UnicodeDecodeError:
        text = content.decode("utf-8-sig", errors="replace")
    # A code page hardly ever reads as UTF-8, so a text that mostly does is UTF-8 with a stray byte.
    non_ascii = len(text) - len(text.encode("ascii", errors="ignore"))
    if content.startswith(codecs.BOM_UTF8) or non_ascii > 4 * text.count("\ufffd"):
        if name and (damaged := re.search(r"[^\W\d]\ufffd|\ufffd[^\W\d]|\d\ufffd\d", text)):
            message = _("{file}, row {line}: a character is damaged, and is read as �: type it again.")
            remark(message.format(file=name, line=text.count("\n", 0, damaged.start()) + 1))
        return text
    page, is_sure = _code_page(content)
    if name and (not is_sure or _MIXED_WORD.search(content[:_SAMPLE].decode(page, errors="replace"))):
        message = _("{file} is read as {encoding}: if its letters come out wrong, save it as CSV UTF-8.")
        remark(message.format(file=name, encoding=_CYRILLIC_PAGES.get(page, "Windows-1252")))
    return content.decode(page, errors="replace")


def _code_page(content: bytes) -> tuple[str, bool]:
    """The likeliest code page, and whether it is beyond doubt."""
    first = re.search(rb"[\x80-\xff]", content)
    start = max(first.start() - 200, 0) if first else 0
    sample = content[start : start + _SAMPLE]
    if _is_western(sample.decode("cp1252", errors="replace")):
        return "cp1252", True
    scores = {page: _likeness(sample.decode(page, errors="replace")) for page in _CYRILLIC_PAGES}
    best = max(scores, key=scores.__getitem__)
    lead, is_cyrillic = (
        scores[best] - scores["cp1251"],
        scores[best] > _LEAST_WEIGHT * sum(byte > 127 for byte in sample),
    )
    if lead < _CLEAR_LEAD:
        return "cp1251", is_cyrillic and lead < _CLEAR_LEAD / 4
    return best, is_cyrillic and lead > 2 * _CLEAR_LEAD


def _is_western(text: str) -> bool:
    """An accented letter stands among Latin ones, whereas Cyrillic letters make up whole words."""
    if not re.search(r"[^\0-\x7f’‘“”«»–—…·°\xa0]|[^\0-\x7f]{3}", text):  # Windows-1251 has these signs too
        return True
    header, _newline, body = text.partition("\n")
    # Among the Latin letters of a heading, these are look-alikes typed in Cyrillic.
    header = re.sub(r"\w+", lambda word: re.sub("[àåîðõ]", "a", word[0]) if min(word[0]) < "\x80" else word[0], header)
    text = header + "\n" + body
    western, cyrillic = len(re.findall(r"\d ?× ?\d|10[²³]", text)), 0.0
    for word in re.findall(r"(?:[^\W\d_²³]|[\xa1-\xaa\xac-\xaf\ufffd])+", text):
        if foreign := len(word) - len(word.encode("ascii", errors="ignore")):
            is_a_word = word.islower() or word.istitle() or word.isupper()
            if is_a_word and len(word) - foreign >= max(2, foreign) and not re.search(r"[^\0-\x7f]{3}", word):
                western += 1
            elif not (is_a_word and word[0].isascii() and foreign <= 2):  # "Süß" or "Pср" may be either
                cyrillic += 0.5 if len(word) == 1 else foreign
    return western > cyrillic


def _likeness(text: str) -> float:
    """How much the text looks like Russian, Ukrainian or Kazakh."""
    letters = sum(_WEIGHT.get(letter.lower(), _STRANGE) for letter in text if letter > "\x7f")
    return letters + _STRANGE * len(_STRANGE_PAIR.findall(text))
