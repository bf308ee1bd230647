"""Options that several commands take."""

from pathlib import Path
from typing import Annotated

import typer

from relwork.i18n import _

Json = Annotated[bool, typer.Option("--json", help=_("Print the result as JSON."))]
VariantsFolder = Annotated[
    Path | None, typer.Option("--variants", metavar="FOLDER", help=_("A folder with your own tables of variants."))
]
CourseFile = Annotated[
    Path | None,
    typer.Option("--course", metavar="FILE", help=_("The course settings; else course.toml, if it is here.")),
]
NoBrowser = Annotated[bool, typer.Option("--no-browser", help=_("Print the address instead of opening a browser."))]
Port = Annotated[int | None, typer.Option(min=1, max=65535, metavar="N", help=_("The port to listen on."))]
