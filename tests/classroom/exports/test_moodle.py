"""The question bank, read and marked by Moodle's rules."""

import csv
import io
import re
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from moodle_rules import cloze, imported, marked
from PIL import Image
from students import ByHand

import relwork
from relwork.classroom.exports import moodle
from relwork.classroom.exports.moodle import question_bank
from relwork.marking.verdicts import judge
from relwork.problems import contents
from relwork.problems.course import Course
from relwork.problems.task import Task

COURSE = Course()


def bank(tasks, course=COURSE, title="Course", solutions=False):
    return imported(question_bank(tasks, course, title, solutions))


@cache
def fields(task, course=COURSE):
    """Without the diagram, which takes most of the time."""
    bare = replace(task, problem=replace(task.problem, scheme=None, diagram=None))
    return dict(zip(task.asked, bank([bare], course)[0].fields, strict=True))


def test_the_rules_cut_a_field_at_an_unescaped_brace_and_refuse_a_tilde():
    text, (field,) = cloze("{1:NUMERICAL:=1:0~%0%2:0#x^{2} is lost}")
    assert (text, field[1].feedback) == ("{#1} is lost}", "x^{2")
    with pytest.raises(AssertionError, match="refuses"):
        cloze("{1:NUMERICAL:=1:0~%0%2:0#about ~ two}")


@pytest.mark.parametrize("language", ["en", "ru"])
def test_a_category_for_each_problem_and_a_question_for_each_variant(language):
    relwork.set_language(language)
    tasks = [COURSE.task(id, variant) for id in ("3.1", "5.6") for variant in (1, 2, 10)]
    questions = bank(tasks, title="I/II")
    assert [q.category[:3] for q in questions] == [["$course$", "top", "I/II"]] * 6
    assert [(q.category[3][:3], q.category[4][:3]) for q in questions] == [("03.", "3.1")] * 3 + [("05.", "5.6")] * 3
    assert [q.name[-2:] for q in questions] == ["01", "02", "10"] * 2
    for question in questions:
        assert {f"/{name}" for name in re.findall('@@PLUGINFILE@@/([^"]+)', question.text)} == set(question.files)
        assert "0.85" in question.text and "2.7e-4" in question.text
        assert bool(re.search("[А-я]", question.text + question.hint)) == (language == "ru")
    assert Image.open(io.BytesIO(questions[0].files["/diagram.png"])).width > 300
    assert questions[0].files != questions[1].files and not questions[3].files


def test_the_reference_answers_are_right_and_those_two_per_cent_off_are_wrong():
    relwork.set_language("ru")
    with (Path(__file__).parents[2] / "reference" / "homework_answers.csv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["quantity"] in COURSE.task(row["problem"], 1).asked]
    assert len(rows) > 100
    for row in rows:
        task, value = COURSE.task(row["problem"], row["variant"]), float(row["exact"])
        field, scale = fields(task)[row["quantity"]], task.quantities[row["quantity"]].scale(value)
        assert marked(field, row["exact"])[0] == 1, row
        if len({route[row["quantity"]] for route in task.routes}) == 1:
            assert marked(field, repr(value + 0.02 * scale))[0] == marked(field, repr(value - 0.02 * scale))[0] == 0


@pytest.mark.parametrize("problem", COURSE.homework(), ids=lambda problem: problem.id)
def test_moodle_is_no_looser_than_the_workbook_and_passes_whoever_keeps_the_digits_asked_for(problem):
    for variant in COURSE.variant_numbers(problem)[::8]:
        task = COURSE.task(problem, variant)
        by_hand = ByHand(task, digits=4).written
        for key, field in fields(task).items():
            credits = [each.credit for each in field]
            assert credits == sorted(credits, reverse=True) and set(credits) <= {0, 1}
            assert marked(field, str(by_hand[key]))[0] == 1, (variant, key)
            assert all(marked(field, repr(route[key]))[0] == 1 for route in task.routes if key in route)
            for edge in (each.value + side * each.tolerance for each in field if each.credit for side in (-1, 1)):
                assert judge(task, {key: f"{edge:.16e}"}, 0.01)[key].verdict == "correct", (variant, key)


@given(st.floats(1e-4, 0.5), st.sampled_from(["1.4", "2.2", "3.2", "6.2"]), st.integers(1, 25))
def test_the_course_sets_the_tolerance(tolerance, id, variant):
    task = COURSE.task(id, variant)
    for key, field in fields(task, replace(COURSE, tolerance=tolerance)).items():
        exact = task.answers[key]
        allowed = tolerance * (min(exact, 1 - exact) if task.quantities[key].is_probability else exact)
        assert abs(field[0].value - exact) + field[0].tolerance <= allowed + 1e-14 * exact
        assert field[0].tolerance > 0.97 * allowed


def test_typical_mistakes_get_their_sentences():
    task = COURSE.task("3.1", 7)
    data, field = task.data, fields(task)
    no_length = data["omega_t1"] + data["omega_per_km"] + data["omega_t2"]
    credit, feedback = marked(field["omega"], f"{no_length:.3g}")
    assert credit == 0 and "per kilometre" in feedback
    assert "opposite event" in marked(field["Q"], "0.99887")[1]
    assert "order of magnitude" in marked(field["Q"], "0.113")[1]
    assert "rounding" in marked(field["omega"], "0.61")[1]
    assert marked(field["omega"], "0.9") == (0, "")
    for coarse in ("1", "0.99999"):
        credit, feedback = marked(fields(COURSE.task("1.4", 7))["P"], coarse)
        assert credit == 0 and "leading nines" in feedback


def test_the_spellings_that_the_question_recommends_pass_in_any_interface_but_a_comma_does_not():
    field = fields(COURSE.task("3.1", 7))["Q"]
    assert all(marked(field, text, thousands)[0] for text in ("0.00113", "1.13e-3") for thousands in ", ")
    assert (marked(field, "0,00113", " ")[0], marked(field, "0,00113", ",")[0]) == (1, 0)


@given(st.text("}{~#\\<>&%=:;\"' ajЖ", min_size=1) | st.just("&amp; &#125; {1:NUMERICAL:=5}"))
def test_any_sentence_reaches_the_student_whole_and_as_text(sentence):
    problem = contents.problem("3.1")
    problem = replace(problem, mistakes={**problem.mistakes, "line_length": sentence})
    field = fields(Task(problem, COURSE.task("3.1", 7).data, 7))["omega"]
    assert len(field) == len(fields(COURSE.task("3.1", 7))["omega"])
    assert marked(field, "0.051") == (0, sentence)
    assert not any("<" in each.feedback for each in field)


def test_the_worked_solution_is_general_feedback_only_if_wanted():
    task = COURSE.task("5.6", 7)
    (solved,), (bare,) = bank([task], solutions=True), bank([task])
    assert r"\(" in solved.general_feedback and "8840" in solved.general_feedback
    assert not bare.general_feedback and "8840" not in bare.text + bare.hint


def test_a_folders_files_stay_under_the_upload_limit_and_lose_no_question(monkeypatch):
    tasks = [COURSE.task(id, variant) for id in ("5.2", "5.6", "6.3") for variant in (1, 2, 3)]
    whole, said = question_bank(tasks, COURSE, "Course", False), []
    limit = len(question_bank(tasks[:2], COURSE, "Course", False)) + 100
    monkeypatch.setattr(moodle, "UPLOAD_LIMIT", limit)
    files = dict(moodle.chapter_banks(tasks[:6], COURSE, "Course", False))
    assert list(files)[:2] == ["moodle_05.xml", "moodle_05_2.xml"]
    assert max(map(len, files.values())) <= limit
    parts = [(q.category, q.name) for content in files.values() for q in imported(content)]
    assert parts == [(q.category, q.name) for q in imported(whole)][:6]
    assert moodle.whole_bank(tasks, COURSE, "Course", False, said.append) == whole
    assert "give --out a folder" in said[0]
