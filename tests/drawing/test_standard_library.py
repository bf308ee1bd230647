"""The site's Python has no library but the standard one."""

import subprocess
import sys
from pathlib import Path


def test_every_live_example_problem_and_diagram_needs_only_the_standard_library():
    program = Path(__file__).with_name("without_libraries.py")
    run = subprocess.run([sys.executable, program], capture_output=True, encoding="utf-8", errors="replace")
    assert not run.returncode, run.stderr
    assert int(run.stdout) > 500
