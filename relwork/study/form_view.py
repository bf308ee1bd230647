"""A form as the parts of a view: the statement, a field for each step, the buttons and the help."""

from functools import lru_cache
from html import escape

from relwork import markup, notation
from relwork.i18n import _, language
from relwork.marking.feedback import LABELS
from relwork.marking.hints import hints
from relwork.problems.solution import Solution, data_tables, heading
from relwork.problems.task import Task
from relwork.study.form import Form
from relwork.study.screen import Event, Field, Part, button, remark, row

SIGNS = {"done": "✓", "begun": "◐", "new": "○"}


def form_parts(form: Form, id: str, place: Event, *more_buttons: str) -> list[Part]:
    """`id` tells this form's fields from those of any other on the same screen, and `place` tells its events."""
    buttons = [button(_("Check"), "check", style="rw-main"), button(_("Hint"), "hint"), _solution_button(form)]
    return [
        Part(id="statement", html=_statement(form.task, heading(form.task), language())),
        _working_switch(form),
        *(_field(form, key, id, place) for key in form.keys),
        remark("lead", _lead(form), "rw-lead"),
        row("buttons", *buttons, *more_buttons),
        Part(id="help", html=form.help and f'<div class="rw-help">{_help(form)}</div>'),
    ]


@lru_cache(maxsize=16)  # a view is made at every event, and drawing is its dearest part
def _statement(task: Task, title: str, _language: str) -> str:
    picture = task.picture()
    figure = f'<div class="rw-picture">{picture.svg}</div>' if picture else ""
    text = f'<p class="rw-title">{escape(title)}</p><p>{escape(_(task.problem.statement))}</p>'
    return text + "".join(_data(header, rows) for header, rows in data_tables(task)) + figure


def _data(header: list[str], rows: list[list[str]]) -> str:
    """Single numbers take two columns, not three, so that a phone shows the values."""
    if header[0] != _("Given"):
        return f'<div class="rw-series">{notation.html_table(header, rows)}</div>'
    lines = (f"<tr><td>{name}</td><td>{symbol}&nbsp;=&nbsp;{value}</td></tr>" for name, symbol, value in rows)
    return f'<table class="rw-given">{"".join(lines)}</table>'


def _working_switch(form: Form) -> Part:
    if len(form.task.asked) == len(form.task.answers):
        return Part(id="working", html="")
    label = escape(_("Show the working steps (not scored, but they locate a slip)"))
    return Part(
        id="working",
        html=f'<label class="rw-switch"><input type="checkbox"><span>{label}</span></label>',
        field=Field(text=str(int(form.shows_working)), event={"do": "working"}),
    )


def _field(form: Form, key: str, id: str, place: Event) -> Part:
    quantity, is_asked = form.task.quantities[key], key in form.task.asked
    entry = (
        f'<input name="{escape(f"{form.task.problem.id} {key}")}" placeholder="{"" if is_asked else _("optional")}" '
        'inputmode="decimal" enterkeyhint="next" autocomplete="off" autocapitalize="off" spellcheck="false">'
    )
    keys = "".join(
        f'<button type="button" tabindex="-1" data-insert="{inserted}" aria-label="{title}">{label}</button>'
        for label, inserted, title in (("×10ⁿ", "·10^", _("times ten to the power")), ("−", "-", _("minus")))
    )
    html = (
        f'<div class="rw-field"><label><span class="rw-name">{escape(quantity.name)}, '
        f"<b>{notation.symbol_html(quantity.symbol)}</b></span>{entry}"
        f'<span class="rw-unit">{escape(_(quantity.unit.label))}</span></label>'
        f'<span class="rw-keys">{keys}</span><div class="rw-note" aria-live="polite"></div></div>'
    )
    field = Field(text=form.typed.get(key, ""), event={"do": "answer", "key": key, **place})
    if key in form.typed or (is_asked and form.shows_missing):
        field["verdict"], field["note"] = form.feedback.verdicts[key], _note(form, key)
    return Part(id=f"{id} {key}", html=html, field=field)


def _note(form: Form, key: str) -> str:
    """The verdict, how the number was read, and what may have gone wrong."""
    feedback, mark = form.feedback, form.feedback.marks[key]
    sign, word = LABELS[mark.verdict][:2]
    reading = ""
    if mark.answer:
        value = form.task.quantities[key].text(mark.answer.value, 8)
        read = (
            f"{form.sums[key].strip('= ')} = {value}" if key in form.sums else _("read as {value}").format(value=value)
        )
        reading = f"({read})"
    said = feedback.lead().removeprefix(_lead(form)).strip() if key == feedback.first_slip else feedback.comment(key)
    verdict = f'<b class="rw-{mark.verdict}">{sign} {_(word)}</b> <span class="rw-quiet">{escape(reading)}</span>'
    return f"<span>{verdict}</span>" + (said and f"<div>{escape(said)}</div>")


def _lead(form: Form) -> str:
    """The slip itself is explained at its field."""
    if not form.typed and not form.shows_missing:
        return ""
    if key := form.feedback.first_slip:
        return _("Start with “{step}”.").format(step=form.task.quantities[key].name)
    return form.feedback.lead()


def _solution_button(form: Form) -> str:
    if form.offers_solution and not (form.task.variant and form.not_right):
        return button(_("Show the solution"), "solution")
    return button(_("Solution of a similar problem"), "twin")


def _help(form: Form) -> str:
    match form.help:
        case "hints":
            given = hints(form.feedback)[: form.hints_given]
            return markup.to_html("\n\n".join(f"{number}. {hint}" for number, hint in enumerate(given, 1)))
        case "twin":
            own = button(_("Show the solution of my variant"), "solution") if form.offers_solution else ""
            statement = _statement(form.twin, _("The same problem on other numbers"), language())
            return statement + _solution(form.twin, language()) + row("", own)["html"]
        case "confirmation":
            question = _(
                "This problem is not solved yet. Your answer sheet will record that you opened its solution, "
                "and your lecturer will see that."
            )
            if (credit := form.course.credit_after_solution) < 1:
                cost = _("Answers given after that earn {share}% of their credit.")
                question += " " + cost.format(share=notation.number(100 * credit))
            yes, no = button(_("Open it anyway"), "confirm"), button(_("I will try myself"), "close", style="rw-main")
            return f"<p>{escape(question)}</p>" + row("", no, yes)["html"]
    return _solution(form.task, language())


@lru_cache(maxsize=4)
def _solution(task: Task, _language: str) -> str:
    return f'<div class="rw-solution">{markup.to_html(Solution(task).steps_markdown())}</div>'
