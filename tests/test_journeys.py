"""The whole product as people meet it: from a wheel, in a Cyrillic folder, with no UTF-8 locale or console."""

import csv
import os
import subprocess
import sys
import zipfile
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

import browser
import pytest
from playwright.sync_api import expect

from relwork.problems import contents

WATCH_FOR_ERRORS = """() => { window.kernelErrors ??= [];
    window.jupyterapp.shell.currentWidget.sessionContext.iopubMessage.connect((_, {header, content}) => {
        if (header.msg_type == 'error' || content.name == 'stderr') window.kernelErrors.push(content) }) }"""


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
    panel = browser.open_notebook(page, name)
    page.evaluate(WATCH_FOR_ERRORS)
    browser.run_all(page)
    return panel


def variant_slider(panel):
    return panel.locator(".widget-slider", has_text="Вариант")


def choose_variant(page, panel, variant):
    readout = variant_slider(panel).locator(".widget-readout")
    readout.fill(str(variant))
    readout.press("Enter")
    browser.settle(page)


def enter(field, text):
    field.fill(text)
    field.press("Enter")


def answer_line(panel, label):
    return panel.locator(".widget-hbox", has_text=label).first


def test_a_student_works_through_every_chapter_restarts_and_hands_in(chromium, laptop):
    workbook = laptop["cwd"] / "workbook"
    with browser.serving("start", **laptop) as address, browser.new_page(chromium) as page:
        with pytest.raises(HTTPError, match="403"):
            build_opener(ProxyHandler({})).open(address.partition("/lab")[0] + "/api/contents")
        browser.open_lab(page, address)
        expect(page.get_by_role("menuitem", name="Выполнить", exact=True)).to_be_visible()
        expect(page.get_by_role("heading", name="Надёжность электроснабжения")).to_be_visible()
        enter(run_notebook(page, "00_start.ipynb").get_by_label("ФИО"), "Студент 01")
        browser.settle(page)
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
        choose_variant(page, panel, 7)
        expect(panel.get_by_text("(вариант 7)")).to_be_visible()
        for label, text, verdict in (("отказов схемы", "0,595", "✓ верно"), ("состояния отказа", "9,9", "✗ неверно")):
            enter(answer_line(panel, label).locator("input"), text)
            expect(answer_line(panel, label)).to_contain_text(verdict)
        expect(panel.get_by_text("8760 часов года должны войти")).to_be_visible()
        browser.close_notebook(page)

    with browser.serving("start", "--lang", "en", **laptop) as address, browser.new_page(chromium) as page:
        browser.open_lab(page, address)
        expect(page.get_by_role("menuitem", name="Run", exact=True)).to_be_visible()
        expect(page.get_by_role("heading", name="Reliability of electric power supply")).to_be_visible()
        panel = run_notebook(page, "en/03_flow.ipynb")
        expect(answer_line(panel, "rate of the scheme").locator("input")).to_have_value("0,595")
        expect(run_notebook(page, "en/00_start.ipynb").get_by_text("◐ 3.1")).to_be_visible()

    with (workbook / "answers.csv").open(encoding="utf-8-sig", newline="") as sheet:
        assert list(csv.reader(sheet))[1:] == [
            ["Студент 01", "", "7", "3.1", "omega", "0,595"],
            ["Студент 01", "", "7", "3.1", "Q", "9,9"],
        ]
