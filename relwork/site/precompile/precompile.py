"""Run by Pyodide at export: compiles the package, and as much of the standard library as the package imports."""

import importlib
import importlib.util
import io
import json
import marshal
import sys
import zipfile
from contextlib import suppress
from pathlib import Path

FOLDER = Path("/folder")
PACKAGE = FOLDER / "package"
NEVER_USED = ("_pyrepl", "doctest", "mailbox", "multiprocessing", "pdb", "pydoc", "unittest", "wsgiref", "xmlrpc")


def bytecode(name: str, source: bytes) -> bytes:
    unchecked = importlib.util.MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)
    return unchecked + marshal.dumps(compile(source, name, "exec", dont_inherit=True))


def main() -> None:
    names = sorted(path.relative_to(PACKAGE).as_posix() for path in PACKAGE.rglob("*.py"))
    made = {f"{name}c": bytecode(name, (PACKAGE / name).read_bytes()) for name in names}
    for name, content in made.items():
        (PACKAGE / name).write_bytes(content)
        (PACKAGE / name[:-1]).unlink()
    sys.path.insert(0, str(PACKAGE))
    for name in [*names, "encodings/utf_8_sig"]:
        with suppress(Exception):  # it needs a library that a browser lacks
            importlib.import_module(name.removesuffix(".py").removesuffix("/__init__").replace("/", "."))
    used = {str(getattr(module, "__file__", "")).partition(".zip/")[2] for module in [*sys.modules.values()]}
    library = io.BytesIO()  # stored, not deflated: it travels compressed as a whole
    with zipfile.ZipFile(FOLDER / "python_stdlib.zip") as old, zipfile.ZipFile(library, "w") as new:
        for name in old.namelist():
            if name in used:
                new.writestr(zipfile.ZipInfo(f"{name}c"), bytecode(name, old.read(name)))
            elif not name.startswith(NEVER_USED):
                new.writestr(zipfile.ZipInfo(name), old.read(name))
    made["python_stdlib.zip"] = library.getvalue()
    index = json.dumps([[name, len(content)] for name, content in made.items()])
    (FOLDER / "unfinished").write_bytes(b"".join([index.encode(), b"\n", *made.values()]))
    (FOLDER / "unfinished").rename(FOLDER / "compiled")


if __name__ == "__main__":
    main()
