"""Imports point one way, and solving a problem loads no heavy library."""

import ast
import subprocess
import sys
from pathlib import Path

import relwork

PACKAGE = Path(relwork.__file__).parent
LAYERS = [
    {"aliases", "errors", "files", "frames", "i18n", "markup", "notation", "numerals", "resources", "tables"},
    {"models"},
    {"drawing"},
    {"inputs"},
    {"problems"},
    {"marking"},
    {"study"},
    {"book"},
    {"classroom"},
    {"notebook", "site"},
    {"api", "cli", "__init__", "__main__"},
]
LEVEL = {name: level for level, names in enumerate(LAYERS) for name in names}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, path
            yield from ([*node.module.split("."), alias.name] for alias in node.names)


def test_no_module_imports_a_higher_layer():
    upward = [
        (path.name, ".".join(name))
        for path in PACKAGE.rglob("*.py")
        for name in imports(path)
        if name[0] == "relwork"
        and LEVEL.get([*name, ""][1], len(LAYERS)) > LEVEL[path.relative_to(PACKAGE).parts[0].removesuffix(".py")]
    ]
    assert not upward


def test_models_touch_no_files_plots_or_widgets():
    used = {part for path in PACKAGE.glob("models/*.py") for name in imports(path) for part in name[:2]}
    assert not used & {"matplotlib", "ipywidgets", "IPython", "pathlib", "csv", "tables", "notation"}


def test_solving_and_marking_chapters_1_to_6_loads_nothing_heavy():
    program = """
import sys, relwork
from relwork.cli import main
for problem in "1.1 2.2 3.1 4.1 5.2 6.2".split():
    relwork.check(problem, 7, **{key: 1 for key in relwork.solve(problem, 7).answers})
try:
    main(["solve", "3.1", "--variant", "7"])
finally:
    print({"numpy", "scipy", "matplotlib", "networkx", "ipywidgets", "IPython", "xlsxwriter"} & set(sys.modules))
"""
    assert subprocess.check_output([sys.executable, "-c", program]).splitlines()[-1] == b"set()"


def test_the_study_and_the_book_know_no_screen():
    rooms = [path for room in ("study", "book") for path in (PACKAGE / room).rglob("*.py")]
    assert not {name[0] for path in rooms for name in imports(path)} & {"ipywidgets", "anywidget", "IPython"}
    modules = ", ".join(f"relwork.study.{path.stem}" for path in PACKAGE.glob("study/[a-z]*.py"))
    program = f"import sys, {modules}; print({{'ipywidgets', 'IPython', 'matplotlib', 'numpy'}} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", program]).strip() == b"set()"
