"""The `relwork` command. Exit status: 0 done, 1 some input could not be used, 2 wrong call."""

import gc
import glob
import importlib
import os
import sys
from typing import Annotated

import typer

from relwork.cli import usage
from relwork.cli.console import complain, fit_console
from relwork.errors import InputError
from relwork.i18n import _, set_language

# Each has `COMMANDS`: the functions, with their help. They load once the language is known.
_MODULES = ("workbook", "grading", "schemes", "kit", "own", "export")


def main(arguments: list[str] | None = None) -> None:
    gc.set_threshold(200_000)  # marks and variants are many small objects, and few of them are garbage
    fit_console()
    try:
        rest = _take_language(_expand_wildcards(sys.argv[1:] if arguments is None else arguments))
    except ValueError as error:
        complain(str(error))
        sys.exit(2)
    from relwork.cli.schemes import spread_sources  # its help is translated as it loads

    try:
        sys.exit(_application()(spread_sources(rest), prog_name="relwork", standalone_mode=False) or 0)
    except usage.UsageError as error:
        complain(usage.complaint(error))
        sys.exit(2)
    except InputError as error:
        complain(str(error))
        sys.exit(1)
    except OSError as error:
        message = _("{file} cannot be opened ({reason}): check the path, and close the file in other programs.")
        complain(message.format(file=error.filename2 or error.filename, reason=error.strerror))
        sys.exit(1)


def _take_language(arguments: list[str]) -> list[str]:
    """Obey `--lang` wherever it stands, and give the other arguments."""
    rest, words = [], iter(arguments)
    for word in words:
        if word == "--lang" or word.startswith("--lang="):
            set_language(word.partition("=")[2] or next(words, ""))
        else:
            rest.append(word)
    return rest


def _expand_wildcards(arguments: list[str]) -> list[str]:
    """Windows leaves `*.csv` to the program. A bracket is only a letter there, and what matches nothing stays."""
    expanded = []
    for word in arguments:
        is_pattern = ("*" in word or "?" in word) and not word.startswith("-") and not os.path.lexists(word)
        matches = glob.glob(word.replace("[", "[[]")) if is_pattern else []  # noqa: PTH207 (may be absolute)
        expanded += sorted(matches) or [word]
    return expanded


def _application() -> typer.Typer:
    application = typer.Typer(
        cls=usage.Group,
        add_completion=False,
        no_args_is_help=True,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
    )

    @application.callback(help=_("A workbook on the reliability of electric power supply."))
    def options(
        lang: Annotated[
            str, typer.Option(metavar="ru|en", help=_("The language; else RELWORK_LANG, else the system's."))
        ] = "",
    ) -> None:
        """Only lists `--lang` in the help: `_take_language` has read it already."""

    for name in _MODULES:
        for command, summary in importlib.import_module(f"{__name__}.{name}").COMMANDS.items():
            application.command(cls=usage.Command, help=summary, short_help=summary)(command)
    return application
