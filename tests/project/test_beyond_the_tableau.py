"""Notebook 10's models and its `check`, against lists of every plan of the flour problem and of other tables."""

import itertools
from contextlib import suppress
from pathlib import Path
from types import SimpleNamespace

import matplotlib
import nbformat
import numpy as np
import pytest

import mottools as mt

matplotlib.use("Agg")
NOTEBOOK = Path(__file__).parents[2] / "notebooks" / "10_beyond_the_tableau.ipynb"


@pytest.fixture(scope="module")
def names():
    """Every name that the notebook defines."""
    defined = {}
    for cell in nbformat.read(NOTEBOOK, 4).cells:
        if cell.cell_type == "code":
            exec(cell.source, defined)
    return defined


@pytest.fixture(scope="module")
def book(names):
    return SimpleNamespace(**names)


@pytest.fixture
def put(names, book, monkeypatch):
    """Put other numbers in place of the notebook's, as a reader would."""

    def replace(**numbers):
        for name, value in numbers.items():
            assert name in names
            monkeypatch.setitem(names, name, value)

    return replace


def rows(total, room):
    """Every way to share out `total` within `room`."""
    return [row for row in itertools.product(*(range(most + 1) for most in room)) if sum(row) == total]


@pytest.fixture(scope="module")
def plans(book):
    (first, second, _), need = book.mills, book.bakeries
    return np.array([[top, row, need - top - row] for top in rows(first, need) for row in rows(second, need - top)])


def total(plans, table):
    return (plans * table).sum(axis=(1, 2))


def by_rail(book, plans, holds=20):
    """The best use of the train for each plan: the routes that save most get their places first."""
    savings, left, loads = book.costs - book.rail_costs, np.full(len(plans), holds), np.zeros_like(plans)
    for i, j in sorted(zip(*np.nonzero(savings > 0)), key=lambda route: -savings[route]):
        loads[:, i, j] = np.minimum(left, plans[:, i, j])
        left -= loads[:, i, j]
    return loads


def listed(book, plans, name, **settings):
    """A variant's plans, and the values of each, with no solver."""
    cost, spoilt = total(plans, book.costs), total(plans, book.spoilage)
    if name == "plain":
        values = [cost, spoilt]
    elif name == "with_limits":
        plans = plans[plans.max(axis=(1, 2)) <= settings.get("limit", 10)]
        values = [total(plans, book.costs)]
    elif name == "with_intervals":
        values = [total(plans, book.lowest), total(plans, book.highest)]
    elif name == "with_times":
        plans = plans[((plans > 0) * book.hours).max(axis=(1, 2)) <= settings["deadline"]]
        values = [total(plans, book.costs), ((plans > 0) * book.hours).max(axis=(1, 2))]
    elif name == "with_vehicles":
        rail = by_rail(book, plans)
        values = [total(plans - rail, book.costs) + total(rail, book.rail_costs)]
        plans = np.stack([plans - rail, rail], axis=-1)
    elif name == "with_charges":
        values = [cost + total(plans > 0, settings.get("charge", 20))]
    else:
        values = [np.maximum(z - goal, 0) for z, goal in zip((cost, spoilt), settings["goals"])]
        if name == "weighted":
            values = [np.dot(settings.get("weights", (1, 1)), values)]
    return plans, np.transpose(values)


CASES = [
    ("plain", {}),
    ("with_limits", {}),
    ("with_limits", {"limit": 9}),
    ("with_intervals", {}),
    *(("with_times", {"deadline": deadline}) for deadline in (9, 7, 5)),
    ("with_vehicles", {}),
    ("with_charges", {}),
    ("in_order", {"goals": (160, 180)}),
    ("in_order", {"goals": (143, 167)}),
    ("weighted", {"goals": (160, 180)}),
    ("weighted", {"goals": (160, 180), "weights": (2, 1)}),
    ("weighted", {"goals": (143, 167)}),
]
each_case = pytest.mark.parametrize(("name", "settings"), CASES, ids=str)


@each_case
def test_the_best_plan_is_right_and_has_no_equal(book, plans, name, settings):
    allowed, values = listed(book, plans, name, **settings)
    least = min(map(tuple, values.tolist()))
    found, plan = book.best(getattr(book, name), **settings)
    assert found == least
    assert [plan.tolist()] == allowed[(values == least).all(axis=1)].tolist()


def test_the_pessimist_has_one_best_plan(book, plans):
    worst = total(plans, book.highest)
    assert [book.careful.tolist()] == plans[worst == worst.min()].tolist()


@each_case
def test_verdicts_on_and_around_the_front(book, plans, name, settings):
    values = np.unique(listed(book, plans, name, **settings)[1], axis=0)  # sorted by the first objective
    front = values[np.unique(np.minimum.accumulate(values[:, -1]), return_index=True)[1]]
    seen = set()
    for point in np.unique(front[[0, len(front) // 2, -1]], axis=0):
        for shift in itertools.product((-1, 0, 1), repeat=len(point)):
            claim = point + shift
            as_good = values[(values <= claim).all(axis=1)]
            sums = as_good.sum(axis=1)
            if not len(as_good):
                right = ["impossible"]
            elif sums.min() == claim.sum():
                right = ["efficient"]
            else:
                right = [f"dominated by {tuple(each)}" for each in as_good[sums == sums.min()].tolist()]
            verdict = book.check(getattr(book, name), claim.tolist(), **settings)
            assert verdict in right, claim
            seen.add(verdict.split()[0])
    assert seen == {"impossible", "efficient", "dominated"}


@pytest.mark.parametrize(("name", "claim"), [("plain", (177, 209)), ("with_times", (156, 8))])
def test_a_witness_that_the_notebook_prints_has_no_equal(book, plans, name, claim):
    values = np.unique(listed(book, plans, name, deadline=np.inf)[1], axis=0)
    sums = values[(values <= claim).all(axis=1)].sum(axis=1)
    assert (sums == sums.min()).sum() == 1


@pytest.mark.parametrize("claim", [(176, 175), (166, 200), (161, 190), (150, 210), (208, 167), (300, 300)])
def test_on_the_plain_model_it_agrees_with_the_package(book, claim):
    assert book.check(book.plain, claim).split()[0] == mt.check(book.flour, claim).status


def test_ranges_against_solving_for_every_choice_of_amounts(book):
    supplies = list(itertools.product(*map(range, book.least_made, book.most_made + 1)))
    demands = list(itertools.product(*map(range, book.bakeries, book.bakeries + 3)))
    least = {
        (supply, demand): mt.solve(mt.Problem(book.costs, supply, demand)).values[0]
        for supply, demand in itertools.product(supplies, demands)
        if sum(supply) == sum(demand)
    }
    (cost,), plan = book.best(book.with_ranges)
    assert cost == min(least.values())
    assert [amounts for amounts in least if least[amounts] == cost] == [(tuple(plan.sum(1)), tuple(plan.sum(0)))]
    verdicts = [book.check(book.with_ranges, [cost + shift]) for shift in (-1, 0, 1)]
    assert verdicts == ["impossible", "efficient", f"dominated by ({cost},)"]


def test_no_plan_has_fewer_than_five_routes(book, plans):
    routes = total(plans > 0, 1)
    assert (routes.min(), total(plans[routes == 5], book.costs).min()) == (5, 158)


def test_a_model_with_no_plan_and_a_claim_of_the_wrong_length(book):
    assert book.check(book.with_times, [1000, 24], deadline=4).startswith("no plan obeys")
    with pytest.raises(ValueError, match="No plan"):
        book.best(book.with_limits, limit=5)
    with pytest.raises(ValueError, match="this model has 2"):
        book.check(book.with_times, [156])


def test_a_solver_that_gives_up_gives_no_verdict(book):
    def hurried():
        model, x, objectives = book.with_charges()
        model.setOptionValue("time_limit", 0.0)
        return model, x, objectives

    with pytest.raises(RuntimeError, match="no answer"):
        book.check(hurried, [258])


def other_table(seed):
    """A small table with prices in cents and times of days. Supply is short, equal or ample, by the seed."""
    rng = np.random.default_rng(seed)
    bakeries = rng.integers(2, 5, 3)
    first = rng.integers(1, 4)
    mills = np.array([first, bakeries.sum() - first + 2 * (seed % 3 - 1)])
    costs, spoilage, rail_costs = rng.integers(-200, 2000, (3, 2, 3)) / 100
    hours = rng.integers(20, 90, (2, 3))
    tables = {"costs": costs, "spoilage": spoilage, "rail_costs": rail_costs, "hours": hours}
    return {"mills": mills, "bakeries": bakeries, **tables}


def plans_within(least_made, most_made, least_taken, most_taken):
    every = np.array(list(np.ndindex(*np.tile(most_taken + 1, 2)))).reshape(-1, 2, 3)
    made, taken = every.sum(axis=2), every.sum(axis=1)
    rows_fit = ((least_made <= made) & (made <= most_made)).all(axis=1)
    return every[rows_fit & ((least_taken <= taken) & (taken <= most_taken)).all(axis=1)]


def assert_verdicts(book, variant, values, **settings):
    """Each point of the front is efficient. A cent less is impossible, and a cent more is dominated."""
    values = np.unique(np.round(np.transpose(values), 2), axis=0)
    front = [z for z in values if (values <= z).all(axis=1).sum() == 1]
    assert book.best(variant, **settings)[0] == pytest.approx(tuple(front[0]))
    for point in (front[0], front[-1]):
        verdicts = [book.check(variant, (point + cent).tolist(), **settings).split()[0] for cent in (-0.01, 0, 0.01)]
        assert verdicts == ["impossible", "efficient", "dominated"], variant.__name__


@pytest.mark.parametrize("seed", range(9))
def test_each_variant_on_other_tables(book, put, seed):
    table = SimpleNamespace(**other_table(seed))
    put(**vars(table))
    within = plans_within(0, table.mills, 0, table.bakeries)
    plans = within[total(within, 1) == min(table.mills.sum(), table.bakeries.sum())]
    cost, spoilt = total(plans, table.costs), total(plans, table.spoilage)

    def with_profits():
        model, x, (z, _) = book.plain()
        return model, x, [-z]

    assert_verdicts(book, book.plain, [cost, spoilt])
    assert_verdicts(book, with_profits, [-cost])
    limit = plans.max(axis=(1, 2)).min()
    assert_verdicts(book, book.with_limits, [cost[plans.max(axis=(1, 2)) == limit]], limit=limit)
    highest = table.costs + table.hours
    put(lowest=table.costs, highest=highest)
    assert_verdicts(book, book.with_intervals, [cost, total(plans, highest)])
    assert_verdicts(book, book.with_intervals, [total(plans, highest), cost], pessimist=True)
    assert_verdicts(book, book.with_times, [cost, ((plans > 0) * table.hours).max(axis=(1, 2))])
    assert_verdicts(book, book.with_charges, [cost + total(plans > 0, 7.25)], charge=7.25)
    savings = total(by_rail(table, plans, holds=3), table.costs - table.rail_costs)
    assert_verdicts(book, book.with_vehicles, [cost - savings], holds=(np.inf, 3))
    goals = cost.min() + 1, spoilt.min() + 1
    excesses = np.maximum(cost - goals[0], 0), np.maximum(spoilt - goals[1], 0)
    assert_verdicts(book, book.in_order, excesses, goals=goals)
    assert_verdicts(book, book.weighted, [2 * excesses[0] + excesses[1]], goals=goals, weights=(2, 1))
    ranges = {"least_made": table.mills - 1, "most_made": table.mills + 2}
    ranges |= {"least_taken": table.bakeries - 1, "most_taken": table.bakeries + 1}
    put(**ranges)
    plans = plans_within(**ranges)
    assert_verdicts(book, book.with_ranges, [total(plans, table.costs)])
    assert_verdicts(book, book.ranges_and_charges, [total(plans, table.costs) + total(plans > 0, 20)])


@pytest.mark.parametrize(("whole", "scale"), [(False, 0.25), (False, 2500.5), (True, 50_000)])
@pytest.mark.parametrize("seed", range(6))
def test_switches_and_vehicles_with_fractions_and_large_amounts(book, put, seed, whole, scale):
    table = other_table(seed)
    table |= {"mills": table["mills"] * scale, "bakeries": table["bakeries"] * scale, "costs": table["costs"] * 8}
    put(**table, WHOLE=whole)
    amounts, charged, timed = (table["mills"], table["bakeries"]), [], []
    for is_open in np.array(list(np.ndindex(*[2] * 6)), dtype=bool).reshape(-1, 2, 3):
        with suppress(mt.ProblemError):  # these routes cannot carry the goods
            (cost,) = mt.solve(mt.Problem(np.where(is_open, table["costs"], None), *amounts)).values
            charged.append(cost + 20 * is_open.sum())
            timed.append((cost, table["hours"][is_open].max()))
    assert_verdicts(book, book.with_charges, [charged])
    assert_verdicts(book, book.with_times, np.transpose(timed))
    put(rail_costs=table["costs"] + 1)  # so all goes by road
    assert_verdicts(book, book.with_vehicles, [[cost for cost, _ in timed]])


@pytest.mark.parametrize(("whole", "large", "small"), [(True, 999_000, 1), (False, 10_000, 0.01), (True, 10**9, 1)])
def test_a_switch_that_leaks_gives_an_error_and_never_a_false_verdict(book, put, whole, large, small):
    # S1 must send its last bit across, so three permits are needed. A leak would save one.
    put(mills=np.array([large + small, large - small]), bakeries=np.array([large, large]), WHOLE=whole)
    put(costs=np.array([[1, 2], [2, 1]]))
    least = 2 * large + small + 3 * 20
    try:
        verdicts = [book.check(book.with_charges, [claim]) for claim in (least - 20, least)]
    except (RuntimeError, ValueError) as error:
        assert "trust" in str(error)
    else:
        assert verdicts == ["impossible", "efficient"]


@pytest.mark.parametrize("seed", range(8))
def test_large_amounts_without_switches_get_the_verdicts_of_the_package(book, put, seed):
    rng = np.random.default_rng(seed)
    mills, bakeries = rng.integers(1, 200_000, 3), rng.integers(1, 200_000, 4)
    costs, spoilage = rng.integers(100, 2000, (2, 3, 4)) / 100
    put(mills=mills, bakeries=bakeries, costs=costs, spoilage=spoilage)
    values = np.array(mt.solve(mt.Problem([costs, spoilage], mills, bakeries)).values)
    assert book.best(book.plain)[0] == pytest.approx(tuple(values), abs=0.001)
    verdicts = [book.check(book.plain, values + cent).split()[0] for cent in (-0.01, 0, 0.01)]
    assert verdicts == ["impossible", "efficient", "dominated"]


def test_small_units_and_a_vehicle_with_no_costs(book, put):
    put(costs=book.costs / 1000)
    assert book.check(book.with_limits, [0.148]) == "dominated by (0.147,)"
    with pytest.raises(ValueError, match="longer"):
        book.check(book.with_vehicles, [84], holds=(np.inf, 20, 10))


def test_the_notebook_keeps_a_readers_choice_of_fractions():
    names = {}
    for cell in nbformat.read(NOTEBOOK, 4).cells:
        if cell.cell_type == "code":
            exec(cell.source.replace("WHOLE = True", "WHOLE = False", "def new_model" in cell.source), names)
    assert names["check"](names["plain"], [156.4, 199.5]) == "efficient"


def test_whole_shipments_refuse_amounts_that_are_not_whole(book, put):
    put(mills=np.array([8.5, 18.5, 17]))
    with pytest.raises(ValueError, match="Set WHOLE = False"):
        book.check(book.plain, [143, 265])
    put(WHOLE=False)
    assert book.best(book.plain)[0][0] == mt.solve(mt.Problem(book.costs, [8.5, 18.5, 17], book.bakeries)).values[0]


@pytest.mark.parametrize("decimals", [0, 1, 2])
@pytest.mark.parametrize("seed", range(5))
def test_a_rounded_point_of_the_continuous_front_is_efficient(book, put, seed, decimals):
    problem = mt.random_problem(seed, (3, 4))
    put(mills=np.array(problem.supply), bakeries=np.array(problem.demand), WHOLE=False)
    put(costs=problem.costs[0], spoilage=problem.costs[1])
    corners = np.array(mt.pareto_front(problem, integer=False).points)
    for point in (corners[:-1] * 3 + corners[1:] * 4) / 7:
        assert book.check_rounded(book.plain, point.round(decimals), decimals) == "efficient"
        assert book.check_rounded(book.plain, (point - 2).round(decimals), decimals).startswith("no plan")
        assert book.check_rounded(book.plain, (point + 2).round(decimals), decimals).startswith(("dominated", "no "))


def test_a_rounded_claim_is_convicted_only_if_every_plan_that_rounds_to_it_is_dominated(book, put):
    # The three plans have the values (10.3, 9.6), (9.55, 10.45) and (9.6, 9.4). The last dominates only the first.
    put(mills=np.array([1]), bakeries=np.array([1, 1, 1]))
    put(costs=np.array([[10.3, 9.55, 9.6]]), spoilage=np.array([[9.6, 10.45, 9.4]]))
    assert book.check_rounded(book.plain, (10, 10), 0) == "too close to call"
    put(costs=np.array([[10.3, 9.7, 9.6]]))
    assert book.check_rounded(book.plain, (10, 10), 0) == "dominated by (9.6, 9.4)"
