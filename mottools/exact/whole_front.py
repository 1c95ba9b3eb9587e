"""Every non-dominated whole-number point, by the two-phase method.

Phase one (`hull`) gives the corners of the continuous front and its facets, the bounds w·y ≥ t on every point y. A
point still missing lies in a zone, a box y ≤ top (`zones`), so its depth w·y − t is at most w·top − t. Depth is the sum
of amount × reduced cost at the optimum of w, so phase two can list all plans up to a depth (`listing`). Where they are
too many, the zone is searched instead (`integer`). The work ends when every zone is known to hold no plan.
Each round of listings is filtered in one batch, so the work grows with the points, and not with their square.
Source: "Two phase algorithms for the bi-objective assignment problem", whose phase two ranks plans instead.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from ..inputs import Array
from .budget import tick
from .hull import Hull
from .integer import find
from .listing import Listing, list_plans
from .network import Flow, Point, largest, wide_enough
from .tree import Tree
from .zones import Zones

FEW_ZONES = 20  # so few are searched, sooner than try a listing again that is nearly too long
GROWTH = Fraction(3, 2)  # of the depth, from one listing of a facet to the next
FIRST_SHARE = Fraction(1, 4)  # of the deepest zone's depth: how far a listing goes at least
WORTH_A_LISTING = Fraction(9, 8)  # times the depth that is known already
DEPTHS_AT_ONCE = 50_000  # points × facets, so that the table of depths stays small
FIRST_POINTS = 100  # of those found by searching, so many may all be dominated later; of more, hardly half


@dataclass
class Facet:
    """All plans with weights·y ≤ least + depth have been seen. A listing down to `too_deep` did not fit."""

    weights: Point
    least: int
    depth: int = -1
    too_deep: float = math.inf

    def next_depth(self, gaps: list[int]) -> int | None:
        """How deep to list next, for zones at these depths; None if it is better to search them one by one.

        We go down by stages, since the points found on the way shrink the zones, and so the depth that is needed.
        """
        stage = max(int(self.depth * GROWTH) + 1, int(max(gaps) * FIRST_SHARE))
        depth = 0 if self.depth < 0 else min(max(gaps), stage)
        if depth < self.too_deep:
            return depth
        halfway = (self.depth + int(self.too_deep)) // 2
        is_worth_it = len(gaps) > FEW_ZONES and halfway > max(int(self.depth * WORTH_A_LISTING), 0)
        return halfway if is_worth_it else None


class _Search:
    """The points that are known so far, and the zones that may hold more. `report` hears how many are sure."""

    def __init__(self, tree: Tree, hull: Hull, report: Callable[[int], None]) -> None:
        self.tree, self.report, net = tree, report, tree.net
        self.flows: dict[Point, Flow] = dict(hull.corners)
        worst = [net.point(tree.lexicographic([-net.weighted(axis)]))[k] for k, axis in enumerate(net.axes)]
        size = max(net.sizes) * sum(net.supply) + max(net.sizes) + 2  # more than any entry of a point or a top
        self.zones = Zones(tuple(worst), size)
        self.zones.add(list(self.flows))
        self.empty: set[Point] = set()  # the tops of zones that hold no plan
        self.facets = [Facet(*facet) for facet in hull.facets]
        weights = np.array([facet.weights for facet in self.facets], dtype=object)
        self.weights = wide_enough(weights, 2 * net.count * largest(weights) * size)
        self.leasts = np.array([facet.least for facet in self.facets], dtype=self.weights.dtype)
        # Depths under different facets compare only in proportion to how much each sum varies over the front.
        spans = weights @ [max(axis) - min(axis) + 1 for axis in zip(*hull.corners)]
        self.spans = spans if self.weights.dtype == object else spans.astype(float)

    def unseen(self, points: Array) -> Iterator[tuple[list[int], int, int]]:
        """Those of the points that lie deeper than every listing, each with its nearest facet and its depth there."""
        listed = np.array([facet.depth for facet in self.facets], dtype=self.weights.dtype)
        for some in np.array_split(points, 1 + len(points) * len(self.facets) // DEPTHS_AT_ONCE):
            tick()
            depths = some.astype(self.weights.dtype) @ self.weights.T - self.leasts
            deep = (depths > listed).all(axis=1)
            nearest = (depths[deep] / self.spans).argmin(axis=1)
            yield from zip(some[deep].tolist(), nearest.tolist(), depths[deep, nearest].tolist())

    def waiting(self) -> dict[int, dict[Point, int]]:
        """The zones that may hold a plan: for each facet, the tops that are nearest to it, with their depths."""
        found: dict[int, dict[Point, int]] = defaultdict(dict)
        for top, facet, depth in self.unseen(self.zones.tops):
            if tuple(top) not in self.empty:
                found[facet][tuple(top)] = depth
        return found

    def list_deeper(self, facet: Facet, depth: int) -> None:
        reduced = self.tree.minimise(self.tree.net.weighted(facet.weights), self.tree.usable)
        listing = list_plans(self.tree, reduced, depth, self.zones.points.dtype)
        if listing is None:
            facet.too_deep = depth
            return
        facet.depth = depth
        self.report(len(listing.points))  # these are final: a plan that dominated one would be no deeper
        self.keep(listing)

    def keep(self, listing: Listing) -> None:
        for row, point in enumerate(map(tuple, listing.points.tolist())):
            if point not in self.flows:
                self.flows[point] = listing.flow(row)

    def list_round(self, waiting: dict[int, dict[Point, int]]) -> bool:
        """List deeper under each facet that has zones waiting. False if no facet can."""
        known, has_listed = len(self.flows), False
        for place, tops in sorted(waiting.items()):
            if (depth := self.facets[place].next_depth(list(tops.values()))) is not None:
                self.list_deeper(self.facets[place], depth)
                has_listed = True
        if len(self.flows) > known:
            self.zones.add(list(self.flows)[known:])
        doubtful = sum(1 for _ in self.unseen(self.zones.points))
        self.report(max(len(self.zones.points) - doubtful, self.surely_enough()))
        return has_listed

    def surely_enough(self) -> int:
        """How many points the front has at the least, if all were found by searching."""
        return max((len(self.zones.points) - FIRST_POINTS) // 2, 1)

    def search(self, top: Point) -> None:
        """Look for a plan in one zone, unless a point has split that zone in the meantime."""
        tops = self.zones.tops
        if not (tops == np.array(top, dtype=tops.dtype)).all(axis=1).any():
            return
        if (flow := find(self.tree.net, top)) is None:
            self.empty.add(top)
        else:
            self.flows[point := self.tree.net.point(flow)] = flow
            self.zones.add([point])
        self.report(self.surely_enough())


def whole_front(tree: Tree, hull: Hull, report: Callable[[int], None]) -> dict[Point, Flow]:
    work = _Search(tree, hull, report)
    while waiting := work.waiting():
        if not work.list_round(waiting):
            for tops in waiting.values():
                for top in tops:
                    work.search(top)
    return {point: work.flows[point] for point in map(tuple, work.zones.points.tolist())}
