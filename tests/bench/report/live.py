"""The tables about the live graph."""

from .markdown import table
from .results import LIBRARY_PEERS, SIZE, Case, Results, growth

CALLS = {
    "repair/road": "`kecm_repair`, a road",
    "repair/ring": "`kecm_repair`, a ring",
    "prune/corridor": "`kecm_prune`, a corridor",
    "classes/ring-of-rings": "`kecm_classes`, a ring of rings",
    "cut-tree/road": "`kecm_cut_tree`, a road",
    "close/ring": "The insertion that closes a ring",
    "remove-vertex/ring": "`kecm_remove_vertex`, a ring",
    "remove-vertex/wide-ring": "`kecm_remove_vertex`, a wide ring",
    "hub-outage/fabric": "A spine fails and returns, a fabric",
    "improve/fabric": "`kecm_improve`, a fabric",
}
PLACES = {"lima roads": "Lima's roads", "polish grid": "the Polish grid"}


def churned(results: Results) -> list[Case]:
    """Of each family, the case that is nearest to SIZE."""
    every = results.series("updates")
    return [min(series, key=lambda case: abs(case.vertices - SIZE)) for series in every]


def deletion_cells(case: Case) -> list[str]:
    rivals = [case.speedup("delete", "two-ended"), case.speedup("delete", *LIBRARY_PEERS)]
    speedups = [rival.number("×", 2) for rival in rivals]
    return [case.label.capitalize(), case.time("delete").time(), *speedups]


def headline(results: Results) -> str:
    header = ["Graph", "Deletion", "Against a two-ended search", "Against LEMON and igraph"]
    return table(header, [deletion_cells(case) for case in churned(results)])


def updates(results: Results) -> str:
    rows = [
        deletion_cells(case)
        + [case.time("delete", statistic="p99").time(), case.time("insert").time()]
        + [case.value("bytes_per_vertex").number()]
        for case in churned(results)
    ]
    header = ["Deletion", "Against search", "Against libraries", "p99", "Insertion"]
    return table(["Graph", *header, "Bytes a vertex"], rows)


def event_cells(case: Case) -> list[str]:
    what, network = case.graph.replace("-", " ").split("/")
    times = [case.time("event", statistic=name).time() for name in ("mean", "p99", "worst")]
    return [
        f"A {what}, {PLACES.get(network, f'a {network}')}, k={case.k}",
        f"{case.vertices:,}",
        *times,
    ]


def single_events(results: Results) -> str:
    rows = [
        event_cells(series[-1]) + [growth(series, "event").number("×", 2)]
        for series in results.series("latency")
    ]
    return table(["Event", "Sites", "Mean", "p99", "Worst", "Growth"], rows)


def headline_events(results: Results) -> str:
    shown = ["link/field", "site/field", "link/road", "link/fabric"]
    rows = [event_cells(results.find("latency", graph, 2))[:-1] for graph in shown]
    for case in results.cases("spanner", "size")[-1:]:
        times = [case.time("event", statistic=name).time() for name in ("mean", "p99")]
        rows.append([f"A link, a field's spanner, k={case.k}", f"{case.vertices:,}", *times])
    return table(["Fails or returns", "Sites", "Mean", "p99"], rows)


def going_back(results: Results) -> str:
    def networks(case: Case) -> str:
        size = f"of {case.vertices:,}" if case.graph == "rings" else f"of up to {case.vertices}"
        return f"{case.value('networks').number(digits=1)} {case.graph} {size}, k={case.k}"

    measures = ["worst_of_one", "mean_of_four", "worst_of_four"]
    rows = [
        [networks(case), *(case.value(measure).number(digits=4) for measure in measures)]
        for case in results.cases("going-back")
    ]
    return table(["Networks", "One failure, worst", "Four, mean", "Four, worst"], rows)


def drift(results: Results) -> str:
    def both(case: Case, measure: str, digits: int) -> str:
        tools = ("kecm", "switch cost")
        return "{} ({})".format(*(case.value(measure, t).number(digits=digits) for t in tools))

    rows = [
        [f"{case.vertices:,} sensors, k={case.k}", both(case, "switches", 2)]
        + [both(case, measure, 4) for measure in ("over_fresh", "improved_over_fresh")]
        for case in results.cases("drift")
    ]
    return table(["Network", "Switches an event", "Cost", "After `kecm_improve`"], rows)


def slices(results: Results) -> str:
    rows = [
        [f"{case.vertices:,} sites, {case.graph}", case.time("whole").time()]
        + [case.value("over_before").number(digits=4)]
        + [case.time("between_askings", statistic=name).time() for name in ("p99", "worst")]
        + [case.time("slice", statistic="count").number(digits=1)]
        + [case.time("slice", statistic="worst").time()]
        + [case.value("sliced_over_whole").number(digits=5)]
        for case in results.cases("slices")
    ]
    header = ["One call", "Cost over before", "Between askings, p99", "Worst"]
    return table(["Field", *header, "Slices", "Longest", "Their cost over one call's"], rows)


def calls(results: Results) -> str:
    rows = [
        [f"{CALLS[case.graph]}, k={case.k}", f"{case.vertices:,}", case.time("call").time()]
        + [growth(series, "call").number("×", 2)]
        for series in results.series("cliffs")
        for case in series[-1:]
    ]
    return table(["Call", "Vertices", "Time", "Growth"], rows)


def large_inputs(results: Results) -> str:
    cuts = {"mesh": "a mesh", "facebook/10-core": "a Facebook core"}
    jobs = [
        (f"Minimum cut, {cuts[c.graph]}", c, "min_cut", "LEMON") for c in results.cases("min-cut")
    ]
    for case in results.cases("program"):
        jobs += [(f"`kecm {name}`, a grid", case, name, "igraph") for name in ("check", "audit")]
    rows = [
        [name, f"{case.vertices:,}", case.time(measure).time()]
        + [f"{case.time(measure, peer).time()}, {peer}"]
        for name, case, measure, peer in jobs
    ]
    return table(["Job", "Vertices", "kecm", "Peer"], rows)


def python(results: Results) -> str:
    [case] = results.cases("python")
    cost = (case.value("cost") / case.value("cost", "NetworkX")).number("×")
    rows = [
        [name, case.time(measure).time(), f"{case.time(measure, peer).time()}, {peer}"]
        + [case.speedup(measure, peer).number("×", 2), cost if measure == "augment" else "–"]
        for name, measure, peer in [
            ("`k_edge_augmentation`", "augment", "NetworkX"),
            ("`k_edge_components`", "components", "NetworkX"),
            ("A link event", "event", "C"),
        ]
    ]
    return table(["Call", "kecm", "Peer", "Faster", "Cost over the peer's"], rows)
