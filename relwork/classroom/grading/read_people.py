"""What sheets and web forms share: which column is which, and who signed a row."""

import re
from collections.abc import Collection, Mapping, Sequence
from itertools import zip_longest

from relwork.classroom.grading.find_uploads import Upload
from relwork.classroom.grading.submission import Notice, Submission
from relwork.classroom.roster import PERSON_COLUMNS, cell, full_name
from relwork.i18n import _
from relwork.problems.variants import variant_number
from relwork.tables import Columns, Grid, Row, claims, find_columns
from relwork.tables.whole import Column, chosen, remark_on_rows

Lines = Sequence[tuple[int, list[str]]]


def columns_of(header: list[str], body: Lines) -> list[Column]:
    """Those with no heading too."""
    across = zip_longest(header, *(cells for _line, cells in body), fillvalue="")
    return [Column(heading, at, cells) for at, (heading, *cells) in enumerate(across)]


def choose(
    grid: Grid, columns: list[Column], meanings: Columns, taken: Collection[int]
) -> tuple[dict[str, int], list[Column]]:
    """Of the columns not yet taken: where each meaning stands, and the filled ones that have none."""
    header = ["" if each.at in taken else each.heading for each in columns]
    found = {name: chosen(grid, name, places, columns) for name, places in claims(header, meanings).items()}
    unused = [each for each in columns if each.at not in taken and each.at not in found.values() and any(each.cells)]
    return found, [each for each in unused if not each.numbers_the_rows]


def title_fields(file: str, rows: Lines) -> dict[str, str]:
    """A name, a group or a variant written above the header: "Вариант: 7", in one cell or in two."""
    fields, unused = dict[str, str](), []
    for line, cells in rows:
        pieces = [piece.strip() for text in cells for piece in text.split(":", 1) if piece.strip()]
        labels = find_columns(pieces, PERSON_COLUMNS)
        own = {
            name: pieces[at + 1] for name, at in labels.items() if pieces[at + 1 :] and at + 1 not in labels.values()
        }
        if len(pieces) == 1 and re.match(r"(?i)вар[иі]ант|variant", pieces[0]) and variant_number(pieces[0]):
            own = {"variant": pieces[0]}
        fields |= own
        unused += [(line, cells)] if not own and sum(map(bool, cells)) > 2 else []  # more than a title
    remark_on_rows(file, unused)
    return fields


def signed(upload: Upload, line: int, fields: Mapping[str, str], notices: list[Notice]) -> Submission:
    """A submission with no answers yet, by the person whom a row names. Text with no @ is no e-mail."""
    row, submission = (
        Row(upload.name, line, dict(fields)),
        Submission(upload.name, upload.parts, upload.time, upload.date),
    )
    email, id, variant = cell(row, "email"), cell(row, "id"), cell(row, "variant")
    submission.sign(full_name(row), cell(row, "group"))
    submission.email = email if is_email(email) else ""
    submission.student = submission.student or submission.email
    submission.id = id if re.search("[1-9]", id) else ""
    submission.variant, submission.own_variant = variant_number(variant), variant_number(cell(row, "own_variant"))
    if variant.strip("-–—") and submission.variant is None:
        message = _("the variant “{text}” is not a number from 1 up: mend it.").format(text=variant[:60])
        notices.append(submission.fault(line, message))
    return submission


def is_email(text: str) -> bool:
    return len(text) < 255 and bool(re.fullmatch(r"(?!anonym\w*@|no-?reply@)[^@\s]+@[^@\s]+", text))


def name_by_row(submission: Submission, line: int, notices: list[Notice]) -> None:
    """Nameless rows of one table are not one person."""
    submission.student = submission.id or _("{file}, row {line}").format(file=submission.parts[-1], line=line)
    if not submission.id:
        notices.append(submission.fault(line, _("there is no name: find out whose row it is.")))


def too_many_cells() -> str:
    return _("it has more cells than the header: put a number with a decimal comma in quotes.")
