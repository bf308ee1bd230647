"""Opening chapters in Chromium, under `relwork start` and in plain JupyterLab."""

import csv
import os
import sys
import time
from contextlib import contextmanager

import browser
import nbformat
import pytest
from browser import command, enter, expect, field, live, open_notebook, showing
from nbformat.sign import NotebookNotary

from relwork import resources
from relwork.notebook.panel import WIDGET_VIEW

CHAPTER = "03_flow.ipynb"
PANEL = "window.jupyterapp.shell.currentWidget"
WATCH_FOR_LOST_MODELS = """new MutationObserver((changes) => {
    const texts = changes.flatMap((change) => [...change.addedNodes]).map((node) => node.nodeValue);
    if (texts.some((text) => text?.includes("model not found"))) sessionStorage.lostModel = "seen";
}).observe(document, {childList: true, subtree: true})"""


@contextmanager
def day(chromium, home, *arguments, **how):
    """A new server and a new page, on the same computer."""
    env = {**os.environ, "RELWORK_LANG": "ru", "JUPYTER_DATA_DIR": str(home / "jupyter")}
    with browser.serving(*arguments, cwd=home, env=env, **how) as address, browser.new_page(chromium) as page:
        page.add_init_script(WATCH_FOR_LOST_MODELS)
        browser.open_lab(page, address)
        yield page
        assert not page.evaluate("sessionStorage.lostModel")


def answers(home):
    with (home / "workbook" / "answers.csv").open(encoding="utf-8-sig", newline="") as sheet:
        return {(row[0], row[2], f"{row[3]} {row[4]}"): row[5] for row in list(csv.reader(sheet))[1:]}


def is_unsaved(page):
    return page.evaluate(f"{PANEL}.context.model.dirty")


def stays_at(page, element, y):
    page.wait_for_function(
        "([element, y]) => Math.abs(element.getBoundingClientRect().y - y) < 3", arg=[element.element_handle(), y]
    )


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    return tmp_path_factory.mktemp("мой дом")


@pytest.fixture(scope="module")
def first_visit(chromium, home):
    """Signs in, clicks a chapter, answers, changes a number in a cell and saves."""
    with day(chromium, home, "start") as page:
        start = live(page, showing(page, "00_start.ipynb"))
        expect(page.locator("#filebrowser")).to_be_hidden()
        enter(start, "name", "Студент 01")
        browser.choose_variant(page, start, 7)
        start.get_by_role("link", name="3. Поток отказов").click()
        panel = live(page, showing(page, CHAPTER))
        expect(panel.get_by_role("heading", level=1)).to_be_in_viewport()
        expect(panel.locator("strong", has_text="Запустить все ячейки")).to_be_hidden()
        enter(panel, "3.1 omega", "0,595")
        expect(field(panel, "3.1 omega")).to_have_attribute("data-verdict", "correct")
        assert not is_unsaved(page)
        page.evaluate(
            f"""() => {{ const cell = [...{PANEL}.model.cells].find((each) => each.type == "code").sharedModel;
            cell.source += "\\n6 * 7"; return {PANEL}.context.save() }}"""
        )
    return answers(home)


@pytest.fixture(scope="module")
def page(chromium, home, first_visit):
    """The next day."""
    with day(chromium, home, "start") as page:
        live(page, showing(page, "00_start.ipynb"))
        yield page


def test_the_first_visit_needs_no_menu(first_visit):
    assert first_visit == {("Студент 01", "7", "3.1 omega"): "0,595"}


def test_the_next_day_a_chapter_runs_with_the_students_own_change(page):
    panel = live(page, open_notebook(page, CHAPTER))
    expect(field(panel, "3.1 omega")).to_have_attribute("data-verdict", "correct")
    expect(panel.locator(".jp-OutputArea-output").first).to_have_text("42")
    assert not is_unsaved(page) and not page.locator(".jp-Dialog, .rw-offer").count()


def test_a_reload_keeps_the_place(page):
    heading = live(page, open_notebook(page, CHAPTER)).get_by_role("heading", name="Плановые отключения")
    heading.evaluate("e => { e.scrollIntoView(); return new Promise(requestAnimationFrame) }")
    y = heading.bounding_box()["y"]
    page.reload()
    panel = live(page, showing(page, CHAPTER))
    heading = panel.get_by_role("heading", name="Плановые отключения")
    stays_at(page, heading, y)
    panel.locator(".jp-CodeCell").first.evaluate("e => e.style.paddingTop = '700px'")  # as if an output had grown
    stays_at(page, heading, y)


def test_typing_goes_on_through_a_restart(page, home):
    panel, text = live(page, open_notebook(page, CHAPTER)), "17,0011"
    cells = page.evaluate(f"{PANEL}.model.cells.length")
    typed = field(panel, "3.1 T_repair")
    typed.fill(text[:3])
    old = typed.element_handle()
    page.evaluate(f"void {PANEL}.sessionContext.restartKernel()")
    # Outside a field 0 0 restarts the kernel, and 1 makes a cell a heading.
    deadline = time.monotonic() + browser.PATIENCE_S
    while old.evaluate("e => e.isConnected") and time.monotonic() < deadline:
        page.keyboard.type("00")
        for _ in range(2):
            page.keyboard.press("Backspace")
    page.keyboard.type(text[3:] + "\n", delay=50)
    expect(typed).to_have_attribute("data-verdict", "wrong")
    expect(typed).to_have_value(text)
    assert answers(home)["Студент 01", "7", "3.1 T_repair"] == text
    assert page.evaluate(f"{PANEL}.model.cells.length") == cells
    assert not is_unsaved(page) and not page.locator(".jp-Dialog").count()
    expect(typed).to_be_in_viewport()


def test_what_was_typed_outlives_a_crash_of_the_kernel(page, home):
    typed = field(live(page, open_notebook(page, CHAPTER)), "3.1 T_repair")
    typed.fill("18,5")
    old = typed.element_handle()
    page.evaluate(f"void {PANEL}.sessionContext.session.kernel.requestExecute({{code: 'import os; os._exit(1)'}})")
    page.locator(".jp-Dialog button.jp-mod-accept").click()
    page.wait_for_function("old => !old.isConnected", arg=old)
    expect(typed).to_have_value("18,5")
    typed.press("Enter")
    expect(typed).to_have_attribute("data-verdict", "wrong")
    assert answers(home)["Студент 01", "7", "3.1 T_repair"] == "18,5"


def test_two_chapters_at_once_lose_no_answer(page, home):
    live(page, open_notebook(page, "02_binomial.ipynb"))
    for name, key, text in [(CHAPTER, "3.1 Q", "0,25"), ("02_binomial.ipynb", "2.1 Q_0", "0,75")]:
        panel = open_notebook(page, name)
        enter(panel, key, text)
        expect(field(panel, key)).to_have_attribute("data-verdict", "wrong")
    assert {"0,595", "0,25", "0,75"} <= set(answers(home).values())


def test_a_foreign_notebook_runs_only_when_asked(page, home):
    workbook, mark = home / "workbook", home / "it ran"
    program = f"open({str(mark)!r}, 'w').close()"
    notebook = nbformat.read(resources.CHAPTERS / "04_schemes.ipynb", as_version=4)
    (workbook / "работы").mkdir()
    nbformat.write(notebook, workbook / "работы" / "04_schemes.ipynb")
    for module in ("relwork", "ipykernel_launcher", "pickleshare"):
        (workbook / "работы" / f"{module}.py").write_text(program, encoding="utf-8")
    expect(open_notebook(page, "работы/04_schemes.ipynb").locator(".rw-offer")).to_contain_text("Это не глава")
    browser.close_notebook(page)

    notebook.cells = [nbformat.v4.new_code_cell(program)]
    nbformat.write(notebook, workbook / "04_schemes.ipynb")
    expect(open_notebook(page, "04_schemes.ipynb").locator(".rw-offer")).to_contain_text("изменён")
    browser.close_notebook(page)  # having no results, it is signed as it is saved
    offer = open_notebook(page, "04_schemes.ipynb").locator(".rw-offer")
    expect(offer).to_contain_text("изменён")
    browser.settle(page)
    assert not mark.exists()
    offer.get_by_role("button", name="Запустить").click()
    browser.settle(page)
    assert mark.exists() and not offer.count()


def test_a_chapter_saved_with_its_widgets_by_an_earlier_release_opens_running(page, home):
    notebook = nbformat.read(path := home / "workbook" / "06_economics.ipynb", as_version=4)
    for cell in notebook.cells:
        if cell.source.startswith(("homework", "practice")):
            cell.outputs[0].data[WIDGET_VIEW] = {"model_id": "0" * 32, "version_major": 2, "version_minor": 0}
    nbformat.write(notebook, path)
    NotebookNotary(data_dir=str(home / "jupyter")).sign(notebook)
    live(page, open_notebook(page, path.name))
    assert not page.evaluate("sessionStorage.lostModel") and not is_unsaved(page)


def test_plain_jupyterlab_runs_nothing_and_saves_stills(chromium, tmp_path):
    (tmp_path / CHAPTER).write_bytes((resources.CHAPTERS / CHAPTER).read_bytes())
    with day(
        chromium, tmp_path, "--allow-root", "--ip=127.0.0.1", command=(sys.executable, "-m", "jupyterlab")
    ) as page:
        panel = open_notebook(page, CHAPTER)
        expect(panel.locator("strong", has_text="Запустить все ячейки")).to_be_visible()
        assert not panel.locator(".rw-screen").count()
        command(page, "notebook:run-all-cells")
        live(page, panel)
        browser.close_notebook(page)
    saved = nbformat.read(tmp_path / CHAPTER, as_version=4)
    stills = [cell.outputs[0].data for cell in saved.cells if cell.source.startswith(("homework(", "chapter03."))]
    assert saved.metadata.language_info.version and {"image/png", "text/plain"} == {
        key for each in stills for key in each
    }


def test_a_form_that_was_slow_to_load_still_answers_and_the_plot_follows_it(chromium, tmp_path):
    with day(chromium, tmp_path, "start") as page:
        live(page, showing(page, "00_start.ipynb"))
        page.evaluate("() => { const t = AbortSignal.timeout.bind(AbortSignal); AbortSignal.timeout = () => t(0) }")
        panel = live(page, open_notebook(page, "05_statistics.ipynb"))
        enter(panel, "5.2 lambda_1", "7e-5")
        expect(field(panel, "5.2 lambda_1")).to_have_attribute("data-verdict", "correct")
        expect(panel.locator(".rw-screen p", has_text="Ваши ответы, вариант 1.")).to_be_attached()
