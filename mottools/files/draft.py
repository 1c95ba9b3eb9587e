"""What a layout found in a sheet, before any text is turned into a number."""

from __future__ import annotations

from dataclasses import dataclass, field

from .sheet import Row

Spot = tuple[Row, int]


def text_at(spot: Spot) -> str:
    return spot[0][spot[1]]


@dataclass
class Draft:
    """One objective's table. Each amount lists every cell that states it; a cost of None is not listed.

    `headings` may name the objective, best first. `total` is a grand total to verify. `doubt` is an
    error to raise unless the totals are equal, where the amounts were found by position alone.
    """

    start: Row
    headings: list[str]
    costs: list[list[Spot | None]]
    sources: list[Spot] | None = None
    destinations: list[Spot] | None = None
    supply: list[list[Spot]] = field(default_factory=list)
    demand: list[list[Spot]] = field(default_factory=list)
    total: Spot | None = None
    doubt: Exception | None = None
