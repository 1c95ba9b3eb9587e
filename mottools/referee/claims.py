"""What is claimed: values or a plan, how coarsely they were printed, and which amounts a plan breaks."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

import numpy as np

from ..errors import ProblemError
from ..fuzzy import Fuzzy, Value, corners, from_points, is_triangle, points_of, rank
from ..number import Cell, Number, decimals, fixed, magnitude, show
from ..plan import Plan
from ..problem import Problem

Printed = tuple[Value, Value]  # a number, and its slack: how far each of its points may be off
Shipments = dict[Cell, Printed]
Stated = Sequence[tuple[int, Printed]]  # the totals as they were written, each with its objective
Place = tuple[int, int]  # (0, i) is source i, and (1, j) is destination j

HALF = Fraction(1, 2)
FLOAT_DIGITS = Fraction(1, 10**8)  # less slack than this shows a float in full, which is never exact


@dataclass(frozen=True)
class Claim:
    """Each value may be off by its `slack`. `broken` lists what a claimed `plan` gets wrong.

    `exact` says that the plan meets its amounts to the last digit, and so is itself proof of its values.
    `shipments` are as they were given, closed routes included. The `faulty` routes and the `unmet` places are where it
    is broken.
    """

    values: tuple[Number, ...]
    slack: tuple[Number, ...]
    plan: Plan | None = None
    whole: bool = True
    broken: tuple[str, ...] = ()
    exact: bool = False
    shipments: dict[Cell, Value] = field(default_factory=dict)
    faulty: tuple[Cell, ...] = ()
    unmet: tuple[Place, ...] = ()
    stated: Stated = ()
    misstated: tuple[tuple[int, str, Number], ...] = ()  # for each that the plan does not give: the fault, and the gap
    printed: Shipments | None = None
    # What the parser adds:
    interpreted: bool = False  # it was read from text or names, so the user should see what we made of it
    remarks: tuple[str, ...] = ()  # what was assumed or left out
    total_lines: tuple[tuple[int, str], ...] = ()  # the text that gave the total of each objective
    unchecked: tuple[str, ...] = ()  # the text of each number that nothing was held against
    guessed_labels: tuple[str, ...] = ()  # of totals alone, if only their order says which objective each one is
    # What the referee adds:
    attaining: Plan | None = None  # a plan that gives the points of the fuzzy totals
    unrounded: Plan | None = None  # a plan that meets the amounts, and rounds to the claimed shipments

    @property
    def has_points(self) -> bool:
        """Whether fuzzy totals are claimed with no plan."""
        return self.plan is None and any(isinstance(total, Fuzzy) for _, (total, _) in self.stated)


def as_typed(total: Value, slack: Value) -> str:
    """With its final zeros, of which its slack keeps count: 332.70, and not 332.7."""
    if isinstance(total, Fuzzy):
        return show([as_typed(*pair) for pair in zip(points_of(total), points_of(slack))])
    places = decimals(Fraction(2 * rank(slack))) or 0
    return fixed(total, places).replace("-", "−") if 2 * rank(slack) * 10**places == 1 else show(total)


def ends_of(problem: Problem, cell: Cell) -> tuple[str, str]:
    """The names of a route's source and destination. A dummy comes after the problem's own places."""
    return (*problem.sources, "Dummy")[cell[0]], (*problem.destinations, "Dummy")[cell[1]]


def route_of(problem: Problem, cell: Cell) -> str:
    return " → ".join(ends_of(problem, cell))


def values_claim(problem: Problem, stated: Stated) -> Claim:
    pairs = dict(sorted(stated, key=lambda each: each[0]))
    for k, (total, _) in stated:
        if total != pairs[k][0]:
            both = f"as {show(total)} and as {show(pairs[k][0])}"
            raise ProblemError(f"{problem.objectives[k]} is given {both}. Give it once.")
    values, slack = (tuple(map(rank, each)) for each in zip(*pairs.values()))
    broken = tuple(f"{z} is no fuzzy number" for z, _ in pairs.values() if isinstance(z, Fuzzy) and not z.is_ordered)
    return Claim(values, slack, broken=broken, stated=tuple(pairs.items()))


def gap_to(claim: Claim, k: int, total: Printed) -> tuple[Number, bool]:
    """How far a total lies from what the plan gives for objective k, and whether rounding explains that.

    One that is printed as a whole number may have been rounded to that.
    """
    assert claim.plan is not None
    (value, slack), real = total, claim.plan.exact_values[k]
    if not (isinstance(value, Fuzzy) and isinstance(real, Fuzzy)):
        value, slack, real = rank(value), rank(slack), rank(real)
    gaps = [magnitude(a - b) for a, b in zip(corners(value), corners(real))]
    return max(gaps), all(gap <= (room or HALF) + claim.slack[k] for gap, room in zip(gaps, corners(slack)))


def with_totals(claim: Claim, stated: Stated) -> Claim:
    """Add totals to a plan, and find those that it does not give."""
    assert claim.plan is not None
    misstated, remarks = [], []
    for k, total in stated:
        name, real, typed = claim.plan.problem.objectives[k], show(claim.plan.exact_values[k]), as_typed(*total)
        gap, is_rounding = gap_to(claim, k, total)
        if not is_rounding:
            misstated.append((k, f"the plan gives {name} = {real}, but the claim states {typed}", gap))
        elif gap:
            remarks.append(f"The claim states {name} = {typed}, and its plan gives {real}, which we took as rounded.")
    return replace(claim, stated=tuple(stated), misstated=tuple(misstated), remarks=(*claim.remarks, *remarks))


@dataclass(frozen=True)
class Rounding:
    """How far each true shipment may lie from the printed one.

    If the amounts have more decimals than the plan, all of it was rounded: a 4 may stand for 3.96, and an empty cell
    for 0.04. Such cells get the `common` slack. A basic plan has room for only so many `hidden` shipments.
    """

    shipments: Shipments
    common: Number
    hidden: int


def rounding_of(problem: Problem, shipments: Shipments) -> Rounding:
    finest = min((point for _, slack in shipments.values() for point in points_of(slack) if point), default=0)
    amounts = (point for amount in problem.exact_supply + problem.exact_demand for point in points_of(amount))
    if not finest or not any(amount % (2 * finest) for amount in amounts):
        return Rounding(shipments, 0, 0)

    def widened(slack: Value) -> Value:
        return (
            from_points(point or finest for point in points_of(slack)) if isinstance(slack, Fuzzy) else slack or finest
        )

    basic = sum(problem.shape) - 1 + len(problem.objectives) - 1  # each further objective can add one cell
    wider = {cell: (amount, widened(slack)) for cell, (amount, slack) in shipments.items()}
    return Rounding(wider, finest, max(basic - len(shipments), 0))


def _unmet(problem: Problem, rounding: Rounding, fuzzy: bool) -> tuple[dict[Place, str], bool]:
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
        if any(cell[1 - side] == problem.shape[1 - side] for cell in rounding.shipments):
            verb, may_fall_short = f"{verb}, with the dummy,", [False] * depth
        for cell, (amount, slack) in rounding.shipments.items():
            sums[cell[side]] += np.array(spread(amount), dtype=object)
            slacks[cell[side]] += np.array(spread(slack), dtype=object)
        in_empty_cells = rounding.common * min(rounding.hidden, problem.shape[1 - side])
        for place, (name, wanted, total, allowed) in enumerate(zip(names, amounts, sums.tolist(), slacks)):
            gaps = [got - due for got, due in zip(total, spread(wanted))]
            over = [max(gap, 0) for gap in gaps]
            short = [0 if loose else max(-gap, 0) for gap, loose in zip(gaps, may_fall_short)]
            met = met and not any(over + short)
            if any(a > slack or b > slack + in_empty_cells for a, b, slack in zip(over, short, allowed)):
                if fuzzy and total[1] == total[2] and is_triangle(wanted):
                    del total[2]
                got = show(total if fuzzy else total[0])
                broken[side, place] = f"{name} {verb} {got}, but its {noun} is {show(wanted)}"
    return broken, met


def _faults(problem: Problem, shipments: Shipments, real: Mapping[Cell, Value]) -> Iterator[tuple[Cell, str]]:
    """The shipments that no plan can hold, whatever its amounts. The `real` ones are those that are no dummy's."""
    for cell, (amount, _) in shipments.items():
        if min(points_of(amount)) < 0:
            fault = "has a negative point" if isinstance(amount, Fuzzy) else "is negative"
            yield cell, f"{route_of(problem, cell)} carries {show(amount)}, which {fault}"
        elif cell in real and not problem.is_open[cell]:
            yield cell, f"{route_of(problem, cell)} is closed but carries {show(amount)}"
        if isinstance(amount, Fuzzy) and not amount.is_ordered:
            yield cell, f"{route_of(problem, cell)} carries {show(amount)}, which is no fuzzy number"


def _rounding_error(problem: Problem, plan: Plan, rounding: Rounding, k: int) -> Number:
    """How far the rounding of its shipments can move a plan's total of objective k."""

    def size(cell: Cell) -> Number:
        return Fraction(sum(map(magnitude, corners(problem.exact_cost(k, cell)))), 4)

    sizes = {cell: size(cell) for cell in plan.shipments}
    printed = sum(each * max(points_of(rounding.shipments[cell][1])) for cell, each in sizes.items())
    return printed + rounding.hidden * rounding.common * max(sizes.values(), default=0)


def plan_claim(problem: Problem, shipments: Shipments, stated: Stated = ()) -> Claim:
    m, n = problem.shape
    real = {(i, j): amount for (i, j), (amount, _) in shipments.items() if i < m and j < n}
    plan = Plan(problem, {cell: amount for cell, amount in real.items() if problem.is_open[cell]})
    faults = list(_faults(problem, shipments, real))
    fuzzy = problem.has_fuzzy_amounts or any(isinstance(amount, Fuzzy) for amount, _ in shipments.values())
    rounding = rounding_of(problem, shipments)
    unmet, met = _unmet(problem, rounding, fuzzy)
    exact = met and not any(0 < max(points_of(shipments[cell][1])) < FLOAT_DIGITS for cell in plan.shipments)
    objectives = range(len(problem.objectives))
    claim = Claim(
        values=plan.exact_ranks,
        slack=tuple(0 if exact else _rounding_error(problem, plan, rounding, k) for k in objectives),
        plan=plan,
        whole=all(isinstance(point, int) for amount in real.values() for point in points_of(amount)),
        broken=(*(fault for _, fault in faults), *unmet.values()),
        exact=exact,
        shipments=real,
        faulty=tuple(cell for cell, _ in faults if cell in real),
        unmet=tuple(unmet),
        printed=shipments,
    )
    return with_totals(claim, stated)
