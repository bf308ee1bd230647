"""`relwork variants` and `relwork pack`, and folders of tables that a lecturer has edited."""

import builtins
import csv
import json
import math
import shutil
import sys
import zipfile
from collections import Counter
from itertools import permutations
from random import Random

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import relwork
from relwork import InputError, errors, notation, resources
from relwork.book.chapter05.problems import PERCENTS
from relwork.classroom.issuing import draw_tables as fresh
from relwork.classroom.issuing.assign_variants import assign
from relwork.classroom.issuing.twin_variants import Answers, Crowd
from relwork.classroom.roster import Enrolment, read_roster
from relwork.cli import console, main
from relwork.marking.verdicts import judge
from relwork.notebook import homework, sign_in
from relwork.problems import contents
from relwork.problems.course import Course
from relwork.problems.problem import Chapter
from relwork.problems.quantity import Quantity
from relwork.problems.task import Task
from relwork.problems.units import HOURS_A_YEAR
from relwork.problems.variants import Range, Table, Variants

COUNT = 30
ROSTER = "Список группы\r\nФИО;Группа;Вариант;Почта\r\nСтудент 01;ЭС-31;;s01@example.org\r\n=Студент 02;ЭС-31;1;\r\n"


def run(*arguments):
    with pytest.raises(SystemExit) as stopped:
        main([*map(str, arguments), "--lang", "en"])
    return stopped.value.code


def contents_of(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def earns_full_marks(source, target):
    """By the marker alone: the source's answers as a solution prints them, with the working steps or without."""
    steps = {k: notation.number(v, probability=source.quantities[k].is_probability) for k, v in source.answers.items()}
    results = dict(zip(target.asked, map(steps.get, source.asked), strict=False))
    copies = (judge(target, copy, 0.01) for copy in (results, steps | results))
    return any(all(marks[key].verdict == "correct" for key in target.asked) for marks in copies)


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    folder = tmp_path_factory.mktemp("курс 2027")
    (roster := folder / "list.csv").write_bytes(ROSTER.encode("cp1251"))
    assert run("variants", "--count", COUNT, "--seed", 2027, "--out", folder / "fresh", "--roster", roster) == 0
    return folder / "fresh"


@pytest.fixture
def folder(issued, tmp_path, monkeypatch):
    """A copy of the tables to edit, in a current folder of its own."""
    monkeypatch.chdir(tmp_path)
    return shutil.copytree(issued, tmp_path / "fresh")


@pytest.fixture
def only_chapters(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    return lambda *numbers: monkeypatch.setattr(contents, "chapter_numbers", lambda: numbers)


def test_every_row_is_realistic_and_round(issued):
    for table in fresh.tables(contents.chapters()):
        rows = Variants(issued).rows(table)
        assert (issued / f"{table.name}.csv").exists()
        if table.shared:
            assert rows == Variants().rows(table)
            continue
        assert list(rows) == list(range(1, COUNT + 1))
        for row in rows.values():
            assert table.realistic(row)
            for name, limits in table.columns.items():
                steps = (row[name] - limits.low) / limits.step
                assert limits.low <= row[name] <= limits.high and steps == pytest.approx(round(steps), abs=1e-9)


def test_no_variant_passes_for_another(issued):
    course = Course(Variants(issued))
    for problem in course.homework():
        tasks = [course.task(problem, variant) for variant in range(1, COUNT + 1)]
        near = (
            (a, b)
            for a, b in permutations(tasks, 2)
            if all(
                math.isclose(a.answers[k], b.answers[m], rel_tol=0.1) for k, m in zip(a.asked, b.asked, strict=False)
            )
        )
        assert not [(problem.id, a.variant, b.variant) for a, b in near if earns_full_marks(a, b)]


def test_every_asked_answer_varies(issued):
    course = Course(Variants(issued))
    for problem in course.homework():
        tasks = [course.task(problem, variant) for variant in range(1, COUNT + 1)]
        for key in tasks[0].asked:
            counts = Counter(task.answers[key] for task in tasks if key in task.answers)
            assert max(counts.values()) <= 0.8 * COUNT, (problem.id, key)


@pytest.mark.parametrize(("id", "mistake"), [("12.3", "mean_of_rates"), ("1.1", "addition_terms")])
def test_a_typical_mistake_stays_apart_from_the_answer(issued, id, mistake):
    def is_accepted(task):
        wrong = task.rework(slip=(mistake, 0, None))
        typed = {key: f"{wrong[key]:.6g}" for key in task.asked if wrong[key] != task.answers[key]}
        return any(mark.verdict == "correct" for mark in judge(task, typed, 0.01).values())

    course, random = Course(Variants(issued)), Random(1)
    assert any(is_accepted(Task.practice(contents.problem(id), random)) for _i in range(100))
    assert not [variant for variant in range(1, COUNT + 1) if is_accepted(course.task(id, variant))]


def test_any_chapter_is_drawn_for_and_an_answer_that_cannot_vary_is_named():
    table = Table("chapter20", {"n": Range(4, 400)})
    chapter = Chapter(20, "Buses", [table])
    quantities = {key: Quantity(key, key, HOURS_A_YEAR) for key in ("n", "T", "fixed")}

    @chapter.problem(
        "20.1",
        **dict.fromkeys(["title", "statement", "theory", "hint"], ""),
        given={"n": quantities.pop("n")},
        quantities=quantities,
        asked=["T", "fixed"],
        example={"n": 6},
        variant=lambda rows: dict(rows(table)),
    )
    def steps(work):
        work.step("T", work.n * 2, squared=work.n**2)
        work.step("fixed", 3)

    (drawn,) = fresh.draw_tables([chapter], 20, 1, 0.01)
    assert len({row["n"] for row in drawn.rows.values()}) == 20
    assert (drawn.copied, drawn.constant) == ({}, {"20.1": ["fixed"]})

    rows_drawn = []
    assert list(fresh.draw_tables([chapter], 20, 1, 0.01, lambda: rows_drawn.append(1))) == [drawn]
    assert len(rows_drawn) == 20


def test_other_processes_draw_the_same_tables(monkeypatch):
    chapters, rows_drawn = [contents.chapter(4), contents.chapter(10)], []
    here = list(fresh.draw_tables(chapters, 5, 1, 0.01))
    monkeypatch.setattr(fresh, "_LONG", 5)
    monkeypatch.setattr(fresh, "_Search", None)  # so that this process cannot
    assert list(fresh.draw_tables(chapters, 5, 1, 0.01, lambda: rows_drawn.append(1))) == here
    assert len(rows_drawn) == 10


def test_a_long_run_shows_its_progress_in_a_pipe_and_says_what_was_not_checked(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(fresh, "CHECKED", 1)
    monkeypatch.setattr(console, "_QUIET_S", -1)
    monkeypatch.setattr(contents, "chapters", lambda: [contents.chapter(4)])
    assert run("variants", "--count", 4, "--seed", 1, "--out", tmp_path / "new") == 0
    said = capsys.readouterr().err
    assert "Drawing variants: 50%" in said and "Variants past 1 are not checked" in said


@pytest.mark.parametrize("id", ["1.2", "1.3", "1.4", "2.1", "5.6", "6.3"])
def test_the_copies_found_are_those_that_marking_every_pair_finds(id):
    random, crowd = Random(id), Crowd(40)
    tasks = {variant: Task.practice(contents.problem(id), random) for variant in range(1, 41)}
    for variant, task in tasks.items():
        crowd.put(variant, Answers(task, 0.01))
    expected = {b for a, b in permutations(tasks, 2) if earns_full_marks(tasks[a], tasks[b])}
    assert expected and crowd.copied().keys() == expected


def test_the_report_names_what_the_data_cannot_keep_apart(only_chapters, tmp_path, capsys):
    only_chapters(3, 6)
    call = ["variants", "--count", 40, "--seed", 1, "--out", "fresh", "--tolerance", 0.2]
    assert run(*call, "--json") == 0
    copied = json.loads(capsys.readouterr().out)["copied"]["6.3"]
    course = Course(Variants(tmp_path / "fresh"))
    for target, source in copied.items():
        typed = {key: str(value) for key, value in course.task("6.3", source).answers.items()}
        assert {mark.verdict for mark in judge(course.task("6.3", int(target)), typed, 0.201).values()} == {"correct"}
    assert run(*call) == 0
    assert f"6.3: another's answers pass in {len(copied)} of 40 variants" in capsys.readouterr().out


def test_a_table_depends_on_neither_other_chapters_nor_the_last_bit_of_a_sum(
    issued, only_chapters, monkeypatch, tmp_path
):
    def other_sum(values, start=0, whole=sum):
        total = whole(values, start)
        return math.nextafter(total, 0) if type(total) is float and not total.is_integer() else total

    only_chapters(1, 2, 3, 5, 6)
    monkeypatch.setattr(builtins, "sum", other_sum)  # Python 3.12 changed how floats are summed
    assert run("variants", "--count", COUNT, "--seed", 2027, "--out", "again") == 0
    again = contents_of(tmp_path / "again")
    assert len(again) == 7 and again.items() <= contents_of(issued).items()


def test_tables_that_may_have_been_handed_out_are_never_replaced(only_chapters, tmp_path, capsys):
    only_chapters(4)
    call = ["variants", "--count", 5, "--out", "fresh", "--seed"]
    assert run(*call, 1) == run(*call, 1) == 0
    before = contents_of(tmp_path / "fresh")
    assert run(*call, 2) == run(*call, 1, "--xlsx") == 1
    assert "chapter4.csv is there already" in capsys.readouterr().err
    assert contents_of(tmp_path / "fresh") == before
    assert run("variants", "--count", 0, "--out", "none", "--seed", 1) == 2


def test_the_roster_keeps_given_variants_and_text(issued):
    assert read_roster(issued / "roster.csv") == [
        Enrolment("Студент 01", "ЭС-31", 2, "s01@example.org"),
        Enrolment("=Студент 02", "ЭС-31", 1),
    ]
    lines = (issued / "roster.csv").read_text(encoding="utf-8-sig").splitlines()
    assert lines[0] == "student,group,variant,email,id" and lines[2].startswith("'=")
    with pytest.raises(InputError, match="Студент 01 variant 9, but there are 5"):
        assign([Enrolment("Студент 01", variant=9)], 5)


@given(st.lists(st.sampled_from("ABC"), max_size=30), st.integers(1, 35))
def test_variants_are_shared_only_when_they_run_short_and_then_between_groups(groups, count):
    students = assign([Enrolment(f"Студент {i}", group) for i, group in enumerate(groups)], count)
    assert all(1 <= each.variant <= count for each in students)
    assert len(groups) > count or len({each.variant for each in students}) == len(groups)
    for group, size in Counter(groups).items():
        assert len({each.variant for each in students if each.group == group}) == min(size, count)


def test_workbooks_hold_the_same_numbers_and_no_formulas(issued, only_chapters, tmp_path):
    only_chapters(4)
    roster = issued.parent / "list.csv"
    assert run("variants", "--count", COUNT, "--seed", 2027, "--out", "books", "--xlsx", "--roster", roster) == 0
    (table,) = fresh.tables(contents.chapters())
    assert Variants(tmp_path / "books").rows(table) == Variants(issued).rows(table)
    assert read_roster(tmp_path / "books/roster.xlsx") == read_roster(issued / "roster.csv")
    assert openpyxl.load_workbook(tmp_path / "books/roster.xlsx").active["A3"].data_type == "s"


def test_a_folder_saved_from_russian_excel_gives_the_same_answers(issued, folder):
    for path in folder.glob("chapter*.csv"):
        rows = csv.reader(path.read_text(encoding="utf-8").replace("variant", "Вариант").splitlines())
        path.write_bytes("".join(";".join(row).replace(".", ",") + ";\r\n" for row in rows).encode("cp1251"))
    clean, saved = Course(Variants(issued)), Course(Variants(folder))
    for problem in clean.homework():
        assert saved.task(problem, COUNT).answers == clean.task(problem, COUNT).answers


def intervals(*rows):
    return "start_h,end_h,failed_percent\n" + "\n".join(rows)


@pytest.mark.parametrize(
    ("name", "text", "sentence"),
    [
        ("5_intervals", intervals("0,6000,5", "6000,13000,5"), "row 3: .* make this one 6000 to 12000 h"),
        ("5_intervals", intervals("0,6000,5", "7000,13000,5"), "row 3: the intervals must be equal"),
        ("5_intervals", intervals("0,1000,5", "1000,2000,5"), "ends at 2000 h, but the problems ask about 12000 h"),
        ("5_intervals", intervals("0,6000,60", "6000,12000,50"), "row 3: more than 100%"),
        ("5_intervals", intervals("6000,1000,5"), "row 2: an interval must end after it starts"),
        ("5", "variant;N0\n1;1.500", "row 2: .* may be thousands"),
        ("6_loads", "P_max_MW;T_max_h;damage_rub_per_kWh" + "\n1;5,300;3" * 3, "row 2: .* may be thousands"),
        ("5", "variant,N0,failed_percent_1\n1,1000,5", "has no column"),
        ("5", f"variant,N0,interval_h,{','.join(PERCENTS)}\n1,1000,500" + ",5" * 12, "row 2: the test ends at 6000 h"),
        ("6_loads", "P_max_MW,T_max_h,damage_rub_per_kWh" + "\n1,2,3" * 4, "three loads, a, b and c, but has 4"),
        ("6_loads", "P_max_MW,T_max_h,damage_rub_per_kWh" + "\n1,9000,3" * 3, "row 2: T_max_h is 9000"),
    ],
)
def test_a_slip_in_an_edited_table_is_named(tmp_path, name, text, sentence):
    (tmp_path / f"chapter{name}.csv").write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=f"^chapter{name}.csv.*{sentence}"):
        Course(Variants(tmp_path)).task(f"{name[0]}.2", 1)


def test_a_student_unpacks_the_course_and_nothing_private(folder, tmp_path, monkeypatch):
    settings = 'variants = "fresh"  # SECRET\nproblems = [3, "6.2"]\ntolerance = 0.02\nshow_solutions = false\n'
    (tmp_path / "course.toml").write_text(settings + "credits = {carried = 0.75}", encoding="utf-8")
    for name in ("answers.csv", "key.html", "03_flow.ipynb", "fresh/chapter3_key.csv", "fresh/roster.csv"):
        (tmp_path / name).write_text("SECRET", encoding="utf-8")
    table = folder / "chapter3.csv"
    table.write_text(table.read_text(encoding="utf-8").replace("\n", ",SECRET\n"), encoding="utf-8")
    expected = relwork.solve("6.2", COUNT).answers
    assert run("pack") == 0
    with zipfile.ZipFile("workbook.zip") as archive:
        assert not [name for name in archive.namelist() if b"SECRET" in archive.read(name) or "lecturer" in name]
        archive.extractall(home := tmp_path / "студент" / "workbook")
    shutil.rmtree(folder)

    monkeypatch.chdir(home / "en")
    assert (home / "en/03_flow.ipynb").read_bytes() == (resources.CHAPTERS / "en/03_flow.ipynb").read_bytes()
    course = Course.load()
    assert (course.problems, course.tolerance, course.show_solutions) == (("3.1", "3.2", "6.2"), 0.02, False)
    assert course.credits["carried"] == 0.75 and relwork.solve("6.2", COUNT).answers == expected
    assert homework(3).variant.max == homework(6).variant.max == sign_in().variant.max == COUNT


def test_a_broken_table_is_not_packed_and_a_missing_one_is_pointed_out(folder, tmp_path, capsys):
    (folder / "chapter4.csv").unlink()
    assert run("pack", "--variants", folder, "--out", "out/course") == 0
    assert "Problem 4.1 has fewer variants than 1.1 (25 against 30)" in capsys.readouterr().err
    (folder / "chapter2.csv").write_text("variant,Q_motor,Q_starter,Q_fuse\n1,7,0.1,0.1", encoding="utf-8")
    assert run("pack", "--variants", folder, "--out", "out/broken.zip") == 1
    assert "chapter2.csv, row 2: Q_motor is 7" in capsys.readouterr().err
    assert list(contents_of(tmp_path / "out")) == ["course.zip"]


def test_a_missing_extra_gets_the_command_for_this_python(monkeypatch, capsys):
    monkeypatch.setattr(errors, "find_spec", lambda name: None if name == "voila" else name)
    monkeypatch.setattr(sys, "executable", r"C:\Program Files\Python\python.exe")
    assert run("present", 3) == 1
    assert r'"C:\Program Files\Python\python.exe" -m pip install "voila>=0.5.8"' in capsys.readouterr().err
