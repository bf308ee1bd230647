"""Small ordinary outputs for a chapter's cells: labelled values, and the control questions."""

from collections.abc import Mapping

from relwork import notation
from relwork.book.common.markdown import Markdown
from relwork.i18n import _
from relwork.notebook.report import Report
from relwork.problems import contents
from relwork.study.questions import questions_markdown


def labelled(values: Mapping[str, float | str]) -> Markdown:
    """A line for each value, after its label: `labelled({"Repair time, h": 7.72})`."""
    shown = {label: v if isinstance(v, str) else notation.figure(float(v)) for label, v in values.items()}
    return Markdown(
        "\n".join(f"- {notation.plain_markdown(k)}: **{notation.plain_markdown(v)}**" for k, v in shown.items())
    )


def questions(chapter: int) -> Report:
    """A chapter's control questions, which check themselves, and its definitions. Nothing is scored or saved."""
    return Report(_("Control questions"), questions_markdown(contents.chapter(chapter).number))
