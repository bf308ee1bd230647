"""What users have stored opens whole. The files of `data/formatN` are frozen: a new format gets a new folder."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from relwork.classroom.grading import grade
from relwork.notebook import homework
from relwork.problems.course import Course
from relwork.study.sheet_file import Sheet

FORMAT_2 = Path(__file__).parent / "data" / "format2"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    shutil.copytree(Path(__file__).parent / "data" / "format1", tmp_path, dirs_exist_ok=True)
    (tmp_path / "checked.ipynb.json").rename(tmp_path / "checked.ipynb")  # stored under a name that nbval leaves alone
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_a_students_folder_opens(folder):
    panel = homework(3)
    assert (panel.variant.value, panel.variant.max) == (2, 2)
    assert [panel.screen.form.typed[key] for key in ("omega", "T_repair")] == ["0,55", "=1+1"]


def test_a_sheet_and_a_notebook_are_graded_on_the_stored_course(folder):
    (student,) = grade(folder / "answers.csv", folder / "checked.ipynb", course=Course.load()).students
    assert (student.person.student, student.person.group, student.variant) == ("Студент 01", "ЭС-31", 2)
    # ω = 0.02 + 0.025·20 + 0.03, and Q = (2 + 4 + 1.5)/8760
    assert student.feedback["3.1"].verdicts == {"omega": "correct", "T_repair": "unreadable", "Q": "correct"}


def test_a_sheet_of_format_1_loses_nothing_at_its_first_save(folder):
    sheet, before = Sheet(folder), (folder / "answers.csv").read_bytes()
    student, answers = sheet.student(), sheet.answers()
    sheet.save(2, "3.2", "Q", "0,1")
    assert (Sheet(folder).student(), Sheet(folder).answers()) == (student, answers | {(2, "3.2", "Q"): "0,1"})
    assert student.has_chosen and len(answers) > 1 and (folder / "answers.bak").read_bytes() == before


def test_a_sheet_of_format_2_opens_with_its_record(tmp_path):
    shutil.copy(FORMAT_2 / "answers.csv", tmp_path)
    assert Sheet(tmp_path).student() == Sheet(FORMAT_2).student() and Sheet(tmp_path).student().variant == 7
    entries = {(variant, key): entry for (variant, _problem, key), entry in Sheet(FORMAT_2).entries().items()}
    assert {place: (e.text, e.attempts, bool(e.solution_opened), e.after_solution) for place, e in entries.items()} == {
        (7, "omega"): ("0,595", 2, False, False),
        (7, "omega_line"): ("", 1, False, False),
        (7, "T_repair"): ("16,64 ч", 1, True, True),
        (7, "Q"): ("", 0, True, False),
        (8, "Q"): ("=x", 1, False, False),
    }


def test_the_release_of_format_1_grades_a_sheet_of_format_2(tmp_path):
    archive = ["git", "archive", "-o", tmp_path / "released.zip", "b94fa91", "relwork", "variants"]
    if not shutil.which("git") or subprocess.run(archive, cwd=Path(__file__).parents[1]).returncode:
        pytest.skip("this copy has no git history")
    shutil.unpack_archive(tmp_path / "released.zip", tmp_path)
    call = [sys.executable, "-m", "relwork", "grade", FORMAT_2 / "answers.csv", "--json"]
    (student,) = json.loads(subprocess.check_output(call, cwd=tmp_path, env={**os.environ, "PYTHONPATH": "."}))[
        "students"
    ]
    assert (student["student"], student["variant"]) == ("Студент 01", 7)
    assert student["score"] == pytest.approx(2 / 3, abs=0.005)
