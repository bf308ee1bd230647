"""`relwork network` and `relwork tree`."""

import math
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from relwork.cli import options
from relwork.cli.console import complain, print_json
from relwork.i18n import _
from relwork.tables import SUFFIXES, collected_remarks

if TYPE_CHECKING:
    from relwork.models.scheme import Scheme

PictureFile = Annotated[
    Path | None, typer.Option("--picture", metavar="FILE.png", help=_("Save the drawing to this file."))
]


def spread_sources(words: list[str]) -> list[str]:
    """`--source A B` as `--source A --source B`, since an option takes one value. A table's name ends the list."""
    spread: list[str] = []
    for word in words:
        follows_source = spread[-2:-1] == ["--source"] or "".join(spread[-1:]).startswith("--source=")
        if follows_source and not word.startswith("-") and not word.lower().endswith(SUFFIXES):
            spread.append("--source")
        spread.append(word)
    return spread


def network(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help=_("A table: element, from, to, and Q, P or omega, T_repair."))
    ],
    source: Annotated[list[str], typer.Option(metavar="NODE...", help=_("The nodes that supply the network."))],
    load: Annotated[str, typer.Option(metavar="NODE", help=_("The node to be supplied."))],
    as_json: options.Json = False,
    picture: PictureFile = None,
) -> None:
    from relwork.drawing.networks import network_diagram
    from relwork.inputs.network_table import read_network

    _require_png(picture)
    with collected_remarks() as said:
        scheme = read_network(file, [node.strip() for node in source], load.strip())
    _report(scheme, {"P": scheme.P, "Q": scheme.Q, "reason": scheme.why_cut_off or None}, as_json, said)
    if picture:
        picture.write_bytes(network_diagram(scheme).png)


def tree(
    files: Annotated[
        list[Path], typer.Argument(metavar="FILE...", help=_("A fault tree in Open-PSA XML, in one file or several."))
    ],
    top: Annotated[str | None, typer.Option(metavar="GATE", help=_("The top gate, if the file has several."))] = None,
    mission_time: Annotated[
        float, typer.Option(min=0, metavar="HOURS", help=_("The value of <system-mission-time/>."))
    ] = 8760,
    as_json: options.Json = False,
    picture: PictureFile = None,
) -> None:
    from relwork.drawing.trees import tree_diagram
    from relwork.inputs.open_psa import read_fault_tree

    _require_png(picture)
    scheme = read_fault_tree(files, top, mission_time_h=mission_time)
    counts = {"events": len(scheme.failures), "gates": len({gate.name for gate in scheme.gates})}
    _report(scheme, {"top": scheme.top.name, "probability": scheme.Q, **counts}, as_json)
    if picture:
        picture.write_bytes(tree_diagram(scheme).png)


def _require_png(picture: Path | None) -> None:
    if picture and picture.suffix.lower() != ".png":
        raise typer.BadParameter(_("The drawing is a PNG: end the file's name with .png."), param_hint="--picture")


def _report(scheme: "Scheme", headline: dict[str, Any], as_json: bool, said: Sequence[str] = ()) -> None:
    from relwork.drawing import summary

    remarks = [*said, *summary.remarks(scheme)]
    if as_json:
        print_json(_finite({**headline, **_details(scheme, summary.has_cuts(scheme)), "remarks": remarks}))
    else:
        print("\n\n".join(_aligned([table.header, *table.rows]) for table in summary.tables(scheme)))
    for remark in remarks:
        complain(remark)


def _details(scheme: "Scheme", has_cuts: bool) -> dict[str, Any]:
    likeliest = scheme.likeliest_cuts().items() if has_cuts else ()
    return {
        "frequency": scheme.frequency,
        "T_repair": scheme.T_repair,
        "approximation": scheme.approximation._asdict() if has_cuts else None,
        "minimal_cut_sets": scheme.cuts.count if has_cuts else None,
        "likeliest_cut_sets": [{"elements": cut, "probability": Q} for cut, Q in likeliest],
        "importance": {name: each._asdict() for name, each in scheme.importance.items()},
    }


def _finite(value: object) -> object:
    """JSON has no infinity, so it is the string "Infinity"; 0/0 is null."""
    if isinstance(value, dict):
        return {key: _finite(each) for key, each in value.items()}
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else "Infinity"
    return value


def _aligned(rows: list[list[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


COMMANDS = {
    network: _("Find exactly how reliably a network of any shape supplies a load."),
    tree: _("Find a fault tree's top probability, minimal cut sets and most important events."),
}
