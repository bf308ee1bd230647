"""The guides are followed as written, and the switchgear chapter's values are found again by enumeration."""

import json
import math
import re
from itertools import product
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from scipy.stats import binom, poisson

from relwork.classroom.grading import grade
from relwork.problems.course import Course
from relwork.problems.own.functions import FUNCTIONS

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize(
    ("guide", "code", "words"), [("own.md", "en", "one kilometre"), ("own.ru.md", "ru", "одного километра")]
)
def test_the_guide_leads_from_an_empty_folder_to_a_grade(empty, run, guide, code, words):
    page = (ROOT / "docs" / guide).read_text("utf-8")
    files = iter(["chapter20.toml", "chapter20.csv", "submissions/answers.csv"])
    for kind, block in re.findall(r"(?s)```(\w+)\n(.*?)```", page):
        if kind != "console":
            (path := Path(next(files))).parent.mkdir(exist_ok=True)
            path.write_text(block, "utf-8")
            continue
        for line in block.splitlines():
            if "variants" in line:
                Path("chapter20.csv").unlink()
            status, said = run(line.replace("relwork", f"--lang {code}"))
            assert status == 0 and "! " not in said, said
    assert all(Path(name).exists() for name in ("20_chapter.ipynb", "workbook.zip", "gradebook.xlsx"))
    assert [student.score for student in grade("submissions").students] == [0.25]
    assert any(words in path.read_text("utf-8") for path in Path("gradebook-feedback").rglob("*.html"))
    assert set(re.findall(r"`(\w+)\(", page)) == set(FUNCTIONS) - {"comb", "binom", "binomial"}


def stationary(rates):
    """Of the chain whose rate from i to j is rates[i, j]."""
    equations = (rates - np.diag(rates.sum(axis=1))).T
    equations[0] = 1
    return np.linalg.solve(equations, np.eye(len(rates))[0])


def breaker(omega_st, N_op, a_op, omega_0, l, a_sc, T_b):
    """Over every number of short circuits in a year, and of failures among them and among the operations."""

    def mean_failures(trials, chance):
        return np.arange(trials + 1) @ binom.pmf(np.arange(trials + 1), trials, chance)

    clearing = sum(chance * mean_failures(k, a_sc) for k, chance in enumerate(poisson.pmf(range(30), omega_0 * l)))
    omega = omega_st + mean_failures(N_op, a_op) + clearing
    return {"omega": omega, "Q": stationary(np.array([[0, omega], [8760 / T_b, 0]]))[1]}


def buses(n, omega_b, omega_bus, T_s, T_bus):
    """Each element fails in turn; the fault spreads as far as the healthy breakers."""
    found = {}
    for sections in (1, 2):
        graph = nx.Graph([(("breaker", "QB"), ("bus", 0)), (("breaker", "QB"), ("bus", 1))] * (sections - 1))
        graph.add_edges_from((("breaker", at), ("bus", at % sections)) for at in range(n))
        faults = [(node, omega_b, T_s) for node in graph if node[0] == "breaker"]
        faults += [(("bus", at % sections), omega_bus, T_bus) for at in range(n)]
        outages = [
            (rate, hours)
            for place, rate, hours in faults
            if nx.has_path(
                graph.subgraph(each for each in graph if each[0] == "bus" or each == place), place, ("bus", 0)
            )
        ]
        found |= {f"omega_{sections}": sum(rate for rate, _ in outages), f"t_{sections}": sum(map(math.prod, outages))}
    return found


def transfer(omega_in, T_in, q, T_m):
    """Over the states of the two incomers, and each failure that leaves the first section dead."""
    states, repair = list(product((True, False), repeat=2)), 8760 / T_in
    rates = np.zeros((4, 4))
    for (at, state), which in product(enumerate(states), (0, 1)):
        after = tuple(up != (place == which) for place, up in enumerate(state))
        rates[at, states.index(after)] = omega_in if state[which] else repair
    chance = dict(zip(states, stationary(rates), strict=True))
    both, by_hand = (chance[True, False] + chance[False, True]) * omega_in, chance[True, True] * omega_in * q
    hours = 8760 * chance[False, False] + by_hand * T_m
    return {"omega_both": both, "omega": both + by_hand, "T": hours / (both + by_hand)}


def spares(N_t, omega_t, T_t):
    """Over the number under repair, as a chain of births and deaths."""
    chance = stationary(np.diag([N_t * omega_t] * 29, 1) + np.diag(np.arange(1, 30) * 8760 / T_t, -1))
    return {"a": chance @ np.arange(30), "Q_1": chance[2:].sum(), "Q_2": chance[3:].sum()}


@pytest.mark.parametrize("folder", ["switchgear", "switchgear-en"])
@pytest.mark.parametrize(
    ("problem", "enumerated", "error"),  # that of taking ωT/8760 as small, where the chapter does
    [("20.1", breaker, 1e-3), ("20.2", buses, 1e-9), ("20.3", transfer, 0.009), ("20.4", spares, 1e-8)],
)
def test_the_switchgear_chapter_agrees_with_enumeration(folder, problem, enumerated, error):
    course = Course.load(ROOT / "examples" / folder / "course.toml")
    for variant in (None, *range(1, 26)):
        task = course.task(problem, variant)
        assert {key: task.answers[key] for key in task.asked} == pytest.approx(enumerated(**task.data), rel=error)


@pytest.mark.parametrize("folder", ["switchgear", "switchgear-en"])
def test_the_switchgear_chapter_verifies_without_a_word(run, monkeypatch, folder):
    monkeypatch.chdir(ROOT / "examples" / folder)
    solved = {f"20.{number}": 25 for number in (1, 2, 3, 4)}
    assert json.loads(run("verify --json")[1]) == {"faults": [], "warnings": [], "solved": solved}
