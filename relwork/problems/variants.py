"""Tables of variants: which columns each has, what is realistic in them, and reading a folder of them."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from difflib import get_close_matches
from functools import cached_property, partial
from pathlib import Path
from random import Random
from typing import Any

from relwork import resources
from relwork.errors import InputError
from relwork.i18n import _
from relwork.inputs.thousands import refuse_grouped_thousands
from relwork.problems.quantity import Quantity
from relwork.problems.variant_files import refuse_stray, remark_on_misnumbered, table_files, unused_files
from relwork.tables import Column, Layout, Row, collected_remarks, read_whole, remark
from relwork.tables.measures import unit_in_name

Values = dict[str, float]
VARIANT_HEADINGS: Sequence[str] = (
    *("вариант", "номер варианта", "№ варианта", "вариант №", "вар", "вариант задания", "вариант дз"),
    *("вариант домашней работы", "вариант ргр", "вариант кр", "вариант контрольной работы", "variant number"),
    *("assigned variant", "homework variant", "assignment variant", "option"),
)
_VARIANT = re.compile(
    r"(?i)(?:[^\W\d]|[№#.\s-])*?(?<!^-)(\d{1,6})(?:[.,]0*)?(?:-?[ыиі]?й)?(?:[\s-]*(?:вар|var|нұсқа)\w*\.?)?"
)
_SPARE = ("origin", "case")  # labels in the printed tables


@dataclass(frozen=True)
class Range:
    """Realistic values, round enough to work by hand: from `low` to `high` in steps of `step`."""

    low: float
    high: float
    step: float = 1
    probability: bool = False
    optional: bool = False  # a table may leave out its optional columns, all together

    def draw(self, random: Random) -> float:
        """One value. Only `random()` is used, because Python keeps its sequence the same in every version."""
        return self.values[int(random.random() * len(self.values))]

    @cached_property
    def values(self) -> list[float]:
        """All of them, in order."""
        low, high, step = (Decimal(str(value)) for value in (self.low, self.high, self.step))
        exact = (low + step * i for i in range(int((high - low) / step) + 1))
        return [int(value) if value == int(value) else float(value) for value in exact]

    def read(self, row: Row, column: str) -> float:
        """A cell of this column. A lecturer may leave the range, but not what is physically possible."""
        value = row.number(column)
        if self.high >= 1000:
            refuse_grouped_thousands(row, column)
        if self.probability and not 0 < value < 1:
            message = _("{column} is {value:g}, but it must lie strictly between 0 and 1.")
        elif value < 0 <= self.low or value == 0 < self.low:
            message = _("{column} is {value:g}, but it must be above zero.")
        else:
            return int(value) if value.is_integer() else value
        raise row.error(message.format(column=column, value=value))


@dataclass(frozen=True, eq=False)
class Table:
    """A CSV file of `variants/`, with a row for each variant."""

    name: str
    columns: Mapping[str, Range]
    realistic: Callable[[Values], bool] = lambda row: True  # what must hold between the columns of a drawn row
    optional: bool = False  # the printed course has no such table
    shared: bool = False  # it has no `variant` column: every variant gets all its rows, a tuple for each column
    check: Callable[[Sequence[Row]], None] = lambda rows: None  # refuses rows that are impossible taken together
    # A problem's number and a quantity, to head each column that is worked on before it becomes a given.
    headings: Mapping[str, tuple[str, Quantity]] = field(default_factory=dict)

    def draw(self, random: Random) -> Values:
        """A fresh, realistic row."""
        while True:
            row = {name: values.draw(random) for name, values in self.columns.items()}
            if self.realistic(row):
                return row

    def read(self, path: Path | None) -> dict[int, Values]:
        """The rows of the file that a folder of variants has for it, if it has one."""
        assert path or self.optional, self.name
        return _read(path, self) if path else {}


def variant_number(text: str) -> int | None:
    """The number in 7, 07, 7.0, №7 or "вариант 7"."""
    match = _VARIANT.fullmatch(text.strip())
    return int(match[1]) if match else None


class Variants:
    """A folder of tables. One that the folder lacks is taken from the workbook's own."""

    def __init__(self, folder: Path = resources.VARIANTS) -> None:
        self.folder = folder
        self._own, self._others = table_files(folder)
        if not self._own:
            refuse_stray(folder, self._others)
            message = _("{folder} holds no tables of variants: name a folder with files such as chapter1.csv.")
            raise InputError(message.format(folder=folder))
        self._files = table_files(resources.VARIANTS)[0] | self._own
        self.remarks: list[str] = []  # on what is not used, in the folder and in the tables read so far
        self._rows: dict[Table, dict[int, Values]] = {}

    @property
    def files(self) -> list[Path]:
        """The folder's own tables."""
        return list(self._own.values())

    @property
    def state(self) -> list[tuple[Path, int, int]]:
        """Changes when a table is edited."""
        return [(path.absolute(), (stat := path.stat()).st_mtime_ns, stat.st_size) for path in self._files.values()]

    def path(self, name: str, otherwise: Path | None = None) -> Path:
        """The file of a table, by its name without the extension."""
        return self._files.get(name, otherwise) or self._files[name]

    def rows(self, table: Table) -> dict[int, Values]:
        """Each variant's row; none if the table is optional and absent."""
        if table not in self._rows:
            with collected_remarks() as said:
                is_printed = table.name not in self._own and type(table) is Table  # an own chapter names its table
                if is_printed and self.folder != resources.VARIANTS:
                    refuse_stray(self.folder, self._others, table.name, list(table.columns))
                    remark_on_misnumbered(self.files, table.name, list(table.columns))
                self._rows[table] = table.read(self._files.get(table.name))
            for sentence in (*unused_files(self.folder, self._others), *said):
                self.remarks += [] if sentence in self.remarks else [sentence]
                remark(sentence, once=True)
        return self._rows[table]

    def row(self, table: Table, variant: int) -> Mapping[str, Any]:
        rows = self.rows(table)
        if table.shared:
            return {name: tuple(row[name] for row in rows.values()) for name in table.columns}
        if rows and variant not in rows:
            message = _("There is no variant {variant} in {file}: choose one from {first} to {last}.")
            file = self.path(table.name, Path(table.name)).name
            raise InputError(message.format(variant=variant, file=file, first=min(rows), last=max(rows)))
        return rows.get(variant, {})


def _is_mistyped(name: str, column: Column) -> bool:
    return column.holds_numbers and bool(get_close_matches(column.heading.casefold(), [name.casefold()], cutoff=0.7))


def _read(path: Path, table: Table) -> dict[int, Values]:
    required = ["variant"] * (not table.shared) + [name for name, each in table.columns.items() if not each.optional]
    columns = {} if table.shared else {"variant": VARIANT_HEADINGS}
    units = {name: unit_in_name(name) for name in table.columns}
    optional = [name for name, each in table.columns.items() if each.optional]
    suspects = {name: partial(_is_mistyped, name) for name in optional}
    found = read_whole(path, Layout(columns | dict.fromkeys(table.columns, ()), required, units, suspects, _SPARE))
    if not found:
        raise InputError(_("{file} is empty: put the table in it.").format(file=path.name))
    absent = [name for name in table.columns if name not in found[0].cells]
    if 0 < len(absent) < sum(each.optional for each in table.columns.values()):
        message = _("{file} has no column “{column}”: add it to the header row.")
        raise InputError(message.format(file=path.name, column=absent[0]))
    rows: dict[int, Values] = {}
    for row in found:
        variant = len(rows) + 1 if table.shared else variant_number(row.text("variant"))
        if not variant or variant in rows:
            raise row.error(_("give each row its own variant number, from 1 up."))
        rows[variant] = {name: values.read(row, name) for name, values in table.columns.items() if name in row.cells}
    table.check(found)
    return rows
