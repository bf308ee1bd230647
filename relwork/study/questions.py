"""A chapter's control questions and definitions, from the `questions.toml` in its folder.

Each choice unfolds its own reply with no script, so the questions check themselves with no kernel too.
"""

import tomllib
from html import escape
from pathlib import Path
from random import Random
from typing import Any

from relwork.i18n import _, language

_BOOK = Path(__file__).parents[1] / "book"
_BOX = "margin:6px 0;padding:6px 10px;border:1px solid #999;border-radius:6px"


def read_questions(chapter: int) -> dict[str, Any]:
    """`question` and `definition` list them, each in both languages. A question's first choice is the right one."""
    return tomllib.loads((_BOOK / f"chapter{chapter:02}" / "questions.toml").read_text(encoding="utf-8"))


def questions_markdown(chapter: int) -> str:
    found = read_questions(chapter)
    turns = Random(chapter).sample(range(len(found["question"])), len(found["question"]))
    parts = [part for at, each in enumerate(found["question"]) for part in _question(at + 1, each, turns[at])]
    parts.append(f"**{_('Definitions for an oral examination.')}** {_('Say each aloud, then unfold it.')}")
    return "\n\n".join([*parts, *(_unfolding(*each[language()]) for each in found["definition"])])


def _question(number: int, question: dict[str, Any], turn: int) -> list[str]:
    """The right choice takes each place in turn, or chance would put a whole chapter's in one."""
    (right, why), *wrong = (choice[language()] for choice in question["choice"])
    choices = [(text, f"**✗ {_('No.')}** {reply}") for text, reply in wrong]
    choices.insert(turn % (len(wrong) + 1), (right, f"**✓ {_('Right.')}** {why}"))
    return [f"**{number}.** {question[language()]}", *(_unfolding(*choice) for choice in choices)]


def _unfolding(summary: str, markdown: str) -> str:
    pieces = summary.split("$")  # the odd ones are formulas
    summary = "$".join(piece if at % 2 else escape(piece, quote=False) for at, piece in enumerate(pieces))
    return f'<details style="{_BOX}"><summary>{summary}</summary>\n\n{markdown}\n\n</details>'
