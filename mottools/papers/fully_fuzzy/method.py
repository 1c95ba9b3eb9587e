"""The fully fuzzy transportation problem: costs, amounts and shipments are all triangles."""

from collections.abc import Callable, Sequence
from typing import Any

from ...errors import ProblemError, Topic
from ...exact.increments import Increments
from ...exact.optimum import minimise
from ...exhibits import Grid, Layer
from ...fuzzy import Fuzzy, Value, from_points, is_triangle, triangle
from ...methods.balancing import grid_of, layer, prepare, require_traceable
from ...methods.filling import Filling
from ...methods.modi import first_basis, improve
from ...methods.starts import north_west_rule
from ...number import Cell, Number, exact, listed, plain, show
from ...plan import Plan
from ...problem import Problem, surplus
from ...run import Run, Trace, record, shows
from ..places import with_places
from . import words as say
from .words import INCREMENTS, LEVELS

Shipments = dict[Cell, Number]
OfTriple = Callable[[Any], Number]


def three_tables(trace: Trace, problem: Problem, k: int, weights: list[Number], repair: bool) -> list[Plan]:
    """Steps 1 to 4, for objective k. Point 0 of a triangle is its lower point, 1 its middle and 2 its upper."""
    grid, sense = grid_of(problem, [k]), problem.sense[k]  # Step 1
    on_middle, on_spread, on_ends = weights  # Step 2: three aims
    factors = (on_ends + on_spread, on_middle, on_ends - on_spread)  # Step 3: their weighted sum
    weighted = layer((None if c is None else weigh(c, factors, sense) for c in row) for row in grid.layers[0])
    say.introduce(trace, grid, weighted, weights, factors, sense)
    tables = [point_table(problem, weighted, t) for t in range(3)]  # Step 4: an ordinary problem for each point
    plans, pivots = zip(*(solve_table(trace, tables[t], *say.point_stage(t), say.LEVELS[t]) for t in range(3)))
    x: dict[Cell, Any] = side_by_side(plans)
    invalid = tuple(cell for cell, amount in x.items() if not amount.is_ordered)
    say.check(trace, grid, x, invalid)
    equal_totals = not any(map(surplus, tables))
    if invalid and repair and equal_totals:  # beyond the paper
        x = repair_by_increments(trace, problem, weighted)
    elif invalid and repair:
        net = Increments(problem, [(k, lambda cost: weigh(cost, factors, sense))])
        x = net.plan(minimise(net, [[1 if net.worth[0] > 0 else -1]]).flow).shipments
        say.joint_repair(trace, grid, x)
    say.result(trace, grid, Plan(problem, x), x, k, invalid, repair, equal_totals)
    trace.details.update(factors=tuple(map(plain, factors)), tables=tuple(tables), invalid=invalid)
    trace.details.update(pivots=pivots, repaired=bool(invalid and repair))
    return [Plan(problem, x)]


def weigh(cost: Value, factors: tuple[Number, ...], sense: str) -> tuple[Number, Number, Number]:
    """What one unit of the lower, middle and upper shipment adds to the weighted sum.

    By Definition 2-8 a negative end of a cost multiplies the opposite end of the shipment.
    """
    low, middle, high = triangle(cost if sense == "min" else -cost)
    weighted: list[Number] = [0, factors[1] * middle, 0]
    weighted[0 if low >= 0 else 2] += factors[0] * low
    weighted[2 if high >= 0 else 0] += factors[2] * high
    return weighted[0], weighted[1], weighted[2]


def _crisp(problem: Problem, name: str, weighted: Layer, cost: OfTriple, amount: OfTriple) -> Problem:
    """An ordinary problem, with `cost` of each weighted triple and `amount` of each triangle."""
    costs = [[None if triple is None else cost(triple) for triple in row] for row in weighted]
    supply, demand = ([amount(triangle(a)) for a in side] for side in (problem.exact_supply, problem.exact_demand))
    return Problem({name: costs}, supply, demand, sources=problem.sources, destinations=problem.destinations)


def point_table(problem: Problem, weighted: Layer, t: int) -> Problem:
    return _crisp(problem, f"Weighted {LEVELS[t]}", weighted, lambda cost: cost[t], lambda amount: amount[t])


def increment_table(problem: Problem, weighted: Layer, t: int) -> Problem:
    """Its amounts are the rise to point t. A unit of that rise pays for every point from t on."""
    name = f"Cost of {INCREMENTS[t]}"
    return _crisp(problem, name, weighted, lambda cost: sum(cost[t:]), lambda a: a[t] - a[t - 1] if t else a[0])


def solve_table(trace: Trace, level: Problem, stage: str, intro: str, *facts: str) -> tuple[Shipments, Any]:
    """The north-west corner rule and then MODI. Returns the plan and its pivots."""
    trace.stage, trace.stage_facts = stage, facts
    try:
        balanced = prepare(level, trace, 0, intro=intro)
    except ProblemError as error:
        raise error.after(f"{stage}:") from None
    start = Filling(balanced, trace, brief=True)
    north_west_rule(start)
    table = first_basis(balanced, trace, start.finish())
    improve(table)
    trace.stage, trace.stage_facts = "", ()
    m, n = level.shape
    x = {(i, j): amount for (i, j), amount in table.x.items() if i < m and j < n and amount}
    trace.end_part(frozenset(x.items()))
    return x, tuple(table.pivots)


def repair_by_increments(trace: Trace, problem: Problem, weighted: Layer) -> dict[Cell, Fuzzy]:
    """Each plan is the one before it plus a rise that is not negative, so the points stay in order."""
    plans: list[Shipments] = [{}]
    for t in range(3):
        rise, _ = solve_table(trace, increment_table(problem, weighted, t), *say.increment_stage(t))
        plans.append({cell: plans[-1].get(cell, 0) + rise.get(cell, 0) for cell in {*plans[-1], *rise}})
    return side_by_side(plans[1:])


def side_by_side(parts: Sequence[Shipments]) -> dict[Cell, Fuzzy]:
    cells = sorted({cell for part in parts for cell, amount in part.items() if amount}) or [(0, 0)]
    return {cell: from_points(part.get(cell, 0) for part in parts) for cell in cells}


@shows(three_tables)
def fully_fuzzy(
    problem: Problem, weights: Any = (0.5, 0.2, 0.3), repair: bool = True, *, objective: int | str = 0
) -> Run:
    """The method of the paper "The fully fuzzy transportation problem".

    `weights` go on the total's middle, minus its spread, and lower plus upper. The weighted sum falls
    into a lower, a middle and an upper table, each solved by the north-west corner rule and MODI.
    Solved apart, they can give a shipment such as (50, 51, 46), which is no fuzzy number. `repair` then
    solves the paper's model (5) with its ordering constraints; `repair=False` stops where the paper does.

    `details` has "factors", "tables" (the three weighted problems), "pivots" (for each of them),
    "invalid" (the cells out of order) and "repaired".
    """
    require_traceable(problem, "fully_fuzzy", fuzzy_amounts=True)
    k = problem.objective_index(objective)
    given = [exact(w, "A weight") for w in listed(weights, "weights", 3)]
    if min(given) < 0 or not any(given):
        raise ProblemError(f"weights must not be negative or all zero; they are {show(given)}.")
    _require_triangles(grid_of(problem, [k]))
    run = record("Fully fuzzy", lambda trace: three_tables(trace, problem, k, given, repair))
    return with_places(run, "fully_fuzzy") if [10 * weight for weight in given] == [5, 2, 3] else run


def _require_triangles(grid: Grid) -> None:
    costs = {(i, j): cost for i, row in enumerate(grid.layers[0]) for j, cost in enumerate(row)}
    entries = [(f"The cost {grid.route(cell)}", cost) for cell, cost in costs.items()]
    entries += [(f"The amount of {name}", a) for name, a in zip(grid.rows + grid.columns, grid.supply + grid.demand)]
    for place, value in entries:
        if isinstance(value, Fuzzy) and not is_triangle(value):
            advice = "solve takes trapezoids, and problem.ranked() gives a crisp problem that every method takes."
            raise ProblemError(
                f"{place} is the trapezoid {value}, and fully_fuzzy works with triangles.",
                in_code=advice,
                kind=Topic.TRAPEZOID,
            )
