"""Methods side by side, measured against the true front."""

from __future__ import annotations

import inspect
import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

import pandas as pd

from ..errors import ProblemError
from ..exact.budget import Budget, tick
from ..exact.front import Front, pareto_front, quick_front
from ..exact.verdict import check
from ..number import listed
from ..papers import PAPERS
from ..plan import Plan
from ..problem import Problem, require_problem
from ..run import Run

COLUMNS = ["problem", "method", "values", "dominated", "waste", "distance", "front"]


def compare(
    problems: Problem | Iterable[Problem] | Mapping[Any, Problem],
    methods: Iterable[Callable[..., Run]] | None = None,
    integer: bool | None = None,
    seconds: float = 120,
) -> pd.DataFrame:
    """Run each method on each problem, and measure its answer against the front. One row for each pair.

    `waste` is the percentage that the best dominating plan saves, averaged over the objectives: 0 on
    the front. `distance` is the 2-norm distance from the ideal, with each objective scaled by its range
    over the front. By default the papers' multi-objective methods run wherever they apply.

    `front` says which front was used. Unless `integer` says, it is the integer one if that comes within a
    few seconds, and otherwise the continuous one. `seconds` is the budget for each problem.
    """
    given = [problems] if isinstance(problems, Problem) else problems
    named = dict(given) if isinstance(given, Mapping) else dict(enumerate(listed(given, "problems")))
    chosen = None if methods is None else listed(methods, "methods")
    rows = []
    with Budget(math.inf, "Comparing", adjustable=False):
        for done, (name, problem) in enumerate(named.items()):
            tick(f"{done} of {len(named)} problems")
            try:
                require_problem(problem, "compare")
                usual = [paper.method for paper in PAPERS if paper.compromises_on(problem)]
                rows += [(name, *row) for row in _rows(problem, chosen or usual, integer, seconds)]
            except ProblemError as error:
                raise ProblemError(f"Problem {name!r}: {error}") from None
    return pd.DataFrame(rows, columns=COLUMNS)


def _rows(problem: Problem, methods: list[Any], integer: bool | None, seconds: float) -> Iterator[tuple[Any, ...]]:
    advice = (
        "integer=False uses the continuous front, which is far quicker." if integer else "Compare smaller problems."
    )
    with Budget(seconds, "The comparison", advice) as budget:
        front = quick_front(problem) if integer is None else pareto_front(problem, integer, seconds=math.inf)
        for method in methods:
            name = getattr(method, "__name__", repr(method))
            budget.advice = f"You can leave {name} out of methods=."
            timed = "seconds" in inspect.signature(method).parameters  # our budget stands in for its own
            plan = (method(problem, seconds=math.inf) if timed else method(problem)).plan
            yield name, plan.ranks, *_measure(plan, front), "integer" if front.integer else "continuous"


def _measure(plan: Plan, front: Front) -> tuple[bool, float, float]:
    signs, values = plan.problem.signs, plan.ranks
    rivals = front.points
    if not front.integer:  # between the corners, only the referee can tell
        witness = check(plan.problem, plan, integer=False).witness
        rivals = [witness.ranks] if witness else []
    savings = [[s * (z - r) / (max(abs(z), abs(r)) or 1) for s, z, r in zip(signs, values, rival)] for rival in rivals]
    waste = max((100 * sum(each) / len(each) for each in savings if min(each) >= 0), default=0.0)
    spans = [max(axis) - min(axis) or 1 for axis in zip(*front.points)]
    return (waste > 0, waste, math.hypot(*((z - best) / span for z, best, span in zip(values, front.ideal, spans))))
