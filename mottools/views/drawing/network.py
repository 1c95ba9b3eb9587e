"""A tableau drawn as a network: sources on the left, destinations on the right, and flows by thickness."""

from collections.abc import Iterable
from itertools import product

from ...exhibits import Grid, Tableau
from ...fuzzy import rank
from ...number import Cell
from .chart import BLUE, GREY, ORANGE, PURPLE, RED, Drawing
from .sizes import amount_texts, compact, cost_texts, span

COLOURS = {"pick": "#d99a00", "tie": "#d99a00", "anchor": PURPLE, "bad": RED}
MAX_LABELLED = 30  # routes


def _names(grid: Grid) -> list[str]:
    return [name if len(name) <= 14 else name[:13] + "…" for name in grid.rows + grid.columns]


def _side(names: Iterable[str], amounts: Iterable[str]) -> float:
    """The room for the names and amounts, on each side."""
    return max(7, *(1.1 * span(f"{name}: {amount}") + 1 for name, amount in zip(names, amounts)))


def network_width(grid: Grid) -> float:
    """Room for the names, and for the routes' labels between them. A small problem fits a phone."""
    between = 13 if len(grid.rows) * len(grid.columns) <= 12 else 24
    return min(2 * _side(_names(grid), map(compact, grid.supply + grid.demand)) + between, 44)


def network(tableau: Tableau, width: float, height: float) -> Drawing:
    """Sizes are in em. A basis shows as a tree, with its zeros dotted, and a loop as a cycle."""
    grid, x = tableau.grid, tableau.x
    m, n = len(grid.rows), len(grid.columns)
    height = max(height, 2.4 * max(m, n))
    amounts = [left or given for given, left in amount_texts(tableau)]
    names = _names(grid)
    notes = [""] * (m + n)
    if margin := tableau.margin:
        titles = [margin.row_title] * m + [margin.column_title] * n
        notes = [f"{t} {', '.join(each)}" if each else "" for t, each in zip(titles, margin.rows + margin.columns)]
    side = min(_side(names, amounts), width / 3)
    ends = [(side, (i + 0.5) * height / m) for i in range(m)]
    ends += [(width - side, (j + 0.5) * height / n) for j in range(n)]
    routes = [cell for cell in product(range(m), range(n)) if grid.layers[0][cell[0]][cell[1]] is not None]
    drawn = [cell for cell in routes if cell in x or cell in tableau.loop or cell in tableau.marks]
    sizes = {cell: float(rank(amount)) for cell, amount in x.items() if not isinstance(amount, str)}
    largest = max(float(rank(amount)) for amount in grid.supply + grid.demand) or 1
    flows = ", ".join(f"{grid.route(cell)} {compact(x[cell])}" for cell in drawn[:40] if cell in x)
    drawing = Drawing(width, height, f"A network of {m} sources and {n} destinations. {flows}")

    tags: list[tuple[float, float, float]] = []

    def along(cell: Cell, room: float) -> tuple[float, float]:
        """Where a route's label stands: away from the middle, where routes cross, and from other labels."""
        (a, b), (c, d) = ends[cell[0]], ends[m + cell[1]]
        spots = [(a + share * (c - a), b + share * (d - b)) for share in (0.22, 0.78, 0.36, 0.64, 0.12, 0.88, 0.5)]
        free = (s for s in spots if all(abs(s[0] - p) > (room + w) / 2 or abs(s[1] - q) > 1.1 for p, q, w in tags))
        spot = next(free, spots[0])
        tags.append((*spot, room))
        return spot

    for i, j in routes if len(routes) <= 400 else []:
        drawing.line([ends[i], ends[m + j]], GREY, 0.07, opacity=0.25 if drawn else 0.8)
    for cell in drawn:
        colour = ORANGE if cell in tableau.loop else COLOURS.get(tableau.marks.get(cell, ""), BLUE)
        thickness = 0.14 + 0.75 * sizes.get(cell, 0) / largest
        empty = not x.get(cell) or x[cell] == "λ"
        drawing.line([ends[cell[0]], ends[m + cell[1]]], colour, thickness, dashed=empty, opacity=0.85)
    for cell in (drawn or routes) if len(drawn or routes) <= MAX_LABELLED else []:
        words = compact(x[cell]) if cell in x else tableau.marks.get(cell, "").replace("pick", "")
        if cell in tableau.loop and not isinstance(x.get(cell), str):
            words += " −" if tableau.loop.index(cell) % 2 else " +"
        if not drawn:
            words = " / ".join(text.split(" R=")[-1] for text in cost_texts(grid, cell))
        if words:
            drawing.tag(along(cell, span(words) + 0.8), words.strip(), 0.95 if drawn else 0.8)
    for line, (a, b) in enumerate(ends):
        anchor, at = ("end", a - 0.8) if line < m else ("start", a + 0.8)
        drawing.dots([(a, b)], GREY if line in tableau.crossed else BLUE, 0.9, hollow=line in tableau.crossed)
        drawing.text((at, b - (0.45 if notes[line] else 0)), f"{names[line]}: {amounts[line]}", anchor, bold=True)
        if notes[line]:
            drawing.text((at, b + 0.65), notes[line], anchor, 0.8)
    return drawing
