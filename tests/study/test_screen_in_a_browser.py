"""screen.js in Chromium, with the test itself as Python."""

from pathlib import Path
from types import SimpleNamespace

import pytest
from browser import expect, new_page

import relwork
from relwork import study
from relwork.book.chapter03.live import second_line
from relwork.problems.course import Course
from relwork.study.homework import Homework
from relwork.study.progress import SignIn
from relwork.study.sheet import Memory

PAGE = """<!doctype html><html lang="en"><meta charset="utf-8"><title>A form</title>
<link rel="stylesheet" href="screen.css">
<style>:root { color-scheme: light dark } body { margin: 8px; font-family: sans-serif; background: Canvas }</style>
<main></main><script type="module">
import { Screen } from "./screen.js";
const ask = (event) => (window.isAway ? new Promise(() => {}) : window.python(event));
window.open = async () => {
  const root = document.querySelector("main").appendChild(document.createElement("div"));
  window.form = new Screen(root, await window.python({ do: "look" }), ask);
};
open();
</script>"""


@pytest.fixture
def at(chromium):
    """`at.show(screen)` opens a page 390 px wide. Its files are given by the test, with no server."""
    page, state = new_page(chromium, 390, 700), SimpleNamespace(store=Memory())

    def give(route):
        name = route.request.url.rpartition("/")[2]
        route.fulfill(path=Path(study.__file__).with_name(name)) if name else route.fulfill(
            body=PAGE, content_type="text/html"
        )

    def show(screen):
        state.screen = screen
        page.goto("http://127.0.0.1/")

    page.route("**/*", give)
    page.expose_function("python", lambda event: state.screen.handle(event))
    state.store.remember(variant=7)
    state.page, state.show, state.field = page, show, lambda name: page.locator(f'input[name="{name}"]')
    state.homework = lambda chapter=3: Homework(Course(), state.store, chapter)
    yield state
    page.close()


def test_by_keyboard_and_a_verdict_belongs_to_its_text(at):
    at.show(at.homework())
    at.page.locator(".rw-name").first.click()
    at.page.keyboard.type("0,017*33+0,034\n16,64\n")
    omega = at.field("3.1 omega")
    expect(omega).to_have_value("0.595")
    expect(at.field("3.1 T_repair")).to_have_attribute("data-verdict", "correct")
    expect(at.field("3.1 Q")).to_be_focused()
    at.page.keyboard.type("1,13")
    for key in ("times ten to the power", "minus"):
        at.page.get_by_role("button", name=key).click()
    at.page.keyboard.type("3\n")
    expect(at.page.get_by_text("All correct.")).to_be_visible()
    omega.fill("0,5")
    assert omega.get_attribute("data-verdict") is None and not at.page.get_by_text("All correct.").is_visible()
    at.page.get_by_role("button", name="Hint").click()
    expect(omega).to_have_attribute("data-verdict", "wrong")
    expect(at.page.locator(".rw-help")).to_be_in_viewport(ratio=0.9)


def test_typing_outlives_the_loss_of_python_and_a_reload(at):
    at.show(at.homework())
    at.page.get_by_role("button", name="3.2").click()
    expect(at.field("3.2 omega")).to_be_visible()
    at.page.evaluate("window.isAway = true")
    at.field("3.2 omega").click()
    at.page.keyboard.type("0,5\n7")
    expect(at.page.get_by_text("Python is not answering")).to_be_in_viewport()
    assert not at.store.answers()
    at.show(at.homework())
    expect(at.field("3.2 T_repair")).to_have_attribute("data-verdict", "wrong")
    assert at.store.answers() == {(7, "3.2", "omega"): "0,5", (7, "3.2", "T_repair"): "7"}
    at.page.wait_for_function("localStorage.length == 0")


def test_typing_goes_on_while_a_restart_replaces_the_form(at):
    at.show(at.homework())
    at.field("3.1 omega").click()
    at.page.keyboard.type("0,")
    at.page.evaluate("window.isAway = true; form.setLost(true); form.root.remove(); form.close()")
    at.page.keyboard.type("5")
    at.screen = at.homework()
    at.page.evaluate("window.isAway = false; open()")
    expect(at.page.locator(".rw-rescued")).to_have_count(0)
    at.page.keyboard.type("95\n")
    expect(at.field("3.1 omega")).to_have_attribute("data-verdict", "correct")
    assert at.store.entries()[7, "3.1", "omega"].attempts == 1


def test_a_pasted_column(at):
    at.show(at.homework(2))
    at.field("2.1 Q_0").evaluate(
        """input => { const clipboardData = new DataTransfer(); clipboardData.setData("text", "0,1\\r\\n0,2\\r\\n");
        input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true })) }"""
    )
    expect(at.field("2.1 Q_0")).to_have_value("0,1")
    expect(at.field("2.1 Q_1")).to_have_value("0,2")


def test_a_live_example_follows_its_slider(at):
    at.show(second_line())
    at.page.get_by_role("slider").first.press("ArrowRight")
    expect(at.page.get_by_text("One line is out 14 h a year")).to_be_visible()  # 0.04 · 35 km · 10 h


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_it_fits_a_phone_and_has_no_serious_finding_of_axe(at, node_modules, theme):
    relwork.set_language("ru")
    at.page.emulate_media(color_scheme=theme)
    homework, series = at.homework(), at.homework(5)
    for key, text in {"omega_line": "0,1", "omega": "0,134", "T_repair": "abc", "Q": "0,001"}.items():
        homework.on_answer("3.1", 7, key, text)
    homework.on_twin()
    homework.on_check()
    series.on_open("5.2", 8)
    for screen in (homework, series, SignIn(Course(), at.store), second_line()):
        at.show(screen)
        expect(at.page.locator("input").first).to_be_visible()
        at.page.add_script_tag(path=node_modules / "axe-core" / "axe.min.js")
        found = at.page.evaluate("axe.run().then(result => result.violations)")
        assert [
            (each["id"], each["nodes"][0]["html"]) for each in found if each["impact"] in ("serious", "critical")
        ] == []
        assert at.page.evaluate("document.documentElement.scrollWidth") <= 390
