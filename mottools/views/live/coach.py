"""Practice: a run's questions as screens. Each says what is shown, and how every possible move is answered.

A screen is plain data. The player in the browser, live or offline, only looks its replies up.
"""

from dataclasses import dataclass, replace
from itertools import product
from typing import Any

from ...errors import ProblemError
from ...exhibits import Exhibit, Tableau
from ...number import Cell, Number, decimals, show
from ...questions import Blank, Question
from ...run import Run
from ..drawing.as_html import exhibit_html
from ..drawing.sizes import Sizes, sample
from .projector import NORMAL, projector_type

Screen = dict[str, Any]
Reply = dict[str, Any]  # its "mood" and "text", and with "to" the screen that follows


@dataclass(frozen=True)
class Place:
    """How far the student has come: how they broke ties, the question's position, and the loop corners so far."""

    script: tuple[int, ...]
    position: int
    corners: tuple[Cell, ...] = ()


def _leeway(value: Number, tolerance: Number) -> float:
    """A number with endless decimals is right as it is displayed."""
    return (
        float(tolerance) if (decimals(value) or 0) <= 6 and decimals(value) is not None else max(float(tolerance), 1e-4)
    )


def _blank(blank: Blank) -> dict[str, Any]:
    return {**vars(blank), "value": float(blank.value), "tolerance": _leeway(blank.value, blank.tolerance)}


def _controls(question: Question) -> list[str]:
    """What the board must offer for a question, besides its cells."""
    if question.not_optimal or (question.kind == "cell" and not question.answers):
        return ["Optimal", "Number", "Answer"]  # a board without the last two would give the answer away
    return {"number": ["Number", "Answer"], "entries": ["Answer", "Fill the rest"]}.get(question.kind, [])


def _preamble(run: Run, first_asked: int) -> str:
    """Why the first table differs from the problem: its profits are shortfalls, or a 0 is placed already."""
    stage = run.steps[first_asked].stage
    steps = [step for step in run.steps[:first_asked] if step.stage == stage]
    return " ".join(step.text for step in steps if step.facts & {"shortfall", "degenerate"})


class Coach:
    """Screens have numbers, from 0. They are made when they are asked for."""

    def __init__(self, run: Run, first_step: int = 0, compute: bool = False) -> None:
        self.compute = compute
        self._runs: dict[tuple[int, ...], Run] = {(): run}
        self._asked: dict[tuple[int, ...], list[tuple[int, Question]]] = {}
        asked = self._questions(())
        skipped = sum(index < first_step for index, _ in asked)
        if skipped == len(asked) and first_step:
            raise ProblemError(f"There is nothing to decide from step {first_step + 1} on.")
        self.places = [Place((), skipped)]
        self._numbers = {self.places[0]: 0}
        self.controls = sorted({name for _, question in asked[skipped:] for name in _controls(question)})
        exhibits = sample([question.exhibit for _, question in asked[skipped:]])
        self.sizes = Sizes([*exhibits, run.steps[-1].exhibit])
        self.height = min(max(self.sizes.size(each)[1] for each in exhibits or [run.steps[-1].exhibit]), 34)
        self.preamble = _preamble(run, asked[skipped][0] if skipped < len(asked) else 0)

    @property
    def frame(self) -> dict[str, Any]:
        """What the player needs for all screens."""
        sizes = {"height": self.height, "size": NORMAL, "large": projector_type(self.sizes, 250)}
        return {"controls": self.controls, "preamble": self.preamble, **sizes}

    def renumber(self, places: list[Place]) -> None:
        """Take over the numbers that an earlier coach gave to its screens."""
        self.places = places or self.places[:1]
        self._numbers = {place: number for number, place in enumerate(self.places)}

    def _run(self, script: tuple[int, ...]) -> Run:
        if script not in self._runs:
            self._runs[script] = self._runs[()].replay(script)
        return self._runs[script]

    def run_at(self, number: int) -> Run:
        return self._run(self.places[number].script)

    def _questions(self, script: tuple[int, ...]) -> list[tuple[int, Question]]:
        """Each question for this student, with its step's position."""
        if script not in self._asked:
            self._asked[script] = [
                (index, question)
                for index, step in enumerate(self._run(script).steps)
                for question in step.questions
                if question.computing in (None, self.compute)
                and (question.kind != "entries" or not all(blank.given for blank in question.blanks()))
            ]
        return self._asked[script]

    def _number(self, place: Place) -> int:
        if place not in self._numbers:
            self._numbers[place] = len(self.places)
            self.places.append(place)
        return self._numbers[place]

    def _after(self, place: Place, fork: int | None = None, option: int = 0) -> int:
        script, forks = place.script, self._run(place.script).forks
        if fork is not None and option != forks[fork].taken:
            script = (*(each.taken for each in forks[:fork]), option)
        return self._number(Place(script, place.position + 1))

    def _arrival(self, place: Place) -> str:
        """What the last answer led to."""
        if place.corners or place == self.places[0]:
            return ""
        steps, asked = self._run(place.script).steps, self._questions(place.script)
        answered, question = asked[place.position - 1]
        following = asked[place.position][0] if place.position < len(asked) else len(steps) - 1
        if following == answered and not question.said:
            return "" if question.fork is None else "That was a tie, and the run goes on from this choice."
        between = [f"Then: {step.text}" for step in steps[answered + 1 : following][:2]]
        return " ".join([question.said or steps[answered].text, *between])

    def screen(self, number: int) -> Screen:
        place = self.places[number]
        steps, asked = self._run(place.script).steps, self._questions(place.script)
        result: Screen = {"number": number, "said": self._arrival(place), "cells": {}, "blanks": []}
        if place.position == len(asked):
            html = self._html(steps[-1].exhibit, [])
            return result | {"wants": "", "title": "Finished", "prompt": steps[-1].text, "html": html}
        index, question = asked[place.position]
        exhibit, blanks = question.exhibit, list(question.blanks()) if self.compute else []
        if isinstance(exhibit, Tableau) and place.corners:
            exhibit = replace(exhibit, loop=place.corners, loop_closed=False)
        title = steps[index].title
        if "Optimal" in _controls(question) or question.kind == "entries":
            title = "Work it out"  # a step's title could give the answer away
        result |= {"wants": question.kind, "title": title, "prompt": question.prompt, "hint": question.hint}
        result |= {"html": self._html(exhibit, blanks), "blanks": [_blank(blank) for blank in blanks]}
        moves = {"cell": self._choice, "loop": self._loop, "number": self._amount, "entries": self._entries}
        return result | moves[question.kind](place, question)

    def _html(self, exhibit: Exhibit, blanks: list[Blank]) -> str:
        return exhibit_html(exhibit, self.sizes, clickable=True, slots={blank.slot for blank in blanks})

    def _entries(self, place: Place, _: Question) -> Screen:
        return {"shown": {"text": "", "to": self._after(place)}}

    def _amount(self, place: Place, question: Question) -> Screen:
        (answer,) = question.answers
        return {
            "value": float(answer),
            "tolerance": _leeway(answer, question.tolerance),
            "high": question.why_not(True),
            "low": question.why_not(False),
            "shown": {"text": f"It is {show(answer)}.", "to": self._after(place)},
        }

    def _choice(self, place: Place, question: Question) -> Screen:
        assert isinstance(question.exhibit, Tableau)
        grid, options = question.exhibit.grid, {cell: k for k, cell in enumerate(question.answers)}
        cells: dict[str, Reply] = {}
        for cell in product(range(len(grid.rows)), range(len(grid.columns))):
            if cell in options:
                reply = {"mood": "right", "text": "Right.", "to": self._after(place, question.fork, options[cell])}
            else:
                reply = {"mood": "wrong", "text": question.why_not(cell)}
            cells[f"{cell[0]},{cell[1]}"] = reply
        if not options:
            shown = {"text": "", "to": self._after(place)}
            return {"cells": cells, "shown": shown, "optimal": shown | {"mood": "right", "text": "Right."}}
        taken = 0 if question.fork is None else self._run(place.script).forks[question.fork].taken
        route = grid.route(question.answers[taken])
        result = {"cells": cells, "route": route, "shown": {"text": f"It is {route}.", "to": self._after(place)}}
        if question.not_optimal:
            result["optimal"] = {"mood": "wrong", "text": question.not_optimal}
        return result

    def _loop(self, place: Place, question: Question) -> Screen:
        assert isinstance(question.exhibit, Tableau)
        grid, start = question.exhibit.grid, question.answers[0][:1]
        cells: dict[str, Reply] = {}
        for cell in product(range(len(grid.rows)), range(len(grid.columns))):
            corners = (*(place.corners or start), cell)
            reply: Reply
            if corners == start * 2:
                reply = {"mood": "note", "text": "That is the first corner. Choose the next, in its row or its column."}
            elif corners in question.answers:
                reply = {"mood": "right", "text": "Right, the loop closes.", "to": self._after(place)}
            elif any(loop[: len(corners)] == corners for loop in question.answers):
                text = f"Right, that is a {'+' if len(corners) % 2 else '−'} corner. Now turn."
                reply = {"mood": "right", "text": text, "to": self._number(replace(place, corners=corners))}
            else:
                reply = {"mood": "wrong", "text": question.why_not(corners)}
            cells[f"{cell[0]},{cell[1]}"] = reply
        text = f"The loop has {len(question.answers[0])} corners."
        return {"cells": cells, "shown": {"text": text, "to": self._after(place)}}
