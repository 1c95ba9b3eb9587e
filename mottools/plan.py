"""A shipping plan and what it costs."""

from collections.abc import Mapping
from decimal import MAX_PREC, Decimal, localcontext
from fractions import Fraction
from functools import cached_property
from itertools import chain
from operator import mul
from typing import Any

import numpy as np

from .display import Tabular
from .fuzzy import Fuzzy, Value, corners, from_points, points_of, rank
from .inputs import Array
from .number import Cell, Number, plain, show, tidy
from .problem import Problem


class Plan(Tabular):
    """How much goes along each route of a problem."""

    def __init__(self, problem: Problem, shipments: Mapping[Cell, Value]) -> None:
        m, n = problem.shape
        self.problem = problem
        self.is_fuzzy = problem.has_fuzzy_amounts or Fuzzy in set(map(type, shipments.values()))
        # A dummy line lies beyond the user's rows and columns, and is dropped here.
        self.shipments = {
            cell: amount
            for cell, amount in sorted(shipments.items())
            if cell[0] < m and cell[1] < n and (any(points_of(amount)) if self.is_fuzzy else amount)
        }

    @cached_property
    def x(self) -> Array:
        """The shipments, m×n and read-only: ints, floats or Fuzzy numbers."""
        amounts = [plain(amount) for amount in self.shipments.values()]
        if self.is_fuzzy:
            x = np.full(self.problem.shape, Fuzzy(0, 0, 0), dtype=object)
        else:
            x = np.zeros(self.problem.shape, dtype=np.int64 if all(type(a) is int for a in amounts) else float)
        for cell, amount in zip(self.shipments, amounts):
            x[cell] = amount
        x.flags.writeable = False
        return x

    @property
    def values(self) -> tuple[Any, ...]:
        """The total of each objective, in the user's own sense; Fuzzy where the data are."""
        return tuple(plain(total) for total in self.exact_values)

    @property
    def ranks(self) -> tuple[float, ...]:
        """`values`, with each fuzzy total replaced by its rank."""
        return tuple(plain(total) for total in self.exact_ranks)

    @cached_property
    def exact_values(self) -> tuple[Value, ...]:
        return tuple(self._total(k) for k in range(len(self.problem.objectives)))

    def _total(self, k: int) -> Value:
        table = self.problem.cost_arrays[k]
        amounts: list[Any] = list(self.shipments.values())
        if table.dtype != object and set(map(type, amounts)) == {int}:  # the quick way, with the same result
            rows, columns = np.fromiter(chain(*self.shipments), dtype=int).reshape(-1, 2).T
            costs = table[rows, columns].tolist()
            if table.dtype.kind == "i":
                return sum(map(mul, costs, amounts))
            with localcontext(prec=MAX_PREC):
                return tidy(Fraction(sum(Decimal(f"{cost:.15g}") * amount for cost, amount in zip(costs, amounts))))
        total: Any = Fuzzy(0, 0, 0) if self.problem.has_fuzzy_costs[k] or self.is_fuzzy else 0
        for cell, amount in self.shipments.items():
            total += _times(self.problem.exact_cost(k, cell), amount)
        return total

    @property
    def exact_ranks(self) -> tuple[Number, ...]:
        return tuple(rank(total) for total in self.exact_values)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Plan):
            return NotImplemented
        return self.shipments == other.shipments and self.problem == other.problem

    def __hash__(self) -> int:
        return hash(tuple(self.shipments.items()))

    def __repr__(self) -> str:
        return f"<Plan: {totals(self)}>"


def _times(cost: Any, amount: Value) -> Value:
    """Cost times shipment. A triple that is out of order is multiplied point by point, as it stands."""
    if isinstance(amount, Fuzzy) and not amount.is_ordered:
        ends = corners(amount)
        points = [point * ends[t if point >= 0 else 3 - t] for t, point in enumerate(corners(cost))]
        return from_points(points[:2] + points[3:] if points[1] == points[2] else points)
    return cost * amount


def totals(plan: Plan, only: int | None = None) -> str:
    """'Z1 = 40, Z2 = 55', with ranks beside fuzzy totals of a crisp plan."""
    parts = []
    for name, total in zip(plan.problem.objectives, plan.exact_values):
        ranked = f" of rank {show(rank(total))}" if isinstance(total, Fuzzy) and not plan.is_fuzzy else ""
        parts.append(f"{name} = {show(total)}{ranked}")
    return ", ".join(parts) if only is None else parts[only]
