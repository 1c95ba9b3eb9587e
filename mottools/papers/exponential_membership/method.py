"""De and Yadav: raise the least of the objectives' exponential memberships as far as it will go."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from ...errors import ProblemError
from ...exact.blend import best_blend
from ...exact.budget import NOT_PROVED, Budget
from ...exact.integer import minimax
from ...exact.network import Network
from ...exact.optimum import solve
from ...methods.balancing import ONLY_SHOWN, conclude, prepare, require_traceable
from ...number import Number, exact, join, listed, plain, show
from ...plan import Plan
from ...problem import Problem
from ...run import Run, Trace, record, shows
from ..places import with_places
from . import words as say
from .goal import Bounds, Goal


def max_min(
    trace: Trace, problem: Problem, alphas: list[Number] | None, given: Bounds | None, integer: bool, seconds: float
) -> list[Plan]:
    """Steps 1 to 5: make the least membership λ as great as it can be. Without `alphas`, memberships are linear."""
    table = prepare(problem, trace, dummy=ONLY_SHOWN)
    optima = [solve(problem, k) for k in range(len(problem.objectives))]  # Step 1
    say.optima(table, trace, optima)
    payoff = [plan.exact_ranks for plan in optima]
    bounds = given or [(min(column), max(column)) for column in zip(*payoff)]  # Step 2
    goals = []  # Step 3: each is a membership function
    for k, (low, high) in enumerate(bounds):
        best, worst = (low, high) if problem.sense[k] == "min" else (high, low)
        goals.append(Goal(problem.objectives[k], best, worst, alphas[k] if alphas else 1, linear=not alphas))
    say.bounds(trace, goals, payoff, bounds, given is not None)
    whole = integer and problem.has_whole_amounts
    say.models(table, trace, goals, whole, integer)  # Step 4: the λ model and the β model
    plan, proved = compromise(problem, goals, whole, seconds)  # Step 5: the least β = −ln λ
    beta = max(goal.beta(value) for goal, value in zip(goals, plan.exact_ranks))
    memberships = tuple(goal.membership(value) for goal, value in zip(goals, plan.exact_ranks))
    say.solved(table, trace, plan, beta, not alphas, whole, proved)
    say.memberships(trace, goals, plan)
    trace.details.update(payoff=_plain(payoff), bounds=_plain(bounds), beta=plain(beta))
    trace.details.update({"memberships": memberships, "integer": whole, "lambda": min(memberships)})
    return [conclude(table, trace, table.with_dummy(plan), say.result(plan, beta, min(memberships)))]


def compromise(problem: Problem, goals: list[Goal], whole: bool, seconds: float) -> tuple[Plan, bool]:
    """The β model, then the second phase; and whether the result is proved."""
    net = Network(problem)
    base = net.scaled(goal.best for goal in goals)
    slopes = net.scaled(Fraction(goal.worst - goal.best) / goal.alpha for goal in goals)
    advice = "integer=False is far quicker, and exact at any scale." if whole else ""
    with Budget(seconds, "The β model", advice) as budget:
        if whole:
            flow = minimax(net, base, slopes)
        else:
            blend = best_blend(net, base, slopes=slopes)
            flow = blend.flow if blend.fits else None
    if flow is None:
        fixed = join(f"{goal.name} at {show(goal.best)}" for goal in goals if not goal.varies)
        doubt = "" if budget.proved else f" (That {NOT_PROVED})"
        raise ProblemError(f"Equal bounds hold {fixed}, which no plan reaches.{doubt}", in_code="Pass wider bounds=.")
    return net.plan(flow), budget.proved


@shows(max_min)
def exponential_membership(
    problem: Problem, alpha: Any = 2, bounds: Any = None, integer: bool = True, *, seconds: float = 120
) -> Run:
    """The fuzzy programming method of De and Yadav.

    Objective k has the membership exp(α(z − L)/(L − U)). Maximising the least membership λ (the λ model)
    is minimising β = −ln λ (the β model). `alpha` is one number or one per objective. `bounds` is
    [(low, high), …]; by default it comes from a lexicographic payoff table. Where amounts are not whole,
    shipments are not either. A second phase, which the paper lacks, makes the plan efficient.

    `details` has "payoff", "bounds", "beta", "lambda", "memberships" and "integer".
    """
    require_traceable(problem, "exponential_membership")
    count = len(problem.objectives)
    one_each = isinstance(alpha, Sequence) or getattr(alpha, "ndim", False)
    alphas = [exact(value, "alpha") for value in (listed(alpha, "alpha", count) if one_each else [alpha] * count)]
    if not all(Fraction(1, 1000) <= value <= 1000 for value in alphas):
        raise ProblemError(f"alpha must be positive, from 0.001 to 1000, not {join(map(show, alphas))}.")
    given = _read_bounds(problem, bounds)
    run = record("Exponential membership", lambda trace: max_min(trace, problem, alphas, given, bool(integer), seconds))
    return with_places(run, "exponential_membership") if bounds is None and integer and set(alphas) == {2} else run


@shows(max_min)
def linear_membership(problem: Problem, bounds: Any = None, integer: bool = True, *, seconds: float = 120) -> Run:
    """Zimmermann's method, with which De and Yadav compare theirs: the membership is (U − z)/(U − L).

    The arguments and `details` are those of `exponential_membership`, with β = 1 − λ. Where bounds leave no
    plan with every membership above 0, λ is 0 and the plan is the one that misses them least.
    """
    require_traceable(problem, "linear_membership")
    given = _read_bounds(problem, bounds)
    return record("Linear membership", lambda trace: max_min(trace, problem, None, given, bool(integer), seconds))


def _plain(rows: Sequence[Sequence[Number]]) -> tuple[tuple[float, ...], ...]:
    return tuple(tuple(map(plain, row)) for row in rows)


def _read_bounds(problem: Problem, bounds: Any) -> Bounds | None:
    if bounds is None:
        return None
    result = []
    for name, pair in zip(problem.objectives, listed(bounds, "bounds", len(problem.objectives))):
        low, high = (exact(end, f"A bound of {name}") for end in listed(pair, f"The bounds of {name}", 2))
        if low > high:
            raise ProblemError(f"The bounds of {name} are {show((low, high))}; write them as (low, high).")
        result.append((low, high))
    return result
