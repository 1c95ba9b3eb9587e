"""What the rest of the package knows of a paper, and what its ledger is made of."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from ..number import Cell, Number, show
from ..problem import Problem
from ..run import Run

Printed = dict[str, list[Number]]  # the numbers in each printed entry, by key
Results = Iterator[tuple[str, Any]]


@dataclass(frozen=True)
class Paper:
    """`compute` gives a value for each key of data/printed/NAME.json, where NAME is the method's.

    `objectives` is how many the method needs, or None for any number. With 1 it takes `objective=`.
    """

    title: str
    method: Callable[..., Run]
    compute: Callable[[Printed], Results]
    objectives: int | None = None
    fuzzy_amounts: bool = False

    @property
    def name(self) -> str:
        return self.method.__name__

    def compromises_on(self, problem: Problem) -> bool:
        """Whether the method weighs all of this problem's objectives against each other."""
        return self.objectives is None or self.objectives == len(problem.objectives) > 1


def name(cell: Cell) -> str:
    return f"x{cell[0] + 1}{cell[1] + 1}"


def shipments(pairs: Iterable[tuple[Cell, Any]]) -> str:
    return ", ".join(f"{name(cell)}={show(amount)}" for cell, amount in pairs)
