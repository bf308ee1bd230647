"""Where the parts of a network go: each node is an upright bar in a column, each link a level wire on a track.

This is the visibility representation of a graph. If the network can be drawn without crossings, it has none.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from itertools import groupby, pairwise
from random import Random
from typing import Any, NamedTuple

Node = tuple[str, str]  # its role ("node", "source" or "load") and its name
Wire = tuple[Node, Node]
_LEFT, _RIGHT = ("edge", "left"), ("edge", "right")  # of the page; unseen wires to them hold the drawing taut


class Layout(NamedTuple):
    """Wires are in the order given. The role of a node says whether it is a bar or a symbol on a short lead."""

    wires: list[Wire]
    column: dict[Node, int]
    track: list[float]  # of each wire, from the top

    def bars(self) -> dict[Node, tuple[float, float]]:
        """The first and the last track of each node."""
        tracks = defaultdict(list)
        for wire, track in zip(self.wires, self.track, strict=True):
            for node in wire:
                tracks[node].append(track)
        return {node: (min(each), max(each)) for node, each in tracks.items()}

    def crossings(self) -> int:
        bars = self.bars()
        return sum(
            top <= track <= bottom and (self.column[a] - self.column[node]) * (self.column[b] - self.column[node]) < 0
            for (a, b), track in zip(self.wires, self.track, strict=True)
            for node, (top, bottom) in bars.items()
        )


def lay_out(links: Sequence[tuple[str, str]], sources: Collection[str], load: str) -> Layout:
    """The wires are the links, then a lead from each source, then one to the load."""
    wires = [(("node", start), ("node", end)) for start, end in links]
    wires += [*((("source", name), ("node", name)) for name in sources), (("node", load), ("load", load))]
    graph, left_out = _planar_part(wires)
    _make_taut(graph)
    rank = _ranks(graph)
    column = _columns(graph, rank, [wires[at] for at in left_out])
    between = defaultdict(list)
    for at, wire in enumerate(wires):
        between[frozenset(wire)].append(at)
    order = [at for pair in _top_to_bottom(graph, rank) for at in between[frozenset(pair)] if at not in left_out]
    for at in left_out:
        tried = ([*order[:place], at, *order[place:]] for place in range(len(order) + 1))
        order = min(tried, key=lambda each: Layout([wires[i] for i in each], column, [*range(len(each))]).crossings())
    tracks = dict(zip(order, _tracks([wires[at] for at in order], column), strict=True))
    track = [tracks[at] for at in range(len(wires))]
    lowest = max(track)
    return Layout(wires, column, min(track, [lowest - each for each in track]))  # the first rows on top


def _join_if_planar(graph: Any, a: Node, b: Node) -> bool:
    import networkx

    graph.add_edge(a, b)
    if not (is_planar := bool(networkx.is_planar(graph))):
        graph.remove_edge(a, b)
    return is_planar


def _planar_part(wires: list[Wire]) -> tuple[Any, list[int]]:
    """A graph of the wires that need not cross, and the numbers of the others."""
    import networkx

    if networkx.is_planar(graph := networkx.Graph(wires)):
        return graph, []
    graph = networkx.Graph()
    return graph, [at for at, wire in enumerate(wires) if not _join_if_planar(graph, *wire)]


def _make_taut(graph: Any) -> None:
    """Add unseen wires, keeping the graph planar, until every node lies on a way from the left edge to the right."""
    import networkx

    loose = sorted((node for node in graph if graph.degree(node) == 1), key=lambda node: node[0] == "node")
    graph.add_edge(_LEFT, _RIGHT)
    for node in loose:
        _join_if_planar(graph, node, _LEFT if node[0] == "source" else _RIGHT)
    for part in list(networkx.connected_components(graph)):
        if _LEFT not in part:
            graph.add_edge(_LEFT, min(part))
    while joints := sorted(networkx.articulation_points(graph)):
        around = list(networkx.check_planarity(graph)[1].neighbors_cw_order(joints[0]))
        rest = networkx.restricted_view(graph, joints[:1], [])
        graph.add_edge(*next(pair for pair in pairwise(around) if not networkx.has_path(rest, *pair)))


def _ranks(graph: Any) -> dict[Node, int]:
    """The order of the nodes' voltages when the two edges of the page are held at 0 and 1.

    Each node then has a neighbour on either side. The conductances differ a little, so that no bridge is balanced.
    """
    import numpy

    random, index = Random(1), {node: at for at, node in enumerate(graph)}
    equations = numpy.zeros((len(index), len(index)))
    for a, b in graph.edges:
        ends = [index[a], index[b]]
        equations[numpy.ix_(ends, ends)] += (1 + random.random() / 10) * numpy.array([[1, -1], [-1, 1]])
    unit = numpy.eye(len(index))
    for edge in (_LEFT, _RIGHT):
        equations[index[edge]] = unit[index[edge]]
    voltage = numpy.linalg.solve(equations, unit[index[_RIGHT]])
    return {node: at for at, node in enumerate(sorted(graph, key=lambda node: voltage[index[node]]))}


def _columns(graph: Any, rank: dict[Node, int], left_out: list[Wire]) -> dict[Node, int]:
    """Each node as far left as it can be. The bar of a wire that must cross others shares its column with none."""
    depth: dict[Node, int] = {}
    for node in rank:
        depth[node] = max((depth[other] + 1 for other in graph[node] if other in depth), default=0)
    for node in rank:
        if node[0] in ("source", "load"):
            bar = depth["node", node[1]]
            depth[node] = bar + (1 if depth[node] > bar else -1)
    apart = {node for wire in left_out for node in wire}
    place = {node: (depth[node], rank[node] * (node in apart)) for node in rank if node[0] != "edge"}
    places = sorted(set(place.values()))
    return {node: places.index(place[node]) for node in place}


def _top_to_bottom(graph: Any, rank: dict[Node, int]) -> list[Wire]:
    """The graph's edges, each after all that lie above it in a plane drawing."""
    import networkx

    plane = networkx.check_planarity(graph)[1]
    waits_for = {node: sum(rank[other] < rank[node] for other in graph[node]) for node in graph}

    def onward(node: Node) -> list[Wire]:
        around = list(plane.neighbors_cw_order(node))
        is_out = [rank[other] > rank[node] and (node, other) != (_LEFT, _RIGHT) for other in around]
        first = next((at for at in range(len(around)) if is_out[at] and not is_out[at - 1]), 0)
        return [(node, other) for other in (around[first:] + around[:first])[: sum(is_out)]]

    order, stack = [], onward(_LEFT)
    while stack:
        order.append(edge := stack.pop())
        waits_for[edge[1]] -= 1
        if not waits_for[edge[1]]:
            stack += onward(edge[1])
    return order


def _tracks(wires: list[Wire], column: dict[Node, int]) -> list[float]:
    """Halfway between the wires packed to the top and packed to the bottom. A plain chain stays on one track."""
    degree, numbers = Counter(node for wire in wires for node in wire), [0]
    for before, wire in pairwise(wires):
        joint = max(before, key=column.__getitem__)
        numbers.append(numbers[-1] + (joint != min(wire, key=column.__getitem__) or degree[joint] > 2))
    chains = [[wire for _n, wire in chain] for _n, chain in groupby(zip(numbers, wires, strict=True), lambda p: p[0])]
    high, low = _packed(chains, column), _packed(chains[::-1], column)[::-1]
    return [(high[number] + max(low) - low[number]) / 2 for number in numbers]


def _packed(chains: list[list[Wire]], column: dict[Node, int]) -> list[int]:
    """Each chain on the first track after all that it overlaps; two may meet on one track at their common node."""
    taken: list[tuple[Node, Node, int]] = []
    for chain in chains:
        left, *_inner, right = sorted((node for wire in chain for node in wire), key=column.__getitem__)
        overlapped = (
            track + 1
            for a, b, track in taken
            if column[a] <= column[right] and column[left] <= column[b] and a != right and b != left
        )
        taken.append((left, right, max(overlapped, default=0)))
    return [track for _left, _right, track in taken]
