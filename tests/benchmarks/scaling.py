"""What the first answer, and a good one, cost with ten times the vertices or ten times the cells."""

import math
import time
import tracemalloc
from dataclasses import replace
from statistics import median

import pylaser
from pylaser.geometry.arrangement import arrange
from pylaser.geometry.sizes import MEASURES
from pylaser.model.arguments import make_problem
from pylaser.model.events import Answer
from pylaser.search import search
from tests.benchmarks.cases import limits

STEPS = {
    "200 → 2,000 vertices": [(200, 400), (2_000, 400)],
    "2,000 → 20,000 vertices": [(2_000, 400), (20_000, 400)],
    "400 → 4,000 cells": [(200, 400), (200, 4_000)],
    "4,000 → 40,000 cells": [(200, 4_000), (200, 40_000)],
}


def report():
    print("| Step |", " | ".join(f"{measure}: time, memory" for measure in MEASURES), "|")
    print("| --- " * (len(MEASURES) + 1) + "|")
    for name, pair in STEPS.items():
        figures = []
        for measure in MEASURES:
            (time_0, memory_0), (time_1, memory_1) = (first_answer(measure, *case) for case in pair)
            figures.append(f"×{time_1 / time_0:.1f} ({time_1:.2f} s), ×{memory_1 / memory_0:.1f}")
        print(f"| {name} |", " | ".join(figures), "|", flush=True)


def report_search(name, plan, seconds):
    """The CPU time to get within 10% of the best count, at the sizes of 40 cells and of 400. The search runs alone.

    One hard step can double a time, so each is the median of five seeds. The cells that the answers leave are counted
    too, since a narrow room meets an inradius limit whatever its area.
    """
    for measure in MEASURES:
        figures = []
        for cells, share in ((40, 0.25), (400, 1)):
            problem = make_problem(plan, measure, max_size=limits(plan, cells)[measure])
            runs = [_answers(replace(problem, seed=seed), seconds * share) for seed in range(5)]
            best = median(len(run[-1][1]) for run in runs)
            took = median(next((at for at, lasers in run if len(lasers) <= 1.1 * best), math.inf) for run in runs)
            figures.append((took, best, median(len(arrange(plan, run[-1][1])) for run in runs)))
        times, counts, cells = zip(*figures, strict=True)
        print(
            f"{name}, {measure}: ×{times[1] / times[0]:.1f} ({times[0]:.2f} → {times[1]:.2f} s) to within 10% of "
            f"{counts[0]} → {counts[1]} lasers, which leave {cells[0]} → {cells[1]} cells",
            flush=True,
        )


def _answers(problem, seconds):
    start, answers = time.process_time(), []
    for event in search(problem):
        now = time.process_time() - start
        if isinstance(event, Answer):
            answers.append((now, event.lasers))
        if answers and now > seconds:
            break
    return answers


def first_answer(measure, vertices, cells):
    """The least CPU time of three runs, and the peak of allocated memory, from coordinates to a measured result."""

    def solve():
        start, plan = time.process_time(), flower(vertices)
        pylaser.solve(plan, measure, max_size=limits(plan, cells)[measure], iterations=0)
        return time.process_time() - start

    seconds = min(solve() for _ in range(3))
    tracemalloc.start()
    solve()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds, peak


def flower(vertices):
    """A wavy outline round five round pillars. Half of the vertices are the outline's."""

    def ring(count, x, y, radius, wave):
        angles = [math.tau * i / count for i in range(count)]
        polar = [(radius + wave * math.sin(7 * angle), angle) for angle in angles]
        return [(x + r * math.cos(angle), y + r * math.sin(angle)) for r, angle in polar]

    return pylaser.Plan(
        ring(vertices // 2, 0, 0, 10, 2), [ring(vertices // 10, *at, 1, 0) for at in ring(5, 0, 0, 5, 0)]
    )
