"""The results of the fully fuzzy paper, computed anew."""

from fractions import Fraction
from itertools import product

from ...exact.optimum import solve
from ...examples import example
from ...fuzzy import from_points, triangle
from ...methods.balancing import layer
from ...methods.basis import find_loop, loop_cost
from ...methods.starts import north_west
from ...number import Cell, Number
from ...plan import Plan
from ...problem import Problem
from ...referee.verdict import check
from ..paper import Printed, Results, Ruling, name, on_all
from .method import fully_fuzzy
from .words import LEVELS

EXAMPLES = ("fully-fuzzy-2x2", "dali")
LEGIBLE = {"lower": [(1, 0), (2, 1)], "middle": [(1, 0), (1, 3), (2, 1)], "upper": [(0, 3), (2, 1)]}


def _gain(plan: Plan, cell: Cell) -> Number:
    """The paper's z − c: what a unit gains round the cell's loop."""
    table = plan.problem
    return -loop_cost(find_loop(plan.shipments, table.shape[0], cell), layer(table.exact_rows(0)))


def _proportional(problem: Problem) -> Ruling:
    """Section 3's plan a ⊗ b / d, with the division taken point by point."""
    supply, demand = ([triangle(amount) for amount in side] for side in (problem.exact_supply, problem.exact_demand))
    total = [sum(points) for points in zip(*supply)]
    x = {}
    for (i, a), (j, b) in product(enumerate(supply), enumerate(demand)):
        x[i, j] = from_points(Fraction(p * q) / d for p, q, d in zip(a, b, total))
    broken = check(problem, Plan(problem, x)).broken
    return Ruling(not broken, broken[0] if broken else f"a valid {len(supply)}×{len(demand)} plan")


def _first_in_order(problem: Problem) -> Ruling:
    answer = fully_fuzzy(problem).plan.values[0]
    rival = fully_fuzzy(problem, (0.5, 0.3, 0.2)).plan.values[0]  # the weights that seek the widest spread
    beaten = rival.precedes(answer)
    return Ruling(not beaten, f"{rival} {'precedes' if beaten else 'does not precede'} {answer}")


def compute(printed: Printed) -> Results:
    for key in EXAMPLES:
        problem = example(key)
        run = fully_fuzzy(problem, repair=False)
        starts = [north_west(table).plan for table in run.details["tables"]]
        for level, table, start, pivots in zip(LEVELS, run.details["tables"], starts, run.details["pivots"]):
            yield f"{key}-{level}-costs", table.costs
            yield f"{key}-{level}-start", start.x
            yield f"{key}-{level}-enters", name(pivots[0][0])
            yield f"{key}-{level}-moves", pivots[0][1]
        yield f"{key}-plan", run.plan.x
        verdict, best = check(problem, run), fully_fuzzy(problem).plan
        evidence = verdict.broken[0] if verdict.broken else f"the optimum costs {best.values[0]}"
        yield f"{key}-optimal", Ruling(run.plan == best, evidence, (verdict,))
        if key == "dali":
            yield "dali-lower-x24", _gain(starts[0], (1, 3))
            yield "dali-middle-x13", _gain(starts[1], (0, 2))
            starts[2] = north_west(fully_fuzzy(problem, (0.5, 0.1, 0.4)).details["tables"][2]).plan  # Table 12's 0.3
            for level, start in zip(LEVELS, starts):
                yield f"dali-{level}-gains", [_gain(start, cell) for cell in LEGIBLE[level]]
        else:
            yield f"{key}-lower-gain", _gain(starts[0], (1, 0))
            yield f"{key}-lower-x22", _gain(solve(run.details["tables"][0]), (1, 1))
            captions = [printed[f"{key}-{level}-start"] for level in LEVELS[:2]]
            held = [level for table in captions for level, start in zip(LEVELS, starts) if list(start.x.flat) == table]
            yield "captions", ", ".join(held)
    yield "order", on_all(_first_in_order(example(key)) for key in EXAMPLES)
    yield "feasible", on_all(_proportional(example(key)) for key in EXAMPLES)
