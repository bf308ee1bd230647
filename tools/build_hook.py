"""Put the compiled catalogue, the notebooks and the variant tables into the wheel."""

import runpy
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class WorkbookHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        package = root / "relwork"
        compile_catalogue = runpy.run_path(str(package / "i18n.py"))["compile_catalogue"]
        (package / "ru.mo").write_bytes(compile_catalogue(package))
        if self.target_name == "wheel" and version != "editable":
            # Named one by one, so that answers saved while trying a chapter are never shipped.
            for pattern in ("chapters/*.ipynb", "chapters/en/*.ipynb", "variants/*.csv"):
                for path in root.glob(pattern):
                    build_data["force_include"][str(path)] = f"relwork/{path.relative_to(root).as_posix()}"
