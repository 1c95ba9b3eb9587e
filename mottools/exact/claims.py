"""What a paper claims: values or a plan, and how coarsely they were printed."""

from __future__ import annotations

import re
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from ..errors import ProblemError, quote
from ..fuzzy import Fuzzy, rank
from ..inputs import cost_table, is_frame
from ..number import Cell, Number, decimals, exact, listed, magnitude, show
from ..plan import Plan
from ..problem import Problem, surplus
from ..run import Run

FLOAT_NOISE = Fraction(1, 10**13)


@dataclass
class Claim:
    """Each value may be off by its `slack`. `broken` lists what a claimed plan gets wrong."""

    values: tuple[Number, ...]
    slack: tuple[Number, ...]
    is_plan: bool = False
    whole: bool = True
    broken: tuple[str, ...] = ()


def printed(value: object, place: str) -> tuple[Number, Number]:
    """A number, and half a unit of its last decimal. Whole numbers and fractions are exact."""
    if isinstance(value, Fuzzy):
        return rank(value), 0
    if isinstance(value, str):
        text = value.strip().replace("−", "-")
        if not re.fullmatch(r"[+-]?([0-9]{1,40}\.?[0-9]{0,40}|\.[0-9]{1,40})", text):
            raise ProblemError(f"{place} is {quote(value)}, which is not a number.")
        value = Decimal(text)
    number = exact(value, place)
    if isinstance(value, Fraction):
        return number, 0
    places = -int(value.as_tuple().exponent) if isinstance(value, Decimal) else decimals(number) or 0
    return number, max(Fraction(1, 2 * 10**places), magnitude(number) * FLOAT_NOISE) if places > 0 else 0


def read_claim(problem: Problem, claim: Any) -> Claim:
    count = len(problem.objectives)
    if isinstance(claim, Run):
        claim = claim.plan
    if isinstance(claim, Plan):
        if claim.problem.shape != problem.shape or claim._fuzzy:
            raise ProblemError("The plan belongs to a problem of another size, or has fuzzy shipments.")
        return _plan(problem, {cell: (rank(x), 0) for cell, x in claim._shipments.items()})
    if is_frame(claim):
        claim = cost_table(claim, "the plan", problem.sources, problem.destinations)
    entries = [claim] if np.isscalar(claim) or isinstance(claim, Fuzzy | Decimal) else listed(claim, "The claim")
    if not any(isinstance(entry, list | tuple | np.ndarray) for entry in entries):
        entries = listed(entries, "The claim (one value for each objective)", count)
        pairs = [printed(entry, f"The claimed {name}") for entry, name in zip(entries, problem.objectives)]
        return Claim(tuple(value for value, _ in pairs), tuple(slack for _, slack in pairs))
    m, n = problem.shape
    shipments = {}
    for i, row in enumerate(listed(entries, "The plan (one row for each source)", m)):
        for j, entry in enumerate(listed(row, f"Row {problem.sources[i]} of the plan", n)):
            if not (isinstance(entry, int | float | np.number) and entry == 0):
                shipments[i, j] = printed(entry, f"The shipment {problem._route((i, j))}")
    return _plan(problem, {cell: pair for cell, pair in shipments.items() if pair[0]})


def _plan(problem: Problem, shipments: dict[Cell, tuple[Number, Number]]) -> Claim:
    broken = []
    for cell, (amount, _) in shipments.items():
        if amount < 0:
            broken.append(f"{problem._route(cell)} carries {show(amount)}, which is negative")
        elif not problem._open[cell]:
            broken.append(f"{problem._route(cell)} is closed but carries {show(amount)}")
    rounded = any(0 < slack < Fraction(1, 10**8) for _, slack in shipments.values())
    sides = (
        (problem.sources, problem._supply, "ships", "supply", surplus(problem) > 0),
        (problem.destinations, problem._demand, "receives", "demand", surplus(problem) < 0),
    )
    for side, (names, amounts, verb, noun, may_fall_short) in enumerate(sides):
        sums: list[Any] = [0] * len(names)
        slacks = list(sums)
        for cell, (amount, slack) in shipments.items():
            sums[cell[side]] += amount
            slacks[cell[side]] += slack
        for name, wanted, total, slack in zip(names, amounts, sums, slacks):
            miss = max(total - wanted, 0) if may_fall_short else abs(total - wanted)
            rounded |= miss > 0
            if miss and miss >= slack:
                broken.append(f"{name} {verb} {show(total)}, but its {noun} is {show(wanted)}")
    usable = {cell: pair for cell, pair in shipments.items() if problem._open[cell]}
    values = Plan(problem, {cell: amount for cell, (amount, _) in usable.items()})._ranks
    blur = tuple(
        sum(magnitude(rank(problem._cost(k, cell) or 0)) * slack for cell, (_, slack) in usable.items())
        if rounded
        else 0
        for k in range(len(values))
    )
    whole = all(isinstance(amount, int) for amount, _ in shipments.values())
    return Claim(values, blur, True, whole, tuple(broken))
