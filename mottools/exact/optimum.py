"""The optimum of one objective or of a weighted sum, at any size.

LEMON proposes a flow with prices u and v, which give each cell the reduced cost c − u − v. The flow is optimal if it
meets the amounts, no allowed cell has a negative reduced cost, and every used one has 0. That is checked in integers,
and if it fails our own simplex (`tree`) finishes the work. The optimal flows are just those on the cells of reduced
cost 0, so ties are broken by minimising the next objective on these cells alone.
Source: duality of linear programming, as in "Duality for Linear Optimization" (docs.mosek.com).
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain
from typing import Any

import numpy as np

from ..errors import ProblemError
from ..fuzzy import POINT_NAMES
from ..inputs import Array
from ..number import Cell, Number, exact, join, listed, show
from ..plan import Plan
from ..problem import Problem, require_problem, varied
from ..resources import is_installed
from .budget import tick
from .increments import Increments, network
from .lemon import MAX_TOTAL, cheapest_flow
from .network import Flow, Network
from .tree import Tree, fill, leaves_first


@dataclass
class Optimum:
    """An optimal flow, the cells that the last table could use, and its reduced costs."""

    flow: dict[Cell, int]
    allowed: Array
    reduced: Array


def _by_lemon(net: Network, cost: Array, allowed: Array, start: Flow | None) -> Optimum | list[Cell]:
    """LEMON's answer, if it is a duality certificate in our own integers. Otherwise its cells, as a hint."""
    if not is_installed("pylmcf"):
        return list(start or fill(net.supply, net.demand, ()))
    if sum(net.supply) <= MAX_TOTAL:
        flow, reduced = cheapest_flow(cost, allowed, net.supply, net.demand, start)
    else:
        # Solve for rounded amounts, and then put the true ones on the same cells.
        start = start or _open_flow(net)
        divisor = 2 * sum(net.supply) // MAX_TOTAL + 1
        supply, demand = [0] * len(net.supply), [0] * len(net.demand)
        for (i, j), amount in start.items():
            supply[i] += amount // divisor + 1
            demand[j] += amount // divisor + 1
        rough, reduced = cheapest_flow(cost, allowed, supply, demand, start)
        flow = fill(net.supply, net.demand, leaves_first(rough, *net.shape))
    used = tuple(np.fromiter(chain(*flow), dtype=int).reshape(-1, 2).T)
    if net.carries(flow) and allowed[used].all() and not reduced[used].any() and not (allowed & (reduced < 0)).any():
        return Optimum(flow, allowed, reduced)
    return list(flow)


def minimise(net: Network, weights: Sequence[Sequence[Number]], start: Flow | None = None) -> Optimum:
    """Minimise each weighted sum in turn among the optima of those before it.

    `start` is a basic flow on open routes, if one is known.
    """
    allowed = net.open
    flow = start or (None if net.open.all() else _open_flow(net))
    for each in weights:
        tick()
        result = _by_lemon(net, net.weighted(each), allowed, flow)
        if isinstance(result, list):
            return _by_pivoting(net, map(net.weighted, weights), result)
        flow, allowed = result.flow, allowed & (result.reduced == 0)
    assert isinstance(result, Optimum)
    return result


def _by_pivoting(net: Network, tables: Iterable[Array], hint: list[Cell]) -> Optimum:
    """The same in Python's own integers, where LEMON is missing or the amounts are too long for it."""
    tree = Tree(net, hint)
    allowed = tree.usable
    for cost in tables:
        reduced = tree.minimise(cost, allowed)
        result = Optimum(tree.flow, allowed & net.open, reduced)
        allowed = allowed & (reduced == 0)
    return result


def _open_flow(net: Network) -> dict[Cell, int]:
    """Any flow on open routes. Raises if there is none."""
    flow = fill(net.supply, net.demand, ())
    if all(net.open[cell] for cell in flow):
        return flow
    result = _by_lemon(net, (~net.open).astype(np.int64), np.ones(net.shape, dtype=bool), flow)
    flow = Tree(net, result).flow if isinstance(result, list) else result.flow
    if not all(net.open[cell] for cell in flow):
        raise ProblemError(_why_infeasible(net, flow))
    return flow


def require_feasible(net: Network) -> None:
    if not net.open.all():
        _open_flow(net)


def _why_infeasible(net: Network, flow: Flow) -> str:
    if not isinstance(net, Increments):
        return f"The problem is infeasible. {_shortages(net, flow)}"
    for name, amounts in zip(POINT_NAMES[net.depth], net.levels):
        try:
            require_feasible(Network(varied(net.problem, amounts=amounts)))
        except ProblemError as error:
            return f"No fuzzy plan exists. Take the {name} point of every amount. {error}"
    order = " ≤ ".join(POINT_NAMES[net.depth])
    cause = f"Each point of the amounts can be met alone, but not with {order} on every route."
    return f"No fuzzy plan exists, so the problem is infeasible. {cause} {_shortages(net, flow)}"


def _shortages(net: Network, flow: Flow) -> str:
    """Name the lines that their open routes cannot serve, from a flow that uses closed ones least."""
    m, n = map(len, net.names)
    real = [(i, j) for i, j in flow if i < m and j < n]
    reasons = []
    for side, verb, toward, noun in ((1, "receive", "from", "supply"), (0, "ship", "to", "demand")):
        if net.shape[1 - side] > (m, n)[1 - side]:
            continue  # the larger side need not be met
        is_open = net.open[:m, :n].T if side else net.open[:m, :n]
        stuck = {cell[side] for cell in real if not net.open[cell]}
        while True:
            reach = np.asarray(is_open[sorted(stuck)].any(axis=0))
            rivals = {cell[side] for cell in real if net.open[cell] and reach[cell[1 - side]]}
            if rivals <= stuck:
                break
            stuck |= rivals
        own, theirs = (net.demand, net.supply) if side else (net.supply, net.demand)
        partners = np.flatnonzero(reach).tolist()
        need = f"{join((net.names[side][k] for k in sorted(stuck)), 12)} must {verb} "
        need += show(Fraction(sum(own[k] for k in stuck), net.unit))
        if partners:
            offer = f"only {toward} {join((net.names[1 - side][k] for k in partners), 12)}, with a {noun} of "
            offer += show(Fraction(sum(theirs[k] for k in partners), net.unit))
            reasons.append(f"{need}, but open routes lead {offer}.")
        else:
            reasons.append(f"{need}, but every route {'to' if side else 'from'} there is closed.")
    return " ".join(reasons)


def solve(problem: Problem, objective: int | str = 0, *, weights: Any = None) -> Plan:
    """The optimal plan for one objective or, with `weights`, for a weighted sum of them all.

    Ties are broken by the other objectives in their order, so the plan is never dominated.
    In a weighted sum a maximised objective counts negatively. Fuzzy totals go by rank.

    With fuzzy amounts, every shipment is a fuzzy number with no negative point, and at each point of the
    amounts the smaller side is met exactly.
    """
    require_problem(problem, "solve", fuzzy_amounts=True)
    first = problem.objective_index(objective)
    net = network(problem)
    order: list[Sequence[Number]] = [net.axes[first], *net.axes[:first], *net.axes[first + 1 :]]
    if weights is not None:
        given = [exact(w, "A weight") for w in listed(weights, "weights", net.count)]
        if min(given) < 0 or not any(given):
            raise ProblemError(f"weights must not be negative or all zero; they are {show(given)}.")
        order.insert(0, [w * abs(worth) for w, worth in zip(given, net.worth)])
    return net.plan(minimise(net, order).flow)


def payoff_table(problem: Problem) -> tuple[tuple[float, ...], ...]:
    """Row k holds the values of all objectives at the optimum of objective k. Fuzzy costs go by rank."""
    require_problem(problem, "payoff_table", fuzzy_amounts=True)
    return tuple(solve(problem, k).ranks for k in range(len(problem.objectives)))


def ideal_point(problem: Problem) -> tuple[float, ...]:
    """The best value of each objective taken alone. Usually no one plan reaches them all."""
    require_problem(problem, "ideal_point", fuzzy_amounts=True)
    return tuple(row[k] for k, row in enumerate(payoff_table(problem)))
