"""The problems of chapter 3."""

from relwork.book.chapter01.problems import load, source
from relwork.book.common.flow_steps import (
    LENGTH,
    LENGTHS,
    OMEGA_LINE,
    OMEGA_LINES,
    OMEGA_PER_KM,
    SCHEME,
    flow_part,
    line_part,
    line_rate,
    outage_step,
    parallel_steps,
    series_steps,
)
from relwork.drawing.schemes import Part
from relwork.i18n import N_, _
from relwork.models import flow
from relwork.models.blocks import Parallel, Series
from relwork.models.flow import Repairable
from relwork.problems.problem import Chapter, Rows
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
    },
)
CHAPTER = Chapter(3, N_("Failure rate and repair time"), [TABLE])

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
        "omega{}_per_km": Quantity("λ_0{i}|ω_0{i}", N_("Failure rate of a kilometre of line {i}"), PER_KM_YEAR),
        "length{}_km": LENGTHS,
        "T_line{}": Quantity("MTTR_L{i}|T_в.л{i}", N_("Repair time of line {i}"), HOURS),
    }.items()
}
SUBSTATION_FAILURES = {
    "rate": Quantity("λ_0{i}|ω_0{i}", N_("Failure rate of one km, bay or item"), PER_YEAR),
    "size": Quantity("m_{i}", N_("Kilometres, bays or items")),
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


def radial_data(rows: Rows) -> Data:
    columns = "omega_t1_per_year T_t1_h omega_line_per_km_year length1_km T_line_h omega_t2_per_year T_t2_h"
    return {key: rows(TABLE)[column] for key, column in zip(RADIAL, columns.split(), strict=True)}


def double_data(rows: Rows) -> Data:
    columns = "omega_line_per_km_year length1_km T_line1_h omega_line_per_km_year length2_km T_line2_h"
    return {key: rows(TABLE)[column] for key, column in zip(DOUBLE, columns.split(), strict=True)}


def radial_scheme(data: Data) -> Series:
    first, second = (flow_part("transformer", f"{_('T')}{i}", data[f"omega_t{i}"], data[f"T_t{i}"]) for i in (1, 2))
    return Series(source(), first, line_part(_("L"), data["length_km"], data["T_line"]), second, load())


def double_scheme(data: Data) -> Series:
    lines = (line_part(f"{_('L')}{i}", data[f"length{i}_km"], data[f"T_line{i}"]) for i in (1, 2))
    return Series(source(), Parallel(*lines), load())


def substation_scheme(_data: Data) -> Series:
    names = [_("line\n110 kV"), _("bus\n110 kV"), _("breaker\n110 kV"), "110/10", _("breaker\n10 kV"), _("bus\n10 kV")]
    kinds = ["line", "bus", "breaker", "transformer", "breaker", "bus"]
    parts = (Part(kind, str(i), name) for i, (kind, name) in enumerate(zip(kinds, names, strict=True), 1))
    return Series(source(), *parts, load())


def radial_elements(work: Working, omega_line: float) -> list[Repairable]:
    return [
        Repairable(work.omega_t1, work.T_t1),
        Repairable(omega_line, work.T_line),
        Repairable(work.omega_t2, work.T_t2),
    ]


def substation_elements(work: Working) -> list[Repairable]:
    sizes = (work.slip(work.size[0], line_length=1), *work.size[1:])
    return [Repairable(rate * size, T) for rate, size, T in zip(work.rate, sizes, work.T, strict=True)]


def radial_steps(work: Working) -> Repairable:
    line = line_rate(work, "omega_line", work.omega_per_km, work.length_km)
    return series_steps(work, "omega", "T_repair", *radial_elements(work, line))


@CHAPTER.problem(
    "3.1",
    title=N_("A radial supply"),
    statement=N_(
        "Power passes through transformer T1, a line and transformer T2, which fail independently. "
        "Find the scheme's failure rate, its mean repair time and the mean probability that it is out."
    ),
    theory=N_("Elements in series"),
    hint=N_("Any failure stops the supply, and the element that fails most often matters most for the repair time."),
    given=RADIAL,
    quantities={"omega_line": OMEGA_LINE, **SCHEME},
    asked=list(SCHEME),
    example=dict(zip(RADIAL, [0.01, 150, 0.1, 12, 6, 0.02, 40], strict=True)),
    variant=radial_data,
    scheme=radial_scheme,
)
def radial_supply(work: Working) -> None:
    outage_step(work, "Q", radial_steps(work))


@CHAPTER.problem(
    "3.2",
    title=N_("Two parallel lines"),
    statement=N_(
        "Two lines that fail independently supply a consumer, and either can carry the whole load. "
        "Find the scheme's failure rate, its mean repair time and the mean probability that it is out."
    ),
    theory=N_("Elements in parallel"),
    hint=N_("Supply is lost only when one line fails while the other is under repair."),
    given=DOUBLE,
    quantities={"omega_line{i}": OMEGA_LINES, **SCHEME},
    asked=list(SCHEME),
    example=dict(zip(DOUBLE, [0.04, 30, 12, 0.03, 28, 10], strict=True)),
    variant=double_data,
    scheme=double_scheme,
)
def double_supply(work: Working) -> None:
    first = Repairable(line_rate(work, "omega_line1", work.omega1_per_km, work.length1_km), work.T_line1)
    second = Repairable(line_rate(work, "omega_line2", work.omega2_per_km, work.length2_km), work.T_line2)
    outage_step(work, "Q", parallel_steps(work, "omega", "T_repair", first, second))


@CHAPTER.problem(
    "3.3",
    title=N_("A substation with planned outages"),
    statement=N_(
        "Six elements are in series. Find the scheme's failure rate, repair time and probability of being out. "
        "Then find how often and for how long it is switched off on purpose, with the line as the base element."
    ),
    theory=N_("Planned outages"),
    hint=N_("Only the share of an element's planned outages that is not joined to the line's adds new outages."),
    given={
        **SUBSTATION_FAILURES,
        "omega_p": Quantity("λ_p{i}|ω_п{i}", N_("Planned outage rate"), PER_YEAR),
        "T_p": Quantity("T_p{i}|T_п{i}", N_("Length of a planned outage"), HOURS),
        "g": Quantity("g_{i}", N_("Coincidence factor")),
    },
    quantities={
        **SCHEME,
        "omega_planned": Quantity("λ_p|ω_п.с", N_("Planned outage rate of the scheme"), PER_YEAR),
        "T_planned": Quantity("T_p|T_п.с", N_("Mean length of the scheme's planned outage"), HOURS),
        "omega_planned_independent": Quantity("λ′_p|ω′_п.с", N_("Planned outage rate if none were joined"), PER_YEAR),
        "T_planned_independent": Quantity("T′_p|T′_п.с", N_("Their mean length if none were joined"), HOURS),
    },
    asked=[*SCHEME, "omega_planned", "T_planned"],
    example=SUBSTATION,
    fresh={
        "size": (Range(10, 60), Range(2, 4), 1, 1, 1, Range(3, 12)),
        "omega_p": (Range(1, 3, 0.1), *SUBSTATION["omega_p"][1:]),
    },
    scheme=substation_scheme,
)
def substation(work: Working) -> None:
    outage_step(work, "Q", series_steps(work, "omega", "T_repair", *substation_elements(work)))
    base, *others = (Repairable(omega, T) for omega, T in zip(work.omega_p, work.T_p, strict=True))
    omega = work.step("omega_planned", flow.planned_omega(base, others, work.g[1:]))
    work.step("T_planned", flow.planned_hours(base, others, work.g[1:]) / omega)
    series_steps(work, "omega_planned_independent", "T_planned_independent", base, *others)
