"""The results for a network or a fault tree, as the tables that a notebook and the command line both show."""

from collections import defaultdict
from itertools import islice
from typing import NamedTuple

from relwork.i18n import _
from relwork.models.decision_diagram import TooLarge
from relwork.models.fault_tree import FaultTree
from relwork.models.network import Network
from relwork.models.scheme import Approximation, Scheme
from relwork.notation import number, symbol_text
from relwork.tables import fold

SHOWN = 5  # of the weakest elements, and of the likeliest cuts


class Table(NamedTuple):
    """Cells of plain text."""

    header: list[str]
    rows: list[list[str]]


def has_cuts(scheme: Scheme) -> bool:
    """Whether the minimal cuts can be counted; P, Q and importance do not need them."""
    try:
        return scheme.cuts.count >= 0
    except TooLarge:
        return False


def tables(scheme: Scheme) -> list[Table]:
    """The exact values beside the approximate ones; then, if it can both work and fail, its weakest places."""
    found = [_values(scheme)]
    if scheme.Q > 0 and scheme.P > 0:
        found += [_weakest(scheme), *([_cuts(scheme)] if has_cuts(scheme) else [])]
    return found


def remarks(scheme: Scheme) -> list[str]:
    """What a person should know before trusting the figures."""
    found = list(scheme.notes) if isinstance(scheme, FaultTree) else []
    if isinstance(scheme, Network):
        found.append(scheme.why_cut_off)
        nodes = {node for each in scheme.elements for node in (each.start, each.end) if node}
        message = _("The names {names} look alike but count as different: check their case and alphabet.")
        found += [
            message.format(names=_listed(each)) for names in (nodes, set(scheme.failures)) for each in _twins(names)
        ]
    if scheme.idle and scheme.P > 0:
        found.append(_("The result does not depend on {names}.").format(names=_listed(scheme.idle)))
    if scheme.frequency is None and any(not isinstance(each, float | int) for each in scheme.failures.values()):
        found.append(_("How often and how long the supply is out needs omega and T_repair for every element."))
    if not has_cuts(scheme):
        found.append(_("The minimal cuts are too intricate to count, so there is no approximation; the rest is exact."))
    return [remark for remark in found if remark]


def _values(scheme: Scheme) -> Table:
    rough = scheme.approximation if has_cuts(scheme) and scheme.P > 0 else Approximation(float("nan"), None, None)
    if isinstance(scheme, FaultTree):
        rows = [_row(_("Probability of the top event, Q"), scheme.Q, rough.Q)]
    else:
        works = [_("Probability of supply, P"), *(number(P, probability=True) for P in (scheme.P, 1 - rough.Q))]
        rows = [
            [*works[:2], works[2] if rough.Q <= 1 else "—", ""],
            _row(_("Probability of no supply, Q"), scheme.Q, rough.Q),
        ]
    if frequency := scheme.frequency:
        rows.append(_row(f"{_('Outages a year')}, {symbol_text('λ|ω')}", frequency, rough.omega))
        rows.append(_row(_("Mean length of an outage, h"), scheme.T_repair or 0, rough.T_repair))
    return Table(["", _("Exact"), _("By minimal cuts"), _("Difference")], rows)


def _row(label: str, exact: float, rough: float | None) -> list[str]:
    if not exact or not rough or rough != rough:
        return [label, number(exact), "—", ""]
    percent = round(100 * (rough / exact - 1), 6)
    return [label, number(exact), number(rough), f"{'+' * (percent > 0)}{number(percent, 2)} %"]


def _weakest(scheme: Scheme) -> Table:
    header = [_("Weakest elements"), _("Share of Q"), _("Birnbaum"), _("Q rises if out"), _("Q falls if perfect")]
    rows = [
        [
            name,
            f"{number(100 * each.criticality, 3)} %",
            number(each.birnbaum, 3),
            f"×{number(each.risk_achievement_worth, 3)}",
            f"÷{number(each.risk_reduction_worth, 3)}",
        ]
        for name, each in islice(scheme.importance.items(), SHOWN)
    ]
    return Table(header, rows)


def _cuts(scheme: Scheme) -> Table:
    count = scheme.cuts.count
    title = _("Likeliest minimal cuts (of {count})").format(count=count if count < 10**9 else number(count, 3))
    return Table([title, "Q"], [[", ".join(cut), number(Q, 3)] for cut, Q in scheme.likeliest_cuts(SHOWN).items()])


def _twins(names: set[str]) -> list[list[str]]:
    alike = defaultdict(list)
    for name in sorted(names):
        alike[tuple(fold(letter) or letter for letter in name)].append(name)
    return [group for group in alike.values() if len(group) > 1][:SHOWN]


def _listed(names: list[str]) -> str:
    return ", ".join(names[:10] + ["…"] * (len(names) > 10))
