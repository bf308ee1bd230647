"""All that is filled in a submission is used or named, and grading says what it used."""

import json
import subprocess
import sys
from datetime import datetime

import pytest
from handing_in import HEADER, RIGHT, archive, open_desk, rows, sheet, table, workbook

from relwork import resources
from relwork.classroom.grading import grade, read_submissions
from relwork.classroom.grading.name_quantities import named_step
from relwork.classroom.grading.time_stamps import read_stamps
from relwork.classroom.grading.trial_class import simulate_class
from relwork.errors import InputError
from relwork.problems.course import Course

desk = pytest.fixture(open_desk, name="desk")

WHO, GOOD = ["Студент 01", "ЭС-31", 1], list(RIGHT.values())
FORM = ["ФИО", "Группа", "Вариант", "3.1 omega", "3.1 T_repair", "3.1 Q"]
STAMP = "14.10.2026 18:02:11"


def form(before=(), after=(), headings=FORM):
    before, after = dict(before), dict(after)
    return table([[*before.values(), *WHO, *GOOD, *after.values()]], [*before, *headings, *after])


CLEAN = {
    "google": form({"Timestamp": "2026/10/14 6:02:11 PM GMT+3", "Username": "a@example.org", "Total score": "0 / 0"}),
    "google-uk": form({"Позначка часу": STAMP, "Електронна адреса": "a@example.org"}, {"3.1 Q [Відгук]": "-"}),
    "yandex": form({"ID": 1893456, "Время создания": "2026-10-14 18:02:11"}, {"3.1 Q / Баллы": 0}),
    "microsoft": form(
        {"ID": 4, "Время начала": STAMP, "Время выполнения": STAMP, "Почта": "a@example.org", "Имя": "Student One"},
        {"Баллы — 3.1 Q": 0, "Ваш e-mail": "b@example.org"},
    ),
    "german": form({"Zeitstempel": STAMP}),
    "month-or-day": form({"Timestamp": "10/01/2026 18:02:11"}),
    "numbered": form(headings=[f"{n}. {heading}" for n, heading in enumerate(FORM, 1)]),
    "kazakh": form(headings=["Аты-жөні", "Тобы", "Нұсқа", "Есеп 3.1: ω", "Есеп 3.1: Tв", "Есеп 3.1: Q"]),
    "sentences": form(
        headings=[
            *("Как вас зовут?", "Укажите группу", "Номер вашего варианта"),
            *("Задача 3.1. Найдите ω, 1/год", "Чему равно Tв в задаче 3.1?", "Q (3.1)"),
        ]
    ),
    "units": table(
        [
            [*row, unit]
            for row, unit in zip(rows(omega="0,264", T_repair=900, Q="0,04521"), ["1/год", "мин", "%"], strict=True)
        ],
        [*HEADER, "Ед. изм."],
    ),
}


@pytest.mark.parametrize("name", CLEAN)
def test_a_clean_export_gives_no_notice(desk, name):
    desk.grade(files={"a.csv": CLEAN[name]})
    assert (desk.scores, desk.students[0]["group"], desk.notices) == ([("Студент 01", 1)], "ЭС-31", [])


def test_a_clean_class_gives_no_notice(desk):
    submissions, roster = simulate_class(desk.folder, students=12, chapters=[1, 5, 6])
    (submissions / "Student 02.csv").unlink()  # the one who forgot to sign
    assert grade(submissions, roster=roster).notices == []


def test_a_title_means_its_own_step_in_every_problem():
    course = Course()
    for task in (course.task(problem, 1) for problem in course.homework()):
        for key in task.asked:
            try:
                found = named_step(task, f"Find the {task.quantities[key].name.lower()}?")[0]
            except InputError:
                continue  # in doubt, and so refused
            assert found == key, task.problem.id
    task = course.task("3.1", 1)
    assert named_step(task, "Найдите время восстановления, мин") == ("T_repair", "мин")
    for doubtful in ("Failure rate", "Failure rate of the line Q", "Find"):
        with pytest.raises(InputError):
            named_step(task, doubtful)


UNUSED = {
    "column": (table([[*row, "wrong"] for row in rows()], [*HEADER, "verdict"]), "“verdict”", 0),
    "outranked": (table([["5", *row] for row in rows()], ["Значение", *HEADER]), "“Значение”", 0),
    "unheaded": (table([[*row, "see above"] for row in rows()]), "columns are not used: G", 0),
    "worksheet": (workbook(A=[HEADER, *rows()], Draft=[["0,3"]]), "worksheets are not used: “Draft”", 0),
    "above": (table([["3.2", "Q", "0,1"], HEADER, *rows()], None), "rows are not used: 1", 0),
    "note": (table([*rows(), ["", "", "", "не успел", "", ""]]), "rows are not used: 5", 0),
    "unanswered": (table([*rows(), ["Студент 02", "", 2, "", "", ""]]), "names Студент 02", 0),
    "comment": (form(after={"Комментарий": "трудно"}), "“Комментарий”", 0),
    "empty-row": (table([[*WHO, *GOOD], ["Студент 02", "", 2, "", "", ""]], FORM), "3 “Студент 02", 0),
    "answers": (form(after={"Поток отказов второй схемы": "0,31"}), "“Поток отказов второй схемы” may hold", 1),
    "twice": (form({"3.1 ω": "5"}), "“3.1 omega” and “3.1 ω” name one quantity", 1),
    "unknown": (form(after={"3.1 Overload": "5"}), "name one of omega, T_repair, Q", 1),
    "no-quantity": (form(after={"Задача 3.2": "7"}), "“Задача 3.2” may hold", 1),
}


@pytest.mark.parametrize("name", UNUSED)
def test_what_is_not_used_is_named(desk, name):
    content, words, status = UNUSED[name]
    desk.grade(files={"a.csv": content})
    assert (desk.scores, desk.status, len(desk.notices)) == ([("Студент 01", 1)], status, 1)
    assert words in desk.said


def test_two_columns_of_answers_are_refused(desk):
    desk.grade(files={"a.csv": table([[*row, "1"] for row in rows()], [*HEADER[:5], "Значение", "Результат"])})
    assert (desk.scores, desk.status) == ([], 1) and "“Значение” and “Результат”" in desk.said


def test_what_the_roster_leaves_unused_is_a_notice(desk):
    desk.grade(files={"a.csv": sheet()}, roster="student,Телефон\nСтудент 01,x")
    assert "roster.csv: these columns are not used: “Телефон”" in desk.said


def test_every_unreadable_answer_is_a_notice_with_its_row(desk):
    files = {"a.csv": sheet(omega="0,264", T_repair="май.87", Q="не знаю")}
    desk.grade(files=files | {"b.csv": table([["Студент 02", "", 1, "?", "", ""]], FORM)})
    assert [notice["message"].partition(" of ")[0] for notice in desk.notices] == [
        "in/a.csv, row 3: the answer “май.87”",
        "in/a.csv, row 4: the answer “не знаю”",
        "in/b.csv, row 2: the answer “?”",
    ]


@pytest.mark.parametrize(
    "text",
    [
        *("2026/10/14 6:02:00 PM GMT+3", "2026/10/14 6:02:00 пп GMT+3", "2026/10/14 6:02:00 p.\u202fm. EET"),
        *("2026/10/14 6:02:00 после полудня GMT+03:00", "10/14/2026 18:02:00", "14/10/2026 18:02", "10/14/26 6:02 PM"),
        *("14.10.2026 18:02:00", "14.10.26, 18:02", "10.14.26 18:02:00", "14-10-2026 18:02", "2026-10-14T18:02:00Z"),
        *("14 октября 2026 г., 18:02", "Wednesday, 14 October 2026, 6:02 PM", "Oct 14, 2026, 6:02:00 PM"),
        *("14 жовтня 2026 р. 18:02", "2026 ж. 14 қазан, 18:02", "18:02 14.10.2026", "46309,7513888889"),
        "середа, 14 жовтня 2026, 18:02",
    ],
)
def test_a_time_stamp_in_a_usual_locale(text):
    assert [each.replace(tzinfo=None) for each in read_stamps([text])[0]] == [datetime(2026, 10, 14, 18, 2)] * 2


@pytest.mark.parametrize(
    ("later", "earlier"),
    [
        ("2026/10/14 6:02:11 PM GMT+3", "2026/10/02 9:15:00 AM GMT+3"),
        ("2026/10/14 12:05:00 PM GMT+3", "2026/10/14 12:30:00 AM GMT+3"),
        ("2026/10/14 5:00:00 PM GMT+3", "2026/10/14 6:00:00 PM GMT+5"),
        ("11/2/2026 9:00", "10/14/2026 9:00"),
        ("2/11/2026 9:00", "14/10/2026 9:00"),
        ("02.11.2026 9:00", "05.10.2026 9:00"),
        ("10/05/2026 9:00", "10/02/2026 9:00"),
    ],
)
@pytest.mark.parametrize("order", [1, -1])
def test_the_latest_row_counts_wherever_it_stands(desk, later, earlier, order):
    lines = [[later, *WHO, *GOOD], [earlier, *WHO, "9", "9", "0,9"]][::order]
    desk.grade(files={"a.csv": table(lines, ["Timestamp", *FORM])})
    assert desk.scores == [("Студент 01", 1)] and len(desk.notices) == 1


@pytest.mark.parametrize(
    ("stamp", "words"), [("03/02/2026 9:00", "days and months"), ("вчера", "“вчера” cannot be read")]
)
def test_a_time_that_cannot_be_told_is_noted(desk, stamp, words):
    lines = [["02/03/2026 9:00", *WHO, "9", "9", "0,9"], [stamp, *WHO, *GOOD]]
    desk.grade(files={"a.csv": table(lines, ["Timestamp", *FORM])})
    assert desk.scores == [("Студент 01", 1)] and words in desk.said


@pytest.mark.parametrize("name", ["a.rar", "a.7Z", "a.tar.gz", "renamed.zip", "renamed.csv"])
@pytest.mark.parametrize("is_inside", [False, True])
def test_another_archive_is_to_be_unpacked(desk, name, is_inside):
    files = {name: b"Rar!\x1a\x07\x01\x00" + bytes(40), "b.csv": sheet()}
    desk.grade(files={"all.zip": archive(files)} if is_inside else files)
    assert (desk.status, desk.scores) == (
        1,
        [("Студент 01", 1)],
    ) and f"{name} is an archive, but not a zip: unpack it" in desk.said


@pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory is Linux's")
def test_under_a_cap_of_2_gb_no_file_stops_the_batch(desk):
    import resource

    import openpyxl

    book = openpyxl.Workbook()
    book.active["A1"], book.active["XFD5000"] = "problem", 1
    book.save(desk.put("in/far.xlsx", b""))
    desk.put("in/commas.csv", sheet("Студент 02") + b"," * 40_000_000)
    desk.put("in/wide.csv", sheet("Студент 03") + b"x," * 200_000 + b"\n" + b"x\n" * 20_000)
    desk.put("in/good.csv", sheet())
    done = subprocess.run(
        [sys.executable, "-m", "relwork", "grade", "in", "--json"],
        capture_output=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2**31, 2**31)),
    )
    result = json.loads(done.stdout)
    assert [(each["student"], each["score"]) for each in result["students"]] == [("Студент 01", 1)]
    assert [each["file"] for each in result["notices"]] == ["in/commas.csv", "in/far.xlsx", "in/wide.csv"]


def test_a_file_of_too_many_students_is_refused(desk, monkeypatch):
    monkeypatch.setattr(read_submissions, "MAX_STUDENTS", 1)
    desk.grade(files={"a.csv": sheet(), "b.csv": table(rows("Студент 02") + rows("Студент 03"))})
    assert desk.scores == [("Студент 01", 1)] and "b.csv holds too much" in desk.said


def own_table(desk, folder):
    """Chapter 3 with every number of the printed table half as large again."""
    header, *lines = (resources.VARIANTS / "chapter3.csv").read_text(encoding="utf-8-sig").splitlines()
    cells = [[int(variant), *(1.5 * float(x) for x in rest)] for variant, *rest in (each.split(",") for each in lines)]
    return desk.put(f"{folder}/chapter3.csv", table(cells, header.split(","))).parent


def test_grading_says_which_tables_and_settings_it_used(desk):
    desk.grade(files={"a.csv": sheet()})
    assert "Tables of variants: built-in (chapter3.csv)." in desk.err and "no course.toml (tolerance = 0.01" in desk.err
    own_table(desk, "own")
    desk.put("course.toml", 'variants = "own"\ntolerance = 0.02')
    desk.grade()
    assert "own (chapter3.csv)." in desk.err and "course.toml (tolerance = 0.02" in desk.err


def test_tables_beside_the_roster_that_are_not_used_are_named(desk):
    folder = own_table(desk, "issued")
    roster = desk.put("issued/roster.csv", "student,variant\nСтудент 01,1")
    desk.grade("in", "--roster", roster, files={"a.csv": sheet()})
    assert "Graded on the tables: built-in. Others lie in" in desk.said and "issued (chapter3.csv)" in desk.said
    assert desk.grade("in", "--roster", roster, "--variants", folder).notices == []


def test_a_class_that_fits_its_variants_badly_is_a_warning(desk):
    course = Course.load(variants=own_table(desk, "own"))
    for n in range(1, 6):
        task = course.task("3.1", n)
        desk.put(f"in/{n}.csv", sheet(f"Студент 0{n}", "", n, **{k: f"{v:.4g}" for k, v in task.answers.items()}))
    assert "chapter3.csv) or the roster's variants are probably the wrong ones" in desk.grade().said
    assert desk.grade("in", "--variants", "own").notices == []


def test_an_assigned_problem_with_the_same_answers_in_every_variant_is_a_warning(desk):
    desk.put("course.toml", 'problems = ["3.1", "6.3"]')
    assert "The answers to 6.3 are the same in every variant" in desk.grade(files={"a.csv": sheet()}).said


@pytest.mark.parametrize(
    "lines",
    [
        "3.1 ω, 10^-2 1/год;3.1 Tв;3.1 Q ×10⁻³ / 26,4;15;0,452",
        "3.1 ω, 10^-6 1/ч;3.1 Tв;3.1 Q (в тысячных) / 30,14;15;0,452",
        "3.1 ω;3.1 Tв (пример: 1,5·10^-3);3.1 Q, 10^-3 / 0,264;15;4,52e-4",
        "Задача 3.1 [omega];Задача 3.1 [Tв];Задача 3.1 [Q] / 0,264;15;0,000452",
        "3.1.1 ω;3.1б) Tв;3.1-есеп Q / 0,264;15;0,000452",
        "3.1 ω;3.1 repair time;3.1 unavailability / 0,264;15;0,000452",
        "Задача 3.1;; / ω;Tв;Q / 0,264;15;0,000452",
    ],
)
def test_questions_with_a_factor_a_part_or_a_wide_heading(desk, lines):
    header, *lower, answers = (line.split(";") for line in lines.split(" / "))
    cells = [["ФИО", "Вариант", *header], *(["", "", *each] for each in lower), ["Студент 01", 1, *answers]]
    desk.grade(files={"form.xlsx": workbook(Sheet1=cells)})
    assert (desk.scores, desk.notices) == ([("Студент 01", 1)], [])


@pytest.mark.parametrize(("name", "variant", "answer"), [("ФИО", "Вариант", "0,001712"), ("ПІБ", "Варіант", "15")])
def test_a_forms_unit_is_read_in_the_language_of_its_header(desk, name, variant, answer):
    desk.grade(files={"form.csv": table([["Студент 01", 1, answer]], [name, variant, "3.1 Tв, год"])})
    assert desk.marks()["T_repair"] == "correct"  # 15 h, or 15/8760 of a year
