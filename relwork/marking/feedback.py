"""What a student is told about one problem. It never holds the right value."""

import html
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from relwork import notation
from relwork.errors import InputError
from relwork.i18n import N_, _, language
from relwork.marking.closeness import USUAL, is_near
from relwork.marking.diagnosis import diagnose
from relwork.marking.verdicts import Mark, judge
from relwork.problems.course import Course
from relwork.problems.mistakes import COMMON, DERIVED, METHOD
from relwork.problems.problem import Problem
from relwork.problems.recorded import named
from relwork.problems.solution import heading
from relwork.problems.task import Task

# Each verdict has a sign and a word of its own, so colour is never the only signal.
LABELS = {
    "correct": ("✓", N_("correct"), "#2e9e4f"),
    "carried": ("↪", N_("error carried forward"), "#c47f00"),
    "imprecise": ("≈", N_("rounded too coarsely"), "#c47f00"),
    "wrong": ("✗", N_("wrong"), "#e5484d"),
    "unreadable": ("?", N_("unreadable"), "#e5484d"),
    "missing": ("○", N_("no answer"), "#888888"),
}


def verdict_html(verdict: str) -> str:
    sign, word, colour = LABELS[verdict]
    return f'<b style="color:{colour};white-space:nowrap">{sign} {_(word)}</b>'


def mistake_sentence(problem: Problem, mistake: str, other_variant: int | None = None) -> str:
    """The sentence that names a mistake in this problem: a listed one, another method, or a derived one."""
    listed = problem.mistakes.get(mistake) or COMMON.get(mistake)
    if not listed:
        kind, *names = mistake.split(":")
        return _(DERIVED[kind]).format(*(_thing(problem, name) for name in names))
    sentence = _(listed).replace("{variant}", str(other_variant))
    if mistake.startswith(METHOD):
        return _("This is no slip, but another method than the problem asks for.") + " " + sentence
    return sentence


def _thing(problem: Problem, name: str) -> str:
    """A constant, or a quantity by its symbol and title."""
    if not (name[0].isalpha() or name[0] == "_"):
        return notation.number(float(name))
    quantity = named(problem, name)
    symbol = notation.symbol_text(quantity.symbol)
    if language() == "ru":  # as in print, where plain text has no subscripts: Kн
        symbol = symbol.replace("_", "")
    return _("{symbol} (“{title}”)").format(symbol=symbol, title=quantity.name)


def theory_pointer(problem: Problem) -> str:
    return _("See “{section}” in chapter {chapter}.").format(section=_(problem.theory), chapter=problem.chapter)


@dataclass(frozen=True, repr=False)
class Feedback:
    """The marks of one problem, in the order of its steps."""

    task: Task
    marks: Mapping[str, Mark]
    score: float  # from 0 to 1; the asked quantities weigh equally

    @property
    def verdicts(self) -> dict[str, str]:
        return {key: mark.verdict for key, mark in self.marks.items()}

    @property
    def mistakes(self) -> dict[str, str]:
        return {key: mark.mistake for key, mark in self.marks.items() if mark.mistake}

    def comment(self, key: str) -> str:
        """What to say about one step, beyond its verdict."""
        mark, quantity = self.marks[key], self.task.quantities[key]
        if mark.mistake:
            return mistake_sentence(self.task.problem, mark.mistake, mark.other_variant)
        if mark.verdict == "carried":
            return _("This step is done rightly, but on a wrong earlier value.")
        if mark.verdict == "imprecise" and not mark.reason:
            if mark.answer and mark.answer.digits(quantity) >= 3:
                return _("Rounding in the earlier steps has grown in this one: keep five or six digits in them.")
            if quantity.is_probability and self.task.answers[key] > 0.9:
                return _("Keep three digits after the leading nines, here and in earlier steps.")
            return _("Keep at least three significant digits, here and in earlier steps.")
        if mark.verdict == "wrong" and mark.answer and not quantity.is_possible(mark.answer.value):
            return _("A probability lies between 0 and 1.") if quantity.is_probability else _("It cannot be negative.")
        return mark.reason

    @property
    def first_slip(self) -> str | None:
        """The first step that went wrong."""
        return next((key for key, mark in self.marks.items() if mark.verdict not in ("correct", "missing")), None)

    def lead(self) -> str:
        """The sentence that feedback opens with."""
        if key := self.first_slip:
            mark = self.marks[key]
            start = _("Start with “{step}”.").format(step=self.task.quantities[key].name)
            if mark.verdict != "wrong":
                return f"{start} {self.comment(key)}"
            comment = self.comment(key) or self._advice(key)
            return f"{start} {comment} {theory_pointer(self.task.problem)}"
        left = sum(mark.verdict == "missing" for mark in self.marks.values())
        if left == len(self.marks):
            return _("Nothing is answered yet.")
        return _("Right so far; answers left: {left}.").format(left=left) if left else _("All correct.")

    def _advice(self, key: str) -> str:
        steps, answer = list(self.task.answers), self.marks[key].answer
        if answer and is_near(answer, self.task.answers[key], self.task.quantities[key], USUAL):
            return _("It is a few per cent off: keep more digits on the way, and see that no small term is lost.")
        if any(step not in self.marks for step in steps[: steps.index(key)]):
            return _("Enter the working steps too, to see where it went wrong.")
        return _("Check the formula and the numbers put into it.")

    def __repr__(self) -> str:
        lines = (
            f"{LABELS[m.verdict][0]} {key} = {m.typed or '…'}: {_(LABELS[m.verdict][1])}"
            for key, m in self.marks.items()
        )
        return "\n".join([heading(self.task), self.lead(), *lines])

    def _repr_html_(self) -> str:
        rows = [
            [
                notation.symbol_html(self.task.quantities[key].symbol),
                f"<code>{html.escape(mark.typed)}</code>" if mark.typed else "",
                verdict_html(mark.verdict),
                "" if key == self.first_slip else html.escape(self.comment(key)),
            ]
            for key, mark in self.marks.items()
        ]
        title = f"<p><b>{html.escape(heading(self.task))}</b><br>{html.escape(self.lead())}</p>"
        return f'<div class="tex2jax_ignore mathjax_ignore">{title}{notation.html_table([], rows)}</div>'


def mark(task: Task, typed: Mapping[str, str], course: Course) -> Feedback:
    """Mark the answers to a task, given by the keys of its steps and exactly as typed."""
    marks = judge(task, typed, course.tolerance)
    diagnose(task, marks, _all_data(course, task.problem) if task.variant else ())
    score = sum(course.credits.get(marks[key].verdict, 0) for key in task.asked) / len(task.asked)
    return Feedback(task, marks, score)


@lru_cache(maxsize=256)
def _all_data(course: Course, problem: Problem) -> list[Task]:
    """The example and every variant."""
    tasks = (course.task(problem, variant) for variant in [None, *course.variant_numbers(problem)])
    return list(filter(_is_solvable, tasks))


def _is_solvable(task: Task) -> bool:
    """A bad row of a lecturer's table is reported to those who have that variant, and stops nobody else."""
    try:
        return bool(task.answers)
    except InputError:
        return False
