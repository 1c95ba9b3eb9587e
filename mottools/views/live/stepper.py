"""The stepper: one step of a run at a time, under controls that never move."""

from functools import partial
from typing import Any

import anywidget
import ipywidgets as widgets

from ...display import Shown
from ...resources import asset
from ...run import Run, require_run
from ..drawing.outline import find_step
from ..drawing.pages import run_page_html
from ..drawing.static import steps_html
from .frames import Frames
from .panel import row, styled

PLAY_INTERVAL = 2500  # ms


class Keys(anywidget.AnyWidget):
    """Unseen. It reports arrow keys and clicks on the outline, which ipywidgets cannot."""

    _esm = asset("keys.js")


class Stepper(Shown):
    """`widget` is the whole stepper, for use in a layout of your own."""

    def __init__(self, run: Run, large: bool, step: int) -> None:
        self._run, self._frames, count = run, Frames(run, large), len(run.steps)
        self._slider = slider = widgets.IntSlider(step, 1, count, layout={"width": "240px"})
        play = widgets.Play(step, 1, count, interval=PLAY_INTERVAL, show_repeat=False)
        widgets.link((slider, "value"), (play, "value"))
        buttons = []
        for name, icon, move in (
            ("First", "fast-backward", -count), ("Back", "step-backward", -1),
            ("Next", "step-forward", 1), ("Last", "fast-forward", count),
        ):  # fmt: skip
            button = widgets.Button(description=name, icon=icon, layout={"width": "84px"})
            button.on_click(partial(self._move, move))
            buttons.append(button)
        self._network = widgets.Checkbox(description="Network", indent=False, layout={"width": "auto"})
        self._body, keys = widgets.HTML(), Keys(layout={"display": "none"})
        self.widget = styled(row(*buttons, play, slider, self._network), self._body, keys)
        self._at = self._first = step
        slider.observe(lambda change: self._go(change["new"]), "value")
        self._network.observe(lambda _: self._draw(), "value")
        keys.on_msg(self._hear)
        self._draw()

    def _hear(self, _: object, message: dict[str, Any], __: object) -> None:
        self._move(message["go"] - self._at if "go" in message else message["by"], None)

    def _move(self, by: int, _: object) -> None:
        self._go(min(max(self._at + by, 1), len(self._run.steps)))  # first, so that it does not wait for the slider
        self._slider.value = self._at

    def _go(self, number: int) -> None:
        if number != self._at:
            self._at = number
            self._draw()

    def _draw(self) -> None:
        self._body.value = self._frames.html(self._at, self._network.value)

    def static_html(self) -> str:
        return steps_html(self._run, self._first)

    def page_html(self) -> str:
        return run_page_html(self._run, self._first)

    def __repr__(self) -> str:
        return repr(self._run)


def stepper(run: Run, *, large: bool = False, step: int | str = 1) -> Stepper:
    """The stepper that a run shows; with `large`, in type for a 1280×720 projector.

    It opens at `step`: a number, a place such as "Table 4" (on a paper's own example), "Step 5", "Round 2",
    or words from the outline.
    """
    require_run(run, "stepper")
    return Stepper(run, large, find_step(run, step))
