"""Plots count against time for a table of cases, on the desktop and in the page, beside the pruned grid.

python -m tests.benchmarks.curves FOLDER TABLE IMAGE [--page FILE]
"""

import argparse
import json
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from statistics import geometric_mean

from matplotlib.figure import Figure

import pylaser
from pylaser.model.arguments import make_problem
from tests.benchmarks.cases import pruned_grid, searched


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    for name in "folder", "table", "image":
        parser.add_argument(name, type=Path)
    parser.add_argument("--page", type=Path, help="what `build.py bench --browser --cases TABLE --save FILE` wrote")
    parser.add_argument("--seconds", type=float, default=5, help="for each search (5)")
    parser.add_argument("--jobs", type=int, default=2, help="cases at a time (2)")
    args = parser.parse_args()
    cases = [case for case in json.loads(args.table.read_text()) if not case["axis_parallel"]]
    with ProcessPoolExecutor(args.jobs) as pool:
        rows = list(pool.map(partial(_row, args.folder, args.seconds), cases))
    grid = geometric_mean(row["grid"] / row["best_known"] for row in rows)
    first = max(row["counts"][0][0] for row in rows)
    print(f"Pruned grid over best known: {grid:.2f}. The slowest first answer took {first:.2f} s.")

    figure = Figure(figsize=(7, 3.6), layout="constrained")
    axes = figure.subplots()
    axes.axhline(grid, color="grey", linestyle=":", label="pruned grid")
    axes.axhline(1, color="black", linewidth=0.6)
    axes.plot(*_curve(rows, args.seconds), color="#0072b2", label="desktop, one core")
    if args.page:
        axes.plot(*_curve(json.loads(args.page.read_text()), args.seconds), "--", color="#d55e00", label="in the page")
    axes.set(xlabel="seconds", ylabel="lasers ÷ best known", xlim=0, title=f"Mean of {len(rows)} cases")
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(frameon=False, loc="upper right", bbox_to_anchor=(0.95, 1.04))
    figure.savefig(args.image, dpi=130)


def _row(folder, seconds, case):
    problem = make_problem(pylaser.read(folder / f"{case['plan']}.geojson"), case["measure"], max_size=case["max_size"])
    return case | searched(problem, seconds) | {"grid": pruned_grid(problem)}


def _curve(rows, seconds):
    """From the moment when every case has an answer, to the last answers, which come once the time is up."""
    first = max(row["counts"][0][0] for row in rows)
    times = [first + (seconds - first) * step / 200 for step in range(201)]

    def share(row, time):
        return min(count for at, count in row["counts"] if at <= time) / row["best_known"]

    last = geometric_mean(row["search"] / row["best_known"] for row in rows)
    return [*times, seconds], [*(geometric_mean(share(row, time) for row in rows) for time in times), last]


if __name__ == "__main__":
    main()
