"""Does a box of points hold an efficient plan? A rounded claim stands for such a box.

One point dominates another if it is better in some objective and worse in none. The box is impossible if no plan is as
good as its worst corner, efficient if it holds a plan that none dominates, and else dominated. Whole plans are improved
until they are efficient or leave the box, and `zones` tracks what is left to search. For fractional plans a few optima
within the box usually settle it, and else the facets do.
"""

from contextlib import suppress
from dataclasses import dataclass
from itertools import combinations

from ..errors import BudgetError
from ..plan import Plan
from .blend import best_blend, blend_within
from .budget import Budget, current, tick
from .hull import hull
from .integer import find, improvements
from .network import Flow, Network, Point, dot
from .optimum import minimise
from .tree import Tree
from .zones import Zones

EXTRA_SECONDS = 5  # for each thing that the status does not depend on


@dataclass(frozen=True)
class Finding:
    status: str
    attained: bool | None
    witness: Plan | None
    proved: bool = True


def _is_efficient(net: Network, point: Point) -> bool:
    """Whether no fractional plan dominates the point of a plan."""
    return blend_within(net, point).point == point


def over_fractions(net: Network, low: Point, high: Point) -> Finding:
    best = blend_within(net, high)
    inside = best_blend(net, high, low=low)
    if not inside.fits:
        return Finding("dominated", False, net.plan(best.flow))
    if _is_efficient(net, inside.point):
        return Finding("efficient", True, net.plan(inside.flow))
    if low != high and (flow := _efficient_in_box(net, low, high)) is not None:
        return Finding("efficient", True, net.plan(flow))
    return Finding("dominated", True, net.plan(best.flow))


def _efficient_in_box(net: Network, low: Point, high: Point) -> Flow | None:
    """An efficient fractional plan in a box that holds some plan, if there is one."""
    ends = [best_blend(net, high, low=low, goal=axis) for axis in net.axes]
    corner = tuple(end.point[k] for k, end in enumerate(ends))
    if (better := blend_within(net, corner)).fits and better.point != corner:
        return None  # that plan dominates the whole box
    for end in ends:
        if _is_efficient(net, end.point):
            return end.flow
    # A point is efficient if the facets through it, between them, give every objective some weight.
    facets = hull(Tree(net, minimise(net, net.axes[:1]).flow), lambda _: tick()).facets
    near = [(weights, least) for weights, least in facets if dot(weights, low) <= least]
    for count in range(1, net.count + 1):
        for chosen in combinations(near, count):
            tick()
            goal = [sum(each) for each in zip(*(weights for weights, _ in chosen))]
            if all(goal):
                inside = best_blend(net, high, low=low, goal=goal)
                if dot(goal, inside.point) == sum(least for _, least in chosen):
                    return inside.flow
    return None


def _leave_box(net: Network, plan: Plan, low: Point) -> tuple[Plan, bool]:
    """Improve a plan until it is efficient or lies below `low` somewhere. Also says whether it is still inside."""
    point = net.point_of(plan)
    steps = improvements(net, point)
    while all(y >= bound for y, bound in zip(point, low)):
        flow = next(steps, None)
        if flow is None:
            return plan, True
        plan, point = net.plan(flow), net.point(flow)
    return plan, False


def over_integers(net: Network, low: Point, high: Point, known: Plan | None) -> Finding:
    """The claim is the box from `low` to `high`. `known` is a plan in it, if one is at hand."""
    budget, first = current(), known
    if first is None:
        flow = find(net, high)
        if flow is None:
            return Finding("impossible", False, None, budget.proved)
        first = net.plan(flow)
    attained: bool | None = all(y >= bound for y, bound in zip(net.point_of(first), low))
    witness, inside = _leave_box(net, first, low)
    if inside:
        return Finding("efficient", True, witness, budget.proved)
    budget.proved = True  # a better plan is its own proof
    if low != high and all(a <= b for a, b in zip(low, high)):
        # Rounding leaves a box of points. The claim stands if any efficient point is among them.
        zones = Zones(high, max(net.sizes) * sum(net.supply) + max(map(abs, high)) + 2)
        zones.add([net.point_of(witness)])
        empty: set[Point] = set()
        while tops := sorted({tuple(top) for top in zones.tops.tolist()} - empty):
            flow = find(net, tops[0], low) if all(a <= b for a, b in zip(low, tops[0])) else None
            if flow is None:
                empty.add(tops[0])
                continue
            attained = True
            witness, inside = _leave_box(net, net.plan(flow), low)
            if inside:
                return Finding("efficient", True, witness, budget.proved)
            zones.add([net.point_of(witness)])
    if budget.optional:  # the caller wants only the status
        return Finding("dominated", attained or None, witness, budget.proved)
    if not attained and all(a <= b for a, b in zip(low, high)):
        attained = None
        with suppress(BudgetError), extra_time() as extra:
            attained = True if find(net, high, low) is not None else (False if extra.proved else None)
    with suppress(BudgetError), extra_time():
        for better in improvements(net, net.point_of(witness)):
            witness = net.plan(better)
    return Finding("dominated", attained, witness, budget.proved)


def extra_time() -> Budget:
    return Budget(EXTRA_SECONDS, "The check", optional=True)
