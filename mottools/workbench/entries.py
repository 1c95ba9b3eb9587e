"""From the texts in the grids to a problem and a claim, and back.

A *table* holds all that is typed, as text, so that a bad entry stays as it is. A *fault* says what is wrong with one
entry, under its path in the table, such as "supply,0".
"""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import product
from typing import Any

from .. import spelling
from ..errors import ProblemError, quote
from ..files import cells
from ..fuzzy import Fuzzy, Value, from_points, points_of, rank
from ..inputs import labels, value
from ..number import exact, show
from ..problem import Problem, surplus

Table = dict[str, Any]
Faults = dict[str, str]

MAX_COSTS = 400  # in a grid. A larger problem is shown, but not edited.
AXES = ("objectives", "sources", "destinations")
PREFIXES = {"objectives": "Z", "sources": "S", "destinations": "D"}


def shape_of(table: Table) -> tuple[int, int]:
    return len(table["sources"]), len(table["destinations"])


def without_answer(table: Table) -> Table:
    m, n = (0, 0) if "large" in table else shape_of(table)
    return table | {"shipments": [[""] * n for _ in range(m)], "totals": [""] * len(table["objectives"])}


def outline_of(problem: Problem) -> Table:
    """All of a table but its numbers."""
    return {axis: list(getattr(problem, axis)) for axis in AXES} | {"senses": list(problem.sense)}


def table_of(problem: Problem) -> Table:
    costs = map(problem.exact_rows, range(len(problem.objectives)))
    numbers = {
        "supply": list(map(cells.text_of, problem.exact_supply)),
        "demand": list(map(cells.text_of, problem.exact_demand)),
        "costs": [[list(map(cells.text_of, row)) for row in rows] for rows in costs],
    }
    return without_answer(outline_of(problem) | numbers)


def _mark_of(typed: str) -> str:
    """The decimal mark of one entry. The error completes a sentence that names the entry."""
    point, comma = cells.points(typed, "."), cells.points(typed, ",")
    if point and comma and point != comma and "," in typed:
        raise ProblemError("can be read in two ways: leave the comma out, or use a decimal point")
    return "." if point or not comma else ","


def _number(typed: str, may_be_negative: bool) -> Value:
    number = cells.value(typed, _mark_of(typed))
    if not may_be_negative and points_of(number)[0] < 0:
        raise ProblemError("is negative")
    try:
        return value(number, "")
    except ProblemError:
        raise ProblemError("is beyond ±1e15") from None


def _bad_names(table: Table) -> Iterator[tuple[str, str]]:
    for axis in AXES:
        for place, name in enumerate(table[axis]):
            twins = [other for other in table[axis][:place] if cells.clean(other) == cells.clean(name)]
            try:
                labels([name, *twins[:1]], 1 + bool(twins), "", axis[:-1])
            except ProblemError:
                yield f"{axis},{place}", f"{axis[:-1].title()} {place + 1} needs a short name of its own."


class Entries:
    """The problem of a table, if it has no `faults`. Those of the `empty` boxes are named last."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self.faults: Faults = dict(_bad_names(table))
        self.empty: Faults = {}
        sources, destinations = table["sources"], table["destinations"]
        self.costs = {
            name: [self._line(row, f"costs,{k},{i}", f"{name} of {sources[i]} →", True) for i, row in enumerate(rows)]
            for k, (name, rows) in enumerate(zip(table["objectives"], table["costs"]))
        }
        self.supply = self._line(table["supply"], "supply", "The supply of", names=sources)
        self.demand = self._line(table["demand"], "demand", "The demand of", names=destinations)

    def _line(
        self, texts: list[str], path: str, whose: str, are_costs: bool = False, names: Sequence[str] = ()
    ) -> list[Value | None]:
        numbers: list[Value | None] = [None] * len(texts)
        for place, (text, name) in enumerate(zip(texts, names or self.table["destinations"])):
            if not (typed := cells.clean(text)):
                self.empty[f"{path},{place}"] = f"{whose} {name} is empty."
            elif not (are_costs and cells.is_closed(typed)):
                try:
                    numbers[place] = _number(typed, may_be_negative=are_costs)
                except ProblemError as error:
                    self.faults[f"{path},{place}"] = f"{whose} {name}, {quote(text)}, {error}."
        return numbers

    def problem(self) -> Problem:
        if self.faults or self.empty:
            first, *others = [*self.faults.values(), *self.empty.values()]
            raise ProblemError(first + (f" {len(others)} more to fill in or mend." if others else ""))
        names = {axis: self.table[axis] for axis in AXES[1:]}
        return Problem(self.costs, self.supply, self.demand, self.table["senses"], **names)


def _claimed(typed: str) -> tuple[Value, str]:
    """A shipment or a total, and its text with a decimal point. That keeps the zeros which say how it was rounded."""
    mark = _mark_of(typed)
    crisp = spelling.number(typed, mark)
    points = spelling.fuzzy_points(typed, mark) if crisp is None else [crisp]
    if points is None:
        raise ProblemError("is not a number")
    texts = [f"{point:f}" if isinstance(point, Decimal) else str(point) for point in points]
    if len(points) == 1:
        return exact(points[0]), texts[0]
    return from_points(map(exact, points)), f"({', '.join(texts)})"


class Answer:
    """The student's own shipments and totals. An empty box, a dash or ε ships nothing."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self.faults: Faults = {}
        self.shipments: dict[tuple[int, int], tuple[Value, str]] = {}
        self.totals: dict[int, tuple[Value, str]] = {}
        rows = table["shipments"]
        for i, j in product(range(len(rows)), range(len(table["destinations"]))):
            route = f"The shipment {table['sources'][i]} → {table['destinations'][j]}"
            if rows[i][j].strip() not in ("ε", "ϵ") and (found := self._read(rows[i][j], f"shipments,{i},{j}", route)):
                self.shipments[i, j] = found
        for k, (name, text) in enumerate(zip(table["objectives"], table["totals"])):
            if found := self._read(text, f"totals,{k}", f"The total {name}"):
                self.totals[k] = found

    def _read(self, text: str, path: str, name: str) -> tuple[Value, str] | None:
        typed = cells.clean(text)
        try:
            return _claimed(typed) if typed and not cells.is_closed(typed) else None
        except ProblemError as error:
            self.faults[path] = f"{name}, {quote(text)}, {error}."
            return None

    def sums(self, problem: Problem | None) -> list[list[str]]:
        """For each source and then each destination, what the shipments come to, beside what is due."""
        sides = []
        for side, axis in enumerate(AXES[1:]):
            got: list[Any] = [0] * len(self.table[axis])
            for cell, (amount, _) in self.shipments.items():
                got[cell[side]] += amount
            sides.append([_sum_beside_amount(problem, side, place, total) for place, total in enumerate(got)])
        return sides

    def plain_form(self, problem: Problem, with_totals: bool = True) -> str:
        """As `check` reads it with no guess."""
        for fault in self.faults.values():
            raise ProblemError(fault)
        lines = [f"{problem.sources[i]} -> {problem.destinations[j]}: {x}" for (i, j), (_, x) in self.shipments.items()]
        lines += [f"{problem.objectives[k]} = {z}" for k, (_, z) in self.totals.items() if with_totals]
        return "\n".join(lines) + "\n"


def _sum_beside_amount(problem: Problem | None, side: int, place: int, total: Value) -> str:
    """Such as "25 of 30". It has a tick if it is right, and the larger side need not be used up."""
    if problem is None:
        return show(total)
    due = (problem.exact_supply, problem.exact_demand)[side][place]
    is_limit = surplus(problem) < 0 if side else surplus(problem) > 0
    is_met = Fuzzy(0, 0, 0) + total == Fuzzy(0, 0, 0) + due
    sign = " ✓" if is_met else " ✗" if rank(total) > rank(due) else ""
    return f"{show(total)} of {'≤ ' if is_limit else ''}{show(due)}{sign}"
