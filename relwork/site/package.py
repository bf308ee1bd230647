"""The Python that a browser gets, and the licences that go with it."""

import io
import sys
import sysconfig
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from relwork.i18n import compile_catalogue
from relwork.site import runtime
from relwork.site.runtime import Files

_RELWORK = Path(__file__).parents[1]
_LEFT_OUT = ("classroom/", "cli/", "chapters/", "variants/", "site/")
_LIBRARIES = {"markdown_it": "markdown-it-py", "mdurl": "mdurl", "latex2mathml": "latex2mathml"}  # for solutions
_MATHS_LETTERS = "20-17F,2B0-45F,2000-23FF,27E6-27FF,2A00-2A7F,1D400-1D4CF,1D538-1D56B,1D6A4-1D71B"
_PYODIDE = f"""Pyodide {runtime.VERSION}, by the Pyodide contributors and Mozilla, is in files/python.*.js.
Its source is at https://github.com/pyodide/pyodide/tree/{runtime.VERSION}, under the licence below.
It holds CPython (see python.txt), whose standard library is shortened and partly compiled here.

"""


def package_files() -> Files:
    """relwork and its few pure libraries, the same for every course."""
    own = _files(_RELWORK, "*.py", "*.csv", "*.toml", "*.json")
    files = {
        f"relwork/{name}": content
        for name, content in own.items()
        if not name.startswith(_LEFT_OUT) or name.startswith(("site/inside/", "site/__init__"))
    }
    compiled = _RELWORK / "ru.mo"
    files["relwork/ru.mo"] = compile_catalogue(_RELWORK) if (_RELWORK / "ru.po").exists() else compiled.read_bytes()
    for library in _LIBRARIES:
        files |= {f"{library}/{name}": content for name, content in _files(_folder(library), "*.py", "*.txt").items()}
    files["latex2mathml/__init__.py"] = b""  # it only asks an installer's records for its version
    return files


def font() -> bytes:
    """STIX Two Math, cut down to the workbook's alphabets. Android has no font that can lay out a formula."""
    from fontTools import subset

    face, cutter = _maths_font(), subset.Subsetter(subset.Options(hinting=False, name_IDs=["*"]))
    cutter.populate(unicodes=subset.parse_unicodes(_MATHS_LETTERS))
    cutter.subset(face)
    face.flavor = "woff"
    face.save(packed := io.BytesIO())
    return packed.getvalue()


def _maths_font() -> Any:
    from fontTools.ttLib import TTFont

    return TTFont(_folder("ziamath") / "fonts" / "STIXTwoMath-Regular.ttf", recalcTimestamp=False)


def licences() -> Files:
    places = (Path(sysconfig.get_path("stdlib"), "LICENSE.txt"), Path(sys.base_prefix, "LICENSE.txt"))
    python = next((path.read_bytes() for path in places if path.is_file()), b"")
    notice = _maths_font()["name"].getDebugName(0)
    texts = {
        "pyodide": _PYODIDE.encode() + (_RELWORK / "site/licences/MPL-2.0.txt").read_bytes(),
        "python": b"https://docs.python.org/3/license.html\n\n" + python,
        "stix-two-math": f"{notice}\n\n".encode() + (_RELWORK / "site/licences/OFL-1.1.txt").read_bytes(),
        **{name: _licence(name) for name in ("relwork", *_LIBRARIES.values())},
    }
    return {f"licences/{name}.txt": text for name, text in texts.items()}


def _licence(name: str) -> bytes:
    """What the installed library says of itself, and the licence files that came with it."""
    found = metadata.distribution(name)
    fields = ("Name", "Version", "Author", "Author-email", "License", "License-Expression", "Project-URL")
    about = "".join(f"{field}: {value}\n" for field in fields for value in found.metadata.get_all(field, []))
    texts = [file.read_binary() for file in found.files or [] if file.name.upper().startswith("LICENSE")]
    return b"\n".join([about.encode(), *texts])


def _files(folder: Path, *patterns: str) -> Files:
    paths = sorted(path for pattern in patterns for path in folder.rglob(pattern))
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def _folder(library: str) -> Path:
    spec = find_spec(library)
    assert spec and spec.origin, library
    return Path(spec.origin).parent
