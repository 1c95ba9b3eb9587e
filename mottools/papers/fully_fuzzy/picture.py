"""The live picture of the fully fuzzy method."""

from __future__ import annotations

from typing import Any

from matplotlib.ticker import MaxNLocator

from ...fuzzy import corners
from ...number import show
from ...plan import totals
from ...problem import Problem
from ...views.explorer import TENTHS, Control, Explorer, Scene
from ...views.pictures import BLUE, RED, Picture, canvas, literal
from .method import fully_fuzzy

MAX_SHIPMENTS = 8


def weights(problem: Problem) -> Explorer:
    """Change the three weights of `fully_fuzzy`, and see the fuzzy shipments, repaired or not."""

    def draw(middle: float, spread: float, ends: float, mode: str) -> Scene:
        run = fully_fuzzy(problem, (middle, spread, ends), repair=mode == "repaired")
        shipments = list(run.plan.shipments.items())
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
            words = str(amount) + ("  out of order" if not fine else "")
            ax.annotate(
                words,
                (max(low, centre, high), row),
                (8, 0),
                textcoords="offset points",
                va="center",
                color="black" if fine else RED,
            )
        ax.set_yticks(range(len(shown)), [literal(problem.route_name(cell)) for cell, _ in shown])
        top = max(float(corners(amount)[-1]) for amount in problem.exact_demand + problem.exact_supply) or 1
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
