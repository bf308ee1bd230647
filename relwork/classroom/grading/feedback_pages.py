"""A student's feedback as one HTML page, which needs no network and holds nobody else's results."""

from functools import lru_cache
from html import escape

from relwork import notation
from relwork.classroom.grading.grades import Graded, Grades, points_text
from relwork.classroom.grading.result_stamps import STAMP
from relwork.i18n import _, language
from relwork.marking.feedback import LABELS, Feedback
from relwork.problems.course import Course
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
@media screen and (max-width:40em){table,tbody{display:block;min-width:0} th:first-child{display:none}
tr{display:flex;flex-wrap:wrap;border-bottom:1px solid #ddd} th,td{flex:1;min-width:0;border:0}
td:first-child{flex:100%} th:last-child,td:last-child{flex:1.3}}
""" + "".join(f".{verdict}{{color:{colour}}}" for verdict, (_sign, _word, colour) in LABELS.items())


def feedback_page(grades: Grades, student: Graded) -> str:
    """The right values are shown only if the course shows solutions."""
    name, shows = escape(student.person.student), grades.course.show_solutions
    who = f"{_('Group')} {student.person.group}. " * bool(student.person.group) + f"{_('Variant')} {student.variant}"
    total = _("Score: {score} of {most}.").format(score=points_text(student.score), most=points_text(grades.max_score))
    if mark := grades.mark(student):
        total += f" {_('Mark')}: {escape(mark)} ({points_text(grades.per_cent(student))} %)."
    rule = _("Each problem is worth one point. Working steps, shown in grey, are not scored.")
    if any(grades.course.weight(problem) != 1 for problem in grades.problems):
        rule = _("Each problem's points stand beside its title. Working steps, shown in grey, are not scored.")
    links = (
        f'<a href="#p{id}"><small>{id}</small><b>{points_text(each)}</b></a>' for id, each in student.points.items()
    )
    headings = [_("Quantity"), _("Your answer"), *[_("Right value")] * shows, _("Verdict")]
    header = "<tr>" + "".join(f"<th>{heading}</th>" for heading in headings) + "</tr>"
    verdicts = {key: f'<b class="{key}">{sign} {_(word)}</b>' for key, (sign, word, _colour) in LABELS.items()}
    return "\n".join(
        [
            f'<!doctype html><html lang="{language()}"><meta charset="utf-8"><meta name="generator" content="{STAMP}">',
            f'<meta name="viewport" content="width=device-width"><title>{name}</title><style>{_STYLE}</style>',
            f"<h1>{name}</h1><p>{escape(who)}. <b>{total}</b></p><nav>{' '.join(links)}</nav>",
            f"<p>{rule}</p>",
            *(f'<p class="note">{escape(notice.message)}</p>' for notice in student.notices),
            *(_section(each, student, grades.course, header, verdicts) for each in student.feedback.values()),
            "</html>",
        ]
    )


def _section(feedback: Feedback, student: Graded, course: Course, header: str, verdicts: dict[str, str]) -> str:
    problem, first = feedback.task.problem, feedback.first_slip
    steps = _step_cells(feedback.task, course.show_solutions, language())
    points, most, note = student.points[problem.id], course.weight(problem), ""
    if points < most * feedback.score - 1e-9:
        message = _("Answers given after the solution was opened earn {share} % of their points.")
        note = f'<p class="note">{message.format(share=points_text(100 * course.credit_after_solution))}</p>'
    title = escape(_("Problem {id}. {title}").format(id=problem.id, title=_(problem.title)))
    rows = []
    for key, mark in feedback.marks.items():
        what, right = steps[key]
        comment = "" if mark.verdict == "correct" or key == first else feedback.comment(key)
        verdict = verdicts[mark.verdict] + (comment and f"<small>{escape(comment)}</small>")
        rows.append(f"{what}<td><code>{escape(mark.typed[:200])}</code></td>{right}<td>{verdict}</td></tr>")
    return (
        f'<section id="p{problem.id}"><h2>{title} <span>{points_text(points)} / {points_text(most)}</span></h2>{note}'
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
