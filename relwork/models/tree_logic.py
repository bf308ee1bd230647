"""A fault tree's bare logic, and how it is made smaller before its decision diagram is built."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import TypeAlias

from relwork.models.decision_diagram import FAILS, WORKS, Diagram, Element

ALL, ANY = 0, 1  # the `k` of AND and of OR
_DEEPEST = 50  # brackets within brackets, when common inputs are taken out


@dataclass(eq=False, slots=True)
class Gate:
    k: int
    inputs: "tuple[Part, ...]"


Part: TypeAlias = "Gate | Element"
Users = dict[Part, list[Gate]]


def gate(k: int, inputs: Iterable[Part]) -> Part:
    """AND and OR take each input once, and are not needed for one alone."""
    parts = tuple(dict.fromkeys(inputs) if k in (ALL, ANY) else inputs)
    return Gate(k, parts) if len(parts) > 1 else parts[0]


def _inputs(part: Part) -> tuple[Part, ...]:
    return part.inputs if isinstance(part, Gate) else ()


def users_of(top: Part) -> Users:
    """Every part, after its inputs, with the gates that it is an input of."""
    users: Users = {}
    stack = [(top, iter(_inputs(top)))]
    while stack:
        for part in stack[-1][1]:
            if isinstance(part, Gate) and part not in users:
                stack.append((part, iter(part.inputs)))
                break
            users.setdefault(part, [])
        else:
            users[stack.pop()[0]] = []
    for each in gates_of(users):
        for part in each.inputs:
            users[part].append(each)
    return users


def gates_of(users: Users) -> list[Gate]:
    return [part for part in users if isinstance(part, Gate)]


def elements_of(users: Users) -> list[Element]:
    return [part for part in users if not isinstance(part, Gate)]


def simplified(top: Part) -> Part:
    """The same logic with fewer gates and elements. Each step makes room for the other."""
    top = _with_modules(top)
    for _round in range(2):
        top = _with_modules(_merged(top))
    return top


def _with_modules(top: Part) -> Part:
    """Events that only ever stand together, all in ORs or all in ANDs, become one element: a module."""
    users = users_of(top)
    places: dict[tuple[Gate, ...], int] = {}
    place = {  # the same number for the parts that stand in the same gates
        part: places.setdefault(tuple(gates), len(places))
        for part, gates in users.items()
        if {each.k for each in gates} in ({ALL}, {ANY})
    }
    new: dict[Part, Part] = {}
    modules: dict[int, Element] = {}
    alone: dict[Part, Element] = {part: part for part in elements_of(users)}  # nothing in it is shared
    for each in gates_of(users):
        inputs: list[Part] = []
        together = defaultdict(list)
        for part in each.inputs:
            if part in alone and part in place:
                together[place[part]].append(alone[part])
            else:
                inputs.append(new.get(part, part))
        for at in together.keys() - modules.keys():
            modules[at] = _module(each.k, together[at])
        new[each] = gate(each.k, [*inputs, *map(modules.__getitem__, together)])
        if not inputs and list(together) == [own := places.get((each,), -1)]:
            alone[each] = modules[own]
    return new.get(top, top)


def _module(k: int, elements: Sequence[Element]) -> Element:
    """The diagram of elements in series or in parallel is a chain, with a node for each."""
    if len(elements) == 1:
        return elements[0]
    onward = [WORKS if k == ANY else FAILS, *range(2, len(elements) + 1)]
    branches = [branch for node in onward for branch in ((node, FAILS) if k == ANY else (WORKS, node))]
    return Diagram([(element, 1) for element in elements], branches, len(elements) + 1)


def _merged(top: Part) -> Part:
    """The same logic with an OR in an OR opened, likewise an AND, common inputs taken out, and equal gates made one."""
    users = users_of(top)
    new: dict[Part, Part] = {}
    known: dict[tuple[int, frozenset[Part]], Part] = {}
    uses = Counter[Part]()

    def once(k: int, inputs: Sequence[Part]) -> Part:
        return known.setdefault((k, frozenset(inputs)), gate(k, inputs))

    def opened(k: int, part: Part) -> Sequence[Part]:
        return part.inputs if isinstance(part, Gate) and part.k == k and uses[part] < 2 else (part,)

    def factored(k: int, terms: list[Sequence[Part]], depth: int = 0) -> Part:
        """ab + ac = a(b + c) and a + ab = a; the same with AND and OR exchanged."""
        if depth == _DEEPEST:
            return once(k, [once(1 - k, term) for term in terms])
        count, sharing = Counter(chain(*terms)), defaultdict(list)
        for term in terms:
            sharing[max(term, key=count.__getitem__)].append(term)
        inputs = []
        for first, *others in sharing.values():
            common = set(first).intersection(*others)
            rests: list[Sequence[Part]] = [[part for part in term if part not in common] for term in (first, *others)]
            rest = [factored(k, rests, depth + 1)] if all(rests) else []
            inputs.append(once(1 - k, [*filter(common.__contains__, first), *rest]))
        return once(k, inputs)

    for each in gates_of(users):
        inputs = [new.get(part, part) for part in each.inputs]
        if each.k in (ALL, ANY):
            inputs = [*chain(*(opened(each.k, part) for part in inputs))]
        if each.k not in (ALL, ANY) or [user.k for user in users[each]] == [each.k]:  # that user will open it
            new[each] = gate(each.k, inputs)
        else:
            new[each] = factored(each.k, [opened(1 - each.k, part) for part in inputs])
        uses[new[each]] += len(users[each])
    return new.get(top, top)
