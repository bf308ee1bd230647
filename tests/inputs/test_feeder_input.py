"""A user's feeder reads alike however it was saved, a mistake names its row, and any feeder can be shown."""

import csv
import io
from itertools import combinations, pairwise

import nbformat
import pytest
import xlsxwriter
from hypothesis import given, settings
from models.test_feeders import feeders, rbts

import relwork
from relwork import resources
from relwork.book.chapter11 import pictures as drawing
from relwork.errors import InputError
from relwork.inputs.feeder import read_feeder
from relwork.models.feeder import Feeder, Load, Section, Tie
from relwork.notebook import chapter11

RUSSIAN = """Фидер № 7
Участок;Начало;Конец;Аппарат;Длина, м;ω0, 1/(100 км·год);ω, 1/год;Тв, ч;Тпер, мин;Потребители;Нагрузка, кВт;Категория
;ЦП;;Источник;;;;;;;;
;РП;;источник;;;;;;;;
Л1;ЦП;ТП-1;выключатель;2000;8;;12;60;300;400;III
Л2;тп 1;2;ВН;1500;8;;12;30;;;
Т2;2;ТП-2;предохранитель;;;0,015;20;;;;
;;TП2;;;;;;;150;250;2
;2;РП;перемычка;;;;;120;;;
"""
HEADER = "from;to;device;omega;T_repair;customers\nS;A;breaker;0.1;5;10\n"


def as_workbook(text):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        book.add_worksheet().write(0, 0, "Пояснения")
        sheet = book.add_worksheet()
        for line, cells in enumerate(csv.reader(text.splitlines(), delimiter=";")):
            numbers = [float(c.replace(",", ".")) if c.replace(",", "").isdigit() else c for c in cells]
            sheet.write_row(line, 1, numbers)
    return content.getvalue()


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.replace("ω", "w").replace("\n", "\r\n").encode("cp1251"),
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.replace(";", "\t").encode("utf-16"),
        as_workbook,
    ],
)
def test_a_table_from_russian_excel(tmp_path, saved):
    (path := tmp_path / "моя сеть").write_bytes(saved(RUSSIAN))
    feeder = read_feeder(path)
    found = feeder.indices().loads
    assert found["ТП-1"][:2] == pytest.approx((0.16 + 0.12, 0.16 * 12 + 0.12 * 0.5))
    assert found["ТП-2"][:2] == pytest.approx((0.16 + 0.12 + 0.015, 0.16 * 2 + 0.12 * 12 + 0.015 * 20))
    assert feeder.loads == (Load("ТП-1", 300, 0.4, 3), Load("ТП-2", 150, 0.25, 2))


def test_the_sample_that_the_russian_chapter_offers_survives_windows_1251(tmp_path):
    cells = nbformat.read(resources.CHAPTERS / "11_loop_networks.ipynb", as_version=4).cells
    (sample,) = (cell.source for cell in cells if "| перемычка |" in cell.source)
    lines = [line[1:-1].replace("|", ";") for line in sample.splitlines() if line.startswith("| ")]
    (path := tmp_path / "сеть.csv").write_text("\n".join(lines), encoding="cp1251")
    hours = 0.16 * 12 + 0.12 * 1, 0.16 * 1 + 0.12 * 12 + 0.015 * 20
    assert read_feeder(path).indices().eens_mwh == pytest.approx(0.4 * hours[0] + 0.25 * hours[1])


def test_rbts_bus_2_as_a_users_table(public_data):
    lines = ["from;to;device;length_km;omega_per_km;omega;T_repair;customers;average_mw"]
    for row in rbts(public_data, "sections"):
        end = row["to_node"] + "hv" * int(row["transformers"])
        lines.append(f"{row['from_node']};{end};{row['device_at_from_end']};{row['length_km']};0.065;;5")
        lines += [f"{end};{row['to_node']};;;;0.015;10"] * int(row["transformers"])
    lines += [f";{r['load_point']};;;;;;{r['customers']};{r['average_mw']}" for r in rbts(public_data, "load_points")]
    lines += [f"{row['node_a']};{row['node_b']};tie" for row in rbts(public_data, "ties")]
    found = read_feeder("\n".join(lines)).indices()
    assert (round(found.saifi, 3), round(found.saidi, 2), round(found.eens_mwh, 3)) == (0.248, 0.77, 8.844)


def test_nodes_whose_digits_differ_only_by_a_separator_stay_apart():
    feeder = read_feeder(HEADER + "A;1-1;;0.1;5;1\nA;11;;0.1;5;1")
    assert [load.node for load in feeder.loads] == ["A", "1-1", "11"]


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("A;B;;-0.1;5", "row 3: omega is -0.1"),
        ("A;B;;0.1;-5", "row 3: T_repair is -5"),
        ("A;B;;0.1;0", "row 3: T_repair is 0"),
        ("A;B;;0.1;5;-3", "row 3: customers is -3"),
        ("A;B;;0.1;5;1,300", "row 3: write the number of customers as a whole number"),
        ("A;B;;0.1", "row 3: the “T_repair” cell is empty"),
        ("A;B;;;5", "row 3: give the failure rate"),
        ("A;B;;often;5", "row 3: omega: “often” is not a number"),
        ("A;B;fuze;0.1;5", "row 3: “fuze” is not a known device: did you mean fuse"),
        ("A;B;;0.1;5\nB;C;;0.1;5\nC;A;;0.1;5", "row 5: Section “C–A” closes a ring"),
        ("A;A;;0.1;5", "row 3: Section “A–A” closes a ring"),
        ("S;;source\nA;;source", "row 2: Section “S–A” closes a ring or joins two sources"),
        ("C;D;;0.1;5;1\nB;C;;0.1;5;1", "row 4: No source feeds “B”"),
        (";Z;;;;7", "row 3: No source feeds “Z”"),
        ("A;R;tie", "row 3: No source feeds “R”"),
        (";a;;;;7", "row 3: “A” is listed twice"),
        (";B;;0.1;5;7", "row 3: the “from” cell is empty"),
        ("R;Q;source", "row 3: a source is one node"),
    ],
)
def test_a_mistake_names_its_row(rows, words):
    with pytest.raises(InputError, match=words):
        read_feeder(HEADER + rows)


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("from;to;omega;T_repair;load\nS;A;1;5;400", "“load” needs a unit that fits, such as “MW”"),
        ("from;to;omega;T_repair, shifts;customers\nS;A;1;5;1", "“T_repair, shifts” needs a unit"),
        ("from;to;length;omega;T_repair;customers\nS;A;2;1;5;1", "row 2: is “omega” per km"),
        ("from;to;omega;T_repair;category\nS;A;1;5;IV", "row 2: There is no category “IV”"),
        ("from;to;omega;T_repair\nS;A;1;5", "one load point with customers"),
        ("from;to;omega;T_repair\n", "no rows"),
    ],
)
def test_what_is_ambiguous_is_not_guessed(table, words):
    with pytest.raises(InputError, match=words):
        read_feeder(table)


def crosses(a, b):
    """Whether a level and an upright piece of wire pass through each other."""
    (left, y), (right, other_y) = sorted(a)
    (x, bottom), (other_x, top) = sorted(b)
    return y == other_y and x == other_x and left < x < right and bottom < y < top


@given(feeders())
def test_any_feeder_is_laid_out_whole_with_no_crossed_wires(feeder):
    sketch = drawing._Sketch(feeder, {load.node: drawing.Tag("1 h") for load in feeder.loads}, {}, None)
    written = [text.split("\n")[0] for _at, text, _style in sketch.texts]
    assert all(written.count(section.name) == 1 for section in feeder.sections)
    assert all(load.node in written for load in feeder.loads)
    pieces = [pair for wire in sketch.strokes for pair in pairwise(wire)]
    long = [(a, b) for a, b in pieces if abs(a[0] - b[0]) + abs(a[1] - b[1]) > 0.5]
    assert not [(a, b) for a, b in combinations(long, 2) if crosses(a, b) or crosses(b, a)]


@settings(max_examples=3)
@given(feeders())
def test_any_feeder_can_be_explored(feeder):
    live = chapter11.explore(feeder)
    live.controls["fault"].value = feeder.sections[-1].name
    assert live.picture.caption.startswith("Customers cut off")


def test_a_users_names_stay_text():
    name = r"<b>$\x$"
    feeder = Feeder([Section(name, "S", name, 1, 2)], [Load(name, category=1)], [Tie(name, "S")])
    assert "<b>" not in chapter11.results(feeder)._repr_html_()
    assert chapter11.explore(feeder).picture.png.startswith(b"\x89PNG")


def test_a_large_feeder_gets_its_worst_rows_and_no_diagram():
    lines = [Section(f"L{i}", f"N{i}", f"N{i + 1}", 0.01, 5, "sectionaliser") for i in range(200)]
    feeder = Feeder(lines, [Load(section.end) for section in lines])
    page = chapter11.results(feeder)._repr_html_()
    assert ">N200<" in page and ">N1<" not in page and "50 worst load points of 200" in page
    with pytest.raises(InputError, match="up to 120 sections"):
        chapter11.explore(feeder)


def test_the_town_loop_answers_to_its_switches():
    live = chapter11.one_fault()
    for control, waiting in (("fuses", 40 + 480 + 350), ("tie", 40), ("both_ends", 0)):
        live.controls[control].value = True
        assert f"cut off: 1490, of whom {waiting} wait" in live.picture.caption


def test_the_town_loop_suits_category_2_only_when_fully_equipped():
    relwork.set_language("ru")
    town = chapter11.town()
    assert "категории" not in repr(chapter11.results(town))
    assert repr(chapter11.results(town.without("tie"))).endswith("ТП2, ТП6.")
