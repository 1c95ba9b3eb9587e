"""Heat maps."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ..errors import ProblemError
from ..number import exact, fixed, show
from ..problem import Problem, require_problem
from .pictures import literal

MAX_SIDE = 12


def require_small(problem: Problem, who: str) -> None:
    require_problem(problem, who)
    if max(problem.shape) > MAX_SIDE:
        raise ProblemError(f"{who} draws tables of up to {MAX_SIDE}×{MAX_SIDE}. The stepper takes larger ones.")


def heat(ax: Axes, problem: Problem, values: Sequence[Sequence[Any]], title: str, places: int | None = None) -> None:
    """Numbers on a scale of blue; None is left blank."""
    array = np.array(values, dtype=float)
    low, high = (0, 1) if places else (min(np.nanmin(array), 0), np.nanmax(array))
    ax.imshow(array, cmap="Blues", vmin=low, vmax=high + 0.6 * (high - low) or 1, aspect="auto")
    for (i, j), value in np.ndenumerate(array):
        if not np.isnan(value):
            words = fixed(exact(value), places) if places else show(value, 2)
            ax.text(j, i, words, ha="center", va="center", fontsize=9 if places else 13)
    ax.set_xticks(range(problem.shape[1]), map(literal, problem.destinations))
    ax.set_yticks(range(problem.shape[0]), map(literal, problem.sources))
    ax.set(title=literal(title), xlabel="Destination", ylabel="Source")
