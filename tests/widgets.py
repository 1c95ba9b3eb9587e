"""Driving widgets from Python, as the browser would. Errors in callbacks are raised, not logged."""

import html
import re

import ipywidgets as w

from mottools.exhibits import Tableau
from mottools.views.live.board import Board
from mottools.views.live.stepper import Keys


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


def send(widget, kind, **message):
    """What the script of a custom widget would send."""
    (listener,) = find(widget, kind)
    for callback in listener._msg_callbacks.callbacks:
        callback(listener, message, [])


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
    (network,) = find(widget, w.Checkbox)
    network.value = True
    for number, step in enumerate(run.steps, 1):
        send(widget, Keys, go=number)
        assert_at(number)
        assert ("<svg" in shown(widget)) == isinstance(step.exhibit, Tableau)
    network.value = False
    for name, number in (("First", 1), ("Last", count)):
        press(widget, name)
        assert_at(number)


def drive_picture(widget, most=12):
    """Move each control through its values, or through `most` of them where they are very many."""
    for control in find(widget, w.SelectionSlider | w.ToggleButtons):
        start, seen, count = control.index, set(), len(control.options)
        for index in [*range(0, count, 1 if count <= 60 else count // most), count - 1]:
            control.index = index
            assert re.search("<svg|<table", shown(widget))
            seen.add(shown(widget))
        assert len(seen) > 1 or count == 1
        control.index = start


def drive_practice(practice):
    expected, screen = practice.run.plan, practice._coach.screen(0)
    assert screen["wants"]
    while screen["wants"]:
        assert screen["hint"] and screen["prompt"]
        send(practice.widget, Board, go=screen["shown"]["to"])
        screen = practice._coach.screen(screen["shown"]["to"])
    assert practice.run.plan == expected
