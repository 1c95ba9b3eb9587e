"""A greedy rule of the user's own, run on the same table as the built-in ones."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from numbers import Integral, Real
from typing import Any

from ..errors import ProblemError, quote, sentences
from ..exhibits import Layer
from ..number import Cell, Number, exact, join, listed, show, whole
from ..plan import Plan
from ..problem import Problem
from ..run import Run, Trace, record
from .balancing import FILLED_LAST, conclude, layer, prepare, require_traceable
from .choices import Wording
from .filling import Filling


@dataclass(frozen=True)
class Explanation:
    """A rule's own reason for one choice, and the texts beside its rows and under its columns, by position."""

    words: str
    rows: dict[int, str]
    columns: dict[int, str]


def _margin(given: Any, what: str, count: int) -> dict[int, str]:
    if given is None:
        return {}
    entries = given if isinstance(given, Mapping) else dict(enumerate(listed(given, f"explain's {what}", count)))
    places = {whole(place, f"A position in explain's {what}", 0, count - 1): entry for place, entry in entries.items()}
    return {place: _shown(entry) for place, entry in places.items() if entry is not None}


def _shown(entry: Any) -> str:
    if isinstance(entry, Real) and not isinstance(entry, bool):
        return show(exact(entry)) if math.isfinite(entry) else {math.inf: "∞", -math.inf: "−∞"}.get(float(entry), "")
    return show(entry)


@dataclass(frozen=True)
class OpenTable:
    """What a rule sees: the `open` cells, `costs[k][i][j]`, and the `supply` and `demand` that are left."""

    open: tuple[Cell, ...]
    costs: tuple[Layer, ...]
    supply: tuple[Number, ...]
    demand: tuple[Number, ...]
    explanations: list[Explanation] = field(default_factory=list, compare=False, repr=False)

    def explain(self, words: str, rows: Any = None, columns: Any = None) -> None:
        """Give the reason for the choice that the rule is about to return, and numbers for the margins.

        `rows` has one entry for each source, and `columns` one for each destination: a number, a text, or None for
        nothing. A dict by position will do too.
        """
        if not isinstance(words, str):
            raise ProblemError(f"explain needs a sentence first, not {quote(words)}.")
        sides = _margin(rows, "rows", len(self.supply)), _margin(columns, "columns", len(self.demand))
        self.explanations.append(Explanation(words, *sides))


def fill(problem: Problem, rule: Callable[[OpenTable], Any]) -> Run:
    """Fill the table by a rule of your own: `rule(table)` returns the next cell, or a list of tied cells.

    `table.open` lists the open cells as (row, column), counted from 0. `table.costs[k][i][j]` is always to
    be minimised: a fuzzy cost is its rank, a profit its shortfall from the largest, and a closed route None.
    `table.supply` and `table.demand` are what is left. Numbers are ints or Fractions, so ties are exact.
    The chosen cell gets as much as fits. A dummy is never open: it takes what is left at the end.

    Before it returns, the rule may call `table.explain("Why.", rows=…, columns=…)`. The step then gives that reason,
    and shows those numbers in its margins.
    """
    require_traceable(problem, "fill")
    if not callable(rule):
        raise ProblemError(f"rule must be a function of the table, not {quote(rule)}.")
    name = getattr(rule, "__name__", "")
    m, n = problem.shape

    def method(trace: Trace) -> list[Plan]:
        balanced = prepare(problem, trace, dummy=FILLED_LAST)
        costs = tuple(layer(row[:n] for row in table[:m]) for table in balanced.costs)
        table, rows = Filling(balanced, trace, dummy_last=True), balanced.shape[0]
        while table.open:
            seen = OpenTable(tuple(table.open), costs, tuple(table.left[:m]), tuple(table.left[rows : rows + n]))
            options = _cells(rule(seen), table)
            table.ship(options, _wording(table, options, seen.explanations))
        x = table.finish()
        return [conclude(balanced, trace, x, f"Everything is placed: {balanced.totals(x)}.")]

    return record(f"The rule {name}" if name.isidentifier() else "Your rule", method)


def _wording(table: Filling, options: list[Cell], explanations: list[Explanation]) -> Wording:
    """Also shows the rule's margins, if it gave any in this round."""
    balanced = table.balanced
    texts: dict[int, tuple[str, ...]] = {}
    for each in explanations:
        texts |= {i: (text,) for i, text in each.rows.items()}
        texts |= {balanced.shape[0] + j: (text,) for j, text in each.columns.items()}
    table.margin = None
    if texts:
        table.show_margin("Rule", "Rule", texts)
    reasons = [each.words for each in explanations]
    rows_to_search = join(dict.fromkeys(balanced.line_name(i) for i, _ in options), word="or")
    return Wording(
        prompt="Which cell does the rule fill next?",
        hint=f"Look in {rows_to_search}.",
        reason=lambda cell: sentences(*reasons, f"The rule chooses {table.route(cell)}."),
        why_not=lambda cell: f"{table.route(cell)} is open, but the rule prefers another cell.",
        tie_rule="the first that the rule lists",
    )


def _as_list(value: Any) -> list[Any]:
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str) else []


def _is_cell(parts: list[Any]) -> bool:
    return len(parts) == 2 and all(isinstance(part, Integral) and not isinstance(part, bool) for part in parts)


def _cells(answer: Any, table: Filling) -> list[Cell]:
    """What a rule returned, as distinct open cells."""
    said = f"In round {len(table.x) + 1} the rule returned {quote(answer)}"
    parts = _as_list(answer)
    given = [parts] if _is_cell(parts) else [_as_list(part) for part in parts]
    if not given or not all(map(_is_cell, given)):
        raise ProblemError(f"{said}. Return a cell of table.open, such as {table.open[0]}, or a list of tied cells.")
    cells = list(dict.fromkeys((int(i), int(j)) for i, j in given))
    problem = table.balanced.problem
    for cell in cells:
        if not all(0 <= at < count for at, count in zip(cell, problem.shape)):
            fault = f"{cell} is outside the {problem.shape[0]}×{problem.shape[1]} table; counting starts at 0"
        elif not problem.is_open[cell]:
            fault = f"{table.route(cell)} is a closed route"
        elif not table.has_room(cell):
            done = (table.balanced.line_name(line) for line in table.balanced.lines(cell) if not table.left[line])
            fault = f"{table.route(cell)} is crossed out, with nothing left in {join(done)}"
        else:
            continue
        raise ProblemError(f"{said}, but {fault}. Choose from table.open.")
    return cells
