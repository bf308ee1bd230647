"""The symbols of a single-line diagram, drawn on a level wire."""

import math

from relwork.drawing.canvas import Stroke

HALF = 0.5  # every symbol spans from −HALF to HALF along its wire


def _circle(x: float, radius: float) -> Stroke:
    return [
        (x + radius * math.cos(step * math.tau / 40), radius * math.sin(step * math.tau / 40)) for step in range(41)
    ]


def rectangle(half_width: float, half_height: float) -> Stroke:
    return [(x * half_width, y * half_height) for x, y in [(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]]


def _leads(gap: float) -> list[Stroke]:
    return [[(-HALF, 0), (-gap, 0)], [(gap, 0), (HALF, 0)]]


_WIRE: Stroke = [(-HALF, 0), (HALF, 0)]
_WAVE: Stroke = [(step / 50, -0.08 * math.sin(step * math.pi / 9)) for step in range(-9, 10)]
_LETTER_M: Stroke = [(-0.13, -0.13), (-0.13, 0.14), (0, -0.04), (0.13, 0.14), (0.13, -0.13)]
_BLADE: list[Stroke] = [[(-HALF, 0), (-0.25, 0), (0.24, 0.24)], [(0.22, 0), (HALF, 0)]]
_CONTACT: Stroke = [
    (0.31 + 0.09 * math.cos(step * math.pi / 8), 0.09 * math.sin(step * math.pi / 8)) for step in range(9)
]

SYMBOLS: dict[str, list[Stroke]] = {
    "source": [_circle(0, 0.32), _WAVE, _leads(0.32)[1]],
    "transformer": [_circle(-0.16, 0.28), _circle(0.16, 0.28), *_leads(0.44)],
    "line": [_WIRE, *([(x - 0.07, -0.13), (x + 0.07, 0.13)] for x in (-0.13, 0, 0.13))],
    "breaker": [rectangle(0.2, 0.2), *_leads(0.2)],
    "switch": [*_BLADE, [(0.22, -0.09), (0.22, 0.09)]],
    "starter": [*_BLADE, _CONTACT],
    "fuse": [rectangle(0.3, 0.12), _WIRE],
    "bus": [_WIRE, *(rectangle(width, 0.34) for width in (0.01, 0.03))],
    "motor": [_circle(0, 0.32), _LETTER_M, _leads(0.32)[0]],
    "load": [[(-HALF, 0), (0, 0)], [(0, 0.16), (0.34, 0), (0, -0.16), (0, 0.16)]],
}


def placed(strokes: list[Stroke], x: float, y: float) -> list[Stroke]:
    """The strokes moved to this point."""
    return [[(x + dx, y + dy) for dx, dy in stroke] for stroke in strokes]
