"""Fault trees in Open-PSA XML: and, or and atleast gates over basic events with a fixed probability."""

from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from xml.etree.ElementTree import Element as Tag
from xml.etree.ElementTree import ParseError

from relwork.errors import InputError, nearest
from relwork.i18n import _
from relwork.models.fault_tree import And, AtLeast, Event, FaultTree, Or
from relwork.numerals import read_number
from relwork.tables import decode

MAX_FILE_BYTES = 5 * 2**20
_CONTAINERS = ("define-fault-tree", "model-data")
_REMARKS = ("label", "attributes")
_GATES = ("and", "or", "atleast")
_REFERENCES = ("gate", "basic-event", "event")


def read_fault_tree(file: Path | str, top: str | None = None) -> FaultTree:
    """The tree under the gate named `top`; by default, under the one gate that no other uses."""
    path = Path(file)
    try:
        with path.open("rb") as stream:
            content = stream.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        message = _("{file} cannot be opened ({reason}): check the path, and close the file in other programs.")
        raise InputError(message.format(file=path, reason=error.strerror)) from None
    try:
        return _tree(*_definitions(_parsed(content)), top)
    except InputError as error:
        raise type(error)(f"{path.name}: {error}") from None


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


def _definitions(root: Tag) -> tuple[dict[str, Tag], dict[str, Event]]:
    """The formula of each gate, and the basic events."""
    gates: dict[str, Tag] = {}
    events: dict[str, Event] = {}
    for outer in _content(root):
        for tag in _content(outer) if outer.tag in _CONTAINERS else [outer]:
            if tag.tag not in ("define-gate", "define-basic-event"):
                raise _unsupported(tag, tag.get("name") or outer.get("name") or root.tag)
            name, content = _name(tag), _content(tag)
            if name in gates or name in events:
                raise InputError(_("“{name}” is defined twice: keep one definition.").format(name=name))
            if tag.tag == "define-basic-event" and not content:
                raise InputError(_("The event “{name}” has no probability: give it one.").format(name=name))
            if len(content) != 1:
                raise InputError(_("The definition of “{name}” must hold exactly one formula.").format(name=name))
            if tag.tag == "define-gate":
                gates[name] = content[0]
            elif content[0].tag in ("float", "int") and not len(content[0]):
                events[name] = Event(name, Q=_number(content[0], "value", name))
            else:
                raise _unsupported(content[0], name)
    return gates, events


def _tree(gates: dict[str, Tag], events: dict[str, Event], top: str | None) -> FaultTree:
    formulas = {name: _formulas(name, formula) for name, formula in gates.items()}
    uses = {name: [_name(tag) for tag in tags if tag.tag in _REFERENCES] for name, tags in formulas.items()}
    try:
        order = [name for name in TopologicalSorter(uses).static_order() if name in gates]
    except CycleError as error:
        cycle = error.args[1][::-1]
        shown = cycle if len(cycle) < 12 else [*cycle[:5], "…", *cycle[-5:]]
        message = _("The gates form a cycle, {cycle}: remove one of these inputs.")
        raise InputError(message.format(cycle=" > ".join(shown))) from None
    named: dict[str, Event | AtLeast] = dict(events)
    for name in order:
        built: dict[Tag, Event | AtLeast] = {}
        for tag in reversed(formulas[name]):
            if tag.tag in _GATES:
                built[tag] = _gate(name, tag, [built[each] for each in _content(tag)])
            elif (used := _name(tag)) in named:
                built[tag] = named[used]
            else:
                message = _("The gate “{name}” uses “{used}”, which is not defined: did you mean {nearest}?")
                raise InputError(message.format(name=name, used=used, nearest=nearest(used, [*gates, *events])))
        named[name] = built[gates[name]] if gates[name].tag in _GATES else Or(name, built[gates[name]])
    return FaultTree(named[_top(uses, top)])


def _formulas(name: str, formula: Tag) -> list[Tag]:
    """The formula and all that are nested in it, outermost first."""
    tags = [formula]
    for tag in tags:
        if tag.tag not in _GATES + _REFERENCES or tag.get("type") == "house-event":
            raise _unsupported(tag, name)
        tags += _content(tag)
    return tags


def _gate(name: str, tag: Tag, inputs: list[Event | AtLeast]) -> AtLeast:
    if tag.tag != "atleast":
        return (And if tag.tag == "and" else Or)(name, *inputs)
    if len(set(inputs)) < len(inputs):
        raise InputError(_("The gate “{name}” counts one input twice: remove the copy.").format(name=name))
    k = _number(tag, "min", name)
    return AtLeast(name, int(k) if k.is_integer() else k, *inputs)  # type: ignore[arg-type]


def _top(uses: dict[str, list[str]], top: str | None) -> str:
    if not uses:
        raise InputError(_("There is no gate in the file: add a <define-gate>."))
    if top is not None and top not in uses:
        message = _("There is no gate “{name}”: did you mean {nearest}?")
        raise InputError(message.format(name=top, nearest=nearest(top, uses)))
    tops = [top] if top else sorted(uses.keys() - {used for names in uses.values() for used in names})
    if len(tops) > 1:
        message = _("There are several top gates ({names}): choose one with --top, or top= in Python.")
        raise InputError(message.format(names=", ".join(tops[:10] + ["…"] * (len(tops) > 10))))
    return tops[0]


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
    message = _("<{tag}> in “{place}” is not supported: use only and, or, atleast and basic events with a <float>.")
    return InputError(message.format(tag=tag.get("type") or tag.tag, place=place))
