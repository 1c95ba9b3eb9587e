"""The workbench in Jupyter, where anywidget carries the messages."""

import hashlib
import json
import os
import sys
import traceback
from pathlib import Path
from typing import Any

import anywidget
import traitlets

from ..display import Shown
from ..examples import example
from ..problem import Problem, require_problem
from ..views.drawing.as_html import paragraph
from ..views.drawing.static import static_html
from .bundle import script, style
from .entries import Table
from .model import Model


class Bench(anywidget.AnyWidget):
    _esm = script("jupyter.js") + "\nexport default { render };\n"
    _css = style()
    setup = traitlets.Dict().tag(sync=True)


def _cell() -> str:
    """What tells this cell from others, even after a restart. Where the front end does not say, it is the notebook."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    request = getattr(shell, "parent_header", None) or {}
    return request.get("metadata", {}).get("cellId") or os.environ.get("JPY_SESSION_NAME", "")


def _draft_name(table: Table) -> str:
    """A draft belongs to one cell, and to the table that the cell opens with."""
    return hashlib.sha256(json.dumps([os.getcwd(), _cell(), table]).encode()).hexdigest()[:24]


class Editor(Shown):
    """`problem` is what the grid holds now, and `widget` is the whole workbench."""

    def __init__(self, problem: Problem) -> None:
        self._opening, self._model = problem, Model(Path.cwd())
        setup = self._model.setup(problem)
        self._table: Table = setup["opening"]
        self.widget = Bench(setup=setup | {"draft": _draft_name(self._table)})
        self.widget.on_msg(self._hear)

    @property
    def problem(self) -> Problem:
        return self._model.problem_of(self._table)

    def _hear(self, _: object, request: dict[str, Any], __: object) -> None:
        self.widget.send(
            {"id": request["id"], "heard": True}
        )  # so the view can tell a busy kernel from one that is gone
        self._table = request.get("table", self._table)
        try:
            reply = self._model.reply(request)
        except Exception as error:  # it would go to a log that nobody sees, and leave the view waiting
            reply = {
                "id": request["id"],
                "error": f"mottools has a fault: {traceback.format_exception_only(error)[-1]}",
            }
        self.widget.send(reply)

    def static_html(self) -> str:
        lead = "Run this cell in Jupyter to open the workbench. Whatever you typed into it in this browser comes back."
        return paragraph(lead) + static_html(self._opening)

    def __repr__(self) -> str:
        return "<Editor>"


def editor(problem: Problem | None = None) -> Editor:
    """The workbench: type, paste or upload a problem; step through a method or practise it; check an answer; save.

    The browser keeps what is typed, through a reload, a restart, and running the cell again.
    """
    problem = example("kaur") if problem is None else problem
    require_problem(problem, "editor", fuzzy_amounts=True)
    return Editor(problem)
