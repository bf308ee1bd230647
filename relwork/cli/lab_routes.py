"""What the workbook adds to Jupyter's server: its extension's code, and the verdict on a notebook."""

from pathlib import Path
from typing import Any

from jupyter_server.base.handlers import APIHandler, FileFindHandler
from nbformat import ValidationError
from tornado.web import authenticated

from relwork.cli import trust
from relwork.i18n import _


class _Verdict(APIHandler):
    @authenticated
    def get(self) -> None:
        files: Any = self.contents_manager
        workbook, path = Path(files.root_dir), Path(files._get_os_path(self.get_argument("path")))
        try:
            notebook = trust.read(path)
            code, why = trust.code(notebook), trust.objection(notebook, path, workbook, files.notary)
        except (OSError, ValueError, LookupError, TypeError, AttributeError, ValidationError):
            code, why = [], _("This notebook has not been run, because its file could not be read.")
        verdict = {"runs": not why, "is_chapter": trust.is_chapter(path, workbook), "code": code}
        why = why or _("This chapter is not running.")  # said if the page has an objection of its own
        self.finish({**verdict, "why": why, "run": _("Run the notebook"), "close": _("Hide this notice")})


def routes(base_url: str, scripts: Path) -> list[Any]:
    return [
        (f"{base_url}relwork/verdict", _Verdict),
        (rf"{base_url}relwork/(\w+\.js)", FileFindHandler, {"path": str(scripts)}),
    ]
