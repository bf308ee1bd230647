"""The whole Aralia set, side by side with SCRAM if it is installed: `python benchmarks/aralia.py [TREE...]`.

Both read the file and find the exact top probability; the figures are CPU times. SCRAM is a whole process, and is told
to list cuts of one event only. relwork runs in this process, with its imports done.
"""

import csv
import math
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from random import Random
from xml.etree import ElementTree

import numpy  # noqa: F401 (its import is not timed)
from timing import report

from relwork import InputError
from relwork.inputs.open_psa import read_fault_tree
from relwork.models.fault_tree import And, Event, FaultTree, Or

PUBLIC = Path(__file__).parents[2] / "shared" / "benchmarks"
SCRAM = shutil.which("scram")
EXAMPLES = Path(SCRAM or "").parent.parent / "share" / "scram" / "input"
MODELS = [
    "Baobab/baobab1*",
    "Baobab/baobab2*",
    "Chinese/chinese*",
    "Lift/*",
    "Theatre/*",
    "ThreeMotor/three_motor.xml",
    "TwoTrain/two_train.xml",
    "ne574/*",
]


def scram(*files: Path) -> tuple[float, float]:
    """The top probability, and the time."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    call = ["scram", "--bdd", "--probability", "1", "--limit-order", "1", *files]
    printed = subprocess.run(call, capture_output=True, check=True, timeout=60).stdout
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    Q = float(next(ElementTree.fromstring(printed).iter("sum-of-products")).attrib["probability"])
    return Q, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def ours(file: Path, expected: float) -> float:
    start = time.process_time()
    assert math.isclose(read_fault_tree(file).Q, expected, rel_tol=1e-5), file
    return time.process_time() - start


def disguised(file: Path, folder: str) -> Path:
    """The same tree with the inputs of every gate shuffled, and with other names, since names break ties."""
    random, document = Random(1), ElementTree.parse(file)
    names: dict[str, str] = {}
    for tag in list(document.iter()):
        tag[:] = random.sample(list(tag), len(tag))
        if name := tag.get("name"):
            tag.set("name", names.setdefault(name, f"n{random.getrandbits(60)}"))
    document.write(copy := Path(folder, file.name))
    return copy


def refusal() -> None:
    random, events = Random(1), [Event(f"e{i}", Q=0.01) for i in range(500)]
    start, tree = time.process_time(), None
    with suppress(InputError):
        tree = FaultTree(Or("top", *(And("", *random.sample(events, 2)) for _i in range(1500))))
    assert tree is None
    report("Refusal of 1,500 random pairs of 500 events", time.process_time() - start, "s")
    report("Peak memory, with that refusal", resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000, "MB", 2000)


if __name__ == "__main__":
    with (PUBLIC / "expected_aralia.csv").open(encoding="utf-8") as table:
        expected = {row["tree"]: float(row["top_probability"]) for row in csv.DictReader(table)}
    print("| Tree | relwork, s | Shuffled and renamed, s | SCRAM, s |\n|---|---|---|---|")
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for name in sys.argv[1:] or expected:
            file = PUBLIC / "fault_trees" / f"{name}.xml"
            times = [ours(each, expected[name]) for each in (file, disguised(file, folder))]
            rows.append([*times, scram(file)[1] if SCRAM else math.nan])
            print(f"| {name} |", *(f"{each:.2f} |" for each in rows[-1]), flush=True)
    totals = [sum(column) for column in zip(*rows, strict=True)]
    print("| All |", *(f"{each:.2f} |" for each in totals), end="\n\n")
    if SCRAM:
        report("As a share of SCRAM's time", totals[0] / totals[2], "times", 3)
    if SCRAM and EXAMPLES.is_dir():
        for pattern in MODELS:
            files = sorted(EXAMPLES.glob(pattern))
            assert math.isclose(read_fault_tree(files).Q, scram(*files)[0], rel_tol=1e-5), pattern
        report("SCRAM's own examples, on which the two agree", len(MODELS), "models")
        report("Of SCRAM's time, its starts", len(rows) * scram(EXAMPLES / "Theatre" / "theatre.xml")[1], "s")
    refusal()
