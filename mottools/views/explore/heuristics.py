"""Explorers for the two tableau heuristics."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Rectangle

from ...errors import ProblemError
from ...fuzzy import rank
from ...methods.maximum_cost import maximum_cost
from ...methods.product_approach import product_approach
from ...number import exact, fixed, magnitude, plain, show
from ...plan import totals
from ...problem import Problem, require_problem
from ..explorer import Control, Explorer, Scene
from ..plots import ORANGE, PURPLE, Picture, canvas, literal

MAX_SIDE = 12


def _require_small(problem: Problem, who: str) -> None:
    require_problem(problem, who)
    if max(problem.shape) > MAX_SIDE:
        raise ProblemError(f"{who} draws tables of up to {MAX_SIDE}×{MAX_SIDE}. The stepper takes larger ones.")


def _heat(ax: Axes, problem: Problem, values: Sequence[Sequence[Any]], title: str, places: int | None = None) -> None:
    """Numbers on a scale of blue; None is left blank."""
    array = np.array(values, dtype=float)
    low, high = (0, 1) if places else (min(np.nanmin(array), 0), np.nanmax(array))
    ax.imshow(array, cmap="Blues", vmin=low, vmax=high + 0.6 * (high - low) or 1, aspect="auto")
    for (i, j), value in np.ndenumerate(array):
        if not np.isnan(value):
            words = fixed(exact(value), places) if places else show(value, 2)
            ax.text(j, i, words, ha="center", va="center", fontsize=9 if places else 13)
    ax.set_xticks(range(problem.shape[1]), map(literal, problem.destinations))
    ax.set_yticks(range(problem.shape[0]), map(literal, problem.sources))
    ax.set(title=literal(title), xlabel="Destination", ylabel="Source")


def anchor(problem: Problem) -> Explorer:
    """Follow Q and its anchor through the rounds of `maximum_cost`, under both readings of the paper."""
    _require_small(problem, "explore.anchor")
    readings = {
        "its row or column is open": maximum_cost(problem),
        "the cell itself is open": maximum_cost(problem, anchor="cell"),
    }
    count = max(len(run.details["rounds"]) for run in readings.values())
    if not count:
        raise ProblemError("This problem ships nothing, so there is no round to show.")
    m, n = problem.shape
    grid = next(iter(readings.values())).steps[-1]._figure.grid  # type: ignore[union-attr]
    costs = [
        [[rank(table[i][j]) for table in grid.layers] if problem._open[i, j] else None for j in range(n)]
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
        _heat(
            axes[0],
            problem,
            [[c and max(c) for c in row] for row in costs],
            f"Largest cost in each cell: Q = {show(q)}",
        )
        _heat(axes[1], problem, [[c and sum(c) for c in row] for row in costs], "Sum of the costs in each cell")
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
            f"{problem._route((a, b))}. The least open sum in its row and "
            f"column (ringed) is at {problem._route((i, j))}, which gets "
            f"{show(amount)}. This reading ends at {totals(run.plan)}."
        )
        return Scene(sentence, Picture(figure, f"Two heat maps, with crossed-out cells hatched. {sentence}"))

    controls = (
        Control("Round", range(1, count + 1), 1),
        Control("An anchor counts while", list(readings), next(iter(readings))),
    )
    return Explorer("Q and its anchor", draw, *controls)


def memberships(problem: Problem) -> Explorer:
    """Heat maps of `product_approach`, as the worst route of the first objective grows worse still."""
    _require_small(problem, "explore.memberships")
    first, sign = problem._rows(0), problem._signs[0]
    cells = [cell for cell in np.ndindex(problem.shape) if problem._open[cell]]
    if not cells:
        raise ProblemError("Every route is closed, so there are no memberships.")
    i, j = max(cells, key=lambda cell: sign * rank(first[cell[0]][cell[1]] or 0))
    worst = rank(first[i][j] or 0)
    options = {plain(value): value for value in (worst + sign * (magnitude(worst) or 1) * step for step in range(11))}

    def draw(cost: float) -> Scene:
        tables = [problem._rows(k) for k in range(len(problem.objectives))]
        tables[0][i][j] = options[cost]
        named = dict(zip(problem.objectives, tables))
        names = {"sources": problem.sources, "destinations": problem.destinations}
        run = product_approach(Problem(named, problem._supply, problem._demand, problem.sense, **names))  # type: ignore[arg-type]
        maps = [(f"Membership of {name}", table) for name, table in zip(problem.objectives, run.details["memberships"])]
        maps.append(("Their product, with the routes used", run.details["product"]))
        rows = (len(maps) + 1) // 2
        figure, axes = canvas(8.2, 2.2 * rows, 2, rows)
        for ax, (title, table) in zip(axes, maps):
            _heat(ax, problem, table, title, 2)
        for ax in axes[len(maps) :]:
            ax.remove()
        for r, c in run.plan._shipments:
            axes[len(maps) - 1].add_patch(Rectangle((c - 0.45, r - 0.43), 0.9, 0.86, fill=False, ec=ORANGE, lw=2.5))
        sentence = (
            f"With {problem._route((i, j))} at {show(cost)}, the plan (boxed) gives {totals(run.plan)}. "
            f"That route carries {show(run.plan._shipments.get((i, j), 0))}."
        )
        return Scene(
            sentence, Picture(figure, f"Heat maps of each objective's memberships and of their product. {sentence}")
        )

    name = f"{problem.objectives[0]} of {problem._route((i, j))}"
    return Explorer("memberships", draw, Control(name, list(options), plain(worst)))
