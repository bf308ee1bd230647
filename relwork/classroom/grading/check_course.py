"""Which tables and settings a class is graded on, and the signs that they are the wrong ones."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from relwork import resources
from relwork.classroom.grading.grades import Graded
from relwork.classroom.grading.submission import Notice
from relwork.errors import InputError
from relwork.i18n import _
from relwork.problems.course import FILE_NAME, Course, workbook_folder
from relwork.problems.own.table import OwnTable
from relwork.problems.problem import Problem
from relwork.problems.variant_files import table_files
from relwork.problems.variants import Table, Variants
from relwork.tables import collected_remarks

_FEWEST_STUDENTS = 3  # fewer may simply be weak
_WORST_FIT = 0.25  # the share of answers, among those that depend on the variant, that are right or a known mistake
_STRANGERS = (None, "other_variant")  # what is named in an answer that may come from another table


def what_is_used(course: Course, problems: Sequence[Problem], roster: Path | None) -> dict[str, str]:
    """Each thing under its title."""
    folders = defaultdict(list)
    for path in dict.fromkeys(_files_used(course, problems).values()):
        folders[_folder_name(path.parent)].append(path.name)
    settings = "; ".join(line for line in course.settings_lines() if not line.startswith(("problems", "statements")))
    used = {
        _("Problems"): ", ".join(problem.id for problem in problems),
        _("Tables of variants"): "; ".join(f"{folder} ({', '.join(names)})" for folder, names in folders.items()),
        _("Settings"): f"{course.file or _('no course.toml')} ({settings})",
        _("Roster"): roster.name if roster else "",
        _("The same answers in every variant"): ", ".join(_unvaried(course, problems)),
    }
    return {title: text for title, text in used.items() if text}


def warnings(
    course: Course, problems: Sequence[Problem], students: Sequence[Graded], roster: Path | None
) -> Iterator[Notice]:
    files = _files_used(course, problems)
    yield from _other_tables(course, files, roster)
    if roster and not course.file and (beside := roster.parent / FILE_NAME).is_file():
        message = _("{file} lies beside the roster, but is not used: to use it, give --course, or grade in its folder.")
        yield Notice(str(beside), message.format(file=beside))
    yield from _poor_fits(course, students)
    # The printed course has such problems, so with nothing chosen by the lecturer the summary's line is enough.
    is_chosen = course.problems is not None or course.own or course.variants.folder != resources.VARIANTS
    if is_chosen and (ids := _unvaried(course, problems)):
        message = _(
            "The answers to {problems} are the same in every variant: `relwork variants` draws ones that differ."
        )
        yield Notice(str(course.file or course.variants.folder), message.format(problems=", ".join(ids)))


def _files_used(course: Course, problems: Sequence[Problem]) -> dict[Table, Path]:
    files: dict[Table, Path] = {}
    for problem in problems:
        with suppress(InputError):  # it is reported with the answers that it stops
            files |= {table: _file(course, table) for table in course.tables(problem) if course.variants.rows(table)}
    return files


def _file(course: Course, table: Table) -> Path:
    """A folder of variants overrides the table that an own chapter names."""
    if isinstance(table, OwnTable) and table.name not in table_files(course.variants.folder)[0]:
        return table.file
    return course.variants.path(table.name)


def course_files(course: Course) -> list[Path]:
    """They are no submissions, even in a folder of such."""
    home = course.file.parent if course.file else Path()
    own = (path for each in course.own for path in (each.table.file, *(home / name for name in each.files)))
    return [*course.variants.files, *own]


def _folder_name(folder: Path) -> str:
    return _("built-in") if folder == resources.VARIANTS else str(folder if folder.name else folder.resolve())


def _other_tables(course: Course, files: dict[Table, Path], roster: Path | None) -> Iterator[Notice]:
    """Those beside the roster; and, if none are named at all, those in a folder such as variants-2027."""
    places = [roster.parent] if roster else []
    if course.variants.folder == resources.VARIANTS:
        places += [each for folder in (workbook_folder(), *places) for each in sorted(folder.glob("[vV]ariant*"))]
    for folder in {each.resolve(): each for each in reversed(places)}.values():
        with suppress(InputError, OSError), collected_remarks():
            other, own = Variants(folder), table_files(folder)[0]
            differing = {
                table: path
                for table, path in files.items()
                if table.name in own and other.rows(table) != course.variants.rows(table)
            }
            if differing:
                message = _(
                    "Graded on the tables: {used}. Others lie in {folder} ({files}): if the class had those, "
                    "name that folder in --variants or course.toml."
                )
                used = ", ".join(dict.fromkeys(_folder_name(path.parent) for path in differing.values()))
                names = ", ".join(other.path(table.name).name for table in differing)
                yield Notice(str(folder), message.format(used=used, folder=folder, files=names))


def _poor_fits(course: Course, students: Sequence[Graded]) -> Iterator[Notice]:
    """A weak class makes known mistakes. One that worked from other tables gives numbers that nothing explains."""
    answers, fitting, begun = Counter[int](), Counter[int](), defaultdict(set)
    problems: dict[int, dict[Problem, None]] = defaultdict(dict)
    for at, student in enumerate(students):
        for feedback in student.feedback.values():
            problem, varied = feedback.task.problem, _varied(course, feedback.task.problem)
            marks = [m for key, m in feedback.marks.items() if m.answer and m.verdict != "carried" and key in varied]
            if marks:
                answers[problem.chapter] += len(marks)
                fitting[problem.chapter] += sum(m.verdict != "wrong" or m.mistake not in _STRANGERS for m in marks)
                begun[problem.chapter].add(at)
                problems[problem.chapter][problem] = None
    for chapter, count in sorted(answers.items()):
        if len(begun[chapter]) >= _FEWEST_STUDENTS and fitting[chapter] <= _WORST_FIT * count:
            message = _(
                "Only {fitting} of {count} answers in chapter {chapter} fit the students' variants: "
                "the tables ({tables}) or the roster's variants are probably the wrong ones."
            )
            paths = _files_used(course, list(problems[chapter])).values()
            tables = ", ".join(f"{_folder_name(path.parent)}: {path.name}" for path in paths)
            yield Notice(tables, message.format(fitting=fitting[chapter], count=count, chapter=chapter, tables=tables))


def _unvaried(course: Course, problems: Sequence[Problem]) -> list[str]:
    found = []
    for problem in problems:
        with suppress(InputError):
            first, *others = course.variant_numbers(problem)
            if others and _varied(course, problem).isdisjoint(course.task(problem, first).asked):
                found.append(problem.id)
    return found


@lru_cache(maxsize=256)
def _varied(course: Course, problem: Problem) -> set[str]:
    """The steps whose results are not the same in every variant."""
    results = []
    for variant in course.variant_numbers(problem):
        with suppress(InputError):
            results.append(course.task(problem, variant).answers)
    keys = {key for each in results for key in each}
    return {key for key in keys if len({f"{each.get(key, -1):.9g}" for each in results}) > 1}
