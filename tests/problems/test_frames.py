"""Variant tables and solutions as pandas frames, and families of steps as tables."""

import subprocess
import sys

import pandas as pd
import pytest

import relwork
from relwork import markup, resources
from relwork.models.adequacy import outage_table
from relwork.models.feeder import Feeder, Load, Section
from relwork.problems import contents
from relwork.problems.solution import Family


@pytest.mark.parametrize("chapter", [n for n in contents.chapter_numbers() if n != 6])
def test_a_variant_table_is_its_file(chapter):
    file = pd.read_csv(resources.VARIANTS / f"chapter{chapter}.csv", index_col="variant").select_dtypes("number")
    pd.testing.assert_frame_equal(relwork.variant_table(chapter)[file.columns], file, check_dtype=False)


def test_a_chapter_shows_the_columns_that_it_takes_from_another():
    assert relwork.variant_table(6).loc[7, "length1_km"] == 33


def test_a_variant_table_obeys_course_toml_and_is_shown_in_the_language(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "course.toml").write_text('variants = "."', encoding="utf-8")
    pd.read_csv(resources.VARIANTS / "chapter3.csv").head(2).assign(length1_km=7.5).to_csv("chapter3.csv", index=False)
    relwork.set_language("ru")
    frame = relwork.variant_table(3)
    assert frame["length1_km"].to_dict() == {1: 7.5, 2: 7.5}
    assert all(text in frame.tail(1)._repr_html_() for text in ("<td>7,5</td>", "Вариант", "<i>l</i>, км"))


def test_a_solution_as_a_frame():
    step = relwork.solve("3.1").to_frame().loc["omega"]
    assert (step["value"], step["unit"]) == (pytest.approx(0.01 + 1.2 + 0.02), "1/year")


def test_pandas_is_imported_only_for_a_frame():
    program = "import sys, relwork, relwork.notebook; relwork.solve('3.1'); print('pandas' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", program]).strip() == b"False"


@pytest.mark.parametrize("problem", contents.problems(), ids=lambda problem: problem.id)
def test_every_step_is_shown_in_full_or_in_a_table(problem):
    solution = relwork.solve(problem.id)
    tabled = [step for each in solution.outline if isinstance(each, Family) for row in each.rows for step in row]
    assert {step.key for step in [*solution.outline, *tabled] if not isinstance(step, Family)} == set(solution.answers)
    page = markup.to_html(solution.steps_markdown())
    assert (page.count("<ol>"), page.count("<li>")) == (1, len(solution.outline)) and "<code>" not in page


@pytest.mark.parametrize(
    ("problem", "items", "tables"), [("5.2", 5, 1), ("5.7", 2, 1), ("6.2", 12, 3), ("2.2", 7, 1), ("3.1", 4, 0)]
)
def test_like_steps_become_one_row_and_a_table(problem, items, tables):
    page = markup.to_html(relwork.solve(problem).steps_markdown())
    assert (page.count("<li>"), page.count("<table>")) == (items, tables)


def test_a_line_breaks_between_short_brackets_and_not_within_them():
    lines = relwork.solve("1.1").steps[0].tex.split("\n")
    assert all(line.count("(") == line.count(")") <= 1 for line in lines) and len(lines) > 3


@pytest.mark.parametrize(("tex", "gaps"), [(r"b\ln t", 2), (r"\ln(1 - Q)", 0), (r"P\sin\delta", 2), (r"\cos^2 x", 0)])
def test_a_functions_name_stands_apart_from_the_letters_beside_it(tex, gaps):
    assert markup.mathml(tex).count("<mspace") == gaps


def test_an_outage_table_and_load_points_as_frames():
    table = outage_table([100, 100], [0.1, 0.1]).to_frame()
    assert table.loc[100].tolist() == pytest.approx([0.18, 0.19]) and list(table.index) == [0, 100, 200]
    sections = [Section("L1", "S", "A", 0.1, 10, "breaker"), Section("L2", "A", "B", 0.3, 2, "fuse")]
    points = Feeder(sections, [Load("A", 1, 1), Load("B", 1, 1)]).indices().to_frame()
    assert points.loc["B"].to_dict() == pytest.approx({"omega": 0.4, "hours": 1.6, "mean_h": 4, "longest_h": 10})


@pytest.mark.parametrize("chapter", contents.chapter_numbers())
def test_every_column_of_a_variant_table_is_headed_by_its_symbol(chapter):
    assert all(relwork.variant_table(chapter).attrs["titles"].values())


def test_every_worked_example_ends_with_what_it_means():
    silent = [id for chapter in contents.chapters() for id in chapter.problems if not relwork.solve(id).meaning]
    assert silent == ["6.2", "6.3"]  # homework alone: 6.4 and 6.5 are their examples
