"""What a layout found in a sheet, before any text is turned into a number."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from ..errors import ProblemError, quote
from .sheet import Row

Spot = tuple[Row, int]


def text_at(spot: Spot) -> str:
    return spot[0][spot[1]]


@dataclass(frozen=True)
class Options:
    """What the user said of a file. `pointed` means that they gave its ranges."""

    sense: Any = None
    decimal: str | None = None
    cells: str | None = None
    pointed: bool = False


class Refusal(ProblemError):
    """An error that has its own advice, so that the general one, to give ranges, is not added."""


class Question(Refusal):
    """A refusal of what a cell holds."""

    def __init__(self, spot: Spot, words: str) -> None:
        super().__init__(f"{spot[0].place(spot[1])}: {quote(str(text_at(spot)))} {words}")


@dataclass(eq=False)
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

    def turn(self) -> None:
        """Make the columns the sources."""
        self.start.sheet.remarks.append("The rows are destinations and the columns sources, so the table was turned.")
        self.costs = [list(column) for column in zip(*self.costs)]
        self.sources, self.destinations = self.destinations, self.sources
        self.supply, self.demand = self.demand, self.supply
