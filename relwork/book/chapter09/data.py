"""The variants of chapter 9, and the diagrams of its problems."""

from collections.abc import Sequence

from relwork.book.chapter09 import pictures
from relwork.book.chapter09.pictures import Life
from relwork.drawing.canvas import (
    Picture,
)
from relwork.drawing.plot import Axis
from relwork.i18n import _
from relwork.models.lifetime import Histogram
from relwork.notation import number
from relwork.problems.problem import Rows
from relwork.problems.variants import Range, Table, Values
from relwork.problems.working import Data
from relwork.tables import Row

TIMES = {f"failure{i}_h": Range(100, 3000, 10) for i in range(1, 9)}
LEVEL = 0.9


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
)


def from_table(rows: Rows, **columns: str) -> dict[str, float]:
    return {key: rows(TABLE)[column] for key, column in columns.items()}


def relay_data(rows: Rows) -> Data:
    row = rows(TABLE)
    times = sorted(row[name] for name in list(TIMES)[: int(row["relay_failures"])])
    return {"N": row["relays"], "r": len(times), "times": tuple(times), "t": row["mission_h"], "confidence": LEVEL}


def age_diagram(data: Data) -> Picture:
    served, ahead = _("in service so far\nt = {t} years"), _("the period ahead\nΔt = {t} years")
    spans = [(data[key], text.format(t=number(data[key]))) for key, text in (("t", served), ("dt", ahead))]
    return pictures.period(spans, _("The cable's age, and the period ahead"))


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
