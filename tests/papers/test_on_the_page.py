"""The notebooks' own code for each method agrees with the package, and their prose with both."""

import ast
import itertools
import random
import re
from pathlib import Path

import nbformat
import numpy as np
import pytest

import mottools as mt

NOTEBOOKS = Path(__file__).parents[2] / "notebooks"


def on_the_page(name, function=None):
    """The method `name`, or another function of its notebook, as the cells define it."""
    names = {}
    for cell in nbformat.read(next(NOTEBOOKS.glob(f"*_{name}.ipynb")), 4).cells:
        if cell.source.startswith(("import ", "from ")) or "method" in cell.metadata.get("tags", ()):
            exec(cell.source, names)
        elif function and cell.cell_type == "code":
            definitions = [node for node in ast.parse(cell.source).body if isinstance(node, ast.FunctionDef)]
            exec(compile(ast.Module(definitions, []), "<cell>", "exec"), names)
    return names[function or name]


def problems(count, objectives=(1, 2, 3)):
    """Small costs, so that ties are common."""
    rng = random.Random(1)
    for seed in range(count):
        size = rng.randint(1, 5), rng.randint(1, 5)
        yield mt.random_problem(seed, size, rng.choice(objectives), units=20, max_cost=rng.choice([3, 12]))


@pytest.mark.parametrize("method", [mt.maximum_cost, mt.product_approach])
def test_the_heuristics(method):
    page = on_the_page(method.__name__)
    for problem in problems(150):
        assert page(problem).tolist() == method(problem).plan.x.tolist()


def test_exponential_membership():
    page = on_the_page("exponential_membership")
    for problem in problems(25):
        plan, beta = page(problem, 3)
        assert not mt.check(problem, plan).broken
        assert beta == pytest.approx(mt.exponential_membership(problem, 3).details["beta"], abs=1e-3)


def test_the_loop_walk_up_to_where_it_stalls():
    page, whole = on_the_page("loop_walk"), 0
    for problem in problems(150, [2]):
        run = mt.loop_walk(problem)
        points = {plan.values for plan in run.plans}
        stalled = any(step.title.endswith("Stalled") for step in run.steps)
        assert set(page(problem)) <= points if stalled else set(page(problem)) == points
        whole += len(points) > 2 and not stalled
    assert whole > 20


def test_fully_fuzzy():
    page, rng = on_the_page("fully_fuzzy"), np.random.default_rng(1)
    for _ in range(30):
        x = rng.integers(1, 10, (3, 3, 3)).cumsum(axis=2)
        supply, demand = ([mt.Fuzzy(*points) for points in x.sum(axis=axis)] for axis in [1, 0])
        costs = [[mt.Fuzzy(*points) for points in row] for row in np.sort(rng.integers(1, 20, (3, 3, 3)))]
        problem = mt.Problem(costs, supply, demand)
        ours = mt.fully_fuzzy(problem, repair=False).plan.x
        assert page(problem).tolist() == [[list(amount.points) for amount in row] for row in ours]


def test_why_the_walk_stalls_and_strays():
    costs = [[[6, 7, 2], [5, 9, 9], [9, 4, 1]], [[1, 8, 3], [4, 6, 8], [3, 3, 1]]]
    problem = mt.Problem(costs, [3, 6, 3], [1, 7, 4])
    assert on_the_page("loop_walk", "failures")(problem) == {
        "our reading",
        "every improving choice through a costliest cell",
        "every improving choice",
    }
    run = mt.loop_walk(problem)
    assert [plan.values[1] for plan in run.details["optima"]] == [50, 48]
    traced = next(step.exhibit for step in run.steps if "Trace the loop" in step.title and "Beyond" in step.title)
    assert len(traced.loop) == 6 and all(traced.x.values())
    first, second, *_ = mt.loop_walk(mt.example("kaur")).details["loops"]
    statuses = [mt.check(plan.problem, plan).status for plan in (*first["plans"], second["plans"][1])]
    assert statuses == ["dominated", "efficient", "dominated"] and not second["beyond_paper"]


def test_the_groups_bound_what_any_rectangles_can_reach():
    rectangles, bound = (on_the_page("loop_walk", name) for name in ("rectangles", "best_within_groups"))
    trapped = 0
    for seed in range(40):
        problem = mt.random_problem(seed, (3, 3), units=6)
        start, cost = mt.solve(problem).x, problem.costs[1]
        totals, waiting = {start.tobytes(): (cost * start).sum()}, [start]
        while waiting:  # one unit at a time, uphill too
            x = waiting.pop()
            for plan in (x + loop for loop in rectangles(x)):
                if plan.tobytes() not in totals:
                    totals[plan.tobytes()] = (cost * plan).sum()
                    waiting.append(plan)
        assert min(totals.values()) >= bound(problem, start, cost)
        trapped += bound(problem, start, cost) > mt.solve(problem, 1).values[1]
    assert 5 < trapped < 35


def test_no_weights_give_a_total_before_the_first_in_order():
    first_in_order = on_the_page("fully_fuzzy", "first_in_order")
    for problem in map(mt.example, ["fully-fuzzy-2x2", "dali"]):
        first = first_in_order(problem)
        totals = [mt.fully_fuzzy(problem, w).plan.values[0] for w in itertools.permutations((0.5, 0.3, 0.2))]
        assert first in totals and not any(total.precedes(first) for total in totals)


@pytest.mark.parametrize(
    ("method", "example", "titles"),
    [
        (mt.maximum_cost, "kaur", ["maxima", "anchor", "neighbour", "allocate"]),
        (mt.product_approach, "diaz", ["memberships", "product", "difference", "allocate"]),
        (mt.exponential_membership, "de-yadav", ["one objective", "one objective", "solve"]),
        (mt.loop_walk, "sheikhi", ["Start", "rectangle", "Move λ"]),
        (mt.fully_fuzzy, "fully-fuzzy-2x2", ["weighted sum", "Choose a cell", "Trace the loop", "Shift"]),
    ],
)
def test_the_work_by_hand_shows_the_steps_that_its_prose_describes(method, example, titles):
    cells = nbformat.read(next(NOTEBOOKS.glob(f"*_{method.__name__}.ipynb")), 4).cells
    places = re.findall(r"\.steps\[(\d+)\]$", "\n".join(cell.source for cell in cells), re.MULTILINE)
    steps = method(mt.example(example)).steps
    assert all(title in steps[int(place)].title for title, place in zip(titles, places, strict=True))


def test_what_the_pictures_are_said_to_show():
    small, dali, diaz = map(mt.example, ["fully-fuzzy-2x2", "dali", "diaz"])
    assert len({mt.fully_fuzzy(small, (w / 10, 0.2, 0.3), repair=False).plan for w in range(1, 11)}) == 1
    assert mt.fully_fuzzy(small, (0.1, 0.3, 0.2)).plan.values[0].points[1] == 7442
    assert all(len({point > 0 for point in amount.points}) == 1 for amount in mt.fully_fuzzy(dali).plan.x.flat)
    assert all("carries 0." in mt.explore.memberships(diaz)._scene(12 * times).sentence for times in range(1, 12))
    front = mt.pareto_front(mt.example("de-yadav"))
    assert next(plan.values for plan in front.plans if plan.x[0, 3]) == front.points[front.supported.index(False)]


def test_how_far_our_reading_stretches_step_4():
    def misses_the_costliest_cell(problem):
        for loop in mt.loop_walk(problem).details["loops"]:
            if loop["beyond_paper"]:
                return False
            costs, x = problem.ranked().costs[loop["toward"]], loop["plans"][0].x
            if max(costs[cell] for cell in loop["corners"][1:]) < costs[x > 0].max():
                return True
        return False

    assert not misses_the_costliest_cell(mt.example("sheikhi"))
    assert sum(misses_the_costliest_cell(mt.random_problem(seed)) for seed in range(30)) > 10


def test_the_front_of_kaur_leaves_its_first_corner_by_six_cells():
    first, second, *_ = mt.pareto_front(mt.example("kaur")).plans
    assert np.count_nonzero(second.x - first.x) == 6


def test_the_page_takes_plain_numbers_among_triangles():
    problem = mt.Problem([[3, mt.Fuzzy(1, 2, 4)], [1, 5]], [5, mt.Fuzzy(2, 3, 4)], [mt.Fuzzy(2, 3, 4), 5])
    assert on_the_page("fully_fuzzy")(problem).tolist() == [[[0, 0, 0], [5, 5, 5]], [[2, 3, 4], [0, 0, 0]]]


@pytest.mark.parametrize(
    "problem",
    [
        mt.example("kaur"),
        mt.example("sheikhi"),
        *(mt.random_problem(seed, (3, 4), units=20) for seed in range(4)),
        mt.Problem(mt.example("kaur").costs / 100, [2.5, 5, 2], [2, 3.5, 4]),
        mt.Problem(mt.example("kaur").costs, [9, 5, 2], [4, 4, 4], sense=["max", "min"]),
    ],
)
def test_the_picture_of_the_walk_marks_every_dominated_plan(problem):
    picture = mt.explore.loops(problem)
    plans = [plan for loop in mt.loop_walk(problem).details["loops"] for plan in loop["plans"]]
    marked = ["dominates this one" in picture.frame([number + 1]) for number in range(len(plans))]
    assert marked == [mt.check(problem, plan).status == "dominated" for plan in plans]
