"""The part of objective space where a new point can lie: where no known point is as good in every objective.

It is a union of zones, which are boxes y ≤ top and may overlap. A new point p splits each zone that holds it into one
for each objective k, with top[k] lowered to p[k] − 1: a whole point is still wanted only if it beats p somewhere. Zones
that lie inside others are dropped. That compares p with every zone. So with two or three objectives, many points are
rather taken at once, and the zones made afresh in one sweep.
Source: the local upper bounds of Klamroth, Lacour and Vanderpooten (2015), which are top + 1.
"""

from bisect import bisect_right
from itertools import pairwise

import numpy as np

from ..inputs import Array
from ..resources import is_installed
from .budget import tick
from .network import Point, largest, wide_enough


def _undominated_by_numpy(points: Array) -> Array:
    """In dictionary order, no point dominates an earlier one. So keep the first, drop all that it covers, and go on."""
    kept = np.zeros(len(points), dtype=bool)
    left = np.lexsort(points.T[::-1])
    if points.shape[1] == 2:  # a point is kept just if it sets a new low in the second objective
        second = points[left, 1]
        kept[left[np.r_[True, second[1:] < np.minimum.accumulate(second)[:-1]]]] = True
        return kept
    while len(left):
        tick()
        kept[left[0]] = True
        left = left[(points[left] < points[left[0]]).any(axis=1)]
    return kept


def undominated(points: Array) -> Array:
    """Whether each row is the first of its kind, and dominated by no other."""
    if len(points) < 2 or points.shape[1] == 1:
        return np.arange(len(points)) == (points.argmin() // points.shape[1] if len(points) else 0)
    if not is_installed("moocore"):
        return _undominated_by_numpy(points)
    from moocore import is_nondominated

    if largest(points) >= 2**53:  # moocore computes in floats, so it gets each number's place in its column
        points = np.column_stack([np.unique(column, return_inverse=True)[1] for column in points.T])
    return is_nondominated(points.astype(float))


def _swept(points: list[list[int]], top: Point) -> list[Point]:
    """The zones of undominated points, which are met in rising order of the third objective.

    Seen from above, the points so far form a staircase, with a zone in each of its inner corners. A new point covers
    some corners, and their zones end just below it.
    """
    if len(top) == 2:
        return [(x - 1, y - 1) for (_, y), (x, _) in pairwise([(0, top[1] + 1), *points[::-1], (top[0] + 1, 0)])]
    xs, ys, tops = [top[0] + 1], [top[1] + 1], []  # corner k lies before xs[k] and under ys[k]; xs rise and ys fall
    since: list[int | None] = [None]  # the height at which each corner was made
    for x, y, z in points:
        first = last = bisect_right(xs, x)
        while last < len(ys) and ys[last] > y:
            tops += [(xs[last] - 1, ys[last] - 1, z - 1)] if since[last] != z else []
            last += 1
        corners = [(x, ys[first])] if first == 0 or xs[first - 1] < x else []
        corners += [(xs[last - 1], y)] if last == len(ys) or ys[last] < y else []
        xs[first:last], ys[first:last] = [a for a, _ in corners], [b for _, b in corners]
        since[first:last] = [z] * len(corners)
    return tops + [(a - 1, b - 1, top[2]) for a, b in zip(xs, ys)]


def _split(tops: Array, y: Array) -> Array:
    holding = (y <= tops).all(axis=1)
    split, parts = tops[holding], [tops[~holding]]
    for k in range(len(y)) if len(split) else ():
        lower = split.copy()
        lower[:, k] = y[k] - 1
        both = np.concatenate([parts[0][parts[0][:, k] == y[k] - 1], lower])
        parts.append(lower[undominated(-both)[-len(lower) :]])
    return np.concatenate(parts)


class Zones:
    """Known `points`, and the boxes y ≤ top that hold every whole point up to `top` which they do not dominate."""

    def __init__(self, top: Point, size: int) -> None:
        self.top, self._tops = top, wide_enough(np.array([top], dtype=object), size)
        self.points = self._tops[:0]
        self._fresh: list[Array] = []  # points that have not split their zones yet

    def add(self, new: list[Point]) -> None:
        """Keep each point unless a known one is as good."""
        points = np.concatenate([self.points, np.array(new, dtype=self.points.dtype)])
        kept = undominated(points)
        self._fresh += list(points[-len(new) :][kept[-len(new) :]])
        self.points = points[kept]

    @property
    def tops(self) -> Array:
        if len(self.top) in (2, 3) and len(self._fresh) > 1:
            in_order = self.points[np.lexsort(self.points.T)].tolist()
            self._tops, self._fresh = np.array(_swept(in_order, self.top), dtype=self.points.dtype), []
        while self._fresh:
            tick()
            self._tops = _split(self._tops, self._fresh.pop())
        return self._tops
