"""The plans that round to a printed one, and whether one of them is efficient.

Each printed shipment stands for an interval, such as 3.55 to 3.65 for 3.6. A flow inside all the intervals is found by
augmenting paths. A plan is efficient just if it is best for some weighted sum with no weight 0, which is to say that it
uses only the cells of reduced cost 0 for that sum. So we look for such a flow on those cells alone. With several
objectives, the weights that matter are sums of the weights of the front's facets (`hull`).
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from ..inputs import Array
from ..number import Cell, Number, tidy
from .blend import blend_within
from .budget import tick
from .hull import hull
from .network import Flow, Network, Point
from .optimum import minimise
from .tree import Tree


@dataclass(frozen=True)
class Intervals:
    """The least and the most that each `printed` cell carries, in the network's units.

    Any other cell carries at most `elsewhere`, except the `free` ones, which belong to a dummy.
    """

    printed: Mapping[Cell, tuple[Number, Number]]
    elsewhere: Number
    free: Array

    def least(self, cell: Cell) -> Number:
        return self.printed[cell][0] if cell in self.printed else 0

    def most(self, cell: Cell) -> Number | float:
        if cell in self.printed:
            return self.printed[cell][1]
        return math.inf if self.free[cell] else self.elsewhere


class _Filling:
    """A flow that starts at the lower ends of the intervals, and grows until it meets the amounts."""

    def __init__(self, net: Network, intervals: Intervals, allowed: Array) -> None:
        self.intervals, self.allowed = intervals, allowed
        self.flow: dict[Cell, Number] = defaultdict(int)
        self.supply: list[Number] = list(net.supply)
        self.demand: list[Number] = list(net.demand)
        for (i, j), (least, _) in intervals.printed.items():
            self.flow[i, j] = least
            self.supply[i] -= least
            self.demand[j] -= least

    def path(self) -> list[Cell] | None:
        """A shortest path from a column that lacks goods back to a row that has some.

        Its cells at even places can take more, and those between can give some up.
        """
        rows = [i for i, left in enumerate(self.supply) if left]
        row_from: dict[int, int | None] = dict.fromkeys(rows)
        column_from: dict[int, int] = {}
        for i in rows:  # the list grows as more rows are reached
            tick()
            for j in np.flatnonzero(self.allowed[i]).tolist():
                if j in column_from or self.flow.get((i, j), 0) >= self.intervals.most((i, j)):
                    continue
                column_from[j] = i
                if self.demand[j]:
                    return _walk_back(j, row_from, column_from)
                for other in np.flatnonzero(self.allowed[:, j]).tolist():
                    if other not in row_from and self.flow.get((other, j), 0) > self.intervals.least((other, j)):
                        row_from[other] = j
                        rows.append(other)
        return None

    def push(self, path: list[Cell]) -> None:
        row, column = path[-1][0], path[0][1]
        room = [self.intervals.most(cell) - self.flow[cell] for cell in path[::2]]
        spare = [self.flow[cell] - self.intervals.least(cell) for cell in path[1::2]]
        amount: Number = min(self.supply[row], self.demand[column], *room, *spare)  # type: ignore[assignment]
        for place, cell in enumerate(path):
            self.flow[cell] += -amount if place % 2 else amount
        self.supply[row] -= amount
        self.demand[column] -= amount


def _walk_back(column: int | None, row_from: dict[int, int | None], column_from: dict[int, int]) -> list[Cell]:
    path = []
    while column is not None:
        row = column_from[column]
        path.append((row, column))
        if (column := row_from[row]) is not None:
            path.append((row, column))
    return path


def _flow_on(net: Network, intervals: Intervals, allowed: Array) -> Flow | None:
    if any(least and not allowed[cell] for cell, (least, _) in intervals.printed.items()):
        return None
    filling = _Filling(net, intervals, allowed)
    if min(filling.supply + filling.demand) < 0:
        return None
    while any(filling.supply):
        if (path := filling.path()) is None:
            return None
        filling.push(path)
    return {cell: tidy(amount) for cell, amount in filling.flow.items() if amount}


def flow_within(net: Network, intervals: Intervals, allowed: Array) -> Flow | None:
    """A flow on the allowed cells that keeps to the intervals. It leaves empty cells empty, if it can."""
    in_use = intervals.free.copy()
    for cell in intervals.printed:
        in_use[cell] = True
    flow = _flow_on(net, intervals, allowed & in_use)
    return _flow_on(net, intervals, allowed) if flow is None and intervals.elsewhere else flow


def _facet_weights(net: Network) -> list[Point]:
    if net.count == 1:
        return [(1,)]
    tree = Tree(net, minimise(net, net.axes[:1]).flow)
    return [weights for weights, _ in hull(tree, lambda _: tick()).facets]


def _faces(net: Network, intervals: Intervals) -> Iterator[Array]:
    """Sets of cells on which every plan is efficient. Each efficient plan within the intervals lies on one."""
    near = []
    for weights in _facet_weights(net):
        cells = net.open & (minimise(net, [weights]).reduced == 0)
        if flow_within(net, intervals, cells) is not None:
            near.append((weights, cells))
    for count in range(1, net.count + 1):
        for chosen in combinations(near, count):
            tick()
            if all(map(any, zip(*(weights for weights, _ in chosen)))):
                yield np.logical_and.reduce([cells for _, cells in chosen])


def efficient_within(net: Network, intervals: Intervals, first: Flow) -> Flow | None:
    """An efficient flow that keeps to the intervals, if there is one. `first` is any flow that keeps to them."""
    point = net.point(first)
    if blend_within(net, point).point == point:
        return first
    flows = (flow_within(net, intervals, cells) for cells in _faces(net, intervals))
    return next((flow for flow in flows if flow is not None), None)
