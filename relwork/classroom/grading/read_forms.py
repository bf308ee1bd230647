"""A web form's table, with a row a student and a column a question: Google, Yandex or Microsoft."""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from itertools import pairwise, zip_longest

from relwork.classroom.grading import read_people as people
from relwork.classroom.grading.find_uploads import Upload
from relwork.classroom.grading.submission import Entry, Notice, Submission, some
from relwork.classroom.grading.time_stamps import read_stamps
from relwork.classroom.roster import PERSON_COLUMNS, with_name_parts
from relwork.errors import InputError
from relwork.i18n import _
from relwork.numerals import read_number
from relwork.study.columns import problem_id, unguard
from relwork.tables import HEADER_WITHIN, Grid, claims, find_columns, fold
from relwork.tables.remarks import quoted
from relwork.tables.whole import TOTAL, Column, is_ukrainian, remark_on_columns, remark_on_rows

_PROBLEM = r"(?:задач[аиеі]|задани[еяи]|завданн[яі]|есеп|тапсырма|problem|task)"
_NUMBER = r"[\s№#]*(?P<id>\d\d?[.,]\d\d?)(?!\d)"
_PART = r"(?:\.\d\d?(?=[.)]?\s)|[.\s]*\(?[а-еa-e]\)|[- ]есеп\w*)?"  # as in 3.1.2, 3.1 б) or 3.1-есеп
_NUMBERING = r"(?:(?:вопрос|питання|сұрақ|question|q)\s*№?\s*\d+\s*[-.):–—]\s*|\d\d?(?:\.\s|\))\s*)?"
_QUESTIONS = [
    re.compile(pattern, re.IGNORECASE | re.DOTALL)
    for pattern in (
        rf"{_NUMBERING}[(\[]?{_PROBLEM}?{_NUMBER}{_PART}[\s_.,:)\]/\-–—]*"
        r"(?P<row>\[)?(?P<name>[^\W\d_].*?)(?(row)\])(?P<unit>)",  # Google's grid: "Problem 3.1 [omega]"
        rf"{_NUMBERING}(?P<name>[^\W\d].*?)[\s,]*(?:[(\[]{_PROBLEM}?|\s(?:(?:[ву]|для|из|in|for|of)\s)?{_PROBLEM})"
        rf"{_NUMBER}[)\]]?(?P<unit>\W.*|)",
    )
]
_YEAR = re.compile(r"(?:(?<=, )|(?<=[,(\[]))год(?=[)\]]?$)")
_POINTS = r"(scores?|points|feedback|баллы|количество баллов|отзыв|бали|оцінка|відгук|ұпай\w*)"
_QUIZ_EXTRA = re.compile(rf"(?is).*(\[{_POINTS}\]|/ {_POINTS})|{_POINTS}\s[-–—]\s.*")
# The columns that the services add by themselves.
_SERVICE = {
    "sent": [
        *("timestamp", "completion time", "submitted", "отметка времени", "время создания", "время выполнения"),
        *("время завершения", "время окончания", "время отправки", "время окончания заполнения формы", "дата отправки"),
        *("дата и время", "позначка часу", "час завершення", "уақыт белгісі", "аяқталу уақыты", "date and time"),
    ],
    "begun": ["start time", "время начала", "время начала заполнения формы", "час початку", "басталу уақыты"],
    "account": ["username", "имя пользователя", "ім'я користувача", "ім’я користувача", "пайдаланушы аты"],
    "spare": [
        *("id", "ид", "идентификатор", "ідентифікатор", "id ответа", "response id", "language", "язык", "score"),
        *("last modified time", "время последнего изменения", "час останнього змінення", "время изменения"),
        *("время заполнения", "время, затраченное на заполнение формы", "total score", "total points", "quiz feedback"),
        *("grade posted time", "баллы", "всего баллов", "набрано баллов", "общее количество баллов", "результат теста"),
    ],
}
_ACCOUNT_NAME = ("name", "имя", "ім'я", "ім’я", "аты")
_SERVICE_KINDS = {fold(heading): kind for kind, headings in _SERVICE.items() for heading in headings}


def read_form(upload: Upload, views: list[Grid], notices: list[Notice]) -> list[Submission]:
    """Nothing if no row has headings such as "3.1 Tв, ч"."""
    headers = [
        (bool(find_columns(cells, PERSON_COLUMNS)), len(questions), grid, at)
        for grid in map(_with_wide_headings, views)
        for at, (_line, cells) in enumerate(grid.rows[:HEADER_WITHIN])
        if (questions := _questions(cells))
    ]
    if not headers:
        return []
    _has_person, _count, grid, at = max(headers, key=lambda header: header[:2])
    return list(_Form(upload, with_name_parts(grid, at), at, notices).submissions())


def _with_wide_headings(grid: Grid) -> Grid:
    """A header of two rows, with "Problem 3.1" merged over its quantities, is made one."""
    for at, ((_top, upper), (line, lower)) in enumerate(pairwise(grid.rows[:HEADER_WITHIN])):
        if find_columns(upper, PERSON_COLUMNS) and not _questions(upper) and not _questions(lower):
            both, wide = [], ""
            for above, below in zip_longest(upper, lower, fillvalue=""):
                wide = above or wide
                is_problem = re.fullmatch(rf"(?i){_PROBLEM}?{_NUMBER}\.?", wide)
                both.append(f"{wide} {below}" if is_problem and below else above or below)
            if _questions(both) and not any(text[:1].isdigit() for text in lower):
                return grid._replace(rows=[*grid.rows[:at], (line, both), *grid.rows[at + 2 :]])
    return grid


def _questions(header: list[str]) -> dict[int, tuple[str, str]]:
    """The problem and the quantity that each heading names."""
    found: dict[int, tuple[str, str]] = {}
    for at, heading in enumerate(header):
        if len(heading) < 1000 and re.search(r"\d[.,]\d", heading) and not _QUIZ_EXTRA.fullmatch(heading):
            match = next(filter(None, (each.fullmatch(heading) for each in _QUESTIONS)), None)
            found |= {at: (problem_id(match["id"]), match["name"] + match["unit"])} if match else {}
    if found and not is_ukrainian(header):  # whereas an answer's own "год" is the Ukrainian hour
        return {at: (id, _YEAR.sub("лет", name)) for at, (id, name) in found.items()}
    return found


class _Form:
    def __init__(self, upload: Upload, grid: Grid, header_at: int, notices: list[Notice]) -> None:
        self.upload, self.notices = upload, notices
        self.header_line, self.header = grid.rows[header_at]
        self.above, self.questions = people.title_fields(grid.name, grid.rows[:header_at]), _questions(self.header)
        self.rows = self._sound_rows(grid.rows[header_at + 1 :])
        columns = people.columns_of(self.header, self.rows)
        kinds = {each.at: kind for each in columns if (kind := _service_kind(each.heading))}
        mailed = [at for _likeness, at in claims(self.header, PERSON_COLUMNS).get("email", [])]
        self.emails = [columns[at] for at in sorted({*mailed, *(at for at in kinds if kinds[at] == "account")})]
        self.account = _account_name(columns, self.emails) if "begun" in kinds.values() else None
        taken = {*self.questions, *kinds, *(each.at for each in (*self.emails, self.account) if each)}
        self.places, unused = people.choose(grid, columns, PERSON_COLUMNS, taken)
        stamped = [columns[at] for at in kinds if kinds[at] == "sent"] + list(filter(_holds_times, unused))
        stamped += [columns[at] for at in kinds if kinds[at] == "begun"]
        self.sent = next((each for each in stamped if any(each.cells)), None)
        self._remark([each for each in unused if each is not self.sent])

    def _sound_rows(self, rows: people.Lines) -> people.Lines:
        sound = []
        for line, cells in rows:
            if any(cells[len(self.header) :]):
                self.notices.append(Submission(self.upload.name, (), 0).fault(line, people.too_many_cells()))
            elif cells != self.header:
                sound.append((line, cells + [""] * (len(self.header) - len(cells))))
        return sound

    def _remark(self, unused: list[Column]) -> None:
        file, doubtful = self.upload.name, list(filter(_may_hold_answers, unused))
        remark_on_columns(file, [each for each in unused if each not in doubtful])
        if doubtful:
            message = _("{file}: {columns} may hold answers, but is not used: head such a column as “3.1 Q”.")
            self.notices.append(Notice(file, message.format(file=file, columns=some(c.label for c in doubtful)), True))

    def submissions(self) -> Iterator[Submission]:
        texts = self.sent.cells if self.sent else [""] * len(self.rows)
        times, unused = read_stamps(texts), []
        stamps = [tuple(map(datetime.timestamp, pair)) for pair in times]
        steps = [b - a for one, other in pairwise(filter(None, stamps)) for a, b in zip(one, other, strict=True)]
        direction = -1 if any(steps) and max(steps) <= 0 else 1  # some exports have the newest first
        form = tuple(self.header[at] for at in self.questions)
        for index, (line, cells) in enumerate(self.rows):
            answered = ((asked, cells[at]) for at, asked in self.questions.items() if cells[at])
            entries = [Entry(*asked, unguard(text), self.header_line) for asked, text in answered]
            if not entries or TOTAL.fullmatch(next(filter(None, cells))):
                unused.append((line, cells))
                continue
            each = people.signed(self.upload, line, self._fields(index), self.notices)
            each.form, each.entries, each.line = form, entries, line
            each.stamps, each.position = stamps[index], (self.upload.time, direction * line)
            each.received = texts[index] or each.received
            if len(set(each.stamps)) == 1:
                each.time, each.received = each.stamps[0], times[index][0]
            elif texts[index] and not each.stamps:
                message = _("the time {text} cannot be read, so the row's place in the table stands for it.")
                self.notices.append(each.notice(line, message.format(text=quoted(texts[index]))))
            if not each.student and len(self.rows) > 1:
                people.name_by_row(each, line, self.notices)
            yield each
        remark_on_rows(self.upload.name, unused)

    def _fields(self, index: int) -> dict[str, str]:
        cells = self.rows[index][1]
        fields = self.above | {name: cells[at] for name, at in self.places.items() if cells[at]}
        if self.account and self.account.cells[index] and not fields.keys() & {"student", "first_name"}:
            fields["student"] = self.account.cells[index]
        emails = (each.cells[index] for each in self.emails)
        return fields | {"email": next(filter(people.is_email, emails), "")}


def _account_name(columns: list[Column], emails: list[Column]) -> Column | None:
    """Microsoft's own "Name", which follows its "Email". The lecturer may have asked for a name besides."""
    following = columns[emails[0].at + 1 : 6][:1] if emails else []
    return next((each for each in following if fold(each.heading) in map(fold, _ACCOUNT_NAME)), None)


def _service_kind(heading: str) -> str | None:
    return "spare" if _QUIZ_EXTRA.fullmatch(heading[:2000]) else _SERVICE_KINDS.get(fold(heading))


def _holds_times(column: Column) -> bool:
    """The time stamps, under a heading in another language."""
    filled = [text for text in column.cells if text][:20]
    return all(":" in text for text in filled) and all(read_stamps(filled))


def _may_hold_answers(column: Column) -> bool:
    def is_fraction(text: str) -> bool:
        with suppress(InputError):
            return not read_number(text).value.is_integer()
        return False

    filled = [text for text in column.cells if text][:50]
    return bool(re.search(r"(?<![\d.])\d\d?\.\d(?![\d.])", column.heading)) or 2 * sum(map(is_fraction, filled)) >= len(
        filled
    )
