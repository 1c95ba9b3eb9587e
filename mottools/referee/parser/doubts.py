"""Whether a plan that fails may be our own mistake.

A wrong guess spoils a plan in a way of its own. Rows in the wrong order still add up to the right amounts, and the
wrong column of numbers misses nearly all of them. So a plan is convicted only if it fails in a way that none of our
guesses could have caused. Otherwise the user is asked.
"""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction

from ...fuzzy import rank
from ...number import Number, magnitude, show
from ...problem import Problem, surplus
from ..claims import Claim
from .drafts import About, Draft, Guess


class Sums:
    """What a claimed plan ships from each source and to each destination, beside what is due. A dummy comes last."""

    def __init__(self, problem: Problem, claim: Claim) -> None:
        extra = surplus(problem)
        self.due = [*map(rank, problem.exact_supply), max(-extra, 0)], [*map(rank, problem.exact_demand), max(extra, 0)]
        self.got: tuple[list[Number], ...] = tuple([0] * len(side) for side in self.due)
        self.slack: Number = 0
        for cell, (amount, slack) in (claim.printed or {}).items():
            self.slack += rank(slack)
            for side, place in enumerate(cell):
                self.got[side][place] += rank(amount)
        self.totals = {sum(self.due[0][:-1]), sum(self.due[1][:-1])}

    def ship_the_right_total(self) -> bool:
        return any(magnitude(sum(self.got[0]) - total) <= self.slack for total in self.totals)

    def fit_in_another_order(self) -> bool:
        """Whether they are the amounts, in some order and either way round. With unequal totals, they may be."""
        if len(self.totals) > 1:
            return self.ship_the_right_total()
        return any(all(map(self._are_alike, got, self.due)) for got in (self.got, self.got[::-1]))

    def _are_alike(self, got: Sequence[Number], due: Sequence[Number]) -> bool:
        first, second = sorted(filter(None, got)), sorted(filter(None, due))
        return len(first) == len(second) and all(magnitude(a - b) <= self.slack for a, b in zip(first, second))

    def room_on_other_routes(self, given: Iterable[tuple[int, int]]) -> Number:
        """The largest shipment that a route which is not `given` could add. 0 if some place has too much already."""
        rows, columns = ([a - b for a, b in zip(due, got)] for due, got in zip(self.due, self.got))
        if min(rows + columns) < -self.slack:
            return 0
        if not self.got[0][-1] and not self.got[1][-1]:  # a plan need not have a dummy
            rows, columns = rows[:-1], columns[:-1]
        taken, short_columns = set(given), [j for j, lack in enumerate(columns) if lack > 0]
        cells = ((i, j) for i, lack in enumerate(rows) if lack > 0 for j in short_columns)
        return max((min(rows[i], columns[j]) for i, j in cells if (i, j) not in taken), default=0)

    def scale(self) -> Fraction | None:
        """The power of ten by which every amount is missed, if there is one."""
        total = min(self.totals)
        factor = Fraction(sum(self.got[0]), total) if total else Fraction(0)
        is_power = factor > 0 and factor != 1 and factor == Fraction(10) ** round(math.log10(factor))
        fits = any(all(a == factor * b for a, b in zip(got[:-1], due)) for got, due in zip(self.got, self.due))
        return factor if is_power and fits else None


def meets_half(problem: Problem, claim: Claim) -> bool:
    """Whether a plan meets half of the amounts that bind. Upper limits prove little, since small numbers meet them."""
    extra = surplus(problem)
    binding = [side for side, is_limit in enumerate((extra > 0, extra < 0)) if not is_limit]
    return 2 * sum(side in binding for side, _ in claim.unmet) <= sum(problem.shape[side] for side in binding)


def doubt_about(problem: Problem, claim: Claim, draft: Draft, guesses: Iterable[Guess], is_text: bool) -> str:
    """The words of the first guess that could explain why the plan fails; nothing if none could."""
    sums = Sums(problem, claim)
    explains = {
        About.ANYTHING: True,
        About.NUMBERS: not meets_half(problem, claim),
        About.ORDER: sums.fit_in_another_order(),
        About.ROUTES: sums.ship_the_right_total(),
    }
    room = sums.room_on_other_routes(draft.shipments)
    for guess in sorted(guesses, key=lambda each: each.about is not About.ANYTHING):
        explains[About.MISSING] = room > 0 and guess.least <= room + sums.slack
        if explains[guess.about]:
            return guess.words
    if is_text and (factor := sums.scale()):
        return f"Are the shipments in another unit? They come to {show(factor)} times the amounts."
    return ""
