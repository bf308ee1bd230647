"""A lecturer's table is used, or named; the printed one never takes its place in silence."""

import shutil

import pytest
from table_files import heard, text

from relwork import resources
from relwork.classroom.issuing.draw_tables import tables
from relwork.errors import InputError
from relwork.problems.contents import chapters
from relwork.problems.course import Course

TABLE = text(
    "variant;omega_t1_per_year;omega_line_per_km_year;length1_km;length2_km;omega_t2_per_year;T_t1_h;T_line_h;T_t2_h;"
    "T_line1_h;T_line2_h / 1;0.017;0.006;32;23;0.019;120;11;90;6;12"
)
OWN, PRINTED = pytest.approx(0.017 + 0.006 * 32 + 0.019), pytest.approx(0.264)


@pytest.fixture
def omega(tmp_path):
    def solve(files):
        shutil.copy(resources.VARIANTS / "chapter1.csv", tmp_path)
        for name, table in files.items():
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_text(table, encoding="utf-8")
        return heard(lambda: Course.load(variants=tmp_path).task("3.1", 1).answers["omega"])

    return solve


@pytest.mark.parametrize("name", ["chapter03.csv", "Chapter_3.CSV", "Глава 3.csv", "chapter3.csv.txt"])
def test_a_name_that_is_beyond_doubt_serves(omega, name):
    assert omega({name: TABLE, "roster.csv": "student", "Thumbs.db": ""}) == (OWN, "")


@pytest.mark.parametrize(
    "name", ["chapter3 (1).csv", "3.csv", "student variants.csv", "chapter3", "new/chapter3.csv", "chapter3.xlsb"]
)
def test_a_stray_table_is_refused_by_name(omega, name):
    with pytest.raises(InputError, match=r"is not read under this name: save it as chapter3\.csv"):
        omega({name: TABLE})


@pytest.mark.parametrize("name", ["chapter4.csv", "chapter33.csv", "chapter3.docx", "chapter3.csv.bak"])
def test_any_other_file_is_named(omega, name):
    result, said = omega({name: TABLE})
    assert (result, name in said) == (PRINTED, True)


def test_two_files_of_one_table_are_refused(omega):
    with pytest.raises(InputError, match=r"both chapter03\.csv and chapter3\.csv"):
        omega({"chapter3.csv": TABLE, "chapter03.csv": TABLE})


@pytest.mark.parametrize(
    ("column", "heading", "value", "typed"),
    [
        ("omega_t1_per_year", "omega_t1_per_year, 10^-2", "0.017", "1,7"),
        ("omega_t1_per_year", "omega_t1_per_year ×10⁻³", "0.017", "17"),
        ("omega_line_per_km_year", "omega_line_per_km_year (на 100 км)", "0.006", "0,6"),
        ("length1_km", "length1, м", "32", "32000"),
        ("variant", "Нұсқа №", "\n1", "\n№1"),
    ],
)
def test_a_factor_in_a_heading_is_applied(omega, column, heading, value, typed):
    assert omega({"chapter3.csv": TABLE.replace(value, typed, 1).replace(column, heading)}) == (OWN, "")


def test_a_factor_in_a_title_is_refused(omega):
    with pytest.raises(InputError, match=r"row 1: .* stands above the header"):
        omega({"chapter3.csv": "Все ω даны в 10^-2 1/год\n" + TABLE})


def test_an_added_column_is_named_and_a_mistyped_one_refused(omega):
    table = TABLE.replace("\n", ";{}\n")
    assert omega({"chapter3.csv": table.format("answer", 1)}) == (
        OWN,
        "chapter3.csv: these columns are not used: “answer”.",
    )
    with pytest.raises(InputError, match="head it “substation_line_km”"):
        omega({"chapter3.csv": table.format("substaton_line_km", 20)})


def test_no_printed_table_is_taken_for_another(tmp_path):
    for path in resources.VARIANTS.glob("*.csv"):
        (folder := tmp_path / path.stem).mkdir()
        shutil.copy(path, folder)
        variants = Course.load(variants=folder).variants
        for table in tables(chapters()):
            variants.rows(table)
        assert variants.remarks == []
