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

Piece = tuple[str, str]  # the sign before it, and its LaTeX


def formula_lines(tex: str) -> list[str]:
    """The formula as lines of LaTeX. Russian repeats a sign on both sides of a break; English puts it after."""
    # Word and browsers would put a space after a decimal comma, and LibreOffice takes * and | for operators.
    tex = re.sub(r"\d+\{,\}\d+", lambda match: rf"\text{{{match[0].replace('{,}', ',')}}}", " ".join(tex.split()))
    tex = "".join(rf"\text{{{token}}}" if token in ("*", "|") else token for token in _TOKEN.findall(tex))
    tex = re.sub(r"([_^])(\\text\{[*|]\})", r"\1{\2}", tex)
    (_sign, first), *rest = _pieces("", tex, 0)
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
    atoms = _atoms(tex)
    at = max(range(len(atoms)), key=lambda index: width(atoms[index]))
    inside = _inside(atoms[at])
    if inside is None:
        return tex
    before = ["", "", *atoms[:at]]
    start, end, opened = at, at + 1, _bracketed(inside)
    if before[-1] in _FRACTIONS or before[-2] in _FRACTIONS:
        start = at - 1 if before[-1] in _FRACTIONS else at - 2
        end = start + 3
        opened = " / ".join(_bracketed(_inside(atom) or atom) for atom in atoms[start + 1 : end])
        opened = _bracketed(opened) if is_divisor or (end < len(atoms) and atoms[end] == "^") else opened
    elif before[-1] == r"\sqrt":
        start, opened = at - 1, opened + "^{1/2}"
    elif before[-2:] == ["e", "^"]:
        start, opened = at - 2, r"\text{exp}" + opened
    elif before[-1] in ("^", "_") or not re.match(r"(\\left\s*)?[{(\[]", atoms[at]):
        return tex
    elif atoms[at][0] == "{" and len(_atoms(inside)) == 1:  # the base of a power, which has its own brackets
        opened = inside
    return "".join([*atoms[:start], opened, *atoms[end:]])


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
            total += sum(0.5 if letter in ",. " else 1.3 if letter.isupper() else 1 for letter in atom[6:-1])
        elif atom[0].isdigit():
            total += len(atom) - 0.5 * atom.count(".")
        else:
            total += 1.4 if atom in (r"\cdot", ",", ";", "/") else 2.4 if atom in _WRITTEN or len(atom) == 4 else 1.3
    return total
