"""The fields of a chapter's file, each checked as it is taken. Every complaint begins with its place."""

import re
import unicodedata
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import Any

from relwork.errors import InputError, nearest
from relwork.i18n import Verbatim, _
from relwork.numerals import read_number
from relwork.problems.toml_files import short, written

_LONGEST_TEXT = 5000
_HEADINGS = {"given": "[problem.given]", **dict.fromkeys(("step", "steps", "key", "formula"), "[[problem.step]]")}
_NOT_TEXT = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_ESCAPES = str.maketrans({"\b": r"\b", "\f": r"\f", "\t": r"\t", "\n": r"\n", "\r": r"\r"})
_EATEN = re.compile(r"[\b\f\r](?=[a-z])|\t(?=au|heta|imes|ext)|\n(?=u\b)")  # what TOML makes of "\beta", "\tau"


@dataclass(frozen=True)
class Place:
    """Such as "chapter20.toml, problem 20.1, step Q"."""

    name: str

    def then(self, name: str) -> "Place":
        return Place(f"{self.name}, {name}")

    def problem(self, id: object) -> "Place":
        return self.then(_("problem {id}").format(id=short(str(id), 20)))

    def step(self, key: object) -> "Place":
        return self.then(_("step {key}").format(key=short(str(key), 40)))

    def given(self, key: str) -> "Place":
        return self.then(_("given {key}").format(key=short(key, 40)))

    def mistake(self, id: object) -> "Place":
        return self.then(_("mistake {id}").format(id=short(str(id), 40)))

    def says(self, message: str, **fields: object) -> str:
        return f"{self.name}: {message.format(**fields) if fields else message}"

    def error(self, message: str, **fields: object) -> InputError:
        return InputError(self.says(message, **fields))


class Faults(InputError):
    """All that is wrong with a chapter. Its sentence is the first."""

    def __init__(self, sentences: list[str]) -> None:
        super().__init__(sentences[0])
        self.sentences = sentences


@contextmanager
def noting(faults: list[str]) -> Iterator[None]:
    """Go on after a fault, to find the others too."""
    try:
        yield
    except InputError as error:
        faults += error.sentences if isinstance(error, Faults) else [str(error)]


def meant(name: str, known: Collection[str]) -> str:
    """The end of a sentence about an unknown name: the nearest known one or, if none is near, them all."""
    near = nearest(short(name), known)
    if SequenceMatcher(None, short(name).casefold(), near.casefold()).ratio() >= 0.6:
        return _("did you mean {nearest}?").format(nearest=near)
    return _("choose from {names}.").format(names=", ".join(known))


def one_line(text: str) -> str:
    return " ".join(_NOT_TEXT.sub(" ", text).split())


class Fields:
    """A table of TOML. `examples` shows how each of its fields is written; any other is refused."""

    def __init__(self, values: Any, place: Place, examples: Mapping[str, str]) -> None:
        self.place, self._examples = place, examples
        if not isinstance(values, dict):
            sample = ", ".join(f"{name} = {example}" for name, example in list(examples.items())[:2])
            raise place.error(_("write it in braces, as {example}."), example=f"{{{sample}}}")
        self.values: dict[str, Any] = values
        for name in (name for name in values if name not in examples):
            if name in _HEADINGS or (isinstance(values[name], dict) and "example" in values[name]):
                message = _("“{name}” is out of place: it belongs under the heading {heading}.")
                raise place.error(message, name=short(name), heading=_HEADINGS.get(name, "[problem.given]"))
            raise place.error(
                _("there is no field “{name}” here: {mend}"), name=short(name), mend=meant(name, examples)
            )

    def __contains__(self, name: str) -> bool:
        return name in self.values

    def wrong(self, name: str) -> InputError:
        line = f"{name} = {self._examples[name]}"
        if name not in self.values:
            return self.place.error(_("“{name}” is missing: add {line}."), name=name, line=line)
        value = short(written(self.values[name]))
        return self.place.error(_("“{name}” cannot be {value}: write it as {line}."), name=name, value=value, line=line)

    def text(self, name: str, default: str | None = None) -> str:
        value = self.values.get(name, default)
        if not isinstance(value, str) or len(value) > _LONGEST_TEXT or not (one_line(value) or default is not None):
            raise self.wrong(name)
        return Verbatim(one_line(_EATEN.sub(lambda found: found[0].translate(_ESCAPES), value)))

    def as_typed(self, name: str) -> str:
        r"""An optional word with its backslashes, as in "pics\bus.png", which TOML takes for escapes."""
        return self.text(name, "") and one_line(self.values[name].translate(_ESCAPES))

    def flag(self, name: str, default: bool) -> bool:
        if not isinstance(value := self.values.get(name, default), bool):
            raise self.wrong(name)
        return value

    def number(self, name: str) -> float:
        return self.as_number(name, self.values.get(name))

    def as_number(self, name: str, value: Any) -> float:
        """In quotes it may be typed as a student would: "2,7·10^-4"."""
        if isinstance(value, str):
            with suppress(InputError):
                value = None if (typed := read_number(value)).unit else typed.value
        if type(value) not in (int, float) or not abs(value) < 1e100:
            raise self.wrong(name)
        return int(value) if value == int(value) and abs(value) < 1e15 else float(value)

    def items(self, name: str) -> list[Any]:
        """A list; one item may go without its brackets."""
        value = self.values.get(name, [])
        return value if isinstance(value, list) else [value]


def plain_name(name: str) -> str:
    """As Python reads a name: ω₁ is ω1, and the micro sign is μ."""
    return unicodedata.normalize("NFKC", name.strip())
