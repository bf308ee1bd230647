"""A formula as a lecturer writes it: its spelling is evened out and its names are checked, then it is parsed."""

import math
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

from relwork.errors import InputError
from relwork.i18n import _
from relwork.problems.formula import DEEPEST, LONGEST, Formula, parse
from relwork.problems.own.fields import Place, meant, one_line, plain_name
from relwork.problems.own.functions import CONSTANTS, FUNCTIONS, check_units
from relwork.problems.quantity import Quantity
from relwork.problems.toml_files import short
from relwork.tables import fold

_SIGNS = str.maketrans("·⋅∙•×:÷−–—[]{}⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "*****//---()()-+0123456789")
_TOKEN = re.compile(r"(?P<number>(?:\d+\.?\d*|\.\d+)(?:[eEеЕ][-+]?\d+)?)|(?P<name>\w+)|\*\*|\S")
_WITH_COMMA = re.compile(r"\d+,\d+(?:[eEеЕ][-+]?\d+)?(?![\d.])")
_COMPUTE = {name: function.compute for name, function in FUNCTIONS.items()}


@dataclass(frozen=True)
class Written:
    """A formula, and where it stands."""

    formula: Formula
    names: frozenset[str]
    place: Place

    def value(self, known: Mapping[str, Any]) -> Any:
        try:
            value = self.formula(known)
            if not math.isfinite(value):
                raise OverflowError
        except ZeroDivisionError:
            raise self.place.error(_("a division by zero: change the formula or the data.")) from None
        except OverflowError:
            raise self.place.error(_("the result is too large: check the powers and the data.")) from None
        except (ValueError, TypeError):
            message = _("a root, logarithm, power or count is taken of an impossible number: check the signs and data.")
            raise self.place.error(message) from None
        return value


def read_formula(
    text: str, place: Place, known: Mapping[str, Quantity], later: Collection[str], *, is_correct: bool
) -> Written:
    """`known` has the givens and the earlier steps, and `later` the rest. Only a mistake may confuse units."""
    try:
        if len(text) > LONGEST:
            parse(text)
        spelling = _Spelling(known, later)
        plain = spelling.plain(re.sub(r"^\w*\s*=", "", one_line(text)))
        formula = parse(plain, _COMPUTE)
        for call in spelling.closed if is_correct else ():
            check_units(call.function, {at: (key, known[key].unit) for at, key in call.keys.items() if key in known})
        return Written(formula, frozenset(spelling.names), place)
    except InputError as error:
        raise place.error(str(error)) from None


@dataclass
class _Bracket:
    function: str = ""
    commas: list[bool] = field(default_factory=list)  # for each: whether it stands between two digits
    keys: dict[int, str] = field(default_factory=dict)  # the arguments that are just a name, by their positions


class _Spelling:
    def __init__(self, known: Mapping[str, Quantity], later: Collection[str]) -> None:
        self._known, self._later = known, later
        self._open = [_Bracket()]
        self.names: set[str] = set()
        self.closed: list[_Bracket] = []

    def plain(self, text: str) -> str:
        """With decimal points, commas between arguments, and + - * / ^ for signs."""
        text = plain_name(re.sub("[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+", r"^(\g<0>)", text).translate(_SIGNS))
        text = re.sub(r"√\s*([\w.]+)", r"sqrt(\1)", text).replace("√", "sqrt")
        tokens, at, last = list[str](), 0, ""
        while found := _TOKEN.search(text, at):
            token, at = found[0], found.end()
            is_operand = bool(found["number"] or found["name"])
            if (is_operand or token == "(") and last:
                message = _("a sign is missing between “{one}” and “{other}”: write * to multiply.")
                raise InputError(message.format(one=short(last), other=short(token)))
            is_call = bool(found["name"]) and text[at:].lstrip().startswith("(") and self._is_function(token)
            last = token if (is_operand and not is_call) or token == ")" else ""
            if found["number"]:
                if comma := _WITH_COMMA.match(text, found.start()):
                    token, at = self._with_comma(comma[0], ";" in text, found[0], found.start())
                token = re.sub(r"^0+(?=\d)", "", token.replace("е", "e").replace("Е", "e"))
            elif found["name"]:
                token = self._function(token) if is_call else self._name(token)
                if tokens[-1:] in (["("], [","]) and re.match(r"\s*[,;)]", text[at:]):
                    self._open[-1].keys[len(self._open[-1].commas)] = token
            else:
                token = self._sign(token, tokens[-1] if tokens else "", re.search(r"\d,\d", text[at - 2 : at + 1]))
            tokens.append(token)
        if len(self._open) > 1:
            raise _unpaired()
        return "".join(tokens)

    def _with_comma(self, both: str, has_semicolons: bool, whole: str, start: int) -> tuple[str, int]:
        """0,5 is one number, unless it stands where a comma may part a function's arguments."""
        function = self._open[-1].function
        if function and 1 not in FUNCTIONS[function].counts and not has_semicolons:
            return whole, start + len(whole)
        if re.fullmatch(r"[1-9]\d{0,2},\d{3}", both):
            message = _("“{text}” may be thousands or a fraction: write {whole} or {part}.")
            raise InputError(message.format(text=both, whole=both.replace(",", ""), part=both.replace(",", ".")))
        return both.replace(",", "."), start + len(both)

    def _sign(self, sign: str, before: str, between_digits: object) -> str:
        if sign == "(":
            self._open.append(_Bracket(before if before in FUNCTIONS else ""))
            if len(self._open) > DEEPEST:
                raise InputError(_("The formula is nested too deeply: split it into steps."))
        elif sign == "!" or (sign == ")" and before == "(" and self._open[-1].function):
            raise InputError(_usage("factorial" if sign == "!" else self._open[-1].function))
        elif sign == ")":
            if len(self._open) == 1:
                raise _unpaired()
            self.closed.append(self._open.pop())
            _check_arguments(self.closed[-1])
        elif sign in ",;" and self._open[-1].function:
            self._open[-1].commas.append(bool(between_digits) and before[0].isdigit())
            return ","
        elif sign not in ("+", "-", "*", "/", "^", "**"):
            message = _("“{text}” cannot stand in a formula: use numbers, names, + - * / ^ and {functions}.")
            raise InputError(message.format(text=sign, functions="exp, ln, lg, sqrt, min, max, C, factorial"))
        return sign

    def _is_function(self, name: str) -> bool:
        return name in FUNCTIONS or name not in (*self._known, *self._later, *CONSTANTS)

    def _function(self, name: str) -> str:
        if found := next((each for each in FUNCTIONS if each.casefold() == name.casefold()), None):
            return found
        is_log = name.casefold().startswith("log")  # which may mean either
        mend = _("choose from {names}.").format(names="ln, lg") if is_log else meant(name, FUNCTIONS)
        raise InputError(_("there is no function “{name}”: {mend}").format(name=short(name), mend=mend))

    def _name(self, name: str) -> str:
        self.names.add(name)
        if name in self._later:
            raise InputError(_("“{name}” is not found yet: use only the givens and the steps above.").format(name=name))
        if name in self._known or name in CONSTANTS:
            return name
        if name in FUNCTIONS and len(name) > 1:
            raise InputError(_usage(name))
        raise InputError(self._unknown(name))

    def _unknown(self, name: str) -> str:
        alike = [key for key in self._known if fold(key) == fold(name)]
        if alike and alike[0].isascii() != name.isascii():
            message = _("“{name}” only looks like “{nearest}”: one has Cyrillic letters for Latin ones, so retype it.")
            return message.format(name=short(name), nearest=alike[0])
        alike += [key for key, each in self._known.items() if fold(name) in map(fold, each.symbol.split("|"))]
        mend = meant(alike[0] if alike else name, self._known)
        return _("there is no given or step “{name}”: {mend}").format(name=short(name), mend=mend)


def _check_arguments(bracket: _Bracket) -> None:
    if not bracket.function:
        return
    if any(bracket.commas) and len(bracket.commas) > 1:
        message = _(
            "in {name}(…) a comma between digits is unclear: write 0.5 with a point, and a space after a comma."
        )
        raise InputError(message.format(name=bracket.function))
    if len(bracket.commas) + 1 not in FUNCTIONS[bracket.function].counts:
        raise InputError(_usage(bracket.function))


def _usage(name: str) -> str:
    return _("write this function as {usage}.").format(usage=f"{name}({FUNCTIONS[name].usage})")


def _unpaired() -> InputError:
    return InputError(_("a bracket of the formula has no pair: count the opening and the closing ones."))
