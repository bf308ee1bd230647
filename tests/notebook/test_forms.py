"""The widgets, driven from Python."""

import pytest

import relwork
from relwork import InputError, resources
from relwork.notebook import homework, practice, progress, sign_in
from relwork.problems.course import Course


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def help_text(form):
    return "".join(output["data"]["text/markdown"] for output in form.help.outputs)


def test_the_slider_changes_data_and_diagram_and_is_remembered_in_other_chapters(folder, monkeypatch):
    panel = homework(3)
    statement, diagram = panel.form.statement.value, bytes(panel.form.diagram.value)
    panel.variant.value = 7
    assert panel.form.statement.value != statement and "(variant 7)" in panel.form.statement.value
    assert bytes(panel.form.diagram.value) != diagram
    (folder / "en").mkdir()
    monkeypatch.chdir(folder / "en")
    assert homework(1).variant.value == 7


def test_answers_are_marked_and_survive_the_slider_and_a_restart():
    panel = homework(3)
    panel.variant.value = 7
    panel.form.fields["omega"].text.value = "0,595"
    assert "✓ correct" in panel.form.fields["omega"].verdict.value
    panel.variant.value = 8
    assert panel.form.fields["omega"].text.value == ""
    panel.variant.value = 7
    assert panel.form.fields["omega"].text.value == homework(3).form.fields["omega"].text.value == "0,595"


def test_hints_come_one_at_a_time_and_the_solution_takes_a_click():
    form = homework(3).form
    assert help_text(form) == ""
    form.hint_button.click()
    assert help_text(form).startswith("1. ") and "2. " not in help_text(form)
    form.hint_button.click()
    assert "2. Failure rate of the line" in help_text(form) and "0.225" not in help_text(form)
    form.solution_button.click()
    assert r"0.009 \cdot 25" in help_text(form) and "0.225" in help_text(form)


def test_progress_shows_what_is_done_and_the_file(folder):
    sign_in().name.value = "<Студент 01>"
    form = homework(1).form
    form.fields["P"].text.value, form.fields["Q"].text.value = "0,7856", "0,2144"
    homework(3).form.fields["omega"].text.value = "5"
    page = progress().table.value
    for part in ("&lt;Студент 01&gt;", "✓&nbsp;1.1", "○&nbsp;1.2", "◐&nbsp;3.1", "1 / 6", "answers.csv"):
        assert part in page


def test_practice_and_check_write_no_file(folder):
    panel = practice(3, seed=1)
    panel.fresh_button.click()
    first = panel.form.task.data
    panel.fresh_button.click()
    panel.form.fields["omega"].text.value = str(panel.form.task.answers["omega"])
    assert panel.form.task.data != first and panel.form.feedback().verdicts["omega"] == "correct"
    relwork.check("3.1", 7, omega=1)._repr_mimebundle_()
    assert not list(folder.iterdir())


def test_the_workbook_obeys_course_toml(folder):
    settings = 'problems = ["3.1"]\ntolerance = 0.03\nshow_solutions = false\n[credits]\ncarried = 0.25\n'
    (folder / "course.toml").write_text(settings, encoding="utf-8-sig")
    panel = homework(3)
    assert [label for label, _problem in panel.problem.options] == ["3.1"]
    assert panel.form.solution_button.layout.display == "none"
    assert "no homework" in homework(1).widget.value
    assert "0.595" not in relwork.solve("3.1", 7)._repr_markdown_() + repr(relwork.solve("3.1", 7))
    assert relwork.check("3.1", 7, omega="0.6100").verdicts["omega"] == "correct"
    assert relwork.check("3.1", omega_line="0.1", omega="0.13").score == pytest.approx(0.25 / 3)


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ("tolerance = 0,02", "decimal point"),
        ("tolerance = 2", "tolerance = 0.02"),
        ('tolerance =\u00a0"0.02"', "cannot be '0.02'"),
        ("tolerence = 0.02", "did you mean tolerance"),
        ('problems = ["3.3"]', "worked example"),
        ('variants = "absent"', "holds no tables"),
    ],
)
def test_a_bad_setting_is_explained(folder, settings, words):
    (folder / "course.toml").write_text(settings, encoding="utf-8")
    with pytest.raises(InputError, match=f"course.toml.*{words}"):
        Course.load()


def edited_chapter_1(folder, Q_line):
    header = (resources.VARIANTS / "chapter1.csv").read_text(encoding="utf-8").splitlines()[0]
    (folder / "chapter1.csv").write_text(f"{header}\n1,0.1,0.1,0.1,{Q_line},{Q_line},0.9,0.9\n", encoding="utf-8")
    return Course.load(variants=folder)


def test_an_edited_table_takes_effect_without_a_restart(folder):
    (folder / "course.toml").write_text('variants = "."', encoding="utf-8")
    for Q_line in (0.1, 0.25):
        edited_chapter_1(folder, Q_line)
        assert relwork.solve("1.4", 1).answers["Q_group1"] == pytest.approx(Q_line**2)


def test_a_problem_keeps_a_tiny_q(folder):
    assert edited_chapter_1(folder, 1e-12).task("1.4", 1).answers["Q"] == pytest.approx(2e-24, abs=0)


def test_an_impossible_value_in_a_table_names_its_row(folder):
    with pytest.raises(InputError, match=r"chapter1\.csv, row 2: Q_line1 is 1\.5"):
        edited_chapter_1(folder, 1.5).task("1.4", 1)
