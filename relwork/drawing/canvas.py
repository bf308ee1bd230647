"""Blank figures in the workbook's style, and the finished picture. Pyplot is never used, so nothing piles up."""

import base64
import html
import io
import textwrap
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from relwork import notation

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.axis import XAxis, YAxis
    from PIL.Image import Image

DPI = 140  # ten-point type is then 19 pixels high: legible from the back row
WIDTH_IN = 6.4
BLUE, ORANGE, GREEN, RED, PURPLE = "#0072b2", "#e08a00", "#009e73", "#d53e00", "#aa4499"
GREY, INK = "#777777", "#222222"
PALE_BLUE, PALE_ORANGE = "#e3f0f8", "#ffe9c2"
_MOST_FRAMES = 16
_FRAMES: dict[object, Any] = {}


@dataclass(frozen=True, repr=False)
class Picture:
    """A PNG on white, so that it reads in a dark theme too, with a sentence saying what it shows."""

    png: bytes
    width: int  # pixels
    caption: str

    def __repr__(self) -> str:
        return self.caption

    def _repr_png_(self) -> bytes:
        return self.png

    def captioned(self) -> bytes:
        """The PNG with its caption written under it, for where no text can go with a picture."""
        from matplotlib.font_manager import findfont
        from PIL import Image, ImageDraw, ImageFont

        drawing, text = Image.open(io.BytesIO(self.png)), textwrap.fill(self.caption, self.width // 10)
        page = Image.new("RGB", (self.width, drawing.height + 24 * text.count("\n") + 36), "white")
        page.paste(drawing)
        font = ImageFont.truetype(findfont("DejaVu Sans"), 16)
        ImageDraw.Draw(page).text((10, drawing.height + 8), text, INK, font, spacing=8)
        return _png(page)

    def html(self) -> str:
        source = base64.b64encode(self.png).decode()
        return f'<img src="data:image/png;base64,{source}" alt="{html.escape(self.caption)}" style="max-width:100%">'


def picture(axes: "Axes", caption: str) -> Picture:
    """Render the whole figure that the axes belong to."""
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from PIL import Image

    figure: Any = axes.figure
    canvas = FigureCanvasAgg(figure)
    _draw_frame(figure, canvas)
    figure.draw(canvas.get_renderer())
    image = Image.frombuffer("RGBA", canvas.get_width_height(), canvas.buffer_rgba()).convert("RGB")
    return Picture(_png(image), image.width, caption)


def _draw_frame(figure: Any, canvas: Any) -> None:
    """Draw the paper, grid and scales, and hide them from the rest of the drawing.

    They take half of a plot's time and stay the same under a slider, so their pixels are kept.
    """
    scales = [axis for axes in figure.axes if axes.axison for axis in (axes.xaxis, axes.yaxis) if axis.get_visible()]
    if not scales:
        return
    key = (canvas.get_width_height(), *map(_appearance, scales))
    if key in _FRAMES:
        canvas.restore_region(_FRAMES[key])
    else:
        for artist in (figure.patch, *scales):
            artist.draw(canvas.get_renderer())
        if len(_FRAMES) >= _MOST_FRAMES:
            _FRAMES.clear()
        _FRAMES[key] = canvas.copy_from_bbox(figure.bbox)
    for artist in (figure.patch, *scales, *(axes.patch for axes in figure.axes)):
        artist.set_visible(False)


def _appearance(axis: Any) -> tuple[object, ...]:
    ticks = axis.get_majorticklocs()
    labels = (axis.get_label_text(), *axis.get_major_formatter().format_ticks(ticks))
    return (axis.axes.get_position().bounds, *axis.get_view_interval(), axis.get_scale(), *ticks, *labels)


def _png(image: "Image") -> bytes:
    from PIL.Image import Quantize

    small = image.quantize(96, Quantize.FASTOCTREE)
    small.putpalette([255 if level > 249 else level for level in small.getpalette() or []])  # keep the paper white
    png = io.BytesIO()
    small.save(png, "PNG", compress_level=4, dpi=(DPI, DPI))
    return png.getvalue()


def board(left: float, right: float, bottom: float, top: float, inches_per_unit: float = 0.5) -> "Axes":
    """Bare axes with equal scales, for a diagram that covers this rectangle."""
    from matplotlib.figure import Figure

    size = ((right - left) * inches_per_unit, (top - bottom) * inches_per_unit)
    axes = Figure(size, dpi=min(DPI, 4000 / max(size))).add_axes((0, 0, 1, 1), xlim=(left, right), ylim=(bottom, top))
    axes.set_axis_off()
    return axes


def plot(x_label: str, y_label: str, *, log_x: bool = False, log_y: bool = False) -> "Axes":
    """Axes for one plot."""
    return plots((x_label, y_label), log_x=log_x, log_y=log_y)[0]


def plots(*labels: tuple[str, str], log_x: bool = False, log_y: bool = False) -> "list[Axes]":
    """Plots side by side, each with its x and y label. Margins are fixed, so the frame stays still under a slider.

    A y label stands level above its axis. Curves differ in dashes as well as in colour.
    """
    from matplotlib.figure import Figure
    from matplotlib.rcsetup import cycler
    from matplotlib.ticker import MaxNLocator

    figure, share = Figure((WIDTH_IN, 3.0), dpi=DPI), 1 / len(labels)
    styles = cycler("color", [BLUE, ORANGE, GREEN, RED, PURPLE]) + cycler("linestyle", ["-", "--", "-.", ":", "-"])
    for column, (x_label, y_label) in enumerate(labels):
        axes = figure.add_axes((column * share + 0.115, 0.16, share - 0.145, 0.73))
        figure.text(column * share + 0.015, 0.935, y_label)
        axes.set_xlabel(x_label)
        axes.xaxis.set_label_coords(0.5, -0.125)  # fixed places spare a slow search for free room
        axes.yaxis.set_label_coords(0, 0)
        axes.set_title("", y=1)
        axes.set_prop_cycle(styles)
        axes.spines[["top", "right"]].set_visible(False)
        axes.grid(color="#e4e4e4")
        axes.set_axisbelow(True)
        for axis, is_log in ((axes.xaxis, log_x), (axes.yaxis, log_y)):
            axis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
            axis.set_major_formatter(_tick)
            if is_log:
                log_scale(axis)
    return figure.axes


def legend_above(axes: "Axes") -> None:
    """A legend in one line over the plot's right end, where it covers no curve."""
    axes.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=3, frameon=False, borderaxespad=0, columnspacing=1.2)


def log_scale(axis: "XAxis | YAxis") -> None:
    """Make one axis of a plot logarithmic."""
    from matplotlib.ticker import LogLocator, NullLocator

    axis.axes.set(**{f"{axis.axis_name}scale": "log"})
    axis.set_minor_locator(NullLocator())
    axis.set_major_locator(LogLocator(numticks=6))
    axis.set_major_formatter(_tick)


def _tick(value: float, _position: float) -> str:
    return notation.number(value, 6).removeprefix("1·")


def math_label(symbol: str) -> str:
    """A symbol with a real subscript, for an axis or a legend."""
    return f"${notation.symbol_tex(symbol)}$"
