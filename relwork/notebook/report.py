"""A report as ordinary outputs, which stay in a notebook with no kernel."""

from itertools import groupby

from IPython.display import display

from relwork.study import report


class Report(report.Report):
    def _ipython_display_(self) -> None:
        for is_text, run in groupby(self.parts, lambda part: isinstance(part, str)):
            if is_text:
                display({"text/markdown": "\n\n".join(map(str, run)), "text/plain": self.title}, raw=True)
            else:
                display(*run)
