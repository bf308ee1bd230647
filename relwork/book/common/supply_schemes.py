"""The radial supply, the two lines and the substation: chapter 3 solves them, and chapter 6 prices their outages."""

from relwork.book.common.columns import columns
from relwork.book.common.flow_steps import (
    LENGTH,
    LENGTHS,
    OMEGA_PER_KM,
    line_rate,
    series_steps,
)
from relwork.book.common.parts import flow_part, line_part, load, source
from relwork.drawing.schemes import Part
from relwork.i18n import N_, _
from relwork.models.blocks import Parallel, Series
from relwork.models.flow import Repairable
from relwork.problems.problem import Rows
from relwork.problems.quantity import Quantity
from relwork.problems.units import HOURS, PER_KM_YEAR, PER_YEAR
from relwork.problems.variants import Range, Table
from relwork.problems.working import Data, Working

TABLE = Table(
    "chapter3",
    {
        "omega_t1_per_year": Range(0.015, 0.025, 0.001),
        "omega_line_per_km_year": Range(0.005, 0.045, 0.001),
        "length1_km": Range(9, 35),
        "length2_km": Range(9, 35),
        "omega_t2_per_year": Range(0.015, 0.026, 0.001),
        "T_t1_h": Range(90, 200, 5),
        "T_line_h": Range(5, 12, 0.5),
        "T_t2_h": Range(10, 100, 5),
        "T_line1_h": Range(5, 12, 0.5),
        "T_line2_h": Range(6, 13, 0.5),
        # For problem 6.2. The printed table lacks them, and gives every variant the substation of problem 3.3.
        "substation_line_km": Range(10, 60, optional=True),
        "substation_T_line_h": Range(4, 12, 0.5, optional=True),
    },
)

_OMEGA_T = Quantity("λ_T{i}|ω_т{i}", N_("Failure rate of transformer T{i}"), PER_YEAR)
_TIME_T = Quantity("MTTR_T{i}|T_в.т{i}", N_("Repair time of transformer T{i}"), HOURS)
RADIAL = {
    "omega_t1": _OMEGA_T.numbered(1),
    "T_t1": _TIME_T.numbered(1),
    "omega_per_km": OMEGA_PER_KM,
    "length_km": LENGTH,
    "T_line": Quantity("MTTR_L|T_в.л", N_("Repair time of the line"), HOURS),
    "omega_t2": _OMEGA_T.numbered(2),
    "T_t2": _TIME_T.numbered(2),
}
DOUBLE = {
    key.format(i): quantity.numbered(i)
    for i in (1, 2)
    for key, quantity in {
        "omega{}_per_km": Quantity("λ_0L{i}|ω_0л{i}", N_("Failure rate of a kilometre of line {i}"), PER_KM_YEAR),
        "length{}_km": LENGTHS,
        "T_line{}": Quantity("MTTR_L{i}|T_в.л{i}", N_("Repair time of line {i}"), HOURS),
    }.items()
}
SUBSTATION_FAILURES = {
    "rate": Quantity(
        "λ_0{i}|ω_0{i}", N_("Failure rate per unit: a kilometre of line, a bay of a bus, or one device"), PER_YEAR
    ),
    "size": Quantity("m_{i}", N_("Number of those units")),
    "T": Quantity("MTTR_{i}|T_в{i}", N_("Repair time"), HOURS),
}
# The elements in order: 110 kV line, 110 kV bus, 110 kV breaker, transformer, 10 kV breaker, 10 kV bus.
SUBSTATION = {
    "rate": (0.08, 0.001, 0.02, 0.03, 0.015, 0.001),
    "size": (32, 2, 1, 1, 1, 5),
    "T": (6, 4, 5.5, 25, 5, 3.5),
    "omega_p": (2, 0.1, 0.2, 0.3, 0.15, 0.12),
    "T_p": (6.5, 5, 5, 10, 4, 4),
    "g": (1, 0.6, 0.8, 0.6, 0.75, 0.75),
}


radial_data = columns(
    TABLE,
    omega_t1="omega_t1_per_year",
    T_t1="T_t1_h",
    omega_per_km="omega_line_per_km_year",
    length_km="length1_km",
    T_line="T_line_h",
    omega_t2="omega_t2_per_year",
    T_t2="T_t2_h",
)
double_data = columns(
    TABLE,
    omega1_per_km="omega_line_per_km_year",
    length1_km="length1_km",
    T_line1="T_line1_h",
    omega2_per_km="omega_line_per_km_year",
    length2_km="length2_km",
    T_line2="T_line2_h",
)


def substation_data(rows: Rows) -> Data:
    row = rows(TABLE)
    if "substation_line_km" not in row:
        return SUBSTATION
    size, T = SUBSTATION["size"], SUBSTATION["T"]
    return {**SUBSTATION, "size": (row["substation_line_km"], *size[1:]), "T": (row["substation_T_line_h"], *T[1:])}


def radial_scheme(data: Data) -> Series:
    first, second = (flow_part("transformer", f"{_('T')}{i}", data[f"omega_t{i}"], data[f"T_t{i}"]) for i in (1, 2))
    return Series(source(), first, line_part(_("L"), data["length_km"], data["T_line"]), second, load())


def double_scheme(data: Data) -> Series:
    lines = (line_part(f"{_('L')}{i}", data[f"length{i}_km"], data[f"T_line{i}"]) for i in (1, 2))
    return Series(source(), Parallel(*lines), load())


def substation_scheme(_data: Data) -> Series:
    elements = [
        ("line", _("line\n110 kV")),
        ("bus", _("bus\n110 kV")),
        ("breaker", _("breaker\n110 kV")),
        ("transformer", "110/10"),
        ("breaker", _("breaker\n10 kV")),
        ("bus", _("bus\n10 kV")),
    ]
    parts = (Part(kind, str(i), name) for i, (kind, name) in enumerate(elements, 1))
    return Series(source(), *parts, load())


def radial_elements(work: Working, omega_line: float) -> list[Repairable]:
    rates = [work.omega_t1, work.omega_t2]
    first, second = work.slip(rates, all_by_length=[rate * work.length_km for rate in rates])
    return [Repairable(first, work.T_t1), Repairable(omega_line, work.T_line), Repairable(second, work.T_t2)]


def substation_elements(work: Working) -> list[Repairable]:
    length, *bays = work.size
    sizes = work.slip(list(work.size), line_length=[1, *bays], sizes_left_out=([1] * 6, [length, *[1] * 5]))
    return [Repairable(rate * size, T) for rate, size, T in zip(work.rate, sizes, work.T, strict=True)]


def radial_steps(work: Working) -> Repairable:
    line = line_rate(work, "omega_line", work.omega_per_km, work.length_km)
    return series_steps(work, "omega", "T_repair", *radial_elements(work, line))
