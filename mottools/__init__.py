"""Multi-objective and fuzzy transportation problems, step by step.

The public names are those in `__all__`, as described in docs/api.md. The modules behind them are private.
"""

import sys
from typing import TYPE_CHECKING, Any

from .classroom.exercises import exercise, random_problem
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

if TYPE_CHECKING:
    from .classroom.live import compare, editor, explore, export, picture, plot_front, practice, stepper, worksheet

__version__ = "1.3.0"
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

# Pickles name each class by its module, and version 1.2 kept these modules in exact/.
for _name in ("claims", "proof", "verdict"):
    sys.modules[f"{__name__}.exact.{_name}"] = sys.modules[f"{__name__}.referee.{_name}"]


def __getattr__(name: str) -> Any:
    if name in __all__:  # the rest need pandas, matplotlib or widgets, so they load on first use
        from .classroom import live

        return getattr(live, name)
    raise AttributeError(f"module 'mottools' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
