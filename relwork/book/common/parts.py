"""The elements that the problems' single-line diagrams are put together from."""

from relwork.drawing.schemes import Part, flow_note
from relwork.i18n import _
from relwork.notation import number, symbol_text


def part(kind: str, name: str, letter: str, value: float) -> Part:
    """An element with its P or Q written under it."""
    return Part(kind, name, f"{letter} = {number(value, 6)}")


def load() -> Part:
    return Part("load", _("Load"), is_ideal=True)


def source(name: str = "") -> Part:
    return Part("source", name or _("Source"), is_ideal=True)


def line_part(name: str, length_km: float, T_repair: float | None = None) -> Part:
    time = "" if T_repair is None else f"\n{symbol_text('MTTR|Tв')} = {number(T_repair)} {_('h')}"
    return Part("line", name, f"{number(length_km)} {_('km')}{time}")


def flow_part(kind: str, name: str, omega: float, T_repair: float) -> Part:
    return Part(kind, name, flow_note(omega, T_repair))
