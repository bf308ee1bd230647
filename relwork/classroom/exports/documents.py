"""Sections from `paper` as one file: HTML that needs no network, or DOCX.

Pandoc converts a section at a time, since a whole key at once would take it gigabytes of memory.
"""

import hashlib
import html
import io
import itertools
import re
import tempfile
import zipfile
from collections.abc import Iterable
from pathlib import Path

from relwork.classroom.exports.paper import FORMULA
from relwork.errors import InputError, require_extra
from relwork.i18n import _, language

_FOLDER = Path(__file__).parent
_DOCUMENT, _LINKS, _TYPES = "word/document.xml", "word/_rels/document.xml.rels", "[Content_Types].xml"
_FOOTER = (
    '<w:ftr xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"><w:p><w:pPr><w:jc w:val="center"/>'
    '</w:pPr><w:fldSimple w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple></w:p></w:ftr>'
)
_A4 = (
    '<w:sectPr><w:footerReference w:type="default" r:id="footer"/><w:pgSz w:w="11906" w:h="16838"/><w:pgMar '
    'w:top="850" w:right="850" w:bottom="1020" w:left="1134" w:header="425" w:footer="425" w:gutter="0"/></w:sectPr>'
)
_LINK = (
    '<Relationship Id="{}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/{}" Target="{}"/>'
)

Parts = dict[str, bytes]  # the files inside a DOCX


def require_pandoc() -> None:
    require_extra("pypandoc", "pypandoc_binary>=1.16.2")


def as_html(sections: Iterable[str], title: str) -> bytes:
    """Formulas become MathML, which browsers draw by themselves. Sections with none need no pandoc."""
    body = "\n".join(map(_with_mathml, sections))
    return (
        f'<!DOCTYPE html>\n<html lang="{language()}">\n<head>\n<meta charset="utf-8">\n'
        f'<meta name="viewport" content="width=device-width">\n<title>{html.escape(title)}</title>\n'
        f"<style>\n{(_FOLDER / 'page.css').read_text(encoding='utf-8')}</style>\n</head>\n"
        f"<body>\n{body}\n</body>\n</html>\n"
    ).encode()


def _with_mathml(section: str) -> str:
    if not (formulas := FORMULA.findall(section)):
        return section
    converted = _pandoc("".join(f"<p>{match[0]}</p>" for match in FORMULA.finditer(section)), "html", "--mathml")
    bare = re.sub(r'(?s)<annotation.*?</annotation>|</?semantics>| xmlns="[^"]*"', "", converted)
    mathml = dict(zip(formulas, re.findall("(?s)<p>(.*?)</p>", bare), strict=True))
    return FORMULA.sub(lambda match: mathml[match[1]], section)


def as_docx(sections: Iterable[str]) -> bytes:
    """Formulas become Word's own equations. The paper is A4, with page numbers."""
    bodies, pictures, parts = [], dict[str, bytes](), Parts()
    for section in sections:
        parts = _word_parts(section)
        bodies.append(_body(parts, pictures))
    numbers = itertools.count(1)
    body = re.sub(r'(<wp:docPr\b[^>]*? id=")\d+', lambda match: f"{match[1]}{next(numbers)}", "".join(bodies))
    start = parts[_DOCUMENT].decode().partition("<w:body>")[0]
    links = [_LINK.format(name, "image", f"media/{name}.png") for name in pictures]
    styles = (_FOLDER / "word_styles.xml").read_text(encoding="utf-8")
    texts = {
        _DOCUMENT: f"{start}<w:body>{body}{_A4}</w:body></w:document>",
        _LINKS: _relisted(parts[_LINKS], _LINK.format("footer", "footer", "footer.xml"), *links),
        _TYPES: _relisted(
            parts[_TYPES],
            '<Default Extension="png" ContentType="image/png"/>',
            '<Override PartName="/word/footer.xml" '
            'ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.footer+xml"/>',
        ),
        "word/styles.xml": styles.replace("en-GB", "ru-RU") if language() == "ru" else styles,
        "word/footer.xml": _FOOTER,
    }
    parts = {name: content for name, content in parts.items() if not name.startswith("word/media/")}
    parts |= {name: text.encode() for name, text in texts.items()}
    parts |= {f"word/media/{name}.png": png for name, png in pictures.items()}
    with zipfile.ZipFile(result := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return result.getvalue()


def _word_parts(section: str) -> Parts:
    if svg := re.search(r'<img src="data:image/svg[^"]*" alt="([^"]*)"', section):
        message = _("The picture of “{title}” is an SVG, which DOCX cannot take: save it as PNG, or export HTML.")
        raise InputError(message.format(title=html.unescape(svg[1])))
    with tempfile.TemporaryDirectory() as folder:
        _pandoc(section, "docx", output=(path := Path(folder, "section.docx")))
        with zipfile.ZipFile(path) as archive:
            return {name: archive.read(name) for name in archive.namelist()}


def _body(parts: Parts, pictures: dict[str, bytes]) -> str:
    """A section's paragraphs and tables. Its pictures are named by their content and added to `pictures`."""

    def renamed(match: re.Match[str]) -> str:
        png = parts[f"word/media/{match[1]}.png"]
        pictures[name := f"png{hashlib.sha256(png).hexdigest()[:16]}"] = png
        return f'r:embed="{name}"'

    body = parts[_DOCUMENT].decode().partition("<w:body>")[2].rpartition("<w:sectPr")[0]
    # A number with a decimal comma went through pandoc as text, to stay in one piece; now it is a number again.
    body = re.sub(r"<m:rPr><m:nor />(?:<m:sty [^>]*>)?</m:rPr>(?=<m:t>\d+,\d+<)", "", body)
    return re.sub(r'r:embed="(\w+)"', renamed, body).replace('<m:jc m:val="center"', '<m:jc m:val="left"')


def _relisted(listing: bytes, *entries: str) -> str:
    """A list of a DOCX's parts without its pictures, and with these entries."""
    start, _slash, end = re.sub(r'<[^>]*\bpng"[^>]*>', "", listing.decode()).rpartition("</")
    return f"{start}{''.join(entries)}</{end}"


def _pandoc(page: str, target: str, *options: str, output: Path | None = None) -> str:
    require_pandoc()
    import pypandoc

    source, arguments = "html-auto_identifiers", ["--wrap=none", *options]
    return str(pypandoc.convert_text(page, target, source, arguments, outputfile=output, verify_format=False))
