"""A chapter's homework on the student's variant, and practice on fresh numbers."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime
from html import escape
from random import Random

from relwork.errors import InputError
from relwork.i18n import N_, _
from relwork.problems.course import Course
from relwork.problems.problem import Problem
from relwork.problems.task import Task
from relwork.study.form import Form
from relwork.study.form_view import SIGNS, form_parts
from relwork.study.screen import Event, Part, Screen, button, notice, remark, row
from relwork.study.sheet import Entries, Entry, Store, entries_for
from relwork.study.variant_choice import VariantChoice

_STATES = {"done": N_("done"), "begun": N_("begun"), "new": N_("not begun")}


class _Solving(Screen):
    """The events of a form."""

    @property
    def form(self) -> Form:
        raise NotImplementedError

    def on_working(self, text: str) -> None:
        self.form.shows_working = text == "1"

    def on_check(self) -> None:
        self.form.shows_missing = True

    def on_hint(self) -> None:
        form, self.reveal = self.form, "help"
        form.help, form.hints_given = "hints", form.hints_given + 1

    def on_twin(self) -> None:
        self.form.help, self.reveal = "twin", "help"

    def on_solution(self) -> None:
        if self.form.offers_solution:
            self.form.help, self.reveal = "solution", "help"

    def on_close(self) -> None:
        self.form.help = ""


class Homework(_Solving):
    """Answers are saved as they are entered. In a lecture no variant is anybody's, and any solution opens at once."""

    def __init__(self, course: Course, store: Store, chapter: int, is_lecture: bool = False) -> None:
        self._course, self._store, self._is_lecture = course, store, is_lecture
        self.name = "" if is_lecture else f"{store.name} homework {chapter}"
        self.problems = {problem.id: problem for problem in course.homework(chapter)}
        self.variant = VariantChoice(course, store, list(self.problems.values()))
        self._forms: dict[tuple[str, int], Form] = {}
        answered = [
            id for variant, id, _key in store.answers() if id in self.problems and variant == self.variant.shown
        ]
        self.problem = answered[-1] if answered else next(iter(self.problems), "")

    @property
    def form(self) -> Form:
        return self._form(self.problem, self.variant.shown, self._store.entries())

    def _form(self, problem: str, variant: int, entries: Entries) -> Form:
        if (problem, variant) not in self._forms:
            self._forms[problem, variant] = Form(self._course, self._course.task(problem, variant))
        form = self._forms[problem, variant]
        form.hold({key: entry.text for key, entry in entries_for(form.task, entries).items()})
        return form

    def place(self) -> Event:
        return {"do": "open", "problem": self.problem, "variant": self.variant.looked_at}

    def on_look(self) -> None:
        self._store.write({})

    def on_open(self, problem: str, variant: int | None = None) -> None:
        """Go to a problem and, if one is named, to a variant."""
        self.problem = problem if problem in self.problems else self.problem
        if variant is not None:
            self.variant.look_at(str(variant))

    def on_next(self) -> None:
        ids = list(self.problems)
        self.problem, self.reveal = ids[min(ids.index(self.problem) + 1, len(ids) - 1)], "problems"

    def on_variant(self, text: str) -> None:
        self.variant.look_at(text)

    def on_adopt(self, variant: int) -> None:
        self.variant.adopt(variant)

    def on_answer(self, problem: str, variant: int, key: str, text: str, typed_at: float | None = None) -> None:
        """`typed_at`, in seconds since 1970, comes with what was typed while Python was away."""
        entries = self._store.entries()
        form = self._form(problem, variant, entries)
        if typed_at and _is_later(entries_for(form.task, entries).get(key, Entry()), typed_at):
            return
        for filled, answer in form.enter(form.task.key(key), text).items():
            self._store.save(variant, problem, filled, answer)

    def on_check(self) -> None:
        super().on_check()
        self._store.write({})

    def on_solution(self) -> None:
        form, held = self.form, entries_for(self.form.task, self._store.entries())
        if self._is_lecture or all(held.get(key, Entry()).solution_opened for key in form.not_right):
            super().on_solution()
        elif form.offers_solution:
            form.help, self.reveal = "confirmation", "help"

    def on_confirm(self) -> None:
        if (form := self.form).help == "confirmation":
            self._store.note_solution(form.task, form.not_right)
            super().on_solution()

    def parts(self) -> list[Part]:
        if not self.problems:
            return [remark("none", _("Your lecturer has set no homework in this chapter."))]
        variant, entries = self.variant.shown, self._store.entries()
        buttons = (
            _problem_button(p, p.id == self.problem, self._state(p, variant, entries)) for p in self.problems.values()
        )
        head = [
            self.variant.control(),
            *([] if self._is_lecture else [self.variant.whose()]),
            row("problems", *buttons),
        ]
        try:
            form = self._form(self.problem, variant, entries)
            onward = button(_("Next problem →"), "next") if self.problem != list(self.problems)[-1] else ""
            body = form_parts(form, f"{variant} {self.problem}", {"problem": self.problem, "variant": variant}, onward)
        except InputError as error:
            return [*head, notice("trouble", str(error))]
        body.insert(-3, notice("trouble", self._store.trouble))
        body.insert(-1, remark("saved", self._saved() if form.typed else "", "rw-quiet rw-lead"))
        return head + body

    def _state(self, problem: Problem, variant: int, entries: Entries) -> str:
        with suppress(InputError):  # said when that problem is opened
            if any(place[:2] == (variant, problem.id) for place in entries):
                return self._form(problem.id, variant, entries).state
        return "new"

    def _saved(self) -> str:
        if self._is_lecture or self._store.trouble:
            return ""
        reminder = "" if self._store.student().name else _("Enter your name on the start page before you hand it in.")
        return f"{self._store.saved} {reminder}"


class Practice(_Solving):
    """Nothing is drawn until the student chooses, and nothing is saved."""

    def __init__(self, course: Course, problems: Sequence[Problem], random: Random) -> None:
        self._course, self._random, self.problems = course, random, {problem.id: problem for problem in problems}
        self._form: Form | None = None
        self._drawn = 0

    @property
    def form(self) -> Form:
        assert self._form
        return self._form

    def on_open(self, problem: str) -> None:
        self._form = Form(self._course, Task.practice(self.problems[problem], self._random))
        self._drawn += 1

    def on_answer(self, drawn: int, key: str, text: str) -> None:
        if drawn == self._drawn:
            self.form.enter(key, text)

    def parts(self) -> list[Part]:
        current = self._form.task.problem if self._form else None
        buttons = [_problem_button(problem, problem is current) for problem in self.problems.values()]
        fresh = button(_("New numbers"), "open", problem=current.id if current else next(iter(self.problems)))
        body = form_parts(self._form, str(self._drawn), {"drawn": self._drawn}) if self._form else []
        return [row("problems", *buttons, fresh), *body]


def _problem_button(problem: Problem, is_current: bool, state: str = "") -> str:
    title = escape(f"{problem.id}. {_(problem.title)}" + (state and f": {_(_STATES[state])}"))
    attributes = f'aria-pressed="{str(is_current).lower()}" title="{title}" aria-label="{title}"'
    label = f"{SIGNS[state]} {problem.id}" if state else problem.id
    return button(label, "open", style=f"rw-{state or 'new'}", attributes=attributes, problem=problem.id)


def _is_later(entry: Entry, moment: float) -> bool:
    with suppress(ValueError, OverflowError, OSError):
        return datetime.fromisoformat(entry.time).timestamp() > moment + 2  # an earlier save may take that long
    return False
