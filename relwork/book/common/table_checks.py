"""What must hold between the cells of the tables of chapters 5 and 6, however a lecturer has edited them."""

import math
from collections.abc import Sequence

from relwork.errors import InputError
from relwork.i18n import _
from relwork.inputs.thousands import refuse_grouped_thousands
from relwork.models.flow import HOURS_PER_YEAR
from relwork.tables import Row


def check_intervals(rows: Sequence[Row], until_h: float) -> None:
    """Equal intervals, end to end from 0 until at least the latest time asked about, losing no more than all items."""
    width, failed = rows[0].number("end_h") - rows[0].number("start_h"), 0.0
    if width <= 0:
        raise rows[0].error(_("an interval must end after it starts: mend start_h or end_h."))
    for i, row in enumerate(rows):
        start, end = i * width, (i + 1) * width
        if not (math.isclose(row.number("start_h"), start) and math.isclose(row.number("end_h"), end)):
            message = _("the intervals must be equal and follow on from 0, so make this one {start:g} to {end:g} h.")
            raise row.error(message.format(start=start, end=end))
        failed += row.number("failed_percent")
        _check_total(row, failed)
    if end < until_h:
        message = _("the test ends at {end:g} h, but the problems ask about {until:g} h: lengthen it.")
        raise rows[-1].error(message.format(end=end, until=until_h))


def check_percents(rows: Sequence[Row], until_h: float) -> None:
    """A variant's own test lasts until the latest time asked about, and loses no more items than it has."""
    for row in rows:
        percents = [row.number(column) for column in row.cells if column.startswith("failed_percent")]
        _check_total(row, sum(percents))
        if percents and (end := len(percents) * row.number("interval_h")) < until_h:
            message = _("the test ends at {end:g} h, but the problems ask about {until:g} h: lengthen it.")
            raise row.error(message.format(end=end, until=until_h))


def check_loads(rows: Sequence[Row]) -> None:
    """The loads a, b and c."""
    if len(rows) != 3:
        message = _("{file} must list three loads, a, b and c, but has {count}: add or delete rows.")
        raise InputError(message.format(file=rows[0].file, count=len(rows)))
    for row in rows:
        refuse_grouped_thousands(row, "T_max_h")
        refuse_grouped_thousands(row, "damage_rub_per_kWh")
    check_hours_of_use(rows)


def check_hours_of_use(rows: Sequence[Row]) -> None:
    """The peak load is used for no more than a year."""
    for row in rows:
        if (hours := row.number("T_max_h")) > HOURS_PER_YEAR:
            raise row.error(_("T_max_h is {hours:g}, but a year has 8760 hours: mend it.").format(hours=hours))


def _check_total(row: Row, percent: float) -> None:
    if round(percent, 9) > 100:
        raise row.error(_("more than 100% of the items have failed by now: lower the percentages."))
