"""Fresh exercises."""

import re

import numpy as np
import pytest
from widgets import words

import mottools as mt
from mottools.papers.catalogue import PAPERS


@pytest.mark.parametrize("seed", range(4))
def test_exercises_have_the_property_that_was_asked_for(seed):
    problem = mt.exercise("no-ties", seed, pivots=1)
    assert problem == mt.exercise("no-ties", seed, pivots=1) != mt.exercise("no-ties", seed + 1, pivots=1)
    assert len(mt.all_answers(mt.vogel(problem))) == 1 and not any(step.tie for step in mt.modi(problem).steps)
    assert all(amount % 5 == 0 for amount in problem.supply + problem.demand)
    assert np.count_nonzero(mt.north_west(mt.exercise("degenerate", seed)).plan.x) < 6
    problem = mt.exercise("unbalanced", seed)
    assert sum(problem.supply) != sum(problem.demand)
    assert len(mt.modi(mt.exercise(seed=seed, pivots=3), mt.north_west).details["pivots"]) == 3
    problem = mt.exercise("dominated", seed, method=mt.product_approach)
    assert mt.product_approach(problem).plan.values not in mt.pareto_front(problem).points
    x = mt.fully_fuzzy(mt.exercise("invalid-fuzzy", seed, size=(2, 2)), repair=False).plan.x
    assert any(list(amount.points) != sorted(amount.points) for amount in x.flat)


@pytest.mark.parametrize(
    "options", [{"kind": "hard"}, {"size": (9, 9)}, {"size": (2, 2), "pivots": 4}, {"kind": "dominated", "pivots": 1}]
)
def test_an_exercise_that_cannot_be_made_is_refused(options):
    with pytest.raises(mt.ProblemError):
        mt.exercise(**options)


@pytest.mark.parametrize("paper", PAPERS, ids=lambda paper: paper.name)
def test_every_paper_has_exercises_and_a_key(tmp_path, paper):
    for seed in range(3):
        run = paper.method(mt.exercise(seed=seed, method=paper.method))
        assert not any("Stalled" in step.title or "divide by 0" in step.text for step in run.steps)
    sheet, key = mt.worksheet(tmp_path / "sheet.html", 2, method=paper.method)
    assert key.read_text("utf-8").count(f"{run.title}: ") == 2 and "Problem 2" in sheet.read_text("utf-8")


@pytest.mark.parametrize("kind", ["any", "no-ties", "degenerate", "unbalanced"])
def test_a_key_opens_with_the_answers_and_a_sheet_keeps_its_catch(tmp_path, kind):
    paths = mt.worksheet(tmp_path / "sheet.html", 3, kind, 5, method=mt.modi, title="Week <3> costs $5")
    sheet, key = (words(re.search("<main>.*</main>", path.read_text("utf-8"), re.S)[0]) for path in paths)
    assert sheet.startswith("Week <3> costs $5") and not re.search("exceeds|[Dd]ummy|egenerate|balanced", sheet)
    problem = mt.exercise(kind, 5, method=mt.modi)
    assert problem == mt.exercise(kind, 5)
    start = (mt.vogel if "Vogel" in problem.note else mt.north_west)(problem)
    first = key[: key.index("Problem 2")]
    assert f"{start.title}: Cost = {start.plan.values[0]}." in first
    assert re.search(
        rf"Optimum, after \d+ pivots?(, \d of which moved nothing)?: Cost = {mt.solve(problem).values[0]}\.", first
    )
    assert key.index("Problem 3") < key.index("Working for problem 1")
    rounds = key[: key.index("Working for problem 2")].count("Round ")
    assert rounds == len(mt.modi(problem, start).details["pivots"]) + 1


def test_a_key_lists_the_starting_costs_that_other_ties_give(tmp_path):
    tied = 0
    for seed in range(25):
        starts = [run.plan.values[0] for run in mt.all_answers(mt.vogel(mt.exercise("unbalanced", seed)))]
        key = mt.worksheet(tmp_path / "sheet.html", 1, "unbalanced", seed)[1].read_text("utf-8")
        listed = "".join(re.findall(r"ties start at ([^.]*)", key))
        assert set(map(int, re.findall(r"\d+", listed))) == set(starts) - {starts[0]}
        tied += bool(listed)
    assert tied


def test_a_key_warns_wherever_another_plan_is_as_cheap(tmp_path):
    warned = set()
    for seed in range(25):
        run = mt.modi(problem := mt.exercise("any", seed), mt.north_west)
        reduced = problem.costs[0] - np.add.outer(run.details["u"], run.details["v"])
        key = mt.worksheet(tmp_path / "sheet.html", 1, "any", seed)[1].read_text("utf-8")
        warned.add(warns := "another plan may cost the same" in key)
        assert warns == (np.count_nonzero(reduced == 0) > sum(problem.shape) - 1)
    assert warned == {False, True}


def test_no_ties_leaves_no_free_choice_and_a_counted_pivot_improves():
    for seed in range(60):
        start = mt.vogel(problem := mt.exercise("no-ties", seed, pivots=1))
        end = mt.modi(problem, start)
        assert np.count_nonzero(start.plan.x) == np.count_nonzero(end.plan.x) == 6
        assert end.plan.values < start.plan.values


def test_a_kind_holds_under_every_tie():
    for seed in range(12):
        problem = mt.exercise("dominated", seed)
        front = mt.pareto_front(problem).points
        assert not any(run.plan.values in front for run in mt.all_answers(mt.maximum_cost(problem)))
        answers = mt.all_answers(mt.vogel(mt.exercise("degenerate", seed, method=mt.vogel)))
        assert all(np.count_nonzero(run.plan.x) < 6 for run in answers)


def top_of_key(tmp_path, **options):
    key = mt.worksheet(tmp_path / "sheet.html", **options)[1].read_text("utf-8")
    return words(key[key.index("<main>") : key.index("Working for problem 1")])


@pytest.mark.parametrize(
    ("method", "wanted"),
    [
        (mt.exponential_membership, ["Cost from 240 to 305", "β = 0.9538", "0.3853 and 0.3932", "the β model"]),
        (mt.loop_walk, ["the plans", "97.2", "82.6"]),
        (mt.product_approach, ["memberships", "the product", "0.909"]),
        (mt.fully_fuzzy, ["no fuzzy plan: it fails at S2 → D2"]),
    ],
)
def test_the_top_of_a_key_answers_all_that_the_sheet_asks(tmp_path, method, wanted):
    top = top_of_key(tmp_path, count=1, seed=1, method=method)
    assert [text for text in wanted if text not in top] == []


def test_a_key_lists_what_a_papers_ties_allow(tmp_path):
    tied = 0
    for seed in range(12):
        run = mt.maximum_cost(mt.exercise(seed=seed, method=mt.maximum_cost))
        others = {each.plan.values for each in mt.all_answers(run)} - {run.plan.values}
        top = top_of_key(tmp_path, count=1, seed=seed, method=mt.maximum_cost)
        assert all(str(values) in top for values in others)
        tied += bool(others)
    assert tied


def test_a_sheet_of_ones_own_problems(tmp_path):
    own = mt.Problem({"<Profit>": [[4, 1, 3], [2, 5, 8]]}, [6, 9], [3, 5, 2], sense="max", note="Two farms.")
    examples = {mt.loop_walk: "sheikhi", mt.fully_fuzzy: "fully-fuzzy-2x2", mt.exponential_membership: "de-yadav"}
    runs = [
        mt.modi(own, mt.north_west),
        mt.vogel(own),
        *(method(mt.example(name)) for method, name in examples.items()),
    ]
    sheet = words(mt.worksheet(tmp_path / "exam.html", runs=runs)[0].read_text("utf-8"))
    assert "Two farms." in sheet and "Maximise <Profit>" in sheet and sheet.count("Start from this plan") == 1
    assert all(f"Method: {run.title}." in sheet for run in runs)
    assert f"<Profit> = {mt.solve(own).values[0]}" in top_of_key(tmp_path, runs=runs)
    for options in ({"runs": runs, "seed": 3}, {"runs": []}, {"runs": [own]}):
        with pytest.raises(mt.ProblemError, match="runs"):
            mt.worksheet(tmp_path / "exam.html", **options)
