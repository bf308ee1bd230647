"""The sweep of `sweep.py` on all states at once, for a wide network in which no element stands twice."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from relwork.models.decision_diagram import FAILS, WORKS, Diagram, require_few_nodes


def sweep(
    links: Sequence[tuple[str, str, str, bool]],
    sources: set[str],
    load: str,
    slot: dict[str, int],
    last: dict[str, int],
) -> Iterator[tuple[str, Any]]:
    """For each link, where the states lead if it works and if it fails. `rows[i]` is row i of every matrix."""
    rows, total = np.zeros((max(slot.values()) // 4 * 4 + 4, 1), np.uint16), 0  # four rows make a word to sort by
    entered: set[str] = set()
    for at, (element, start, end, directed) in enumerate(links):
        for node in {start, end} - entered:
            rows[0 if node in sources else slot[node]] |= 1 << (1 if node == load else slot[node])
        entered |= {start, end}
        a, b = slot[start], slot[end]
        works = rows | (rows >> a & 1) * rows[b] | (0 if directed else (rows >> b & 1) * rows[a])
        works[1:] &= ~(works[0] & 0xFFFD)  # a node that is live, or that reaches the load, keeps only that one bit
        works &= ~((works >> 1 & 1) * 0xFFFD)
        if start == end:  # a failed bus
            rows[a] = 0
            rows &= 0xFFFF - (1 << a)
        after = np.hstack([works, rows])
        for gone in (slot[node] for node in (start, end) if last[node] == at):
            after[gone] = 0
            after &= 0xFFFF - (1 << gone)
        supplied = after[0] & 2 > 0
        goes_on = ~supplied & ((after[0] > 0) | (not sources <= entered))
        (kept,) = (goes_on & ((after & 2).any(axis=0) | (load not in entered))).nonzero()
        words = after.T[kept].copy().view(np.uint64).T
        words, kept = words[:, (order := np.lexsort(words))], kept[order]
        is_new = np.ones(len(kept), bool)
        is_new[1:] = (words[:, 1:] != words[:, :-1]).any(axis=0)
        leads_to = np.where(supplied, WORKS, FAILS)
        leads_to[kept] = is_new.cumsum() + 1
        yield element, leads_to.reshape(2, -1)
        rows = after.take(kept[is_new], axis=1)
        require_few_nodes(total := total + rows.shape[1])


def reduced(steps: list[tuple[str, Any]]) -> Diagram:
    """Merge, from the ends up, the states that have the same future."""
    widths, merged, below, size = [], [], np.array([WORKS, FAILS], np.int64), 2
    for element, leads_to in reversed(steps):
        works, fails = below[leads_to]
        differ = works != fails
        pairs, numbers = np.unique((works << 32 | fails)[differ], return_inverse=True)
        works[differ] = size + numbers
        below = np.concatenate([[WORKS, FAILS], works])
        widths.append((element, len(pairs)))
        merged.append(np.column_stack(divmod(pairs, 2**32)))
        size += len(pairs)
    return Diagram(widths, np.concatenate(merged).ravel().tolist(), int(below[2]))
