"""What an export holds, and what it refuses."""

import base64
import gzip
import io
import json
import os
import re
import sys
import zipfile

import pytest

from relwork.classroom.issuing.pack import course_files
from relwork.cli import main
from relwork.problems.course import Course
from relwork.site import package, runtime
from relwork.site.chapters import Notebook
from relwork.site.destination import course_stamp, earlier_stamp, write_site
from relwork.site.pages import chapter_page
from relwork.site.programs import rehearse


def data(site, name):
    [script] = (site / "files").glob(f"{name}.*.js")
    return json.loads(script.read_text(encoding="utf-8").removeprefix("relworkLoaded(").removesuffix(")"))


def test_the_site_is_within_15_megabytes_zipped_and_carries_its_licences(site):
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for path in site.rglob("*"):
            archive.write(path)
    assert len(packed.getvalue()) < 15e6
    for name, words in {"pyodide": "Mozilla Public License", "stix-two-math": "SIL OPEN FONT", "mdurl": "MIT"}.items():
        assert words in (site / "licences" / f"{name}.txt").read_text(encoding="utf-8")


def test_a_lecturers_site_has_their_tables_and_nothing_else_of_theirs(lecturers_site):
    files = runtime.parted(gzip.decompress(base64.b64decode(data(lecturers_site, "relwork"))))
    assert {name for name in files if "/" not in name} == {
        "course.toml",
        "chapter20.toml",
        "chapter20.md",
        "схема шин.png",
    }
    assert b"\n31," in files["variants/chapter3.csv"]
    assert not [name for name in files if "classroom" in name]
    everything = [*files.values(), *(path.read_bytes() for path in lecturers_site.rglob("*.*"))]
    for private in ("Студент 77", str(lecturers_site.parent)):
        assert not any(private.encode() in content for content in everything)


@pytest.fixture(scope="module")
def cells(lecturers_site):
    """`cells(...)` gives the outcomes and the page of a notebook with these cells, in the lecturer's course."""
    files = package.package_files() | course_files(Course.load(lecturers_site.parent / "course.toml"))

    def made(*sources):
        stale = [{"output_type": "stream", "text": "stored"}]
        notebook = Notebook([{"cell_type": "code", "source": source, "outputs": stale} for source in sources])
        [outcomes] = rehearse(files, "en", [notebook.code])
        return outcomes, chapter_page(3, notebook, outcomes, [3])

    return made


def test_any_cell_shows_what_it_gives_in_this_course(cells):
    outcomes, page = cells(
        "import relwork\ntable = relwork.variant_table(3)\ntable[['length1_km']]",
        "import matplotlib.pyplot as plt\nplt.plot(table.index, table.length1_km)\nplt.xlabel('Variant')",
        "from relwork.notebook import chapter02, labelled\nQ = 0.1\nlabelled({'Rows': len(table)})",
        "from relwork.study.live import Live, steps\nLive(lambda n: chapter02.bars(n, Q), n=steps('n', 2, [2]))",
        "Live(lambda n: chapter02.bars(n, Q), n=steps('n', 4, [len(table)]))",
        "1 / 0",
    )
    table, plot, rows, live, needy, broken = (
        re.sub("(?s)<details.*?</details>", "", cell) for cell in page["html"].split('<div class="cell">')[1:]
    )
    assert re.findall(r"<td>(\d+)</td>", table) == ["1", "100", "2", "100", "3", "100", "31", "100"]
    assert 'alt="Variant"' in plot and "Text(" not in plot
    assert "Rows: <strong>4</strong>" in rows
    assert "data-screen" in live and "table" not in page["screens"]["3 3"]["program"]
    assert "only in the Jupyter edition" in needy and "pandas" in outcomes[4]["needs_jupyter"]
    assert "stored" in broken and page["html"].count("stored") == 1


def test_formulas_of_one_line_part_at_their_quads_and_links_stay_within_the_site():
    text = r"$$a = \frac{1}{2}, \qquad b < \sqrt{x \quad y}$$ [on](04_schemes.ipynb#Stages) [off](09_life_laws.ipynb)"
    html = chapter_page(3, Notebook([{"cell_type": "markdown", "source": text}]), [], [3, 4])["html"]
    assert html.count("<math") == 2 and "&lt;" in html
    assert re.findall('href="(.*?)"', html) == ["#chapter=4&amp;section=Stages"] and "off" in html


def refusal(capsys, *arguments):
    with pytest.raises(SystemExit) as stop:
        main(["export", *map(str, arguments)])
    assert stop.value.code
    return capsys.readouterr().err.replace("\n", " ")


@pytest.fixture
def earlier(tmp_path, monkeypatch):
    """An earlier site, on a machine with nothing in its cache."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(runtime, "_cache", lambda: tmp_path / "cache")
    files = {"index.html": b"earlier", "files/page.0123456789ab.js": b""}
    write_site(tmp_path / "site", files, course_stamp(Course(), "", None))
    return tmp_path / "site"


@pytest.mark.skipif(sys.platform == "win32", reason="the stand-in for npm is a shell script")
@pytest.mark.parametrize("npm", ["exit 1", f"echo forged > {runtime.FILE}"])
def test_a_failed_or_forged_download_leaves_the_earlier_site(earlier, monkeypatch, capsys, npm):
    earlier.with_name("npm").write_text(f"#!/bin/sh\n{npm}\n", encoding="utf-8")
    earlier.with_name("npm").chmod(0o755)
    monkeypatch.setenv("PATH", f"{earlier.parent}{os.pathsep}{os.environ['PATH']}")
    assert "npm could not fetch a true copy" in refusal(capsys, "site", "--chapter", "3", "--out", earlier)
    assert (earlier / "index.html").read_bytes() == b"earlier" and not earlier.with_name("cache").exists()


def test_a_runtime_that_is_given_needs_no_npm(site, tmp_path, monkeypatch):
    given = runtime._cache() / runtime.FILE
    monkeypatch.setattr(runtime, "_cache", lambda: tmp_path)
    monkeypatch.setenv("PATH", "")
    assert runtime.runtime_files(given)["pyodide.asm.wasm"].startswith(b"\0asm")


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("site --chapter 3 --out site --runtime site/index.html", "npm pack pyodide@"),
        ("site --out site/files", "is not an earlier site"),
        ("site --out site.html", ".zip"),
        ("site --out new --variant 3", "does not apply"),
        ("site --out new --chapter 15", "no chapter 15"),
        ("scorm --out new.zip", "one chapter in one archive"),
        ("scorm --chapter 3 --out new", "one chapter in one archive"),
    ],
)
def test_a_wrong_call_gets_a_sentence_and_changes_nothing(earlier, capsys, arguments, said):
    before = sorted(earlier.parent.rglob("*"))
    assert said in refusal(capsys, *arguments.split())
    assert sorted(earlier.parent.rglob("*")) == before


def test_a_new_export_removes_only_the_old_ones_files(earlier):
    (earlier / "files" / "notes.pdf").write_bytes(b"")
    write_site(earlier, {"index.html": b"new", "files/page.ba9876543210.js": b""}, earlier_stamp(earlier))
    assert sorted(path.name for path in (earlier / "files").iterdir()) == ["notes.pdf", "page.ba9876543210.js"]


def test_answers_follow_a_course_that_is_renamed_or_moved_and_no_other(tmp_path):
    def stamp(folder, title, earlier=None):
        return course_stamp(Course(file=tmp_path / folder / "course.toml"), title, earlier)

    first = stamp("a", "2026")
    assert first["id"] == stamp("a", "2026")["id"] == stamp("a", "New", first)["id"] == stamp("b", "2026", first)["id"]
    others = [stamp("b", "2026"), stamp("a", "2027"), stamp("b", "2027", first)]
    assert first["id"] not in [each["id"] for each in others]
