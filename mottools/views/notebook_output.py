"""One notebook output for each object: a live widget if it has one, static HTML, and plain text."""

import os
import sys
from typing import Any

from ..resources import is_installed
from ..run import Run
from .drawing.static import static_html

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
PROCESS = "mottools_process"  # our own key in a widget's view, which says in which kernel the widget lives
OPENING = '<div style="font-size:15px">'  # by which our outputs are known in a saved notebook
Bundle = dict[str, Any]


def _widget_of(thing: Any) -> Any:
    is_live = isinstance(thing, Run) or hasattr(type(thing), "widget") or "widget" in vars(thing)
    if not is_live or not (is_installed("ipywidgets") and is_installed("anywidget")):
        return None
    from .live.stepper import stepper

    return (stepper(thing) if isinstance(thing, Run) else thing).widget


def _metadata() -> Bundle:
    """What anywidget adds to the output of a widget of its own, which Colab needs to show one.

    Under Colab's ipywidgets 7, it has no public way to ask for this.
    """
    from anywidget._util import get_repr_metadata

    return get_repr_metadata()


def bundle(thing: Any) -> Bundle | tuple[Bundle, Bundle]:
    data: Bundle = {
        "text/plain": repr(thing),
        "text/html": f"{OPENING}{static_html(thing)}</div>",
    }
    if (widget := _widget_of(thing)) is None:
        return data
    # Written out, because widgets of ipywidgets 7 have no _repr_mimebundle_.
    data[WIDGET_VIEW] = {"version_major": 2, "version_minor": 0, "model_id": widget.model_id, PROCESS: os.getpid()}
    return (data, _metadata()) if "google.colab.output" in sys.modules else data
