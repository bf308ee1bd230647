"""The site's size and speed: `python benchmarks/site.py [EXPORTED_FOLDER]`. Needs npm, Playwright and Chromium.

Times are taken inside the page, from opening it or from an event until the frame that shows its result is ready.
"""

import io
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright
from timing import report, seconds

from relwork.problems.course import Course

TOOLS = """
window.until = (test) => new Promise((resolve) => {
    const check = () => {
        if (!test()) return;
        watcher.disconnect();
        document.body.offsetHeight; // the page is laid out
        resolve(performance.now());
    };
    const watcher = new MutationObserver(check);
    watcher.observe(document, {subtree: true, childList: true, attributes: true});
    check();
});
window.answer = async (input, text) => {
    input.value = text;
    input.dispatchEvent(new Event("input"));
    const start = performance.now();
    input.dispatchEvent(new KeyboardEvent("keydown", {key: "Enter"}));
    return await until(() => input.dataset.verdict) - start;
};
window.tasks = [];
new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({type: "longtask"});
const field = () => document.querySelector("input[name='3.1 omega']");
window.text = until(() => document.querySelector("main math"));
window.verdict = until(field).then(() => answer(field(), "0,595")).then(() => performance.now());
"""
SLIDE = """async () => {
    const times = [];
    for (const slider of document.querySelectorAll(".screen [type=range]"))
        for (const value of [0, slider.max >> 1, +slider.max, +slider.value]) {
            if (value == slider.value) continue;
            const [start, note] = [performance.now(), slider.closest("label").querySelector(".rw-note")];
            slider.value = value;
            slider.dispatchEvent(new Event("input"));
            times.push(await until(() => note.textContent) - start);
        }
    return times;
}"""


def export(site: Path) -> None:
    """With nothing cached, so Pyodide is fetched too."""
    call = [sys.executable, "-m", "relwork", "export", "site", "--out", site]
    environment = os.environ | {"XDG_CACHE_HOME": str(site.with_name("cache"))}
    report("Export", seconds(lambda: subprocess.run(call, env=environment, check=True, cwd=site.parent), 1), "s", 120)


def size(site: Path) -> None:
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for path in site.rglob("*"):
            archive.write(path, path.relative_to(site))
    report("The site, zipped", len(packed.getvalue()) / 1e6, "MB", 15)


def opening(browser: Browser, index: str) -> Page:
    """Three first visits, each in a new profile. The last one stays open."""
    times = []
    for visit in range(3):
        page = browser.new_page(viewport={"width": 390, "height": 780})
        page.set_default_timeout(180_000)
        page.add_init_script(TOOLS)
        page.goto(f"{index}#problem=3.1&variant=7&lang=ru")
        text, verdict = page.evaluate("Promise.all([text, verdict])")
        pauses = page.evaluate("text => tasks.filter(each => each.startTime > text).map(each => each.duration)", text)
        times.append((text / 1000, verdict / 1000, max(pauses, default=50)))
        if visit < 2:
            page.context.close()
    text, verdict, pause = map(statistics.median, zip(*times, strict=True))
    report("From opening to the text", text, "s", 1)
    report("From opening to the first verdict", verdict, "s", 5)
    report("The page's longest pause while Python starts", pause, "ms", 200)
    return page


def working(page: Page, index: str) -> None:
    """Every slider goes to its ends and its middle. Every problem gets a wrong answer, and then the right one."""
    course, steps, verdicts = Course(), [], []
    for chapter in course.chapters():
        for problem in course.homework(chapter.number):
            task = course.task(problem, 7)
            page.goto(f"{index}#problem={problem.id}&variant=7&lang=ru")
            field = page.locator(f"input[name='{problem.id} {task.asked[-1]}']")
            field.wait_for()
            page.wait_for_timeout(400)  # nobody types while the page is still being drawn
            for factor in (0.77, 1):
                text = f"{task.answers[task.asked[-1]] * factor:.6g}"
                verdicts.append((field.evaluate("(input, text) => answer(input, text)", text), problem.id))
        page.wait_for_function("!document.querySelector('.waiting')")
        steps += [(time, f"chapter {chapter.number}") for time in page.evaluate(SLIDE)]
    for what, times, limit in (("A later verdict", verdicts, None), ("A slider's step", steps, 200)):
        report(f"{what}, the median of {len(times)}", statistics.median(time for time, _place in times), "ms", 50)
        report(f"{what}, the worst ({max(times)[1]})", max(times)[0], "ms", limit)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        site = Path(sys.argv[1]).resolve() if sys.argv[1:] else Path(folder, "site")
        if not sys.argv[1:]:
            export(site)
        size(site)
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        index = (site / "index.html").as_uri()
        working(opening(browser, index), index)


if __name__ == "__main__":
    main()
