"""Writes report.md and a plot beside the raw results. Fails if a target is missed."""

import argparse
import re
import shutil
import sys
from collections.abc import Callable
from pathlib import Path

from . import live, spanner, study
from .comparison import compare
from .plot import write_plot
from .results import Results
from .targets import all_targets, verdicts

ROOT = Path(__file__).resolve().parents[3]
PAGES = [ROOT / "README.md", ROOT / "docs/performance.md"]
PLOT = "deletion.svg"

# A generated part of a page lies between "<!-- begin NAME -->" and "<!-- end -->".
GENERATED = re.compile(r"<!-- begin (.+?) -->\n.*?<!-- end -->", re.DOTALL)

# The writer of each part, and the suites that it needs.
PARTS: dict[str, tuple[Callable[[Results], str], set[str]]] = {
    "Machine": (lambda results: "\n\n".join(results.machines), set()),
    "Events": (live.headline_events, {"latency", "spanner"}),
    "Headline": (live.headline, {"updates"}),
    "Updates": (live.updates, {"updates"}),
    "Single events": (live.single_events, {"latency"}),
    "Going back": (live.going_back, {"going-back"}),
    "Drift": (live.drift, {"drift"}),
    "Slices": (live.slices, {"slices"}),
    "Calls": (live.calls, {"cliffs"}),
    "Large inputs": (live.large_inputs, {"min-cut", "program"}),
    "Spanners": (spanner.beside_peers, {"spanner"}),
    "Spanner growth": (spanner.growth, {"spanner"}),
    "Repairs": (study.repairs, {"backbones"}),
    "Audits": (study.audits, {"audit"}),
    "Routes": (study.routes, {"routes"}),
    "Known plans": (study.known_plans, {"plan"}),
    "Large plans": (study.large_plans, {"plan"}),
    "Budgets": (study.budgets, {"decisions"}),
    "Known budgets": (study.known_budgets, {"decisions"}),
    "Safe routes": (study.safe_routes, {"decisions"}),
    "Python": (live.python, {"python"}),
}


def check_markers() -> None:
    marked = {name for page in PAGES for name in GENERATED.findall(page.read_text("utf-8"))}
    if unmatched := marked ^ PARTS.keys():
        sys.exit(f"report: the pages and the report differ in the parts {sorted(unmatched)}")


def refresh_pages(parts: dict[str, str]) -> None:
    def fill(part: re.Match[str]) -> str:
        text = parts.get(part[1])
        return f"<!-- begin {part[1]} -->\n{text}\n<!-- end -->" if text else part[0]

    for page in PAGES:
        page.write_text(GENERATED.sub(fill, page.read_text("utf-8")), "utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(prog="report", description=__doc__)
    parser.add_argument("results", type=Path, help="the folder of raw results")
    parser.add_argument("--quick", action="store_true", help="judge no target")
    parser.add_argument("--beside", type=Path, help="another such folder, to compare with")
    parser.add_argument("--docs", action="store_true", help="also refresh the manual")
    arguments = parser.parse_args()
    for folder in (arguments.results, arguments.beside):
        if folder and not any(folder.glob("*.tsv")):
            parser.error(f"{folder} holds no results")
    check_markers()

    results = Results(arguments.results)
    targets = [] if arguments.quick else list(all_targets(results))
    summary = {
        "Comparison": compare(results, Results(arguments.beside)) if arguments.beside else "",
        "Targets": verdicts(targets),
        "Suites": "\n".join(f"- {status}" for status in results.statuses.values()),
    }
    parts = {
        name: write(results) for name, (write, needs) in PARTS.items() if needs <= results.finished
    }
    sections = [f"## {name}\n\n{text}" for name, text in (summary | parts).items() if text]
    if "updates" in results.finished:
        write_plot(results, arguments.results / PLOT)
        sections.append(f"![Mean time of a deletion]({PLOT})")
    report = arguments.results / "report.md"
    report.write_text("\n\n".join(["# kecm benchmark", *sections]) + "\n", "utf-8")
    print(*filter(None, summary.values()), f"The whole report is {report}", sep="\n\n")

    failures = [f"missed: {target.measure}" for target in targets if not target.is_met]
    if arguments.docs:
        refresh_pages(parts)
        if "updates" in results.finished:
            shutil.copy(arguments.results / PLOT, ROOT / "docs/images")
        failures += [f"not refreshed: {name}" for name in PARTS if not parts.get(name)]
        if len(results.machines) > 1:
            failures.append("the results come from more than one machine or set of versions")
    sys.exit("\n".join(f"report: {failure}" for failure in failures) or None)


if __name__ == "__main__":
    main()
