"""Seeded problems: random ones for experiments, and hand-sized ones with a requested property."""

import random
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import Any

from ..errors import ProblemError, quote
from ..exact.budget import Budget, tick
from ..fuzzy import Fuzzy
from ..inputs import check_size
from ..methods.modi import modi
from ..methods.starts import least_cost, north_west, vogel
from ..methods.ties import all_answers
from ..number import join, listed, whole
from ..papers.exponential_membership.method import exponential_membership
from ..papers.fully_fuzzy.method import fully_fuzzy
from ..papers.loop_walk.method import loop_walk
from ..papers.maximum_cost.method import maximum_cost
from ..papers.product_approach.method import product_approach
from ..plan import Plan
from ..problem import Problem
from ..referee.verdict import check
from ..run import Run

Method = Callable[..., Run]
STARTS: dict[Method, str] = {
    north_west: "the north-west corner rule",
    least_cost: "the least cost rule",
    vogel: "Vogel's method",
}
TASKS: dict[Method, str] = {  # of the methods for two objectives
    maximum_cost: "Solve by the maximum cost method.",
    product_approach: "Solve by the product approach.",
    loop_walk: "Rank the costs, and find the optimum of each objective. Walk from each to the other round rectangles, "
    "and list the plans with their satisfaction levels.",
    exponential_membership: "Find the optimum of each objective, and the bounds. With α = 2, write the memberships and "
    "the β model. Solve it with a solver, and work out the memberships of the compromise.",
}
DEFAULT_METHODS: dict[str, Method] = {
    "any": north_west,
    "no-ties": vogel,
    "degenerate": north_west,
    "unbalanced": vogel,
    "dominated": maximum_cost,
    "invalid-fuzzy": fully_fuzzy,
}
MAX_TRIES = 3000


def _split(rng: random.Random, total: int, parts: int) -> list[int]:
    return [b - a for a, b in pairwise([0, *sorted(rng.sample(range(1, total), parts - 1)), total])]


def _shape(size: Any, low: int, high: int) -> tuple[int, int]:
    m, n = (whole(count, "Each entry of size", low, high) for count in listed(size, "size", 2))
    return m, n


def random_problem(
    seed: int, size: tuple[int, int] = (4, 5), objectives: int = 2, *, units: int = 40, max_cost: int = 12
) -> Problem:
    """A balanced problem with costs drawn evenly from 1 to `max_cost`, and `units` split at random."""
    rng = random.Random(whole(seed, "seed", 0, 2**63))
    m, n = _shape(size, 1, 20_000)
    check_size(whole(objectives, "objectives", 1, 20), m, n)
    total, top = whole(units, "units", max(m, n), 10**12), whole(max_cost, "max_cost", 1, 10**12)
    costs = [[[rng.randint(1, top) for _ in range(n)] for _ in range(m)] for _ in range(objectives)]
    return Problem(costs, _split(rng, total, m), _split(rng, total, n))


def exercise(
    kind: str = "any",
    seed: int = 0,
    *,
    size: tuple[int, int] = (3, 4),
    pivots: int | None = None,
    method: Method | None = None,
) -> Problem:
    """A hand-sized problem with round numbers. Its `note` sets the task.

    `kind` is "any", "no-ties", "degenerate", "unbalanced", "dominated" (the method's answer is) or
    "invalid-fuzzy" (the three tables give no fuzzy plan). That holds however the method's ties are broken.
    `pivots` fixes how many MODI pivots follow a starting `method`. Each improves the plan, unless the kind is
    "degenerate". The method may also be any of the five papers', or `modi`, after the kind's usual start.
    The same arguments always give the same problem.
    """
    return next(worked_exercises(kind, seed, size, pivots, method))[0]


def worked_exercises(
    kind: str, seed: int, size: Any, pivots: int | None, method: Method | None
) -> Iterator[tuple[Problem, list[Run]]]:
    """Different problems, each with the runs that solve it."""
    if not isinstance(kind, str) or kind not in DEFAULT_METHODS:
        kinds = join(map(repr, DEFAULT_METHODS), word="or")
        raise ProblemError(f"There is no kind {quote(kind)}. Choose from {kinds}.")
    if method is modi and DEFAULT_METHODS[kind] in STARTS:  # it follows every starting rule anyway
        method = None
    method = method or DEFAULT_METHODS[kind]
    suitable: list[Method] = [*STARTS, *TASKS]
    if kind == "any":
        suitable.append(fully_fuzzy)
    elif kind == "dominated":
        suitable = [maximum_cost, product_approach, loop_walk]
    elif kind == "invalid-fuzzy":
        suitable = [fully_fuzzy]
    if method not in suitable:
        names = (f"mt.{each.__name__}" for each in suitable)
        raise ProblemError(f"For {kind!r}, method must be {join(names, 9, word='or')}.")
    m, n = _shape(size, 2, 6)
    if pivots is not None:
        whole(pivots, "pivots", 0, m * n)
        if method not in STARTS:
            raise ProblemError("pivots counts MODI's pivots after north_west, least_cost or vogel. Use one of those.")
    rng = random.Random(whole(seed, "seed", 0, 2**63))
    seen: set[Problem] = set()
    while True:
        with Budget(60, "The search for an exercise", "Try another size.", adjustable=False):
            for _ in range(MAX_TRIES):
                tick()
                problem = _draw(rng, m, n, kind, method)
                runs = [method(problem)]
                if method in STARTS:
                    runs.append(modi(problem, start=runs[0]))
                if problem not in seen and _takes(pivots, kind, runs[-1]) and _has(kind, runs):
                    break
            else:
                wanted = f"{kind!r}" + (f" with {pivots} pivots" if pivots is not None else "")
                raise ProblemError(
                    f"No {m}×{n} problem of kind {wanted} came up in {MAX_TRIES} tries. Try a larger size."
                )
        seen.add(problem)
        yield problem, runs


def _draw(rng: random.Random, m: int, n: int, kind: str, method: Method) -> Problem:
    total = rng.randint(3, 5) * max(m, n)
    extra = rng.choice([-3, -2, -1, 1, 2, 3]) if kind == "unbalanced" else 0
    supply, demand = _split(rng, total, m), _split(rng, total + extra, n)
    if method is fully_fuzzy:
        costs = [
            [Fuzzy(c - rng.randint(1, 2), c, c + rng.randint(1, 4)) for c in rng.sample(range(3, 16), n)]
            for _ in range(m)
        ]
        spread = max(m, n) + 3
        amounts = [
            [
                Fuzzy(10 * a, 10 * a + 5 * b, 10 * a + 5 * (b + c))
                for a, b, c in zip(side, *(_split(rng, spread, len(side)) for _ in "bc"))
            ]
            for side in (supply, demand)
        ]
        task = (
            "Minimise the cost. Solve the lower, middle and upper tables, with weights (0.5, 0.2, 0.3). "
            "Is the result a fuzzy plan? If not, repair it."
        )
        return Problem({"Cost": costs}, *amounts, note=task)
    names = ["Cost"] if method in STARTS else ["Cost", "Time"]
    tables: dict[str, list[list[Any]]] = {
        name: [[rng.randint(1, 19 if method in STARTS else 12) for _ in range(n)] for _ in range(m)] for name in names
    }
    if method in STARTS:
        task = f"Minimise the cost. Find a starting plan by {STARTS[method]}, then improve it to the optimum by MODI."
    else:
        task = f"Minimise both objectives. {TASKS[method]}"
        if kind == "dominated":
            task += " Is the answer efficient? If not, find a plan that dominates it."
    if method is loop_walk:  # trapezoids of those ranks; and small amounts, since every whole λ is a plan
        for row in (row for table in tables.values() for row in table):
            row[:] = [Fuzzy(c, c + 1, c + 1 + (top := rng.choice([0, 2])), c + 6 - top) for c in row]
        return Problem(tables, supply, demand, note=task)
    return Problem(tables, [5 * a for a in supply], [5 * b for b in demand], note=task)


def _takes(pivots: int | None, kind: str, run: Run) -> bool:
    """Whether MODI makes that many pivots. One that moves nothing is fair only where degeneracy is the lesson."""
    if pivots is None:
        return True
    amounts = [amount for _, amount in run.details["pivots"]]
    return len(amounts) == pivots and (kind == "degenerate" or all(amounts))


def _is_degenerate(plan: Plan) -> bool:
    return len(plan.shipments) < sum(plan.problem.shape) - 1


def _is_dominated(plan: Plan) -> bool:
    return check(plan.problem, plan).status == "dominated"


def _under_every_tie(run: Run, holds: Callable[[Run], bool]) -> bool:
    """The run itself is tried first, since that is quick and most draws fail there."""
    if not holds(run):
        return False
    solves_a_model = "beta" in run.details  # and so chooses no cells
    return solves_a_model or all(map(holds, all_answers(run)))


def _has(kind: str, runs: list[Run]) -> bool:
    first, details = runs[0], runs[0].details
    if "loops" in details and (not details["loops"] or any(loop["beyond_paper"] for loop in details["loops"])):
        return False  # a student could not finish that walk by the paper's rule
    if any(low == high for low, high in details.get("bounds", ())):
        return False
    if kind == "no-ties":  # a degenerate plan leaves a choice too: which empty cell completes its basis
        has_tie = any(step.tie for run in runs for step in run.steps)
        return not has_tie and not any(_is_degenerate(plan) for run in runs for plan in run.plans)
    if kind == "degenerate":
        return _under_every_tie(first, lambda run: _is_degenerate(run.plan))
    if kind == "dominated":
        return _under_every_tie(first, lambda run: _is_dominated(run.plan))
    if kind == "invalid-fuzzy" and details["invalid"]:
        return _under_every_tie(fully_fuzzy(first.problem, repair=False), lambda run: bool(run.details["invalid"]))
    return kind != "invalid-fuzzy"
