"""The SVG of a picture: well formed, with text kept as text, and in a browser the same as the PNG."""

import io
from xml.etree import ElementTree

import pytest
from PIL import Image, ImageChops, ImageFilter

from relwork.book.chapter14.live import clearing
from relwork.drawing.canvas import Board, math_label
from relwork.drawing.schemes import Part, single_line
from relwork.models.blocks import Series

SVG = "{http://www.w3.org/2000/svg}"


@pytest.mark.parametrize("name", ['"><img src=x onerror=alert(1)>', "a & b_1 $x$", "]]></text>'"])
def test_a_users_names_stay_text(name):
    root = ElementTree.fromstring(single_line(Series(Part("line", name, "a\x01b")), caption=name).svg)
    assert (root.get("role"), root.get("aria-label")) == ("img", name)
    assert [each.text for each in root.iter(f"{SVG}text")] == [name, "a\ufffdb"]
    assert {each.tag.removeprefix(SVG) for each in root.iter()} == {"svg", "rect", "path", "text"}


def test_a_symbol_has_a_real_subscript():
    board = Board(0, 4, 0, 1)
    board.text(2, 0.5, f"{math_label('T_rep')}, $5")
    picture = board.picture("")
    letter, subscript, back = ElementTree.fromstring(picture.svg).iter(f"{SVG}tspan")
    assert (letter.text, subscript.text, back.tail) == ("T", "rep", ", $5")
    assert float(subscript.get("dy")) == -float(back.get("dy")) > 0
    assert picture.png.startswith(b"\x89PNG")


def test_a_plot_with_hatches_and_clipping_needs_no_id():
    assert not any("id" in each.attrib for each in ElementTree.fromstring(clearing().picture.svg).iter())


def test_a_browser_draws_the_svg_as_the_png_is(chromium):
    picture, page = clearing().picture, chromium.new_page()
    page.set_content(f"<body style='margin:0;background:black;color:white'>{picture.svg}")
    shot, png = (Image.open(io.BytesIO(each)) for each in (page.get_by_role("img").screenshot(), picture.png))
    blurred = [each.convert("L").crop((0, 0, *png.size)).filter(ImageFilter.GaussianBlur(3)) for each in (shot, png)]
    assert sum(ImageChops.difference(*blurred).histogram()[50:]) < 0.002 * png.width * png.height
    page.set_viewport_size({"width": 390, "height": 800})
    box = page.get_by_role("img").bounding_box()
    assert [box["width"], box["height"]] == pytest.approx([390, 390 * png.height / png.width], abs=1)
    page.close()
