"""What the loop walk says of each step, and how it answers a student's wrong choice."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from ...exhibits import Table
from ...methods.basis import Basis, Loop, find_loop, loop_cost
from ...methods.choices import Wording, choose_cell
from ...methods.modi_questions import ask_loop
from ...methods.modi_words import Move, signed
from ...number import Cell, Number, fixed, plural, show
from ...plan import Plan
from ...problem import Problem
from ...run import Trace

Point = tuple[Number, ...]
Found = dict[Plan, Point]
Levels = Sequence[Number | None]  # a plan's satisfaction in each objective
ROWS_PER_STEP, MAX_ROWS = 9, 54
# Lines of the outline, by the objective that the walk goes toward.
CHOOSING, MOVING = ("Step 8: walk back", "Step 4: a rectangle"), ("Step 8: walk back", "Step 5: move λ")


def stage(trace: Trace, problem: Problem, target: int) -> None:
    trace.stage = f"{'Steps 3 to 6' if target else 'Steps 7 and 8'}, toward {problem.objectives[target]}"
    trace.stage_facts = () if target else ("back",)


def start(table: Basis, target: int, value: Number, best: Number) -> None:
    names = table.balanced.problem.objectives
    text = f"Put the optimum of {names[1 - target]} into the table of {names[target]}. It gives {show(value)}"
    text += ", which is already the optimum." if value == best else f", and the optimum is {show(best)}."
    table.trace.round = 0
    with table.trace.under(f"Step {3 if target else 7}: from the best {names[1 - target]}"):
        table.trace.add("Start", text, table.view(), facts=["start"])


def stalled(table: Basis, target: int) -> None:
    table.trace.stage = f"Beyond the paper, toward {table.balanced.problem.objectives[target]}"
    table.trace.stage_facts = ()
    used = [cell for cell, amount in table.x.items() if amount]
    if any(len(find_loop(used, table.m, cell)) == 4 for cell in table.cells):
        text = "No rectangle with three occupied corners lowers the total, so our reading of Step 4 stalls."
    else:
        text = "No rectangle has three occupied corners and an empty one, so Step 4 has nothing to choose from."
    table.trace.add("Stalled", f"{text} We go on by MODI.", table.view())


def rectangle(table: Basis, scores: dict[Cell, tuple[Number, Fraction]], target: int) -> Loop:
    """Record which of the best rectangles is taken, and return it. `scores` go by their empty corners."""
    best, view, cost = min(scores.values()), table.view(), table.cost
    costliest, other = show(-best[0]), table.balanced.problem.objectives[1 - target]
    used = [cell for cell, amount in table.x.items() if amount]

    def reason(cell: Cell) -> str:
        loop = find_loop(used, table.m, cell)
        dearest = max(loop[1:], key=lambda corner: cost[corner[0]][corner[1]])
        gain = show(-loop_cost(loop, cost))
        text = f"The costliest occupied corner of any improving rectangle is {table.route(dearest)}, at {costliest}."
        text += f" Its rectangle has the empty corner {table.route(cell)}, and gains {gain} a unit."
        if any(score[0] == best[0] and score != best for score in scores.values()):
            text += f" Another has such a corner too, but gives up more {other} for its gain."
        return text

    def why_not(cell: Cell) -> str:
        route = table.route(cell)
        if cell in used:
            return f"{route} is occupied. Choose the rectangle's empty corner."
        if cell not in scores:
            loop = find_loop(used, table.m, cell)
            if len(loop) != 4:
                return f"{route} makes no rectangle with three occupied corners."
            return f"The rectangle of {route} changes the cost by {signed(loop_cost(loop, cost))} a unit: no gain."
        if scores[cell][0] > best[0]:
            return f"Its costliest occupied corner is {show(-scores[cell][0])}, but another rectangle has {costliest}."
        return f"It gives up {show(scores[cell][1])} of {other} for each unit gained, and another only {show(best[1])}."

    hint = f"Find a rectangle with three occupied corners that lowers the total, and has a corner of {costliest}."
    words = Wording("Which empty cell is the corner of the next rectangle?", hint, reason, why_not)
    choice = choose_cell(table.trace, view, sorted(cell for cell in scores if scores[cell] == best), words)
    loop = find_loop(used, table.m, choice.cell)
    labels = {cell: f"{show(table.x[cell])} {'+−'[place % 2]} λ" for place, cell in enumerate(loop) if place}
    exhibit = replace(choice.exhibit, x={**table.x, **labels, choice.cell: "λ"}, loop=loop)
    questions = choice.question, ask_loop(replace(view, marks={choice.cell: "pick"}), loop)
    with table.trace.under(CHOOSING[target]):
        table.trace.add("Choose a rectangle", choice.text, exhibit, *questions, tie=choice.tie, facts=["rectangle"])
    return loop


def move(point: Point, rates: Sequence[Number], most: Number) -> Move:
    terms = (f"{show(z)} {'−' if r < 0 else '+'} {'' if abs(r) == 1 else show(abs(r))}λ" for z, r in zip(point, rates))
    return Move("Move λ", "λ =", f"Each whole λ on the way is a plan, with ({', '.join(terms)})." if most else "")


def plans(trace: Trace, problem: Problem, points: list[Point], levels: Sequence[Levels], dominated: list[bool]) -> None:
    trace.stage, trace.stage_facts, trace.round = "", (), 0
    header = ("Plan", *problem.objectives, *(f"Satisfaction, {name}" for name in problem.objectives))
    for first in range(0, min(len(points), MAX_ROWS), ROWS_PER_STEP):
        places = range(first, min(first + ROWS_PER_STEP, len(points)))
        shown = {p: [_level(level, dominated[p]) for level in levels[p]] for p in places}
        rows = tuple((str(p + 1), *map(show, points[p]), *shown[p]) for p in places)
        text = f"Plans {first + 1} to {places[-1] + 1} of {len(points):,}."
        beaten = sum(dominated[p] for p in places)
        text += f" {beaten or 'None'} of these {'are' if beaten > 1 else 'is'} dominated by another plan of the walk."
        text += " Satisfaction is 100% at an objective's optimum, less the percentage by which a plan misses it."
        text += " The rest are in run.plans." if places[-1] + 1 == MAX_ROWS < len(points) else ""
        trace.add("Step 9: the plans", text, Table(header, rows), facts=["plans"])


def choice(number: int, among: int, has_levels: bool) -> str:
    if among == 1:
        return f"Plan {number} is the best for both objectives, so there is nothing to choose."
    text = f"The paper leaves the choice among {plural(among, 'plan')} to the decision maker. "
    if has_levels:
        return f"{text}Each has two satisfaction levels. We take plan {number}, where the lower of the two is highest."
    return f"{text}Each misses the two optima by some amount. We take plan {number}, where the larger miss is least."


def _level(level: Number | None, dominated: bool) -> str:
    return "dominated" if dominated else "undefined" if level is None else fixed(level, 2).replace("-", "−") + "%"
