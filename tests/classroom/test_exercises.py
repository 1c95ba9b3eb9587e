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
    assert re.search(rf"Optimum, after \d+ pivots?: Cost = {mt.solve(problem).values[0]}\.", first)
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
