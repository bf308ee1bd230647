"""No answer is lost, whatever happens to answers.csv."""

import subprocess
import sys

import pytest

from relwork.study.sheet_file import Sheet, Student

FIRST, SECOND = (7, "3.1", "omega"), (7, "3.1", "Q")


def writer(folder, body):
    program = (
        f"import os, sys, pathlib\nfrom relwork.study.sheet_file import Sheet\nsheet = Sheet(pathlib.Path())\n{body}"
    )
    return subprocess.Popen([sys.executable, "-c", program], cwd=folder)


@pytest.fixture
def sheet(tmp_path):
    sheet = Sheet(tmp_path)
    sheet.remember(name="Студент 01", group="Э-1", variant=7)
    sheet.save(*FIRST, "0,595")
    return sheet


@pytest.mark.parametrize("text", ["2,7·10^-4", "=1+1", "-0,5", "'=x", 'a "b"; c', "7,72 ч"])
def test_an_answer_comes_back_as_typed(sheet, tmp_path, text):
    sheet.save(*SECOND, text)
    assert Sheet(tmp_path).answers() == {FIRST: "0,595", SECOND: text}
    assert Sheet(tmp_path).student() == Student("Студент 01", "Э-1", 7)
    assert ",=" not in sheet.path.read_text(encoding="utf-8")


def test_a_kill_in_the_middle_of_a_save(sheet, tmp_path):
    assert writer(tmp_path, "os.fsync = lambda file: os._exit(9)\nsheet.save(7, '3.1', 'Q', '1')").wait() == 9
    assert Sheet(tmp_path).answers() == {FIRST: "0,595"}
    sheet.save(*SECOND, "2")
    assert Sheet(tmp_path).answers() == {FIRST: "0,595", SECOND: "2"}


def test_kernels_saving_at_once(sheet, tmp_path):
    kernels = [writer(tmp_path, f"for v in range(1, 26): sheet.save(v, '{p}', 'Q', str(v))") for p in ("1.1", "1.2")]
    assert [kernel.wait() for kernel in kernels] == [0, 0]
    assert sheet.answers() == {FIRST: "0,595"} | {(v, p, "Q"): str(v) for v in range(1, 26) for p in ("1.1", "1.2")}


@pytest.mark.parametrize("fault", ["read-only", "open in Excel", "damaged"])
def test_a_sheet_that_cannot_be_written_is_left_alone_and_answers_wait(sheet, tmp_path, fault):
    sound, lock = sheet.path.read_bytes(), tmp_path / "~$answers.csv"
    if fault == "read-only":
        sheet.path.chmod(0o444)
    elif fault == "damaged":
        sheet.path.write_bytes(b"\x01\x02 no table")
    else:
        lock.touch()
    before = sheet.path.read_bytes()
    sheet.save(*SECOND, "0,001")
    assert sheet.path.read_bytes() == before
    assert "answers.csv" in sheet.trouble and "answers-unsaved.csv" in sheet.trouble

    sheet.path.chmod(0o644)
    sheet.path.write_bytes(sound)
    lock.unlink(missing_ok=True)
    restarted = Sheet(tmp_path)
    restarted.flush()
    assert not restarted.trouble and not (tmp_path / "answers-unsaved.csv").exists()
    assert restarted.answers() == {FIRST: "0,595", SECOND: "0,001"}


def test_a_sheet_saved_again_by_russian_excel_goes_on(sheet, tmp_path):
    by_excel = (
        "student;group;variant;problem;quantity;answer;note\r\nСтудент 01;Э-1;7;03.янв;omega;0,595;см. тетрадь\r\n"
    )
    sheet.path.write_bytes(by_excel.encode("cp1251"))
    sheet.save(*SECOND, "1")
    assert sheet.answers() == {FIRST: "0,595", SECOND: "1"}
    assert (tmp_path / "answers.bak").read_bytes() == by_excel.encode("cp1251")


def test_a_name_entered_late_reaches_every_row(sheet):
    sheet.remember(name="Студент 02")
    assert sheet.path.read_text(encoding="utf-8-sig").splitlines()[1].startswith('Студент 02,Э-1,7,3.1,omega,"0,595",')
