"""What the fully fuzzy method says of each step."""

from dataclasses import replace
from typing import Any

from ...exhibits import Grid, Layer, Lines, Tableau
from ...fuzzy import Fuzzy, Value
from ...methods.balancing import layer
from ...number import Cell, Number, join, show, term
from ...plan import Plan, totals
from ...run import Trace

Triangles = dict[Cell, Fuzzy]  # the shipments of a fuzzy plan
LEVELS = ("lower", "middle", "upper")
INCREMENTS = ("lower", "middle − lower", "upper − middle")


def introduce(trace: Trace, grid: Grid, weighted: Layer, weights: list[Number], factors: Any, sense: str) -> None:
    text = "Costs and amounts are triangles (lower, middle, upper), and so is each shipment that we seek."
    if sense == "max":
        text += f" {grid.corner} is to be maximised, so we minimise its negative."
    trace.add("Step 1: the table", text, Tableau(grid), facts=["given"])
    aims = ("minimise the middle, M", "maximise the spread, U − L", "minimise the ends, L + U")
    text = "The total is a triangle (L, M, U). The paper's order on triangles turns “least total” into three aims."
    lines = tuple(f"{aim}, with weight {show(weight)}" for aim, weight in zip(aims, weights))
    trace.add("Step 2: three objectives", text, Lines(lines))
    a, b, c = map(show, weights)
    text = f"{a}M − {b}(U − L) + {c}(L + U) = {term(factors[0])}L + {term(factors[1])}M + {term(factors[2])}U."
    text += " Each cell shows its weighted lower, middle and upper cost."
    if factors[2] < 0:
        text += " The upper factor is negative, so the upper table will seek out the dearest routes."
    layers = tuple(layer((None if cost is None else cost[t] for cost in row) for row in weighted) for t in range(3))
    grid = replace(grid, layers=layers, corner="L / M / U", names=("L", "M", "U"))
    trace.add("Step 3: the weighted sum", text, Tableau(grid), facts=["weighted"])


def point_stage(t: int) -> tuple[str, str]:
    """What goes before the titles of a table's steps, and its first sentence."""
    return f"Step 4, {LEVELS[t]} table", f"Take the {LEVELS[t]} point of every cost and amount."


def increment_stage(t: int) -> tuple[str, str]:
    plans, costs = ("plans", "their weighted costs") if t < 2 else ("plan", "that cost")
    text = f"Beyond the paper: solve for the amounts “{INCREMENTS[t]}”. "
    text += f"A unit shipped here counts in the {join(LEVELS[t:])} {plans}, so it pays {costs}."
    return f"Repair, {INCREMENTS[t]}", text


def check(trace: Trace, grid: Grid, x: Triangles, invalid: tuple[Cell, ...]) -> None:
    text = "Put the three plans side by side. A shipment is a fuzzy number only if lower ≤ middle ≤ upper. "
    faults = join((f"{grid.route(cell)} = {x[cell]}" for cell in invalid), 3)
    text += f"That fails at {faults}." if invalid else "That holds in every cell."
    trace.add("Is it a fuzzy plan?", text, Tableau(grid, x, marks=dict.fromkeys(invalid, "bad")))


def joint_repair(trace: Trace, grid: Grid, x: dict[Cell, Value]) -> None:
    text = "Keep lower ≤ middle ≤ upper. The totals differ, so what one table leaves over passes on to the next, "
    text += "and all three are solved as one. This is not in the paper."
    trace.add("Repair", text, Tableau(grid, x))


def result(
    trace: Trace, grid: Grid, plan: Plan, x: Triangles, k: int, invalid: tuple[Cell, ...], repair: bool, equal: bool
) -> None:
    text = f"{'After the repair, every' if invalid else 'Every'} shipment is a fuzzy number"
    if invalid and not repair:
        text = "The paper stops here, but this is no fuzzy plan."
    elif equal:
        text += ", and the plan is optimal for model (5)."
    else:
        text += ". Model (5) needs equal totals. "
        text += "Of the plans that meet the smaller side, this has the least weighted sum."
    marks = dict.fromkeys([] if repair else invalid, "bad")
    trace.add("The result", f"{text} It gives {totals(plan, k)}.", Tableau(grid, x, marks=marks, caption=totals(plan)))
