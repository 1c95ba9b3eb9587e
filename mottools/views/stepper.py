"""The stepper: one step of a run at a time, under controls that never move."""

from __future__ import annotations

import html
from functools import partial
from math import ceil
from pathlib import Path

import ipywidgets as widgets

from ..door import Shown
from ..errors import ProblemError, quote
from ..number import whole
from ..run import Run
from .as_html import exhibit_html, text
from .sizes import Sizes, span
from .static import run_sizes, static_html

ROOM = 1080, 545  # what is left of 1280×720 on a slide, under the controls
NORMAL, LARGEST, SMALLEST = 16, 28, 13  # px
PLAY_INTERVAL = 2500  # ms


def asset(name: str) -> str:
    return (Path(__file__).parent / "assets" / name).read_text(encoding="utf-8")


def styled(*children: widgets.Widget) -> widgets.VBox:
    """A column of widgets that carries our style sheet."""
    sheet = widgets.HTML(f"<style>{asset('widgets.css')}</style>", layout={"display": "none"})
    box = widgets.VBox([*children, sheet])
    box.add_class("mt-live")
    return box


def require_run(run: object, who: str) -> None:
    if not isinstance(run, Run):
        raise ProblemError(f"{who} needs a run, such as mt.vogel(problem), not {quote(run)}.")


def projector_type(sizes: Sizes, longest: float) -> int:
    """The largest type at which every step, under its sentence, fits a projector."""
    width, height = sizes.extent
    for size in range(LARGEST, SMALLEST, -1):
        lines = ceil(longest / min(ROOM[0] / size - 2, 54)) + 1
        if width * size <= ROOM[0] and (height + 1.35 * lines + 0.5) * size <= ROOM[1]:
            return size
    return SMALLEST


class Stepper(Shown):
    """`widget` is the whole stepper, for use in a layout of your own."""

    def __init__(self, run: Run, large: bool, step: int) -> None:
        self._run, self._sizes, count = run, run_sizes(run), len(run.steps)
        longest = max((each.text for each in run.steps), key=len)
        self._room = html.escape(longest + " and more")
        self._height = min(self._sizes.extent[1], 34)
        self._large = projector_type(self._sizes, span(longest) * 0.95)
        self._size = self._large if large else NORMAL
        self._slider = slider = widgets.IntSlider(step, 1, count, layout={"width": "280px"})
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
        self._body = widgets.HTML()
        self.widget = styled(widgets.HBox([*buttons, play, slider], layout={"flex_flow": "row wrap"}), self._body)
        self._at = 0
        slider.observe(lambda change: self._draw(change["new"]), "value")
        self._draw(step)

    def _move(self, by: int, _: object) -> None:
        self._draw(min(max(self._at + by, 1), len(self._run.steps)))  # first, so that it does not wait for the slider
        self._slider.value = self._at

    def _draw(self, number: int) -> None:
        if number == self._at:
            return
        self._at, count = number, len(self._run.steps)
        step = self._run.steps[number - 1]
        self._body.value = (
            f'<div class="mt-frame" style="font-size:{self._size}px;--mt-large:{self._large}px">'
            f'<div class="mt-title"><span class="mt-count">{number} / {count}</span> {text(step.title)}</div>'
            f'<div class="mt-reason" aria-live="polite"><div>{text(step.text)}</div>'
            # The longest sentence, unseen, holds the room that any step's sentence needs.
            f'<div aria-hidden="true" data-room="{self._room}"></div></div>'
            f'<div style="min-height:{self._height:.1f}em">{exhibit_html(step.exhibit, self._sizes)}</div></div>'
        )

    def static_html(self) -> str:
        return static_html(self._run)

    def __repr__(self) -> str:
        return repr(self._run)


def stepper(run: Run, *, large: bool = False, step: int = 1) -> Stepper:
    """The stepper that a run shows, opened at `step`; with `large`, in type for a 1280×720 projector."""
    require_run(run, "stepper")
    return Stepper(run, large, whole(step, "step", 1, len(run.steps)))
