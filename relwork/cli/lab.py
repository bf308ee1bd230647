"""Running JupyterLab for the workbook: on loopback, with its token on, in the current language."""

import json
import os
import sys
from pathlib import Path

from relwork.i18n import language

# Laid out as a Jupyter data folder: the extension that runs chapters, and a kernel that looks into the notebook's
# folder last, so that no file lying there is loaded merely because a notebook was opened.
_ADDITIONS = Path(__file__).with_name("jupyter")


def use_this_python() -> None:
    """Make Jupyter prefer this environment's kernel and extensions, even though it has not been activated."""
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"
    os.environ["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])


def add_to_jupyter(folder: Path) -> None:
    """Let this process's Jupyter, and no other, find the folder's kernels, extensions and templates."""
    os.environ["JUPYTER_PATH"] = os.pathsep.join(filter(None, [str(folder), os.environ.get("JUPYTER_PATH")]))


def open_lab(folder: Path, first_page: Path, port: int | None, open_browser: bool) -> None:
    """Serve the folder until Ctrl+C."""
    use_this_python()
    add_to_jupyter(_ADDITIONS)
    from jupyterlab.labapp import LabApp

    from relwork.cli.lab_routes import routes

    # The workbook has settings of its own, so its language never changes the user's other JupyterLab.
    settings = folder / ".jupyter"
    locale = "ru_RU" if language() == "ru" else "en"
    _set(settings, "translation-extension/plugin", {"locale": locale}, overwrite=True)
    _set(settings, "apputils-extension/notification", {"fetchNews": "false", "checkForUpdates": False})
    _set(settings, "notebook-extension/tracker", {"windowingMode": "defer"})
    server = LabApp.initialize_server(
        [
            f"--ServerApp.root_dir={folder}",
            "--ServerApp.ip=127.0.0.1",
            "--ServerApp.allow_root=True",
            "--ServerApp.use_redirect_file=False",  # a snap's browser may not read that file
            f"--ServerApp.open_browser={open_browser}",
            f"--LabApp.open_browser={open_browser}",
            f"--LabApp.default_url=/lab/tree/{first_page.as_posix()}",
            f"--LabApp.user_settings_dir={settings}",
            f"--LabApp.workspaces_dir={settings / 'workspaces'}",
            "--LabApp.extension_manager=readonly",
            *([f"--ServerApp.port={port}"] if port else []),
        ]
    )
    server.web_app.add_handlers(".*", routes(server.base_url, _ADDITIONS))
    server.start()


def _set(settings: Path, plugin: str, values: dict[str, object], overwrite: bool = False) -> None:
    path = settings / "@jupyterlab" / f"{plugin}.jupyterlab-settings"
    if overwrite or not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(values), encoding="utf-8")
