"""The Open-PSA reader, and `relwork tree`."""

import json
import math
from random import Random

import pytest
from enumeration import assert_agrees

from relwork import InputError
from relwork.cli import main
from relwork.inputs.open_psa import read_fault_tree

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
        ('<event name="c"/>', '<house-event name="h"/>', "not defined: h"),
        ('<event name="c"/>', '<constant value="maybe"/>', "true or false"),
        ('<float value="0.5"/>', "<lognormal-deviate/>", "<lognormal-deviate> in “ввод” is not supported"),
        ("<model-data>", '<model-data><define-parameter name="p"><parameter name="p"/></define-parameter>', "p > p"),
        ('<float value="0.5"/>', "<exponential/>", "<exponential> of “ввод” needs a failure rate"),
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


def model(folder, **files):
    for name, text in files.items():
        (folder / f"{name}.xml").write_text(f"<opsa-mef>{text}</opsa-mef>", encoding="utf-8")
    return [folder / f"{name}.xml" for name in files]


def define(kind, name, formula, more=""):
    return f'<define-{kind} name="{name}" {more}>{formula}</define-{kind}>'


def fixed(**Q):
    return "".join(define("basic-event", name, f'<float value="{q}"/>') for name, q in Q.items())


def over(gate, *names):
    return f"<{gate}>" + "".join(f'<event name="{name}"/>' for name in names) + f"</{gate.split()[0]}>"


def test_a_model_may_be_split_and_is_told_which_part_is_missing(tmp_path):
    logic, data = model(tmp_path, logic=define("gate", "g1", over("and", "e1", "e2")), data=fixed(e1=0.1, e2=0.3))
    for files in ([logic, data], (str(data), logic, data), tmp_path.glob("*.xml")):
        assert pytest.approx(0.03) == read_fault_tree(files).Q
    (again,) = model(tmp_path, again=fixed(e2=0.4))
    for arguments, message in [
        ([logic], "^logic.xml: .*not defined: e1, e2. .*add its other file"),
        ([data], "^data.xml: There is no gate.*other file"),
        ([[logic, again]], r"^logic.xml: “g1” uses “e1”.*add the file"),
        ([[logic, data, again]], "^data.xml, again.xml: “e2” is defined twice"),
        ([logic, data], "as a list"),
        ([[]], "at least one"),
    ]:
        with pytest.raises(InputError, match=message):
            read_fault_tree(*arguments)


def test_private_namesakes_are_different_events(tmp_path):
    def train(q):
        return define("gate", "out", over("or", "pump", "grid")) + fixed(pump=q)

    spare = define("component", "spare", train(0.3), 'role="private"')
    files = model(
        tmp_path,
        a=define("fault-tree", "A", train(0.1) + spare, 'role="private"'),
        b=define("fault-tree", "B", train(0.2)),
        plant=define("gate", "dry", over("and", "A.out", "A.spare.out", "B.out")) + fixed(grid=0.5),
    )
    assert repr(read_fault_tree(files).cuts) == "{grid}, {A.pump, A.spare.pump, pump}"
    assert pytest.approx(0.5 + 0.5 * 0.1 * 0.2 * 0.3) == read_fault_tree(files).Q
    assert [pytest.approx(Q) for Q in (0.65, 0.6)] == [read_fault_tree(files, top).Q for top in ("A.spare.out", "out")]


@pytest.mark.parametrize("seed", range(40))
def test_house_events_agree_with_enumeration(tmp_path, seed):
    random, Q = Random(seed), {"a": 0.1, "b": 0.2, "c": 0.3, "d": 0.4}
    text = fixed(**Q) + define("house-event", "on", '<constant value="true"/>') + define("house-event", "off", "")
    gates = {}
    for name in ("g1", "g2", "g3"):
        inputs = random.sample([*Q, "on", "off", *gates], 4)
        gates[name] = random.randint(1, 4), inputs
        text += define("gate", name, over(f'atleast min="{gates[name][0]}"', *inputs))

    def happens(name, out):
        if name not in gates:
            return name == "on" or name in out
        return sum(happens(each, out) for each in gates[name][1]) >= gates[name][0]

    tree = read_fault_tree(model(tmp_path, tree=text), "g3")
    if happens("g3", ()) == happens("g3", Q):
        assert happens("g3", ()) == tree.Q and "house events alone" in tree.notes[0]
    else:
        assert_agrees(tree, {name: Q[name] for name in tree.failures}, lambda out: happens("g3", out))


@pytest.mark.parametrize(
    ("unit", "rate", "time", "exponent"),
    [
        ("", 2e-4, "<system-mission-time/>", 0.2),
        ('unit="hours-1"', 2e-4, '<int value="500"/>', 0.1),
        ('unit="years-1"', 0.876, "<system-mission-time/>", 0.1),
        ('unit="years-1"', 0.5, '<float value="2"/>', 1),
        ("", 0.876, '<system-mission-time unit="years"/>', 0.1),
        ('unit="fit"', 3, "<system-mission-time/>", 3e-6),
    ],
)
def test_an_exponential_event_takes_its_rate_from_a_parameter(tmp_path, unit, rate, time, exponent):
    files = model(
        tmp_path,
        tree=define("gate", "top", '<event name="line"/>')
        + define("basic-event", "line", f'<exponential><parameter name="line"/>{time}</exponential>'),
        rates=define("parameter", "line", '<parameter name="overhead"/>')
        + define("parameter", "overhead", f'<float value="{rate}"/>', unit),
    )
    assert pytest.approx(1 - math.exp(-exponent)) == read_fault_tree(files, mission_time_h=1000).Q


@pytest.mark.parametrize(("options", "hours"), [([], 8760), (["--mission-time", "720"], 720)])
def test_the_command_takes_several_files_and_says_the_mission_time(tmp_path, capsys, options, hours):
    law = '<exponential><float value="1e-5"/><system-mission-time/></exponential>'
    model(
        tmp_path, tree=define("gate", "top", over("and", "a", "b")), data=fixed(a=0.5) + define("basic-event", "b", law)
    )
    with pytest.raises(SystemExit, match="0"):
        main(["tree", str(tmp_path / "*.xml"), "--json", *options])
    printed = capsys.readouterr()
    assert json.loads(printed.out)["probability"] == pytest.approx(0.5 * (1 - math.exp(-1e-5 * hours)))
    assert f"mission time is {hours} h" in printed.err
