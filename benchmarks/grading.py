"""Grading a class with `relwork grade`, beside nbgrader: `python benchmarks/grading.py [STUDENTS...]`.

Each student has a sheet of format 2 with all 153 steps of chapters 1-6, each with a time of its own. A fifth of the
answers, chosen at random, are wrong by a random factor, which is dearer to mark than a typical mistake. All results
are written. nbgrader is taken from PATH.
"""

import csv
import os
import shutil
import subprocess
import sys
import tempfile
import time
from datetime import UTC, datetime, timedelta
from pathlib import Path
from random import Random
from typing import NamedTuple

import nbformat
from timing import report

from relwork import notation
from relwork.problems.course import Course
from relwork.study.columns import COLUMNS, RECORD_COLUMNS

NOTEBOOKS = 5  # for nbgrader, which starts a kernel for each


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float


def run(folder: Path, *command: str) -> Cost:
    """The CPU time and the peak memory are known only where the system reports them."""
    start = time.perf_counter()
    with tempfile.TemporaryFile() as log, subprocess.Popen(command, cwd=folder, stdout=log, stderr=log) as process:
        cpu = memory = float("nan")
        if hasattr(os, "wait4"):
            _pid, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
            cpu, memory = (
                usage.ru_utime + usage.ru_stime,
                usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 976.6),
            )
        if process.wait():
            log.seek(0)
            sys.exit(log.read().decode(errors="replace"))
    return Cost(time.perf_counter() - start, cpu, memory)


def write_class(folder: Path, students: int) -> None:
    random, course, roster = Random(1), Course(), [["student", "group", "variant", "email"]]
    problems = [problem for chapter in range(1, 7) for problem in course.homework(chapter)]
    (folder / "sheets").mkdir()
    for number in range(students):
        person = [f"Студент {number:05}", f"ЭС-{number // 25}", str(number % 25 + 1)]
        roster.append([*person, f"student{number}@example.org"])
        rows, began = [], datetime(2026, 10, 1, tzinfo=UTC) + timedelta(seconds=997 * number)
        for task in (course.task(problem, number % 25 + 1) for problem in problems):
            for key, value in task.answers.items():
                value *= random.uniform(0.3, 0.9) if random.random() < 0.2 else 1
                digits, is_probability = random.choice([3, 4, 5]), task.quantities[key].is_probability
                typed = notation.number(value, digits, probability=is_probability).replace(".", random.choice(".,"))
                when = (began + timedelta(seconds=61 * len(rows))).isoformat()
                rows.append([*person, task.problem.id, key, typed, when, str(1 + len(rows) % 3), "", "", person[2]])
        assert len(rows) == 153
        write_csv(folder / "sheets" / f"{person[0]}.csv", [[*COLUMNS, *RECORD_COLUMNS], *rows])
    write_csv(folder / "roster.csv", roster)


def write_csv(path: Path, rows: list[list[str]]) -> None:
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file).writerows(rows)


def relwork_cost(students: int) -> Cost:
    with tempfile.TemporaryDirectory() as name:
        write_class(folder := Path(name), students)
        cost = run(folder, sys.executable, "-m", "relwork", "--lang", "ru", "grade", "sheets", "--roster", "roster.csv")
        assert len(list(folder.glob("gradebook-feedback/*.html"))) == students
        return cost


def nbgrader_cost(program: str) -> Cost:
    """`nbgrader autograde` alone, on notebooks of ten answers: it writes no feedback and no gradebook file."""

    def cell(source: str, id: str, **role: object) -> nbformat.NotebookNode:
        usual = {"grade": False, "solution": False, "locked": False, "task": False, "schema_version": 3}
        return nbformat.v4.new_code_cell(source, metadata={"nbgrader": {**usual, "grade_id": id, **role}})

    notebook = nbformat.v4.new_notebook(metadata={"kernelspec": {"name": "python3", "display_name": "Python 3"}})
    for i in range(10):
        notebook.cells.append(cell(f"### BEGIN SOLUTION\nx{i} = {i}\n### END SOLUTION", f"answer{i}", solution=True))
        notebook.cells.append(cell(f"assert abs(x{i} - {i}) < 0.01", f"test{i}", grade=True, locked=True, points=1))
    with tempfile.TemporaryDirectory() as name:
        for place in ["source", *(f"submitted/student{number}" for number in range(NOTEBOOKS))]:
            Path(name, place, "homework").mkdir(parents=True)
            nbformat.write(notebook, Path(name, place, "homework", "answers.ipynb"))
        run(Path(name), program, "generate_assignment", "homework")
        cost = run(Path(name), program, "autograde", "homework")
        assert len(list(Path(name).glob("autograded/*/homework/answers.ipynb"))) == NOTEBOOKS
        return cost


if __name__ == "__main__":
    costs = {students: relwork_cost(students) for students in map(int, sys.argv[1:] or [1000, 10_000])}
    for students, cost in costs.items():
        limit = {1000: 15, 10_000: 12 * costs[1000].seconds if 1000 in costs else None}.get(students)
        report(f"grading {students} students", cost.seconds, "s", limit)
        report(f"grading {students} students: CPU time", cost.cpu_seconds, "s")
        report(f"grading {students} students: peak memory", cost.megabytes, "MB", 300 if students == 1000 else None)
    report("relwork: a student with 153 answers", 1000 * cost.seconds / students, "ms")
    if program := shutil.which("nbgrader"):
        report("nbgrader: a student with 10 answers", 1000 * nbgrader_cost(program).seconds / NOTEBOOKS, "ms")
