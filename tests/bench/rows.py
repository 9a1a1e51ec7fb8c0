"""Figures from the suites in Python, saved in the form that kecm_bench gives its own."""

import csv
from collections.abc import Iterable
from pathlib import Path

# A measure, a tool, a statistic and a value.
Figure = tuple[str, str, str, float]


def save(results: Path, graph: str, vertices: int, k: int, figures: Iterable[Figure]) -> None:
    """Adds the figures of one case to a TSV file, which may be new."""
    with results.open("a", newline="") as file:
        rows = csv.writer(file, delimiter="\t", lineterminator="\n")
        if file.tell() == 0:
            rows.writerow(["graph", "vertices", "k", "measure", "tool", "statistic", "value"])
        rows.writerows([graph, vertices, k, *figure] for figure in figures)
