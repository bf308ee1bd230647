"""Each export is made once a run, however many processes share the run."""

import os
import zipfile

import pytest
from filelock import FileLock
from visiting import export

from relwork import resources

# Problem 3.1 here: 0.017 · 100 km + 0.016 + 0.018 = 1.734 failures a year, in each of the variants.
COURSE = """
variants = "tables"
problems = ["3.1", "3.2"]
tolerance = 0.05
show_solutions = false
weights = {"3.1" = 3}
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
    header, *rows = (resources.VARIANTS / "chapter03.csv").read_text(encoding="utf-8").splitlines()
    seventh = dict(zip(header.split(","), rows[6].split(","), strict=True)) | {"length1_km": "100"}
    own = [",".join((seventh | {"variant": str(number)}).values()) for number in (1, 2, 3, 31)]
    (folder / "tables").mkdir(exist_ok=True)
    (folder / "tables" / "chapter03.csv").write_text("\n".join([header, *own]), encoding="utf-8")
    (folder / "course.toml").write_text(COURSE, encoding="utf-8")
    (folder / "roster.csv").write_text("student,variant\nСтудент 77,1\n", encoding="utf-8")


@pytest.fixture(scope="session")
def lecturers_site(once):
    """Chapter 3 of a course with its own settings and variants, under a title that is not markup."""

    def make(folder):
        _write_course(folder)
        title = "</script><img src=x onerror=alert(1)> $title"
        return export("site", "--chapter", "3", "--title", title, "--out", "site", cwd=folder)

    return once("lecturer", make) / "site"


@pytest.fixture(scope="session")
def scorm(once):
    """The same chapter as a package, unpacked."""

    def make(folder):
        _write_course(folder)
        said = export("scorm", "--chapter", "3", "--out", "chapter3.zip", cwd=folder)
        with zipfile.ZipFile(folder / "chapter3.zip") as archive:
            archive.extractall(folder / "package")
        return said

    return once("scorm", make) / "package"
