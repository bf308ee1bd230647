"""Telling the results that grading writes from any other file, so that they are neither graded nor mixed up."""

import io
import zipfile
from contextlib import suppress

from relwork.i18n import N_, in_russian
from relwork.tables import decode

STAMP = "relwork-results"  # a property of the gradebook, a meta tag of a page, and the comment of an unedited xlsx
TOTALS = (N_("Total score"), N_("Out of"), N_("Per cent"))  # headings of both CSV files
MARK = N_("Mark")  # follows them, if the course has a scale

_HEADINGS = tuple(
    separator.join(headings) for separator in ",;" for headings in (TOTALS, [in_russian(each) for each in TOTALS])
)
_MARK_HEADINGS = [separator + heading for separator in ",;" for heading in (MARK, in_russian(MARK))]


def is_result(content: bytes) -> bool:
    """Whether grading wrote this file, even if it has since been renamed or saved again in Excel."""
    if content.startswith(b"PK"):
        with (
            suppress(Exception),
            zipfile.ZipFile(io.BytesIO(content)) as book,
            book.open("docProps/custom.xml") as part,
        ):
            return STAMP.encode() in part.read(2**16)
        return False
    if f'<meta name="generator" content="{STAMP}">'.encode() in content[:200]:
        return True
    header = decode(content[: 2**14].partition(b"\n")[0]).replace('"', "").rstrip()
    return any(header.removesuffix(mark).endswith(_HEADINGS) for mark in _MARK_HEADINGS)


def is_replaceable(content: bytes) -> bool:
    """A result, but not a gradebook that somebody has edited: Excel drops the archive's comment when it saves."""
    return not content or (content.endswith(STAMP.encode()) if content.startswith(b"PK") else is_result(content))
