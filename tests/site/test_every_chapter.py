"""The whole course in one visit: Pyodide marks as CPython does, and every page fits a phone and moves."""

import json
import re
from random import Random

import pytest
from browser import expect
from visiting import enter, started, visit

import relwork
from relwork.problems import contents
from relwork.problems.course import Course

# Run by both Pythons. The site runs any cell whose value is a screen.
MARKING = """
import json
from relwork.marking.feedback import mark
from relwork.marking.hints import hints
from relwork.problems.course import Course
from relwork.problems.solution import Solution
from relwork.study.screen import Screen

def said(cases):
    course = Course.load()
    for problem, variant, sheets in cases:
        task = course.task(problem, variant)
        marked = [mark(task, typed, course) for typed in sheets]
        yield {
            "problem": problem,
            "verdicts": [each.verdicts for each in marked],
            "mistakes": [each.mistakes for each in marked],
            "comments": [[each.comment(key) for key in each.marks] for each in marked],
            "hints": [list(hints(each)) for each in marked],
            "solution": Solution(task).steps_markdown(),
            "picture": task.picture() and task.picture().caption,
        }

class Marker(Screen):
    def on_mark(self, cases):
        self.found = json.dumps(list(said(cases)))

    def parts(self):
        return [{"id": "found", "html": self.found}]

Marker()
"""
# Python's worker, to be spoken to directly, and whatever it has complained of.
KEEP_WORKER = """window.errors = [];
Worker = class extends Worker {
    constructor(...given) {
        super(...given);
        window.worker = this;
        this.addEventListener("message", ({data}) => JSON.parse(data.reply).error && errors.push(data.reply));
    }
}"""
ASK = """request => new Promise((resolve) => {
    worker.onmessage = ({data}) => resolve(JSON.parse(data.reply));
    worker.postMessage(JSON.stringify({...request, kept: {}, isFailing: false}));
})"""
SLIPS = [lambda x: x * 10, lambda x: 1 - x, lambda x: x / 8760, lambda x: x * 2, lambda x: x * 1.012, lambda x: x * 1.3]


@pytest.fixture(scope="module")
def page(chromium, site):
    with visit(chromium, site.as_uri(), script=KEEP_WORKER) as page:
        page.goto(f"{site.as_uri()}/index.html")
        started(page)
        expect(page.locator(".waiting")).to_have_count(0)
        yield page


def sheets(task, random):
    """Right answers, rough ones, and slips in some of the steps."""
    yield {key: f"{value:.6g}".replace(".", ",") for key, value in task.answers.items()}
    yield {key: f"{task.answers[key]:.2g}" for key in task.asked}
    for _sheet in range(2):
        keys = random.sample(list(task.answers), min(3, len(task.answers)))
        yield {key: f"{random.choice(SLIPS)(task.answers[key]):.5g}" for key in keys}


@pytest.mark.parametrize("language", ["ru", "en"])
def test_pyodide_marks_and_solves_every_problem_as_cpython_does(page, language):
    course, random, names = Course(), Random(language), {}
    tasks = [course.task(each, random.randint(1, 25)) for each in contents.problems()]
    cases = [[task.problem.id, task.variant, list(sheets(task, random))] for task in tasks]
    event = {"do": "mark", "cases": cases}
    reply = page.evaluate(ASK, {"language": language, "screen": "marker", "program": MARKING, "event": event})
    assert "error" not in reply
    relwork.set_language(language)
    exec(MARKING, names)
    expected = list(names["said"](cases))
    for there, here in zip(json.loads(reply["view"]["parts"][0]["html"]), expected, strict=True):
        assert there == here
    assert len(course.homework()) == 48 <= len(expected)
    assert {"correct", "carried", "imprecise", "wrong"} <= {
        verdict for each in expected for sheet in each["verdicts"] for verdict in sheet.values()
    }
    assert sum(len(sheet) for each in expected for sheet in each["mistakes"]) > 50


def test_every_cell_ran_at_export_and_every_screen_can_run_in_a_browser(site):
    assert len((site.parent / "said.txt").read_text(encoding="utf-8").splitlines()) == 2  # "Building", "Written"


def open_chapter(page, site, number, language):
    page.goto(f"{site.as_uri()}/index.html#chapter={number}&lang={language}")
    expect(page.locator(f"html[lang={language}] h1")).to_have_text(re.compile(rf"^{number}\. "))
    expect(page.locator(".waiting")).to_have_count(0)


@pytest.mark.parametrize("language", ["ru", "en"])
@pytest.mark.parametrize("number", contents.chapter_numbers())
def test_a_chapter_fits_a_phone_and_everything_in_it_moves(page, site, number, language):
    open_chapter(page, site, number, language)
    assert page.evaluate(MOVE_ALL) == []
    for problem in Course().homework(number):
        page.locator(f"button[aria-label^='{problem.id}.'][aria-pressed]").first.dispatch_event("click")
        expect(page.locator(f"input[name^='{problem.id} ']").first).to_be_attached()
        assert page.evaluate("document.documentElement.scrollWidth") == 390
    text = page.evaluate(TEXT)
    assert not re.findall(r".{,40}(?:\$|\\[a-zA-Z]{2,}|\*\*|</?[a-z]+>| at 0x|Run All|все ячейки).{,40}", text)
    assert not page.evaluate("errors")
    assert page.locator("math").count() > 10


def test_a_plot_of_the_students_answers_follows_the_form(page, site):
    page.goto(f"{site.as_uri()}/index.html#problem=5.4&variant=7&lang=en")
    expect(page.get_by_text("will be plotted here")).to_be_attached()
    enter(page, page.locator("input[name^='5.4 P']").first.get_attribute("name"), "0.5", "wrong")
    expect(page.get_by_role("img", name="Your answers, variant 7. A cross marks")).to_be_attached()


# The names of the live examples that none of their controls changes.
MOVE_ALL = """async () => {
    const still = [];
    for (const screen of document.querySelectorAll(".screen:not(:has([name=variant]))")) {
        const look = () => `${screen.querySelector(".rw-picture")?.innerHTML} ${screen.querySelectorAll("div").length}`;
        const before = look();
        const controls = [...screen.querySelectorAll("[type=range], [type=checkbox], select, button")];
        for (const control of controls) {
            const answered = new Promise((done) => worker.addEventListener("message", () => setTimeout(done, 20)));
            if (control.matches("button, [type=checkbox]")) control.click();
            else {
                control.value = control.value == "0" ? 1 : control.value - 1;
                control.dispatchEvent(new Event("input"));
            }
            await answered;
            if (look() != before) break;
        }
        if (controls.length && look() == before) still.push(screen.textContent.slice(0, 80));
    }
    return still;
}"""
TEXT = """() => {
    const copy = document.querySelector("main").cloneNode(true);
    for (const code of copy.querySelectorAll("details.code, code")) code.remove();
    return copy.textContent;
}"""


@pytest.mark.parametrize(("theme", "place"), [("light", "start"), ("dark", "start"), ("dark", "chapter=4")])
def test_axe_finds_nothing_serious(page, site, node_modules, theme, place):
    page.emulate_media(color_scheme=theme)
    page.goto(f"{site.as_uri()}/index.html#{place}&lang=en")
    expect(page.locator(f"html[data-theme={theme}] h1")).to_contain_text("4. " if "chapter" in place else "Reliability")
    expect(page.locator(".waiting")).to_have_count(0)
    page.evaluate((node_modules / "axe-core" / "axe.min.js").read_text(encoding="utf-8"))
    found = page.evaluate("axe.run({preload: false}).then(result => result.violations)")
    assert [(each["id"], each["nodes"][0]["html"]) for each in found if each["impact"] in ("serious", "critical")] == []
