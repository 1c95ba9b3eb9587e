"""The referee: is a claimed answer efficient, dominated or impossible?"""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from ..errors import BudgetError, ProblemError
from ..number import exact, join, listed, plain, show
from ..plan import Plan
from ..problem import Problem, require_problem
from ..shown import Shown
from .blend import best_blend
from .budget import Budget
from .claims import Claim, read_claim
from .front import wants_integer
from .integer import find, improvements
from .network import Flow, Network, Point
from .optimum import require_feasible
from .zones import Zones

EXTRA_SECONDS = 5  # for each thing that the status does not depend on


@dataclass(frozen=True, repr=False)
class Verdict(Shown):
    """`status` is "efficient", "dominated" or "impossible"; `str(verdict)` is a sentence to quote.

    `witness` is a better plan if the claim is dominated, and one that attains it if it is efficient.
    `attained` says whether any plan gives the claimed values, to their printed precision; it is None
    if that could not be settled in time. `broken` lists the supplies and demands that a plan breaks.
    """

    status: str
    values: tuple[float, ...]
    integer: bool
    attained: bool | None
    witness: Plan | None
    broken: tuple[str, ...]
    _sentence: str

    def __str__(self) -> str:
        return self._sentence

    __repr__ = __str__


Finding = tuple[str, bool | None, Flow | None]


def _over_fractions(net: Network, low: Point, high: Point, budget: Budget) -> Finding:
    best = best_blend(net, high, budget)
    if best is None:
        return "impossible", False, None
    attained = False
    for goal in [None, *net.axes] if low != high else [None]:
        inside = best_blend(net, high, budget, low=low, goal=goal and [1000 * w + 1 for w in goal])
        if inside is None:
            break
        attained = True
        point = net.point(inside.flow)
        rival = best if point == high else best_blend(net, point, budget)
        if rival is not None and net.point(rival.flow) == point:
            return "efficient", True, inside.flow
    return "dominated", attained, best.flow


def _over_integers(net: Network, low: Point, high: Point, known: bool, budget: Budget) -> Finding:
    """`known` says that a plan is at hand which attains the claim."""

    def polished(flow: Flow, within: Budget) -> Flow:
        return [flow, *improvements(net, net.point(flow), within)][-1]

    def inside(flow: Flow) -> bool:
        return all(y >= bound for y, bound in zip(net.point(flow), low))

    witness = find(net, high, budget)
    if witness is None:
        return "impossible", False, None
    attained: bool | None = known or inside(witness)
    if inside(witness) and inside(witness := polished(witness, budget)):
        return "efficient", True, witness
    if any(a > b for a, b in zip(low, high)):
        attained = False
    elif low != high:
        # Rounding leaves a box of points. The claim stands if any efficient point is among them.
        zones = Zones(high, max(net.sizes) * sum(net.supply) + max(map(abs, high)) + 2)
        empty: set[Point] = set()
        while tops := sorted({tuple(top) for top in zones.tops.tolist()} - empty):
            fits = all(a <= b for a, b in zip(low, tops[0]))
            flow = find(net, tops[0], budget, low) if fits else None
            if flow is None:
                empty.add(tops[0])
                continue
            attained, witness = True, polished(flow, budget)
            if inside(witness):
                return "efficient", True, witness
            zones.add(net.point(witness), witness)
    elif not attained:
        attained = None
        with suppress(BudgetError), _extra(budget) as extra:
            attained = find(net, high, extra, low) is not None
    with suppress(BudgetError), _extra(budget) as extra:
        for better in improvements(net, net.point(witness), extra):
            witness = better
    return "dominated", attained, witness


def _extra(budget: Budget) -> Budget:
    return Budget(min(max(budget.left, 0.01), EXTRA_SECONDS), budget.task, budget.advice, optional=True)


def _sentence(problem: Problem, claim: Claim, integer: bool, finding: Finding, witness: Plan | None) -> str:
    status, attained, _ = finding
    plans = "whole-number plan" if integer else "plan, even with fractional shipments,"
    single = len(claim.values) == 1
    values = show(claim.values[0] if single else claim.values)
    subject = f"The plan, with {'value' if single else 'values'} {values}," if claim.is_plan else values
    rounding = ", allowing for rounding" if any(claim.slack) else ""
    if status == "impossible":
        return f"{subject} is impossible{rounding}: no {plans} is as good{' in every objective' * (not single)}."
    assert witness is not None
    found = show(witness._ranks[0] if single else witness._ranks)
    if status == "efficient":
        how = "" if claim.is_plan else f"a plan gives {found}, and " if rounding else "a plan attains it exactly, and "
        better = "is better" if single else "is better in one objective without being worse in another"
        return f"{subject} is efficient{rounding}: {how}no {plans} {better}."
    gains = [
        f"{show(sign * (mine - theirs))} in {name}"
        for name, sign, mine, theirs, slack in zip(
            problem.objectives, problem._signs, claim.values, witness._ranks, claim.slack
        )
        if sign * (mine - theirs) > slack
    ]
    kind = "whole-number" if integer else "fractional"
    reached = {
        True: f" A {kind} plan does give the claimed values{rounding}.",
        False: f" No {kind} plan gives the claimed values{rounding or ' exactly'}.",
        None: " Whether any plan gives exactly the claimed values was not settled in the time allowed.",
    }
    return (
        f"{subject} is dominated{rounding}: a {kind} plan gives {found}, which is better by {join(gains, 20)}"
        f"{'' if single else ' and worse in nothing'}.{'' if claim.is_plan else reached[attained]}"
    )


def check(
    problem: Problem, claim: Any, integer: bool | None = None, *, tolerance: Any = None, seconds: float = 120
) -> Verdict:
    """Judge claimed values (one per objective) or a plan (a table, a Plan or a Run). Needs no front.

    The claim is "impossible" if no plan is as good in every objective, or if it is a plan that breaks a
    supply, a demand or a closed route; "dominated" if some plan is better; and else "efficient".
    The rivals are whole-number plans unless `integer` is False or amounts or the plan are not whole.

    A decimal stands for all that rounds to it: 160.86 for 160.855 to 160.865. Pass text, "160.80",
    to keep a final zero. `tolerance` (one number, or one per objective) replaces that allowance.
    """
    require_problem(problem, "check")
    read = read_claim(problem, claim)
    if integer and not read.whole:
        read.broken += ("some shipments are not whole numbers",)
    integer = wants_integer(problem, integer) and (read.whole or bool(integer))
    if tolerance is not None:
        count = len(read.values)
        given = listed(tolerance, "tolerance", count) if hasattr(tolerance, "__len__") else [tolerance] * count
        read.slack = tuple(exact(entry, "tolerance") for entry in given)
        if min(read.slack) < 0:
            raise ProblemError("tolerance cannot be negative.")
    values = tuple(plain(value) for value in read.values)
    net = Network(problem)
    require_feasible(net)
    if read.broken:
        sentence = f"The plan is impossible: {join(read.broken, 8)}."
        return Verdict("impossible", values, integer, False, None, read.broken, sentence)
    centre = net.scaled(read.values)
    reach = [abs(entry) + blur for entry, blur in zip(net.scaled(read.slack), net.blur)]
    low, high = tuple(y - r for y, r in zip(centre, reach)), tuple(y + r for y, r in zip(centre, reach))
    advice = "Raise seconds=" + (", or try integer=False, which is far quicker." if integer else ".")
    with Budget(seconds, "The check", advice) as budget:
        if integer:
            low, high = tuple(map(math.ceil, low)), tuple(map(math.floor, high))
            # Values that some plan gives to the last digit were not rounded, and get no allowance.
            on_lattice = tolerance is None and low != high and all(isinstance(y, int) for y in centre)
            if on_lattice and not any(net.blur) and (read.is_plan or find(net, centre, budget, centre) is not None):
                low = high = centre
            if low == high == centre:
                read.slack = (0,) * net.count
            finding = _over_integers(net, low, high, read.is_plan, budget)
        else:
            finding = _over_fractions(net, low, high, budget)
    status, attained, flow = finding
    witness = None if flow is None else net.plan(flow)
    return Verdict(status, values, integer, attained, witness, (), _sentence(problem, read, integer, finding, witness))
