"""The whole product as people meet it: from a wheel, in a Cyrillic folder, with no UTF-8 locale or console."""

import csv
import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener
from xml.etree import ElementTree

import browser
import openpyxl
import pytest
from playwright.sync_api import expect

from relwork import resources
from relwork.problems import contents

# "No such comm" is the kernel's reply when the page asks for widgets before any are made.
WATCH_FOR_ERRORS = """() => { window.kernelErrors ??= [];
    window.jupyterapp.shell.currentWidget.sessionContext.iopubMessage.connect((_, {header, content}) => {
        const warns = content.name == 'stderr' && !content.text.startsWith('No such comm');
        if (header.msg_type == 'error' || warns) window.kernelErrors.push(content) }) }"""


@pytest.fixture(scope="module")
def laptop(tmp_path_factory):
    """How to run relwork from a wheel built just now."""
    site, home = tmp_path_factory.mktemp("site"), tmp_path_factory.mktemp("home") / "Мои документы"
    build = [sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", site]
    subprocess.run(build, cwd=Path(__file__).parents[1], check=True, capture_output=True)
    with zipfile.ZipFile(next(site.glob("*.whl"))) as wheel:
        wheel.extractall(site)
    home.mkdir()
    legacy = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0", "PYTHONIOENCODING": "cp866"}
    how = {"cwd": home, "env": {**os.environ, **legacy, "PYTHONPATH": str(site), "RELWORK_LANG": "ru"}}
    found = subprocess.check_output([sys.executable, "-c", "import relwork; print(relwork.__file__)"], **how)
    assert found.decode("cp866").startswith(str(site))
    return how


def run_notebook(page, name):
    browser.command(page, "docmanager:open", path=name)
    page.evaluate(WATCH_FOR_ERRORS)
    return browser.live(page, browser.showing(page, name))


@pytest.fixture(scope="module")
def handed_in(chromium, laptop):
    """The student's journey, which ends in the file to hand in."""
    workbook = laptop["cwd"] / "workbook"
    with browser.serving("start", **laptop) as address, browser.new_page(chromium) as page:
        with pytest.raises(HTTPError, match="403"):
            build_opener(ProxyHandler({})).open(address.partition("/lab")[0] + "/api/contents")
        browser.open_lab(page, address)
        expect(page.get_by_role("menuitem", name="Выполнить", exact=True)).to_be_visible()
        expect(page.get_by_role("heading", name="Надёжность электроснабжения")).to_be_visible()
        panel = run_notebook(page, "00_start.ipynb")
        browser.enter(panel, "name", "Студент 01")
        browser.choose_variant(page, panel, 7)
        browser.close_notebook(page)

        for number in contents.chapter_numbers():
            panel = run_notebook(page, next(workbook.glob(f"{number:02}_*.ipynb")).name)
            handles = panel.locator(".noUi-handle:visible")
            expect(handles.nth(1)).to_be_attached()
            for handle in handles.all():
                for key in ("Home", "End"):
                    handle.press(key)
            expect(panel.get_by_text("(вариант 25)")).to_be_visible()
            browser.settle(page)
            assert page.evaluate("window.kernelErrors") == [], number
            assert panel.locator("mjx-merror").count() == 0, number
            browser.close_notebook(page)

        panel = run_notebook(page, "03_flow.ipynb")
        panel.get_by_role("button", name="Вернуться к своему").click()  # variant 25 was only looked at
        expect(panel.get_by_text("(вариант 7)")).to_be_visible()
        for name, text, verdict in (("3.1 omega", "0,595", "correct"), ("3.1 Q", "9,9", "wrong")):
            browser.enter(panel, name, text)
            expect(browser.field(panel, name)).to_have_attribute("data-verdict", verdict)
        expect(panel.get_by_text("8760 часов года должны войти")).to_be_visible()
        browser.close_notebook(page)

    with browser.serving("start", "--lang", "en", **laptop) as address, browser.new_page(chromium) as page:
        browser.open_lab(page, address)
        expect(page.get_by_role("menuitem", name="Run", exact=True)).to_be_visible()
        expect(page.get_by_role("heading", name="Reliability of electric power supply")).to_be_visible()
        panel = run_notebook(page, "en/03_flow.ipynb")
        expect(browser.field(panel, "3.1 omega")).to_have_value("0,595")
        expect(run_notebook(page, "en/00_start.ipynb").get_by_text("◐ 3.1")).to_be_visible()
    return workbook / "answers.csv"


def test_a_student_works_through_every_chapter_restarts_and_hands_in(handed_in):
    with handed_in.open(encoding="utf-8-sig", newline="") as sheet:
        assert [row[:6] for row in csv.reader(sheet)][1:] == [
            ["Студент 01", "", "7", "3.1", "omega", "0,595"],
            ["Студент 01", "", "7", "3.1", "Q", "9,9"],
        ]


def messy_class(folder, table):
    """Thirty students who solve 3.1 rightly from the table of variants, each saving it in another way."""
    folder.mkdir()
    with table.open(encoding="utf-8-sig", newline="") as file:
        variants = [{name: float(cell) for name, cell in row.items()} for row in csv.DictReader(file)]
    for n in range(2, 32):
        v = variants[n % 25]
        rates = [v["omega_t1_per_year"], v["omega_line_per_km_year"] * v["length1_km"], v["omega_t2_per_year"]]
        hours = sum(rate * v[T] for rate, T in zip(rates, ("T_t1_h", "T_line_h", "T_t2_h"), strict=True))
        answers = {
            "w" if n % 4 == 1 else "ω": f"{sum(rates):.4g}",
            "Tв": f"{hours / sum(rates):.3g} ч",
            "Qсх": f"{hours / 8760:.2e}",
        }
        rows = [["Домашняя работа"]] * (n % 2) + [["ФИО", "Вариант", "Задача", "Величина", "Ответ"]]
        problem = ("3.1", "3,1", "03.янв")[n % 3]
        rows += [[f"Студент {n:02}", f"№{n % 25 + 1}", problem, *each] for each in answers.items()]
        if n % 4:
            text = "\r\n".join(";\t"[n // 4 % 2].join(row).replace("e-", "Е-") for row in rows)
            (folder / f"работа {n}.csv").write_bytes(text.encode(("", "cp1251", "utf-16", "utf-8")[n % 4]))
        else:
            book = openpyxl.Workbook()
            for row in rows:
                book.active.append(row)
            book.save(folder / f"работа {n}.xlsx")
    (folder / "сломанный.xlsx").write_bytes(b"PK\x03\x04 cut short")


def test_a_lecturer_issues_packs_projects_grades_and_exports(chromium, laptop, handed_in):
    home = laptop["cwd"] / "Мой курс"
    home.mkdir()

    def run(*arguments, status=0):
        call = [sys.executable, "-m", "relwork", *arguments]
        done = subprocess.run(call, cwd=home, env=laptop["env"], capture_output=True, encoding="cp866")
        assert done.returncode == status and "Traceback" not in done.stderr, done.stderr
        return done.stdout

    run("variants", "--count", "25", "--seed", "2027", "--out", "variants")
    shutil.copy(resources.VARIANTS / "chapter3.csv", home / "variants")  # this chapter stays as printed
    (home / "course.toml").write_text('variants = "variants"\nproblems = ["3.1", "4.1"]\n', encoding="utf-8")
    run("pack", "--out", "курс.zip")
    with zipfile.ZipFile(home / "курс.zip") as pack:
        assert {"00_start.ipynb", "start.cmd", "course.toml", "chapter4.csv"} <= {
            Path(name).name for name in pack.namelist()
        }

    with browser.serving("present", 4, cwd=home, env=laptop["env"]) as address, browser.new_page(chromium) as page:
        page.goto(address)
        expect(page.get_by_text("Задача 4.1. Сеть с тремя источниками (вариант 1)")).to_be_visible()

    messy_class(home / "работы", home / "variants" / "chapter3.csv")
    shutil.copy(handed_in, home / "работы")
    graded = json.loads(run("grade", "работы", "--out", "ведомость.xlsx", "--json", status=1))
    scores = {student["student"]: student["score"] for student in graded["students"]}
    assert scores == pytest.approx({"Студент 01": 1 / 3} | {f"Студент {n:02}": 1 for n in range(2, 32)}, abs=0.005)
    assert [Path(notice["file"]).name for notice in graded["notices"]] == ["сломанный.xlsx"]
    assert set(scores) <= {
        cell for row in openpyxl.load_workbook(home / "ведомость.xlsx").active.values for cell in row
    }

    run("export", "moodle", "--out", "банк.xml")
    assert len(ElementTree.parse(home / "банк.xml").findall("question[@type='cloze']")) == 2 * 25
    run("export", "key", "--variant", "7", "--out", "ответы.docx")
    with zipfile.ZipFile(home / "ответы.docx") as key:
        assert b"<m:oMath>" in key.read("word/document.xml")
