"""The problems of chapter 4."""

from relwork.book.common.flow_steps import (
    LENGTHS,
    OMEGA_LINES,
    OMEGA_PER_KM,
    SCHEME,
    line_rate,
    outage_step,
    parallel_steps,
    series_steps,
)
from relwork.book.common.mistakes import SHARED
from relwork.book.common.parts import line_part, load, source
from relwork.i18n import N_, _
from relwork.models import flow
from relwork.models.blocks import Parallel, Series
from relwork.models.flow import Repairable
from relwork.problems.problem import Chapter
from relwork.problems.quantity import Quantity
from relwork.problems.units import HOURS, PER_YEAR, PROBABILITY
from relwork.problems.variants import Range, Table
from relwork.problems.working import Data, Working

LINES = range(1, 6)
TABLE = Table(
    "chapter4",
    {
        "omega_per_km_year": Range(0.015, 0.035, 0.001),
        "T_h": Range(10, 24),
        **{f"length{i}_km": Range(14, 62) for i in LINES},
    },
)
CHAPTER = Chapter(4, N_("Structural schemes"), [TABLE])


def _network(data: Data) -> Series:
    line = {i: line_part(f"{_('L')}{i}", data[f"length{i}_km"]) for i in LINES}
    first, second, third = (source(_("Source {i}").format(i=i)) for i in (1, 2, 3))
    upper = Series(Parallel(Series(first, line[1]), Series(second, line[2])), line[3])
    return Series(Parallel(upper, Series(third, line[5], line[4])), load())


@CHAPTER.problem(
    "4.1",
    title=N_("A network with three sources"),
    statement=N_(
        "Three sources supply a consumer over five lines. The sources never fail, and any one path can carry the "
        "whole load. Find the scheme's failure rate, its mean repair time and the mean probability that it is out. "
        "Block I is lines 1 and 2; block II is lines 5 and 4; block III is block I and line 3."
    ),
    theory=N_("Reduction, stage by stage"),
    hint=N_("Merge the sources into one point. Lines 1 and 2 are then in parallel."),
    given={
        "omega_per_km_year": OMEGA_PER_KM,
        "T_h": Quantity("MTTR_L|T_в.л", N_("Repair time of any line"), HOURS),
        **{f"length{i}_km": LENGTHS.numbered(i) for i in LINES},
    },
    quantities={
        "omega_line{i}": OMEGA_LINES,
        "omega_{i}": Quantity("λ_{i}|ω_{i}", N_("Failure rate of block {i}"), PER_YEAR),
        "T_{i}": Quantity("MTTR_{i}|T_в.{i}", N_("Repair time of block {i}"), HOURS),
        "Q_{i}": Quantity("Q_{i}", N_("Probability that block {i} is out"), PROBABILITY),
        **SCHEME,
    },
    asked=list(SCHEME),
    example={
        "omega_per_km_year": 0.02,
        "T_h": 18,
        "length1_km": 400,
        "length2_km": 350,
        "length3_km": 180,
        "length4_km": 210,
        "length5_km": 230,
    },
    variant=lambda rows: rows(TABLE),
    scheme=_network,
    mistakes={
        **SHARED,
        "one_source": N_("Line 3 is fed from two sources: take lines 1 and 2 together, as a parallel pair."),
        "other_grouping": N_(
            "Here one line's failure cuts the consumer off, which is not so: trace each path from a source to the load."
        ),
    },
    meaning=N_(
        "The five lines fail 27 times a year between them, yet the consumer is cut off only once in seven years, for "
        "about 9 h."
    ),
)
def three_sources(work: Working) -> None:
    line = {
        i: Repairable(
            line_rate(work, f"omega_line{i}", work.omega_per_km_year, getattr(work, f"length{i}_km")), work.T_h
        )
        for i in LINES
    }
    first = parallel_steps(work, "omega_I", "T_I", line[1], line[2])
    outage_step(work, "Q_I", first)
    second = series_steps(work, "omega_II", "T_II", line[5], line[4])
    outage_step(work, "Q_II", second)
    third = series_steps(work, "omega_III", "T_III", work.slip(first, one_source=(line[1], line[2])), line[3])
    outage_step(work, "Q_III", third)
    if misreading := work.slip(0, other_grouping=(1, 2, 3)):
        wrong = {
            1: flow.series(*line.values()),
            2: flow.series(flow.parallel(first, second), line[3]),
            3: flow.series(flow.parallel(third, line[5]), line[4]),
        }[misreading]
        whole = Repairable(work.step("omega", wrong.omega), work.step("T_repair", wrong.T_repair))
    else:
        whole = parallel_steps(work, "omega", "T_repair", third, second)
    outage_step(work, "Q", whole)
