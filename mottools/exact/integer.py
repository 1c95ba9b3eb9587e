"""Whole-number plans under limits on the objectives.

The fractional plan of least sum of objectives comes first (`blend`). If it is whole, or there is none, that settles it.
Otherwise the limits leave the sum only so much room to rise, and a cell whose reduced cost exceeds the room must stay
empty (reduced-cost fixing). Our exact search (`branching`) takes the cells that are left, the cheapest first. HiGHS
takes over where that is too large or gives up, and on assignment-like tables whose numbers are small enough for
floating point.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction

import numpy as np

from ..errors import BudgetError
from ..inputs import Array
from ..number import Number, magnitude
from ..resources import is_installed
from . import highs
from .blend import best_blend, blend_within
from .branching import Limit, TooManyBranches, branch_and_bound
from .budget import current
from .network import Flow, Network, Point, largest, whole_ratio
from .tree import Tree

MAX_LOOPS, MAX_LINES, MAX_WORK = 60, 200, 2_000_000  # of our own search; the work is branches × table entries
FEW_UNITS, MANY_LINES = 4, 30
FEW_CELLS = 10_000  # of a model that HiGHS can start and stop promptly


def find(net: Network, high: Point, low: Point | None = None, total: int | None = None) -> Flow | None:
    """A whole flow with low ≤ y ≤ high and sum(y) ≤ total, or None if there is none."""
    relaxed = blend_within(net, high, low)
    room = (sum(high) if total is None else total) - sum(relaxed.point)
    if not relaxed.fits or room < 0:
        return None
    if all(isinstance(amount, int) for amount in relaxed.flow.values()):
        return relaxed.flow
    limits, weights = [], relaxed.weights[-1]
    for k, axis in enumerate(net.axes):
        width = min(room / max(magnitude(weights[k]), 1), net.sizes[k] * sum(net.supply))
        limits.append(Limit(axis, high[k], width if low is None else min(width, high[k] - low[k])))
        if low is not None:
            limits.append(Limit([-w for w in axis], -low[k], limits[-1].width))
    if total is not None:
        limits.append(Limit([1] * net.count, total, room))
    # Each unit in a cell adds its reduced cost to the sum, and the sum has only so much room.
    scale = next((Fraction(r) / w for r, w in zip(whole_ratio(weights), weights) if w), 0)
    reduced, depth = relaxed.prices.reduced, math.floor(room * scale)
    busy = np.outer([a > 0 for a in net.supply], [b > 0 for b in net.demand])
    possible = relaxed.prices.allowed & busy & (reduced <= min(depth, largest(reduced)))
    lines = sum(net.shape)
    is_small = possible.sum() <= FEW_CELLS
    if _like_an_assignment(net) and is_small and highs.is_safe(net, possible, limits) and is_installed("highspy"):
        return highs.search(net, possible, limits, relaxed.flow, last=True)
    for cells in _widening(possible, reduced, relaxed.flow):
        last, count = cells is possible, int(cells.sum())
        if count - lines <= MAX_LOOPS and lines <= MAX_LINES:
            most = np.zeros(net.shape)
            for i, j in np.argwhere(cells).tolist():
                price = int(reduced[i, j])
                most[i, j] = min(net.supply[i], net.demand[j], depth // price if price else math.inf)
            branches = MAX_WORK // (count * max(count - lines, 1) + 100)
            with suppress(TooManyBranches):
                flow = branch_and_bound(Tree(net, relaxed.prices.flow), most, limits, branches)
                if flow is not None or last:
                    return flow
                continue
        if current().optional and count > FEW_CELLS:
            raise BudgetError("HiGHS cannot be stopped promptly on a model this large.")
        if (flow := highs.search(net, cells, limits, relaxed.flow, last)) is not None:
            return flow
    return None


def _like_an_assignment(net: Network) -> bool:
    """Many lines, and only a few units in any cell. No region is then long and thin, so a lattice is wasted work."""
    return sum(net.shape) > MANY_LINES and min(max(net.supply), max(net.demand)) <= FEW_UNITS


def _widening(possible: Array, reduced: Array, used: Flow) -> Iterator[Array]:
    """The used cells with ever more of the most promising others, and in the end all that are possible."""
    places = np.random.default_rng(0).permutation(np.flatnonzero(possible))  # spreads ties over the table
    places = places[np.argsort(reduced.ravel()[places], kind="stable")]
    count = sum(possible.shape) + 20
    while count < len(places):
        cells = np.zeros_like(possible)
        cells.flat[places[:count]] = True
        for cell in used:
            cells[cell] = True
        yield cells
        count *= 3
    yield possible


def improvements(net: Network, point: Point) -> Iterator[Flow]:
    """Flows that each dominate the one before, starting from `point`. The last is efficient."""
    while (flow := find(net, point, total=sum(point) - 1)) is not None:
        yield flow
        point = net.point(flow)


def minimax(net: Network, base: Point, slopes: Sequence[Number]) -> Flow | None:
    """An efficient whole flow of least β with y ≤ base + β·slopes; None if an objective without slope cannot fit."""

    def ceiling(beta: Number) -> Point:
        return tuple(math.floor(b + beta * slope) for b, slope in zip(base, slopes))

    def excess(flow: Flow) -> Number:
        shares = [Fraction(y - b) / slope for y, b, slope in zip(net.point(flow), base, slopes) if slope]
        return max([Fraction(0), *shares])

    loose = tuple(size * sum(net.supply) if s else math.floor(b) for size, b, s in zip(net.sizes, base, slopes))
    relaxed = best_blend(net, base, slopes=slopes)
    if not relaxed.fits or (not all(slopes) and find(net, loose) is None):
        return None
    # Climb from the fractional β in growing steps until a plan fits, and then close in on the least.
    low = relaxed.beta
    step = min((Fraction(size + 1, 8) / slope for size, slope in zip(net.sizes, slopes) if slope), default=0)
    while (flow := find(net, ceiling(low + step))) is None:
        low, step = low + step, 2 * step
    while beta := excess(flow):
        middle = Fraction(low + beta, 2)
        better = find(net, ceiling(middle)) if middle < beta else None
        if better is None:
            low = middle
            below = tuple(math.ceil(b + beta * s) - 1 if s else math.floor(b) for b, s in zip(base, slopes))
            better = find(net, below)
        if better is None:
            break
        flow = better
    flow = find(net, ceiling(beta)) or flow
    return [flow, *improvements(net, net.point(flow))][-1]
