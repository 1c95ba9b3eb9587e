"""The workbench of notebook 08: enter a problem, run a method, judge an answer, save."""

import os
import re
from collections.abc import Callable
from functools import partial
from pathlib import Path

import ipywidgets as widgets

from ..display import Shown
from ..errors import ProblemError
from ..exact.budget import Budget
from ..exact.front import quick_front
from ..examples import example
from ..methods.modi import modi
from ..methods.starts import least_cost, north_west, vogel
from ..papers.catalogue import PAPERS
from ..problem import Problem, require_problem
from ..referee.verdict import check
from ..run import Run
from ..views.drawing.as_html import paragraph
from ..views.drawing.static import static_html
from ..views.drawing.tableaux import aims
from ..views.live.panel import button, close_all, framed, message, named, row, styled
from ..views.live.practice import practice
from ..views.live.stepper import stepper
from . import explore
from .form import Form
from .loader import Loader

STARTS: dict[str, Callable[..., Run]] = {"North-west corner": north_west, "Least cost": least_cost, "Vogel": vogel}
METHODS = STARTS | {"MODI": modi} | {paper.title: paper.method for paper in PAPERS}
ONE_OBJECTIVE = [*STARTS, "MODI", *(paper.title for paper in PAPERS if paper.objectives == 1)]
FUZZY_AMOUNTS = [paper.title for paper in PAPERS if paper.fuzzy_amounts]
OWN = "My own plan"
SECONDS = 20
ADVICE = "Count in larger units, or save the problem and solve it in a cell of your own, where you set the limits."
TITLES = {method.__name__: f"“{title}”" for title, method in METHODS.items()}


def _heading(words: str) -> widgets.HTML:
    title = paragraph(words, "font-weight:600;margin-top:0.8em")
    return widgets.HTML(framed(f'<div role="heading" aria-level="3">{title}</div>'))


def _in_our_words(error: ProblemError) -> str:
    """An error names functions, where the editor has menus and buttons."""
    words = re.sub(rf"(?<![\w'])({'|'.join(TITLES)})(?![\w'])", lambda name: TITLES[name[0]], str(error))
    words = words.replace("problem.ranked()", "“Rank fuzzy numbers”").replace("a Run, a Plan or ", "")
    return re.sub(r"solve (?=for|takes)", "mt.solve, in a cell of your own, ", words)


class Editor(Shown):
    """`problem` is what the grid holds now, and `widget` is the whole workbench."""

    def __init__(self, problem: Problem) -> None:
        self._opening = problem
        self._form = Form()
        self._loader = Loader(self._form.load)
        self._status, self._outcome, self._saved = (widgets.HTML() for _ in range(3))
        self._result = widgets.VBox()
        self._method = named("Method", widgets.Dropdown(options=list(METHODS), value="MODI"))
        self._start = named("Start from", widgets.Dropdown(options=[*STARTS, OWN]))
        self._objective = named("Objective", widgets.Dropdown())
        self._plan = named("Starting plan", widgets.Textarea(rows=3), 460)
        self._claim = named("Claim", widgets.Textarea(rows=3), 460)
        self._name = named("File name", widgets.Text("my-problem.csv"))
        self._replacing: Path | None = None

        def guarded(status: widgets.HTML, *actions: tuple[str, Callable[[], None]]) -> list[widgets.Button]:
            return [button(name, partial(self._guard, action, status)) for name, action in actions]

        (self._ranker,) = guarded(self._status, ("Rank fuzzy numbers", self._rank))
        runners = guarded(self._outcome, ("Step through", self._step), ("Practise", self._practise))
        judges = guarded(self._outcome, ("Check the claim", self._check), ("Show the front", self._front))
        self.widget = styled(
            _heading("1. Type, paste or upload a problem"),
            self._loader.widget,
            self._form,
            row(self._status, self._ranker),
            _heading("2. Save it"),
            row(self._name, *guarded(self._saved, ("Save", self._save))),
            self._saved,
            _heading("3. Solve it, or check an answer"),
            row(self._method, self._start, self._objective),
            self._plan,
            row(*runners),
            row(self._claim, *judges),
            self._outcome,
            self._result,
        )
        for control in (self._method, self._start, self._objective, self._plan):
            control.observe(self._chosen, "value")
        self._form.observe(self._edited, "entries")
        self._form.on_msg(lambda _, pasted, __: self._loader.read_text(pasted["table"]))
        self._form.load(problem)

    @property
    def problem(self) -> Problem:
        return self._form.problem()

    def _guard(self, action: Callable[[], None], status: widgets.HTML) -> None:
        """An error in a callback would go to a log that nobody sees, so show it by the button."""
        if status is self._outcome:
            status.value = message("Working…")
        try:
            with Budget(SECONDS, "The work", ADVICE, adjustable=False):
                action()
        except ProblemError as error:
            status.value = message(_in_our_words(error), bad=True)
        except KeyboardInterrupt:
            status.value = message("Interrupted.", bad=True)

    def _present(self, *views: widgets.Widget) -> None:
        old, self._result.children = self._result.children, views
        for view in old:
            close_all(view)

    def _chosen(self, _: object = None) -> None:
        """Drop the result of other choices, and show only the controls that the method uses."""
        self._outcome.value = ""
        self._present()
        method, several = self._method.value, len(self._objective.options) > 1
        self._start.layout.display = None if method == "MODI" else "none"
        self._plan.layout.display = None if method == "MODI" and self._start.value == OWN else "none"
        self._objective.layout.display = None if method in ONE_OBJECTIVE and several else "none"

    def _edited(self, _: object) -> None:
        self._saved.value, self._loader.status.value, self._replacing = "", "", None
        entries = self._form.entries
        if self._objective.options != tuple(entries["objectives"]):
            self._objective.options = entries["objectives"]
            self._objective.index = 0
        shape = f"{len(entries['sources'])}×{len(entries['destinations'])}"
        self._plan.placeholder = f"A {shape} table of shipments, or x11 = …, x12 = …"
        totals = ", ".join(f"{name} = …" for name in entries["objectives"])
        self._claim.placeholder = f"{totals}\nor a {shape} table of shipments, or both"
        self._chosen()
        try:
            problem = self.problem
        except ProblemError as error:
            self._status.value = message(error, bad=True)
            return
        self._status.value = framed(static_html(problem)) if "large" in entries else message(aims(problem))
        self._ranker.layout.display = None if problem.is_fuzzy else "none"

    def _crisp(self, who: str) -> Problem:
        problem = self.problem
        if problem.has_fuzzy_amounts:
            raise ProblemError(f"{who} needs crisp supplies and demands. Choose “Rank fuzzy numbers” first.")
        return problem

    def _rank(self) -> None:
        problem = self.problem.ranked()
        self._form.load(problem)
        self._loader.report(problem.note)

    def _typed(self, box: widgets.Textarea) -> str:
        if not box.value.strip():
            raise ProblemError(f"Type into the box “{box.description}” first.")
        return box.value + "\n"  # so that it is never taken for a file's name

    def _run(self) -> Run:
        name = self._method.value
        problem = self.problem if name in FUZZY_AMOUNTS else self._crisp(name)
        options = {"objective": self._objective.index} if name in ONE_OBJECTIVE else {}
        if name == "MODI":
            options["start"] = STARTS.get(self._start.value) or self._typed(self._plan)
        return METHODS[name](problem, **options)

    def _step(self) -> None:
        self._present()
        run = self._run()
        verdict = static_html(check(run.problem, run))
        fold = f"<details><summary>When you have finished: how good is the answer?</summary>{verdict}</details>"
        self._present(stepper(run).widget, widgets.HTML(framed(fold)))
        self._outcome.value = message(f"{run.title}: choose Next for each step.")

    def _practise(self) -> None:
        self._present()
        run = self._run()
        self._present(practice(run, compute=True).widget)
        words = f"{run.title}: make each move on the board below."
        if self._method.value == "MODI" and self._start.value in STARTS:
            words += f" To practise its starting plan first, choose “{self._start.value}” as the method."
        self._outcome.value = message(words)

    def _check(self) -> None:
        """This leaves a board on show, since a student may check a total half-way through it."""
        self._outcome.value = framed(static_html(check(self.problem, self._typed(self._claim))), said=True)

    def _front(self) -> None:
        self._present()
        front = quick_front(self._crisp("The front"))
        self._present(explore.front(front).widget)
        too_large = self.problem.has_whole_amounts and not front.integer
        self._outcome.value = message(f"The integer front is too large to list here. {front}" if too_large else front)

    def _save(self) -> None:
        problem, path = self.problem, Path(self._name.value.strip())
        if os.path.isfile(path) and path != self._replacing:
            self._replacing = path
            raise ProblemError(f"{path} exists already. Choose Save again to replace it.")
        problem.write(path)
        self._replacing = None
        self._saved.value = message(f"Saved as {path}. Find it in the file list on the left.")

    def static_html(self) -> str:
        lead = paragraph("Run this cell in Jupyter to edit this problem, or to paste or upload your own.")
        return lead + static_html(self._opening)

    def __repr__(self) -> str:
        return "<Editor>"


def editor(problem: Problem | None = None) -> Editor:
    """An editable grid, with buttons to paste, upload, solve, check and save."""
    problem = example("kaur") if problem is None else problem
    require_problem(problem, "editor", fuzzy_amounts=True)
    return Editor(problem)
