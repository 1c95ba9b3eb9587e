"""The results of De and Yadav, computed anew."""

import numpy as np

from ...exact.optimum import ideal_point
from ...examples import example
from ...number import show
from ...referee.verdict import check
from ..paper import Printed, Results, Ruling, efficient, nearest_in, on_all
from .method import exponential_membership


def compute(printed: Printed) -> Results:
    for key in ("de-yadav", "diaz"):
        problem = example(key)
        ideal, payoff = ideal_point(problem), []
        for k, best in enumerate(ideal):
            plan = np.array(printed[f"{key}-x{k + 1}"]).reshape(problem.shape)
            verdict = check(problem, plan)
            payoff.append(verdict.values)
            # Any optimum is right, where several tie.
            yield f"{key}-x{k + 1}", plan if not verdict.broken and verdict.values[k] == best else "no optimum"
            yield f"{key}-z{k + 1}", verdict.values
        yield f"{key}-optima", on_all(efficient(problem, values) for values in payoff)
        bounds = [(min(column), max(column)) for column in zip(*payoff)]
        yield f"{key}-bounds", bounds
        verdict = check(problem, np.array(printed[f"{key}-plan"]).reshape(problem.shape))
        yield f"{key}-plan", printed[f"{key}-plan"] if not verdict.broken else "no plan"
        yield f"{key}-values", verdict.values
        run = exponential_membership(problem, bounds=bounds)
        yield f"{key}-solves", Ruling(run.plan.values == verdict.values, f"the β model gives {show(run.plan.values)}")
        yield f"{key}-beta", (run.details["beta"], run.details["lambda"])
        yield f"{key}-ideal", ideal
        yield f"{key}-interactive", check(problem, printed[f"{key}-interactive"])
    yield "efficient", on_all(efficient(example(key), printed[f"{key}-values"]) for key in ("de-yadav", "diaz"))
    problem, answer = example("de-yadav"), printed["de-yadav-values"]
    for k, (low, high) in enumerate(exponential_membership(problem).details["bounds"]):
        yield f"s3-{k + 1}", (2 * problem.costs[k], high - low, 2 * low)
    yield "nearer", nearest_in(problem, answer, [printed["de-yadav-interactive"]])
    yield "best", nearest_in(problem, answer)
