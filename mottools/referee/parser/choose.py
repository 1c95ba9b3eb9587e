"""The one place that decides how a claim is read.

The input makes one offer or several. Of each offer's drafts, the one that best meets the supplies and demands is its
plan, and what is left of the offer gives the totals. The offer that its checksums bear out best is the claim, unless
there is a doubt about it. Then the user is asked, and shown what was read.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

from ...errors import BudgetError, ProblemError, quote
from ...exact.budget import tick
from ...number import Number, join
from ...plan import Plan, totals
from ...problem import Problem
from ...run import Run
from ..claims import Claim, plan_claim, values_claim
from ..plain_form import blank_form, plain_form
from .doubts import doubt_about, is_like_a_plan, share_missed
from .drafts import About, Draft, Guess, claim_of
from .leftovers import account, guesses_at_leftovers, like_a_plan, not_understood
from .names import new_places
from .numbers import LISTS, printed
from .offers import Offer, offers_of
from .statements import Statement, statements_in
from .totals import Totals, alone, beside_plan

MAX_SHOWN = 400  # lines of the plain form, in a question


@dataclass
class Outcome:
    """What one offer comes to. The claim may be judged only if there is no `doubt`."""

    claim: Claim
    doubt: str = ""
    merit: int = 0  # how many of its totals are borne out

    @property
    def misfit(self) -> tuple[int, ...]:
        return self.claim.plan is None, len(self.claim.unmet), -self.merit, len(self.claim.unchecked)


@dataclass(eq=False)
class Candidate:
    draft: Draft
    claim: Claim

    def misfit(self, problem: Problem) -> tuple[Number, ...]:
        claim, draft = self.claim, self.draft
        if not claim.broken:
            return 0, 0, 0, len(draft.remarks), -len(draft.used)
        return 1, not is_like_a_plan(problem, claim), share_missed(problem, claim), len(claim.unmet), len(draft.remarks)


def question(problem: Problem, doubt: str, claim: Claim | None) -> ProblemError:
    """The error that asks the user, with the claim as far as it was read."""
    if claim is None:
        return ProblemError(f"{doubt} This plain form is always read:\n{blank_form(problem)}")
    lines = plain_form(problem, claim).split("\n")
    shown = lines if len(lines) <= MAX_SHOWN else [*lines[:MAX_SHOWN], "…"]
    return ProblemError(
        "\n".join([f"{doubt} This is what we read. Mend it if need be, and check that instead:", *shown])
    )


@contextmanager
def _kept_in(errors: list[ProblemError]) -> Iterator[None]:
    """A way of reading that fails is only reported if no other fits."""
    try:
        yield
    except BudgetError:
        raise
    except ProblemError as error:
        errors.append(error)


def _candidates(problem: Problem, offer: Offer, errors: list[ProblemError]) -> list[Candidate]:
    """The drafts that can be read. Two that meet all the amounts are enough to ask about."""
    found, feasible = [], set()
    for attempt in offer.plans:
        tick()
        with _kept_in(errors):
            draft = attempt()
            found.append(Candidate(draft, claim := claim_of(problem, draft)))
            feasible |= set() if claim.broken or draft.without else {claim.plan}
        if len(feasible) > 1:
            break
    return found


def _is_rival(problem: Problem, chosen: Candidate, other: Candidate) -> bool:
    """Whether the input holds a second plan, which contradicts the chosen one. It need not be quite right."""
    if other.claim.plan == chosen.claim.plan:
        return False
    if not other.claim.broken:
        return True
    is_elsewhere = bool(other.draft.used) and other.draft.used.isdisjoint(chosen.draft.used)
    contradicts = any(chosen.claim.shipments.get(cell) != x for cell, x in other.claim.shipments.items())
    return is_elsewhere and contradicts and is_like_a_plan(problem, other.claim) and not _is_costs(problem, other.claim)


def _is_costs(problem: Problem, claim: Claim) -> bool:
    objectives = range(len(problem.objectives))
    return any(all(problem.exact_cost(k, cell) == x for cell, x in claim.shipments.items()) for k in objectives)


def _two_plans(first: Candidate, second: Candidate) -> Outcome:
    """The question shows the later plan, since a text ends with its answer."""
    plans = [each.claim.plan for each in (first, second) if each.claim.plan]
    both = " and ".join(f"one with {totals(plan)}" for plan in plans)
    doubt = f"The claim holds two plans: {both}. Give one at a time, such as the second."
    return Outcome(replace(second.claim, unmet=()), doubt)


def _doubt_about_plan(
    problem: Problem, offer: Offer, chosen: Candidate, candidates: list[Candidate], statements: list[Statement]
) -> str:
    if not chosen.claim.broken or offer.is_plain:
        return ""
    guesses = list(chosen.draft.guesses)
    if offer.lines:
        guesses += guesses_at_leftovers(offer.lines, chosen.draft.used, statements)
    else:
        guesses += [
            Guess(About.MISSING, f"We did not understand “{each.quote}”.")
            for each in statements
            if not each.names_a_cost
        ]
    for part in (other.draft for other in candidates if other.draft.without and not other.claim.broken):
        guesses.append(Guess(About.ANYTHING, f"Is “{part.without}” a shipment? It is worded unlike the others."))
    doubt = doubt_about(problem, chosen.claim, chosen.draft, guesses, bool(offer.lines))
    return doubt and f"{doubt} As we read it, the plan does not fit: for one thing, {chosen.claim.broken[0]}."


def _accounted(problem: Problem, offer: Offer, draft: Draft, found: Totals) -> Claim:
    """The claim, with the remarks on all that was assumed or left out."""
    remarks, unchecked = account(problem, offer.lines, draft.used, found.checked, found.claim.values)
    quotes = {each.quote for each in found.checked}
    entries = [f"“{each.quote}”" for each in offer.statements if each.quote not in quotes]
    remarks = [*draft.remarks, *offer.remarks, *(f"The entry {each} was left out." for each in entries), *remarks]
    unchecked = [*found.claim.unchecked, *entries, *unchecked, *draft.unchecked]
    return replace(found.claim, remarks=(*remarks, *found.claim.remarks), unchecked=tuple(unchecked))


def _plan_outcome(problem: Problem, offer: Offer, candidates: list[Candidate], with_totals: bool) -> Outcome:
    chosen = min((each for each in candidates if not each.draft.without), key=lambda each: each.misfit(problem))
    for place, other in enumerate(candidates):
        if not other.draft.without and _is_rival(problem, chosen, other):
            return _two_plans(*((other, chosen) if place < candidates.index(chosen) else (chosen, other)))
    used = chosen.draft.used
    statements = offer.statements or statements_in(problem, offer.lines, used)
    doubt = _doubt_about_plan(problem, offer, chosen, candidates, statements)
    plan_lines = {line.number for line in offer.lines if not used.isdisjoint(line.tokens)}
    found = beside_plan(problem, chosen.claim, statements if with_totals else [], plan_lines)
    return Outcome(_accounted(problem, offer, chosen.draft, found), doubt or found.doubt, found.merit)


def _totals_outcome(problem: Problem, offer: Offer) -> Outcome:
    if offer.values is not None:
        pairs = [printed(value, f"The claimed {name}") for name, value in zip(problem.objectives, offer.values)]
        return Outcome(values_claim(problem, list(enumerate(pairs))))
    statements = offer.statements or statements_in(problem, offer.lines, set())
    try:
        found = alone(problem, statements)
    except ProblemError as error:
        if unread := like_a_plan(offer.lines, []):
            raise ProblemError(f"{error} {not_understood(*unread)}") from None
        raise
    if unread := like_a_plan(offer.lines, found.checked):
        raise ProblemError(f"{not_understood(*unread)} If that is no part of a plan, delete it.")
    return Outcome(_accounted(problem, offer, Draft({}), found), merit=found.merit)


def _outcomes(problem: Problem, given: Any, with_totals: bool, errors: list[ProblemError]) -> Iterator[Outcome]:
    for offer in offers_of(problem, given):
        earlier = len(errors)
        candidates = _candidates(problem, offer, errors)
        parts = list({each.claim.plan: each for each in candidates if not each.claim.broken}.values())
        with _kept_in(errors):
            if any(not each.draft.without for each in candidates):
                yield _plan_outcome(problem, offer, candidates, with_totals)
            elif len(parts) > 1:  # a list that gives routes twice, since it holds two plans
                yield _two_plans(parts[0], parts[-1])
            elif offer.lines or len(errors) == earlier:  # in text, `like_a_plan` looks out for a plan that failed
                yield _totals_outcome(problem, offer)


def _claim_of_plan(problem: Problem, plan: Plan) -> Claim:
    if plan.problem.shape != problem.shape:
        raise ProblemError("The plan belongs to a problem of another size.")
    rows = new_places(plan.problem.sources, problem.sources)
    columns = new_places(plan.problem.destinations, problem.destinations)
    return plan_claim(problem, {(rows[i], columns[j]): (x, 0) for (i, j), x in plan.shipments.items()})


def read_claim(problem: Problem, given: Any, with_totals: bool = True) -> Claim:
    """The claim in whatever `check` takes. Without `with_totals`, those that stand beside a plan are passed over."""
    claim, doubt = claim_and_doubt(problem, given, with_totals)
    if doubt:
        raise question(problem, doubt, claim)
    return claim


def claim_and_doubt(problem: Problem, given: Any, with_totals: bool = True) -> tuple[Claim, str]:
    """What was read, and what the user must be asked before it is judged, if anything."""
    given = given.plan if isinstance(given, Run) else given
    if isinstance(given, Plan):
        return _claim_of_plan(problem, given), ""
    outcomes: list[Outcome] = []
    errors: list[ProblemError] = []
    for outcome in _outcomes(problem, given, with_totals, errors):
        outcomes.append(outcome)
        claim = outcome.claim
        if claim.plan and not (claim.broken or claim.misstated or claim.unchecked):
            break
    if not outcomes:
        raise question(problem, str(errors[0]), None) if isinstance(given, str) else errors[0]
    best = min(outcomes, key=lambda each: each.misfit)
    return replace(best.claim, interpreted=not isinstance(given, LISTS)), best.doubt


def feasible_plan(problem: Problem, given: Any, what: str) -> Plan:
    """A Run, a Plan or written shipments, as a plan that meets every amount. Any stated totals do not matter."""
    try:
        claim = read_claim(problem, given, with_totals=False)
    except ProblemError as error:
        raise ProblemError(f"{what} must be a Run, a Plan or a table of shipments. {error}") from None
    if claim.plan is None:
        raise ProblemError(f"{what} must be a Run, a Plan or a table of shipments, not {quote(given)}.")
    if claim.broken:
        raise ProblemError(f"{what} does not fit this problem: {join(claim.broken)}.")
    return claim.plan
