"""solve, check and ranked where the amounts are fuzzy."""

import random

import highspy
import numpy as np
import pytest

import mottools as mt
from mottools import Fuzzy


def four(value):
    points = value.points if isinstance(value, Fuzzy) else (value,) * 3
    return points[0], points[1], points[-2], points[-1]


def least_rank(problem):
    """The model as it is defined, as one linear program: ordered points, and the smaller side met at each."""
    model, (m, n) = highspy.Highs(), problem.shape
    model.silent()
    x = model.addVariables(4, m, n, lb=0)
    model.addConstrs((x[1:] - x[:-1] >= 0).ravel())
    sides = [np.array([four(a) for a in side]).T for side in (problem.supply, problem.demand)]
    for t in range(4):
        model.addConstrs(x[t].sum(axis=1) <= sides[0][t])
        model.addConstrs(x[t].sum(axis=0) <= sides[1][t])
        model.addConstr(x[t].sum() == min(side[t].sum() for side in sides))
    total = 0 * x[0, 0, 0]
    for (i, j), cost in np.ndenumerate(problem.costs[0]):
        if cost == np.inf:
            model.addConstr(x[3, i, j] == 0)
        else:
            total += sum(c / 4 * x[t if c >= 0 else 3 - t, i, j] for t, c in enumerate(four(cost)))
    (model.minimize if problem.sense == ("min",) else model.maximize)(total)
    return model.getObjectiveValue() if model.getModelStatus() == highspy.HighsModelStatus.kOptimal else None


def draw(rng):
    def number(low, high, step=1):
        return Fuzzy(*sorted(rng.randint(low, high) / step for _ in range(rng.choice(kinds))))

    kinds, m, n = rng.choice([[3], [4], [3, 4]]), rng.randint(1, 3), rng.randint(1, 3)
    top, step = rng.choice([(9, 1), (10**7, 1), (900, 100)])
    supply = [number(0, top, step) for _ in range(m)]
    demand = supply[::-1] if rng.random() < 0.4 else [number(0, top, step) for _ in range(n)]
    costs = [[None if rng.random() < 0.15 else number(-400, 1200, 100) for _ in demand] for _ in supply]
    return mt.Problem(costs, supply, demand, rng.choice(["min", "max"]))


def test_solve_gives_the_valid_plan_of_best_rank():
    rng, outcomes = random.Random(1), []
    for _ in range(300):
        problem = draw(rng)
        best = least_rank(problem)
        outcomes.append(best is None)
        if best is None:
            with pytest.raises(mt.ProblemError, match=r"No fuzzy plan exists.*must (ship|receive)"):
                mt.solve(problem)
            continue
        plan = mt.solve(problem)
        assert plan.ranks[0] == pytest.approx(best, rel=1e-9, abs=1e-9)
        assert all(amount.is_ordered and amount.points[0] >= 0 for amount in plan.x.flat)
        for claim in (plan, plan.x, plan.to_frame(), plan.values[0]):
            assert mt.check(problem, claim).status == "efficient"
    assert 30 < sum(outcomes) < 200


def test_amounts_of_any_scale_side_by_side():
    problem = mt.Problem([[1, 9], [2, 3]], [Fuzzy(1e-6, 1e14, 1e15), Fuzzy(3, 4, 5)], [Fuzzy(1, 2, 9), Fuzzy(1, 1, 2)])
    for plan in (mt.solve(problem), mt.fully_fuzzy(problem).plan):
        assert mt.check(problem, plan).status != "impossible"


def test_the_papers_examples_are_judged():
    small, dali = mt.example("fully-fuzzy-2x2"), mt.example("dali")
    printed = mt.fully_fuzzy(small, repair=False).plan
    for claim in (printed, [[amount.points for amount in row] for row in printed.x]):
        verdict = mt.check(small, claim)
        assert verdict.status == "impossible"
        assert verdict.broken == ("D1 → O1 carries (50, 51, 46), which is no fuzzy number",)
    assert mt.check(small, mt.fully_fuzzy(small)).status == "efficient"
    assert mt.check(dali, (241.98, 352, 433.46)).status == "efficient"
    assert mt.check(dali, Fuzzy(200, 352, 433)).status == "impossible"
    verdict = mt.check(dali, Fuzzy(241.98, 352, 465.18))
    assert (verdict.status, verdict.witness.values) == ("dominated", (Fuzzy(241.98, 352, 433.46),))


def test_a_fuzzy_plan_is_told_what_it_breaks():
    problem = mt.Problem([[1, 2]], [Fuzzy(2, 4, 6)], [Fuzzy(1, 2, 3), Fuzzy(1, 2, 3)])
    assert mt.check(problem, [[Fuzzy(-1, 2, 3), (1, 2, 4)]]).broken[:2] == (
        "S1 → D1 carries (−1, 2, 3), which has a negative point",
        "S1 ships (0, 4, 7), but its supply is (2, 4, 6)",
    )


def test_with_two_objectives_a_fuzzy_plan_can_be_dominated():
    amounts = [Fuzzy(1, 2, 3, 4)] * 2
    problem = mt.Problem([[[1, 2], [2, 1]], [[1, 3], [3, 1]]], amounts, amounts)
    verdict = mt.check(problem, [[0, amounts[0]], [amounts[0], 0]])
    assert (verdict.status, verdict.witness) == ("dominated", mt.solve(problem))


@pytest.mark.parametrize(
    ("by", "rank"),
    [("mean", 3), ("graded-mean", 2.5), ("magnitude", 2), ("centroid", 3.4), (lambda f: f.points[-1], 9)],
)
def test_each_ranking(by, rank):
    crisp = mt.Problem([[Fuzzy(0, 1, 2, 9), None, 7]], [Fuzzy(5, 5, 5)], [1, 2, 2], "max").ranked(by)
    assert crisp == mt.Problem([[rank, None, 7]], [5], [1, 2, 2], "max")
    assert (by if isinstance(by, str) else "function") in crisp.note and "totals are equal" in crisp.note


def test_the_note_says_when_ranking_unbalances():
    problem = mt.Problem([[1], [2]], [Fuzzy(0, 0, 1, 9), Fuzzy(0, 5, 5, 6)], [Fuzzy(0, 5, 6, 15)])
    assert "unbalanced" in problem.ranked("centroid").note
    assert "unbalanced" not in problem.ranked().note + problem.ranked(lambda f: sum(four(f)) / 7).note
    assert mt.vogel(problem.ranked("centroid")).plan.values
    for bad in ("median", 3, lambda f: "high"):
        with pytest.raises(mt.ProblemError):
            problem.ranked(bad)
