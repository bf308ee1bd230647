"""`relwork present` on a 1280×720 screen, in a browser that can reach nothing but the server."""

import shutil
from types import SimpleNamespace

import nbformat
import pytest
from browser import expect, new_page, serving

import relwork
from relwork import InputError, resources
from relwork.cli.projector import find_notebook, stage
from relwork.problems.course import Course

ANSWERS = "student,group,variant,problem,quantity,answer\nСтудент 01,,1,3.1,omega,777\n"
SHOWN_STEPS = ".jp-OutputArea ol > li:visible"


@pytest.fixture(scope="module")
def lecture(chromium, tmp_path_factory):
    """Chapter 3, projected from a folder that has a student's answers and two variants of its own."""
    folder = tmp_path_factory.mktemp("моя лекция")
    (folder / "answers.csv").write_text(ANSWERS, encoding="utf-8")
    (folder / "course.toml").write_text('variants = "."', encoding="utf-8")
    lines = (resources.VARIANTS / "chapter3.csv").read_text(encoding="utf-8").splitlines()
    (folder / "chapter3.csv").write_text("\n".join(lines[:3]), encoding="utf-8")
    with serving("present", 3, "--lang", "ru", cwd=folder) as address:
        page, requests = new_page(chromium, 1280, 720), []
        page.on("request", lambda request: requests.append(request.url))
        page.goto(address)
        expect(page.get_by_role("button", name="Новые числа")).to_be_visible()
        expect(page.locator(".unfolding")).to_have_count(3)
        yield SimpleNamespace(page=page, requests=requests, folder=folder, root=address.partition("?")[0])


def test_formulas_are_set_offline_in_large_type_and_code_is_hidden(lecture):
    page = lecture.page
    expect(page.locator("#rendered_cells")).not_to_contain_text("$", use_inner_text=True)
    assert page.locator("mjx-container:visible").count() > 20 and page.locator("mjx-merror").count() == 0
    assert [url for url in lecture.requests if not url.startswith((lecture.root, "blob:", "data:"))] == []
    text = page.inner_text("body")
    assert not [code for code in ("import relwork", "relwork.solve", "round(", "Запустить все ячейки") if code in text]
    sizes = page.locator("#rendered_cells :is(p, td, button, label, input):visible").evaluate_all(
        "all => all.filter(e => e.type != 'checkbox').map(e => parseFloat(getComputedStyle(e).fontSize))"
    )
    assert min(sizes) >= 22
    assert page.locator("#rendered_cells").evaluate("e => e.scrollWidth") <= 1280
    page.locator("summary", has_text="Ответ").first.click()
    expect(page.locator("details[open]")).to_contain_text("В среднем полтора раза")


def test_widgets_that_arrive_while_the_page_is_busy_are_shown(chromium, tmp_path):
    """The widget manager looks for a model every 100 ms, for 2 s. Here its first pause outlasts the models' arrival."""
    page = new_page(chromium)
    page.add_init_script("const s = setTimeout; setTimeout = (f, ms, ...a) => s(f, ms == 100 ? 8000 : ms, ...a)")
    with serving("present", 2, "--lang", "ru", cwd=tmp_path) as address:
        page.goto(address)
        lost = page.get_by_text("model not found")
        expect(page.get_by_role("button", name="Новые числа").or_(lost).first).to_be_visible()
        assert lost.count() == 0
    page.close()


def test_the_page_needs_its_token(lecture, chromium):
    stranger = new_page(chromium)
    stranger.goto(lecture.root)
    assert "/login" in stranger.url and "token" not in lecture.page.url
    stranger.close()


def test_a_clicker_unfolds_a_solution_a_step_at_a_time(lecture):
    page, steps = lecture.page, lecture.page.locator(SHOWN_STEPS)
    page.locator("h1").scroll_into_view_if_needed()
    shown = []
    while len(shown) < 12 and 2 not in shown:
        page.keyboard.press("PageDown")
        shown.append(steps.count())
    assert shown[0] == 0 and shown[-3:] == [0, 1, 2]
    expect(steps.last).to_be_in_viewport(ratio=1)
    page.keyboard.press("PageUp")
    assert steps.count() == 1
    page.get_by_role("button", name="Следующий шаг").first.click()
    assert steps.count() == 2
    page.get_by_role("button", name="Все шаги").first.click()
    assert steps.count() == len(relwork.solve("3.1").answers)


def test_a_slider_redraws_a_plot_that_fits_the_screen(lecture):
    live = lecture.page.locator(".widget-vbox", has_text="Простой одной линии")
    before = live.locator("img").get_attribute("src")
    live.get_by_role("slider").first.press("ArrowRight")
    expect(live).to_contain_text("14 ч в год")  # 0.04 · 35 km · 10 h
    assert live.locator("img").get_attribute("src") != before and live.bounding_box()["height"] <= 720


def test_homework_follows_the_course_and_leaves_the_folder_alone(lecture):
    form = lecture.page.locator(".widget-vbox", has_text="Вариант").first
    expect(form.get_by_role("slider")).to_have_attribute("aria-valuemax", "2.0")
    field = form.get_by_role("textbox").first
    expect(field).to_have_value("")
    field.fill("0,264")
    field.press("Enter")
    expect(form).to_contain_text("✓ верно")
    form.get_by_role("button", name="Решение похожей задачи").click()
    form.get_by_role("button", name="Показать решение моего варианта").click()
    expect(form).not_to_contain_text("с другими числами")
    form.get_by_role("button", name="Следующий шаг").click()
    assert form.locator("ol > li:visible").count() == 1
    assert {path.name for path in lecture.folder.iterdir()} == {"answers.csv", "course.toml", "chapter3.csv"}
    assert (lecture.folder / "answers.csv").read_text(encoding="utf-8") == ANSWERS


def test_a_lecturers_own_copy_of_a_chapter_comes_first(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert find_notebook("3") == find_notebook("03_flow") == resources.CHAPTERS / "en" / "03_flow.ipynb"
    (tmp_path / "en").mkdir()
    own = shutil.copy(find_notebook("3"), tmp_path / "en" / "03_flow.ipynb")
    assert find_notebook("03").samefile(own)
    for typed, sentence in {"99": "There is no chapter 99", "flow": "“flow” is not a chapter"}.items():
        with pytest.raises(InputError, match=sentence):
            find_notebook(typed)


def test_a_notebook_is_staged_with_the_files_that_it_names(tmp_path):
    for name in ("loads.csv", "other.csv"):
        (tmp_path / name).write_text("1", encoding="utf-8")
    cell = nbformat.v4.new_code_cell('read("loads.csv"), read("absent.csv")')
    nbformat.write(nbformat.v4.new_notebook(cells=[cell]), notebook := tmp_path / "my.ipynb")
    (folder := tmp_path / "stage").mkdir()
    stage(notebook, Course(), folder)
    assert {path.name for path in folder.iterdir()} == {"my.ipynb", "loads.csv", "course.toml", "variants"}
    for text in ("{", "[]", '{"nbformat": 4}'):
        notebook.write_text(text, encoding="utf-8")
        with pytest.raises(InputError, match="is damaged or is not a notebook"):
            stage(notebook, Course(), folder)
