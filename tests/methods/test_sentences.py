"""What the steps' sentences assert is true, on awkward problems."""

import random
import re
from collections import Counter

import numpy as np
import pytest
from reference import awkward, network_optimum
from samples import METHODS

import mottools as mt
from mottools.number import show

DETOUR = mt.Problem([[5, None], [1, 8], [3, 5]], [5, 15, 5], [15, 10])


def degenerate(run, step, found):
    grid = step.exhibit.grid
    return "·" in step.title or len(run.steps[-1].exhibit.x) < len(grid.rows) + len(grid.columns) - 1


def runs_from(run, step, found):
    k = run.problem.objectives.index(found[2])
    carrying = run.problem.is_open & np.outer(np.array(run.problem.supply) > 0, np.array(run.problem.demand) > 0)
    ranks = [getattr(cost, "rank", cost) for cost in run.problem.costs[k][carrying]]
    low, high = (float(end.replace("−", "-")) for end in found.groups()[2:])
    if run.problem.sense[k] == "max":
        return found[1] == "shortfalls" and high - low == pytest.approx(max(ranks) - min(ranks))
    return (low, high) == pytest.approx((min(ranks), max(ranks)))


def dominated_here(run, step, found):
    return sum(run.details["dominated"][int(found[1]) - 1 : int(found[2])]) == int(found[3].replace("None", "0"))


def optimal(run, step, found):
    return show(run.plan.ranks[0]) == show(mt.solve(run.problem).ranks[0])


CLAIMS = {
    r"will be degenerate": degenerate,
    r"The (\w+) of (Z\d).* run from L = (\S+) to U = (\S+)\. ": runs_from,
    r"Steps 3 to 6 have placed": lambda run, *_: run.steps[-2].title.startswith("Step"),
    r"optimal for model \(5\)": lambda run, *_: sum(run.problem.exact_supply) == sum(run.problem.exact_demand),
    r"Plans (\d+) to (\d+) of [\d,]+\. (\w+) of these \w+ dominated": dominated_here,
    r"pivots? the plan is optimal": optimal,
    r"lower of the two is highest": lambda run, *_: None not in run.details["satisfaction"][0],
    r"no other dominates": lambda run, *_: mt.check(run.problem, run).status == "efficient",
}


def test_every_sentence_that_asserts_something_is_true():
    rng, seen = random.Random(4), Counter()
    for problem in [DETOUR, *(awkward(rng, 2) for _ in range(100))]:
        if network_optimum(problem) is None:
            continue
        for run in (method(problem) for method in METHODS if len(problem.objectives) == 2 or method is mt.least_cost):
            for step in run.steps:
                for pattern, holds in CLAIMS.items():
                    if found := re.search(pattern, step.text):
                        seen[pattern] += 1
                        assert holds(run, step, found), step.text
    assert min(seen[pattern] for pattern in CLAIMS) >= 5
