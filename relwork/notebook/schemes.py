"""A network or a fault tree in a notebook: its drawing, and the tables of its results."""

import html
from collections.abc import Collection

from IPython.display import display

from relwork.drawing import summary
from relwork.drawing.canvas import Picture
from relwork.drawing.networks import network_diagram
from relwork.drawing.trees import tree_diagram
from relwork.errors import InputError
from relwork.i18n import _
from relwork.models.fault_tree import FaultTree
from relwork.models.network import Network
from relwork.notation import html_table, warning


def draw(scheme: Network | FaultTree, marked: Collection[str] = ()) -> Picture:
    """The drawing alone. Elements with the marked names stand out."""
    _require_scheme(scheme)
    return network_diagram(scheme, marked) if isinstance(scheme, Network) else tree_diagram(scheme, marked)


def analyse(scheme: Network | FaultTree) -> None:
    """Show the drawing with the weakest elements marked, the exact and approximate results, and the weakest places."""
    _require_scheme(scheme)
    remarks, tables = summary.remarks(scheme), summary.tables(scheme)
    shares = {name: each.criticality for name, each in scheme.importance.items()}
    greatest = max(shares.values())
    try:
        display(draw(scheme, [name for name, share in shares.items() if share > 0.99 * greatest]))
    except InputError as error:
        remarks.append(str(error))
    page = [warning(remark) for remark in remarks] + [
        html_table([*map(html.escape, header)], [[*map(_as_text, row)] for row in rows]) for header, rows in tables
    ]
    plain = "\n".join([*remarks, *(f"{label}: {exact}" for label, exact, *_rest in tables[0].rows)])
    display(
        {"text/html": f'<div class="tex2jax_ignore mathjax_ignore">{"".join(page)}</div>', "text/plain": plain},
        raw=True,
    )


def _as_text(cell: str) -> str:
    return html.escape(cell).replace("$", "<span>$</span>")


def _require_scheme(scheme: object) -> None:
    if not isinstance(scheme, Network | FaultTree):
        raise InputError(_("This is not a whole scheme yet: wrap it in Network(...) or FaultTree(...)."))
