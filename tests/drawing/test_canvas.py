"""The canvas's own layout, against matplotlib's and against geometry."""

import io
import math
import re
from pathlib import Path
from random import Random

import pytest
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import TextToPath
from matplotlib.ticker import MaxNLocator
from PIL import Image

import relwork
from relwork.drawing.canvas import BLUE, Board
from relwork.drawing.marks import Label, hatching, rectangle, text_width
from relwork.drawing.plot import Axis, Plot


def test_only_the_png_renderer_imports_matplotlib():
    sources = {path: path.read_text(encoding="utf-8") for path in Path(relwork.__file__).parent.rglob("*.py")}
    assert [path.name for path, text in sources.items() if re.search(r"(from|import) matplotlib", text)] == ["png.py"]


def test_ticks_are_the_round_numbers_that_matplotlib_chooses():
    random = Random(1)
    for _case in range(200):
        low = random.uniform(-1, 1) * 10 ** random.randint(-4, 5)
        high = low + abs(low) * random.uniform(0.05, 30)
        values = MaxNLocator(5, steps=[1, 2, 5, 10], min_n_ticks=1).tick_values(low, high)
        expected = [(value - low) / (high - low) for value in values if low <= value <= high]
        assert list(Axis("", low, high).fitted([]).ticks()) == pytest.approx(expected)


def test_a_logarithmic_axis_marks_powers_of_ten():
    assert list(Axis("", 1e-6, 2, is_log=True).fitted([]).ticks().values())[::3] == ["10⁻⁶", "1"]


@pytest.mark.parametrize("text", ["ненагруженный резерв", "the whole cabinet", "12 × 100 МВт", "ЖШЩ WM", "2,5·10⁻⁴"])
def test_the_width_of_a_text_is_the_fonts(text):
    font = FontProperties(family="DejaVu Sans", size=10)
    assert text_width(text) == pytest.approx(TextToPath().get_text_width_height_descent(text, font, False)[0], rel=0.04)


def test_a_hatch_covers_a_hollow_outline_evenly():
    outline = [(0, 0), (300, 0), (300, 200), (200, 200), (200, 50), (100, 50), (100, 200), (0, 200)]
    length = sum(math.dist(*stroke) for stroke in hatching(outline, "////"))
    assert length * 6 / math.sqrt(2) == pytest.approx(300 * 200 - 100 * 150, rel=0.01)


def test_a_board_is_painted_in_its_own_units():
    board = Board(10, 14, 0, 2, inches_per_unit=0.5)
    board.shape(rectangle(12, 1, 14, 2), "#000000")
    picture = board.picture("A corner")
    image = Image.open(io.BytesIO(picture.png)).convert("L")
    assert image.size == (picture.width, 140) == (280, 140)
    assert [image.getpixel(at) < 30 for at in [(210, 35), (70, 35), (210, 105)]] == [True, False, False]
    assert Image.open(io.BytesIO(picture.captioned())).height > image.height


def test_a_plot_takes_zeros_on_a_log_axis_and_values_that_are_not_finite():
    plot = Plot(Axis("x"), Axis("y", is_log=True))
    plot.curve(range(5), [0, 1, math.inf, math.nan, 1000], r"$\curve")
    plot.bars([1], [10], BLUE, "bar")
    plot.legend("upper left")
    picture = plot.picture("")
    assert {r"$\curve", "bar", "1000"} <= {mark.text for mark in picture.drawing.marks if isinstance(mark, Label)}
    assert picture.png.startswith(b"\x89PNG")
