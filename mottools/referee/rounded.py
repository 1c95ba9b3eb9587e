"""A plan whose shipments were rounded for print. It is efficient only if it is the rounding of an efficient plan."""

from itertools import pairwise, product

import numpy as np

from ..exact.blend import blend_within
from ..exact.box import Finding
from ..exact.increments import Increments
from ..exact.network import Network
from ..exact.unrounding import Intervals, efficient_within, flow_within
from ..fuzzy import rank, spread_to
from ..number import Cell, Number
from ..plan import Plan
from .claims import Claim, Printed, rounding_of


def _rises(shipment: Printed, depth: int) -> list[tuple[Number, Number]]:
    """The first point of a shipment and the rise to each later one, each with its slack. A crisp one has no rises."""
    if depth == 1:
        return [(rank(shipment[0]), rank(shipment[1]))]
    points = [(0, 0), *zip(*(spread_to(each, depth) for each in shipment))]
    return [(high - low, low_slack + high_slack) for (low, low_slack), (high, high_slack) in pairwise(points)]


def _intervals(net: Network, claim: Claim) -> Intervals:
    assert claim.plan is not None and claim.printed is not None
    (m, n), depth = net.problem.shape, net.depth if isinstance(net, Increments) else 1
    rounding = rounding_of(net.problem, claim.printed)
    printed: dict[Cell, tuple[Number, Number]] = {}
    for i, j in claim.plan.shipments:
        for t, (amount, slack) in enumerate(_rises(rounding.shipments[i, j], depth)):
            # Where fuzzy totals differ, a rise may be shared out among several cells of the network.
            sharing = [(r * m + i, c * n + j) for r, c in product(range(t + 1), repeat=2) if t in (r, c)]
            sharing = [cell for cell in sharing if net.open[cell]]
            least = max(amount - slack, 0) if len(sharing) == 1 else 0
            printed |= dict.fromkeys(sharing, (least * net.unit, (amount + slack) * net.unit))
    dummy = np.ones(net.shape, dtype=bool)
    dummy[: depth * m, : depth * n] = False
    return Intervals(printed, rounding.common * net.unit, dummy)


def over_roundings(net: Network, claim: Claim) -> tuple[Finding, Plan] | None:
    """The finding, and the unrounded plan that it is about. None if no plan rounds to the claimed one."""
    intervals = _intervals(net, claim)
    flow = flow_within(net, intervals, net.open)
    if flow is None:
        return None
    if (best := efficient_within(net, intervals, flow)) is not None:
        return Finding("efficient", True, net.plan(best)), net.plan(best)
    better = blend_within(net, net.point(flow))
    return Finding("dominated", True, net.plan(better.flow)), net.plan(flow)
