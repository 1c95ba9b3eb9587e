"""The results of the product approach, computed anew."""

from ...exact.front import pareto_front
from ...exact.optimum import ideal_point
from ...examples import example
from ...referee.verdict import check
from ..paper import Printed, Results, Ruling, distances, shipments
from .method import product_approach


def compute(printed: Printed) -> Results:
    problem = example("diaz")
    run, rounded = product_approach(problem), product_approach(problem, decimals=2)
    yield "range", (problem.costs[0].max(), problem.costs[0].min())
    for k, table in enumerate(run.details["memberships"], 1):
        yield f"memberships-{k}", table
    yield "product", run.details["product"]
    for number, differences in enumerate(rounded.details["differences"], 1):
        yield f"differences-{number}", differences
    rows, columns = rounded.details["differences"][5]
    yield "differences-6", (rows[3], columns[2])
    yield "order", shipments(run.details["rounds"])
    yield "values", run.plan.values
    yield "ideal", ideal_point(problem)
    for key in ("fuzzy", "interactive", "trust-region", "parallel"):
        yield key, check(problem, printed[key], integer=False)
    front = pareto_front(problem).points
    lengths = distances(problem, [run.plan.values, *front])
    nearer = {norm: sum(other < own for other in rest) for norm, (own, *rest) in lengths.items()}
    counts = ", ".join(f"{count} in the {norm}" for norm, count in nearer.items())
    evidence = f"of the {len(front)} efficient points, these are nearer to the ideal: {counts}"
    yield "close", Ruling(0 in nearer.values(), evidence)
    verdict = check(problem, run)
    yield "feasible", Ruling(not verdict.broken, f"the plan is {verdict.status}", (verdict,))
