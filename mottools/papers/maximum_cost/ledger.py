"""The results of Kaur, Rakshit and Singh, computed anew."""

from ...exact.front import pareto_front
from ...exact.optimum import ideal_point
from ...exact.verdict import check
from ...files.reading import example
from ...methods.ties import all_answers
from ..paper import Printed, Results, name, shipments
from .method import maximum_cost


def compute(printed: Printed) -> Results:
    for key in ("kaur", "aneja-nair", "diaz"):
        problem = example(key)
        run, front = maximum_cost(problem), pareto_front(problem)
        rounds = run.details["rounds"]
        yield f"{key}-alpha", run.details["row_maxima"]
        yield f"{key}-beta", run.details["column_maxima"]
        yield f"{key}-q", [q for q, *_ in rounds[:2]]
        yield f"{key}-anchor", name(rounds[0][1]).replace("x", "c")
        yield f"{key}-order", shipments((cell, amount) for *_, cell, amount in rounds)
        yield f"{key}-plan", run.plan.x
        yield f"{key}-values", run.plan.values
        yield f"{key}-ideal", ideal_point(problem)
        yield f"{key}-efficient", check(problem, printed[f"{key}-values"]).status
        yield f"{key}-unique", len(all_answers(run))
        for norm in (1, 2, "max"):
            yield f"{key}-nearest-{norm}", front.nearest(norm).values
    yield "ringuest", check(example("aneja-nair"), (156, 200)).status
