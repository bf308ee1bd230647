"""Put each Russian message into the ru.po beside the code that uses it: `python tools/tidy_catalogue.py`.

A message that several folders use goes to the folder that holds them all. Dead messages are dropped, and those with
no translation are listed: add them to any ru.po, and run this again.
"""

import ast
import io
import os
from collections import defaultdict
from pathlib import Path

from babel.messages import pofile

from relwork.i18n import compile_catalogue

PACKAGE = Path(__file__).parents[1] / "relwork"
HEADER = 'msgid ""\nmsgstr ""\n"Language: ru\\n"\n"Content-Type: text/plain; charset=utf-8\\n"\n'


def users() -> dict[str, list[Path]]:
    """The folders whose code shows each message."""
    found = defaultdict(list)
    for path in PACKAGE.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            match node:
                case ast.Call(func=ast.Name(id="_" | "N_"), args=[ast.Constant(value=message)]):
                    found[message].append(path.parent)
    return found


def tidy() -> None:
    files = list(PACKAGE.rglob("*.po"))
    russian = {each.id: each.string for file in files for each in pofile.read_po(io.BytesIO(file.read_bytes()))}
    entries = defaultdict(list)
    for message, folders in sorted(users().items()):
        if russian.get(message):
            entry = f"msgid {pofile.escape(message)}\nmsgstr {pofile.escape(russian[message])}\n"
            entries[Path(os.path.commonpath(folders), "ru.po")].append(entry)
        else:
            print(f"No Russian in {folders[0].relative_to(PACKAGE.parent)}: {message!r}")
    for file in set(files) - set(entries):
        file.unlink()
    for file, listed in entries.items():
        file.write_text("\n".join([HEADER, *listed]), encoding="utf-8", newline="\n")
    (PACKAGE / "ru.mo").write_bytes(compile_catalogue(PACKAGE))


if __name__ == "__main__":
    tidy()
