"""The fully fuzzy model as one linear program, for totals that differ."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from ..errors import ProblemError
from ..fuzzy import rank
from ..number import Cell, Number, magnitude, tidy
from ..problem import Problem, surplus
from .highs import transport_model
from .network import whole_ratio


def ordered_optimum(levels: Sequence[Problem]) -> list[dict[Cell, Number]]:
    """Plans for the lower, middle and upper tables of least total cost, none less than the one before.

    The variables are the three increments of each route. In each table the smaller side is met exactly.
    """
    m, n = levels[0].shape
    cells = [(i, j) for i, j in np.argwhere(levels[0]._open).tolist()]
    given = [rank(amount) for level in levels for amount in level._supply + level._demand]
    high = whole_ratio(given)
    unit = Fraction(max(given), max(high) or 1)
    loose = [surplus(level) > 0 if line < m else surplus(level) < 0 for level in levels for line in range(m + n)]
    low = [0 if free else amount for free, amount in zip(loose, high)]
    model = transport_model(np.array(high, dtype=float))
    for row, (least, most) in enumerate(zip(low, high)):
        model.changeRowBounds(row, float(least), float(most))
    columns = [(first, cell) for first in range(3) for cell in cells]
    costs = [sum(rank(level._cost(0, cell) or 0) for level in levels[first:]) for first, cell in columns]
    shrink = max(max(map(magnitude, costs), default=0) / Fraction(2**20), Fraction(1, 2**20))
    lines = [[t * (m + n) + line for t in range(first, 3) for line in (i, m + j)] for first, (i, j) in columns]
    for cost, rows in zip(costs, lines):
        model.addCol(float(cost / shrink), 0, np.inf, len(rows), np.array(rows, dtype=np.int32), np.ones(len(rows)))
    model.run()
    amounts = [Fraction(x).limit_denominator(1000) for x in model.getSolution().col_value]
    sums = [Fraction(0)] * len(high)
    plans: list[dict[Cell, Number]] = [{}, {}, {}]
    for (first, cell), rows, amount in zip(columns, lines, amounts):
        for row in rows:
            sums[row] += amount
        for plan in plans[first:] if amount else []:
            plan[cell] = tidy(plan.get(cell, 0) + amount * unit)
    if min(amounts, default=0) < 0 or any(not a <= s <= b for a, s, b in zip(low, sums, high)):
        raise ProblemError(
            "No plan with lower ≤ middle ≤ upper on every route was found that meets the smaller side of all "
            "three tables. Make the fuzzy totals equal, or use repair=False to see the tables solved apart."
        )
    return plans
