"""What drawing code speaks to: lines, shapes, points and text in its own units; and the finished picture."""

import base64
import html
import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from relwork import notation
from relwork.drawing import png, svg
from relwork.drawing.marks import INCH, SYMBOL, Align, Anchor, Drawing, Label, Mark, Point, Shape, hatching, lines_of

WIDTH_IN = 6.4
BLUE, ORANGE, GREEN, RED, PURPLE = "#0072b2", "#e08a00", "#009e73", "#d53e00", "#aa4499"
GREY, INK = "#777777", "#222222"
PALE_BLUE, PALE_ORANGE = "#e3f0f8", "#ffe9c2"

Stroke = list[Point]
Dashes = tuple[float, ...]  # dash, gap, dash…, in widths of the line
SOLID: Dashes = ()
DASHED: Dashes = (3.7, 1.6)
DASH_DOT: Dashes = (6.4, 1.6, 1, 1.6)
DOTTED: Dashes = (1, 1.65)

Marker = Literal["dot", "square", "cross", "thin cross", "tick", "right", "down"]
_CROSS = [(-1, -2), (0, -1), (1, -2), (2, -1), (1, 0), (2, 1), (1, 2), (0, 1), (-1, 2), (-2, 1), (-1, 0), (-2, -1)]
_MARKERS: dict[Marker, Sequence[Point]] = {  # outlines of radius 1
    "dot": [(math.cos(step * math.tau / 20), math.sin(step * math.tau / 20)) for step in range(20)],
    "square": [(-1, -1), (1, -1), (1, 1), (-1, 1)],
    "cross": [(x / 2, y / 2) for x, y in _CROSS],
    "thin cross": [(-1, -1), (1, 1), (0, 0), (-1, 1), (1, -1), (0, 0)],
    "tick": [(0, -1), (0, 1)],
    "right": [(1, 0), (-1, 1), (-1, -1)],
    "down": [(0, -1), (1, 1), (-1, 1)],
}


@dataclass(frozen=True, repr=False)
class Picture:
    """A drawing on white, so that it reads in a dark theme too, with a sentence saying what it shows."""

    drawing: Drawing
    caption: str

    @cached_property
    def png(self) -> bytes:
        return png.render(self.drawing)

    @cached_property
    def svg(self) -> str:
        return svg.render(self.drawing, self.caption, png.pixels(self.drawing))

    @property
    def width(self) -> int:
        """Of the PNG, in pixels."""
        return png.pixels(self.drawing)[0]

    @property
    def file(self) -> tuple[str, bytes]:
        """The kind of image, as its MIME type ends, and its content, for a page that holds it as a file."""
        return "png", self.png

    def captioned(self) -> bytes:
        """The PNG with its caption written under it, for where no text can go with a picture."""
        return png.with_caption(self.png, self.caption, INK)

    def html(self) -> str:
        source = base64.b64encode(self.png).decode()
        return f'<img src="data:image/png;base64,{source}" alt="{html.escape(self.caption)}" style="max-width:100%">'

    def __repr__(self) -> str:
        return self.caption

    def _repr_png_(self) -> bytes:
        return self.png


class Figure(NamedTuple):
    """A shape in a canvas's own units. With a marker, its points stand apart, each as that marker."""

    shape: Shape
    hatch: str = ""
    marker: Marker | None = None
    size: float = 0

    def at(self, points: Sequence[Point]) -> list[Shape]:
        """The figure as it is painted when its points are at these places of the page."""
        if self.marker:
            outline = [(x * self.size / 2, y * self.size / 2) for x, y in _MARKERS[self.marker]]
            return [self.shape._replace(points=[(x + dx, y + dy) for dx, dy in outline]) for x, y in points]
        strokes = hatching(points, self.hatch) if self.hatch else ()
        hatches = (Shape(stroke, self.shape.colour or "black") for stroke in strokes)
        return [self.shape._replace(points=points), *hatches] if points else []


class Canvas:
    """Widths and sizes are in points. From the paper up there lie lines, shapes, points and text."""

    def __init__(self, font: float = 10) -> None:
        self.font = font
        self._under: list[Figure] = []
        self._over: list[Figure] = []
        self._texts: list[tuple[Label, Anchor]] = []

    def lines(self, strokes: Iterable[Stroke], colour: str = INK, width: float = 1.2, dashes: Dashes = SOLID) -> None:
        self._under += [line(stroke, colour, width, dashes) for stroke in strokes]

    def shape(self, outline: Stroke, fill: str, colour: str = INK, width: float = 1.2) -> None:
        self._over.append(Figure(Shape(outline, colour, width, fill, is_closed=True)))

    def points(
        self, points: Iterable[Point], colour: str = INK, marker: Marker = "dot", size: float = 6, rim: str = ""
    ) -> None:
        self._over.append(Figure(Shape([*points], rim or colour, 1, colour, is_closed=True), "", marker, size))

    def text(
        self,
        x: float,
        y: float,
        text: str,
        colour: str = "black",
        *,
        align: Align = "center",
        anchor: Anchor = "center",
        size: float | None = None,
        is_bold: bool = False,
    ) -> None:
        """`align` and `anchor` say which point of the text is at (x, y)."""
        self._texts.append((Label(x, y, text, size or self.font, colour, align, is_bold), anchor))

    def _shapes(self, to_page: Callable[[float, float], Point]) -> list[Shape]:
        figures = (*self._under, *sorted(self._over, key=lambda figure: bool(figure.marker)))
        return [shape for each in figures for shape in each.at([to_page(x, y) for x, y in each.shape.points])]

    def _labels(self, to_page: Callable[[float, float], Point]) -> list[Label]:
        labels = []
        for label, anchor in self._texts:
            x, y = to_page(label.x, label.y)
            labels += lines_of(label._replace(x=x, y=y), anchor)
        return labels


class Board(Canvas):
    """A diagram that covers this rectangle. With no scale given it is fitted to the page, and its type with it."""

    def __init__(
        self, left: float, right: float, bottom: float, top: float, inches_per_unit: float | None = None
    ) -> None:
        scale = inches_per_unit or max(min(0.55, WIDTH_IN / (right - left)), 0.42)
        super().__init__(font=10 if inches_per_unit else 9.5 * scale / 0.55)
        self._unit, self._corner, self._far_corner = scale * INCH, (left, bottom), (right, top)

    def picture(self, caption: str) -> Picture:
        marks: list[Mark] = [*self._shapes(self._to_page), *self._labels(self._to_page)]
        return Picture(Drawing(*self._to_page(*self._far_corner), marks), caption)

    def _to_page(self, x: float, y: float) -> Point:
        return (x - self._corner[0]) * self._unit, (y - self._corner[1]) * self._unit


def stacked(pictures: Sequence[Picture], caption: str) -> Picture:
    """One under another."""
    marks: list[Mark] = []
    rise = 0.0
    for picture in reversed(pictures):
        marks += [_raised(mark, rise) for mark in picture.drawing.marks]
        rise += picture.drawing.height
    return Picture(Drawing(max(picture.drawing.width for picture in pictures), rise, marks), caption)


def _raised(mark: Mark, rise: float) -> Mark:
    if isinstance(mark, Label):
        return mark._replace(y=mark.y + rise)
    clip = mark.clip and (mark.clip[0], mark.clip[1] + rise, mark.clip[2], mark.clip[3] + rise)
    return mark._replace(points=[(x, y + rise) for x, y in mark.points], clip=clip)


def line(points: Sequence[Point], colour: str, width: float, dashes: Dashes = SOLID) -> Figure:
    """A wire has round ends, and anything thicker has square ones."""
    ends: Literal["butt", "round", "square"] = "butt" if dashes else "round" if width <= 1.2 else "square"
    return Figure(Shape(points, colour, width, dashes=tuple(width * each for each in dashes), ends=ends))


def math_label(symbol: str) -> str:
    """A symbol such as "λ_line", to stand within any text in italics and with a real subscript."""
    return SYMBOL + notation.symbol_text(symbol) + SYMBOL
