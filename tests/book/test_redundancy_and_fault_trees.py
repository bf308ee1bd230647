"""Chapters 7 and 8: the printed figures, and each hand solution against an independent method."""

import math
from decimal import Decimal, localcontext
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lattices import BRIDGE
from scipy import integrate, optimize, stats

import relwork
from relwork import InputError
from relwork.book.chapter08.diagrams import fan_tree, section_tree
from relwork.models import redundancy
from relwork.models.fault_tree import And, Event, FaultTree, Or
from relwork.models.network import Element, Network
from relwork.models.workshop import CABINET, PANEL, maintenance_interval, tree_rate
from relwork.notebook import chapter07, chapter08


def solved(problem):
    solutions = [relwork.solve(problem, variant) for variant in [None, *range(1, 26)]]
    return [(solution.task.data, solution.answers) for solution in solutions]


def test_printed_figures_of_chapter_7():
    assert relwork.solve("7.4").answers["Q"] == pytest.approx(0.01261)
    assert 1 - relwork.solve("7.5").answers["Q"] == pytest.approx(0.97848)
    answers = relwork.solve("7.6").answers
    assert (answers["k"], round(answers["p_new"], 4)) == (2, 0.8498)
    assert relwork.solve("7.2").answers["P"] == pytest.approx(stats.binom.sf(1, 3, 0.9))


def test_both_kinds_of_redundancy_agree_with_their_trees():
    for data, answers in solved("7.1"):
        chains = [[Event(f"{c}.{i}", Q=1 - p) for i, p in enumerate(data["p"])] for c in range(data["n"])]
        whole = FaultTree(And("", *(Or("", *chain) for chain in chains)))
        each = FaultTree(Or("", *(And("", *group) for group in zip(*chains, strict=True))))
        assert (answers["Q_whole"], answers["Q_each"]) == pytest.approx((whole.Q, each.Q))
        assert redundancy.whole_reserved(data["p"], data["n"]) == pytest.approx(whole.P)
        assert redundancy.each_reserved(data["p"], data["n"]) == pytest.approx(each.P)


@given(st.integers(1, 30), st.integers(0, 30), st.floats(0, 1))
def test_k_of_n_is_the_binomial_tail(k, spare, P):
    assert redundancy.k_of_n(k, k + spare, P) == pytest.approx(stats.binom.sf(k - 1, k + spare, P))


@pytest.mark.parametrize(("n", "t"), list(product([1, 2, 5], [0, 0.1, 3, 200])))
def test_like_and_nearly_like_cold_spares_follow_the_gamma_law(n, t):
    for rates in ([0.7] * n, [0.7 * (1 + 1e-14 * i) for i in range(n)]):
        assert redundancy.cold_standby(rates, t) == pytest.approx(stats.gamma.sf(0.7 * t, n), rel=1e-10, abs=0)


@given(st.lists(st.floats(1e-3, 1e4), min_size=2, max_size=5, unique=True), st.floats(0, 10))
def test_unlike_cold_spares_follow_the_closed_form_in_long_arithmetic(rates, t):
    with localcontext(prec=120):
        exact = [Decimal(rate) for rate in rates]
        P = sum((-a * Decimal(t)).exp() * math.prod(b / (b - a) for b in exact if b != a) for a in exact)
    assert redundancy.cold_standby(rates, t) == pytest.approx(float(P), rel=1e-9, abs=1e-300)


def test_the_standby_problem_agrees_with_integration():
    def active(t, a, b):
        return 1 - math.expm1(-a * t) * math.expm1(-b * t)

    for data, answers in solved("7.3")[:4]:
        rates = data["rate1"], data["rate2"]
        cold_life = integrate.quad(lambda t, rates=rates: redundancy.cold_standby(rates, t), 0, 400)[0]
        expected = [redundancy.cold_standby(rates, data["t"]), cold_life, active(data["t"], *rates)]
        assert list(answers.values()) == pytest.approx([*expected, integrate.quad(active, 0, 400, rates)[0]])
    equal = relwork.solve("7.3").task.problem.work({"rate1": 0.5, "rate2": 0.5, "t": 2})
    assert equal.values["P_cold"] == pytest.approx(stats.gamma.sf(1, 2))


def test_the_bridge_by_hand_agrees_with_the_network():
    for data, answers in solved("7.5"):
        bridge = Network([Element(*link, Q=q) for link, q in zip(BRIDGE, data["q"], strict=True)], "S", "T")
        cases = [bridge.changed({"5": q}).Q for q in (0, 1)]
        assert list(answers.values()) == pytest.approx([*cases, bridge.Q, bridge.approximation.Q])


def test_the_frame_of_importance_agrees_with_the_bridge_decomposed_by_hand():
    frame = Network([Element(*link, Q=0.1) for link in BRIDGE], "S", "T").to_frame()
    works, failed, Q = 1 - 0.99**2, 0.19**2, 0.02152
    expected = {"Q": 0.1, "birnbaum": failed - works, "criticality": 1 - works / Q}
    expected |= {"risk_achievement_worth": failed / Q, "risk_reduction_worth": Q / works}
    assert list(frame.index) == list("12345") and dict(frame.loc["5"]) == pytest.approx(expected)


def test_a_feeders_breaker_stands_next_to_the_bus_and_its_cable_next_to_the_motor():
    for feeder in [*CABINET.feeders.values(), *PANEL.feeders.values()]:
        assert (feeder[0].kind, feeder[-1].kind) == ("breaker", "cable")


def test_apportionment_finds_the_level_that_a_root_search_does():
    def shortfall(level, data):
        return math.prod(max(p, level) for p in data["p"]) - data["P_required"]

    for data, answers in solved("7.6"):
        level = optimize.brentq(shortfall, 0, 1, (data,))
        assert (answers["k"], answers["p_new"]) == pytest.approx((sum(p < level for p in data["p"]), level))
        assert redundancy.apportion(data["p"], data["P_required"]) == pytest.approx([max(p, level) for p in data["p"]])
    assert redundancy.apportion([0.9, 0.8], 0.7) == [0.9, 0.8]


@pytest.mark.parametrize(
    "call",
    [
        lambda: redundancy.k_of_n(4, 3, 0.9),
        lambda: redundancy.whole_reserved([0.9], 1.5),
        lambda: redundancy.cold_standby([], 1),
        lambda: redundancy.cold_standby([-1], 1),
        lambda: redundancy.apportion([0.9], 1.5),
        lambda: CABINET.rate(feeder=5),
        lambda: maintenance_interval(0),
    ],
)
def test_impossible_data_are_refused(call):
    with pytest.raises(InputError):
        call()


def test_petrova_sums_and_feeders():
    cabinet, panel = CABINET.with_cables(100), PANEL.with_cables(100)
    assert (CABINET.rate(), PANEL.rate(), CABINET.rate(1)) == pytest.approx((0.7538, 0.9171, 0.3059))
    feeders = [board.rate(number) for board in (cabinet, panel) for number in board.feeders]
    assert feeders == pytest.approx([0.354] * 2 + [0.357] * 2 + [0.367] * 2 + [0.370] * 3)
    assert round(maintenance_interval(CABINET.rate()), 3) == 0.216
    whole, motor = relwork.solve("8.1").answers, relwork.solve("8.2").answers
    assert [whole["rate"], round(whole["P"], 3), round(whole["interval"], 3)] == pytest.approx([0.7538, 0.471, 0.216])
    assert (motor["rate"], motor["rate_with_neighbours"]) == pytest.approx((0.3059, tree_rate(CABINET.tree(1)) + 0.001))


def test_petrova_trees():
    cabinet, panel = CABINET.with_cables(100), PANEL.with_cables(100)
    trees = [cabinet.tree(), panel.tree(), cabinet.tree(1), panel.tree(5), CABINET.tree(), PANEL.tree()]
    assert [tree_rate(tree) for tree in trees] == pytest.approx([0.875, 1.063, 0.506, 0.570, 0.7528, 0.9161])


def test_petrova_tables_as_the_chapter_shows_them():
    shown = chapter08.boards_table(), chapter08.feeders_table(100), chapter08.methods_table()
    text = " ".join(table.data for table in shown).replace(" | ", " ")
    for printed in [
        "0.7538 P 0.471 0.221 0.104 0.049 0.023 0.011",
        "Q 0.529 0.779 0.896 0.951 0.977 0.989",
        "0.9171 P 0.400 0.160 0.064 0.026 0.010 0.004",
        "Q 0.600 0.840 0.936 0.974 0.990 0.996",
        "0.354 P 0.702 0.493 0.346 0.243 0.170 0.120",
        "Q 0.298 0.507 0.654 0.757 0.830 0.880",
        "0.357 P 0.700 0.490 0.343 0.240 0.168 0.117",
        "Q 0.300 0.510 0.657 0.760 0.832 0.883",
        "0.367 P 0.693 0.480 0.333 0.230 0.160 0.111",
        "Q 0.307 0.520 0.667 0.770 0.840 0.889",
        "0.37 P 0.691 0.477 0.330 0.228 0.157 0.109",
        "Q 0.309 0.523 0.670 0.772 0.843 0.891",
        "0.973 (29 %) 0.875",
        "1.063 (16 %)",
    ]:
        assert printed in text


def test_trees_by_hand_agree_with_the_engine():
    for data, answers in solved("8.3"):
        tree = section_tree(data)
        assert (answers["Q"], answers["Q_alone"]) == pytest.approx((tree.Q, tree.changed({"SB": 1}).Q))
    fans = relwork.solve("8.4")
    tree = fan_tree(fans.task.data)
    worths = [tree.importance[name].risk_reduction_worth for name in ("DP", "M1")]
    assert [fans.answers[key] for key in fans.task.asked] == pytest.approx([tree.Q, *worths])


@pytest.mark.parametrize(
    "make",
    [
        chapter07.whole_or_each,
        chapter07.standby,
        chapter07.approximation,
        chapter07.apportionment,
        chapter08.maintenance,
        chapter08.weakest_link,
    ],
)
def test_live_examples_answer_at_both_ends(make):
    live = make()
    ends = [live.draw(**{name: c.options[end][1] for name, c in live.controls.items()}) for end in (0, -1)]
    assert len({live.picture.caption, *(picture.caption for picture in ends)}) == 3
    assert not any("—" in picture.caption for picture in ends)
