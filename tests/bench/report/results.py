"""The raw results: one TSV file for each suite, with one figure in each row."""

import csv
import math
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path

LIBRARY_PEERS = ["EdmondsKarp", "Preflow", "igraph"]
SIZE = 100_000  # Where speed and memory are judged.


@dataclass(frozen=True)
class Figure:
    """A measured value. It is NaN if it was not measured."""

    value: float = math.nan
    is_lower_bound: bool = False

    def __bool__(self) -> bool:
        return not math.isnan(self.value)

    def __truediv__(self, other: "Figure") -> "Figure":
        if other.is_lower_bound or other.value == 0:
            return Figure()
        return Figure(self.value / other.value, self.is_lower_bound)

    def number(self, unit: str = "", digits: int = 3) -> str:
        """Rounds to significant digits, but keeps the whole part."""
        if not self:
            return "–"
        rounded = float(f"{self.value:.{digits}g}")  # 0.99996 has the magnitude of 1.
        magnitude = math.floor(math.log10(abs(rounded))) if rounded else digits
        decimals = max(0, digits - 1 - magnitude)
        return f"{'> ' if self.is_lower_bound else ''}{self.value:,.{decimals}f}{unit}"

    def time(self) -> str:
        for scale, unit in [(1.0, " s"), (1e-3, " ms"), (1e-6, " µs")]:
            if self.value >= scale:
                return (self / Figure(scale)).number(unit)
        return (self / Figure(1e-9)).number(" ns", digits=1)


def over(combine: Callable[[list[float]], float], figures: Iterable[Figure]) -> Figure:
    """Combines the figures, if there are any and all were measured."""
    listed = list(figures)
    if not listed or not all(listed):
        return Figure()
    is_lower_bound = any(figure.is_lower_bound for figure in listed)
    return Figure(combine([figure.value for figure in listed]), is_lower_bound)


@dataclass
class Case:
    """All that was measured on one graph, by measure, tool and statistic."""

    graph: str = ""
    vertices: int = 0
    k: int = 0
    figures: dict[tuple[str, str, str], float] = field(default_factory=dict)

    @property
    def label(self) -> str:
        return f"{self.graph}, k={self.k}"

    def value(self, measure: str, tool: str = "kecm") -> Figure:
        return Figure(self.figures.get((measure, tool, "value"), math.nan))

    def time(self, measure: str, tool: str = "kecm", statistic: str = "mean") -> Figure:
        is_cut_off = bool(self.figures.get((measure, tool, "cut_off")))
        return Figure(self.figures.get((measure, tool, statistic), math.nan), is_cut_off)

    def speedup(self, measure: str, *tools: str) -> Figure:
        """How many times faster kecm is than the fastest of the tools."""
        times = filter(None, (self.time(measure, tool) for tool in tools))
        return min(times, key=lambda time: time.value, default=Figure()) / self.time(measure)


class Results:
    def __init__(self, folder: Path) -> None:
        def texts(suffix: str) -> dict[str, str]:
            return {path.stem: path.read_text().strip() for path in sorted(folder.glob(suffix))}

        self.suites = {path.stem: read_cases(path) for path in sorted(folder.glob("*.tsv"))}
        self.statuses = texts("*.status")
        self.finished = {suite for suite, status in self.statuses.items() if "finished" in status}
        self.machines = sorted(set(texts("*.machine").values()))

    def cases(self, suite: str, prefix: str = "") -> list[Case]:
        return [case for case in self.suites.get(suite, []) if case.graph.startswith(prefix)]

    def series(self, suite: str, prefix: str = "") -> list[list[Case]]:
        """The cases of each graph and k, by size."""
        groups: defaultdict[str, list[Case]] = defaultdict(list)
        for case in self.cases(suite, prefix):
            groups[case.label].append(case)
        return list(groups.values())

    def find(self, suite: str, graph: str, k: int, vertices: int | None = None) -> Case:
        """The largest such case, or one with no figures if there is none."""
        for case in reversed(self.cases(suite)):
            if (case.graph, case.k) == (graph, k) and vertices in (None, case.vertices):
                return case
        return Case(graph, 0, k)


def growth(series: list[Case], measure: str, tool: str = "kecm") -> Figure:
    """How many times the mean grows from the last size but one to the last."""
    if len(series) < 2:
        return Figure()
    return series[-1].time(measure, tool) / series[-2].time(measure, tool)


def read_cases(path: Path) -> list[Case]:
    cases: dict[tuple[str, int, int], Case] = {}
    with path.open(newline="") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            key = row["graph"], int(row["vertices"]), int(row["k"])
            figures = cases.setdefault(key, Case(*key)).figures
            figures[row["measure"], row["tool"], row["statistic"]] = float(row["value"])
    return list(cases.values())
