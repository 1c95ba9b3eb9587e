"""The true front of a problem."""

import math
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from itertools import combinations, pairwise

from ..display import Tabular
from ..errors import BudgetError, ProblemError, Topic, quote
from ..fuzzy import rank
from ..number import plain, plural, whole
from ..plan import Plan
from ..problem import Problem, require_problem, varied
from .blend import best_blend, mix
from .budget import NOT_PROVED, Budget, seconds_left, tick
from .hull import Hull, hull
from .nearest import shortest_blend
from .network import Flow, Network, Point, dot
from .optimum import minimise
from .tree import Tree
from .whole_front import whole_front

MAX_CELLS = 250_000
QUICK_SECONDS = 3


class Front(Tabular):
    """All non-dominated whole-number points or, if `integer` is False, all extreme points.

    `points` are sorted, in the user's own sense, and `plans[i]` attains `points[i]`.
    """

    def __init__(self, net: Network, flows: dict[Point, Flow], outline: Hull, integer: bool, proved: bool) -> None:
        self.problem, self.integer, self._proved = net.problem, integer, proved
        self._net, self._hull = net, outline
        signs = net.problem.signs
        self._flows = {y: flows[y] for y in sorted(flows, key=lambda y: [s * v for s, v in zip(signs, y)])}
        self._best = tuple(map(min, zip(*flows)))
        self.points = [self._plain(point) for point in self._flows]

    def _plain(self, point: Point) -> tuple[float, ...]:
        return tuple(plain(value) for value in self._net.values(point))

    @cached_property
    def plans(self) -> list[Plan]:
        return [self._net.plan(flow) for flow in self._flows.values()]

    @cached_property
    def supported(self) -> list[bool]:
        """For each point, whether some weighted sum with positive weights is best there."""
        return self._hull.supports(list(self._flows)) if self.integer else [True] * len(self)

    @cached_property
    def extreme(self) -> list[bool]:
        """For each point, whether it is a corner of the continuous front."""
        return [point in self._hull.corners for point in self._flows]

    @property
    def ideal(self) -> tuple[float, ...]:
        """The best value of each objective."""
        return self._plain(self._best)

    @property
    def nadir(self) -> tuple[float, ...]:
        """The worst value of each objective on the front."""
        return self._plain(tuple(map(max, zip(*self._flows))))

    def nearest(self, norm: float | str = 2, scaled: bool = False) -> Plan:
        """The efficient plan nearest to the ideal in the 1-, 2- or "max"-norm.

        With `scaled`, each objective is first divided by its range over the front. Ties go to the
        2-norm, then to the first point. On a continuous front the answer may lie between corners.
        """
        if norm not in (1, 2, "max", "inf", math.inf):
            raise ProblemError(f"norm must be 1, 2 or 'max', not {quote(norm)}.")
        net, flows = self._net, list(self._flows.values())
        spans = [max(axis) - min(axis) or 1 for axis in zip(*self._flows)]
        units = [Fraction(1, span) if scaled else abs(worth) for span, worth in zip(spans, net.worth)]
        gaps = [tuple((y - b) * unit for y, b, unit in zip(point, self._best, units)) for point in self._flows]
        if self.integer or norm == 1:
            measure = sum if norm == 1 else max
            lengths = [(0 if norm == 2 else measure(gap), dot(gap, gap)) for gap in gaps]
            return net.plan(flows[lengths.index(min(lengths))])
        if norm == 2:
            return net.plan(mix((share, flows[place]) for place, share in shortest_blend(gaps).items()))
        with Budget(math.inf, "The nearest point"):
            blend = best_blend(net, self._best, slopes=[1 / unit for unit in units])
        return net.plan(blend.flow)

    def __len__(self) -> int:
        return len(self.points)

    def __str__(self) -> str:
        if not self.integer:
            return f"The continuous front (fractional shipments allowed) has {plural(len(self), 'extreme point')}."
        doubt = "" if self._proved else f" That no point is missing {NOT_PROVED}"
        supported, extreme = sum(self.supported), sum(self.extreme)
        kinds = f"{supported} supported ({extreme} extreme) and {len(self) - supported} unsupported"
        return f"The integer front has {plural(len(self), 'non-dominated point')}: {kinds}.{doubt}"

    def __repr__(self) -> str:
        return f"<{self}>"


def require_front(front: object, who: str) -> None:
    if not isinstance(front, Front):
        raise ProblemError(f"{who} needs a front, from mt.pareto_front(problem), not {quote(front)}.")


def wants_integer(problem: Problem, integer: bool | None) -> bool:
    """Whole shipments by default where all amounts are whole."""
    return problem.has_whole_amounts if integer is None else bool(integer)


def whole_limits(problem: Problem) -> Problem:
    """The problem as whole shipments see it. The larger side's amounts are upper limits, so they are rounded down."""
    if problem.has_whole_amounts:
        return problem
    supply, demand = ([math.floor(rank(a)) for a in side] for side in (problem.exact_supply, problem.exact_demand))
    due = min(sum(map(rank, side)) for side in (problem.exact_supply, problem.exact_demand))
    if problem.has_fuzzy_amounts or min(sum(supply), sum(demand)) < due:
        raise ProblemError("Amounts that must be met exactly are not whole, so leave out integer=True.")
    return varied(problem, amounts=(supply, demand))


def _steps(a: Flow, b: Flow) -> int:
    """How many equal whole steps lead from one flow to the other."""
    return math.gcd(*(a.get(cell, 0) - b.get(cell, 0) for cell in {*a, *b}))


def _points_on_facets(outline: Hull) -> int:
    """A quick lower bound on the whole points: those evenly spaced on a line or a triangle of each facet."""
    lines, triangles = [0], [0]
    for weights, least in outline.facets:
        tick()
        flows = [flow for point, flow in outline.corners.items() if all(weights) and dot(weights, point) == least]
        lines += [_steps(a, b) for a, b in pairwise(flows)]
        inside = 0
        for corner in flows[:12]:
            for a, b in combinations([_steps(corner, other) for other in flows[:12] if other is not corner], 2):
                inside = max(inside, (a * b - a - b - math.gcd(a, b)) // 2 + 1)  # Pick's theorem
        triangles.append(inside)
    objectives = len(outline.facets[0][0])
    # With more objectives, two facets can share the same line or triangle.
    return max(sum(lines) if objectives == 2 else max(lines), sum(triangles) if objectives == 3 else max(triangles))


def pareto_front(
    problem: Problem, integer: bool | None = None, *, max_points: int = 20_000, seconds: float = 120
) -> Front:
    """Every non-dominated whole-number point, unsupported ones included, with a plan for each.

    With `integer=False`, the extreme points of the continuous front; that is also the default where
    amounts are not whole. Fuzzy costs go by rank. A front of more than `max_points`, or one that takes
    more than `seconds`, raises ProblemError: a part is never returned as the whole.
    """
    require_problem(problem, "pareto_front")
    integer = wants_integer(problem, integer)
    whole(max_points, "max_points", 1, 10**9)
    m, n = problem.shape
    if m * n > MAX_CELLS:
        advice = "Use solve(problem, weights=...) for single points, or check for a claimed one."
        raise ProblemError(
            f"A front of a {m}×{n} table is past the limit of {MAX_CELLS:,} cells.",
            in_code=advice,
            kind=Topic.TOO_LARGE,
        )
    advice = "check and solve(problem, weights=...) need no front."
    if integer:
        advice = f"integer=False gives the extreme points alone, and {advice}"
    with Budget(seconds, "The front", advice) as budget:
        net = Network(whole_limits(problem) if integer else problem)
        net.problem = problem

        def report(count: int) -> None:
            tick(f"{plural(count, 'point')} so far")
            if count > max_points:
                budget.advice = f"Raise max_points= to allow more. {advice}"
                most = plural(max_points, "point")
                raise BudgetError(f"The front exceeds its budget of {most}, so none of it is given.")

        tree = Tree(net, minimise(net, net.axes[:1]).flow)
        outline = hull(tree, report)
        flows = outline.corners
        if integer:
            report(_points_on_facets(outline))
            flows = whole_front(tree, outline, report)
        report(len(flows))
    return Front(net, flows, outline, integer, budget.proved)


def quick_front(problem: Problem) -> Front:
    """The integer front if it comes within a few seconds, and otherwise the continuous one."""
    if problem.has_whole_amounts:
        with suppress(BudgetError):
            return pareto_front(problem, seconds=min(QUICK_SECONDS, max(seconds_left() / 2, 0.001)))
    return pareto_front(problem, integer=False)
