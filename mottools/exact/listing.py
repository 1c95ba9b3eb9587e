"""All the whole-number plans that are nearly optimal for one weighted sum.

Start from an optimal basis. Every other plan sends whole amounts round the loops of the *free* cells, those outside
the basis. Its *depth*, how much worse it is than the optimum, is the sum of amount × reduced cost. So the free cells
take their amounts one after another, dearest first, for as long as some depth is spare. A partial plan is dropped once
one of its basic cells is negative, and no later loop can lift it.

There can be millions of partial plans, so they are the rows of arrays, and each step is done to all of them at once.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..inputs import Array
from ..number import Cell
from .budget import tick
from .network import Flow, largest, wide_enough
from .tree import Tree
from .zones import undominated

MAX_BYTES = 400_000_000  # that one listing may copy, in all its steps together
BYTES_PER_PLAN = 100  # beside its state: its point, its parent, its amount and numpy's temporary copies
BYTES_PER_LOOP_ENTRY = 80  # in the tables of `Loops`, with their temporary copies
MAX_TOTAL = 2**50  # of the supplies, so that floats still count single units
MAX_DEPTH = 2**900  # so that a depth can be a float
UNLIMITED = 2.0**52  # more than any amount, and still an exact integer
ROUND_UP = 1 + 1e-9  # so that a rounded rate never rules out a plan
MAX_POINTS = 150_000  # in one listing. More take long to filter, and that cannot be interrupted.
MANY_PLANS = 500  # with fewer, looking for repeated points costs more than it saves
SLICE = 100_000  # finished plans that are filtered at once. Between slices, a time limit can take effect.

Children = tuple[Array, Array]  # the parent row of each new plan, and what it sends round the loop


class Loops:
    """The free cells of a basis whose reduced cost is within the depth, and what one unit round each loop does.

    A *state* is a row of numbers: the amount in each basic cell, and then how much each source and each destination
    could still give to free cells. `moves[c]` is added to the state, and `steps[c]` to the point.
    """

    def __init__(self, tree: Tree, free: list[Cell], reduced: Array, kind_of_point: Any) -> None:
        net = tree.net
        self.basic, self.free = list(tree.nudged), free
        self.prices = [int(reduced[cell]) for cell in free]
        kind = np.min_scalar_type(-2 * sum(net.supply) - 1)  # copying states is most of the work, so they are small
        self.start = np.array([*map(tree.true, tree.nudged.values()), *net.supply, *net.demand], dtype=kind)
        self.moves = self._moves(tree)
        costs = np.array([[int(table[cell]) for table in net.costs] for cell in self.basic + free], dtype=kind_of_point)
        count = len(self.basic)
        self.steps = costs[count:] + self.moves[:, :count].astype(costs.dtype) @ costs[:count]
        self.free_lift, self.lift_per_depth = self._lifts([min(net.supply[i], net.demand[j]) for i, j in free])

    def _moves(self, tree: Tree) -> Array:
        places = {cell: place for place, cell in enumerate(self.basic)}
        first_source, first_destination = len(places), len(places) + tree.m
        moves = np.zeros((len(self.free), len(self.start)), dtype=self.start.dtype)
        for move, (i, j) in zip(moves, self.free):
            tick()
            for corner, cell in enumerate(tree.path((i, j))):
                move[places[cell]] = 1 if corner % 2 else -1
            move[[first_source + i, first_destination + j]] = -1
        return moves

    def _lifts(self, capacities: list[int]) -> tuple[Array, Array]:
        """Row c says how far the loops from c on can lift each basic cell: at no depth, and for each unit of depth."""
        free_lift, per_depth = np.zeros((2, len(self.free) + 1, len(self.start)))
        for c in reversed(range(len(self.free))):
            lifted, price = self.moves[c] > 0, self.prices[c]
            free_lift[c] = free_lift[c + 1] + lifted * (0 if price else capacities[c])
            per_depth[c] = np.maximum(per_depth[c + 1], lifted * (ROUND_UP / price if price else 0))
        return free_lift, per_depth


@dataclass
class PartialPlans:
    """One row for each: its state, its point, and the depth that it has to spare."""

    states: Array
    points: Array
    spare: Array

    def amounts_for(self, loops: Loops, c: int) -> tuple[Array, Array]:
        """The fewest and the most units that each may send round loop c, for later loops to mend what is negative."""
        move, price = loops.moves[c], loops.prices[c]
        touched = np.flatnonzero(move)
        lift = (
            loops.free_lift[c + 1, touched] + self.spare.astype(float)[:, None] * loops.lift_per_depth[c + 1, touched]
        )
        room = self.states[:, touched] + np.minimum(lift, UNLIMITED).astype(np.int64)
        fewest = (-room[:, move[touched] > 0]).max(axis=1, initial=0)
        most = room[:, move[touched] < 0].min(axis=1)
        if price:
            most = np.minimum(most, self.spare // price).astype(np.int64)
        return fewest, most

    def points_after(self, loops: Loops, c: int, parents: Array, amounts: Array) -> Array:
        return self.points[parents] + amounts[:, None].astype(self.points.dtype) * loops.steps[c]

    def after(self, loops: Loops, c: int, parents: Array, amounts: Array) -> "PartialPlans":
        """The plans that come of sending these amounts round loop c, each from its parent row."""
        states, touched, moved = self.states[parents], np.flatnonzero(loops.moves[c]), np.flatnonzero(amounts)
        states[moved[:, None], touched] += (amounts[moved, None] * loops.moves[c][touched]).astype(states.dtype)
        spare = self.spare[parents] - amounts.astype(self.spare.dtype) * loops.prices[c]
        return PartialPlans(states, self.points_after(loops, c, parents, amounts), spare)


@dataclass
class Listing:
    """Finished plans. Row r has the point `points[r]`, and ships `amounts[r]` on the `cells`."""

    points: Array
    cells: list[Cell]
    amounts: Array

    def flow(self, row: int) -> Flow:
        return {cell: amount for cell, amount in zip(self.cells, self.amounts[row].tolist()) if amount}


def _children(fewest: Array, counts: Array) -> Children:
    """Each parent row with each of its amounts: fewest (0, 5) and counts (2, 1) give rows (0, 0, 1) and (0, 1, 5)."""
    parents = np.repeat(np.arange(len(counts)), counts)
    first_child = np.cumsum(counts) - counts
    return parents, np.arange(len(parents)) - (first_child - fewest)[parents]


def _past_repeats(points: Array, step: Array, fewest: Array, most: Array) -> Array:
    """Each row stands for its point plus `fewest` to `most` steps. Raise `fewest` so that no point comes twice.

    Rows can share points only if they lie on one line in the direction of the step. There each is an interval of
    positions. Taken from left to right, an interval need only start where those before it have ended.
    """
    if not step.any():
        return np.maximum(fewest, most)
    k = int(np.flatnonzero(step)[0])
    position = points[:, k] // step[k]
    position = wide_enough(position, 2 * (largest(position) + 1) * largest(step) + largest(points))
    lines = points - position[:, None] * step  # the same for rows that lie on one line
    position = position - position.min()
    order = np.lexsort([position + fewest, *lines.T])
    ends = np.where(most >= fewest, position + most + 1, 0)[order]
    # Lift each line above those before it, so that one running maximum serves them all.
    line_numbers = np.r_[0, (lines[order[1:]] != lines[order[:-1]]).any(axis=1).cumsum()]
    lift = wide_enough(line_numbers, len(order) * (largest(ends) + 2)) * (largest(ends) + 1)
    reached = np.r_[0, np.maximum.accumulate(ends + lift)[:-1]] - lift
    raised = fewest.copy()
    raised[order] = np.clip(reached - position[order], fewest[order], np.maximum(most + 1, fewest)[order])
    return raised


def _last_amounts(plans: PartialPlans, loops: Loops, c: int) -> tuple[Array, Array]:
    """Nothing can mend a plan after the last loop. Many plans share a point, and most of those differ in this loop."""
    fewest, most = plans.amounts_for(loops, c)
    most = np.where((plans.states[:, loops.moves[c] == 0] >= 0).all(axis=1), most, -1)
    if len(most) > MANY_PLANS:
        fewest = _past_repeats(plans.points, loops.steps[c], fewest, most)
    return fewest, most


def _slices(counts: Array) -> Iterator[slice]:
    """Runs of parent rows that have about `SLICE` children together."""
    totals = np.cumsum(counts)
    start = 0
    while start < len(counts):
        end = int(np.searchsorted(totals, totals[start] + SLICE, side="right"))
        yield slice(start, end)
        start = end


def _best_children(plans: PartialPlans, loops: Loops, c: int, fewest: Array, counts: Array) -> Children | None:
    """Like `_children`, but only of the finished plans that no other one dominates. None if those are too many."""
    parts, total = [], 0
    for rows in _slices(counts):
        tick()
        parents, amounts = _children(fewest[rows], counts[rows])
        kept = undominated(plans.points_after(loops, c, parents + rows.start, amounts))
        parts.append((parents[kept] + rows.start, amounts[kept]))
        total += int(kept.sum())
        if total > MAX_POINTS:
            return None
    parents, amounts = (np.concatenate(each) for each in zip(*parts))
    if len(parts) == 1:
        return parents, amounts
    kept = undominated(plans.points_after(loops, c, parents, amounts))
    return parents[kept], amounts[kept]


def _free_cells(tree: Tree, reduced: Array, depth: int) -> list[Cell]:
    """Those that can carry a unit within the depth, the dearest first."""
    net = tree.net
    near = np.argwhere(tree.usable & net.open & (reduced <= min(depth, largest(reduced)))).tolist()
    free = [(i, j) for i, j in near if (i, j) not in tree.nudged and net.supply[i] and net.demand[j]]
    return sorted(free, key=lambda cell: -reduced[cell])


def _traced_back(loops: Loops, plans: PartialPlans, history: list[Children]) -> Listing:
    """A state holds only the basic cells. The amounts of the free ones are found by following each row's parents."""
    rows, columns = np.arange(len(plans.states)), [plans.states[:, : len(loops.basic)]]
    for parents, amounts in reversed(history):
        columns.append(amounts[rows, None].astype(plans.states.dtype))
        rows = parents[rows]
    return Listing(plans.points, [*loops.basic, *reversed(loops.free)], np.hstack(columns))


def list_plans(tree: Tree, reduced: Array, depth: int, kind_of_point: Any) -> Listing | None:
    """The undominated ones among the plans within this depth of the tree's. None if there are too many to list."""
    net, free = tree.net, _free_cells(tree, reduced, depth)
    width = len(tree.nudged) + sum(net.shape)
    if len(free) * width * BYTES_PER_LOOP_ENTRY > MAX_BYTES or sum(net.supply) > MAX_TOTAL or depth > MAX_DEPTH:
        return None
    loops = Loops(tree, free, reduced, kind_of_point)
    point = np.array([net.point(tree.flow)], dtype=kind_of_point)
    plans = PartialPlans(loops.start[None], point, wide_enough(np.array([depth], dtype=object), depth))
    history, copied = [], 0.0
    for c in range(len(free)):
        tick()
        is_last = c == len(free) - 1
        fewest, most = _last_amounts(plans, loops, c) if is_last else plans.amounts_for(loops, c)
        counts = np.maximum(most - fewest + 1, 0)
        copied += counts.sum(dtype=float) * (BYTES_PER_PLAN + (0 if is_last else loops.start.nbytes))
        if copied > MAX_BYTES:
            return None
        children = _best_children(plans, loops, c, fewest, counts) if is_last else _children(fewest, counts)
        if children is None:
            return None
        plans = plans.after(loops, c, *children)
        history.append(children)
    return _traced_back(loops, plans, history)
