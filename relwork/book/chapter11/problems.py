"""The problems of chapter 11."""

from collections.abc import Sequence

from relwork.book.chapter11 import diagrams
from relwork.book.chapter11.diagrams import THREE
from relwork.book.chapter11.diagrams import substation as substation
from relwork.book.common.columns import columns, numbered
from relwork.book.common.flow_steps import OMEGA_PER_KM
from relwork.i18n import N_
from relwork.models import branching
from relwork.models.feeder import energy_not_supplied, per_customer
from relwork.problems.problem import Chapter, Rows
from relwork.problems.quantity import Quantity
from relwork.problems.units import HOURS, HOURS_A_YEAR, KM, MW, MWH, PER_YEAR, PROBABILITY
from relwork.problems.variants import Range, Table, Values
from relwork.problems.working import Data, Working


def _thrice(column: str, values: Range) -> dict[str, Range]:
    return dict.fromkeys(numbered(column, 3), values)


def _is_realistic(row: Values) -> bool:
    """The substations differ enough for their weights to matter."""
    customers = [row[f"customers{i}"] for i in THREE]
    third = 1 - row["share1"] - row["share2"]
    return third > 0.09 and abs(row["share1"] - third) > 0.14 and max(customers) > 2 * min(customers)


TABLE = Table(
    "chapter11",
    {
        **_thrice("K_line{}", Range(0.9975, 0.9998, 0.0001, probability=True)),
        **_thrice("K_substation{}", Range(0.999, 0.9998, 0.0001, probability=True)),
        "K_reserve": Range(0.992, 0.998, 0.0005, probability=True),
        "share1": Range(0.1, 0.6, 0.05, probability=True),
        "share2": Range(0.1, 0.5, 0.05, probability=True),
        "q1": Range(0.004, 0.02, 0.001, probability=True),
        "q2": Range(0.08, 0.25, 0.01, probability=True),
        "q3": Range(0.15, 0.4, 0.01, probability=True),
        "Q_given1": Range(0.0002, 0.0009, 0.00005, probability=True),
        "Q_given2": Range(0.01, 0.04, 0.002, probability=True),
        "Q_given3": Range(0.05, 0.15, 0.01, probability=True),
        "omega_per_km_year": Range(0.04, 0.12, 0.005),
        **_thrice("trunk{}_km", Range(0.8, 3, 0.1)),
        **_thrice("lateral{}_km", Range(0.3, 1.5, 0.1)),
        **_thrice("customers{}", Range(50, 900, 10)),
        **_thrice("load{}_mw", Range(0.15, 0.9, 0.05)),
        "T_repair_h": Range(8, 24),
        "T_switch_h": Range(0.5, 1.5, 0.25),
        "T_tie_h": Range(2, 3.5, 0.25),
    },
    _is_realistic,
)
CHAPTER = Chapter(11, N_("Urban loop networks"), [TABLE])


def _efficiency_data(rows: Rows) -> Data:
    first, second = rows(TABLE)["share1"], rows(TABLE)["share2"]
    listed = columns(TABLE, "K_reserve", K_line=numbered("K_line{}", 3), K_substation=numbered("K_substation{}", 3))
    return {**listed(rows), "share": (first, second, round(1 - first - second, 10))}


@CHAPTER.problem(
    "11.1",
    title=N_("The efficiency of a feeder"),
    statement=N_(
        "A feeder supplies three substations, one after another; a failed section cuts off all that lies beyond it. "
        "Find its efficiency. Then find the efficiency while the first section is switched out and a reserve feeder "
        "supplies the same substations from the far end."
    ),
    theory=N_("The efficiency of a branching system"),
    hint=N_("Follow the power from the source in use to each substation, and multiply the availabilities on the way."),
    given={
        "K_reserve": Quantity("A_r|K_рез", N_("Availability of the reserve feeder"), PROBABILITY),
        "K_line": Quantity("A_L{i}|K_л{i}", N_("Availability of the section"), PROBABILITY),
        "K_substation": Quantity("A_{i}|K_г{i}", N_("Availability of the substation"), PROBABILITY),
        "share": Quantity("δ_{i}", N_("Share of the load")),
    },
    quantities={
        "R{i}": Quantity("R_{i}", N_("Availability of the path to substation {i}"), PROBABILITY),
        "W": Quantity("W", N_("Efficiency of the feeder"), PROBABILITY),
        "R_reserve{i}": Quantity("R′_{i}", N_("Availability of the reserve path to substation {i}"), PROBABILITY),
        "W_reserve": Quantity("W′", N_("Efficiency on the reserve supply"), PROBABILITY),
    },
    asked=["W", "W_reserve"],
    example={
        "K_reserve": 0.996,
        "K_line": (0.9985, 0.999, 0.9992),
        "K_substation": (0.9996, 0.9996, 0.9993),
        "share": (0.5, 0.3, 0.2),
    },
    variant=_efficiency_data,
    diagram=diagrams.efficiency_diagram,
    mistakes={
        "last_section_only": N_("A substation depends on every section between it and the source, not on one alone."),
        "substation_left_out": N_("The substation itself can fail too: multiply its path by its own availability."),
        "equal_shares": N_("The substations carry different loads: weigh each by its share."),
        "same_direction": N_("The reserve feeds from the far end: the last substation is now the nearest to a source."),
    },
)
def feeder_efficiency(work: Working) -> None:
    def efficiency(key: str, paths: Sequence[float], **slips: float) -> None:
        own, shares = work.K_substation, work.share
        work.step(
            key,
            branching.efficiency(own, paths, shares),
            substation_left_out=branching.efficiency([1] * 3, paths, shares),
            equal_shares=branching.efficiency(own, paths, [1 / 3] * 3),
            **slips,
        )

    def paths(key: str, order: Sequence[int], sections: Sequence[float]) -> list[float]:
        found, R = {}, 1.0
        for place, (i, K) in enumerate(zip(order, sections, strict=True)):
            found[i] = R = work.step(f"{key}{i}", R * K, last_section_only=K) if place else work.step(f"{key}{i}", K)
        return [found[i] for i in THREE]

    efficiency("W", paths("R", THREE, work.K_line))
    _first, second, third = work.K_line
    reserve = paths("R_reserve", (3, 2, 1), (work.K_reserve, third, second))
    unturned = branching.chain((work.K_reserve, second, third))
    efficiency("W_reserve", reserve, same_direction=branching.efficiency(work.K_substation, unturned, work.share))


@CHAPTER.problem(
    "11.2",
    title=N_("A district with two reserves"),
    statement=N_(
        "A district is fed by its usual feeder (1); when that is out, by the first reserve (2); when both are, by the "
        "second (3). The feeders are unavailable independently, and a reserve that cannot take the load counts as "
        "unavailable. Find the probability of each mode of supply, and the total probability that the district is out."
    ),
    theory=N_("Reserve feeders and total probability"),
    hint=N_("A reserve is used only when every feeder before it is out, and the modes must cover every case."),
    given={
        "q": Quantity("q_{i}", N_("Unavailability of the feeder"), PROBABILITY),
        "Q_given": Quantity("Q_{i}", N_("Probability of an outage in the district while on this feeder"), PROBABILITY),
    },
    quantities={
        "P_mode{i}": Quantity("P_A{i}", N_("Probability of supply from feeder {i}"), PROBABILITY),
        "P_none": Quantity("P_A0", N_("Probability that no feeder is available"), PROBABILITY),
        "Q": Quantity("Q_s|Q_с", N_("Total probability that the district is out"), PROBABILITY),
    },
    asked=["P_mode{i}", "Q"],
    example={"q": (0.01, 0.1, 0.25), "Q_given": (0.0004, 0.02, 0.08)},
    variant=columns(TABLE, q=numbered("q{}", 3), Q_given=numbered("Q_given{}", 3)),
    scheme=diagrams.reserves_scheme,
    note=N_(
        "The source article lists only the three modes with a feeder. They do not cover every case, "
        "so we add the fourth, in which the district is certainly out."
    ),
    mistakes={
        "reserve_always_used": N_("A reserve is used only if the feeders before it are out: multiply by their q."),
        "no_feeder_left_out": N_("One case is missing: with no feeder available, the district is certainly out."),
        "unweighted_modes": N_("Conditional probabilities are not simply added: weigh each by that of its mode."),
    },
)
def two_reserves(work: Working) -> None:
    usual, *reserves, none = branching.supply_modes(work.q)
    modes = [work.step("P_mode1", usual)]
    for i, (P, q) in enumerate(zip(reserves, work.q[1:], strict=True), 2):
        modes.append(work.step(f"P_mode{i}", P, reserve_always_used=1 - q))
    modes.append(work.step("P_none", none))
    work.step(
        "Q",
        branching.total_outage(modes, work.Q_given),
        no_feeder_left_out=branching.total_outage([*modes[:-1], 0], work.Q_given),
        unweighted_modes=(sum(work.Q_given), sum(work.Q_given) + modes[-1]),
    )


_TIMES = {
    "omega_per_km": OMEGA_PER_KM,
    "T_repair": Quantity("MTTR|T_в", N_("Repair time"), HOURS),
    "T_switch": Quantity("T_sw|T_пер", N_("Time to find and isolate a fault"), HOURS),
}
_SUBSTATIONS = {
    "trunk_km": Quantity("l_{i}", N_("Length of the trunk section"), KM),
    "lateral_km": Quantity("b_{i}", N_("Length of the lateral"), KM),
    "customers": Quantity("N_{i}", N_("Number of customers")),
    "load_mw": Quantity("P_{i}", N_("Mean load of the substation"), MW),
}
_HOURS = {
    "U{i}": Quantity("U_{i}|τ_{i}", N_("Yearly time without supply at substation {i}"), HOURS_A_YEAR),
    "SAIDI": Quantity("SAIDI", N_("Yearly time without supply of the mean customer"), HOURS_A_YEAR),
    "EENS": Quantity("EENS|W_нед", N_("Energy not supplied in a year"), MWH),
}
_EXAMPLE = {
    "omega_per_km": 0.08,
    "T_repair": 12,
    "T_switch": 1,
    "trunk_km": (2, 1.5, 2.5),
    "lateral_km": (0.5, 1, 0.8),
    "customers": (200, 100, 700),
    "load_mw": (0.3, 0.5, 0.8),
}
_COLUMNS: dict[str, str | list[str]] = {
    "omega_per_km": "omega_per_km_year",
    "T_repair": "T_repair_h",
    "T_switch": "T_switch_h",
    "trunk_km": numbered("trunk{}_km", 3),
    "lateral_km": numbered("lateral{}_km", 3),
    "customers": numbered("customers{}", 3),
    "load_mw": numbered("load{}_mw", 3),
}
_MISTAKES = {
    "laterals_left_out": N_("A fault on a substation's own lateral cuts it off too, until the repair is done."),
    "all_laterals": N_("A fuse clears a fault on its lateral, so the other substations do not notice it."),
    "switching_left_out": N_("Any trunk fault trips the breaker: even those restored by switching lose that time."),
    "all_wait_for_repair": N_("Not every fault means waiting for the repair: switching restores the healthy part."),
    "unweighted_customers": N_("The index is a mean over customers, not substations: weigh each by its customers."),
    "tie_unused": N_("The tie feeds the substations beyond the faulted section: they do not wait for the repair."),
    "own_section_switched": N_(
        "No switch parts a substation from the section that ends at it: it waits for that repair."
    ),
    "tie_time": N_("Substations before the fault are back after isolation, those beyond it only when the tie closes."),
}


def _mean_step(work: Working, key: str, values: Sequence[float]) -> float:
    return work.step(key, per_customer(values, work.customers), unweighted_customers=(sum(values) / 3, sum(values)))


def _hours_steps(work: Working, with_tie: bool) -> float:
    """Each substation's hours, SAIDI and the energy."""

    def yearly(repaired: Sequence[float], switched: Sequence[float] = (), tied: Sequence[float] = ()) -> float:
        """The hours from the lengths whose faults end with the repair, with switching, and with the tie."""
        km_hours = sum(repaired) * work.T_repair + (sum(switched) * work.T_switch if switched else 0)
        hours: float = work.omega_per_km * ((sum(tied) * work.T_tie if tied else 0) + km_hours)
        return hours

    hours = []
    for i, lateral in enumerate(work.lateral_km):
        before, own, beyond = work.trunk_km[:i], work.trunk_km[i], work.trunk_km[i + 1 :]
        waited, tied = ([own], before) if with_tie else ([*before, own], ())
        slips = {
            "laterals_left_out": yearly(waited, beyond, tied),
            "all_laterals": yearly([*waited, *work.lateral_km], beyond, tied),
            "switching_left_out": yearly([*waited, lateral]),
        }
        if with_tie:
            slips["tie_unused"] = yearly([*before, own, lateral], beyond)
            slips["own_section_switched"] = yearly([lateral], beyond, [*before, own])
            slips["tie_time"] = yearly([own, lateral], [*before, *beyond])
        else:
            slips["all_wait_for_repair"] = yearly([*work.trunk_km, lateral])
        hours.append(work.step(f"U{i + 1}", yearly([*waited, lateral], beyond, tied), **slips))
    saidi = _mean_step(work, "SAIDI", hours)
    work.step("EENS", energy_not_supplied(hours, work.load_mw))
    return saidi


@CHAPTER.problem(
    "11.3",
    title=N_("A feeder with no reserve"),
    statement=N_(
        "A breaker protects the trunk, its second and third sections begin with sectionalisers, and each lateral has "
        "a fuse. Only the lines fail. Find how often and for how long each substation is without supply, "
        "then SAIFI, SAIDI, the energy not supplied and CAIDI."
    ),
    theory=N_("Who loses supply, and for how long"),
    hint=N_(
        "For each substation, sort the faults: those that it waits out, those ended by switching, those unnoticed."
    ),
    given={**_TIMES, **_SUBSTATIONS},
    quantities={
        "omega{i}": Quantity("λ_{i}|ω_{i}", N_("Interruption rate of substation {i}"), PER_YEAR),
        "SAIFI": Quantity("SAIFI", N_("Interruption rate of the mean customer"), PER_YEAR),
        **_HOURS,
        "CAIDI": Quantity("CAIDI", N_("Mean length of an interruption"), HOURS),
    },
    asked=["SAIFI", "SAIDI", "EENS", "CAIDI"],
    example=_EXAMPLE,
    variant=columns(TABLE, **_COLUMNS),
    diagram=diagrams.fused_feeder_diagram,
    mistakes={
        **_MISTAKES,
        "faults_beyond_ignored": N_(
            "A sectionaliser clears no fault: one further down the trunk trips the breaker too."
        ),
        "inverted_caidi": N_("CAIDI is hours for one interruption: divide SAIDI by SAIFI, not the reverse."),
    },
)
def radial_feeder(work: Working) -> None:
    trunk, rate = sum(work.trunk_km), work.omega_per_km
    rates = [
        work.step(
            f"omega{i}",
            rate * (trunk + lateral),
            laterals_left_out=rate * trunk,
            all_laterals=rate * (trunk + sum(work.lateral_km)),
            faults_beyond_ignored=rate * (sum(work.trunk_km[:i]) + lateral),
        )
        for i, lateral in enumerate(work.lateral_km, 1)
    ]
    saifi = _mean_step(work, "SAIFI", rates)
    saidi = _hours_steps(work, with_tie=False)
    work.step("CAIDI", saidi / saifi, inverted_caidi=saifi / saidi)


@CHAPTER.problem(
    "11.4",
    title=N_("The same feeder in a loop"),
    statement=N_(
        "A normally open tie now joins the far end of the feeder of problem 11.3 to a reserve source, which can take "
        "the whole load. Find the yearly time without supply at each substation, SAIDI and the energy not supplied."
    ),
    theory=N_("Closing the loop"),
    hint=N_(
        "Only a fault on the section that ends at a substation, or on its lateral, still makes it wait for repair."
    ),
    given={
        **_TIMES,
        "T_tie": Quantity("T_tie|T_рез", N_("Time from a fault until the tie is closed"), HOURS),
        **_SUBSTATIONS,
    },
    quantities=_HOURS,
    asked=list(_HOURS),
    example={**_EXAMPLE, "T_tie": 2},
    variant=columns(TABLE, **_COLUMNS, T_tie="T_tie_h"),
    diagram=diagrams.fused_feeder_diagram,
    mistakes=_MISTAKES,
)
def loop_feeder(work: Working) -> None:
    _hours_steps(work, with_tie=True)
