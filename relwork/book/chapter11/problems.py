"""The problems of chapter 11."""

import math
from collections.abc import Sequence

from relwork.book.chapter11 import diagrams
from relwork.book.chapter11.data import TABLE
from relwork.book.chapter11.diagrams import THREE
from relwork.book.chapter11.mistakes import MISTAKES
from relwork.book.common.columns import columns, numbered
from relwork.book.common.flow_steps import OMEGA_PER_KM
from relwork.i18n import N_
from relwork.models import branching
from relwork.models.feeder import energy_not_supplied, per_customer
from relwork.problems.problem import Chapter, Rows
from relwork.problems.quantity import Quantity
from relwork.problems.units import HOURS, HOURS_A_YEAR, KM, MW, MWH, PER_YEAR, PROBABILITY
from relwork.problems.working import Data, Working

CHAPTER = Chapter(11, N_("Urban loop networks"), [TABLE])


def _efficiency_data(rows: Rows) -> Data:
    first, second = rows(TABLE)["share1"], rows(TABLE)["share2"]
    listed = columns(TABLE, "K_reserve", K_line=numbered("K_line{}", 3), K_substation=numbered("K_substation{}", 3))
    return {**listed(rows), "share": (first, second, round(1 - first - second, 10))}


@CHAPTER.problem(
    "11.1",
    title=N_("The efficiency of a feeder"),
    statement=N_(
        "A feeder supplies three substations, one after another. A failed section cuts off all that lies beyond it, "
        "and a failed substation only its own load. Find the efficiency of the feeder: the mean share of the load that "
        "is supplied. Then find it while the first section is switched out at both ends and a reserve feeder supplies "
        "the same substations from the far end."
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
    mistakes=MISTAKES,
    meaning=N_(
        "On average 0.26% of the load is without supply. On the reserve it is twice as much, and the largest "
        "substation has become the last."
    ),
)
def feeder_efficiency(work: Working) -> None:
    own, shares, (first, second, third), reserve = work.K_substation, work.share, work.K_line, work.K_reserve

    def supplied(
        paths: Sequence[float], substations: Sequence[float] = own, weights: Sequence[float] = shares
    ) -> float:
        return sum(share * K * R for share, K, R in zip(weights, substations, paths, strict=True))

    def efficiency(
        key: str, paths: Sequence[float], passed: Sequence[float], **slips: float | tuple[float, ...]
    ) -> float:
        return work.step(
            key,
            branching.efficiency(own, paths, shares),
            substation_left_out=supplied(paths, [1] * 3),
            equal_shares=(supplied(paths, weights=[1 / 3] * 3), supplied(paths, weights=[1] * 3)),
            whole_trunk=(supplied([min(paths)] * 3), min(paths) * math.prod(own), min(paths)),
            substations_in_path=supplied(paths, passed),
            **slips,
        )

    def paths(key: str, order: Sequence[int], sections: Sequence[float]) -> list[float]:
        found, R = {}, 1.0
        for place, (i, K) in enumerate(zip(order, sections, strict=True)):
            found[i] = R = work.step(f"{key}{i}", R * K, last_section_only=K) if place else work.step(f"{key}{i}", K)
        return [found[i] for i in THREE]

    W = efficiency("W", paths("R", THREE, work.K_line), branching.chain(own))
    sections = work.slip(
        [reserve, third, second],
        reserve_left_out=[1, third, second],
        first_section_kept=([reserve * third, second, first], [reserve, second, first]),
    )
    efficiency(
        "W_reserve",
        paths("R_reserve", (3, 2, 1), sections),
        branching.chain(own[::-1])[::-1],
        same_direction=(
            supplied(branching.chain((reserve, second, third))),
            supplied(branching.chain((reserve, third, second))),
        ),
        reserve_added=(W * reserve, 1 - (1 - W) * (1 - reserve)),
    )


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
    mistakes=MISTAKES,
    meaning=N_(
        "Two reserves cut the probability of an outage from about 0.01 to 0.0009. Over a quarter of what is left is "
        "the case with no feeder at all, so it must not be forgotten."
    ),
)
def two_reserves(work: Working) -> None:
    q, given = work.q, work.Q_given
    usual, *reserves, none = branching.supply_modes(q)
    modes = [work.step("P_mode1", usual, outage_in_mode=usual * (1 - given[0]))]
    for i, P in enumerate(reserves, 1):
        needed = math.prod(q[:i])
        modes.append(
            work.step(
                f"P_mode{i + 1}",
                P,
                reserve_always_used=(1 - q[i], q[0] * (1 - q[i]), q[i - 1] * (1 - q[i])),
                own_state=(needed, needed * q[i]),
                earlier_available=(
                    math.prod(1 - each for each in q[: i + 1]),
                    math.prod(1 - each for each in q[:i]) * q[i],
                ),
            )
        )
    none = work.step("P_none", work.either(none, 1 - sum(modes)))

    def weighted(weights: Sequence[float]) -> float:
        return sum(weight * Q for weight, Q in zip(weights, given, strict=True))

    unweighted = (sum(given), sum(given) / 3, weighted(q), weighted([1 - each for each in q]))
    work.step(
        "Q",
        branching.total_outage([*modes, none], given),
        no_feeder_left_out=(weighted(modes), weighted(modes) + none * given[-1]),
        only_no_feeder=none,
        unweighted_modes=(
            *unweighted,
            *(each + none for each in unweighted[:3]),
            1 - math.prod(1 - Q for Q in given),
            math.prod(given),
        ),
    )


_TIMES = {
    "omega_per_km": OMEGA_PER_KM,
    "T_repair": Quantity("MTTR|T_в", N_("Time from a fault until it is repaired"), HOURS),
    "T_switch": Quantity("T_sw|T_пер", N_("Time from a fault until it is found and isolated"), HOURS),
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


def _mean_step(work: Working, key: str, values: Sequence[float]) -> float:
    mean, customers = per_customer(values, work.customers), sum(work.customers)
    return work.step(
        key,
        mean,
        unweighted_customers=(sum(values) / 3, sum(values)),
        weighted_by_load=per_customer(values, work.load_mw),
        customers_total=(mean * customers, mean * customers / 3, sum(values) / customers),
    )


def _hours_steps(work: Working, with_tie: bool, rates: Sequence[float] = ()) -> tuple[float, list[float]]:
    """Each substation's hours, SAIDI and the energy. Gives SAIDI and the hours."""
    switch, trunk, laterals = work.T_switch, list(work.trunk_km), list(work.lateral_km)
    times = [work.T_repair, work.T_tie if with_tie else 0]
    added = [[times[0] + switch, times[1]], [times[0], times[1] + switch], [times[0] + switch, times[1] + switch]]
    repair, tie = work.slip(times, method_times_added=tuple(added if with_tie else added[:1]))

    def yearly(repaired: Sequence[float], switched: Sequence[float] = (), tied: Sequence[float] = ()) -> float:
        """The hours from the lengths whose faults end with the repair, with switching, and with the tie."""
        km_hours = sum(repaired) * repair + (sum(switched) * switch if switched else 0)
        hours: float = work.omega_per_km * ((sum(tied) * tie if tied else 0) + km_hours)
        return hours

    def sorted_faults(i: int) -> list[Sequence[float]]:
        """Those three kinds of length for one substation."""
        before, own, beyond, lateral = trunk[:i], trunk[i], trunk[i + 1 :], laterals[i]
        waited, tied = ([own], before) if with_tie else ([*before, own], [])
        faults: list[Sequence[float]] = [[*waited, lateral], beyond, tied]
        faults = work.slip(
            faults,
            laterals_left_out=[waited, beyond, tied],
            all_laterals=([[*waited, *laterals], beyond, tied], [[*waited, *laterals[: i + 1]], beyond, tied]),
            switching_left_out=([[*waited, lateral]], [[*waited, lateral], [], tied], [[own, lateral]]),
            lateral_switched=(
                [waited, [*beyond, lateral], tied],
                [waited, beyond, [*tied, lateral]] if with_tie else faults,
            ),
            all_wait_for_repair=[[*trunk, lateral]],
        )
        if with_tie:
            return work.slip(
                faults,
                tie_unused=[[*before, own, lateral], beyond],
                own_section_switched=(
                    [[lateral], beyond, [*before, own]],
                    [[lateral], [own, *beyond], before],
                    [[lateral], [], trunk],
                ),
                tie_time=([[own, lateral], [*before, *beyond]], [[own, lateral], [], [*before, *beyond]]),
                sides_swapped=[[own, lateral], before, beyond],
                tie_wait_left_out=[[own, lateral], beyond],
            )
        return work.slip(
            faults,
            sides_swapped=[[own, *beyond, lateral], before],
            no_way_round=(
                [[own, lateral], [*before, *beyond]],
                [[lateral], trunk],
                [[*before, lateral], [own, *beyond]],
            ),
        )

    hours = [work.step(f"U{i + 1}", yearly(*sorted_faults(i))) for i in range(len(laterals))]
    saidi, load = _mean_step(work, "SAIDI", hours), sum(work.load_mw)
    energy = energy_not_supplied(hours, work.load_mw)
    from_means = (saidi * load, sum(hours) * load, sum(hours) / 3 * load, saidi * load / 3)
    work.step(
        "EENS",
        energy,
        energy_from_index=from_means,
        energy_terms=(
            energy / load,
            energy_not_supplied(rates or hours, work.load_mw),
            sum(U * P * N for U, P, N in zip(hours, work.load_mw, work.customers, strict=True)),
        ),
    )
    return saidi, hours


@CHAPTER.problem(
    "11.3",
    title=N_("A feeder with no reserve"),
    statement=N_(
        "A breaker protects the trunk, its second and third sections begin with sectionalisers, and each lateral has a "
        "fuse. Only the lines fail. Every time is counted from the fault, so the time to repair includes that to find "
        "and isolate it. Find SAIFI, SAIDI, the energy not supplied in a year and CAIDI."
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
    mistakes=MISTAKES,
    meaning=N_(
        "All three substations go dark about equally often, but the last is out for 2.4 times as long as the first: "
        "it waits for the repair of every section of the trunk."
    ),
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
            own_section_only=(rate * (work.trunk_km[i - 1] + lateral), rate * lateral),
        )
        for i, lateral in enumerate(work.lateral_km, 1)
    ]
    saifi = _mean_step(work, "SAIFI", rates)
    saidi, hours = _hours_steps(work, with_tie=False, rates=rates)
    lengths = [U / omega for U, omega in zip(hours, rates, strict=True)]
    work.step(
        "CAIDI",
        saidi / saifi,
        inverted_caidi=(saifi / saidi, saidi * saifi),
        repair_for_caidi=work.T_repair,
        mean_of_lengths=(sum(lengths) / 3, per_customer(lengths, work.customers)),
    )


@CHAPTER.problem(
    "11.4",
    title=N_("The same feeder in a loop"),
    statement=N_(
        "A normally open tie now joins the far end of the feeder of problem 11.3 to a reserve source, which can take "
        "the whole load. Every time is counted from the fault, and includes that to find and isolate it. Find the "
        "yearly time without supply at each substation, SAIDI and the energy not supplied."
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
    mistakes=MISTAKES,
    meaning=N_(
        "The tie cuts SAIDI from 5.57 to 3.45 h a year. The further a substation is from the source, the more it "
        "gains; the first gains nothing."
    ),
)
def loop_feeder(work: Working) -> None:
    _hours_steps(work, with_tie=True)
