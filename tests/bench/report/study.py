"""The tables about plans and studies."""

import statistics

from .markdown import table
from .results import Case, Figure, Results, over

REPAIRS = {
    "unit": "Backbones, any link at 1",
    "km": "Backbones, by length",
    "euclid": "TSPLIB points, by length",
    "1-": "Large graphs, random tariffs",
}


def over_optimum(cases: list[Case], measure: str = "cost", tool: str = "kecm") -> list[Figure]:
    return [case.value(measure, tool) / case.value("optimum") for case in cases]


def quality_cells(cases: list[Case], digits: int) -> list[str]:
    """The mean and the worst cost over the optimum, and the mean bound."""
    costs = over_optimum(cases)
    cells = [f.number(digits=digits) for f in (over(statistics.fmean, costs), over(max, costs))]
    return [*cells, over(statistics.fmean, over_optimum(cases, "bound")).number()]


def repairs(results: Results) -> str:
    rows = [
        [name, str(len(cases)), *quality_cells(cases, 4)]
        + [over(statistics.fmean, over_optimum(cases, tool="NetworkX")).number(digits=4)]
        for costs, name in REPAIRS.items()
        if (cases := results.cases("backbones", costs))
    ]
    return table(["Problems", "Number", "Mean", "Worst", "Mean bound", "NetworkX mean"], rows)


def audits(results: Results) -> str:
    rows = [
        [case.graph, f"{case.vertices:,}"]
        + [case.time("study", tool).time() for tool in ("kecm", "igraph")]
        + [case.time("study_with_risks").time()]
        for case in results.cases("audit")
    ]
    header = ["kecm", "igraph", "kecm, with 100 sources and a risk for every 10 sites"]
    return table(["Network", "Sites", *header], rows)


def routes(results: Results) -> str:
    rows = [
        [case.label, f"{case.vertices:,}"]
        + [case.time("routes", tool).time() for tool in ("kecm", "LEMON")]
        for case in results.cases("routes")
    ]
    return table(["Network", "Sites, at most", "kecm", "LEMON's Suurballe"], rows)


def known_plans(results: Results) -> str:
    steiner = results.cases("plan", "known/steiner")
    groups = {
        "Backbones": results.cases("plan", "known/zoo"),
        "Steiner problems, k=2": [case for case in steiner if case.k > 1],
        "Steiner trees, k=1": [case for case in steiner if case.k == 1],
    }
    rows = [
        [title, f"{sum(cost.value == 1 for cost in over_optimum(cases))} of {len(cases)}"]
        + [*quality_cells(cases, 5), over(max, (case.time("plan") for case in cases)).time()]
        for title, cases in groups.items()
        if cases
    ]
    header = ["Plans for", "Optimal", "Mean cost over optimum", "Worst", "Mean bound", "Longest"]
    return table(header, rows)


def large_plans(results: Results) -> str:
    def row(case: Case) -> list[str]:
        network = "Field" if case.graph == "field" else "Lima's streets, 100 critical"
        goal = f"k={case.k}" + ("" if case.graph == "streets/links" else ", and any site may fail")
        cost, bound = case.value("cost"), case.value("bound")
        figures = [cost.number(), bound.number(), (cost / bound).number(digits=4)]
        times = [case.time("plan").time(), case.time("repair").time()]
        return [network, f"{case.vertices:,}", goal, *figures, *times]

    cases = results.cases("plan", "streets") + results.cases("plan", "field")
    header = ["Network", "Sites", "Goal", "Cost", "Bound", "Ratio", "Time", "A plain repair"]
    return table(header, [row(case) for case in cases])


def budgets(results: Results) -> str:
    names = {"budget/tree": "A field's shortest tree", "budget/kentucky-water": "Kentucky's pipes"}
    rows = [
        [names[case.graph], f"{case.vertices:,}", case.value("bought").number(digits=1)]
        + [(case.value("benefit") / case.value("loss_before") / Figure(0.01)).number("%")]
        + [case.time(measure).time() for measure in ("budget", "plan")]
        for case in results.cases("decisions", "budget")
    ]
    return table(["Network", "Sites", "Links bought", "Loss avoided", "Time", "A whole plan"], rows)


def known_budgets(results: Results) -> str:
    cases = results.cases("decisions", "known")
    shares = over_optimum([case for case in cases if case.value("optimum").value > 0], "benefit")
    cells = [f.number(digits=4) for f in (over(statistics.fmean, shares), over(min, shares))]
    row = ["Backbones", f"{sum(share.value == 1 for share in shares)} of {len(shares)}", *cells]
    header = ["Budgets for", "Optimal", "Mean benefit over optimum", "Worst"]
    return table(header, [row] if shares else [])


def safe_routes(results: Results) -> str:
    rows = [
        [f"{case.vertices:,}", case.time("plain", statistic="count").number(digits=1)]
        + [case.value(measure).number(digits=1) for measure in ("at_risk", "found", "proved")]
        + [case.time("risk_disjoint", statistic=name).time() for name in ("median", "worst")]
        + [case.time("plain").time()]
        for case in results.cases("decisions", "routes")
    ]
    header = ["Sites", "Pairs", "At risk", "Found", "Proved", "Median", "Worst", "Plain routes"]
    return table(header, rows)
