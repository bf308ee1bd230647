"""Serving a chapter through Voilà. It runs in a temporary folder, so nothing typed in a lecture is kept."""

import os
import re
import shutil
import tempfile
import webbrowser
from pathlib import Path
from typing import Any

from relwork import resources
from relwork.classroom.issuing.copy_notebooks import edition
from relwork.classroom.issuing.pack import course_files
from relwork.cli.console import complain
from relwork.cli.lab import add_to_jupyter, use_this_python
from relwork.errors import InputError
from relwork.i18n import _, language
from relwork.problems import contents
from relwork.problems.course import Course, workbook_folder

_TEMPLATE = Path(__file__).parents[1] / "notebook" / "projector"
_HOW_TO_RUN = re.compile(r"^.*\*\*\w+ → (Run All Cells|Запустить все ячейки)\*\*.*$", re.MULTILINE)


def find_notebook(chapter: str) -> Path:
    """The notebook named; or a chapter's, from the workbook folder if it has a copy, else the package's own."""
    if chapter.lower().endswith(".ipynb"):
        return Path(chapter)
    if number := re.fullmatch(r"(\d{1,3})(_\w+)?", chapter):
        pattern = f"{contents.chapter(int(number[1])).number:02}_*.ipynb"
        for shipped in (resources.CHAPTERS / edition()).glob(pattern):
            own = workbook_folder() / edition() / shipped.name
            return own if own.exists() else shipped
    raise InputError(_("“{chapter}” is not a chapter: give its number, or a notebook's file.").format(chapter=chapter))


def stage(notebook: Path, course: Course, folder: Path) -> Path:
    """Fill a folder with the course, the notebook as it is projected, and the data files that its code names."""
    page = _read_notebook(notebook)
    for cell in page.cells:
        if cell.cell_type == "markdown":
            cell.source = _HOW_TO_RUN.sub("", cell.source)
    title = re.search("^# (.+)", page.cells[0].source if page.cells else "")
    page.metadata.title = title[1] if title else notebook.stem
    page.metadata.projector = {"next": _("Next step"), "back": _("Step back"), "all": _("All steps")}
    page.metadata.kernelspec = {"name": "python3", "display_name": "Python 3", "language": "python"}

    code = "\n".join(cell.source for cell in page.cells if cell.cell_type == "code")
    pictures = re.findall(r"!\[.*?\]\(([^\s)]+)", "\n".join(cell.source for cell in page.cells))
    for name in [*re.findall(r"""["']([^"'\n]{1,200}\.\w{1,5})["']""", code), *pictures]:
        is_inside = (folder / name).resolve().is_relative_to(folder.resolve())
        if is_inside and os.path.isfile(notebook.parent / name):  # noqa: PTH113 (takes any text without raising)
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(notebook.parent / name, folder / name)
    for name, content in course_files(course).items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)

    import nbformat

    nbformat.write(page, folder / notebook.name)
    return folder / notebook.name


def _read_notebook(path: Path) -> Any:
    import nbformat

    try:
        return nbformat.reads(path.read_text(encoding="utf-8-sig"), as_version=4)
    except (ValueError, AttributeError, TypeError, nbformat.ValidationError):
        message = _("{file} is damaged or is not a notebook: save it again in JupyterLab.")
        raise InputError(message.format(file=path)) from None


def project(notebook: Path, course: Course, port: int | None, open_browser: bool) -> None:
    """Serve the notebook on loopback, behind a token, until Ctrl+C."""
    use_this_python()
    from tornado.ioloop import PeriodicCallback
    from voila.app import Voila

    class Projector(Voila):  # type: ignore[misc]
        def launch_browser(self) -> None:
            """Voilà's own leaves the token out of the address, and so opens a login page."""
            message = _("Showing {file}. Keep this window open; Ctrl+C stops it. The address is")
            complain(f"{message.format(file=notebook)}\n{self.display_url}")
            if open_browser:
                webbrowser.open(self.display_url)
            PeriodicCallback(lambda: None, 300).start()  # on Windows an idle loop does not notice Ctrl+C

    with tempfile.TemporaryDirectory(prefix="relwork-", ignore_cleanup_errors=True) as temporary:
        folder = Path(temporary)
        template = folder / "voila" / "templates" / "projector"
        shutil.copytree(_TEMPLATE, template, copy_function=shutil.copyfile)
        (folder / "lecture").mkdir()
        add_to_jupyter(folder)
        os.environ |= {"RELWORK_LANG": language(), "RELWORK_LECTURE": "1"}
        Projector.launch_instance(
            [
                str(stage(notebook, course, folder / "lecture")),
                "--Voila.ip=127.0.0.1",
                "--Voila.auto_token=True",
                "--Voila.open_browser=True",
                "--Voila.log_level=ERROR",
                "--template=projector",
                "--show_tracebacks=True",
                f"--VoilaExporter.language_code={language()}",
                *([f"--port={port}"] if port else []),
            ]
        )
