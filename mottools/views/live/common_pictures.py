"""The live pictures that belong to no paper."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import combinations, compress, cycle

from ...errors import ProblemError, quote
from ...exact.front import Front, quick_front, require_front
from ...exact.optimum import solve
from ...fuzzy import Fuzzy, corners
from ...number import join, show
from ...plan import totals
from ...problem import Problem, require_problem
from ...referee.verdict import check
from ..drawing import network as networks
from ..drawing.chart import BLUE, GREEN, GREY, ORANGE, PHONE, PURPLE, RED, Chart, Point, axis_name
from ..drawing.tableaux import plan_tableau, preview
from .live_picture import TENTHS, Control, LivePicture, Scene, require_small

MARKS = [(GREEN, False), (RED, True), (PURPLE, False), (GREY, True), (RED, False), (GREEN, True)]  # colour, and square


def _with_room(values: Sequence[float]) -> Point:
    room = (max(values) - min(values)) / 12 or 1
    return min(values) - room, max(values) + room


def front_chart(
    front: Front, size: Point, pair: Sequence[int] = (0, 1), limits: Sequence[Point] = (), also: Sequence[Point] = ()
) -> Chart:
    """The front and the ideal in the plane of two objectives, with room for the points `also`."""
    points = [[point[k] for k in pair] for point in front.points]
    xs, ys = limits or [_with_room([point[k] for point in [*front.points, *also]]) for k in pair]
    chart = Chart(size[0], size[1], "", xs, ys, (axis_name(front, pair[0]), axis_name(front, pair[1])))
    dot = 0.4 if len(front) < 60 else 0.22
    if len(front.problem.objectives) == 2:
        chart.curve("continuous front", list(compress(points, front.extreme)), GREY, 0.07)
    chart.marks("supported" if front.integer else "extreme point", list(compress(points, front.supported)), BLUE, dot)
    if unsupported := [point for point, supported in zip(points, front.supported) if not supported]:
        chart.marks("unsupported", unsupported, BLUE, dot, hollow=True)
    chart.marks("ideal", [[front.ideal[k] for k in pair]], PURPLE, 0.5, square=True)
    return chart


def front(front: Front) -> LivePicture:
    """Move along a front, and see the plan at each point. Up to three pairs of objectives are drawn."""
    require_front(front, "explore.front")
    return marked_front(front, {})


def marked_front(front: Front, marks: Mapping[str, Sequence[float]]) -> LivePicture:
    """The same, with named answers beside the front. Those with the same values share a mark."""
    pairs = list(combinations(range(len(front.problem.objectives)), 2))[:3] or [(0, 0)]
    size = (22, 18) if len(pairs) == 1 else (17, 12)
    charts = [front_chart(front, size, pair, also=list(marks.values())) for pair in pairs]
    names: dict[tuple[float, ...], list[str]] = defaultdict(list)
    for name, values in marks.items():
        names[tuple(values)].append(name)
    for (values, own), (colour, is_square) in zip(names.items(), cycle(MARKS)):
        for chart, pair in zip(charts, pairs):
            chart.marks(f"{join(own)}: {show(values, 2)}", [[values[k] for k in pair]], colour, 0.7, square=is_square)

    def draw(number: int) -> Scene:
        place, plan = number - 1, front.plans[number - 1]
        kind = "extreme" if front.extreme[place] else "supported" if front.supported[place] else "unsupported"
        sentence = f"Point {number} of {len(front)} is {kind}: {totals(plan)}."
        if place:
            change = [b - a for a, b in zip(front.plans[place - 1].exact_ranks, plan.exact_ranks)]
            sentence += f" From the point before it, the objectives change by {show(change)}."
        drawn = [chart.overlaid(f"{front} This plan is at {show(front.points[place], 2)}.") for chart in charts]
        for chart, pair in zip(drawn, pairs):
            chart.marks("this plan", [[front.points[place][k] for k in pair]], ORANGE, 0.9, hollow=True, square=True)
        table = replace(plan_tableau(plan), caption="")
        return Scene(sentence, [[*drawn, table]] if len(pairs) == 1 else [drawn, [table]])

    return LivePicture("the front", draw, Control("Point", range(1, len(front) + 1), 1))


def dominance(problem: Problem) -> LivePicture:
    """Move a point about the plane of two objectives, and see what dominates it."""
    require_problem(problem, "explore.dominance")
    if len(problem.objectives) != 2:
        raise ProblemError("explore.dominance draws a plane, so it needs 2 objectives. Use explore.front.")
    whole, ranges = quick_front(problem), []
    for axis in zip(*whole.points):
        room = (max(axis) - min(axis)) / 5 or 1
        low, high = round(min(axis) - room), round(max(axis) + room)
        ranges.append(range(low, high + 1, 1 + (high - low) // 150))
    background = front_chart(whole, (PHONE, 17), limits=[(ends[0], ends[-1]) for ends in ranges])
    a, b = (ends[0] if sign > 0 else ends[-1] for ends, sign in zip(ranges, problem.signs))

    def draw(x: int, y: int) -> Scene:
        verdict = check(problem, (x, y))
        chart = background.overlaid(f"The point {show((x, y))} is {verdict.status}. {whole}")
        chart.region("as good in both", [(a, b), (x, b), (x, y), (a, y)], GREEN)
        chart.marks("your point", [(x, y)], ORANGE, 0.9, hollow=True, square=True)
        return Scene(str(verdict), [[chart]])

    controls = (Control(name, ends, ends[len(ends) // 2]) for name, ends in zip(problem.objectives, ranges))
    return LivePicture("dominance", draw, *controls)


def alpha_cut(number: Fuzzy) -> LivePicture:
    """Slide α up a fuzzy number, and see its α-cut narrow."""
    if not isinstance(number, Fuzzy):
        raise ProblemError(f"explore.alpha_cut needs a fuzzy number such as mt.Fuzzy(1, 2, 4), not {quote(number)}.")
    points = [float(point) for point in corners(number)]
    background = Chart(PHONE, 15, "", _with_room(points), (-0.05, 1.05), ("Value", "Membership, α"))
    background.region("", zip(points, [0, 1, 1, 0]), BLUE)
    background.curve("membership", zip(points, [0, 1, 1, 0]), BLUE)
    background.curve("midpoints of all cuts", [(sum(number.cut(level)) / 2, level) for level in (0, 1)], PURPLE, 0.08)
    background.curve(f"rank {show(number.rank)}", [(number.rank, 0), (number.rank, 1)], GREY, 0.1, dashed=True)

    def draw(alpha: float) -> Scene:
        low, high = number.cut(alpha)
        chart = background.overlaid(f"The membership function of {number}, cut at α = {show(alpha)}.")
        chart.curve("α-cut", [(low, alpha), (high, alpha)], ORANGE, 0.3)
        chart.marks("", [(low, alpha), (high, alpha)], ORANGE, 0.6)
        values = f"The values of {number} with a membership of at least {show(alpha)}"
        sentence = f"{values} run from {show(low)} to {show(high)}. Their midpoint is {show((low + high) / 2)}; "
        sentence += f"the rank, {show(number.rank)}, is the mean of all such midpoints."
        return Scene(sentence, [[chart]])

    return LivePicture("the α-cut", draw, Control("α", TENTHS, 0.5))


def network(problem: Problem) -> LivePicture:
    """See a problem as places and routes, and a plan that is best for its first objective as flows."""
    require_problem(problem, "explore.network", fuzzy_amounts=True)
    require_small(problem.shape, "explore.network")
    width = networks.network_width(preview(problem).grid)

    def draw(shown: str) -> Scene:
        if shown == "every route":
            sentence = "Each source has its supply and each destination its demand. A route's label is for one unit."
            return Scene(sentence, [[networks.network(preview(problem), width, 19)]])
        plan = solve(problem)
        sentence = f"A label is now the amount that is shipped, and a thicker line carries more. {totals(plan)}."
        return Scene(sentence, [[networks.network(plan_tableau(plan), width, 19)]])

    return LivePicture("the network", draw, Control("Show", ["every route", "a best plan"], "every route"))
