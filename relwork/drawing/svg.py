"""A drawing as SVG, on the standard library alone. It has no ids, so any number of pictures can share a page."""

import html
import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from relwork.drawing.marks import SYMBOL, Box, Drawing, Label, Mark, Shape

_FONTS = "'DejaVu Sans',Verdana,sans-serif"  # Verdana's letters are as wide as DejaVu's
_ANCHORS = {"left": "start", "center": "middle", "right": "end"}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def render(drawing: Drawing, caption: str, pixels: tuple[int, int]) -> str:
    """`pixels` is its natural size; it shrinks to fit a narrower page."""
    paper = _frame((0, 0, drawing.width, drawing.height))
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{_escaped(caption)}" '
        f'viewBox="0 {-drawing.height:.2f} {drawing.width:.2f} {drawing.height:.2f}" '
        f'width="{pixels[0]}" height="{pixels[1]}" style="max-width:100%;height:auto" '
        f'font-family="{_FONTS}" text-rendering="geometricPrecision" stroke-linejoin="round">'
        f'<rect {paper} fill="white"/>'
    ]
    for clip, marks in groupby(drawing.marks, lambda mark: mark.clip if isinstance(mark, Shape) else None):
        elements = "".join(_elements(marks))
        parts.append(_clipped(elements, clip) if clip else elements)
    return "".join(parts) + "</svg>"


def _frame(box: Box) -> str:
    """SVG's y runs down the page, so every y changes its sign."""
    left, bottom, right, top = box
    return f'x="{left:.2f}" y="{-top:.2f}" width="{right - left:.2f}" height="{top - bottom:.2f}"'


def _clipped(elements: str, box: Box) -> str:
    """An inner svg clips with no id. Its style shields it from a page's rules for the size of pictures."""
    left, bottom, right, top = box
    width, height = f"{right - left:.2f}", f"{top - bottom:.2f}"
    view, style = f"{left:.2f} {-top:.2f} {width} {height}", f"width:{width}px;height:{height}px;overflow:hidden"
    return f'<svg aria-hidden="true" {_frame(box)} viewBox="{view}" style="{style}">{elements}</svg>'


def _elements(marks: Iterable[Mark]) -> Iterator[str]:
    """Unfilled lines in a row that look alike make one path."""
    for _look, alike in groupby(marks, lambda mark: mark[1:] if isinstance(mark, Shape) and not mark.fill else mark):
        first, *rest = alike
        if isinstance(first, Label):
            yield _text(first)
        else:
            path = "".join(_path(shape) for shape in (first, *rest) if isinstance(shape, Shape))
            yield f'<path d="{path}" {_paint(first)}/>'


def _path(shape: Shape) -> str:
    return "M" + " ".join([f"{x:.2f},{-y:.2f}" for x, y in shape.points]) + "Z" * shape.is_closed


def _paint(shape: Shape) -> str:
    paint = f'fill="{_escaped(shape.fill or "none")}"'
    if shape.colour and shape.width:
        paint += f' stroke="{_escaped(shape.colour)}" stroke-width="{shape.width:g}" stroke-linecap="{shape.ends}"'
    if shape.dashes:
        paint += f' stroke-dasharray="{" ".join(f"{length:g}" for length in shape.dashes)}"'
    return paint + f' opacity="{shape.opacity:g}"' * (shape.opacity < 1)


def _text(label: Label) -> str:
    runs = _escaped(label.text).split(SYMBOL)
    words = "".join(_symbol(run) if at % 2 else run for at, run in enumerate(runs))
    place = f'x="{label.x:.2f}" y="{-label.y:.2f}" text-anchor="{_ANCHORS[label.align]}"'
    look = f'font-size="{label.size:.3g}" fill="{_escaped(label.colour)}"' + ' font-weight="bold"' * label.is_bold
    return f"<text {place} {look}>{words}</text>"


def _symbol(symbol: str) -> str:
    """A letter is in italics and a word is upright. Firefox has no baseline-shift, so `dy` goes down and back."""
    base, _, subscript = symbol.partition("_")
    base = f'<tspan font-style="italic">{base}</tspan>' if len(base) == 1 else base
    return base + f'<tspan dy="2" font-size="70%">{subscript}</tspan><tspan dy="-2">\u200b</tspan>' * bool(subscript)


def _escaped(text: str) -> str:
    return html.escape(_NOT_XML.sub("\ufffd", text))
