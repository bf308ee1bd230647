"""Units of measure: how each is shown, and what a student may type for it."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from relwork.i18n import N_, _, in_russian, language
from relwork.problems.measures import Measure, glued, measure, split_multiplier


@dataclass(frozen=True, eq=False)
class Unit:
    """A unit is known by its label: whatever measures the same thing is converted (see `measures`).

    `spellings` adds what the label does not imply: space-separated words, under the factor that turns them into it.
    """

    label: str
    spellings: Mapping[float, str] = field(default_factory=dict)
    may_be_yearly: bool = True  # "a year" may be added or left out, as in "2 h a year" for a downtime in hours

    def factor(self, typed: str) -> float | None:
        """What a number typed with this unit is multiplied by; None if the unit does not fit."""
        if glued(typed) in self._labels:
            return 1
        multiplier, name = split_multiplier(typed)
        for factor, words in self.spellings.items():
            if name in map(glued, words.split()):
                return multiplier * factor
        if not name:
            return multiplier / split_multiplier(self.label)[0] if multiplier != 1 else 1
        if name in self._labels:
            return multiplier
        theirs, ours = measure(typed), measure(self.label)
        return self._ratio(theirs, ours) if theirs and ours else None

    @property
    def whole(self) -> float | None:
        """A certainty in this unit: 1, or 100 for per cent. None unless the unit is a pure number."""
        ours = measure(self.label)
        return 1 / ours.size if ours and not ours.dimension else None

    def after(self, number: str) -> str:
        """The label as it follows a number, with its space: 8/год, as «8 1/год» reads as 81; 0,5 года, 7 лет."""
        label = _(self.label)
        if label.startswith("1/") and number.isdecimal():
            return label[1:]
        if self is YEARS and language() == "ru" and not re.fullmatch(r"\d*([05-9]|1\d)|.*·.*", number):
            return " год" if re.fullmatch(r"\d*1", number) else " года"
        return label and f" {label}"

    def _ratio(self, theirs: Measure, ours: Measure) -> float | None:
        readings = [(theirs, ours)]
        if self.may_be_yearly:
            readings += [(theirs.a_year(), ours), (theirs, ours.a_year())]
        return next((a.size / b.size for a, b in readings if a.dimension == b.dimension), None)

    @property
    def _labels(self) -> tuple[str, str]:
        return glued(self.label), glued(in_russian(self.label))


_UKRAINIAN_HOURS = {1.0: "год год/рік годнарік"}  # elsewhere «год» is the Russian year

NUMBER = Unit("")
PROBABILITY = Unit("", may_be_yearly=False)
PERCENT = Unit("%", may_be_yearly=False)
ITEMS = Unit(N_("pcs"))
HOURS = Unit(N_("h"), _UKRAINIAN_HOURS)
HOURS_A_YEAR = Unit(N_("h/year"), _UKRAINIAN_HOURS)
YEARS = Unit(N_("yr"))
PER_YEAR = Unit(N_("1/year"))
PER_HOUR = Unit(N_("1/h"))
PER_KM_YEAR = Unit(N_("1/(km·year)"))
KM = Unit(N_("km"))
MW = Unit(N_("MW"))
MWH = Unit(N_("MWh"), {1: "МВтгод МВтгод/рік", 0.001: "кВтгод кВтгод/рік", 1000: "ГВтгод ГВтгод/рік"})
ROUBLES = Unit(N_("rub"), {1: "руб"})
ROUBLES_PER_KWH = Unit(N_("rub/kWh"))

_MEASURED = (HOURS, HOURS_A_YEAR, YEARS, PER_YEAR, PER_HOUR, PER_KM_YEAR, KM, MW, MWH, ROUBLES, ROUBLES_PER_KWH)


def unit_named(label: str) -> Unit:
    """The known unit that a lecturer means by a label; else one that is shown and accepted as written.

    >>> unit_named("1/год") is PER_YEAR, unit_named("кВт").label, unit_named("кВт").factor("MW")
    (True, 'кВт', 1000.0)
    """
    for unit in (NUMBER, PERCENT, ITEMS):
        if glued(label) in unit._labels:
            return unit
    theirs = measure(label)
    for unit in _MEASURED:
        ours = measure(unit.label)
        if theirs and ours and theirs.dimension == ours.dimension and math.isclose(theirs.size, ours.size):
            return unit
    return Unit(label.strip())
