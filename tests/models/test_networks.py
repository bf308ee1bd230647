"""Networks against enumeration of every state, published lattices and a Markov chain."""

import csv
import math
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from itertools import islice
from random import Random

import pytest
from enumeration import assert_agrees
from hypothesis import given, settings
from hypothesis import strategies as st
from lattices import BRIDGE, lattice, town

from relwork import InputError
from relwork.models import decision_diagram, flow, minimal_sets, sweep
from relwork.models.flow import Repairable
from relwork.models.network import Element, Network


def like(links, source, load, Q=0.1):
    return Network([Element(*link, Q=Q) for link in links], source, load)


@st.composite
def networks(draw):
    """Rows with buses, one-way links, repeated names and several sources."""
    nodes, names = st.sampled_from("STabcd"), st.sampled_from("12345678")
    pairs = st.lists(nodes, min_size=2, max_size=2, unique=True)
    links = draw(st.lists(st.tuples(names, pairs, st.sampled_from([False, False, True])), min_size=3, max_size=11))
    rows = [(name, start, end, directed) for name, (start, end), directed in links]
    used = sorted({node for _name, ends, _directed in links for node in ends})
    rows += [
        (name, node, None, False) for name, node in draw(st.lists(st.tuples(names, st.sampled_from(used)), max_size=3))
    ]
    load, *sources = draw(st.lists(st.sampled_from(used), min_size=2, max_size=3, unique=True))
    Q = {
        name: draw(st.sampled_from([0.1, 0.25, 0.5, 0.9, 1e-3, 0.0, 1.0])) for name in sorted({row[0] for row in rows})
    }
    return rows, draw(st.permutations(rows)), sources, load, Q


@given(networks())
@settings(max_examples=200)
def test_any_small_network_agrees_with_enumeration_in_any_order_of_rows(case):
    rows, shuffled, sources, load, Q = case

    def fails(out):
        dead = {start for name, start, end, _directed in rows if end is None and name in out}
        live = set(sources) - dead
        for _round in rows:
            for name, start, end, directed in rows:
                if end and name not in out and (start in live or (end in live and not directed)):
                    live |= {start, end} - dead
        return load not in live

    one, other = (
        Network([Element(name, a, b, Q=Q[name], directed=directed) for name, a, b, directed in each], sources, load)
        for each in (rows, shuffled)
    )
    assert_agrees(one, Q, fails)
    assert (one.P, one.Q) == (other.P, other.Q)
    assert bool(one.why_cut_off) == (one.P == 0)


def test_published_lattices(public_data):
    with (public_data / "expected_networks.csv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["network"] != "grid10"]  # benchmarks/schemes.py runs that
    assert len(rows) == 6
    for row in rows:
        shape = lattice(int(row["rows"]), int(row["columns"])) if row["rows"] else (BRIDGE, "S", "T")
        assert abs(like(*shape).P - float(row["reliability"])) < 1e-10


def test_a_tiny_q_and_a_tiny_p_keep_their_digits():
    assert pytest.approx(2.000000002e-18, rel=1e-14, abs=0) == like(BRIDGE, "S", "T", 1e-9).Q
    typed_as_P = Network([Element(*link, P=0.999999999) for link in BRIDGE], "S", "T")
    assert pytest.approx(2.000000002e-18, rel=1e-14, abs=0) == typed_as_P.Q
    chain = like([(f"e{i}", str(i), str(i + 1)) for i in range(100)], "0", "100", 0.5)
    assert chain.P == 2.0**-100
    assert chain.importance["e7"].birnbaum == 2.0**-99


def test_a_town_gives_one_result_from_either_end():
    links, source, load = town(1, 6, 34)
    assert len(links) == 300
    assert pytest.approx(like(links[::-1], load, source).Q, rel=1e-12) == like(links, source, load).Q


def test_more_paths_than_64_bits_are_counted_and_the_shortest_listed():
    ladder = like(*lattice(100, 2))
    assert (ladder.paths.count, ladder.cuts.count) == (2**99, 100**2)
    assert [len(path) for path in islice(ladder.paths, 101)] == [100] * 100 + [102]
    assert repr(like(BRIDGE, "S", "T").cuts) == "{1, 2}, {3, 4}, {1, 4, 5}, {2, 3, 5}"


def test_frequency_and_repair_time_are_those_of_the_chain_of_states():
    data = dict(zip("12345", [(20, 100), (5, 300), (9, 50), (2, 900), (30, 40)], strict=True))
    bridge = Network([Element(*link, Repairable(*data[link[0]])) for link in BRIDGE], "S", "T")
    cuts, Q, frequency = [set(cut) for cut in ("12", "34", "145", "235")], Fraction(), Fraction()
    for bits in range(32):
        out = {name for at, name in enumerate(data) if bits >> at & 1}
        if any(cut <= out for cut in cuts):
            share = math.prod(Fraction(w * T if n in out else 8760, 8760 + w * T) for n, (w, T) in data.items())
            mending = [name for name in out if not any(cut <= out - {name} for cut in cuts)]
            Q, frequency = Q + share, frequency + share * sum(Fraction(8760, data[name][1]) for name in mending)
    assert (bridge.Q, bridge.frequency, bridge.T_repair) == pytest.approx((Q, frequency, 8760 * Q / frequency))


def test_the_approximation_is_the_reduction_of_chapter_4():
    a, b, bus = Repairable(1.2, 12), Repairable(0.8, 10), Repairable(0.01, 4)
    elements = [Element("a", "S", "A", a), Element("b", "S", "A", b), Element("bus", "A", bus)]
    network = Network([*elements, Element("wire", "A", "T", Q=0)], "S", "T")
    by_hand = flow.series(flow.parallel(a, b), bus)
    assert network.approximation == pytest.approx((by_hand.Q, by_hand.omega, by_hand.T_repair))
    assert network.changed({"wire": 0.1}).frequency is None


def test_changed_data_leave_the_original_alone_and_work_on_another_thread():
    bridge = like(BRIDGE, "S", "T")
    assert (bridge.P, bridge.cuts.count) == (pytest.approx(0.97848), 4)
    with ThreadPoolExecutor() as pool:
        found = pool.submit(lambda: (bridge.changed({"5": 1}).Q, bridge.paths.count)).result()
    assert found == pytest.approx((0.0361, 4))
    assert bridge.failures["5"] == 0.1


@pytest.mark.parametrize(
    ("elements", "reason"),
    [
        ([Element("a", "S", "A", Q=0.1), Element("b", "B", "T", Q=0.1)], "No chain of elements"),
        ([Element("a", "T", "S", Q=0.1, directed=True)], "one-way link"),
        ([Element("a", "S", "T", Q=1)], "Q = 1"),
    ],
)
def test_a_load_with_no_path_says_why(elements, reason):
    network = Network(elements, "S", "T")
    assert (network.P, network.Q) == (0, 1)
    assert reason in network.why_cut_off


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: like(BRIDGE, "S", "t"), "no node “t”: did you mean T"),
        (lambda: like(BRIDGE, ["S", "T"], "T"), "both a source and the load"),
        (lambda: like(BRIDGE, [], "T"), "needs a source"),
        (lambda: like([*BRIDGE, ("bus", "AA")], "S", "T"), "“bus” is at node “AA”"),
        (lambda: like(BRIDGE, "S", "T", 1.5), r"Q\(1\) is 1.5"),
        (lambda: like(BRIDGE, "S", "T", math.nan), "between 0 and 1"),
        (lambda: like(BRIDGE, "S", "T", None), "“1” has no data"),
        (lambda: like(BRIDGE, "S", "T").changed({"5": 1.5}), "between 0 and 1"),
        (lambda: like(BRIDGE, "S", "T").changed({"55": 0.5}), "no element “55”"),
        (lambda: Element("a", "S", "S", Q=0.1), "to itself"),
        (lambda: Element("a", "S", "T", 0.9), "in one way"),
        (lambda: Element("a", "S", "T", Q=0.1, P=0.9), "in one way"),
        (lambda: Network([Element("a", "S", "T", Q=0.1), Element("a", "T", Q=0.2)], "S", "T"), "different data"),
        (lambda: Network(BRIDGE, "S", "T"), "not an element"),
        (lambda: like(*lattice(40, 40)), "limit is 3000"),
    ],
)
def test_mistakes_are_named(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_past_the_limits_a_scheme_or_only_its_cuts_are_refused(monkeypatch):
    monkeypatch.setattr(decision_diagram, "MAX_NODES", 20_000)
    monkeypatch.setattr(minimal_sets, "MAX_STEPS", 1000)
    with pytest.raises(InputError, match="too interwoven"):
        like(*lattice(8, 8))
    network = like(*lattice(6, 6))
    with pytest.raises(InputError, match="too intricate"):
        _ = network.cuts
    assert pytest.approx(0.975644995285) == network.P


def test_the_sweep_on_arrays_agrees_with_the_plain_one(monkeypatch):
    for random in map(Random, range(150)):
        ends = [("S", "A"), ("R", "B"), ("C", "T"), *(random.sample("SRABCDET", 2) for _link in range(9))]
        parts = [Element(f"L{i}", *e, Q=random.random(), directed=random.random() < 0.3) for i, e in enumerate(ends)]
        parts += [Element(node, node, Q=random.random()) for node in random.sample("SRABCT", 2)]
        found = []
        for wide in ((), range(16)):
            monkeypatch.setattr(sweep, "_WIDE", wide)
            network = Network(parts, ["S", "R"], "T")
            found.append((network.Q, network.cuts.count, network.paths.count))
        assert found[1] == pytest.approx(found[0], rel=1e-12)
