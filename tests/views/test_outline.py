"""The outline, and steps by name."""

import re

import pytest
from widgets import shown

import mottools as mt
from mottools.papers.catalogue import PAPERS
from mottools.papers.places import printed_record
from mottools.views.drawing.outline import Outline, find_step

WALK = mt.loop_walk(mt.example("sheikhi"))


@pytest.mark.parametrize("paper", PAPERS, ids=lambda paper: paper.name)
def test_every_table_of_a_paper_opens(paper):
    for name, places in printed_record(paper.name)["places"].items():
        run = paper.method(mt.example(name))
        for place in places:
            assert place in run.steps[find_step(run, place) - 1].places
            assert place in shown(mt.stepper(run, step=place).widget)


def test_the_tables_hold_what_the_papers_print():
    def at(run, place):
        return dict(run.steps[find_step(run, place) - 1].exhibit.x)

    assert at(WALK, "Table 4")[1, 3] == "13 − λ" and at(WALK, "table 7")[1, 2] == "5 + λ"
    assert at(mt.maximum_cost(mt.example("kaur")), "Table 4") == {(2, 1): 2}
    assert list(at(mt.fully_fuzzy(mt.example("dali")), "Table 14").values()) == [7, 1, 9, 5, 3, 9]


def test_other_problems_carry_no_table_numbers():
    run = mt.loop_walk(mt.example("aneja-nair"))
    assert not any(step.places for step in run.steps)
    with pytest.raises(mt.ProblemError, match=r"no step 'Table 4'.*'Step 5: move λ'"):
        mt.stepper(run, step="Table 4")


def test_a_line_of_the_outline_opens_in_the_same_round():
    run = mt.maximum_cost(mt.example("diaz"))
    number = find_step(run, "Round 4")
    targets = [run.steps[int(go) - 1] for go in re.findall(r'data-go="(\d+)"', Outline(run).html(number))]
    assert [(step.title[:7], step.round) for step in targets[2:5]] == [("Steps 3", 5), ("Step 5:", 4), ("Step 6:", 4)]
    assert find_step(run, "Step 4") == find_step(run, "Round 1") == 3 and "Step 7: back to Step 3" in run.outline


def test_hand_outs_have_the_outline(tmp_path):
    for suffix in ("html", "tex"):
        content = mt.export(WALK, tmp_path / f"walk.{suffix}").read_text("utf-8")
        assert "Step 4: a rectangle" in content and "Table 7" in content
