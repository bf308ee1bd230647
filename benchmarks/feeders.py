"""Reading and solving large feeders: `python benchmarks/feeders.py`."""

import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from random import Random
from statistics import median

from timing import report, seconds

from relwork.inputs.feeder import read_feeder

# Each shape gives the node that section i leaves. Deep and wide networks are the hard cases for a naive search.
SHAPES: dict[str, Callable[[int, Random], int]] = {
    "town feeders of 50 sections": lambda i, random: (
        0 if i % 50 == 1 else max(i - random.randint(1, 3), i - (i - 1) % 50)
    ),
    "one long trunk": lambda i, random: i - 1,
    "one bus with every lateral": lambda i, random: min(i - 1, 1),
}


def table(sections: int, parent: Callable[[int, Random], int]) -> str:
    """A load at every node, and a tie for every 25 sections."""
    random = Random(1)
    lines = ["from;to;device;omega;T_repair;T_switch;customers;load_mw"]
    for i in range(1, sections + 1):
        device = random.choice(["", "sectionaliser", "sectionaliser", "fuse"])
        lines.append(
            f"N{parent(i, random)};N{i};{device};{random.uniform(0.01, 0.1):.4f};{random.randint(4, 24)};1;50;0.2"
        )
    for _tie in range(sections // 25):
        start, end = random.sample(range(1, sections + 1), 2)
        lines.append(f"N{start};N{end};tie;;;{random.choice([0.5, 1, 2])}")
    return "\n".join(lines)


def solving_time(text: str, repeats: int = 1) -> float:
    """The mean CPU time."""
    start = time.process_time()
    for _repeat in range(repeats):
        read_feeder(text).indices()
    return (time.process_time() - start) / repeats


if __name__ == "__main__":
    for name, shape in SHAPES.items():
        # Ten small runs stand beside each large one, so that a change in the machine's load touches both.
        small, large = table(1000, shape), table(10_000, shape)
        pairs = [(solving_time(small, 10), solving_time(large)) for _pair in range(5)]
        report(f"{name}: read and solve 1,000 sections", median(one for one, _ten in pairs), "s", 1)
        report(f"{name}: 10,000 sections against 1,000", median(ten / one for one, ten in pairs), "times", 13)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "feeder.csv"
        path.write_text(table(1000, SHAPES["one long trunk"]), encoding="utf-8")
        program = "import sys; from relwork.inputs.feeder import read_feeder; read_feeder(sys.argv[1]).indices()"
        cold = seconds(lambda: subprocess.run([sys.executable, "-c", program, path], check=True))
        report("1,000 sections from a file, with Python's start and the imports", cold, "s", 1)
