"""The tables about the spanner. The name of each case ends in its stretch."""

from .markdown import table
from .results import Case, Figure, Results

# The name in the table, the k of the case, and the name in the results.
TOOLS = [
    ("`kecm_spanner`, k=2", 2, "kecm"),
    ("`kecm_graph`, k=2", 2, "kecm_graph"),
    ("`kecm_spanner`, k=1", 1, "kecm"),
    ("igraph", 1, "igraph"),
    ("NetworkX", 1, "NetworkX"),
]
COLUMNS = ["Links", "Cost", "Stretch", "New cut sites", "Bytes a link", "Plan", "Event"]


def cells(case: Case, tool: str = "kecm") -> list[str]:
    return [
        case.value("links", tool).number(digits=1),
        (case.value("cost_share", tool) / Figure(0.01)).number("%", 2),
        case.value("stretch", tool).number(digits=2),
        case.value("new_cut_sites", tool).number(digits=1),
        case.value("bytes_per_link", tool).number(digits=1),
        case.time("plan", tool).time(),
        case.time("event", tool).time(),
    ]


def beside_peers(results: Results) -> str:
    def network(case: Case) -> str:
        _, name, stretch = case.graph.replace("-", " ").split("/")
        links = case.value("available").number(digits=1)
        title = f"A {name} of {case.vertices:,} sites and {links} links, at stretch {stretch}:"
        rows = [[label, *cells(results.find("spanner", case.graph, k), t)] for label, k, t in TOOLS]
        return f"{title}\n\n{table(['Tool', *COLUMNS], rows)}"

    return "\n\n".join(network(case) for case in results.cases("spanner", "peers") if case.k == 2)


def growth(results: Results) -> str:
    rows = [
        [f"{case.vertices:,} sites, stretch {case.graph.split('/')[1]}", *cells(case)]
        for case in results.cases("spanner", "size") + results.cases("spanner", "stretch")
    ]
    return table(["Field", *COLUMNS], rows)
