"""A fault tree from the top event down. A gate's basic events hang in one column, so that the tree stays narrow."""

import math
import textwrap
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from relwork.drawing.canvas import (
    BLUE,
    PALE_BLUE,
    PALE_ORANGE,
    Board,
    Picture,
    Stroke,
)
from relwork.drawing.marks import rectangle
from relwork.drawing.networks import LINE, failure_note, joints, require_drawable, shortened, text_width
from relwork.drawing.symbols import placed
from relwork.i18n import _

if TYPE_CHECKING:
    from relwork.models.fault_tree import AtLeast, FaultTree

_ARC = [step * math.pi / 16 for step in range(17)]
_CIRCLE: Stroke = [(0.2 * math.cos(2 * angle), 0.2 * math.sin(2 * angle)) for angle in _ARC]
_AND: Stroke = [(-0.45, -0.35), (0.45, -0.35), *((0.45 * math.cos(a), -0.1 + 0.45 * math.sin(a)) for a in _ARC)]
_OR: Stroke = [
    *((0.55 * math.cos(a), -0.42 + 0.16 * math.sin(a)) for a in _ARC),
    *((0.55 * t, 0.4 - 0.82 * (0.35 * abs(t) + 0.65 * t**4)) for t in (step / 10 - 1 for step in range(21))),
]
_TRANSFER: Stroke = [(0, 0.25), (0.28, -0.2), (-0.28, -0.2)]
_GAP = 0.25  # between neighbouring branches


@dataclass
class _Branch:
    """A gate as it is drawn. One that has been drawn already has no inputs, only a transfer triangle."""

    gate: "AtLeast"
    title: str
    events: list[tuple[str, str]]  # the name and the note of each
    branches: "list[_Branch]"

    @property
    def head(self) -> float:
        """From the top of the title's box to the middle of the gate."""
        return self.box + 0.55 if self.title else 0.4

    @property
    def box(self) -> float:
        return LINE * len(self.title.splitlines()) + 0.2

    @property
    def rows(self) -> list[float]:
        return [LINE * (1 + len(note.splitlines())) + 0.15 for _name, note in self.events]

    @property
    def widths(self) -> list[float]:
        """Of the column of events, if there is one, and of each branch."""
        column = [0.95 + max(text_width(shortened(name), note) for name, note in self.events)] if self.events else []
        return column + [branch.width for branch in self.branches]

    @cached_property
    def width(self) -> float:
        return max(sum(self.widths), text_width(self.title) + 0.3 + _GAP, 1.1 + _GAP)

    @property
    def height(self) -> float:
        return self.head + 0.85 + max([sum(self.rows), *(branch.height for branch in self.branches)])


def tree_diagram(tree: "FaultTree", marked: Collection[str] = (), notes: bool = True) -> Picture:
    """Events with the marked names stand out, and one that stands in several places has a dot in its circle."""
    from relwork.models.fault_tree import Event

    uses = Counter(part.name for gate in tree.gates for part in gate.inputs if isinstance(part, Event))
    require_drawable(max(uses.total(), sum(len(gate.inputs) for gate in tree.gates) - uses.total()))
    drawn = set()

    def branch_of(gate: "AtLeast") -> _Branch:
        inputs = () if gate in drawn else gate.inputs
        drawn.add(gate)
        names = [part.name for part in inputs if isinstance(part, Event)]
        events = [(name, failure_note(tree.failures[name]) if notes else "") for name in names]
        title = textwrap.fill(gate.name, 22, max_lines=3, placeholder="…")
        return _Branch(gate, title, events, [branch_of(part) for part in inputs if not isinstance(part, Event)])

    top = branch_of(tree.top)
    board = Board(-0.1, top.width + 0.1, -top.height - 0.05, 0.1)
    _draw(board, top, 0, 0, marked, {name for name, count in uses.items() if count > 1})
    return board.picture(_("Fault tree"))


def _draw(board: Board, branch: _Branch, left: float, top: float, marked: Collection[str], repeated: set[str]) -> float:
    """Draw the branch, and give the x of its stem."""
    x, y, gate = left + branch.width / 2, top - branch.head, branch.gate
    if branch.title:
        half = text_width(branch.title) / 2 + 0.15
        board.shape(rectangle(x - half, top - branch.box, x + half, top), "white")
        board.text(x, top - branch.box / 2 - 0.02, branch.title)
    if not branch.widths:
        board.lines([[(x, top), (x, y)]])
        board.shape(placed([_TRANSFER], x, y)[0], "white")
        return x
    n = len(gate.inputs)
    shape, word = (_OR, _("OR")) if gate.k == 1 else (_AND, _("AND")) if gate.k == n else (_OR, f"{gate.k}/{n}")
    board.shape([(x + dx * 1.1, y + dy) for dx, dy in shape], "#eeeeee")
    board.text(x, y - 0.07, word)
    rail, left, stems = y - 0.62, x - sum(branch.widths) / 2, [x]
    if branch.events:
        stems.append(stem := left + 0.15)
        below = rail - 0.1
        for (name, note), height in zip(branch.events, branch.rows, strict=True):
            middle, below = below - height / 2, below - height
            board.lines([[(stem, rail), (stem, middle), (stem + 0.2, middle)]])
            board.shape(placed([_CIRCLE], stem + 0.35, middle)[0], PALE_ORANGE if name in marked else PALE_BLUE)
            if name in repeated:
                joints(board, [(stem + 0.35, middle)])
            name_y = middle + LINE * len(note.splitlines()) / 2
            board.text(stem + 0.65, name_y, shortened(name), align="left", is_bold=name in marked)
            board.text(stem + 0.65, name_y - 0.19, note, BLUE, align="left", anchor="top")
        left += branch.widths[0]
    for each in branch.branches:
        stems.append(stem := _draw(board, each, left, rail - 0.23, marked, repeated))
        board.lines([[(stem, rail), (stem, rail - 0.23)]])
        left += each.width
    board.lines([[(x, top), (x, rail)], [(min(stems), rail), (max(stems), rail)]])
    return x
