"""A table or a text that a chapter gives as Markdown."""

from dataclasses import dataclass


@dataclass(frozen=True, repr=False)
class Markdown:
    data: str

    def __repr__(self) -> str:
        return self.data

    def _repr_markdown_(self) -> str:
        return self.data
