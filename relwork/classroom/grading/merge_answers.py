"""One student's answers, from all the files, rows and cells that hold them."""

import re
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime
from functools import lru_cache
from pathlib import PurePosixPath

from relwork.classroom.grading.name_quantities import named_step
from relwork.classroom.grading.sign_uploads import is_unsaved
from relwork.classroom.grading.submission import Entry, History, Notice, Submission, some
from relwork.classroom.roster import Enrolment
from relwork.errors import InputError
from relwork.i18n import _
from relwork.numerals import read_number
from relwork.problems.course import Course
from relwork.problems.task import Task
from relwork.tables.remarks import quoted

Place = tuple[str, str]  # a problem's number and a step's key


@dataclass(slots=True)
class Work:
    """The answers that count: for each problem's number, what was typed under each key."""

    files: list[str]
    received: datetime | str
    variant: int | None = None
    typed: dict[str, dict[str, str]] = field(default_factory=dict)
    sources: dict[Place, tuple[Submission, Entry]] = field(default_factory=dict)
    history: dict[Place, History] = field(default_factory=dict)
    notices: list[Notice] = field(default_factory=list)


def merge(owner: Enrolment, submissions: Sequence[Submission], course: Course) -> Work:
    """Choose the variant and, of the answers under it, the latest to each quantity."""
    ordered, is_in_doubt = _with_last_rows(sorted(submissions, key=_order))
    file = ordered[-1].file
    work = Work(list(dict.fromkeys(each.file for each in submissions)), ordered[-1].received)

    def note(message: str, is_fault: bool = False, **fields: object) -> None:
        work.notices.append(Notice(file, message.format(file=file, student=owner.student, **fields), is_fault))

    for last in (each for each in ordered if each.form):
        if any(each.form == last.form and each.entries != last.entries for each in submissions):
            message = _("{file}: {student} filled in the form more than once, and the last row counts: row {line}.")
            note(message, line=last.line)
            if is_in_doubt:
                note(_("{file}: the order of days and months cannot be told: check which row of {student} is last."))
    stated = _variants_by_answers(ordered, course)
    own = next((each.own_variant for each in reversed(ordered) if each.own_variant), None)
    work.variant = owner.variant or (own if own in stated or not stated else stated[0])
    if work.variant is None:
        note(_("{file}: {student} gives no variant, so the work is not graded: add it there or to the roster."), True)
        return work
    taken = work.variant if work.variant in stated or not stated else stated[0]
    fields = {"stated": ", ".join(map(str, sorted(stated))), "variant": work.variant, "own": own}
    if len(stated) > 1 or taken != work.variant:
        message = _("{file}: {student} answered under variants {stated}; {variant} counts, having the most answers.")
        if owner.variant:
            message = _("{file}: {student} answered under variant {stated}; the roster's variant {variant} is marked.")
        elif work.variant == own:
            message = _("{file}: {student} answered under variants {stated}; {variant} counts, being the one chosen.")
        note(message, False, **fields)
    if own and own != work.variant and not owner.variant:
        note(
            _("{file}: {student} chose variant {own}, but has no answers in it; {variant} is marked."), False, **fields
        )
    changed, unassigned = _collect(work, [each for each in ordered if each.variant in (taken, None)], course)
    if changed:
        note(_("{file}: {student} gave different answers, and the latest count: {changes}."), changes=some(changed))
    if unassigned:
        note(_("{file}: {student} also answered {problems}, which the assignment lacks."), problems=some(unassigned))
    return work


def _order(submission: Submission) -> tuple[float, list[str]]:
    """By time, then by name, so that "answers (2).csv" comes after "answers.csv" and "v10" after "v9"."""
    path = [*submission.parts[:-1], PurePosixPath(submission.parts[-1]).stem]
    return submission.time, [re.sub(r"\d+", lambda digits: digits[0].zfill(9), part) for part in path]


def _with_last_rows(ordered: list[Submission]) -> tuple[list[Submission], bool]:
    """Without a form's earlier rows; and whether that hangs on the order of days and months."""
    forms, last_rows, is_in_doubt = defaultdict(list), set(), False
    for each in sorted((each for each in ordered if each.form), key=lambda each: each.position):
        forms[each.form].append(each)
    for rows in forms.values():
        ways = zip(*(each.stamps for each in rows), strict=False)  # none if any row has no time
        latest = {max(zip(stamps, range(len(rows)), strict=True))[1] for stamps in ways}
        is_in_doubt |= len(latest) > 1
        last_rows.add(rows[max(latest, default=-1)])
    return [each for each in ordered if not each.form or each in last_rows], is_in_doubt


def _variants_by_answers(ordered: Sequence[Submission], course: Course) -> list[int]:
    """The variants that have answers: those that exist first, then by the count of answers, then the latest."""
    answered: dict[int, set[Place]] = defaultdict(set)
    for each in reversed(ordered):
        if each.variant is not None:
            answered[each.variant].update(entry[:2] for entry in each.entries if entry.answer)

    def rank(variant: int) -> tuple[bool, int]:
        exists = any(isinstance(_task(course, problem, variant), Task) for problem, _name in answered[variant])
        return not exists, -len(answered[variant])

    return sorted((variant for variant in answered if answered[variant]), key=rank)


def _collect(work: Work, ordered: Sequence[Submission], course: Course) -> tuple[list[str], list[str]]:
    """Fill in the work; give the answers that were changed, and the problems that are not assigned."""
    changed, unassigned, faults, opened = {}, dict[str, None](), set(), dict[Place, datetime]()
    for submission in ordered:
        withdraws = is_unsaved(submission)
        for entry in submission.entries:
            problem, name, text, line, history = entry
            counts = text or withdraws
            if not counts and not history:
                continue
            step = _step(course, problem, work.variant, name)
            if not isinstance(step, tuple):
                if counts and step is None:
                    unassigned[problem] = None
                elif counts and step and (submission.file, problem, step) not in faults:
                    work.notices.append(submission.fault(line, step))
                    faults.add((submission.file, problem, step))
                continue
            key, unit = step
            if history and history.solution_opened:
                opened.setdefault((problem, key), history.solution_opened)
            if not counts:
                continue
            typed, text = work.typed.setdefault(problem, {}), _with_unit(text, unit) if unit else text
            if known := typed.get(key):
                source, earlier = work.sources[problem, key]
                is_beside = source is submission and bool(source.form)  # then the column headed by the key counts
                is_stale = name != key if is_beside else _is_later(earlier.history, history)
                old, new = (text, known) if is_stale else (known, text)
                if is_beside and not _are_equal(old, new):
                    work.notices.append(_two_columns(submission, *((earlier, entry) if is_stale else (entry, earlier))))
                elif not _are_equal(old, new):
                    changed[problem, key] = f"{problem} {key} {old[:20]} → {new[:20] or '—'}"
                if is_stale:
                    continue
            typed[key], work.sources[problem, key] = text, (submission, entry)
    work.history = {place: entry.history for place, (_from, entry) in work.sources.items() if entry.history}
    for place, time in opened.items():  # perhaps on another device than the answer came from
        history = work.history.get(place, History())
        is_after = history.after_solution or (not history.solution_opened and _is_later(history, History(time)))
        work.history[place] = history._replace(solution_opened=time, after_solution=is_after)
    return list(changed.values()), list(unassigned)


def _two_columns(form: Submission, used: Entry, unused: Entry) -> Notice:
    message = _("{used} and {unused} name one quantity, and only the former is used: rename or remove one.")
    first, second = (quoted(f"{each.problem} {each.quantity}") for each in (used, unused))
    return form.fault(used.line, message.format(used=first, unused=second))


def _is_later(one: History | None, other: History | None) -> bool:
    """An answer's own time, where both have one, is surer than its file's date."""
    return bool(one and other and one.time and other.time and one.time.timestamp() > other.time.timestamp())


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
def _step(course: Course, problem: str, variant: int, name: str) -> tuple[str, str] | str | None:
    """The key and the unit that a name means; or as `_task`."""
    task = _task(course, problem[:60], variant)
    try:
        return named_step(task, name[:1000]) if isinstance(task, Task) else task
    except InputError as error:
        return str(error)


def _with_unit(text: str, unit: str) -> str:
    """Under the heading "Q, %", 14,67 means 14,67 %. An answer's own unit or power of ten stands."""
    if unit.startswith("·") and re.search(r"(?i)\d ?[eе][-+−]?\d|[×·*xх] ?10|\^", text):
        unit = unit.partition(" ")[2]
    with suppress(InputError):
        return text if read_number(text).unit else f"{text} {unit}".strip()
    return text


def _are_equal(one: str, other: str) -> bool:
    with suppress(InputError):
        return read_number(one)[::2] == read_number(other)[::2]
    return one == other
