"""The optimum of one objective or of a weighted sum, at any size."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..errors import ProblemError
from ..inputs import Array
from ..number import Cell, Number, exact, join, listed, show
from ..plan import Plan
from ..problem import Problem, require_problem, surplus
from .highs import add_routes, transport_model
from .network import Flow, Network, largest
from .tree import Tree, fill, leaves_first

CHEAP_PER_LINE = 7


@dataclass
class Optimum:
    """An optimal flow, the cells that the last table could use, and its reduced costs."""

    flow: dict[Cell, int]
    allowed: Array
    reduced: Array


def _cheapest(table: Array, count: int) -> Array:
    """The flat places of the `count` cheapest cells in each row and each column."""
    m, n = table.shape
    if min(m, n) <= 4 * count:
        return np.arange(m * n)
    found = []
    for lines, transposed in ((table, False), (table.T, True)):
        keys = np.ascontiguousarray(lines, dtype=np.float32)
        along = np.argpartition(keys, count, axis=1)[:, :count]
        across = np.arange(len(lines))[:, None]
        found.append((along * n + across if transposed else across * n + along).ravel())
    return np.concatenate(found)


def _by_pricing(net: Network, cost: Array, allowed: Array, start: Iterable[Cell]) -> Optimum | list[Cell]:
    """Let HiGHS solve on a few cheap cells, and price the others in until none would gain.

    The answer stands only if it is a duality certificate in integers. Otherwise the cells that
    HiGHS used are returned as a hint.
    """
    m, n = net.shape
    size, everywhere = largest(cost), bool(allowed.all())
    if max(size, sum(net.supply)) > 2**100:
        return list(start)
    # Powers of two bring the numbers into HiGHS's range without rounding them.
    cost_scale = 2.0 ** -max(size.bit_length() - 20, 0)
    amount_scale = 2.0 ** -max(max(net.supply + net.demand).bit_length() - 24, 0)
    model = transport_model(
        np.array(net.supply + net.demand, dtype=float) * amount_scale,
        presolve="off",
        simplex_dual_edge_weight_strategy=2,
        simplex_scale_strategy=0,
        dual_feasibility_tolerance=1e-10,
    )
    guide = cost if everywhere else np.where(allowed, cost, size + 1)
    new = np.unique(np.concatenate([_cheapest(guide, CHEAP_PER_LINE), [i * n + j for i, j in start]]))
    new = new.astype(np.intp)
    new = new[allowed.ravel()[new]]
    places = np.zeros(0, dtype=np.intp)
    proven, reduced = False, np.empty_like(cost)
    while len(new):
        add_routes(model, new // n, new % n, m, cost.ravel()[new].astype(float) * cost_scale)
        places = np.concatenate([places, new])
        model.run()
        solution = model.getSolution()
        if not solution.dual_valid:
            return list(start)
        duals = np.array([round(dual / cost_scale) for dual in solution.row_dual], dtype=cost.dtype)
        np.subtract(cost, duals[:m, None], out=reduced)
        reduced -= duals[m:]
        gains = reduced if everywhere else reduced * allowed
        gaining = np.flatnonzero(gains < 0)
        proven = not len(gaining)
        if len(gaining) > 2 * (m + n):
            gaining = _cheapest(gains, 2)
            gaining = gaining[gains.ravel()[gaining] < 0]
        new = np.setdiff1d(gaining, places)
    if not len(places):
        return list(start)
    used = [divmod(place, n) for place in places[np.array(solution.col_value) > 0].tolist()]
    flow = fill(net.supply, net.demand, leaves_first(used, m, n))
    if proven and all(allowed[cell] and reduced[cell] == 0 for cell in flow):
        return Optimum(flow, allowed, reduced)
    return used


def minimise(net: Network, weights: Sequence[Sequence[Number]], start: Flow | None = None) -> Optimum:
    """Minimise each weighted sum in turn among the optima of those before it.

    `start` is a basic flow on open routes, if one is known.
    """

    def tables() -> Iterator[Array]:
        return (net.weighted(each) for each in weights)

    allowed = net.open
    flow = start or _open_flow(net)
    for cost in tables():
        result = _by_pricing(net, cost, allowed, flow)
        if isinstance(result, list):
            return _by_pivoting(net, tables(), result)
        flow, allowed = result.flow, allowed & (result.reduced == 0)
    assert isinstance(result, Optimum)
    return result


def _by_pivoting(net: Network, tables: Iterable[Array], hint: list[Cell]) -> Optimum:
    """The same in integers throughout, where floating point was too coarse."""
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
    result = _by_pricing(net, (~net.open).astype(np.int64), np.ones(net.shape, dtype=bool), flow)
    flow = Tree(net, result).flow if isinstance(result, list) else result.flow
    if not all(net.open[cell] for cell in flow):
        raise ProblemError(_why_infeasible(net, flow))
    return flow


def require_feasible(net: Network) -> None:
    _open_flow(net)


def _why_infeasible(net: Network, flow: Flow) -> str:
    """Name the lines that their open routes cannot serve, from a flow that uses closed ones least."""
    problem = net.problem
    m, n = problem.shape
    real = [(i, j) for i, j in flow if i < m and j < n]
    reasons = []
    for side, names, others in ((1, problem.destinations, problem.sources), (0, problem.sources, problem.destinations)):
        if surplus(problem) * (1 if side else -1) < 0:
            continue  # the larger side need not be met
        is_open = problem._open.T if side else problem._open
        stuck = {cell[side] for cell in real if not net.open[cell]}
        while True:
            reach = np.asarray(is_open[sorted(stuck)].any(axis=0))
            rivals = {cell[side] for cell in real if net.open[cell] and reach[cell[1 - side]]}
            if rivals <= stuck:
                break
            stuck |= rivals
        own, theirs = (problem._demand, problem._supply) if side else (problem._supply, problem._demand)
        partners = np.flatnonzero(reach).tolist()
        need = f"{join((names[k] for k in sorted(stuck)), 12)} must {'receive' if side else 'ship'} "
        need += show(sum(own[k] for k in stuck))
        if partners:
            offer = f"only {'from' if side else 'to'} {join((others[k] for k in partners), 12)}, with a "
            offer += f"{'supply' if side else 'demand'} of {show(sum(theirs[k] for k in partners))}"
            reasons.append(f"{need}, but open routes lead {offer}.")
        else:
            reasons.append(f"{need}, but every route {'to' if side else 'from'} there is closed.")
    return "The problem is infeasible. " + " ".join(reasons)


def solve(problem: Problem, objective: int | str = 0, *, weights: Any = None) -> Plan:
    """The optimal plan for one objective or, with `weights`, for a weighted sum of them all.

    Ties are broken by the other objectives in their order, so the plan is never dominated.
    In a weighted sum a maximised objective counts negatively. Fuzzy costs go by rank.
    """
    require_problem(problem, "solve")
    first = problem._objective(objective)
    net = Network(problem)
    order: list[Sequence[Number]] = [net.axis(first), *(a for a in net.axes if a != net.axis(first))]
    if weights is not None:
        given = [exact(w, "A weight") for w in listed(weights, "weights", net.count)]
        if min(given) < 0 or not any(given):
            raise ProblemError(f"weights must not be negative or all zero; they are {show(given)}.")
        order.insert(0, [w * abs(worth) for w, worth in zip(given, net.worth)])
    return net.plan(minimise(net, order).flow)


def payoff_table(problem: Problem) -> tuple[tuple[float, ...], ...]:
    """Row k holds the values of all objectives at the optimum of objective k. Fuzzy costs go by rank."""
    require_problem(problem, "payoff_table")
    return tuple(solve(problem, k).ranks for k in range(len(problem.objectives)))


def ideal_point(problem: Problem) -> tuple[float, ...]:
    """The best value of each objective taken alone. Usually no one plan reaches them all."""
    require_problem(problem, "ideal_point")
    return tuple(row[k] for k, row in enumerate(payoff_table(problem)))
