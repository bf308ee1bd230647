"""The equipment catalogue: its figures, its units, and finding an element as a student would."""

import csv
import re

import pytest

import relwork
from relwork import InputError
from relwork.i18n import in_russian
from relwork.inputs import equipment
from relwork.inputs.equipment import catalogue, lookup, outage_rate
from relwork.models import blocks, flow, outages
from relwork.models.network import Element, Network

with equipment.FILE.open(encoding="utf-8", newline="") as file:
    ROWS = list(csv.DictReader(file))


def figures(element):
    return element.omega, element.T_repair, element.omega_planned, element.T_planned


def test_every_source_table_is_there():
    assert {row["table"] for row in ROWS} == {"4.2", "4.13", *(f"3.{i}" for i in range(3, 11))}


def test_a_cell_is_a_number_or_is_left_out_with_its_reason():
    words = {"table", "kind", "rating_unit", "failures_per", "planned_per", "note"}
    for row in ROWS:
        cells = [cell for column, cell in row.items() if column not in words]
        assert all(re.fullmatch(r"\d+(\.\d+)?|\?|", cell) for cell in cells), row
        assert row["note"] or "?" not in cells, row


def test_every_legible_row_is_found_in_both_languages():
    legible = [row for row in ROWS if row["omega_per_year"] and "?" not in list(row.values())[6:9]]
    assert len(legible) > 70
    for row in legible:
        size = {"100 km": {"length_km": 100}, "bay": {"bays": 1}, "item": {}}[row["failures_per"]]
        rating = float(row["rating_to"] or 1200)
        for kind in (row["kind"], in_russian(row["kind"])):
            found = lookup(kind, rating, table=row["table"], **size)
            assert (found.kind, found.omega) == (row["kind"], float(row["omega_per_year"]))
            assert 2 <= found.T_repair <= 500 or row["rating_to"] == "220", row


@pytest.mark.parametrize(
    ("found", "expected"),
    [
        (lambda: lookup("transformer", 110), (0.02, 100, 2.17, (0.17 * 300 + 2 * 12) / 2.17)),
        (lambda: lookup("transformer", 110, table="3.4"), (0.015, 200, 1, 30)),
        (lambda: lookup("line", 35, length_km=50), (0.7, 9, 3, 12)),
        (lambda: lookup("line", 35, length_km=50, table="4.13"), (0.7, 8.76, 4.5, 4e-3 * 8760 / 9)),
        (lambda: lookup("bus", 10, bays=6), (0.03, 2, 6, 1)),
        (lambda: lookup("line", 220, length_km=100), (0.7, 16, 6, 8)),
    ],
)
def test_figures_are_those_of_the_tables_scaled_to_the_size(found, expected):
    assert figures(found()) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("kind", "kv"), [("line", 35), ("line", 220), ("line", 500), ("one circuit", 110), ("both circuits", 220)]
)
def test_the_years_of_table_4_13_come_out_as_the_hours_of_table_3_8(kind, kv):
    from_years, in_hours = (lookup(kind, kv, length_km=100, table=table) for table in ("4.13", "3.8"))
    assert from_years.T_repair == pytest.approx(in_hours.T_repair, rel=0.13)


@pytest.mark.parametrize(
    ("typed", "kind"),
    [
        ("Трансформатор ", "transformer"),
        ("выключатель масляный", "oil breaker"),
        ("Breaker, air", "air breaker"),
        ("короткозамыкатель", "sectionalising isolator"),
    ],
)
def test_a_kind_may_be_typed_in_any_usual_way(typed, kind):
    assert lookup(typed, "110 кВ").kind == kind


def test_an_element_fits_the_schemes_of_chapters_3_4_and_7():
    line, transformer = lookup("ВЛ", 110, length_km=60), lookup("трансформатор", 110)
    Q = (0.66 * 9 + 0.02 * 100) / 8760
    assert pytest.approx(Q) == flow.series(line, transformer).Q
    assert pytest.approx(Q) == blocks.equivalent(blocks.Series(line.block("L"), transformer.block("T"))).Q
    network = Network([Element("L", "A", "B", line), Element("T", "B", "C", transformer)], "A", "C")
    assert pytest.approx(Q, rel=1e-3) == network.Q


def test_outage_rates_of_units():
    assert [outage_rate("КЭС", 150), outage_rate("ГЭС", 640), outage_rate("thermal unit", 1200)] == [
        0.045,
        0.005,
        0.085,
    ]
    assert outage_rate("АЭС", 1000) == pytest.approx(1000 / 9760)


def test_an_unreadable_cell_is_never_taken_for_zero():
    breaker = lookup("air breaker", 500)
    assert repr(breaker).endswith("Tp = ? h")
    assert flow.series(breaker, breaker).omega == 0.16
    for rule in (outages.series, outages.parallel):
        with pytest.raises(InputError, match="planned outages of an element are not known"):
            rule(breaker, breaker)


@pytest.mark.parametrize(("language", "foreign"), [("en", "[А-я]"), ("ru", r"[a-z]{2}|\| \d+\.\d+ \|.*\d\.\d")])
def test_the_listing_has_every_row_in_one_language(language, foreign):
    relwork.set_language(language)
    page = catalogue()._repr_markdown_()
    assert len(page.splitlines()) == len(ROWS) + 2
    assert not re.search(foreign, page)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: lookup("transfromer", 110), "did you mean transformer"),
        (lambda: lookup("выключатель", 110), "air breaker / .*oil breaker"),
        (lambda: lookup("transformer", 115), "choose one of 10 kV, 35 kV, 110 kV"),
        (lambda: lookup("line", 110), "add length_km="),
        (lambda: lookup("line", 110, length_km=-5), "length_km is -5"),
        (lambda: lookup("bus", 10), "add bays="),
        (lambda: lookup("transformer", 110, length_km=5), "leave out length_km"),
        (lambda: lookup("air breaker", 150), "no legible failure rate"),
        (lambda: lookup("bus", 10, bays=2, table=3.10), 'choose one of "3.10"'),
    ],
)
def test_a_slip_gets_a_sentence_with_the_mend(call, words):
    with pytest.raises(InputError, match=words):
        call()
