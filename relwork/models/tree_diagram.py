"""The decision diagram of a fault tree: its elements are put in order, and its gates are joined in turn.

The diagram's size can differ a thousandfold between two orders, and no one rule suits every tree. So there are two
unlike rules, and a guess at which will do better.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import accumulate, chain

from relwork.models.decision_diagram import FAILS, WORKS, Diagram, Element, TooLarge
from relwork.models.forest import Forest
from relwork.models.tree_logic import Gate, Part, Users, elements_of, gates_of, simplified, users_of

_GROWTH = 1.3  # about this many times more nodes for each further gate that is half decided
_SMALL = 20_000  # a guessed size below which the other order costs more to find than it could save
_FLATTERY = 3  # on the Aralia trees, the guess is about this much kinder to a walk than to the other order
_WEIGHINGS, _PULLS = 60, 3


def diagram_of(top: Part, written: Sequence[str]) -> Diagram:
    """`written` has the names in the order of the tree's author, which is a last resort."""
    users = users_of(simplified(top))
    orders = _orders(users)
    with suppress(TooLarge), Forest(next(orders)[::-1]) as forest:
        return _joined(users, forest)
    other = min(next(orders), _as_written(users, written), key=lambda order: _guessed_size(users, order))
    with Forest(other[::-1]) as forest:
        return _joined(users, forest)


def _orders(users: Users) -> Iterator[list[Element]]:
    """Those of both rules, the more promising first."""
    walk = _depth_first(users)
    if (size := _guessed_size(users, walk)) < _SMALL:
        yield walk
    weighed = _pulled_together(users, _heaviest_first(users))
    yield from (weighed, walk) if size < _SMALL or _guessed_size(users, weighed) < _FLATTERY * size else (walk, weighed)


def _as_written(users: Users, names: Sequence[str]) -> list[Element]:
    place = {name: at for at, name in enumerate(names)}
    return sorted(elements_of(users), key=lambda each: place[each if isinstance(each, str) else each.names[0]])


def _depth_first(users: Users) -> list[Element]:
    """A walk from the top, always into the input whose elements that are met already most outnumber its new ones."""
    above = {element: _above(element, users) for element in elements_of(users)}
    new = Counter(chain(*above.values()))
    rank = {part: new[part] + 1 / (2 + len(users[part])) for part in users}  # of equals, the most used comes first
    order: list[Element] = []
    waiting: list[Sequence[Part]] = [[next(reversed(users))]]
    while waiting:
        if not new[part := min(waiting[-1], key=rank.__getitem__)]:
            waiting.pop()
        elif isinstance(part, Gate):
            waiting.append(part.inputs)
        else:
            order.append(part)
            for each in above[part]:
                new[each] -= 1
                rank[each] -= 2 if new[each] else -math.inf
    return order


def _above(element: Element, users: Users) -> list[Part]:
    """The element, and every gate that depends on it."""
    found: list[Part] = [element]
    seen = set()
    for part in found:  # the list grows as it is read
        for gate in users[part]:
            if gate not in seen:
                seen.add(gate)
                found.append(gate)
    return found


def _heaviest_first(users: Users) -> list[Element]:
    """Each gate shares its weight among its inputs. The heaviest elements are taken out, and the rest weighed again."""
    left = elements_of(users)
    inputs = {gate: list(gate.inputs) for gate in reversed(gates_of(users))}
    order: list[Element] = []
    at_once = 1 + len(left) // _WEIGHINGS
    while left:
        weight = dict.fromkeys(users, 0.0) | {next(reversed(users)): 1.0}
        for gate, parts in inputs.items():
            share = weight[gate] / len(parts)
            for part in parts:
                weight[part] += share
        left.sort(key=weight.__getitem__, reverse=True)
        taken: list[Part] = [*left[:at_once]]
        order, left = order + left[:at_once], left[at_once:]
        for part in taken:  # the list grows as it is read
            for gate in users[part]:
                inputs[gate].remove(part)
                if not inputs[gate]:
                    del inputs[gate]
                    taken.append(gate)
    return order


def _pulled_together(users: Users, order: list[Element]) -> list[Element]:
    """Move each part to the middle of the gates that it belongs to, a few times: the FORCE heuristic."""
    at: dict[Part, float] = {element: place for place, element in enumerate(order)}
    for gate in (gates := gates_of(users)):
        at[gate] = _mean([at[part] for part in gate.inputs])
    for _pull in range(_PULLS):
        middle = {gate: _mean([at[part] for part in (gate, *gate.inputs)]) for gate in gates}
        aim = {part: _mean([middle[gate] for gate in (part, *users[part]) if isinstance(gate, Gate)]) for part in users}
        at = {part: place for place, part in enumerate(sorted(users, key=aim.__getitem__))}
    return sorted(order, key=at.__getitem__)


def _mean(values: list[float]) -> float:
    return sum(values) / len(values)


def _guessed_size(users: Users, order: list[Element]) -> float:
    """A level of the diagram must remember the gates of which some inputs are decided, and some are not."""
    decided: dict[Part, int] = {element: at for at, element in enumerate(order)}
    change = [0] * len(order)
    for gate in gates_of(users):
        times = [decided[part] for part in gate.inputs]
        decided[gate] = max(times)
        change[min(times)] += 1
        change[max(times)] -= 1
    return sum(_GROWTH ** min(half_decided, 2000) for half_decided in accumulate(change))  # more would overflow


def _joined(users: Users, forest: Forest) -> Diagram:
    either, both = forest.joiner(FAILS), forest.joiner(WORKS)
    built: dict[Part, int] = {element: forest.node(at, WORKS, FAILS) for at, element in enumerate(forest.elements, 1)}
    for gate in gates_of(users):
        inputs, k = [built[part] for part in gate.inputs], gate.k or len(gate.inputs)
        at_least = [FAILS] + [WORKS] * k  # of the inputs taken so far
        for taken, node in enumerate(sorted(inputs, key=forest.level.__getitem__), 1):
            for j in range(min(taken, k), max(k - len(inputs) + taken, 1) - 1, -1):
                at_least[j] = either(at_least[j], both(at_least[j - 1], node))
        built[gate] = at_least[k]
    return forest.diagram(built[next(reversed(users))])
