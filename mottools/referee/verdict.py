"""The referee: is a claimed answer efficient, dominated or impossible?"""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice, permutations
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
from ..inputs import labels
from ..number import Number, exact, join, listed, plain
from ..plan import Plan
from ..problem import Problem, require_problem
from .claims import Claim, values_claim
from .parser import question, read_claim
from .plain_form import plain_form
from .proof import Grounds, Proof
from .readings import Reading, other_readings
from .rounded import over_roundings
from .words import as_claimed, conventions, misstatement, no_such_total, sentence, what_was_read

STATUSES = ("impossible", "dominated", "efficient")  # from worst to best
MAX_FAULTS = 8  # in one sentence
MAX_ORDERS = 24  # of totals whose order was guessed: all the orders of four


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

    @property
    def as_read(self) -> str:
        """The claim as it was understood, in plain text that `check` reads back the same."""
        return plain_form(self.problem, self.claim)

    @property
    def names_every_fault(self) -> bool:
        """Whether the sentence gives all that is `broken`. Beside other faults, it leaves misstated totals out."""
        return len(self.broken) <= MAX_FAULTS and not self.claim.misstated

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


def _in_box(net: Network, claim: Claim, integer: bool, rounded: bool) -> tuple[Claim, Finding, Grounds | None]:
    """The claim stands for a box of points around its values. `rounded` says that its decimals set the box.

    The claim comes back without its slack, if it turns out to have needed none.
    """
    centre = net.scaled(claim.values)
    reach = [abs(slack) + error for slack, error in zip(net.scaled(claim.slack), net.rounding_error)]
    low, high = tuple(y - r for y, r in zip(centre, reach)), tuple(y + r for y, r in zip(centre, reach))
    if grounds := _grounds(net, high, impossible=True):
        return claim, Finding("impossible", False, None), grounds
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
            claim = replace(claim, slack=(0,) * net.count)
        finding = over_integers(net, low, high, known)
    else:
        finding = over_fractions(net, low, high)
    return claim, finding, _grounds_of_witness(net, finding)


def _grounds_of_witness(net: Network, finding: Finding) -> Grounds | None:
    if finding.status != "efficient" or finding.witness is None:
        return None
    grounds = _grounds(net, net.point_of(finding.witness), impossible=False)
    if grounds and any(net.rounding_error):
        return replace(grounds, target=finding.witness.exact_ranks)
    return grounds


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
    does not give its stated totals is "impossible". Where a claim would fail only on our guess of what it says, a
    ProblemError asks instead. `verdict.as_read` is the claim as it was understood. The verdict's `remarks` quote
    whatever was left out, and name the other readings under which a claim that fails would stand.

    A plan whose decimals do not quite meet the amounts is efficient if it is the rounding of an efficient plan.

    Fuzzy totals go by rank, but one of the best rank is "impossible" if no plan gives its points.
    A fuzzy shipment is a Fuzzy, or a tuple of its points as printed.
    """
    require_problem(problem, "check", fuzzy_amounts=True)
    tolerance = _tolerances(problem, tolerance)
    with Budget(seconds, "The check") as budget:
        read = read_claim(problem, claim)
        if wants_integer(problem, integer) and (read.whole or integer):
            budget.advice = "integer=False is far quicker, and exact at any scale."
        verdict = judge(problem, read, integer, tolerance)
        if read.guessed_labels and _fares_better_in_another_order(verdict, integer, tolerance):
            labels, names = join(read.guessed_labels, 20), join(problem.objectives, 20)
            raise question(problem, f"We could not tell which of {labels} is which of {names}.", read)
    words = str(verdict) + what_was_read(problem, read)
    return replace(verdict, _sentence=words, asked=Reading("", "", integer, tolerance))


def _tolerances(problem: Problem, given: Any) -> tuple[Number, ...] | None:
    if given is None:
        return None
    count = len(problem.objectives)
    entries = listed(given, "tolerance", count) if hasattr(given, "__len__") else [given] * count
    tolerances = tuple(exact(entry, "tolerance") for entry in entries)
    if min(tolerances) < 0:
        raise ProblemError("tolerance cannot be negative.")
    return tolerances


def _fares_better_in_another_order(verdict: Verdict, integer: bool | None, tolerance: Any) -> bool:
    """Whether totals fail only in the order that we guessed.

    Objectives that are called Z1, Z2, … have nothing but their order, so there only an efficient order casts doubt.
    """
    problem, totals = verdict.problem, [total for _, total in verdict.claim.stated]
    better = STATUSES[STATUSES.index(verdict.status) + 1 :]
    if problem.objectives == labels(None, len(totals), "Z", "objective"):
        better = better[-1:]
    orders = islice(permutations(totals), 1, MAX_ORDERS if better else 0)
    claims = (values_claim(problem, list(enumerate(order))) for order in orders)
    return any(judge(problem, claim, integer, tolerance).status in better for claim in claims)


def judge(problem: Problem, claim: Claim, integer: bool | None, tolerance: Any) -> Verdict:
    """`check`, for a claim that has been read."""
    if integer and not claim.whole:
        claim = replace(claim, broken=(*claim.broken, "some shipments are not whole numbers"))
    if tolerance:
        claim = replace(claim, slack=tolerance)
    integer = wants_integer(problem, integer) and (claim.whole or bool(integer))
    wrong = {k: fault for k, fault, gap in claim.misstated if tolerance is None or gap > tolerance[k]}
    verdict = _by_rank(problem, claim, integer, tolerance, "The plan itself" if wrong else "The plan")
    faults = tuple(wrong.values())
    if not faults or verdict.broken:
        return replace(verdict, broken=verdict.broken + faults)
    words = f"{misstatement(claim, wrong)} {verdict}"
    return replace(_impossible(problem, verdict.claim, integer, faults), _sentence=words, of_plan=verdict)


def _impossible(problem: Problem, claim: Claim, integer: bool, faults: tuple[str, ...]) -> Verdict:
    words = f"The {'plan' if claim.plan else f'total {as_claimed(claim)}'} is impossible: {join(faults, MAX_FAULTS)}."
    values = tuple(map(plain, claim.values))
    return Verdict("impossible", values, integer, False, None, faults, words, True, problem, claim)


def _by_rank(problem: Problem, claim: Claim, integer: bool, tolerance: Any, the_plan: str) -> Verdict:
    """`the_plan` is what the sentence calls a claimed plan."""
    net = network(whole_limits(problem) if integer else problem)
    require_feasible(net)
    if claim.broken:
        return _impossible(problem, claim, integer, claim.broken)
    if claim.plan is None or claim.exact or tolerance:
        claim, finding, grounds = _in_box(net, claim, integer, rounded=tolerance is None)
    elif found := over_roundings(net, claim):
        finding, unrounded = found
        claim, grounds = replace(claim, unrounded=unrounded), _grounds_of_witness(net, finding)
    else:
        return _impossible(problem, claim, integer, ("no plan that meets the amounts rounds to these shipments",))
    if finding.witness:  # it belongs to the user's problem, and not to that of the whole limits
        finding = replace(finding, witness=Plan(problem, finding.witness.shipments))
    if claim.has_points and problem.is_fuzzy and finding.witness and finding.attained is not False:
        claim, finding, fault = _by_points(net.problem, claim, finding, integer, tolerance)
        if fault:
            return _impossible(problem, claim, integer, (fault,))
    words = sentence(problem, claim, integer, finding, the_plan)
    if finding.status != "dominated" and grounds is None:
        words += " No weighted sum can prove this, so it rests on a search of the whole-number plans."
    words += "" if finding.proved else f" This verdict {NOT_PROVED}"
    values, witness = tuple(map(plain, claim.values)), finding.witness
    status, attained, proved = finding.status, finding.attained, finding.proved
    return Verdict(status, values, integer, attained, witness, (), words, proved, problem, claim, grounds)


def _by_points(
    limits: Problem, claim: Claim, finding: Finding, integer: bool, tolerance: Any
) -> tuple[Claim, Finding, str]:
    """Some plan has the rank of the fuzzy totals. Look for one that has their points too.

    Returns what is then known, and the fault if totals of the best rank belong to no plan.
    """
    witness = finding.witness
    assert witness is not None
    totals = [(total, tolerance[k] if tolerance else slack) for k, (total, slack) in claim.stated]
    try:
        with extra_time():
            same = witness.exact_values == tuple(total for total, _ in totals)
            found = witness if same else plan_with(limits, totals, integer)
    except BudgetError:
        return claim, replace(finding, attained=None), ""
    if not isinstance(found, Plan):
        fault = no_such_total(limits, claim, found, integer) if finding.status == "efficient" else ""
        return claim, replace(finding, attained=False), fault
    attaining = Plan(witness.problem, found.shipments)
    if found.exact_ranks == witness.exact_ranks:
        witness = attaining
    return replace(claim, attaining=attaining), replace(finding, attained=True, witness=witness), ""
