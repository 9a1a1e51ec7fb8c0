"""Times the Python package beside NetworkX and beside C."""

import argparse
import itertools
import math
import random
import statistics
import subprocess
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import kecm
import networkx as nx
from rows import Figure, save

K = 3
PASSES = 5

Offers = dict[tuple[int, int], float]


def scatter(count: int) -> Offers:
    """Every pair of some random points, at its distance."""
    rng = random.Random(1)
    points = [(1000 * rng.random(), 1000 * rng.random()) for _ in range(count)]
    pairs = itertools.combinations(range(count), 2)
    return {(u, v): math.dist(points[u], points[v]) for u, v in pairs}


def nearest(pairs: Offers, count: int) -> Offers:
    """The pairs in which one site is among the other's `count` nearest."""
    seen: dict[int, int] = {}
    near = {}
    for pair in sorted(pairs, key=pairs.__getitem__):
        for site in pair:
            seen[site] = seen.get(site, 0) + 1
            if seen[site] <= count:
                near[pair] = pairs[pair]
    return near


def timed(call: Callable[..., Iterator[Any]], *arguments: Any, backend: str) -> tuple[float, Any]:
    """The backend keeps nothing between calls, so each pass includes the conversion."""
    times = []
    for _ in range(PASSES if backend == "kecm" else 1):
        start = time.process_time()
        result = list(call(*arguments, backend=backend))
        times.append(time.process_time() - start)
    return statistics.median(times), result


def measure_augmentation(graph: Any, offers: Offers) -> Iterator[Figure]:
    for tool in ["kecm", "NetworkX"]:
        seconds, added = timed(nx.k_edge_augmentation, graph, K, offers, backend=tool.lower())
        # Each tool's plan is checked by the other.
        checker = "networkx" if tool == "kecm" else "kecm"
        if not nx.is_k_edge_connected(nx.Graph([*graph.edges, *added]), K, backend=checker):
            raise RuntimeError(f"the plan of {tool} falls short")
        yield "augment", tool, "mean", seconds
        yield "cost", tool, "value", sum(offers[link] for link in added)


def measure_components(graph: Any) -> Iterator[Figure]:
    answers = set()
    for tool in ["kecm", "NetworkX"]:
        seconds, classes = timed(nx.k_edge_components, graph, K, backend=tool.lower())
        answers.add(frozenset(map(frozenset, classes)))
        yield "components", tool, "mean", seconds
    if len(answers) > 1:
        raise RuntimeError("the components differ")


def measure_events(offers: Offers, count: int, replay: Path, event_count: int) -> Iterator[Figure]:
    """A link in use fails and returns. Both sides make the same calls, and must end alike."""

    def planned() -> "kecm.Network[int]":
        network = kecm.Network(k=K, sites=range(count), offers=offers)
        network.repair()
        return network

    links = random.Random(1).choices(sorted(planned().links()), k=event_count // 2)
    flaps = [(u, v, offers[u, v]) for u, v in links]
    allow_degraded_and_offers_only = 5
    script = [f"{count} {K} {allow_degraded_and_offers_only}"]
    script += [f"offer {u} {v} {cost!r}" for (u, v), cost in offers.items()] + ["repair", "time"]
    script += [f"link_down {u} {v}\nlink_up {u} {v} {cost!r}" for u, v, cost in flaps]

    times: dict[str, list[float]] = {"kecm": [], "C": []}
    for _ in range(3 * PASSES):
        output = subprocess.check_output([replay], input="\n".join(script), text=True)
        seconds, final_cost = map(float, output.splitlines()[-2:])
        times["C"].append(seconds)
        network = planned()
        start = time.process_time()
        for u, v, cost in flaps:
            network.link_down(u, v)
            network.link_up(u, v, cost)
        times["kecm"].append(time.process_time() - start)
        if network.cost != final_cost:
            raise RuntimeError("Python and C end at different costs")
    # A small difference of two times shows only in the passes that nothing disturbed.
    for tool, passes in times.items():
        yield "event", tool, "mean", min(passes) / event_count


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path, help="the TSV file to write")
    parser.add_argument("replay", type=Path, help="the program from tests/python/replay.c")
    parser.add_argument("--quick", action="store_true", help="use small graphs")
    arguments = parser.parse_args()
    count, event_count = (50, 200) if arguments.quick else (400, 2000)

    pairs = scatter(count)
    # This field lacks few links, which suits NetworkX: from a tree, it needs minutes.
    field = nx.Graph(list(nearest(pairs, K)))
    figures = itertools.chain(
        measure_augmentation(field, pairs),
        measure_components(field),
        measure_events(nearest(pairs, 10), count, arguments.replay, event_count),
    )
    save(arguments.results, "field", count, K, figures)


if __name__ == "__main__":
    main()
