"""Multi-objective and fuzzy transportation problems, step by step.

The public names are those in `__all__`, as described in docs/api.md. The modules behind them are private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .errors import ProblemError
from .exact.front import Front, pareto_front
from .exact.optimum import ideal_point, payoff_table, solve
from .exact.verdict import Verdict, check
from .files.reading import example, read
from .fuzzy import Fuzzy
from .methods.exponential_membership import exponential_membership
from .methods.fully_fuzzy import fully_fuzzy
from .methods.loop_walk import loop_walk
from .methods.maximum_cost import maximum_cost
from .methods.modi import modi
from .methods.product_approach import product_approach
from .methods.starts import least_cost, north_west, vogel
from .methods.ties import all_answers
from .plan import Plan
from .problem import Problem
from .run import Run, Step

if TYPE_CHECKING:
    from .ledgers import ledger
    from .study.compare import compare
    from .study.exercises import exercise, random_problem
    from .views import explore
    from .views.editor import editor
    from .views.export import export, worksheet
    from .views.plots import picture, plot_front
    from .views.practice import practice
    from .views.stepper import stepper

# These need pandas, matplotlib or widgets, so they load on first use.
_LAZY = {
    "compare": "study.compare",
    "editor": "views.editor",
    "exercise": "study.exercises",
    "export": "views.export",
    "ledger": "ledgers",
    "picture": "views.plots",
    "plot_front": "views.plots",
    "practice": "views.practice",
    "random_problem": "study.exercises",
    "stepper": "views.stepper",
    "worksheet": "views.export",
}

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
    "fully_fuzzy",
    "ideal_point",
    "least_cost",
    "ledger",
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


def __getattr__(name: str) -> Any:
    if name == "explore":
        return import_module(".views.explore", __name__)
    if name in _LAZY:
        return getattr(import_module(f".{_LAZY[name]}", __name__), name)
    raise AttributeError(f"module 'mottools' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
