"""The editor."""

import ipywidgets as w
from samples import METHODS
from widgets import drive_stepper, find, press, shown, words

import mottools as mt


def boxes(editor):
    return find(editor._form.widget, w.Text)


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
