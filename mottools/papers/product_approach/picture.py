"""The live picture of the product approach."""

from __future__ import annotations

import numpy as np
from matplotlib.patches import Rectangle

from ...errors import ProblemError
from ...fuzzy import rank
from ...number import magnitude, plain, show
from ...plan import totals
from ...problem import Problem
from ...views.explorer import Control, Explorer, Scene
from ...views.heat import heat, require_small
from ...views.pictures import ORANGE, Picture, canvas
from .method import product_approach


def memberships(problem: Problem) -> Explorer:
    """Heat maps of `product_approach`, as the worst route of the first objective grows worse still."""
    require_small(problem, "explore.memberships")
    first, sign = problem.exact_rows(0), problem.signs[0]
    cells = [cell for cell in np.ndindex(problem.shape) if problem.is_open[cell]]
    if not cells:
        raise ProblemError("Every route is closed, so there are no memberships.")
    i, j = max(cells, key=lambda cell: sign * rank(first[cell[0]][cell[1]] or 0))
    worst = rank(first[i][j] or 0)
    options = {plain(value): value for value in (worst + sign * (magnitude(worst) or 1) * step for step in range(11))}

    def draw(cost: float) -> Scene:
        tables = [problem.exact_rows(k) for k in range(len(problem.objectives))]
        tables[0][i][j] = options[cost]
        named = dict(zip(problem.objectives, tables))
        names = {"sources": problem.sources, "destinations": problem.destinations}
        run = product_approach(Problem(named, problem.exact_supply, problem.exact_demand, problem.sense, **names))  # type: ignore[arg-type]
        maps = [(f"Membership of {name}", table) for name, table in zip(problem.objectives, run.details["memberships"])]
        maps.append(("Their product, with the routes used", run.details["product"]))
        rows = (len(maps) + 1) // 2
        figure, axes = canvas(8.2, 2.2 * rows, 2, rows)
        for ax, (title, table) in zip(axes, maps):
            heat(ax, problem, table, title, 2)
        for ax in axes[len(maps) :]:
            ax.remove()
        for r, c in run.plan.shipments:
            axes[len(maps) - 1].add_patch(Rectangle((c - 0.45, r - 0.43), 0.9, 0.86, fill=False, ec=ORANGE, lw=2.5))
        sentence = (
            f"With {problem.route_name((i, j))} at {show(cost)}, the plan (boxed) gives {totals(run.plan)}. "
            f"That route carries {show(run.plan.shipments.get((i, j), 0))}."
        )
        return Scene(
            sentence, Picture(figure, f"Heat maps of each objective's memberships and of their product. {sentence}")
        )

    name = f"{problem.objectives[0]} of {problem.route_name((i, j))}"
    return Explorer("memberships", draw, Control(name, list(options), plain(worst)))
