"""What each box of a tableau holds and how large it is, in em. HTML and LaTeX both draw from this."""

from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from itertools import pairwise, product
from math import ceil
from typing import Any

from ...exhibits import Exhibit, Grid, Lines, Table, Tableau
from ...fuzzy import Fuzzy, rank
from ...number import Cell, show

SMALL, LARGE = 0.78, 1.25  # type sizes of costs and shipments
ALONE = 1.15  # of the costs of a problem that is shown alone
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


def amount_texts(exhibit: Tableau) -> list[tuple[str, str]]:
    """For each line, its amount and, once that has changed, what is left of it."""
    given = exhibit.grid.supply + exhibit.grid.demand
    return [(compact(a), "" if left == a else compact(left)) for a, left in zip(given, exhibit.left or given)]


def span(text: str) -> float:
    """About how wide a text is."""
    return sum(0.33 if c in ".,() il" else CHAR if c.isdigit() or c.islower() else 0.72 for c in text)


def short(name: str) -> str:
    return name if len(name) <= 16 else name[:15] + "…"


def sample(items: Sequence[Any], most: int = 120) -> list[Any]:
    return [*items[:: 1 + len(items) // most], *items[-1:]]


class Sizes:
    """One set of sizes for a whole run, so that the table stands still from step to step."""

    def __init__(self, exhibits: Iterable[Exhibit]) -> None:
        self.exhibits = list(exhibits)
        self._cost_spans: dict[int, tuple[Grid, float]] = {}
        self.narrow: dict[Hashable, Any] = {}  # what narrow.py has worked out for these exhibits
        tableaux = [exhibit for exhibit in self.exhibits if isinstance(exhibit, Tableau)]
        grids = {id(exhibit.grid): exhibit.grid for exhibit in tableaux}.values()
        shipped = {(self.indent(exhibit.grid), amount) for exhibit in tableaux for amount in exhibit.x.values()}
        left = {amount for exhibit in tableaux for amount in exhibit.left or ()}
        given = max([0, *(span(compact(amount)) for grid in grids for amount in grid.supply + grid.demand)])
        amounts = max([given, *(2.2 * span(compact(amount)) for amount in left)]) + 0.9
        columns = [
            *(self._cost_span(grid) + 0.9 for grid in grids),
            *(indent + span(compact(amount)) * shipment_size(amount) + 1.7 for indent, amount in shipped),
            *(min(span(name) * 1.1, 8) + 0.6 for grid in grids for name in grid.columns),
        ]
        self.alone = all(exhibit.costs_only for exhibit in tableaux)  # then cells grow, to hold large costs
        if self.alone:
            columns += [self._cost_span(grid) * ALONE / SMALL + 0.9 for grid in grids if self._cost_span(grid) < 4]
        stacked = [name for grid in grids if len(grid.layers) > 1 for name in grid.names]
        self.key = max((0.7 * span(short(name)) + 0.4 for name in stacked), default=0)  # room for their names
        names = [1.1 * span(name) + self.key for grid in grids for name in grid.rows]
        names += [span(grid.corner) * SMALL for grid in grids if len(grid.layers) == 1]
        self.width = round(max([4.6, amounts, *columns]), 1)
        self.side = round(min(max([4.7, *names]), 10 + self.key) + 0.9, 1)
        self.amounts = round(max(4.8, amounts), 1)

    def _cost_span(self, grid: Grid) -> float:
        if id(grid) not in self._cost_spans:  # by identity, since hashing a grid reads every cost
            cells = product(range(len(grid.rows)), range(len(grid.columns)))
            self._cost_spans[id(grid)] = grid, SMALL * max(span(t) for cell in cells for t in cost_texts(grid, cell))
        return self._cost_spans[id(grid)][1]

    def indent(self, grid: Grid) -> float:
        """Short costs stand beside the shipment, and push it this far to the right. Long ones stand above it."""
        costs = self._cost_span(grid)
        return costs + 0.3 if costs < 2.1 else 0

    def height(self, grid: Grid) -> float:
        if self.alone:
            return round(max(2.6, 1.13 * ALONE * len(grid.layers) + 0.5), 2)
        return round(max(2.9, 0.88 * len(grid.layers) + 0.45), 2) if self.indent(grid) else stacked_height(grid)

    def cost_size(self, exhibit: Tableau) -> float:
        """Costs are small, unless the cell holds nothing else; then they are as large as fits."""
        if not exhibit.costs_only:
            return SMALL
        across = (self.width - 0.7) * SMALL / (self._cost_span(exhibit.grid) or 1)
        down = (self.height(exhibit.grid) - 0.2) / (1.13 * len(exhibit.grid.layers))
        return round(max(SMALL, min(LARGE, across, down)), 2)

    def margin_height(self, exhibit: Tableau) -> float:
        depth = max(map(len, exhibit.margin.columns)) if exhibit.margin else 0
        return 0 if not depth else HEAD if depth == 1 else 0.88 * depth + 0.4

    def size(self, exhibit: Exhibit) -> tuple[float, float]:
        """Width and height, with the caption."""
        if isinstance(exhibit, Lines):
            return 40, sum(1.45 * ceil(span(line) / 40) + 0.3 for line in exhibit.lines) + 0.6
        if isinstance(exhibit, Table):
            widths = [max(span(text) for text in column) * 1.1 + 1.6 for column in zip(exhibit.header, *exhibit.rows)]
            return sum(widths), 1.75 * (len(exhibit.rows) + 1) + 0.4
        grid = exhibit.grid
        width = self.side + self.width * len(grid.columns) + self.amounts + (4.8 if exhibit.margin else 0)
        return width, 2 * HEAD + self.height(grid) * len(grid.rows) + self.margin_height(exhibit) + 2.1

    @cached_property
    def narrowest(self) -> float:
        """The width to which the widest exhibit can be squeezed."""
        return self.extent[0] * (0.9 if self.width < 5.5 else 1)

    @cached_property
    def extent(self) -> tuple[float, float]:
        """The room that the largest exhibit needs."""
        widths, heights = zip(*map(self.size, self.exhibits))
        return max(widths), max(heights)


def stacked_height(grid: Grid) -> float:
    """The height of a cell whose costs stand above its shipment."""
    return round(0.88 * len(grid.layers) + 2.45, 2)


def shipment_size(amount: Any) -> float:
    return 1 if isinstance(amount, Fuzzy | str) else LARGE


def legs(exhibit: Tableau) -> list[tuple[Cell, Cell]]:
    """The straight pieces of the loop."""
    return list(pairwise(exhibit.loop + exhibit.loop[:1] * exhibit.loop_closed))
