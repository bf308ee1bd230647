"""The start page: who the student is, and what is done across the chapters."""

from html import escape

from relwork import notation
from relwork.errors import InputError
from relwork.i18n import _
from relwork.problems.course import Course
from relwork.problems.problem import Problem
from relwork.study.form import Form
from relwork.study.form_view import SIGNS
from relwork.study.screen import Field, Part, Screen, notice, remark
from relwork.study.sheet import Entries, Store, earned, entries_for
from relwork.study.variant_choice import VariantChoice


class SignIn(Screen):
    def __init__(self, course: Course, store: Store) -> None:
        self._store, self.name = store, f"{store.name} sign-in"
        self.variant = VariantChoice(course, store, course.homework())

    def on_person(self, what: str, text: str, typed_at: float | None = None) -> None:
        """Who signs in beside a variant takes it."""
        first_choice = {} if self._store.student().has_chosen else {"variant": self.variant.shown}
        self._store.remember(**{what: " ".join(text.split())}, **first_choice)

    def on_variant(self, text: str) -> None:
        """The variant follows at once only while there are no answers to leave behind."""
        own = self._store.student().variant
        self.variant.look_at(text)
        if self.variant.shown == own or all(variant != own for variant, _problem, _key in self._store.answers()):
            self.variant.adopt(self.variant.shown)

    def on_adopt(self, variant: int) -> None:
        self.variant.adopt(variant)

    def parts(self) -> list[Part]:
        student = self._store.student()
        is_saved = student.name and not self._store.trouble and self.variant.shown == student.variant
        return [
            _line("name", _("Full name"), student.name),
            _line("group", _("Group"), student.group),
            self.variant.control(),
            *([self.variant.whose()] if self.variant.shown != student.variant else []),
            notice("trouble", self._store.trouble),
            remark("saved", _("✓ Saved: every chapter will use this.") if is_saved else "", "rw-lead"),
        ]


def _line(what: str, label: str, text: str) -> Part:
    html = (
        f'<label class="rw-line"><span>{label}</span><input name="{what}" autocomplete="off" maxlength="200"></label>'
    )
    return Part(id=what, html=html, field=Field(text=text, event={"do": "person", "what": what}))


class Progress(Screen):
    """`hand_in` says what to give the lecturer."""

    def __init__(self, course: Course, store: Store, hand_in: str = "") -> None:
        self._course, self._store, self._hand_in = course, store, hand_in

    def on_look(self) -> None:
        self._store.write({})

    def parts(self) -> list[Part]:
        student, entries = self._store.student(), self._store.entries()
        rows, notes = [], [self._store.trouble]
        for chapter in self._course.chapters():
            try:
                states = {
                    p.id: standing(self._course, p, student.variant, entries)
                    for p in self._course.homework(chapter.number)
                }
            except InputError as error:
                notes.append(str(error))
                continue
            if states:
                signs = " &ensp;".join(f"{SIGNS[state]}&nbsp;{id}" for id, (state, _score) in states.items())
                points = notation.number(sum(score for _state, score in states.values()), 3)
                rows.append(
                    [escape(f"{chapter.number}. {_(chapter.title)}"), signs, f"{points}&nbsp;/&nbsp;{len(states)}"]
                )
        if not student.name:
            notes.append(_("Enter your name on the start page before you hand it in."))
        if others := sorted({place[0] for place, entry in entries.items() if entry.text} - {student.variant}):
            message = _("You also have answers under other variants ({variants}): check that you chose the right one.")
            notes.append(message.format(variants=", ".join(map(str, others))))
        who = ", ".join(filter(None, [student.name, student.group, f"{_('Variant')} {student.variant}"]))
        table = notation.html_table([_("Chapter"), _("Problems: ✓ done, ◐ begun, ○ not begun"), _("Points")], rows)
        return [
            remark("who", who, "rw-title"),
            Part(id="table", html=table),
            *(notice(f"note {at}", note) for at, note in enumerate(dict.fromkeys(notes))),
            remark("hand-in", self._hand_in),
        ]


def standing(course: Course, problem: Problem, variant: int, entries: Entries) -> tuple[str, float]:
    """A problem's state, and its score from 0 to 1. One that is not begun is not even solved."""
    if not any(place[:2] == (variant, problem.id) for place in entries):
        return "new", 0
    form = Form(course, course.task(problem, variant))
    held = entries_for(form.task, entries)
    form.hold({key: entry.text for key, entry in held.items()})
    return form.state, earned(form.feedback, [key for key, entry in held.items() if entry.after_solution], course)
