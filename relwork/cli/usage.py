"""Typer's own words, which it has only in English: the frame of the help, and complaints about a wrong call."""

import re
from typing import Any

import typer
from typer.core import TyperCommand, TyperGroup

from relwork.i18n import N_, _, language

# Click's UsageError; some releases of typer keep their click private.
UsageError: Any = typer.BadParameter.__base__
_FRAME = (
    N_("Usage:"),
    N_("Arguments:"),
    N_("Options:"),
    N_("Commands:"),
    N_("Show this message and exit."),
    N_("required]"),
    N_("[default:"),
)


class Command(TyperCommand):
    def get_help(self, ctx: Any) -> str:
        return _translated(super().get_help(ctx))


class Group(TyperGroup):
    def get_help(self, ctx: Any) -> str:
        return _translated(super().get_help(ctx))


def _translated(text: str) -> str:
    for phrase in _FRAME:
        text = text.replace(phrase, _(phrase))
    return text


def complaint(error: Any) -> str:
    """What was wrong with the call, and where to read the right one."""
    text: str = error.format_message()
    if type(error).__name__ == "NoArgsIsHelpError":
        return text
    if language() != "en":
        if re.search("[А-я]", error.message):
            text = error.message
        elif text.startswith("Missing"):
            text = _("{name} must be given.").format(name=_culprit(text))
        else:
            text = _("{name} is not understood here, or its value is not.").format(name=_culprit(text))
    return f"{text} " + _("See “{command} --help”.").format(command=error.ctx.command_path if error.ctx else "relwork")


def _culprit(text: str) -> str:
    found = re.search(r"--[\w-]+|(?<=')[^']+(?=')|(?<=\()[^()]+(?=\)$)", text)
    return found[0] if found else "COMMAND"
