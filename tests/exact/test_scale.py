"""Claims of known status, from homework amounts to a billion units, with prices in cents."""

import itertools
import operator
import random
from fractions import Fraction

import numpy as np
import pytest
from reference import assert_feasible

import mottools as mt
from mottools.exact import budget, integer, lemon, listing, whole_front
from mottools.exact.zones import Zones
from mottools.workbench.model import Model

COSTS = [
    [[13, 14, 2, 9, 17], [16, 13, 10, 16, 12], [19, 7, 17, 5, 10], [5, 4, 20, 9, 18]],
    [[20, 5, 10, 4, 3], [11, 16, 18, 4, 12], [14, 11, 20, 7, 18], [16, 15, 17, 9, 2]],
    [[18, 1, 3, 13, 1], [20, 16, 11, 8, 11], [3, 7, 19, 8, 8], [5, 18, 15, 3, 3]],
]


def homework(times):
    return mt.Problem(COSTS, np.array([11, 5, 1, 3]) * times, np.array([4, 6, 8, 1, 1]) * times)


def priced(rng, size=None, objectives=None, units=None):
    size = size or (rng.randint(2, 4), rng.randint(3, 4))
    units = units or 10 ** rng.randint(1, 9)
    drawn = mt.random_problem(rng.randrange(10**9), size, objectives or rng.randint(2, 3), units=units, max_cost=99999)
    return mt.Problem(drawn.costs / 100, drawn.supply, drawn.demand)


def totals(problem, x):
    cents = np.rint(problem.costs * 100).astype(int).astype(object)
    return tuple(Fraction((table * x.astype(object)).sum(), 100) for table in cents)


def test_the_optimum_with_totals_of_ten_million_is_efficient():
    costs = [
        [[45563, 88879, 62921], [72852, 40685, 85576], [66197, 64301, 27333]],
        [[54011, 76611, 88646], [7511, 940, 7141], [8190, 81892, 34906]],
    ]
    problem = mt.Problem(costs, [1678582, 3802003, 4519415], [2978821, 3151723, 3869456])
    for claim in (mt.solve(problem, 1), mt.solve(problem, 1).values):
        assert mt.check(problem, claim).status == "efficient"


def test_thousands_of_claims_whose_status_follows_from_a_weighted_sum(problems=500, seed=1):
    rng, cent = random.Random(seed), Fraction(1, 100)
    for _ in range(problems):
        problem = priced(rng)
        best = mt.solve(problem, weights=[rng.randint(1, 9) for _ in problem.objectives])
        first, *rest = totals(problem, best.x)
        claims = [(best, "efficient"), ((first, *rest), "efficient"), ((first - cent, *rest), "impossible")]
        for claim, status in [*claims, ((first + cent, *rest), "dominated")]:
            verdict = mt.check(problem, claim)
            assert (verdict.status, verdict.proved) == (status, True)
            assert verdict.attained or status != "efficient"


def test_the_values_of_a_plan_are_never_said_to_be_unattained():
    rng, settled = random.Random(2), 0
    for _ in range(40):
        problem = priced(rng, (3, 3))
        verdict = mt.check(problem, totals(problem, mt.north_west(problem).plan.x))
        assert verdict.attained is not False and verdict.status != "impossible"
        assert_feasible(problem, verdict.witness.x)
        settled += verdict.attained is True
    assert settled == 40


def test_unsupported_points_stay_efficient_when_a_billion_units_ride_along():
    """A large amount on a route that beats all others in both objectives moves the whole front, unchanged."""
    rng, unsupported = random.Random(3), 0
    for _ in range(12):
        small = priced(rng, (3, 3), 2, 14)
        costs = small.costs
        costs[:, 0, 0] = -5000.01
        small = mt.Problem(costs, small.supply, small.demand)
        large = mt.Problem(costs, np.add(small.supply, [10**9, 0, 0]), np.add(small.demand, [10**9, 0, 0]))
        front = mt.pareto_front(small)
        moved = [tuple(z - Fraction(500001, 100) * 10**9 for z in totals(small, plan.x)) for plan in front.plans]
        assert [totals(large, plan.x) for plan in mt.pareto_front(large).plans] == moved
        for first, second in moved:
            assert mt.check(large, (first, second)).status == "efficient"
            assert mt.check(large, (first, second - Fraction(1, 100))).status == "impossible"
        unsupported += front.supported.count(False)
    assert unsupported


def test_the_compromise_is_efficient_and_close_to_the_fractional_one():
    rng = random.Random(4)
    for _ in range(25):
        problem = priced(rng, (3, 3), units=10 ** rng.randint(6, 9))
        whole, fractional = (mt.exponential_membership(problem, integer=flag) for flag in (True, False))
        assert 0 <= whole.details["beta"] - fractional.details["beta"] < 1e-2
        assert mt.check(problem, whole).status == "efficient"
        assert not any("not proved" in step.text for step in whole.steps)


def test_what_rests_on_highs_at_a_large_scale_is_called_unproved(monkeypatch):
    monkeypatch.setattr(integer, "MAX_LINES", 0)
    monkeypatch.setattr(listing, "MAX_BYTES", 0)
    small = mt.example("de-yadav")
    large = mt.Problem(small.costs * 10_000 + [[0, 0, 0, 1], [0, 3, 0, 0], [0, 0, 0, 0]], small.supply, small.demand)
    for problem, safe in ((small, True), (large, False)):
        front = mt.pareto_front(problem)
        verdict = mt.check(problem, front.plans[front.supported.index(False)])
        assert (verdict.status, verdict.proved) == ("efficient", safe)
        for words in (front, verdict, mt.exponential_membership(problem).steps[-3].text):
            assert ("not proved" in str(words)) != safe


@pytest.fixture
def ticks(monkeypatch):
    """A clock that moves a millisecond each time it is read."""
    counter = itertools.count()
    monkeypatch.setattr(budget, "time", type("Clock", (), {"monotonic": lambda: next(counter) / 1000}))
    return counter


@pytest.mark.parametrize("times", [50, 500])
def test_a_front_that_is_plainly_too_large_is_refused_before_any_listing(monkeypatch, times):
    monkeypatch.delattr(whole_front, "list_plans")
    with pytest.raises(mt.ProblemError, match=r"20,000 points.*max_points=.*integer=False"):
        mt.pareto_front(homework(times))


@pytest.mark.parametrize("count", [2, 3, 4])
@pytest.mark.parametrize("base", [0, 2**53, 10**30])
def test_zones_hold_just_the_points_that_are_not_dominated(count, base):
    rng, side = random.Random(count), 12 // count + 2
    for _ in range(15):
        zones, known = Zones((base + side - 1,) * count, base + side), []
        for batch in (rng.choice([1, 9]), 1, 9):
            known += [tuple(base + rng.randrange(side) for _ in range(count)) for _ in range(batch)]
            zones.add(known[-batch:])
            tops = zones.tops.tolist()
            for y in itertools.product(range(base, base + side), repeat=count):
                beaten = any(all(map(operator.le, point, y)) for point in known)
                assert any(all(map(operator.le, y, top)) for top in tops) != beaten
            assert len(tops) <= 2 * len(zones.points) + 1 or count == 4


@pytest.mark.parametrize(("seed", "objectives", "units", "top"), [(1, 3, 60, 20), (0, 2, 300, 4), (2, 3, 40, 10**12)])
def test_leaving_out_repeats_or_listing_by_shorter_stages_changes_no_front(monkeypatch, seed, objectives, units, top):
    problem = mt.random_problem(seed, (4, 5) if objectives == 3 else (9, 9), objectives, units=units, max_cost=top)
    front = mt.pareto_front(problem)
    assert [plan.values for plan in front.plans] == front.points
    monkeypatch.setattr(listing, "_past_repeats", lambda points, step, fewest, most: fewest)
    assert mt.pareto_front(problem).points == front.points
    monkeypatch.setattr(listing, "MAX_BYTES", 3_000_000)
    assert mt.pareto_front(problem).points == front.points


def test_a_front_of_ten_thousand_points_is_usable_and_stored_small():
    problem = mt.random_problem(0, (4, 5), 3, units=200, max_cost=20)
    front = mt.pareto_front(problem, max_points=11_931)
    assert (len(front), sum(front.supported), len(front.to_frame())) == (11_931, 3302, 11_931)
    for view in (front, mt.plot_front(front), mt.explore.front(front)):
        assert len(view._repr_mimebundle_()["text/html"]) < 300_000
    with pytest.raises(mt.ProblemError, match="11,930 points"):
        mt.pareto_front(problem, max_points=11_930)


def test_compare_and_the_editor_say_which_front_they_used():
    assert set(mt.compare(homework(50)).front) == {"continuous"}
    assert set(mt.compare(mt.example("kaur")).front) == {"integer"}
    model = Model()
    reply = model.reply({"ask": "front", "table": model.table_of(homework(50)), "ran": [], "number": 1})
    assert "too large to list here. The continuous front" in reply["words"]


def test_advice_names_only_what_the_call_takes(ticks):
    with pytest.raises(mt.ProblemError, match="20,000 points") as caught:
        mt.compare(homework(50), integer=True)
    assert "integer=False" in str(caught.value) and "max_points" not in str(caught.value)
    with pytest.raises(mt.ProblemError, match="seconds="):
        mt.compare(homework(1), seconds=0.01)


def test_the_walk_counts_each_plan_once(monkeypatch):
    monkeypatch.setattr("mottools.papers.loop_walk.method.MAX_PLANS", 101)
    costs = [[[1, 2], [2, 1]], [[2, 1], [1, 2]]]
    assert len(mt.loop_walk(mt.Problem(costs, [100, 100], [100, 100])).plans) == 101
    with pytest.raises(mt.ProblemError, match="more than 101"):
        mt.loop_walk(mt.Problem(costs, [101, 101], [101, 101]))


def test_assignment_fronts_are_the_same_by_listing_and_by_search(monkeypatch):
    problem = mt.Problem(list(np.random.default_rng(2).integers(0, 20, (2, 16, 16))), [1] * 16, [1] * 16)
    listed = mt.pareto_front(problem).points
    monkeypatch.setattr("mottools.exact.listing.MAX_BYTES", 0)
    assert mt.pareto_front(problem).points == listed and len(listed) > 20


def test_a_vast_front_is_refused_before_its_plans_are_written_out(monkeypatch):
    written = []
    flow = listing.Listing.flow
    monkeypatch.setattr(listing.Listing, "flow", lambda *given: written.append(1) or flow(*given))
    with pytest.raises(mt.ProblemError, match="budget of 20,000 points"):
        mt.pareto_front(mt.random_problem(3, (4, 4), 4, units=2000, max_cost=20))
    assert len(written) < 100_000


@pytest.mark.parametrize("units", [40, 10**9, 10**12])
def test_lemon_is_given_no_total_beyond_its_integers(monkeypatch, units):
    totals, solve_with = [], lemon._lemon

    def watched(cost, places, supply, demand):
        totals.append(int(np.ptp(cost.ravel()[places])) * int(supply.sum()))
        return solve_with(cost, places, supply, demand)

    problem = mt.random_problem(1, (6, 7), units=units, max_cost=10**12)
    monkeypatch.setattr(lemon, "_lemon", watched)
    verdict = mt.check(problem, mt.solve(problem, weights=(10**6 + 1, 999)))
    assert verdict.status == "efficient" and verdict.proof is not None and 0 < max(totals) < 2**63
