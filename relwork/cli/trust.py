"""Which notebooks run by themselves under `relwork start`: the workbook's own chapters, and nothing else."""

import hashlib
import json
import re
from functools import cache
from importlib.machinery import all_suffixes
from pathlib import Path
from typing import Any

import nbformat
from nbformat.sign import NotebookNotary

from relwork import resources
from relwork.classroom.issuing.copy_notebooks import notebooks
from relwork.i18n import _

RELEASED = Path(__file__).with_name("released_code.txt")  # students keep the notebooks of earlier releases

# The lines of a notebook that is made from a lecturer's own chapter.
_GENERATED = re.compile(
    r"""|import\ relwork
    |from\ relwork\.notebook\ import\ \w+(,\ \w+)*
    |relwork\.set_language\("(ru|en)"\)
    |(relwork\.solve|blocks)\("\d+\.\d+"\)
    |(homework|practice)\(\d+\)""",
    re.VERBOSE | re.ASCII,
)


def read(path: Path) -> Any:
    return nbformat.reads(path.read_text(encoding="utf-8"), as_version=4)


def code(notebook: Any) -> list[str]:
    """The cells that would run."""
    cells = ("".join(cell["source"]) for cell in notebook["cells"] if cell["cell_type"] == "code")
    return [cell for cell in cells if cell.strip()]


def digest(path: Path) -> str:
    """Stands for a notebook's code, whatever its text and outputs."""
    return _digest(code(json.loads(path.read_bytes())))


def is_chapter(path: Path, workbook: Path) -> bool:
    """Whether a file lies where a chapter would, under a chapter's name. That alone lets nothing run."""
    is_named_so = path.name in {name.name for name in notebooks()} or re.match(r"[2-9]\d[_.]", path.name)
    return bool(is_named_so) and path.parent in (workbook, workbook / "en")


def objection(notebook: Any, path: Path, workbook: Path, notary: NotebookNotary) -> str | None:
    """Why the notebook may not run unasked, if it may not."""
    if not is_chapter(path, workbook):
        return _("This is not a chapter of your workbook, so it has not been run: run it only if you trust its author.")
    if module := next(filter(_is_importable, path.parent.iterdir()), None):
        message = _("This chapter has not been run, because it could load the program “{file}” that lies beside it.")
        return message.format(file=module.name)
    if not (_is_shipped(code(notebook)) or _was_run_here(notebook, notary)):
        return _("This chapter's code has been changed, so it has not been run: run it if the changes are yours.")
    return None


def _digest(cells: list[str]) -> str:
    return hashlib.sha256(json.dumps(cells).encode()).hexdigest()[:32]


@cache
def _shipped() -> set[str]:
    return {digest(resources.CHAPTERS / name) for name in notebooks()} | set(RELEASED.read_text("ascii").split())


def _is_shipped(cells: list[str]) -> bool:
    return _digest(cells) in _shipped() or all(map(_GENERATED.fullmatch, "\n".join(cells).split("\n")))


def _was_run_here(notebook: Any, notary: NotebookNotary) -> bool:
    """Jupyter signs any notebook that is saved without results, so its signature counts only beside a result."""
    outputs = (output for cell in notebook["cells"] if cell["cell_type"] == "code" for output in cell["outputs"])
    has_result = any(each["output_type"] in ("execute_result", "display_data") and "data" in each for each in outputs)
    return has_result and bool(notary.check_signature(notebook))


def _is_importable(path: Path) -> bool:
    suffixes = [*all_suffixes(), ".pyw"]
    if path.is_dir():
        return path.name.isidentifier() and any((path / f"__init__{suffix}").exists() for suffix in suffixes)
    return any(path.name.lower().endswith(suffix) for suffix in suffixes)
