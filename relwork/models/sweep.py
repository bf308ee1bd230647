"""The decision diagram of a network, by a sweep across it.

Links are decided one at a time. All that matters afterwards is who reaches whom among the *frontier*: the nodes that
have both decided and undecided links. Histories that agree on this share a node of the diagram, so its size depends
on the width of the network and not on the number of its paths.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, count, islice
from typing import NamedTuple

from relwork.models.decision_diagram import FAILS, WORKS, Diagram, require_few_nodes

_GROWTH = 3  # about this many times more states for each further node of the frontier
_MAX_SEARCH = 15_000  # partial orders kept in one search, over all its steps
_WIDE = range(10, 16)  # the highest slot: with fewer numpy does not pay, and more do not fit a row of 16 bits
_TRIED = 12  # of many nodes that could come next: the nearest to the start, and as many beside the latest


class Link(NamedTuple):
    """One place of an element. A bus starts and ends at its own node."""

    element: str
    start: str
    end: str
    directed: bool


def network_diagram(links: Sequence[Link], sources: Collection[str], load: str) -> Diagram:
    """The diagram of “no source reaches the load”. It is the same for any order of the links."""
    place = {node: at for at, node in enumerate(_node_order(_neighbours(links, sources, load), load))}
    if not any(source in place for source in sources):
        return Diagram([], [], FAILS)

    def turn(link: Link) -> tuple[int, bool, int, Link]:
        first, last = sorted((place[link.start], place[link.end]))
        return last, first != last, first, link  # a bus comes before its links

    ordered = sorted({link for link in links if link.start in place and link.end in place}, key=turn)
    last = {node: at for at, link in enumerate(ordered) for node in (link.start, link.end)}
    slot = _slots(ordered, last)
    if max(slot.values()) in _WIDE and len({link.element for link in ordered}) == len(ordered):
        with suppress(ImportError):  # the static site has no numpy
            from relwork.models import array_sweep

            return array_sweep.reduced(list(array_sweep.sweep(ordered, place.keys() & sources, load, slot, last)))
    return _reduced(list(_sweep(ordered, place.keys() & sources, load, slot, last)))


def _neighbours(links: Sequence[Link], sources: Collection[str], load: str) -> dict[str, set[str]]:
    """Who adjoins whom, without the dead ends that no supply can pass through."""
    around: dict[str, set[str]] = {node: set() for link in links for node in (link.start, link.end)}
    for link in links:
        if link.start != link.end:
            around[link.start].add(link.end)
            around[link.end].add(link.start)
    suspects = list(around)
    while suspects:
        node = suspects.pop()
        if node != load and node not in sources and len(around[node]) == 1:
            suspects.append(around[node].pop())
            around[suspects[-1]].remove(node)
    return around


def _outwards(around: dict[str, set[str]], start: str) -> list[str]:
    """The nodes joined to the start, nearest first."""
    nodes, seen = [start], {start}
    for node in nodes:
        nodes += sorted(around[node] - seen)
        seen |= around[node]
    return nodes


def _node_order(around: dict[str, set[str]], load: str) -> list[str]:
    """An order that keeps the frontier narrow. The search widens for as long as it costs less than the sweep would."""
    one_end = _outwards(around, _outwards(around, load)[-1])
    ends = one_end, _outwards(around, one_end[-1])
    beam, best = 1, _search(around, one_end, 1)
    while beam * len(one_end) < min(best[0] / 150, _MAX_SEARCH):
        best = min(best, *(_search(around, nodes, beam) for nodes in ends))
        beam *= 4
    return best[1]


def _search(around: dict[str, set[str]], nodes: list[str], beam: int) -> tuple[int, list[str]]:
    """Grow the `beam` best orders from the first node; give the best, with a guess at its number of states.

    Sets of nodes are the bits of an integer.
    """
    bit = {node: 1 << at for at, node in enumerate(nodes)}
    adjoining = {bit[node]: sum(bit[other] for other in around[node]) for node in nodes}
    orders = [(0, 0, 0, 0, 1)]  # the frontier's width, the states so far; the placed nodes, the frontier, the next
    latest: dict[int, int] = {}  # for each set of placed nodes that was kept, the one placed last
    for _node in nodes:
        longer: dict[int, tuple[int, int, int, int, int, int]] = {}
        for _width, states, placed, frontier, candidates in orders:
            tried: Iterable[int] = _bits(candidates)
            if candidates.bit_count() > 2 * _TRIED:
                tried = [*islice(tried, _TRIED), *islice(_bits(candidates & adjoining[latest[placed]]), _TRIED)]
            for new in tried:
                now, front = placed | new, frontier | new
                for node in _bits(front & (adjoining[new] | new)):
                    if not adjoining[node] & ~now:
                        front ^= node
                total = states + _GROWTH ** front.bit_count()
                if now not in longer or total < longer[now][1]:
                    longer[now] = (front.bit_count(), total, now, front, (candidates | adjoining[new]) & ~now, new)
        kept = sorted(longer.values())[:beam]
        orders = [each[:5] for each in kept]
        latest |= {each[2]: each[5] for each in kept}
    order, placed = [], orders[0][2]
    while placed:
        order.append(nodes[latest[placed].bit_length() - 1])
        placed ^= latest[placed]
    return orders[0][1], order[::-1]


def _bits(bits: int) -> Iterator[int]:
    while bits:
        yield (lowest := bits & -bits)
        bits ^= lowest


def _slots(links: Sequence[Link], last: dict[str, int]) -> dict[str, int]:
    """A number from 2 up for each node, which another may take once the node has left the frontier."""
    slot: dict[str, int] = {}
    free_from: dict[int, int] = {}
    for at, link in enumerate(links):
        for node in (link.start, link.end):
            if node not in slot:
                slot[node] = next(number for number in count(2) if free_from.get(number, 0) <= at)
                free_from[slot[node]] = last[node] + 1
    return slot


def _sweep(
    links: Sequence[Link], sources: set[str], load: str, slot: dict[str, int], last: dict[str, int]
) -> Iterator[tuple[str, list[int]]]:
    """For each link, where each state leads if it works and if it fails: to an end, or to a state of the next link.

    A state is a square matrix of bits held in one integer: row i, column j says that slot i reaches slot j. Slot 0
    stands for the supply and slot 1 for the load. A node that is live, or that reaches the load, keeps only that one
    bit. Bits above the matrix remember the failed elements that have another link to come.
    """
    last_use = {link.element: at for at, link in enumerate(links)}
    side = max(slot.values()) + 1
    row, column = (1 << side) - 1, sum(1 << i * side for i in range(side))
    other_rows, other_columns, supplied, to_load = column - 1, row - 2, 2, column << 1
    flags: dict[str, int] = {}
    entered: set[str] = set()
    states, total = [0], 0

    def cross(node: str) -> int:
        return row << slot[node] * side | column << slot[node]

    def joining(state: int, a: int, b: int, directed: bool) -> tuple[int, int]:
        """The bits that a working link sets, and those that it makes needless.

        Whoever reaches one end now reaches all that the other does: a column times a row.
        """
        gained = (state >> a & column) * (state >> b * side & row)
        if not directed:
            gained |= (state >> b & column) * (state >> a * side & row)
        return gained, 0 if gained & supplied else (gained & row) * other_rows | (gained >> 1 & column) * other_columns

    for at, (element, start, end, directed) in enumerate(links):
        new = {start, end} - entered
        entered |= new
        arrive = sum(1 << (0 if n in sources else slot[n]) * side + (1 if n == load else slot[n]) for n in new)
        is_known = element in flags
        flag = flags.setdefault(element, 1 << side * side + len(flags)) if is_known or last_use[element] > at else 0
        every = (1 << side * side + len(flags)) - 1  # masks are kept positive, since Python is slow on negative ones
        keep = every & ~(flag if last_use[element] == at else 0)
        for node in (start, end):
            keep &= ~cross(node) if last[node] == at else every
        spared = keep & ~cross(start) if start == end else keep  # a failed bus reaches nothing, and nothing reaches it
        near, failed = cross(start) | cross(end), flag & keep
        effects: dict[int, tuple[int, int]] = {}  # many states look alike from the link's two ends
        more_sources, more_load = not sources <= entered, load not in entered
        following: dict[int, int] = {}
        leads_to = []
        for state in states:
            state |= arrive
            if (effect := effects.get(seen := state & near)) is None:
                gained, needless = joining(seen, slot[start], slot[end], directed)
                effect = effects[seen] = gained, keep & ~needless
            works, fails = (state | effect[0]) & effect[1], state & spared | failed
            if is_known:
                works = fails = fails if state & flag else works
            for after in (works, fails):
                if after & supplied:
                    leads_to.append(WORKS)
                elif (more_sources or after & row) and (more_load or after & to_load):
                    leads_to.append(following.setdefault(after, len(following) + 2))
                else:
                    leads_to.append(FAILS)
        yield element, leads_to
        states = list(following)
        require_few_nodes(total := total + len(states) * (1 + (side * side + len(flags)) // 1000))


def _reduced(steps: list[tuple[str, list[int]]]) -> Diagram:
    """Merge, from the ends up, the states that have the same future."""
    widths, below, size = [], [WORKS, FAILS], 2
    merged: list[int] = []
    for element, leads_to in reversed(steps):
        branches = map(below.__getitem__, leads_to)
        nodes: dict[tuple[int, int], int] = {}
        below = [WORKS, FAILS] + [
            pair[0] if pair[0] == pair[1] else nodes.setdefault(pair, size + len(nodes))
            for pair in zip(branches, branches, strict=True)
        ]
        widths.append((element, len(nodes)))
        merged += chain.from_iterable(nodes)
        size += len(nodes)
    return Diagram(widths, merged, below[2])
