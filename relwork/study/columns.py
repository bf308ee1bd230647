"""The columns of an answer sheet, and what spreadsheets do to its cells."""

import re

COLUMNS = {
    "student": ["фио", "студент", "имя", "фамилия", "фамилия имя", "фамилия имя отчество", "name", "full name"],
    "group": ["группа"],
    "variant": ["вариант", "номер варианта", "№ варианта"],
    "problem": ["задача", "номер задачи", "№ задачи"],
    "quantity": ["величина"],
    "answer": ["ответ"],
}
# What format 2 adds: how each answer came about, and which variant is the student's own.
RECORD_COLUMNS = {
    name: list[str]() for name in ("time", "attempts", "solution_opened", "after_solution", "own_variant")
}
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_MONTHS = "янв jan фев feb мар mar апр apr май may июн jun июл jul авг aug сен sep окт oct ноя nov дек dec".split()  # noqa: SIM905


def guard(text: str) -> str:
    """Text for a CSV cell, with an apostrophe before what a spreadsheet would take for a formula."""
    return "'" + text if text.lstrip("'").startswith(_FORMULA_STARTS) else text


def unguard(cell: str) -> str:
    """The text that `guard` was given."""
    return cell[1:] if cell.startswith("'") and cell.lstrip("'").startswith(_FORMULA_STARTS) else cell


def problem_id(cell: str) -> str:
    """A problem's number, even where Excel has made 3.1 into 3,1 or 03.янв or a date. Other text stays as it is."""
    text = re.sub(r"^(задача|problem)?[\s№#']*", "", cell.strip().casefold())
    if match := re.fullmatch(r"(\d\d?)[.,](\d\d?)(?:\.|\.\d{2,4}(?: [\d:]+)?|(?<=[1-9])0+)?", text):
        return f"{int(match[1])}.{int(match[2].rstrip('0') or 0)}"
    if match := re.fullmatch(r"\d{4}-(\d\d)-(\d\d)(?:[ t][\d:]+)?", text):
        return f"{int(match[2])}.{int(match[1])}"
    if (match := re.fullmatch(r"(\d\d?)[-. ]([^\W\d]{3})[^\W\d]*\.?(?:[-. ]\d+)?", text)) and (
        month := match[2].replace("мая", "май")
    ) in _MONTHS:
        return f"{int(match[1])}.{_MONTHS.index(month) // 2 + 1}"
    return cell
