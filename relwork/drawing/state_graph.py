"""The state graph of a Markov chain. Points of the drawing are complex numbers, in inches."""

import cmath
import math
import textwrap
from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import combinations, product
from typing import Any, NamedTuple

from relwork import notation
from relwork.drawing.canvas import (
    BLUE,
    INK,
    PALE_BLUE,
    PALE_ORANGE,
    RED,
    Board,
    Picture,
)
from relwork.drawing.marks import rectangle
from relwork.errors import InputError
from relwork.i18n import _
from relwork.models.markov import MarkovChain, State

MAX_STATES, MAX_TRANSITIONS = 16, 48
_LETTER, _LINE = 0.088, 0.17  # of ten-point type
_ROOMS = (0.95, 1.3, 1.8, 2.5, 3.4, 4.5)  # between neighbouring states, tried in turn
_RADIUS = 6.2  # a wider graph would be shrunk too much to fit a page
_COVERED = 10_000  # the weight of a covered label or state among the flaws; a crossing weighs 1
_ALONG = [step / 80 for step in range(81)]
Pair = tuple[State, State]


class Box(NamedTuple):
    """A text, its centre, and half its width and height."""

    text: str
    centre: complex
    half: complex

    def holds(self, point: complex, margin: complex = 0j) -> bool:
        offset, half = point - self.centre, self.half + margin
        return abs(offset.real) < half.real and abs(offset.imag) < half.imag

    def held(self, points: Iterable[complex], margin: complex = 0j) -> int:
        return sum(self.holds(point, margin) for point in points)


class Layout(NamedTuple):
    states: dict[State, Box]
    arrows: dict[Pair, list[complex]]
    labels: dict[Pair, Box]
    flaws: int


def state_graph(
    chain: MarkovChain,
    labels: Mapping[Any, str] | None = None,
    places: Mapping[Any, complex] | None = None,
    names: Mapping[Any, str] | None = None,
) -> Picture:
    """States joined by arrows that carry their rates, or the `labels` given. Down states have a double border."""
    layout = lay_out(chain, labels, places, names)
    boxes = [*layout.states.values(), *layout.labels.values()]
    points = [box.centre + side * box.half for box in boxes for side in (-1, 1)]
    points += [point for arrow in layout.arrows.values() for point in arrow[::4]]
    xs, ys = [point.real for point in points], [point.imag for point in points]
    board = Board(min(xs) - 0.1, max(xs) + 0.1, min(ys) - 0.1, max(ys) + 0.1, inches_per_unit=1)
    for arrow in layout.arrows.values():
        back = 0.13 * _direction(arrow[-1], arrow[-3])
        board.lines([_xy(arrow[:-1])], width=1.1)
        board.shape(_xy([arrow[-1], arrow[-1] + back * (1 + 0.3j), arrow[-1] + back * (1 - 0.3j)]), INK, width=0.5)
    for state, box in layout.states.items():
        is_down = state in chain.down
        for inset in (0, 0.035)[: 1 + is_down]:
            low, high = (box.centre + side * (box.half - inset * (1 + 1j)) for side in (-1, 1))
            outline = rectangle(low.real, low.imag, high.real, high.imag, radius=0.12 - inset)
            board.shape(outline, PALE_ORANGE if is_down else PALE_BLUE, RED if is_down else BLUE)
    for box in boxes:
        board.text(box.centre.real, box.centre.imag, box.text, INK)
    return board.picture(_("State graph; a double border marks a down state") if chain.down else _("State graph"))


def lay_out(
    chain: MarkovChain,
    labels: Mapping[Any, str] | None = None,
    places: Mapping[Any, complex] | None = None,
    names: Mapping[Any, str] | None = None,
) -> Layout:
    """The layout at the `places` given, else the least flawed of several, spread out until nothing is covered."""
    tangled = InputError(_("The graph is too large or too tangled to be drawn legibly: draw a part of it."))
    if len(chain.states) > MAX_STATES or sum(map(bool, chain.rates.values())) > MAX_TRANSITIONS:
        raise tangled
    texts = {pair: (labels or {}).get(pair, notation.number(rate, 6)) for pair, rate in chain.rates.items() if rate}
    titles = {state: (names or {}).get(state) or _wrapped(str(state)) for state in chain.states}
    halves = {state: _half(title) + 0.13 + 0.12j for state, title in titles.items()}

    def at(centres: Mapping[State, complex]) -> Layout:
        return _routed({state: Box(titles[state], centres[state], halves[state]) for state in chain.states}, texts)

    if places:
        return at(places)

    def spread(shape: dict[State, complex], room: float) -> dict[State, complex]:
        offsets = ((halves[a] + halves[b], shape[a] - shape[b]) for a, b in combinations(shape, 2))
        scale = max(((_to_border(half, offset) + room) / abs(offset) for half, offset in offsets), default=1)
        return {state: scale * point for state, point in shape.items()}

    shapes = _shapes(chain.states, list(texts))
    for room in _ROOMS:
        sized = (spread(shape, room) for shape in shapes)
        layouts = [at(centres) for centres in sized if max(map(abs, centres.values())) < _RADIUS]
        if legible := [layout for layout in layouts if layout.flaws < _COVERED]:
            return min(legible, key=lambda layout: layout.flaws)
    raise tangled


def _shapes(states: tuple[State, ...], pairs: list[Pair]) -> list[dict[State, complex]]:
    """Linked states near each other, lying level with the first state on the left; and a ring."""
    import networkx
    import numpy

    ring = {state: -cmath.exp(-2j * math.pi * i / len(states)) for i, state in enumerate(states)}
    graph = networkx.Graph(pairs)
    if len(states) < 3 or len(graph) < len(states) or not networkx.is_connected(graph):
        return [ring]
    shapes = []
    for seed in range(3):
        first = networkx.spring_layout(graph, seed=seed)
        found = networkx.kamada_kawai_layout(graph, pos=first)
        points = numpy.array([complex(*found[state]) for state in states])
        points *= cmath.exp(-0.5j * cmath.phase((points**2).sum()))
        if len(set(points.round(2))) == len(states):
            shapes.append(dict(zip(states, (-points if points[0].real > 0 else points).tolist(), strict=True)))
    return [*shapes, ring]


def _routed(states: dict[State, Box], texts: Mapping[Pair, str]) -> Layout:
    """Bend each arrow as little as avoids the other states, then put each label where it covers least."""
    arrows, labels, flaws, taken = {}, {}, 0, list(states.values())
    for a, b in texts:
        others = [box for state, box in states.items() if state not in (a, b)]
        covered, arrows[a, b] = _arrow(states[a], states[b], others, is_one_of_two=(b, a) in texts)
        flaws += _COVERED * covered
    lines = _Points(point for arrow in arrows.values() for point in arrow)
    for pair, arrow in arrows.items():
        (covered, is_ambiguous), labels[pair] = _label(texts[pair], arrow, lines, taken)
        flaws += _COVERED * covered + 3 * is_ambiguous
        taken.append(labels[pair])
    links = [(states[a].centre, states[b].centre) for a, b in texts]
    return Layout(states, arrows, labels, flaws + sum(_cross(*one, *other) for one, other in combinations(links, 2)))


class _Points:
    """Points filed by the half-inch square that they lie in, so that those near a box are found at once."""

    def __init__(self, points: Iterable[complex]) -> None:
        self._squares = defaultdict(list)
        for point in points:
            self._squares[math.floor(2 * point.real), math.floor(2 * point.imag)].append(point)

    def within(self, box: Box, margin: complex = 0j) -> int:
        low, high = (2 * (box.centre + side * (box.half + margin)) for side in (-1, 1))
        columns = range(math.floor(low.real), math.floor(high.real) + 1)
        rows = range(math.floor(low.imag), math.floor(high.imag) + 1)
        near = [point for square in product(columns, rows) for point in self._squares.get(square, ())]
        return box.held(near, margin) if near else 0


def _arrow(start: Box, end: Box, others: list[Box], is_one_of_two: bool) -> tuple[int, list[complex]]:
    """How many other states the best curve passes over, and its points between the two borders."""
    options, way, aside = [], end.centre - start.centre, 4j * _direction(start.centre, end.centre)
    for bend in (0.16, 0.4, 0.6, 0.85) if is_one_of_two else (0, 0.4, -0.4, 0.6, -0.6, 0.85, -0.85):
        curve = [start.centre + way * along + bend * along * (1 - along) * aside for along in _ALONG]
        points = _Points(curve)
        options.append((sum(points.within(box, 0.07 + 0.07j) > 0 for box in others), curve))
        if not options[-1][0]:
            break
    covered, curve = min(options, key=lambda option: option[0])
    return covered, [point for point in curve if not start.holds(point) and not end.holds(point)]


def _label(text: str, arrow: list[complex], lines: _Points, taken: list[Box]) -> tuple[tuple[int, bool], Box]:
    """The best place by the arrow: what it covers there, and whether another arrow is as near to it as its own."""
    options, half, margin = [], _half(text), 0.09 + 0.09j
    for side, share in product((1j, -1j), (0.5, 0.38, 0.62, 0.26, 0.74, 0.15)):
        i = int(share * (len(arrow) - 1))
        away = side * _direction(arrow[i], arrow[i + 1])
        reach = abs(away.real) * half.real + abs(away.imag) * half.imag + 0.03
        spot = Box(text, arrow[i] + reach * away, half)
        covered = sum(box.holds(spot.centre, half) for box in taken) + (lines.within(spot) > 0)
        options.append(((covered, lines.within(spot, margin) > spot.held(arrow, margin)), spot))
        if not any(options[-1][0]):
            break
    return min(options, key=lambda option: option[0])


def _cross(a: complex, b: complex, c: complex, d: complex) -> bool:
    def parts(p: complex, q: complex, r: complex, s: complex) -> bool:
        """Whether r and s lie on opposite sides of the line pq."""
        return ((r - p) / (q - p)).imag * ((s - p) / (q - p)).imag < -1e-9

    return parts(a, b, c, d) and parts(c, d, a, b)


def _to_border(half: complex, heading: complex) -> float:
    """How far a box's border is from its centre, in this direction."""
    return abs(heading) / max(abs(heading.real) / half.real, abs(heading.imag) / half.imag)


def _direction(start: complex, end: complex) -> complex:
    return complex((end - start) / abs(end - start))


def _wrapped(name: str) -> str:
    return textwrap.fill(name, 14, max_lines=4, placeholder="…")


def _half(text: str) -> complex:
    lines = text.split("\n")
    widest = max(sum(1.2 if letter.isupper() else 1 for letter in line) for line in lines)
    return complex(max(widest, 1.8) * _LETTER, len(lines) * _LINE) / 2


def _xy(points: Iterable[complex]) -> list[tuple[float, float]]:
    return [(point.real, point.imag) for point in points]
