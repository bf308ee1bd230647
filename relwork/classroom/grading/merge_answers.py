"""One student's answers, from all the files, rows and cells that hold them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import PurePosixPath

from relwork.classroom.grading.find_owners import is_unsaved
from relwork.classroom.grading.read_submissions import Notice, Submission
from relwork.classroom.roster import Enrolment
from relwork.errors import InputError
from relwork.i18n import _
from relwork.numerals import read_number
from relwork.problems.course import Course
from relwork.problems.task import Task

_LISTED = 6  # items that a notice spells out


@dataclass(slots=True)
class Work:
    """The answers that count: for each problem's number, what was typed under each key."""

    variant: int | None = None
    typed: dict[str, dict[str, str]] = field(default_factory=dict)
    notices: list[Notice] = field(default_factory=list)


def merge(owner: Enrolment, submissions: Sequence[Submission], course: Course) -> Work:
    """Choose the variant and, of the answers under it, the latest to each quantity."""
    work, ordered = Work(), sorted(submissions, key=_order)
    file = ordered[-1].file

    def note(message: str, is_fault: bool = False, **fields: object) -> None:
        work.notices.append(Notice(file, message.format(file=file, student=owner.student, **fields), is_fault))

    last_rows = {each.form: each for each in ordered}
    if any(each.form and each.entries != last_rows[each.form].entries for each in ordered):
        note(_("{file}: {student} filled in the form more than once, and the last row counts."))
    ordered = [each for each in ordered if not each.form or each is last_rows[each.form]]
    stated = _variants_by_answers(ordered, course)
    work.variant = owner.variant or next(iter(stated), None)
    if work.variant is None:
        note(_("{file}: {student} gives no variant, so the work is not graded: add it there or to the roster."), True)
        return work
    taken = work.variant if work.variant in stated or not stated else stated[0]
    if len(stated) > 1 or taken != work.variant:
        message = _("{file}: {student} answered under variants {stated}; {variant} counts, having the most answers.")
        if owner.variant:
            message = _("{file}: {student} answered under variant {stated}; the roster's variant {variant} is marked.")
        note(message, stated=", ".join(map(str, sorted(stated))), variant=work.variant)
    changed, unassigned = _collect(work, [each for each in ordered if each.variant in (taken, None)], course)
    if changed:
        note(_("{file}: {student} gave different answers, and the latest count: {changes}."), changes=_some(changed))
    if unassigned:
        note(_("{file}: {student} also answered {problems}, which the assignment lacks."), problems=_some(unassigned))
    return work


def _order(submission: Submission) -> tuple[float, list[str]]:
    """By time, then by name, so that "answers (2).csv" comes after "answers.csv" and "v10" after "v9"."""
    path = [*submission.parts[:-1], PurePosixPath(submission.parts[-1]).stem]
    return submission.time, [re.sub(r"\d+", lambda digits: digits[0].zfill(9), part) for part in path]


def _variants_by_answers(ordered: Sequence[Submission], course: Course) -> list[int]:
    """The variants that have answers: those that exist first, then by the count of answers, then the latest."""
    answered: dict[int, set[tuple[str, str]]] = defaultdict(set)
    for each in reversed(ordered):
        if each.variant is not None:
            answered[each.variant].update(entry[:2] for entry in each.entries if entry.answer)

    def rank(variant: int) -> tuple[bool, int]:
        exists = any(isinstance(_task(course, problem, variant), Task) for problem, _name in answered[variant])
        return not exists, -len(answered[variant])

    return sorted((variant for variant in answered if answered[variant]), key=rank)


def _collect(work: Work, ordered: Sequence[Submission], course: Course) -> tuple[list[str], list[str]]:
    """Fill in the work; give the answers that were changed, and the problems that are not assigned."""
    changed, unassigned, faults = {}, dict[str, None](), set()
    for submission in ordered:
        withdraws = is_unsaved(submission)
        for problem, name, text, line in submission.entries:
            if not text and not withdraws:
                continue
            place = _place(course, problem, work.variant, name)
            if place is None:
                unassigned[problem] = None
            elif isinstance(place, str):
                if (submission.file, problem, place) not in faults:
                    work.notices.append(submission.fault(line, place))
                faults.add((submission.file, problem, place))
            else:
                key, unit = place
                typed, text = work.typed.setdefault(problem, {}), _with_unit(text, unit) if unit else text
                if typed.get(key) and not _are_equal(typed[key], text):
                    changed[problem, key] = f"{problem} {key} {typed[key][:20]} → {text[:20] or '—'}"
                typed[key] = text
    return list(changed.values()), list(unassigned)


@lru_cache(maxsize=2**14)
def _task(course: Course, problem: str, variant: int) -> Task | str | None:
    """The task; or why there is none; or None if the problem is not assigned."""
    try:
        found = course.problem(problem)
        if found not in course.homework(found.chapter):
            return None
        task = course.task(found, variant)
        return task if task.answers else None
    except InputError as error:
        return str(error)


@lru_cache(maxsize=2**16)
def _place(course: Course, problem: str, variant: int, name: str) -> tuple[str, str] | str | None:
    """The key that a name means, with the unit that follows the name if it is not the quantity's own."""
    task = _task(course, problem, variant)
    if not isinstance(task, Task):
        return task
    try:
        key = task.asked[0] if not name and len(task.asked) == 1 else task.key(name)
    except InputError as error:
        return str(error)
    unit = re.split(r",\s*|\s[(\[]", name)[-1].rstrip(")]")
    is_other = unit not in (name, "") and task.quantities[key].unit.factor(unit) not in (None, 1)
    return key, unit if is_other else ""


def _with_unit(text: str, unit: str) -> str:
    """Under the heading "Q, %", 14,67 means 14,67 %."""
    with suppress(InputError):
        return text if read_number(text).unit else f"{text} {unit}"
    return text


def _are_equal(one: str, other: str) -> bool:
    with suppress(InputError):
        return read_number(one)[::2] == read_number(other)[::2]
    return one == other


def _some(items: Iterable[str]) -> str:
    listed = list(items)
    return "; ".join(listed[:_LISTED]) + (f"; … (+{len(listed) - _LISTED})" if len(listed) > _LISTED else "")
