"""The plot of a deletion's mean time against size, with one panel for each family."""

from pathlib import Path

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter, NullLocator

from .results import Case, Results

# A label, a colour and a marker. Colour-blind readers can tell Okabe and Ito's colours apart.
TOOLS = {
    "kecm": ("kecm", "#0072B2", "o"),
    "two-ended": ("two-ended search", "#009E73", "D"),
    "EdmondsKarp": ("LEMON EdmondsKarp", "#D55E00", "s"),
}


def draw_panel(axes: Axes, cases: list[Case]) -> None:
    sizes = [case.vertices for case in cases]
    for tool, (label, colour, marker) in TOOLS.items():
        times = [case.time("delete", tool) for case in cases]
        values = [time.value for time in times]
        width = 2.4 if tool == "kecm" else 1.2
        axes.plot(sizes, values, color=colour, marker=marker, label=label, linewidth=width)
        for size, time in zip(sizes, times):
            if time.is_lower_bound:
                place = (size, time.value)
                axes.annotate("or more", place, (-8, 0), textcoords="offset points", ha="right")
    axes.set(title=cases[0].label, xlabel="vertices", xscale="log", yscale="log")
    axes.set_xticks(sizes)
    axes.margins(x=0.12, y=0.08)
    axes.grid(axis="y", color="#E3E3E3")
    axes.spines[["top", "right"]].set_visible(False)
    axes.xaxis.set_major_formatter(EngFormatter(sep=""))
    axes.yaxis.set_major_formatter(EngFormatter("s"))
    axes.xaxis.set_minor_locator(NullLocator())
    axes.yaxis.set_minor_locator(NullLocator())


def write_plot(results: Results, path: Path) -> None:
    # With a fixed salt and no date, the same results give the same file.
    matplotlib.rcParams.update({"svg.hashsalt": "kecm", "font.size": 10, "axes.titlesize": 10})
    series = results.series("updates")
    figure = Figure(figsize=(10, 3.6), layout="constrained")
    panels = figure.subplots(1, len(series), sharey=True, squeeze=False)[0]
    for axes, cases in zip(panels, series):
        draw_panel(axes, cases)
    figure.suptitle("Mean time of a deletion (lower is better)")
    figure.get_layout_engine().set(rect=(0, 0.09, 1, 0.91))
    lines = panels[0].get_lines()
    figure.legend(handles=lines, loc="lower center", ncol=len(lines), frameon=False)
    figure.savefig(path, metadata={"Date": None})
