"""Multi-objective and fuzzy transportation problems, step by step.

The public names are those in `__all__`, as described in docs/api.md. The modules behind them are private. Each name is
loaded when it is first used, so that running a method loads no file reader, no referee and no widget.
"""

import sys
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:  # for editors and type checkers
    from .classroom import explore
    from .classroom.comparison import compare
    from .classroom.exercises import exercise, random_problem
    from .classroom.worksheets import worksheet
    from .errors import ProblemError
    from .exact.front import Front, pareto_front
    from .exact.optimum import ideal_point, payoff_table, solve
    from .examples import example
    from .files.read import read
    from .fuzzy import Fuzzy
    from .methods.modi import modi
    from .methods.rules import fill
    from .methods.starts import least_cost, north_west, vogel
    from .methods.ties import all_answers
    from .papers.catalogue import ledger
    from .papers.exponential_membership.method import exponential_membership, linear_membership
    from .papers.fully_fuzzy.method import fully_fuzzy
    from .papers.loop_walk.method import loop_walk
    from .papers.maximum_cost.method import maximum_cost
    from .papers.product_approach.method import product_approach
    from .plan import Plan
    from .problem import Problem
    from .referee.verdict import Verdict, check
    from .run import Run, Step
    from .views.drawing.figures import picture, plot_front
    from .views.handouts.export import export
    from .views.live.practice import practice
    from .views.live.stepper import stepper
    from .workbench.editor import editor

__version__ = "1.4.0"
__all__ = [
    "Front",
    "Fuzzy",
    "Plan",
    "Problem",
    "ProblemError",
    "Run",
    "Step",
    "Verdict",
    "all_answers",
    "check",
    "compare",
    "editor",
    "example",
    "exercise",
    "explore",
    "exponential_membership",
    "export",
    "fill",
    "fully_fuzzy",
    "ideal_point",
    "least_cost",
    "ledger",
    "linear_membership",
    "loop_walk",
    "maximum_cost",
    "modi",
    "north_west",
    "pareto_front",
    "payoff_table",
    "picture",
    "plot_front",
    "practice",
    "product_approach",
    "random_problem",
    "read",
    "solve",
    "stepper",
    "vogel",
    "worksheet",
]
_HOMES = {
    "Front": "exact.front",
    "Fuzzy": "fuzzy",
    "Plan": "plan",
    "Problem": "problem",
    "ProblemError": "errors",
    "Run": "run",
    "Step": "run",
    "Verdict": "referee.verdict",
    "all_answers": "methods.ties",
    "check": "referee.verdict",
    "compare": "classroom.comparison",
    "editor": "workbench.editor",
    "example": "examples",
    "exercise": "classroom.exercises",
    "exponential_membership": "papers.exponential_membership.method",
    "export": "views.handouts.export",
    "fill": "methods.rules",
    "fully_fuzzy": "papers.fully_fuzzy.method",
    "ideal_point": "exact.optimum",
    "least_cost": "methods.starts",
    "ledger": "papers.catalogue",
    "linear_membership": "papers.exponential_membership.method",
    "loop_walk": "papers.loop_walk.method",
    "maximum_cost": "papers.maximum_cost.method",
    "modi": "methods.modi",
    "north_west": "methods.starts",
    "pareto_front": "exact.front",
    "payoff_table": "exact.optimum",
    "picture": "views.drawing.figures",
    "plot_front": "views.drawing.figures",
    "practice": "views.live.practice",
    "product_approach": "papers.product_approach.method",
    "random_problem": "classroom.exercises",
    "read": "files.read",
    "solve": "exact.optimum",
    "stepper": "views.live.stepper",
    "vogel": "methods.starts",
    "worksheet": "classroom.worksheets",
}


def _load(name: str) -> Any:
    if name == "explore":  # the one public name that is a module
        return import_module(".classroom.explore", __name__)
    if name not in _HOMES:
        raise AttributeError(f"module 'mottools' has no attribute {name!r}")
    globals()[name] = getattr(import_module(f".{_HOMES[name]}", __name__), name)
    return globals()[name]


if not TYPE_CHECKING:  # or a type checker would accept any name
    __getattr__ = _load


def __dir__() -> list[str]:
    return __all__


class _Moved(ModuleType):
    """Pickles name each class by its module, and version 1.2 kept three of the referee's modules in exact/."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        return getattr(import_module(self.__name__.replace(".exact.", ".referee.")), name)


for _name in ("claims", "proof", "verdict"):
    sys.modules[f"{__name__}.exact.{_name}"] = _Moved(f"{__name__}.exact.{_name}")
