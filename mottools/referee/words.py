"""A verdict's sentence, and the remarks on the conventions that it rests on."""

from collections.abc import Iterator, Sequence

from ..exact.box import Finding
from ..exact.totals import Gap
from ..fuzzy import POINT_NAMES, Fuzzy, corners, is_triangle, spread_to
from ..number import Number, join, plural, show
from ..plan import Plan
from ..problem import Problem
from .claims import Claim, as_typed

MAX_QUOTES = 8  # in one sentence


def plain_status(problem: Problem, status: str) -> str:
    """With one objective, nothing is traded off, and the everyday words will do."""
    single = len(problem.objectives) == 1
    return {"efficient": "optimal", "dominated": "not optimal"}.get(status, status) if single else status


def as_claimed(claim: Claim) -> str:
    """The totals as they were written, with all their points."""
    totals = [as_typed(*total) for _, total in claim.stated] if claim.stated and not claim.plan else claim.values
    return show(totals[0] if len(totals) == 1 else totals)


def misstatement(claim: Claim, faults: dict[int, str]) -> str:
    """The sentence on totals that the plan does not give, with the lines that we took for them."""
    lines = dict.fromkeys(f"“{line}”" for k, line in claim.total_lines if k in faults)
    where = f", in {join(lines, 20)}" if lines else ""
    return f"The claim is impossible: {join(faults.values(), 20)}{where}."


def what_was_read(problem: Problem, claim: Claim) -> str:
    """What ends a verdict's sentence: the guess that it rests on, and the numbers that it does not speak for."""
    words = ""
    if claim.guessed_labels:
        pairs = (f"{label} for {name}" for label, name in zip(claim.guessed_labels, problem.objectives))
        words += f" We took {join(pairs, 20)}."
    quotes = list(claim.unchecked[:MAX_QUOTES])
    if more := len(claim.unchecked) - len(quotes):
        quotes.append(f"numbers in {plural(more, 'more line')}, which the remarks quote")
    if quotes:
        words += f" Not checked: {'; '.join(quotes)}."
    return words


def no_such_total(problem: Problem, claim: Claim, gap: Gap | None, integer: bool) -> str:
    if gap is None:
        return f"no {'whole-number ' * integer}plan gives all of these points at once"
    k, corner, nearest = gap
    total = claim.stated[k][1][0]
    name = POINT_NAMES[3][(corner + 1) // 2] if is_triangle(total) else POINT_NAMES[4][corner]
    claimed, side = show(corners(total)[corner]), "below" if corners(total)[corner] < nearest else "above"
    return f"the {name} point of {problem.objectives[k]} is {claimed}, but in no plan is it {side} {show(nearest)}"


def _better_by(problem: Problem, values: Sequence[Number], witness: Plan, slacks: Sequence[Number]) -> str:
    gaps = [sign * (mine - theirs) for sign, mine, theirs in zip(problem.signs, values, witness.exact_ranks)]
    gains = [f"{show(gap)} in {name}" for name, gap, slack in zip(problem.objectives, gaps, slacks) if gap > slack]
    return f"better by {join(gains, 20)}{' and worse in nothing' if len(gaps) > 1 else ''}"


def sentence(problem: Problem, claim: Claim, integer: bool, finding: Finding, the_plan: str) -> str:
    single, witness = len(claim.values) == 1, finding.witness
    ranked = problem.is_fuzzy
    kind = "whole-number plan" if integer else "fractional plan"
    plans = kind if integer else "plan, even with fractional shipments,"
    if problem.has_fuzzy_amounts:
        kind = plans = "valid fuzzy plan" + (" in whole numbers" if integer and not single else "")
    noun = ("rank" if ranked else "value") + ("" if single else "s")
    subject = show(claim.values[0] if single else claim.values) if claim.has_points else as_claimed(claim)
    if claim.plan is not None:
        subject = f"{the_plan}, with {noun} {subject},"
    elif claim.has_points:
        subject = f"The total {as_claimed(claim)}, of {noun} {subject},"
    elif ranked:
        subject = f"A total of {noun} {subject}"
    rounding = ", allowing for rounding" if any(claim.slack) else ""
    verdict = f"{subject} is {plain_status(problem, finding.status)}{rounding}"
    if witness is None:
        return f"{verdict}: no {plans} is as good{'' if single else ' in every objective'}."
    found = show(witness.exact_ranks[0] if single else witness.exact_ranks)
    if ranked:
        found = f"{show(witness.exact_values[0] if single else witness.exact_values)}, of {noun} {found}"
    no_better = f"no {plans} is better{'' if single else ' in one objective without being worse in another'}"
    if claim.unrounded is not None and finding.status == "efficient":
        return f"{verdict}: it is the rounding of a plan that gives {found}, and {no_better}."
    if claim.unrounded is not None:
        own = claim.unrounded.exact_ranks
        better = _better_by(problem, own, witness, (0,) * len(own))
        return (
            f"{verdict}: no {plain_status(problem, 'efficient')} plan rounds to it. One plan that does has the {noun} "
            f"{show(own[0] if single else own)}, and a {kind} gives {found}, which is {better}."
        )
    if finding.status == "efficient":
        how = f"a plan gives {found}, and " if rounding or ranked else "a plan attains it exactly, and "
        unsure = " Whether any plan gives the claimed points is not proved either way." * (finding.attained is None)
        return f"{verdict}: {'' if claim.plan else how}{no_better}.{unsure}"
    claimed = f"the claimed {'points' if claim.has_points and ranked else noun}"
    reached = {
        True: f" A {kind} does give {claimed}{rounding}.",
        False: f" No {kind} gives {claimed}{rounding or ' exactly'}.",
        None: f" Whether any plan gives exactly {claimed} is not proved either way.",
    }
    better = _better_by(problem, claim.values, witness, claim.slack)
    return f"{verdict}: a {kind} gives {found}, which is {better}.{'' if claim.plan else reached[finding.attained]}"


def conventions(problem: Problem, plan: Plan | None, integer: bool) -> Iterator[str]:
    """Where authors differ on what the amounts mean, say what we took them to mean."""
    sides = (problem.sources, problem.exact_supply), (problem.destinations, problem.exact_demand)
    amounts = problem.exact_supply + problem.exact_demand
    if integer and not problem.has_whole_amounts:
        yield "The larger side's amounts are only upper limits, so whole shipments can use only their whole parts."
    if not problem.has_fuzzy_amounts:
        return
    if all(corners(amount)[::2] == corners(amount)[1::2] for amount in amounts if isinstance(amount, Fuzzy)):
        yield (
            "An amount (a, a, b, b) is met at both ends, by shipments that are intervals too. If the paper allows any "
            "amount from a to b, that is another model, which notebook 10 shows."
        )
    supply, demand = (sum(own) for _, own in sides)
    if corners(supply) == corners(demand):
        return
    yield (
        f"The supplies add up to {show(supply)} and the demands to {show(demand)}. At each point we meet the smaller "
        "side exactly, and the larger at most. Other authors add a dummy source and a dummy destination. To judge "
        "such a paper, type its dummies into the table as one more row and column, with costs of 0."
    )
    depth, left = 3 if all(map(is_triangle, amounts)) else 4, []
    for side, (names, own) in enumerate(sides) if plan else ():
        moved = [Fuzzy(0, 0, 0)] * len(names)
        for cell, amount in plan.shipments.items() if plan else ():
            moved[cell[side]] += amount
        for name, due, got in zip(names, own, moved):
            if any(gaps := [a - b for a, b in zip(spread_to(due, depth), spread_to(got, depth))]):
                left.append(f"{name} {('keeps', 'lacks')[side]} {show(gaps)}")
    if left:
        yield f"In the plan shown, point by point, {join(left, 60)}."
