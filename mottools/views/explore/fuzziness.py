"""Explorers for membership functions and fuzzy numbers."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.ticker import MaxNLocator

from ...errors import ProblemError, quote
from ...fuzzy import Fuzzy, corners
from ...methods.exponential_membership import exponential_membership
from ...methods.fully_fuzzy import fully_fuzzy
from ...number import show
from ...plan import totals
from ...problem import Problem
from ..explorer import Control, Explorer, Scene
from ..plots import BLUE, GREY, ORANGE, RED, Picture, canvas, literal

TENTHS = [step / 10 for step in range(11)]
MAX_SHIPMENTS = 8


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


def exponential(problem: Problem) -> Explorer:
    """Change each objective's α and its worst acceptable value in `exponential_membership`."""
    ranges = exponential_membership(problem).details["bounds"]
    count, signs = len(ranges), problem._signs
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


def weights(problem: Problem) -> Explorer:
    """Change the three weights of `fully_fuzzy`, and see the fuzzy shipments, repaired or not."""

    def draw(middle: float, spread: float, ends: float, mode: str) -> Scene:
        run = fully_fuzzy(problem, (middle, spread, ends), repair=mode == "repaired")
        shipments = list(run.plan._shipments.items())
        shown = sorted(sorted(shipments, key=lambda pair: pair[1].is_ordered)[:MAX_SHIPMENTS])  # type: ignore[union-attr]
        figure, (ax,) = canvas(8, 3.7)
        for row, (_, amount) in enumerate(shown):
            low, centre, _, high = map(float, corners(amount))
            fine = low <= centre <= high
            style: dict[str, Any] = {
                "ec": BLUE if fine else RED,
                "fc": BLUE + "30" if fine else "none",
                "lw": 2,
                "ls": "-" if fine else "--",
            }
            ax.fill([low, centre, high], [row + 0.35, row - 0.35, row + 0.35], **style)
            words = str(amount) + "  out of order" * (not fine)
            ax.annotate(
                words,
                (max(low, centre, high), row),
                (8, 0),
                textcoords="offset points",
                va="center",
                color="black" if fine else RED,
            )
        ax.set_yticks(range(len(shown)), [literal(problem._route(cell)) for cell, _ in shown])
        top = max(float(corners(amount)[-1]) for amount in problem._demand + problem._supply) or 1
        ax.set(xlabel="Shipment: lower, middle (the peak) and upper", ylabel="Route", xlim=(-0.02 * top, 1.2 * top))
        ax.xaxis.set_major_locator(MaxNLocator(8))
        ax.invert_yaxis()
        sentence = (
            f"The lower, middle and upper tables get the factors "
            f"{show(run.details['factors'])}. The plan gives {totals(run.plan)}."
        )
        if run.details["invalid"]:
            sentence += " The three tables gave no fuzzy plan" + (
                ", so it was repaired." if run.details["repaired"] else "."
            )
        if len(shipments) > len(shown):
            sentence += f" {len(shown)} of its {len(shipments)} shipments are drawn."
        return Scene(sentence, Picture(figure, f"One triangle for each shipment. {sentence}"))

    sliders = (Control(name, TENTHS, value) for name, value in (("Middle", 0.5), ("Spread", 0.2), ("Ends", 0.3)))
    return Explorer("the weights", draw, *sliders, Control("Plan", ["as in the paper", "repaired"], "as in the paper"))
