"""The formulas in a lecturer's theory, put as both Jupyter and the site read them."""

import re

MATHS = re.compile(r"(?s)((?<!\\)\$\$.+?\$\$|(?<!\\)\$[^$]+\$)")
CODE = re.compile(r"(?s)(```.*?```|`[^`\n]+`)")
_OTHER_MARKS = {  # in Markdown, \[1\] is only a bracket
    r"(?s)\\\[(?=(?:(?!\\\]).){0,2000}?(?:[=_^]|\\[a-zA-Z]))((?:(?!\\\]).){1,2000})\\\]": r"$$\1$$",
    r"\\\( ?([^\n$]{1,500}?) ?\\\)": r"$\1$",
    r"(?s)\\begin\{((?:equation|align|gather|eqnarray)\*?)\}.{1,5000}?\\end\{\1\}": r"$$\g<0>$$",
}
_OTHER_COMMANDS = {
    r"\\((?:arc)?c?tg|sh|ch|th|cth)(?![a-zA-Z])": r"\\operatorname{\1}",
    r"\\label\{[^{}]*\}|\\(nonumber|notag)\b": "",
}


def evened(markdown: str) -> str:
    r"""With every formula between dollar signs, and the Russian names of functions spelt out.

    >>> print(evened(r"By \[1\], \(\tg x\) is"))
    By \[1\], $\operatorname{tg} x$ is
    """
    return "".join(piece if at % 2 else _in_prose(piece) for at, piece in enumerate(CODE.split(markdown)))


def _in_prose(text: str) -> str:
    for pattern, marked in _OTHER_MARKS.items():
        pieces = enumerate(MATHS.split(text))
        text = "".join(piece if at % 2 else re.sub(pattern, marked, piece) for at, piece in pieces)
    return MATHS.sub(lambda formula: _in_formula(formula[0]), text)


def _in_formula(tex: str) -> str:
    for pattern, command in _OTHER_COMMANDS.items():
        tex = re.sub(pattern, command, tex)
    return tex
