"""The problems of chapter 3."""

from relwork.book.common.flow_steps import (
    OMEGA_LINE,
    OMEGA_LINES,
    SCHEME,
    line_rate,
    outage_step,
    parallel_steps,
    series_steps,
)
from relwork.book.common.mistakes import SHARED
from relwork.book.common.supply_schemes import (
    DOUBLE,
    RADIAL,
    SUBSTATION,
    SUBSTATION_FAILURES,
    TABLE,
    double_data,
    double_scheme,
    radial_data,
    radial_scheme,
    radial_steps,
    substation_elements,
    substation_scheme,
)
from relwork.i18n import N_
from relwork.models import flow
from relwork.models.flow import Repairable
from relwork.problems.problem import Chapter
from relwork.problems.quantity import Quantity
from relwork.problems.units import HOURS, PER_YEAR
from relwork.problems.variants import Range
from relwork.problems.working import Working

CHAPTER = Chapter(3, N_("Failure rate and repair time"), [TABLE])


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
    example={
        "omega_t1": 0.01,
        "T_t1": 150,
        "omega_per_km": 0.1,
        "length_km": 12,
        "T_line": 6,
        "omega_t2": 0.02,
        "T_t2": 40,
    },
    variant=radial_data,
    scheme=radial_scheme,
    mistakes=SHARED,
    meaning=N_(
        "The consumer is cut off about once in ten months, for nearly 8 h: 9.5 h a year. The line causes 98% of the "
        "interruptions."
    ),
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
    example={
        "omega1_per_km": 0.04,
        "length1_km": 30,
        "T_line1": 12,
        "omega2_per_km": 0.03,
        "length2_km": 28,
        "T_line2": 10,
    },
    variant=double_data,
    scheme=double_scheme,
    mistakes=SHARED,
    meaning=N_(
        "Each line fails about once a year, and both together once in 400 years, as long as their failures are truly "
        "independent."
    ),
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
        "T_planned_independent": Quantity(
            "T′_p|T′_п.с", N_("Mean length of a planned outage if none were joined"), HOURS
        ),
    },
    asked=[*SCHEME, "omega_planned", "T_planned"],
    example=SUBSTATION,
    fresh={
        "size": (Range(10, 60), Range(2, 4), 1, 1, 1, Range(3, 12)),
        "omega_p": (Range(1, 3, 0.1), *SUBSTATION["omega_p"][1:]),
    },
    scheme=substation_scheme,
    mistakes={
        **SHARED,
        "joined_share": N_(
            "g is the share of outages that are joined to the line's; it is the rest, 1 − g, that adds new ones."
        ),
        "method_not_joined": N_(
            "This is for jobs that are never joined. Here the coincidence factors are given: use them."
        ),
        "longest_job": N_("The longest job prolongs the line's outage: the term for that is missing."),
    },
    meaning=N_(
        "Joining the jobs leaves 2.27 planned outages a year in place of 2.87. Each is a little longer, but together "
        "they take 15.9 h a year in place of 18.6."
    ),
)
def substation(work: Working) -> None:
    outage_step(work, "Q", series_steps(work, "omega", "T_repair", *substation_elements(work)))
    base, *others = (Repairable(omega, T) for omega, T in zip(work.omega_p, work.T_p, strict=True))
    g, apart = work.slip(list(work.g[1:]), joined_share=[1 - g for g in work.g[1:]]), flow.series(base, *others)
    omega = work.step("omega_planned", flow.planned_omega(base, others, g), method_not_joined=apart.omega)
    own = sum(other.omega * other.T_repair * (1 - share) for other, share in zip(others, g, strict=True))
    work.step(
        "T_planned",
        flow.planned_hours(base, others, g) / omega,
        method_not_joined=apart.T_repair,
        longest_job=(base.omega * base.T_repair + own) / omega,
    )
    series_steps(work, "omega_planned_independent", "T_planned_independent", base, *others)
