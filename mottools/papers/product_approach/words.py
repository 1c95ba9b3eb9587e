"""What the product approach says of each step, and how it answers a student's wrong choice."""

from dataclasses import replace
from fractions import Fraction

from ...exhibits import Grid, Layer, Tableau
from ...methods.balancing import BalancedTable, layer
from ...methods.choices import Wording
from ...methods.filling import Filling, OpenLines
from ...number import Cell, Number, plain, show, term
from ...questions import Blank, line_slot

Scores = dict[Cell, Fraction]
RESULT = "Back in the original costs, the plan gives {}."


def _grid(balanced: BalancedTable, values: Scores, corner: str, decimals: int | None) -> Grid:
    """The table with these values in place of its costs."""
    rows = enumerate(balanced.costs[0])
    shown = layer((None if c is None else values.get((i, j), "") for j, c in enumerate(row)) for i, row in rows)
    return replace(balanced.grid, layers=(shown,), corner=corner, places=3 if decimals is None else decimals)


def membership(table: Filling, k: int, low: Number, high: Number, values: Scores, decimals: int | None) -> None:
    problem = table.balanced.problem
    kind = "shortfalls" if problem.sense[k] == "max" else "ranks" if problem.has_fuzzy_costs[k] else "entries"
    entries = f"The {kind} of {problem.objectives[k]}"
    if len(values) < problem.is_open.sum():
        entries += ", on the routes that can carry goods,"
    text = f"{entries} are equal, so every membership is 1."
    if low < high:
        text = f"{entries} run from L = {show(low)} to U = {show(high)}. Each one, c, has the membership "
        text += f"({show(high)} − c) / ({show(high)} − {term(low)}): 1 for the best route and 0 for the worst."
    grid = _grid(table.balanced.only(k), values, f"μ of {problem.objectives[k]}", decimals)
    table.trace.add("Step 1: memberships", text, Tableau(grid), facts=["memberships"])


def product(table: Filling, memberships: list[Scores], score: Scores, decimals: int | None) -> None:
    """From here on, the table shows the scores."""
    grid, (m, n) = _grid(table.balanced, score, "Score", decimals), table.balanced.problem.shape
    table.balanced = replace(table.balanced, grid=grid)
    text = "Multiply each cell's memberships into one score. A single 0 makes the score 0."
    if score:
        cell = max(score, key=score.__getitem__)
        factors = " × ".join(show(each[cell], grid.places) for each in memberships)
        text += f" The best is {grid.route(cell)}: {factors} gives {show(score[cell], grid.places)}."
    table.trace.add("Step 2: the product", text, Tableau(grid), facts=["product"])

    def rows(values: Scores) -> Layer:
        return layer((plain(values.get((i, j))) for j in range(n)) for i in range(m))

    details = table.trace.details
    details.update(memberships=tuple(map(rows, memberships)), product=rows(score), differences=(), rounds=())


def difference(
    table: Filling, score: Scores, lines: OpenLines, delta: dict[int, Fraction], line_of: dict[Cell, int], best: Cell
) -> Wording:
    """`line_of` holds the cells of the lines with the largest Δ, and `best` is one that may be chosen."""
    name, places = table.balanced.line_name, table.balanced.grid.places
    top, supply = show(max(delta.values()), places), table.left[best[0]]
    two = {line: [score[cell] for cell in cells[:2]] for line, cells in lines.items()}

    def blanks() -> list[Blank]:
        """Where the scores are shown rounded, so may their difference be."""
        found = []
        for line, pair in two.items():
            shown = " and ".join(show(value, places) for value in pair)
            why = f"Its two best open scores are {shown}." if len(pair) == 2 else f"Its only open score is {shown}."
            leeway = Fraction(101, 100 * 10**places) if any(value != round(value, places) for value in pair) else 0
            found.append(Blank(line_slot(line), f"Δ of {name(line)}", delta[line], (("", why),), tolerance=leeway))
        return found

    def reason(cell: Cell) -> str:
        shown = [show(value, places) for value in two[line_of[cell]]]
        how = f"{shown[0]} less {shown[1]}" if len(shown) == 2 else "the score of its only open cell"
        text = f"The largest Δ is {top}, in {name(line_of[cell])} ({how}). "
        text += f"The best open cell there is {table.route(cell)}."
        tied_lines = sum(value == delta[line_of[cell]] for value in delta.values())
        if tied_lines > 1 or sum(score[other] == score[cell] for other in line_of) > 1:
            text += " Where Δ ties, the paper takes the higher score, then the larger supply."
        return text

    def why_not(cell: Cell) -> str:
        route = table.route(cell)
        if cell not in line_of:
            row, column = (f"{name(line)} has {show(delta[line], places)}" for line in table.balanced.lines(cell))
            return f"The largest Δ is {top}, but {row} and {column}."
        if score[cell] < score[best]:
            offer = show(score[best], places)
            return f"{route} scores {show(score[cell], places)}, but a line with the largest Δ offers {offer}."
        return f"{route} ties on Δ and on score. The paper then takes the source with most supply left, {show(supply)}."

    table.show_margin("Δ", "Δ", {line: (show(value, places),) for line, value in delta.items()})
    table.ask_margin("Δ", "Δ is a line's best open score less its second best.", blanks)
    return Wording(
        prompt="Which cell does the product approach fill next?",
        hint=f"The largest Δ is {top}. Take the highest open score of a line that has it.",
        reason=reason,
        why_not=why_not,
        title="Steps 3 and 4: the largest difference",
        then="Steps 4 and 5: allocate",
        lit=lambda cell: [line_of[cell]],
    )


def note_round(table: Filling, delta: dict[int, Fraction], filled: Cell) -> None:
    (m, n), rows, details = table.balanced.problem.shape, table.balanced.shape[0], table.trace.details
    down, across = (tuple(plain(delta.get(line)) for line in side) for side in (range(m), range(rows, rows + n)))
    details["differences"] += ((down, across),)
    details["rounds"] += ((filled, plain(table.x[filled])),)
