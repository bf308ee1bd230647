"""A student's feedback as one HTML page, which needs no network and holds nobody else's results."""

from functools import lru_cache
from html import escape

from relwork import notation
from relwork.classroom.grading.mark_class import Graded, Grades
from relwork.classroom.grading.result_stamps import STAMP
from relwork.i18n import _, language
from relwork.marking.feedback import LABELS, Feedback
from relwork.problems.task import Task

_STYLE = """
body{font:16px/1.45 system-ui,sans-serif;color:#222;background:#fff;max-width:60em;margin:1.5em auto;padding:0 1em}
h2{font-size:1.15em;margin:1.8em 0 .3em;display:flex;justify-content:space-between;gap:1em}
h2 span{white-space:nowrap} nav a{display:inline-block;margin:0 .4em .4em 0;padding:.2em .6em;
text-align:center;text-decoration:none;color:inherit;background:#e3f0f8;border-radius:4px}
section{overflow-x:auto;break-inside:avoid} table{border-collapse:collapse;width:100%;min-width:36em;table-layout:fixed}
p{margin:.4em 0}
th,td{text-align:left;vertical-align:top;padding:3px 10px 3px 0;border-bottom:1px solid #ddd}
th{font-weight:normal;color:#555} th:first-child{width:36%} th:last-child{width:30%}
 code{overflow-wrap:anywhere} small{display:block}
.working{color:#666} .note{border-left:4px solid #c47f00;padding-left:8px}
""" + "".join(f".{verdict}{{color:{colour}}}" for verdict, (_sign, _word, colour) in LABELS.items())


def feedback_page(grades: Grades, student: Graded) -> str:
    """The right values are shown only if the course shows solutions."""
    name, shows = escape(student.person.student), grades.course.show_solutions
    who = f"{_('Group')} {student.person.group}. " * bool(student.person.group) + f"{_('Variant')} {student.variant}"
    total = _("Score: {score} of {most}.").format(score=_points(student.score), most=grades.max_score)
    links = (
        f'<a href="#p{id}"><small>{id}</small><b>{_points(each.score)}</b></a>' for id, each in student.feedback.items()
    )
    headings = [_("Quantity"), _("Your answer"), *[_("Right value")] * shows, _("Verdict")]
    header = "<tr>" + "".join(f"<th>{heading}</th>" for heading in headings) + "</tr>"
    verdicts = {key: f'<b class="{key}">{sign} {_(word)}</b>' for key, (sign, word, _colour) in LABELS.items()}
    return "\n".join(
        [
            f'<!doctype html><html lang="{language()}"><meta charset="utf-8"><meta name="generator" content="{STAMP}">',
            f'<meta name="viewport" content="width=device-width"><title>{name}</title><style>{_STYLE}</style>',
            f"<h1>{name}</h1><p>{escape(who)}. <b>{total}</b></p><nav>{' '.join(links)}</nav>",
            f"<p>{_('Each problem is worth one point. Working steps, shown in grey, are not scored.')}</p>",
            *(f'<p class="note">{escape(notice.message)}</p>' for notice in student.notices),
            *(_section(each, header, verdicts, shows) for each in student.feedback.values()),
            "</html>",
        ]
    )


def _section(feedback: Feedback, header: str, verdicts: dict[str, str], shows: bool) -> str:
    problem, steps, first = feedback.task.problem, _step_cells(feedback.task, shows, language()), feedback.first_slip
    title = escape(_("Problem {id}. {title}").format(id=problem.id, title=_(problem.title)))
    rows = []
    for key, mark in feedback.marks.items():
        what, right = steps[key]
        comment = "" if mark.verdict == "correct" or key == first else feedback.comment(key)
        verdict = verdicts[mark.verdict] + (comment and f"<small>{escape(comment)}</small>")
        rows.append(f"{what}<td><code>{escape(mark.typed[:200])}</code></td>{right}<td>{verdict}</td></tr>")
    return (
        f'<section id="p{problem.id}"><h2>{title} <span>{_points(feedback.score)} / 1</span></h2>'
        f"<p>{escape(feedback.lead())}</p><table>{header}{''.join(rows)}</table></section>"
    )


@lru_cache(maxsize=4096)
def _step_cells(task: Task, shows: bool, _language: str) -> dict[str, tuple[str, str]]:
    """The cells before and after a student's answer, which all who have this variant share."""
    cells = {}
    for key, quantity in task.quantities.items():
        row = "<tr>" if key in task.asked else '<tr class="working">'
        what = f"{row}<td>{escape(quantity.name)}, {notation.symbol_html(quantity.symbol)}</td>"
        cells[key] = what, f"<td>{escape(quantity.text(task.answers[key]))}</td>" if shows else ""
    return cells


def _points(score: float) -> str:
    return notation.number(round(score, 2), 6)
