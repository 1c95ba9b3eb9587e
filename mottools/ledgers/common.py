"""What several ledgers need."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from ..number import Cell, Number, show

Printed = dict[str, list[Number]]  # the numbers in each printed entry, by key
Results = Iterator[tuple[str, Any]]


def name(cell: Cell) -> str:
    return f"x{cell[0] + 1}{cell[1] + 1}"


def shipments(pairs: Iterable[tuple[Cell, Any]]) -> str:
    return ", ".join(f"{name(cell)}={show(amount)}" for cell, amount in pairs)
