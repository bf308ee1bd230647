"""Put the compiled catalogue, the notebooks, the variant tables and the launcher into the wheel."""

import runpy
import sys
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# Windows allows a path 259 characters, and JupyterLab's longest takes 156 of them below the environment.
LONGEST_PREFIX = 103


def allows_long_paths() -> bool:
    if sys.platform != "win32":
        return True
    import winreg

    try:
        with winreg.OpenKey(winreg.HKEY_LOCAL_MACHINE, r"SYSTEM\CurrentControlSet\Control\FileSystem") as key:
            return bool(winreg.QueryValueEx(key, "LongPathsEnabled")[0])
    except OSError:
        return False


class WorkbookHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if len(sys.prefix) > LONGEST_PREFIX and not allows_long_paths():  # pip builds us before it installs anything
            sys.exit(f"The path {sys.prefix} is too long to install JupyterLab in: move the folder to C:\\relwork.")
        root = Path(self.root)
        package = root / "relwork"
        compile_catalogue = runpy.run_path(str(package / "i18n.py"))["compile_catalogue"]
        (package / "ru.mo").write_bytes(compile_catalogue(package))
        if self.target_name == "wheel" and version != "editable":
            # Named one by one, so that answers saved while trying a chapter are never shipped.
            for pattern in ("chapters/*.ipynb", "chapters/en/*.ipynb", "variants/*.csv", "start.cmd"):
                for path in root.glob(pattern):
                    build_data["force_include"][str(path)] = f"relwork/{path.relative_to(root).as_posix()}"
