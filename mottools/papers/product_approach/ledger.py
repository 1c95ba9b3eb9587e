"""The results of the product approach, computed anew."""

from ...exact.front import pareto_front
from ...exact.optimum import ideal_point
from ...exact.verdict import check
from ...files.reading import example
from ..paper import Printed, Results, shipments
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
    (rows, _), second = run.details["differences"][:2]
    yield "unrounded", (rows[1], rows[3], second[1][4])
    rows, columns = rounded.details["differences"][5]
    yield "differences-6", (rows[3], columns[2])
    yield "order", shipments(run.details["rounds"])
    yield "values", run.plan.values
    yield "efficient", check(problem, run).status
    yield "ideal", ideal_point(problem)
    yield "close", pareto_front(problem).nearest(2).values
    for key in ("fuzzy", "interactive", "trust-region", "parallel"):
        verdict = check(problem, printed[key])
        yield key, printed[key] if verdict.status == "efficient" else verdict.status
