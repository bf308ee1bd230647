"""Breaking a formula into lines that fit a page, since neither MathML in a browser nor LibreOffice does it.

Widths are estimated, in digits. LibreOffice refuses an operator without an operand and a bracket without its pair, so
those are written as text.
"""

import re
from functools import lru_cache

from relwork.i18n import language

LINE = 68
_TOKEN = re.compile(
    r"\\(?:text|begin|end)\{[^{}]*\}|\\(?:left|right)(?![a-z])\s*\\?.|\\[A-Za-z]+|\\.|\d+(?:\.\d+)?|.", re.DOTALL
)
_OPENING = re.compile(r"[{(\[]$|\\left(?![a-z])|\\begin")
_CLOSING = re.compile(r"[})\]]$|\\right(?![a-z])|\\end")
# Where a line may break, the best places first, and how each sign is written beside the break.
_SIGNS = (
    {r"\quad": "", r"\qquad": ""},
    {"=": "=", r"\approx": "≈"},
    {"+": "+", "-": "−"},
    {",": "", ";": ""},
    {"/": "/"},
    {r"\cdot": "×"},
)
_WRITTEN = {sign: written for level in _SIGNS for sign, written in level.items()}
_FRACTIONS = (r"\frac", r"\dfrac", r"\tfrac")
_STAND_INS = {"'": r"\text{′}", "*": r"{\text{*}}", "|": r"{\text{|}}", r"\mid": r"\text{ | }", r"\bar": r"\overline"}

Piece = tuple[str, str]  # the sign before it, and its LaTeX


def formula_lines(tex: str) -> list[str]:
    """The formula as lines of LaTeX. Russian repeats a sign on both sides of a break; English puts it after."""
    (_sign, first), *rest = _pieces("", _portable(tex), 0)
    lines, used = [first], width(first)
    for sign, piece in rest:
        if (used := used + width(sign) + width(piece)) <= LINE:
            lines[-1] += f"{sign} {piece}"
            continue
        written, used = _WRITTEN[sign], width(piece)
        if sign in ",;":
            lines[-1] += sign
        elif written and language() == "ru":
            lines[-1] += rf"\text{{ {written}}}"
        lines.append(rf"\text{{{written} }}{piece}" if written else piece)
    return lines


def _portable(tex: str) -> str:
    """The formula without what one of Word, LibreOffice and a browser would set wrongly."""
    tex = re.sub(r"(\d+)\{,\}(\d+)", r"\\text{\1,\2}", " ".join(tex.split()))  # no space after a decimal comma
    tokens = ["", *_TOKEN.findall(tex), ""]
    tex = "".join(
        rf"\text{{{token}}}"  # a sign in an index, such as 3+ or >2
        if token in "+-<>≤≥" and (after == "}" or (before == "{" and token not in "+-"))
        else _STAND_INS.get(token, token)
        for before, token, after in zip(tokens, tokens[1:], tokens[2:], strict=False)
    )
    return tex.replace("\\ \\text{", "\\text{\N{NO-BREAK SPACE}")  # or 0.59 1/year would read as 0.591/year


def _pieces(sign: str, tex: str, level: int) -> list[Piece]:
    """The formula cut at its loosest signs, and no further than it takes for each piece to fit."""
    if width(tex) <= LINE:
        return [(sign, tex)]
    if level == len(_SIGNS):
        opened = _opened(tex, is_divisor=sign == "/")
        return [(sign, tex)] if opened == tex else _pieces(sign, opened, 0)
    parts, previous = [(sign, "")], ""
    for atom in _atoms(tex):
        if atom in _SIGNS[level] and previous and previous not in (*_WRITTEN, "^", "_", r"\text{(}"):
            parts.append((atom, ""))
        else:
            parts[-1] = (parts[-1][0], parts[-1][1] + atom)
        previous = atom.strip() or previous
    return [piece for part in parts for piece in _pieces(*part, level + 1)]


def _opened(tex: str, is_divisor: bool) -> str:
    """The same formula with its widest bracket, fraction, root or exponential set so that it can be broken."""
    atoms = ["", "", *(atom for atom in _atoms(tex) if atom != " "), ""]
    at = max(range(len(atoms)), key=lambda index: width(atoms[index]))
    if (inside := _inside(atoms[at])) is None:
        return tex
    start, end, opened = at, at + 1, _bracketed(inside)
    if atoms[at - 1] in _FRACTIONS or atoms[at - 2] in _FRACTIONS:
        start = at - 1 if atoms[at - 1] in _FRACTIONS else at - 2
        end = start + 3
        opened = " / ".join(_bracketed(_inside(atom) or atom) for atom in atoms[start + 1 : end])
        if is_divisor or atoms[start - 1] not in ("", "-", r"\text{(}") or atoms[end] not in ("", r"\text{)}"):
            opened = _bracketed(opened)
    elif atoms[at - 1] == r"\sqrt":
        start, opened = at - 1, opened + "^{1/2}"
    elif atoms[at - 2 : at] == ["e", "^"]:
        start, opened = at - 2, r"\text{exp}" + opened
    elif atoms[at][0] == "{" and atoms[at + 1] == "^" and len(_atoms(inside)) == 1:  # a base has its own brackets
        opened = inside
    elif not re.match(r"(\\left\s*)?[(\[]", atoms[at]):
        return tex
    return " ".join([*atoms[:start], opened, *atoms[end:]]).strip()


def _bracketed(tex: str) -> str:
    return rf"\text{{(}}{tex}\text{{)}}" if len(_atoms(tex.strip())) > 1 or _inside(tex) else tex


def _atoms(tex: str) -> list[str]:
    """The tokens of the top level; all that stands in braces or brackets is one."""
    atoms: list[str] = []
    depth = 0
    for token in _TOKEN.findall(tex):
        if depth:
            atoms[-1] += token
        else:
            atoms.append(token)
        depth = max(depth + bool(_OPENING.match(token)) - bool(_CLOSING.match(token)), 0)
    return atoms


def _inside(atom: str) -> str | None:
    """What a group holds; None for a single token."""
    tokens = _TOKEN.findall(atom)
    return "".join(tokens[1:-1]) if len(tokens) > 1 and _OPENING.match(tokens[0]) else None


@lru_cache(maxsize=4096)
def width(tex: str) -> float:
    """About how many digits wide the formula is."""
    total, atoms = 0.0, (atom for atom in _atoms(tex) if atom != " ")
    for atom in atoms:
        if atom in _FRACTIONS:
            total += max(width(next(atoms, "")), width(next(atoms, ""))) + 0.5
        elif atom in ("^", "_"):
            total += 0.75 * width(next(atoms, ""))
        elif (inside := _inside(atom)) is not None:
            total += width(inside) + (0 if atom[0] == "{" else 1.8)
        elif atom.startswith(r"\text{"):
            total += sum(
                0.5 if letter in ",. \N{NO-BREAK SPACE}" else 1.3 if letter.isupper() else 1 for letter in atom[6:-1]
            )
        elif atom[0].isdigit():
            total += len(atom) - 0.5 * atom.count(".")
        else:
            total += 1.4 if atom in (r"\cdot", ",", ";", "/") else 2.4 if atom in _WRITTEN or len(atom) == 4 else 1.3
    return total
