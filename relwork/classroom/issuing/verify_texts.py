"""What an own chapter says, apart from its numbers, that a student would see or be marked on otherwise than meant."""

import re
from collections.abc import Iterator

from relwork.classroom.issuing.own_notebooks import is_about, sections
from relwork.i18n import N_, _
from relwork.markup import mathml
from relwork.problems.own.chapter import OwnChapter
from relwork.problems.own.functions import CONSTANTS
from relwork.problems.own.latex import CODE, MATHS
from relwork.problems.own.steps import Steps
from relwork.problems.problem import Problem
from relwork.problems.toml_files import short
from relwork.tables.measures import measure

_LATEX = re.compile(r"\$[^$]*[\\_^=][^$]*\$|\$\w\$|\\[a-zA-Z]{2,}")
_PRICES = re.compile(r"\$\d[^$\\_^=]*[^\W\d]{2}[^$\\_^=]*\s\$|\$[\s,.;][^$\\_^=]*[^\W\d]{2}[^$\\_^=]*\d ?\$")
_LOST_IN_PROSE = {
    r"\[\^[^\]\s]+\]": N_("the footnote {text} is shown as typed: put its words in the text."),
    r"(?<!!)\[[^\]\n]+\]\((?![a-z]+:|#|[^)]*\.ipynb)[^)\n]+\)": N_(
        "students do not get the file of the link {text}: give its address on the web."
    ),
}


def text_warnings(chapter: OwnChapter) -> Iterator[str]:
    place = chapter.table.place
    yield from (place.then(_("theory")).says(message, text=short(text)) for message, text in _theory(chapter.theory))
    headings = [heading for heading, _text in sections(chapter.theory)]
    for problem in chapter.problems.values():
        steps = problem.steps
        assert isinstance(steps, Steps)
        if problem.theory != problem.title and not any(is_about(each, problem) for each in headings):
            message = _("the theory has no heading “{section}”: spell “section” as the heading is spelt.")
            yield steps.place.says(message, section=problem.theory)
        if all(key in chapter.table.constants for key in problem.given):
            yield steps.place.says(_("no given has a range, so practice only repeats the example: add ranges."))
        for key, quantity in problem.given.items():
            if quantity.title != (first := chapter.table.quantities[key].title):
                message = _("it shares its column with “{title}”: if it is another quantity, rename it.")
                yield steps.place.given(key).says(message, title=short(first))
        yield from _wording(problem, steps)


def _wording(problem: Problem, steps: Steps) -> Iterator[str]:
    quantities = {**problem.given, **problem.quantities}
    texts = [problem.title, problem.statement, problem.hint, problem.meaning, *problem.mistakes.values()]
    if found := _LATEX.search("\n".join([*texts, *(each.title for each in quantities.values())])):
        message = _("{text} is shown as typed, since only the theory takes LaTeX: write letters such as ω and λ.")
        yield steps.place.says(message, text=short(found[0]))
    for step in steps.steps:
        if step.is_asked and measure(f"x, {step.quantity.unit.label}").factor != 1:
            message = _("the unit has a factor, so an answer typed in full is wrong: remove the factor.")
            yield step.formula.place.says(message)
    for key in (key for key in quantities if key in CONSTANTS):
        message = _("in its formulas “{name}” is your own quantity, not the constant: rename it if you need both.")
        yield steps.place.says(message, name=key)


def _theory(markdown: str) -> Iterator[tuple[str, str]]:
    """Each message, with the text that it is about."""
    pieces = MATHS.split(CODE.sub("", markdown))
    for formula in pieces[1::2]:
        if _PRICES.fullmatch(formula):
            yield _("{text} is read as a formula: write a dollar sign as \\$."), formula
        elif unread := re.search(r"<code>|<mi>(\\\w+)", mathml(formula.strip("$"))):
            yield _("the site cannot show {text}: check its spelling and brackets."), unread[1] or formula
    for pattern, message in _LOST_IN_PROSE.items():
        yield from ((_(message), text) for text in re.findall(pattern, " ".join(pieces[::2])))
