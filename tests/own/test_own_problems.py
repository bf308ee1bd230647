"""An own problem is an ordinary one, and whatever its author wrote stays text."""

import base64
import io
import json
import math
import re
import shutil
import zipfile
from itertools import product
from pathlib import Path
from random import Random
from xml.etree import ElementTree

import nbformat
import pytest
from moodle_rules import imported, marked
from PIL import Image

import relwork
from relwork import markup
from relwork.classroom.grading import grade
from relwork.classroom.grading.score_tables import moodle_csv
from relwork.classroom.issuing.own_notebooks import chapter_cells
from relwork.cli import projector, trust
from relwork.i18n import _, speaking
from relwork.marking.hints import hints
from relwork.problems.course import Course
from relwork.problems.task import Task
from relwork.study.homework import Homework
from relwork.study.sheet import Memory

SVG = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><script>alert(1)</script></svg>'


def with_picture(edit, name):
    edit("\n[problem.given]", f'picture = "{name}"\n[problem.given]')


def test_marking_is_that_of_the_book(edit):
    listed = relwork.check("20.1", 2, omega="0,03", Q="8,56·10^-6")
    assert listed.verdicts == {"omega": "wrong", "Q": "carried"} and "любого выключателя" in listed.lead()
    assert relwork.check("20.1", 2, omega="2.74e-5 1/h", Q="0,00685 %").score == 1
    assert "8760" in relwork.check("20.1", 3, omega="0.44", Q="1.32").comment("Q")  # derived from the formula
    assert r"n \cdot" in hints(relwork.check("20.1", 2))[1]
    assert relwork.variant_table(20).loc[3].to_dict() == {"n": 11, "omega_b": 0.04, "T": 3}


def test_written_numbers_are_not_folded_in_the_working(edit):
    edit('"n * omega_b"', '"n * omega_b * (1/3) * sqrt(3) * C(4, 2)"')
    solution = relwork.solve("20.1", 2)
    assert solution.answers["omega"] == pytest.approx(0.48 * 3**0.5)
    assert all(each in solution._repr_markdown_() for each in (r"\frac{1}{3}", r"\sqrt{3}", "C_{4}^{2}"))


def test_a_lecturers_words_are_not_translated(edit):
    edit("Время переключений", "Student")
    with speaking("ru"):
        assert _("Student") != "Student" and "Student" in relwork.solve("20.1")._repr_markdown_()


def test_a_windows_path_keeps_its_backslash(edit):
    Path("pics").mkdir()
    Image.new("RGB", (9, 9)).save("pics/bus.png")
    with_picture(edit, r"pics\bus.png")
    assert "pics/bus.png" in Course.load().own[0].files


@pytest.mark.parametrize(
    "typed",
    [
        r"\( a = \tg b \)",
        "\\[\na = b\n\\]",
        "\\begin{equation}\na = b \\label{eq:1}\n\\end{equation}",
        r"$$\begin{aligned} a &= b \\[2pt] c &= d \end{aligned}$$",
        r"\begin{gather} a = b \\ c = d \end{gather}",
    ],
)
def test_theory_takes_the_usual_marks_of_latex(edit, run, typed):
    Path("chapter20.md").write_text(f"See \\[1\\], for \\$5 or `\\(x\\)`:\n\n{typed}\n", "utf-8")
    prose, formula = markup.to_html(Course.load().own[0].theory).split("<math")
    assert "See [1], for $5 or <code>\\(x\\)</code>" in prose and "\\" not in formula and "&amp;" not in formula
    assert "Warnings: 0" in run("verify")[1]


def test_latex_is_evened_only_in_formulas_and_before_pictures_are_checked(edit, run):
    Path("pics").mkdir()
    Image.new("RGB", (9, 9)).save("pics/th.png")
    Path("chapter20.md").write_text(r"![](pics\th.png) !\label{}[a](../a.png)", "utf-8")
    assert Course.load().own[0].theory == r"![](pics/th.png) !\label{}[a](../a.png)"
    Path("chapter20.md").write_text(r"$!\label{}[a](../a.png)$", "utf-8")
    assert "outside the course's folder" in run("verify")[1]


def test_a_total_that_lacks_a_problem_gets_no_mark_and_stays_out_of_moodle(edit, run):
    edit('["20"]', '["3.1", "20"]\nmarks = {зачёт = 60, не зачтено = 0}', "course.toml")
    Path("roster.csv").write_text(
        "student,variant,email\nСтудент 01,2,a@example.org\nСтудент 02,7,b@example.org", "utf-8"
    )
    rows = "student,variant,problem,quantity,answer\nСтудент 01,2,20.1,omega,0.24\nСтудент 02,7,3.1,omega,0.595\n"
    Path("answers.csv").write_text(rows, "utf-8")
    grades = grade("answers.csv", roster="roster.csv")
    assert [grades.mark(each) for each in grades.students] == ["не зачтено", ""]
    assert any("Студент 02 lacks 20.1" in each.message for each in grades.notices) and grades.faults
    assert re.findall(rb"\w@example", moodle_csv(grades)) == [b"a@example"]


def test_an_edit_shows_at_the_next_call(edit):
    assert relwork.solve("20.1", 1).answers["omega"] == pytest.approx(0.044)
    edit("1,4,", "1,5,", "chapter20.csv")
    assert relwork.solve("20.1", 1).answers["omega"] == pytest.approx(0.055)
    edit('"n * omega_b"', '"2 * n * omega_b"')
    assert relwork.solve("20.1", 1).answers["omega"] == pytest.approx(0.11)


def works(rule, *chances):
    states = product((True, False), repeat=len(chances))
    return sum(
        math.prod(p if up else 1 - p for p, up in zip(chances, each, strict=True)) for each in states if rule(each)
    )


@pytest.mark.parametrize(
    ("formula", "value", "shown"),
    [
        ("series(0.9, 0.8, 1/n)", works(all, 0.9, 0.8, 1 / 6), r"\frac{1}{n}"),
        ("parallel(0.9, 0.8, 1/n)", works(any, 0.9, 0.8, 1 / 6), r"1 - \frac{1}{n}"),
        ("series_Q(0.1, 0.2, 1/n)", 1 - works(all, 0.9, 0.8, 5 / 6), r"1 - \frac{1}{n}"),
        ("parallel_Q(0.1, 0.2, 1/n)", 1 - works(any, 0.9, 0.8, 5 / 6), r"\frac{1}{n}"),
        ("series_T(1, n, 3, 10)", 9, r"\frac"),
        ("parallel_omega(1.2, 12, 0.84, n + 4)", 1.2 * 0.84 * 22 / 8760, "8760"),
        ("parallel_T(1, n, 1, 12, 1, 4)", 2, r"\frac"),
        ("C(n, 2) + factorial(n - 2)", 15 + 24, "C_{n}^{2} + (n - 2)!"),
        ("min(n, 7) + max(T, 2) + abs(T - n)", 12.5, r"\min\left(n; 7\right)"),
        ("lg(1000 * n / 6) + ln(e^n) + pi", 9 + math.pi, "{e}^{n}"),
    ],
)
def test_functions_give_their_values_and_show_their_working(edit, run, formula, value, shown):
    edit('"n * omega_b"', f'"{formula}"')
    solution = relwork.solve("20.1")
    assert solution.answers["omega"] == pytest.approx(value) and shown in solution.steps[0].formula.replace("\n", "")
    assert "<code>" not in markup.to_html(solution.steps_markdown())
    assert relwork.check("20.1", omega=value * 1.37).verdicts["omega"] == "wrong"


def test_drawn_rows_and_practice_keep_to_the_ranges_and_can_be_solved(edit, run):
    edit('"n * omega_b"', '"n * omega_b / (n - 5)^2"')
    edit("problems =", 'variants = "fresh"\nproblems =', "course.toml")  # which is yet to be written
    assert run("variants --chapter 20 --count 30 --seed 5 --out fresh")[0] == 0
    assert "so chapter20.csv is not read" in run("verify")[1]
    course, random = Course.load(), Random(1)
    tasks = [course.task("20.1", n) for n in range(1, 31)] + [
        Task.practice(course.problem("20.1"), random) for _ in range(50)
    ]
    assert {task.data["n"] for task in tasks} == {4, *range(6, 13)}
    assert {task.data["T"] for task in tasks} <= {0.5, 1, 1.5, 2, 2.5, 3} and all(task.answers for task in tasks)


def test_moodle_marks_it(edit, run):
    assert run("export moodle --out bank.xml")[0] == 0
    omega, Q = imported(Path("bank.xml").read_bytes())[1].fields
    assert marked(omega, "0.24")[0] == marked(Q, "6.85e-5")[0] == 1
    assert marked(omega, "0.03") == (0, "Шины гасит отказ любого выключателя.")


def test_texts_stay_text_everywhere(edit, run):
    odd = r"<u>x</u> *b* $y$ \(z\) ![](p.png) a|b {1:NUMERICAL:=5}"
    for text in ("Сборные шины", "Одна система шин", "Число присоединений", "Поток погашений"):
        edit(f'"{text}"', f"'{odd}'")
    edit('"Найдите, как часто и какую долю времени шины погашены."', f"'# {odd}'\nhint = '{odd}'\nmeaning = '{odd}'")
    edit('"1/год"', "'<u>$}'")
    course, solution = Course.load(), relwork.solve("20.1")
    assert run("export handouts --out h.html")[0] == run("export moodle --out bank.xml")[0] == 0
    markdown = [
        solution._repr_markdown_(),
        *hints(relwork.check("20.1", 1)),
        chapter_cells(course.own[0])[0]["source"][2:],
    ]
    pages = [
        *map(markup.to_html, markdown),
        Path("h.html").read_text("utf-8").partition("</h1>")[2].partition("<h1>")[0],
    ]
    pages += [part["html"] for part in Homework(course, Memory(), 20).parts()]
    question = ElementTree.parse("bank.xml").find("question[@type='cloze']/questiontext/text").text
    assert not [page for page in (*pages, question) if re.search("<u>|<em>|<img|<h1|<mi>[yz]<", page)]
    assert pages[0].count("<td") == 9 and "<code>" not in pages[0]
    assert question.count("{1:") == 2 and not re.search(r"\\\(|\$\w", question)


def test_theory_holds_no_live_html_and_no_private_comment(edit):
    text = (
        '<script>a</script> <p onclick="a">T<sub>в</sub> $a<b$ <!-- ответ 5 --> ![far]\n\n[far]: http://example.org/a'
    )
    Path("chapter20.md").write_text(text, "utf-8")
    (chapter,) = Course.load().own
    page = markup.to_html(chapter.theory)
    assert "<sub>в</sub>" in page and "<math" in page and not re.search("<script|<p onclick|<img|ответ", page)
    assert "ответ".encode() not in chapter.files["chapter20.md"]


@pytest.mark.parametrize("name", ["../out.png", "link.png", "ABSOLUTE", "https://example.org/a.png"])
@pytest.mark.parametrize("is_in_theory", [False, True])
def test_pictures_come_only_from_the_folder(edit, empty, name, is_in_theory):
    Image.new("RGB", (9, 9)).save(outside := empty.parent / "out.png")
    if name == "link.png":
        try:
            Path(name).symlink_to(outside)
        except OSError:
            pytest.skip("links are not allowed here")
    name = name.replace("ABSOLUTE", outside.as_posix())
    edit("Потоки", f"![]({name})", "chapter20.md") if is_in_theory else with_picture(edit, name)
    with pytest.raises(relwork.InputError, match="outside the course's folder"):
        Course.load()


def test_a_photograph_goes_into_word_and_an_svg_stays_an_image(edit, run):
    Image.new("RGB", (3000, 2000), "red").save("bus.jpg")
    with_picture(edit, "bus.jpg")
    assert run("export handouts --variant 1 --out h.docx")[0] == 0
    with zipfile.ZipFile("h.docx") as document:
        (name,) = (name for name in document.namelist() if "media/" in name)
        assert Image.open(io.BytesIO(document.read(name))).getpixel((5, 5))[0] > 250
    Path("bus.svg").write_text(SVG, "utf-8")
    edit("bus.jpg", "bus.svg")
    assert run("export handouts --out h.html")[0] == run("export moodle --out bank.xml")[0] == 0
    for page in (
        Path("h.html").read_text("utf-8"),
        Path("bank.xml").read_text("utf-8"),
        Course.load().task("20.1").picture().svg,
    ):
        assert base64.b64encode(SVG.encode()).decode() in page and "<script" not in page
    status, said = run("export handouts --out svg.docx")
    assert status == 1 and "as PNG" in said and not Path("svg.docx").exists()


def test_a_statement_of_the_book_is_reworded_everywhere(empty, run):
    Path("course.toml").write_text('problems = ["3"]\n[statements]\n3.1 = "Свои <слова>."', "utf-8")
    assert run("export handouts --variant 7 --out h.html")[0] == run("pack")[0] == 0
    assert Path("h.html").read_text("utf-8").count("Свои &lt;слова&gt;.") == 1
    assert (
        "Свои" in relwork.solve("3.1")._repr_markdown_()
        and relwork.check("3.1", 7, omega=0.595).marks["omega"].verdict == "correct"
    )
    zipfile.ZipFile("workbook.zip").extractall("student")
    assert Course.load(Path("student/course.toml")).problem("3.1").statement == "Свои <слова>."
    assert "Свои" not in Course().problem("3.1").statement


def test_start_keeps_the_notebook_up_to_date_but_spares_an_edited_one(edit, empty, run):
    def text(name):
        nbformat.validate(notebook := trust.read(empty / name))
        assert trust.objection(notebook, empty / name, empty, None) is None
        return "\n".join(cell.source for cell in notebook.cells)

    run("start")
    assert "[20. Сборные шины](20_chapter.ipynb)" in text("00_start.ipynb") and "20_chapter" in text(
        "en/00_start.ipynb"
    )
    assert re.search(r'(?s)Потоки.*solve\("20.1"\).*Домашнее.*homework\(20\)', text("20_chapter.ipynb"))
    edit("Homework", "My notes", "en/20_chapter.ipynb")
    assert "has been edited" not in run("start")[1]
    edit("Потоки", "Частоты", "chapter20.md")
    assert "20_chapter.ipynb has been edited" in run("start")[1]
    assert "20_chapter.ipynb has been edited" in run("pack --notebooks")[1]
    assert "Частоты" in text("20_chapter.ipynb") and "My notes" in text("en/20_chapter.ipynb")
    assert text("00_start.ipynb").count("20_chapter") == 1


def test_a_pack_is_a_whole_course_with_nothing_private(edit, run, monkeypatch):
    Path("img").mkdir()
    Image.new("RGB", (9, 9)).save("img/моя схема (2).png")
    edit("Потоки", "![](img/моя схема (2).png)", "chapter20.md")
    edit("number = 20", "number = 20  # секрет")
    Path("roster.csv").write_text("секрет", "utf-8")
    assert run("pack")[0] == 0
    with zipfile.ZipFile("workbook.zip") as archive:
        assert not [
            name for name in archive.namelist() if "секрет".encode() in archive.read(name) and "ipynb" not in name
        ]
        archive.extractall("student")
    monkeypatch.chdir("student")
    assert relwork.check("20.1", 2, omega="0.03").mistakes == {"omega": "one_breaker"}
    assert "](../img/%D0" in Path("en/20_chapter.ipynb").read_text("utf-8") and Path("img/моя схема (2).png").exists()
    assert "20_chapter" in Path("00_start.ipynb").read_text("utf-8") and "edited" not in run("start")[1]


def test_edited_notebooks_are_packed_only_when_asked_and_without_results(edit, run):
    run("start")
    assert "edited notebooks" not in run("pack")[1]
    notebook = trust.read(Path("03_flow.ipynb"))
    result = nbformat.v4.new_output("stream", text="Студент 01: 5")
    notebook.cells += [
        nbformat.v4.new_markdown_cell("Моё ![](my.png)"),
        nbformat.v4.new_code_cell("x", outputs=[result]),
    ]
    notebook.cells[1].outputs = [result]
    nbformat.write(notebook, "03_flow.ipynb")
    Image.new("RGB", (9, 9)).save("my.png")
    assert "left out (03_flow.ipynb)" in run("pack")[1]
    assert "Моё !" not in zipfile.ZipFile("workbook.zip").read("03_flow.ipynb").decode()
    assert "are in it: 03_flow.ipynb" in run("pack --notebooks")[1]
    with zipfile.ZipFile("workbook.zip") as archive:
        packed = archive.read("03_flow.ipynb").decode()
        assert "Моё !" in packed and "Студент 01" not in packed and "my.png" in archive.namelist()
    nbformat.validate(json.loads(packed))


def test_each_student_of_a_roster_gets_a_named_sheet(edit, run):
    Path("r.csv").write_text("ФИО;Группа;Вариант\nСтудент <01>;А;3\nСтудент 02;А;\nСтудент 02;Б;3\n", "utf-8")
    status, said = run("export handouts --roster r.csv --out h.html")
    sheets = Path("h.html").read_text("utf-8").split("<h1>")[1:]
    found = [
        re.search(r"(?s)(.*?)</h1>.*?Group (\w) · Variant (\d).*?</i>&nbsp;=&nbsp;(\d+)", each).groups()
        for each in sheets
    ]
    assert found == [
        ("Студент &lt;01&gt;", "А", "3", "11"),
        ("Студент 02", "А", "1", "4"),
        ("Студент 02", "Б", "3", "11"),
    ]
    assert status == 0 and "no variant in r.csv: 1" in said
    edit("Б;3", "Б;9", "r.csv")
    assert "Студент 02 variant 9" in run("export handouts --roster r.csv --out h.html")[1]
    assert run("export key --roster r.csv --out k.html")[0] == 2


def test_present_stages_the_chapter_with_its_pictures(edit, run, monkeypatch, tmp_path):
    Image.new("RGB", (9, 9)).save("bus.png")
    edit("Потоки", "![](bus.png)", "chapter20.md")
    (lecture := tmp_path / "lecture").mkdir()
    monkeypatch.setattr(projector, "project", lambda notebook, course, *_: projector.stage(notebook, course, lecture))
    assert run("present 20")[0] == 0
    assert "![](bus.png)" in (lecture / "20_chapter.ipynb").read_text("utf-8") and (lecture / "bus.png").exists()
    assert Course.load(lecture / "course.toml").task("20.1", 3).answers["omega"] == pytest.approx(0.44)


def test_new_overwrites_nothing(empty, run):
    assert run("new")[0] == 0
    before = {path: path.read_bytes() for path in empty.iterdir()}
    status, said = run("new")
    assert status == 1 and "--chapter 21" in said
    assert 'add "chapter21.toml" to its list “chapters” and "21"' in run("new --chapter 21")[1]
    assert all(path.read_bytes() == content for path, content in before.items())


@pytest.mark.parametrize("code", ["ru", "en"])
def test_the_new_course_is_sound_with_every_commented_setting_on(empty, run, code):
    run(f"--lang {code} new")
    text = re.sub(r"(?m)^# (?!variants)(?=\w+ = )", "", Path("course.toml").read_text("utf-8"))
    Path("course.toml").write_text(text, "utf-8")
    assert json.loads(run("verify --json")[1]) == {"faults": [], "warnings": [], "solved": {"20.1": 25}}
    assert Course.load().statements and Course.load().marks


def test_the_frozen_sample_opens_and_is_graded(empty):
    shutil.copytree(Path(__file__).parents[1] / "data" / "own_chapter1", empty, dirs_exist_ok=True)
    course = Course.load()
    (student,) = grade(empty / "answers.csv", course=course).students
    # q = 1 − exp(−0.15) = 0.1393, and 15·q²·(1 − q)⁴ = 0.1597; 6·0.15·73/8760 = 0.0075
    assert [student.feedback[id].verdicts for id in ("21.1", "21.2")] == [{"P_2": "correct"}, {"доля": "correct"}]
    assert course.problem("21.1").given["lambda"].symbol == "λ_а" and course.task("21.1").picture().width == 120
    assert course.problem("3.1").statement.startswith("Найдите показатели") and "Бернулли" in course.own[0].theory
