"""The editor."""

from copy import deepcopy

import ipywidgets as w
import pytest
from samples import METHODS
from widgets import drive_stepper, find, press, shown, words

import mottools as mt
from mottools.views.live.board import Board

SMALL = mt.Problem([[4, 1], [2, 5]], [6, 4], [3, 7])


def type_cost(editor, typed):
    entries = deepcopy(editor._form.entries)
    entries["costs"][0][0][0] = typed
    editor._form.entries = entries


def test_a_bad_entry_is_marked_and_nothing_typed_is_lost():
    editor = mt.editor()
    type_cost(editor, "3o")
    assert "Z1 of S1 → D1, '3o', is not a number" in words(shown(editor.widget))
    assert list(editor._form.faults) == ["costs,0,0,0"] and editor._form.entries["costs"][0][0][0] == "3o"
    type_cost(editor, "(1, 2, 4)")
    assert not editor._form.faults and editor.problem.costs[0, 0, 0] == mt.Fuzzy(1, 2, 4)


@pytest.mark.parametrize(
    ("name", "start"),
    [("North-west corner", mt.north_west), ("Least cost", mt.least_cost), ("My own plan", [[1, 5], [2, 2]])],
)
def test_modi_starts_where_the_student_says_and_the_verdict_comes_last(name, start):
    editor = mt.editor(SMALL)
    editor._start.value, editor._plan.value = name, "1 5\n2 2"
    press(editor.widget, "Step through")
    stepper, verdict = editor._result.children
    drive_stepper(stepper, mt.modi(SMALL, start))
    assert "optimal" not in editor._outcome.value and "optimal" in verdict.value.split("</summary>", 1)[1]


def test_practice_asks_for_the_arithmetic_even_if_the_start_is_optimal():
    editor = mt.editor(SMALL)
    editor._start.value = "Vogel"
    press(editor.widget, "Practise")
    assert not mt.modi(SMALL).details["pivots"] and "Write u and v" in find(editor.widget, Board)[0].first["prompt"]
    editor._claim.value = "17"
    press(editor.widget, "Check the claim")
    assert "17" in editor._outcome.value and find(editor.widget, Board)


def test_nothing_stale_stays_on_show(tmp_path):
    editor = mt.editor()
    for control in (editor._start, editor._objective, editor._method):
        press(editor.widget, "Step through")
        assert editor._result.children
        control.index = 1
        assert not editor._result.children and not editor._outcome.value
    editor._name.value = str(tmp_path / "mine.csv")
    press(editor.widget, "Save")
    assert "Saved as" in shown(editor.widget)
    type_cost(editor, "9")
    assert "Saved as" not in shown(editor.widget)


@pytest.mark.parametrize("problem", [SMALL, *map(mt.example, ["diaz", "sheikhi", "dali"])], ids=range(4))
def test_no_error_speaks_python(problem):
    editor = mt.editor(problem)
    for name in editor._method.options:
        editor._method.value = name
        press(editor.widget, "Step through")
        assert not {"_", "("} & set(words(editor._outcome.value).split("trapezoid (")[-1])


def test_the_editor_reads_solves_checks_and_saves(tmp_path):
    editor = mt.editor()
    editor._loader.paste.value = "\tA\tB\tSupply\nP\t1\toops\t5\nDemand\t2\t3"
    press(editor.widget, "Read pasted text")
    assert "cell C2" in shown(editor.widget) and editor.problem == mt.example("kaur")
    editor._start.value = "Vogel"
    for name, method in zip(editor._method.options, METHODS, strict=True):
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
    editor._method.value = "Loop walk"
    press(editor.widget, "Read pasted text")
    press(editor.widget, "Step through")
    assert "Use “MODI”" in editor._outcome.value
    press(editor.widget, "Save")
    assert "exists already" in shown(editor.widget) and mt.read(tmp_path / "mine.xlsx") == mt.example("kaur")
    press(editor.widget, "Save")
    assert mt.read(tmp_path / "mine.xlsx") == editor.problem != mt.example("kaur")


def test_a_problem_too_large_for_the_grid_is_kept_whole():
    problem = mt.random_problem(1, (30, 30), units=90)
    editor = mt.editor(problem)
    kept = editor._form.entries
    editor._form.load(SMALL)
    assert editor.problem == SMALL
    editor._form.entries = kept  # as Undo does
    assert editor.problem == problem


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
        for name in ("Practise", "Show the front", "Step through"):
            press(editor.widget, name)
        counts.add(sum(widget.comm is not None for widget in made))
    assert len(counts) == 1 and len(made) >= 3 * counts.pop()


def test_the_editor_checks_fuzzy_totals():
    cost = mt.Fuzzy(1, 2, 4)
    editor = mt.editor(mt.Problem([[[cost]], [[cost + 1]]], [2], [2]))
    editor._claim.value = "(2, 4, 8), (4, 6, 10)"
    press(editor.widget, "Check the claim")
    assert "is efficient" in editor._outcome.value
