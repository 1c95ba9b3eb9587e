"""Filling an empty table one cell at a time. A constructive method only has to say which cell."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ..exact.budget import tick
from ..exhibits import Margin, Tableau
from ..number import Cell, Number, join, show, tidy
from ..questions import Blank, Question, ask_entries
from ..run import Trace
from .balancing import BalancedTable
from .basis import shift
from .choices import Wording, choose_cell

OpenLines = dict[int, list[Cell]]  # the open cells of each open line


class Filling:
    """The shipments `x` so far, what each line has `left`, and the cells that are still `open`.

    With `brief`, choosing and allocating share one step. With `dummy_last`, the dummy's cells are
    never open to the rule: they take what is left at the end.
    """

    def __init__(self, balanced: BalancedTable, trace: Trace, *, brief: bool = False, dummy_last: bool = False) -> None:
        self.balanced, self.trace, self.brief = balanced, trace, brief
        self.route = balanced.grid.route
        self.x: dict[Cell, Number] = {}
        self.left = balanced.amounts
        self.open = [cell for cell in balanced.open_cells(not dummy_last) if self.has_room(cell)]
        self.margin: Margin | None = None
        self.arithmetic: list[Question] = []  # to be asked before the next choice

    def has_room(self, cell: Cell) -> bool:
        return bool(self.left[cell[0]] and self.left[len(self.balanced.grid.rows) + cell[1]])

    def room(self, cell: Cell) -> Number:
        """The most that the cell can take."""
        return min(self.left[line] for line in self.balanced.lines(cell))

    def cost(self, cell: Cell) -> Number:
        return self.balanced.costs[0][cell[0]][cell[1]]

    def rounds(self, order: Callable[[Cell], Any]) -> Iterator[OpenLines]:
        """Before each allocation, the open cells of each open line, sorted by `order`."""
        cells = sorted(self.open, key=order)
        while cells := [cell for cell in cells if self.has_room(cell)]:
            lines: OpenLines = {}
            for cell in cells:
                for line in self.balanced.lines(cell):
                    lines.setdefault(line, []).append(cell)
            yield dict(sorted(lines.items()))

    def crosses_closed_routes(self, line: int) -> bool:
        """For a line with one open cell: whether it crosses other lines that still have something left."""
        m = self.balanced.shape[0]
        return sum(map(bool, self.left[m:] if line < m else self.left[:m])) > 1

    def show_margin(self, row_title: str, column_title: str, texts: Mapping[int, tuple[str, ...]]) -> None:
        m, n = self.balanced.shape
        entries = tuple(texts.get(line, ()) for line in range(m + n))
        self.margin = Margin(row_title, column_title, entries[:m], entries[m:])

    def ask_margin(self, what: str, hint: str, blanks: Callable[[], Sequence[Blank]]) -> None:
        """Let a student who does the arithmetic fill in the margin that is on show. `what` names its numbers."""
        prompt = f"Write each open line's {what} in the margin, and press Enter after each."
        self.arithmetic = [ask_entries(prompt, self.view(), hint, blanks)]

    def begin_round(self) -> None:
        self.trace.round = len(self.x) + 1

    def view(self, **extras: Any) -> Tableau:
        crossed = frozenset(line for line, amount in enumerate(self.left) if not amount)
        return Tableau(self.balanced.grid, self.x, tuple(self.left), crossed, margin=self.margin, **extras)

    def ship(self, options: Sequence[Cell], words: Wording, anchor: Cell | None = None) -> Cell:
        """Choose one of the equally good `options`, ship as much along it as fits, and record why. Returns the cell."""
        tick()
        self.begin_round()
        view, balanced = self.view(marks={anchor: "anchor"} if anchor else {}), self.balanced
        dummy_open = any(balanced.dummy in balanced.lines(cell) for cell in self.open)

        def why_not(cell: Cell) -> str:
            if done := [balanced.line_name(line) for line in balanced.lines(cell) if line in view.crossed]:
                return f"{self.route(cell)} is crossed out: {join(done)} has nothing left."
            if balanced.dummy in balanced.lines(cell) and not dummy_open:
                return "The dummy takes no part in the choice. It gets what is left at the end."
            return words.why_not(cell)

        choice = choose_cell(self.trace, view, options, replace(words, why_not=why_not))
        asked, self.arithmetic = [*self.arithmetic, choice.question], []
        question = self._ask_amount(choice.cell, choice.exhibit)
        sentence = self._allocate(choice.cell)
        after = self.view(marks={choice.cell: "pick"})
        if self.brief:
            self.trace.add(
                words.title,
                f"{choice.text} {sentence}",
                after,
                *asked,
                question,
                tie=choice.tie,
                facts=["filling", "allocation"],
            )
        else:
            self.trace.add(words.title, choice.text, choice.exhibit, *asked, tie=choice.tie, facts=["filling"])
            self.trace.add(words.then, sentence, after, question, facts=["filling", "allocation"])
        return choice.cell

    def _ask_amount(self, cell: Cell, exhibit: Tableau) -> Question:
        grid = self.balanced.grid
        has, needs = (self.left[line] for line in self.balanced.lines(cell))
        facts = f"{grid.rows[cell[0]]} has {show(has)} left and {grid.columns[cell[1]]} still needs {show(needs)}"

        def why_not(too_high: bool) -> str:
            return f"That is {'more' if too_high else 'less'} than fits: {facts}."

        prompt, hint = f"How much goes along {grid.route(cell)}?", f"As much as possible: {facts}."
        return Question("number", prompt, exhibit, (min(has, needs),), hint, why_not)

    def _allocate(self, cell: Cell) -> str:
        lines, amount = self.balanced.lines(cell), self.room(cell)
        sentence = f"Ship min{show([self.left[line] for line in lines])} = {show(amount)} along {self.route(cell)}"
        self.x[cell] = amount
        for line in lines:
            self.left[line] = tidy(self.left[line] - amount)
        self.open = [other for other in self.open if self.has_room(other)]
        done = [self.balanced.line_name(line) for line in lines if not self.left[line]]
        early = ""
        if len(done) == 2 and any(self.left):
            sure = self.balanced.problem.is_open.all()  # a detour round a closed route can add a cell
            early = " Both end at once, so the plan will be degenerate." if sure else " Both end at once."
        return f"{sentence}, and cross out {join(done)}.{early}"

    def finish(self) -> dict[Cell, Number]:
        """Give the dummy what is left, and get round closed routes if the rule ran into them."""
        self.margin, self.trace.round = None, 0
        for cell in self.balanced.open_cells():
            if self.has_room(cell):
                sentence = self._allocate(cell)
                self.trace.add("Fill the dummy", f"No real route is left. {sentence}", self.view(marks={cell: "pick"}))
        name = self.balanced.line_name
        while any(self.left):
            path = self._detour()
            start, end = self.balanced.lines(path[0])[0], self.balanced.lines(path[-1])[1]
            amount = min(self.left[start], self.left[end], *(self.x[cell] for cell in path[1::2]))
            shift(self.x, path, amount)
            self.x = {cell: x for cell, x in self.x.items() if x}
            for line in (start, end):
                self.left[line] = tidy(self.left[line] - amount)
            text = f"The rule is stuck: the route from {name(start)} to {name(end)} is closed. "
            text += f"Move {show(amount)} along this path instead, adding at + and taking back at −. "
            text += "This step is not part of the method."
            self.trace.add("Get round a closed route", text, self.view(loop=path, loop_closed=False))
        return self.x

    def _detour(self) -> tuple[Cell, ...]:
        """The shortest path from leftover supply to unmet demand: out along open routes, back along used ones."""
        m, n = self.balanced.shape
        paths: dict[int, tuple[Cell, ...]] = {i: () for i in range(m) if self.left[i]}
        queue = list(paths)
        for line in queue:
            if line >= m and self.left[line]:
                return paths[line]
            if line < m:
                moves = {m + j: (line, j) for j in range(n) if self.balanced.costs[0][line][j] is not None}
            else:
                moves = {i: (i, j) for i, j in self.x if m + j == line}
            for other, cell in moves.items():
                if other not in paths:
                    paths[other] = (*paths[line], cell)
                    queue.append(other)
        raise AssertionError("`prepare` has shown that a feasible plan exists")


def tied_for_least(cells: Sequence[Cell], key: Callable[[Cell], Any]) -> list[Cell]:
    """The cells whose key is the least."""
    least = min(map(key, cells))
    return [cell for cell in cells if key(cell) == least]
