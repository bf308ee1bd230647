"""`relwork solve`, `relwork start`, and what all commands share."""

import json
import os
import re
import subprocess
import sys

import pytest

from relwork.classroom.issuing.copy_notebooks import copy_workbook


def run(*arguments, **environment):
    inherited = {name: value for name, value in os.environ.items() if not re.match("LANG|LC_|RELWORK", name)}
    environment = {**inherited, "PYTHONIOENCODING": "utf-8", **environment}
    call = [sys.executable, "-m", "relwork", *arguments]
    return subprocess.run(call, capture_output=True, env=environment, encoding=environment["PYTHONIOENCODING"])


def test_solve_as_json():
    answers = json.loads(run("solve", "3.1", "--variant", "7", "--json").stdout)["answers"]
    assert list(answers) == ["omega_line", "omega", "T_repair", "Q"]
    assert answers["omega"] == pytest.approx(0.595)


@pytest.mark.parametrize(
    ("flags", "environment", "text"),
    [
        ([], {"LANG": "ru_RU.UTF-8"}, "1,23 1/год"),
        ([], {"LANG": "ru_RU.UTF-8", "RELWORK_LANG": "en"}, "1.23 1/year"),
        (["--lang", "ru"], {"RELWORK_LANG": "en"}, "1,23 1/год"),
        (["--lang", "ru"], {"PYTHONIOENCODING": "cp866"}, "w_с = 1,23 1/год"),
    ],
)
def test_language_and_console(flags, environment, text):
    assert text in run("solve", "3.1", *flags, **environment).stdout


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (["3.1", "--variant", "26"], 1),
        (["3.9"], 1),
        (["3.1", "--variant", "x"], 2),
        (["3.1", "--lang", "de"], 2),
        ([], 2),
    ],
)
def test_a_mistake_gets_a_message_and_its_status(arguments, status):
    result = run("solve", *arguments)
    assert (result.returncode, result.stdout) == (status, "")
    assert result.stderr and "Traceback" not in result.stderr


def test_help_and_complaints_are_in_russian_too():
    for result in (run("--lang", "ru", "solve", "--help"), run("--lang", "ru", "solve", "3.1", "--variant", "x")):
        text = result.stdout + result.stderr
        assert "--variant" in text and not re.search("Usage|Options|required|message|Invalid", text)


def test_starting_again_restores_what_is_absent_and_overwrites_nothing(tmp_path):
    assert copy_workbook(tmp_path) > 2
    (tmp_path / "03_flow.ipynb").write_text("my work", encoding="utf-8")
    (tmp_path / "00_start.ipynb").unlink()
    assert copy_workbook(tmp_path) == 1
    assert (tmp_path / "03_flow.ipynb").read_text(encoding="utf-8") == "my work"
