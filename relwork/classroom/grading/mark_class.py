"""Grading a class: read every file, find whose it is, and mark the numbers again."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

from relwork.classroom.grading import read_paths
from relwork.classroom.grading.check_course import course_files, warnings, what_is_used
from relwork.classroom.grading.find_owners import by_owner
from relwork.classroom.grading.find_uploads import Upload, find_files, read_uploads
from relwork.classroom.grading.grades import Graded, Grades
from relwork.classroom.grading.match_names import alphabetical
from relwork.classroom.grading.merge_answers import Work, merge
from relwork.classroom.grading.read_submissions import read_submissions
from relwork.classroom.grading.register import Register
from relwork.classroom.grading.result_stamps import is_result
from relwork.classroom.grading.submission import Notice, Submission, some
from relwork.classroom.roster import Enrolment, read_roster
from relwork.errors import InputError
from relwork.i18n import _
from relwork.marking.feedback import mark
from relwork.problems.course import Course
from relwork.problems.problem import Problem
from relwork.study.sheet import earned
from relwork.tables import collected_remarks
from relwork.tables.remarks import quoted

Progress = Callable[[Sequence[Any], str], Iterable[Any]]  # gives the items back, showing how far the named job is


def quietly(items: Sequence[Any], _job: str) -> Iterable[Any]:
    return items


def grade(
    *paths: Path | str, roster: Path | str | None = None, course: Course | None = None, progress: Progress = quietly
) -> Grades:
    """Grade files, folders and zip archives. A bad file becomes a notice; a bad roster or course raises InputError."""
    course, roster = course or Course.load(), Path(roster) if roster else None
    with collected_remarks() as remarks:
        register = Register(read_roster(roster) if roster else [])
    notices = [Notice(str(roster), sentence) for sentence in remarks]
    with collected_remarks():  # the tables keep their own
        problems, students, useless = _grade(map(Path, paths), register, roster, course, notices, progress)
        first = [*warnings(course, problems, students, roster)]
        used = what_is_used(course, problems, roster)
    notices += [Notice(str(course.variants.folder), sentence) for sentence in course.variants.remarks]
    notices = first + sorted(dict.fromkeys(notices), key=lambda notice: not notice.is_fault)
    enrolled = set(register.roster)
    strangers = [each.person for each in students if roster and each.person not in enrolled]
    return Grades(course, problems, students, _absent(register, students, useless), notices, roster, used, strangers)


def _grade(
    paths: Iterable[Path],
    register: Register,
    roster: Path | None,
    course: Course,
    notices: list[Notice],
    progress: Progress,
) -> tuple[list[Problem], list[Graded], list[tuple[str, str]]]:
    """The assignment, the students' results, and the files that were of no use, each after its sender's name."""

    def score(person: Enrolment, own: list[Submission]) -> float:
        work = merge(person, own, course)
        graded = _marked(person, work, list(map(course.problem, work.typed)), course)
        return graded.score if graded else -1

    skipped = [*course_files(course), *filter(None, [roster])]
    submissions, useless = _read(find_files(paths, skipped), notices, progress)
    owned = by_owner(submissions, register, score, notices)
    people = sorted(owned, key=lambda each: (alphabetical(each.student), alphabetical(each.group)))
    works = {person: merge(person, owned.pop(person), course) for person in people}
    del submissions  # so that each student's rows are freed as soon as they are marked
    problems, students = _assignment(course, works.values()), []
    for person in progress(people, _("Marking")):
        graded = _marked(person, work := works.pop(person), problems, course)
        notices += work.notices
        if graded:
            students.append(graded)
            notices += _unreadable(graded, work)
            if unmarked := [each.id for each in problems if each.id not in graded.points]:
                message = _(
                    "The total of {student} lacks {problems}, so it gets no mark and is not in the Moodle file."
                )
                sentence = message.format(student=person.student, problems=some(unmarked, ", "))
                notices.append(Notice(work.files[-1], sentence))
        else:
            useless += [(person.student, file) for file in work.files]
    return problems, students, useless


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
        if not reason and read_paths.workbook_of(parts) in folders:
            continue  # a whole workbook was handed in, and its answers are in the sheet
        message = _("{file} is not an answer sheet, or has no answers in it: ask for answers.csv.")
        if parts[-1].lower().endswith(".ipynb"):
            message = _("{file} holds no record of a check, and the forms save to answers.csv: ask for that file.")
        notices.append(Notice(file, reason or message.format(file=file), is_fault=True))
        useless.append((read_paths.name_from_path(parts), file))
    return submissions, useless


def _assignment(course: Course, works: Iterable[Work]) -> list[Problem]:
    if course.problems is not None:
        return course.homework()
    answered = {problem for work in works for problem, typed in work.typed.items() if any(typed.values())}
    chapters = sorted({course.problem(problem).chapter for problem in answered})
    return [problem for chapter in chapters for problem in course.homework(chapter)]


def _marked(person: Enrolment, work: Work, problems: list[Problem], course: Course) -> Graded | None:
    """None if nothing can be marked: a missing grade is noticed and mended, whereas a zero may be taken as earned."""
    if work.variant is None or (not work.typed and any(notice.is_fault for notice in work.notices)):
        return None
    feedback, points, file = {}, {}, work.files[-1]
    after_solution = [place for place, each in work.history.items() if each.after_solution]
    for problem in problems:
        try:
            feedback[problem.id] = mark(course.task(problem, work.variant), work.typed.get(problem.id, {}), course)
        except InputError as error:
            if not any(str(error) in notice.message for notice in work.notices):
                work.notices.append(Notice(file, f"{file}: {error}", is_fault=True))
        else:
            keys = [key for id, key in after_solution if id == problem.id]
            points[problem.id] = course.weight(problem) * earned(feedback[problem.id], keys, course)
    graded = Graded(person, work.variant, feedback, work.files, work.notices, points, work.received, work.history)
    return graded if feedback else None


def _unreadable(student: Graded, work: Work) -> Iterator[Notice]:
    for id, feedback in student.feedback.items():
        for key, each in feedback.marks.items():
            if each.verdict == "unreadable":
                submission, entry = work.sources[id, key]
                message = _("the answer {text} of {student} to {problem} {quantity} cannot be read.").format(
                    text=quoted(each.typed), student=student.person.student, problem=id, quantity=key
                )
                yield submission.notice(submission.line if submission.form else entry.line, f"{message} {each.reason}")


def _absent(register: Register, students: list[Graded], useless: list[tuple[str, str]]) -> dict[Enrolment, list[str]]:
    graded = {each.person for each in students}
    absent: dict[Enrolment, list[str]] = {person: [] for person in register.roster if person not in graded}
    for name, file in useless:
        if (person := register.only(name)) in absent:
            absent[person].append(file)
    return absent
