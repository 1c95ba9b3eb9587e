"""The live picture of the loop walk."""

from dataclasses import replace

from ...errors import ProblemError
from ...exact.front import Front, quick_front
from ...fuzzy import rank
from ...methods.balancing import layer
from ...number import show
from ...plan import Plan, totals
from ...problem import Problem
from ...referee.verdict import check
from ...views.drawing.chart import ORANGE, RED
from ...views.drawing.tableaux import plan_tableau
from ...views.live.common_pictures import front_chart
from ...views.live.live_picture import Control, LivePicture, Scene
from .method import loop_walk


def is_dominated(plan: Plan, front: Front) -> bool:
    """Whether any plan dominates it, be that plan on the walk or not."""
    if front.integer:
        return plan.ranks not in front.points
    return check(front.problem, plan, integer=False).status == "dominated"


def loops(problem: Problem) -> LivePicture:
    """Let λ move a plan round the loops of `loop_walk`, and its point in objective space with it."""
    run, whole = loop_walk(problem), quick_front(problem)
    stops = [(loop, place) for loop in run.details["loops"] for place in range(len(loop["lambdas"]))]
    if not stops:
        raise ProblemError("One plan is optimal for both objectives, so there is no loop to walk.")
    m, n = problem.shape
    background = front_chart(whole, (22, 17), also=[plan.ranks for plan in run.plans])

    def draw(number: int) -> Scene:
        loop, place = stops[number - 1]
        plan = loop["plans"][place]
        beaten = is_dominated(plan, whole)
        chart = background.overlaid(f"The plan's point {show(plan.ranks)} beside the front.")
        chart.curve("this loop", [loop["plans"][end].ranks for end in (0, -1)], ORANGE, 0.2)
        chart.marks("this plan", [plan.ranks], RED if beaten else ORANGE, 0.9, hollow=True, square=True)
        toward, amount, most = problem.objectives[loop["toward"]], loop["lambdas"][place], loop["lambdas"][-1]
        sentence = f"Toward {toward}, with λ = {show(amount)} of at most {show(most)}: {totals(plan)}."
        if beaten:
            sentence += f" Another plan dominates this one{'' if whole.integer else ', if fractions are allowed'}."
        table = plan_tableau(plan, max(m, n))
        ranks = tuple(layer((c if c is None else rank(c) for c in row) for row in each) for each in table.grid.layers)
        corners = loop["corners"] if all(i < m and j < n for i, j in loop["corners"]) else ()
        table = replace(table, grid=replace(table.grid, layers=ranks), loop=corners, caption="")
        return Scene(sentence, [[chart, table]])

    return LivePicture("the loops", draw, Control("Along the walk", range(1, len(stops) + 1), 1))
