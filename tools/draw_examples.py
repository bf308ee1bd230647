"""Draw the pictures of examples/: `python tools/draw_examples.py`. A lecturer would use any drawing program."""

from pathlib import Path

from relwork.drawing.canvas import BLUE, INK, PALE_BLUE, Board
from relwork.drawing.symbols import SYMBOLS, placed, rectangle

EXAMPLES = Path(__file__).parents[1] / "examples"
WORDS = {
    "switchgear": "Шины|Одна система шин|Две секции|Ввод|АВР|отключён|В работе|В ремонте|В резерве|отказ|замена",
    "switchgear-en": "Bus|A single bus|Two sections|Incomer|Transfer|open|"
    "In service|Under repair|Spare|failure|replacement",
}


def breaker(board: Board, x: float, y: float, fill: str = INK) -> None:
    board.shape(placed([rectangle(0.17, 0.17)], x, y)[0], fill)


def bus(board: Board, left: float, right: float, y: float = 0) -> None:
    board.lines([[(left, y), (right, y)]], BLUE, 3.5)


def circuits(board: Board, incomers: list[float], feeders: list[float]) -> None:
    for x in incomers:
        board.lines([[(x, 0), (x, 1.18)], *placed(SYMBOLS["source"][:2], x, 1.5)])
        breaker(board, x, 0.65)
    for x in feeders:
        board.lines([[(x, 0), (x, -1.3)]])
        board.points([(x, -1.3)], marker="down")
        breaker(board, x, -0.65)


def sections(board: Board, x: float, fill: str) -> None:
    """With the section breaker at x."""
    board.lines([[(x - 0.6, 0), (x + 0.6, 0)]])
    bus(board, x - 2.7, x - 0.6)
    bus(board, x + 0.6, x + 2.7)
    circuits(board, [x - 2, x + 2], [x + side * far for side in (-1, 1) for far in (0.95, 1.65, 2.35)])
    breaker(board, x, 0, fill)
    board.text(x, -0.45, "QB")
    board.text(x - 2.6, 0.3, "1", BLUE)
    board.text(x + 2.6, 0.3, "2", BLUE)


def pictures(words: list[str]) -> dict[str, Board]:
    bus_name, single, double, incomer, transfer, is_open, service, repair, stock, failure, replacement = words
    line = Board(-0.8, 7.2, -0.9, 1.2, 0.5)
    line.lines([[(0, 0), (6.6, 0)], *placed(SYMBOLS["line"], 4, 0)])
    line.lines([[(0, -0.6), (0, 0.6)]], BLUE, 3.5)
    line.points([(6.6, 0)], marker="right")
    breaker(line, 1.3, 0)
    for x, y, text in [(0, 0.9, bus_name), (1.3, 0.5, "Q1"), (4, 0.5, "W1")]:
        line.text(x, y, text)

    buses = Board(-0.3, 11.2, -1.7, 2.6, 0.5)
    bus(buses, 0, 4.3)
    circuits(buses, [0.75, 3.55], [0.4 + 0.7 * at for at in range(6)])
    sections(buses, 8.2, INK)
    buses.text(2.15, 2.25, single)
    buses.text(8.2, 2.25, double)

    standby = Board(-3.3, 3.3, -1.7, 2.5, 0.5)
    sections(standby, 0, "white")
    standby.lines([[(0, 0.2), (0, 0.75)]], dashes=(3, 2))
    for x, y, text in [(-2, 2.15, f"{incomer} 1"), (2, 2.15, f"{incomer} 2"), (0, 1, transfer), (0, -0.85, is_open)]:
        standby.text(x, y, text, size=8 if text == is_open else 10)

    spares = Board(-1.4, 9.4, -1.6, 0.8, 0.5)
    for x, text in [(0, service), (4, repair), (8, stock)]:
        spares.shape(placed([rectangle(1.15, 0.45)], x, 0)[0], PALE_BLUE)
        spares.text(x, 0, text)
    spares.lines([[(1.15, 0), (2.8, 0)], [(5.15, 0), (6.8, 0)], [(8, -0.45), (8, -1.3), (0, -1.3), (0, -0.5)]])
    spares.points([(2.75, 0), (6.75, 0)], marker="right")
    spares.shape([(0, -0.47), (-0.08, -0.63), (0.08, -0.63)], INK)
    spares.text(1.95, 0.3, failure)
    spares.text(4, -1.05, replacement)
    return {"breaker": line, "buses": buses, "transfer": standby, "spares": spares}


if __name__ == "__main__":
    for folder, words in WORDS.items():
        for name, board in pictures(words.split("|")).items():
            (EXAMPLES / folder / f"{name}.png").write_bytes(board.picture(name).png)
