"""What must hold of every freshly drawn variant, and of the examples that the chapters print."""

import math
from random import Random

import pytest

import relwork
from relwork.problems import contents
from relwork.problems.task import Task


def fresh(id, count=60):
    return [Task.practice(contents.problem(id), Random(seed)) for seed in range(count)]


def test_the_network_of_14_3_has_no_negative_reactance():
    for data in (task.data for task in fresh("14.3", 20)):
        peak_before = data["P"] / math.sin(math.radians(data["start_deg"]))
        two_circuits = data["E"] * data["U"] / peak_before - data["X_station"]
        circuit = 2 * (data["X_network"] - two_circuits)
        assert 0 < circuit < data["X_network"]


def test_every_answer_of_6_2_varies():
    tasks = fresh("6.2")
    assert all(len({task.answers[key] for task in tasks}) > 30 for key in tasks[0].asked)


def test_a_plain_mean_never_passes_in_12_3():
    for task in fresh("12.3"):
        data, answers = task.data, task.answers
        rates = [100 * d / km / t for d, km, t in zip(data["failures"], data["length_km"], data["years"], strict=True)]
        assert sum(rates) / 3 != pytest.approx(answers["omega_a"], rel=0.05)
        assert (answers["omega_a"] + answers["omega_b"]) / 2 != pytest.approx(answers["omega"], rel=0.02)


@pytest.mark.parametrize(("homework", "example"), [("6.2", "6.4"), ("6.3", "6.5")])
def test_the_examples_of_chapter_6_answer_nobodys_homework(homework, example):
    printed = {key: f"{value:.4g}" for key, value in relwork.solve(example).answers.items()}
    assert relwork.solve(homework).answers == relwork.solve(homework, 1).answers
    for variant in range(1, 26):
        asked = relwork.solve(homework, variant).task.asked
        verdicts = relwork.check(homework, variant, **{key: printed[key] for key in asked}).verdicts
        assert "correct" not in verdicts.values()
