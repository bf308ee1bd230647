"""A student's copy of the notebooks."""

import shutil
from pathlib import Path

from relwork import resources
from relwork.i18n import language


def notebooks() -> list[Path]:
    """Every notebook of both editions, relative to the workbook's folder."""
    found = (path for pattern in ("*.ipynb", "en/*.ipynb") for path in resources.CHAPTERS.glob(pattern))
    return sorted(path.relative_to(resources.CHAPTERS) for path in found)


def edition() -> Path:
    """Where the current language's notebooks are, relative to the workbook's folder."""
    return Path("en" if language() == "en" else "")


def copy_workbook(folder: Path) -> int:
    """Copy the notebooks that the folder lacks, and say how many. Nothing is overwritten."""
    absent = [name for name in notebooks() if not (folder / name).exists()]
    for name in absent:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(resources.CHAPTERS / name, folder / name)
    return len(absent)
