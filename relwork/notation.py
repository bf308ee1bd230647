"""Writing numbers and symbols for a reader: as plain text, HTML and LaTeX, in the current language.

A symbol is written once, in plain letters with `_` before its subscript. Where the two languages differ it is
"English|Russian", as in "λ_line|ω_л".
"""

import html
import math
import re
import unicodedata

from relwork.i18n import language

SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def _digits_and_power(value: float, digits: int, probability: bool) -> tuple[str, int]:
    value = float(f"{value:.14g}")  # a tie such as 17.35 then rounds one way, whatever the last bit of its sum
    if probability and 0.5 < value < 1:  # keep the digits of the complement: 0.99974 is not 1
        decimals = min(digits - 1 - math.floor(math.log10(1 - value)), 13)
        return f"{value:.{decimals}f}".rstrip("0").rstrip("."), 0
    mantissa, power = f"{value:.{digits - 1}e}".split("e")
    if -3 <= int(power) < 6:
        mantissa, power = f"{value:.{max(digits - 1 - int(power), 0)}f}", "0"
    return mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa, int(power)


def number(value: float, digits: int = 4, *, probability: bool = False) -> str:
    """A number as plain text: 0,8533 or 2,61·10⁻⁴. A probability near 1 keeps the digits of its complement."""
    if not math.isfinite(value):
        return {math.inf: "∞", -math.inf: "−∞"}.get(value, "—")
    text, power = _digits_and_power(value + 0.0, digits, probability)
    text = text.replace("-", "−").replace(".", "," if language() == "ru" else ".")
    return text + (f"·10{str(power).translate(SUPERSCRIPTS)}" if power else "")


def figure(value: float) -> str:
    """A number of unknown kind, for a table: a whole one in full, and one just below 1 with its telling digits."""
    return number(value, 9) if value.is_integer() and abs(value) < 1e6 else number(value, probability=value > 0.99)


def number_tex(value: float, digits: int = 4, *, probability: bool = False) -> str:
    """The same number in LaTeX."""
    if math.isinf(value):
        return r"\infty" if value > 0 else r"-\infty"
    text, power = _digits_and_power(value + 0.0, digits, probability)
    return text.replace(".", "{,}" if language() == "ru" else ".") + (rf"\cdot 10^{{{power}}}" if power else "")


def symbol_text(symbol: str) -> str:
    """A symbol as plain text: the current language's half of "English|Russian"."""
    return symbol.split("|")[-1 if language() == "ru" else 0]


def symbol_html(symbol: str) -> str:
    """A symbol in HTML."""
    base, _, subscript = html.escape(symbol_text(symbol)).partition("_")
    return (f"<i>{base}</i>" if len(base) == 1 else base) + (f"<sub>{subscript}</sub>" if subscript else "")


def symbol_tex(symbol: str) -> str:
    """A symbol in LaTeX that MathJax, pandoc and matplotlib all read."""
    base, _, subscript = symbol_text(symbol).partition("_")
    return _letters_tex(base) + (f"_{{{_letters_tex(subscript)}}}" if subscript else "")


def _letters_tex(text: str) -> str:
    def convert(match: re.Match[str]) -> str:
        if not match["greek"]:
            return rf"\text{{{match[0]}}}"
        name = unicodedata.name(match[0]).split()[-1].lower().replace("lamda", "lambda")
        return rf"{{\{name.capitalize() if match[0].isupper() else name}}}"

    return re.sub(r"(?P<greek>[ΓΔΘΛΠΣΦΨΩα-ω])|[А-яЁё][А-яЁё. ]*|[A-Za-z][A-Za-z. ]+", convert, text).replace("′", "'")


def plain_markdown(text: str) -> str:
    """A user's text, escaped so that Markdown, HTML and MathJax all leave it as text."""
    return inert(re.sub("[<>&]", _entity, " ".join(text.split())))


def inert(page: str) -> str:
    """HTML in which Markdown, MathJax and Moodle's fields find nothing of their own."""
    escaped = re.sub(r"[`*_\[\]|~{}]|^[-+#]|(?<=^\d)[.)](?= )", _entity, page)
    return re.sub(r"[$\\]", lambda match: f"<span>{_entity(match)}</span>", escaped)


def _entity(match: re.Match[str]) -> str:
    return f"&#{ord(match[0])};"


def markdown_table(header: list[str], rows: list[list[str]]) -> str:
    """A Markdown table of cells that are Markdown already."""
    return "\n".join("| " + " | ".join(cells) + " |" for cells in [header, [":--"] * len(header), *rows])


def html_table(header: list[str], rows: list[list[str]]) -> str:
    """An HTML table of cells that are HTML already."""
    style = 'style="text-align:left;padding:2px 10px;line-height:1.5;border-bottom:1px solid #8885"'
    lines = [("th", header)] * bool(header) + [("td", cells) for cells in rows]
    body = "".join(
        "<tr>" + "".join(f"<{tag} {style}>{cell}</{tag}>" for cell in cells) + "</tr>" for tag, cells in lines
    )
    return f'<div style="overflow-x:auto"><table style="border-collapse:collapse;margin:8px 0">{body}</table></div>'


def paragraph(text: str, style: str = "") -> str:
    """Plain text as HTML; nothing if there is no text."""
    return text and f'<p style="line-height:1.45;margin:4px 0;{style}">{html.escape(text)}</p>'


def warning(text: str) -> str:
    return paragraph(text and f"⚠ {text}", "border-left:4px solid #e5484d;padding-left:8px")
