"""Controls above a picture that follows them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import ipywidgets as widgets

from ..door import Shown
from ..errors import ProblemError
from ..exact.budget import Budget
from ..exhibits import Exhibit
from .as_html import exhibit_html, paragraph, text
from .pictures import Picture
from .stepper import NORMAL, styled

TENTHS = [step / 10 for step in range(11)]


@dataclass
class Scene:
    sentence: str
    picture: Picture
    exhibit: Exhibit | None = None

    def html(self) -> str:
        beside = (
            f'<div style="font-size:0.9em;max-width:100%">{exhibit_html(self.exhibit)}</div>' if self.exhibit else ""
        )
        return (
            paragraph(self.sentence, "min-height:2.9em")
            + '<div style="display:flex;flex-wrap:wrap;gap:0.6em;align-items:flex-start">'
            + f"{self.picture.static_html()}{beside}</div>"
        )


@dataclass
class Control:
    """A named slider over `options`, or a row of buttons where there are two or three words."""

    name: str
    options: Sequence[Any]
    value: Any

    def widget(self) -> widgets.Widget:
        common: dict[str, Any] = {"options": list(self.options), "value": self.value}
        if isinstance(self.value, str):
            return widgets.ToggleButtons(**common, style={"button_width": "auto"})
        return widgets.SelectionSlider(**common, layout={"width": "240px"})


class Explorer(Shown):
    """`widget` is the whole explorer. `draw` gets one value for each control."""

    def __init__(self, title: str, draw: Callable[..., Scene], *controls: Control) -> None:
        self._title = title
        self._html = lru_cache(maxsize=100)(lambda *values: draw(*values).html())
        self._opening = self._html(*(control.value for control in controls))
        self._inputs = [control.widget() for control in controls]
        self._body = widgets.HTML()
        labelled = [
            widgets.HBox([widgets.HTML(text(control.name), layout={"margin": "2px 6px 2px 2px"}), widget])
            for control, widget in zip(controls, self._inputs)
        ]
        self.widget = styled(widgets.HBox(labelled, layout={"flex_flow": "row wrap"}), self._body)
        for widget in self._inputs:
            widget.observe(self._draw, "value")
        self._draw()

    def _draw(self, _: object = None) -> None:
        try:
            with Budget(10, "This picture", "Try other values, or a smaller problem.", adjustable=False):
                content = self._html(*(widget.value for widget in self._inputs))
        except ProblemError as error:
            content = paragraph(error, "min-height:24em")
        self._body.value = f'<div class="mt-frame" style="font-size:{NORMAL}px">{content}</div>'

    def static_html(self) -> str:
        return paragraph("Run this cell in Jupyter for its live controls.", "opacity:0.8") + self._opening

    def __repr__(self) -> str:
        return f"<Explorer: {self._title}>"
