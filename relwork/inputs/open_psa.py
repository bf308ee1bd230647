"""Fault trees in Open-PSA XML: and, or and atleast gates over house events and fixed or exponential basic events."""

import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from graphlib import CycleError, TopologicalSorter
from os import PathLike
from pathlib import Path
from typing import NamedTuple
from xml.etree.ElementTree import Element as Tag
from xml.etree.ElementTree import ParseError

from relwork.errors import InputError, nearest, require_non_negative
from relwork.i18n import _
from relwork.models.fault_tree import And, AtLeast, Event, FaultTree, Or
from relwork.models.flow import HOURS_PER_YEAR
from relwork.notation import number
from relwork.numerals import read_number
from relwork.tables import decode

MAX_FILE_BYTES = 5 * 2**20
_CONTAINERS = ("define-fault-tree", "define-component", "model-data")
_REMARKS = ("label", "attributes")
_GATES = ("and", "or", "atleast")
_EVENTS = ("gate", "basic-event", "house-event")
_REFERENCES = (*_EVENTS, "event", "parameter")
_NUMBERS = ("float", "int", "parameter", "system-mission-time")
_ALLOWED = {  # in each kind of definition
    "gate": (*_GATES, *_EVENTS, "event", "constant"),
    "house-event": ("constant",),
    "basic-event": (*_NUMBERS, "exponential"),
    "parameter": (*_NUMBERS, "exponential"),
}
_HOURS = {"hours": 1, "years": HOURS_PER_YEAR}
_PER_HOUR = {"hours-1": 1, "years-1": 1 / HOURS_PER_YEAR, "fit": 1e-9}


@dataclass(eq=False)
class _Definition:
    kind: str
    name: str  # with its scope, once it is known to have a namesake
    scope: str  # the tree and the components that hold it, each with a dot after it
    is_public: bool
    file: str
    unit: str
    tags: list[Tag]  # its formula and all that is nested in it, outermost first
    uses: "dict[Tag, _Definition]" = field(default_factory=dict)


class _Value(NamedTuple):
    number: float
    unit: str = ""


class _House(Event):
    """A switch of the model: it has happened, or it has not."""


def read_fault_tree(
    file: Path | str | Iterable[Path | str], top: str | None = None, *, mission_time_h: float = HOURS_PER_YEAR
) -> FaultTree:
    """The tree under the gate named `top`; by default, under the one gate that no other uses.

    A model that is split over several files is given as a list of them.
    """
    require_non_negative("mission_time_h", mission_time_h)
    given = [file] if isinstance(file, str | PathLike) else file
    paths = list({Path(each).resolve(): Path(each) for each in given}.values())
    if not paths:
        raise InputError(_("The list of files is empty: name at least one."))
    if str(top).lower().endswith(".xml"):
        raise InputError(_("Give the files of one model as a list: read_fault_tree([first, second])."))
    definitions = [each for path in paths for each in _read(path)]
    names = _Names(definitions)
    _link(definitions, names)
    parts = _parts(_inputs_first(definitions), mission_time_h)
    with _naming(_listed(path.name for path in paths)):
        chosen = _top(definitions, names, top)
        part = parts[chosen]
        tree = FaultTree(part if isinstance(part, AtLeast) else Or(chosen.name, part))
    if any(tag.tag == "system-mission-time" for each in definitions for tag in each.tags):
        message = _("The mission time is {hours} h: set it with --mission-time, or mission_time_h= in Python.")
        tree.notes.append(message.format(hours=number(mission_time_h, 6)))
    if isinstance(part, _House):
        tree.notes.append(_("The house events alone decide the top event: check their values."))
    return tree


@contextmanager
def _naming(file: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise type(error)(f"{file}: {error}") from None


def _read(path: Path) -> list[_Definition]:
    try:
        with path.open("rb") as stream:
            content = stream.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        message = _("{file} cannot be opened ({reason}): check the path, and close the file in other programs.")
        raise InputError(message.format(file=path, reason=error.strerror)) from None
    with _naming(path.name):
        return list(_definitions(_parsed(content), path.name))


def _parsed(content: bytes) -> Tag:
    from defusedxml import DefusedXmlException, ElementTree

    if len(content) > MAX_FILE_BYTES:
        raise InputError(_("The file is over 5 MB: keep only one fault tree in it."))
    try:
        try:
            root: Tag = ElementTree.fromstring(content)
        except (
            ParseError,
            LookupError,
            ValueError,
        ):  # an editor may have saved it in another encoding than it declares
            root = ElementTree.fromstring(decode(content).lstrip())
    except DefusedXmlException:
        raise InputError(_("Entity declarations (<!ENTITY>) are not supported: write their values in place.")) from None
    except ParseError as error:
        message = _("Line {line} is not well-formed XML: check its tags and quotes.")
        raise InputError(message.format(line=error.position[0])) from None
    for tag in root.iter():
        tag.tag = tag.tag.rpartition("}")[2]
    if root.tag != "opsa-mef":
        raise InputError(
            _("This is not Open-PSA XML: it must start with <opsa-mef>, not <{tag}>.").format(tag=root.tag)
        )
    return root


def _definitions(root: Tag, file: str) -> Iterator[_Definition]:
    containers = [(root, "", "public")]
    for outer, scope, role in containers:  # the list grows as it is read
        for tag in _content(outer):
            kind, own_role = tag.tag.removeprefix("define-"), tag.get("role", role)
            if tag.tag in _CONTAINERS:
                containers.append((tag, f"{scope}{tag.get('name')}." if tag.get("name") else scope, own_role))
            elif kind in _ALLOWED and kind != tag.tag:
                is_public = own_role != "private"
                yield _Definition(kind, _name(tag), scope, is_public, file, tag.get("unit", ""), _formula(kind, tag))
            else:
                raise _unsupported(tag, tag.get("name") or outer.get("name") or root.tag)


def _formula(kind: str, definition: Tag) -> list[Tag]:
    name, tags = _name(definition), _content(definition)
    if not tags and kind == "house-event":
        return [Tag("constant", value="false")]
    if not tags and kind == "basic-event":
        raise InputError(_("The event “{name}” has no probability: give it one.").format(name=name))
    if len(tags) != 1:
        raise InputError(_("The definition of “{name}” must hold exactly one formula.").format(name=name))
    for tag in tags:  # the list grows as it is read
        if tag.tag not in _ALLOWED[kind]:
            raise _unsupported(tag, name)
        if len(tag) and (inner := _content(tag)):
            if tag.tag not in (*_GATES, "exponential"):
                raise _unsupported(inner[0], name)
            tags += inner
        if tag.tag in _REFERENCES:
            _name(tag)
    return tags


class _Names:
    """Finds a definition by its name, or by a path such as Tree.gate. Parameters have names of their own."""

    def __init__(self, definitions: list[_Definition]) -> None:
        self._known: dict[tuple[bool, str], _Definition] = {}
        namesakes: dict[tuple[bool, str], list[_Definition]] = {}
        for each in definitions:
            namesakes.setdefault((each.kind == "parameter", each.name), []).append(each)
            for name in (each.scope + each.name, *[each.name] * each.is_public):
                if (first := self._known.setdefault((each.kind == "parameter", name), each)) is not each:
                    with _naming(_listed([first.file, each.file])):
                        raise InputError(_("“{name}” is defined twice: keep one definition.").format(name=each.name))
        for key, found in namesakes.items():
            for each in found:
                if len(found) == 1:
                    self._known.setdefault(key, each)
                elif not each.is_public:
                    each.name = each.scope + each.name

    def find(self, kind: str, name: str, scope: str = "") -> _Definition | None:
        """The scope's own comes first, unless only the other is of the kind that is asked for."""
        own, other = (self._known.get((kind == "parameter", path)) for path in (scope + name, name))
        return other if not own or (other and other.kind == kind != own.kind) else own


def _link(definitions: list[_Definition], names: _Names) -> None:
    """Fill in what each definition uses."""
    missing: dict[str, tuple[_Definition, str]] = {}
    for each in definitions:
        for tag in each.tags:
            if tag.tag in _REFERENCES:
                if found := names.find(kind := tag.get("type", tag.tag), _name(tag), each.scope):
                    each.uses[tag] = found
                else:
                    missing.setdefault(_name(tag), (each, kind))
    for used, (each, kind) in missing.items():
        kinds = {other.kind for other in definitions}
        wanted = _EVENTS if kind == "event" and "basic-event" in kinds else (kind,)
        alike = [other.name for other in definitions if other.kind in wanted]
        if len(missing) > 1 or not alike:
            message = _("These are used but not defined: {used}. If the model is split, add its other file.")
            raise InputError(f"{each.file}: {message.format(used=_listed(missing))}")
        message = _(
            "“{name}” uses “{used}”, which is not defined: add the file that defines it, "
            "or mend the name (the nearest is {nearest})."
        )
        raise InputError(f"{each.file}: {message.format(name=each.name, used=used, nearest=nearest(used, alike))}")


def _inputs_first(definitions: list[_Definition]) -> list[_Definition]:
    try:
        return list(TopologicalSorter({each: each.uses.values() for each in definitions}).static_order())
    except CycleError as error:
        cycle = [each.name for each in error.args[1][::-1]]
        shown = cycle if len(cycle) < 12 else [*cycle[:5], "…", *cycle[-5:]]
        message = _("The definitions form a cycle, {cycle}: remove one of these inputs.")
        with _naming(_listed(each.file for each in error.args[1])):
            raise InputError(message.format(cycle=" > ".join(shown))) from None


def _parts(definitions: list[_Definition], mission_time_h: float) -> dict[_Definition, Event | AtLeast]:
    parts: dict[_Definition, Event | AtLeast] = {}
    values: dict[_Definition, _Value] = {}
    for each in definitions:
        with _naming(each.file):
            if each.kind == "parameter":
                value = _value(each, values, mission_time_h)
                values[each] = _Value(value.number, each.unit or value.unit)
            elif each.kind == "basic-event":
                parts[each] = Event(each.name, Q=_value(each, values, mission_time_h).number)
            else:
                parts[each] = _part(each, parts)
    return parts


def _value(definition: _Definition, values: dict[_Definition, _Value], mission_time_h: float) -> _Value:
    found = {tag: values[used] for tag, used in definition.uses.items()}
    for tag in reversed(definition.tags):
        if tag.tag == "exponential":
            found[tag] = _exponential(definition.name, [found[each] for each in _content(tag)])
        elif tag.tag == "system-mission-time":
            unit = "years" if tag.get("unit") == "years" else "hours"
            found[tag] = _Value(mission_time_h / _HOURS[unit], unit)
        elif tag not in found:
            found[tag] = _Value(_number(tag, "value", definition.name))
    return found[definition.tags[0]]


def _exponential(name: str, values: list[_Value]) -> _Value:
    """Q = 1 − exp(−λt). A number with no unit is taken to match the other."""
    if len(values) != 2 or min(value.number for value in values) < 0:
        message = _("The <exponential> of “{name}” needs a failure rate and then a time, neither below zero.")
        raise InputError(message.format(name=name))
    rate, time = values
    factor = _PER_HOUR[rate.unit] * _HOURS[time.unit] if rate.unit in _PER_HOUR and time.unit in _HOURS else 1
    return _Value(-math.expm1(-rate.number * time.number * factor))


def _part(definition: _Definition, parts: dict[_Definition, Event | AtLeast]) -> Event | AtLeast:
    name, built = definition.name, {tag: parts[used] for tag, used in definition.uses.items()}
    for tag in reversed(definition.tags):
        if tag.tag in _GATES:
            built[tag] = _without_houses(_gate(name, tag, [built[each] for each in _content(tag)]))
        elif tag.tag == "constant":
            if (state := tag.get("value", "").strip().lower()) not in ("true", "false", "1", "0"):
                raise InputError(_("The <constant> of “{name}” must be true or false.").format(name=name))
            built[tag] = _House(name, Q=float(state in ("true", "1")))
    part = built[formula := definition.tags[0]]
    return part if formula.tag in _GATES or isinstance(part, _House) else Or(name, part)


def _gate(name: str, tag: Tag, inputs: list[Event | AtLeast]) -> AtLeast:
    if tag.tag != "atleast":
        return (And if tag.tag == "and" else Or)(name, *inputs)
    counted = [each for each in inputs if not isinstance(each, _House)]
    if len(set(counted)) < len(counted):
        raise InputError(_("The gate “{name}” counts one input twice: remove the copy.").format(name=name))
    k = _number(tag, "min", name)
    return AtLeast(name, int(k) if k.is_integer() else k, *inputs)  # type: ignore[arg-type]


def _without_houses(gate: AtLeast) -> Event | AtLeast:
    """What is left of a gate once its house events are set; one of them, if they decide it."""
    if not (houses := [each for each in gate.inputs if isinstance(each, _House)]):
        return gate
    inputs, k = [each for each in gate.inputs if each not in houses], gate.k - sum(h.failure == 1 for h in houses)
    if 1 <= k <= len(inputs):
        return AtLeast(gate.name, k, *inputs)
    return next(house for house in houses if house.failure == (k < 1))


def _top(definitions: list[_Definition], names: _Names, top: str | None) -> _Definition:
    if not (gates := [each for each in definitions if each.kind == "gate"]):
        raise InputError(_("There is no gate here: add a <define-gate>, or the model's other file."))
    if top is not None:
        if (found := names.find("gate", str(top))) and found.kind == "gate":
            return found
        message = _("There is no gate “{name}”: did you mean {nearest}?")
        raise InputError(message.format(name=top, nearest=nearest(top, [gate.name for gate in gates])))
    if len(tops := set(gates).difference(*(gate.uses.values() for gate in gates))) > 1:
        message = _("There are several top gates ({names}): choose one with --top, or top= in Python.")
        raise InputError(message.format(names=_listed(sorted(gate.name for gate in tops))))
    return tops.pop()


def _listed(names: Iterable[str]) -> str:
    unlike = list(dict.fromkeys(names))
    return ", ".join(unlike[:10] + ["…"] * (len(unlike) > 10))


def _content(tag: Tag) -> list[Tag]:
    return [each for each in tag if each.tag not in _REMARKS]


def _name(tag: Tag) -> str:
    if name := tag.get("name", "").strip():
        return name
    raise InputError(_("A <{tag}> has no name: add name=“…” to it.").format(tag=tag.tag))


def _number(tag: Tag, attribute: str, name: str) -> float:
    try:
        typed = read_number(tag.get(attribute, ""))
    except InputError:
        typed = None
    if typed is None or typed.unit:
        message = _("In “{name}”, {attribute} is “{text}”: write a plain number there.")
        raise InputError(message.format(name=name, attribute=attribute, text=tag.get(attribute, "")[:40]))
    return typed.value


def _unsupported(tag: Tag, place: str) -> InputError:
    message = _(
        "<{tag}> in “{place}” is not supported: use only and, or, atleast, house events, "
        "and basic events with a number, a parameter or an <exponential>."
    )
    return InputError(message.format(tag=tag.tag, place=place))
