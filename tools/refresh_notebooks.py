"""Run notebooks and store their outputs: `python tools/refresh_notebooks.py [NOTEBOOK...]`, by default all.

A widget is stored as its still picture or sentence alone, because a stored widget shows an error without a kernel.
Refreshing them all, as before a release, also notes their code, so that students' copies still run after the next.
"""

import sys
import tempfile
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from relwork.cli import trust
from relwork.notebook.panel import WIDGET_VIEW

KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}


def refresh(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    with tempfile.TemporaryDirectory() as folder:
        where = {"metadata": {"path": folder}}
        NotebookClient(notebook, resources=where, record_timing=False, store_widget_state=False).execute()
    notebook.metadata = {"kernelspec": KERNEL, "language_info": {"name": "python"}}
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET_VIEW, None)
            output.get("metadata", {}).pop("relwork", None)  # the record of a check: it is no student's answer
    path.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")
    print(f"{path}: {path.stat().st_size // 1000} kB")


if __name__ == "__main__":
    chapters = Path(__file__).parents[1] / "chapters"
    everything = sorted([*chapters.glob("*.ipynb"), *chapters.glob("en/*.ipynb")])
    for name in sys.argv[1:] or everything:
        refresh(Path(name))
    if not sys.argv[1:]:
        digests = {*trust.RELEASED.read_text(encoding="ascii").split(), *map(trust.digest, everything)}
        trust.RELEASED.write_text("".join(f"{each}\n" for each in sorted(digests)), encoding="ascii", newline="\n")
