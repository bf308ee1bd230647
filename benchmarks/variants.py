"""How long `relwork variants` takes for the whole course, and which problems it cannot keep apart.

python benchmarks/variants.py [COUNT...]
"""

import json
import subprocess
import sys
import tempfile
import time

from timing import report


def measure(count: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        call = [sys.executable, "-m", "relwork", "variants", f"--count={count}", "--seed=2027", f"--out={folder}"]
        start = time.perf_counter()
        result = subprocess.run([*call, "--json"], capture_output=True, check=True)
        elapsed = time.perf_counter() - start
    report(f"Draw {count} variants of every chapter", elapsed, "s", {500: 30, 2000: 120}.get(count))
    copied = ", ".join(f"{problem} ({len(pairs)})" for problem, pairs in json.loads(result.stdout)["copied"].items())
    print(f"| Problems in which another's answers pass (variants of {count}) | {copied or 'none'} | |")


if __name__ == "__main__":
    for count in map(int, sys.argv[1:] or (25, 120, 500)):
        measure(count)
