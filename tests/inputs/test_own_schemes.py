"""A user's network: its table, `relwork network`, its drawing and its report."""

import json
from itertools import combinations, pairwise
from random import Random

import networkx
import openpyxl
import pytest
from lattices import BRIDGE, lattice

from relwork import InputError
from relwork.cli import main
from relwork.drawing import summary
from relwork.drawing.busbars import lay_out
from relwork.inputs.network_table import read_network
from relwork.models import minimal_sets
from relwork.notebook import schemes

TABLE = "element,from,to,Q\nL1,S1,A,0.1\nL2,S2,A,0.2\nL3,S3,A,0.5\nbus,A,,0.01\n"


@pytest.fixture
def run(tmp_path, capsys):
    def command(*words, table=TABLE):
        (tmp_path / "net.csv").write_text(table, encoding="utf-8")
        with pytest.raises(SystemExit) as stop:
            main(["network", *(str(tmp_path / word) if "." in word else word for word in words)])
        return stop.value.code, *capsys.readouterr()

    return command


@pytest.mark.parametrize(
    "table",
    [
        "Схема цеха\n\nЭлемент;Откуда;Куда;Вероятность отказа\nЛ1;S;T;0,1\nЛ2;S;T;2·10^-1\nШ;T;—;0,5",
        "to\tfrom\telement\tP\nT\tS\ta\t90%\nS\tT\tb\t0.8\n\tT\tc\t0.5",
        "element;from;to;Q, %\na;S;T;10\nb;S;T;20\nc;T;;50",
        "element;from;to;Q;P;directed\na;S;T;0.1;0.9;да\nb;S;T;;0.8;\nc;T;;0.5;;\na;S;X;;;\nd;T;S;0.1;;1",
        "element;from;to;ω, 1/год;Tв, ч\na;S;T;10;97.33333333333\nb;S;T;10;219\nc;T;;1;8760",
    ],
)
def test_tables_as_people_type_them(table):
    assert pytest.approx(0.98 * 0.5) == read_network(table, "S", "T").P


def test_a_spreadsheet_with_numbered_nodes(tmp_path):
    book = openpyxl.Workbook()
    for row in [["element", "from", "to", "P"], [1, 1, 2, 0.9], [2, 2, 3, 0.8]]:
        book.active.append(row)
    book.save(tmp_path / "схема.xlsx")
    assert pytest.approx(0.72) == read_network(tmp_path / "схема.xlsx", 1, 3).P


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("element;from;to;Q\na;S;T;1,5", r"row 2: Q\(a\) is 1.5"),
        ("element;from;to;Q\na;S;T;0.1\nb;S;T;", "row 3: “b” has no data"),
        ("element;from;to;Q\na;S;T;0.1\na;S;T;0.2", "row 3: “a” stands twice"),
        ("element;from;to;Q;P\na;S;T;0.1;0.1", "row 2: fill in only one"),
        ("element;from;to;omega\na;S;T;0.1", "row 2: the “T_repair” cell is empty"),
        ("element;from;to;omega;T_repair\na;S;T;-1;5", "row 2: omega is -1"),
        ("element;from;to;ω, 1/(км·год);Tв\na;S;T;0.1;5", "another unit"),
        ("element;from;to;omega;MTTR (km)\na;S;T;0.1;5", "another unit"),
        ("element;from;Q\na;S;0.1", "no column “to”"),
        ("element;from;to;Q\n", "no rows"),
    ],
)
def test_a_bad_table_is_refused_at_its_row(table, message):
    with pytest.raises(InputError, match=message):
        read_network(table, "S", "T")


@pytest.mark.parametrize(
    "call",
    [
        "net.csv --source S1 S2 S3 --load A",
        "net.csv --source S1 --source S2 --source S3 --load A",
        "net.csv --load A --source S1 S2 --source S3",
        "--source S1 S2 S3 --load A net.csv",
        "--load A --source=S1 S2 S3 net.csv",
    ],
)
def test_sources_may_repeat_or_follow_one_another(run, call):
    status, out, err = run(*call.split(), "--json")
    result = json.loads(out, parse_constant=pytest.fail)
    assert (status, err, result["minimal_cut_sets"]) == (0, "", 2)
    assert (result["P"], result["Q"]) == pytest.approx((0.9801, 0.0199))


def test_no_path_is_a_result_with_its_reason(run):
    status, out, err = run("net.csv", "--source", "S1", "--load", "X", "--json", table=TABLE + "L4,X,Y,0.1")
    result = json.loads(out, parse_constant=pytest.fail)
    assert (status, result["P"], result["Q"]) == (0, 0, 1)
    assert "No chain of elements" in err and result["reason"] == err.strip()


def test_a_second_load_is_a_wrong_call_and_not_a_source(run):
    assert run("net.csv", "--source", "S1", "--load", "A", "S2")[:2] == (2, "")


def test_an_unknown_node_is_one_sentence(run):
    assert run("net.csv", "--source", "S1", "--load", "a") == (1, "", "The scheme has no node “a”: did you mean A?\n")


def test_the_text_has_the_exact_value_beside_the_approximation(run, tmp_path):
    status, out, err = run("net.csv", "--source", "S1", "S2", "--load", "A", "--picture", "net.png")
    assert out.splitlines()[2].split()[-4:] == ["0.0298", "0.03", "+0.67", "%"]
    assert (status, err) == (0, "The result does not depend on L3.\n")
    assert (tmp_path / "net.png").read_bytes().startswith(b"\x89PNG")


def test_uncountable_cuts_cost_nothing_else(run, monkeypatch):
    monkeypatch.setattr(minimal_sets, "MAX_STEPS", 0)
    bridge = "element,from,to,Q\n" + "".join(f"{a}{b},{a},{b},0.1\n" for a, b in ("SA", "SB", "AB", "AT", "BT"))
    status, out, err = run("net.csv", "--source", "S", "--load", "T", "--json", table=bridge)
    assert (status, json.loads(out)["P"], json.loads(out)["minimal_cut_sets"]) == (0, pytest.approx(0.97848), None)
    assert "too intricate" in err
    assert "0.978" in run("net.csv", "--source", "S", "--load", "T", table=bridge)[1]


def test_a_cyrillic_twin_of_a_latin_name_is_pointed_out():
    network = read_network("element;from;to;Q\na;S;A;0.1\nb;А;T;0.1\nc;S;T;0.1", "S", "T")
    assert "A, А look alike" in summary.remarks(network)[0]


def test_names_stay_text_in_a_notebook(monkeypatch):
    shown = []
    monkeypatch.setattr(schemes, "display", lambda output, **_options: shown.append(output))
    schemes.analyse(read_network("element;from;to;Q\n<b>$\\x$;S;T;0.1", "S", "T"))
    assert shown[0].png.startswith(b"\x89PNG")
    assert "&lt;b&gt;" in shown[1]["text/html"] and "<b>" not in shown[1]["text/html"]


def test_a_scheme_too_large_to_draw_is_still_reported(monkeypatch):
    shown = []
    monkeypatch.setattr(schemes, "display", lambda output, **_options: shown.append(output))
    schemes.analyse(read_network("element;from;to;Q\n" + "".join(f"e{i};{i};{i + 1};0.5\n" for i in range(61)), 0, 61))
    assert len(shown) == 1 and "not drawn" in shown[0]["text/plain"]


def assert_nothing_overlaps(layout):
    """Wires on one track, and bars in one column, meet only at a common node."""
    column, bars = layout.column, layout.bars()
    assert all(column[a] != column[b] for a, b in layout.wires)
    for (one, track), (other, other_track) in combinations(zip(layout.wires, layout.track, strict=True), 2):
        if abs(track - other_track) < 1:
            (a, b), (c, d) = sorted((sorted(wire, key=column.get) for wire in (one, other)), key=lambda w: column[w[0]])
            assert column[b] < column[c] or b == c, (a, b, c, d)
    for a, b in combinations(bars, 2):
        assert column[a] != column[b] or bars[a][1] + 1 <= bars[b][0] or bars[b][1] + 1 <= bars[a][0]


@pytest.mark.parametrize("seed", range(40))
def test_wires_cross_only_if_the_network_is_not_planar(seed):
    random = Random(seed)
    nodes = "abcdefghij"[: random.randint(3, 10)]
    links = [tuple(random.sample(nodes, 2)) for _ in range(random.randint(2, 22))]
    load, *sources = random.sample(
        used := sorted({node for link in links for node in link}), min(len(used), 2 + seed % 2)
    )
    layout = lay_out(links, sources, load)
    assert_nothing_overlaps(layout)
    assert (layout.crossings() == 0) == networkx.is_planar(networkx.Graph(links))


def test_known_shapes_are_drawn_well():
    for links, source, load in ((BRIDGE, "S", "T"), lattice(5, 5)):
        layout = lay_out([link[1:] for link in links], [source], load)
        assert layout.crossings() == 0
        assert layout.column["source", source] == 0 and layout.column["load", load] == max(layout.column.values())
    assert set(lay_out(list(pairwise("SabcT")), ["S"], "T").track) == {0}
    assert lay_out(list(combinations("SabcT", 2)), ["S"], "T").crossings() == 1
