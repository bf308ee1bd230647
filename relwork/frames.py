"""Tables as pandas frames. Importing this module imports pandas, so it is imported only where a frame is made."""

import html
from collections.abc import Mapping
from numbers import Real
from typing import Any

import pandas as pd

from relwork import notation

_MOST_ROWS = 60


class Frame(pd.DataFrame):
    """A DataFrame that a notebook shows as the workbook writes: headings with units, the language's decimal mark."""

    @property
    def _constructor(self) -> type["Frame"]:
        return Frame

    def titled(self, titles: Mapping[Any, str]) -> "Frame":
        """Give the columns and the index headings in HTML. Their names, which code uses, stay as they are."""
        self.attrs["titles"] = dict(titles)
        return self

    def _repr_html_(self) -> str:
        titles, shown = self.attrs.get("titles", {}), self.head(_MOST_ROWS)
        header = [titles.get(name) or _text(name) for name in (self.index.name or "", *self.columns)]
        rows = [[*map(_text, row)] for row in shown.itertuples()]
        if len(self) > len(shown):
            rows.append([f"… {len(self)}", *["…"] * len(self.columns)])
        cells = (
            "".join(f"<{tag}>{cell}</{tag}>" for cell in row)
            for tag, row in [("th", header), *(("td", r) for r in rows)]
        )
        table = "".join(f"<tr>{row}</tr>" for row in cells)
        return f'<div style="overflow-x:auto"><table style="table-layout:auto">{table}</table></div>'

    def _repr_mimebundle_(self, **_options: Any) -> dict[str, str]:
        """The plain text is only the size: pandas lays it out differently from version to version."""
        return {"text/html": self._repr_html_(), "text/plain": f"DataFrame {len(self)} × {len(self.columns)}"}


def _text(value: object) -> str:
    if isinstance(value, Real) and not isinstance(value, bool):
        return notation.figure(float(value))
    return "" if value is None or value is pd.NA else html.escape(str(value)).replace("$", "<span>$</span>")
