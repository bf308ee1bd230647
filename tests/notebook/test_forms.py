"""The forms in a notebook, and the course of its folder."""

import json

import pytest

import relwork
from relwork import InputError, resources
from relwork.notebook import homework, practice, progress, sign_in
from relwork.problems.course import Course


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def text_of(panel):
    return json.dumps(panel.widget.children[-1].view["parts"], ensure_ascii=False)


def test_the_slider_shows_another_variant_and_only_a_button_makes_it_ones_own(folder, monkeypatch):
    sign_in().variant.value = 3
    panel = homework(3)
    panel.variant.value = 7
    assert "(variant 7)" in text_of(panel) and "Variant 7 is not yours" in text_of(panel)
    (folder / "en").mkdir()
    monkeypatch.chdir(folder / "en")
    other = homework(1)
    assert other.variant.value == 3
    panel.handle({"do": "adopt", "variant": 7})
    other.handle({"do": "look"})
    assert other.variant.value == homework(2).variant.value == 7 and "not yours" not in text_of(other)


def test_progress_follows_signing_in(folder):
    table = progress()
    sign_in().handle({"do": "person", "what": "name", "text": "<Студент 01>"})
    assert "&lt;Студент 01&gt;, Variant 1" in text_of(table) and "answers.csv" in text_of(table)


def test_looking_practice_and_check_write_no_file(folder):
    homework(3).handle({"do": "look"})
    panel = practice(3, seed=1)
    panel.handle({"do": "open", "problem": "3.1"})
    panel.handle({"do": "answer", "drawn": 1, "key": "omega", "text": str(panel.screen.form.task.answers["omega"])})
    assert "✓ correct" in text_of(panel)
    relwork.check("3.1", 7, omega=1)._repr_mimebundle_()
    assert not list(folder.iterdir())


def test_the_workbook_obeys_course_toml(folder):
    settings = 'problems = ["3.1"]\ntolerance = 0.03\nshow_solutions = false\n[credits]\ncarried = 0.25\n'
    (folder / "course.toml").write_text(settings, encoding="utf-8-sig")
    panel = homework(3)
    panel.handle({"do": "twin"})
    assert list(panel.screen.problems) == ["3.1"] and "Show the solution" not in text_of(panel)
    assert "no homework" in text_of(homework(1))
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


def test_a_choice_can_be_set_back_to_none():
    live = relwork.notebook.chapter11.explore(relwork.notebook.chapter11.town())
    year = repr(live)
    live.controls["fault"].value = "L2"
    assert repr(live) != year
    live.controls["fault"].value = None
    assert repr(live) == year
