"""A plot: curves, bars and areas between two axes, with a legend."""

import math
from collections.abc import Iterable, Sequence
from itertools import cycle, pairwise
from typing import Literal

from relwork.drawing.axis import Axis, Scale
from relwork.drawing.canvas import (
    BLUE,
    DASH_DOT,
    DASHED,
    DOTTED,
    GREEN,
    INK,
    ORANGE,
    PALE_BLUE,
    PURPLE,
    RED,
    SOLID,
    WIDTH_IN,
    Canvas,
    Dashes,
    Figure,
    Marker,
    Picture,
    Stroke,
    line,
)
from relwork.drawing.marks import INCH, Box, Drawing, Label, Mark, Point, Shape, lines_of, rectangle, text_width

__all__ = ["Axis", "Plot", "side_by_side"]

Place = Literal["upper left", "upper right", "lower left", "lower right", "top", "above"]
_STYLES = [(BLUE, SOLID), (ORANGE, DASHED), (GREEN, DASH_DOT), (RED, DOTTED), (PURPLE, SOLID)]
_PAGE = WIDTH_IN * INCH
_LEFT, _BELOW, _RIGHT, _ABOVE = 0.115 * _PAGE, 0.48 * INCH, 0.03 * _PAGE, 0.33 * INCH  # fixed: a slider moves no frame
_TICK, _RULE = 3.5, 0.8


class Plot(Canvas):
    """Whatever has a label is listed in the legend. Areas and bars lie under the rest."""

    def __init__(self, x: Axis, y: Axis, height_in: float = 3) -> None:
        super().__init__()
        self.x, self.y, self._height = x, y, height_in * INCH
        self._styles = cycle(_STYLES)
        self._areas: list[Figure] = []
        self._keys: dict[str, list[Figure]] = {}
        self._legend: tuple[Place, bool, bool] | None = None

    def curve(
        self,
        xs: Iterable[float],
        ys: Iterable[float],
        label: str = "",
        *,
        colour: str = "",
        dashes: Dashes = SOLID,
        width: float = 1.5,
        dots: float = 0,
    ) -> str:
        """With no colour given, each curve gets its own colour and dashes. `dots` is their size. Gives the colour."""
        if not colour:
            colour, dashes = next(self._styles)
        points = [(x, y) for x, y in zip(xs, ys, strict=True) if math.isfinite(y)]
        self._over.append(line(points, colour, width, dashes))
        if dots:
            self.points(points, colour, size=dots)
        self._keys[label] = self._over[-2 if dots else -1 :]
        return colour

    def scatter(self, points: Iterable[Point], label: str, colour: str, marker: Marker, size: float = 6) -> None:
        """Points that are listed in the legend."""
        self.points(points, colour, marker, size)
        self._keys[label] = self._over[-1:]

    def level(
        self, y: float, label: str = "", *, colour: str = INK, dashes: Dashes = DOTTED, width: float = 1.5
    ) -> None:
        """A level line across the whole plot."""
        self.curve([-math.inf, math.inf], [y, y], label, colour=colour, dashes=dashes, width=width)

    def upright(self, x: float, *, colour: str = INK, dashes: Dashes = DOTTED, width: float = 1.5) -> None:
        """An upright line across the whole plot."""
        self._over.append(line([(x, -math.inf), (x, math.inf)], colour, width, dashes))

    def area(
        self, outline: Stroke, fill: str, label: str = "", *, colour: str = "", width: float = 1, hatch: str = ""
    ) -> None:
        """`colour` is that of the outline and of the hatch, which is "/" or "\\", repeated to make it denser."""
        self._areas.append(Figure(Shape(outline, colour, width, fill, is_closed=True), hatch))
        self._keys[label] = self._areas[-1:]

    def bars(
        self,
        xs: Iterable[float],
        heights: Iterable[float],
        fill: str = BLUE,
        label: str = "",
        *,
        colour: str = "",
        hatch: str = "",
        breadth: float = 0.8,
        notes: Sequence[str] = (),
    ) -> None:
        """A bar from zero at each x, with its note over it."""
        tops = list(zip(xs, heights, strict=True))
        for x, top in tops:
            self.area(rectangle(x - breadth / 2, 0, x + breadth / 2, top), fill, label, colour=colour, hatch=hatch)
        for (x, top), note in zip(tops, notes, strict=False):
            self.text(x, top, note, anchor="bottom")

    def stairs(self, edges: Sequence[float], heights: Sequence[float]) -> None:
        """The area under a value that is constant between each two edges."""
        top = [(x, height) for ends, height in zip(pairwise(edges), heights, strict=True) for x in ends]
        self.area([(edges[0], 0), *top, (edges[-1], 0)], PALE_BLUE, colour=BLUE, width=2)

    def legend(self, place: Place, *, in_a_row: bool = False, is_tight: bool = False) -> None:
        """In a corner; or in a row with no frame, along the "top" of the plot or "above" it."""
        self._legend = place, in_a_row or place in ("top", "above"), is_tight

    def picture(self, caption: str) -> Picture:
        return side_by_side([self], caption)

    def _marks(self, start: float, end: float) -> list[Mark]:
        """The plot between these two x of the page."""
        box = left, bottom, right, top = start + _LEFT, _BELOW, end - _RIGHT, self._height - _ABOVE
        drawn = [point for each in (*self._areas, *self._under, *self._over) for point in each.shape.points]
        across = self.x.fitted(x for x, _y in drawn if math.isfinite(x))
        up = self.y.fitted(y for _x, y in drawn if math.isfinite(y))

        def to_page(x: float, y: float) -> Point:
            return left + (right - left) * across.share(x), bottom + (top - bottom) * up.share(y)

        areas = [shape for each in self._areas for shape in each.at([to_page(*at) for at in each.shape.points])]
        return [
            *_scales(across, up, box),
            *(shape._replace(clip=box) for shape in (*areas, *self._shapes(to_page))),
            Shape([(left, top), (left, bottom), (right, bottom)], "black", _RULE, ends="square"),
            *lines_of(Label((left + right) / 2, bottom - 0.274 * INCH, self.x.label, align="center"), "top"),
            *lines_of(Label(start + 0.015 * _PAGE, top + 0.135 * INCH, self.y.label), "baseline"),
            *self._labels(to_page),
            *(_legend(self._keys, box, *self._legend) if self._legend else ()),
        ]


def side_by_side(plots: Sequence[Plot], caption: str) -> Picture:
    width = _PAGE / len(plots)
    marks = [mark for at, plot in enumerate(plots) for mark in plot._marks(at * width, (at + 1) * width)]
    return Picture(Drawing(_PAGE, plots[0]._height, marks), caption)


def _scales(across: Scale, up: Scale, box: Box) -> list[Mark]:
    """The grid, and the ticks with their labels."""
    (left, bottom, right, top), grid = box, []
    ticks: list[Mark] = []
    for share, text in across.ticks().items():
        x = left + (right - left) * share
        grid += [[(x, bottom), (x, top)]] * across.axis.has_grid
        ticks.append(Shape([(x, bottom), (x, bottom - _TICK)], "black", _RULE))
        ticks += lines_of(Label(x, bottom - 2 * _TICK, text, align="center"), "top")
    for share, text in up.ticks().items():
        y = bottom + (top - bottom) * share
        grid += [[(left, y), (right, y)]] * up.axis.has_grid
        ticks.append(Shape([(left, y), (left - _TICK, y)], "black", _RULE))
        ticks.append(Label(left - 2 * _TICK, y - 3.8, text, align="right"))
    return [*(Shape(stroke, "#e4e4e4", _RULE) for stroke in grid), *ticks]


def _legend(keys: dict[str, list[Figure]], box: Box, place: Place, in_a_row: bool, is_tight: bool) -> list[Mark]:
    """Each label after a sample of what it names. Lengths are in points, for ten-point type."""
    labels = sorted(filter(None, keys), key=lambda label: not keys[label][0].marker and keys[label][0].shape.is_closed)
    sample, gap = (15, 10) if is_tight else (20, 12 if place == "above" else 20)
    widths = [sample + 8 + text_width(label) for label in labels]
    width = 8 + (sum(widths) + gap * (len(labels) - 1) if in_a_row else max(widths, default=0))
    height = 3 + 15 * (1 if in_a_row else len(labels))
    left, bottom, right, top = box
    x, y = {
        "upper left": (left + 5, top - 5),
        "upper right": (right - 5 - width, top - 5),
        "lower left": (left + 5, bottom + 5 + height),
        "lower right": (right - 5 - width, bottom + 5 + height),
        "top": ((left + right - width) / 2, top),
        "above": (right - width, top + height),
    }[place]
    frame = Shape(rectangle(x, y - height, x + width, y, 2), "#cccccc", 1, "white", is_closed=True, opacity=0.9)
    marks: list[Mark] = [frame] if labels and place not in ("top", "above") else []
    x, y = x + 4, y - 11.6
    for label, room in zip(labels, widths, strict=True):
        for figure in keys[label]:
            if figure.marker:
                marks += figure.at([(x + sample / 2, y + 3.5)])
            elif figure.shape.is_closed:
                marks += figure.at(rectangle(x, y, x + sample, y + 7))
            else:
                marks += figure.at([(x, y + 3.5), (x + sample, y + 3.5)])
        marks.append(Label(x + sample + 8, y, label))
        x, y = (x + room + gap, y) if in_a_row else (x, y - 15)
    return marks
