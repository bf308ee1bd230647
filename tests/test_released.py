"""What was written against the release b94fa91 keeps working. The files of `data/released` are frozen from it."""

import doctest
import json
from importlib import import_module
from pathlib import Path

import pytest
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output

FROZEN = Path(__file__).parent / "data" / "released"
CELLS = json.loads((FROZEN / "notebook_cells.json").read_text(encoding="utf-8"))
NAMES = dict(line.split(": ") for line in (FROZEN / "names.txt").read_text(encoding="utf-8").splitlines())


@pytest.fixture(autouse=True)
def _folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="module")
def shell():
    yield InteractiveShell.instance()
    InteractiveShell.clear_instance()


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("language", ["ru", "en"])
@pytest.mark.parametrize("notebook", CELLS)
def test_a_released_notebook_runs_with_no_warning(shell, notebook, language):
    shell.reset()
    for cell in CELLS[notebook]:
        with capture_output() as shown:
            shell.run_cell(cell.replace('set_language("ru")', f'set_language("{language}")')).raise_error()
        assert not shown.stderr and "Traceback" not in shown.stdout, cell
        assert not [each for each in shown.outputs if " object at 0x" in each.data.get("text/plain", "")], cell


@pytest.mark.parametrize("page", ["python", "marking", "architecture"])
def test_the_examples_of_the_released_manual_run(page):
    failed, tried = doctest.testfile(str(FROZEN / f"{page}_examples.txt"), module_relative=False, encoding="utf-8")
    assert tried and not failed


def test_every_name_of_the_released_manual_is_where_it_was():
    lost = [
        f"{home}.{n}" for home, names in NAMES.items() for n in names.split() if not hasattr(import_module(home), n)
    ]
    assert not lost
