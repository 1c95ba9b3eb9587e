"""The five papers' exhibits. The expected values were recomputed independently of this package."""

import math
from functools import cache

import numpy as np
import pytest
from reference import all_plans, all_points, floats, front_of

import mottools as mt
from mottools.papers.catalogue import PAPERS
from mottools.papers.paper import distances

KAUR, ANEJA_NAIR, DE_YADAV, DIAZ, SHEIKHI = map(mt.example, ["kaur", "aneja-nair", "de-yadav", "diaz", "sheikhi"])
CORNERS = [(143, 265), (156, 200), (176, 175), (186, 171), (208, 167)]
front = cache(mt.pareto_front)


def order(run):
    return " ".join(f"x{i + 1}{j + 1}={amount}" for *_, (i, j), amount in run.details["rounds"])


@pytest.mark.parametrize(
    ("problem", "plans", "ideal", "points", "supported", "corners"),
    [
        (ANEJA_NAIR, 36_002, (143, 167), 22, 22, CORNERS),
        (DE_YADAV, 36_002, (143, 167), 27, 22, CORNERS),
        (DIAZ, 49_652, (102, 72, 64), 160, 56, 22),
        (KAUR, 96, (40, 31), 7, 7, [(40, 55), (48, 45), (56, 37), (66, 31)]),
    ],
)
def test_the_shared_examples(problem, plans, ideal, points, supported, corners):
    whole, extreme = front(problem), front(problem, False).points
    assert len(all_plans(problem)) == plans
    assert (whole.ideal, mt.ideal_point(problem), len(whole), sum(whole.supported)) == (ideal, ideal, points, supported)
    assert corners in (extreme, len(extreme))
    assert floats(whole.points) == floats(front_of(problem, all_points(problem)))


def test_how_the_examples_are_related():
    assert np.argwhere(ANEJA_NAIR.costs != DE_YADAV.costs).tolist() == [[1, 0, 3]]
    assert [cost.rank for cost in SHEIKHI.costs.flat] == list(ANEJA_NAIR.costs.flat)


@pytest.mark.parametrize(
    ("problem", "allocations", "values", "tempting"),
    [
        (KAUR, "x32=2 x23=4 x12=2 x21=1 x11=6", (40, 55), (40, 55)),
        (ANEJA_NAIR, "x21=11 x34=16 x23=8 x12=3 x33=1 x13=5", (176, 175), (176, 175)),
        (DIAZ, "x32=2 x14=2 x11=3 x22=2 x45=4 x41=1 x23=2 x43=4", (127, 104, 76), (129, 108, 74)),
    ],
)
def test_maximum_cost(problem, allocations, values, tempting):
    run = mt.maximum_cost(problem)
    assert (order(run), run.plan.values) == (allocations, values)
    assert mt.maximum_cost(problem, anchor="cell").plan.values == tempting


def test_nearest_points():
    assert [front(ANEJA_NAIR).nearest(norm).values for norm in (1, 2)] == [(176, 175), (168, 185)]
    assert [front(DIAZ).nearest(norm).values for norm in (1, 2)] == [(127, 104, 76), (129, 97, 83)]
    assert {front(KAUR).nearest(norm).values for norm in (1, 2, "max")} == {(52, 41)}


def test_product_approach():
    run, rounded = mt.product_approach(DIAZ), mt.product_approach(DIAZ, decimals=2)
    assert order(run) == order(rounded) == "x32=2 x14=2 x25=4 x11=3 x41=1 x43=6 x42=2"
    assert run.plan.values == mt.solve(DIAZ, 1).values == (157, 72, 86)
    for each, places, expected in ((run, 3, [0.223, 0.072, 0.411]), (rounded, 2, [0.23, 0.08, 0.42])):
        (rows, _), (_, columns) = each.details["differences"][:2]
        assert [round(delta, places) for delta in (rows[1], rows[3], columns[4])] == expected
    assert rounded.details["product"][2][1] == 0.52  # 0.525, half to even
    assert rounded.details["differences"][4][1][0] == rounded.details["product"][3][0]  # a line with one open cell
    quoted = [(112, 106, 80), (127, 104, 76), (144, 104, 73), (157, 72, 86)]
    assert max(quoted, key=lambda point: math.dist(point, (102, 72, 64))) == (157, 72, 86)


def test_verdicts_on_diaz():
    claims = [(112, 106, 80), (144, 104, 73), (127, 104, 76), (122, 106, 80), (129, 108, 74)]
    statuses = ["impossible", "dominated", "efficient", "efficient", "dominated"]
    assert [mt.check(DIAZ, claim).status for claim in claims] == statuses
    assert mt.check(DIAZ, claims[0], integer=False).status == "impossible"
    verdict = mt.check(DIAZ, claims[1])
    assert (verdict.attained, verdict.witness.values) == (False, (140, 101, 73))


@pytest.mark.parametrize(
    ("problem", "options", "values", "beta", "level"),
    [
        (DE_YADAV, {}, (160, 195), 4 / 7, 0.5647),
        (DE_YADAV, {"integer": False}, (160.859, 193.926), 0.5495, 0.5772),
        (DIAZ, {"bounds": [(102, 157), (72, 148), (64, 100)]}, (122, 106, 80), 17 / 19, 0.4087),
        (DIAZ, {}, (127, 104, 76), 64 / 69, 0.3955),
    ],
)
def test_exponential_membership(problem, options, values, beta, level):
    run = mt.exponential_membership(problem, **options)
    assert run.plan.values == pytest.approx(values, abs=5e-4)
    assert (run.details["beta"], run.details["lambda"]) == pytest.approx((beta, level), abs=5e-5)


def test_the_tie_in_example_2_and_what_alpha_does():
    assert mt.exponential_membership(DIAZ).details["bounds"] == ((102, 157), (72, 141), (64, 94))
    assert mt.check(DIAZ, (102, 148, 100)).witness.values == (102, 141, 94)
    printed_plan = mt.Problem([[[z]] for z in (127, 104, 76)], [1], [1])
    assert mt.exponential_membership(printed_plan, bounds=[(102, 157), (72, 148), (64, 100)]).details["beta"] == 10 / 11
    runs = [mt.exponential_membership(DE_YADAV, alpha) for alpha in (0.5, 2, 8)]
    assert len({run.plan for run in runs}) == 1 and len({run.details["lambda"] for run in runs}) == 3
    assert mt.exponential_membership(DE_YADAV, (4, 2)).plan != runs[0].plan


def test_the_beta_model_is_written_with_the_papers_numbers():
    lines = next(step for step in mt.exponential_membership(DE_YADAV).steps if "β model" in step.title).exhibit.lines
    assert lines[1].startswith("2x₁₁ + 4x₁₂ + 14x₁₃") and lines[1].endswith("12x₃₄ − 65β ≤ 286")
    assert lines[2].endswith("2x₃₄ − 98β ≤ 334")


def test_loop_walk():
    run = mt.loop_walk(SHEIKHI)
    path = [(np.add(loop["corners"][0], 1).tolist(), loop["lambdas"][-1]) for loop in run.details["loops"]]
    assert path[:4] == [([2, 3], 13), ([1, 3], 5), ([2, 2], 3), ([3, 2], 1)]
    assert path[4:] == [([1, 2], 2), ([3, 3], 1), ([1, 1], 5), ([2, 4], 13)]
    assert [plan.ranks for plan in run.plans] == sorted([*front(ANEJA_NAIR).points, (187, 173), (198, 171), (209, 169)])
    first, second = run.details["optima"]
    assert (first.values[1].points, second.values[1].points) == ((166, 224, 295, 375), (89, 139, 184, 256))
    assert [plan.values[0].points[-1] for plan in run.plans[14:19]] == [286, 291, 296, 301, 306]
    assert round(run.details["satisfaction"][0][1], 2) == 41.32
    table_1 = SHEIKHI.costs[1]
    table_1[0, 0], table_1[0, 1], table_1[1, 0] = mt.Fuzzy(2, 3, 5, 6), mt.Fuzzy(1, 4, 5, 6), mt.Fuzzy(2, 4, 5, 9)
    assert (table_1 * first.x).sum() == mt.Fuzzy(157, 227, 300, 376)


def test_fully_fuzzy():
    small, dali = mt.example("fully-fuzzy-2x2"), mt.fully_fuzzy(mt.example("dali"))
    assert (dali.plan.values[0].points, dali.details["repaired"]) == ((241.98, 352, 433.46), False)
    assert dali.details["factors"] == (0.5, 0.5, 0.1) and dali.details["pivots"][1][0] == ((1, 3), 5)
    printed, repaired = mt.fully_fuzzy(small, repair=False).plan, mt.fully_fuzzy(small).plan
    assert (printed.x[0, 0].points, printed.x[0, 0].is_ordered) == ((50, 51, 46), False)
    assert [amount.points for amount in repaired.x.flat] == [(50, 51, 51), (100, 150, 195), (50, 99, 149), (0, 0, 5)]
    assert repaired.values[0].points == (3350, 6609, 10167)
    assert mt.fully_fuzzy(small, (0.5, 0.3, 0.2)).details["factors"][2] == -0.1


def test_the_readings_that_leave_dalis_plan_as_it_is():
    dali = mt.example("dali")
    costs = dali.costs
    costs[0, 2, 0] = mt.Fuzzy(18.4, 20, 21)
    others = [mt.fully_fuzzy(mt.Problem(costs, dali.supply, dali.demand)), mt.fully_fuzzy(dali, (0.5, 0.1, 0.4))]
    assert others[1].details["factors"] == (0.5, 0.5, 0.3)
    assert all((run.plan.x == mt.fully_fuzzy(dali).plan.x).all() for run in others)


DIFFERENCES = {
    "maximum_cost": "nearest",
    "product_approach": "fuzzy close",
    "exponential_membership": "diaz-beta diaz-optima diaz-solves",
    "loop_walk": "table-1 optimum-2-total row-1 row-15 row-16 row-17 row-18 row-19 row-20 row-22 row-23 row-25",
    "fully_fuzzy": "captions dali-lower-costs dali-upper-costs dali-middle-moves dali-lower-x24 dali-middle-x13 "
    "fully-fuzzy-2x2-optimal order",
}


@pytest.mark.parametrize("paper", [paper.name for paper in PAPERS])
def test_no_verdict_of_a_ledger_has_changed(paper):
    table = mt.ledger(paper).to_frame()
    differing = table[table.verdict == "differs"]
    assert list(differing.key) == DIFFERENCES[paper].split()
    assert not differing.why.str.contains("No reason").any()
    assert table.key.is_unique and set(table.kind) == {"number", "claim"}


def test_one_standard_for_nearness():
    ours = mt.ledger("maximum_cost").to_frame().set_index("key").computed["nearest"]
    assert "(40, 55) is nearest in none" in ours and "76) is nearest in the 1-norm and scaled 2-norm" in ours
    found = distances(KAUR, [(40, 55), (52, 41)])
    assert len(found) == 6 and all(theirs > better for theirs, better in found.values())


def test_linear_membership_gives_the_plan_of_any_common_alpha():
    run = mt.linear_membership(DE_YADAV)
    assert (run.plan, run.details["lambda"]) == (mt.exponential_membership(DE_YADAV, 8).plan, 5 / 7)
    run = mt.linear_membership(DIAZ, [(102, 157), (72, 148), (64, 100)])
    assert (run.plan.values, run.details["lambda"]) == ((122, 106, 80), 21 / 38)
    assert mt.linear_membership(DE_YADAV, [(143, 144), (167, 168)]).details["lambda"] == 0
