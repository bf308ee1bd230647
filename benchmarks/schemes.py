"""Networks and fault trees, side by side with RePyability 0.15 if it is installed: `python benchmarks/schemes.py`.

A first evaluation starts from Python values and ends with the probability; imports and files are not timed. In a
re-evaluation we change every element's probability, while the peer only repeats its call on the same data.
"""

import csv
import math
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from random import Random

from timing import report, seconds

from relwork import InputError
from relwork.inputs.open_psa import read_fault_tree
from relwork.models.fault_tree import AtLeast, Event, FaultTree
from relwork.models.network import Element, Network
from relwork.models.scheme import Scheme

ROOT = Path(__file__).parents[1]
PUBLIC = ROOT.parent / "shared" / "benchmarks"
sys.path.insert(0, str(ROOT / "tests"))
from lattices import lattice, town  # noqa: E402

try:
    import repyability
except ImportError:
    repyability = None


def _ms(time: float) -> str:
    return f"{float(f'{time * 1000:.3g}'):g} ms"


def row(what: str, ours: float, peer: float | None) -> None:
    verdict = ("met" if peer is None or ours < peer else "MISSED") if repyability else ""
    theirs = f"{_ms(peer)} | {ours / peer:.2g}" if peer else "refused | " if repyability else " | "
    print(f"| {what} | {_ms(ours)} | {theirs} | {verdict} |", flush=True)


def compare(what: str, ours: Callable[[], Scheme], peer: Callable[[], object]) -> None:
    scheme, first, again = ours(), None, None
    repeats = 41 if isinstance(scheme, FaultTree) else 5
    with suppress(NotImplementedError):
        if repyability:
            theirs = peer()
            assert math.isclose(theirs.ff(), scheme.Q, rel_tol=1e-9)
            first, again = seconds(lambda: peer().ff(), repeats), seconds(theirs.ff, 21)
    row(what, seconds(lambda: ours().Q, repeats), first)
    new = dict.fromkeys(scheme.failures, 0.02)
    row(f"{what}, re-evaluation", seconds(lambda: scheme.changed(new).Q, 21), again)


def network(what: str, links: list[tuple[str, str, str]], source: str, load: str) -> None:
    compare(
        what,
        lambda: Network([Element(*link, Q=0.1) for link in links], source, load),
        lambda: repyability.Network({name: (start, end, 0.1) for name, start, end in links}, source, load),
    )


def tree(name: str) -> None:
    read = read_fault_tree(PUBLIC / "fault_trees" / f"{name}.xml")
    gates = {gate.name: (gate.k, [each.name for each in gate.inputs]) for gate in read.gates}
    theirs = {
        gate: ("or", inputs) if k == 1 else ("and", inputs) if k == len(inputs) else ("vote", k, inputs)
        for gate, (k, inputs) in gates.items()
    }

    def ours() -> FaultTree:
        parts: dict[str, Event | AtLeast] = {event: Event(event, Q=Q) for event, Q in read.failures.items()}
        for gate, (k, inputs) in gates.items():
            parts[gate] = AtLeast(gate, k, *(parts[each] for each in inputs))
        return FaultTree(parts[read.top.name])

    compare(name, ours, lambda: repyability.FaultTree(theirs, read.failures))


def alone(size: int) -> None:
    """Run in a process of its own, so that the memory is this lattice's."""

    def evaluate() -> None:
        links, source, load = lattice(size, size)
        with suppress(InputError):
            assert Network([Element(*link, Q=0.1) for link in links], source, load).P > 0.97

    what = f"{size}×{size} lattice{', refusal' if size > 10 else ''}, in a fresh process"
    report(what, seconds(evaluate, 1), "s", 5 if size == 8 else None)
    if (status := Path("/proc/self/status")).exists():
        peak_kb = int(status.read_text(encoding="ascii").split("VmHWM:")[1].split()[0])
        report(f"{what}: peak memory", peak_kb / 1000, "MB", 999)


if __name__ == "__main__" and sys.argv[1:]:
    alone(int(sys.argv[1]))
elif __name__ == "__main__":
    print("| Case | relwork | RePyability | Ratio | Faster |\n|---|---|---|---|---|")
    network("ladder of 100 rungs", *lattice(100, 2))
    for rows, columns in ((6, 34), (8, 26), (12, 18)):
        network(f"town of 300 shuffled links on {rows}×{columns} streets", *town(1, rows, columns))
    for size in (6, 8):
        links, source, load = lattice(size, size)
        network(f"{size}×{size} lattice", Random(1).sample(links, len(links)), source, load)
    if PUBLIC.is_dir():
        with (PUBLIC / "expected_fault_trees.csv").open(encoding="utf-8") as file:
            for line in csv.DictReader(file):
                tree(line["tree"])
    print("\n| Case | relwork | Limit |\n|---|---|---|", flush=True)
    for size in (8, 10, 30):
        subprocess.run([sys.executable, __file__, str(size)], check=True)
