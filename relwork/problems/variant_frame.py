"""A chapter's table of variants as a pandas frame, headed by the symbols of its problems."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

from relwork.i18n import _
from relwork.problems.course import Course
from relwork.problems.problem import Chapter, Problem
from relwork.problems.quantity import Quantity
from relwork.problems.solution import symbol_and_unit
from relwork.problems.variants import Table

if TYPE_CHECKING:
    from relwork.frames import Frame

Column = tuple[Table, str]


class _Cell(float):
    """A number that remembers its column, so that the given which it becomes can be found."""

    column: Column


def variant_frame(course: Course, chapter: Chapter) -> "Frame":
    """The columns of the chapter's own tables, and those of other chapters' tables that its problems take."""
    from relwork.frames import Frame

    own = [table for table in chapter.tables if not table.shared]
    columns = {(table, name): "" for table in own for name in next(iter(course.variants.rows(table).values()), ())}
    stated = [(id, (table, name), each) for table in own for name, (id, each) in table.headings.items()]
    found = [(problem.id, *pair) for problem in chapter.homework for pair in _givens(course, problem)]
    for id, column, quantity in stated + found:
        columns[column] = columns.get(column) or f"<small>{id}</small><br>{symbol_and_unit(quantity)}"
    values = {name: {n: row[name] for n, row in course.variants.rows(table).items()} for table, name in columns}
    frame = Frame(values).sort_index().rename_axis("variant")
    return frame.titled({"variant": _("Variant")} | {name: heading for (_table, name), heading in columns.items()})


def _givens(course: Course, problem: Problem) -> Iterator[tuple[Column, Quantity]]:
    def first_row(table: Table) -> Mapping[str, Any]:
        row = dict(course.variants.row(table, min(course.variants.rows(table), default=1)))
        for name in () if table.shared else row:
            row[name] = _Cell(row[name])
            row[name].column = table, name
        return row

    data = problem.variant(first_row) if problem.variant else {}
    for key, quantity in problem.given.items():
        if isinstance(series := data[key], tuple):
            members = zip(map(quantity.numbered, quantity.indices(len(series))), series, strict=True)
        else:
            members = zip([quantity], [series], strict=True)
        yield from ((value.column, each) for each, value in members if isinstance(value, _Cell))
