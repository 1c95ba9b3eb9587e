"""MODI, the modified distribution method: the simplex method on the table. Its sentences are in modi_words.py."""

import inspect
from collections.abc import Mapping
from typing import Any

from ..errors import ProblemError
from ..exact.budget import tick
from ..number import Cell, Number, join, plain
from ..plan import Plan
from ..problem import Problem
from ..run import Run, Trace, record, shows
from . import modi_words as say
from .balancing import BalancedTable, conclude, is_feasible, prepare, require_traceable
from .basis import Basis, Loop, find_loop, joining, loop_cost, potentials, shift
from .starts import vogel


def improve(table: Basis) -> None:
    """Move goods round loops until no empty cell has a negative reduced cost."""
    while True:
        u, v = potentials(table.x, table.cost)  # u + v is the cost in every basic cell
        reduced = {(i, j): table.cost[i][j] - u[i] - v[j] for i, j in table.cells}
        if min(reduced.values(), default=0) >= 0:
            say.optimal(table, u, v, reduced)
            return
        entering = say.entering(table, u, v, most_negative(table, reduced))
        loop = find_loop(table.x, table.m, entering)
        say.loop(table, loop)
        move_round(table, loop)


def most_negative(table: Basis, reduced: Mapping[Cell, Number]) -> list[Cell]:
    """The cells that may enter. Once a basis has come back, Bland's rule takes the first negative one instead."""
    tick()
    table.bland = table.bland or frozenset(table.x) in table.stalled
    table.stalled.add(frozenset(table.x))
    if table.bland:
        return [min(cell for cell in reduced if reduced[cell] < 0)]
    least = min(reduced.values())
    return [cell for cell in reduced if reduced[cell] == least]


def move_round(table: Basis, loop: Loop, words: say.Move = say.SHIFT) -> None:
    """Move as much as the − corners allow, and drop one emptied cell from the basis."""
    minus_corners = loop[1::2]
    amount = min(table.x[cell] for cell in minus_corners)
    emptied = sorted(cell for cell in minus_corners if table.x[cell] == amount)
    leaving, questions = say.leaving(table, loop, emptied[:1] if table.bland else emptied, words)
    shift(table.x, loop, amount)
    del table.x[leaving.cell]
    table.pivots.append((loop[0], plain(amount)))
    if amount:
        table.stalled, table.bland = set(), False
    table.trace.add(words.title, leaving.text, table.view(loop=loop), *questions, tie=leaving.tie)


def first_basis(balanced: BalancedTable, trace: Trace, x: Mapping[Cell, Number]) -> Basis:
    """Make any feasible plan basic: open its loops, and add cells with a 0 until all lines are joined."""
    table = Basis(balanced, trace, x)
    while len(tree := joining(table.x, *balanced.shape)) < len(table.x):
        loop = find_loop(tree, table.m, min(set(table.x) - set(tree)))
        if loop_cost(loop, table.cost) > 0:
            loop = loop[1:] + loop[:1]  # the other way round
        amount = min(table.x[cell] for cell in loop[1::2])
        shift(table.x, loop, amount)
        table.x = {cell: held for cell, held in table.x.items() if held}
        say.loop_opened(table, loop, amount)
    cheapest = sorted(table.cells, key=lambda cell: table.cost[cell[0]][cell[1]])
    if zeros := joining([*table.x, *cheapest], *balanced.shape)[len(table.x) :]:
        table.x.update(dict.fromkeys(zeros, 0))
        say.basis_completed(table, zeros)
    return table


def _starting_plan(problem: Problem, given: Any) -> Plan:
    """A method's own plan needs no reading. Anything else goes to the referee, which also words any refusal."""
    plan = given.plan if isinstance(given, Run) else given
    if isinstance(plan, Plan) and plan.problem == problem and is_feasible(plan):
        return plan
    from ..referee.parser import feasible_plan, read_claim

    plan = feasible_plan(problem, given, "The starting plan")
    if broken := read_claim(problem, plan).broken:  # as a Plan, it gets no allowance for rounding
        raise ProblemError(f"The starting plan does not fit this problem exactly: {join(broken)}.")
    return plan


@shows(improve)
def modi(problem: Problem, start: Any = vogel, objective: int | str = 0) -> Run:
    """Improve a starting plan until no empty cell has a negative reduced cost c − u − v.

    `start` is a method such as `north_west`, a Run, a Plan, or shipments in any form that `check` takes. The most
    negative cell enters. If a basis ever repeats, Bland's rule takes over, so the method cannot cycle.
    `details["pivots"]` lists (entering cell, amount moved). `details["u"]` and `details["v"]` are the
    margins of the last tableau: a dummy's comes last, and those of a maximised objective belong to its shortfalls.
    """
    require_traceable(problem, "modi")
    k = problem.objective_index(objective)
    first: Any = start
    if callable(start):
        first = start(problem, **({"objective": k} if "objective" in inspect.signature(start).parameters else {}))
    plan = _starting_plan(problem, first)

    def method(trace: Trace) -> list[Plan]:
        balanced = prepare(problem, trace, k)
        x = balanced.with_dummy(plan)
        say.start(balanced, trace, x, first.title if isinstance(first, Run) else "")
        table = first_basis(balanced, trace, x)
        improve(table)
        u, v = potentials(table.x, table.cost)
        trace.details.update(pivots=tuple(table.pivots), u=tuple(map(plain, u)), v=tuple(map(plain, v)))
        return [conclude(balanced, trace, table.x, say.result(table))]

    return record("MODI", method)
