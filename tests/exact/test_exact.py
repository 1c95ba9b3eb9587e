"""solve, pareto_front and nearest, against enumeration and networkx."""

import math
import random
from fractions import Fraction

import numpy as np
import pytest
from reference import all_points, assert_feasible, awkward, floats, front_of, network_optimum, signed

import mottools as mt
from mottools.exact import budget, listing, optimum


def small_problems(count, seed):
    rng = random.Random(seed)
    for place in range(count):
        k = 2 + place % 3
        if place % 2:
            yield awkward(rng, k, whole=True, most=4)
        else:
            yield mt.random_problem(rng.randrange(10**6), (3, rng.randint(3, 4)), k, units=rng.randint(5, 11))


def lp(points, costs, bounds):
    """The least weighted sum over the blends of points that stay within bounds; inf if none does."""
    import highspy

    model = highspy.Highs()
    model.silent()
    shares = model.addVariables(len(points), lb=0)
    model.addConstr(shares.sum() == 1)
    blend = [(shares * axis).sum() for axis in np.array(points, dtype=float).T]
    for total, bound in zip(blend, bounds):
        model.addConstr(total <= float(bound))
    model.minimize(sum(w * total for w, total in zip(costs, blend)))
    return model.getObjectiveValue() if model.getModelStatus() == highspy.HighsModelStatus.kOptimal else math.inf


def test_integer_fronts_agree_with_enumeration():
    compared = 0
    for problem in small_problems(360, 1):
        points = all_points(problem)
        if not points:
            with pytest.raises(mt.ProblemError, match="infeasible"):
                mt.pareto_front(problem)
            continue
        front, expected = mt.pareto_front(problem), front_of(problem, points)
        assert floats(front.points) == floats(expected)
        assert [plan.ranks for plan in front.plans] == front.points
        for plan in front.plans:
            assert_feasible(problem, plan.x)
        for k in range(len(problem.objectives)):
            best = min(points, key=lambda point: (signed(problem, point)[k], signed(problem, point)))
            assert floats([mt.solve(problem, k).ranks]) == floats([best])
        compared += 1
    assert compared > 300


def test_searching_zones_alone_finds_the_same_fronts(monkeypatch):
    monkeypatch.setattr(listing, "MAX_BYTES", 0)
    for problem in small_problems(90, 2):
        if points := all_points(problem):
            assert floats(mt.pareto_front(problem).points) == floats(front_of(problem, points))


@pytest.mark.parametrize("objectives", [2, 3, 4])
def test_extreme_and_supported_points_agree_with_linear_programs(objectives):
    for seed in range(12):
        problem = mt.random_problem(seed, (3, 4), objectives, units=7, max_cost=4 + seed)
        front, ones = mt.pareto_front(problem), [1] * objectives
        points = front.points
        supported = [lp(points, ones, bounds=p) > sum(p) - 1e-7 for p in points]
        extreme = [
            p for p in points if len(points) == 1 or lp([q for q in points if q != p], ones, bounds=p) == math.inf
        ]
        assert front.supported == supported
        assert mt.pareto_front(problem, integer=False).points == extreme


@pytest.mark.parametrize("by_pivoting", [False, True])
def test_solve_agrees_with_networkx_on_awkward_problems(monkeypatch, by_pivoting):
    if by_pivoting:
        monkeypatch.setattr(optimum, "_by_lemon", lambda net, cost, allowed, start: list(start or []))
    rng = random.Random(3)
    for _ in range(250):
        problem = awkward(rng, side=7)
        best = network_optimum(problem)
        if best is None:
            with pytest.raises(mt.ProblemError, match="infeasible"):
                mt.solve(problem)
        else:
            plan = mt.solve(problem)
            assert plan.ranks[0] == float(best)
            assert_feasible(problem, plan.x)


@pytest.mark.parametrize("kind", ["whole", "huge", "closed", "distance", "ties"])
def test_solve_prices_cells_in_on_larger_tables(kind):
    rng = np.random.default_rng(4)
    size = (101, 103) if kind == "distance" else (45, 60)
    costs = {
        "whole": rng.integers(1, 1000, size),
        "huge": np.where(rng.random(size) < 0.93, 10**14, 0) + rng.integers(1, 9, size),
        "closed": np.where(rng.random(size) < 0.8, np.inf, rng.integers(1, 99, size) / 100),
        "distance": np.linalg.norm(rng.random((size[0], 1, 2)) - rng.random((size[1], 2)), axis=2),
        "ties": rng.integers(0, 2, size),
    }[kind]
    problem = mt.Problem(costs, rng.integers(5, 30, size[0]), rng.integers(5, 30, size[1]))
    plan, best = mt.solve(problem), network_optimum(problem)
    assert_feasible(problem, plan.x)
    assert plan.values[0] == (best if kind == "huge" else pytest.approx(float(best), rel=1e-10))
    assert mt.check(problem, plan).status == "efficient"


def test_solve_takes_2000_by_2000():
    rng = np.random.default_rng(5)
    costs = rng.integers(2, 1000, (2000, 2000))
    costs[np.arange(2000), rng.permutation(2000)] = 1  # one assignment costs 1 a unit, and nothing is cheaper
    assert mt.solve(mt.Problem(costs, [3] * 2000, [3] * 2000)).values == (6000,)


def test_weighted_sums_respect_sense_and_units():
    rng = random.Random(6)
    for problem in small_problems(60, 7):
        weights = [Fraction(rng.randint(1, 30), 10) for _ in problem.objectives]
        if points := all_points(problem):
            best = min(
                points, key=lambda p: (sum(w * z for w, z in zip(weights, signed(problem, p))), signed(problem, p))
            )
            assert floats([mt.solve(problem, weights=weights).ranks]) == floats([best])


def test_decimal_costs_tie_exactly():
    problem = mt.Problem([[[0.1, 0.3], [0, 0.2]], [[1, 2], [2, 1]]], [1, 1], [1, 1])
    assert mt.pareto_front(problem).points == [(0.3, 2)]


def test_amounts_that_are_not_whole_give_the_continuous_front():
    problem = mt.Problem([[[1, 2], [2, 1]], [[2, 1], [1, 2]]], [1.5, 1.5], [1.5, 1.5])
    front = mt.pareto_front(problem)
    assert (front.integer, front.points) == (False, [(3, 6), (6, 3)]) and "continuous" in str(front)
    with pytest.raises(mt.ProblemError, match="not whole"):
        mt.pareto_front(problem, integer=True)
    for norm in (2, "max"):
        assert front.nearest(norm).values == (4.5, 4.5)


@pytest.mark.parametrize("scaled", [False, True])
@pytest.mark.parametrize("norm", [1, 2, math.inf])
def test_nothing_on_the_front_is_nearer_than_nearest(norm, scaled):
    problem = mt.example("diaz")
    whole, corners = mt.pareto_front(problem), mt.pareto_front(problem, integer=False)
    blends = np.random.default_rng(8).dirichlet([0.08] * len(corners), 5000) @ np.array(corners.points)
    for front, rivals in ((whole, whole.points), (corners, [*blends, *whole.points])):
        units = np.ptp(front.points, axis=0) if scaled else 1
        plan = front.nearest(norm, scaled)
        own, *others = np.linalg.norm((np.array([plan.values, *rivals]) - front.ideal) / units, norm, axis=1)
        assert own <= min(others) + 1e-9
        assert mt.check(problem, plan, front.integer).status == "efficient"


def test_a_front_over_budget_is_refused_whole():
    diaz = mt.example("diaz")
    assert len(mt.pareto_front(diaz, max_points=160)) == 160
    with pytest.raises(mt.ProblemError, match=r"budget of 159 points.*max_points=.*integer=False"):
        mt.pareto_front(diaz, max_points=159)
    with pytest.raises(mt.ProblemError, match=r"budget of .* seconds.*seconds="):
        mt.pareto_front(diaz, seconds=1e-6)
    with pytest.raises(mt.ProblemError, match="budget of 20,000 points"):
        mt.pareto_front(mt.random_problem(1, units=10**9))


def test_long_work_shows_a_bar_and_can_be_interrupted(monkeypatch):
    class Bar:
        n, closed = 0, False

        def __init__(self, **_):
            bars.append(self)

        def set_postfix_str(self, *_, **__):
            pass

        def update(self, _):
            self.n += 1
            if self.n == 500:  # raised here, since Python drops a real signal that lands in a finaliser
                raise KeyboardInterrupt

        def close(self):
            self.closed = True

    bars = []
    monkeypatch.setattr(budget, "QUIET_SECONDS", 0)
    monkeypatch.delenv("MOTTOOLS_NO_PROGRESS")
    monkeypatch.setattr("tqdm.auto.tqdm", Bar)
    with pytest.raises(KeyboardInterrupt):
        mt.pareto_front(mt.random_problem(1, (15, 15), 3, units=300, max_cost=99), max_points=10**8)
    assert [bar.closed for bar in bars] == [True]


def test_an_infeasible_problem_names_both_sides():
    costs = [[1, None, None], [2, None, None], [3, 4, 5]]
    problem = mt.Problem(costs, [5, 5, 2], [6, 3, 3], sources=[*"ABC"], destinations=[*"XYZ"])
    with pytest.raises(mt.ProblemError) as caught:
        mt.solve(problem)
    assert "Y and Z must receive 6, but open routes lead only from C, with a supply of 2" in str(caught.value)
    assert "A and B must ship 10, but open routes lead only to X, with a demand of 6" in str(caught.value)
