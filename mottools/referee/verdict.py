"""The referee: is a claimed answer efficient, dominated or impossible?"""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from ..display import Shown
from ..errors import BudgetError, ProblemError
from ..exact.blend import blend_within
from ..exact.box import Finding, extra_time, over_fractions, over_integers
from ..exact.budget import NOT_PROVED, Budget
from ..exact.front import wants_integer, whole_limits
from ..exact.increments import network
from ..exact.integer import find
from ..exact.network import Network, Point
from ..exact.optimum import require_feasible
from ..exact.totals import plan_with
from ..number import exact, join, listed, plain
from ..plan import Plan
from ..problem import Problem, require_problem
from .claims import Claim
from .parser.choose import read_claim
from .proof import Grounds, Proof
from .readings import Reading, other_readings
from .words import as_claimed, conventions, no_such_total, sentence


@dataclass(frozen=True, repr=False)
class Verdict(Shown):
    """`status` is "efficient", "dominated" or "impossible"; `str(verdict)` is a sentence to quote.

    `witness` is a better plan if the claim is dominated, and one that attains it if it is efficient.
    `attained` says whether any plan gives the claimed values, to their printed precision; it is None
    if that could not be settled. `broken` lists what a plan gets wrong. `proved` is False, and the
    sentence says so, if the status rests on floating point at a scale where that is not safe.
    """

    status: str
    values: tuple[float, ...]
    integer: bool
    attained: bool | None
    witness: Plan | None
    broken: tuple[str, ...]
    _sentence: str
    proved: bool
    problem: Problem = field(compare=False)
    claim: Claim = field(compare=False)
    grounds: Grounds | None = field(default=None, compare=False)
    of_plan: Verdict | None = field(default=None, compare=False)  # on the plan alone, if its totals are misstated
    asked: Reading | None = field(default=None, compare=False)  # `integer` and `tolerance`, as given

    @cached_property
    def proof(self) -> Proof | None:
        """Weights and prices that prove an "efficient" or "impossible" by hand; None where there are none."""
        return self.grounds.prove() if self.grounds else None

    @cached_property
    def remarks(self) -> tuple[str, ...]:
        """What was assumed or left out and, if the claim fails, each other reading under which it would stand."""
        plan = None if self.claim.broken else self.claim.plan or self.witness
        found = [*self.claim.remarks, *conventions(self.problem, plan, self.integer)]
        if self.asked and self.status != "efficient":
            found += other_readings(self.problem, self.claim, self.asked, self.integer, judge)
        return tuple(found)

    def __str__(self) -> str:
        return self._sentence

    __repr__ = __str__


def _grounds(net: Network, point: Point, impossible: bool) -> Grounds | None:
    """What a proof needs, if fractional plans cannot match the point (`impossible`) or cannot beat it."""
    blend = blend_within(net, point)
    if not blend.proves(point, impossible):
        return None
    weights = [net.user_weights(level) for level in (blend.weights[:1] if impossible else blend.weights)]
    return Grounds(net.problem, impossible, net.values(point), weights, [*map(net.values, blend.ingredients)])


def _in_box(net: Network, claim: Claim, integer: bool, rounded: bool) -> tuple[Finding, Grounds | None]:
    """The claim stands for a box of points around its values. `rounded` says that its decimals set the box."""
    centre = net.scaled(claim.values)
    reach = [abs(slack) + error for slack, error in zip(net.scaled(claim.slack), net.rounding_error)]
    low, high = tuple(y - r for y, r in zip(centre, reach)), tuple(y + r for y, r in zip(centre, reach))
    if grounds := _grounds(net, high, impossible=True):
        return Finding("impossible", False, None), grounds
    if integer:
        low, high = tuple(map(math.ceil, low)), tuple(map(math.floor, high))
        known = claim.plan if claim.exact else None
        # Values that some plan gives to the last digit were not rounded, and get no allowance.
        if rounded and low != high and all(isinstance(y, int) for y in centre) and not any(net.rounding_error):
            with suppress(BudgetError), extra_time():
                if known is None and (flow := find(net, centre, centre)) is not None:
                    known = net.plan(flow)
            if known is not None:
                low = high = centre
        if low == high == centre:
            claim.slack = (0,) * net.count
        finding = over_integers(net, low, high, known)
    else:
        finding = over_fractions(net, low, high)
    if finding.status == "efficient" and finding.witness is not None:
        grounds = _grounds(net, net.point_of(finding.witness), impossible=False)
        if grounds and any(net.rounding_error):
            grounds = replace(grounds, target=finding.witness.exact_ranks)
    return finding, grounds


def check(
    problem: Problem, claim: Any, integer: bool | None = None, *, tolerance: Any = None, seconds: float = 120
) -> Verdict:
    """Judge claimed values (one per objective) or a plan (a table, a Plan or a Run). Needs no front.

    The claim is "impossible" if no plan is as good in every objective, or if it is a plan that breaks a
    supply, a demand or a closed route; "dominated" if some plan is better; and else "efficient".
    The rivals are whole-number plans unless `integer` is False or amounts or the plan are not whole.

    A decimal stands for all that rounds to it: 160.86 for 160.855 to 160.865. Pass text, "160.80",
    to keep a final zero. `tolerance` (one number, or one per objective) replaces that allowance.

    A claim may be written as people and programs write it: "x11 = 5, x12 = 3, Z = 17", lines such as "Ash -> Ely: 20",
    a pasted table, a file, or {source: {destination: amount}}. Empty cells, dashes and a dummy are fine. A plan that
    does not give its stated totals is "impossible". The verdict's `remarks` quote whatever was left out,
    and name the other readings under which a claim that fails would stand.

    Fuzzy totals go by rank, but one of the best rank is "impossible" if no plan gives its points.
    A fuzzy shipment is a Fuzzy, or a tuple of its points as printed.
    """
    require_problem(problem, "check", fuzzy_amounts=True)
    read = read_claim(problem, claim)
    if tolerance is not None:
        count = len(read.values)
        given = listed(tolerance, "tolerance", count) if hasattr(tolerance, "__len__") else [tolerance] * count
        tolerance = tuple(exact(entry, "tolerance") for entry in given)
        if min(tolerance) < 0:
            raise ProblemError("tolerance cannot be negative.")
    whole = wants_integer(problem, integer) and (read.whole or bool(integer))
    with Budget(seconds, "The check", "integer=False is far quicker, and exact at any scale." if whole else ""):
        return replace(judge(problem, read, integer, tolerance), asked=Reading("", "", integer, tolerance))


def judge(problem: Problem, claim: Claim, integer: bool | None, tolerance: Any) -> Verdict:
    """`check`, for a claim that has been read."""
    if integer and not claim.whole:
        claim.broken += ("some shipments are not whole numbers",)
    integer = wants_integer(problem, integer) and (claim.whole or bool(integer))
    claim.slack = tolerance or claim.slack
    verdict = _by_rank(problem, claim, integer, tolerance)
    faults = tuple(fault for k, fault, gap in claim.misstated if tolerance is None or gap > tolerance[k])
    if not faults or verdict.broken:
        return replace(verdict, broken=verdict.broken + faults)
    words = f"The claim is impossible: {join(faults, 20)}. {str(verdict).replace('The plan', 'The plan itself', 1)}"
    return replace(_impossible(problem, claim, integer, faults), _sentence=words, of_plan=verdict)


def _impossible(problem: Problem, claim: Claim, integer: bool, faults: tuple[str, ...]) -> Verdict:
    words = f"The {'plan' if claim.plan else f'total {as_claimed(claim)}'} is impossible: {join(faults, 8)}."
    values = tuple(map(plain, claim.values))
    return Verdict("impossible", values, integer, False, None, faults, words, True, problem, claim)


def _by_rank(problem: Problem, claim: Claim, integer: bool, tolerance: Any) -> Verdict:
    net = network(whole_limits(problem) if integer else problem)
    require_feasible(net)
    if claim.broken:
        return _impossible(problem, claim, integer, claim.broken)
    finding, grounds = _in_box(net, claim, integer, rounded=tolerance is None)
    witness = finding.witness = finding.witness and Plan(problem, finding.witness.shipments)
    if witness and claim.has_points and problem.is_fuzzy and finding.attained is not False:
        totals = [(total, tolerance[k] if tolerance else slack) for k, (total, slack) in claim.stated]
        finding.attained = None
        with suppress(BudgetError), extra_time():
            same = witness.exact_values == tuple(total for total, _ in totals)
            found = witness if same else plan_with(net.problem, totals, integer)
            finding.attained = isinstance(found, Plan)
            if isinstance(found, Plan):
                claim.attaining = Plan(problem, found.shipments)
                finding.witness = claim.attaining if found.exact_ranks == witness.exact_ranks else witness
            elif finding.status == "efficient":
                return _impossible(problem, claim, integer, (no_such_total(problem, claim, found, integer),))
    words = sentence(problem, claim, integer, finding)
    if finding.status != "dominated" and grounds is None:
        words += " No weighted sum can prove this, so it rests on a search of the whole-number plans."
    words += "" if finding.proved else f" This verdict {NOT_PROVED}"
    values, witness = tuple(map(plain, claim.values)), finding.witness
    status, attained, proved = finding.status, finding.attained, finding.proved
    return Verdict(status, values, integer, attained, witness, (), words, proved, problem, claim, grounds)
