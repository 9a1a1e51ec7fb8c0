"""Times `kecm check` and `kecm audit` on a large file, beside igraph."""

import argparse
import json
import random
import resource
import statistics
import subprocess
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import igraph
from rows import Figure, save

PASSES = 3


def children_time() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def time_program(*command: str | Path) -> tuple[float, str]:
    start = children_time()
    output = subprocess.check_output(command, text=True)
    return children_time() - start, output


def measure(program: Path, file: Path) -> Iterator[Figure]:
    times: defaultdict[tuple[str, str], list[float]] = defaultdict(list)
    for _ in range(PASSES):
        start = time.process_time()
        graph = igraph.Graph.Read_Edgelist(str(file), directed=False)
        bridges = graph.bridges()
        times["check", "igraph"].append(time.process_time() - start)
        cut_vertices = graph.articulation_points()
        times["audit", "igraph"].append(time.process_time() - start)

        seconds, output = time_program(program, "check", file, "--json")
        times["check", "kecm"].append(seconds)
        expected = {"vertices": graph.vcount(), "edges": graph.ecount(), "connectivity": 1}
        if not expected.items() <= json.loads(output).items():
            raise RuntimeError("kecm check disagrees with igraph")
        seconds, output = time_program(program, "audit", file)
        times["audit", "kecm"].append(seconds)
        if not {str(len(bridges)), str(len(cut_vertices))} <= set(output.split()):
            raise RuntimeError("kecm audit disagrees with igraph")
    for (command, tool), passes in times.items():
        yield command, tool, "mean", statistics.median(passes)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path, help="the TSV file to write")
    parser.add_argument("program", type=Path, help="the kecm program")
    parser.add_argument("--quick", action="store_true", help="use a small graph")
    arguments = parser.parse_args()

    # A quarter of the grid's links are missing, so it has bridges.
    random.seed(1)
    links = 10_000 if arguments.quick else 1_000_000
    side = round((links / 1.5) ** 0.5)
    grid = igraph.Graph.Lattice([side, side], circular=False)
    grid.delete_edges(random.sample(range(grid.ecount()), grid.ecount() // 4))
    grid = grid.connected_components().giant()
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "grid.txt"
        grid.write_edgelist(str(file))
        save(arguments.results, "grid", grid.vcount(), 0, measure(arguments.program, file))


if __name__ == "__main__":
    main()
