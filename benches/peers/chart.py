"""Draws what `race.py --save` or `cost.py --save` wrote, as an SVG chart on standard output."""

import argparse
import json
import sys
from pathlib import Path

import matplotlib.pyplot as plt
from matplotlib.axes import Axes

import results

COLOURS = ("#2f6fb3", "#d9822b")


def ratios(axes: Axes, runs: dict[str, Path]) -> None:
    """A bar from 1× to each determinant's ratio."""
    height = 0.8 / len(runs)
    for index, (label, file) in enumerate(runs.items()):
        found = {row.name: row.ratio for row in results.load(file) if row.group == "det" and row.ratio}
        places = [row + (index + 0.5) * height - 0.4 for row in range(len(found))]
        lengths = [ratio - 1 for ratio in found.values()]
        bars = axes.barh(places, lengths, height, left=1, label=label, color=COLOURS[index])
        axes.bar_label(bars, [results.times(ratio) for ratio in found.values()], padding=3, fontsize=8)
        axes.set_yticks(range(len(found)), list(found))
    axes.set(title="How many times faster exact-det is than the fastest peer", xscale="log")
    axes.xaxis.set_major_formatter("{x:g}×")
    axes.margins(x=0.08, y=0.01)
    axes.invert_yaxis()


def cost(axes: Axes, runs: dict[str, Path]) -> None:
    """A line over the order for the exact determinant, and one for the rounded."""
    for colour, (label, file) in zip(COLOURS, runs.items(), strict=False):
        points = json.loads(file.read_text())
        orders = [point["order"] for point in points]
        for kind, style in (("exact", "o-"), ("rounded", "s--")):
            costs = [point[kind] / point["LAPACK"] for point in points]
            axes.plot(orders, costs, style, color=colour, label=f"{kind}, {label}")
    axes.set(title="Time over that of LAPACK's inexact determinant", xlabel="order", xscale="log", ylim=0)
    axes.set_xticks(orders, map(str, orders))
    axes.yaxis.set_major_formatter("{x:g}×")
    axes.grid(axis="y", alpha=0.4)
    axes.minorticks_off()


def main() -> None:
    charts = {"ratios": (ratios, 6.5), "cost": (cost, 4)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("chart", choices=charts)
    parser.add_argument("runs", nargs="+", metavar="LABEL=FILE", help="one or two")
    options = parser.parse_args()
    draw, height = charts[options.chart]
    # Text stays text, and the same figures give the same file.
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "exact-det"})
    figure, axes = plt.subplots(figsize=(8, height), layout="constrained")
    draw(axes, {label: Path(file) for label, _, file in (run.partition("=") for run in options.runs)})
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(frameon=False)
    figure.savefig(sys.stdout, format="svg", metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    main()
