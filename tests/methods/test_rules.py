"""A user's own rule, and a user's own starting plan."""

import copy
import pickle
import random
from fractions import Fraction

import numpy as np
import pytest
from reference import assert_feasible, awkward, network_optimum
from samples import METHODS

import mottools as mt

KAUR = mt.example("kaur")


def least_sum(table):
    sums = {(i, j): sum(cost[i][j] for cost in table.costs) for i, j in table.open}
    return [cell for cell in table.open if sums[cell] == min(sums.values())]


def test_a_rule_fills_awkward_problems_and_its_ties_can_be_followed():
    rng, tied = random.Random(1), 0
    for problem in (awkward(rng, side=3) for _ in range(100)):
        if network_optimum(problem) is not None:
            answers = mt.all_answers(mt.fill(problem, least_sum))
            tied += len(answers) > 1
            for run in answers:
                assert_feasible(problem, run.plan.x)
    assert tied


def test_a_rule_sees_what_is_left():
    seen = []
    run = mt.fill(KAUR, lambda table: seen.append((table.supply, table.demand)) or np.array(table.open[0]))
    assert run.plan == mt.north_west(KAUR).plan and seen[:2] == [((8, 5, 2), (7, 4, 4)), ((1, 5, 2), (0, 4, 4))]


@pytest.mark.parametrize(
    ("cell", "message"),
    [((0, 0), "round 2.*crossed out.*column D1"), ((3, 0), "outside"), (None, "Return a cell"), ([], "Return a cell")],
)
def test_a_bad_cell_is_named(cell, message):
    with pytest.raises(mt.ProblemError, match=message):
        mt.fill(KAUR, lambda _: cell)


def test_modi_goes_on_from_a_table():
    assert mt.modi(KAUR, [[7, 1, 0], [0, 3, 2], [0, 0, 2]]).plan.values[0] == 40
    with pytest.raises(mt.ProblemError, match="S1 ships 9"):
        mt.modi(KAUR, [[7, 2, 0], [0, 2, 2], [0, 0, 2]])


def test_compare_takes_names_and_any_function():
    methods = ["weighted_sum", "vogel_on_sum", lambda p: mt.solve(p, 1), lambda p: mt.vogel(p).plan.x.tolist()]
    table = mt.compare(KAUR, methods)
    assert table.method.is_unique and list(table["values"])[2:] == [(66, 31), (40, 59)]
    assert sum(table["values"][0]) == 93 and list(table.dominated[2:]) == [False, True]
    assert list(mt.compare(KAUR, {"mine": lambda p: mt.fill(p, least_sum)}).method) == ["mine"]
    for method, message in (
        ("vogle", "no method"),
        (lambda _: 5, "must be a Run"),
        (lambda _: np.eye(3), "S1 ships 1"),
    ):
        with pytest.raises(mt.ProblemError, match=message):
            mt.compare(KAUR, [method])


@pytest.mark.parametrize("method", [*METHODS, lambda problem: mt.fill(problem, lambda table: table.open)])
def test_a_run_can_be_pickled_and_copied(method):
    run = method(mt.example("kaur"))
    for twin in (pickle.loads(pickle.dumps(run)), copy.deepcopy(run)):
        assert (twin.plans, twin.steps, twin.details.keys()) == (run.plans, run.steps, run.details.keys())
        assert twin.replay([]).plan == run.plan and mt.practice(twin).page_html() == mt.practice(run).page_html()


def test_a_rule_gives_its_reason_and_its_margins():
    def first(table):
        if table.supply[0]:
            table.explain("S1 <b>first</b>.", rows=[Fraction(7, 2), None, float("inf")], columns={1: "yes"})
        return table.open[0]

    choices = [step for step in mt.fill(KAUR, first).steps if step.title == "Choose a cell"]
    assert choices[0].text == "S1 <b>first</b>. The rule chooses S1 → D1."
    assert (choices[0].exhibit.margin.rows, choices[0].exhibit.margin.columns) == (
        (("3.5",), (), ("∞",)),
        ((), ("yes",), ()),
    )
    assert "<b>first" not in choices[0]._repr_mimebundle_()["text/html"]
    assert choices[-1].exhibit.margin is None and choices[-1].text.startswith("The rule chooses")


def test_a_margin_stays_with_its_column_beside_a_dummy_row():
    run = mt.fill(mt.Problem([[1, 2]], [3], [2, 2]), lambda table: table.explain("So.", [5], [6, 7]) or table.open[0])
    margin = next(step.exhibit.margin for step in run.steps if step.exhibit.margin)
    assert (margin.rows, margin.columns) == ((("5",), ()), (("6",), ("7",)))


@pytest.mark.parametrize(
    ("given", "message"), [(([1],), "a sentence first"), (("So.", [1]), "3 entries"), (("So.", {3: 1}), "0 to 2")]
)
def test_a_wrong_explanation_is_refused(given, message):
    with pytest.raises(mt.ProblemError, match=message):
        mt.fill(KAUR, lambda table: table.explain(*given))


def test_compare_finishes_without_the_pairs_that_do_not_suit():
    problems = {name: mt.example(name) for name in ("diaz", "kaur", "dali")}
    with pytest.warns(UserWarning, match="Left out loop_walk on 'diaz': .* exactly 2 objectives"):
        table = mt.compare(problems, ["loop_walk", "maximum_cost"])
    assert table[["problem", "method"]].values.tolist() == [
        ["diaz", "maximum_cost"],
        ["kaur", "loop_walk"],
        ["kaur", "maximum_cost"],
    ]
    assert [pair[:2] for pair in table.attrs["left_out"]] == [
        ("diaz", "loop_walk"),
        ("dali", "loop_walk"),
        ("dali", "maximum_cost"),
    ]
    with pytest.raises(mt.ProblemError, match="exactly 2 objectives"):
        mt.compare(problems["diaz"], ["loop_walk"])


def test_the_scaled_baseline_is_vogel_on_tables_divided_by_their_ranges():
    for seed in range(20):
        p = mt.random_problem(seed)
        first, second = p.costs
        summed = mt.Problem(np.ptp(second) * first + np.ptp(first) * second, p.supply, p.demand)
        by_hand = mt.Plan(p, mt.vogel(summed).plan.shipments).values
        in_cents = mt.Problem([first * 100, -second], p.supply, p.demand, ["min", "max"])
        assert mt.compare([p, in_cents], ["vogel_on_scaled"])["values"].tolist() == [
            by_hand,
            (by_hand[0] * 100, -by_hand[1]),
        ]


def test_plans_that_share_their_values_are_counted():
    answers = mt.all_answers(mt.least_cost(mt.Problem([[1, 1], [1, 1]], [1, 1], [1, 1])))
    assert repr(answers) == "<Least cost can reach 2 plans: 2 (2 of them)>"
