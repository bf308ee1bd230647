"""What surrounds the chapters, in the current language: the start page, the contents and the page's own words."""

from collections.abc import Mapping
from html import escape
from typing import Any

from relwork import markup
from relwork.i18n import _
from relwork.site.chapters import rules
from relwork.site.pages import Page, screen_place


def edition(title: str, pages: Mapping[int, Page], scripts: Mapping[int, str]) -> dict[str, Any]:
    """`Edition` of page.js. `scripts` names the file of each page."""
    title = title or _("Reliability of electric power supply")
    chapters = [{"number": number, "title": page["title"], "file": scripts[number]} for number, page in pages.items()]
    return {"title": title, "chapters": chapters, "start": _start_page(title, pages), "words": _words()}


def _start_page(title: str, pages: Mapping[int, Page]) -> Page:
    links = "".join(
        f'<li><a href="#chapter={number}"><b>{number}</b> {escape(page["title"].removeprefix(f"{number}. "))}</a></li>'
        for number, page in pages.items()
    )
    about = _(
        "Theory, worked examples, plots that move, and homework that is checked as you type. "
        "Work by calculator: there is nothing to install, and no Python to learn."
    )
    keeping = _(
        "Your answers stay in this browser, and nobody sees them until you hand in answers.csv. "
        "The same file carries your work to another device, or to the Jupyter edition. "
        "On a shared computer, download it and then choose “Finish and clear”."
    )
    blocks = [
        f'<h1>{escape(title)}</h1><p class="about">{about}</p>',
        f'<h2 id="sign-in">{_("Your name and variant")}</h2>{screen_place("sign-in")}',
        f'<h2>{_("Chapters")}</h2><ul class="chapters">{links}</ul>',
        f"<h2>{_('How to answer')}</h2>{markup.to_html(rules())}",
        f'<h2 id="answers">{_("My answers")}</h2><p>{keeping}</p>{screen_place("keeping")}',
        screen_place("progress"),
        f'<p class="aside"><a href="licences/index.html">{_("Licences")}</a></p>',
    ]
    html = "".join(f'<div class="cell">{block}</div>' for block in blocks)
    return Page(title=title, html=html, screens={"sign-in": {}, "keeping": {}, "progress": {}})


def _words() -> dict[str, str]:
    return {
        "contents": _("Contents"),
        "start": _("Start page"),
        "answers": _("My answers"),
        "homework": _("Homework"),
        "download": _("Download answers.csv"),
        "theme": _("Dark theme"),
        "signIn": _("Your name and variant"),
        "starting": _("Python is starting. A first visit downloads about 10 MB; then this part will come to life."),
        "noPython": _(
            "Python cannot start in this browser, so you can read, but the forms and sliders do not work: "
            "use a recent Chrome, Firefox or Safari, with WebAssembly allowed."
        ),
        "noFile": _("A file of the site did not load: check the network, or unpack the whole archive, and reload."),
        "stopped": _("Python has stopped: reload the page. Your saved answers are safe."),
        "idle": _("This part needs Python, which is not running."),
        "noStorage": _(
            "This browser's storage is full or forbidden, so your answers last only while this page is open: "
            "download them before you leave."
        ),
        "notSaved": _("The learning system is not saving your answers: download them before you leave."),
        "noSystem": _(
            "No learning system was found, so no score is reported: your answers are kept in this browser only."
        ),
        "noProblem": _("Problem {id} is not homework in this course."),
        "noChapter": _("This course has no chapter {id}."),
        "nothingYet": _("There are no answers to download yet."),
        "nameless": _("The file has no name in it: enter yours on the start page, and download it again."),
        "tooLarge": _("{id} is too large to be an answer sheet: choose answers.csv."),
        "cleared": _("✓ Your name and answers have been removed from this browser."),
        "close": _("Close"),
    }
