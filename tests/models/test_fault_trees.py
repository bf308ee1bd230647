"""Fault trees against enumeration and the Aralia benchmarks; the Open-PSA reader; `relwork tree`."""

import csv
import json
import math
from itertools import islice

import pytest
from enumeration import assert_agrees
from hypothesis import given, settings
from hypothesis import strategies as st

from relwork import InputError
from relwork.cli import main
from relwork.inputs.open_psa import read_fault_tree
from relwork.models import blocks, decision_diagram
from relwork.models.blocks import Block, Parallel, Series
from relwork.models.fault_tree import And, AtLeast, Event, FaultTree, Or

XML = """<?xml version="1.0"?>
<opsa-mef><define-fault-tree name="shop">
<define-gate name="dark"><label>No supply</label><and><basic-event name="ввод"/><gate name="fans"/></and></define-gate>
<define-gate name="fans"><atleast min="2">
<event name="a"/><basic-event name="b"/><or><event name="c"/></or></atleast></define-gate>
<define-basic-event name="ввод"><float value="0.5"/></define-basic-event>
</define-fault-tree><model-data>
<define-basic-event name="a"><float value="0.1"/></define-basic-event>
<define-basic-event name="b"><float value="1e-1"/></define-basic-event>
<define-basic-event name="c"><float value="0,1"/></define-basic-event>
</model-data></opsa-mef>"""


@pytest.fixture
def file(tmp_path):
    def write(text=XML, encoding="utf-8"):
        (tmp_path / "tree.xml").write_text(text, encoding=encoding)
        return tmp_path / "tree.xml"

    return write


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
    top = Event("e0", Q=1e-6)
    for number in range(1, 1500):
        top = Or(f"g{number}", top, Event(f"e{number}", Q=1e-6))
    tree = FaultTree(top)
    assert (tree.P, tree.cuts.count) == (pytest.approx((1 - 1e-6) ** 1500, rel=1e-12), 1500)


def tangled(pairs):
    """Every x comes before every y in the order of the events, so the diagram doubles with each pair."""
    x, y = ([Event(f"{letter}{i}", Q=0.5) for i in range(pairs)] for letter in "xy")
    return Or("top", And("all", *x), *(And("pair", *pair) for pair in zip(x, y, strict=True)))


def test_a_tree_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(decision_diagram, "MAX_NODES", 20_000)
    assert pytest.approx(0.75**6 - 0.25**6) == FaultTree(tangled(6)).P
    with pytest.raises(InputError, match="too interwoven"):
        FaultTree(tangled(40))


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


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
@pytest.mark.parametrize("declared", ["", ' encoding="UTF-8"'])
def test_a_file_reads_alike_in_any_encoding(file, encoding, declared):
    tree = read_fault_tree(file(XML.replace("?>", f"{declared}?>"), encoding))
    assert (tree.Q, next(iter(tree.importance))) == (pytest.approx(0.5 * 0.028), "ввод")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('<event name="c"/>', '<gate name="dark"/>', "cycle, (dark > fans > dark|fans > dark > fans)"),
        ('<event name="c"/>', '<gate name="fan"/>', "“fans” uses “fan”, which is not defined"),
        ("or>", "not>", "<not> in “fans” is not supported"),
        ("and>", "xor>", "<xor> in “dark”"),
        ('<event name="c"/>', '<house-event name="c"/>', "<house-event>"),
        ('<float value="0.5"/>', "<exponential/>", "<exponential> in “ввод”"),
        ("<model-data>", '<define-CCF-group name="pumps"/><model-data>', "<define-CCF-group> in “pumps”"),
        ("<opsa-mef>", '<!DOCTYPE opsa-mef [<!ENTITY q "0.1">]><opsa-mef>', "Entity declarations"),
        ('"0.5"', '"1.5"', r"Q\(ввод\) is 1.5"),
        ('"0.5"', '"half"', "value is “half”"),
        ('<float value="0.5"/>', "", "“ввод” has no probability"),
        ('min="2"', 'min="4"', "4 of its 3 inputs"),
        ('<event name="a"/>', '<event name="b"/>', "one input twice"),
        ('event name="b"><', 'event name="a"><', "“a” is defined twice"),
        ('<gate name="fans"/>', "", r"several top gates \(dark, fans\)"),
        ("</atleast>", "", "Line 5 is not well-formed"),
        ("opsa-mef", "html", "not Open-PSA"),
    ],
)
def test_a_file_is_refused_by_the_name_of_what_is_wrong(file, old, new, message):
    with pytest.raises(InputError, match=f"^tree.xml: .*{message}"):
        read_fault_tree(file(XML.replace(old, new)))


def test_the_command_prints_strict_json_with_an_infinite_importance(file, capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["tree", str(file()), "--json"])
    result = json.loads(capsys.readouterr().out, parse_constant=pytest.fail)
    assert (result["probability"], result["minimal_cut_sets"]) == (pytest.approx(0.014), 3)
    assert result["importance"]["ввод"]["risk_reduction_worth"] == "Infinity"


def test_the_command_takes_another_top_and_saves_its_drawing(file, tmp_path, capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["tree", str(file()), "--top", "fans", "--picture", str(tmp_path / "tree.png"), "--lang", "ru"])
    assert "0,028" in capsys.readouterr().out
    assert (tmp_path / "tree.png").read_bytes().startswith(b"\x89PNG")
