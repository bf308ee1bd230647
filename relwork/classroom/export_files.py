"""Writing an exported file: whole or not at all, never over an input, and never under an open Word."""

import os
from collections.abc import Iterable
from pathlib import Path

from relwork.errors import InputError
from relwork.i18n import _


def require_replaceable(path: Path, inputs: Iterable[Path]) -> None:
    """Only Windows stops a program from replacing an open document, so look for the editors' lock files too."""
    if not path.is_file():
        return
    if any(each.is_file() and path.samefile(each) for each in inputs):
        raise InputError(_("{file} is one of the inputs: give --out another name.").format(file=path))
    # Word's lock file has ~$ in place of up to two first letters of a long name.
    locks = ["~$" + path.name[min(max(len(path.stem) - 6, 0), 2) :], f".~lock.{path.name}#"]
    if lock := next((name for name in locks if path.with_name(name).exists()), None):
        message = _("{file} is open in Word or LibreOffice: close it or, if it is closed, delete {lock} beside it.")
        raise InputError(message.format(file=path, lock=lock))
    try:
        path.open("r+b").close()
    except PermissionError:
        raise _locked(path) from None


def write_export(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    temporary = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    try:
        temporary.write_bytes(content)
        temporary.replace(path)
    except PermissionError:
        raise _locked(path) from None
    finally:
        temporary.unlink(missing_ok=True)


def _locked(path: Path) -> InputError:
    message = _("{file} is open in Word or cannot be written: close it, or give --out another name.")
    return InputError(message.format(file=path))
