"""The traced methods on problems that are not in the papers."""

import dataclasses
import itertools
import math
import random

import numpy as np
import pytest
from reference import all_plans, all_points, as_good, assert_feasible, awkward, front_of, network_optimum, signed

import mottools as mt
from mottools.methods.basis import Basis
from mottools.papers.catalogue import PAPERS

STARTS = [mt.north_west, mt.least_cost, mt.vogel]
METHODS = [*STARTS, mt.modi, *(paper.method for paper in PAPERS if not paper.fuzzy_amounts)]


def test_modi_agrees_with_networkx_on_1000_round_numbered_problems():
    rng, degenerate, long_loops = random.Random(1), 0, 0
    for seed in range(1000):
        drawn = mt.random_problem(
            seed, (rng.randint(2, 5), rng.randint(3, 6)), 1, units=rng.randint(7, 14), max_cost=rng.choice([4, 20])
        )
        problem = mt.Problem(drawn.costs, np.array(drawn.supply) * 10, np.array(drawn.demand) * 10)
        run = mt.modi(problem, start=STARTS[seed % 3])
        assert run.plan.values == (network_optimum(problem),)
        assert_feasible(problem, run.plan.x)
        degenerate += any(step.title == "Complete the basis" for step in run.steps)
        long_loops += any(len(step.exhibit.loop) > 4 for step in run.steps)
    assert degenerate > 500 and long_loops > 200


def test_blands_rule_takes_over_when_a_basis_comes_back(monkeypatch):
    class Everything(set):
        def __contains__(self, _):
            return True

    monkeypatch.setattr(Basis, "stalled", property(lambda _: Everything(), lambda *_: None), raising=False)
    for seed in range(30):
        problem = mt.random_problem(seed, (5, 5), 1, units=5)
        run = mt.modi(problem, start=mt.north_west)
        assert run.plan.values == (network_optimum(problem),)
        assert all("Bland" in step.text for step in run.steps if step.title == "Choose the entering cell")


@pytest.mark.parametrize("method", METHODS)
def test_every_method_gives_a_feasible_plan_unless_there_is_none(method):
    rng = random.Random(2)
    for _ in range(150):
        problem = awkward(rng, 2 if method is mt.loop_walk else None)
        best = network_optimum(problem)
        if best is None:
            with pytest.raises(mt.ProblemError, match="infeasible"):
                method(problem)
            continue
        run = method(problem)
        for plan in run.plans:
            assert_feasible(problem, plan.x)
        assert all(step.text.endswith(".") for step in run.steps)
        if method is mt.modi:
            assert run.plan.ranks[0] == float(best)
        if method is mt.loop_walk:
            assert all(float(network_optimum(problem, k)) in [plan.ranks[k] for plan in run.plans] for k in (0, 1))


def test_the_starts_on_a_table_worked_by_hand():
    problem = mt.Problem([[7, 20, 13, 19], [1, 10, 17, 16], [9, 10, 9, 11]], [40, 30, 30], [30, 30, 30, 10])
    assert mt.north_west(problem).plan.x.tolist() == [[30, 10, 0, 0], [0, 20, 10, 0], [0, 0, 20, 10]]
    assert mt.least_cost(problem).plan.x.tolist() == [[0, 30, 0, 10], [30, 0, 0, 0], [0, 0, 30, 0]]
    assert "10 − 1 = 9, in row S2" in mt.vogel(problem).steps[1].text


def test_fuzzy_costs_are_compared_by_rank():
    for method, k in itertools.product([*STARTS, mt.modi], (0, 1)):
        fuzzy, crisp = (method(mt.example(name), objective=k).plan for name in ("sheikhi", "aneja-nair"))
        assert (fuzzy.x == crisp.x).all() and tuple(total.rank for total in fuzzy.values) == crisp.values


def test_modi_starts_from_any_plan():
    problem = mt.example("diaz")
    for start in (mt.maximum_cost, mt.product_approach(problem), *mt.pareto_front(problem).plans[::20]):
        assert mt.modi(problem, start, "Z2").plan.values[1] == 72
    with pytest.raises(mt.ProblemError, match="does not fit"):
        mt.modi(mt.Problem([[1, 2]], [3], [1, 2]), mt.solve(mt.Problem([[1, 2]], [3], [2, 1])))


def test_each_adjustment_is_explained():
    problem = mt.Problem([[5, 9], [7, None], [1, 1]], [4, 4, 0], [4, 5], sense="max")
    story = " ".join(step.text for step in mt.north_west(problem).steps)
    for words in (
        "closed",
        "amount of S3 is 0",
        "shortfall from the largest, 9",
        "dummy source",
        "Unmet demand: 1 at D2",
        "stuck",
    ):
        assert words in story


@pytest.mark.parametrize("method", [mt.maximum_cost, mt.product_approach])
def test_a_dummy_changes_no_membership_and_no_maximum(method):
    diaz = mt.example("diaz")
    plain, spare = method(diaz), method(mt.Problem(diaz.costs, [5, 4, 2, 19], diaz.demand))
    for key in {"memberships", "product", "row_maxima", "column_maxima"} & set(plain.details):
        assert spare.details[key] == plain.details[key]
    assert spare.details["rounds"][0] == plain.details["rounds"][0]


def test_exponential_membership_finds_the_least_beta_and_is_efficient():
    rng = random.Random(3)
    for place in range(80):
        problem = awkward(rng, whole=True, most=4) if place % 2 else mt.random_problem(place, (3, 3), 3, units=10)
        if not (points := all_points(problem)):
            continue
        alphas = [rng.choice([1, 2, 5]) for _ in problem.objectives]
        run = mt.exponential_membership(problem, alphas)
        ends = [sorted(axis) for axis in zip(*(signed(problem, row) for row in run.details["payoff"]))]

        def beta(point, ends=ends, alphas=alphas, problem=problem):
            shares = zip(alphas, map(float, signed(problem, point)), ends)
            return max(
                a * (z - e[0]) / (e[-1] - e[0]) if e[-1] > e[0] else 0 if z <= e[0] else math.inf for a, z, e in shares
            )

        assert run.details["beta"] == pytest.approx(min(map(beta, points)), abs=1e-12)
        assert run.plan.ranks in [tuple(map(float, point)) for point in front_of(problem, points)]
        assert mt.exponential_membership(problem, alphas, integer=False).details["beta"] <= run.details["beta"]


def test_the_loop_walk_goes_beyond_the_paper_where_rectangles_stall():
    runs = [mt.loop_walk(mt.random_problem(seed)) for seed in range(20)]
    for run in runs:
        for loop in run.details["loops"]:
            assert loop["beyond_paper"] or len(loop["corners"]) == 4
        points = [plan.values for plan in run.plans]
        beaten = [any(q != p and as_good(run.problem, q, p) for q in points) for p in points]
        assert list(run.details["dominated"]) == beaten
    assert sum(any(step.title.startswith("Beyond the paper") for step in run.steps) for run in runs) > 10


def levels(entries):
    return [[entry.points[t] for entry in entries] for t in range(3)]


def test_the_fuzzy_repair_is_the_optimum_over_all_ordered_plans():
    rng, repaired = random.Random(4), 0
    for _ in range(150):

        def triangles(count, low, high):
            return [mt.Fuzzy(*sorted(rng.randint(low, high) for _ in range(3))) for _ in range(count)]

        supply = triangles(2, 0, 5)
        demand = supply[::-1] if rng.random() < 0.5 else triangles(2, 0, 5)
        sense, costs = rng.choice(["min", "max"]), [triangles(2, -4, 12) for _ in range(2)]
        problem = mt.Problem(costs, supply, demand, sense)

        def score(x, costs=costs, sense=sense):
            total = sum(costs[i][j] * x[i][j] for i in (0, 1) for j in (0, 1))
            low, middle, high = (total if sense == "min" else -total).points
            return 0.5 * middle - 0.2 * (high - low) + 0.3 * (low + high)

        tables = [all_plans(mt.Problem(np.ones((2, 2)), a, b)) for a, b in zip(levels(supply), levels(demand))]
        ordered = [
            (a, b, c) for a in tables[0] for b in tables[1] if (a <= b).all() for c in tables[2] if (b <= c).all()
        ]
        if not ordered:
            with pytest.raises(mt.ProblemError, match="lower ≤ middle ≤ upper"):
                mt.fully_fuzzy(problem)
            continue
        run = mt.fully_fuzzy(problem)
        best = min(score([[mt.Fuzzy(*(p[i, j] for p in parts)) for j in (0, 1)] for i in (0, 1)]) for parts in ordered)
        assert score(run.plan.x) == pytest.approx(best)
        assert all(amount.is_ordered for amount in run.plan.x.flat)
        repaired += run.details["repaired"]
    assert repaired > 20


def test_fully_fuzzy_takes_awkward_crisp_amounts():
    rng = random.Random(5)
    for _ in range(100):
        problem = awkward(rng)
        if network_optimum(problem) is None:
            with pytest.raises(mt.ProblemError, match="infeasible"):
                mt.fully_fuzzy(problem)
        else:
            x = mt.fully_fuzzy(problem).plan.x
            for t in range(3):
                assert_feasible(problem, [[amount.points[t] for amount in row] for row in x])


@pytest.mark.parametrize(
    ("call", "advice"),
    [
        (lambda: mt.loop_walk(mt.example("diaz")), "exponential_membership"),
        (lambda: mt.fully_fuzzy(mt.example("sheikhi")), r"S1 → D2 is the trapezoid.*ranked\(\)"),
        (lambda: mt.vogel(mt.example("dali")), r"ranked\(\)"),
        (lambda: mt.vogel(mt.Problem(np.ones((101, 2)), [1] * 101, [1, 1])), "100×100.*solve"),
        (lambda: mt.vogel(mt.example("kaur"), objective=2), "Counting starts at 0"),
        (lambda: mt.vogel("kaur"), "mt.example"),
        (lambda: mt.loop_walk(mt.random_problem(1, units=10**9)), "larger units"),
        (lambda: mt.exponential_membership(mt.example("kaur"), alpha=0), "positive"),
        (lambda: mt.exponential_membership(mt.example("kaur"), bounds=[(9, 1), (1, 9)]), r"Z1.*\(low, high\)"),
        (lambda: mt.exponential_membership(mt.example("kaur"), bounds=[(1, 1), (1, 99)]), "Z1 at 1"),
        (lambda: mt.fully_fuzzy(mt.example("dali"), (1, -1, 1)), "negative"),
        (lambda: mt.all_answers(mt.exponential_membership(mt.example("kaur"))), "bounds="),
    ],
)
def test_a_method_that_does_not_apply_says_what_does(call, advice):
    with pytest.raises(mt.ProblemError, match=advice):
        call()


def least_cost_plans(cost, supply, demand):
    """Every plan of the least cost rule, by plain recursion."""
    cells = [(i, j) for i, j in np.ndindex(cost.shape) if supply[i] and demand[j]]
    if not cells:
        return {frozenset()}
    plans = set()
    for i, j in (cell for cell in cells if cost[cell] == min(cost[other] for other in cells)):
        a, b, amount = list(supply), list(demand), min(supply[i], demand[j])
        a[i], b[j] = a[i] - amount, b[j] - amount
        plans |= {rest | {(i, j, amount)} for rest in least_cost_plans(cost, a, b)}
    return plans


def test_all_answers_misses_none_and_replays_each():
    for seed in range(25):
        problem = mt.random_problem(seed, (3, 4), 1, units=12, max_cost=3)
        answers = mt.all_answers(mt.least_cost(problem))
        found = [frozenset((i, j, x) for (i, j), x in np.ndenumerate(run.plan.x) if x) for run in answers]
        assert len(found) == len(set(found))
        assert set(found) == least_cost_plans(problem.costs[0], problem.supply, problem.demand)
        assert all(any("departs from the default" in step.text for step in run.steps) for run in answers[1:])


def test_steps_are_immutable_and_repeatable():
    first, second = (mt.modi(mt.example("diaz")) for _ in range(2))
    assert first.steps == second.steps
    with pytest.raises(dataclasses.FrozenInstanceError):
        first.steps[0].text = ""
    with pytest.raises(TypeError):
        first.steps[-1].exhibit.x[0, 0] = 1


def test_traces_take_50_by_50():
    problem = mt.random_problem(1, (50, 50), 1, units=1000, max_cost=99)
    assert mt.modi(problem).plan.values == (network_optimum(problem),)


def test_all_answers_follows_ties_in_every_stage_of_a_method():
    problem = mt.Problem([[[1, 1], [1, 1]]] * 2, [1, 1], [1, 1])
    run = mt.loop_walk(problem)
    replays = []
    answers = mt.all_answers(dataclasses.replace(run, replay=lambda s: replays.append(run.replay(s)) or replays[-1]))
    assert len(answers) == 2 and len({each.details["optima"] for each in replays}) == 4


def every_breaking(run, script=()):
    other = run.replay(script)
    yield other.plan
    for place in range(len(script), len(other.forks)):
        for option in range(1, other.forks[place].options):
            yield from every_breaking(run, (*(fork.taken for fork in other.forks[:place]), option))


@pytest.mark.parametrize("method", [mt.loop_walk, mt.fully_fuzzy, mt.modi, mt.maximum_cost])
def test_all_answers_agrees_with_trying_every_breaking(method):
    for seed in range(6):
        run = method(mt.random_problem(seed, (2, 3), units=7, max_cost=3))
        assert {each.plan for each in mt.all_answers(run)} == set(every_breaking(run))


def test_all_answers_does_not_multiply_the_ties_of_separate_stages():
    run, replays = mt.loop_walk(mt.Problem(np.ones((2, 3, 3)), [3, 5, 9], [4, 6, 7])), itertools.count(1)
    answers = mt.all_answers(dataclasses.replace(run, replay=lambda script: next(replays) and run.replay(script)))
    assert len(answers) == len(mt.all_answers(mt.vogel(run.problem))) and next(replays) < 2000


def test_modis_last_margins_prove_its_plan():
    for seed in range(20):
        problem = mt.random_problem(seed, objectives=1)
        run = mt.modi(problem)
        u, v = np.array(run.details["u"]), np.array(run.details["v"])
        assert (problem.costs[0] >= u[:, None] + v).all()
        assert u @ problem.supply + v @ problem.demand == run.plan.values[0]
