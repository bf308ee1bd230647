"""A finished drawing as plain data: all that a renderer sees. Lengths are in points, from the lower left corner."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

Point = tuple[float, float]
Box = tuple[float, float, float, float]  # left, bottom, right, top
Align = Literal["left", "center", "right"]
Anchor = Literal["top", "center", "baseline", "bottom"]

INCH = 72
SYMBOL = "\ue000"  # a private character on each side of a symbol within a text, as in `canvas.math_label`
_ASCENT, _DESCENT, _LEADING = 0.76, 0.24, 0.2  # of DejaVu Sans, in units of its size
_LETTERS = {
    0.28: "′'IJijl",
    0.32: " ,./:;\\|·",
    0.38: "-f!()[]rt⁰¹²³⁴⁵⁶⁷⁸⁹",
    0.52: "*_–?szгз⁻",
    0.56: "FLckсэ",
    0.60: "PTYaeovxyГРТУабвекотухчьяёλδ",
    0.69: "ABCRUVXZАБВКСХЧЬЭЯдцъ",
    0.77: "&DGHNOQwДИЙЛНОПЦмы",
    0.85: "#+<=>MМЪФЫфюω×−→",
    0.95: "%@Wm—…жшщ",
    1.08: "ЖШЩЮ",
}
_WIDTH = {letter: width for width, letters in _LETTERS.items() for letter in letters}


class Shape(NamedTuple):
    """A line through the points, or a closed outline. An empty colour is not painted."""

    points: Sequence[Point]
    colour: str
    width: float = 1
    fill: str = ""
    is_closed: bool = False
    dashes: tuple[float, ...] = ()
    ends: Literal["butt", "round", "square"] = "butt"
    opacity: float = 1
    clip: Box | None = None


class Label(NamedTuple):
    """One line of text, whose baseline is at y."""

    x: float
    y: float
    text: str
    size: float = 10
    colour: str = "black"
    align: Align = "left"
    is_bold: bool = False


Mark = Shape | Label


class Drawing(NamedTuple):
    """Marks on white paper, in the order in which they are painted."""

    width: float
    height: float
    marks: Sequence[Mark]


def text_width(text: str, size: float = 10) -> float:
    """The width of a line in DejaVu Sans, to a few per cent, with no font at hand."""
    return size * sum(_WIDTH.get(letter, 0.635) for letter in text.replace(SYMBOL, ""))


def lines_of(label: Label, anchor: Anchor) -> list[Label]:
    """A label for each line of a text whose top, centre, last baseline or bottom is at the label's y."""
    lines = label.text.split("\n")
    leading = _LEADING * (len(lines) > 1)
    height, descent = len(lines) * (1 + leading), _DESCENT + leading / 2
    top = {"top": 0, "center": height / 2, "baseline": height - descent, "bottom": height}[anchor]
    first = top - _ASCENT - leading / 2
    return [
        label._replace(y=label.y + label.size * (first - row * (1 + leading)), text=line)
        for row, line in enumerate(lines)
        if line.strip()
    ]


def rectangle(left: float, bottom: float, right: float, top: float, radius: float = 0) -> list[Point]:
    """The outline of a rectangle, with its corners rounded to this radius."""
    corners = [(left, bottom), (right, bottom), (right, top), (left, top)]
    if not radius:
        return corners
    turns = [(1, 0, 0, 1), (0, 1, -1, 0), (-1, 0, 0, -1), (0, -1, 1, 0)]  # the ways to the next corner and the last
    bend = [(radius * (step / 6) ** 2, radius * (1 - step / 6) ** 2) for step in range(7)]
    return [
        (x + on * on_x + back * back_x, y + on * on_y + back * back_y)
        for (x, y), (on_x, on_y, back_x, back_y) in zip(corners, turns, strict=True)
        for on, back in bend
    ]


def hatching(outline: Sequence[Point], hatch: str) -> Iterator[list[Point]]:
    """The slanted strokes within an outline. A hatch is "/" or "\\", repeated to make it denser."""
    slope, gap = 1 if "/" in hatch else -1, INCH / 3 / len(hatch)
    cuts: dict[int, list[Point]] = {}
    for (x1, y1), (x2, y2) in pairwise([*outline, outline[0]]):
        start, end = (y1 - slope * x1) / gap, (y2 - slope * x2) / gap
        for stroke in range(math.ceil(min(start, end)), math.ceil(max(start, end))):
            share = (stroke - start) / (end - start)
            cuts.setdefault(stroke, []).append((x1 + share * (x2 - x1), y1 + share * (y2 - y1)))
    for points in map(sorted, cuts.values()):
        yield from (points[at : at + 2] for at in range(0, len(points), 2))
