"""Every problem gives the reference figures, and can be solved and shown on any data that a student may get."""

import csv
import math
import re
from itertools import groupby
from pathlib import Path
from random import Random

import pytest
from matplotlib.mathtext import MathTextParser

import relwork
from relwork.marking.feedback import mark, mistake_sentence
from relwork.marking.hints import hints
from relwork.problems import contents
from relwork.problems.course import Course
from relwork.problems.solution import Solution, statement_html
from relwork.problems.task import Task

COURSE = Course()
every_problem = pytest.mark.parametrize("problem", contents.problems(), ids=lambda problem: problem.id)


def reference(name, *by):
    with (Path(__file__).parents[1] / "reference" / name).open(encoding="utf-8", newline="") as file:
        groups = groupby(csv.DictReader(file), lambda row: " ".join(row[column] for column in by))
        return [pytest.param(list(rows), id=key) for key, rows in groups]


@pytest.mark.parametrize(
    "rows", reference("worked_examples.csv", "problem") + reference("homework_answers.csv", "variant", "problem")
)
def test_reference_answers_in_order(rows):
    answers = relwork.solve(rows[0]["problem"], variant=rows[0].get("variant")).answers
    assert list(answers) == [row["quantity"] for row in rows]
    assert list(answers.values()) == pytest.approx([float(row["exact"]) for row in rows], rel=1e-8, abs=0)


@pytest.mark.parametrize("rows", reference("worked_examples.csv", "problem"))
def test_printed_figures_are_correct_except_in_6_1(rows):
    printed = {row["quantity"]: row["printed"] for row in rows if row["printed"]}
    verdicts = relwork.check(rows[0]["problem"], **printed).verdicts
    refused = [key for key in printed if verdicts[key] != "correct"]
    assert refused == (["W", "damage"] if rows[0]["problem"] == "6.1" else [])


@pytest.mark.parametrize("rows", reference("marking_cases.csv", "case"))
def test_marking_cases(rows):
    answers = {row["quantity"]: row["answer"] for row in rows}
    feedback = relwork.check(rows[0]["problem"], variant=rows[0]["variant"] or None, **answers)
    for row in rows:
        assert feedback.verdicts[row["quantity"]] == row["verdict"]
        assert feedback.mistakes.get(row["quantity"], "") == row["mistake"]


@every_problem
@pytest.mark.parametrize("language", ["ru", "en"])
def test_every_variant_is_written_out_in_one_language(problem, language):
    relwork.set_language(language)
    for variant in [None, *(range(1, 26) if problem.variant else [])]:
        task = COURSE.task(problem, variant)
        solution = Solution(task)
        assert [step.value for step in solution.steps] == pytest.approx(list(task.answers.values()), rel=1e-12, abs=0)
        assert all(step.formula for step in solution.steps)
        assert all(math.isfinite(v) and task.quantities[key].is_possible(v) for key, v in task.answers.items())
        sentences = [mistake_sentence(problem, mistake) for mistake, *_where in task.slip_forms]
        page = [solution._repr_markdown_(), statement_html(task), *hints(mark(task, {}, COURSE)), *sentences]
        text = " ".join(page)
        assert "{i}" not in text and not re.search(r"\bnan\b|\d{12}", text.replace("99999", ""))
        if language == "en":
            assert not re.search("[А-я]", text)
        else:
            assert not re.search(r"[a-z]{3} [a-z]{3}|\d\.\d", " ".join(step.tex for step in solution.steps))


@every_problem
@pytest.mark.parametrize("language", ["ru", "en"])
def test_formulas_are_valid_latex(problem, language):
    relwork.set_language(language)
    for step in Solution(COURSE.task(problem)).steps[:12]:
        if not step.quantity.equation:
            assert MathTextParser("path").parse(f"${step.rule.replace(chr(10), '')}$").width > 0


@every_problem
def test_every_variant_is_drawn(problem):
    pictures = [COURSE.task(problem, variant).picture() for variant in (range(1, 26) if problem.variant else [None])]
    for picture in pictures:
        assert (picture is None) == (not problem.scheme and not problem.diagram)
        assert picture is None or (picture.png.startswith(b"\x89PNG") and picture.caption)


@every_problem
def test_practice_numbers_are_fresh_and_solvable(problem):
    tasks = [Task.practice(problem, Random(seed)) for seed in range(20)]
    assert len({tuple(task.answers.values()) for task in tasks}) > 5
    for task in tasks:
        assert all(math.isfinite(v) and task.quantities[key].is_possible(v) for key, v in task.answers.items())


@every_problem
def test_each_step_is_found_by_its_symbol_in_either_language(problem):
    task = COURSE.task(problem, 1)
    for key, quantity in task.quantities.items():
        assert {task.key(symbol) for symbol in quantity.symbol.split("|")} == {key}


@pytest.mark.parametrize("rows", reference("released_step_names.csv", "problem"))
def test_a_step_is_still_found_by_its_released_titles_and_symbols(rows):
    task = COURSE.task(rows[0]["problem"], 1)
    for row in rows:
        assert all(task.key(name) == row["key"] for name in filter(None, row["names"].split("|"))), row
