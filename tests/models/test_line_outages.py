"""Double circuits and planned outages against a simulation of the outages themselves; records against scipy."""

import math
from random import Random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

import relwork
from relwork import InputError
from relwork.models import flow, line_records, outages
from relwork.models.flow import Repairable
from relwork.models.outages import Consumer, DoubleCircuit, Maintained
from relwork.problems.course import Course

COURSE = Course()


def simulated(a, b, years, season=1, common=None):
    """Every outage of two routes and of their common towers, each as (start, end) in hours.

    Requests come at random. A route that is out cannot fail, and maintenance is refused unless both routes work.
    While one route is maintained, the other fails `season` times as often.
    """
    random = Random(1)
    rates = [a.omega, b.omega, a.omega_planned, b.omega_planned, common.omega if common else 0]
    lengths = [a.T_repair, b.T_repair, a.T_planned, b.T_planned, common.T_repair if common else 0]
    kinds = random.choices(range(5), rates, k=round(sum(rates) * years))
    spans, until, is_planned = ([], [], []), [0, 0, 0], [False, False, False]
    for kind, now in zip(
        kinds, np.sort(np.random.default_rng(1).uniform(0, 8760 * years, len(kinds))).tolist(), strict=True
    ):
        route = 2 if kind == 4 else kind % 2
        if now < until[route]:
            continue
        if route < 2 and now < until[1 - route] and (kind > 1 or (is_planned[1 - route] and random.random() > season)):
            continue
        until[route], is_planned[route] = now + lengths[kind], kind in (2, 3)
        spans[route].append((now, until[route], is_planned[route]))
    return [np.array(each).reshape(-1, 3) for each in spans]


def interruptions(spans, is_out):
    """The length of each unbroken time in which `is_out` holds of the routes' states."""
    edges = np.unique(np.concatenate([each[:, :2].ravel() for each in spans]))
    states = [np.searchsorted(each[:, :2].ravel(), edges, side="right") % 2 == 1 for each in spans]
    changes = edges[np.diff(is_out(*states), prepend=False)]
    return changes[1::2] - changes[::2]


def assert_agrees(formula, lengths, years, share_out):
    """Within three standard errors, plus the stated approximation: the share of the year that the routes are out."""
    assert len(lengths) > 1500
    assert len(lengths) / years == pytest.approx(formula.omega, rel=3 / math.sqrt(len(lengths)) + share_out)
    assert lengths.mean() == pytest.approx(formula.T_repair, abs=3 * stats.sem(lengths) + share_out * lengths.mean())


@pytest.mark.parametrize(("T_repair", "T_planned"), [(7, 20), (20, 8)])
def test_a_double_circuit_under_each_meaning_agrees_with_simulation(T_repair, T_planned):
    years, common, circuit = 25_000, Repairable(0.06, 25), Maintained(3, T_repair, 4, T_planned)
    line = DoubleCircuit(Maintained(6, T_repair, 8, T_planned), common)
    spans, share_out = simulated(circuit, circuit, years, common=common), 1 - line.any_out.utilisation
    forced = [each[each[:, 2] == 0] for each in spans]
    assert_agrees(line.any_out, interruptions(forced, lambda a, b, towers: a | b | towers), years, share_out)
    assert_agrees(line.named_out, interruptions(forced, lambda a, b, towers: a | towers), years, share_out)
    assert_agrees(line.both_out, interruptions(spans, lambda a, b, towers: a & b | towers), years, share_out)
    hours = interruptions(spans, lambda a, b, towers: a | b | towers).sum()
    assert hours / (8760 * years) == pytest.approx(share_out, rel=0.01 + share_out)


@pytest.mark.parametrize("season", [0.5, 1])
def test_unlike_routes_with_planned_outages_agree_with_simulation(season):
    years, a, b = 40_000, Maintained(5, 5, 4, 10), Maintained(3, 18, 2, 30)
    lengths = interruptions(simulated(a, b, years, season), lambda a, b, towers: a & b)
    assert_agrees(outages.parallel(a, b, season), lengths, years, 2 - a.utilisation - b.utilisation)


@given(st.floats(0.5, 300), st.floats(0.5, 300))
def test_the_overlap_is_the_mean_over_the_moment_of_failure(T_repair, T_planned):
    area, _error = integrate.quad(lambda left: min(T_repair, left), 0, T_planned, points=[min(T_repair, T_planned)])
    assert outages.overlap_h(T_repair, T_planned) == pytest.approx(area / T_planned)


def test_with_no_planned_outages_the_rules_are_those_of_chapter_3():
    a, b = Repairable(1.2, 12), Repairable(0.84, 10)
    for ours, theirs in ((outages.parallel, flow.parallel), (outages.series, flow.series)):
        result = ours(a, b)
        assert (result.omega, result.Q, result.Q_planned) == pytest.approx((theirs(a, b).omega, theirs(a, b).Q, 0))


def test_damage_in_hours_equals_the_lectures_formula_in_years():
    supply = Maintained(1.4, 1e-3 * 8760, 9, 4e-3 / 9 * 8760)  # Tв = 10⁻³ year, Kп = 4·10⁻³
    consumers = Consumer(10, 500, 100), Consumer(4, 250, 50, cut_forced=0.5, cut_planned=0.25)
    assert outages.damage(supply, *consumers) == pytest.approx(10 * (0.7 + 0.4) + 4 * (0.175 + 0.05))


def test_the_test_of_two_sources_errs_one_time_in_twenty():
    counts = np.random.default_rng(1).poisson([60, 90], (4000, 2))
    verdicts = [
        line_records.differ(line_records.pooled([a], [600], [10]), line_records.pooled([b], [1000], [9]))
        for a, b in counts
    ]
    assert np.mean(verdicts) == pytest.approx(0.05, abs=0.012)


def test_pooling_gives_the_rates_printed_for_belarus():
    """Table 4.8 of the lectures, 35, 220 and 330 kV."""
    rates = [line_records.pooled([d], [km], [1]).omega for d, km in ((293, 12006), (86, 2280), (42, 3616))]
    assert [round(rate, 1) for rate in rates] == [2.4, 3.8, 1.2]


def test_the_regression_agrees_with_scipy():
    task = COURSE.task("12.4")
    fit = stats.linregress(*task.data.values())
    assert line_records.regression(*task.data.values()) == pytest.approx((fit.intercept, fit.slope))
    assert (task.answers["omega_0"], task.answers["omega_per_km"]) == pytest.approx((fit.intercept, fit.slope))


@pytest.mark.parametrize("variant", [None, *range(1, 26)])
def test_the_hand_solutions_agree_with_the_models(variant):
    def check(problem, expected):
        answers = COURSE.task(problem, variant).answers
        assert {key: answers[key] for key in expected} == pytest.approx(expected)

    omega, T, *either = COURSE.task("12.1", variant).data.values()
    line = DoubleCircuit(Maintained(*either), Repairable(omega, T))
    for name in ("any", "named", "both"):
        case = getattr(line, f"{name}_out")
        check("12.1", {f"omega_{name}": case.omega, f"T_{name}": case.T_repair})

    lengths, years, failures, others, exposure = COURSE.task("12.3", variant).data.values()
    a, b = line_records.pooled(failures, lengths, years), line_records.pooled([others], [exposure], [1])
    together = line_records.pooled([*failures, others], [*lengths, exposure], [*years, 1])
    check(
        "12.3", {"omega_a": a.omega, "omega_b": b.omega, "u": line_records.discrepancy(a, b), "omega": together.omega}
    )

    *figures, _season = COURSE.task("12.5", variant).data.values()
    direct, *route = map(Maintained, *figures)
    supply = outages.parallel(direct, outages.series(*route))
    check("12.5", {"omega": supply.omega, "T_repair": supply.T_repair, "Q": supply.Q})

    omega, T, omega_p, T_p, *columns, capital, charge = COURSE.task("12.6", variant).data.values()
    P, alpha, beta, cut_forced, cut_planned = map(np.array, columns)
    forced, planned = P * alpha * omega * T / 8760, P * beta * omega_p * T_p / 8760
    with_tie = forced @ cut_forced + planned @ cut_planned
    check("12.6", {"damage_a": (forced + planned).sum(), "damage_b": with_tie, "cost_b": with_tie + charge * capital})


def test_efficiency_on_table_4_2():
    hours_out = 0.35 * 6.9 + 3.2 * 14.8 + 0.04 * 10.3 + 0.17 * 21.8, 2 * (0.27 * 8.8 + 1.86 * 15.4)
    answers = relwork.solve("12.2").answers
    assert (answers["E_double"], answers["E_single"]) == pytest.approx((8760 - np.array(hours_out)) / [507, 666])


@pytest.mark.parametrize("typed", ["31,1", "31,1 млн", "31,1 млн руб./год", "31110 тыс. руб.", "31.1 million rub/year"])
def test_damage_may_be_typed_in_any_multiple_of_the_rouble(typed):
    assert relwork.check("12.6", damage_a=typed).verdicts["damage_a"] == "correct"


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: Maintained(1, 10, 2), "T_planned is 0"),
        (lambda: Maintained(1, 10, -2, 5), "omega_planned is -2"),
        (lambda: Consumer(10, 500, 100, cut_forced=30), "cut_forced is 30"),
        (lambda: outages.parallel(Repairable(1, 5), Repairable(1, 5), season=-1), "season is -1"),
        (lambda: line_records.pooled([1, 2], [10], [5, 5]), "failures: 2, lengths_km: 1, years: 2"),
        (lambda: line_records.pooled([1, -2], [10, 10], [5, 5]), r"failures\[1\] is -2"),
        (lambda: line_records.regression([10, 10], [1, 2]), "two different lengths"),
        (lambda: line_records.differ(*[line_records.Estimate(1, 0.1)] * 2, confidence=95), "confidence is 95"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises(InputError, match=words):
        call()
