"""MODI as questions for a student: u and v, the reduced costs and what they show, the loop, and the amount."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from ..exhibits import Layer, Tableau
from ..number import Cell, Number, join, show
from ..questions import Blank, Question, ask_entries, cell_slot, entry_at, line_slot
from .basis import parts_of

VERDICT = "Is the plan optimal? If it is, choose “Optimal”. If not, choose the cell that enters."
MEANING = "A reduced cost is the change in the total for each unit sent there."


@dataclass(frozen=True)
class RoundOfQuestions:
    """u and v for the basis of `view`. `key` tells this round's from those of other rounds."""

    view: Tableau
    cost: Layer
    u: Sequence[Number]
    v: Sequence[Number]
    key: int

    def reduced(self, cell: Cell) -> Number:
        return self.cost[cell[0]][cell[1]] - self.u[cell[0]] - self.v[cell[1]]

    def _name(self, line: int) -> str:
        grid, m = self.view.grid, len(self.u)
        return f"u of {grid.rows[line]}" if line < m else f"v of {grid.columns[line - m]}"

    def _margins(self, given: bool) -> list[Blank]:
        m, route = len(self.u), self.view.grid.route
        parts = parts_of(self.view.x, m, len(self.v))
        blanks = []
        for line, value in enumerate([*self.u, *self.v]):
            links = {(i, j): m + j if line < m else i for i, j in sorted(self.view.x) if line in (i, m + j)}
            rules, reasons = [], []
            for (i, j), other in links.items():
                slot, cost = line_slot(other), show(self.cost[i][j])
                rule = f"{route((i, j))} is basic and costs {cost}, so u + v must be {cost} there"
                rules.append((slot, f"{rule}."))
                reasons.append((slot, f"{rule}, and {self._name(other)} is {entry_at(slot)}."))
            first = join(map(self._name, links.values()), word="or")
            reasons.append(("", f"It is fixed through the basic {join(map(route, links))}, so find {first} first."))
            group, slope = f"{self.key}-{parts[line]}", 1 if line < m else -1
            own_slot, name = line_slot(line), self._name(line)
            blanks.append(Blank(own_slot, name, value, tuple(reasons), group, slope, given=given, links=tuple(rules)))
        return blanks

    def _cells(self, given: bool) -> list[Blank]:
        m, route = len(self.u), self.view.grid.route
        blanks = self._margins(given=True)
        for i, row in enumerate(self.cost):
            for j, cost in enumerate(row):
                if cost is not None and (i, j) not in self.view.x:
                    reason = (
                        f"The cell costs {show(cost)}, with u = {entry_at(line_slot(i))} and "
                        f"v = {entry_at(line_slot(m + j))}. Work out {entry_at('convention')}."
                    )
                    name, value = f"the reduced cost of {route((i, j))}", self.reduced((i, j))
                    blanks.append(Blank(cell_slot((i, j)), name, value, (("", reason),), either_sign=True, given=given))
        return blanks

    def ask_margins(self) -> Question:
        prompt = "Write u and v in the margins. Start with a 0 wherever you like, and press Enter after each."
        return ask_entries(prompt, self.view, "In every basic cell, u + v is the cost.", lambda: self._margins(False))

    def ask_reduced(self) -> Question:
        prompt = "Write the reduced cost in each empty cell: c − u − v or, if your book has it so, u + v − c."
        hint = "Take u from the cell's row and v from its column."
        return ask_entries(prompt, self.view, hint, lambda: self._cells(False))

    def why_not(self, best: Number | None, cell: Cell) -> str:
        """Why a cell does not enter, in words that suit either sign convention."""
        route = self.view.grid.route(cell)
        if self.cost[cell[0]][cell[1]] is None:
            return f"{route} is a closed route."
        if cell in self.view.x:
            return f"{route} is in the basis already. Only an empty cell can enter."
        if (change := self.reduced(cell)) >= 0:
            return f"Each unit along {route} would add {show(change)} to the total, so it gains nothing."
        saving = f"Each unit along {route} would save {show(-change)}"
        return f"{saving}, but the rule takes a cell that saves {show(-(best or 0))}."

    def ask_verdict(self, shown: Tableau, entering: Question | None) -> list[Question]:
        """Is the plan optimal and, if not, which cell enters? `entering` is None if it is optimal.

        One student is `shown` the reduced costs. Another works them out first, with either sign.
        """
        if entering is None:
            hint = f"{MEANING} If none is negative, the plan is optimal. Or else take the most negative."
            said = "No empty cell gains, so the plan is optimal."
            asked = Question("cell", VERDICT, shown, (), hint, partial(self.why_not, None), said=said)
        else:
            said = f"Each unit there saves {show(-self.reduced(entering.answers[0]))}."
            refusal = "In at least one empty cell, u + v exceeds the cost, so the plan can still gain."
            asked = replace(entering, not_optimal=refusal)
        hint = "A cell gains where u + v exceeds its cost. Take the largest gain. With none, the plan is optimal."
        worked = replace(asked, hint=hint, blanks=partial(self._cells, True), computing=True, said=said)
        return [replace(asked, computing=False), self.ask_reduced(), worked]


def ask_loop(view: Tableau, loop: tuple[Cell, ...]) -> Question:
    route = view.grid.route

    def why_not(corners: tuple[Cell, ...]) -> str:
        *done, cell = corners
        if cell in done:
            return f"{route(cell)} is a corner already. The loop closes by itself after its last corner."
        if cell not in view.x:
            return f"{route(cell)} is empty. After the entering cell, every corner is a basic cell."
        if cell[0] != done[-1][0] and cell[1] != done[-1][1]:
            return f"{route(cell)} is in neither the row nor the column of the last corner, {route(done[-1])}."
        if len(done) > 1 and (cell[0] == done[-2][0] or cell[1] == done[-2][1]):
            return f"A loop turns at every corner, but {route(cell)} lies straight on from {route(done[-1])}."
        return f"{route(cell)} is a dead end: turning there, no path of basic cells leads back to {route(loop[0])}."

    return Question(
        "loop",
        f"Trace the loop from {route(loop[0])}: choose its other corners in order, either way round.",
        view,
        (loop, loop[:1] + loop[:0:-1]),
        f"The loop has {len(loop)} corners. Go along a row and a column in turn, and turn only at basic cells.",
        why_not,
    )


def ask_shift(view: Tableau, givers: dict[Cell, Number]) -> Question:
    tightest = min(givers, key=givers.__getitem__)

    def why_not(too_high: bool) -> str:
        if too_high:
            return f"{view.grid.route(tightest)} holds {show(givers[tightest])}, so it cannot give up that much."
        return f"More than that can move: the − corners hold {join(map(show, givers.values()))}."

    hint = "Look at the − corners. Move as much as you can without making one of them negative."
    return Question("number", "How much moves round the loop?", view, (givers[tightest],), hint, why_not)
