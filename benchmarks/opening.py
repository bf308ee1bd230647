"""How soon a chapter is live under `relwork start`, in Chromium: `python benchmarks/opening.py [CHAPTER...]`."""

import sys
import tempfile
import time
from pathlib import Path

from timing import report

from relwork import resources
from relwork.problems import contents

sys.path.append(str(Path(__file__).parents[1] / "tests"))
import browser


def seconds_to_live(page: object, chapter: int) -> float:
    """From the kernel's first answer until the homework's fields are on the page."""
    (path,) = resources.CHAPTERS.glob(f"{chapter:02}_*.ipynb")
    browser.command(page, "docmanager:open", path=path.name)
    page.evaluate(
        """async () => { const context = window.jupyterapp.shell.currentWidget.sessionContext;
        await context.ready; await context.session.kernel.info }"""
    )
    start = time.perf_counter()
    browser.current_panel(page).locator(f'input[name^="{chapter}."]').first.wait_for(state="attached")
    taken = time.perf_counter() - start
    browser.settle(page)
    browser.close_notebook(page)
    return taken


if __name__ == "__main__":
    with (
        tempfile.TemporaryDirectory() as home,
        browser.launch() as chromium,
        browser.serving("start", "--lang", "ru", cwd=home) as address,
    ):
        page = browser.new_page(chromium)
        browser.open_lab(page, address)
        browser.live(page, browser.showing(page, "00_start.ipynb"))
        for chapter in map(int, sys.argv[1:] or contents.chapter_numbers()):
            report(f"chapter {chapter} is live", seconds_to_live(page, chapter), "s", 5)
