"""A chapter's file as TOML. Where it is not TOML, the sentence says what a person most likely did."""

import re
import tomllib
from pathlib import Path
from typing import Any

from relwork.errors import InputError
from relwork.i18n import N_, _
from relwork.problems import toml_files
from relwork.problems.own.fields import Place

_MOST_NAMES = 300
_TEXT = re.compile(r'"(?:[^"\\]|\\.)*"|\'[^\']*\'')
_OPEN_TEXT = N_('close the text with a straight quote " on the same line; put a text of several lines between """.')
_BY_REASON = {  # tomllib's own words
    "Unescaped|Invalid hex|Escaped character": N_("remove the backslash: write ω or omega, and / in a path."),
    "Cannot (overwrite|declare|redefine|mutate)|Duplicate": N_(
        "this stands twice: remove one, or begin the new problem with [[problem]] and the new step with "
        "[[problem.step]], in double brackets."
    ),
    "Illegal character|invalid character|Unterminated|Expected \"'": _OPEN_TEXT,
}
_BY_LINE = {  # what is left of the line when its quoted texts are taken out
    r"=\s*-?\d+,\d|\[.*\d,0\d": N_("write numbers with a decimal point: 0.02, not 0,02."),
    r"=\s*[«“„‘]|[»”]\s*($|[,}])": N_('put the text between straight quotes "…", not «…» or “…”.'),
    r"=\s*(True|False|TRUE|FALSE|(?i:да|нет|yes|no))\s*($|[,}])": N_("write true or false, in small letters."),
    r"[=\[,]\s*-?([\d.]+\s*[·*×x]\s*10|10\s*\^|\.\d|\d+\.(?!\d))": N_("write a number as 0.5 or as 2.7e-4."),
    r"\[[^\]]*;": N_("part the items of a list with commas: [4, 12, 1]."),
    r"(example|range)\s*=\s*[\d.]+\s*[^\s\d.,}]": N_("leave only the number here; a range is written [4, 12, 1]."),
    r"=\s*(?!true|false)[^\s\d\"\[{-]|formula\s*=\s*[^\s\"]": N_('put the text or the formula in quotes: "…".'),
    r'"\s*(?![\w"]+\s*=)[^\s,}\]=]': N_("a straight quote ends the text: within it, use «…» or “…”."),
    r"[{}]": N_("keep all that is between { and } on one line, with a comma between the fields and none at the end."),
    r"^\s*\[": N_("write the heading as [[problem]], [problem.given] or [[problem.step]]."),
}
_OTHERWISE = N_('write each line as name = "text" or name = 0.5, close every bracket, and begin a comment with #.')


def read_toml(file: Path, place: Place) -> dict[str, Any]:
    """TOML wants a name such as ω_в in quotes; here it may go without."""
    try:
        lines = toml_files.text_of(file).replace("\r\n", "\n").split("\n")
        for _name in range(_MOST_NAMES):
            try:
                return toml_files.parsed("\n".join(lines))
            except tomllib.TOMLDecodeError as error:
                reason = str(error)
            found = re.search(r"line (\d+), column (\d+)", reason)
            at = int(found[1]) - 1 if found else _unclosed(lines)
            quoted = re.sub(r"^(\s*(?:\[problem\.given\.)?)(\w+)(?=\s*[=\]])", r'\1"\2"', lines[at])
            if quoted == lines[at] or not found or lines[at][int(found[2]) - 1 :][:1].isascii():
                break
            lines[at] = quoted
    except InputError as error:
        raise place.error(str(error)) from None
    if "Unclosed array" in reason and not lines[at].lstrip().startswith("{"):
        at = _unclosed(lines[: at + 1])
    text = toml_files.short(" ".join(lines[at].split()), 80)
    place = _place(lines[: at + 1], place).then(_("line {number} ({text})").format(number=at + 1, text=text))
    raise place.error(_(_mend(lines[at], reason)))


def _unclosed(lines: list[str]) -> int:
    """The line that opened what the file never closes."""
    marks = [at for at, line in enumerate(lines) if line.count('"""') % 2]
    opened = [at for at, line in enumerate(lines) if line.count("[") > line.count("]")]
    return marks[-1] if len(marks) % 2 else opened[-1] if opened else len(lines) - 1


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
