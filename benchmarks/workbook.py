"""Start-up, checks and sliders: `python benchmarks/workbook.py [CHAPTER...]`."""

import ast
import contextlib
import io
import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from importlib.util import find_spec

from timing import report, seconds

import relwork
from relwork import resources
from relwork.notebook import homework
from relwork.notebook.live import Live
from relwork.problems import contents


def live_examples(chapter: int) -> Iterator[Live]:
    """Run a chapter's cells, and give what they show that has sliders."""
    (path,) = resources.CHAPTERS.glob(f"{chapter:02}_*.ipynb")
    names: dict[str, object] = {}
    for cell in json.loads(path.read_text(encoding="utf-8"))["cells"]:
        for statement in ast.parse("".join(cell["source"])).body if cell["cell_type"] == "code" else []:
            with contextlib.redirect_stdout(io.StringIO()):
                shown = (eval if isinstance(statement, ast.Expr) else exec)(ast.unparse(statement), names)
            if isinstance(shown, Live):
                yield shown


def step_time(control: object, values: list[object]) -> float:
    """The median time of a step, as the control goes through the values."""
    rest = iter(values)
    return seconds(lambda: setattr(control, "value", next(rest)), len(values))


def slowest_live_step(chapter: int) -> float:
    times = [0.0]
    for live in live_examples(chapter):
        for control in live.controls.values():
            start = control.value
            values = [value for _label, value in control.options] if hasattr(control, "options") else [True, False]
            others = [value for value in values if value != start]
            others = others[:: max(len(others) // 4, 1)]
            times.append(step_time(control, [*others, start] * (3 if len(others) < 2 else 1)))
    return max(times)


def slowest_variant_step(chapter: int) -> float:
    panel, times = homework(chapter), []
    for problem in contents.chapter(chapter).homework:
        panel.handle({"do": "open", "problem": problem.id})
        times.append(step_time(panel.variant, [*range(2, 10), 1]))
    return max(times)


def slowest_check(chapter: int) -> float:
    """Every step answered, and wrongly: the dearest case."""
    times = []
    for problem in contents.chapter(chapter).homework:
        wrong = {key: f"{value * 0.7:.4g}" for key, value in relwork.solve(problem.id, 7).answers.items()}
        times.append(seconds(partial(relwork.check, problem.id, 7, **wrong)))
    return max(times)


def process_time(*arguments: str) -> float:
    return seconds(partial(subprocess.run, [sys.executable, *arguments], check=True, capture_output=True), 9)


if __name__ == "__main__":
    if not sys.argv[1:]:
        pandas = process_time("-c", "import pandas") if find_spec("pandas") else None
        solving = process_time("-m", "relwork", "solve", "3.1", "--variant", "7")
        report("`relwork solve 3.1 --variant 7`, against `import pandas` if installed", solving, "s", pandas)
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        for chapter in map(int, sys.argv[1:] or contents.chapter_numbers()):
            report(f"chapter {chapter}: slowest live slider", slowest_live_step(chapter) * 1000, "ms", 150)
            report(f"chapter {chapter}: variant slider", slowest_variant_step(chapter) * 1000, "ms", 150)
            report(f"chapter {chapter}: slowest check", slowest_check(chapter) * 1000, "ms", 20)
