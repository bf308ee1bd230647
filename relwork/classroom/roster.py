"""The list of a class, as a lecturer keeps it or as Moodle exports its participants."""

import re
from dataclasses import dataclass

from relwork.errors import InputError
from relwork.i18n import _
from relwork.problems.variants import variant_number
from relwork.study.columns import unguard
from relwork.tables import Row, Source, read_table

PERSON_COLUMNS = {
    "student": [
        *("фио", "студент", "фио студента", "ваше фио", "фамилия имя", "фамилия и имя", "фамилия имя отчество"),
        *("фамилия, имя", "фамилия, имя, отчество", "фамилия и.о.", "полное имя", "обучающийся", "фио обучающегося"),
        *("фамилия и инициалы", "прізвище та ініціали", "фамилия фио", "список студентов", "представьтесь"),
        *("name", "full name", "student name", "your name", "first and last name", "name and surname", "participant"),
        *("name1", "name2", "имя1", "имя2"),  # a question's column in Microsoft Forms, beside its own "Name"
    ],
    "last_name": ["фамилия", "surname", "family name"],
    "first_name": ["имя", "given name", "forename"],
    "middle_name": ["отчество", "отчество или второе имя", "patronymic"],
    "group": [
        *("группа", "группы", "учебная группа", "номер группы", "№ группы", "шифр группы", "код группы"),
        *("название группы", "наименование группы", "groups", "group number", "group name", "group code"),
    ],
    "variant": [
        *("вариант", "номер варианта", "№ варианта", "вариант №", "вар", "вариант задания", "вариант дз"),
        *("вариант домашней работы", "вариант ргр", "вариант кр", "вариант контрольной работы", "variant number"),
        *("assigned variant", "homework variant", "assignment variant"),
    ],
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
_TOTAL = re.compile(r"(итого|всего|total)\b", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Enrolment:
    """A row of the roster. `id` is Moodle's "ID number"."""

    student: str
    group: str = ""
    variant: int | None = None
    email: str = ""
    id: str = ""


def read_roster(path: Source) -> list[Enrolment]:
    """The students of a roster, in its order. Only a name is required; a row that repeats another is dropped.

    >>> read_roster("Имя,Фамилия,Группы,Вариант\\n01,Студент,ЭС-31,№7")
    [Enrolment(student='Студент 01', group='ЭС-31', variant=7, email='', id='')]
    """
    rows = read_table(path, PERSON_COLUMNS, required=())
    if not rows or not rows[0].cells.keys() & NAME_COLUMNS:
        message = _("{file} lists no students: put their names under the heading “student”.")
        raise InputError(message.format(file=rows[0].file if rows else path))
    # A row with a variant and nobody's name is a variant that has not been given out.
    people = (row for row in rows if (full_name(row) or cell(row, "email")) and not _TOTAL.match(full_name(row)))
    return list(dict.fromkeys(map(_enrolment, people)))


def full_name(row: Row) -> str:
    """The name in a row, from one column or from several, the surname first."""
    whole, last, first, middle = (cell(row, column) for column in NAME_COLUMNS)
    if whole and last and last not in whole:  # under "Surname" and "Name"
        whole, first = "", whole
    return whole or " ".join(filter(None, [last, first, middle]))


def cell(row: Row, column: str) -> str:
    """A cell's text with single spaces; nothing if the table has no such column."""
    return " ".join(unguard(row.cells.get(column, "")).split())


def _enrolment(row: Row) -> Enrolment:
    typed = cell(row, "variant").rstrip("-–—")
    variant = variant_number(typed) if typed else None
    if typed and not variant:
        raise row.error(_("the variant “{text}” is not a number from 1 up: mend it.").format(text=typed))
    email = cell(row, "email")
    return Enrolment(full_name(row) or email, cell(row, "group"), variant, email, cell(row, "id").removesuffix(".0"))
