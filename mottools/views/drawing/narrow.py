"""How narrow a tableau can be, in em. On a phone its columns shrink to this, so that its type need not.

There, page.css puts a cell's costs above its shipment. So a cell is as wide as the widest thing in it.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product

from ...exhibits import Grid, Tableau
from ...fuzzy import Fuzzy
from .sizes import Sizes, amount_texts, compact, cost_texts, shipment_size, span, stacked_height

BOLD = 1.12  # how much wider bold type is
HEADING = 0.85  # the same for our own headings, such as "Demand", which are bold but small


@dataclass(frozen=True)
class Narrow:
    """The widths of the rows' names, of a cell, of the supplies and of the margin."""

    side: float
    cell: float
    amounts: float
    margin: float

    def column(self, name: str) -> float:
        return max(self.cell, _widest_word([name]) + 0.3)

    def total(self, exhibit: Tableau) -> float:
        margin = self.margin if exhibit.margin else 0
        return self.side + sum(map(self.column, exhibit.grid.columns)) + self.amounts + margin


def _widest(texts: Iterable[str]) -> float:
    return max(map(span, texts), default=0)


def _widest_word(names: Iterable[str]) -> float:
    """Names can wrap. A very long word is broken."""
    return min(_widest(word for name in names for word in name.split()), 7)


def _cost_lines(grid: Grid) -> set[str]:
    """With one objective, a fuzzy cost's rank gets a line of its own."""
    cells = product(range(len(grid.rows)), range(len(grid.columns)))
    texts = {text for cell in cells for text in cost_texts(grid, cell)}
    return texts if len(grid.layers) > 1 else {part for text in texts for part in text.split()}


def _has_fuzzy_costs(grid: Grid) -> bool:
    return any(isinstance(cost, Fuzzy) for layer in grid.layers for row in layer for cost in row)


def _measure(exhibits: list[Tableau], sizes: Sizes) -> Narrow:
    one_of_each_grid = {id(each.grid): each for each in exhibits}.values()
    margins = [each.margin for each in exhibits if each.margin]
    shipped = {amount for each in exhibits for amount in each.x.values()}
    amounts = _widest({text for each in exhibits for pair in amount_texts(each) for text in pair})
    in_margins = _widest({text for each in margins for line in each.rows + each.columns for text in line})
    is_stacked = len(exhibits[0].grid.layers) > 1
    padding = 0.6 if is_stacked else 0.35  # a rank beside its cost is a little wider than `span` says
    in_cells = [
        *(_widest(_cost_lines(each.grid)) * sizes.cost_size(each) + padding for each in one_of_each_grid),
        *(BOLD * span(compact(amount)) * shipment_size(amount) + 0.5 for amount in shipped),
        amounts + 0.3,
        in_margins + 0.2,
    ]
    names = BOLD * _widest_word({name for each in exhibits for name in each.grid.rows})
    key = sizes.key if is_stacked else 0
    side_titles = HEADING * _widest(["Demand", *(each.column_title for each in margins)])
    return Narrow(
        side=max(names + key, side_titles) + 0.3,
        cell=max(3, *in_cells),
        amounts=max(amounts + 0.3, HEADING * span("Supply")),
        margin=max(2.2, in_margins + 0.2, HEADING * _widest(each.row_title for each in margins)),
    )


def _kind(exhibit: Tableau) -> tuple[bool, bool, bool]:
    grid = exhibit.grid
    numbers = [*grid.supply, *grid.demand, *(cost for layer in grid.layers for cost in layer[0])]
    return any(isinstance(number, Fuzzy) for number in numbers), exhibit.costs_only, len(grid.layers) > 1


def narrow_widths(exhibit: Tableau, sizes: Sizes) -> Narrow:
    """Tableaux of one kind share their widths, so that they stand still. A run's fuzzy ones do not widen the rest."""
    kind = _kind(exhibit)
    if kind not in sizes.narrow:
        alike = [each for each in sizes.exhibits if isinstance(each, Tableau) and _kind(each) == kind]
        sizes.narrow[kind] = _measure([exhibit, *alike], sizes)
    return sizes.narrow[kind]


def narrow_height(exhibit: Tableau) -> float:
    """The least height of a row of cells."""
    grid = exhibit.grid
    rank_line = 0.88 if len(grid.layers) == 1 and _has_fuzzy_costs(grid) else 0
    return round(2.1 + rank_line if exhibit.costs_only else stacked_height(grid) + rank_line, 2)
