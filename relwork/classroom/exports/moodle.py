"""A question bank in Moodle XML: a category for each problem, a cloze question for each variant."""

import base64
import html
import math
import re
from collections.abc import Callable, Iterable, Iterator
from decimal import ROUND_DOWN, Context, Decimal
from itertools import groupby
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from relwork import notation
from relwork.i18n import _
from relwork.marking.closeness import COARSEST
from relwork.marking.feedback import mistake_sentence, theory_pointer
from relwork.problems.course import Course
from relwork.problems.problem import Problem
from relwork.problems.quantity import Quantity
from relwork.problems.solution import Solution, statement_html
from relwork.problems.task import Task
from relwork.problems.traced import BREAK

UPLOAD_LIMIT = 2_000_000  # bytes; PHP's stock upload_max_filesize is 2 MiB
_HEAD, _TAIL = b'<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n', b"</quiz>\n"
_MISTAKE_TOLERANCE = 0.01


class _Band(NamedTuple):
    """One alternative of a numerical field. Moodle's tolerance is absolute."""

    centre: Decimal
    tolerance: Decimal
    feedback: str = ""  # only a wrong answer has any

    def __str__(self) -> str:
        numbers = f"{_number(self.centre)}:{_number(self.tolerance)}"
        return f"%0%{numbers}#{_feedback(self.feedback)}" if self.feedback else f"={numbers}"


def question_bank(tasks: Iterable[Task], course: Course, title: str, solutions: bool) -> bytes:
    """The tasks, which come problem by problem, under a top category with this title. Solutions are feedback."""
    return next(_files(tasks, course, title, solutions, math.inf), _HEAD + _TAIL)


def whole_bank(tasks: Iterable[Task], course: Course, title: str, solutions: bool, say: Callable[[str], None]) -> bytes:
    """The bank as one file, with a word if a Moodle may refuse it."""
    bank = question_bank(tasks, course, title, solutions)
    if len(bank) > UPLOAD_LIMIT:
        say(_("The bank is over 2 MB, which some Moodle sites refuse: if yours does, give --out a folder."))
    return bank


def chapter_banks(tasks: Iterable[Task], course: Course, title: str, solutions: bool) -> Iterator[tuple[str, bytes]]:
    """The names and contents of a folder's files. A chapter too large to upload goes on in moodle_03_2.xml."""
    for chapter, own in groupby(tasks, lambda task: task.problem.chapter):
        for part, content in enumerate(_files(own, course, title, solutions, UPLOAD_LIMIT), 1):
            yield f"moodle_{chapter:02}{f'_{part}' * (part > 1)}.xml", content


def _files(tasks: Iterable[Task], course: Course, title: str, solutions: bool, limit: float) -> Iterator[bytes]:
    """Each file names the category of its first question, so they can be imported in any order."""
    content = bytearray()
    for problem, variants in groupby(tasks, lambda task: task.problem):
        digits = len(str(max(course.variant_numbers(problem))))  # Moodle sorts names as text
        _add_text(element := Element("question", type="category"), "category", _category(problem, course, title))
        category = unwritten = _xml(element)
        for task in variants:
            name = _("Problem {id}, variant {variant}").format(id=problem.id, variant=f"{task.variant:0{digits}}")
            question = _xml(_question(task, course, name, solutions))
            if content and sum(map(len, (_HEAD, content, unwritten, question, _TAIL))) > limit:
                yield _HEAD + content + _TAIL
                content, unwritten = bytearray(), category
            content += unwritten + question
            unwritten = b""
    if content:
        yield _HEAD + content + _TAIL


def _xml(question: Element) -> bytes:
    indent(question, level=1)
    return f"  {tostring(question, 'unicode')}\n".encode()


def _category(problem: Problem, course: Course, title: str) -> str:
    chapter = course.chapter(problem.chapter)
    names = [title, f"{chapter.number:02}. {_(chapter.title)}", f"{problem.id}. {_(problem.title)}"]
    # A doubled slash is a slash in a name, and a space parts it from a single one. Moodle strips tags from names.
    escaped = (re.sub("^/|/$", r" \g<0> ", name).replace("/", "//").replace("<", "&lt;") for name in names)
    return "/".join(["$course$", "top", *escaped])


def _question(task: Task, course: Course, name: str, solved: bool) -> Element:
    question, picture = Element("question", type="cloze"), task.picture()
    _add_text(question, "name", name)
    text = statement_html(task)
    kind, content = picture.file if picture else ("", b"")
    file_name = f"diagram.{kind.removesuffix('+xml')}"
    if picture:
        image = f'src="@@PLUGINFILE@@/{file_name}" alt="{_attribute(picture.caption)}" style="max-width:100%"'
        text = text.replace("</p>", f"</p><p><img {image}></p>", 1)
    body = _add_text(question, "questiontext", text + _answer_form(task, course), format="html")
    if picture:
        file = SubElement(body, "file", name=file_name, path="/", encoding="base64")
        file.text = base64.b64encode(content).decode()
    _add_text(question, "generalfeedback", _solution(task) if solved else "", format="html")
    hint = f"{_(task.problem.hint)} {theory_pointer(task.problem)}"
    _add_text(question, "hint", f"<p>{_text(hint.strip())}</p>", format="html")
    return question


def _text(text: str) -> str:
    """A lecturer's text, in which Moodle finds neither a field nor a formula."""
    return notation.inert(html.escape(text))


def _attribute(text: str) -> str:
    return html.escape(text).replace("{", "&#123;")


def _add_text(parent: Element, tag: str, text: str, **attributes: str) -> Element:
    element = SubElement(parent, tag, attributes)
    SubElement(element, "text").text = text
    return element


def _answer_form(task: Task, course: Course) -> str:
    rows = []
    for key in task.asked:
        quantity = task.quantities[key]
        field = f"{{1:NUMERICAL:{'~'.join(map(str, _bands(task, key, course)))}}}"
        unit = _text(_(quantity.unit.label))
        rows.append([_text(quantity.name), notation.symbol_html(quantity.symbol), f"{field} {unit}".strip()])
    advice = [
        _("Type a number alone, with no unit and with a decimal point: 0.85, or 2.7e-4 for 2.7·10⁻⁴."),
        _("Whether a comma is understood depends on the language of your Moodle page."),
        _digits_advice(course, any(_is_near_one(task, key) for key in task.asked)),
    ]
    return notation.html_table([_("Find"), _("Symbol"), _("Answer")], rows) + f"<p>{html.escape(' '.join(advice))}</p>"


def _digits_advice(course: Course, near_one: bool) -> str:
    """Moodle cannot follow a student's own rounded steps, so it needs more digits than the workbook does."""
    digits = max(math.ceil(-math.log10(course.tolerance)), 2) + 2
    advice = _("Significant digits to keep in every step: at least {digits}.").format(digits=digits)
    return advice + (" " + _("In a probability close to 1, count them after the leading nines.") if near_one else "")


def _is_near_one(task: Task, key: str) -> bool:
    return task.quantities[key].is_probability and task.answers[key] > 0.9


def _bands(task: Task, key: str, course: Course) -> list[_Band]:
    """The first band that holds an answer decides, so the right ones come first and the widest last."""
    quantity, exact = task.quantities[key], task.answers[key]
    right = [_band(route[key], quantity, course.tolerance) for route in task.routes if key in route]
    bands = list(dict.fromkeys(right))
    for mistake, value in _mistakes(task, key):
        band = _band(value, quantity, _MISTAKE_TOLERANCE, mistake_sentence(task.problem, mistake))
        if value and not any(abs(band.centre - earlier.centre) <= earlier.tolerance for earlier in bands):
            bands.append(band)
    near_one = _is_near_one(task, key)
    close = _("Close, but not close enough: check the arithmetic and the rounding.")
    close += " " + _digits_advice(course, near_one)
    if exact and course.tolerance < COARSEST:
        bands.append(_band(exact, quantity, COARSEST, close))
    if near_one and exact < 1:  # such as 0.9999 or 1 for 0.99994
        step = Decimal(1).scaleb(math.ceil(math.log10(1 - exact)))
        coarse = {Decimal(exact).quantize(unit) for unit in (step, step.scaleb(-1))}
        bands += [_Band(value, Decimal(0), close) for value in sorted(coarse)]
    return bands


def _mistakes(task: Task, key: str) -> Iterator[tuple[str, float]]:
    """Each typical mistake, with the value that it gives this step."""
    exact = task.answers[key]
    yield from ((mistake, run[key]) for mistake, run in task.slips if key in run)
    if is_probability := task.quantities[key].is_probability:
        yield "complement", 1 - exact
    factors = (10, 0.1, 100) if is_probability else (10, 0.1, 1000, 0.001)  # a slipped point; per cent; kilo
    yield from (("power_of_ten", exact * factor) for factor in factors)


def _band(value: float, quantity: Quantity, tolerance: float, feedback: str = "") -> _Band:
    """The value, rounded since Moodle shows it, with a tolerance that is narrowed by what rounding has moved it."""
    allowed = Decimal(tolerance * quantity.scale(value))
    if not allowed:
        return _Band(Decimal(0), Decimal(0), feedback)
    centre = round(Decimal(value), 2 - allowed.adjusted())
    return _Band(centre, Context(3, ROUND_DOWN).plus(allowed - abs(centre - Decimal(value))), feedback)


def _number(value: Decimal) -> str:
    """With a decimal point, whatever the language."""
    value = value.normalize()
    return f"{value:f}" if -5 < value.adjusted() < 15 else f"{value:e}"


def _feedback(sentence: str) -> str:
    """A } or ~ would end the field, so it becomes an entity. Moodle decodes the text once, then shows it as HTML."""
    return re.sub(r"[&<>{}~\\]", lambda match: f"&amp;#{ord(match[0])};", sentence)


def _solution(task: Task) -> str:
    """For Moodle's MathJax filter, in pieces so that a long formula wraps."""
    items = []
    for step in Solution(task).steps:
        pieces = (rf"\(\displaystyle {html.escape(piece, quote=False)}{{}}\)" for piece in step.tex.split(BREAK))
        items.append(f"<li>{_text(step.quantity.name)}:<br>{' '.join(pieces)}</li>")
    return f"<ol>{''.join(items)}</ol>"
