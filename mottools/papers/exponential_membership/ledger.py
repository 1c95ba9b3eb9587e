"""The results of De and Yadav, computed anew."""

import math

import numpy as np

from ...exact.front import pareto_front
from ...exact.optimum import ideal_point, solve
from ...exact.verdict import check
from ...files.reading import example
from ..paper import Printed, Results
from .method import exponential_membership


def compute(printed: Printed) -> Results:
    for key in ("de-yadav", "diaz"):
        problem = example(key)
        run = exponential_membership(problem)
        for k in range(len(problem.objectives)):
            yield f"{key}-x{k + 1}", solve(problem, k).x
            verdict = check(problem, np.reshape(printed[f"{key}-x{k + 1}"], problem.shape))  # type: ignore[arg-type]
            yield f"{key}-z{k + 1}", verdict.values
            yield f"{key}-z{k + 1}-efficient", verdict.status
        yield f"{key}-bounds", run.details["bounds"]
        yield f"{key}-plan", run.plan.x
        yield f"{key}-values", run.plan.values
        yield f"{key}-beta", (run.details["beta"], run.details["lambda"])
        yield f"{key}-efficient", check(problem, printed[f"{key}-values"]).status
        yield f"{key}-ideal", ideal_point(problem)
        verdict = check(problem, printed[f"{key}-interactive"])
        yield f"{key}-interactive", verdict.values if verdict.status == "efficient" else verdict.status
    problem = example("de-yadav")
    run = exponential_membership(problem)
    for k, (low, high) in enumerate(run.details["bounds"]):
        yield f"s3-{k + 1}", (2 * problem.costs[k], high - low, 2 * low)
    rivals = run.plan.values, tuple(printed["de-yadav-interactive"])
    yield "nearer", min(rivals, key=lambda point: math.dist(point, ideal_point(problem)))
    yield "best", pareto_front(problem).nearest(2, scaled=True).values
    bounds = list(zip(printed["diaz-bounds"][::2], printed["diaz-bounds"][1::2]))
    yield "at-printed-bounds", exponential_membership(example("diaz"), bounds=bounds).plan.values
