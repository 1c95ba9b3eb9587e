"""Driving widgets from Python, as the browser would. Errors in callbacks are raised, not logged."""

import html
import re

import ipywidgets as w

from mottools.views.practice import Board


def find(widget, kind):
    own = [widget] if isinstance(widget, kind) else []
    return own + [found for child in getattr(widget, "children", ()) for found in find(child, kind)]


def shown(widget):
    return "".join(part.value for part in find(widget, w.HTML) if not part.value.startswith("<style"))


def words(markup):
    return html.unescape(re.sub(r"<[^>]*>", "", markup))


def press(widget, name, which=0):
    button = [button for button in find(widget, w.Button) if button.description == name][which]
    for callback in button._click_handlers.callbacks:
        callback(button)


def send(practice, action, **details):
    (board,) = find(practice.widget, Board)
    for callback in board._msg_callbacks.callbacks:
        callback(board, {"action": action, **details}, [])
    return board.view


def drive_stepper(widget, run):
    """Visit every step with every control."""
    (slider,), (play,), count = find(widget, w.IntSlider), find(widget, w.Play), len(run.steps)

    def assert_at(number):
        step, page = run.steps[number - 1], words(shown(widget))
        assert slider.value == play.value == number
        assert f"{number} / {count} {step.title}{step.text}" in page

    press(widget, "First")
    for number in [*range(1, count + 1), count]:
        assert_at(number)
        press(widget, "Next")
    for number in [*range(count, 0, -1), 1]:
        assert_at(number)
        press(widget, "Back")
    for control in (slider, play):
        for number in range(1, count + 1):
            control.value = number
            assert_at(number)
    for name, number in (("First", 1), ("Last", count)):
        press(widget, name)
        assert_at(number)


def drive_explorer(widget, most=12):
    """Move each control through its values, or through `most` of them where they are very many."""
    for control in find(widget, w.SelectionSlider | w.ToggleButtons):
        start, seen, count = control.index, set(), len(control.options)
        for index in [*range(0, count, 1 if count <= 60 else count // most), count - 1]:
            control.index = index
            assert "<img alt=" in shown(widget)
            seen.add(shown(widget))
        assert len(seen) > 1 or count == 1
        control.index = start


def drive_practice(practice):
    expected = practice.run.plan
    for _ in range(1000):
        assert "Hint: " in send(practice, "Hint")["html"]
        if not send(practice, "Show me")["wants"]:
            break
    assert send(practice, "Undo")["wants"] and practice.run.plan == expected
    assert "Make the move" in send(practice, "Restart")["html"]
