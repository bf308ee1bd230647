"""The problems of chapter 13."""

import math
from collections.abc import Sequence
from itertools import accumulate, count

from relwork.book.chapter13 import pictures
from relwork.book.chapter13.mistakes import MISTAKES
from relwork.book.common.columns import columns
from relwork.book.common.probabilities import binomial_law
from relwork.drawing.canvas import Picture
from relwork.i18n import N_, _
from relwork.inputs.equipment import lookup, outage_rate
from relwork.models import adequacy, probability
from relwork.models.flow import HOURS_PER_YEAR
from relwork.notation import number
from relwork.problems.problem import Chapter, Rows
from relwork.problems.quantity import Quantity
from relwork.problems.units import HOURS, HOURS_A_YEAR, ITEMS, MW, MWH, NUMBER, PER_YEAR, PERCENT, PROBABILITY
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
    headings={"load_in_small_units": ("13.2", Quantity("L/C|L/N", N_("Load"), NUMBER))},
)
CHAPTER = Chapter(13, N_("Generation adequacy"), [TABLE])

_UNIT = Quantity("C|N", N_("Capacity of a unit"), MW)
_RATE = Quantity("q", N_("Forced outage rate of a unit"), PROBABILITY)
_STATE = Quantity("P_{i}", N_("Probability that the number of units out is {i}"), PROBABILITY)
_LOLP = Quantity("LOLP|J", N_("Probability of a shortage"), PROBABILITY)


def _states(work: Working, key: str, n: float, q: float, first: int = 0) -> dict[int, float]:
    """The binomial probabilities of `first` to n units out."""
    whole = int(n)
    law = binomial_law(work, lambda k: probability.binomial(whole, k, q), whole, q)
    return {k: work.step(key.format(k), law(k)) for k in range(first, whole + 1)}


def _station(capacities_mw: list[float], load_mw: float) -> Picture:
    return pictures.station(capacities_mw, f"{_('Load')} {number(load_mw)} {_('MW')}")


_BLOCK = lookup("thermal unit", 200)


@CHAPTER.problem(
    "13.1",
    title=N_("A station of like units"),
    statement=N_(
        "Like units fail and are repaired independently, each by a crew of its own. With the exact forced outage rate "
        "q of a unit, find the probabilities that none, one, two, and two or more are out. How many times a year does "
        "the station come to have exactly two out, and how long does that state last on average?"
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
    mistakes=MISTAKES,
    meaning=N_(
        "The station is whole for only 90% of the time. About once a year two units are out together, for a little "
        "over a day."
    ),
)
def like_units(work: Working) -> None:
    n, omega, T = work.n, work.omega, work.T_repair
    mu = work.step("mu", HOURS_PER_YEAR / T, hours_per_year=1 / T, days_for_hours=365 / T)
    q = work.step("q", omega / (omega + mu), short_downtime=omega / mu)
    P = _states(work, "P_{}", n, q)
    deep = sum(P[k] for k in P if k >= 2)
    work.step(
        "Q_2",
        work.either(deep, 1 - P[0] - P[1]),
        deeper_states=(P[2], P[2] + P.get(3, 0)),
        two_or_more=(deep - P[2], 1 - P[0], 1 - P[1], 1 - P[2]),
    )
    ways_out = (
        *((n - 2) * omega, 2 * mu, omega, mu, n * omega, 2 * omega),
        *(
            omega + mu,
            (n - 2) * omega + mu,
            n * (omega + mu),
            (n - 1) * omega,
            n * omega + 2 * mu,
            omega + 2 * mu,
            2 * (omega + mu),
            2 * omega + (n - 2) * mu,
        ),
    )
    frequency = adequacy.state_frequency(P[2], n, 2, omega, mu)
    frequency = work.step(
        "f_2",
        frequency,
        one_way_out=tuple(P[2] * rate for rate in ways_out),
        way_in=(P[1] * n * omega, P[1] * omega),
        hours_per_year=P[2] * 2 / T,
    )
    work.step(
        "T_2",
        HOURS_PER_YEAR * P[2] / frequency,
        hours_per_year=P[2] / frequency,
        one_repair=(T, 2 * T),
        one_way_out=T / 2,
        yearly_for_one=HOURS_PER_YEAR * P[2],
        time_between=HOURS_PER_YEAR / frequency,
    )


def _unlike_data(rows: Rows) -> Data:
    row = rows(TABLE)
    small, load = row["small_MW"], row["small_MW"] * row["load_in_small_units"]
    return {"small": small, "q_small": row["q_small"], "q_large": row["q_large"], "load": load}


@CHAPTER.problem(
    "13.2",
    title=N_("A capacity outage table"),
    statement=N_(
        "A station has two small units and a large one of twice their size. Find the probability of each outage, from "
        "nothing to four times a small unit, and the probability of a shortage: that the capacity left is less than "
        "the load."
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
        "small_{i}": Quantity("a_{i}", N_("Probability that the number of small units out is {i}"), PROBABILITY),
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
    mistakes=MISTAKES,
    meaning=N_(
        "Nearly all of the risk is the large unit's own outage rate, 0.045: the small units cannot make up for it."
    ),
)
def unlike_units(work: Working) -> None:
    q_small, q_large = work.slip([work.q_small, work.q_large], rates_swapped=[work.q_large, work.q_small])
    small, P = _states(work, "small_{}", 2, q_small), []
    # The large unit's states: what each takes out, in small units, and its probability.
    large = work.slip(
        {0: 1 - q_large, 2: q_large},
        large_unit_state=({0: 1, 2: q_large}, {0: q_large, 2: 1 - q_large}),
        large_as_small=(
            {0: 1 - q_large, 1: q_large},
            *({k: probability.binomial(2, k, q) for k in range(3)} for q in (q_small, q_large)),
        ),
    )
    for out in range(5):
        ways = [small[out - lost] * share for lost, share in large.items() if out - lost in small]
        P.append(work.step(f"P_{out}", sum(ways), equal_outages=(ways[0], ways[-1]) if ways else 0))
    spare = round(4 - work.load / work.small, 9)
    short = [p for out, p in enumerate(P) if out > spare]
    work.step(
        "LOLP",
        work.either(sum(short), 1 - sum(p for out, p in enumerate(P) if out <= spare)),
        equal_is_loss=sum(P[max(math.ceil(spare), 0) :]),
        deeper_states=(short[0], sum(short[:2])),
        available_for_out=sum(P[math.floor(4 - spare) + 1 :]),
        wrong_states=(sum(short[1:]), sum(P[max(math.ceil(spare) - 1, 0) :])),
    )


def _curve_data(rows: Rows) -> Data:
    row = rows(TABLE)
    hours = (row["hours1"], row["hours2"], HOURS_PER_YEAR - row["hours1"] - row["hours2"])
    return {"unit": row["unit_MW"], "q": row["q"], "load": tuple(row[f"load{i}_MW"] for i in "123"), "hours": hours}


@CHAPTER.problem(
    "13.3",
    title=N_("Shortage against a load curve"),
    statement=N_(
        "Four like units supply a load whose yearly duration curve has three steps. There is a shortage when the "
        "capacity left is less than the load. Find the expected hours of shortage in a year and the expected energy "
        "not supplied."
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
    mistakes=MISTAKES,
    meaning=N_("The peak lasts a ninth of the year, but brings 80% of the hours of shortage."),
)
def load_curve(work: Working) -> None:
    P = _states(work, "P_{}", UNITS, work.q, first=int(max(work.load) <= UNITS * work.unit))
    P = work.either(P, {k: p for k, p in P.items() if k < UNITS})  # the outage of every unit is too rare to matter
    unit, hours, year = work.unit, list(work.hours), sum(work.hours)
    mean = sum(load * t for load, t in zip(work.load, hours, strict=True)) / year
    tie = work.slip(-1e-9, equal_is_loss=1e-9, wrong_states=(unit - 1e-9, -unit - 1e-9))
    lost = work.slip(
        lambda load, k: load - (UNITS - k) * unit if k < UNITS else load,
        whole_load=lambda load, k: load,
        outage_for_shortage=(lambda load, k: k * unit, lambda load, k: unit, lambda load, k: (UNITS - k) * unit),
    )
    depth, risks, shortages = work.slip(UNITS + 1, deeper_states=1), [], []
    for i, load in enumerate(work.slip(list(work.load), mean_load=[mean] * len(hours)), 1):
        short = [k for k in P if load - (UNITS - k) * unit + tie > 0][:depth]
        risks.append(work.step(f"LOLP_{i}", sum(P[k] for k in short)))
        shortages.append(work.step(f"shortage_{i}", sum(P[k] * lost(load, k) for k in short)))
    hours = work.slip(
        hours,
        peak_all_year=[year, 0, 0],
        one_step=([hours[0], 0, 0], [*hours[:2], 0]),
        step_hours=([year] * 3, [year / 3] * 3, [1] * 3, hours[::-1], list(accumulate(hours))),
        hours_per_year=[t / year for t in hours],
    )
    LOLE = sum(risk * t for risk, t in zip(risks, hours, strict=True))
    LOLE = work.step("LOLE", LOLE, method_days=LOLE / 24, wrong_states=year * sum(P.values()))
    EENS = sum(shortage * t for shortage, t in zip(shortages, hours, strict=True))
    work.step("EENS", EENS, energy_from_hours=(LOLE * max(work.load), LOLE * mean))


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
    mistakes=MISTAKES,
    meaning=N_(
        "Each spare unit cuts the risk six to nine times. The reserve is huge because the units are few and the load "
        "stays at its peak all year."
    ),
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
