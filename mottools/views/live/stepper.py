"""The stepper: one step of a run at a time, under controls that never move."""

import html
from functools import partial
from typing import Any

import anywidget
import ipywidgets as widgets

from ...display import Shown
from ...resources import asset
from ...run import Run, require_run
from ..drawing.as_html import exhibit_html, text
from ..drawing.outline import Outline, find_step
from ..drawing.pages import network_html, run_page_html, stage_html
from ..drawing.sizes import span
from ..drawing.static import run_sizes, steps_html
from .panel import row, styled
from .projector import NORMAL, projector_type

PLAY_INTERVAL = 2500  # ms
OUTLINE = 235  # px on a slide
BESIDE_OUTLINE = 670  # px that a notebook 1280 wide leaves for the tableau


class Keys(anywidget.AnyWidget):
    """Unseen. It reports arrow keys and clicks on the outline, which ipywidgets cannot."""

    _esm = asset("keys.js")


class Stepper(Shown):
    """`widget` is the whole stepper, for use in a layout of your own."""

    def __init__(self, run: Run, large: bool, step: int) -> None:
        self._run, self._sizes, self._outline, count = run, run_sizes(run), Outline(run), len(run.steps)
        longest = max((each.text for each in run.steps), key=len)
        self._room = html.escape(longest + " and more")
        self._large = projector_type(self._sizes, span(longest) * 0.95, OUTLINE)
        self._size = self._large if large else min(NORMAL, max(14, int(BESIDE_OUTLINE / self._sizes.extent[0])))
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
        number, count = self._at, len(self._run.steps)
        step = self._run.steps[number - 1]
        exhibit = (self._network.value and network_html(step.exhibit, self._sizes)) or exhibit_html(
            step.exhibit, self._sizes
        )
        self._body.value = (
            f'<div class="mt-frame" style="font-size:{self._size}px;--mt-large:{self._large}px">'
            f'<div class="mt-title" data-say><span class="mt-count">{number} / {count}</span> {text(step.title)}</div>'
            f'<div class="mt-reason"><div data-say>{text(step.text)}</div>'
            # The longest sentence, unseen, holds the room that any step's sentence needs.
            f'<div aria-hidden="true" data-room="{self._room}"></div></div>'
            f"{stage_html(exhibit, self._outline.html(number), self._sizes)}</div>"
        )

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
