"""Fault trees against enumeration and the Aralia benchmarks."""

import csv
import math
from itertools import islice, pairwise
from random import Random

import pytest
from enumeration import assert_agrees
from hypothesis import given, settings
from hypothesis import strategies as st

from relwork import InputError
from relwork.inputs.open_psa import read_fault_tree
from relwork.models import blocks, decision_diagram, tree_diagram
from relwork.models.blocks import Block, Parallel, Series
from relwork.models.fault_tree import And, AtLeast, Event, FaultTree, Or
from relwork.models.tree_logic import elements_of


@st.composite
def trees(draw):
    """Gates that share events and other gates."""
    parts = [Event(name, Q=draw(st.sampled_from([0.1, 0.3, 0.5, 1e-3, 0.0, 1.0]))) for name in "abcdefg"]
    for number in range(draw(st.integers(1, 6))):
        inputs = [*draw(st.lists(st.sampled_from(parts), min_size=1, max_size=4)), parts[-1]]
        parts.append(AtLeast(f"g{number}", draw(st.integers(1, len(inputs))), *inputs))
    return parts[-1]


def happens(part, out):
    return part.name in out if isinstance(part, Event) else sum(happens(p, out) for p in part.inputs) >= part.k


@given(trees())
@settings(max_examples=100)
def test_any_small_tree_agrees_with_enumeration(top):
    tree = FaultTree(top)
    assert_agrees(tree, tree.failures, lambda out: happens(top, out))


def engineered(random, events=9):
    """Mostly ANDs and ORs, whose inputs are mostly used once: such trees have modules and common factors."""
    fresh = [Event(f"e{i}", Q=random.choice([0.1, 0.3, 0.6, 1e-9, 1 - 1e-9])) for i in range(events)]
    used = []
    while len(fresh) > 1:
        inputs = [fresh.pop(random.randrange(len(fresh))) for _i in range(min(random.randint(1, 3), len(fresh)))]
        shared = random.sample(used, min(random.choice([0, 0, 1, 2]), len(used)))
        used, inputs = used + inputs, inputs + shared
        fresh.append(AtLeast("", random.choice([1, 1, len(inputs), len(inputs), min(2, len(inputs))]), *inputs))
    return fresh[0]


@pytest.mark.parametrize("by_weight", [False, True])
def test_simplified_trees_agree_with_enumeration_in_either_order(monkeypatch, by_weight):
    monkeypatch.setattr(tree_diagram, "_SMALL", 2)
    monkeypatch.setattr(tree_diagram, "_FLATTERY", math.inf if by_weight else 0)
    for seed in range(40):
        top = engineered(Random(f"{seed} {by_weight}"), 8)
        tree = FaultTree(top)
        assert_agrees(tree, tree.failures, lambda out, top=top: happens(top, out))


@pytest.mark.parametrize("name", ["elf9601", "edf9202", "jbd9601", "das9207"])
def test_a_hard_tree_is_solved_alike_in_any_order_of_inputs(public_data, name):
    with (public_data / "expected_aralia.csv").open(encoding="utf-8") as table:
        expected = float(dict(csv.reader(table))[name])
    tree, random = read_fault_tree(public_data / "fault_trees" / f"{name}.xml"), Random(1)
    for gate in tree.gates:
        gate.inputs = random.sample(gate.inputs, len(gate.inputs))
    assert FaultTree(tree.top).Q == tree.Q == pytest.approx(expected, rel=1e-5)


def test_aralia_trees(public_data):
    with (public_data / "expected_fault_trees.csv").open(encoding="utf-8") as table:
        rows = list(csv.DictReader(table))
    assert len(rows) == 7
    for row in rows:
        tree = read_fault_tree(public_data / "fault_trees" / f"{row['tree']}.xml")
        assert pytest.approx(float(row["top_probability"]), rel=1e-10, abs=0) == tree.Q
        counts = [len(tree.failures), len(tree.gates), tree.cuts.count]
        assert counts == [int(row[column]) for column in ("events", "gates", "minimal_cut_sets")]
        assert len(tree.likeliest_cuts(5)) == len(list(islice(tree.cuts, 5))) == 5


def test_an_event_of_every_cut_has_infinite_risk_reduction_worth():
    tree = FaultTree(And("top", Or("any", Event("a", Q=0.1), Event("b", Q=0.3)), Event("key", Q=0.7)))
    assert next(iter(tree.importance)) == "key"
    assert tree.importance["key"].risk_reduction_worth == math.inf
    assert tree.importance["a"].risk_reduction_worth == pytest.approx(0.37 / 0.3)


def test_a_block_diagram_is_a_tree_and_may_repeat_a_block():
    a, b, c = Block("a", 1.2, 10), Block("b", 0.5, 30), Block("c", 0.02, 100)
    reduced = blocks.equivalent(Series(Parallel(a, b), c))
    repeated = FaultTree(Parallel(Series(a, c), Series(b, c)))
    assert repeated.approximation == pytest.approx((reduced.Q, reduced.omega, reduced.T_repair))
    assert pytest.approx(reduced.Q, rel=1e-3) == repeated.Q


def test_a_deep_tree_needs_no_recursion():
    top, Q = Event("e0", Q=0.5), 0.5
    for number in range(1, 1500):
        top = (Or if number % 2 else And)(f"g{number}", top, Event(f"e{number}", Q=0.3))
        Q = 1 - 0.7 * (1 - Q) if number % 2 else 0.3 * Q
    tree = FaultTree(top)
    assert (tree.Q, tree.cuts.count, len(tree.importance)) == (pytest.approx(Q, rel=1e-12), 751, 1500)


def test_factors_within_factors_have_no_limit_of_depth():
    a, b = ([Event(f"{letter}{i}", Q=Q) for i in range(70)] for letter, Q in (("a", 0.99), ("b", 0.01)))
    tree = FaultTree(Or("top", *(And("", *a[: i + 1], b[i]) for i in range(70))))
    assert pytest.approx(sum(0.99 ** (i + 1) * 0.01 * 0.99**i for i in range(70))) == tree.Q


def neighbours(count):
    """Out when two elements in a row are; and its P, by the recurrence over the last element's state."""
    parts, works, fails = [Event(f"e{i}", Q=0.01) for i in range(count)], 1, 0
    for _part in parts:
        works, fails = 0.99 * (works + fails), 0.01 * works
    return [And("", *pair) for pair in pairwise(parts)], works + fails


def test_a_wide_gate_is_put_in_order_however_it_is_written():
    pairs, P = neighbours(600)
    assert pytest.approx(P) == FaultTree(Or("top", *Random(1).sample(pairs, len(pairs)))).P


def test_the_written_order_is_the_last_resort(monkeypatch):
    def unlucky(users):
        return iter([Random(seed).sample(found := elements_of(users), len(found)) for seed in (1, 2)])

    monkeypatch.setattr(decision_diagram, "MAX_NODES", 20_000)
    monkeypatch.setattr(tree_diagram, "_orders", unlucky)
    pairs, P = neighbours(200)
    assert pytest.approx(P) == FaultTree(Or("top", *pairs)).P


def tangled(events):
    """Random pairs, which no order keeps together."""
    random, parts = Random(1), [Event(f"e{i}", Q=0.5) for i in range(events)]
    return Or("top", *(And("pair", *random.sample(parts, 2)) for _i in range(3 * events)))


def test_a_tree_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(decision_diagram, "MAX_NODES", 20_000)
    with pytest.raises(InputError, match="too interwoven"):
        FaultTree(tangled(200))


def test_the_other_order_is_tried_when_the_guess_was_wrong(public_data, monkeypatch):
    monkeypatch.setattr(decision_diagram, "MAX_NODES", 50_000)
    monkeypatch.setattr(tree_diagram, "_FLATTERY", math.inf)
    assert pytest.approx(0.755091, rel=1e-5) == read_fault_tree(public_data / "fault_trees" / "jbd9601.xml").Q


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Event("a", Q=1.5), r"Q\(a\) is 1.5"),
        (lambda: Event("a"), "no probability"),
        (lambda: Or(Event("a", Q=0.1), Event("b", Q=0.1)), "needs a name"),
        (lambda: And("g"), "needs a name"),
        (lambda: AtLeast("g", 2, Event("a", Q=0.1)), "2 of its 1 inputs"),
        (lambda: FaultTree(Or("g", Event("a", Q=0.1), Event("a", Q=0.2))), "different data"),
        (lambda: FaultTree("a"), "not part of a tree"),
    ],
)
def test_mistakes_are_named(make, message):
    with pytest.raises(InputError, match=message):
        make()
