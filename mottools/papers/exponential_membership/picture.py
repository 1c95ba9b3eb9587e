"""The live picture of the exponential membership method."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...number import show
from ...plan import totals
from ...problem import Problem
from ...views.explorer import Control, Explorer, Scene
from ...views.pictures import BLUE, GREY, ORANGE, Picture, canvas, literal
from .method import exponential_membership


def exponential(problem: Problem) -> Explorer:
    """Change each objective's α and its worst acceptable value in `exponential_membership`."""
    ranges = exponential_membership(problem).details["bounds"]
    count, signs = len(ranges), problem.signs
    best = [pair[sign < 0] for pair, sign in zip(ranges, signs)]
    worst = [pair[sign > 0] for pair, sign in zip(ranges, signs)]

    def draw(*values: Any) -> Scene:
        alphas, limits = values[:count], values[count:]
        run = exponential_membership(problem, alphas, [sorted(pair) for pair in zip(best, limits)])
        level = run.details["lambda"]
        figure, axes = canvas(min(3 * count + 1, 9), 3, count)
        for k, ax in enumerate(axes):
            z = np.linspace(best[k], best[k] + 1.5 * (worst[k] - best[k]), 80)
            share = (z - best[k]) / (limits[k] - best[k] or 1)
            ax.plot(z, np.exp(-alphas[k] * share), color=BLUE, lw=2, label="membership")
            ax.axvline(limits[k], color=GREY, ls=":", label="worst acceptable value")
            ax.axhline(level, color=ORANGE, ls="--", lw=1, label="λ, the least membership")
            ax.plot(run.plan.ranks[k], run.details["memberships"][k], "o", color=ORANGE, ms=9, label="the compromise")
            ax.set(xlabel=literal(problem.objectives[k]), ylabel="Membership μ", ylim=(0, 1.05))
        figure.legend(
            *axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=4, frameon=False, fontsize=9
        )
        sentence = f"The compromise is {totals(run.plan)}, with β = {show(run.details['beta'])} and λ = {level:.4f}."
        return Scene(sentence, Picture(figure, f"The membership curve of each objective. {sentence}"))

    def choices(k: int) -> list[float]:
        reach = worst[k] - best[k]
        if isinstance(reach, int) and 4 <= abs(reach) <= 200:
            return sorted(best[k] + signs[k] * step for step in range(abs(reach) // 4, abs(reach) * 3 // 2 + 1))
        return sorted(
            {worst[k], *(float(f"{best[k] + reach * step / 20:.12g}") for step in range(5, 31) if step != 20)}
        )

    steepness = [Control(f"α of {name}", [0.5, 1, 2, 3, 4, 6, 8], 2) for name in problem.objectives]
    limits = [Control(f"Worst {name}", choices(k), worst[k]) for k, name in enumerate(problem.objectives)]
    return Explorer("exponential membership", draw, *steepness, *limits)
