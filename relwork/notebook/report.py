"""Text and pictures shown one after another as ordinary outputs, which stay in a notebook with no kernel."""

from itertools import groupby

from IPython.display import display

from relwork.drawing.canvas import Picture


class Report:
    """`parts` are paragraphs of Markdown and pictures; the title stands for them where only plain text is shown."""

    def __init__(self, title: str, *parts: str | Picture) -> None:
        self.title, self.parts = title, parts

    def __repr__(self) -> str:
        return "\n\n".join([self.title, *map(str, self.parts)])

    def _ipython_display_(self) -> None:
        for is_text, run in groupby(self.parts, lambda part: isinstance(part, str)):
            if is_text:
                display({"text/markdown": "\n\n".join(map(str, run)), "text/plain": self.title}, raw=True)
            else:
                display(*run)
