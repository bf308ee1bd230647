"""The diagram of problem 1.6, which names the blocks and paths that its steps refer to."""

from relwork.drawing.canvas import BLUE, GREY, Board, Picture
from relwork.drawing.symbols import HALF, SYMBOLS, placed, rectangle
from relwork.i18n import _
from relwork.notation import number
from relwork.problems.working import Data

_UPPER, _MIDDLE, _LOWER, _MAINS = 1.5, 0, -2.1, -0.65  # the levels of the three rows of lines, and of the source
_PATH = (_UPPER + _MIDDLE) / 2


def mixed_diagram(data: Data) -> Picture:
    board = Board(-0.1, 12.2, -3.15, 3.05)

    def row(left: float, right: float, y: float, *kinds: int) -> None:
        """Lines of these kinds in series, from one rail to another."""
        width = (right - left) / len(kinds)
        for place, kind in enumerate(kinds):
            x = left + (place + 0.5) * width
            board.lines([[(x - width / 2, y), (x + width / 2, y)], *placed(SYMBOLS["line"], x, y)])
            board.text(x, y + 0.42, f"{_('L')}{kind}")
            board.text(x, y - 0.42, f"P = {number(data[f'P{kind}'], 6)}", BLUE)

    for name, left, right, upper, lower in (
        (_("block a"), 2.6, 6.6, (1, 1), (1, 1)),
        (_("block b"), 7.5, 9.6, (1,), (2,)),
    ):
        row(left, right, _UPPER, *upper)
        row(left, right, _MIDDLE, *lower)
        board.lines([[(x, _UPPER), (x, _MIDDLE)] for x in (left, right)])
        middle = (left + right) / 2
        board.lines(placed([rectangle((right - left) / 2 + 0.25, 1.55)], middle, _PATH), GREY, dashes=(3, 3))
        board.text(middle, _PATH + 1.85, name, is_bold=True)
    row(2.6, 9.6, _LOWER, 1, 1)
    board.lines([[(6.6, _PATH), (7.5, _PATH)]])
    for kind, name, x, lead, rail, block in (
        ("source", _("Source"), 0.7, 0.7 + HALF, 1.7, 2.6),
        ("load", _("Load"), 11.4, 11.4 - HALF, 10.4, 9.6),
    ):
        board.lines(
            [[(block, _PATH), (rail, _PATH), (rail, _LOWER), (block, _LOWER)], [(lead, _MAINS), (rail, _MAINS)]]
        )
        board.lines(placed(SYMBOLS[kind], x, _MAINS))
        board.text(x, _MAINS + 0.6, name)
    for name, y in (("I", _PATH), ("II", _LOWER)):
        board.text(1.98, y + 0.3, name, is_bold=True)
    return board.picture(_("Single-line diagram"))
