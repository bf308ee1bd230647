"""An own chapter's table of variants. Its headings are the lecturer's keys, among which T and t are different."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from random import Random

from relwork.errors import InputError
from relwork.i18n import _
from relwork.inputs.thousands import refuse_grouped_thousands
from relwork.problems.own.fields import Place, plain_name
from relwork.problems.quantity import Quantity
from relwork.problems.variants import VARIANT_HEADINGS, Table, Values, variant_number
from relwork.tables import HEADER_WITHIN, SUFFIXES, Grid, Row, find_columns, fold, measures, read_grids, rows_under
from relwork.tables.rows import with_header_joined
from relwork.tables.whole import Column, refuse_factor_above, remark_on_columns, remark_on_sheets

_DRAWS = 2000


@dataclass(frozen=True, eq=False, kw_only=True)
class OwnTable(Table):
    """A given with no range has its example for one, and needs no column."""

    place: Place
    file: Path  # which may be yet to be drawn
    quantities: Mapping[str, Quantity] = field(default_factory=dict)
    constants: Mapping[str, float] = field(default_factory=dict)

    def draw(self, random: Random) -> Values:
        for _try in range(_DRAWS):
            if self.realistic(row := {name: values.draw(random) for name, values in self.columns.items()}):
                return row
        message = _("the ranges give hardly any data on which the problems can be solved: narrow them.")
        raise self.place.error(message)

    @property
    def drawing_command(self) -> str:
        return f"relwork variants --chapter {self.name.removeprefix('chapter')} --count 25 --seed 1 --out ."

    def read(self, path: Path | None) -> dict[int, Values]:
        if not (path := path or self.file).is_file():
            message = _("its table of variants {file} does not exist: put it there, or draw it with: {command}")
            if path.name != f"{self.name}.csv":
                message = _("its table {file} does not exist: mend the name, or remove that line and run: {command}")
            if other := next((each.name for end in SUFFIXES if (each := path.with_suffix(end)).is_file()), None):
                message = _('its table {file} does not exist, but {other} does: write table = "{other}".')
            raise self.place.error(message, file=path.name, other=other, command=self.drawing_command)
        grids = read_grids(path)
        headers = [(grid, at) for grid in grids for at in range(min(len(grid.rows), HEADER_WITHIN))]
        if not headers:
            raise InputError(_("{file} is empty: put the table in it.").format(file=path.name))
        grid, at = max(headers, key=lambda each: len(self._columns(each[0].rows[each[1]][1])))
        remark_on_sheets(grids, [grid.sheet])
        rows: dict[int, Values] = {}
        for row in self._rows(with_header_joined(grid, at, {}) or grid, at):
            if not rows and not any(re.fullmatch(r"[\d.,]+", cell) for cell in row.cells.values()):
                raise row.error(_("the header takes one row: put each unit in its heading, after a comma."))
            variant = variant_number(row.text("variant"))
            if not variant or variant in rows:
                raise row.error(_("give each row its own variant number, from 1 up."))
            rows[variant] = {key: self._value(row, key) for key in self.columns}
        if not rows:
            raise InputError(_("{file} is empty: put the table in it.").format(file=path.name))
        return rows

    def _rows(self, grid: Grid, at: int) -> list[Row]:
        header = grid.rows[at][1]
        found = self._columns(header)
        if absent := [key for key in ("variant", *self.columns) if key not in found and key not in self.constants]:
            message = _("{file} has no column “{column}”: add it, or delete the file and draw a new table: {command}")
            if len(self._columns([cells[0] for _line, cells in grid.rows])) > max(len(found), 1):
                message = _("{file} has a column for each variant: copy it in Excel, and paste it with “Transpose”.")
                raise self.place.error(message, file=grid.name)
            place = self.place.given(absent[0]) if absent[0] in self.columns else self.place
            raise place.error(message, file=grid.name, column=absent[0], command=self.drawing_command)
        if twice := [key for key, column in found.items() if header.count(header[column]) > 1]:
            raise self.place.error(_("{file} has two columns “{column}”: keep one."), file=grid.name, column=twice[0])
        refuse_factor_above(grid, at, {column: None for key, column in found.items() if key != "variant"})
        filled = {column for _line, cells in grid.rows[at + 1 :] for column, cell in enumerate(cells) if cell}
        unused = (Column(each, column, []) for column, each in enumerate(header) if column not in found.values())
        remark_on_columns(grid.name, (each for each in unused if each.at in filled))
        factors = {key: self._factor(key, header[column], grid) for key, column in found.items() if key != "variant"}
        return rows_under(grid, at, found, {key: factor for key, factor in factors.items() if factor != 1})

    def _columns(self, header: Sequence[str]) -> dict[str, int]:
        """A heading is a key; or else, where that leaves no doubt, a key in another case, a symbol or a title."""
        names = [_split(heading)[0] for heading in header]
        found = {key: names.index(key) for key in self.columns if key in names}
        spellings = {key: {fold(key), fold(each.symbol), fold(each.title)} for key, each in self.quantities.items()}
        for at, name in enumerate(names):
            meant = [key for key in spellings if {fold(name), fold(header[at])} & spellings[key]]
            if len(meant) == 1 and name not in found:
                found.setdefault(meant[0], at)
        rest = ["" if at in found.values() else heading for at, heading in enumerate(header)]
        numbered = {"variant": rest.index("№")} if "№" in rest else {}
        return found | (find_columns(rest, {"variant": VARIANT_HEADINGS}) or numbered)

    def _factor(self, key: str, heading: str, grid: Grid) -> float:
        quantity = self.quantities[key]
        factor = 1 if heading == quantity.title or not (unit := _split(heading)[1]) else quantity.unit.factor(unit)
        if factor is None and measures.measure(f"x, {quantity.unit.label}").factor == 1:
            scaled = f"x {unit}" if unit[0] in "×·*xх" else f"x, {unit}"
            if (said := measures.measure(scaled)) and not said.unknown:
                with suppress(InputError):
                    factor = measures.factor(scaled, quantity.unit.label)
        if factor is None:
            message = _(
                "{file} has “{heading}” in another unit: convert its numbers to the given's, and head it {key}."
            )
            raise self.place.given(key).error(message, file=grid.name, heading=heading, key=key)
        return factor

    def _value(self, row: Row, key: str) -> float:
        if key not in row.cells:
            return self.constants[key]
        value = row.number(key)
        if self.columns[key].high >= 1000:
            refuse_grouped_thousands(row, key)
        if not self.quantities[key].is_possible(value):
            message = _("{name} is {value:g}, but a probability must lie between 0 and 1.")
            raise row.error(message.format(name=key, value=value))
        return int(value) if value.is_integer() and abs(value) < 1e15 else value


def _split(heading: str) -> tuple[str, str]:
    """A heading's name, and the unit after it."""
    name, unit = [*re.split(r",\s*|\s+(?=[(\[])|\s*(?=[×·*] ?10)|\s+(?=[xх] ?10)", heading, maxsplit=1), ""][:2]
    return plain_name(name), re.sub(r"^[(\[](.*)[)\]]$", r"\1", unit)
