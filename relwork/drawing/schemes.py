"""Any series-parallel scheme, as a single-line diagram or as a block diagram."""

from collections.abc import Collection
from dataclasses import dataclass

from relwork import notation
from relwork.drawing import symbols
from relwork.drawing.canvas import (
    BLUE,
    PALE_BLUE,
    PALE_ORANGE,
    RED,
    Board,
    Picture,
)
from relwork.drawing.marks import rectangle
from relwork.drawing.symbols import HALF
from relwork.i18n import _
from relwork.models.blocks import Block, Group, Parallel, Series

_LETTER = 0.155  # the width of a letter, in the units of the drawing
_NOTE_LINE = 0.32
_RAIL = 0.25  # the wire on each side of a parallel group


@dataclass(frozen=True)
class Part:
    """An element as it is drawn. `kind` is a key of `symbols.SYMBOLS`; `note` is the text under it."""

    kind: str
    name: str
    note: str = ""
    is_ideal: bool = False  # it never fails, so a block diagram leaves it out


def single_line(scheme: Group | Part, caption: str = "", marked: Collection[str] = ()) -> Picture:
    """The scheme with the usual symbols of its equipment. Parts with the marked names are crossed out."""
    return _render(scheme, caption or _("Single-line diagram"), as_blocks=False, marked=marked)


def block_diagram(scheme: Group | Part | Block, caption: str = "", marked: Collection[str] = ()) -> Picture:
    """The scheme as blocks between two terminals. Blocks with the marked names stand out."""
    return _render(_failing(scheme), caption or _("Block diagram"), as_blocks=True, marked=marked)


def flow_note(omega: float, T_repair: float) -> str:
    """ω and the repair time, as the note of a part."""
    flow, time = notation.symbol_text("λ|ω"), notation.symbol_text("MTTR|Tв")
    return f"{flow} = {notation.number(omega, 3)}\n{time} = {notation.number(T_repair)} {_('h')}"


def _failing(scheme: object) -> object:
    if isinstance(scheme, Block):
        return Part("", scheme.name, flow_note(scheme.omega, scheme.T_repair))
    if isinstance(scheme, Group):
        return type(scheme)(*(_failing(part) for part in scheme.parts if not getattr(part, "is_ideal", False)))
    return scheme


def _render(scheme: object, caption: str, as_blocks: bool, marked: Collection[str] = ()) -> Picture:
    sketch = _Sketch(as_blocks, marked)
    width, above, below = sketch.size(scheme)
    margin = 0.45 if as_blocks else 0.1
    board = Board(-margin, width + margin, -below - 0.05, above + 0.05)
    sketch.draw(board, scheme, 0, width, 0)
    if as_blocks:
        board.lines([[(-0.25, 0), (0, 0)], [(width, 0), (width + 0.25, 0)]])
        board.points([(-0.25, 0), (width + 0.25, 0)], "white", size=5, rim="black")
    return board.picture(caption)


@dataclass
class _Sketch:
    """Lays a scheme out: a series along its wire, a parallel group stacked between two rails."""

    as_blocks: bool
    marked: Collection[str]

    def size(self, scheme: object) -> tuple[float, float, float]:
        """The width, and the room needed above and below the wire."""
        if isinstance(scheme, Part):
            lines = scheme.note.splitlines()
            width = max(2 * self._half(scheme), *(_LETTER * len(text) for text in [scheme.name, *lines])) + 0.35
            return width, 0.42 if self.as_blocks else 0.78, 0.42 + _NOTE_LINE * len(lines)
        assert isinstance(scheme, Group)
        widths, aboves, belows = zip(*map(self.size, scheme.parts), strict=True)
        if isinstance(scheme, Series):
            return sum(widths), max(aboves), max(belows)
        spread = sum(aboves[1:]) + sum(belows[:-1])
        return max(widths) + 2 * _RAIL, aboves[0] + spread / 2, belows[-1] + spread / 2

    def draw(self, board: Board, scheme: object, left: float, right: float, y: float) -> None:
        if isinstance(scheme, Part):
            self._draw_part(board, scheme, left, right, y)
        elif isinstance(scheme, Series):
            stretch = (right - left) / self.size(scheme)[0]
            for part in scheme.parts:
                self.draw(board, part, left, left := left + self.size(part)[0] * stretch, y)
        elif isinstance(scheme, Parallel):
            top, levels = y + self.size(scheme)[1], []
            for part in scheme.parts:
                _width, above, below = self.size(part)
                levels.append(top - above)
                self.draw(board, part, left + _RAIL, right - _RAIL, top - above)
                top -= above + below
            for end, edge, rail in ((0, left, left + _RAIL), (-1, right, right - _RAIL)):
                if not self._is_open(scheme, end):
                    board.lines([[(edge, y), (rail, y)], [(rail, levels[0]), (rail, levels[-1])]])

    def _draw_part(self, board: Board, part: Part, left: float, right: float, y: float) -> None:
        x, half = (left + right) / 2, self._half(part)
        for end, edge, lead in ((0, left, x - half), (-1, right, x + half)):
            if not self._is_open(part, end):
                board.lines([[(edge, y), (lead, y)]])
        is_marked = part.name in self.marked
        if self.as_blocks:
            board.shape(rectangle(x - half, y - 0.27, x + half, y + 0.27), PALE_ORANGE if is_marked else PALE_BLUE)
        else:
            board.lines(symbols.placed(symbols.SYMBOLS[part.kind], x, y))
            cross = [[(x - 0.3, y - rise), (x + 0.3, y + rise)] for rise in (-0.3, 0.3)]
            board.lines(cross * is_marked, RED, 2.5)
        board.text(x, y - 0.02 if self.as_blocks else y + 0.53, part.name, is_bold=is_marked)
        board.text(x, y - 0.4, part.note, BLUE, anchor="top", size=board.font - 0.5)

    def _half(self, part: Part) -> float:
        return max(HALF, _LETTER * len(part.name) / 2 + 0.2) if self.as_blocks else HALF

    def _is_open(self, scheme: object, end: int) -> bool:
        """No wire comes into a source, and none goes on from a load."""
        if isinstance(scheme, Group):
            return all(
                self._is_open(p, end) for p in (scheme.parts if isinstance(scheme, Parallel) else [scheme.parts[end]])
            )
        return not self.as_blocks and getattr(scheme, "kind", "") in (("motor", "load") if end else ("source",))
