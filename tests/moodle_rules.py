"""Importing Moodle XML and marking a cloze question as Moodle does. It uses nothing of relwork.

The rules are those of question/format/xml, question/type/multianswer and question/type/numerical.
"""

import base64
import html
import re
from dataclasses import dataclass
from xml.dom import minidom

NUMBER = r"-?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?"


@dataclass
class Alternative:
    credit: float
    value: float
    tolerance: float
    feedback: str  # HTML


@dataclass
class Question:
    category: list[str]
    name: str
    text: str  # HTML, with {#1} and so on where the fields were
    fields: list[list[Alternative]]
    files: dict[str, bytes]
    general_feedback: str
    hint: str


def imported(content):
    questions, category = [], []
    for node in minidom.parseString(content).getElementsByTagName("question"):
        if node.getAttribute("type") == "category":
            names = re.split("(?<!/)/(?!/)", _text(node, "category"))
            category = [name.replace("//", "/").strip() for name in names]
            continue
        assert node.getAttribute("type") == "cloze"
        (body,) = node.getElementsByTagName("questiontext")
        assert body.getAttribute("format") == "html"
        files = {
            file.getAttribute("path") + file.getAttribute("name"): base64.b64decode(file.firstChild.data, validate=True)
            for file in body.getElementsByTagName("file")
        }
        text, fields = cloze(_text(node, "questiontext"))
        rest = _text(node, "generalfeedback"), _text(node, "hint")
        questions.append(Question(category, _text(node, "name"), text, fields, files, *rest))
    return questions


def _text(node, tag):
    text = node.getElementsByTagName(tag)[0].getElementsByTagName("text")[0]
    return "".join(child.data for child in text.childNodes).strip()


def cloze(text):
    """A field ends at the first } and an alternative at the first ~, unless a backslash stands before it."""
    fields = []

    def take(match):
        fields.append([_alternative(each) for each in re.split(r"(?<!\\)~", match[1])])
        assert any(each.credit == 1 for each in fields[-1]), "Moodle refuses a field with no right answer"
        return f"{{#{len(fields)}}}"

    return re.sub(r"(?s)\{1:NUMERICAL:(.*?)(?<!\\)\}", take, text), fields


def _alternative(text):
    match = re.fullmatch(rf"(?s)(=|%(-?\d+)%)?({NUMBER})(?::({NUMBER}))?(?:#(.*))?", text)
    assert match, f"Moodle refuses the alternative {text!r}"
    credit = 1 if match[1] == "=" else int(match[2] or 0) / 100
    feedback = html.unescape(match[5] or "").replace(r"\}", "}").replace(r"\#", "#")
    value = float(f"{float(match[3]):.14g}")  # PHP stores 14 digits; a decimal comma here fails the test
    return Alternative(credit, value, float(match[4] or 0), feedback)


def typed_value(response, thousands=","):
    """What a student's text is taken for, given the thousands separator of the interface's language."""
    text = re.sub(r"(?:E|[x*×]10(?:\^|\*\*))(?=[-+]?\d)", "e", response.replace(" ", ""))
    text = text.replace(",", "") if "." in text or text.count(",") > 1 else text.replace(thousands, "")
    match = re.match(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?", text.replace(",", "."))
    return float(match[0]) if match else None


def marked(field, response, thousands=","):
    """The credit and the feedback of the first alternative whose absolute tolerance holds the response."""
    value = typed_value(response, thousands)
    for each in field if value is not None else []:
        if abs(value - each.value) <= each.tolerance + 1e-14 * max(each.tolerance, abs(each.value), 1e-14):
            return each.credit, html.unescape(each.feedback)
    return 0, ""
