"""What a lecturer with no Python gets wrong in a chapter's file, and what is said about it."""

import json
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import relwork
from relwork.problems.course import Course

FORMULA = '"n * omega_b"'
STEP = "problem 20.1, step omega"


def report(run):
    status, output = run("verify --json")
    found = json.loads(output)
    assert status == bool(found["faults"])
    return found


@pytest.mark.parametrize(
    ("old", "new", "place", "mend"),
    [
        ("example = 0.02", "example = 0,02", "problem 20.1, line 13", "decimal point"),
        ("[0.5, 3, 0.5]", "[0,5, 3, 0,5]", "given T", "decimal point"),
        ("[0.5, 3, 0.5]", "[0,5, 3]", "problem 20.1, line 14", "decimal point"),
        ("[4, 12, 1]", "[4; 12; 1]", "line 12", "with commas"),
        ("[4, 12, 1]", "[12, 4, 1]", "given n", "lower end first"),
        ("[4, 12, 1]", "[0, 1e30, 1]", "given n", "larger step"),
        pytest.param(
            *("[4, 12, 1]}", "[4, 12, 1],}", "line 12", "on one line"),
            marks=pytest.mark.skipif(sys.version_info >= (3, 15), reason="TOML 1.1 allows this comma"),
        ),
        ("example = 0.02", "example = 2·10^-2", "line 13", "2.7e-4"),
        ("example = 1.5,", "example = 1.5", "line 14", "a comma between"),
        ("example = 1.5", "example = 1.5 ч", "line 14", "only the number"),
        ("example = 1.5, ", "", "given T", "add example"),
        ('"Сборные шины"', "«Сборные шины»", "line 2", "straight quotes"),
        ('"Сборные шины"', '"ПС "Южная" 110 кВ"', "line 2", "use «…»"),
        ("как часто и", "как часто\nи", "problem 20.1, line 9", '"""'),
        ('"ω_в"', r'"\omega_в"', "line 13", "backslash"),
        ("number = 20", "number = 15", "chapter20.toml", "20 to 99"),
        ('"20.1"', '"20.10"', "problem 20.10", '"20.9"'),
        ("[problem.given]\n", "", "problem 20.1", "[problem.given]"),
        ("[[problem.step]]", "[problem.step]", "line 23", "double brackets"),
        ('[[problem.step]]\nkey = "omega"', 'key = "omega"', "problem 20.1", "[[problem.step]]"),
        ("probability = true", "probability = True", "step Q", "small letters"),
        ("probability = true", 'probability = true\nunit = "1/год"', "step Q", "has no unit"),
        ("probability = true", "probabilty = true", "step Q", "did you mean probability"),
        ('выключателя."}]', 'выключателя."}', "step omega, line 21", "close the list"),
        ('key = "Q"', 'key = "n"', "step n", "choose another"),
        ("omega_b", "values", "given values", "choose another"),
        ('formula = "omega_b"', 'formula = "omega_bb"', f"{STEP}, mistake one_breaker", "did you mean omega_b?"),
        ('formula = "omega_b"', 'formula = "omega_b * n"', f"{STEP}, mistake one_breaker", "equals the answer"),
        ('"chapter20.csv"', '"table.xlsx"', "table.xlsx", "mend the name"),
        ('"chapter20.csv"', '"chapter20.xlsx"', "chapter20.xlsx", 'write table = "chapter20.csv"'),
        ('"chapter20.md"', '"theory.md"', "theory.md", "did you mean chapter20.md"),
        (FORMULA, "n * omega_b", STEP, "in quotes"),
        *(
            (FORMULA, json.dumps(formula), STEP, mend)
            for formula, mend in {
                "n * omega_v": "did you mean omega_b?",
                "n * ω_в": "did you mean omega_b?",
                "n * omega_b * Т": "Cyrillic",
                "2n": "write * to multiply",
                "n (1 + T)": "write * to multiply",
                "n * Q": "steps above",
                "n * (T": "no pair",
                "log(n)": "ln, lg",
                "max(n)": "max(a, b, …)",
                "min(0,5, n)": "with a point",
                "n / 8,760": "8760 or 8.760",
                "n # * T": "cannot stand",
                "series(omega_b, omega_b)": "takes probabilities",
                "parallel(0.5, T)": "takes probabilities",
                "series_T(T, omega_b, T, omega_b)": "“T” is in h, but series_T(omega1, T1",
                "parallel_omega(omega_b, T, omega_b, omega_b)": "“omega_b” is in 1/year",
                "n / (T - 1.5)": "division by zero: change the formula or the data (the example)",
                "n / (n - 4)^2": "division by zero: change the formula or the data (variants: 1)",
                "sqrt(9 - n)": "(variants: 3)",
                "9^9^9^9": "too large",
                "n^n^n": "too large",
                "factorial(10^9)": "impossible number",
                "(" * 100 + "n" + ")" * 100: "too deeply",
                "n" + "+n" * 5000: "split it",
                "__import__('os')": "no function",
                "open('chapter20.csv')": "no function",
                "n.real": "cannot stand",
                "[n for n in T]": "sign is missing",
            }.items()
        ),
        ("T / 8760", "T", "step Q", "outside 0..1: check the formula and the data (variants: 3)"),
    ],
    ids=lambda text: text[:24],
)
def test_a_slip_gets_one_sentence_with_its_place_and_mend(edit, run, old, new, place, mend):
    edit(old, new)
    (sentence,) = report(run)["faults"]
    assert sentence.startswith("chapter20.toml") and place in sentence and mend in sentence and len(sentence) < 300


@pytest.mark.parametrize(
    "formula",
    ["n·omega_b", "ω = n × omega_b", "0,5 * n * omega_b : 2⁻¹", "√(n²) * omega_b", "MAX(0,5; n) * omega_b * e^0"],
)
def test_a_formula_may_be_spelt_as_on_paper(edit, formula):
    edit(FORMULA, f'"{formula}"')
    assert relwork.solve("20.1", 2).answers["omega"] == pytest.approx(0.24)


@pytest.mark.parametrize("key", ["ω_в", "поток", "lambda", "t", "e", "C", "in", "µ₁"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_any_name_serves_as_a_key(edit, key, encoding):
    for name in ("chapter20.toml", "chapter20.csv"):
        edit("omega_b", key, name)
        Path(name).write_bytes(Path(name).read_text("utf-8").replace("\n", "\r\n").encode(encoding))
    assert relwork.solve("20.1", 2).answers == pytest.approx({"omega": 0.24, "Q": 0.6 / 8760})


def test_every_fault_is_listed_at_once(edit, run):
    edit(FORMULA, '"n * x"')
    edit("omega * T / 8760", "omega * t / 8760")
    edit('"chapter20.md"', '"../chapter20.md"')
    assert len(report(run)["faults"]) == 3


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("chapter20.csv", "3,11,0.04,3", "3,10,0.024,2.5", "share their answers: 2 = 3"),
        ("chapter20.csv", "3,11,0.04,3", "3,6,0.02,1.5", "worked example's answers earn full marks"),
        ("chapter20.csv", "0.04,3", "0.04,30", "given T: the table has values outside the range"),
        (
            "chapter20.toml",
            'formula = "omega_b"',
            'formula = "4 * omega_b"',
            "full marks: change the data (variants: 1)",
        ),
        ("chapter20.toml", "(8760 + omega * T)", "876", "step Q, also: this route is over 20% off"),
        ("chapter20.toml", "[problem.given]", '[problem.given]\nk = {title = "k", example = 1}', "k: no formula uses"),
        ("chapter20.toml", "Найдите,", r"Найдите $\tau$,", r"problem 20.1: $\tau$ is shown as typed"),
        ("chapter20.toml", "любого выключателя", r"с \beta", r"\beta is shown as typed"),
        ("chapter20.toml", 'key = "Q"', 'key = "e"', "“e” is your own quantity"),
        ("chapter20.toml", 'unit = "1/год"\nformula', 'unit = "10⁻³ 1/год"\nformula', "omega: the unit has a factor"),
        ("chapter20.md", r"n \omega_в", r"n \omga_в", r"theory: the site cannot show \omga"),
        ("chapter20.md", r"n \omega_в", r"\left( n", "the site cannot show $"),
        ("chapter20.md", "Потоки", "From $500 up to $800.\n\n", "$500 up to $ is read as a formula"),
        ("chapter20.md", "Потоки", "Потоки[^1]", "footnote [^1]"),
        ("chapter20.md", "Потоки", "[Потоки](лекция.pdf), [и](https://example.org/a)", "link [Потоки](лекция.pdf)"),
        ("course.toml", '["20"]', '["3"]', "none of its problems is assigned"),
        ("course.toml", '["20"]', '["3", "20"]', "(3 against 25)"),
        (
            "course.toml",
            'chapters = ["chapter20.toml"]\nproblems = ["20"]',
            'problems = ["3"]',
            "not part of the course",
        ),
    ],
)
def test_what_weakens_the_marking_is_a_warning(edit, run, name, old, new, words):
    assert report(run) == {"faults": [], "warnings": [], "solved": {"20.1": 3}}
    edit(old, new, name)
    found = report(run)
    assert not found["faults"] and [words in each for each in found["warnings"]] == [True]


def test_a_missing_table_is_mended_by_the_command_that_is_named(edit, run):
    Path("chapter20.csv").unlink()
    (sentence,) = report(run)["faults"]
    assert sentence in run("start")[1] and sentence in run("pack")[1]
    assert run(sentence.partition(": relwork ")[2])[0] == 0
    assert report(run) == {"faults": [], "warnings": [], "solved": {"20.1": 25}}


def test_a_table_is_read_as_a_person_heads_it(edit, run):
    table = "Таблица 1. Исходные данные\n№ варианта;Число присоединений;ωв, 1/год;T, мин\n1;4;0,011;90\n"
    Path("chapter20.csv").write_bytes(table.encode("utf-16"))
    assert Course.load().task("20.1", 1).data == {"n": 4, "omega_b": 0.011, "T": 1.5}
    Path("chapter20.csv").write_text("variant,n,omega_b\n1,4,0.01\n", "utf-8")
    assert "given T: chapter20.csv has no column “T”" in report(run)["faults"][0]
    for head, words in [
        ("variant;n;omega_b·10³;T", "convert its numbers"),
        ("variant;n;omega_b, км;T", "convert its numbers"),
        (";;×10⁻³;\nvariant;n;omega_b;T", "above the header"),
        ("variant;n;omega_b;T\n;штук;часто;долго", "takes one row"),
        ("variant;1;2;3\nn;4;5;6\nomega_b;1;2;3\nT;1;2;3", "Transpose"),
    ]:
        Path("chapter20.csv").write_text(f"{head}\n1;4;11;2\n", "utf-8")
        assert words in report(run)["faults"][0]
    Path("chapter20.csv").write_text("variant;n;;omega_b;T;k\n1;4;5;0,01;2;3\n", "utf-8")
    assert report(run)["warnings"] == ["chapter20.csv: these columns are not used: C, “k”."]


@pytest.mark.parametrize(
    "table",
    [
        "variant;n;omega_b, 10^-3 1/год;T\n1;4;11;1,5",
        "variant;n;omega_b, 10^-3;T\n1;4;11;1,5",
        "variant;n;omega_b x10^-3;T\n1;4;11;1,5",
        "variant;n;omega_b;T\n;шт;1/год;мин\n1;4;0,011;90",
        "№ вар.;n;omega_b;T\n1;4;0,011;1,5",
    ],
)
def test_a_heading_may_have_a_factor_or_a_second_row(edit, table):
    Path("chapter20.csv").write_bytes(table.encode("cp1251"))
    assert Course.load().task("20.1", 1).data == pytest.approx({"n": 4, "omega_b": 0.011, "T": 1.5})


@pytest.mark.parametrize(("unit", "whole"), [("", 1), ("%", 100)])
def test_an_availability_that_is_not_called_a_probability_is_a_warning(edit, run, unit, whole):
    edit("probability = true", f'unit = "{unit}"')
    edit('"omega * T / 8760"\nalso = ["omega * T / (8760 + omega * T)"]', f'"{whole} * (1 - omega * T / 8760)"')
    assert relwork.check("20.1", 1, Q=whole).marks["Q"].verdict == "correct"
    assert "step Q: it is nearly 1" in report(run)["warnings"][0]


def test_a_problem_with_no_ranges_is_a_warning(edit, run):
    for each in ("[4, 12, 1]", "[0.01, 0.04, 0.001]", "[0.5, 3, 0.5]"):
        edit(f", range = {each}", "")
    assert ["practice only repeats" in each for each in report(run)["warnings"]] == [True]


def test_a_mistake_may_confuse_units_and_the_answer_may_not(edit, run):
    edit('unit = "ч"', 'unit = "мин"')
    edit('formula = "omega_b"', 'formula = "parallel_omega(omega_b, T, omega_b, T)"')
    edit('"omega * T / 8760"', '"omega * parallel_T(omega, T, omega, T) / 8760"')
    assert not report(run)["faults"]
    edit(FORMULA, '"parallel_omega(omega_b, T, omega_b, T)"')
    assert "step omega: “T” is in мин" in report(run)["faults"][0]


@pytest.mark.parametrize(("example", "kind"), [(40, "faults"), (2, "warnings")])
def test_a_key_used_again_under_another_title_is_not_shared_in_silence(edit, run, example, kind):
    text = Path("chapter20.toml").read_text("utf-8")
    second = text[text.index("[[problem]]") :].replace("20.1", "20.2").replace("переключений", "ремонта")
    second = second.replace("example = 1.5, range = [0.5, 3, 0.5]", f"example = {example}")
    Path("chapter20.toml").write_text(text + second, "utf-8")
    assert "problem 20.2, given T" in report(run)[kind][0]


def test_one_key_cannot_be_two_quantities(edit, run):
    text = Path("chapter20.toml").read_text("utf-8")
    second = text[text.index("[[problem]]") :].replace("20.1", "20.2").replace('unit = "ч"', 'unit = "мин"')
    Path("chapter20.toml").write_text(text + second, "utf-8")
    assert "problem 20.2, given T: problem 20.1 has this key" in report(run)["faults"][0]


@pytest.mark.parametrize("command", ["pack", "export moodle --out bank.xml", "solve 20.1 --variant 3"])
def test_an_impossible_variant_reaches_no_student(edit, run, command):
    edit("T / 8760", "T")
    status, said = run(command)
    assert status == 1 and "variant 3" in said and "step Q: the probability" in said


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=150)
@given(st.integers(0, 900), st.integers(0, 12), st.text("\"'[]{}=,.\\#\n -*/^()0я", max_size=3))
def test_no_typing_error_gives_a_traceback(edit, at, length, typed):
    text = Path("chapter20.toml").read_text("utf-8")
    Path("other.toml").write_text(text[:at] + typed + text[at + length :], "utf-8")
    Path("course.toml").write_text('chapters = ["other.toml"]', "utf-8")
    try:
        assert relwork.solve(next(iter(Course.load().own[0].problems)), 2).steps_markdown()
    except relwork.InputError as error:
        assert "\n" not in str(error)
