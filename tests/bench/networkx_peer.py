"""Adds the cost of NetworkX's k_edge_augmentation to the results of kecm_repair_quality."""

import argparse
from dataclasses import dataclass
from pathlib import Path

import networkx as nx
from rows import save

Edge = tuple[int, int]


@dataclass
class Problem:
    name: str
    k: int
    graph: nx.Graph
    offers: dict[Edge, float]


def parse_problem(line: str) -> Problem:
    """Reads a line from kecm_repair_quality."""
    name, vertices, k, *links = line.split()
    problem = Problem(name, int(k), nx.empty_graph(int(vertices)), {})
    for link in links:
        u, v, *cost = link.split(",")
        if cost:
            problem.offers[int(u), int(v)] = float(cost[0])
        else:
            problem.graph.add_edge(int(u), int(v))
    return problem


def cost_of_augmentation(problem: Problem) -> float:
    added = list(nx.k_edge_augmentation(problem.graph, problem.k, problem.offers or None))
    return sum(problem.offers[min(e), max(e)] for e in added) if problem.offers else len(added)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path, help="the TSV file to append to")
    parser.add_argument("problems", type=Path, help="a file from kecm_repair_quality")
    arguments = parser.parse_args()
    for problem in map(parse_problem, arguments.problems.read_text().splitlines()):
        cost = ("cost", "NetworkX", "value", cost_of_augmentation(problem))
        save(arguments.results, problem.name, len(problem.graph), problem.k, [cost])


if __name__ == "__main__":
    main()
