"""Writing an exported file: whole or not at all, never over an input, and never under an open Word."""

from collections.abc import Iterable
from pathlib import Path

from relwork.errors import InputError
from relwork.files import lock_file, write_whole
from relwork.i18n import _


def require_replaceable(path: Path, inputs: Iterable[Path]) -> None:
    """Refuse, before the work is done, a file that is an input or is open."""
    if not path.is_file():
        return
    if any(each.is_file() and path.samefile(each) for each in inputs):
        raise InputError(_("{file} is one of the inputs: give --out another name.").format(file=path))
    if lock := lock_file(path):
        message = _("{file} is open in Word or LibreOffice: close it or, if it is closed, delete {lock} beside it.")
        raise InputError(message.format(file=path, lock=lock))
    try:
        path.open("r+b").close()
    except PermissionError:
        raise _locked(path) from None


def write_export(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        write_whole(path, content)
    except PermissionError:
        raise _locked(path) from None


def _locked(path: Path) -> InputError:
    message = _("{file} is open in Word or cannot be written: close it, or give --out another name.")
    return InputError(message.format(file=path))
