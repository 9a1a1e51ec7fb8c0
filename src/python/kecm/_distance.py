"""Offers from positions. A k-d tree finds the near pairs without looking at all of them."""

import heapq
import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ._cuts import cut_tree
from ._input import MAX_COST, Graph, Site, checked_k, read_graph, several
from ._subject import as_mapping

Point = tuple[float, ...]

EARTH_RADIUS_KM = 6371.0
LEAF_SIZE = 12
EXTRA_NEIGHBOURS = 6  # A site is offered its 2k nearest, and so many more. Cheap plans need few.
EXTRA_WAYS_OUT = 2  # Likewise for a class of sites, beyond the k that it may need.


class Box:
    """A node of the tree: the bounds of some points, split along their widest axis."""

    def __init__(self, members: list[int], points: list[Point], group_of: Sequence[int]) -> None:
        axes = list(zip(*(points[i] for i in members), strict=True))
        self.low, self.high = tuple(map(min, axes)), tuple(map(max, axes))
        groups = {group_of[i] for i in members}
        self.only_group = groups.pop() if len(groups) == 1 else None
        self.members = members
        self.halves: list[Box] = []
        if len(members) > LEAF_SIZE:
            widest = max(range(len(axes)), key=lambda axis: self.high[axis] - self.low[axis])
            members = sorted(members, key=lambda i: points[i][widest])
            middle = len(members) // 2
            self.halves = [
                Box(half, points, group_of) for half in (members[:middle], members[middle:])
            ]

    def distance_from(self, point: Point) -> float:
        return math.dist(point, tuple(map(min, self.high, map(max, self.low, point))))


def nearest_pairs(
    points: list[Point],
    groups: list[list[int]],
    count: float,
    reach: float,
    known: set[tuple[int, int]],
) -> Iterator[tuple[int, int]]:
    """Yields the `count` shortest pairs within `reach` that leave each group and are not known."""
    group_of = [0] * len(points)
    for number, group in enumerate(groups):
        for i in group:
            group_of[i] = number
    root = Box(list(range(len(points))), points, group_of)
    for number, group in enumerate(groups):
        best: list[tuple[float, int, int]] = []  # A heap with the longest on top.
        limit = math.nextafter(reach, math.inf)
        for i in group:
            waiting = [(0.0, root)]
            while waiting:
                distance, box = waiting.pop()
                if distance >= limit or box.only_group == number:
                    continue
                if box.halves:
                    halves = [(half.distance_from(points[i]), half) for half in box.halves]
                    waiting += halves[::-1] if halves[0][0] < halves[1][0] else halves
                    continue
                for j in box.members:
                    distance, pair = math.dist(points[i], points[j]), (min(i, j), max(i, j))
                    if distance < limit and group_of[j] != number and pair not in known:
                        heapq.heappush(best, (-distance, *pair))
                        if len(best) > count:
                            heapq.heappop(best)
                        if len(best) == count:
                            limit = -best[0][0]
        yield from ((i, j) for _, i, j in best)


def read_point(site: Any, position: Any, degrees: bool) -> Point:
    """A place on the earth becomes a point in space, where a shorter chord is a shorter arc."""
    point = tuple(several(position, f"the position of {site!r}"))
    if not all(hasattr(x, "__float__") for x in point):
        raise TypeError(f"the position of {site!r} must be numbers, not {position!r}")
    if not point or not all(abs(x) <= 1e150 for x in point):
        raise ValueError(f"the position of {site!r} must be finite, not {position!r}")
    if not degrees:
        return tuple(map(float, point))
    if len(point) != 2 or abs(point[0]) > 360 or abs(point[1]) > 90:
        raise ValueError(f"the position of {site!r} is no (longitude, latitude): {position!r}")
    longitude, latitude = map(math.radians, point)
    ring = EARTH_RADIUS_KM * math.cos(latitude)
    return (
        ring * math.cos(longitude),
        ring * math.sin(longitude),
        EARTH_RADIUS_KM * math.sin(latitude),
    )


def offers_by_distance(
    positions: Mapping[Site, Sequence[float]],
    *,
    radius: float | None = None,
    k: int | None = None,
    built: Graph[Site] = (),
    degrees: bool = False,
) -> dict[tuple[Site, Site], float]:
    """Returns pairs of sites with their distances, as offers or as the links of a `Spanner`.

    By default these are all pairs, which is too many for more than a thousand sites or so.

    Args:
        positions: Each site's coordinates, such as `networkx.get_node_attributes(graph, "pos")`.
        radius: Offers only the pairs that are at most so far apart.
        k: Offers only what a plan for k paths is likely to use: the 2k + 6 nearest of each site,
            and further pairs across cuts of fewer than k links, so that clusters are still joined.
        built: A graph whose links are there already, and are not offered.
        degrees: Whether positions are (longitude, latitude). Distances are then in km.
    """
    if radius is not None and not radius >= 0:
        raise ValueError(f"radius must be at least 0, not {radius!r}")
    wanted = math.inf if k is None else 2 * checked_k(k) + EXTRA_NEIGHBOURS
    placed = as_mapping(positions, "positions", "a dict")
    sites = list(placed)
    points = [read_point(site, position, degrees) for site, position in placed.items()]
    if len(set(map(len, points))) > 1:
        raise ValueError("all positions must have the same number of coordinates")
    if not sites:
        return {}
    numbers = {site: number for number, site in enumerate(sites)}
    links = [link[:2] for link in read_graph(built).names]
    ends = [(numbers[u], numbers[v]) for u, v in links if u in numbers and v in numbers]
    taken = {(min(pair), max(pair)) for pair in ends}

    def distance(i: int, j: int) -> float:
        chord = math.dist(points[i], points[j])
        if not degrees:
            return chord
        return 2 * EARTH_RADIUS_KM * math.asin(min(1, chord / (2 * EARTH_RADIUS_KM)))

    reach = math.inf if radius is None else min(radius, MAX_COST)
    pairs: set[tuple[int, int]] = set()
    groups = [[i] for i in range(len(sites))]
    # As in Boruvka's method, each later round joins every class to what is nearest outside it.
    while len(groups) > 1:
        near = nearest_pairs(points, groups, wanted, reach, taken | pairs)
        found = {
            pair for pair in near if distance(*pair) <= reach
        }  # An arc is longer than its chord.
        pairs |= found
        if k is None or not found:
            break
        # A loop carries nothing, and has a site with no link counted.
        rows = [*links, *zip(sites, sites, strict=True), *((sites[i], sites[j]) for i, j in pairs)]
        classes: list[set[Any]] = cut_tree(rows, k).classes
        groups = [
            sorted(numbers[site] for site in members if site in numbers) for members in classes
        ]
        groups = sorted(filter(None, groups))
        wanted = k + EXTRA_WAYS_OUT
    return {(sites[i], sites[j]): distance(i, j) for i, j in sorted(pairs)}
