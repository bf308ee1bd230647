"""Each export is made once a run, however many processes share the run."""

import os
import zipfile

import pytest
from filelock import FileLock
from PIL import Image
from visiting import export

from relwork import resources

# Problem 3.1 here: 0.017 · 100 km + 0.016 + 0.018 = 1.734 failures a year, in each of the variants.
COURSE = """
variants = "tables"
chapters = ["chapter20.toml"]
problems = ["3.1", "3.2", "20.1"]
tolerance = 0.05
show_solutions = false
weights = {"3.1" = 3}
"""
OWN_CHAPTER = """
number = 20
title = "Шины <img src=x>"
table = "chapter20.csv"
theory = "chapter20.md"

[[problem]]
id = "20.1"
title = "Одна система шин"
statement = "Найдите поток погашений."
picture = "схема шин.png"
given = {n = {title = "Присоединения", example = 6}, omega_b = {title = "Поток", unit = "1/год", example = 0.02}}

[[problem.step]]
key = "omega"
title = "Поток погашений"
unit = "1/год"
formula = "n * omega_b"
mistakes = [{id = "one_breaker", formula = "omega_b", say = "Шины гасит отказ любого выключателя."}]
"""


@pytest.fixture(scope="session")
def once(tmp_path_factory, node_modules):
    """`once(name, make)` gives a folder that `make` has filled. The export needs npm, as `node_modules` did."""
    root = tmp_path_factory.getbasetemp()
    root = root.parent if "PYTEST_XDIST_WORKER" in os.environ else root

    def made(name, make):
        with FileLock(root / "export.lock"):
            if not (said := root / name / "said.txt").exists():
                said.parent.mkdir(exist_ok=True)
                said.write_text(make(said.parent), encoding="utf-8")
        return said.parent

    return made


@pytest.fixture(scope="session")
def site(once):
    """The printed course."""
    return once("printed", lambda folder: export("site", "--out", "мой курс", cwd=folder)) / "мой курс"


def _write_course(folder):
    header, *rows = (resources.VARIANTS / "chapter3.csv").read_text(encoding="utf-8").splitlines()
    seventh = dict(zip(header.split(","), rows[6].split(","), strict=True)) | {"length1_km": "100"}
    own = [",".join((seventh | {"variant": str(number)}).values()) for number in (1, 2, 3, 31)]
    (folder / "tables").mkdir(exist_ok=True)
    (folder / "tables" / "chapter3.csv").write_text("\n".join([header, *own]), encoding="utf-8")
    Image.new("RGB", (30, 20), "red").save(folder / "схема шин.png")
    texts = {
        "course.toml": COURSE,
        "roster.csv": "student,variant\nСтудент 77,1\n",
        "chapter20.toml": OWN_CHAPTER,
        "chapter20.csv": "variant,n,omega_b\n" + "".join(f"{number},7,0.03\n" for number in (1, 2, 3, 31)),
        "chapter20.md": "## Теория\n\nЗдесь $n$ выключателей.\n\n![Шины](<схема шин.png>)\n",
    }
    for name, text in texts.items():
        (folder / name).write_text(text, encoding="utf-8")


@pytest.fixture(scope="session")
def lecturers_site(once):
    """Chapters 3 and 20 of a course with its own settings and variants, under a title that is not markup."""

    def make(folder):
        _write_course(folder)
        title = "</script><img src=x onerror=alert(1)> $title"
        return export("site", "--chapter", "3,20", "--title", title, "--out", "site", cwd=folder)

    return once("lecturer", make) / "site"


@pytest.fixture(scope="session")
def scorm(once):
    """Its chapter 3 as a package, unpacked."""

    def make(folder):
        _write_course(folder)
        said = export("scorm", "--chapter", "3", "--out", "chapter3.zip", cwd=folder)
        with zipfile.ZipFile(folder / "chapter3.zip") as archive:
            archive.extractall(folder / "package")
        return said

    return once("scorm", make) / "package"
