"""A chapter's file, or course.toml, as TOML. Where it is not TOML, the sentence says what a person most likely did."""

import re
import tomllib
from pathlib import Path
from typing import Any

from relwork.errors import InputError
from relwork.i18n import N_, _
from relwork.problems import toml_files
from relwork.problems.own.fields import Place, one_line

_MOST_NAMES = 300
_NAME = re.compile(r"(?:^\s*(?:\[problem\.given\.)?(\w+)|[{,]\s*(\w+(?: \w+)?))(?=\s*[=\]])")
_UNCLEAR_RANGE = re.compile(r"^[^#]*range\s*=\s*\[\s*(\d+,\d+, +[\d.]+|[\d.]+, +\d+,\d+)\s*\]")  # [0,5, 3]
_TEXT = re.compile(r'"(?:[^"\\]|\\.)*"|\'[^\']*\'')
_OPEN_TEXT = N_('close the text with a straight quote " on the same line; put a text of several lines between """.')
_OPEN_LIST = N_("close the list with ], and part its items with commas.")
_TWICE = N_(
    "this stands twice: remove one, or begin the new problem with [[problem]] and the new step with "
    "[[problem.step]], in double brackets."
)
_HEADING = N_("write the heading as [[problem]], [problem.given] or [[problem.step]].")
_BY_REASON = {  # tomllib's own words
    "Unescaped|Invalid hex|Escaped character": N_("remove the backslash: write ω or omega, and / in a path."),
    "Cannot (overwrite|declare|redefine|mutate)|Duplicate": _TWICE,
    "Illegal character|invalid character|Unterminated|Expected \"'": _OPEN_TEXT,
    "Never closed": _OPEN_LIST,
    "Unclear range": N_(
        "a comma between digits is unclear: write 0.5 with a decimal point, and a space after a comma."
    ),
}
_BY_LINE = {  # what is left of the line when its quoted texts are taken out
    r"=\s*-?\d+,\d|\[.*\d,0\d": N_("write numbers with a decimal point: 0.02, not 0,02."),
    r"=\s*[«“„‘]|[»”]\s*($|[,}])": N_('put the text between straight quotes "…", not «…» or “…”.'),
    r"=\s*(True|False|TRUE|FALSE|(?i:да|нет|yes|no))\s*($|[,}])": N_("write true or false, in small letters."),
    r"[=\[,]\s*-?([\d.]+\s*[·*×x]\s*10|10\s*\^|\.\d|\d+\.(?!\d))": N_("write a number as 0.5 or as 2.7e-4."),
    r"\[[^\]]*;": N_("part the items of a list with commas: [4, 12, 1]."),
    r'[\d"\]]\s+\w+\s*=': N_("put a comma between the fields."),
    r"^\s*\w+(\s+\w+|['′]+)+\s*=": N_("a name is one word of letters, digits and _, as in omega_1."),
    r"=\s*\[[^\]]*\}\s*$": _OPEN_LIST,
    r"range\s*=\s*\(|(example|range)\s*=\s*[\d.]+\s*[^\s\d.,}]": N_(
        "leave only the number here; a range is written [4, 12, 1]."
    ),
    r"=\s*(?!true|false)[^\s\d\"\[{-]|formula\s*=\s*[^\s\"]": N_('put the text or the formula in quotes: "…".'),
    r'"\s*(?![\w"]+\s*=)[^\s,}\]=]': N_("a straight quote ends the text: within it, use «…» or “…”."),
    r"[{}]": N_("keep all that is between { and } on one line, with a comma between the fields and none at the end."),
    r"^\s*\[": _HEADING,
}
_OTHERWISE = N_('write each line as name = "text" or name = 0.5, close every bracket, and begin a comment with #.')
_IN_SETTINGS = {_TWICE: N_("this stands twice: remove one."), _HEADING: _OTHERWISE}


def read_toml(file: Path, place: Place, *, is_chapter: bool = True) -> dict[str, Any]:
    """TOML wants a name such as ω_в in quotes; here it may go without."""
    try:
        lines = toml_files.text_of(file).replace("\r\n", "\n").replace("\r", "\n").split("\n")
        for _name in range(_MOST_NAMES):
            try:
                values = toml_files.parsed("\n".join(lines))
                if not (unclear := [at for at, line in enumerate(lines) if _UNCLEAR_RANGE.match(line)]):
                    return values
                reason = f"Unclear range (at line {unclear[0] + 1}, column {lines[unclear[0]].index('range') + 1})"
            except tomllib.TOMLDecodeError as error:
                reason = str(error)
            found = re.search(r"line (\d+), column (\d+)", reason)
            at = int(found[1]) - 1 if found else _unclosed(lines) or len(lines) - 1
            column = int(found[2]) if found else 0
            if lines[at] == (quoted := _name_quoted(lines[at], column)):
                break
            lines[at] = quoted
    except InputError as error:
        raise place.error(str(error)) from None
    opened = _unclosed(lines[:at])
    if "Unclosed array" in reason and opened is not None and not re.match(r'\s*[{"]', lines[at]):
        at, column, reason = opened, 0, "Never closed"
    start = max(min(column - 25, len(lines[at]) - 50), 0)
    text = "…" * bool(start) + one_line(lines[at][start : start + 50]) + "…" * (len(lines[at]) > start + 50)
    place = _place(lines[: at + 1], place).then(_("line {number} ({text})").format(number=at + 1, text=text))
    mend = _mend(lines[at], reason)
    raise place.error(_(mend if is_chapter else _IN_SETTINGS.get(mend, mend)))


def _name_quoted(line: str, column: int) -> str:
    """With the Greek or Cyrillic name at this column, if there is one, in quotes."""
    for name in _NAME.finditer(line):
        start, end = name.span(name.lastindex or 0)
        if start < column <= end + 1 and not line[start:end].isascii():
            return f'{line[:start]}"{line[start:end]}"{line[end:]}'
    return line


def _unclosed(lines: list[str]) -> int | None:
    """The line that opened a text or a list which these lines never close."""
    marks = [at for at, line in enumerate(lines) if line.count('"""') % 2]
    opened = [at for at, line in enumerate(lines) if line.count("[") != line.count("]")]
    return marks[-1] if len(marks) % 2 else opened[-1] if len(opened) % 2 else None


def _mend(line: str, reason: str) -> str:
    bare = _TEXT.sub('""', line).partition("#")[0]
    mends = [mend for pattern, mend in _BY_REASON.items() if re.search(pattern, reason)]
    mends += [mend for pattern, mend in _BY_LINE.items() if re.search(pattern, bare.replace('""', '"'))]
    return [*mends, _OTHERWISE][0]


def _place(lines: list[str], place: Place) -> Place:
    """The problem and the step that the last of these lines is in."""
    problem = step = ""
    for line in lines:
        if heading := re.match(r"\s*\[+\s*problem\s*(\.?)", line):
            problem, step = problem if heading[1] else "", ""
        elif found := re.match(r"""\s*(id|key)\s*=\s*["']?([\w.]{1,40})""", line):
            problem, step = (problem or found[2], step) if found[1] == "id" else (problem, found[2])
    place = place.problem(problem) if problem else place
    return place.step(step) if step else place
