"""Chapters 1-6: slips worked by hand, the choice of a scheme, the student's own plot, and the simulations as shown."""

import re
from random import Random

import pytest

import relwork
from relwork.book.chapter05.own_answers import OwnAnswers
from relwork.notebook import chapter01, chapter03, chapter04, chapter05, chapter06, homework
from relwork.problems import contents
from relwork.problems.course import Course
from relwork.problems.solution import Family
from relwork.problems.task import Task
from relwork.study.sheet import Memory

PROBLEMS = [problem for problem in contents.problems() if problem.chapter <= 6]
MEAN_KW = 10_000 * 6000 / 8760  # load 1 of example 6.4


@pytest.mark.parametrize(
    ("problem", "key", "value", "mistake"),
    [
        ("1.4", "Q", 2 * 0.015 * 0.006, "sections_mixed"),
        ("1.5", "Q", 1 - (0.99**2 + 0.96**2) / 2, "paths_averaged"),
        ("2.2", "Q_2", 6 * 0.14782**2 * 0.85218**4, "wrong_coefficient"),
        ("3.1", "omega", (0.01 + 0.1 + 0.02) * 12, "all_by_length"),
        ("3.1", "T_repair", (1.5 + 7.2 + 0.8) / 3, "wrong_divisor"),
        ("3.2", "omega", 1.2 * 0.84 * 12 * 10 / 8760, "sum_of_times"),
        ("3.2", "omega", 1.2 * 0.84 / 2.04, "rule_of_times"),
        ("3.3", "omega_planned", 2 + 0.06 + 0.16 + 0.18 + 0.1125 + 0.09, "joined_share"),
        ("3.3", "omega_planned", 2.87, "method_not_joined"),
        ("3.3", "T_planned", (13 + 0.2 + 0.2 + 1.2 + 0.15 + 0.12) / 2.2675, "longest_job"),
        ("4.1", "omega", 8 + 7 + 3.6 + 4.2 + 4.6, "other_grouping"),
        ("4.1", "omega", (8 + 3.6) * 8.8 * 36 / 8760, "one_source"),
        ("5.4", "n_4000", 870, "complement"),
        ("5.4", "n_4000", 540 * 4 / 14, "spread_over_test"),
        ("5.6", "T", 460 * 14, "time_of_failed"),
        ("5.8", "K_availability", 7610 / 8760, "planned_counted"),
        ("5.8", "K_utilisation", 7610 / 8410, "all_downtime"),
        ("6.4", "damage_radial_a", 1.722 * MEAN_KW * 30_000, "rate_for_downtime"),
        ("6.4", "damage_double_a", 1.2 * 12 * MEAN_KW * 30_000, "one_line_out"),
        ("6.4", "damage_substation_a", (4.815 + 15.92) * MEAN_KW * 30_000, "planned_counted"),
        ("6.6", "y0_even", 7e6 / 12_995, "whole_cost"),
    ],
)
def test_a_slip_worked_by_hand_is_named(problem, key, value, mistake):
    assert relwork.check(problem, **{key: f"{value:.4g}"}).mistakes == {key: mistake}


def test_the_printed_per_cents_taken_for_counts_are_named():
    assert relwork.check("5.4", 8, n_1000="7", n_3500="20").mistakes["n_3500"] == "percent_for_count"


@pytest.mark.parametrize("problem", PROBLEMS, ids=lambda problem: problem.id)
def test_an_example_says_what_it_means_and_every_practice_answer_varies(problem):
    assert bool(relwork.solve(problem.id).meaning) == (problem.example is not None)
    tasks = [Task.practice(problem, Random(seed)) for seed in range(12)]
    assert all(len({task.answers[key] for task in tasks}) > 3 for key in tasks[0].asked)


def test_6_2_shows_one_load_of_each_scheme_in_full_and_numbers_its_loads():
    tables = [each.table()[1] for each in relwork.solve("6.2", 7).outline if isinstance(each, Family)]
    assert [[row[0] for row in rows] for rows in tables] == [["1", "2", "3"]] * 3


@pytest.mark.parametrize("seed", range(5))
def test_the_cheaper_scheme_changes_at_the_break_even_damage(seed):
    task = Task.practice(contents.problem("6.6"), Random(seed))
    for share in (0.99, 1.01):
        totals = Task(task.problem, {**task.data, "y0": share * task.answers["y0_even"]}).answers
        assert (totals["total_1"] < totals["total_2"]) == (share < 1)


def test_the_slider_of_damage_reaches_the_rates_of_the_problems():
    live = chapter06.cheaper_scheme()
    live.controls["y0"].value = 50_000
    assert f"Radial: {4 + 50 * 4 * 3000 * 9.5 / 8760:.0f} million" in repr(live)


@pytest.mark.parametrize("chapter", [chapter01, chapter03, chapter04])
def test_a_simulation_opens_on_an_outage_and_settles_on_its_formula(chapter):
    live = chapter.years()
    assert "Outages of the load: 0" not in repr(live)
    years = live.controls["years"]
    years.index = len(years.options) - 1
    estimate, formula = map(float, re.findall(r"0\.\d+", repr(live)))
    assert estimate == pytest.approx(formula, rel=0.15)


def test_the_students_plot_has_only_what_was_typed_for_their_own_variant():
    store = Memory()
    store.remember(variant=3)
    screen = OwnAnswers(Course(), store)
    assert "<svg" not in str(screen.view())
    typed = {"lambda_1": "7·10^-5", "N_2": "1860", "lambda_2": "-6e-5", "lambda_3": "soon", "lambda_4": "1e300"}
    for key, text in typed.items():
        store.save(3, "5.2", key, text)
    store.save(3, "5.4", "P_3500", "80 %")
    store.save(4, "5.5", "Q_1000", "0,07")
    assert screen.curves() == {
        "P": [(3500, pytest.approx(0.8), True)],
        "λ": [(500, pytest.approx(7e-5), True), (1500, -6e-5, False)],
    }
    assert "<svg" in str(screen.view()) and "A cross" in str(screen.view())


def test_the_students_plot_follows_the_form(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    form, plot = homework(5), chapter05.own_answers()
    form.handle({"do": "answer", "problem": "5.7", "variant": 1, "key": "a_1", "text": "0"})
    assert "a(t)" in str(plot.widget.children[0].view)
