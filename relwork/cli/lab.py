"""Running JupyterLab for the workbook: on loopback, with its token on, in the current language."""

import json
import os
import sys
from pathlib import Path

from relwork.i18n import language


def use_this_python() -> None:
    """Make Jupyter prefer this environment's kernel and extensions, even though it has not been activated."""
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"
    os.environ["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])


def open_lab(folder: Path, first_page: Path, port: int | None, open_browser: bool) -> None:
    """Serve the folder until Ctrl+C."""
    use_this_python()
    from jupyterlab.labapp import LabApp

    # The workbook has settings of its own, so its language never changes the user's other JupyterLab.
    settings = folder / ".jupyter"
    locale = "ru_RU" if language() == "ru" else "en"
    _set(settings, "translation-extension/plugin", {"locale": locale}, overwrite=True)
    _set(settings, "apputils-extension/notification", {"fetchNews": "false", "checkForUpdates": False})
    _set(settings, "notebook-extension/tracker", {"windowingMode": "defer"})
    LabApp.launch_instance(
        [
            f"--ServerApp.root_dir={folder}",
            "--ServerApp.ip=127.0.0.1",
            "--ServerApp.allow_root=True",
            f"--ServerApp.open_browser={open_browser}",
            f"--LabApp.open_browser={open_browser}",
            f"--LabApp.default_url=/lab/tree/{first_page.as_posix()}",
            f"--LabApp.user_settings_dir={settings}",
            f"--LabApp.workspaces_dir={settings / 'workspaces'}",
            "--LabApp.extension_manager=readonly",
            *([f"--ServerApp.port={port}"] if port else []),
        ]
    )


def _set(settings: Path, plugin: str, values: dict[str, object], overwrite: bool = False) -> None:
    path = settings / "@jupyterlab" / f"{plugin}.jupyterlab-settings"
    if overwrite or not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(values), encoding="utf-8")
