"""The lecturer's notebook: a form that grades a class with no terminal, and pictures of the results."""

import html
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from relwork import notation
from relwork.classroom.grading.class_statistics import common_mistakes, problem_results
from relwork.classroom.grading.grades import Grades
from relwork.classroom.grading.mark_class import grade
from relwork.classroom.grading.result_files import GRADEBOOK, gradebook_path, write_results
from relwork.drawing.canvas import BLUE, ORANGE, Picture
from relwork.drawing.marks import rectangle
from relwork.drawing.plot import Axis, Plot
from relwork.errors import InputError
from relwork.i18n import _
from relwork.notation import paragraph, warning
from relwork.notebook.panel import Panel, button, row
from relwork.problems.course import Course, workbook_folder
from relwork.tables import SUFFIXES

_SHOWN = 20  # notices and names on the page; the gradebook has them all


def score_plot(grades: Grades) -> Picture:
    """How many students have each tenth of the full score."""
    shares = list(map(grades.per_cent, grades.students))
    tenths = Counter(min(share // 10, 9) for share in shares)
    plot = Plot(
        Axis(_("Score, % of the full score"), 0, 100, range(0, 101, 10), has_grid=False),
        Axis(_("Students"), 0, 1.1 * max(tenths.values(), default=1), is_whole=True),
    )
    plot.bars([10 * tenth + 5 for tenth in tenths], tenths.values(), breadth=9.2, notes=[*map(str, tenths.values())])
    caption = _("Students with at least half of the full score: {count} of {all}.")
    return plot.picture(caption.format(count=sum(share >= 50 for share in shares), all=len(shares)))


def problem_plot(grades: Grades) -> Picture:
    """For each problem, how many students solved it, went wrong in it, and did not begin it."""
    results = problem_results(grades)
    if not results:
        raise InputError(repr(grades))
    students = max(each.solved + each.flawed + each.untouched for each in results)
    ids = {float(at): each.problem.id for at, each in enumerate(results)}
    plot = Plot(
        Axis(_("Students"), 0, students, is_whole=True, has_grid=False, intervals=8),
        Axis("", len(results) - 0.5, -0.5, ids, has_grid=False),
        height_in=1.0 + 0.25 * len(results),
    )
    for at, each in enumerate(results):
        left = 0
        for label, count, fill, hatch in (
            (_("All correct"), each.solved, BLUE, ""),
            (_("With errors"), each.flawed, ORANGE, "///"),
            (_("Not begun"), each.untouched, "#d0d0d0", ""),
        ):
            plot.area(rectangle(left, at - 0.375, left + count, at + 0.375), fill, label, colour="white", hatch=hatch)
            left += count
    plot.legend("above")
    hardest = min(results, key=lambda each: each.mean)
    caption = _("The hardest problem is {id}, with a mean score of {mean}.")
    return plot.picture(caption.format(id=hardest.problem.id, mean=notation.number(hardest.mean, 2)))


class MistakeTable:
    """The class's most common typical mistakes."""

    def __init__(self, grades: Grades, count: int = 8) -> None:
        problems, students = defaultdict(list), defaultdict(set)
        for each in sorted(common_mistakes(grades), key=lambda each: grades.problems.index(each.problem)):
            problems[each.sentence].append(each.problem.id)
            students[each.sentence].update(each.students)
        common = sorted(students, key=lambda sentence: -len(students[sentence]))[:count]
        self.rows = [[", ".join(problems[sentence]), str(len(students[sentence])), sentence] for sentence in common]

    def __repr__(self) -> str:
        return "\n".join(" | ".join(cells) for cells in self.rows) or _("No typical mistake was recognised.")

    def _repr_html_(self) -> str:
        header, rows = [_("Problems"), _("Students"), _("Typical mistake")], [[*map(html.escape, r)] for r in self.rows]
        return notation.html_table(header, rows) if rows else paragraph(repr(self))


def mistake_table(grades: Grades, count: int = 8) -> MistakeTable:
    """The class's most common typical mistakes, each with the number of students who made it."""
    return MistakeTable(grades, count)


def grading_form() -> Panel:
    """Fields for the submissions, the roster and the assignment, and a button that grades and writes the results."""
    return GradingForm()


class GradingForm(Panel):
    """A path is absolute, or relative to the workbook's folder."""

    def __init__(self) -> None:
        self._folder = workbook_folder()
        here = sorted(path for path in self._folder.iterdir() if path.name[0] != "." and path.name != "en")
        batches = [path.name for path in here if path.is_dir() or path.suffix.lower() in (".zip", *SUFFIXES)]
        tables = [path.name for path in here if path.suffix.lower() in SUFFIXES]
        self.submissions = _field(_("Submissions"), _("a folder, a zip archive or a table"), batches)
        self.roster = _field(_("Roster"), _("optional"), tables)
        self.problems = _field(_("Assignment"), _("optional: chapters or problems, such as 1 2 3.1"))
        self.out = _field(_("Gradebook"), GRADEBOOK)
        self.button, self.report = button(_("Grade"), self.run, button_style="primary"), widgets.HTML()
        self.report.add_class("tex2jax_ignore").add_class("mathjax_ignore")
        self.bar = widgets.FloatProgress(max=1, layout={"visibility": "hidden"}, style={"description_width": "initial"})
        fields = [self.submissions, self.roster, self.problems, self.out]
        self.widget = widgets.VBox([*fields, row(self.button, self.bar), self.report])

    def run(self) -> None:
        self.button.disabled, self.bar.layout.visibility, self.report.value = True, "visible", ""
        try:
            self._grade()
        except InputError as error:
            self.report.value += warning(str(error))
        except OSError as error:
            message = _("{file} cannot be opened ({reason}): check the path, and close the file in other programs.")
            self.report.value += warning(message.format(file=error.filename, reason=error.strerror))
        finally:
            self.button.disabled, self.bar.layout.visibility = False, "hidden"

    def _grade(self) -> None:
        submissions, roster, out = self._path(self.submissions), self._path(self.roster), self._path(self.out)
        if not submissions:
            raise InputError(_("Name the folder or the archive with the students' files."))
        gradebook_path(out or self._folder, roster)
        grades = grade(submissions, roster=roster, course=self._course(), progress=self._progress)
        summary = "".join(paragraph(line) for line in repr(grades).splitlines())
        self.report.value = summary + _remarks(grades)
        if grades.students:
            written = write_results(grades, out or self._folder, self._progress)
            files = "".join(map(paragraph, written.lines())) + "".join(map(warning, written.remarks))
            plots = (f"<p>{each(grades).html()}</p>" for each in (score_plot, problem_plot))
            self.report.value = summary + files + _remarks(grades) + "".join(plots) + MistakeTable(grades)._repr_html_()

    def _path(self, field: widgets.Combobox) -> Path | None:
        typed = field.value.strip().strip('"')  # Windows's "Copy as path" adds quotes
        return self._folder / typed if typed else None

    def _course(self) -> Course:
        course, words = Course.load(), self.problems.value.replace(",", " ").replace(";", " ").split()
        if not words:
            return course
        homework = replace(course, problems=None).homework()
        assigned = {word: [p.id for p in homework if word in (p.id, str(p.chapter))] for word in words}
        if unknown := [word for word, ids in assigned.items() if not ids]:
            message = _("“{text}” is neither a chapter nor a homework problem: write the assignment as 1 2 3.1.")
            raise InputError(message.format(text=unknown[0]))
        return replace(course, problems=tuple(id for ids in assigned.values() for id in ids))

    def _progress(self, items: Sequence[Any], job: str) -> Iterator[Any]:
        self.bar.description = job
        for done, item in enumerate(items):
            self.bar.value = round(done / len(items), 2)
            yield item


def _field(label: str, hint: str, options: Sequence[str] = ()) -> widgets.Combobox:
    layout, style = {"width": "40em", "max_width": "98%"}, {"description_width": "9em"}
    return widgets.Combobox(description=label, placeholder=hint, options=list(options), layout=layout, style=style)


def _remarks(grades: Grades) -> str:
    lines = [(warning if notice.is_fault else paragraph)(notice.message) for notice in grades.notices[:_SHOWN]]
    if len(grades.notices) > _SHOWN:
        more = _("More notices, listed with the results: {count}.")
        lines.append(paragraph(more.format(count=len(grades.notices) - _SHOWN)))
    if absent := [person.student for person in grades.absent]:
        lines.append(paragraph(f"{_('No grade')}: {', '.join(absent[:_SHOWN])}" + ", …" * (len(absent) > _SHOWN)))
    return f'<div style="margin-top:12px">{"".join(lines)}</div>'
