"""A drawing as a PNG. This is the only module that uses matplotlib and PIL."""

import io
import textwrap
from typing import TYPE_CHECKING, Any

from relwork import notation
from relwork.drawing.marks import INCH, SYMBOL, Drawing, Label, Shape, rectangle

if TYPE_CHECKING:
    from PIL.Image import Image

DPI = 140  # ten-point type is then 19 pixels high: legible from the back row
_MOST_PIXELS = 4000


def pixels(drawing: Drawing) -> tuple[int, int]:
    """The width and the height of the PNG."""
    scale = _dpi(drawing) / INCH
    return int(drawing.width * scale + 1e-8), int(drawing.height * scale + 1e-8)


def render(drawing: Drawing) -> bytes:
    from matplotlib.backends.backend_agg import RendererAgg
    from matplotlib.figure import Figure
    from PIL import Image

    size, dpi = pixels(drawing), _dpi(drawing)
    agg: Any = RendererAgg
    renderer, figure = agg(*size, dpi), Figure(dpi=dpi)
    _paint(renderer, Shape(rectangle(0, 0, *size), "", fill="white"), 1)
    for mark in drawing.marks:
        if isinstance(mark, Shape):
            _paint(renderer, mark, dpi / INCH)
        else:
            _write(renderer, figure, mark, dpi / INCH)
    return _compressed(Image.frombuffer("RGBA", size, renderer.buffer_rgba()).convert("RGB"))


def with_caption(png: bytes, caption: str, colour: str) -> bytes:
    from matplotlib.font_manager import findfont
    from PIL import Image, ImageDraw, ImageFont

    drawing = Image.open(io.BytesIO(png))
    text = textwrap.fill(caption, drawing.width // 10)
    page = Image.new("RGB", (drawing.width, drawing.height + 24 * text.count("\n") + 36), "white")
    page.paste(drawing)
    font = ImageFont.truetype(findfont("DejaVu Sans"), 16)
    ImageDraw.Draw(page).text((10, drawing.height + 8), text, colour, font, spacing=8)
    return _compressed(page)


def _dpi(drawing: Drawing) -> float:
    return min(DPI, _MOST_PIXELS * INCH / max(drawing.width, drawing.height))


def _paint(renderer: Any, shape: Shape, scale: float) -> None:
    from matplotlib.colors import to_rgba
    from matplotlib.path import Path
    from matplotlib.transforms import Affine2D, Bbox

    pen = renderer.new_gc()
    pen.set_foreground(to_rgba(shape.colour or "none", shape.opacity))
    pen.set_linewidth(shape.width if shape.colour else 0)
    pen.set_capstyle("projecting" if shape.ends == "square" else shape.ends)
    pen.set_joinstyle("round")
    pen.set_dashes(0, shape.dashes or None)
    if shape.clip:
        pen.set_clip_rectangle(Bbox.from_extents(*(scale * side for side in shape.clip)))
    path = Path([*shape.points, *shape.points[: shape.is_closed]], closed=shape.is_closed)
    renderer.draw_path(pen, path, Affine2D().scale(scale), to_rgba(shape.fill, shape.opacity) if shape.fill else None)


def _write(renderer: Any, figure: Any, label: Label, scale: float) -> None:
    from matplotlib.text import Text

    words, has_symbol = label.text, SYMBOL in label.text
    if has_symbol:
        runs = enumerate(words.split(SYMBOL))
        words = "".join(f"${notation.symbol_tex(run)}$" if at % 2 else run.replace("$", r"\$") for at, run in runs)
    text = Text(label.x * scale, label.y * scale, words, color=label.colour, horizontalalignment=label.align)
    text.set(figure=figure, fontsize=label.size, fontweight="bold" if label.is_bold else "normal")
    text.set_parse_math(has_symbol)
    text.draw(renderer)


def _compressed(image: "Image") -> bytes:
    from PIL.Image import Quantize

    small = image.quantize(96, Quantize.FASTOCTREE)
    small.putpalette([255 if level > 249 else level for level in small.getpalette() or []])  # keep the paper white
    png = io.BytesIO()
    small.save(png, "PNG", compress_level=4, dpi=(DPI, DPI))
    return png.getvalue()
