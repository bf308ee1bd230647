"""A file in the workbook's folder that starts it again, with nothing to type."""

import os
import shlex
import sys
from pathlib import Path

from relwork import resources
from relwork.i18n import language

WINDOWS = "start.cmd"
_HEAD = "#!/bin/sh\n# Opens this workbook. `relwork start` writes this file anew.\n"


def windows_launcher() -> bytes:
    """cmd loses its labels in a file whose lines do not end in CRLF, whatever unpacked the sources."""
    return b"".join(line + b"\r\n" for line in resources.LAUNCHER.read_bytes().splitlines())


def write_launcher(folder: Path) -> Path:
    """A file of that name which is not ours is left alone."""
    if sys.platform == "win32":
        # Noted once for the computer, so that the launcher in a lecturer's zip finds relwork too.
        note = Path(os.environ.get("LOCALAPPDATA", folder), "relwork", "python.txt")
        note.parent.mkdir(parents=True, exist_ok=True)
        note.write_text(sys.executable, encoding="utf-8")
        if not (folder / WINDOWS).exists():
            (folder / WINDOWS).write_bytes(windows_launcher())
        return folder / WINDOWS
    path = folder / ("start.command" if sys.platform == "darwin" else "start.sh")
    if not path.exists() or path.read_bytes().startswith(_HEAD.encode()):
        start = f'exec {shlex.quote(sys.executable)} -P -m relwork start "$(dirname "$0")" --lang {language()} "$@"\n'
        path.write_bytes(os.fsencode(_HEAD + start))
        path.chmod(0o755)
    return path
