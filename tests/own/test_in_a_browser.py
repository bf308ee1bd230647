"""A student opens the switchgear chapter under `relwork start`."""

import os
import shutil
from pathlib import Path

import browser
from browser import enter, expect, field, live, showing

from relwork.problems.course import Course


def test_the_start_page_leads_to_a_chapter_that_runs_by_itself(chromium, tmp_path):
    shutil.copytree(Path(__file__).parents[2] / "examples" / "switchgear", folder := tmp_path / "курс")
    omega = Course.load(folder / "course.toml").task("20.1", 1).answers["omega"]
    with browser.serving("start", cwd=folder, env={**os.environ, "RELWORK_LANG": "ru"}) as address:
        page = browser.new_page(chromium)
        browser.open_lab(page, address)
        live(page, showing(page, "00_start.ipynb")).get_by_role("link", name="20. Надёжность распред").click()
        panel = live(page, showing(page, "20_chapter.ipynb"))
        enter(panel, "20.1 omega", f"{omega:.4g}")
        expect(field(panel, "20.1 omega")).to_have_attribute("data-verdict", "correct")
        expect(panel.locator(".rw-offer")).to_have_count(0)
        page.wait_for_function(
            "[...document.querySelectorAll('.jp-Notebook img')].filter(i => i.naturalWidth).length >= 5"
        )
        page.close()
    assert "20.1,omega" in (folder / "answers.csv").read_text("utf-8-sig")
