"""The steps that the problems of chapter 12 are made of."""

from dataclasses import replace

from relwork.models import flow, outages
from relwork.models.flow import Repairable
from relwork.models.functions import exp
from relwork.models.outages import Consumer, Maintained
from relwork.problems.working import Working


def elements(work: Working) -> list[Maintained]:
    return [Maintained(*figures) for figures in zip(work.omega, work.T, work.omega_p, work.T_p, strict=True)]


def mean_time_step(work: Working, key: str, omega: float, *parts: Repairable) -> float:
    total, mean = sum(part.T_repair for part in parts), flow.weighted_time(parts, omega)
    crossed = sum(a.omega * b.T_repair for a, b in zip(parts, reversed(parts), strict=True)) / omega
    unweighted = (total / len(parts), total, crossed)
    return work.step(key, mean, unweighted_repair_time=unweighted, yearly_for_one=mean * omega)


def mean_overlap(work: Working, T_repair: float, T_planned: float) -> float:
    other_case = T_repair - T_repair**2 / (2 * T_planned) if T_planned <= T_repair else T_planned / 2
    wrong = (
        min(T_repair, T_planned),
        T_repair / 2,
        abs(other_case),
        T_repair,
        T_planned,
        abs(T_repair - T_repair**2 / T_planned),
        outages.overlap_h(T_planned, T_repair),
    )
    share = T_repair / T_planned
    exponential = (T_repair / (1 + share), T_repair * (1 - share * (1 - exp(-1 / share))))  # both; the repair
    return work.slip(outages.overlap_h(T_repair, T_planned), overlap_rule=wrong, method_exponential_times=exponential)


def route_steps(work: Working, parts: list[Maintained]) -> Maintained:
    """Route R as one element."""
    parts = work.slip(parts, route_part=(parts[:1], parts[1:]))
    omega = work.step("omega_route", sum(part.omega for part in parts))
    time = mean_time_step(work, "T_route", omega, *parts)
    planned = [Repairable(part.omega_planned, part.T_planned) for part in parts]
    omega_planned = work.step(
        "omega_p_route", sum(each.omega for each in planned), joined_outages=max(each.omega for each in planned)
    )
    total, by_failures = (
        sum(each.T_repair for each in planned),
        sum(each.omega * each.T_planned for each in parts) / omega,
    )
    unweighted = (total / len(parts), total, by_failures)
    T_planned = work.step("T_p_route", flow.weighted_time(planned, omega_planned), unweighted_planned_time=unweighted)
    return Maintained(omega, time, omega_planned, T_planned)


def overlap_apart(failing: list[Maintained], off: list[Maintained]) -> float:
    """The mean overlap with every pair of elements taken on its own: as correct as reducing the route first."""
    pairs = [
        Repairable(a.omega * b.Q_planned, outages.overlap_h(a.T_repair, b.T_planned)) for a in failing for b in off
    ]
    return flow.series(*pairs).T_repair


def consumers(work: Working) -> tuple[list[Consumer], list[Consumer]]:
    """The consumers of problem 12.6 in scheme A, and in scheme B."""
    alpha, beta, cut_forced, cut_planned = work.alpha, work.beta, work.cut_forced, work.cut_planned
    prices = work.slip(
        [alpha, beta],
        damages_swapped=([beta, alpha], [alpha, alpha], [beta, beta]),
        consumers_pooled=(
            [[sum(alpha)] * 2, [sum(beta)] * 2],
            [[sum(alpha) / 2] * 2, [sum(beta) / 2] * 2],
            [alpha[::-1], beta[::-1]],
            [[alpha[0], 0], [beta[0], 0]],
        ),
    )
    whole = [Consumer(*figures) for figures in zip(work.P_max, *prices, strict=True)]
    cuts = work.slip(
        [cut_forced, cut_planned],
        share_cut=(
            [cut_forced] * 2,
            [[1 - share for share in shares] for shares in (cut_forced, cut_planned)],
            [cut_planned] * 2,
            [cut_planned, cut_forced],
            [cut_forced, [1, 1]],
        ),
        consumers_pooled=(
            [[sum(cut_forced) / 2] * 2, [sum(cut_planned) / 2] * 2],
            [cut_forced[::-1], cut_planned[::-1]],
        ),
    )
    helped = [replace(each, cut_forced=a, cut_planned=b) for each, a, b in zip(whole, *cuts, strict=True)]
    return whole, helped
