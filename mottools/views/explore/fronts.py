"""Explorers in objective space."""

from __future__ import annotations

from dataclasses import replace

from ...errors import ProblemError
from ...exact.front import Front, quick_front
from ...exact.verdict import check
from ...fuzzy import rank
from ...methods.loop_walk import loop_walk
from ...methods.work import layer
from ...number import show
from ...plan import totals
from ...problem import Problem, require_problem
from ..explorer import Control, Explorer, Scene
from ..plots import GREEN, ORANGE, RED, Picture, canvas, draw_front, front_picture, require_front
from ..static import plan_figure


def front(front: Front) -> Explorer:
    """Move along a front, and see the plan at each point."""
    require_front(front, "explore.front")

    def draw(number: int) -> Scene:
        place = number - 1
        kind = "extreme" if front.extreme[place] else "supported" if front.supported[place] else "unsupported"
        sentence = f"Point {number} of {len(front)} is {kind}: {totals(front.plans[place])}."
        if place:
            change = [b - a for a, b in zip(front.plans[place - 1]._ranks, front.plans[place]._ranks)]
            sentence += f" From the point before it, the objectives change by {show(change)}."
        picture = front_picture(front, {"this plan": front.points[place]}, small=True)
        return Scene(sentence, picture, replace(plan_figure(front.plans[place]), caption=""))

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
        x, y = ([ends[0 if sign > 0 else -1], at] for ends, sign, at in zip(ranges, problem._signs, point))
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


def loops(problem: Problem) -> Explorer:
    """Let λ move a plan round the loops of `loop_walk`, and its point in objective space with it."""
    run, whole = loop_walk(problem), quick_front(problem)
    stops = [(loop, place) for loop in run.details["loops"] for place in range(len(loop["lambdas"]))]
    if not stops:
        raise ProblemError("One plan is optimal for both objectives, so there is no loop to walk.")
    m, n = problem.shape

    def draw(number: int) -> Scene:
        loop, place = stops[number - 1]
        plan = loop["plans"][place]
        beaten = run.details["dominated"][run.plans.index(plan)]
        figure, (ax,) = canvas(4.6, 3.7)
        draw_front(ax, whole)
        ax.plot(*zip(*(each.ranks for each in loop["plans"])), color=ORANGE, lw=6, alpha=0.35, label="this loop")
        ax.plot(*plan.ranks, "s", mfc="none", mec=RED if beaten else ORANGE, mew=2.2, ms=12, label="this plan")
        ax.legend(frameon=False)
        sentence = (
            f"Toward {problem.objectives[loop['toward']]}, with λ = {show(loop['lambdas'][place])} of at most "
            f"{show(loop['lambdas'][-1])}: {totals(plan)}.{' Another plan dominates this one.' * beaten}"
        )
        table = plan_figure(plan, max(m, n))
        ranks = tuple(layer((c if c is None else rank(c) for c in row) for row in each) for each in table.grid.layers)
        corners = loop["corners"] if all(i < m and j < n for i, j in loop["corners"]) else ()
        table = replace(table, grid=replace(table.grid, layers=ranks), loop=corners, caption="")
        return Scene(sentence, Picture(figure, f"The plan's point {show(plan.ranks)} beside the front."), table)

    return Explorer("the loops", draw, Control("Along the walk", range(1, len(stops) + 1), 1))
