"""The practice board: the student makes each move, and is answered at once."""

from functools import cached_property
from typing import Any

from ...display import Shown
from ...run import Run, require_run
from ..drawing.as_html import paragraph
from ..drawing.outline import find_step
from .coach import Coach, Screen
from .offline import board_html


class Practice(Shown):
    """`widget` is the whole board, and `run` the run as the student's choices have made it."""

    def __init__(self, run: Run, step: int, compute: bool) -> None:
        self._coach = coach = Coach(run, step - 1, compute)
        self._at = 0
        self.frame, self.first = coach.frame, coach.screen(0)

    @cached_property
    def widget(self) -> Any:
        from .board import board_widget  # a page needs no widget library

        return board_widget(self.frame, self.first, self.go)

    @property
    def run(self) -> Run:
        return self._coach.run_at(self._at)

    def go(self, number: int) -> Screen:
        """The screen that the student has come to."""
        self._at = number
        return self._coach.screen(number)

    def static_html(self) -> str:
        lead = paragraph(f"{self.first['prompt']} (Run this cell in Jupyter to answer, and to go on.)")
        return lead + self.first["html"]

    def page_html(self) -> str:
        return board_html(self._coach, self.frame)

    def __repr__(self) -> str:
        return f"<Practice: {self.run.title}>"


def practice(run: Run, *, step: int | str = 1, compute: bool = False) -> Practice:
    """Make a run's moves yourself, from `step` on, by mouse or by arrow keys and Enter.

    With `compute`, you also work out the penalties, maxima, differences, u, v and reduced costs, and say when
    a plan is optimal. `mt.export` writes the board as a page that needs only a browser.
    """
    require_run(run, "practice")
    return Practice(run, find_step(run, step), bool(compute))
