"""The workbench of notebook 08: enter a problem, run a method, judge an answer, save."""

from __future__ import annotations

import io
import os
import re
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from ..errors import ProblemError
from ..exact.budget import Budget
from ..exact.front import quick_front
from ..exact.verdict import check
from ..files.reading import example, read
from ..methods.exponential_membership import exponential_membership
from ..methods.fully_fuzzy import fully_fuzzy
from ..methods.loop_walk import loop_walk
from ..methods.maximum_cost import maximum_cost
from ..methods.modi import modi
from ..methods.product_approach import product_approach
from ..methods.starts import least_cost, north_west, vogel
from ..problem import Problem, require_problem
from ..run import Run
from ..shown import Shown
from . import explore
from .grid import GridEditor
from .markup import paragraph
from .practice import practice
from .static import aims, static_html
from .stepper import NORMAL, stepper, styled

ONE_OBJECTIVE: dict[str, Callable[..., Run]] = {
    "North-west corner": north_west, "Least cost": least_cost, "Vogel": vogel, "MODI": modi, "Fully fuzzy": fully_fuzzy,
}  # fmt: skip
ALL_OBJECTIVES: dict[str, Callable[..., Run]] = {
    "Maximum cost": maximum_cost,
    "Product approach": product_approach,
    "Exponential membership": exponential_membership,
    "Loop walk": loop_walk,
}
SECONDS = 20
ADVICE = "Count in larger units, or save the problem and solve it in a cell of your own, where you set the limits."
WRAP = {"flex_flow": "row wrap"}


def _html(content: str) -> str:
    return f'<div class="mt-frame" style="font-size:{NORMAL}px">{content}</div>'


def _message(words: object, bad: bool = False) -> str:
    colour = "#e03131" if bad else "#888"
    return _html(
        paragraph("✗ " * bad + str(words), f"min-height:2.8em;padding-left:0.7em;border-left:0.3em solid {colour}")
    )


def _heading(words: str) -> widgets.HTML:
    return widgets.HTML(_html(paragraph(words, "font-weight:600;margin-top:0.8em")))


class Editor(Shown):
    """`problem` is what the grid holds now, and `widget` is the whole workbench."""

    def __init__(self, problem: Problem) -> None:
        self._opening = problem
        self._grid = grid = GridEditor(problem, self._edited)
        self._status, self._loaded, self._outcome, self._saved = (widgets.HTML() for _ in range(4))
        self._result = widgets.VBox()
        self._paste = widgets.Textarea(
            placeholder="Paste a table from a spreadsheet here", rows=3, layout={"width": "330px"}
        )
        self._upload = widgets.FileUpload(accept=".csv,.tsv,.txt,.xlsx,.json", multiple=True)
        self._upload.observe(partial(self._guard, self._uploaded, self._loaded), "value")
        marks = [("Decimal mark: detect", ""), ("Decimal point", "."), ("Decimal comma", ",")]
        self._decimal = widgets.Dropdown(options=marks, layout={"width": "170px"})
        self._method = widgets.Dropdown(
            options=[*ONE_OBJECTIVE, *ALL_OBJECTIVES], value="Vogel", layout={"width": "200px"}
        )
        self._objective = widgets.Dropdown(layout={"width": "130px"})
        self._method.observe(self._chosen, "value")
        self._claim = widgets.Text(placeholder="Claimed values, as in 48, 45", layout={"width": "200px"})
        self._name = widgets.Text("my-problem.csv", layout={"width": "200px"})
        self._replacing: Path | None = None

        def row(status: widgets.HTML, *items: widgets.Widget | tuple[str, Callable[[], None]]) -> widgets.HBox:
            children = []
            for item in items:
                children.append(
                    widgets.Button(description=item[0], layout={"width": "auto"}) if isinstance(item, tuple) else item
                )
                if isinstance(item, tuple):
                    children[-1].on_click(partial(self._guard, item[1], status))
            return widgets.HBox(children, layout=WRAP)

        adders = [
            (f"Add {axis[:-1]}", partial(grid.reshape, axis)) for axis in ("sources", "destinations", "objectives")
        ]
        self.widget = styled(
            _heading("1. Paste, upload or type a problem"),
            row(self._loaded, self._paste, ("Read pasted text", self._pasted), self._upload, self._decimal),
            self._loaded,
            row(self._status, *adders, ("Rank fuzzy numbers", self._rank), ("Undo", grid.undo)),
            grid.widget,
            self._status,
            _heading("2. Save it"),
            row(self._saved, self._name, ("Save", self._save)),
            self._saved,
            _heading("3. Solve it, or check an answer"),
            row(
                self._outcome, self._method, self._objective, ("Step through", self._step), ("Practise", self._practise)
            ),
            row(self._outcome, self._claim, ("Check the claim", self._check), ("Show the front", self._front)),
            self._outcome,
            self._result,
        )
        self._edited()

    @property
    def problem(self) -> Problem:
        return self._grid.problem()

    def _guard(self, action: Callable[[], None], status: widgets.HTML, _: object) -> None:
        """An error in a callback would go to a log that nobody sees, so show it by the button."""
        if status is self._outcome:
            status.value, self._result.children = _message("Working…"), []
        try:
            with Budget(SECONDS, "The work", ADVICE, adjustable=False):
                action()
        except ProblemError as error:
            status.value = _message(error, bad=True)
        except KeyboardInterrupt:
            status.value = _message("Interrupted.", bad=True)

    def _edited(self) -> None:
        if self._outcome.value:
            self._outcome.value = _message("The problem has changed. Choose a button to see its new results.")
        self._result.children, self._replacing = [], None
        try:
            problem = self.problem
        except ProblemError as error:
            self._status.value = _message(error, bad=True)
            return
        too_large = isinstance(self._grid.content, Problem)
        self._status.value = _html(static_html(problem)) if too_large else _message(aims(problem))
        if self._objective.options != problem.objectives:
            self._objective.options = problem.objectives
            self._objective.index = 0

    def _chosen(self, _: object) -> None:
        self._objective.disabled = self._method.value not in ONE_OBJECTIVE

    def _load(self, *sources: Any) -> None:
        problem = read(*sources, decimal=self._decimal.value or None)
        self._grid.load(problem)
        self._loaded.value = _message(
            f"Read {problem.shape[0]} sources and {problem.shape[1]} destinations. {problem.note}"
        )

    def _pasted(self) -> None:
        self._load(self._paste.value + "\n")

    def _uploaded(self) -> None:
        given = self._upload.value  # a dict by name in ipywidgets 7, and a tuple in 8
        files = []
        for name, item in given.items() if isinstance(given, dict) else ((item["name"], item) for item in given):
            files.append(io.BytesIO(item["content"]))
            files[-1].name = name
        if files:
            if isinstance(given, tuple):
                self._upload.value = ()  # so that the same file can be chosen again
            self._load(*files)

    def _crisp(self, who: str) -> Problem:
        if self.problem._fuzzy_amounts:
            raise ProblemError(f"{who} needs crisp supplies and demands. Choose “Rank fuzzy numbers” first.")
        return self.problem

    def _rank(self) -> None:
        problem = self.problem.ranked()
        self._grid.load(problem)
        self._loaded.value = _message(problem.note)

    def _run(self) -> Run:
        name = self._method.value
        problem = self.problem if name == "Fully fuzzy" else self._crisp(name)
        return (
            ONE_OBJECTIVE[name](problem, objective=self._objective.index)
            if name in ONE_OBJECTIVE
            else ALL_OBJECTIVES[name](problem)
        )

    def _step(self) -> None:
        run = self._run()
        self._result.children = [stepper(run).widget]
        self._outcome.value = _html(static_html(check(run.problem, run)))

    def _practise(self) -> None:
        self._result.children = [practice(self._run()).widget]
        self._outcome.value = _message("Click a cell, or move with the arrow keys and press Enter.")

    def _check(self) -> None:
        typed = self._claim.value.strip("()[] ")
        values = (
            [part.replace(",", ".") for part in typed.split(";")] if ";" in typed else re.findall(r"[^,\s]+", typed)
        )
        self._outcome.value = _html(static_html(check(self.problem, values)))

    def _front(self) -> None:
        front = quick_front(self._crisp("The front"))
        self._result.children = [explore.front(front).widget]
        too_large = self.problem._whole_amounts and not front.integer
        self._outcome.value = _message(f"The integer front is too large to list here. {front}" if too_large else front)

    def _save(self) -> None:
        problem, path = self.problem, Path(self._name.value.strip())
        if os.path.isfile(path) and path != self._replacing:
            self._replacing = path
            raise ProblemError(f"{path} exists already. Choose Save again to replace it.")
        problem.write(path)
        self._replacing = None
        self._saved.value = _message(f"Saved as {path}. Find it in the file list on the left.")

    def _static(self) -> str:
        return paragraph(
            "Run this cell in Jupyter to edit this problem, or to paste or upload your own."
        ) + static_html(self._opening)

    def __repr__(self) -> str:
        return "<Editor>"


def editor(problem: Problem | None = None) -> Editor:
    """An editable grid, with buttons to paste, upload, solve, check and save."""
    problem = example("kaur") if problem is None else problem
    require_problem(problem, "editor", fuzzy_amounts=True)
    return Editor(problem)
