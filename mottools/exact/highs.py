"""Whole-number plans by HiGHS, for assignment-like tables and those that are too much for our own search.

The model has a whole variable for each cell, an equation for each supply and demand, and the limits on the objectives.
HiGHS solves it by branch and cut in floats, so its plan is rounded and verified in integers; it need not be optimal.
Its "no such plan" cannot be verified: it is trusted if `is_safe`, and else the result is marked as not proved.
Source: the HiGHS documentation (ergo-code.github.io/HiGHS).
"""

import math
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from threading import Event
from typing import Any

import numpy as np

from ..errors import BudgetError, needing
from ..inputs import Array
from .branching import Limit
from .budget import current, seconds_left, tick
from .network import Flow, Network, dot, largest

BASE = 4096
SAFE_TOTAL = 10**8  # up to here, rounding errors stay far below HiGHS's tolerances
SETTLE_SECONDS = 1.0


def _add_row(model: Any, places: list[int], entries: list[int], bound: int) -> None:
    bound = max(min(bound, 10**19), -(10**19))
    model.addRow(-np.inf, float(bound), len(places), np.array(places, dtype=np.int32), np.array(entries, dtype=float))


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


def _model(net: Network, where: tuple[Array, ...], limits: Sequence[Limit], base: Flow) -> Any:
    """The variables are changes to `base`, which lies near the answer, so that the numbers stay small."""
    with needing("highspy", "A whole-number search of this size"):
        import highspy

    model = highspy.Highs()
    options = {"output_flag": False, "mip_rel_gap": 0.0, "mip_heuristic_run_feasibility_jump": False}
    for name, value in options.items():
        model.setOptionValue(name, value)
    m, count = net.shape[0], len(where[0])
    left = net.supply + net.demand
    for (i, j), amount in base.items():
        left[i] -= amount
        left[m + j] -= amount
    nothing, amounts = np.zeros(0, dtype=np.int32), np.array(left, dtype=float)
    model.addRows(len(left), amounts, amounts, 0, nothing, nothing, np.zeros(0))
    goal = net.weighted([1] * net.count)[where]
    goal = (goal / max(largest(goal) / 2**20, 1)).astype(float)
    least = np.array([-base.get(cell, 0) for cell in zip(*where)], dtype=float)
    starts = np.arange(0, 2 * count, 2, dtype=np.int32)
    lines = np.column_stack([where[0], m + where[1]]).astype(np.int32).ravel()
    model.addCols(count, goal, least, np.full(count, np.inf), 2 * count, starts, lines, np.ones(2 * count))
    for limit in limits:
        _add_limit(model, net.weighted(limit.weights)[where], limit.bound - dot(limit.weights, net.point(base)))
    count = model.getNumCol()
    model.changeColsIntegrality(count, np.arange(count, dtype=np.int32), np.ones(count, dtype=np.uint8))
    return model


def _run_patiently(model: Any) -> None:
    """Solve on a thread, so that the progress bar moves and Ctrl-C is heard."""
    stop = Event()

    def listen(event: Any) -> None:
        found = event.data_out.mip_primal_bound < np.inf
        if stop.is_set() or (found and event.data_out.running_time > SETTLE_SECONDS):
            event.interrupt()

    model.cbMipInterrupt.subscribe(listen)
    model.setOptionValue("time_limit", max(seconds_left(), 0) + 0.1)
    pool = ThreadPoolExecutor(1)
    job = pool.submit(model.run)
    try:
        while not wait([job], timeout=0.1).done:
            tick()
    finally:
        stop.set()
        pool.shutdown(wait=False)  # HiGHS can be slow to notice, and is left to wind down alone
    job.result()


def is_safe(net: Network, cells: Array, limits: Sequence[Limit]) -> bool:
    """Whether the numbers are so small that HiGHS's "no such plan" can be trusted."""
    size = max(largest(net.weighted(limit.weights)[cells]) for limit in limits)
    return size <= BASE and size * sum(net.supply) <= SAFE_TOTAL


def search(net: Network, cells: Array, limits: Sequence[Limit], near: Flow, last: bool) -> Flow | None:
    """A whole flow on `cells` within the limits, or None. `near` is a fractional one.

    `last` says that None will be taken to mean that there is no such plan at all.
    """
    where = np.nonzero(cells)
    base = {cell: math.floor(amount) for cell, amount in near.items()}
    model = _model(net, where, limits, base)
    _run_patiently(model)
    tick()
    if model.getModelStatus().name in ("kInfeasible", "kUnboundedOrInfeasible"):
        if last and not is_safe(net, cells, limits):
            current().proved = False
        return None
    changes = zip(zip(where[0].tolist(), where[1].tolist()), model.getSolution().col_value)
    flow = {cell: x for cell, change in changes if (x := base.get(cell, 0) + round(change))}
    if net.carries(flow) and all(dot(limit.weights, net.point(flow)) <= limit.bound for limit in limits):
        return flow
    if last:
        raise BudgetError("The amounts and costs have too many digits for a whole-number search of this table.")
    return None
