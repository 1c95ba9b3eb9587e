"""The results of Kaur, Rakshit and Singh, computed anew."""

from ...exact.optimum import ideal_point
from ...examples import example
from ...methods.ties import all_answers
from ..paper import Printed, Results, Ruling, efficient, name, nearest_in, on_all, shipments
from .method import maximum_cost


def compute(printed: Printed) -> Results:
    runs = {key: maximum_cost(example(key)) for key in ("kaur", "aneja-nair", "diaz")}
    for key, run in runs.items():
        yield f"{key}-plan", run.plan.x
        yield f"{key}-values", run.plan.values
        yield f"{key}-ideal", ideal_point(run.problem)
    details = runs["kaur"].details
    yield "kaur-alpha", details["row_maxima"]
    yield "kaur-beta", details["column_maxima"]
    yield "kaur-q", [q for q, *_ in details["rounds"][:2]]
    yield "kaur-anchor", name(details["rounds"][0][1]).replace("x", "c")
    yield "kaur-order", shipments((cell, amount) for *_, cell, amount in details["rounds"])
    answers = [(run.problem, printed[f"{key}-values"]) for key, run in runs.items()]
    yield "efficient", on_all(efficient(*answer) for answer in answers)
    yield "nearest", on_all(nearest_in(*answer) for answer in answers)
    counts = [len(all_answers(run)) for run in runs.values()]
    yield "unique", Ruling(max(counts) == 1, f"over all ties, at most {max(counts)} answer on each example")
    yield "ringuest", efficient(example("aneja-nair"), printed["ringuest"])
