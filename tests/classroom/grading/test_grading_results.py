"""The gradebook, the CSV files, the feedback pages and the lecturer's form, read back with other libraries."""

import csv
import re
from pathlib import Path

import openpyxl
import pytest
from handing_in import RIGHT, open_desk, rows, sheet, table

import relwork
from relwork.classroom.grading import grade, gradebook
from relwork.classroom.grading.trial_class import simulate_class
from relwork.notebook.lecturer import grading_form, mistake_table, problem_plot, score_plot
from relwork.problems.course import Course

desk = pytest.fixture(open_desk, name="desk")

ROSTER = "student,group,email,id\nСтудент 01,ЭС-31,s1@example.org,001\nСтудент 02,ЭС-31,,002\nСтудент 03,ЭС-31,,"


@pytest.fixture
def graded(desk):
    desk.put("in/1.csv", sheet())
    desk.put("in/2.csv", sheet("Студент 02", omega="0,264", Q="3,96"))  # Q without the 8760 hours
    desk.put("roster.csv", ROSTER)
    return desk.run("in", "--roster", "roster.csv")


def worksheets(path="gradebook.xlsx"):
    return {page.title: [list(row) for row in page.values] for page in openpyxl.load_workbook(path)}


def snapshot(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_the_summary_goes_to_standard_output_and_progress_does_not(graded):
    assert graded.status == 0
    assert graded.out.startswith("Students graded: 2. Mean score: 0.667 of 2.")
    assert "gradebook-moodle.csv" in graded.out and "Marking" in graded.err and "Marking" not in graded.out


def test_the_gradebook(graded):
    book = worksheets()
    assert book["Scores"] == [
        ["Student", "Group", "Variant", "Problem 3.1", "Problem 3.2", "Total score", "Out of", "Per cent"],
        ["Студент 01", "ЭС-31", 1, 1, 0, 1, 2, 50],
        ["Студент 02", "ЭС-31", 1, pytest.approx(1 / 3), 0, pytest.approx(1 / 3), 2, 16.67],
    ]
    assert [[row[0], *row[2:]] for row in book["Problems"][1:]] == [["3.2", 0, 0, 0, 2], ["3.1", 0.67, 1, 1, 0]]
    assert [row[:3] for row in book["Mistakes"][1:]] == [["3.1", 1, "hours_per_year"]]
    assert book["No grade"][1:] == [["Студент 03", "ЭС-31", "", "nothing"]]
    assert len(book["Answers"]) == 13
    *slip, comment = book["Answers"][9]
    right = pytest.approx(0.264 * 15 / 8760, rel=1e-3)
    assert slip == ["Студент 02", "ЭС-31", 1, "3.1", "Q", "Q_s", "✓", "3,96", "wrong", right, None, "hours_per_year"]
    assert "8760" in comment
    assert openpyxl.load_workbook("gradebook.xlsx", read_only=True)["Answers"].max_row == 13


def test_answers_beyond_one_worksheet_go_on_to_the_next(graded, monkeypatch):
    whole = worksheets()["Answers"]
    monkeypatch.setattr(gradebook, "ROWS_A_SHEET", 5)
    graded.run("in")
    book = worksheets()
    assert [row[:12] for name in ("Answers", "Answers 2", "Answers 3") for row in book[name][1:]] == [
        row[:12] for row in whole[1:]
    ]


def test_the_csv_for_russian_excel_and_the_csv_for_moodle(graded):
    graded.put("in/3.csv", sheet("Студент 03"))
    graded.run("in", "--roster", "roster.csv", "--lang", "ru")
    assert Path("gradebook.csv").read_bytes().decode().splitlines()[::2] == [
        "\ufeffСтудент;Группа;Вариант;Задача 3.1;Задача 3.2;Сумма баллов;Максимум;Процент",
        "Студент 02;ЭС-31;1;0,3333;0;0,3333;2;16,67",
    ]
    assert Path("gradebook-moodle.csv").read_text(encoding="ascii").splitlines() == [
        "Email address,ID number,Total score,Out of,Per cent",
        "s1@example.org,001,1,2,50",
        ",002,0.3333,2,16.67",
    ]
    assert "ни почты, ни номера: Студент 03" in graded.err
    assert "There is no file for Moodle" in graded.run("in", "--lang", "en").err
    assert not Path("gradebook-moodle.csv").exists()


def test_a_page_holds_one_student_needs_no_network_and_obeys_show_solutions(graded):
    path = Path("gradebook-feedback", "Студент 02 ЭС-31.html")
    page = path.read_text(encoding="utf-8")
    assert "8760 hours" in page and "4.521·10⁻⁴" in page and "15 h" in page
    assert not re.search(r"Студент 01|http|src=|<script|<link", page)
    graded.put("course.toml", "show_solutions = false")
    graded.run("in")
    page = path.read_text(encoding="utf-8")
    assert "8760 hours" in page and not re.search("4.52|15 h|Right value", page)


def test_what_students_type_stays_text_everywhere(desk):
    names = ["=1+1", "+1+1", "-1+1", "@SUM(A1)", "<i>x</i>", "../up", "CON", "a\x0bb\x01", "я" * 300]
    desk.put("in/all.csv", table([row for name in names for row in rows(name, "", omega="=A1", Q="<b>&\x02")]))
    desk.put("in/=x.pdf", b"")
    desk.put("roster.csv", "student,email,id\n=1+1,=mail,@id")
    desk.run("in/all.csv", "in", "--roster", "roster.csv")
    cells = [cell for page in openpyxl.load_workbook("gradebook.xlsx") for row in page.iter_rows() for cell in row]
    assert {*names[:7], "=A1"} <= {cell.value for cell in cells if cell.data_type in ("s", "inlineStr")}
    assert not [cell for cell in cells if cell.data_type == "f"]
    for name, separator in (("gradebook.csv", ";"), ("gradebook-moodle.csv", ",")):
        lines = csv.reader(Path(name).read_text(encoding="utf-8-sig").splitlines(), delimiter=separator)
        assert not [cell for line in lines for cell in line if cell.startswith(tuple("=+-@"))]
    pages = list(desk.folder.rglob("*.html"))
    assert len(pages) == len(names) and {page.parent.name for page in pages} == {"gradebook-feedback"}
    assert not [page for page in pages if page.stem == "CON" or re.search("<i>x|<b>&", page.read_text("utf-8"))]


@pytest.mark.parametrize("language", ["ru", "en"])
def test_a_second_run_does_not_read_the_results_of_the_first(graded, language):
    first = graded.grade("in", "--roster", "roster.csv").students
    graded.run(".", "--roster", "roster.csv", "--out", "in/marks.xlsx", "--lang", language)
    openpyxl.load_workbook("in/marks.xlsx").save("in/saved again.xlsx")
    graded.put("in/1.csv", sheet(omega="5"))
    graded.grade(".", "--roster", "roster.csv", "--out", "in/marks.xlsx")
    assert (graded.status, graded.notices, graded.students[1]) == (0, [], first[1])
    assert graded.students[0]["score"] == 0 == next(iter(worksheets("in/marks.xlsx").values()))[1][5]


@pytest.mark.parametrize("out", ["in/1.csv", "roster.csv"])
def test_an_input_is_refused_as_the_gradebook(graded, out):
    before = snapshot(graded.folder)
    assert graded.run("in", "--roster", "roster.csv", "--out", out).status == 2
    assert "will not be written over" in graded.err and snapshot(graded.folder) == before


@pytest.mark.parametrize("out", ["in/1.xlsx", "roster.xlsx"])
def test_an_input_beside_the_gradebook_is_kept(graded, out):
    before = snapshot(graded.folder)
    assert graded.run("in", "--roster", "roster.csv", "--out", out).status == 0
    assert before.items() <= snapshot(graded.folder).items()
    assert Path(out.replace(".xlsx", " (2).csv")).exists()


@pytest.mark.parametrize("state", ["open in Excel", "open in LibreOffice", "refused by Windows", "read-only", "edited"])
def test_a_gradebook_that_is_open_or_edited_is_left_and_the_new_one_numbered(graded, monkeypatch, state):
    book, replace = Path("gradebook.xlsx"), Path.replace

    def refusing(source, target):
        if target == book:
            raise PermissionError
        return replace(source, target)

    {
        "open in Excel": lambda: graded.put("~$gradebook.xlsx", b""),
        "open in LibreOffice": lambda: graded.put(".~lock.gradebook.xlsx#", b""),
        "refused by Windows": lambda: monkeypatch.setattr(Path, "replace", refusing),
        "read-only": lambda: book.chmod(0o444),
        "edited": lambda: openpyxl.load_workbook(book).save(book),
    }[state]()
    before = book.read_bytes()
    graded.put("in/3.csv", sheet("Студент 03"))
    assert graded.run("in").status == 0 and "gradebook (2).xlsx" in graded.err
    assert book.read_bytes() == before and len(worksheets("gradebook (2).xlsx")["Scores"]) == 4
    assert not list(graded.folder.glob("*.tmp"))


def test_a_new_run_removes_its_stale_pages_and_nothing_else(graded):
    own = graded.put("gradebook-feedback/Студент 01 ЭС-31.html", "a lecturer's own page")
    graded.run("in/1.csv")
    assert own.read_text(encoding="utf-8") == "a lecturer's own page"
    assert {path.stem for path in own.parent.iterdir()} == {own.stem, f"{own.stem} (2)"}


def test_every_chapter_is_graded_and_both_editions_grade_the_same(desk):
    course, results = Course(), []
    tasks = [course.task(problem, 7) for problem in course.homework()]
    for language in ("ru", "en"):
        relwork.set_language(language)
        lines = [
            ["S", "", 7, task.problem.id, key, task.quantities[key].text(task.answers[key], 5)]
            for task in tasks
            for key in task.asked
        ]
        desk.put("in/a.csv", table(lines))
        for grader in ("ru", "en"):
            desk.grade("in", "--lang", grader, "--out", "out")
            results.append((desk.notices, desk.scores))
    assert results == [([], [("S", len(tasks))])] * 4
    assert not re.search("[А-я]", str(worksheets("out.xlsx")) + Path("out-feedback/S.html").read_text("utf-8"))


def test_the_form_grades_with_no_terminal(graded):
    form = grading_form()
    assert "in" in form.submissions.options and "roster.csv" in form.roster.options
    form.button.click()
    assert "Name the folder" in form.report.value
    form.submissions.value, form.roster.value = f'"{graded.folder / "in"}"', "roster.csv"
    form.out.value, form.problems.value = "week 3", "3.1, 99"
    form.button.click()
    assert "“99” is neither" in form.report.value
    form.problems.value = "3.1"
    form.button.click()
    assert worksheets("week 3.xlsx")["Scores"][1] == ["Студент 01", "ЭС-31", 1, 1, 1, 1, 100]
    assert form.report.value.count("<img") == 2 and "No grade: Студент 03" in form.report.value
    assert not form.button.disabled


def test_the_pictures_of_a_class(graded):
    grades = grade("in")
    assert score_plot(grades).caption.endswith("1 of 2.")
    assert "3.2, with a mean score of 0" in problem_plot(grades).caption
    assert repr(mistake_table(grades)).startswith("3.1 | 1 | Rates are per year")
    assert repr(mistake_table(grade(graded.put("right.csv", sheet(**RIGHT))))) == "No typical mistake was recognised."


def test_the_simulated_class_is_readable_and_imperfect(desk):
    submissions, roster = simulate_class(desk.folder, students=20, chapters=[3])
    grades = grade(submissions, roster=roster)
    assert (len(grades.students), len(grades.absent), grades.faults) == (19, 1, [])
    assert 0 < sum(student.score == 2 for student in grades.students) < 19
