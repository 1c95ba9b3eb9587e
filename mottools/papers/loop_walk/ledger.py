"""The results of Sheikhi, computed anew."""

from typing import Any

import numpy as np

from ...exact.front import pareto_front
from ...examples import example
from ...fuzzy import points_of
from ...number import join
from ...referee.verdict import check
from ..paper import Printed, Results, Ruling, efficient, name, on_all
from .method import loop_walk


def _formula(loop: Any) -> str:
    """A loop's plan in terms of λ."""
    start, step = loop["plans"][0].x, loop["plans"][1].x - loop["plans"][0].x
    endings = {0: "", 1: "+λ", -1: "−λ"}
    terms = {(i, j): f"{start[i, j]}{endings[step[i, j]]}" for i, j in np.argwhere(start + abs(step))}
    return ", ".join(f"{name(cell)}={term.removeprefix('0+')}" for cell, term in terms.items())


def compute(printed: Printed) -> Results:
    problem = example("sheikhi")
    run = loop_walk(problem)
    first, second = run.details["optima"]
    yield "ranks", [[cost.rank for cost in row] for row in problem.costs[1]]
    cells = [(0, 0), (0, 1), (1, 0)]
    yield "table-1", [problem.costs[1][cell] for cell in cells]
    for k, plan in enumerate((first, second)):
        yield f"optimum-{k + 1}", plan.x
        yield f"optimum-{k + 1}-total", (plan.values[k], plan.ranks[k])
    yield "optima", on_all(efficient(problem, plan.ranks) for plan in (first, second))
    yield "start", (first.values, first.ranks)
    for number, loop in enumerate(run.details["loops"], 1):
        before, after, end = loop["plans"][0], loop["plans"][1], loop["plans"][-1]
        yield f"loop-{number}", f"{_formula(loop)}; λ up to {loop['lambdas'][-1]}"
        rates = [[b - a for a, b in zip(points_of(p), points_of(q))] for p, q in zip(before.values, after.values)]
        yield f"loop-{number}-rates", (rates, np.subtract(after.ranks, before.ranks))
        yield f"loop-{number}-end", (end.values, end.ranks)
    # Table 9 lists the second optimum last, after the plan that it dominates.
    places = sorted(range(len(run.plans)), key=lambda place: run.plans[place] == second)
    for row, place in enumerate(places, 1):
        plan = run.plans[place]
        levels = None if run.details["dominated"][place] else run.details["satisfaction"][place]
        yield f"row-{row}", (plan.values, plan.ranks, levels)
    verdicts = {row: check(problem, run.plans[place]) for row, place in enumerate(places, 1)}
    beaten = [row for row, verdict in verdicts.items() if verdict.status == "dominated"]
    missed = set(pareto_front(problem).points) - {plan.ranks for plan in run.plans}
    evidence = f"rows {join(map(str, beaten))} are dominated; the walk misses {len(missed) or 'no'} efficient point"
    yield "inefficient", Ruling(beaten == printed["inefficient"], evidence, tuple(verdicts[row] for row in beaten))
