"""What users have stored opens whole. The files of `data/format1` are frozen: a new format gets a new folder."""

import shutil
from pathlib import Path

import pytest

from relwork.classroom.grading import grade
from relwork.notebook import homework
from relwork.problems.course import Course


@pytest.fixture
def folder(tmp_path, monkeypatch):
    shutil.copytree(Path(__file__).parent / "data" / "format1", tmp_path, dirs_exist_ok=True)
    (tmp_path / "checked.ipynb.json").rename(tmp_path / "checked.ipynb")  # stored under a name that nbval leaves alone
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_a_students_folder_opens(folder):
    panel = homework(3)
    assert (panel.variant.value, panel.variant.max) == (2, 2)
    assert [panel.form.fields[key].text.value for key in ("omega", "T_repair")] == ["0,55", "=1+1"]


def test_a_sheet_and_a_notebook_are_graded_on_the_stored_course(folder):
    (student,) = grade(folder / "answers.csv", folder / "checked.ipynb", course=Course.load()).students
    assert (student.person.student, student.person.group, student.variant) == ("Студент 01", "ЭС-31", 2)
    # ω = 0.02 + 0.025·20 + 0.03, and Q = (2 + 4 + 1.5)/8760
    assert student.feedback["3.1"].verdicts == {"omega": "correct", "T_repair": "unreadable", "Q": "correct"}
