"""Writing a file whole or not at all, and telling whether an office program has it open."""

import os
import time
from contextlib import suppress
from pathlib import Path

_PAUSES_S = (0.01, 0.03, 0.06, 0.1, 0.3, 0.5)


def write_whole(path: Path, content: bytes) -> None:
    """Whatever happens meanwhile, the file holds either its old content or the new."""
    temporary = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    try:
        with temporary.open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        _replace(temporary, path)
    finally:
        temporary.unlink(missing_ok=True)


def _replace(new: Path, old: Path) -> None:
    """On Windows any reader, such as a virus scanner or another chapter, blocks this for a moment."""
    for pause in _PAUSES_S:
        with suppress(PermissionError):
            new.replace(old)
            return
        time.sleep(pause)
    new.replace(old)


def lock_file(path: Path) -> str | None:
    """The name of an editor's lock beside the file. Only Windows itself stops us from replacing an open one."""
    in_word = path.name[min(max(len(path.stem) - 6, 0), 2) :]  # it drops up to two first letters of a long name
    locks = (f"~${path.name}", f"~${in_word}", f".~lock.{path.name}#")
    return next((name for name in locks if path.with_name(name).exists()), None)
