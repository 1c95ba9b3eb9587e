"""The small parts of which live views are made."""

from __future__ import annotations

from collections.abc import Callable

import ipywidgets as widgets

from .as_html import paragraph
from .stepper import NORMAL


def framed(content: str) -> str:
    return f'<div class="mt-frame" style="font-size:{NORMAL}px">{content}</div>'


def message(words: object, bad: bool = False) -> str:
    style = f"min-height:2.8em;padding-left:0.7em;border-left:0.3em solid {'#e03131' if bad else '#888'}"
    return framed(paragraph(f"✗ {words}" if bad else words, style))


def button(name: str, action: Callable[[], None]) -> widgets.Button:
    result = widgets.Button(description=name, layout={"width": "auto"})
    result.on_click(lambda _: action())
    return result


def row(*children: widgets.Widget) -> widgets.HBox:
    return widgets.HBox(children, layout={"flex_flow": "row wrap"})


def close_all(widget: widgets.Widget) -> None:
    """Close a widget with its children, layouts and styles, which the kernel would keep for ever."""
    for part in (*getattr(widget, "children", ()), getattr(widget, "layout", None), getattr(widget, "style", None)):
        if isinstance(part, widgets.Widget):
            close_all(part)
    widget.close()
