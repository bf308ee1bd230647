"""The problems of chapter 13."""

import math
from collections.abc import Sequence
from itertools import count

from relwork.book.chapter13 import pictures
from relwork.book.common.columns import columns
from relwork.drawing.canvas import Picture
from relwork.i18n import N_, _
from relwork.inputs.equipment import lookup, outage_rate
from relwork.models import adequacy, probability
from relwork.models.flow import HOURS_PER_YEAR
from relwork.notation import number
from relwork.problems.problem import Chapter, Rows
from relwork.problems.quantity import Quantity
from relwork.problems.units import HOURS, HOURS_A_YEAR, ITEMS, MW, MWH, PER_YEAR, PERCENT, PROBABILITY
from relwork.problems.variants import Range, Table
from relwork.problems.working import Data, Working
from relwork.tables import Row

UNITS = 4  # in problem 13.3


def _check_table(rows: Sequence[Row]) -> None:
    for row in rows:
        if row.number("units") not in range(2, 13):
            raise row.error(_("units must be a whole number from 2 to 12."))
        if row.number("hours1") + row.number("hours2") >= HOURS_PER_YEAR:
            raise row.error(_("hours1 and hours2 must leave some of the year's 8760 hours for the third step."))


TABLE = Table(
    "chapter13",
    {
        "units": Range(4, 6),
        "omega_per_year": Range(2, 8, 0.25),
        "T_repair_h": Range(40, 110, 2),
        "small_MW": Range(50, 250, 10),
        "q_small": Range(0.01, 0.06, 0.001, probability=True),
        "q_large": Range(0.03, 0.1, 0.001, probability=True),
        "load_in_small_units": Range(2, 3),
        "unit_MW": Range(100, 300, 50),
        "q": Range(0.02, 0.07, 0.001, probability=True),
        "load1_MW": Range(220, 900, 10),
        "load2_MW": Range(150, 750, 10),
        "load3_MW": Range(110, 550, 10),
        "hours1": Range(500, 1500, 100),
        "hours2": Range(2500, 4500, 100),
    },
    lambda row: (
        1.1 <= row["load3_MW"] / row["unit_MW"] <= 1.8
        and 2 <= row["load2_MW"] / row["unit_MW"] <= 2.4
        and 2.5 <= row["load1_MW"] / row["unit_MW"] <= 3
    ),
    check=_check_table,
)
CHAPTER = Chapter(13, N_("Generation adequacy"), [TABLE])

_UNIT = Quantity("C|N", N_("Capacity of a unit"), MW)
_RATE = Quantity("q", N_("Forced outage rate of a unit"), PROBABILITY)
_STATE = Quantity("P_{i}", N_("Probability of {i} out"), PROBABILITY)
_LOLP = Quantity("LOLP|J", N_("Probability of a shortage"), PROBABILITY)
_MISTAKES = {
    "short_downtime": N_(
        "A unit is out for several per cent of the year, which is too much for the approximate formula of chapter 3: "
        "find q from the failure rate and the repair rate exactly."
    ),
    "others_working": N_("A state says which units work as well as which are out: multiply by their 1 − q too."),
    "deeper_states": N_("Every deeper outage counts too: add their probabilities."),
    "one_way_out": N_("A state ends when any working unit fails or any repair ends: count both, for every unit."),
    "equal_outages": N_("The same outage can come about in two ways: add their probabilities."),
    "equal_is_loss": N_("A capacity equal to the load covers it: that state is not a shortage."),
    "peak_all_year": N_("The peak does not last all year: weigh each step of the load by its own hours."),
    "whole_load": N_("Only the part of the load above the available capacity is lost, not the whole of it."),
}


def _states(work: Working, key: str, n: float, q: float, first: int = 0) -> dict[int, float]:
    """The binomial probabilities of `first` to n units out."""
    whole = int(n)
    ways = work.slip(1, binomial_coefficient=0)
    others = work.slip(1, others_working=0)

    def state(k: int) -> float:
        if ways and others:
            return probability.binomial(whole, k, q)
        return math.comb(whole, k * ways) * q**k * (1 - q) ** ((whole - k) * others)

    return {k: work.step(key.format(k), state(k)) for k in range(first, whole + 1)}


def _station(capacities_mw: list[float], load_mw: float) -> Picture:
    return pictures.station(capacities_mw, f"{_('Load')} {number(load_mw)} {_('MW')}")


_BLOCK = lookup("thermal unit", 200)


@CHAPTER.problem(
    "13.1",
    title=N_("A station of like units"),
    statement=N_(
        "Like units fail and are repaired independently. With the exact q of a unit, find the probabilities that none, "
        "one, two, and two or more are out. How often a year are exactly two out, and for how long?"
    ),
    theory=N_("Like units"),
    hint=N_("Find one unit's share of time under repair; the number of units out then follows the binomial law."),
    given={
        "n": Quantity("n", N_("Number of units"), ITEMS),
        "omega": Quantity("λ|ω", N_("Failure rate of a unit"), PER_YEAR),
        "T_repair": Quantity("MTTR|T_в", N_("Repair time of a unit"), HOURS),
    },
    quantities={
        "mu": Quantity("μ", N_("Repair rate of a unit"), PER_YEAR),
        "q": _RATE,
        **{f"P_{k}": _STATE.numbered(k) for k in range(3)},
        "P_{i}": _STATE,
        "Q_2": Quantity("Q_2", N_("Probability of two or more out"), PROBABILITY),
        "f_2": Quantity("f_2", N_("Frequency of the state with two out"), PER_YEAR),
        "T_2": Quantity("T_2", N_("Mean length of the state with two out"), HOURS),
    },
    asked=["P_0", "P_1", "P_2", "Q_2", "f_2", "T_2"],
    example={"n": 4, "omega": _BLOCK.omega, "T_repair": _BLOCK.T_repair},
    variant=columns(TABLE, n="units", omega="omega_per_year", T_repair="T_repair_h"),
    diagram=lambda data: pictures.station([None] * int(data["n"])),
    mistakes=_MISTAKES,
)
def like_units(work: Working) -> None:
    mu = work.step("mu", HOURS_PER_YEAR / work.T_repair)
    q = work.step("q", work.omega / (work.omega + mu), short_downtime=work.omega / mu)
    P = _states(work, "P_{}", work.n, q)
    work.step("Q_2", sum(P[k] for k in P if k >= 2), deeper_states=P[2])
    frequency = adequacy.state_frequency(P[2], work.n, 2, work.omega, mu)
    one_way = (P[2] * (work.n - 2) * work.omega, P[2] * 2 * mu, P[2] * (work.omega + mu))
    frequency = work.step("f_2", frequency, one_way_out=one_way)
    work.step("T_2", HOURS_PER_YEAR * P[2] / frequency, hours_per_year=P[2] / frequency)


def _unlike_data(rows: Rows) -> Data:
    row = rows(TABLE)
    small, load = row["small_MW"], row["small_MW"] * row["load_in_small_units"]
    return {"small": small, "q_small": row["q_small"], "q_large": row["q_large"], "load": load}


@CHAPTER.problem(
    "13.2",
    title=N_("A capacity outage table"),
    statement=N_(
        "A station has two small units and a large one of twice their size. Find the probability of each outage, "
        "from nothing to four times a small unit, and the probability that the load is not covered."
    ),
    theory=N_("Unlike units: the capacity outage table"),
    hint=N_("Make the table of the two small units first; then take the large one working, and take it out."),
    given={
        "small": Quantity("C|N", N_("Capacity of a small unit"), MW),
        "q_small": Quantity("q_1", N_("Forced outage rate of a small unit"), PROBABILITY),
        "q_large": Quantity("q_2", N_("Forced outage rate of the large unit"), PROBABILITY),
        "load": Quantity("L", N_("Load"), MW),
    },
    quantities={
        "small_{i}": Quantity("a_{i}", N_("Small units only: probability of {i} out"), PROBABILITY),
        "P_{i}": Quantity("P_{i}", N_("Probability of an outage of {i} × the small unit"), PROBABILITY),
        "LOLP": _LOLP,
    },
    asked=["P_{i}", "LOLP"],
    example={
        "small": 100,
        "q_small": outage_rate("common-header unit", 100),
        "q_large": outage_rate("thermal unit", 200),
        "load": 300,
    },
    variant=_unlike_data,
    diagram=lambda data: _station([data["small"], data["small"], 2 * data["small"]], data["load"]),
    mistakes=_MISTAKES,
)
def unlike_units(work: Working) -> None:
    small, P = _states(work, "small_{}", 2, work.q_small), []
    for out in range(5):
        ways = [small[k] * share for k, share in ((out, 1 - work.q_large), (out - 2, work.q_large)) if k in small]
        P.append(work.step(f"P_{out}", sum(ways), equal_outages=tuple(ways)))
    spare = round(4 - work.load / work.small, 9)
    short = [p for out, p in enumerate(P) if out > spare]
    work.step("LOLP", sum(short), equal_is_loss=sum(P[max(math.ceil(spare), 0) :]), deeper_states=short[0])


def _curve_data(rows: Rows) -> Data:
    row = rows(TABLE)
    hours = (row["hours1"], row["hours2"], HOURS_PER_YEAR - row["hours1"] - row["hours2"])
    return {"unit": row["unit_MW"], "q": row["q"], "load": tuple(row[f"load{i}_MW"] for i in "123"), "hours": hours}


@CHAPTER.problem(
    "13.3",
    title=N_("Shortage against a load curve"),
    statement=N_(
        "Four like units supply a load whose yearly duration curve has three steps. Find the expected hours of "
        "shortage in a year and the expected energy not supplied."
    ),
    theory=N_("Against a load curve"),
    hint=N_("For each step of the load, list the states that fall short of it and by how much."),
    given={
        "unit": _UNIT,
        "q": _RATE,
        "load": Quantity("L_{i}", N_("Load"), MW),
        "hours": Quantity("t_{i}", N_("Length of the step"), HOURS),
    },
    quantities={
        "P_{i}": _STATE,
        "LOLP_{i}": Quantity("LOLP_{i}|J_{i}", N_("Probability of a shortage at step {i}"), PROBABILITY),
        "shortage_{i}": Quantity("D_{i}", N_("Expected shortage at step {i}"), MW),
        "LOLE": Quantity("LOLE|T_деф", N_("Expected hours of shortage"), HOURS_A_YEAR),
        "EENS": Quantity("EENS|ΔW", N_("Expected energy not supplied in a year"), MWH),
    },
    asked=["LOLE", "EENS"],
    example={"unit": 200, "q": outage_rate("thermal unit", 200), "load": (560, 400, 260), "hours": (1000, 3500, 4260)},
    variant=_curve_data,
    diagram=lambda data: pictures.load_steps(data["load"], data["hours"], data["unit"], UNITS),
    note=N_("At the second step two working units exactly cover the load, so that state is not a shortage."),
    mistakes=_MISTAKES,
)
def load_curve(work: Working) -> None:
    P = _states(work, "P_{}", UNITS, work.q, first=int(max(work.load) <= UNITS * work.unit))
    tie, lost_in_full = work.slip(-1e-9, equal_is_loss=1e-9), work.slip(False, whole_load=True)
    risks, shortages = [], []
    for i, load in enumerate(work.load, 1):
        gaps = {k: load - (UNITS - k) * work.unit if k < UNITS else load for k in P}
        short = {k: load if lost_in_full else gap for k, gap in gaps.items() if gap + tie > 0}
        risks.append(work.step(f"LOLP_{i}", sum(P[k] for k in short)))
        shortages.append(work.step(f"shortage_{i}", sum(P[k] * gap for k, gap in short.items())))
    hours = work.slip(list(work.hours), peak_all_year=[sum(work.hours), 0, 0])
    work.step("LOLE", sum(risk * t for risk, t in zip(risks, hours, strict=True)))
    work.step("EENS", sum(shortage * t for shortage, t in zip(shortages, hours, strict=True)))


@CHAPTER.problem(
    "13.4",
    title=N_("The reserve that meets a target"),
    statement=N_(
        "A steady load takes the whole output of m like units. Add spare units of the same kind, one at a time, "
        "until the expected hours of shortage are within the target. How large is the reserve?"
    ),
    theory=N_("How much reserve"),
    hint=N_("With r spare units there is a shortage only when more than r units are out."),
    given={
        "m": Quantity("m", N_("Units that the load takes"), ITEMS),
        "unit": _UNIT,
        "q": _RATE,
        "target": Quantity("LOLE_max|T_доп", N_("Permitted hours of shortage"), HOURS_A_YEAR),
    },
    quantities={
        "LOLE_{i}": Quantity(
            "LOLE_{i}|T_деф{i}",
            N_("Hours of shortage with {i} spare"),
            HOURS_A_YEAR,
            N_(r"8760\sum_{k>{i}} \binom{m+{i}}{k} q^k (1-q)^{m+{i}-k}"),
        ),
        "spare": Quantity(
            "r", N_("Spare units needed"), ITEMS, N_(r"\min\{i : \text{LOLE}_i \le \text{LOLE}_\text{max}\}")
        ),
        "reserve": Quantity("C_res|N_рез", N_("Reserve capacity"), MW),
        "margin": Quantity("ρ", N_("Reserve as a share of the load"), PERCENT),
    },
    asked=["LOLE_{i}", "reserve", "margin"],
    example={"m": 5, "unit": 300, "q": outage_rate("thermal unit", 300), "target": 10},
    fresh={"m": Range(3, 6), "q": Range(0.02, 0.07, 0.005)},
    diagram=lambda data: _station([data["unit"]] * data["m"], data["m"] * data["unit"]),
)
def reserve(work: Working) -> None:
    for spare in count():
        n = int(work.m) + spare
        risk = sum(probability.binomial(n, k, work.q) for k in range(spare + 1, n + 1))
        work.step(f"LOLE_{spare}", HOURS_PER_YEAR * risk)
        if HOURS_PER_YEAR * risk <= work.target:
            break
    capacity = work.step("reserve", work.step("spare", spare) * work.unit)
    work.step("margin", 100 * capacity / (work.m * work.unit))
