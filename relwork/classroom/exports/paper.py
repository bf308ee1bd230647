"""What is printed: a variant's handout, the table of answers, and a variant's worked solutions, as plain HTML."""

import base64
import html
import math
import re
from collections.abc import Iterable, Sequence

from relwork import notation
from relwork.classroom.exports.formula_lines import formula_lines
from relwork.i18n import _
from relwork.problems.solution import Family, Solution, data_tables, heading, symbol_and_unit
from relwork.problems.task import Task

FORMULA = re.compile(r'<script type="math/tex; mode=display">(.*?)</script>')  # as pandoc reads one in HTML
_PAGE_MM = 175  # between the margins
_LABEL_MM = 42  # the first column of a wide table may be wrapped to this width
_KEPT_ROWS = 30  # a longer table may run over to the next page
_MM_PER_PIXEL = 0.17
_BLANK = "_" * 14
_CLOSE = 0.62  # the scale of diagrams on a named sheet: their labels are then about six points high


def handout(tasks: Sequence[Task], title: str) -> str:
    """One variant's problems, each with a place for its answers."""
    parts = [
        _first_lines(_("Variant {variant}").format(variant=tasks[0].variant), title),
        f"<p>{_('Full name')} {_BLANK * 3} &nbsp; {_('Group')} {_BLANK}</p>",
    ]
    for task in tasks:
        asked = (task.quantities[key] for key in task.asked)
        rows = [[html.escape(each.name), symbol_and_unit(each), "&nbsp;"] for each in asked]
        form = _table([_("Find"), _("Symbol"), _("Answer")], rows)
        parts.append(f'<div class="problem">{_statement(task)}{form}</div>')
    return "\n".join(parts)


def named_handout(tasks: Sequence[Task], title: str, student: str, group: str) -> str:
    """One student's problems, set closely: the data and the places for answers run on as text."""
    about = [group and f"{_('Group')} {group}", _("Variant {variant}").format(variant=tasks[0].variant), title]
    parts = [_first_lines(html.escape(student), " · ".join(filter(None, about)))]
    for task in tasks:
        name = html.escape(_("Problem {id}. {title}").format(id=task.problem.id, title=_(task.problem.title)))
        lines = [_styled("Close", f"<b>{name}.</b> {html.escape(_(task.problem.statement))}"), _diagram(task, _CLOSE)]
        for header, rows in data_tables(task):
            if header[0] == _("Given"):
                data = "; ".join(_item(name, f"{symbol} = {value}") for name, symbol, value in rows)
                lines.append(_styled("Close", f"<b>{_('Given')}:</b> {data}."))
            else:
                lines.append(_wide_table(header, rows))
        blanks = (
            _item(
                html.escape(each.name),
                f"{notation.symbol_html(each.symbol)} = {_BLANK} {html.escape(_(each.unit.label))}",
            )
            for each in map(task.quantities.__getitem__, task.asked)
        )
        lines.append(_styled("Blanks", " &ensp; ".join(blanks).replace(">", f"><b>{_('Find')}:</b> ", 1)))
        parts.append(f'<div class="problem close">{"".join(lines)}</div>')
    return "\n".join(parts)


def _item(name: str, equation: str) -> str:
    return f'<span class="item">{name}, <span>{equation.strip().replace(" ", "&nbsp;")}</span></span>'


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
        tables = _wide_table([_("Variant"), *map(symbol_and_unit, asked.values())], rows)
        name = _("Problem {id}. {title}").format(id=problem.id, title=_(problem.title))
        parts.append(f"<h2>{html.escape(name)}</h2>{tables}")
    return "\n".join(parts)


def solutions(tasks: Sequence[Task], title: str) -> str:
    """One variant's problems, worked in full."""
    parts = [_first_lines(_("Solutions of variant {variant}").format(variant=tasks[0].variant), title)]
    for task in tasks:
        parts.append(_statement(task))
        for number, step in enumerate(Solution(task).outline, 1):
            if isinstance(step, Family):
                parts += [_styled("Step", f"{number}. {step.title}"), _wide_table(*step.table())]
                continue
            name = html.escape(step.quantity.name)
            label = _styled("Step", f"{number}. " + (f"<b>{name}</b>" if step.key in task.asked else name))
            *lines, last = (f'<script type="math/tex; mode=display">{tex}</script>' for tex in formula_lines(step.tex))
            parts += [label, *(_styled("Continued", line) for line in lines), _styled("Formula", last)]
    return "\n".join(parts)


def _first_lines(name: str, title: str) -> str:
    return f"<h1>{name}</h1>{_styled('Course', html.escape(title))}"


def _styled(style: str, content: str) -> str:
    """A paragraph in one of the styles that both page.css and word_styles.xml define."""
    return f'<div data-custom-style="{style}"><p>{content}</p></div>'


def _statement(task: Task) -> str:
    parts = [f"<h2>{html.escape(heading(task))}</h2>", _styled("Statement", html.escape(_(task.problem.statement)))]
    parts.append(_diagram(task))
    for header, rows in data_tables(task):
        parts.append(_table(header, rows) if header[0] == _("Given") else _wide_table(header, rows))
    return "".join(parts)


def _diagram(task: Task, scale: float = 1) -> str:
    if not (picture := task.picture()):
        return ""
    kind, content = picture.file
    source = f"data:image/{kind};base64,{base64.b64encode(content).decode()}"
    width_mm = min(picture.width * _MM_PER_PIXEL * scale, _PAGE_MM)
    size = f'width="{width_mm * 96 / 25.4:.0f}"'  # in the pixels of CSS, which pandoc takes too
    style = "Beside" if scale < 1 and width_mm < 0.62 * _PAGE_MM else "Diagram"
    return _styled(style, f'<img src="{source}" alt="{html.escape(picture.caption)}" {size}>')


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
    each = max(_width_mm(word) for column in columns for cell in column for word in cell.split() or [""])
    label = max(map(_width_mm, labels))
    parts = math.ceil(len(columns) / max((_PAGE_MM - min(label, _LABEL_MM)) // each, 1))
    count = math.ceil(len(columns) / parts)
    label = max(min(label, _PAGE_MM - count * each), min(label, _LABEL_MM))
    each = min((_PAGE_MM - label) / count, max(each, 30))
    tables = []
    for start in range(0, len(columns), count):
        part_header, *part_rows = zip(labels, *columns[start : start + count], strict=True)
        tables.append(_table(part_header, part_rows, [label, *[each] * (len(part_header) - 1)]))
    return "".join(tables)


def _width_mm(cell: str) -> float:
    """With room for the widest of the fonts that may stand in for ours."""
    text = html.unescape(re.sub("<[^>]*>", "", cell))
    return 4 + sum(2.6 if letter.isalpha() else 2.1 for letter in text)


def _table(header: Sequence[str], rows: Sequence[Sequence[str]], widths_mm: Sequence[float] = (98, 35, 42)) -> str:
    columns = "".join(f'<col style="width:{100 * width / _PAGE_MM:.1f}%">' for width in widths_mm)
    lines = []
    for at, cells in enumerate([header, *rows]):
        # Word keeps a table on one page only if each row but the last is kept with the next.
        style = "Kept" if at < len(rows) and (len(rows) <= _KEPT_ROWS or at < 2) else "Cell"
        tag = "td" if at else "th"
        lines.append("<tr>" + "".join(f"<{tag}>{_styled(style, cell)}</{tag}>" for cell in cells) + "</tr>")
    return (
        f'<table style="width:{100 * sum(widths_mm) / _PAGE_MM:.0f}%"><colgroup>{columns}</colgroup>'
        f"<thead>{lines[0]}</thead><tbody>{''.join(lines[1:])}</tbody></table>"
    )
