"""The small parts of which live views are made."""

from collections.abc import Callable

import anywidget
import ipywidgets as widgets

from ...resources import asset
from ..drawing.as_html import paragraph
from .projector import NORMAL


class Voice(anywidget.AnyWidget):
    """Unseen. It tells a screen reader each new text that is marked data-say, and names the sliders."""

    _esm = asset("voice.js")


def styled(*children: widgets.Widget) -> widgets.VBox:
    """A column of widgets that carries our style sheet and our voice."""
    sheet = widgets.HTML(f"<style>{asset('shared.css')}{asset('widgets.css')}</style>", layout={"display": "none"})
    box = widgets.VBox([*children, sheet, Voice()])
    box.add_class("mt-live")
    return box


def framed(content: str, said: bool = False) -> str:
    return f'<div class="mt-frame" style="font-size:{NORMAL}px"{" data-say" * said}>{content}</div>'


def message(words: object, bad: bool = False) -> str:
    style = f"min-height:2.8em;padding-left:0.7em;border-left:0.3em solid {'#e03131' if bad else '#888'}"
    return framed(paragraph(f"✗ {words}" if bad else words, style), said=True)


def button(name: str, action: Callable[[], None]) -> widgets.Button:
    result = widgets.Button(description=name, layout={"width": "auto"})
    result.on_click(lambda _: action())
    return result


def named(name: str, control: widgets.Widget, width: int = 250) -> widgets.Widget:
    """Put a label before a control. It is also the control's name for a screen reader."""
    control.description, control.style.description_width = name, "initial"
    control.layout.width, control.layout.margin = f"{width}px", "2px 12px 2px 2px"
    return control


def row(*children: widgets.Widget) -> widgets.HBox:
    return widgets.HBox(children, layout={"flex_flow": "row wrap"})


def close_all(widget: widgets.Widget) -> None:
    """Close a widget with its children, layouts and styles, which the kernel would keep for ever."""
    for part in (*getattr(widget, "children", ()), getattr(widget, "layout", None), getattr(widget, "style", None)):
        if isinstance(part, widgets.Widget):
            close_all(part)
    widget.close()
