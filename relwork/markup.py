"""Markdown with LaTeX as HTML with MathML, which a browser shows with no script."""

import html
import re
from functools import lru_cache
from xml.etree.ElementTree import tostring

_MATHS = re.compile(r"(?<!\\)\$\$(.+?)\$\$|(?<!\\)\$([^$]+)\$", re.DOTALL)
_FUNCTION = r"\\(?:ln|lg|log|exp|(?:arc)?(?:sin|cos|tan))(?![a-zA-Z])"
_FOR_MATHML = {  # latex2mathml runs b ln t together, gives a strut a width, and lacks some environments
    rf"(?<=[\w)}}]) ?(?={_FUNCTION})": r"\\,",
    rf"({_FUNCTION})(?! ?([(^_]|\\left))": r"\1\\,",
    r"\\vphantom\{\\Bigg\|\}": "",
    r"(\\begin|\\end)\{(aligned|eqnarray\*?)\}": r"\1{align*}",
    r"(\\begin|\\end)\{gather(ed|\*)?\}": r"\1{matrix}",
    r"\{,\}": r"\\text{,}",
}
_PLACE = "\ue000"  # stands for a formula while Markdown is read, as in Jupyter


def to_html(markdown: str) -> str:
    """HTML within the Markdown is kept, so a user's text must come through `notation.plain_markdown`."""
    from markdown_it import MarkdownIt

    markdown = markdown.replace(_PLACE, "")
    formulas = [mathml(block or inline, is_block=bool(block)) for block, inline in _MATHS.findall(markdown)]
    numbers = iter(range(len(formulas)))
    page = MarkdownIt("commonmark").enable("table").render(_MATHS.sub(lambda _: f"({_PLACE}{next(numbers)})", markdown))
    return re.sub(rf"\({_PLACE}(\d+)\)", lambda place: formulas[int(place[1])], page)


@lru_cache(maxsize=1024)
def mathml(tex: str, is_block: bool = False) -> str:
    """A formula that cannot be read is shown as it was written."""
    from latex2mathml.converter import convert_to_element

    fitted = tex
    for pattern, replacement in _FOR_MATHML.items():
        fitted = re.sub(pattern, replacement, fitted)
    try:
        formula = convert_to_element(fitted, display="block" if is_block else "inline")
    except Exception:  # latex2mathml's errors have no common base
        return f"<code>{html.escape(tex)}</code>"
    for element in formula.iter():
        for attribute in ("href", "src", "style", "class"):
            element.attrib.pop(attribute, None)
    return tostring(formula, encoding="unicode").replace("&amp;#x", "&#x")
