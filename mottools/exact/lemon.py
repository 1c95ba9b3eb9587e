"""One cost table, minimised: LEMON's network simplex solves on the promising cells, and the others are priced in.

On a large table, Sinkhorn scaling picks the first cells: it scales the rows and columns of exp(−cost / heat) towards
the supplies and demands, and the logarithms of the factors estimate the prices u and v. After each solve, cells with
cost − u − v < 0 join, until there are none. So a poor estimate costs only time. Costs too long for int64 are solved
leading bits first, each round on the reduced costs of the last (cost scaling).
Sources: the pylmcf page on PyPI, for LEMON; Cuturi (2013), "Sinkhorn Distances".
"""

from collections.abc import Iterable

import numpy as np

from ..inputs import Array
from ..number import Cell
from .budget import tick
from .network import largest

CELLS_PER_LINE = 24
ROOM_BITS = 60  # of int64. pylmcf needs the potentials to fit with room to spare, and the total cost too.
MAX_TOTAL = 2**40  # of the supplies, which leaves the costs enough bits in each round


def _estimate(cost: Array, allowed: Array, supply: Array, demand: Array) -> Array:
    """Rough reduced costs, by entropic scaling at a falling temperature. They only choose where to start."""
    rough = cost.astype(np.float32)
    if not allowed.all():
        rough[~allowed] = 2 * largest(cost) + 1
    rough -= rough.min(axis=1)[:, None]
    rough -= rough.min(axis=0)
    rows, columns = (((side + 1.0) * len(supply) / (side + 1).sum()).astype(np.float32) for side in (supply, demand))
    sample = rough[::7, ::7][allowed[::7, ::7]]
    heat = np.float32(np.median(sample) / 3 if sample.size else 0)
    kernel = np.empty_like(rough)
    with np.errstate(all="ignore"):
        for _ in range(5 if heat else 0):
            tick()
            np.multiply(rough, -1 / heat, out=kernel)
            np.exp(np.maximum(kernel, -40, out=kernel), out=kernel)
            u, v = np.ones_like(rows), np.ones_like(columns)
            for push in [1] * 2 + [1.6] * 18:  # overshooting speeds the scaling up
                u *= (rows / (kernel @ v) / u) ** push
                v *= (columns / (u @ kernel) / v) ** push
            if not np.isfinite(np.log(u).sum() + np.log(v).sum()):
                break
            rough -= heat * np.log(u)[:, None]
            rough -= heat * np.log(v)
            heat /= 4
    rough -= rough.min(axis=1)[:, None]
    rough -= rough.min(axis=0)
    return rough


def _cheapest(table: Array, count: int) -> Array:
    """The flat places of the `count` cheapest cells in each row and each column."""
    m, n = table.shape
    found = []
    for lines, along_step, across_step in ((table, 1, n), (table.T, n, 1)):
        for first in range(0, len(lines), 200):  # in blocks, to save memory
            keys = np.ascontiguousarray(lines[first : first + 200], dtype=np.float32)
            along = np.argpartition(keys, min(count, m - 1, n - 1), axis=1)[:, :count]
            found.append((along * along_step + np.arange(first, first + len(keys))[:, None] * across_step).ravel())
    return np.concatenate(found)


def _lemon(cost: Array, places: Array, supply: Array, demand: Array) -> tuple[Array, Array, Array]:
    """The best amounts for the cells at these sorted places, and u and v."""
    from pylmcf import Graph

    m, n = cost.shape
    prices = cost.ravel()[places]
    graph = Graph(m + n, places // n, m + places % n)
    graph.set_node_supply(np.concatenate([supply, -demand]))
    graph.set_edge_costs(prices - prices.min())  # it takes no negative cost
    graph.set_edge_capacities(np.full(len(places), np.iinfo(np.int64).max))
    graph.solve()
    potentials = graph.potentials()
    return graph.result(), prices.min() - potentials[:m], potentials[m:]


def _price(cost: Array, allowed: Array, supply: Array, demand: Array, start: Array) -> tuple[Array, ...]:
    """Add the cells of negative reduced cost until there are none. Returns used places, amounts, u and v."""
    few = 2 * CELLS_PER_LINE * sum(cost.shape)
    if np.count_nonzero(allowed) <= few:
        places = np.flatnonzero(allowed)
        amounts, u, v = _lemon(cost, places, supply, demand)
        return places[amounts > 0], amounts[amounts > 0], u, v
    chosen = np.zeros(cost.size, dtype=bool)
    chosen[start] = True
    new = _cheapest(_estimate(cost, allowed, supply, demand), CELLS_PER_LINE)
    while True:
        tick()
        chosen[new] = allowed.ravel()[new]
        places = np.flatnonzero(chosen)
        amounts, u, v = _lemon(cost, places, supply, demand)
        gains = cost - u[:, None]
        gains -= v
        new = np.flatnonzero((gains < 0) & allowed)
        if not len(new):
            return places[amounts > 0], amounts[amounts > 0], u, v
        if len(new) > few // 2:
            new = _cheapest(gains * allowed, CELLS_PER_LINE // 3)


def cheapest_flow(
    cost: Array, allowed: Array, supply: list[int], demand: list[int], start: Iterable[Cell] | None
) -> tuple[dict[Cell, int], Array]:
    """A least-cost flow on the allowed cells, and all reduced costs.

    Some flow must fit the cells of `start`, which may be None if every cell is allowed.

    Costs too long for int64 are taken a few digits at a time. After a round no reduced cost is negative and
    those in use are small, so the large ones can be capped without changing the optimum.
    """
    n = cost.shape[1]
    if not any(supply):
        return {}, cost - cost.min()
    sides = np.array(supply, dtype=np.int64), np.array(demand, dtype=np.int64)
    if start is None:  # the cells of the north-west corner rule
        ends = [side.cumsum() for side in sides]
        marks = np.concatenate(ends)
        places = ends[0].searchsorted(marks) * n + ends[1].searchsorted(marks)
    else:
        places = np.array([i * n + j for i, j in start], dtype=np.int64)
    spare = sum(cost.shape).bit_length() + 1
    bits = ROOM_BITS - max(spare, sum(supply).bit_length())
    shift = max(largest(cost).bit_length() - bits, 0)
    reduced = cost.astype(object) if shift else cost
    while True:
        coarse = np.clip(reduced >> shift, -(2**bits), 2**bits) if reduced.dtype == object else reduced
        places, amounts, u, v = _price(coarse.astype(np.int64, copy=False), allowed, *sides, places)
        reduced = reduced - (u.astype(reduced.dtype) << shift)[:, None]
        reduced -= v.astype(reduced.dtype) << shift
        if not shift:
            cells = zip((places // n).tolist(), (places % n).tolist())
            return dict(zip(cells, amounts.tolist())), reduced
        shift = max(shift - (bits - spare), 0)
