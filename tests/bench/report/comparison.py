"""kecm's figures in two sets of results, such as those of two builds."""

from .markdown import table
from .results import Results


def compare(results: Results, earlier: Results) -> str:
    """Each mean time and each value that both sets have."""
    rows = []
    for suite, cases in results.suites.items():
        for case in cases:
            old_case = earlier.find(suite, case.graph, case.k, case.vertices)
            for measure, tool, statistic in case.figures:
                old, new = (c.time(measure, tool, statistic) for c in (old_case, case))
                if tool == "kecm" and statistic in ("mean", "value") and old:
                    both = [f.time() if statistic == "mean" else f.number() for f in (old, new)]
                    name = f"{suite}: {case.label}, {measure}"
                    ratio = (new / old).number("×", 4)
                    rows.append([name, f"{case.vertices:,}", *both, ratio])
    return table(["Figure", "Vertices", "Earlier", "Now", "Now over earlier"], rows)
