"""What a paper claims: values or a plan, and how coarsely they were printed."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from ..errors import ProblemError, quote
from ..files import cells
from ..files.several import bundle
from ..fuzzy import Fuzzy, Value, corners, from_points, is_triangle, points_of, rank
from ..number import Cell, Number, decimals, exact, fixed, magnitude, plain, show
from ..plan import Plan
from ..problem import Problem
from .parser.drafts import RANK_IT, Draft, is_blank

FLOAT_NOISE = Fraction(1, 10**13)
Printed = tuple[Value, Value]  # a number, and how far each of its points may be off
Shipments = dict[Cell, Printed]
Stated = Sequence[tuple[int, Printed]]  # the totals as they were written, each with its objective
LISTS = list | tuple | np.ndarray


@dataclass
class Claim:
    """Each value may be off by its `slack`. `broken` lists what a claimed `plan` gets wrong.

    `exact` says that the plan meets its amounts to the last digit, and so is itself proof of its values.
    `shipments` are as they were given, closed routes included. The `faulty` routes, and the `unmet` sources (0, i)
    and destinations (1, j), are where it is broken.
    """

    values: tuple[Number, ...]
    slack: tuple[Number, ...]
    plan: Plan | None = None
    whole: bool = True
    broken: tuple[str, ...] = ()
    exact: bool = False
    shipments: dict[Cell, Value] = field(default_factory=dict)
    faulty: tuple[Cell, ...] = ()
    unmet: tuple[tuple[int, int], ...] = ()
    interpreted: bool = False  # it was read from text or names, so the user should see what we made of it
    stated: Stated = ()
    misstated: tuple[tuple[int, str, Number], ...] = ()  # for each that the plan does not give: the fault, and the gap
    remarks: tuple[str, ...] = ()  # what was assumed or left out
    printed: Shipments | None = None
    attaining: Plan | None = None  # a plan that gives the points of the fuzzy totals, once one is found

    @property
    def has_points(self) -> bool:
        """Whether fuzzy totals are claimed with no plan."""
        return self.plan is None and any(isinstance(total, Fuzzy) for _, (total, _) in self.stated)


def printed(value: object, place: str) -> tuple[Number, Number]:
    """A number, and half a unit of its last decimal. Whole numbers and fractions are exact."""
    number = exact(value, place)
    if isinstance(value, Fraction):
        return number, 0
    places = -int(value.as_tuple().exponent) if isinstance(value, Decimal) else decimals(number) or 0
    return number, max(Fraction(1, 2 * 10**places), magnitude(number) * FLOAT_NOISE) if places > 0 else 0


def as_typed(total: Value, slack: Value) -> str:
    """With its final zeros, of which its slack keeps count: 332.70, and not 332.7."""
    if isinstance(total, Fuzzy):
        return show([as_typed(*pair) for pair in zip(points_of(total), points_of(slack))])
    places = decimals(Fraction(2 * rank(slack))) or 0
    return fixed(total, places).replace("-", "−") if 2 * rank(slack) * 10**places == 1 else show(total)


def _written(text: str, mark: str, place: str) -> Any:
    """A Decimal, which keeps its final zeros; or a Fraction; or a list of the points of a fuzzy number."""
    text = cells.clean(text)
    if len(cells.points(text, ".") or cells.points(text, ",") or ()) > 2 and (parts := bundle(text)):
        return list(parts.parts)
    if re.match(r"[(\[<{].*\d[ ,;]+\S*\d[ ,;)]+\S*\d", text) and not cells.is_number(text):
        raise ProblemError(f"{place} is {quote(text)}. {RANK_IT}")
    text = text.strip("()[] ")  # (5) is a ringed shipment, and no accountant's minus
    own = cells.points(text, mark)
    if (points := own or cells.points(text, "," if mark == "." else ".")) is None:
        raise ProblemError(f"{place} is {quote(str(text))}, which is not a number.")
    tail = re.search(r"[.,](\d+)\D*$", text) if mark in text or not own else None
    places = max(decimals(points[0]) or 0, len(tail[1]) if tail else 0)
    return Fraction(points[0]) if "/" in text else Decimal(fixed(points[0], places))


def _entry(value: Any, place: str, mark: str = ".") -> Printed:
    """Three or four numbers in a tuple are fuzzy."""
    value = _written(value, mark, place) if isinstance(value, str) else value
    if isinstance(value, Fuzzy):
        given = [point if decimals(point) is None else plain(point) for point in points_of(value)]
        return value, from_points(printed(point, place)[1] for point in given)
    if not isinstance(value, LISTS):
        return printed(value, place)
    pairs = [printed(_written(point, mark, place) if isinstance(point, str) else point, place) for point in value]
    points = [point for point, _ in pairs]
    has_height = len(points) == 4 and (0 < points[3] < min(1, points[2]) or points[3] == 1 < points[0])
    if len(points) not in (3, 4) or has_height:
        raise ProblemError(f"{place} is {show(points)}. {RANK_IT}")
    return from_points(points), from_points(slack for _, slack in pairs)


def _route(problem: Problem, cell: Cell) -> str:
    """A dummy comes after the problem's own places."""
    return f"{(*problem.sources, 'Dummy')[cell[0]]} → {(*problem.destinations, 'Dummy')[cell[1]]}"


def claim_of(problem: Problem, draft: Draft) -> Claim:
    """Read a draft's numbers. In a cell, 1.200 is 1.2, unless only 1200 meets the supplies and demands."""
    stated = [(k, _entry(total, f"The claimed {problem.objectives[k]}")) for k, total in draft.totals]
    if draft.shipments is None:
        return values_claim(problem, stated)
    written = {cell: x for cell, x in draft.shipments.items() if not (is_blank(x) or (isinstance(x, str) and x == "0"))}
    claims = []
    for mark in ".," if str in set(map(type, written.values())) else ".":
        pairs = ((cell, _entry(x, f"The shipment {_route(problem, cell)}", mark)) for cell, x in written.items())
        claims.append(plan_claim(problem, {cell: pair for cell, pair in pairs if any(points_of(pair[0]))}, stated))
    return min(claims, key=lambda each: bool(each.broken))


def values_claim(problem: Problem, stated: Stated) -> Claim:
    pairs = dict(sorted(stated, key=lambda each: each[0]))
    for k, (total, _) in stated:
        if total != pairs[k][0]:
            both = f"as {show(total)} and as {show(pairs[k][0])}"
            raise ProblemError(f"{problem.objectives[k]} is given {both}. Give it once.")
    values, slack = (tuple(map(rank, each)) for each in zip(*pairs.values()))
    broken = tuple(f"{z} is no fuzzy number" for z, _ in pairs.values() if isinstance(z, Fuzzy) and not z.is_ordered)
    return Claim(values, slack, broken=broken, stated=tuple(pairs.items()))


def _with_totals(claim: Claim, plan: Plan) -> Claim:
    """Find the totals that the plan does not give. One printed as a whole number may have been rounded to that."""
    for k, (name, real) in enumerate(zip(plan.problem.objectives, plan.exact_values)):
        gaps = {}
        for total, slack in (pair for place, pair in claim.stated if place == k):
            fuzzy = isinstance(total, Fuzzy) and isinstance(real, Fuzzy)  # or else their ranks are compared
            points = zip(*(corners(each if fuzzy else rank(each)) for each in (total, slack, real)))
            off = max((magnitude(a - b), (room or Fraction(1, 2)) + claim.slack[k]) for a, room, b in points)
            gaps[as_typed(total, slack)] = off
        for typed, (gap, room) in gaps.items():
            if gap > room and all(other > allowed for other, allowed in gaps.values()):
                claim.misstated += ((k, f"the plan gives {name} = {show(real)}, but the claim states {typed}", gap),)
            elif gap:
                how = "which we took as rounded" if gap <= room else "so that total was left out"
                claim.remarks += (f"The claim states {name} = {typed}, and its plan gives {show(real)}, {how}.",)
    return claim


def _unmet(problem: Problem, shipments: Shipments, fuzzy: bool) -> tuple[dict[tuple[int, int], str], bool]:
    """The supplies and demands that are broken at some point, and whether all are met exactly.

    The larger side may fall short, unless the plan has a dummy to take the rest.
    """
    spread = corners if fuzzy else points_of
    depth = len(spread(0))
    supply, demand = ([spread(amount) for amount in side] for side in (problem.exact_supply, problem.exact_demand))
    surplus = [sum(a) - sum(b) for a, b in zip(zip(*supply), zip(*demand))]
    sides = (
        (problem.sources, problem.exact_supply, "ships", "supply", [extra > 0 for extra in surplus]),
        (problem.destinations, problem.exact_demand, "receives", "demand", [extra < 0 for extra in surplus]),
    )
    broken, met = {}, True
    for side, (names, amounts, verb, noun, may_fall_short) in enumerate(sides):
        sums, slacks = np.zeros((2, len(names) + 1, depth), dtype=object)
        if any(cell[1 - side] == problem.shape[1 - side] for cell in shipments):
            verb, may_fall_short = f"{verb}, with the dummy,", [False] * depth
        for cell, (amount, slack) in shipments.items():
            sums[cell[side]] += np.array(spread(amount), dtype=object)
            slacks[cell[side]] += np.array(spread(slack), dtype=object)
        for place, (name, wanted, total, allowed) in enumerate(zip(names, amounts, sums.tolist(), slacks)):
            gaps = [got - due for got, due in zip(total, spread(wanted))]
            misses = [max(gap, 0) if loose else abs(gap) for gap, loose in zip(gaps, may_fall_short)]
            met = met and not any(misses)
            if any(miss and miss >= slack for miss, slack in zip(misses, allowed)):
                if fuzzy and total[1] == total[2] and is_triangle(wanted):
                    del total[2]
                got = show(total if fuzzy else total[0])
                broken[side, place] = f"{name} {verb} {got}, but its {noun} is {show(wanted)}"
    return broken, met


def plan_claim(problem: Problem, shipments: Shipments, stated: Stated = ()) -> Claim:
    (m, n), faults = problem.shape, []
    given = {(i, j): amount for (i, j), (amount, _) in shipments.items() if i < m and j < n}
    for cell, (amount, _) in shipments.items():
        route = _route(problem, cell)
        if min(points_of(amount)) < 0:
            fault = "has a negative point" if isinstance(amount, Fuzzy) else "is negative"
            faults.append((cell, f"{route} carries {show(amount)}, which {fault}"))
        elif cell in given and not problem.is_open[cell]:
            faults.append((cell, f"{route} is closed but carries {show(amount)}"))
        if isinstance(amount, Fuzzy) and not amount.is_ordered:
            faults.append((cell, f"{route} carries {show(amount)}, which is no fuzzy number"))
    fuzzy = problem.has_fuzzy_amounts or any(isinstance(amount, Fuzzy) for amount, _ in shipments.values())
    unmet, met = _unmet(problem, shipments, fuzzy)
    slacks = {cell: max(points_of(shipments[cell][1])) for cell in given if problem.is_open[cell]}
    plan = Plan(problem, {cell: given[cell] for cell in slacks})
    rounded = not met or any(0 < slack < Fraction(1, 10**8) for slack in slacks.values())
    rounding_error: list[Number] = [0] * len(problem.objectives)
    for k in range(len(rounding_error) if rounded else 0):
        for cell, slack in slacks.items():
            rounding_error[k] += Fraction(sum(map(magnitude, corners(problem.exact_cost(k, cell)))), 4) * slack
    whole = all(isinstance(point, int) for amount in given.values() for point in points_of(amount))
    broken = (*(fault for _, fault in faults), *unmet.values())
    faulty = tuple(cell for cell, _ in faults if cell in given)
    claim = Claim(plan.exact_ranks, tuple(rounding_error), plan, whole, broken, not rounded, given, faulty)
    return _with_totals(replace(claim, unmet=tuple(unmet), stated=tuple(stated), printed=shipments), plan)
