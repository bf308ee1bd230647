"""The Russian catalogue is complete, and holds nothing else."""

import ast
import io
import re
from collections import Counter
from pathlib import Path

from babel.messages import pofile

import relwork

PACKAGE = Path(relwork.__file__).parent
ENTRIES = [
    (message.id, message.string)
    for path in PACKAGE.rglob("ru.po")
    for message in pofile.read_po(io.BytesIO(path.read_bytes()))
    if message.id
]


def test_the_catalogue_has_exactly_the_messages_of_the_source():
    used = {
        node.args[0].value
        for path in PACKAGE.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("_", "N_")
        if isinstance(node.args[0], ast.Constant)
    }
    assert used == {english for english, russian in ENTRIES if russian}


def test_no_message_is_translated_twice():
    assert not [english for english, count in Counter(english for english, _russian in ENTRIES).items() if count > 1]


def test_translations_keep_their_placeholders():
    def fields(text):
        return set(re.findall(r"\{[a-z_]+(?::[^}]*)?\}", text))

    assert not [pair for pair in ENTRIES if "\\" not in pair[0] and fields(pair[0]) != fields(pair[1])]


def test_each_language_keeps_to_its_own_letters():
    assert not [english for english, _russian in ENTRIES if re.search("[А-я]", english)]
    assert not [r for e, r in ENTRIES if re.search("[a-z]{3} [a-z]{3}", e) and not re.search(r"[А-я]|\\", r)]
