"""The methods that the workbench offers, and the runs of a student's choice."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ..errors import ProblemError, Topic
from ..methods.balancing import MAX_LINES
from ..methods.modi import modi
from ..methods.starts import least_cost, north_west, vogel
from ..papers.catalogue import PAPERS
from ..problem import Problem
from ..run import Run
from .advice import unsuitable

OWN = "own"  # the start that is the student's own plan


@dataclass(frozen=True)
class Method:
    title: str
    run: Callable[..., Run]
    takes_one_objective: bool = True


STARTS = {
    "north_west": Method("North-west corner", north_west),
    "least_cost": Method("Least cost", least_cost),
    "vogel": Method("Vogel", vogel),
}
METHODS = STARTS | {"modi": Method("MODI", modi)}
METHODS |= {paper.name: Method(paper.title, paper.method, paper.objectives == 1) for paper in PAPERS}


@dataclass(frozen=True)
class Choice:
    """What the menus say. `start` counts only for MODI."""

    method: str
    start: str
    objective: int

    @property
    def is_from_own_plan(self) -> bool:
        return self.method == "modi" and self.start == OWN

    def label(self, problem: Problem) -> str:
        """Such as "Vogel on Cost"."""
        method = METHODS[self.method]
        is_one_of_several = method.takes_one_objective and len(problem.objectives) > 1
        return f"{method.title} on {problem.objectives[self.objective]}" if is_one_of_several else method.title


def menus() -> dict[str, Any]:
    methods = [
        {"name": name, "title": each.title, "takesOne": each.takes_one_objective} for name, each in METHODS.items()
    ]
    starts = [{"name": name, "title": each.title} for name, each in STARTS.items()]
    return {"methods": methods, "starts": [*starts, {"name": OWN, "title": "My plan"}]}


def runs_of(problem: Problem, choice: Choice, own_plan: str) -> list[Run]:
    """The chosen method's run. MODI's comes after that of its starting rule."""
    method = METHODS[choice.method]
    if max(problem.shape) > MAX_LINES:
        raise ProblemError(f"Steps are shown for tables of up to {MAX_LINES}×{MAX_LINES}.", kind=Topic.TOO_LARGE)
    options = {"objective": choice.objective} if method.takes_one_objective else {}
    try:
        if choice.is_from_own_plan:
            return [modi(problem, own_plan, choice.objective)]
        if choice.method == "modi":
            start = STARTS[choice.start].run(problem, choice.objective)
            return [start, modi(problem, start, choice.objective)]
        return [method.run(problem, **options)]
    except ProblemError as error:
        raise unsuitable(f"“{method.title}”", problem, error) from None
