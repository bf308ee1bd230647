"""Grading a class: read every file, find whose it is, and mark the numbers again."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from relwork import notation
from relwork.classroom.grading import match_names as names
from relwork.classroom.grading.find_owners import Register, by_owner, home
from relwork.classroom.grading.find_uploads import Upload, find_files, read_uploads
from relwork.classroom.grading.merge_answers import Work, merge
from relwork.classroom.grading.read_submissions import Notice, Submission, read_submissions
from relwork.classroom.grading.result_stamps import is_result
from relwork.classroom.roster import Enrolment, read_roster
from relwork.errors import InputError
from relwork.i18n import _
from relwork.marking.feedback import Feedback, mark
from relwork.problems.course import Course
from relwork.problems.problem import Problem

Progress = Callable[[Sequence[Any], str], Iterable[Any]]  # gives the items back, showing how far the named job is


def quietly(items: Sequence[Any], _job: str) -> Iterable[Any]:
    return items


@dataclass(frozen=True, slots=True)
class Graded:
    """One student's result. Each problem is worth one point."""

    person: Enrolment
    variant: int
    feedback: dict[str, Feedback]  # by the problem's number
    files: list[str]
    notices: list[Notice]  # those about the student's own answers

    @property
    def score(self) -> float:
        return round(sum(each.score for each in self.feedback.values()), 10)


@dataclass(frozen=True, repr=False)
class Grades:
    """A class's results, with the students in name order."""

    course: Course
    problems: list[Problem]  # the assignment
    students: list[Graded]
    absent: dict[Enrolment, list[str]]  # those on the roster with no grade, each with any files that were of no use
    notices: list[Notice]
    roster: Path | None

    @property
    def max_score(self) -> int:
        return len(self.problems)

    @property
    def faults(self) -> list[Notice]:
        """The notices about input that could not be used."""
        return [notice for notice in self.notices if notice.is_fault]

    def __repr__(self) -> str:
        if not self.students:
            return _("No answers were found: name the students' files, or a folder or a zip archive of them.")
        mean = notation.number(sum(each.score for each in self.students) / len(self.students), 3)
        lines = [
            _("Students graded: {count}. Mean score: {mean} of {most}.").format(
                count=len(self.students), mean=mean, most=self.max_score
            ),
            _("Problems: {problems}.").format(problems=", ".join(problem.id for problem in self.problems)),
            _("Notices: {count}, of which about input that could not be used: {faults}.").format(
                count=len(self.notices), faults=len(self.faults)
            ),
        ]
        if self.roster:
            lines.append(_("On the roster with no grade: {count}.").format(count=len(self.absent)))
        return "\n".join(lines)


def grade(
    *paths: Path | str, roster: Path | str | None = None, course: Course | None = None, progress: Progress = quietly
) -> Grades:
    """Grade files, folders and zip archives. A bad file becomes a notice; a bad roster or course raises InputError."""
    course, roster = course or Course.load(), Path(roster) if roster else None
    register, notices = Register(read_roster(roster) if roster else []), list[Notice]()
    skipped = [*course.variants.folder.glob("chapter*.*"), *filter(None, [roster])]
    submissions, useless = _read(find_files(map(Path, paths), skipped), notices, progress)
    owned = by_owner(submissions, register, notices)
    del submissions  # so that each student's rows are freed as soon as they are merged
    works = {}
    for person in sorted(owned, key=lambda each: (_alphabetical(each.student), _alphabetical(each.group))):
        own = owned.pop(person)
        works[person] = merge(person, own, course), list(dict.fromkeys(each.file for each in own))
    problems = _assignment(course, (work for work, _files in works.values()))
    students = []
    for person in progress(list(works), _("Marking")):
        work, files = works.pop(person)
        if graded := _marked(person, work, files, problems, course):
            students.append(graded)
        notices += work.notices
        useless += [] if graded else [(person.student, file) for file in files]
    absent = _absent(register, students, useless)
    notices = sorted(dict.fromkeys(notices), key=lambda notice: not notice.is_fault)
    return Grades(course, problems, students, absent, notices, roster)


def _read(
    files: list[tuple[Path, Upload]], notices: list[Notice], progress: Progress
) -> tuple[list[Submission], list[tuple[str, str]]]:
    """The submissions; and each file that gave none, after the name that its path suggests."""
    submissions: list[Submission] = []
    failed: list[tuple[str, tuple[str, ...], str]] = []
    for path, unread in progress(files, _("Reading")):
        for upload in read_uploads(path, unread):
            if is_result(upload.content):
                continue
            try:
                submissions += (found := read_submissions(upload, notices))
                failed += [] if found else [(upload.name, upload.parts, "")]
            except InputError as error:
                failed.append((upload.name, upload.parts, str(error)))
    folders = {each.parts[:length] for each in submissions for length in range(len(each.parts))}
    useless = []
    for file, parts, reason in failed:
        if parts[-1].lower().endswith(".ipynb"):
            if not reason and names.is_anybodys(parts[-1]) and home(parts) in folders:
                continue  # a whole workbook was handed in, and its answers are in the sheet
            message = _("{file} holds no record of a check, and the forms save to answers.csv: ask for that file.")
        else:
            message = _("{file} is not an answer sheet, or has no answers in it: ask for answers.csv.")
        notices.append(Notice(file, reason or message.format(file=file), is_fault=True))
        useless.append((names.name_from_path(parts), file))
    return submissions, useless


def _assignment(course: Course, works: Iterable[Work]) -> list[Problem]:
    if course.problems is not None:
        return course.homework()
    answered = {problem for work in works for problem, typed in work.typed.items() if any(typed.values())}
    chapters = sorted({course.problem(problem).chapter for problem in answered})
    return [problem for chapter in chapters for problem in course.homework(chapter)]


def _marked(person: Enrolment, work: Work, files: list[str], problems: list[Problem], course: Course) -> Graded | None:
    """None if nothing can be marked: a missing grade is noticed and mended, whereas a zero may be taken as earned."""
    if work.variant is None or (not work.typed and any(notice.is_fault for notice in work.notices)):
        return None
    feedback = {}
    for problem in problems:
        try:
            feedback[problem.id] = mark(course.task(problem, work.variant), work.typed.get(problem.id, {}), course)
        except InputError as error:
            if not any(str(error) in notice.message for notice in work.notices):
                work.notices.append(Notice(files[-1], f"{files[-1]}: {error}", is_fault=True))
    return Graded(person, work.variant, feedback, files, work.notices) if feedback else None


def _absent(register: Register, students: list[Graded], useless: list[tuple[str, str]]) -> dict[Enrolment, list[str]]:
    graded = {each.person for each in students}
    absent: dict[Enrolment, list[str]] = {person: [] for person in register.roster if person not in graded}
    for name, file in useless:
        if (person := register.only(name)) in absent:
            absent[person].append(file)
    return absent


def _alphabetical(text: str) -> str:
    return text.casefold().replace("ё", "е")
