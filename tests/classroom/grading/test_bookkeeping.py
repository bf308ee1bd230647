"""The record in a sheet of format 2; weights, marks and groups; the frame of grades."""

from datetime import datetime
from pathlib import Path

import openpyxl
import pytest
from handing_in import HEADER, OMEGA_7, open_desk, rows, sheet, table

from relwork.classroom.grading import grade
from relwork.problems.course import Course

desk = pytest.fixture(open_desk, name="desk")

FORMAT_2 = Path(__file__).parents[2] / "data" / "format2"
RECORDED = [*HEADER, "time", "attempts", "solution_opened", "after_solution", "own_variant"]
EARLY, NOON, LATE = (f"2026-10-14T{hour}:00:00+03:00" for hour in (10, 12, 14))


def recorded(lines, time=NOON, opened="", after="", own=1):
    return [[*line, time, 1, opened, after, own] for line in lines]


def worksheets():
    return {page.title: [list(row) for row in page.values] for page in openpyxl.load_workbook("gradebook.xlsx")}


def test_the_stored_sample_gets_its_credit_and_shows_its_record(desk):
    desk.run(FORMAT_2 / "answers.csv", "--course", FORMAT_2 / "course.toml")
    book, time = worksheets(), datetime(2026, 12, 21, 10, 37, 29)
    assert book["Scores"][1][2:6] == [7, 0.5, 0, 0.5]  # ω in full and half of T, of three quantities
    assert book["Attempts"][1][3:] == [time, time, 2, 3, "3.1", 1]
    assert [[row[4], *row[11:14]] for row in book["Answers"][1:3]] == [
        ["omega", "2026-12-21 10:37", 2, None],
        ["T_repair", "2026-12-21 10:37", 1, "✓"],
    ]
    assert "Opened a solution before solving the problem: 1." in desk.out
    assert "opened earn 50 %" in next(Path("gradebook-feedback").iterdir()).read_text("utf-8")
    assert grade(FORMAT_2 / "answers.csv").students[0].score == pytest.approx(2 / 3)


def test_the_chosen_variant_counts_over_the_most_answered_and_the_rosters_over_both(desk):
    desk.grade(files={"a.csv": table(recorded(rows() + rows(variant=7, omega=OMEGA_7), own=7), RECORDED)})
    assert (desk.students[0]["variant"], desk.scores) == (7, [("Студент 01", 0.33)]) and "one chosen" in desk.said
    assert desk.grade(roster="student,variant\nСтудент 01,1").scores == [("Студент 01", 1)]


def test_a_chosen_variant_with_no_answers_loses_nothing(desk):
    desk.grade(files={"a.csv": table(recorded(rows(), own=7), RECORDED)})
    assert desk.scores == [("Студент 01", 1)] and "chose variant 7" in desk.said


def test_an_old_sheet_sent_again_does_not_replace_later_answers(desk):
    files = {"a.csv": recorded(rows(), LATE), "b.csv": recorded(rows(omega="9"), EARLY)}
    desk.grade(files={name: table(lines, RECORDED) for name, lines in files.items()})
    assert desk.scores == [("Студент 01", 1)] and "9 → 0,264" in desk.said


@pytest.mark.parametrize(("time", "score"), [(EARLY, 1), (LATE, 0.67)])
def test_a_solution_opened_on_another_device_counts_for_later_answers(desk, time, score):
    desk.put("course.toml", "credit_after_solution = 0")
    files = {"phone.csv": recorded(rows(Q=""), "", opened=NOON), "laptop.csv": recorded(rows(), time)}
    desk.grade(files={name: table(lines, RECORDED) for name, lines in files.items()})
    assert desk.scores == [("Студент 01", score)]


@pytest.fixture
def term(desk):
    settings = 'weights = {"3.1" = 3, "3" = 0.5}\nmarks = {"отл" = 85, "зачёт" = 28.57, "незачёт" = 0}'
    desk.put("course.toml", f"{settings}\ngroup_sheets = true")
    people = ["01,ЭС-31,a@example.org,1", "02,ЭС-31,b@example.org,", "03,ЭС-31,,", "04,ЭС/32,,", "05,Scores,,"]
    desk.put("roster.csv", "student,group,email,id\n" + "\n".join(f"Студент {each}" for each in people))
    form = table([["14.10.2026 18:02", "Студент 02", 1, "0,264"]], ["Отметка времени", "ФИО", "Вариант", "3.1 ω"])
    for name, content in {"1.csv": sheet(), "f.csv": form, "Студент 04.pdf": "", "6.csv": sheet("А", "эс 31")}.items():
        desk.put(f"in/{name}", content)
    return desk.run("in", "--roster", "roster.csv")


def test_weights_and_marks_reach_every_result(term):
    assert [row[3:] for row in worksheets()["Scores"][2:]] == [
        [3, 0, 3, 3.5, 85.71, "отл"],
        [1, 0, 1, 3.5, 28.57, "зачёт"],
    ]
    assert Path("gradebook-moodle.csv").read_text("utf-8").splitlines() == [
        "Email address,ID number,Total score,Out of,Per cent,Mark",
        "a@example.org,1,3,3.5,85.71,отл",
        "b@example.org,,1,3.5,28.57,зачёт",
    ]
    page = Path("gradebook-feedback/Студент 02 ЭС-31.html").read_text("utf-8")
    assert "Score: 1 of 3.5. Mark: зачёт" in page and "1 / 3<" in page and "worth one point" not in page
    term.grade(".", "--roster", "roster.csv")
    assert [term.students[1][key] for key in ("score", "max_score", "mark")] == [3, 3.5, "отл"]
    assert "gradebook" not in term.said


def test_a_blank_id_is_a_warning_with_the_column_to_match_by(term):
    assert "“ID number” is blank for Студент 02" in term.err and "Match users by “Email address”" in term.err
    term.put("roster.csv", "student,email,id\nСтудент 01,a@example.org,1\nСтудент 02,b@example.org,2")
    assert "is blank" not in term.run("in", "--roster", "roster.csv").err


def test_each_group_has_a_worksheet_with_everybody_and_when_the_work_came(term):
    book = worksheets()
    assert list(book)[:4] == ["Scores", "Scores (2)", "ЭС-31", "ЭС_32"]
    assert [[row[0], row[5], *row[-2:]] for row in book["ЭС-31"][1:]] == [
        ["Студент 01", 3, datetime.fromtimestamp(Path("in/1.csv").stat().st_mtime), ""],
        ["Студент 02", 1, datetime(2026, 10, 14, 18, 2), ""],
        ["Студент 03", None, None, "nothing was sent"],
        ["А", 3, datetime.fromtimestamp(Path("in/6.csv").stat().st_mtime), "not on the roster"],
    ]
    assert book["ЭС_32"][1][-1] == "not used: in/Студент 04.pdf"


def test_the_frame_has_a_row_a_student(term):
    frame = grade("in", roster="roster.csv").to_frame()
    assert list(frame) == ["student", "group", "variant", "3.1", "3.2", "score", "max_score", "per_cent", "mark"]
    assert frame.groupby("group")["score"].mean()["ЭС-31"] == 2 and "Total score" in frame._repr_html_()
    sample = grade(FORMAT_2 / "answers.csv", course=Course()).to_frame()
    assert sample.loc[0, ["attempts", "solution_opened"]].tolist() == [3, "3.1"]
    assert grade("in/Студент 04.pdf").to_frame().empty


def test_an_own_chapter_is_graded_like_any_other(desk):
    chapter = """
        number = 20
        title = "Шины"
        table = "buses.csv"
        [[problem]]
        id = "20.1"
        title = "Одна система шин"
        statement = "Найдите поток погашений."
        given.n = {title = "Число присоединений", example = 6, range = [4, 12, 1]}
        step = [{key = "omega", title = "Поток погашений", unit = "1/год", formula = "n * 0.02"}]
    """
    desk.put("buses.toml", chapter)
    desk.put("buses.csv", "variant,n\n1,5\n2,7")
    desk.put("course.toml", 'chapters = ["buses.toml"]\nweights = {"20" = 2}')
    desk.put("a.csv", sheet(problem="20.янв", omega="0,1"))
    desk.put("b.csv", table([["Студент 02", 2, "0,14"]], ["ФИО", "Вариант", "20.1 Поток погашений, 1/год"]))
    desk.grade(".", "--out", "gradebook.xlsx")
    assert (desk.scores, desk.notices) == ([("Студент 01", 2), ("Студент 02", 2)], [])
    assert "(buses.csv)" in desk.err and worksheets()["Problems"][1][:2] == ["20.1", "Одна система шин"]
