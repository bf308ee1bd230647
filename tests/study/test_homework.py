"""The homework form with no kernel and no browser: events go in, and views come out."""

import html
import json
import re
import time
from random import Random
from xml.etree import ElementTree

import pytest

import relwork
from relwork.problems.course import Course
from relwork.study.homework import Homework, Practice
from relwork.study.progress import Progress, SignIn
from relwork.study.sheet import Memory, read_sheet, sheet_csv

COURSE = Course()
# Variant 7 of 3.1 by hand: ω = 0.016 + 0.017·33 + 0.018
RIGHT = {"omega": "0,595", "T_repair": "16,64", "Q": "1,13·10^-3"}


class Student:
    """Does only what the view offers."""

    def __init__(self, screen):
        self.screen, self.view = screen, screen.view()

    def do(self, event):
        self.view = json.loads(json.dumps(self.screen.handle(event)))

    @property
    def page(self):
        return html.unescape(" ".join(part["html"] for part in self.view["parts"]))

    def field(self, name):
        return next(part["field"] for part in self.view["parts"] if f'name="{name}"' in part["html"])

    def type(self, name, text):
        self.do({**self.field(name)["event"], "text": text})
        return self.field(name)

    def press(self, label):
        page = " ".join(part["html"] for part in self.view["parts"])
        (event,) = re.findall(rf'data-event="([^"]*)"[^>]*>[^<]*{label}[^<]*</button>', page)
        self.do(json.loads(html.unescape(event)))


@pytest.fixture
def store():
    store = Memory()
    store.remember(name="Студент 01", variant=7)
    return store


def opened(store, chapter=3, course=COURSE):
    return Student(Homework(course, store, chapter))


def test_it_works_at_once_on_variant_1():
    student = opened(store := Memory())
    assert student.type("3.1 omega", "0,264")["verdict"] == "correct"
    assert store.answers() == {(1, "3.1", "omega"): "0,264"} and "not yours yet" in student.page


def test_the_reading_and_the_diagnosis_stand_at_the_field(store):
    student = opened(store)
    assert "read as 8.84 h" in student.type("3.1 T_repair", "8,840")["note"]
    student.type("3.1 T_repair", "")
    assert "8760" in student.type("3.1 Q", "9,9")["note"] and "verdict" not in student.field("3.1 omega")
    student.press("Check")
    assert student.field("3.1 omega")["verdict"] == "missing"


def test_arithmetic_is_stored_as_its_result(store):
    field = opened(store).type("3.1 omega", "0,017*33 + 0,034")
    assert (field["text"], field["verdict"]) == ("0.595", "correct") and "0,017*33 + 0,034 = 0.595" in field["note"]
    assert store.answers() == {(7, "3.1", "omega"): "0.595"}


def test_a_pasted_column_fills_its_family_or_nothing(store):
    student = opened(store, 5)
    student.press("5.2")
    student.type("5.2 lambda_10", "1\r\n2\r\n3\r\n4\r\n")
    assert not store.answers() and "values pasted, 4" in student.page
    student.type("5.2 lambda_9", "λ\r\n1,5\r\n\r\n3\r\n4\r\n")
    assert store.answers() == {(7, "5.2", f"lambda_{i}"): text for i, text in ((9, "1,5"), (11, "3"), (12, "4"))}


def test_buttons_show_what_is_done_and_the_next_visit_opens_where_the_work_stopped(store):
    student = opened(store)
    for key, text in RIGHT.items():
        student.type(f"3.1 {key}", text)
    student.press("Next problem")
    student.type("3.2 omega", "1")
    assert all(words in opened(store).page for words in ("✓ 3.1", "◐ 3.2", "Problem 3.2"))
    assert "Next problem" not in student.page


def test_looking_at_another_variant_changes_nothing(store):
    student = opened(store)
    student.type("3.1 omega", "0,595")
    student.type("variant", "8")
    assert "Variant 8 is not yours" in student.page and student.field("3.1 omega")["text"] == ""
    assert store.student().variant == 7
    student.press("Back to mine")
    assert student.field("3.1 omega")["verdict"] == "correct" and "not yours" not in student.page
    student.type("variant", "8")
    student.press("Make variant 8 mine")
    assert opened(store, 1).field("variant")["text"] == "8"
    student.type("variant", "99")
    assert "no variant 99" in student.page and student.field("variant")["text"] == "8"


def test_signing_in_never_leaves_answers_behind_by_a_stray_click():
    student = Student(SignIn(COURSE, store := Memory()))
    student.type("variant", "7")
    opened(store).type("3.1 omega", "1")
    student.type("variant", "9")
    assert store.student().variant == 7 and "Variant 9 is not yours" in student.page


def test_typing_from_before_a_restart_is_saved_unless_a_later_answer_exists(store):
    student = opened(store)
    event = {"do": "answer", "problem": "3.2", "variant": 7, "key": "omega"}
    student.do({**event, "text": "1", "typed_at": time.time() - 600})
    student.do({**event, "text": "2", "typed_at": time.time() - 300})
    assert store.answers() == {(7, "3.2", "omega"): "1"}


def test_hints_come_one_at_a_time_and_hold_no_answer(store):
    student = opened(store)
    student.press("Hint")
    assert student.page.count("<li>") == 1 and student.view["reveal"] == "help"
    student.press("Hint")
    assert student.page.count("<li>") == 2 and "<math" in student.page and "0.561" not in student.page


def test_ones_own_solution_takes_a_confirmation_and_is_recorded(store):
    student = opened(store, course=Course(credit_after_solution=0.25))
    student.type("3.1 omega", "0,6")
    student.type("3.1 omega", RIGHT["omega"])
    assert "Show the solution" not in student.page
    student.press("similar problem")
    student.press("my variant")
    assert "16.64" not in student.page and "25%" in student.page
    assert not any(entry.solution_opened for entry in store.entries().values())
    student.press("Open it anyway")
    assert "16.64" in student.page
    for key, text in RIGHT.items():
        student.type(f"3.1 {key}", text + " ")
    _student, entries = read_sheet(sheet_csv(store.student(), store.entries()).decode("utf-8-sig"))
    record = {key: (entry.attempts, entry.after_solution) for (_variant, _id, key), entry in entries.items()}
    assert record == {"omega": (2, False), "T_repair": (1, True), "Q": (1, True)}
    assert "0.5\xa0/\xa02" in Student(Progress(Course(credit_after_solution=0.25), store)).page  # (1 + 2·0.25)/3
    assert "1\xa0/\xa02" in Student(Progress(COURSE, store)).page


def test_a_solved_problem_opens_its_solution_freely(store):
    student = opened(store)
    for key, text in RIGHT.items():
        student.type(f"3.1 {key}", text)
    student.press("Show the solution")
    assert "0.561" in student.page and not any(entry.solution_opened for entry in store.entries().values())


def test_no_event_opens_a_solution_that_the_lecturer_has_turned_off(store):
    student = opened(store, course=Course(show_solutions=False))
    for event in ("solution", "confirm"):
        student.do({"do": event})
        assert "16.64" not in student.page


def test_what_is_typed_stays_text(store):
    field = opened(store).type("3.1 omega", "<img src=x onerror=alert(1)>")
    assert field["verdict"] == "unreadable" and "<img" not in field["note"]


@pytest.mark.parametrize("problem", COURSE.homework(), ids=lambda problem: problem.id)
def test_a_twin_is_fully_solved_and_its_answers_earn_nothing(problem):
    relwork.set_language("ru")
    variant = Random(problem.id).randint(1, 25)
    screen = Homework(COURSE, Memory(), problem.chapter)
    screen.on_open(problem.id, variant)
    solved = screen.handle({"do": "twin"})["parts"][-1]["html"].partition("rw-solution")[2]
    formulas = re.findall("<math.*?</math>", solved)
    assert formulas and "<code>" not in solved and "$" not in solved
    assert not [each for each in formulas if "\\" in "".join(ElementTree.fromstring(each).itertext())]
    twin = screen.form.twin
    copied = relwork.check(problem.id, variant, **{key: f"{twin.answers[key]:.4g}" for key in twin.asked})
    assert "correct" not in copied.verdicts.values()


def test_practice_draws_new_numbers_and_empties_the_fields():
    student = Student(screen := Practice(COURSE, COURSE.homework(3), Random(1)))
    student.press("New numbers")
    first, late = screen.form.task.data, student.field("3.1 omega")["event"]
    assert student.type("3.1 omega", str(screen.form.task.answers["omega"]))["verdict"] == "correct"
    student.press("New numbers")
    student.do({**late, "text": "1"})
    assert screen.form.task.data != first and student.field("3.1 omega")["text"] == ""
