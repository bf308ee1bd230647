"""The classic schemes of redundancy."""

from collections.abc import Sequence
from itertools import product

from relwork.drawing import symbols
from relwork.drawing.canvas import BLUE, Board, Picture
from relwork.drawing.networks import arrow, block, joints
from relwork.i18n import _


def reserves_diagram(length: int, copies: int) -> Picture:
    """The same elements as parallel chains, and as a chain of parallel groups."""
    width, half = 1.6 * length, 0.4 * (copies - 1)
    board = Board(-0.4, 2 * width + 1.6, -half - 0.4, half + 0.95)
    for left, title, groups in (
        (0, _("The whole chain reserved"), 1),
        (width + 1.2, _("Each element reserved"), length),
    ):
        board.text(left + width / 2, half + 0.65, title)
        for group in range(groups):
            start, end = left + width * group / groups, left + width * (group + 1) / groups
            board.lines(symbols.placed([symbols.rectangle((end - start) / 2 - 0.15, half)], (start + end) / 2, 0))
            board.lines([[(start - 0.15, 0), (start + 0.15, 0)], [(end - 0.15, 0), (end + 0.15, 0)]])
            board.lines([[(start + 0.15, half - 0.8 * n), (end - 0.15, half - 0.8 * n)] for n in range(copies)])
        for at, copy in product(range(length), range(copies)):
            block(board, left + 1.6 * at + 0.8, half - 0.8 * copy, str(at + 1))
    return board.picture(_("Two ways to use the same spares"))


def bridge_diagram(notes: Sequence[str]) -> Picture:
    """Elements 1 and 2 leave the source, 3 and 4 come to the load, and 5 ties the two ways."""
    board = _two_ways("1234", notes)
    board.lines([[(3.5, 1.1), (3.5, -1.1)]])
    block(board, 3.5, 0, "5", is_marked=True)
    board.text(4.05, 0, notes[4], BLUE, align="left")
    return board.picture(_("A bridge"))


def shared_reserve_diagram(notes: Sequence[str]) -> Picture:
    """Chains A–A′ and B–B′, and C, which can stand in for A and for B."""
    board = _two_ways(["A", "B", "A′", "B′"], notes)
    board.lines([[(0.5, 0), (3.5, 0)], [(3.5, 1.1), (3.5, -1.1)]])
    block(board, 2, 0, "C", notes[4], is_marked=True)
    joints(board, [(3.5, 0)])
    for way in (1, -1):
        arrow(board, 3.5, 0.55 * way, 0, way)
    return board.picture(_("Two chains with a shared reserve"))


def _two_ways(names: Sequence[str], notes: Sequence[str]) -> Board:
    board = Board(-0.9, 7.8, -1.9, 1.5)
    board.lines(symbols.placed([symbols.rectangle(3, 1.1)], 3.5, 0) + symbols.placed(symbols.SYMBOLS["load"], 7.3, 0))
    board.lines([*symbols.placed(symbols.SYMBOLS["source"], -0.5, 0), [(0, 0), (0.5, 0)], [(6.5, 0), (6.8, 0)]])
    for name, note, (x, y) in zip(names, notes, [(2, 1.1), (2, -1.1), (5, 1.1), (5, -1.1)], strict=False):
        block(board, x, y, name, note)
    joints(board, [(0.5, 0), (6.5, 0), (3.5, 1.1), (3.5, -1.1)])
    return board
