"""The live picture of the fully fuzzy method."""

from ...fuzzy import corners
from ...number import show
from ...plan import totals
from ...problem import Problem, require_problem
from ...views.drawing.chart import BLUE, GREY, RED, Drawing
from ...views.live.live_picture import TENTHS, Control, LivePicture, Scene
from .method import fully_fuzzy

MAX_SHIPMENTS = 8


def weights(problem: Problem) -> LivePicture:
    """Change the three weights of `fully_fuzzy`, and see the fuzzy shipments, repaired or not."""
    require_problem(problem, "explore.weights", fuzzy_amounts=True)

    def draw(middle: float, spread: float, ends: float, mode: str) -> Scene:
        run = fully_fuzzy(problem, (middle, spread, ends), repair=mode == "repaired")
        shipments = list(run.plan.shipments.items())
        shown = sorted(sorted(shipments, key=lambda pair: pair[1].is_ordered)[:MAX_SHIPMENTS])  # type: ignore[union-attr]
        drawing = Drawing(33, 16, "One triangle for each shipment, over its lower, middle and upper point.")
        top = max(float(corners(amount)[-1]) for amount in problem.exact_demand + problem.exact_supply) or 1
        height = 16 / max(len(shown), 4)
        for place, (cell, amount) in enumerate(shown):
            low, centre, _, high = (7 + 14 * float(point) / top for point in corners(amount))
            base, fine = (place + 0.9) * height, low <= centre <= high
            triangle = [(low, base), (centre, base - 0.75 * height), (high, base), (low, base)]
            drawing.line([(7, base), (32, base)], GREY, 0.06, opacity=0.5)
            if fine:
                drawing.area(triangle, BLUE)
            drawing.line(triangle, BLUE if fine else RED, dashed=not fine)
            drawing.text((6.3, base - 0.35 * height), problem.route_name(cell), "end")
            words = str(amount) if fine else f"{amount} is out of order"
            drawing.text((max(low, centre, high) + 0.7, base - 0.35 * height), words, "start", bold=not fine)
        factors, ending = show(run.details["factors"]), ", so it was repaired." if run.details["repaired"] else "."
        sentence = f"The lower, middle and upper tables get the factors {factors}. The plan gives {totals(run.plan)}."
        if run.details["invalid"]:
            sentence += f" The three tables gave no fuzzy plan{ending}"
        if len(shipments) > len(shown):
            sentence += f" {len(shown)} of its {len(shipments)} shipments are drawn."
        return Scene(sentence, [[drawing]])

    sliders = (Control(name, TENTHS, value) for name, value in (("Middle", 0.5), ("Spread", 0.2), ("Ends", 0.3)))
    mode = Control("Plan", ["as in the paper", "repaired"], "as in the paper")
    return LivePicture("the weights", draw, *sliders, mode)
