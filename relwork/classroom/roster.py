"""The list of a class, as a lecturer keeps it or as Moodle exports its participants."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from relwork.errors import InputError
from relwork.i18n import _
from relwork.problems.variants import VARIANT_HEADINGS, variant_number
from relwork.study.columns import unguard
from relwork.tables import Grid, Layout, Row, Source, collected_remarks, find_columns, read_grids, remark
from relwork.tables.grids import name_of
from relwork.tables.remarks import listed, quoted
from relwork.tables.rows import find_header
from relwork.tables.whole import TOTAL, account, remark_on_rows, remark_on_sheets

PERSON_COLUMNS: dict[str, Sequence[str]] = {
    "student": [
        *("фио", "студент", "фио студента", "ваше фио", "фамилия имя", "фамилия и имя", "фамилия имя отчество"),
        *("фамилия, имя", "фамилия, имя, отчество", "фамилия и.о.", "полное имя", "обучающийся", "фио обучающегося"),
        *("фамилия и инициалы", "прізвище та ініціали", "фамилия фио", "список студентов", "представьтесь"),
        *("name", "full name", "student name", "your name", "first and last name", "name and surname", "participant"),
        *("name1", "name2", "имя1", "имя2"),  # a question's column in Microsoft Forms, beside its own "Name"
    ],
    "last_name": ["фамилия", "surname", "family name"],
    "first_name": ["имя", "имя отчество", "given name", "forename", "other names", "инициалы", "ініціали", "initials"],
    "middle_name": ["отчество", "отчество или второе имя", "patronymic"],
    "group": [
        *("группа", "группы", "учебная группа", "номер группы", "№ группы", "шифр группы", "код группы"),
        *("название группы", "наименование группы", "groups", "group number", "group name", "group code"),
        *("class", "cohort", "section", "gruppa"),
    ],
    "variant": VARIANT_HEADINGS,
    "email": [
        *("адрес электронной почты", "электронная почта", "эл. почта", "почта", "электронный адрес"),
        *("корпоративная почта", "email address", "mail", "university email"),
    ],
    "id": [
        *("индивидуальный номер", "номер зачётной книжки", "№ зачётной книжки", "зачётная книжка", "номер зачётки"),
        *("№ зачётки", "зачётка", "номер студенческого билета", "студенческий билет", "номер студента", "личный номер"),
        *("id number", "student id", "student number", "record book number", "matriculation number"),
    ],
}
NAME_COLUMNS = ("student", "last_name", "first_name", "middle_name")
_CODE = re.compile(r"(?i)\d{0,2}[^\W\d]{1,7}(-[^\W\d]{1,3})*-\d[\w/.()-]*")  # such as ЭС-31
_LAYOUT = Layout(
    PERSON_COLUMNS,
    suspects={
        "variant": lambda column: column.holds_numbers and column.mentions("variant", "вариант"),
        "group": lambda column: column.mentions("group", "группа") and all(map(_CODE.fullmatch, column.values)),
    },
)
_PLAIN_CODE = re.compile(r"[A-ZА-ЯІЄ]+ ?\d\S*|\d[\d/.-]{2,}")  # such as ЭС31 or 3431
_GROUP = r"(?:групп[аы]|груп[аи]|гр\.|group|топ|тобы|тобының)"
_GROUP_TITLE = re.compile(
    rf"(?i)(?<!\w){_GROUP}[\s:№#–—-]*(?P<after>(?:[^\W\d]{{1,7}} )?[^\s,;]*\d[^\s,;]*|\w+$)"
    rf"|(?P<before>[^\s,;]*\d[^\s,;]*) {_GROUP}(?!\w)"
)
_OFFICE = re.compile(
    r"(?i)(?:\d-?я? (?=п[оі]дгруп)|топ )?(старост\w+|декан|деканат|зам"
    r"|заместитель|зав|заведующ\w+|завідувач|директор|начальник|проректор|куратор|тьютор"
    r"|эдвайзер|преподаватель|ведущий|лектор|экзаменатор|викладач|оқытушы|кафедра|методист|секретарь|секретар|специалист"
    r"|руководитель|ответственн\w+|исполнитель|исп|составил\w*|проверил\w*|утверждаю|согласовано|подпись|підпис|қолы|дата"
    r"|м\.п|и\.о|примечание|подгруппа|підгрупа|количество|отчислен\w*|бюджет|контракт"
    r"|инспектор|(не)?удовлетворительно|отлично|хорошо|зачтено|не (явил|зачт|аттест|допущ)\w+|число студентов"
    r"|профессор|доцент|ассистент|средний балл"
    r"|signature|signed|date|lecturer|instructor|teacher|tutor|head of|approved|prepared|dean(?= of|\W*$|:))(?!\w)"
)
_NO_GROUP = re.compile(
    r"(?i)((лист|аркуш|парақ|sheet|page|table|таблица|список|list|roster|students|студенты|семестр|semester|курс|year"
    r"|лаб\w*|lab|неделя|week|осень|весна|autumn|fall|spring|(19|20)\d\d(?!\d)|\d\d?(?!\d))(?![^\W\d])[\W_]*)+"
)
_DITTO = re.compile(r'(?i)[-–— ]*(//|["«»“”〃]+|то же|ditto)[-–— ]*')
_NOT_THE_CLASS = re.compile(r"(?i)отчисл|відрах|архив|архів|преподав|виклад|expelled|archive|teacher|staff")


@dataclass(frozen=True, slots=True)
class Enrolment:
    """A row of the roster. `id` is Moodle's "ID number"."""

    student: str
    group: str = ""
    variant: int | None = None
    email: str = ""
    id: str = ""


class _Sheet(NamedTuple):
    title: str
    students: list[Enrolment]
    fullness: int  # how many of the columns it has
    remarks: list[str]

    @property
    def names(self) -> set[str]:
        return {each.student for each in self.students}

    @property
    def is_a_group(self) -> bool:
        return bool(re.search(r"\d", self.title) or _titled_group(self.title)) and not _NO_GROUP.fullmatch(self.title)


def read_roster(path: Source) -> list[Enrolment]:
    """The students of a roster, in its order, from every worksheet that lists some. Only a name is required.

    >>> read_roster("Имя,Фамилия,Группы,Вариант\\n01,Студент,ЭС-31,№7")
    [Enrolment(student='Студент 01', group='ЭС-31', variant=7, email='', id='')]
    """
    name, grids = name_of(path), read_grids(path)
    titles = list(dict.fromkeys(grid.sheet for grid in grids if grid.rows))
    sheets: list[_Sheet] = []
    for title in titles:
        label = f"{name} [{title}]" if len(titles) > 1 else name
        sheets += _read_sheet([grid._replace(name=label) for grid in grids if grid.sheet == title])
    if not (sheets := _of_the_class([sheet for sheet in sheets if sheet.students])):
        find_header(name, grids, PERSON_COLUMNS, ())
        raise InputError(_("{file} lists no students: put their names under the heading “student”.").format(file=name))
    remark_on_sheets(grids, [sheet.title for sheet in sheets])
    if len(sheets) > 1 and any(_NO_GROUP.fullmatch(sheet.title) for sheet in sheets):
        message = _("{file}: the students of the worksheets {titles} are taken as one class.")
        remark(message.format(file=name, titles=listed(quoted(sheet.title) for sheet in sheets)))
    students: dict[Enrolment, None] = {}
    for sheet in sheets:
        for sentence in sheet.remarks:
            remark(sentence)
        is_named = len(sheets) > 1 and not _NO_GROUP.fullmatch(sheet.title)
        group = _titled_group(sheet.title) or sheet.title.strip() * is_named
        for each in sheet.students:
            if (student := replace(each, group=each.group or group)) in students:
                message = _("{file} lists {student} twice: if these are two people, give each an e-mail or an id.")
                remark(message.format(file=name, student=quoted(student.student)))
            students[student] = None
    return list(students)


def _of_the_class(sheets: list[_Sheet]) -> list[_Sheet]:
    """Without those that list the same people again, such as attendance. Namesakes in two groups stay."""
    kept: list[_Sheet] = []
    for sheet in sorted(
        sheets, key=lambda each: (bool(_NOT_THE_CLASS.search(each.title)), -each.fullness, not each.is_a_group)
    ):
        known = {name for other in kept for name in other.names}
        repeated = len(sheet.names & known)
        may_be_namesakes = repeated < 3 and all(each.is_a_group for each in (sheet, *kept))
        if not kept or not (
            _NOT_THE_CLASS.search(sheet.title) or (repeated * 2 > len(sheet.names) and not may_be_namesakes)
        ):
            kept.append(sheet)
    return [sheet for sheet in sheets if sheet in kept]


def _read_sheet(views: list[Grid]) -> Iterator[_Sheet]:
    """`views` are one table cut at different separators. Lists may follow one another, each under its own header."""
    try:
        grid, index = find_header(views[0].name, views, PERSON_COLUMNS, ())
    except InputError:
        return
    grid = with_name_parts(grid, index)
    header = grid.rows[index][1]
    if (fullest := find_columns(header, PERSON_COLUMNS)).keys().isdisjoint(NAME_COLUMNS):
        return
    starts = [at for at, (_line, cells) in enumerate(grid.rows) if cells == header or _is_header(cells)]
    starts = [at for at in starts if at == index or at + 1 not in starts]
    groups = _group_rows(grid, starts[0], fullest.get("group"))
    students, skipped, first_rows = [], [], dict[Enrolment, int]()
    with collected_remarks() as said:
        for start, end in pairwise([*starts, len(grid.rows)]):
            found = find_columns(grid.rows[start][1], PERSON_COLUMNS)
            body = {line: cells for line, cells in grid.rows[start + 1 : end] if line not in groups}
            is_numbered = 0 not in found.values() and sum(map(_is_numbered, body.values())) > 1
            people = {line: cells for line, cells in body.items() if _is_a_person(cells, found, is_numbered)}
            skipped += [row for row in body.items() if row[0] not in people and not _is_a_blank(row[1], found)]
            above = [row for row in grid.rows[:start] if row[0] not in groups] if start == starts[0] else []
            rows = account(grid._replace(rows=[*above, grid.rows[start], *people.items()]), len(above), _LAYOUT)
            for row, group in zip(rows, _groups_in_column(rows), strict=True):
                if not full_name(row) and not cell(row, "email"):  # such as a variant that has not been given out
                    skipped.append((row.line, list(row.cells.values())))
                    continue
                heading = max((line for line in groups if line < row.line), default=-1)
                students.append(student := _enrolment(row, group or groups.get(heading, "")))
                first = first_rows.setdefault(student, row.line)
                if _particulars(people.get(first, people[row.line]), found) != _particulars(people[row.line], found):
                    message = _("{student} is in row {other} too: remove one row, or give each an e-mail or an id.")
                    raise row.error(message.format(student=quoted(student.student), other=first))
        remark_on_rows(grid.name, skipped)
    yield _Sheet(grid.sheet, students, len(fullest), said)


def with_name_parts(grid: Grid, index: int) -> Grid:
    """Under one wide heading, the surname, the first name and the patronymic may each have a cell."""
    header, body = grid.rows[index][1], [cells for _line, cells in grid.rows[index + 1 : index + 200]]
    found = find_columns(header, PERSON_COLUMNS)
    if found.keys() & NAME_COLUMNS != {"student"}:
        return grid
    parts, listed_count = list[str](), sum(any(cells[found["student"] :][:1]) for cells in body)
    for at, name in enumerate(NAME_COLUMNS[1:], found["student"]):
        texts = [cells[at] for cells in body if cells[at:]]
        other = r"[\d@]" if parts else r"[\d@ ]"  # the surname is one word
        are_names = sum(text[:1].isupper() and not re.search(other, text) for text in texts) * 2 > listed_count
        if not are_names or (parts and any(header[at : at + 1])):
            break
        parts.append(name)
    if len(parts) < 2:
        return grid
    headed = [*header[: found["student"]], *parts, *header[found["student"] + len(parts) :]]
    return grid._replace(rows=[(line, headed if cells == header else cells) for line, cells in grid.rows])


def _particulars(cells: list[str], found: dict[str, int]) -> list[str]:
    """What may tell namesakes apart in the unused columns: not a row's number, nor the time of a form's reply."""
    unused = (text for at, text in enumerate(cells) if at not in found.values() and at >= _is_numbered(cells))
    return [text for text in unused if text and not re.search(r"\d:\d\d", text)]


def _groups_in_column(rows: list[Row]) -> list[str]:
    """A ditto mark repeats the group above. So does an empty cell where merged cells were saved as CSV."""
    typed = [cell(row, "group") for row in rows]
    named = [text for text in typed if text]
    were_merged = len(set(named)) == len(named) > 1 and typed[0] and not any(map(all, pairwise([*typed, "end"])))
    if were_merged:
        remark(_("{file}: an empty cell of the group is taken to repeat the one above.").format(file=rows[0].file))
    for at, text in enumerate(typed):
        if at and (_DITTO.fullmatch(text) or (were_merged and not text)):
            typed[at] = typed[at - 1]
    return typed


def _is_numbered(cells: list[str]) -> bool:
    return cells[0].rstrip(".)").isdecimal()


def _is_header(cells: list[str]) -> bool:
    if any(text.isdecimal() or "@" in text or text.endswith(":") for text in cells):
        return False
    found = find_columns(cells, PERSON_COLUMNS)
    return not found.keys().isdisjoint(NAME_COLUMNS) and (len(found) > 1 or cells[0].startswith("№"))


def _group_rows(grid: Grid, header_at: int, group_at: int | None) -> dict[int, str]:
    """The rows that name the group of the students below them, by their numbers."""
    lone = [cells for _line, cells in grid.rows[header_at + 1 :] if sum(map(bool, cells)) == 1]
    codes_are_names = sum(bool(_CODE.fullmatch("".join(cells))) for cells in lone) * 2 > len(grid.rows) - header_at
    groups = {}
    for at, (line, cells) in enumerate(grid.rows):
        filled = list(dict.fromkeys(filter(None, cells)))
        text = " ".join(filled)
        is_title = (
            at < header_at or len(filled) == 1 or (len(filled) == 2 and re.fullmatch(rf"(?i){_GROUP}\W*", filled[0]))
        )
        if at == header_at or not is_title or (at > header_at and (_OFFICE.match(text) or TOTAL.fullmatch(text))):
            continue
        following = "".join(cells[0] for _line, cells in grid.rows[at + 1 : at + 2]).rstrip(".)")
        heads_a_list = following == "1" or (following.isdecimal() and not text.isdecimal())
        is_set_apart = cells.index(filled[0]) == group_at or (heads_a_list and _PLAIN_CODE.fullmatch(text))
        is_code = (_CODE.fullmatch(text) and not codes_are_names) or (at > header_at and is_set_apart)
        if group := _titled_group(text) or (text if is_code else ""):
            groups[line] = group
    return groups


def _titled_group(text: str) -> str:
    """The one group in "Список группы ЭС-31" or "ЭС-31 тобы"."""
    found = _GROUP_TITLE.search(text)
    group = (found["after"] or found["before"]).strip('«»"“”.') if found else ""
    has_several = len(re.findall(r"[^\W\d]-\d[^\s,;]*", text)) > 1 or re.search(r"(?i)групп\w* \d курс", text)
    return "" if has_several or (group.islower() and not re.search(r"\d", group)) else group


def _is_a_person(cells: list[str], found: dict[str, int], in_numbered_list: bool) -> bool:
    """Not a signature, a total or a note. A student may be called Декан, but then has a number, a group or an id."""
    own = {name: "".join(cells[at : at + 1]) for name, at in found.items()}
    first, name = next(filter(None, cells)), " ".join(filter(None, (own.get(each) for each in NAME_COLUMNS)))
    if _is_a_blank(cells, found) or TOTAL.fullmatch(first) or TOTAL.fullmatch(name):
        return False
    if first.rstrip(".)").isdecimal() or "@" in own.get("email", "") or own.get("variant", "").isdecimal():
        return True
    is_like_a_name = " " in name and not any(word[0].islower() for word in name.split()[:2])
    if re.search(r"___|:$|^[*(/«]", name) or "___" in first:
        return False
    if is_like_a_name and (_CODE.fullmatch(own.get("group", "")) or own.get("id", "").isdecimal()):
        return True
    is_an_aside = in_numbered_list and first == name == "".join(cells) and not is_like_a_name
    return not (_OFFICE.match(first) or _OFFICE.match(name) or is_an_aside)


def _is_a_blank(cells: list[str], found: dict[str, int]) -> bool:
    """A numbered line that nobody fills, or the row that numbers the columns."""
    filled = [text for text in cells if text]
    if len(filled) == 1:
        return filled[0].rstrip(".)").isdecimal() and cells.index(filled[0]) not in found.values()
    return filled == [str(number) for number in range(1, len(filled) + 1)]


def full_name(row: Row) -> str:
    """The name in a row, from one column or from several, the surname first."""
    whole, last, first, middle = (cell(row, column) for column in NAME_COLUMNS)
    if whole and last and last not in whole:  # under "Surname" and "Name"
        whole, first = "", whole
    return whole or " ".join(filter(None, [last, first, middle]))


def cell(row: Row, column: str) -> str:
    """A cell's text with single spaces; nothing if the table has no such column."""
    return " ".join(unguard(row.cells.get(column, "")).split())


def _enrolment(row: Row, group: str) -> Enrolment:
    typed = cell(row, "variant").rstrip("-–—")
    variant = variant_number(typed) if typed else None
    if typed and not variant:
        raise row.error(_("the variant “{text}” is not a number from 1 up: mend it.").format(text=typed))
    email = cell(row, "email") if re.search("[@.]", cell(row, "email")) else ""  # not "нет" or "anonymous"
    name = re.sub(r"^\d{1,3}[.)] ?(?=[^\W\d])", "", full_name(row))
    return Enrolment(name or cell(row, "email"), group, variant, email, cell(row, "id").removesuffix(".0"))
