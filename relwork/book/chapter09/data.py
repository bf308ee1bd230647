"""The variants and given quantities of chapter 9, and the diagrams of its problems."""

from collections.abc import Sequence

from relwork.book.chapter09 import pictures
from relwork.book.chapter09.pictures import Life
from relwork.book.common.flow_steps import LENGTH, OMEGA_PER_KM
from relwork.book.common.parts import line_part, load, source
from relwork.drawing.canvas import (
    Picture,
)
from relwork.drawing.plot import Axis
from relwork.drawing.schemes import Part
from relwork.i18n import N_, _
from relwork.models.blocks import Series
from relwork.models.lifetime import Histogram
from relwork.notation import number
from relwork.problems.problem import Rows
from relwork.problems.quantity import Quantity
from relwork.problems.units import HOURS, ITEMS, PER_HOUR, YEARS
from relwork.problems.variants import Range, Table, Values
from relwork.problems.working import Data
from relwork.tables import Row

TIMES = {f"failure{i}_h": Range(100, 3000, 10) for i in range(1, 9)}
LEVEL = 0.9
_STOP = Quantity("r", N_("Failures at which the test stops"))
_UNSORTED = Quantity("x_{i}", N_("Time of failure"), HOURS)


def _is_realistic(row: Values) -> bool:
    """The cable has aged visibly, the line is a usual one, and no two relays fail together."""
    wear, ahead = (
        (age / row["scale_years"]) ** row["shape"] for age in (row["age_years"], row["ahead_years"] + row["age_years"])
    )
    return (
        0.08 < wear < 0.55
        and ahead > 1.7 * wear
        and 1.2 <= row["omega_per_km_year"] * row["length_km"] <= 3.2
        and 0.4 <= row["allowed_h"] / row["T_repair_h"] <= 2
        and len({row[name] for name in TIMES}) == len(TIMES)
    )


def _check_counts(rows: Sequence[Row]) -> None:
    for row in rows:
        if row.number("relay_failures") not in range(2, min(len(TIMES), int(row.number("relays"))) + 1):
            raise row.error(_("relay_failures must be a whole number from 2 to 8, and no more than relays."))


TABLE = Table(
    "chapter9",
    {
        "shape": Range(1.6, 3.6, 0.2),
        "scale_years": Range(25, 55),
        "age_years": Range(12, 32),
        "ahead_years": Range(4, 10),
        "omega_per_km_year": Range(0.04, 0.12, 0.005),
        "length_km": Range(15, 50),
        "T_repair_h": Range(4, 12, 0.5),
        "allowed_h": Range(3, 16),
        "relays": Range(15, 60),
        "relay_failures": Range(5, 8),
        **TIMES,
        "mission_h": Range(500, 2000, 100),
        "pumps": Range(6, 20),
        "pump_test_h": Range(2000, 6000, 100),
        "pump_failures": Range(6, 20),
        "pump_repairs_h": Range(200, 900, 10),
        "pump_mission_h": Range(100, 500, 20),
    },
    _is_realistic,
    check=_check_counts,
    headings={
        "relay_failures": ("9.3", _STOP),
        **{name: ("9.3", _UNSORTED.numbered(str(i))) for i, name in enumerate(TIMES, 1)},
    },
)


ON_TEST = Quantity("N", N_("Items put on test"), ITEMS)
TEST_LENGTH = Quantity("T", N_("Length of the test"), HOURS)
FAILURE_TIMES = Quantity("t_{i}", N_("Time of failure"), HOURS)
MISSION = Quantity("t", N_("Required time without failure"), HOURS)
CONFIDENCE = Quantity("γ", N_("Confidence level"))
TOTAL_TIME = Quantity("S", N_("Total time on test"), HOURS)
RATE = Quantity("λ", N_("Estimate of the failure rate"), PER_HOUR)
UPPER_RATE = Quantity("λ_U|λ_в", N_("Upper limit on the failure rate"), PER_HOUR)
CABLE = {
    "shape": Quantity("β|b", N_("Shape parameter")),
    "scale": Quantity("η", N_("Scale parameter"), YEARS),
    "t": Quantity("t", N_("Age"), YEARS),
    "dt": Quantity("Δt", N_("Period ahead"), YEARS),
}
RURAL_LINE = {
    "omega_per_km": OMEGA_PER_KM,
    "length_km": LENGTH,
    "T_repair": Quantity("MTTR|T_в", N_("Mean repair time"), HOURS),
    "allowed": Quantity("t_a|t_доп", N_("Allowed interruption"), HOURS),
}
RELAYS = {
    "N": ON_TEST,
    "r": _STOP,
    "t": MISSION,
    "confidence": CONFIDENCE,
    "times": FAILURE_TIMES,
}
PUMPS = {
    "N": ON_TEST,
    "T": Quantity("T", N_("Running time of each pump"), HOURS),
    "d": Quantity("d", N_("Failures in the test")),
    "repairs": Quantity("Θ", N_("Total time of the repairs"), HOURS),
    "t": MISSION,
    "confidence": CONFIDENCE,
}
BATTERIES = {
    "times": Quantity("t_{i}", N_("Age at failure, years")),
    "withdrawn": Quantity("τ_{i}", N_("Age at withdrawal, years")),
}
HISTOGRAM = {
    "width": Quantity("Δt", N_("Length of an interval"), HOURS),
    "T_mean": Quantity("MTTF|T_ср", N_("Mean time to failure"), HOURS),
    "alpha": Quantity("α", N_("Significance level")),
    "counts": Quantity("m_{i}", N_("Failed in the interval"), ITEMS),
}


def relay_data(rows: Rows) -> Data:
    row = rows(TABLE)
    times = sorted(row[name] for name in list(TIMES)[: int(row["relay_failures"])])
    return {"N": row["relays"], "r": len(times), "times": tuple(times), "t": row["mission_h"], "confidence": LEVEL}


def age_diagram(data: Data) -> Picture:
    served, ahead = _("in service so far\nt = {t}"), _("the period ahead\nΔt = {t}")
    spans = [(data[key], text.format(t=CABLE[key].text(data[key]))) for key, text in (("t", served), ("dt", ahead))]
    return pictures.period(spans, _("The cable's age, and the period ahead"))


def line_scheme(data: Data) -> Series:
    return Series(source(), Part("breaker", ""), line_part(_("L"), data["length_km"], data["T_repair"]), load())


def cycle_diagram(data: Data) -> Picture:
    work = _("work of all pumps\n{N} × {T} h, {d} failures").format(**{key: number(data[key]) for key in "NTd"})
    repair = _("repairs\n{hours} h").format(hours=number(data["repairs"]))
    return pictures.period(
        [(data["N"] * data["T"], work), (data["repairs"], repair)], _("Work and repairs in the test")
    )


def clean_diagram(data: Data) -> Picture:
    work = _("work of all breakers\n{N} × {T} h, no failures").format(N=number(data["N"]), T=number(data["T"]))
    return pictures.period([(1, work)], _("Total time on test"))


def stopped_diagram(failures: tuple[float, ...], N: float, end: float) -> Picture:
    lives = [Life(str(i), t, failed=True) for i, t in enumerate(failures, 1)]
    rest = [Life(f"{len(lives) + 1}–{N:g}", end, failed=False)] * (len(lives) < N)
    return pictures.lifelines(lives + rest, _("Time, h"))


def withdrawal_diagram(data: Data) -> Picture:
    ends = sorted([*((t, True) for t in data["times"]), *((t, False) for t in data["withdrawn"])])
    return pictures.lifelines([Life(str(i), *end) for i, end in enumerate(ends, 1)], _("Time, years"))


def interval_diagram(data: Data) -> Picture:
    edges = [i * data["width"] for i in range(len(data["counts"]) + 1)]
    time = Axis(_("Time, h"), ticks={edge: number(edge) for edge in edges} | {edges[-1]: "∞"})
    return pictures.bars(Histogram(edges, list(data["counts"])), time).picture(_("Histogram of the times to failure"))
