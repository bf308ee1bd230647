"""Any feeder as a single-line diagram: trunks run to the right, and short laterals hang down to their loads."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from relwork.drawing.canvas import (
    BLUE,
    GREY,
    INK,
    PALE_ORANGE,
    RED,
    Board,
    Picture,
    Stroke,
)
from relwork.drawing.marks import Align, Point
from relwork.drawing.symbols import SYMBOLS, placed, rectangle
from relwork.errors import InputError
from relwork.i18n import _
from relwork.models.feeder import Branch, Fault, Feeder, Tie

MOST_SECTIONS = 120
_LETTER, _LINE = 0.17, 0.34  # the width of a letter and the height of a line, in the units of the drawing
_LONGEST_NAME = 14
_SPAN, _DROP, _GAP = 2.6, 1.25, 0.2  # a trunk section, a section of a lateral, half of a device
_FILLS = ("white", PALE_ORANGE, "#f7b9a1")
_BAR: Stroke = [(_GAP, -0.13), (_GAP, 0.13)]
_SHAPES: dict[tuple[str, bool], list[Stroke]] = {  # by kind, and by whether it is open
    ("breaker", False): [rectangle(_GAP, _GAP)],
    ("breaker", True): [rectangle(_GAP, _GAP)],
    ("fuse", False): [rectangle(_GAP, 0.1), [(-_GAP, 0), (_GAP, 0)]],
    ("fuse", True): [rectangle(_GAP, 0.1)],
    ("sectionaliser", False): [[(-_GAP, 0), (_GAP + 0.08, 0.1)], _BAR],
    ("sectionaliser", True): [[(-_GAP, 0), (0.03, 0.36)], _BAR],
}


class Tag(NamedTuple):
    """The text in a load point's box, and how much the box stands out: 0, 1 or 2."""

    text: str = ""
    level: int = 0


class _Style(NamedTuple):
    colour: str = "black"
    align: Align = "center"
    is_bold: bool = False


def feeder_diagram(
    feeder: Feeder,
    caption: str,
    tags: Mapping[str, Tag],
    notes: Mapping[str, str] | None = None,
    fault: Fault | None = None,
) -> Picture:
    """The feeder with a tag for each load point and notes for sections; with a fault, as the crew leaves it."""
    if len(feeder.sections) > MOST_SECTIONS:
        message = _("A diagram holds up to {most} sections: draw one feeder at a time, or use the table of results.")
        raise InputError(message.format(most=MOST_SECTIONS))
    sketch = _Sketch(feeder, tags, notes or {}, fault)
    board = Board(-0.95, sketch.right + 0.1, sketch.bottom - 0.1, 0.85)
    board.lines(sketch.strokes)
    board.lines(sketch.dead, GREY, dashes=(2, 2))
    board.points(sketch.dots, size=3.5)
    if sketch.cross:
        board.points([sketch.cross], RED, "cross", size=11, rim="white")
    for outline, fill, width in sketch.shapes:
        board.shape(outline, fill, width=width)
    for at, text, style in sketch.texts:
        board.text(*at, text, style.colour, align=style.align, size=1.1 * board.font, is_bold=style.is_bold)
    return board.picture(caption)


def _short(name: str) -> str:
    name = " ".join(name.split())
    return name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"


class _Sketch:
    """Lays the feeder out row by row. A row's side branches are drawn from right to left, so no wires cross."""

    def __init__(self, feeder: Feeder, tags: Mapping[str, Tag], notes: Mapping[str, str], fault: Fault | None) -> None:
        self.tags, self.notes, self.fault = tags, notes, fault
        self.strokes: list[Stroke] = []
        self.dead: list[Stroke] = []
        self.shapes: list[tuple[Stroke, str, float]] = []
        self.texts: list[tuple[Point, str, _Style]] = []
        self.dots: list[Point] = []
        self.cross: Point | None = None
        self.right, self.bottom = 1.0, 0.9
        self.row_ends: list[tuple[str, Point]] = []
        self.onward: dict[str, list[Branch]] = {}
        self.ties: dict[str, list[Tie]] = {}
        for tie in feeder.ties:
            for node in {tie.start, tie.end}:
                self.ties.setdefault(node, []).append(tie)
        self.weight: dict[str, int] = {}  # the trunk follows the ties, and then the most sections
        for branch in reversed(feeder.branches):
            self.onward.setdefault(branch.near, []).insert(0, branch)
            beyond = sum(self.weight[each.far] for each in self.onward.get(branch.far, []))
            self.weight[branch.far] = 1 + beyond + MOST_SECTIONS * (branch.far in self.ties)
        lines = [line for node, tag in tags.items() for line in (_short(node), *tag.text.splitlines())]
        self.box = max(1.5, _LETTER * max(map(len, lines), default=0) + 0.25)
        for source in feeder.sources:
            self._source(source)
        self._close_rows()

    def _source(self, node: str) -> None:
        top = last = self.bottom - 0.9
        self.strokes += placed(SYMBOLS["source"], -0.5, top)
        self.texts.append(((-0.85, top + 0.6), _short(node), _Style(align="left", is_bold=True)))
        if node in self.tags or node in self.ties or node not in self.onward:
            self._row(node, [], (0, top), (0.6 + self.box / 2, top))
        for branch in self.onward.get(node, []):
            self._trunk(branch, (0, last := self.bottom - 0.9))
        self.shapes.append(([(-0.03, top + 0.3), (0.03, top + 0.3), (0.03, last - 0.3), (-0.03, last - 0.3)], INK, 1))

    def _trunk(self, branch: Branch, start: Point) -> None:
        end = self._span(branch, start)
        self._row(branch.far, self.onward.get(branch.far, []), end, end, is_named=True)

    def _span(self, branch: Branch, start: Point) -> Point:
        letters = len(self._label(branch, ": ")) + max(len(_short(branch.near)), len(_short(branch.far)))
        end = (start[0] + max(_SPAN, self.box + 0.2, _LETTER * letters + 0.2), start[1])
        self._section(branch, start, end)
        self.texts.append((((start[0] + end[0]) / 2, start[1] + 0.52), self._label(branch, ": "), _Style(BLUE)))
        return end

    def _row(self, node: str, onward: list[Branch], start: Point, at: Point, is_named: bool = False) -> None:
        """Draw from this node to the end of its trunk, then the side branches."""
        (x, y), sides = at, []
        self.bottom = min(self.bottom, y - 0.5)
        while True:
            laterals = {branch: chain for branch in onward if (chain := self._lateral(branch))}
            main = max(onward, key=lambda branch: self.weight[branch.far], default=None)
            if main in laterals and (node in self.ties or len(laterals[main]) == 1):
                main = None
            ties = self.ties.get(node, [])
            hanging: list[Any] = [node] * (node in self.tags) + [each for each in onward if each is not main]
            hanging += ties if main else ties[1:]
            if is_named and node not in self.tags:
                self.texts.append(((x, y + 0.3), _short(node), _Style(GREY)))
            for place, each in enumerate(hanging or [None]):
                x += (self.box + 0.2) * bool(place)
                self.dots += [(x, y)] * bool(each or is_named)
                if isinstance(each, Tie):
                    self._stub(each, node, (x, y), (x, y - _DROP))
                elif each in laterals or isinstance(each, str):
                    self._hang(laterals.get(each, []), node, (x, y))
                elif each:
                    sides.append((each, x))
            self._wire([start, (x, y)], self._is_dead(node))
            self.right = max(self.right, x + self.box / 2)
            if not main:
                break
            x, y = start = self._span(main, (x, y))
            node, onward, is_named = main.far, self.onward.get(main.far, []), True
        self.row_ends.append((node, (x, y)))
        for branch, x in reversed(sides):
            self._wire([(x, y), (x, self.bottom - 0.9)], self._is_dead(branch.near))
            self._trunk(branch, (x, self.bottom - 0.9))

    def _lateral(self, branch: Branch) -> list[Branch]:
        """The one or two sections that lead from here to a dead end with nothing on the way; else none."""
        onward = self.onward.get(branch.far, [])
        return [branch, *onward] if self.weight[branch.far] <= 2 - (branch.far in self.tags) else []

    def _hang(self, chain: list[Branch], node: str, top: Point) -> None:
        x, y = top
        for branch in chain:
            self._section(branch, (x, y), (x, y - _DROP))
            self.texts.append(((x + 0.27, y - _DROP / 2), self._label(branch, "\n"), _Style(BLUE, "left")))
            self.right = max(self.right, x + 0.3 + _LETTER * max(map(len, self._label(branch, "\n").splitlines())))
            node, y = branch.far, y - _DROP
        if not chain:
            self._wire([(x, y), (x, y := y - _DROP)], self._is_dead(node))
        tag = self.tags.get(node, Tag())
        half = _LINE * (1 + len(tag.text.splitlines())) / 2 + 0.12
        if node in self.tags:
            box = placed([rectangle(self.box / 2, half)], x, y - half)[0]
            self.shapes.append((box, _FILLS[tag.level], 2.2 if tag.level == 2 else 1))
        text = f"{_short(node)}\n{tag.text}".strip()
        self.texts.append(((x, y - half), text, _Style(is_bold=tag.level == 2)))
        self.bottom = min(self.bottom, y - 2 * half)

    def _close_rows(self) -> None:
        """A tie between the ends of two neighbouring rows is drawn whole; any other, as a stub at each end."""
        ends, edge = [(node, at, self.ties.get(node, [None])[0]) for node, at in self.row_ends], self.right + 0.3
        while ends:
            node, (x, y), tie = ends.pop(0)
            if tie and ends and ends[0][2] is tie:
                other, (other_x, other_y), _tie = ends.pop(0)
                middle = (y + other_y) / 2
                self._wire([(x, y), (edge, y), (edge, middle + _GAP)], self._is_dead(node))
                self._wire([(other_x, other_y), (edge, other_y), (edge, middle - _GAP)], self._is_dead(other))
                self._device("sectionaliser", self._is_open(tie), (edge, middle), (0, -1))
                self.right = max(self.right, edge + 0.4)
            elif tie:
                self._stub(tie, node, (x, y), (x + self.box / 2 + 0.6, y))

    def _stub(self, tie: Tie, node: str, start: Point, end: Point) -> None:
        """A switch that ends at this point, and the name of the node beyond it."""
        is_level, name = start[1] == end[1], "→ " + _short(tie.end if tie.start == node else tie.start)
        (x, y), (dx, dy) = end, (1, 0) if is_level else (0, -1)
        self._wire([start, (x - 2 * dx * _GAP, y - 2 * dy * _GAP)], self._is_dead(node))
        self._device("sectionaliser", self._is_open(tie), (x - dx * _GAP, y - dy * _GAP), (dx, dy))
        x, y = x + 0.2 * dx, y + 0.3 * dy
        self.texts.append(((x, y), name, _Style(align="left" if is_level else "center")))
        self.right, self.bottom = max(self.right, x + _LETTER * len(name) + 0.1), min(self.bottom, y - 0.25)

    def _section(self, branch: Branch, start: Point, end: Point) -> None:
        """Each device stands near its own end; the wire between it and the node shares the node's fate."""
        name, is_level = branch.section.name, start[1] == end[1]
        (dx, dy), inset = ((1, 0), 0.57) if is_level else ((0, -1), 0.37)
        inner = []
        for (x, y), sign, kind, node in (
            (start, 1, branch.near_device, branch.near),
            (end, -1, branch.far_device, branch.far),
        ):
            before, at, after = (
                (x + sign * dx * far, y + sign * dy * far) for far in (inset - _GAP, inset, inset + _GAP)
            )
            inner.append(after if kind else (x, y))
            if kind:
                self._wire([(x, y), before], self._is_dead(node))
                self._device(kind, self.fault is not None and (name, node) in self.fault.opened, at, (dx, dy))
        self._wire(inner, self.fault is not None and name in self.fault.dead)
        if self.fault and self.fault.section.name == name:
            self.cross = ((inner[0][0] + inner[1][0]) / 2, (inner[0][1] + inner[1][1]) / 2)

    def _device(self, kind: str, is_open: bool, at: Point, direction: Point) -> None:
        dx, dy = direction
        turned = [[(u * dx - v * dy, u * dy + v * dx) for u, v in stroke] for stroke in _SHAPES[kind, is_open]]
        self.strokes += placed(turned, *at)
        if kind == "breaker" and not is_open:
            self.shapes.append((self.strokes[-1], INK, 1))

    def _wire(self, points: Stroke, is_dead: bool) -> None:
        if len(set(points)) > 1:
            (self.dead if is_dead else self.strokes).append(points)

    def _label(self, branch: Branch, separator: str) -> str:
        return separator.join(filter(None, [_short(branch.section.name), self.notes.get(branch.section.name)]))

    def _is_open(self, tie: Tie) -> bool:
        return self.fault is None or tie not in self.fault.closed

    def _is_dead(self, node: str) -> bool:
        return self.fault is not None and node in self.fault.dead_nodes
