"""The results of the fully fuzzy paper, computed anew."""

from ...exact.optimum import solve
from ...files.reading import example
from ...methods.basis import find_loop, loop_cost
from ...methods.starts import north_west
from ...methods.work import layer
from ..paper import Printed, Results, name
from .method import fully_fuzzy

LEVELS = ("lower", "middle", "upper")


def compute(printed: Printed) -> Results:
    for key in ("fully-fuzzy-2x2", "dali"):
        run = fully_fuzzy(example(key), repair=False)
        starts = [north_west(table).plan for table in run.details["tables"]]
        for level, table, start, pivots in zip(LEVELS, run.details["tables"], starts, run.details["pivots"]):
            yield f"{key}-{level}-costs", table.costs
            yield f"{key}-{level}-start", start.x
            yield f"{key}-{level}-enters", name(pivots[0][0])
            yield f"{key}-{level}-moves", pivots[0][1]
            # The paper's z − c is what a unit gains round the loop.
            loop = find_loop(start.shipments, table.shape[0], pivots[0][0])
            yield f"{key}-{level}-gain", -loop_cost(loop, layer(table.exact_rows(0)))
            optimum = solve(table)
            loop = find_loop(optimum.shipments, table.shape[0], (1, 1))
            yield f"{key}-{level}-x22", -loop_cost(loop, layer(table.exact_rows(0)))
        yield f"{key}-plan", run.plan.x
        yield f"{key}-valid", "not a fuzzy plan" if run.details["invalid"] else "a fuzzy plan"
        yield f"{key}-optimal", fully_fuzzy(example(key)).plan.x
        if key == "fully-fuzzy-2x2":
            captions = [printed[f"{key}-{level}-start"] for level in LEVELS[:2]]
            held = [level for table in captions for level, start in zip(LEVELS, starts) if list(start.x.flat) == table]
            yield "captions", ", ".join(held)
