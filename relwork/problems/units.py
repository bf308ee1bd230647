"""Units of measure: how each is shown, and what a student may type for it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from relwork.i18n import N_, in_russian

_MULTIPLIERS = {"тыс": 1e3, "млн": 1e6, "млрд": 1e9, "thousand": 1e3, "million": 1e6, "mln": 1e6, "billion": 1e9}
_MULTIPLIER = re.compile(f"({'|'.join(_MULTIPLIERS)})?(.*)", re.DOTALL)


def _plain(text: str) -> str:
    return re.sub(r"[\s.·⋅∙*×^()\-]", "", text.casefold())


@dataclass(frozen=True, eq=False)
class Unit:
    """A unit's label and its other spellings: space-separated words, under the factor that turns them into it."""

    label: str
    spellings: Mapping[float, str] = field(default_factory=dict)

    def factor(self, typed: str) -> float | None:
        """What a number typed with this unit is multiplied by; None if the unit does not fit."""
        match = _MULTIPLIER.fullmatch(_plain(typed))
        assert match
        multiplier, name = _MULTIPLIERS.get(match[1], 1), match[2]
        for factor, words in self.spellings.items():
            if name in _plain_words(words):
                return multiplier * factor
        return multiplier if name in ("", _plain(self.label), _plain(in_russian(self.label))) else None


def _plain_words(words: str) -> list[str]:
    return [_plain(word) for word in words.split()]


def _each(words: str, *patterns: str) -> str:
    return " ".join(pattern.format(word) for word in words.split() for pattern in patterns)


def _yearly(words: str) -> str:
    return _each(words, "{}", "{}/год", "{}/г", "{}вгод", "{}/year", "{}/yr", "{}peryear")


_HOUR, _YEAR = "ч час часа часов h hr hrs hour hours", "г год года лет y yr year years"
_PER = ("1/{}", "/{}", "{}^-1", "откл/{}", "отк/{}", "отказов/{}", "в{}", "разв{}", "per{}", "failures/{}")

NUMBER = Unit("", {0.01: "%", 1: "о.е. p.u."})
PROBABILITY = Unit("", NUMBER.spellings)
PERCENT = Unit("%")
ITEMS = Unit(N_("pcs"), {1: "шт штук штуки items"})
HOURS = Unit(N_("h"), {1: _yearly(_HOUR), 1 / 60: "мин минут min", 1 / 3600: "с сек s", 24: "сут суток days"})
HOURS_A_YEAR = Unit(N_("h/year"), HOURS.spellings)
YEARS = Unit(N_("yr"), {1: _YEAR, 1 / 12: "мес месяца месяцев months", 1 / 8760: _HOUR})
PER_YEAR = Unit(N_("1/year"), {1: _each(_YEAR, *_PER), 8760: _each(_HOUR, *_PER)})
PER_HOUR = Unit(N_("1/h"), {1: _each(_HOUR, *_PER), 1 / 8760: _each(_YEAR, *_PER)})
PER_KM_YEAR = Unit(N_("1/(km·year)"))
KM = Unit(N_("km"), {0.001: "м m"})
MW = Unit(N_("MW"), {0.001: "кВт kW", 1000: "ГВт GW"})
MWH = Unit(
    N_("MWh"), {1: _yearly("МВтч МВтчас MWh"), 0.001: _yearly("кВтч кВтчас kWh"), 1000: _yearly("ГВтч ГВтчас GWh")}
)
ROUBLES = Unit(N_("rub"), {1: _yearly("р руб рублей рубля ₽ rub roubles rubles")})
ROUBLES_PER_KWH = Unit(N_("rub/kWh"))
