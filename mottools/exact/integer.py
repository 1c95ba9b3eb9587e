"""Whole-number plans under limits on the objectives, by HiGHS. Every plan it returns is verified."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from ..errors import BudgetError, ProblemError
from ..inputs import Array
from ..number import Number
from .blend import best_blend
from .budget import Budget
from .highs import add_routes, run_patiently, transport_model
from .network import Flow, Network, Point, dot, largest, whole_ratio

BASE = 4096
SMALL_CELLS = 400
OPTIONAL_CELLS = 10_000
SETTLE_SECONDS = 1.0


def _add_limit(model: Any, costs: Array, bound: int) -> None:
    """Add costs·x ≤ bound. Large costs go in digit by digit, with a whole-number carry between digits.

    HiGHS's tolerances would otherwise blur a difference of 1 beside a cost of 1e9.
    """
    places = list(range(len(costs)))
    carry: list[int] = []
    while largest(costs) > BASE:
        rest = (costs + BASE // 2) // BASE
        model.addVar(-np.inf, np.inf)
        new = model.getNumCol() - 1
        entries = [*(costs - rest * BASE).tolist(), *[1] * len(carry), -BASE]
        _add_row(model, [*places, *carry, new], entries, bound % BASE)
        costs, bound, carry = rest, bound // BASE, [new]
    _add_row(model, places + carry, costs.tolist() + [1] * len(carry), bound)


def _add_row(model: Any, places: list[int], entries: list[Any], bound: Any) -> None:
    bound = float(max(min(bound, 10**19), -(10**19)))
    model.addRow(-np.inf, bound, len(places), np.array(places, dtype=np.int32), np.array(entries, dtype=float))


def _model(net: Network, cells: Array, goal: Array | None) -> tuple[Any, tuple[Array, ...]]:
    where = np.nonzero(cells)
    model = transport_model(
        np.array(net.supply + net.demand, dtype=float),
        mip_rel_gap=0.0,
        mip_abs_gap=0.0,
        mip_heuristic_run_feasibility_jump=False,
    )
    costs = np.zeros(len(where[0])) if goal is None else goal[where] / max(largest(goal[where]) / 2**20, 1)
    add_routes(model, where[0], where[1], net.shape[0], costs.astype(float))
    return model, where


def _solve(net: Network, model: Any, where: tuple[Array, ...], whole: int, budget: Budget) -> Flow | None:
    """The flow that HiGHS finds with its first `whole` variables whole; None if it proves there is none."""
    model.changeColsIntegrality(whole, np.arange(whole, dtype=np.int32), np.ones(whole, dtype=np.uint8))
    status = run_patiently(model, budget, SETTLE_SECONDS)
    if "nfeasible" in status:
        return None
    budget.tick()
    amounts = map(round, model.getSolution().col_value)
    flow = {(i, j): x for i, j, x in zip(where[0].tolist(), where[1].tolist(), amounts) if x}
    if not net.carries(flow):
        raise _unverified(status)
    return flow


def _unverified(status: str) -> ProblemError:
    return ProblemError(
        f"HiGHS returned a plan that fails our exact check (its status: {status}). The amounts or costs "
        "have too many digits for it. Round them, or use integer=False, which is exact at any scale."
    )


def search(
    net: Network, cells: Array, limits: Sequence[tuple[Sequence[int], int]], budget: Budget, cheap: bool = True
) -> Flow | None:
    """A flow on `cells` with weights·y ≤ bound for each limit; with `cheap`, one of small sum."""
    model, where = _model(net, cells, net.weighted([1] * net.count) if cheap else None)
    if not len(where[0]):
        return {} if net.carries({}) and all(bound >= 0 for _, bound in limits) else None
    for weights, bound in limits:
        _add_limit(model, net.weighted(weights)[where], bound)
    flow = _solve(net, model, where, model.getNumCol(), budget)
    if flow is not None and any(dot(weights, net.point(flow)) > bound for weights, bound in limits):
        raise _unverified("a limit is broken")
    return flow


def find(net: Network, high: Point, budget: Budget, low: Point | None = None, total: int | None = None) -> Flow | None:
    """A whole flow with low ≤ y ≤ high and sum(y) ≤ total, or None if there is none."""
    limits: list[tuple[Sequence[int], int]] = list(zip(net.axes, high))
    if low is not None:
        limits += [([-w for w in axis], -bound) for axis, bound in zip(net.axes, low)]
    if total is not None:
        limits.append(([1] * net.count, total))
    if net.open.size <= SMALL_CELLS:
        return search(net, net.open, limits, budget)
    # On a large table, the reduced costs of the fractional optimum rule most cells out.
    relaxed = best_blend(net, high, budget, low=low)
    if relaxed is None:
        return None
    room = (sum(high) if total is None else total) - sum(net.point(relaxed.flow))
    if room < 0:
        return None
    if all(isinstance(amount, int) for amount in relaxed.flow.values()):
        return relaxed.flow
    scale = next((Fraction(r) / w for r, w in zip(whole_ratio(relaxed.weights), relaxed.weights) if w), 0)
    reduced = relaxed.prices.reduced
    possible = relaxed.prices.allowed & (reduced <= min(math.floor(room * scale), largest(reduced)))
    for cells in _widening(possible, reduced, relaxed.flow):
        if budget.optional and cells.sum() > OPTIONAL_CELLS:
            raise BudgetError("HiGHS cannot be stopped promptly on a model this large.")
        if (flow := search(net, cells, limits, budget)) is not None:
            return flow
    return None


def _widening(possible: Array, reduced: Array, used: Flow) -> Iterator[Array]:
    """The used cells with ever more of the most promising others, and in the end all that are possible."""
    places = np.random.default_rng(0).permutation(np.flatnonzero(possible))  # spreads ties over the table
    places = places[np.argsort(reduced.ravel()[places], kind="stable")]
    count = 2 * sum(possible.shape)
    while count < len(places):
        cells = np.zeros_like(possible)
        cells.flat[places[:count]] = True
        for cell in used:
            cells[cell] = True
        yield cells
        count *= 4
    yield possible


def improvements(net: Network, point: Point, budget: Budget) -> Iterator[Flow]:
    """Flows that each dominate the one before, starting from `point`. The last is efficient."""
    while (flow := find(net, point, budget, total=sum(point) - 1)) is not None:
        yield flow
        point = net.point(flow)


def excess(point: Point, base: Point, slopes: Sequence[Number]) -> Number:
    """The least β ≥ 0 with point ≤ base + β·slopes, over the objectives that have a slope."""
    return max([Fraction(0), *(Fraction(y - b) / slope for y, b, slope in zip(point, base, slopes) if slope)])


def minimax(net: Network, base: Point, slopes: Sequence[Number], budget: Budget) -> Flow | None:
    """A whole flow of least β with y ≤ base + β·slopes; None if an objective without slope cannot fit."""
    model, where = _model(net, net.open, None)
    count = len(where[0])
    flow: Flow | None = {} if net.carries({}) else None
    if flow is None:
        model.addCol(1.0, 0.0, np.inf, 0, np.zeros(0, dtype=np.int32), np.zeros(0))
        for table, bound, slope in zip(net.costs, base, slopes):
            shrink = max(Fraction(largest(table), BASE), Fraction(slope) / 2**20, Fraction(1))
            entries = [*(cost / shrink for cost in table[where].tolist()), -slope / shrink]
            _add_row(model, list(range(count + 1)), entries, bound / shrink)
        flow = _solve(net, model, where, count, budget)
    # HiGHS's β is a float. Confirm it, or better it, with limits in whole numbers.
    if flow is None or any(y > b for y, b, slope in zip(net.point(flow), base, slopes) if not slope):
        loose = [size * sum(net.supply) for size in net.sizes]
        flow = find(net, tuple(top if s else math.floor(b) for top, b, s in zip(loose, base, slopes)), budget)
    while flow is not None and (beta := excess(net.point(flow), base, slopes)):
        high = tuple(math.ceil(b + beta * s) - 1 if s else math.floor(b) for b, s in zip(base, slopes))
        better = find(net, high, budget)
        if better is None:
            break
        flow = better
    return flow
