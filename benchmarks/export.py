"""The exports of chapters 1-6, 25 variants, in Russian: `python benchmarks/export.py [moodle]`."""

import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from timing import report, seconds

EXPORTS = ["moodle.xml", "handouts.html", "handouts.docx", "key.html", "key.docx"]

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for path in (Path(folder, name) for name in EXPORTS):
            if path.stem in (sys.argv[1:] or [path.stem]):
                call = [
                    sys.executable,
                    "-m",
                    "relwork",
                    "--lang=ru",
                    "export",
                    path.stem,
                    "--chapter=1-6",
                    f"--out={path}",
                ]
                taken = seconds(partial(subprocess.run, call, check=True, capture_output=True, cwd=folder), 1)
                is_bank = path.stem == "moodle"
                report(f"{path.name}, chapters 1-6: time", taken, "s", 30 if is_bank else None)
                report(f"{path.name}, chapters 1-6: size", path.stat().st_size / 1e6, "MB", 20 if is_bank else None)
