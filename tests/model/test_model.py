"""Problem and Fuzzy."""

import math
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import mottools as mt


def test_every_form_of_table_gives_the_same_problem():
    pd = pytest.importorskip("pandas")  # the book's Python has none
    lists = [[1, 7.2], [None, 4]]
    expected = mt.Problem(lists, [1, 2], [1, 2])
    forms = [
        [lists],
        {"Z1": lists},
        pd.DataFrame(lists),
        pd.DataFrame(lists).convert_dtypes(),
        np.array([[1, 7.2], [np.inf, 4]], dtype=np.float32),
        np.array(lists, dtype=object),
        ((1, Fraction(36, 5)), (math.inf, Decimal(4))),
        expected.costs,
    ]
    assert all(mt.Problem(form, np.array([1.0, 2.0]), iter([1, 2])) == expected for form in forms)
    assert expected != mt.Problem([[1, 7.3], [None, 4]], [1, 2], [1, 2])


def test_pandas_objects_are_matched_by_label():
    pd = pytest.importorskip("pandas")  # the book's Python has none
    costs = pd.DataFrame([[1, 2], [3, 4]], ["a", "b"], ["x", "y"])
    problem = mt.Problem([costs, costs.iloc[::-1, ::-1]], pd.Series({"b": 5, "a": 1}), [2, 4])
    assert problem.supply == (1, 5) and problem.table(1).equals(costs)
    with pytest.raises(mt.ProblemError, match="'b' is missing"):
        mt.Problem(costs, pd.Series({"a": 1, "c": 5}), [2, 4])


def test_a_problem_does_not_change():
    costs = np.array([[1, 2]])
    problem = mt.Problem(costs, [3], [1, 2])
    costs[0, 0] = problem.costs[0, 0, 1] = 9
    assert mt.solve(problem).values == (5,)
    with pytest.raises(AttributeError):
        problem.sense = ("max",)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([[1, 2], [3]], [1, 1], [1, 1]), "Row S2 of Z1 has 1 costs"),
        (([[1, 2]], [1, 1], [1, 1]), "1 rows, but there are 2 supplies"),
        (([[1, "2"]], [1], [1, 1]), "S1 → D2 of Z1 is '2'"),
        (([[1, math.nan]], [1], [1, 1]), "S1 → D2.*finite"),
        ((np.array([[1, -np.inf]]), [1], [1, 1]), "S1 → D2.*finite"),
        (([[1, True]], [1], [1, 1]), "not a number"),
        (([[1, 10**400]], [1], [1, 1]), "beyond"),
        (([[1, (1, 2, 3)]], [1], [1, 1]), "mt.Fuzzy"),
        (([[(1, 2, 3), (1, 2, 3)]], [1], [1, 1]), "mt.Fuzzy"),
        (([[1]], [-1], [1]), "supply of S1.*negative"),
        (([[1]], [1], [None]), "demand of D1"),
        (([[1]], 1, [1]), "supply must be a list"),
        (([], [], []), "at least one"),
        ((None, [1], [1]), "costs must be a list"),
        (([[1]], [1], [1], "least"), "'min' or 'max'"),
        (([[1]], [1], [1], ["min", "max"]), "1 entry"),
        (([[1]], [1] * 6000, [1] * 6000), "limit of 25,000,000"),
    ],
)
def test_bad_input_is_named(arguments, message):
    with pytest.raises(mt.ProblemError, match=message):
        mt.Problem(*arguments)


def test_fuzzy_numbers():
    a, b = mt.Fuzzy(1, 2, 4), mt.Fuzzy(1, 2, 3, 5)
    assert (a.points, a.rank, b.rank, mt.Fuzzy(6.2, 7, 7.8).points) == ((1, 2, 4), 2.25, 2.75, (6.2, 7, 7.8))
    assert ((a + b).points, (a - a).points, (-2 * a).points, (5 - a).points) == (
        (2, 4, 5, 9),
        (-3, 0, 3),
        (-8, -4, -2),
        (1, 3, 4),
    )
    assert (b.cut(0), b.cut(0.5), b.cut(1)) == ((1, 5), (1.5, 4), (2, 3))
    assert [b.membership(x) for x in (1, 1.5, 2.5, 4, 6)] == [0, 0.5, 1, 0.5, 0]
    assert mt.Fuzzy(0.1, 0.1, 0.1) + 0.2 == mt.Fuzzy(0.3, 0.3, 0.3, 0.3)
    for points in [(1, 2), (50, 51, 46), (1, 2, "3"), (1, 2, math.inf)]:
        with pytest.raises(mt.ProblemError):
            mt.Fuzzy(*points)


def test_the_fully_fuzzy_papers_product_and_order():
    amount = mt.Fuzzy(2, 3, 5)
    products = [(mt.Fuzzy(*cost) * amount).points for cost in [(1, 2, 4), (-1, 2, 4), (-4, -2, -1)]]
    assert products == [(2, 6, 20), (-5, 6, 20), (-20, -6, -2)]
    order = [mt.Fuzzy(*points) for points in [(0, 4, 20), (1, 5, 9), (3, 5, 6), (4, 5, 7)]]
    assert all(a.precedes(b) == (i < j) for i, a in enumerate(order) for j, b in enumerate(order))


def test_solving_loads_no_display_library():
    code = (
        "import sys, mottools as mt; mt.check(p := mt.example('kaur'), mt.maximum_cost(p));"
        "print(*{'pandas', 'matplotlib', 'ipywidgets', 'IPython', 'openpyxl'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == ""


def test_the_papers_names_for_the_mean():
    problem = mt.example("dali")
    assert problem.ranked("yager") == problem.ranked("robust") == problem.ranked() != problem.ranked("centroid")


def test_a_fuzzy_number_is_divided_by_a_crisp_one():
    assert mt.Fuzzy(1, 2, 4) / 3 * 3 == mt.Fuzzy(1, 2, 4)
    assert mt.Fuzzy(1, 2, 3, 4) / -0.5 == mt.Fuzzy(-8, -6, -4, -2)
    with pytest.raises(ZeroDivisionError):
        mt.Fuzzy(1, 2, 4) / 0
    with pytest.raises(TypeError):
        mt.Fuzzy(1, 2, 4) / mt.Fuzzy(1, 2, 4)


def test_the_nadir_is_the_worst_on_the_front_in_each_objectives_own_sense():
    p = mt.example("diaz")
    front = mt.pareto_front(mt.Problem(p.costs, p.supply, p.demand, ["min", "max", "min"]))
    first, second, third = zip(*front.points)
    assert front.nadir == (max(first), min(second), max(third))
