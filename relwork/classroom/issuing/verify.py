"""Solving every variant of a course, to find what would fail a student or weaken the marking."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from relwork.classroom.issuing.twin_variants import Answers, Crowd
from relwork.classroom.issuing.verify_texts import text_warnings
from relwork.errors import InputError
from relwork.i18n import _
from relwork.problems.course import Course
from relwork.problems.own.chapter import OwnChapter
from relwork.problems.own.fields import Place, noting
from relwork.problems.own.formulas import Written
from relwork.problems.own.steps import Step, Steps
from relwork.problems.problem import Problem
from relwork.problems.quantity import Quantity
from relwork.problems.task import Task
from relwork.tables import collected_remarks
from relwork.tables.remarks import listed

_FAR_ROUTE = 0.2  # of scale: a correct route is hardly so far from the usual one
_EXAMPLE = 0  # stands among the variants' numbers

Known = Mapping[str, float]  # the givens and the steps of one variant


class Report(NamedTuple):
    faults: list[str]  # to be mended
    warnings: list[str]
    solved: dict[str, int]  # by problem, how many variants were solved


def verify(course: Course) -> Report:
    report = Report([], [], {})
    with collected_remarks() as remarks:
        for chapter in course.own:
            with noting(report.faults):
                _verify_chapter(course, chapter, report)
        for problem in course.homework():
            if not isinstance(problem.steps, Steps):
                _verify_printed(course, problem, report)
    report.warnings.extend([*remarks, *_unlisted(course), *_unequal(course, report.solved)])
    return Report([*dict.fromkeys(report.faults)], [*dict.fromkeys(report.warnings)], report.solved)


def _verify_printed(course: Course, problem: Problem, report: Report) -> None:
    with noting(report.faults):
        for variant in course.variant_numbers(problem):
            with noting(report.faults):
                report.solved[problem.id] = report.solved.get(problem.id, 0) + bool(
                    course.task(problem, variant).answers
                )


def _verify_chapter(course: Course, chapter: OwnChapter, report: Report) -> None:
    place, rows = chapter.table.place, course.variants.rows(chapter.table)
    if (
        used := course.variants.path(chapter.table.name, chapter.table.file)
    ).resolve() != chapter.table.file and chapter.table.file.exists():
        message = _("its variants come from {used}, so {unused} is not read: delete the one that you do not want.")
        report.warnings.append(place.says(message, used=used, unused=chapter.table.file.name))
    if not course.homework(chapter.number):
        message = _('none of its problems is assigned: add "{number}" to “problems” in course.toml.')
        report.warnings.append(place.says(message, number=chapter.number))
    for key, column in chapter.table.columns.items():
        outside = [n for n, row in rows.items() if not column.low <= row[key] <= column.high]
        if outside and key not in chapter.table.constants:
            message = _("the table has values outside the range: check them, or draw the table again.")
            report.warnings.append(_within(place.given(key).says(message), outside))
    report.warnings.extend(text_warnings(chapter))
    for problem in chapter.problems.values():
        steps = problem.steps
        assert isinstance(steps, Steps)
        with noting(report.faults):
            if picture := Task.example(problem).picture():
                _kind, _content = picture.file  # refuses a damaged one
        data = {_EXAMPLE: Task.example(problem).data} | {number: steps.data(row) for number, row in rows.items()}
        solved = _verify_steps(steps, data, course.tolerance, report)
        report.solved[problem.id] = len(solved)
        report.warnings.extend(_twins(course, problem, solved, steps.place))


def _verify_steps(steps: Steps, data: Mapping[int, Known], tolerance: float, report: Report) -> list[int]:
    """Gives the variants that can be solved."""
    used = {name for step in steps.steps for formula in step.formulas for name in formula.names}
    for key in (key for key in steps.given if key not in used):
        report.warnings.append(steps.place.given(key).says(_("no formula uses it: check the formulas, or remove it.")))
    known = {variant: steps.known(each) for variant, each in data.items()}
    for step in steps.steps:
        values = _values(step.formula, known, report.faults, step)
        known = {variant: known[variant] | {step.key: value} for variant, value in values.items()}
        for route in step.also:
            if far := [n for n, gap in _gaps(step, route, known, report.faults).items() if gap > _FAR_ROUTE]:
                message = _("this route is over 20% off the main formula, and earns full marks: check it.")
                report.warnings.append(_within(route.place.says(message), far))
        for form in (form for forms in step.mistakes.values() for form in forms):
            gaps = _gaps(step, form, known, report.warnings)
            same = [variant for variant, gap in gaps.items() if gap <= tolerance]
            if same and len(same) == len(known):
                message = _("the mistake equals the answer in every variant: change its formula, or remove it.")
                report.faults.append(form.place.says(message))
            elif same:
                message = _(
                    "the mistake equals the answer, within the tolerance, and earns full marks: change the data."
                )
                report.warnings.append(_within(form.place.says(message), same))
        if (negative := [n for n, value in values.items() if value < 0]) and values[_EXAMPLE] > 0:
            message = _("the result is negative, unlike the example's: check that it may be.")
            report.warnings.append(_within(step.formula.place.says(message), negative))
        if step.is_asked and _is_near_certain(step.quantity, values.values()):
            message = _("it is nearly 1, so a rough answer passes: if it is a probability, set probability = true.")
            report.warnings.append(step.formula.place.says(message))
    return [variant for variant in known if variant != _EXAMPLE]


def _is_near_certain(quantity: Quantity, values: Collection[float]) -> bool:
    """Only a probability is marked by its distance from 1."""
    whole = None if quantity.is_probability else quantity.unit.whole
    return bool(whole and values and all(0.95 * whole < value < whole for value in values))


def _values(formula: Written, known: Mapping[int, Known], said: list[str], of: Step | None = None) -> dict[int, float]:
    """The value in each variant that has one. Why the others have none is `said`, once for each reason."""
    values, failed = {}, defaultdict(list)
    for variant, names in known.items():
        try:
            value = formula.value(names)
            if of:
                of.check(value)
            values[variant] = value
        except InputError as error:
            failed[str(error)].append(variant)
    said += [_within(sentence, variants) for sentence, variants in failed.items()]
    return values


def _gaps(step: Step, other: Written, known: Mapping[int, Known], said: list[str]) -> dict[int, float]:
    """How far another formula is from the step's own, as marking measures that."""
    gaps = {}
    for variant, value in _values(other, known, said).items():
        exact = known[variant][step.key]
        scale = step.quantity.scale(exact)
        gaps[variant] = abs(value - exact) / scale if scale else math.inf if value != exact else 0
    return gaps


def _twins(course: Course, problem: Problem, variants: Sequence[int], place: Place) -> Iterator[str]:
    crowd, example = Crowd(len(variants)), Answers(Task.example(problem), course.tolerance)
    for at, variant in enumerate(variants, 1):
        crowd.put(at, Answers(course.task(problem, variant), course.tolerance))
    if pairs := sorted({tuple(sorted(variants[at - 1] for at in pair)) for pair in crowd.copied().items()}):
        message = _("these variants share their answers: {pairs}; change their data, or widen the ranges.")
        yield place.says(message, pairs=listed(f"{one} = {other}" for one, other in pairs))
    if given_away := [variants[at - 1] for at, answers in crowd.answers.items() if example.pass_for(answers)]:
        yield _within(place.says(_("the worked example's answers earn full marks: change the data.")), given_away)


def _unlisted(course: Course) -> Iterator[str]:
    folder = course.file.parent if course.file else Path()
    for path in sorted(folder.glob("[Cc]hapter*.toml")):
        if not any(path.samefile(chapter.file) for chapter in course.own):
            yield _("{file} is not part of the course: add it to “chapters” in course.toml.").format(file=path.name)


def _unequal(course: Course, solved: Mapping[str, int]) -> Iterator[str]:
    counts = {p.id: len(course.variant_numbers(p)) for p in course.homework() if p.id in solved}
    if len(set(counts.values())) > 1:
        fewest, most = min(counts, key=counts.__getitem__), max(counts, key=counts.__getitem__)
        message = _(
            "Problem {fewest} has fewer variants than {most} ({few} against {many}): is a table missing or cut?"
        )
        yield message.format(fewest=fewest, most=most, few=counts[fewest], many=counts[most])


def _within(sentence: str, variants: Sequence[int]) -> str:
    """The sentence, with the variants that it is about: 1-4, 9."""
    numbers = sorted(set(variants) - {_EXAMPLE})
    runs = ([n for _at, n in run] for _gap, run in groupby(enumerate(numbers), lambda each: each[1] - each[0]))
    spans = listed(f"{run[0]}-{run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs)
    where = [_("the example")] * (_EXAMPLE in variants) + [_("variants: {list}").format(list=spans)] * bool(numbers)
    return f"{sentence.removesuffix('.')} ({'; '.join(where)})."
