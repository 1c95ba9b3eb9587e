"""Practice, fresh exercises and the editor."""

import random

import ipywidgets as w
import numpy as np
import pytest
from reference import assert_feasible, awkward, network_optimum
from test_views import METHODS
from widgets import drive_stepper, find, press, send, shown, words

import mottools as mt
from mottools.number import show
from mottools.study.coach import Coach


def play(coach, rng):
    """Try every wrong move, and then a random right one, until the run ends. Returns the wrong moves."""
    wrong = 0

    def refused(action, move):
        place = coach.place
        action(move)
        assert coach.place == place and coach.mood == "wrong" and coach.feedback.endswith(".")
        return 1

    while (question := coach.question) is not None:
        answer = rng.choice(question.answers)
        if question.kind == "number":
            wrong += refused(coach.type, show(answer + 1)) + refused(coach.type, show(answer - 1))
            coach.type(show(answer))
        else:
            cells = list(np.ndindex(len(question.figure.grid.rows), len(question.figure.grid.columns)))
            for place, cell in enumerate([answer] if question.kind == "cell" else answer[1:], 1):
                allowed = (
                    question.answers
                    if question.kind == "cell"
                    else [cell, *answer[:1] * (place == 1), *answer[-1:] * (place == 1)]
                )
                wrong += sum(refused(coach.click, other) for other in cells if other not in allowed)
                coach.click(cell)
        assert coach.mood == "right"
    return wrong


@pytest.mark.parametrize("method", METHODS)
def test_every_wrong_move_is_explained_and_every_tie_is_followed(method):
    rng, departures = random.Random(1), 0
    for problem in (awkward(rng, 2) for _ in range(60)):
        if network_optimum(problem) is None:
            continue
        run = mt.modi(problem, mt.north_west) if method is mt.modi else method(problem)
        coach = Coach(run)
        assert play(coach, rng) == coach.mistakes
        end = coach.place.run
        departures += any(fork.taken for fork in end._forks)
        if method is mt.modi:
            assert end.plan.ranks[0] == run.plan.ranks[0]
        if method is not mt.fully_fuzzy:
            assert_feasible(problem, end.plan.x)
    assert departures or method in (mt.north_west, mt.exponential_membership)


def test_the_board_answers_in_the_numbers_on_the_table():
    practice = mt.practice(mt.vogel(mt.Problem([[2, 5, 4], [18, 8, 5], [5, 2, 2]], [5, 35, 5], [10, 25, 10])))
    assert (
        "The largest penalty is 3, but row S1 has 2 and column D3 has 2" in send(practice, "Cell", cell=[0, 2])["html"]
    )
    assert send(practice, "Cell", cell=[2, 1])["wants"] == "number"
    assert send(practice, "Answer", text="five")["mood"] == "note"
    assert "S3 has 5 left and D2 still needs 25" in send(practice, "Answer", text="25")["html"]
    assert send(practice, "Answer", text=" 5,0 ")["mood"] == "right"
    while send(practice, "Show me")["wants"]:
        pass
    assert practice.run.plan.values == (320,)
    send(practice, "Restart")
    assert practice.run.plan.values == (285,)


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


def boxes(editor):
    return find(editor._grid.widget, w.Text)


def test_a_bad_entry_is_marked_and_nothing_typed_is_lost():
    editor = mt.editor()
    boxes(editor)[5].value = "3o"
    assert "Z1 of S1 → D1, '3o', is not a number" in words(shown(editor.widget))
    for name in ("Add source", "Add destination", "Add objective"):
        press(editor.widget, name)
    assert next(box.value for box in boxes(editor) if "mt-bad" in box._dom_classes) == "3o"
    for box in boxes(editor):
        box.value = {"": "1", "3o": "(1, 2, 4)"}.get(box.value, box.value)
    assert not any("mt-bad" in box._dom_classes for box in boxes(editor))
    whole = editor.problem
    assert whole.costs.shape == (3, 4, 4) and whole.costs[0, 0, 0] == mt.Fuzzy(1, 2, 4)
    for which in (1, 4, 0):  # a source, a destination, an objective
        press(editor.widget, "Remove", which)
    assert (editor.problem.costs == whole.costs[1:, 1:, 1:]).all()
    for _ in range(3):
        press(editor.widget, "Undo")
    assert editor.problem == whole


def test_the_editor_reads_solves_checks_and_saves(tmp_path):
    editor = mt.editor()
    editor._loader.paste.value = "\tA\tB\tSupply\nP\t1\toops\t5\nDemand\t2\t3"
    press(editor.widget, "Read pasted text")
    assert "cell C2" in shown(editor.widget) and editor.problem == mt.example("kaur")
    for name, method in zip(editor._method.options, [*METHODS[:4], METHODS[-1], *METHODS[4:-1]], strict=True):
        editor._method.value = name
        press(editor.widget, "Step through")
        drive_stepper(editor._result, method(editor.problem))
        press(editor.widget, "Practise")
    for claim, status in (("48, 45", "efficient"), ("(49;45,0)", "dominated"), ("1", "2 entries")):
        editor._claim.value = claim
        press(editor.widget, "Check the claim")
        assert status in editor._outcome.value
    press(editor.widget, "Show the front")
    assert "7 non-dominated points" in shown(editor.widget)
    editor._name.value = str(tmp_path / "mine.xlsx")
    press(editor.widget, "Save")
    editor._loader.paste.value = editor._loader.paste.value.replace("oops", "M")
    press(editor.widget, "Read pasted text")
    press(editor.widget, "Step through")
    assert "Use modi" in editor._outcome.value
    press(editor.widget, "Save")
    assert "exists already" in shown(editor.widget) and mt.read(tmp_path / "mine.xlsx") == mt.example("kaur")
    press(editor.widget, "Save")
    assert mt.read(tmp_path / "mine.xlsx") == editor.problem != mt.example("kaur")


def test_a_problem_too_large_for_the_grid_is_kept_whole():
    problem = mt.random_problem(1, (30, 30), units=90)
    editor = mt.editor(problem)
    press(editor.widget, "Add source")
    assert editor.problem == problem and "400 costs" in shown(editor.widget)


def upload(editor, name, data, size=None):
    (hear,) = editor._loader.upload._msg_callbacks.callbacks
    hear(None, {"kind": "start", "sizes": [[name, size or len(data)]]}, [])
    if not size:
        hear(None, {"kind": "piece", "place": 0}, [memoryview(data)])
        hear(None, {"kind": "end"}, [])


def test_the_editor_refuses_a_large_upload_visibly_and_lets_the_user_point():
    editor = mt.editor()
    upload(editor, "big.csv", b"", size=60 * 2**20)
    assert "big.csv has 60.0 MB" in shown(editor.widget)
    upload(editor, "square.txt", b"10 20\n15 15\n1 2\n3 4\n")
    assert editor.problem == mt.example("kaur") and editor._loader.pointer.html.count("<td") == 8
    (point,) = editor._loader.pointer._msg_callbacks.callbacks
    for top, bottom in ((3, 4), (1, 1), (2, 2)):
        point(None, {"top": top, "bottom": bottom, "left": 0, "right": 1, "again": False}, [])
    press(editor.widget, "Read these ranges")
    assert editor.problem == mt.Problem([[1, 2], [3, 4]], [10, 20], [15, 15])


def test_the_editor_closes_the_widgets_that_it_replaces(monkeypatch):
    editor, made, opening = mt.editor(), [], w.Widget.open
    monkeypatch.setattr(w.Widget, "open", lambda widget: (made.append(widget), opening(widget)))
    counts = set()
    for _ in range(3):
        for name in ("Add source", "Undo", "Practise", "Show the front", "Step through"):
            press(editor.widget, name)
        counts.add(sum(widget.comm is not None for widget in made))
    assert len(counts) == 1 and len(made) > 3 * counts.pop()


def test_the_editor_checks_fuzzy_totals():
    cost = mt.Fuzzy(1, 2, 4)
    editor = mt.editor(mt.Problem([[[cost]], [[cost + 1]]], [2], [2]))
    editor._claim.value = "(2, 4, 8), (4, 6, 10)"
    press(editor.widget, "Check the claim")
    assert "is efficient" in editor._outcome.value
