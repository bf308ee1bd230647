"""The SVG of a picture: well formed, with text kept as text, and in a browser the same as the PNG."""

from xml.etree import ElementTree

import pytest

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
