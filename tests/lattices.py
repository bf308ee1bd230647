"""Networks of known shapes, as (name, node, node)."""

from random import Random

BRIDGE = [("1", "S", "A"), ("2", "S", "B"), ("3", "A", "T"), ("4", "B", "T"), ("5", "A", "B")]


def lattice(rows, columns):
    """The links, and two opposite corners."""
    links = [
        (f"e{i}_{j}_{down}", f"n{i}_{j}", f"n{i + down}_{j + 1 - down}")
        for i in range(rows)
        for j in range(columns)
        for down in (0, 1)
        if i + down < rows and j + 1 - down < columns
    ]
    return links, "n0_0", f"n{rows - 1}_{columns - 1}"


def town(seed, rows=12, columns=18, size=300):
    """Streets on a grid, thinned at random to `size` links with no dead ends; names and rows are shuffled."""
    import networkx

    random = Random(seed)
    links, source, load = lattice(rows, columns)
    random.shuffle(links)
    streets = networkx.Graph([ends for _name, *ends in links])
    for _name, *ends in links:
        if streets.number_of_edges() > size and min(streets.degree(node) for node in ends) > 2:
            streets.remove_edge(*ends)
    names = dict(zip(streets, map(str, random.sample(range(1000), len(streets))), strict=True))
    kept = [(names[a], names[b]) for _name, a, b in links if streets.has_edge(a, b)]
    return [(f"L{i}", *ends) for i, ends in enumerate(kept)], names[source], names[load]
