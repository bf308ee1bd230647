"""Text and pictures, to be shown one after another."""

from relwork.drawing.canvas import Picture


class Report:
    """`parts` are paragraphs of Markdown and pictures; the title stands for them where only plain text is shown."""

    def __init__(self, title: str, *parts: str | Picture) -> None:
        self.title, self.parts = title, parts

    def __repr__(self) -> str:
        return "\n\n".join([self.title, *map(str, self.parts)])
