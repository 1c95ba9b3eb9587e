"""Methods side by side, measured against the true front."""

import inspect
import math
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any

import numpy as np
import pandas as pd

from ..errors import UNSUITABLE, ProblemError, quote
from ..exact.budget import Budget, tick
from ..exact.front import Front, pareto_front, quick_front
from ..exact.network import Network
from ..exact.optimum import minimise, solve
from ..fuzzy import rank
from ..methods.modi import modi
from ..methods.starts import least_cost, north_west, vogel
from ..number import Number, join, listed
from ..papers.catalogue import PAPERS
from ..papers.exponential_membership.method import linear_membership
from ..plan import Plan
from ..problem import Problem, require_problem, varied
from ..referee.parser import feasible_plan
from ..referee.verdict import check


def weighted_sum(problem: Problem) -> Plan:
    """A baseline: the optimum of Z1 + Z2 + …, with a maximised objective counted against the others."""
    return solve(problem, weights=[1] * len(problem.objectives))


def _vogel_on_weighted_sum(problem: Problem, weights: Sequence[Number]) -> Plan:
    costs = np.full(problem.shape, None)
    for i, j in np.argwhere(problem.is_open):
        own = (rank(problem.exact_cost(k, (i, j)) or 0) for k in range(len(weights)))
        costs[i, j] = sum(sign * weight * cost for sign, weight, cost in zip(problem.signs, weights, own))
    return Plan(problem, vogel(varied(problem, {"Sum": costs}, sense="min")).plan.shipments)


def vogel_on_sum(problem: Problem) -> Plan:
    """Another that a new method should beat: Vogel's approximation on the same sum."""
    return _vogel_on_weighted_sum(problem, [1] * len(problem.objectives))


def vogel_on_scaled(problem: Problem) -> Plan:
    """The same, once each table is divided by its range, so that no unit matters. A table of equal costs drops out."""
    weights: list[Number] = []
    for k in range(len(problem.objectives)):
        costs = [rank(problem.exact_cost(k, (i, j)) or 0) for i, j in np.argwhere(problem.is_open)]
        spread = max(costs, default=0) - min(costs, default=0)
        weights.append(1 / Fraction(spread) if spread else 0)
    return _vogel_on_weighted_sum(problem, weights)


Method = Callable[..., Any]
Problems = Problem | Iterable[Problem] | Mapping[Any, Problem]
Methods = dict[str, Method]  # by label
BASELINES: list[Method] = [weighted_sum, vogel_on_sum, vogel_on_scaled]
OTHERS: list[Method] = [north_west, least_cost, vogel, modi, solve, linear_membership, *BASELINES]
NAMED = {method.__name__: method for method in [*(paper.method for paper in PAPERS), *OTHERS]}
COLUMNS = ["problem", "method", "values", "dominated", "waste", "distance", "front"]


def compare(problems: Problems, methods: Any = None, integer: bool | None = None, seconds: float = 120) -> pd.DataFrame:
    """Run each method on each problem, and measure its answer against the front. One row for each pair.

    A method is a name such as "vogel", or any function from a problem to a Run, a Plan or a table of
    shipments; pass {label: method} to choose the labels. Three baselines have names only: "weighted_sum" is
    the optimum of Z1 + Z2 + …, "vogel_on_sum" is Vogel's method on the same sum, and "vogel_on_scaled" first
    divides each table by its range.

    A method that does not suit a problem, as `loop_walk` does not suit three objectives, gets no row there. A warning
    says why, and `table.attrs["left_out"]` lists each such (problem, method, reason).

    `waste` is the percentage that the best dominating plan saves, averaged over the objectives: 0 on
    the front. `distance` is the 2-norm distance from the ideal, with each objective scaled by its range
    over the front or, where it has one value there, over all plans.
    By default the papers' multi-objective methods run wherever they apply.

    `front` says which front was used. Unless `integer` says, it is the integer one if that comes within a
    few seconds, and otherwise the continuous one. `seconds` is the budget for each problem.
    """
    given = [problems] if isinstance(problems, Problem) else problems
    named = dict(given) if isinstance(given, Mapping) else dict(enumerate(listed(given, "problems")))
    chosen = None if methods is None else _named(methods)
    rows: list[tuple[Any, ...]] = []
    left_out: list[tuple[Any, str, str]] = []
    with Budget(math.inf, "Comparing", adjustable=False):
        for done, (name, problem) in enumerate(named.items()):
            tick(f"{done} of {len(named)} problems")
            try:
                require_problem(problem, "compare", fuzzy_amounts=True)
                usual = {paper.name: paper.method for paper in PAPERS if paper.compromises_on(problem)}
                for method, result in _results(problem, chosen or usual, integer, seconds):
                    if isinstance(result, ProblemError):
                        left_out.append((name, method, str(result)))
                    else:
                        rows.append((name, method, *result))
            except ProblemError as error:
                raise error.after(f"Problem {name!r}:") from None
    _tell_of(left_out, is_all=not rows)
    table = pd.DataFrame(rows, columns=COLUMNS)
    table.attrs["left_out"] = left_out
    return table


def _tell_of(left_out: list[tuple[Any, str, str]], is_all: bool) -> None:
    """Pairs that share a method and a reason share a line."""
    if left_out and is_all:
        name, _, reason = left_out[0]
        raise ProblemError(f"Problem {name!r}: {reason}")
    problems = defaultdict(list)
    for name, method, reason in left_out:
        problems[method, reason].append(repr(name))
    lines = [f"Left out {method} on {join(names)}: {reason}" for (method, reason), names in problems.items()]
    if lines:
        warnings.warn("\n".join(lines), stacklevel=3)


def _named(methods: Any) -> Methods:
    """Each method with a label of its own."""
    given = [methods] if isinstance(methods, str) or callable(methods) else methods
    pairs = given.items() if isinstance(given, Mapping) else [(None, each) for each in listed(given, "methods")]
    result: Methods = {}
    for label, method in pairs:
        function = NAMED.get(method) if isinstance(method, str) else method
        if not callable(function):
            raise ProblemError(f"There is no method {quote(method)}. Pass a function, or {join(NAMED, 20, 'or')}.")
        name = str(getattr(function, "__name__", repr(function)) if label is None else label)
        result[f"{name} {len(result) + 1}" if name in result else name] = function
    return result


def _results(
    problem: Problem, methods: Methods, integer: bool | None, seconds: float
) -> Iterator[tuple[str, tuple[Any, ...] | ProblemError]]:
    """Each method's label, with the rest of its row or the reason why it does not suit the problem."""
    try:
        require_problem(problem, "compare")
    except ProblemError as error:  # its amounts are fuzzy, so it has no front
        for name in methods:
            yield name, error
        return
    quicker = "integer=False uses the continuous front, which is far quicker."
    with Budget(seconds, "The comparison", quicker if integer else "Compare smaller problems.") as budget:
        front = quick_front(problem) if integer is None else pareto_front(problem, integer, seconds=math.inf)
        for name, method in methods.items():
            budget.advice = f"You can leave {name} out of methods=."
            timed = method in NAMED.values() and "seconds" in inspect.signature(method).parameters  # our budget rules
            try:
                result = method(problem, seconds=math.inf) if timed else method(problem)
            except ProblemError as error:
                if error.kind not in UNSUITABLE:
                    raise
                yield name, error
                continue
            plan = feasible_plan(problem, result, f"The result of {name}")
            yield name, (plan.ranks, *_measure(plan, front), "integer" if front.integer else "continuous")


def _measure(plan: Plan, front: Front) -> tuple[bool, float, float]:
    signs, values = plan.problem.signs, plan.ranks
    rivals = front.points
    whole = all(isinstance(amount, int) for amount in plan.shipments.values())
    if not front.integer or not whole:  # between the points, only the referee can tell
        witness = check(plan.problem, plan, integer=False).witness
        rivals = [witness.ranks] if witness else []
    savings = [[s * (z - r) / (max(abs(z), abs(r)) or 1) for s, z, r in zip(signs, values, rival)] for rival in rivals]
    waste = max((100 * sum(each) / len(each) for each in savings if min(each) >= 0), default=0.0)
    spans = [max(axis) - min(axis) or _whole_range(plan.problem, k) for k, axis in enumerate(zip(*front.points))]
    return (waste > 0, waste, math.hypot(*((z - best) / span for z, best, span in zip(values, front.ideal, spans))))


def _whole_range(problem: Problem, k: int) -> float:
    """How far objective k's worst plan is from its best. If all plans are alike, every gap is 0, and 1 will do."""
    net = Network(problem)
    best, worst = (net.point(minimise(net, [[sign * w for w in net.axes[k]]]).flow)[k] for sign in (1, -1))
    return float(abs((worst - best) * net.worth[k])) or 1
