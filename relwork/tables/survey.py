"""What calamine does not tell of an xlsx or ods: a worksheet's size before loading, and how its cells are shown."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from xml.parsers import expat
from zipfile import ZipFile

Place = tuple[int, int]  # a row and a column, from 0
Attributes = dict[str, str]
PERCENT = "0%"


@dataclass
class Survey:
    """A worksheet without its values."""

    height: int = 0
    width: int = 0
    letters: int = 0  # in the cells that repeat a text, which the file holds only once
    merged: list[tuple[Place, Place]] = field(default_factory=list)
    formats: dict[Place, str] = field(default_factory=dict)  # only those that `telling_format` keeps
    errors: set[Place] = field(default_factory=set)

    def reach(self, row: int, column: int) -> None:
        self.height, self.width = max(self.height, row + 1), max(self.width, column + 1)


def telling_format(code: str) -> str:
    """A number format that says more than the number: per cent, or the leading zeros of an id."""
    code = re.sub(r'[\\"]', "", code.partition(";")[0])
    return (
        PERCENT if re.fullmatch(r"[0#.,]+ ?%", code) else code if re.fullmatch(r"[^\W\d]{0,4}-?0[0/-]*0", code) else ""
    )


def survey(archive: ZipFile) -> dict[str, Survey]:
    """Each worksheet by its title."""
    return _ods(archive) if "content.xml" in archive.namelist() else _xlsx(archive)


def _xlsx(archive: ZipFile) -> dict[str, Survey]:
    members = {name.replace("\\", "/").lower(): name for name in archive.namelist()}

    def tags(member: str, *wanted: str) -> list[tuple[str, Attributes]]:
        found: list[tuple[str, Attributes]] = []
        if member in members:
            _walk(archive, members[member], lambda tag, has: found.append((tag, has)) if tag in wanted else None)
        return found

    codes, formats, within = {"9": PERCENT, "10": PERCENT}, [], ""
    for tag, has in tags("xl/styles.xml", "numFmts", "numFmt", "cellStyleXfs", "cellXfs", "xf", "dxfs"):
        if (within, tag) == ("numFmts", "numFmt"):
            codes[has["numFmtId"]] = telling_format(has["formatCode"])
        elif (within, tag) == ("cellXfs", "xf"):
            formats.append(codes.get(has.get("numFmtId", ""), ""))
        elif tag not in ("numFmt", "xf"):
            within = tag
    styles = {str(number): code for number, code in enumerate(formats) if code}
    targets = {has["Id"]: has["Target"] for _tag, has in tags("xl/_rels/workbook.xml.rels", "Relationship")}
    lengths = [0]  # of each shared text, from 1

    def measure(text: str) -> None:
        lengths[-1] += len(text)

    if shared := members.get("xl/sharedstrings.xml"):
        _walk(archive, shared, lambda tag, _has: lengths.append(0) if tag == "si" else None, measure)
    sheets = {}
    for _tag, has in tags("xl/workbook.xml", "sheet"):
        target = targets.get(next(value for key, value in has.items() if key.endswith(":id")), "")
        member = members.get("xl/" + target.lower().removeprefix("/").removeprefix("xl/"))
        sheets[has["name"]] = _xlsx_sheet(archive, member, styles, lengths) if member else Survey()
    return sheets


def _xlsx_sheet(archive: ZipFile, member: str, styles: dict[str, str], lengths: list[int]) -> Survey:
    sheet, row, column, cell = Survey(), -1, -1, Attributes()

    def start(tag: str, has: Attributes) -> None:
        nonlocal row, column, cell
        if tag == "c":
            cell = has
            row, column = _place(has["r"]) if "r" in has else (row, column + 1)
        elif tag in ("v", "is"):
            sheet.reach(row, column)
            if cell.get("t") == "e":
                sheet.errors.add((row, column))
            elif cell.get("s") in styles:
                sheet.formats[row, column] = styles[cell["s"]]
        elif tag == "row":
            row, column = int(has.get("r", row + 2)) - 1, -1
        elif tag == "mergeCell":
            first, _colon, last = has["ref"].partition(":")
            sheet.merged.append((_place(first), _place(last or first)))

    def measure(text: str) -> None:
        if cell.get("t") == "s" and text.isdecimal():
            sheet.letters += sum(lengths[int(text) + 1 : int(text) + 2])

    _walk(archive, member, start, measure)
    return sheet


def _place(reference: str) -> Place:
    letters = reference.rstrip("0123456789")
    return int(reference[len(letters) :]) - 1, _column(letters) - 1


@cache
def _column(letters: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters.upper())))


def _ods(archive: ZipFile) -> dict[str, Survey]:
    sheets: dict[str, Survey] = {}
    sheet, row, rows, column, copies = Survey(), 0, 0, 0, 0
    style, codes, column_styles = "", dict[str, str](), list[str]()

    def start(tag: str, has: Attributes) -> None:
        nonlocal sheet, row, rows, column, copies, style
        columns = int(has.get("table:number-columns-repeated", 1))
        if tag in ("number-style", "style"):
            style = has.get("style:name", "")
            codes[style] = codes.get(has.get("style:data-style-name", ""), "")
        elif tag == "number" and has.get("number:decimal-places", "0") == "0":
            codes[style] = telling_format("0" * min(int(has.get("number:min-integer-digits", 1)), 30))
        elif tag == "table":
            sheet, row, rows = sheets.setdefault(has["table:name"], Survey()), 0, 0
            column_styles.clear()
        elif tag == "table-column" and len(column_styles) < 1024:
            column_styles.extend([has.get("table:default-cell-style-name", "")] * min(columns, 1024))
        elif tag == "table-row":
            row, rows, column = row + rows, int(has.get("table:number-rows-repeated", 1)), 0
        elif tag in ("table-cell", "covered-table-cell"):
            if any(key.startswith("office:") or key == "table:formula" for key in has):
                sheet.reach(row + rows - 1, column + columns - 1)
                own = has.get("table:style-name") or "".join(column_styles[column : column + 1])
                if code := PERCENT if has.get("office:value-type") == "percentage" else codes.get(own):
                    for copy in range(min(rows * columns, 64)):
                        sheet.formats[row + copy // columns, column + copy % columns] = code
                down, across = (int(has.get(f"table:number-{way}-spanned", 1)) - 1 for way in ("rows", "columns"))
                if down or across:
                    sheet.merged.append(((row, column), (row + down, column + across)))
            column, copies = column + columns, rows * columns
        elif tag == "s":
            sheet.letters += int(has.get("text:c", 1)) * copies

    def measure(text: str) -> None:
        sheet.letters += len(text.strip()) * copies

    for member in ("styles.xml", "content.xml"):
        if member in archive.namelist():
            _walk(archive, member, start, measure)
    return sheets


def _walk(
    archive: ZipFile, member: str, start: Callable[[str, Attributes], None], text: Callable[[str], None] | None = None
) -> None:
    """Meet each opening tag and each text, and keep nothing."""

    def refuse(*_declaration: object) -> None:
        raise ValueError("no spreadsheet declares entities")

    parser = expat.ParserCreate()
    parser.StartElementHandler = lambda tag, has: start(tag.rpartition(":")[2], has)
    parser.CharacterDataHandler, parser.EntityDeclHandler, parser.buffer_text = text, refuse, True
    with archive.open(member) as file:
        parser.ParseFile(file)
