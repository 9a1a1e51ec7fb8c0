"""Edge connectivity and stretch by the plainest means, sharing nothing with the library."""

import math
import random
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from itertools import combinations, product
from typing import Any

Link = frozenset[str]
Circuit = tuple[str, str, float]  # its ends and its length


def links_of(items: Iterable[dict[str, Any]]) -> set[Link]:
    """The links in a list from the program's JSON."""
    return {frozenset((item["u"], item["v"])) for item in items}


def circuits_of(items: Iterable[dict[str, Any]]) -> Counter[Link]:
    """Likewise, with parallel links counted."""
    return Counter(frozenset((item["u"], item["v"])) for item in items)


def pieces(vertices: Iterable[str], links: Iterable[Link]) -> list[frozenset[str]]:
    """The components, the largest first."""
    piece = {v: frozenset([v]) for v in vertices}
    for u, v in links:
        joined = piece[u] | piece[v]
        piece.update(dict.fromkeys(joined, joined))
    return sorted(set(piece.values()), key=len, reverse=True)


def disjoint_paths(links: Iterable[Link], source: str, sink: str) -> int:
    """A link that is listed twice can carry two paths."""
    room: dict[str, dict[str, int]] = defaultdict(dict)
    for u, v in links:
        room[u][v] = room[v][u] = room[u].get(v, 0) + 1
    paths = 0
    while True:
        parent = {source: source}
        queue = [source]
        for u in queue:
            for v, left in room[u].items():
                if left and v not in parent:
                    parent[v] = u
                    queue.append(v)
        if sink not in parent:
            return paths
        v = sink
        while v != source:
            room[parent[v]][v] -= 1
            room[v][parent[v]] += 1
            v = parent[v]
        paths += 1


def connectivity(vertices: Iterable[str], links: Collection[Link]) -> int:
    first, *others = vertices
    return min(disjoint_paths(links, first, other) for other in others)


def is_three_edge_connected(vertices: list[str], links: set[Link]) -> bool:
    """Takes linear time, and is never wrongly true.

    Random labels that cancel at each vertex also cancel across each cut. So a bridge has the label
    0, and the two links of a cut have the same one.
    """
    neighbours = defaultdict(list)
    for u, v in links:
        neighbours[u].append(v)
        neighbours[v].append(u)
    parent, order = {vertices[0]: vertices[0]}, [vertices[0]]
    for u in order:
        reached = [v for v in neighbours[u] if v not in parent]
        parent.update(dict.fromkeys(reached, u))
        order += reached
    rng, labels, total = random.Random(0), set(), dict.fromkeys(vertices, 0)
    for u, v in links - {frozenset(pair) for pair in parent.items()}:
        labels.add(label := rng.getrandbits(128))
        total[u] ^= label
        total[v] ^= label
    for v in reversed(order[1:]):
        labels.add(total[v])
        total[parent[v]] ^= total[v]
    return len(order) == len(vertices) and len(labels - {0}) == len(links)


def distances(circuits: Collection[Circuit]) -> dict[tuple[str, str], float]:
    """By Floyd and Warshall's method. A pair without a path is infinitely far apart."""
    apart: dict[tuple[str, str], float] = defaultdict(lambda: math.inf)
    for u, v, length in circuits:
        apart[u, v] = apart[v, u] = min(apart[u, v], length)
    for middle, u, v in product({end for circuit in circuits for end in circuit[:2]}, repeat=3):
        apart[u, v] = min(apart[u, v], apart[u, middle] + apart[middle, v])
    return apart


def stretch_of(circuits: list[Circuit], on: Iterable[int]) -> float:
    """How many times further apart two sites are, at worst, over those at the indexes `on`."""
    thin, whole = distances([circuits[i] for i in on]), distances(circuits)
    joined = (pair for pair, far in whole.items() if pair[0] != pair[1] and far < math.inf)
    return max((thin[pair] / whole[pair] for pair in joined), default=1)


def worst_stretch(circuits: list[Circuit], on: Collection[int], k: int) -> float:
    """Likewise after the loss of any k-1 circuits or sites, or fewer."""
    parts = [*range(len(circuits)), *{end for circuit in circuits for end in circuit[:2]}]
    worst = 1.0
    for lost in (set(lost) for size in range(k) for lost in combinations(parts, size)):
        left = [i for i, (u, v, _) in enumerate(circuits) if not {i, u, v} & lost]
        still_on = [place for place, i in enumerate(left) if i in on]
        worst = max(worst, stretch_of([circuits[i] for i in left], still_on))
    return worst
