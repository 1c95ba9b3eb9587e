"""Whether a plan that fails may be our own mistake.

A wrong guess spoils a plan in a way of its own. Rows in the wrong order still add up to the right amounts, and the
wrong column of numbers misses nearly all of them. So a plan is convicted only if it fails in a way that none of our
guesses could have caused. Otherwise the user is asked.
"""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import product

from ...fuzzy import rank
from ...number import Cell, Number, magnitude, show
from ...problem import Problem, surplus
from ..claims import HALF, Claim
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

    def lacks(self, given: Iterable[Cell]) -> list[Number]:
        """What each place lacks, if routes that are not `given` could mend the plan. Else nothing."""
        rows, columns = ([a - b for a, b in zip(due, got)] for due, got in zip(self.due, self.got))
        if min(rows + columns) < -self.slack:
            return []
        if not self.got[0][-1] and not self.got[1][-1]:  # a plan need not have a dummy
            rows, columns = rows[:-1], columns[:-1]
        short = ([place for place, lack in enumerate(side) if lack > 0] for side in (rows, columns))
        taken = set(given)
        has_room = any(cell not in taken for cell in product(*short))
        return [lack for lack in rows + columns if lack > 0] if has_room else []

    def scale(self) -> Fraction | None:
        """The power of ten by which every amount is missed, if there is one."""
        total = min(self.totals)
        factor = Fraction(sum(self.got[0]), total) if total else Fraction(0)
        is_power = factor > 0 and factor != 1 and factor == Fraction(10) ** round(math.log10(factor))
        fits = any(all(a == factor * b for a, b in zip(got[:-1], due)) for got, due in zip(self.got, self.due))
        return factor if is_power and fits else None


def share_missed(problem: Problem, claim: Claim) -> Fraction:
    """The share of the binding amounts that a plan misses. Upper limits prove little, since small numbers meet them."""
    extra = surplus(problem)
    binding = [side for side, is_limit in enumerate((extra > 0, extra < 0)) if not is_limit]
    return Fraction(sum(side in binding for side, _ in claim.unmet), sum(problem.shape[side] for side in binding))


def is_like_a_plan(problem: Problem, claim: Claim) -> bool:
    """Whether the numbers meet half of the amounts, or ship the right total. Costs or penalties hardly would."""
    return share_missed(problem, claim) <= HALF or Sums(problem, claim).ship_the_right_total()


def doubt_about(problem: Problem, claim: Claim, draft: Draft, guesses: Iterable[Guess], is_text: bool) -> str:
    """The words of the first guess that could explain why the plan fails; nothing if none could."""
    sums = Sums(problem, claim)
    lacks = sums.lacks(draft.shipments)
    could_explain = {
        About.ANYTHING: True,
        About.NUMBERS: not is_like_a_plan(problem, claim),
        About.ORDER: sums.fit_in_another_order(),
        About.ROUTES: sums.ship_the_right_total(),
        About.MISSING: bool(lacks),
    }
    for guess in sorted(guesses, key=lambda each: each.about is not About.ANYTHING):
        # Of several missing shipments, at least one is all that its source or its destination lacks.
        fills_a_gap = any(magnitude(amount - lack) <= sums.slack for amount in guess.amounts for lack in lacks)
        if could_explain[guess.about] and (fills_a_gap or not guess.amounts):
            return guess.words
    if is_text and (factor := sums.scale()):
        return f"Are the shipments in another unit? They come to {show(factor)} times the amounts."
    return ""
