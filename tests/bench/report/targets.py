"""The figures that a run must reach. They are ratios and counts, so they hold on any machine.

kecm_repair_quality has its own, for the costs of repairs.
"""

import statistics
from collections.abc import Iterator
from dataclasses import dataclass

from .live import churned
from .markdown import table
from .results import LIBRARY_PEERS, Figure, Results, growth, over
from .study import over_optimum

# For ten times the size. A linear event would grow by 10, and a quadratic call by 100.
LOCAL_GROWTH = 4
LINEAR_GROWTH = 30


@dataclass(frozen=True)
class Target:
    measure: str
    figure: Figure
    least: float | None = None
    most: float | None = None

    @property
    def is_met(self) -> bool:
        """A figure that was not measured meets nothing, and a lower bound meets no limit."""
        if self.most is not None:
            return self.figure.value <= self.most and not self.figure.is_lower_bound
        return self.least is not None and self.figure.value >= self.least


def all_targets(results: Results) -> Iterator[Target]:
    """Those of the suites that have results."""
    for case in churned(results):
        speedup = case.speedup("delete", *LIBRARY_PEERS)
        yield Target(f"Deletion against LEMON and igraph: {case.label}", speedup, least=100)
        used = case.value("bytes_per_vertex")
        yield Target(f"Bytes a vertex: {case.label}", used, most=48 * (case.k + 1))
    for series in results.series("latency"):
        if len(series) > 1 and series[0].k == 2 and series[0].graph.endswith(("field", "road")):
            yield Target(f"Growth: {series[0].label}", growth(series, "event"), most=LOCAL_GROWTH)
    for series in results.series("cliffs"):
        yield Target(f"Growth: {series[0].label}", growth(series, "call"), most=LINEAR_GROWTH)
    if cases := results.cases("going-back"):
        worst = over(max, (case.value("mean_of_four") for case in cases))
        yield Target("Cost after four outages over before, the worst mean", worst, most=1.005)
    for case in results.cases("drift"):
        yield Target(f"Cost over a fresh plan: {case.label}", case.value("over_fresh"), most=1.1)
    if cases := results.cases("plan", "known"):
        mean = over(statistics.fmean, over_optimum(cases))
        yield Target("A study's plans over their optima, on average", mean, most=1.01)
    if sizes := results.cases("spanner", "size"):
        yield Target("Growth: a spanner's event", growth(sizes, "event"), most=LOCAL_GROWTH)
    for case in results.cases("python"):
        speedup = case.speedup("augment", "NetworkX")
        yield Target("The backend's augmentation against NetworkX's", speedup, least=100)


def verdicts(targets: list[Target]) -> str:
    rows = [
        [target.measure, f"≥ {target.least}" if target.most is None else f"≤ {target.most}"]
        + [target.figure.number(digits=4), "met" if target.is_met else "**MISSED**"]
        for target in targets
    ]
    return table(["Measure", "Target", "Measured", "Verdict"], rows)
