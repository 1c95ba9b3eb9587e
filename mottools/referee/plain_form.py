"""A claim in its plainest form: one line for each shipment, and one for each total.

    Ash -> Ely: 20
    Cost = 365

`verdict.as_read` is written in it, and so is whatever a question asks the user to mend. The parser tries it first.
"""

from fractions import Fraction

from ..fuzzy import Fuzzy, Value, points_of, rank
from ..number import decimals, fixed, literal
from ..problem import Problem
from .claims import HALF, Claim, ends_of

ARROW = " -> "


def written(value: Value, slack: Value, is_exact: bool = False) -> str:
    """Written so that it reads back with the same slack. `is_exact` says that no slack will be asked for."""
    if isinstance(value, Fuzzy):
        slacks = points_of(slack) if isinstance(slack, Fuzzy) else [slack] * len(points_of(value))
        return f"({', '.join(written(point, own, is_exact) for point, own in zip(points_of(value), slacks))})"
    unit = Fraction(2 * rank(slack))
    if not unit:
        return literal(value) if is_exact else str(value)  # 321/2 is exact, and 160.5 may be rounded
    if rank(slack) >= HALF:  # 36.5K becomes 36.5e3
        power = len(str(int(unit)))
        return f"{fixed(Fraction(value, 10**power), 1)}e{power}"
    places = decimals(unit) or 0
    return fixed(value, places) if unit * 10**places == 1 else literal(value)


def plain_form(problem: Problem, claim: Claim) -> str:
    lines = []
    if claim.plan is not None:
        shipments = claim.printed or {cell: (amount, 0) for cell, amount in claim.shipments.items()}
        for cell, (amount, slack) in sorted(shipments.items()) or [((0, 0), (0, 0))]:
            lines.append(f"{ARROW.join(ends_of(problem, cell))}: {written(amount, slack, claim.exact)}")
    stated = claim.stated if claim.stated or claim.plan else enumerate(zip(claim.values, claim.slack))
    lines += [f"{problem.objectives[k]} = {written(total, slack)}" for k, (total, slack) in stated]
    return "\n".join(lines)


def blank_form(problem: Problem) -> str:
    """The plain form, where nothing could be read to fill it."""
    first = f"{problem.sources[0]}{ARROW}{problem.destinations[0]}: …"
    return "\n".join([first, *(f"{name} = …" for name in problem.objectives)])
