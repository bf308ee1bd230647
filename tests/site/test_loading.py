"""Loading answers.csv into a browser that may hold other answers."""

import base64

import handing_in
import pytest

from relwork.problems.course import Course
from relwork.site.inside.browser_store import Browser
from relwork.site.inside.sheet_screens import SheetKeeping
from relwork.study.sheet import Student


@pytest.fixture
def store():
    store = Browser("test")
    store.remember(name="Студент 01", variant=1)
    store.save(1, "3.1", "omega", "0,3")
    store.save(1, "3.2", "Q", "0,5")
    return store


def load(screen, content):
    return str(screen.handle({"do": "load", "name": "answers.csv", "content": base64.b64encode(content).decode()}))


@pytest.mark.parametrize(("prefers_file", "omega"), [(True, "0,264"), (False, "0,3")])
def test_differing_answers_wait_for_the_students_choice(store, prefers_file, omega):
    screen, before = SheetKeeping(store), store.answers()
    assert "differ from those in the file: 3.1 omega" in load(screen, handing_in.sheet())
    assert store.answers() == before
    screen.handle({"do": "merge", "prefers_file": prefers_file})
    assert [*store.answers().values()] == [omega, "0,5", "15", "0,0004521"]


def test_anothers_file_replaces_nothing_unasked(store):
    screen = SheetKeeping(store)
    assert "work of Студент 02, variant 7" in load(screen, handing_in.sheet("Студент 02", "ЭС-32", 7, omega="1"))
    assert store.student().name == "Студент 01" and len(store.answers()) == 2
    screen.handle({"do": "replace"})
    assert (store.student(), store.answers()) == (Student("Студент 02", "ЭС-32", 7), {(7, "3.1", "omega"): "1"})


def test_a_file_cannot_unopen_a_solution(store):
    store.note_solution(Course().task("3.1", 1), ["Q"])
    load(SheetKeeping(store), handing_in.sheet(Q="0,0004521"))
    assert store.entries()[1, "3.1", "Q"].after_solution


@pytest.mark.parametrize("content", [b"", b"a,b\n1,2\n", handing_in.table([]), b"%PDF-1.7\n\0\0\0"])
def test_a_file_with_no_answers_is_said_and_changes_nothing(store, content):
    before = dict(store.changes)
    assert "⚠" in load(SheetKeeping(store), content) and store.changes == before


def test_the_readers_doubts_are_said(store):
    damaged = handing_in.sheet(Q="0,0004521").replace(b"4521", b"45\xff21")
    assert "row 2: a character is damaged" in load(SheetKeeping(store), damaged)


def test_what_is_written_is_read_back_past_what_is_spoilt(store):
    again = Browser("test")
    again.begin({**store.changes, "answer [1": "{}", "group": "{", "format": "1"}, False)
    assert (again.student(), again.entries()) == (store.student(), store.entries())
