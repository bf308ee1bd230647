"""What is printed: a variant's handout, the table of answers, and a variant's worked solutions, as plain HTML."""

import base64
import html
import re
from collections.abc import Iterable, Sequence

from relwork import notation
from relwork.classroom.formula_lines import formula_lines
from relwork.i18n import _
from relwork.problems.quantity import Quantity
from relwork.problems.solution import Solution, data_tables, heading
from relwork.problems.task import Task

FORMULA = re.compile(r'<script type="math/tex; mode=display">(.*?)</script>')  # as pandoc reads one in HTML
_PAGE_LETTERS = 92  # how many fit across the page in a table
_LABEL_LETTERS = 30  # the first column of a wide table wraps at this width
_PAGE_MM = 175
_MM_PER_PIXEL = 0.17


def handout(tasks: Sequence[Task], title: str) -> str:
    """One variant's problems, each with a place for its answers."""
    blank = "_" * 14
    parts = [
        _first_lines(_("Variant {variant}").format(variant=tasks[0].variant), title),
        f"<p>{_('Full name')} {blank * 3} &nbsp; {_('Group')} {blank}</p>",
    ]
    for task in tasks:
        asked = (task.quantities[key] for key in task.asked)
        rows = [[html.escape(each.name), _symbol_and_unit(each), ""] for each in asked]
        form = _table([_("Find"), _("Symbol"), _("Answer")], rows, (56, 20, 24))
        parts.append(f'<div class="problem">{_statement(task)}{form}</div>')
    return "\n".join(parts)


def answer_tables(problems: Iterable[Sequence[Task]], title: str, tolerance: float) -> str:
    """For each problem, given as its tasks, a table with a row for each variant."""
    parts = [_first_lines(_("Answers"), title)]
    for tasks in problems:
        problem = tasks[0].problem
        asked = {key: task.quantities[key] for task in tasks for key in task.asked}
        rows = [
            [str(task.variant), *(_answer(task, key, tolerance) if key in task.asked else "—" for key in asked)]
            for task in tasks
        ]
        tables = _wide_table([_("Variant"), *map(_symbol_and_unit, asked.values())], rows)
        name = _("Problem {id}. {title}").format(id=problem.id, title=_(problem.title))
        parts.append(f"<h2>{html.escape(name)}</h2>{tables}")
    return "\n".join(parts)


def solutions(tasks: Sequence[Task], title: str) -> str:
    """One variant's problems, worked in full."""
    parts = [_first_lines(_("Solutions of variant {variant}").format(variant=tasks[0].variant), title)]
    for task in tasks:
        parts.append(_statement(task))
        for number, step in enumerate(Solution(task).steps, 1):
            name = html.escape(step.quantity.name)
            label = _styled("Step", f"{number}. " + (f"<b>{name}</b>" if step.key in task.asked else name))
            lines = (f'<script type="math/tex; mode=display">{line}</script>' for line in formula_lines(step.tex))
            parts.append(label + "".join(_styled("Formula", line) for line in lines))
    return "\n".join(parts)


def _first_lines(name: str, title: str) -> str:
    return f"<h1>{name}</h1>{_styled('Course', html.escape(title))}"


def _styled(style: str, content: str) -> str:
    """A paragraph in one of the styles that both page.css and word_styles.xml define."""
    return f'<div data-custom-style="{style}"><p>{content}</p></div>'


def _statement(task: Task) -> str:
    parts = [f"<h2>{html.escape(heading(task))}</h2>", _styled("Statement", html.escape(_(task.problem.statement)))]
    if picture := task.picture():
        source = f"data:image/png;base64,{base64.b64encode(picture.png).decode()}"
        size = f"width:{min(picture.width * _MM_PER_PIXEL, _PAGE_MM):.0f}mm"
        parts.append(_styled("Diagram", f'<img src="{source}" alt="{html.escape(picture.caption)}" style="{size}">'))
    for header, rows in data_tables(task):
        parts.append(_table(header, rows, (56, 20, 24)) if header[0] == _("Given") else _wide_table(header, rows))
    return "".join(parts)


def _symbol_and_unit(quantity: Quantity) -> str:
    unit = html.escape(_(quantity.unit.label))
    return notation.symbol_html(quantity.symbol) + (f", {unit}" if unit else "")


def _answer(task: Task, key: str, tolerance: float) -> str:
    """The answer, and after it that of any other correct route that would not pass for it."""
    quantity, values = task.quantities[key], [task.answers[key]]
    for route in task.routes:
        if key in route and all(abs(route[key] - value) > tolerance * quantity.scale(value) for value in values):
            values.append(route[key])
    return f" {_('or')} ".join(notation.number(value, probability=quantity.is_probability) for value in values)


def _wide_table(header: list[str], rows: list[list[str]]) -> str:
    """A table cut into as many as it takes to fit the page, each with the first column."""
    labels, *columns = zip(header, *rows, strict=True)
    first = min(max(map(_letters, labels)), _LABEL_LETTERS) + 3
    widths = [max(_letters(word) for cell in column for word in cell.split() or [""]) + 3 for column in columns]
    count = max((_PAGE_LETTERS - first) // max(widths), 1)
    count = -(-len(columns) // -(-len(columns) // count))  # the same number of tables, filled evenly
    tables = []
    for start in range(0, len(columns), count):
        part_header, *part_rows = zip(labels, *columns[start : start + count], strict=True)
        share = min((_PAGE_LETTERS - first) / count, max(*widths, 16))
        shares = [100 * each / _PAGE_LETTERS for each in (first, *[share] * (len(part_header) - 1))]
        tables.append(_table(part_header, part_rows, shares))
    return "".join(tables)


def _letters(cell: str) -> int:
    return len(html.unescape(re.sub("<[^>]*>", "", cell)))


def _table(header: Sequence[str], rows: Iterable[Sequence[str]], percents: Sequence[float]) -> str:
    columns = "".join(f'<col style="width:{percent:.1f}%">' for percent in percents)
    head = "".join(f"<th>{cell}</th>" for cell in header)
    body = "".join("<tr>" + "".join(f"<td>{cell}</td>" for cell in cells) + "</tr>" for cells in rows)
    return (
        f'<table style="width:{sum(percents):.0f}%"><colgroup>{columns}</colgroup>'
        f"<thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"
    )
