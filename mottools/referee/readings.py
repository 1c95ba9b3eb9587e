"""The other readings of a claim that fails: conventions of this field under which it might stand.

A reading changes one thing about the check: its problem, its kind of plan or its precision. They are tried one at a
time, and then together. Those that make the claim efficient are named, each with the call that shows it.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import product
from typing import Any

from ..errors import BudgetError, ProblemError, Remark, Topic
from ..exact.budget import Budget, tick
from ..files.cells import text_of
from ..fuzzy import Fuzzy, corners, from_points, points_of
from ..number import join, plain
from ..problem import Problem
from ..ranking import RANKINGS
from .claims import Claim, Stated, plan_claim, values_claim

SECONDS = 4
Judge = Callable[[Problem, Claim, bool | None, Any], Any]


@dataclass(frozen=True)
class Reading:
    words: str
    ranking: str = ""
    integer: bool | None = None
    tolerance: Any = None
    totals: Stated = ()  # in place of those that were stated


def _rankings(problem: Problem) -> Iterator[Reading]:
    what = "the costs and amounts are" if problem.has_fuzzy_amounts else "the costs are"
    for name in RANKINGS if problem.is_fuzzy else ():
        if name != "mean" or problem.has_fuzzy_amounts:
            yield Reading(f"{what} first ranked by their {name.replace('-', ' ')}", ranking=name)


def _kinds(problem: Problem, claim: Claim, integer: bool) -> Iterator[Reading]:
    if integer:
        yield Reading("shipments may be fractions", integer=False)
    elif claim.whole and not problem.has_whole_amounts:
        yield Reading("shipments must be whole", integer=True)


def _precisions(claim: Claim) -> Iterator[Reading]:
    """Cut off, 160.8 stands for 160.8 up to just under 160.9. That is a box around a new centre.

    `check` cannot be asked for that box, so the call allows one unit of the last decimal either way.
    """
    halves = tuple(max(corners(slack)) or Fraction(1, 2) for _, (_, slack) in claim.stated)
    if claim.plan is None and any(0 in points_of(slack) for _, (_, slack) in claim.stated):
        yield Reading("the totals were rounded to whole numbers", tolerance=halves)
    totals, units = [], list(claim.slack)
    for (k, (total, _)), half in zip(claim.stated, halves):
        reach = half * Fraction(999, 1000)
        points = [point + (reach if point >= 0 else -reach) for point in points_of(total)]
        totals.append((k, (from_points(points) if points[1:] else points[0], reach)))
        units[k] = 2 * half + (claim.slack[k] if claim.plan else 0)
    if claim.plan is None or claim.misstated:
        yield Reading("the totals' decimals were cut off", tolerance=units, totals=tuple(totals))


def _call(problem: Problem, claim: Claim, ranking: str, kind: Reading, precision: Reading, judge: Judge) -> str:
    """The call under these readings, or nothing if the claim fails there too. The `problem` has been ranked."""
    totals, shipments, tolerance = precision.totals or claim.stated, claim.printed, precision.tolerance
    parts, why = [f"problem.ranked({ranking!r})" if ranking else "problem", "claim"], ""
    if ranking not in ("", "mean") and any(isinstance(total, Fuzzy) for _, (total, _) in totals):
        if claim.misstated or not (plan := claim.plan or claim.attaining):
            return ""
        totals, shipments = (), {cell: (amount, 0) for cell, amount in plan.shipments.items()}
        parts[1] = repr(", ".join(f"x{i + 1},{j + 1} = {text_of(x)}" for (i, j), x in plan.shipments.items()))
        why = "  # a plan that gives the claimed totals, since this ranking needs the plan and not its totals"
    changed = values_claim(problem, totals) if shipments is None else plan_claim(problem, shipments, totals)
    if judge(problem, changed, kind.integer, None if precision.totals else tolerance).status != "efficient":
        return ""
    parts += [] if kind.integer is None else [f"integer={kind.integer}"]
    parts += [] if tolerance is None else [f"tolerance={[plain(each) for each in tolerance]}"]
    return f"mt.check({', '.join(parts)}){why}"


def other_readings(problem: Problem, claim: Claim, asked: Reading, integer: bool, judge: Judge) -> Iterator[str]:
    """`asked` is the user's own reading, and `integer` says whether only whole plans were rivals there."""
    ranked, precisions = cache(problem.ranked), _precisions(claim) if asked.tolerance is None else ()
    ways = product([asked, *_rankings(problem)], [asked, *_kinds(problem, claim, integer)], [asked, *precisions])
    standing: list[set[str]] = []
    late: list[str] = []
    with Budget(SECONDS, "Trying other readings", optional=True):
        for first, kind, precision in sorted(ways, key=lambda readings: -readings.count(asked))[1:]:
            parts = [each.words for each in (first, kind, precision) if each is not asked]
            if any(known <= set(parts) for known in standing):
                continue
            try:
                tick()
                other = ranked(first.ranking) if first.ranking else problem
                if call := _call(other, claim, first.ranking, kind, precision, judge):
                    standing.append(set(parts))
                    yield Remark.of(f"The claim stands if {join(parts)}.", f"To see it: {call}", Topic.OTHER_READING)
            except ProblemError as error:  # time ran out, or the reading does not apply, as whole shipments may not
                late += parts if isinstance(error, BudgetError) else []
    if late:
        yield f"Time ran out before we had tried, alone or together, whether {join(dict.fromkeys(late), 9, 'or')}."
