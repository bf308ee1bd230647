"""The single-line diagrams of chapter 14: a double-circuit line into a power system."""

from relwork.drawing.schemes import Part
from relwork.i18n import _
from relwork.models.blocks import Parallel, Series
from relwork.notation import number
from relwork.problems.working import Data


def _transmission(station: Part, circuit_note: str, system: Part, with_transformer: bool = True) -> Series:
    circuits = (
        Series(Part("breaker", ""), Part("line", f"{_('L')}{i}", circuit_note), Part("breaker", "")) for i in (1, 2)
    )
    return Series(station, *[Part("transformer", _("T"))] * with_transformer, Parallel(*circuits), system)


def margins_scheme(data: Data) -> Series:
    def note(voltage: str, reactance: str) -> str:
        return f"{number(data[voltage])} {_('kV')}\n{number(data[reactance])} {_('ohm')}"

    station = Part("source", _("station"), note("E_kv", "X_station_ohm"))
    system = Part("load", _("system"), note("U_kv", "X_system_ohm"))
    return _transmission(station, f"{number(data['X_circuit_ohm'])} {_('ohm')}", system)


def fault_scheme(data: Data) -> Series:
    units = f"n = {number(data['units'])}" if "units" in data else ""
    return _transmission(Part("source", _("station"), units), "", Part("load", _("system")))


def tie_scheme(data: Data) -> Series:
    first, second = (
        Part(kind, _("system {i}").format(i=i), f"{number(data[f'T{i}_s'])} {_('s')}")
        for i, kind in ((1, "source"), (2, "load"))
    )
    return _transmission(first, "", second, with_transformer=False)
