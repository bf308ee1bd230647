"""A notebook as a page: its text and outputs, with a place for each screen."""

import ast
import base64
import mimetypes
import re
import struct
from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from html import escape, unescape
from itertools import groupby
from typing import Any, TypedDict
from urllib.parse import unquote
from xml.etree import ElementTree

from relwork import markup
from relwork.classroom.issuing.own_notebooks import Cell
from relwork.i18n import _
from relwork.site.chapters import Notebook, text_of
from relwork.site.programs import Outcome

Output = Mapping[str, str]  # one thing shown, by its MIME types
_MOST_ROWS = 20  # a longer table scrolls
_HOW_TO_RUN = re.compile(r"(?m)^.*\*\*(Run|Выполнить) → .*$")  # a paragraph on Jupyter's menu


class Page(TypedDict):
    title: str
    html: str
    screens: dict[str, dict[str, Any]]  # by the `data-screen` of their places: see `Cell` in python.js


def chapter_page(number: int, notebook: Notebook, outcomes: Iterable[Outcome], chapters: Collection[int]) -> Page:
    """`outcomes` has what each code cell gave. Links to other `chapters` are kept."""
    blocks, screens, results = [], {}, iter(outcomes)
    for at, cell in enumerate(notebook.cells):
        source = text_of(cell["source"])
        if cell["cell_type"] == "markdown":
            blocks.append(_with_pictures(_prose(_HOW_TO_RUN.sub("", source)), cell, notebook.files))
        elif cell["cell_type"] != "code":
            continue
        elif "needs_jupyter" in (outcome := next(results)):
            pictures = "".join(_output(each) for each in _stored(cell) if "image/png" in each)
            blocks.append(pictures + _aside(_("This part is interactive only in the Jupyter edition.")))
        elif "screen" in outcome:
            screens[f"{number} {at}"] = outcome["screen"]
            blocks.append(screen_place(f"{number} {at}"))
        else:
            blocks.append(_still(source, outcome["outputs"] if "outputs" in outcome else _stored(cell)))
    html = "".join(f'<div class="cell">{_fitted(block)}</div>' for block in blocks if block)
    heading = re.search("<h1>(.*?)</h1>", html)
    title = unescape(re.sub("<.*?>", "", heading[1])) if heading else str(number)
    return Page(title=title, html=_with_links(html, number, chapters), screens=screens)


def screen_place(name: str) -> str:
    return f'<div class="screen" data-screen="{name}"></div>'


def _stored(cell: Cell) -> list[Output]:
    bundles = (each.get("data") or {"text/plain": each.get("text", "")} for each in cell.get("outputs", []))
    return [{kind: text_of(text) for kind, text in each.items() if not kind.endswith("json")} for each in bundles]


def _still(source: str, shown: Sequence[Output]) -> str:
    """The code, folded away, and what it showed."""
    if not (outputs := "".join(map(_output, shown))) and "set_language(" in source:
        return ""
    code = f'<pre tabindex="0"><code>{escape(source)}</code></pre>'
    pointer = _aside(_("To change this code and run it, open the chapter in the Jupyter edition."))
    own_data = _aside(_("To put in your own data, open the chapter in the Jupyter edition.")) * _has_table(source)
    outputs = f'<div class="worked">{outputs}</div>' if len(shown) > 1 else outputs
    return f'<details class="code"><summary>Python</summary>{code}{pointer}</details>{outputs}{own_data}'


def _has_table(source: str) -> bool:
    """Data are typed into a cell as a text of several lines."""
    with suppress(SyntaxError):
        texts = (node.value for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Constant))
        return any(isinstance(text, str) and text.count("\n") > 2 for text in texts)
    return False


def _prose(markdown: str) -> str:
    """No line begins with a number's unit, or with the comma after a formula."""
    html = markup.to_html(re.sub(r"(?<=\d) (?=%|(ч|h|км|km)\b)", "\N{NO-BREAK SPACE}", markdown))
    return re.sub(r'<math[^>]*"inline"(?:(?!</math>).)*</math>[,.:;?)]+', r'<span class="whole">\g<0></span>', html)


def _aside(text: str) -> str:
    return f'<p class="aside">{escape(text)}</p>'


def _output(output: Output) -> str:
    plain = output.get("text/plain", "")
    if svg := output.get("image/svg+xml"):
        return f'<div class="rw-picture">{svg}</div>'
    if png := output.get("image/png"):
        width, height = struct.unpack(">II", base64.b64decode(png)[16:24])
        caption = _("A plot") if plain.startswith("<") or not plain else plain
        image = f'<img src="data:image/png;base64,{png.strip()}" width="{width}" height="{height}"'
        return f'<div class="rw-picture">{image} alt="{escape(caption)}"></div>'
    if html := output.get("text/html"):
        return f'<div class="output">{re.sub("(?s)<style scoped>.*?</style>", "", html)}</div>'
    if markdown := output.get("text/markdown") or output.get("text/latex"):
        return f'<div class="output">{_prose(markdown)}</div>'
    return plain and f'<pre class="result" tabindex="0">{escape(plain.rstrip())}</pre>'


def _fitted(html: str) -> str:
    """What may be wider than a phone scrolls by itself. A table's empty corner is no heading."""
    html = re.sub(r"<th( [^>]*)?>\s*</th>", "<td></td>", html)
    html = re.sub(r"(?s)<table.*?</table>", _table, html)
    return re.sub(r'(?s)<math[^>]* display="block".*?</math>', _formulas, html)


def _table(table: re.Match[str]) -> str:
    """No line ends at the stroke of a unit. A problem's data and a long table have looks of their own."""
    html = re.sub(r">[^<]+", lambda text: text[0].replace("/", "/\N{WORD JOINER}"), table[0])
    is_given = re.search(rf"<th[^>]*>{_('Given')}</th>\s*<th[^>]*>{_('Symbol')}</th>", html)
    kind = " given" if is_given else " long" if html.count("<tr") > _MOST_ROWS else ""
    return f'<div class="wide{kind}">{html}</div>'


def _formulas(line: re.Match[str]) -> str:
    """Formulas that share a line, with a quad or two between them, may go one under another."""
    formula = ElementTree.fromstring(re.sub(' xmlns="[^"]*"', "", line[0]))
    terms = formula[0] if len(formula) == 1 and formula[0].tag == "mrow" else formula
    runs = groupby(terms, lambda term: term.tag == "mspace" and term.get("width") in ("1em", "2em"))
    pieces = ("".join(ElementTree.tostring(t, encoding="unicode") for t in run) for is_gap, run in runs if not is_gap)
    return '<span class="wide formulas">{}</span>'.format(
        "".join(f'<math display="block"><mrow>{piece}</mrow></math>' for piece in pieces)
    )


def _with_pictures(html: str, cell: Cell, files: Mapping[str, bytes]) -> str:
    """Pictures go into the page. One that is elsewhere, or is missing, leaves its description."""
    attached = {
        f"attachment:{name}": base64.b64decode(text_of(content))
        for name, bundle in cell.get("attachments", {}).items()
        for content in bundle.values()
    }

    def embedded(image: re.Match[str]) -> str:
        name = unquote(unescape(image[2])).removeprefix("../").removeprefix("./")
        if content := attached.get(name) or files.get(name):
            kind = mimetypes.guess_type(name.rpartition(":")[2])[0]
            return f'{image[1]}"data:{kind};base64,{base64.b64encode(content).decode()}"{image[3]}'
        description = re.search('alt="([^"]*)"', image[0])
        return f"<i>[{(description and description[1]) or escape(name)}]</i>"

    return re.sub(r'(<img\b[^>]*?\bsrc=)"(?!data:)([^"]*)"([^>]*>)', embedded, html)


def _with_links(html: str, number: int, chapters: Collection[int]) -> str:
    """A link to a chapter stays within the page, and one to a file that the site lacks becomes plain text."""

    def relinked(link: re.Match[str]) -> str:
        path, _mark, section = link[1].partition("#")
        if re.match("https?:|mailto:", path):
            return f'<a href="{link[1]}" target="_blank" rel="noopener">{link[2]}</a>'
        named = re.search(r"(?:^|/)(\d\d)_[^/]*\.ipynb$", path)
        target = int(named[1]) if named else None if path else number
        if target in chapters:
            return f'<a href="#chapter={target}{section and "&amp;section=" + section}">{link[2]}</a>'
        return f'<a href="#start">{link[2]}</a>' if target == 0 else link[2]

    return re.sub(r'(?s)<a href="([^"]*)"[^>]*>(.*?)</a>', relinked, html)
