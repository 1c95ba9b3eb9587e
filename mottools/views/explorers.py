"""The live pictures that belong to no paper."""

from __future__ import annotations

from dataclasses import replace

from ..errors import ProblemError, quote
from ..exact.front import Front, quick_front
from ..exact.verdict import check
from ..fuzzy import Fuzzy, corners
from ..number import show
from ..plan import totals
from ..problem import Problem, require_problem
from .explorer import TENTHS, Control, Explorer, Scene
from .pictures import BLUE, GREEN, GREY, ORANGE, Picture, canvas, draw_front, front_picture, require_front
from .static import plan_tableau


def front(front: Front) -> Explorer:
    """Move along a front, and see the plan at each point."""
    require_front(front, "explore.front")

    def draw(number: int) -> Scene:
        place = number - 1
        kind = "extreme" if front.extreme[place] else "supported" if front.supported[place] else "unsupported"
        sentence = f"Point {number} of {len(front)} is {kind}: {totals(front.plans[place])}."
        if place:
            change = [b - a for a, b in zip(front.plans[place - 1].exact_ranks, front.plans[place].exact_ranks)]
            sentence += f" From the point before it, the objectives change by {show(change)}."
        picture = front_picture(front, {"this plan": front.points[place]}, small=True)
        return Scene(sentence, picture, replace(plan_tableau(front.plans[place]), caption=""))

    return Explorer("the front", draw, Control("Point", range(1, len(front) + 1), 1))


def dominance(problem: Problem) -> Explorer:
    """Move a point about the plane of two objectives, and see what dominates it."""
    require_problem(problem, "explore.dominance")
    whole = quick_front(problem)
    if len(problem.objectives) != 2:
        raise ProblemError("explore.dominance draws a plane, so it needs 2 objectives. Use explore.front.")
    ranges = []
    for axis in zip(*whole.points):
        room = (max(axis) - min(axis)) / 5 or 1
        low, high = round(min(axis) - room), round(max(axis) + room)
        ranges.append(range(low, high + 1, 1 + (high - low) // 150))

    def draw(*point: int) -> Scene:
        verdict = check(problem, point)
        figure, (ax,) = canvas(7.5, 3.9)
        draw_front(ax, whole)
        x, y = ([ends[0 if sign > 0 else -1], at] for ends, sign, at in zip(ranges, problem.signs, point))
        ax.fill_between(x, y[0], y[1], color=GREEN, alpha=0.15, label="as good in both objectives")
        ax.plot(
            *point, "s", mfc="none", mec=ORANGE, mew=2.2, ms=11, label=f"your point: {verdict.status}", clip_on=False
        )
        ax.set(xlim=(ranges[0][0], ranges[0][-1]), ylim=(ranges[1][0], ranges[1][-1]))
        ax.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False).set_in_layout(False)
        figure.set_layout_engine("constrained", rect=(0, 0, 0.68, 1))
        return Scene(str(verdict), Picture(figure, f"The point {show(point)} is {verdict.status}. {whole}"))

    controls = (Control(name, ends, ends[len(ends) // 2]) for name, ends in zip(problem.objectives, ranges))
    return Explorer("dominance", draw, *controls)


def alpha_cut(number: Fuzzy) -> Explorer:
    """Slide α up a fuzzy number, and see its α-cut narrow."""
    if not isinstance(number, Fuzzy):
        raise ProblemError(f"explore.alpha_cut needs a fuzzy number such as mt.Fuzzy(1, 2, 4), not {quote(number)}.")
    points = [float(point) for point in corners(number)]

    def draw(alpha: float) -> Scene:
        low, high = number.cut(alpha)
        figure, (ax,) = canvas(7.5, 3.1)
        ax.fill(points, [0, 1, 1, 0], color=BLUE, alpha=0.12)
        ax.plot(points, [0, 1, 1, 0], color=BLUE, lw=2, label="membership")
        ax.plot([low, high], [alpha, alpha], "|-", color=ORANGE, lw=4, ms=14, mew=3, label="α-cut")
        ax.plot(
            [sum(number.cut(level)) / 2 for level in (0, 1)], [0, 1], ":", color="black", label="midpoints of all cuts"
        )
        ax.axvline(number.rank, color=GREY, ls="--", label=f"rank {show(number.rank)}")
        ax.set(xlabel="Value", ylabel="Membership, α", ylim=(-0.06, 1.08))
        figure.legend(loc="outside right upper", frameon=False)
        sentence = (
            f"The values of {number} with a membership of at least {show(alpha)} run from {show(low)} to {show(high)}. "
            f"Their midpoint is {show((low + high) / 2)}; the rank, "
            f"{show(number.rank)}, is the mean of all such midpoints."
        )
        return Scene(sentence, Picture(figure, f"The membership function of {number}, cut at α = {show(alpha)}."))

    return Explorer("the α-cut", draw, Control("α", TENTHS, 0.5))
