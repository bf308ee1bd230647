"""Feeders against RBTS Bus 2 and against a plain search after each fault; branching systems against enumeration."""

import csv
import math
from itertools import product

import networkx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from relwork.errors import InputError
from relwork.models.branching import chain, efficiency, supply_modes, total_outage
from relwork.models.feeder import Feeder, Load, Outages, Section, Tie
from relwork.problems.course import Course


def rbts(folder, name):
    with (folder / f"rbts_bus2_{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def bus_2(folder, transformer_h):
    line, _cable, transformer = rbts(folder, "components")
    sections = []
    for row in rbts(folder, "sections"):
        name, end = row["section"], row["to_node"]
        if int(row["transformers"]):
            sections.append(Section(f"T{name}", f"{end}'", end, float(transformer["failure_rate"]), transformer_h))
            end += "'"
        omega = float(line["failure_rate"]) * float(row["length_km"])
        device = row["device_at_from_end"].replace("disconnector", "sectionaliser")
        sections.append(Section(name, row["from_node"], end, omega, float(line["repair_h"]), device))
    loads = [Load(r["load_point"], int(r["customers"]), float(r["average_mw"])) for r in rbts(folder, "load_points")]
    ties = [Tie(row["node_a"], row["node_b"], float(row["switching_h"])) for row in rbts(folder, "ties")]
    return Feeder(sections, loads, ties, ["B2"])


@pytest.mark.parametrize("name", "ABCDEF")
def test_rbts_bus_2_to_the_last_printed_digit(public_data, name):
    (case,) = (row for row in rbts(public_data, "cases") if row["case"] == name)
    kinds = {"disconnectors": "sectionaliser", "fuses": "fuse", "alternative_supply": "tie"}
    feeder = bus_2(public_data, float(case["transformer_outage_h"]))
    found = feeder.without(*(kind for column, kind in kinds.items() if case[column] == "0")).indices()
    ours = {"ref_saifi": found.saifi, "ref_saidi_h": found.saidi, "ref_caidi_h": found.caidi}
    for column, value in {**ours, "ref_eens_mwh": found.eens_mwh}.items():
        if printed := case[column]:
            assert round(value, len(printed.partition(".")[2])) == float(printed), column


def searched(feeder, faulted):
    """Each load's outage after one fault, found by opening devices and looking for a path to a source."""
    graph = networkx.Graph(("grid", source, {"device": "breaker"}) for source in feeder.sources)
    for each in feeder.sections:
        for node, device in ((each.start, each.device), (each.end, each.end_device)):
            graph.add_edge(each, node, device="breaker" if node in feeder.sources else device)
    path = networkx.shortest_path(graph, faulted, "grid")
    tripped = graph.copy()
    tripped.remove_edge(
        *next(e for e in networkx.utils.pairwise(path) if graph.edges[e]["device"] in ("breaker", "fuse"))
    )
    solid = networkx.Graph(edge for edge in graph.edges if not graph.edges[edge]["device"])
    solid.add_node(faulted)
    zone = networkx.node_connected_component(solid, faulted)
    hours = dict.fromkeys(networkx.node_connected_component(tripped, "grid"), 0)
    for time in sorted({faulted.T_switch, *(max(tie.T_switch, faulted.T_switch) for tie in feeder.ties)}):
        graph.add_edges_from((tie.start, tie.end) for tie in feeder.ties if tie.T_switch <= time)
        for node in networkx.node_connected_component(graph.subgraph(set(graph) - zone), "grid"):
            hours.setdefault(node, min(time, faulted.T_repair))
    return {load.node: hours.get(load.node, faulted.T_repair) for load in feeder.loads}


@st.composite
def feeders(draw):
    nodes, sections = ["S1", "S2"], []
    devices = st.sampled_from(["", "", "sectionaliser", "sectionaliser", "fuse", "breaker"])
    for i in range(draw(st.integers(1, 12))):
        ends = draw(st.permutations([draw(st.sampled_from(nodes[::-1])), f"N{i}"]))
        omega, repair, switch = (draw(st.sampled_from(x)) for x in ([0.1, 0.37, 0], [8, 30, 1.5], [1, 0.5, 3]))
        sections.append(Section(f"L{i}", *ends, omega, repair, draw(devices), draw(devices), switch))
        nodes.append(f"N{i}")
    node = st.sampled_from(nodes[::-1])
    ties = draw(st.lists(st.builds(Tie, node, node, st.sampled_from([0.25, 2, 4])), max_size=4))
    loads = [Load(name, draw(st.integers(1, 300)), draw(st.integers(0, 9)) / 10) for name in nodes]
    return Feeder(draw(st.permutations(sections)), loads, ties, ["S1", "S2"])


@settings(max_examples=150)
@given(feeders())
def test_any_feeder_agrees_with_a_search_after_each_fault(feeder):
    after = {section: searched(feeder, section) for section in feeder.sections}
    for section, hours in after.items():
        assert {node: each.hours for node, each in feeder.fault(section.name).loads.items()} == hours
    found = feeder.indices()
    for node, outages in found.loads.items():
        felt = [(section.omega, hours[node]) for section, hours in after.items() if hours[node] and section.omega]
        expected = sum(w for w, _h in felt), sum(w * h for w, h in felt), max((h for _w, h in felt), default=0)
        assert outages[:3] == pytest.approx(expected)
    energy = sum(s.omega * hours[load.node] * load.load_mw for s, hours in after.items() for load in feeder.loads)
    assert found.eens_mwh == pytest.approx(energy)


@given(feeders(), st.sampled_from(["breaker", "fuse", "sectionaliser", "tie"]))
def test_taking_devices_away_helps_nobody(feeder, kind):
    poorer = feeder.without(kind).indices().loads
    for node, outages in feeder.indices().loads.items():
        assert poorer[node].hours >= outages.hours - 1e-12 and poorer[node].omega >= outages.omega - 1e-12


def test_a_tie_can_feed_through_another_tie():
    lines = [Section("head", "S", "A", 1, 10), *(Section(n, "A", n, 0, 0, "sectionaliser") for n in "BC")]
    feeder = Feeder(lines, map(Load, "ABC"), [Tie("B", "C", 1), Tie("C", "R", 2)], ["S", "R"])
    fault = feeder.fault("head")
    assert [each.hours for each in fault.loads.values()] == [10, 2, 2]
    assert (fault.closed, fault.dead) == (set(feeder.ties), {"head"})
    assert fault.opened == {("head", "S"), ("B", "A"), ("C", "A")}


def test_a_trunk_of_ten_thousand_sections_has_the_closed_form():
    n = 10_000
    lines = [Section(f"L{i}", str(i), str(i + 1), 1e-4, 5, "sectionaliser") for i in range(n)]
    found = Feeder(lines, [Load(str(i + 1)) for i in range(n)]).indices()
    assert (found.saifi, found.saidi) == pytest.approx((1, 1 + 4 * (n + 1) / (2 * n)))


def test_a_feeder_that_never_fails_has_no_undefined_index():
    found = Feeder([Section("L", "S", "A", 0, 0)], [Load("A")]).indices()
    assert (found.saifi, found.caidi, found.asai, found.loads["A"].mean_h) == (0, 0, 1, 0)


@pytest.mark.parametrize(
    ("outages", "categories"),
    [(Outages(), [1, 2, 3]), (Outages(1, 1, 1), [2, 3]), (Outages(1, 24, 24, True), [3]), (Outages(1, 9, 25), [])],
)
def test_categories(outages, categories):
    assert [category for category in (1, 2, 3) if outages.suits(category)] == categories


LINE = Section("L1", "S", "A", 0.1, 5)


@pytest.mark.parametrize(
    ("action", "words"),
    [
        (lambda: Section("L", "S", "A", -1, 5), "omega is -1"),
        (lambda: Section("L", "S", "A", 1, math.nan), "T_repair is nan"),
        (lambda: Section("L", "S", "A", 1, 5, "fuze"), "did you mean fuse"),
        (lambda: Feeder([LINE, Section("L2", "A", "S", 1, 1)], [Load("A")]), "“L2” closes a ring"),
        (lambda: Feeder([LINE], [Load("A")], sources=["S", "A"]), "“L1” closes a ring or joins two sources"),
        (lambda: Feeder([LINE], [Load("B")]), "No source feeds “B”"),
        (lambda: Feeder([LINE], [Load("A")], [Tie("A", "R")]), "No source feeds “R”"),
        (lambda: Feeder([LINE], [Load("A"), Load("A")]), "“A” is listed twice"),
        (lambda: Feeder([LINE], [Load("A", 0)]), "with customers"),
        (lambda: Feeder([LINE], [Load("A")]).fault("L11"), "did you mean L1"),
        (lambda: Feeder([LINE], [Load("A")]).without("ties"), "did you mean tie"),
        (lambda: efficiency([1, 1], [1, 1], [0.5, 0.4]), "add up to 0.9"),
        (lambda: efficiency([1], [1, 1], [0.5, 0.5]), "differ in length"),
        (lambda: total_outage([0.9, 0.1], [0.1, 0.1]), "differ in length"),
        (lambda: chain([1.1]), "between 0 and 1"),
    ],
)
def test_bad_input_is_named(action, words):
    with pytest.raises(InputError, match=words):
        action()


def states(availabilities):
    for up in product([True, False], repeat=len(availabilities)):
        yield up, math.prod(K if works else 1 - K for K, works in zip(availabilities, up, strict=True))


three = st.lists(st.floats(0, 1), min_size=3, max_size=3)


@given(three, three)
def test_efficiency_is_the_mean_share_of_the_load_supplied(lines, substations):
    shares = [0.2, 0.5, 0.3]
    mean = sum(
        p * shares[i] for up, p in states(lines + substations) for i in range(3) if all(up[: i + 1]) and up[3 + i]
    )
    assert efficiency(substations, chain(lines), shares) == pytest.approx(mean, abs=1e-12)


@given(three, three)
def test_total_probability_agrees_with_enumeration(q, conditional):
    expected = sum(p * (conditional[up.index(True)] if any(up) else 1) for up, p in states([1 - each for each in q]))
    assert total_outage(supply_modes(q), conditional) == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize("problem", ["11.3", "11.4"])
@pytest.mark.parametrize("variant", [None, *range(1, 26, 4)])
def test_the_hand_solutions_agree_with_the_search(problem, variant):
    task = Course().task(problem, variant)
    data, sections = task.data, []
    for i, (trunk, lateral) in enumerate(zip(data["trunk_km"], data["lateral_km"], strict=True)):
        for ends, km, device in (
            ((f"N{i}", f"N{i + 1}"), trunk, "sectionaliser"),
            ((f"N{i + 1}", f"T{i}"), lateral, "fuse"),
        ):
            sections.append(
                Section(ends[1], *ends, data["omega_per_km"] * km, data["T_repair"], device, "", data["T_switch"])
            )
    loads = [Load(f"T{i}", data["customers"][i], data["load_mw"][i]) for i in range(3)]
    feeder = Feeder(sections, loads, [Tie("N3", "R", data["T_tie"])] if "T_tie" in data else [], ["N0", "R"])
    found = feeder.indices()
    expected = {f"U{i + 1}": sum(s.omega * searched(feeder, s)[f"T{i}"] for s in sections) for i in range(3)}
    expected |= {"SAIFI": found.saifi, "SAIDI": found.saidi, "CAIDI": found.caidi, "EENS": found.eens_mwh}
    assert [task.answers[key] for key in task.asked] == pytest.approx([expected[key] for key in task.asked])


def test_the_efficiency_on_the_reserve_against_enumeration():
    task = Course().task("11.1", 7)
    data = task.data
    path = [data["K_reserve"], data["K_line"][2], data["K_line"][1]]
    outcomes = states([*path, *data["K_substation"]])
    lost = sum(p * data["share"][i] for up, p in outcomes for i in range(3) if not (all(up[: 3 - i]) and up[3 + i]))
    assert 1 - task.answers["W_reserve"] == pytest.approx(lost)
