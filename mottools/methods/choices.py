"""Choosing a cell: the tie, its sentence and the question for a student, the same in every method."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from ..exhibits import Tableau
from ..number import Cell, join
from ..questions import Question
from ..run import Trace


@dataclass(frozen=True)
class Choice:
    """The chosen cell, the tableau with it marked, a sentence on the tie if any, and the question."""

    cell: Cell
    exhibit: Tableau
    tie: str
    question: Question


def choose_cell(
    trace: Trace,
    view: Tableau,
    options: Sequence[Cell],
    *,
    prompt: str,
    hint: str,
    why_not: Callable[[Cell], str],
    tie_rule: str = "reading order",
    mark: str = "pick",
) -> Choice:
    """Take the first of `options`, which `tie_rule` has ordered, unless the trace says otherwise."""
    route = view.grid.route
    situation = prompt, frozenset(view.x.items()), tuple(view.marks), view.loop, tuple(options)
    cell, fork = trace.choose(options, route, situation)
    others = [other for other in options if other != cell]
    tie = ""
    if others:
        how = f"the tie rule “{tie_rule}” decides" if cell == options[0] else "this run departs from the default"
        tie = f" Tie with {join(map(route, others), 3)}: {how}."

    def refuse(wrong: Cell) -> str:
        if view.grid.layers[0][wrong[0]][wrong[1]] is None:
            return f"{route(wrong)} is a closed route."
        return why_not(wrong)

    exhibit = replace(view, marks={**view.marks, **dict.fromkeys(others, "tie"), cell: mark})
    return Choice(cell, exhibit, tie, Question("cell", prompt, view, tuple(options), hint, refuse, fork))
