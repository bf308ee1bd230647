"""A network as blocks between busbars."""

from collections.abc import Collection, Sequence
from itertools import accumulate
from typing import TYPE_CHECKING

from relwork import notation
from relwork.drawing import symbols
from relwork.drawing.busbars import Node, lay_out
from relwork.drawing.canvas import (
    BLUE,
    INK,
    PALE_BLUE,
    PALE_ORANGE,
    Board,
    Picture,
)
from relwork.drawing.marks import Point, rectangle
from relwork.drawing.schemes import flow_note
from relwork.errors import InputError
from relwork.i18n import _
from relwork.models.flow import Repairable

if TYPE_CHECKING:
    from relwork.models.network import Network

MAX_DRAWN = 60  # elements or events; a picture of more cannot be read
LETTER, LINE = 0.16, 0.32  # the width of a letter and the height of a line, in the units of a drawing


def require_drawable(count: int) -> None:
    if count > MAX_DRAWN:
        message = _("A scheme of more than {limit} elements is not drawn, as the picture could not be read.")
        raise InputError(message.format(limit=MAX_DRAWN))


def failure_note(failure: float | Repairable) -> str:
    if isinstance(failure, Repairable):
        return flow_note(failure.omega, failure.T_repair)
    return f"Q = {notation.number(failure, 3)}"


def text_width(*texts: str) -> float:
    """Capitals are about a quarter wider than other letters."""
    lines = (line for text in texts for line in text.splitlines())
    return LETTER * max((len(line) + sum(map(str.isupper, line)) / 4 for line in lines), default=0)


def shortened(name: str) -> str:
    return name if len(name) <= 24 else name[:23] + "…"


def block(board: Board, x: float, y: float, name: str, note: str = "", is_marked: bool = False) -> None:
    """An element as a box that holds its name, with a note under it."""
    board.shape(
        rectangle(x - _half(name), y - 0.27, x + _half(name), y + 0.27), PALE_ORANGE if is_marked else PALE_BLUE
    )
    board.text(x, y - 0.02, name, is_bold=is_marked)
    board.text(x, y - 0.38, note, BLUE, anchor="top")


def arrow(board: Board, x: float, y: float, dx: float, dy: float = 0) -> None:
    """An arrowhead that points along the unit vector."""
    head = [(0.13, 0), (-0.1, 0.09), (-0.1, -0.09)]
    board.shape([(x + along * dx - across * dy, y + along * dy + across * dx) for along, across in head], INK)


def joints(board: Board, points: Sequence[Point]) -> None:
    board.points(points, size=board.font * 0.45)


def _half(name: str) -> float:
    return max(0.42, text_width(name) / 2 + 0.17)


def network_diagram(network: "Network", marked: Collection[str] = ()) -> Picture:
    """Nodes are bars, blue for a bus that can fail. Elements with the marked names stand out."""
    require_drawable(len(network.elements))
    links = [each for each in network.elements if each.end]
    layout = lay_out([(each.start, each.end or "") for each in links], network.sources, network.load)
    bars, column = layout.bars(), layout.column
    notes = {name: failure_note(failure) for name, failure in network.failures.items()}
    buses = {node: [e.name for e in network.elements if not e.end and ("node", e.start) == node] for node in bars}
    labels = {node: _label(node, buses[node], notes) for node in bars}

    room = [max(text_width(labels[n]) for n in bars if column[n] == at) for at in range(max(column.values()) + 1)]
    gaps, gap_of = [0.55] * (len(room) - 1), {}
    for at in sorted(range(len(links)), key=lambda at: abs(column[layout.wires[at][0]] - column[layout.wires[at][1]])):
        first, last = sorted(column[node] for node in layout.wires[at])
        gap = gap_of[at] = max(range(first, last), key=lambda g: (gaps[g] > 0.55, -abs(2 * g + 1 - first - last)))
        span = 2 * _half(shortened(links[at].name)) + 0.6 * links[at].directed
        gaps[gap] = max(gaps[gap], span + 0.25, text_width(notes[links[at].name]) + 0.15)
    xs = [0.0, *accumulate(gap + (room[at] + room[at + 1]) / 2 for at, gap in enumerate(gaps))]
    lines = max(len(note.splitlines()) for note in notes.values())
    headroom = 0.3 + LINE * max(len(label.splitlines()) for label in labels.values())
    pitch = max(0.85 + LINE * lines, headroom + 0.35)

    board = Board(
        -0.5, xs[-1] + max(0.5, room[-1] / 2), -max(layout.track) * pitch - 0.5 - LINE * lines, headroom + 0.1
    )
    for node, (top, bottom) in bars.items():
        if node[0] == "node":
            x, colour = xs[column[node]], BLUE if buses[node] else INK
            if buses[node] or bottom > top:
                board.lines(
                    [[(x, -top * pitch + 0.14), (x, -bottom * pitch - 0.14)]], colour, 4 if buses[node] else 2.2
                )
            is_marked = any(name in marked for name in buses[node])
            board.text(x, -top * pitch + 0.24, labels[node], colour, anchor="bottom", is_bold=is_marked)
    for at, ((start, end), track) in enumerate(zip(layout.wires, layout.track, strict=True)):
        x1, x2, y = xs[column[start]], xs[column[end]], -track * pitch
        way = 1 if x2 > x1 else -1
        if at < len(links):
            x, name = xs[gap_of[at]] + (room[gap_of[at]] + gaps[gap_of[at]]) / 2, links[at].name
            block(board, x, y, shortened(name), notes[name], name in marked)
            if links[at].directed:
                arrow(board, x + way * (_half(shortened(name)) + 0.2), y, way)
        elif start[0] == "source":
            circle, wave, _lead = symbols.SYMBOLS["source"]
            board.lines(symbols.placed([circle, wave], x1, y))
            x1 += way * 0.32
        else:
            board.shape([(x2, y + 0.16), (x2 + 0.34 * way, y), (x2, y - 0.16)], "white")
        for node, (top, bottom) in bars.items():  # a wire that passes a bar breaks it
            if min(x1, x2) < xs[column[node]] < max(x1, x2) and top < track < bottom:
                board.lines([[(xs[column[node]], y - 0.1), (xs[column[node]], y + 0.1)]], "white", 6)
        board.lines([[(x1, y), (x2, y)]])
    tracks = zip(layout.wires, layout.track, strict=True)
    joints(board, [(xs[column[node]], -track * pitch) for wire, track in tracks for node in wire if node[0] == "node"])
    return board.picture(_("Diagram of the network"))


def _label(node: Node, buses: list[str], notes: dict[str, str]) -> str:
    """A bar's name, with the buses there and their data. A symbol has only blank room."""
    if node[0] != "node":
        return " " * 4
    named = [f"{shortened(node[1])}: {shortened(bus)}" if bus != node[1] else shortened(bus) for bus in buses]
    return "\n".join(f"{name}\n{notes[bus]}" for name, bus in zip(named, buses, strict=True)) or shortened(node[1])
