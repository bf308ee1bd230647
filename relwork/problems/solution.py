"""A task written out for a reader: its statement and data, and each step as formula, numbers and result."""

import html
import re
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import TYPE_CHECKING, Any

from relwork import notation
from relwork.i18n import _
from relwork.problems.problem import Problem
from relwork.problems.quantity import Quantity
from relwork.problems.task import Task
from relwork.problems.traced import BREAK, Tex, Traced, number_piece
from relwork.problems.working import Working

if TYPE_CHECKING:
    from relwork.frames import Frame

_FEWEST_TABLED = 3  # steps
_GIVEN_DIGITS = 8
_ONE_LINE = 180  # characters of LaTeX
_SHORT_BRACKET = re.compile(rf"(\([^(){BREAK}]{{1,25}}){BREAK}([^(){BREAK}]{{1,25}}\))( \\cdot (?=\())?")


@dataclass(frozen=True)
class Step:
    """A step of a worked solution. The formula and the numbers are LaTeX, with a newline where a line may break."""

    key: str
    quantity: Quantity
    value: float
    formula: str
    numbers: str

    @property
    def rule(self) -> str:
        """`symbol = formula` in LaTeX, with no numbers."""
        return " = ".join(filter(None, [notation.symbol_tex(self.quantity.symbol), self.formula]))

    @property
    def tex(self) -> str:
        """`symbol = formula = numbers = result unit` in LaTeX."""
        result = notation.number_tex(self.value, probability=self.quantity.is_probability)
        sides = [self.rule, *([self.numbers] if self.numbers not in ("", self.formula, result) else []), result]
        unit = _as_tex_text(self.quantity.unit.after(notation.number(self.value)))
        unit = unit.replace("%", r"\%").replace("·", r"}{\cdot}\text{")
        space = r"\ " if unit.startswith(" ") else ""
        unit_tex = r"\,\%" if unit == r" \%" else rf"{space}\text{{{unit.strip()}}}" if unit else ""
        return _SHORT_BRACKET.sub(_kept_whole, f" = {BREAK}".join(sides)) + unit_tex

    @property
    def markdown(self) -> str:
        return f"{notation.plain_markdown(self.quantity.name)}:\\\n{inline_math(self.tex)}"


def _kept_whole(bracket: re.Match[str]) -> str:
    """A line breaks between (1 − q₁) and (1 − q₂), not within them."""
    return bracket[1] + bracket[2] + (bracket[3] + BREAK if bracket[3] else "")


def _as_tex_text(unit: str) -> str:
    """Renderers share no way to escape TeX's own signs, so a lecturer's unit gets their full-width twins."""
    unit = re.sub(r"\^(-?\d+)", lambda power: power[1].translate(notation.SUPERSCRIPTS), unit)
    return re.sub(r"[\\{}$&#_^~<>`]", lambda sign: chr(ord(sign[0]) + 0xFEE0), unit)


@dataclass(frozen=True)
class Family:
    """Like steps as a table, a row for each index. Some rows have just been shown in full."""

    rows: list[list[Step]]
    columns: list[Quantity]

    @property
    def title(self) -> str:
        return _("The rest are found in the same way")

    def table(self) -> tuple[list[str], list[list[str]]]:
        """A header and rows of HTML cells."""
        values = ([notation.number(s.value, probability=s.quantity.is_probability) for s in row] for row in self.rows)
        rows = [[html.escape(row[0].quantity.index), *cells] for row, cells in zip(self.rows, values, strict=True)]
        return ["<i>i</i>", *(symbol_and_unit(each.numbered("i")) for each in self.columns)], rows

    @property
    def markdown(self) -> str:
        return f"{self.title}:\n\n" + notation.markdown_table(*self.table())


def _with_families(steps: list[Step], problem: Problem) -> list[Step | Family]:
    def families(row: list[Step]) -> list[str]:
        return [problem.family(step.key)[0] for step in row]

    shown: list[Step | Family] = []
    rows = (list(row) for _index, row in groupby(steps, lambda step: problem.family(step.key)[1] or step))
    for names, like in groupby(rows, families):
        run = list(like)
        in_full = _telling(run)
        is_tabled = (rest := len(run) - len(in_full)) > 1 and rest * len(names) >= _FEWEST_TABLED
        shown += [step for row in (in_full if is_tabled else run) for step in row]
        shown += [Family(run, [problem.quantities[name] for name in names])] * is_tabled
    return shown


def _telling(rows: list[list[Step]]) -> list[list[Step]]:
    """The rows up to the last that has a new shape. If the ends are special cases, they and one general row more."""
    *shapes, last = ([_shape(step) for step in row] for row in rows)
    first = max(map(shapes.index, shapes), default=0) + 1
    return rows[:first] if last in shapes else [*rows[:-1][: first + 1], rows[-1]]


def _shape(step: Step) -> set[str]:
    """The letters and operations of a formula, less its indices and numbers: like steps have the same."""
    return set(re.findall(r"\\frac|[^\W\d_]+|[-^]", re.sub(r"_\{(?:[^{}]|\{[^{}]*\})*\}|\\ldots", "", step.formula)))


def symbol_and_unit(quantity: Quantity) -> str:
    """A column's heading, in HTML."""
    unit = html.escape(_(quantity.unit.label))
    return notation.symbol_html(quantity.symbol) + (f", {unit}" if unit else "")


def inline_math(tex: str) -> str:
    """LaTeX as pieces of inline maths, so that a long formula wraps with the page."""
    pieces = [piece.strip() for piece in tex.split(BREAK)]
    if len(tex) > _ONE_LINE:  # a strut, or the fractions of one line would touch those of the next
        pieces = [r"\vphantom{\Bigg|}" + piece if r"\frac" in piece else piece for piece in pieces]
    return " ".join(rf"$\displaystyle {piece}{'{}' if piece[-1] in '=+-' else ''}$" for piece in pieces)


class _Tracing(Working):
    """Runs the steps on traced numbers, and keeps each one's formula."""

    def __init__(self, task: Task) -> None:
        given = task.problem.given
        super().__init__(
            {key: _given(given[key], value) if key in given else value for key, value in task.data.items()}
        )
        self._task = task
        self._steps: list[Step] = []

    def step(self, key: str, value: float, /, **slips: float | tuple[float, ...]) -> float:
        quantity = self._task.quantities[key]
        formula, numbers = (value.formula.text, value.numbers.text) if isinstance(value, Traced) else ("", "")
        if quantity.equation:
            formula, numbers = _(quantity.equation).replace("{i}", f"{{{quantity.index}}}"), ""
        self._steps.append(Step(key, quantity, float(value), formula, numbers))
        return _named(quantity, value, digits=4)


def _named(quantity: Quantity, value: float, digits: int) -> Traced:
    symbol = Tex(notation.symbol_tex(quantity.symbol))
    return Traced(value, symbol, number_piece(value, digits, quantity.is_probability))


def _given(quantity: Quantity, value: Any) -> Any:
    if isinstance(value, tuple):
        return tuple(
            _named(quantity.numbered(i), each, _GIVEN_DIGITS)
            for i, each in zip(quantity.indices(len(value)), value, strict=True)
        )
    return _named(quantity, value, _GIVEN_DIGITS)


def heading(task: Task) -> str:
    """The problem's number and title, with the variant."""
    text = _("Problem {id}. {title}").format(id=task.problem.id, title=_(task.problem.title))
    return text + (_(" (variant {variant})").format(variant=task.variant) if task.variant else "")


def data_tables(task: Task) -> list[tuple[list[str], list[list[str]]]]:
    """The given data as tables of HTML cells, each a header and rows: the single numbers, then the series."""
    singles = []
    series: dict[tuple[str, ...], list[tuple[Quantity, tuple[float, ...]]]] = {}
    for key, quantity in task.problem.given.items():
        if isinstance(value := task.data[key], tuple):
            series.setdefault(quantity.indices(len(value)), []).append((quantity.numbered("i"), value))
        else:
            text = html.escape(quantity.text(value, _GIVEN_DIGITS))
            singles.append([html.escape(quantity.name), notation.symbol_html(quantity.symbol), text])
    tables = [([_("Given"), _("Symbol"), _("Value")], singles)] if singles else []
    for indices, columns in series.items():
        rows = [[_series_label(each), *(notation.number(v, _GIVEN_DIGITS) for v in values)] for each, values in columns]
        tables.append((["<i>i</i>", *indices], rows))
    return tables


def _series_label(quantity: Quantity) -> str:
    return f"{html.escape(quantity.name)}, {symbol_and_unit(quantity)}"


def statement_html(task: Task) -> str:
    """The statement and the data in HTML that needs no maths renderer."""
    tables = (notation.html_table(header, rows) for header, rows in data_tables(task))
    return notation.inert(f"<p>{html.escape(_(task.problem.statement))}</p>" + "".join(tables))


class Solution:
    """A worked solution. `answers` holds the result of every step, in order; a notebook shows it in full."""

    def __init__(self, task: Task) -> None:
        self.task = task
        self.answers = {key: float(value) for key, value in task.answers.items()}

    @cached_property
    def steps(self) -> list[Step]:
        tracing = _Tracing(self.task)
        self.task.problem.steps(tracing)
        return tracing._steps

    @property
    def outline(self) -> list[Step | Family]:
        """The steps as they are shown: of many like ones, the first in full and then a table."""
        return _with_families(self.steps, self.task.problem)

    def to_frame(self) -> "Frame":
        """A row for each step, under its key: `title`, `symbol`, `value` and `unit`."""
        from relwork.frames import Frame

        rows = {
            key: (each.name, notation.symbol_text(each.symbol), self.answers[key], _(each.unit.label))
            for key, each in self.task.quantities.items()
        }
        titles = {"title": _("Quantity"), "symbol": _("Symbol"), "value": _("Value"), "unit": _("Unit")}
        return Frame(list(rows.values()), index=list(rows), columns=list(titles)).rename_axis("key").titled(titles)

    @property
    def meaning(self) -> str:
        """What the worked example's result means."""
        return _(self.task.problem.meaning) if self.task.is_example else ""

    @property
    def note(self) -> str:
        """What is said under the worked example, but not under a variant."""
        return _(self.task.problem.note) if self.task.is_example else ""

    def statement_markdown(self) -> str:
        title, statement = map(notation.plain_markdown, (heading(self.task), _(self.task.problem.statement)))
        tables = (
            notation.markdown_table(header, [[notation.inert(cell) for cell in row] for row in rows])
            for header, rows in data_tables(self.task)
        )
        return "\n\n".join([f"**{title}**", statement, *tables])

    def steps_markdown(self) -> str:
        steps = (f"{number}. {step.markdown}".replace("\n", "\n    ") for number, step in enumerate(self.outline, 1))
        ending = "\n>\n".join(f"> {notation.plain_markdown(text)}" for text in (self.note, self.meaning) if text)
        return "\n\n".join(filter(None, [*steps, ending]))

    def __repr__(self) -> str:
        lines = (
            f"{key}: {quantity.name}, {notation.symbol_text(quantity.symbol)} = {quantity.text(self.answers[key])}"
            for key, quantity in self.task.quantities.items()
        )
        return "\n".join([heading(self.task), *lines, *filter(None, [self.note, self.meaning])])

    def _repr_markdown_(self) -> str:
        return f"{self.statement_markdown()}\n\n{self.steps_markdown()}"
