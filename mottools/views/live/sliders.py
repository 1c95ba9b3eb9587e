"""A live picture as a widget.

A slider sends its next value only when the last has been dealt with, so a quick picture leaves no queue.
"""

from collections.abc import Callable, Sequence
from typing import Any

import ipywidgets as widgets

from ..drawing.as_html import text
from .live_picture import Control
from .panel import row, styled
from .projector import NORMAL


def _input(control: Control) -> widgets.Widget:
    common: dict[str, Any] = {"options": list(control.options), "value": control.value}
    if isinstance(control.value, str):
        return widgets.ToggleButtons(**common, style={"button_width": "auto"})
    return widgets.SelectionSlider(**common, layout={"width": "240px"})


def picture_widget(
    controls: Sequence[Control], opening: str, frame: Callable[[Sequence[Any]], str], large: int
) -> widgets.VBox:
    """`frame` draws the picture for one value of each control. `large` is the size of its type on a slide."""
    inputs, body = [_input(control) for control in controls], widgets.HTML()

    def show(content: str) -> None:
        body.value = f'<div class="mt-frame mt-scene" style="font-size:{NORMAL}px;--mt-large:{large}px">{content}</div>'

    for each in inputs:
        each.observe(lambda _: show(frame([widget.value for widget in inputs])), "value")
    show(opening)
    labels = (widgets.HTML(text(control.name), layout={"margin": "2px 6px 2px 2px"}) for control in controls)
    return styled(row(*map(widgets.HBox, zip(labels, inputs))), body)
