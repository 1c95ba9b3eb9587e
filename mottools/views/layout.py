"""What each box of a tableau holds and how large it is, in em. HTML and LaTeX both draw from this."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import ceil
from typing import Any

from ..figures import Figure, Grid, Lines, Table, Tableau
from ..fuzzy import Fuzzy, rank
from ..number import Cell, show

SMALL, LARGE = 0.78, 1.25  # type sizes of costs and shipments
CHAR = 0.63  # the width of a digit
HEAD = 1.7
TAGS = {"tie": "tie", "anchor": "anchor", "bad": "out of order", "pick": ""}


def compact(value: Any, places: int = 4) -> str:
    return show(value, places).replace(", ", ",")


def cost_texts(grid: Grid, cell: Cell) -> list[str]:
    costs = [layer[cell[0]][cell[1]] for layer in grid.layers]
    if costs[0] is None:
        return ["✕"]
    ranked = not any(isinstance(amount, Fuzzy) for amount in grid.supply + grid.demand)
    return [
        compact(cost, grid.places) + (f" R={show(rank(cost), 2)}" if isinstance(cost, Fuzzy) and ranked else "")
        for cost in costs
    ]


def amount_texts(figure: Tableau) -> list[tuple[str, str]]:
    """For each line, its amount and, once that has changed, what is left of it."""
    given = figure.grid.supply + figure.grid.demand
    return [(compact(a), "" if left == a else compact(left)) for a, left in zip(given, figure.left or given)]


def span(text: str) -> float:
    """About how wide a text is."""
    return sum(0.33 if c in ".,() il" else CHAR if c.isdigit() or c.islower() else 0.72 for c in text)


def _cost_span(grid: Grid) -> float:
    cells = ((i, j) for i in range(len(grid.rows)) for j in range(len(grid.columns)))
    return SMALL * max(span(text) for cell in cells for text in cost_texts(grid, cell))


def sample(items: Sequence[Any], most: int = 120) -> list[Any]:
    return [*items[:: 1 + len(items) // most], *items[-1:]]


class Layout:
    """One set of sizes for a whole run, so that the table stands still from step to step."""

    def __init__(self, figures: Iterable[Figure]) -> None:
        self.figures = list(figures)
        tableaux = [figure for figure in self.figures if isinstance(figure, Tableau)]
        grids = list({id(figure.grid): figure.grid for figure in tableaux}.values())
        costs = max(map(_cost_span, grids), default=0)
        amounts = {amount for figure in tableaux for amount in figure.x.values()}
        given = max((span(compact(a)) for grid in grids for a in grid.supply + grid.demand), default=0)
        shipped = max([0, *(span(compact(a)) * shipment_size(a) for a in amounts)])
        # Short costs stand beside the shipment, and long ones above it.
        self.indent = costs + 0.3 if costs < 2.1 else 0
        names = max((span(name) for grid in grids for name in grid.columns), default=0)
        self.width = round(
            max(4.6, costs + 0.9, self.indent + shipped + 1.7, min(names * 1.1, 8) + 0.6, given + 0.8), 1
        )
        if any(figure.left for figure in tableaux):
            given = max((span(compact(a)) for f in tableaux for a in f.left or ()), default=0) * 2.2
            self.width = round(max(self.width, given + 0.6), 1)
        rows = max((span(name) for grid in grids for name in grid.rows), default=0)
        corner = max((span(grid.corner) for grid in grids), default=0) * SMALL
        self.side = round(max(5.6, min(max(rows * 1.1, corner), 10) + 0.9), 1)
        self.amounts = max(
            4.8, round(given + 1, 1), *(round(span(compact(a)) + 1, 1) for g in grids for a in g.supply), 0
        )

    def height(self, grid: Grid) -> float:
        stack = 0.88 * len(grid.layers)
        return round(max(2.9, stack + 0.45) if self.indent else stack + 2.1, 2)

    def margin_height(self, figure: Tableau) -> float:
        depth = max(map(len, figure.margin.columns)) if figure.margin else 0
        return 0 if not depth else HEAD if depth == 1 else 0.88 * depth + 0.4

    def size(self, figure: Figure) -> tuple[float, float]:
        """Width and height, with the caption."""
        if isinstance(figure, Lines):
            return 48, sum(1.45 * ceil(span(line) / 48) + 0.3 for line in figure.lines) + 0.6
        if isinstance(figure, Table):
            widths = [max(span(text) for text in column) * 1.1 + 1.6 for column in zip(figure.header, *figure.rows)]
            return sum(widths), 1.75 * (len(figure.rows) + 1) + 0.4
        grid = figure.grid
        width = self.side + self.width * len(grid.columns) + self.amounts + 4.8 * bool(figure.margin)
        return width, 2 * HEAD + self.height(grid) * len(grid.rows) + self.margin_height(figure) + 2.1

    @property
    def extent(self) -> tuple[float, float]:
        """The room that the largest figure needs."""
        widths, heights = zip(*map(self.size, self.figures))
        return max(widths), max(heights)


def shipment_size(amount: Any) -> float:
    return 1 if isinstance(amount, Fuzzy | str) else LARGE


def legs(figure: Tableau) -> list[tuple[Cell, Cell]]:
    """The straight pieces of the loop."""
    return list(pairwise(figure.loop + figure.loop[:1] * figure.loop_closed))
