"""A rounded plan is efficient only if it is the rounding of an efficient plan, cell by cell."""

import random
from fractions import Fraction

import numpy as np
import pytest

import mottools as mt

TENTHS = mt.Problem([[40, 41], [41, 41]], [3.33, 6.67], [6.67, 3.33])


def drawn(rng, objectives=1, top=9):
    """Amounts in hundredths, and prices with cents that are close together. One problem in three has a surplus."""
    m, n = rng.randint(2, 4), rng.randint(2, 4)
    x = np.array([[rng.randint(1, 100 * top) for _ in range(n)] for _ in range(m)])
    supply = x.sum(axis=1) + rng.choice([0, 0, rng.randint(1, 300)])
    costs = [[[rng.randint(4000, 4200) / 100 for _ in range(n)] for _ in range(m)] for _ in range(objectives)]
    return mt.Problem(costs, supply / 100, x.sum(axis=0) / 100)


def printed(plan):
    return "\n".join(" ".join(f"{x:.1f}" for x in row) for row in plan.x)


def is_rounding(plan, text):
    table = [list(map(Fraction, row.split())) for row in text.split("\n")]
    return all(
        abs(plan.shipments.get(cell, 0) - table[cell[0]][cell[1]]) <= Fraction(1, 20)
        for cell in np.ndindex(plan.problem.shape)
    )


def test_a_plan_on_other_routes_is_not_optimal_however_near_its_value():
    verdict = mt.check(TENTHS, "x12 = 3.3, x21 = 6.7")
    assert (verdict.status, verdict.witness) == ("dominated", mt.solve(TENTHS))
    assert "no optimal plan rounds to it" in str(verdict) and "better by 3.33" in str(verdict)


def test_a_half_may_be_rounded_either_way():
    p = mt.Problem([[1]], [3.65], [3.65])
    assert [mt.check(p, f"x11 = {x}").status for x in (3.5, 3.6, 3.7, 3.8)] == [
        "impossible",
        *["efficient"] * 2,
        "impossible",
    ]


@pytest.mark.parametrize(("objectives", "top"), [(1, 1), (1, 9), (1, 10**6), (2, 9), (3, 9)])
def test_the_rounding_of_an_efficient_plan_is_efficient(objectives, top):
    rng = random.Random(top + objectives)
    for _ in range(40):
        p = drawn(rng, objectives, top)
        best = mt.solve(p, weights=[rng.randint(1, 5) for _ in range(objectives)])
        for claim in (printed(best), [[float(f"{x:.1f}") for x in row] for row in best.x]):
            verdict = mt.check(p, claim)
            if not verdict.claim.exact and not verdict.claim.whole:
                assert verdict.status == "efficient", claim
                assert is_rounding(verdict.witness, printed(best))
                assert mt.check(p, verdict.witness).status == "efficient"


@pytest.mark.parametrize("objectives", [1, 2])
def test_the_rounding_of_a_poor_plan_is_not(objectives):
    rng, poor = random.Random(objectives), 0
    for _ in range(60):
        p = drawn(rng, objectives)
        start = mt.north_west(p).plan
        verdict = mt.check(p, printed(start))
        if min(start.shipments.values()) > 0.2 and not verdict.claim.exact:  # then its routes are beyond doubt
            assert verdict.status == mt.check(p, start).status
            assert is_rounding(verdict.claim.unrounded, printed(start))
            poor += verdict.status == "dominated"
    assert poor > 20


def test_each_line_may_fit_and_yet_no_plan():
    p = mt.Problem([[1, 2], [2, 1]], [1.03, 2.01], [1.01, 2.03])
    assert mt.check(p, "x11 = 1.0, x22 = 2.0").witness.x.tolist() == [[1.01, 0.02], [0, 2.01]]
    closed = mt.Problem([[1, None], [2, 1]], [1.01, 2.04], [1.10, 1.95])
    assert mt.check(closed, "x11 = 1.0, x22 = 2.0").broken == (
        "no plan that meets the amounts rounds to these shipments",
    )


def test_whole_amounts_leave_no_room_in_whole_or_empty_cells():
    p = mt.Problem([[4, 6, 9], [5, 3, 8]], [30, 40], [20, 25, 25])
    assert mt.check(p, [[20, 0, 10.1], [0, 25, 15]]).status == "impossible"


def test_fuzzy_shipments():
    amounts = [mt.Fuzzy(3.33, 4.33, 5.33), mt.Fuzzy(6.67, 8.67, 10.67)]
    p = mt.Problem([[40, 41], [41, 41]], amounts, amounts[::-1])
    low, high = "(3.3, 4.3, 5.3)", "(6.7, 8.7, 10.7)"
    assert mt.check(p, f"x11 = {low}, x21 = {low}, x22 = {low}").status == "efficient"
    assert mt.check(p, f"x12 = {low}, x21 = {high}").status == "dominated"
