"""Which column of a table of variants each given quantity is read from."""

from collections.abc import Callable, Sequence

from relwork.problems.problem import Rows
from relwork.problems.variants import Table
from relwork.problems.working import Data


def columns(table: Table, /, *same: str, **named: str | Sequence[str] | float) -> Callable[[Rows], Data]:
    """A problem's `variant`. Keys in `same` are columns; the others name a column, a series of them, or a constant."""

    def data(rows: Rows) -> Data:
        row = rows(table)

        def read(source: str | Sequence[str] | float) -> object:
            if isinstance(source, str):
                return row[source]
            return tuple(row[name] for name in source) if isinstance(source, Sequence) else source

        return {key: row[key] for key in same} | {key: read(source) for key, source in named.items()}

    return data


def numbered(name: str, count: int) -> list[str]:
    """The columns of a series: `{}` in the name stands for 1, 2, 3…"""
    return [name.format(i) for i in range(1, count + 1)]
