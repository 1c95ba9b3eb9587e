"""The practice board: the student makes each move, and is answered at once."""

from __future__ import annotations

from typing import Any

import anywidget
import traitlets

from ..door import Shown
from ..number import whole
from ..run import Run
from .as_html import exhibit_html, paragraph, text
from .coach import Coach
from .sizes import Sizes, sample
from .stepper import NORMAL, asset, projector_type, require_run, styled

SIGNS = {"right": "✓ ", "wrong": "✗ Not quite. ", "note": ""}


class Board(anywidget.AnyWidget):
    """ipywidgets cannot report a click on a table cell, so a small script does."""

    _esm = asset("practice.js")
    view = traitlets.Dict().tag(sync=True)


class Practice(Shown):
    """`widget` is the whole board, and `run` the run as the student's choices have made it."""

    def __init__(self, run: Run, step: int) -> None:
        self._coach = Coach(run, step - 1)
        asked = [question.exhibit for each in run.steps[step - 1 :] for question in each.questions]
        self._sizes = Sizes([*sample(asked), run.steps[-1].exhibit])
        self._height = min(max(self._sizes.size(exhibit)[1] for exhibit in sample(asked) or [self._coach.exhibit]), 34)
        self._large = projector_type(self._sizes, 250)
        self._opening = self._coach.prompt, self._coach.exhibit
        self._board = Board()
        self._board.on_msg(self._hear)
        self.widget = styled(self._board)
        self._draw()

    @property
    def run(self) -> Run:
        return self._coach.place.run

    def _hear(self, _: object, message: dict[str, Any], __: object) -> None:
        coach, action = self._coach, message["action"]
        if action == "Cell":
            coach.click(tuple(message["cell"]))
        elif action == "Answer":
            coach.type(message["text"])
        else:
            {"Hint": coach.hint, "Show me": coach.show_me, "Undo": coach.undo, "Restart": coach.restart}[action]()
        self._draw()

    def _draw(self) -> None:
        coach = self._coach
        exhibit = exhibit_html(coach.exhibit, self._sizes, clickable=True)
        self._board.view = {
            "wants": coach.question.kind if coach.question else "",
            "mood": coach.mood,
            "html": f'<div class="mt-frame" style="font-size:{NORMAL}px;--mt-large:{self._large}px">'
            f'<div class="mt-title">{text(coach.title)}</div><div class="mt-prompt">{text(coach.prompt)}</div>'
            f'<div style="min-height:{self._height:.1f}em">{exhibit}</div>'
            f'<div class="mt-feedback mt-{coach.mood}">{SIGNS[coach.mood]}{text(coach.feedback)}</div></div>',
        }

    def static_html(self) -> str:
        prompt, exhibit = self._opening
        return paragraph(f"{prompt} (Run this cell in Jupyter to answer, and to go on.)") + exhibit_html(exhibit)

    def __repr__(self) -> str:
        return f"<Practice: {self.run.title}>"


def practice(run: Run, *, step: int = 1) -> Practice:
    """Make a run's moves yourself, from `step` on, by mouse or by arrow keys and Enter."""
    require_run(run, "practice")
    return Practice(run, whole(step, "step", 1, len(run.steps)))
