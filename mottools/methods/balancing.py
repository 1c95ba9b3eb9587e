"""The table that a method works on: balanced, minimised, and explained step by step."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ..errors import ProblemError, Topic
from ..exact.network import Network
from ..exact.optimum import require_feasible
from ..exhibits import Grid, Layer, Tableau
from ..fuzzy import Value, points_of, rank
from ..number import Cell, Number, join, plural, show
from ..plan import Plan, totals
from ..problem import Problem, require_problem, surplus
from ..run import Trace

MAX_LINES = 100
# What a method does with the dummy.
LIKE_ANY_LINE = "Its zeros count like any other cost."
FILLED_LAST = "Its zeros are no real costs, so they take no part in any comparison, and it is filled last."
ONLY_SHOWN = "The model needs no dummy, since it lets the larger side fall short. The dummy only shows where it does."


@dataclass(frozen=True)
class BalancedTable:
    """`grid` is what is shown and `costs` what is compared: ranks, to be minimised.

    Both hold the chosen `objectives` only. `dummy` is the line (rows first, then columns) that balances.
    """

    problem: Problem
    objectives: tuple[int, ...]
    grid: Grid
    costs: tuple[Layer, ...]
    dummy: int | None

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.grid.rows), len(self.grid.columns)

    @property
    def amounts(self) -> list[Number]:
        return [rank(amount) for amount in self.grid.supply + self.grid.demand]

    def lines(self, cell: Cell) -> tuple[int, int]:
        return cell[0], len(self.grid.rows) + cell[1]

    def line_name(self, line: int) -> str:
        m = len(self.grid.rows)
        return f"row {self.grid.rows[line]}" if line < m else f"column {self.grid.columns[line - m]}"

    def open_cells(self, dummy: bool = True) -> list[Cell]:
        """The routes that are not closed, in reading order."""
        m, n = self.shape if dummy else self.problem.shape
        return [(i, j) for i in range(m) for j in range(n) if self.costs[0][i][j] is not None]

    def only(self, k: int) -> BalancedTable:
        """The same table with its k-th objective alone."""
        name = self.grid.names[k]
        grid = replace(self.grid, layers=(self.grid.layers[k],), corner=name, names=(name,))
        return BalancedTable(self.problem, (self.objectives[k],), grid, (self.costs[k],), self.dummy)

    def totals(self, x: Mapping[Cell, Value]) -> str:
        return totals(Plan(self.problem, x), self.objectives[0] if len(self.objectives) == 1 else None)

    def with_dummy(self, plan: Plan) -> dict[Cell, Number]:
        """A plan's shipments, with what it leaves over put in the dummy line."""
        x = {cell: rank(amount) for cell, amount in plan.shipments.items()}
        left = self.amounts
        for cell, amount in x.items():
            for line in self.lines(cell):
                left[line] -= amount
        for cell in self.open_cells():
            if self.dummy in self.lines(cell) and (amount := min(left[line] for line in self.lines(cell))) > 0:
                x[cell] = amount
        return x


def layer(rows: Iterable[Iterable[Any]]) -> Layer:
    return tuple(tuple(row) for row in rows)


def grid_of(problem: Problem, objectives: Sequence[int], most: int | None = None) -> Grid:
    """The problem as it was given, or only its first `most` rows and columns."""
    rows, columns = problem.sources[:most], problem.destinations[:most]

    def costs(k: int, i: int) -> Iterable[Value | None]:
        return (problem.exact_cost(k, (i, j)) if problem.is_open[i, j] else None for j in range(len(columns)))

    layers = tuple(layer(costs(k, i) for i in range(len(rows))) for k in objectives)
    names = tuple(problem.objectives[k] for k in objectives)
    supply, demand = problem.exact_supply[:most], problem.exact_demand[:most]
    return Grid(rows, columns, layers, supply, demand, " / ".join(names), names)


def is_feasible(plan: Plan) -> bool:
    """Whether a crisp plan uses only open routes, meets the smaller side exactly, and keeps within the larger."""
    problem = plan.problem
    left = [list(map(rank, side)) for side in (problem.exact_supply, problem.exact_demand)]
    for (i, j), amount in plan.shipments.items():
        if plan.is_fuzzy or rank(amount) < 0 or not problem.is_open[i, j]:
            return False
        left[0][i] -= rank(amount)
        left[1][j] -= rank(amount)
    return min(left[0] + left[1]) >= 0 and not (any(left[0]) and any(left[1]))


def require_traceable(problem: Problem, method: str, fuzzy_amounts: bool = False) -> None:
    require_problem(problem, method, fuzzy_amounts)
    m, n = problem.shape
    if max(m, n) > MAX_LINES:
        cause = f"{method} records every step, which is limited to {MAX_LINES}×{MAX_LINES}; this table is {m}×{n}."
        raise ProblemError(cause, in_code="Use solve for the optimum without steps.", kind=Topic.TOO_LARGE)


def prepare(
    problem: Problem, trace: Trace, objective: int | None = None, *, intro: str = "", dummy: str = LIKE_ANY_LINE
) -> BalancedTable:
    """Record the problem and each adjustment that it needs. Raises if it is infeasible."""
    if not problem.is_open.all():
        require_feasible(Network(problem))
    chosen = tuple(range(len(problem.objectives))) if objective is None else (objective,)
    grid = grid_of(problem, chosen)
    trace.add("The table", _introduce(problem, chosen, intro), Tableau(grid), facts=["setup", "table"])
    layers = list(grid.layers)
    for place, k in enumerate(chosen):
        if problem.sense[k] == "max":
            top = max((points_of(c)[-1] for row in layers[place] for c in row if c is not None), default=0)
            layers[place] = layer((None if c is None else top - c for c in row) for row in layers[place])
            names = (*grid.names[:place], f"{problem.objectives[k]} shortfall", *grid.names[place + 1 :])
            grid = replace(grid, layers=tuple(layers), names=names, corner=" / ".join(names))
            text = f"{problem.objectives[k]} is to be maximised, so replace each entry by its shortfall from the "
            text += f"largest, {show(top)}.{_example(grid_of(problem, [k]), top)} "
            text += "The least total shortfall is the greatest total. "
            text += "Totals are still reported from the original entries."
            trace.add("Turn a maximum into a minimum", text, Tableau(grid), facts=["setup", "shortfall"])
    if dummy == LIKE_ANY_LINE and any(problem.sense[k] == "max" for k in chosen):
        dummy += " They are not turned into shortfalls: one number in all its cells adds the same to every plan."
    grid, line = _balance(problem, grid, trace, dummy)
    costs = tuple(layer((None if c is None else rank(c) for c in row) for row in table) for table in grid.layers)
    return BalancedTable(problem, chosen, grid, costs, line)


def _example(grid: Grid, top: Number) -> str:
    """How the first crisp profit that is not the largest turns into its shortfall."""
    profits = (c for row in grid.layers[0] for c in row if c is not None and points_of(c) == (c,) and c != top)
    return next((f" So {show(profit)} shows as {show(top - profit)}." for profit in profits), "")


def _introduce(problem: Problem, chosen: tuple[int, ...], intro: str) -> str:
    """The task, unless `intro` states it, and then whatever is unusual about the table."""
    m, n = problem.shape
    aims = {sense: [problem.objectives[k] for k in chosen if problem.sense[k] == sense] for sense in ("min", "max")}
    goals = ", and ".join(f"{sense}imise {join(group)}" for sense, group in aims.items() if group)
    task = f"Ship from {plural(m, 'source')} to {plural(n, 'destination')}, and {goals}."
    shown = "values per unit, one above the other" if len(chosen) > 1 else "value per unit"
    text = intro or f"{task} Each cell shows its {shown}."
    if any(problem.has_fuzzy_costs[k] for k in chosen):
        text += " Fuzzy costs are compared by their rank R."
    if closed := int((~problem.is_open).sum()):
        text += f" {plural(closed, 'route is', 'routes are')} closed (✕) and will carry nothing."
    names = problem.sources + problem.destinations
    if idle := [name for name, amount in zip(names, problem.exact_supply + problem.exact_demand) if amount == 0]:
        text += f" The amount of {join(idle)} is 0, so nothing moves there."
    return text


def _balance(problem: Problem, grid: Grid, trace: Trace, treatment: str) -> tuple[Grid, int | None]:
    extra = surplus(problem)
    if not extra:
        return grid, None
    m, n = problem.shape
    name = "Dummy"
    while name in grid.rows + grid.columns:
        name += "*"
    if extra > 0:
        layers = tuple(layer((*row, 0) for row in table) for table in grid.layers)
        grid = replace(grid, columns=(*grid.columns, name), demand=(*grid.demand, extra), layers=layers)
        text = f"Supply exceeds demand by {show(extra)}. A dummy destination takes that at no cost: it stays at home."
    else:
        layers = tuple((*table, (0,) * n) for table in grid.layers)
        grid = replace(grid, rows=(*grid.rows, name), supply=(*grid.supply, -extra), layers=layers)
        text = f"Demand exceeds supply by {show(-extra)}. A dummy source sends that at no cost: it is never delivered."
    dummy = m + n if extra > 0 else m
    trace.add("Add a dummy", f"{text} {treatment}", Tableau(grid, lit=frozenset({dummy})), facts=["setup"])
    return grid, dummy


def conclude(
    balanced: BalancedTable, trace: Trace, x: Mapping[Cell, Number], text: str, title: str = "The result"
) -> Plan:
    """Record the last step."""
    plan = Plan(balanced.problem, x)
    if balanced.dummy is not None:
        unused = surplus(balanced.problem) > 0
        names = balanced.grid.rows if unused else balanced.grid.columns
        in_dummy = [cell for cell in sorted(x) if x[cell] and balanced.dummy in balanced.lines(cell)]
        rest = [f"{show(x[i, j])} at {names[i if unused else j]}" for i, j in in_dummy]
        text += f" {'Unused supply' if unused else 'Unmet demand'}: {join(rest)}."
    shown = {cell: amount for cell, amount in x.items() if amount}
    trace.add(title, text, Tableau(balanced.grid, shown, caption=balanced.totals(x)), facts=["result"])
    return plan
