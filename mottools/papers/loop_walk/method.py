"""Sheikhi (2014): walk from one objective's optimum to the other's, one loop at a time."""

import math
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from types import MappingProxyType

from ...errors import BudgetError, ProblemError, Topic
from ...exact.budget import tick
from ...methods import modi_words
from ...methods.balancing import BalancedTable, conclude, prepare, require_traceable
from ...methods.basis import Basis, Loop, find_loop, loop_cost, potentials, shift
from ...methods.filling import Filling
from ...methods.modi import first_basis, improve, most_negative, move_round
from ...methods.starts import vogel_rule
from ...number import Cell, Number, magnitude, plain, tidy
from ...plan import Plan
from ...problem import Problem
from ...run import Run, Trace, record, shows
from ..places import with_places
from . import words as say

MAX_PLANS = 50_000


def walk_both_ways(trace: Trace, problem: Problem) -> list[Plan]:
    """Steps 1 to 9. Returns a balanced choice, and then every plan that was met."""
    with trace.under("Step 1: two problems"):
        balanced = prepare(problem, trace)
    optima = [optimise(balanced.only(k), trace) for k in (0, 1)]  # Step 2
    ends = [Plan(problem, x) for x in optima]
    best = [ends[k].exact_ranks[k] for k in (0, 1)]
    found = {plan: plan.exact_ranks for plan in ends}
    trace.details.update(optima=tuple(ends), loops=())
    for origin, target in ((0, 1), (1, 0)):  # Steps 3 to 6 go there, and Steps 7 and 8 come back
        say.stage(trace, problem, target)
        table = first_basis(replace(balanced.only(target), objectives=(0, 1)), trace, optima[origin])
        point = ends[origin].exact_ranks
        say.start(table, target, point[target], best[target])
        while point[target] != best[target]:
            trace.memory = target, tuple(found)
            loop = choose_rectangle(table, balanced, target)  # Step 4
            stalled = not loop
            if stalled:
                loop = modi_loop(table, target)
            point = move_by_lambda(table, balanced, loop, target, point, found, stalled)  # Step 5
        trace.mention("Step 6: repeat")
    return satisfaction(balanced, trace, found, best)  # Step 9


def optimise(balanced: BalancedTable, trace: Trace) -> dict[Cell, Number]:
    """Vogel and then MODI, on one objective."""
    name = balanced.problem.objectives[balanced.objectives[0]]
    trace.stage = f"Step 2, Vogel on {name}"
    start = Filling(balanced, trace, brief=True)
    vogel_rule(start)
    x = start.finish()
    trace.stage = f"Step 2, MODI on {name}"
    table = first_basis(balanced, trace, x)
    improve(table)
    trace.end_part(Plan(balanced.problem, table.x))
    return table.x


def rectangles(table: Basis) -> Iterator[Loop]:
    """Loops of one empty and three occupied corners that lower the cost."""
    used = [cell for cell, amount in table.x.items() if amount]
    for i, j in used:
        for a in (a for a, column in used if column == j and a != i):
            for b in (b for row, b in used if row == i and b != j):
                loop = (a, b), (a, j), (i, j), (i, b)
                if table.cost[a][b] is not None and loop_cost(loop, table.cost) < 0:
                    yield loop


def choose_rectangle(table: Basis, balanced: BalancedTable, target: int) -> Loop:
    """The one with the costliest occupied corner, and then the one that gives up least. Empty if none improves."""
    scores = {}
    for loop in rectangles(table):
        costliest = max(table.cost[i][j] for i, j in loop[1:])
        gained, given_up = -loop_cost(loop, table.cost), loop_cost(loop, balanced.costs[1 - target])
        scores[loop[0]] = -costliest, Fraction(given_up) / gained
    table.trace.round = len(table.pivots) + 1
    return say.rectangle(table, scores, target) if scores else ()


def modi_loop(table: Basis, target: int) -> Loop:
    """Beyond the paper: where no rectangle improves, the loop that MODI would take."""
    say.stalled(table, target)
    u, v = potentials(table.x, table.cost)
    reduced = {(i, j): table.cost[i][j] - u[i] - v[j] for i, j in table.cells}
    loop = find_loop(table.x, table.m, modi_words.entering(table, u, v, most_negative(table, reduced)))
    modi_words.loop(table, loop)
    return loop


def move_by_lambda(
    table: Basis, balanced: BalancedTable, loop: Loop, target: int, point: say.Point, found: say.Found, stalled: bool
) -> say.Point:
    """Every whole λ round the loop gives a plan, which is added to `found`. Returns the totals of the last."""
    problem, trace = balanced.problem, table.trace
    rates = [sign * loop_cost(loop, cost) for sign, cost in zip(problem.signs, balanced.costs)]
    most = min(table.x[cell] for cell in loop[1::2])
    _require_room(math.ceil(most) + 1)
    lambdas, plans = [*range(math.ceil(most)), most], []
    for amount in lambdas:
        tick()
        x = dict(table.x)
        shift(x, loop, amount)
        plans.append(Plan(problem, x))
        found.setdefault(plans[-1], tuple(tidy(z + amount * rate) for z, rate in zip(point, rates)))
        _require_room(len(found))
    with trace.under("" if stalled else say.MOVING[target]):
        move_round(table, loop, say.move(point, rates, most))
    say.stage(trace, problem, target)
    if most:
        entry = {"toward": target, "corners": loop, "beyond_paper": stalled, "plans": tuple(plans)}
        trace.details["loops"] += (MappingProxyType({**entry, "lambdas": tuple(map(plain, lambdas))}),)
    return found[plans[-1]]


def _require_room(plans: int) -> None:
    if plans > MAX_PLANS:
        cause = f"loop_walk records a plan for every whole λ, and this problem has more than {MAX_PLANS:,}."
        raise BudgetError(cause, "Count in larger units, or use pareto_front(problem, integer=False).")


def satisfaction(balanced: BalancedTable, trace: Trace, found: say.Found, best: list[Number]) -> list[Plan]:
    """Step 9: all plans, with the satisfaction levels of equation (7)."""
    signs = balanced.problem.signs
    losses = {plan: tuple(s * (z - b) for s, z, b in zip(signs, point, best)) for plan, point in found.items()}
    plans = sorted(found, key=losses.__getitem__)
    dominated, record_holder = [], losses[plans[0]]
    for plan in plans:
        record_holder = losses[plan] if losses[plan][1] < record_holder[1] else record_holder
        dominated.append(losses[plan] != record_holder)
    # Equation (7) divides by the optimum, so it says nothing where that is 0.
    levels = [
        [100 - 100 * Fraction(d) / magnitude(b) if b else None for d, b in zip(losses[plan], best)] for plan in plans
    ]
    trace.details.update(satisfaction=tuple(tuple(map(plain, row)) for row in levels), dominated=tuple(dominated))
    say.plans(trace, balanced.problem, [found[plan] for plan in plans], levels, dominated)
    unbeaten = (plan for plan, beaten in zip(plans, dominated) if not beaten)
    fair = min(unbeaten, key=lambda plan: max(Fraction(d) / (magnitude(b) or 1) for d, b in zip(losses[plan], best)))
    text = say.choice(plans.index(fair) + 1, dominated.count(False), all(best))
    return [conclude(balanced, trace, balanced.with_dummy(fair), text, "A balanced choice"), *plans]


@shows(walk_both_ways)
def loop_walk(problem: Problem) -> Run:
    """The method of Sheikhi, Scientific Journal of Pure and Applied Sciences (2014), for two objectives.

    Each objective is optimised by Vogel and MODI, on ranks. Then each optimum is moved to the other
    round rectangles with one empty corner, and every whole λ gives a plan. Of the improving rectangles,
    the one with the costliest occupied corner is taken, then the one that gives up least per unit
    gained. That a rectangle must improve is our reading of Step 4. Where none does, a MODI loop goes on.

    `run.plans` holds the distinct plans, by first objective. The paper leaves the choice among them
    open; `run.plan` is the undominated one whose lower satisfaction level is highest. `details` has
    "optima", "loops", and for each of `run.plans` "satisfaction" and "dominated" (by another of them).
    """
    require_traceable(problem, "loop_walk")
    if (count := len(problem.objectives)) != 2:
        cause = f"loop_walk walks between the optima of exactly 2 objectives, and this problem has {count}."
        advice = "modi" if count == 1 else "exponential_membership, maximum_cost or product_approach"
        raise ProblemError(cause, in_code=f"Use {advice}.", kind=Topic.OBJECTIVE_COUNT)
    return with_places(record("Loop walk", lambda trace: walk_both_ways(trace, problem)), "loop_walk")
