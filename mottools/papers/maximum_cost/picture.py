"""The live picture of the maximum cost method."""

from __future__ import annotations

import numpy as np
from matplotlib.patches import Circle, Rectangle

from ...errors import ProblemError
from ...fuzzy import rank
from ...number import exact, show
from ...plan import totals
from ...problem import Problem
from ...views.explorer import Control, Explorer, Scene
from ...views.heat import heat, require_small
from ...views.pictures import ORANGE, PURPLE, Picture, canvas
from .method import maximum_cost


def anchor(problem: Problem) -> Explorer:
    """Follow Q and its anchor through the rounds of `maximum_cost`, under both readings of the paper."""
    require_small(problem, "explore.anchor")
    readings = {
        "its row or column is open": maximum_cost(problem),
        "the cell itself is open": maximum_cost(problem, anchor="cell"),
    }
    count = max(len(run.details["rounds"]) for run in readings.values())
    if not count:
        raise ProblemError("This problem ships nothing, so there is no round to show.")
    m, n = problem.shape
    grid = next(iter(readings.values())).steps[-1].exhibit.grid  # type: ignore[union-attr]
    costs = [
        [[rank(table[i][j]) for table in grid.layers] if problem.is_open[i, j] else None for j in range(n)]
        for i in range(m)
    ]

    def draw(number: int, reading: str) -> Scene:
        run = readings[reading]
        *before, (q, (a, b), (i, j), amount) = run.details["rounds"][:number]
        left = [[exact(each) for each in side] for side in (problem.supply, problem.demand)]
        for _, _, cell, shipped in before:
            for side in (0, 1):
                left[side][cell[side]] -= exact(shipped)
        figure, axes = canvas(8.6, 3.4, 2)
        heat(
            axes[0],
            problem,
            [[c and max(c) for c in row] for row in costs],
            f"Largest cost in each cell: Q = {show(q)}",
        )
        heat(axes[1], problem, [[c and sum(c) for c in row] for row in costs], "Sum of the costs in each cell")
        for ax in axes:
            for r, c in np.ndindex(m, n):
                if not (left[0][r] and left[1][c]):
                    ax.add_patch(
                        Rectangle(
                            (c - 0.5, r - 0.5), 1, 1, fc="white", ec="#888", alpha=0.65, hatch="//", lw=0, zorder=4
                        )
                    )
        axes[0].add_patch(Rectangle((b - 0.45, a - 0.45), 0.9, 0.9, fill=False, ec=PURPLE, lw=4, zorder=5))
        for corner, width, height in (((-0.47, a - 0.47), n - 0.06, 0.94), ((b - 0.47, -0.47), 0.94, m - 0.06)):
            axes[1].add_patch(Rectangle(corner, width, height, fill=False, ec=PURPLE, lw=2, ls="--", zorder=5))
        axes[1].add_patch(Circle((j, i), 0.38, fill=False, ec=ORANGE, lw=4, zorder=6))
        sentence = (
            f"Round {len(before) + 1}: the anchor (boxed) is "
            f"{problem.route_name((a, b))}. The least open sum in its row and "
            f"column (ringed) is at {problem.route_name((i, j))}, which gets "
            f"{show(amount)}. This reading ends at {totals(run.plan)}."
        )
        return Scene(sentence, Picture(figure, f"Two heat maps, with crossed-out cells hatched. {sentence}"))

    controls = (
        Control("Round", range(1, count + 1), 1),
        Control("An anchor counts while", list(readings), next(iter(readings))),
    )
    return Explorer("Q and its anchor", draw, *controls)
