"""Where the notebooks and the variant tables are: inside the installed package, or beside it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
_ROOT = _PACKAGE if (_PACKAGE / "variants").is_dir() else _PACKAGE.parent

CHAPTERS = _ROOT / "chapters"
VARIANTS = _ROOT / "variants"
LAUNCHER = _ROOT / "start.cmd"
