"""course.toml: every setting reads, writes back, and refuses nonsense in a sentence."""

import pytest

from relwork import InputError
from relwork.problems.course import Course

EVERYTHING = """
problems = ["3", "4.1"]
tolerance = 0.02
credits = {carried = 0.25}
show_solutions = false
credit_after_solution = 0.5
group_sheets = true
marks = {"не зачтено" = 0, 'зачтено "с отличием"' = 90, "зачтено" = 60}
[weights]
"3.1" = 2
"3" = 0.5
"4,1" = 3
"""


@pytest.fixture
def load(tmp_path):
    def loaded(text):
        (tmp_path / "course.toml").write_text(text, encoding="utf-8")
        return Course.load(tmp_path / "course.toml")

    return loaded


def test_weights_and_marks(load, tmp_path):
    course = load(EVERYTHING)
    assert [course.weight(course.problem(id)) for id in ("3.1", "3.2", "4.1", "1.1")] == [2, 0.5, 3, 1]
    assert [course.mark_for(each) for each in (0, 59.99, 60, 100)] == [
        *["не зачтено"] * 2,
        "зачтено",
        'зачтено "с отличием"',
    ]
    assert (course.file, Course().file, Course().mark_for(50)) == (tmp_path / "course.toml", None, "")
    assert load("weights = {3.1 = 2, 3.2 = 4, 4 = 3}").weights == {"3.1": 2, "3.2": 4, "4": 3}


def test_the_settings_are_written_as_they_were_read(load):
    course = load(EVERYTHING)
    assert len(course.settings) == 8
    assert load("\n".join(course.settings_lines())).settings == course.settings
    assert list(Course().settings) == ["tolerance", "credits", "show_solutions"]


LONG = "9" * 5000


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (f'problems = ["{LONG}"]', "There is no problem"),
        (f'problems = ["3.{LONG}"]', "There is no problem"),
        (f"problems = [{LONG}]", "far too long"),
        (f"problems = [0x{LONG}]", "far too long"),
        (f"problems = [{LONG[:400]}]", "There is no problem"),
        ("problems = " + "[" * 5000 + "]" * 5000, "too deeply nested"),
        ("#" * 2**20 + "\n", "far too long"),
        (f"tolerance = {LONG}.0", "cannot be inf"),
        ("credit_after_solution = nan", "cannot be nan"),
        (f'variants = "{LONG}"', "“variants” cannot be"),
        ('variants = "a\\u0000"', "“variants” cannot be"),
        (f"{LONG} = 1", "There is no setting"),
        (f"weights = {{{LONG} = 1}}", "There is no problem"),
        ('weights = {"3.9" = 1}', "There is no problem “3.9”"),
        ('weights = {"3.1" = -1}', "“weights” cannot be"),
        ("weights = [1, 2]", "“weights” cannot be"),
        ("[weights]\n3 = 2\ntolerance = 0.02", "“tolerance” has fallen under the heading"),
        ("marks = {5 = 85, 4 = 70}", "the worst mark 0"),
        ("marks = {pass = 0.6, fail = 0}", "lowest per cent"),
        ("marks = {A = 50, B = 50, F = 0}", "its own lowest"),
        ('marks = {85 = "A"}', "“marks” cannot be"),
        ("marks = {зачёт = 60}", "the worst mark 0"),
        ("tolerance = 0.02\ntolerance = 0,03", r"line 2 \(tolerance = 0,03\): this stands twice: remove one.$"),
        ("variants = мои", "line 1 .* in quotes"),
    ],
    ids=lambda value: value[:30],
)
def test_an_absurd_value_gets_one_short_sentence(load, tmp_path, text, said):
    with pytest.raises(InputError, match=said) as refusal:
        load(text)
    assert "course.toml" in str(refusal.value) and len(str(refusal.value)) < len(str(tmp_path)) + 220
