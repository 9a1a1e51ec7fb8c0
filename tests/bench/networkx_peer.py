"""Adds NetworkX's figures to the results of a suite, for the problems that it wrote down."""

import argparse
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import networkx as nx
from rows import Figure, save

Edge = tuple[int, int]


@dataclass
class Problem:
    name: str
    k: int
    graph: nx.Graph
    offers: dict[Edge, float]


def parse_problem(line: str) -> Problem:
    """Reads a line from write_problem() in graphs/repair_problems.cpp."""
    name, vertices, k, *links = line.split()
    problem = Problem(name, int(k), nx.empty_graph(int(vertices)), {})
    for link in links:
        u, v, *cost = link.split(",")
        if cost:
            problem.offers[int(u), int(v)] = float(cost[0])
        else:
            problem.graph.add_edge(int(u), int(v))
    return problem


def augmentation(problem: Problem) -> Iterator[Figure]:
    added = list(nx.k_edge_augmentation(problem.graph, problem.k, problem.offers or None))
    cost = sum(problem.offers[min(e), max(e)] for e in added) if problem.offers else len(added)
    yield "cost", "NetworkX", "value", cost


def stretches(whole: nx.Graph, thin: nx.Graph, most: int) -> Iterator[float]:
    """Of each link that was dropped. One search serves all the links of a hub."""
    for u in whole:
        dropped = {v: link["weight"] for v, link in whole[u].items() if v > u and v not in thin[u]}
        if dropped:
            reach = nx.single_source_dijkstra_path_length(thin, u, most * max(dropped.values()))
            yield from (reach[v] / length for v, length in dropped.items())


def spanner(problem: Problem) -> Iterator[Figure]:
    """The problem's name ends in its stretch."""
    stretch = int(problem.name.split("/")[-1])
    whole = problem.graph
    whole.add_weighted_edges_from((u, v, cost) for (u, v), cost in problem.offers.items())
    start = time.process_time()
    thin = nx.spanner(whole, stretch, weight="weight", seed=1)
    yield "plan", "NetworkX", "mean", time.process_time() - start
    new_cut_sites = set(nx.articulation_points(thin)) - set(nx.articulation_points(whole))
    yield "links", "NetworkX", "value", thin.size()
    yield "cost_share", "NetworkX", "value", thin.size("weight") / whole.size("weight")
    yield "stretch", "NetworkX", "value", max(stretches(whole, thin, stretch), default=1)
    yield "new_cut_sites", "NetworkX", "value", len(new_cut_sites)


def main() -> None:
    jobs = {"augmentation": augmentation, "spanner": spanner}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("job", choices=jobs)
    parser.add_argument("results", type=Path, help="the TSV file to append to")
    parser.add_argument("problems", type=Path, help="the file that the suite wrote")
    arguments = parser.parse_args()
    for problem in map(parse_problem, arguments.problems.read_text().splitlines()):
        figures = jobs[arguments.job](problem)
        save(arguments.results, problem.name, len(problem.graph), problem.k, figures)


if __name__ == "__main__":
    main()
